//! `frn value`, on the illustrative month end and on small books whose figures can be worked by hand.

mod files;
mod pack;
mod results;

use std::fs;

use crate::support::{Folder, Run};

const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/month-end");

pub const TODAY: &str = "value --date 2026-11-30 --holdings holdings.csv --marks marks.csv --curves curves.csv \
    --fixings jibar.csv --fixings zaronia.csv --fixings cpi.csv --compare broker.csv";
pub const BEFORE: &str = "--before 2026-10-30 --holdings-before holdings-october.csv --marks-before october.csv --curves-before curves-october.csv";

/// Two bills with 73 days to run. At 10% and 5%, each is worth a million.
const BILLS: &str =
    "Id,Type,Nominal,Maturity,Yield\nA,bill,1020000,2027-02-11,10%\nB,bill,1010000,2027-02-11,5%\n";
const SMALL: &str = "value --date 2026-11-30 --holdings h.csv";

/// A folder with the example's files.
pub fn month_end() -> Folder {
    let folder = Folder::new();
    for entry in fs::read_dir(EXAMPLES).unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), folder.path(entry.file_name().to_str().unwrap())).unwrap();
    }
    folder
}

/// A folder with these holdings in `h.csv`.
fn holding(holdings: &str) -> Folder {
    let folder = Folder::new();
    folder.write("h.csv", holdings.as_bytes());
    folder
}

pub fn words<'a>(parts: &[&'a str]) -> Vec<&'a str> {
    parts.iter().flat_map(|part| part.split_whitespace()).collect()
}

fn run(folder: &Folder, parts: &[&str]) -> Run {
    folder.frn(&words(parts))
}
