//! The arguments of the calls that break, kept for the report.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::{Table, Value};

use crate::workbook::formula::calls::Call;
use crate::workbook::formula::values::{as_date, figure};

/// The columns that hold dates in each of FINCAD's input tables.
const DATE_COLUMNS: [(&str, &[usize]); 11] = [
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
    pub arguments: Vec<(&'static str, Input)>,
}

/// The distinct tables among all recorded arguments. A curve that a thousand notes share is kept once.
#[derive(Default)]
pub struct Inputs {
    pub tables: Vec<(&'static str, Table)>,
    indices_by_hash: HashMap<u64, Vec<usize>>,
}

impl Inputs {
    pub fn record(&mut self, call: &Call) -> CallInputs {
        let names = call.function.arguments().map(|argument| argument.name());
        let arguments =
            names.zip(&call.arguments).map(|(name, value)| (name, self.input(name, value))).collect();
        CallInputs { function: call.function.name(), arguments }
    }

    fn input(&mut self, name: &'static str, value: &Value) -> Input {
        let Value::Table(table) = value else { return Input::Single(with_dates(name, None, value)) };
        let alike = self.indices_by_hash.entry(hash(table)).or_default();
        if let Some(&index) = alike.iter().find(|&&index| self.tables[index].1 == *table) {
            return Input::Table(index);
        }
        alike.push(self.tables.len());
        self.tables.push((name, table.clone()));
        Input::Table(self.tables.len() - 1)
    }
}

/// An argument, or a cell in one of its columns, with its serial number as a date where it stands for one.
pub fn with_dates(argument: &str, column: Option<usize>, value: &Value) -> Value {
    let is_date_column =
        |column| DATE_COLUMNS.iter().any(|(name, dated)| *name == argument && dated.contains(&column));
    let is_date = matches!(argument, "d_v" | "d_e" | "d_t" | "d_m" | "d_f_cpn" | "d_l_cpn" | "hl")
        || column.is_some_and(is_date_column);
    if is_date { as_date(value) } else { value.clone() }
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
