//! Formulas with a planted break. There is no FINCAD here, so the stored value is Floater's own for other arguments.

use floater::{Table, Value};

use super::book::serial;

/// A call of a FINCAD name on an illustrative note, a month into a coupon with several resets.
#[derive(Clone)]
pub struct Deal {
    function: &'static floater::Function,
    arguments: Vec<(&'static str, Value)>,
}

pub fn day(date: &str) -> Value {
    serial(date).into()
}

pub fn column(numbers: &[f64]) -> Value {
    Table::new(1, numbers.iter().map(|&number| number.into()).collect()).unwrap().into()
}

pub fn holidays(dates: &[&str]) -> Value {
    column(&Vec::from_iter(dates.iter().map(|date| serial(date))))
}

impl Deal {
    pub fn new(function: &str) -> Self {
        let nodes = [("2027-02-01", 1.0), ("2027-08-02", 0.967), ("2028-08-01", 0.895), ("2030-08-01", 0.75)];
        let curve =
            Table::from_rows(nodes.map(|(date, factor)| vec![day(date), factor.into()]).to_vec()).unwrap();
        let numbers = [
            ("freq_pay_reset", 8.0),
            ("freq", 3.0),
            ("position", 1.0),
            ("cmpd_meth", 1.0),
            ("npa", 1e6),
            ("acc_pay", 1.0),
            ("acc_rt", 1.0),
            ("d_rul_pay", 4.0),
            ("d_rul", 4.0),
            ("mgn_reset", 0.01),
            ("mgn", 0.01),
            ("asset", 3.0),
            ("fixed_reset_tbl", 0.07),
            ("rate_reset", 0.07),
            ("intrp", 3.0),
            ("discount_margin", 0.015),
            ("dirty_price", 995_000.0),
            ("stat", 1.0),
        ];
        let others = [
            ("d_v", day("2027-02-12")),
            ("d_e", day("2027-01-15")),
            ("d_t", day("2030-01-15")),
            ("d_m", day("2030-01-15")),
            ("df_crv_acc", curve.into()),
            ("hl", holidays(&["2027-12-16", "2028-07-17"])),
        ];
        let arguments =
            numbers.map(|(name, number)| (name, number.into())).into_iter().chain(others).collect();
        Self { function: floater::function(function).unwrap(), arguments }
    }

    pub fn with(&self, name: &'static str, value: impl Into<Value>) -> Self {
        let mut deal = self.clone();
        deal.arguments.insert(0, (name, value.into()));
        deal
    }

    pub fn formula(&self) -> String {
        let typed = |value: &Value| match value {
            Value::Table(table) => format!(
                "{{{}}}",
                Value::from(table.clone()).to_string().replace('\t', ",").replace('\n', ";")
            ),
            single => single.to_string(),
        };
        format!(
            "_xll.{}({})",
            self.function.name(),
            Vec::from_iter(self.values().iter().map(typed)).join(",")
        )
    }

    pub fn rows(&self) -> Vec<Vec<f64>> {
        let number = |cell: &Value| cell.as_number().unwrap_or_else(|| panic!("{cell:?}"));
        match self.function.call(&self.values()) {
            Value::Table(table) => table.rows().map(|row| row.iter().map(number).collect()).collect(),
            single => vec![vec![number(&single)]],
        }
    }

    pub fn figure(&self) -> f64 {
        self.rows()[0][0]
    }

    fn values(&self) -> Vec<Value> {
        let value =
            |name| self.arguments.iter().find(|(own, _)| *own == name).map(|(_, value)| value.clone());
        self.function.arguments().map(|argument| value(argument.name()).unwrap_or_default()).collect()
    }
}
