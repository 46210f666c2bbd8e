//! Runs `frn` on the shipped workbooks, and reads what it prints and writes.

use std::collections::BTreeMap;
use std::io::{Cursor, read_to_string};
use std::path::{Path, PathBuf};
use std::process::Command;

use calamine::{Data, Reader, Xlsx};
use zip::ZipArchive;

pub const BONDS: &str = "sa-bonds.xlsx";
pub const PRICER: &str = "floating-note.xlsx";
pub const RAND_NOTE: &str = "rand-note.xlsx";
pub const MONTH_END: &str = "month-end.xlsx";
pub const COMMITTEE: &str = "valuation-committee.xlsx";
pub const SELF_TEST: &str = "self-test.xlsx";
pub const LEGACY: &str = "legacy-fincad.xlsx";

pub fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("workbooks")
}

/// `frn`, in the folder of workbooks.
pub fn frn() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_frn"));
    command.current_dir(folder());
    command
}

/// What a command prints, but for its echo of each setting. It must exit with `status`.
#[track_caller]
pub fn printed(command: &mut Command, status: i32) -> String {
    let output = command.output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    let news: Vec<&str> = stdout.lines().filter(|line| !line.starts_with("Set ")).collect();
    let news = news.join("\n");
    assert_eq!(output.status.code(), Some(status), "{news}\n{stderr}");
    news
}

/// `frn recalc`, with `settings` to make and names to show.
pub fn recalc(file: impl AsRef<Path>, settings: &[impl AsRef<str>], names: &[impl AsRef<str>]) -> Command {
    let mut command = frn();
    command.arg("recalc").arg(file.as_ref());
    command.args(settings.iter().flat_map(|setting| ["--set", setting.as_ref()]));
    command.args(names.iter().flat_map(|name| ["--show", name.as_ref()]));
    command
}

/// The rows that `--show` printed for a name. A single cell is one row.
#[track_caller]
pub fn rows_shown(printed: &str, name: &str) -> Vec<String> {
    let label = format!("{name} =");
    let mut lines = printed.lines().skip_while(|line| !line.starts_with(&label));
    let Some(first) = lines.next() else { panic!("{name} is not in: {printed}") };
    let beside = Some(&first[label.len()..]).filter(|value| !value.is_empty());
    let below = lines.take_while(|line| line.starts_with(' '));
    beside.into_iter().chain(below).map(|row| row.trim().to_owned()).collect()
}

/// Systems differ in the last digits of a logarithm, and a risk figure magnifies that.
pub fn is_same_number(left: f64, right: f64) -> bool {
    (left - right).abs() <= 1e-9 * left.abs().max(1.0)
}

/// Whether a calculated value is the one that a shipped workbook stores.
pub fn is_as_stored(file: &str, stored: &Data, calculated: &Data) -> bool {
    match (stored, calculated) {
        // FINCAD prints Example 3's prices to seven decimals.
        (Data::Float(old), Data::Float(new)) if file == LEGACY => (old - new).abs() <= 5e-8,
        (Data::Float(old), Data::Float(new)) => is_same_number(*old, *new),
        _ => stored == calculated,
    }
}

/// The XML parts of a workbook, by name.
pub fn parts(book: &[u8]) -> BTreeMap<String, String> {
    let mut archive = ZipArchive::new(Cursor::new(book)).unwrap();
    let names: Vec<String> = archive.file_names().map(str::to_owned).collect();
    let part = |name: String| (name.clone(), read_to_string(archive.by_name(&name).unwrap()).unwrap());
    names.into_iter().map(part).collect()
}

/// Each filled cell by its sheet, row and column, counted from one, as a reader other than ours sees it.
pub fn stored_values(path: &Path) -> BTreeMap<(String, usize, usize), Data> {
    let mut values = BTreeMap::new();
    for (sheet, range) in calamine::open_workbook::<Xlsx<_>, _>(path).unwrap().worksheets() {
        let (top, left) = range.start().unwrap();
        for (row, column, value) in range.used_cells() {
            values.insert((sheet.clone(), top as usize + row + 1, left as usize + column + 1), value.clone());
        }
    }
    values
}
