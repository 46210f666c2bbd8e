//! What the committee must look at before it signs.

use super::line::ValuedLine;
use super::totals::money;
use super::valuation::Valuation;
use crate::Value;
use crate::cli::display::{self, TABLE_DIGITS};
use crate::sheet::portfolio::Figure;

/// In order of gravity.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    NotValued,
    Difference,
    NotCompared,
    Warning,
    NotExplained,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::NotValued => "Not valued",
            Self::Difference => "Difference",
            Self::NotCompared => "Not compared",
            Self::Warning => "Warning",
            Self::NotExplained => "Not explained",
        }
    }
}

pub struct Exception<'a> {
    pub kind: Kind,
    /// Empty for one that is about a whole table.
    pub id: &'a str,
    pub detail: String,
}

/// The gravest kind comes first, and each kind is in the holdings' order.
pub fn find(valuation: &Valuation) -> Vec<Exception<'_>> {
    let mut found = Vec::new();
    let mut add = |kind, id, detail: &str| found.push(Exception { kind, id, detail: detail.to_owned() });
    for file in &valuation.files {
        file.warning.inspect(|warning| add(Kind::Warning, "", &format!("{}: {warning}", file.label)));
    }
    let has_no_second_price = |line: &ValuedLine| line.is_within(valuation.tolerance).is_none();
    if valuation.has_second_source && valuation.lines.iter().all(has_no_second_price) {
        add(
            Kind::NotCompared,
            "",
            "The second source prices none of the valued lines; check that it uses the same ids.",
        );
    }
    for line in &valuation.lines {
        let (id, problem) = (line.text(Figure::Id), line.text(Figure::Problem));
        if !line.is_valued() {
            add(Kind::NotValued, id, problem);
        } else if matches!(line[Figure::PriceDifference], Value::Error(_)) {
            add(Kind::NotCompared, id, problem);
        } else if !problem.is_empty() {
            add(Kind::Warning, id, problem);
        }
        if line.is_within(valuation.tolerance) == Some(false) {
            add(Kind::Difference, id, &difference(line, valuation.tolerance));
        }
    }
    for (index, row) in valuation.earlier.iter().flat_map(|earlier| &earlier.changes).enumerate() {
        // A problem with today's line is listed already.
        let today = valuation.lines.get(index);
        let is_listed = today.is_some_and(|line| line.text(Figure::Problem) == row.problem());
        if !is_listed && !row.problem().is_empty() {
            let kind = if row.figures_from(1).is_some() { Kind::Warning } else { Kind::NotExplained };
            add(kind, row.id(), row.problem());
        }
    }
    found.sort_by_key(|exception| exception.kind);
    found
}

fn difference(line: &ValuedLine, tolerance: f64) -> String {
    let number = |figure| line.number(figure).unwrap_or_default();
    let (price, rate) = (number(Figure::PriceDifference), number(Figure::DifferenceInBasisPoints));
    let side = |difference: f64| if difference > 0.0 { "above" } else { "below" };
    format!(
        "Our price is {:.5} {} the second source's, which is worth {}. Our {} is {:.2} bp {} theirs, and the tolerance is {} bp.",
        price.abs(),
        side(price),
        money(line.value_of_difference().unwrap_or_default().abs()),
        if line.number(Figure::Yield).is_some() { "yield" } else { "spread" },
        rate.abs(),
        side(rate),
        display::number(tolerance, TABLE_DIGITS),
    )
}
