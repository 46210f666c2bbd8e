//! Sums that count the lines that they leave out.

use std::collections::BTreeMap;

use crate::cli::display::counted;

/// Sums are kept in whole millionths, so that cents add up exactly.
const UNITS: f64 = 1e6;

/// The sums of some columns.
pub struct Total {
    pub lines: usize,
    /// Those of the lines that have no figures.
    pub left_out: usize,
    sums: Vec<i128>,
}

impl Total {
    /// Returns `None` if every line is left out, since that is not a total of zero.
    pub fn sum(&self, column: usize) -> Option<f64> {
        (self.left_out < self.lines).then(|| self.sums[column] as f64 / UNITS)
    }

    pub fn sums(&self) -> impl Iterator<Item = Option<f64>> {
        (0..self.sums.len()).map(|column| self.sum(column))
    }

    /// What to call it, such as `Total ZAR, without 2 lines`.
    pub fn label(&self, name: &str) -> String {
        let without = if self.left_out == 0 {
            String::new()
        } else {
            format!(", without {}", counted(self.left_out, "line"))
        };
        format!("{}{without}", name.trim())
    }
}

/// Adds up `columns` figures for each key. A row with no figures is counted as left out.
pub fn by_key<K: Ord>(
    columns: usize,
    rows: impl Iterator<Item = (K, Option<Vec<f64>>)>,
) -> BTreeMap<K, Total> {
    let mut totals = BTreeMap::new();
    for (key, figures) in rows {
        let total =
            totals.entry(key).or_insert_with(|| Total { lines: 0, left_out: 0, sums: vec![0; columns] });
        total.lines += 1;
        total.left_out += usize::from(figures.is_none());
        for (sum, figure) in total.sums.iter_mut().zip(figures.unwrap_or_default()) {
            *sum = sum.saturating_add(in_units(figure));
        }
    }
    totals
}

/// A large amount in cents has noise in its millionths, which must not add up over many lines.
fn in_units(figure: f64) -> i128 {
    let cents = (figure * 100.0).round();
    if cents / 100.0 == figure {
        (cents as i128).saturating_mul(UNITS as i128 / 100)
    } else {
        (figure * UNITS).round() as i128
    }
}

/// An amount to the cent, with its thousands parted: `-1,234.50`.
pub fn money(amount: f64) -> String {
    let mut text = format!("{:.2}", amount.abs());
    for position in (1..text.len().saturating_sub(3)).rev().skip(2).step_by(3) {
        text.insert(position, ',');
    }
    if amount <= -0.005 { format!("-{text}") } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amounts_are_grouped_in_thousands() {
        let shown = [0.0, -0.001, 999.999, -123_456.5, 1_234_567.891].map(money);
        assert_eq!(shown, ["0.00", "0.00", "1,000.00", "-123,456.50", "1,234,567.89"]);
    }

    #[test]
    fn cents_add_up_exactly() {
        let totals = by_key(1, (0..100_000).map(|_| ((), Some(vec![123_456_789.01]))));
        assert_eq!(totals[&()].sum(0), Some(12_345_678_901_000.0));
    }
}
