//! One line's results.

use std::ops::Index;

use crate::Value;
use crate::sheet::portfolio::{Book, Figure, VALUE_FIGURES};

/// Every figure of PORT_VALUE for one line.
pub struct ValuedLine(Vec<Value>);

impl Index<Figure> for ValuedLine {
    type Output = Value;

    fn index(&self, figure: Figure) -> &Value {
        &self.0[figure as usize]
    }
}

impl ValuedLine {
    pub fn of(book: &Book, index: usize) -> Self {
        let figures: [Figure; VALUE_FIGURES.len()] = std::array::from_fn(|index| VALUE_FIGURES[index].1);
        Self(book.value_row(index, &figures))
    }

    pub fn number(&self, figure: Figure) -> Option<f64> {
        self[figure].as_number()
    }

    pub fn text(&self, figure: Figure) -> &str {
        text_of(&self[figure])
    }

    pub fn is_valued(&self) -> bool {
        self.number(Figure::Total).is_some()
    }

    /// Returns `None` if there is no second price to compare with. `tolerance` is in basis points.
    pub fn is_within(&self, tolerance: f64) -> Option<bool> {
        self.number(Figure::DifferenceInBasisPoints).map(|difference| difference.abs() <= tolerance)
    }

    /// What the difference from the second source's price is worth on the whole nominal.
    pub fn value_of_difference(&self) -> Option<f64> {
        Some(self.number(Figure::PriceDifference)? * self.number(Figure::Nominal)? / 100.0)
    }
}

/// A row of PORT_RISK or PORT_PNL: an id first, a problem last, and figures just before that.
pub struct TableRow {
    pub cells: Vec<Value>,
    pub currency: String,
}

impl TableRow {
    pub fn id(&self) -> &str {
        self.cells.first().map_or("", text_of)
    }

    pub fn problem(&self) -> &str {
        self.cells.last().map_or("", text_of)
    }

    /// The figures from a column on. Returns `None` if the line has errors in their place.
    pub fn figures_from(&self, column: usize) -> Option<Vec<f64>> {
        self.cells[column..self.cells.len() - 1].iter().map(Value::as_number).collect()
    }
}

pub fn text_of(value: &Value) -> &str {
    if let Value::Text(text) = value { text } else { "" }
}
