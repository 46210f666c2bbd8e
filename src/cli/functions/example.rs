//! A function's example, as a formula and as its result.

use crate::{Function, Value};
use anyhow::{Context, Result};
use chrono::Datelike;

use crate::cli::alone;
use crate::cli::display::{self, TABLE_DIGITS, counted};

/// The rows of a spilled example that are shown.
const ROWS_SHOWN: usize = 6;

/// The rows that are shown of a wide table, such as cash flows, whose rows are all alike.
const WIDE_ROWS_SHOWN: usize = 3;
const WIDE_COLUMNS: usize = 5;

pub struct Example {
    pub formula: String,
    /// The lines of what the formula evaluates to.
    pub result: Vec<String>,
}

impl Example {
    pub fn of(function: &Function) -> Result<Self> {
        let mut arguments: Vec<String> = function.example().iter().map(argument).collect();
        while arguments.pop_if(|last| last.is_empty()).is_some() {}
        let formula = format!("={}({})", function.name(), arguments.join(", "));
        let value = alone::evaluate(&formula).with_context(|| format!("in {formula}"))?.value;
        Ok(Self { formula, result: abridged(&value) })
    }
}

fn argument(value: &Value) -> String {
    match value {
        Value::Empty => String::new(),
        Value::Date(date) => format!("DATE({},{},{})", date.year(), date.month(), date.day()),
        Value::Table(table) => {
            let row = |cells: &[Value]| cells.iter().map(constant).collect::<Vec<_>>().join(",");
            format!("{{{}}}", table.rows().map(row).collect::<Vec<_>>().join("; "))
        }
        other => constant(other),
    }
}

/// A value as an array constant can hold it, which rules out DATE and blanks.
fn constant(value: &Value) -> String {
    match value {
        Value::Number(number) => number.to_string(),
        Value::Bool(_) | Value::Error(_) => display::cell(value, TABLE_DIGITS),
        other => format!("\"{}\"", display::cell(other, TABLE_DIGITS).replace('"', "\"\"")),
    }
}

fn abridged(value: &Value) -> Vec<String> {
    let rows = display::rows(value);
    let is_wide = rows.first().is_some_and(|row| row.len() >= WIDE_COLUMNS);
    let shown = if is_wide { WIDE_ROWS_SHOWN } else { ROWS_SHOWN };
    if rows.len() <= shown + 1 {
        return display::aligned(&rows);
    }
    let mut lines = display::aligned(&rows[..shown]);
    lines.push(format!("... and {}", counted(rows.len() - shown, "more row")));
    lines
}
