//! The arguments of the calls that break, kept for the report.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::{Argument, ArgumentKind, Table, Value};

use super::switches;
use crate::workbook::formula::calls::Call;
use crate::workbook::formula::values::{as_date, figure};

/// The columns that hold dates in each of FINCAD's input tables.
const DATE_COLUMNS: [(&str, &[usize]); 15] = [
    ("df_crv", &[0]),
    ("cash_crv", &[0, 1]),
    ("fut_crv", &[0, 1]),
    ("swp_crv", &[0, 1]),
    ("df_crv_acc", &[0]),
    ("df_crv_disc", &[0]),
    ("fixed_reset_tbl", &[0, 1, 2, 3]),
    ("frn_tbl", &[0]),
    ("flleg_pay", &[1, 2, 5]),
    ("flleg_r_rate", &[1, 2, 3]),
    ("flleg_fixpay", &[0]),
    ("pay_tb", &[1, 2, 5]),
    ("reset_tb", &[1, 2, 3]),
    ("fixedpay_tb", &[0]),
    ("rate_reset", &[0]),
];

pub enum Input {
    Single(Value),
    /// An index into `Inputs::tables`.
    Table(usize),
}

/// One call's arguments, by name.
pub struct CallInputs {
    pub function: &'static str,
    pub arguments: Vec<(Argument, Input)>,
}

/// The distinct tables among all recorded arguments. A curve that a thousand notes share is kept once.
#[derive(Default)]
pub struct Inputs {
    pub tables: Vec<(Argument, Table)>,
    indices_by_hash: HashMap<u64, Vec<usize>>,
}

impl Inputs {
    pub fn record(&mut self, call: &Call) -> CallInputs {
        let given = call.function.arguments().zip(&call.arguments);
        let arguments = given.map(|(argument, value)| (argument, self.input(argument, value))).collect();
        CallInputs { function: call.function.name(), arguments }
    }

    fn input(&mut self, argument: Argument, value: &Value) -> Input {
        let Value::Table(table) = value else { return Input::Single(readable(argument, None, value)) };
        let alike = self.indices_by_hash.entry(hash(table)).or_default();
        if let Some(&index) = alike.iter().find(|&&index| self.tables[index].1 == *table) {
            return Input::Table(index);
        }
        alike.push(self.tables.len());
        self.tables.push((argument, table.clone()));
        Input::Table(self.tables.len() - 1)
    }
}

/// An argument, or a cell in one of its columns, with a serial number as its date and a switch's code in words.
pub fn readable(argument: Argument, column: Option<usize>, value: &Value) -> Value {
    let is_date_column =
        |column| DATE_COLUMNS.iter().any(|(name, dated)| *name == argument.name() && dated.contains(&column));
    match argument.kind() {
        ArgumentKind::Date | ArgumentKind::Holidays => as_date(value),
        ArgumentKind::Switch => switches::chosen(argument, value)
            .map_or_else(|| value.clone(), |it| switches::in_words(it).into()),
        _ if column.is_some_and(is_date_column) => as_date(value),
        _ => value.clone(),
    }
}

fn hash(table: &Table) -> u64 {
    let mut hasher = DefaultHasher::new();
    for cell in table.cells() {
        match cell {
            Value::Text(text) => text.hash(&mut hasher),
            other => figure(other).map(f64::to_bits).hash(&mut hasher),
        }
    }
    hasher.finish()
}
