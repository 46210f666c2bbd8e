//! One row of the holdings, as it was read.

use super::marks::Marks;
use super::terms::{Kind, Needs, Terms};
use crate::error::Result;
use crate::market::{Blank, KnownRates};

pub(super) struct Line {
    pub id: String,
    pub code: String,
    pub currency: String,
    /// Its row, or its column in a term sheet.
    pub location: Blank,
    pub kind: Result<Kind>,
    pub nominal: Result<f64>,
    pub terms: Result<(Terms, Needs)>,
    /// The running rate, where the row gives it.
    pub reset_rate: Option<KnownRates>,
    /// Those in the holdings' own columns.
    pub marks: Result<Marks>,
    /// Those about its cells.
    pub warnings: Vec<String>,
}
