//! A record of the random calls' results, to show that a change to the code changes no figure.
//!
//! `FLOATER_RANDOM_RECORD` names the file. A run writes it if it is not there, and otherwise must agree with it.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{BufWriter, Write};

use crate::host::Value;

/// Of a figure's size, or of 1 for a smaller figure.
const TOLERANCE: f64 = 1e-12;

pub enum Record {
    None,
    Writing(BufWriter<File>),
    /// Each call's cells, by its function and seed.
    Checking(HashMap<String, String>),
}

impl Record {
    pub fn open() -> Self {
        let Ok(path) = std::env::var("FLOATER_RANDOM_RECORD") else { return Self::None };
        match fs::read_to_string(&path) {
            Ok(text) => {
                let calls = text.lines().filter_map(|line| line.split_once('\t'));
                Self::Checking(calls.map(|(call, cells)| (call.to_owned(), cells.to_owned())).collect())
            }
            Err(_) => Self::Writing(BufWriter::new(File::create(path).unwrap())),
        }
    }

    /// A call that the record lacks, such as a new function's, is passed over.
    pub fn note(&mut self, name: &str, seed: u64, result: &Value) {
        let (columns, cells) = result.grid();
        let cell = |cell: &Value| {
            if let Value::Number(number) = cell { number.to_string() } else { format!("{cell:?}") }
        };
        let now = || [columns.to_string()].into_iter().chain(cells.iter().map(cell)).collect::<Vec<_>>();
        match self {
            Self::None => {}
            Self::Writing(file) => writeln!(file, "{name} {seed}\t{}", now().join("\t")).unwrap(),
            Self::Checking(record) => {
                let Some(before) = record.get(&format!("{name} {seed}")) else { return };
                let (before, now): (Vec<&str>, _) = (before.split('\t').collect(), now());
                let changed = before.iter().zip(&now).find(|(before, now)| !agree(before, now));
                assert!(
                    before.len() == now.len() && changed.is_none(),
                    "the result has changed: {changed:?}"
                );
            }
        }
    }
}

fn agree(before: &str, now: &str) -> bool {
    match (before.parse::<f64>(), now.parse::<f64>()) {
        (Ok(before), Ok(now)) => (before - now).abs() <= TOLERANCE * before.abs().max(1.0),
        // Where several arguments are wrong, the error depends on which is read first.
        _ => before == now || (before.starts_with("error") && now.starts_with("error")),
    }
}
