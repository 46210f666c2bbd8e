//! Compares a formula's result with the values stored in its cells.

use crate::{Error, ErrorCode, Value};

use super::findings::{Break, Comparison, Unchecked};
use super::tolerance::{Tolerance, hundreds};
use crate::cli::display::{self, EXCEL_DIGITS};
use crate::workbook::address::{Address, Position};
use crate::workbook::formula::values::figure;
use crate::workbook::formula::values::{as_date, cells, to_value};
use crate::workbook::sheet::{Formula, Layout, Sheet};

const OURS_IS_LARGER: &str = "Our table is larger than FINCAD's.";

#[derive(Clone, Copy)]
pub struct Comparer<'a> {
    pub sheet: &'a Sheet,
    pub formula: &'a Formula,
    pub ours: &'a Value,
    pub nudge: Option<Nudge<'a>>,
    pub tolerance: Tolerance,
}

/// For a call inside a larger formula, the formula's result before and after the call's own is moved by 1 per 100.
#[derive(Clone, Copy)]
pub struct Nudge<'a> {
    pub before: &'a Value,
    pub after: &'a Value,
}

/// A row and a column within the formula's cells.
type Offset = (usize, usize);

impl Comparer<'_> {
    pub fn compare(&self) -> Comparison {
        let mut comparison = Comparison::default();
        for offset in self.offsets() {
            self.compare_cell(offset, &mut comparison);
        }
        comparison.breaks.extend(self.overflow());

        // A formula that FINCAD failed on is one finding, however many cells it fills.
        if comparison.agreeing_cells == 0 && comparison.breaks.is_empty() {
            comparison.unchecked.truncate(1);
        }
        // So is one that we fail on.
        if matches!(self.ours, Value::Error(_)) {
            comparison.breaks.truncate(1);
        }
        comparison
    }

    /// Whether the nudge changes any cell that the formula fills.
    pub fn shows_the_nudge(&self) -> bool {
        let differs = |nudged| self.offsets().any(|at| self.shown(nudged, at) != self.shown(self.ours, at));
        self.nudge.map(|nudge| nudge.after).is_some_and(differs)
    }

    /// The figure that our result shows in one of the formula's cells.
    pub fn figure_at(&self, cell: Position) -> Option<f64> {
        figure(self.shown(self.ours, self.offset(cell))?)
    }

    /// Whether a cell that broke with another result is sure to break with this one. It is quicker than comparing them all.
    pub fn still_breaks(&self, found: &Break) -> bool {
        let offset = self.offset(found.cell.position);
        let differs = |ours| !self.agree(&found.theirs, ours, offset);
        figure(&found.theirs).is_some() && self.shown(self.ours, offset).is_none_or(differs)
    }

    /// How far the nudge moves a cell, if it does.
    pub fn movement_at(&self, cell: Position) -> Option<f64> {
        self.movement(self.offset(cell))
    }

    fn movement(&self, offset: Offset) -> Option<f64> {
        let Nudge { before, after } = self.nudge?;
        let movement = figure(self.shown(after, offset)?)? - figure(self.shown(before, offset)?)?;
        (movement != 0.0).then_some(movement.abs())
    }

    pub fn offset(&self, cell: Position) -> Offset {
        let first = self.formula.area.first;
        ((cell.row - first.row) as usize, (cell.column - first.column) as usize)
    }

    fn offsets(&self) -> impl Iterator<Item = Offset> {
        let area = self.formula.area;
        (0..area.height()).flat_map(move |row| (0..area.width()).map(move |column| (row, column)))
    }

    fn address(&self, (row, column): Offset) -> Address {
        Address::new(&self.sheet.name, self.formula.area.first.offset(row, column))
    }

    /// The cell of `result` that Excel would show at `offset`. A fixed array repeats a single row or column.
    fn shown<'v>(&self, result: &'v Value, (row, column): Offset) -> Option<&'v Value> {
        let (height, width) = shape(result);
        let repeats = self.formula.layout == Layout::Fixed || matches!(result, Value::Error(_));
        let index = |at: usize, length: usize| {
            if repeats && length == 1 { Some(0) } else { (at < length).then_some(at) }
        };
        cells(result).get(index(row, height)? * width + index(column, width)?)
    }

    fn compare_cell(&self, offset: Offset, comparison: &mut Comparison) {
        let cell = self.address(offset);
        let theirs = to_value(self.sheet.value(cell.position));
        match (self.shown(self.ours, offset), &theirs) {
            (None, padding) if is_padding(padding) => {}
            (None, _) => comparison.breaks.push(self.size_break(cell, theirs)),
            (Some(ours), Value::Error(_)) if self.is_past_their_table(offset, ours) => {
                let reason = OURS_IS_LARGER.to_owned();
                comparison.breaks.push(Break { cell, theirs, ours: ours.clone(), reason });
            }
            (Some(ours), Value::Error(error)) => {
                let reason = format!(
                    "it holds {}, so there is no figure to compare; {}",
                    error.code(),
                    describe(ours)
                );
                comparison.unchecked.push(Unchecked { cell, reason });
            }
            (Some(_), Value::Empty) => {
                comparison.unchecked.push(Unchecked { cell, reason: "it has no stored value".to_owned() });
            }
            (Some(ours), _) if self.agree(&theirs, ours, offset) => {
                comparison.agreeing_cells += 1;
                comparison.first_agreement.get_or_insert_with(|| (dated_like(ours, theirs), ours.clone()));
            }
            (Some(ours), _) => {
                let reason =
                    if let Value::Error(error) = ours { error.reason().to_owned() } else { String::new() };
                comparison.breaks.push(Break {
                    cell,
                    theirs: dated_like(ours, theirs),
                    ours: ours.clone(),
                    reason,
                });
            }
        }
    }

    fn agree(&self, theirs: &Value, ours: &Value, offset: Offset) -> bool {
        let (Some(their_figure), Some(our_figure)) = (figure(theirs), figure(ours)) else {
            return theirs == ours;
        };
        if matches!(ours, Value::Date(_)) {
            return their_figure == our_figure;
        }
        // A formula that scales the call down, as to millions, scales the tolerance down with it.
        let size = hundreds(their_figure).min(self.movement(offset).unwrap_or(f64::INFINITY));
        self.tolerance.passes(our_figure - their_figure, size)
    }

    /// Whether Excel filled the stored array with `#N/A` from this cell's row or column on, where we have a value.
    fn is_past_their_table(&self, (row, column): Offset, ours: &Value) -> bool {
        let area = self.formula.area;
        let is_filler =
            |row, column| is_not_available(&to_value(self.sheet.value(area.first.offset(row, column))));
        let is_filler_row = is_filler(row, 0) && is_filler(area.height() - 1, 0);
        let is_filler_column = is_filler(0, column) && is_filler(0, area.width() - 1);
        !matches!(ours, Value::Error(_)) && !is_filler(0, 0) && (is_filler_row || is_filler_column)
    }

    /// A break where our table is larger than the dynamic array that FINCAD's spilled into.
    fn overflow(&self) -> Option<Break> {
        let (height, width) = shape(self.ours);
        let area = self.formula.area;
        let has_spilled = !matches!(to_value(self.sheet.value(area.first)), Value::Error(_));
        let is_larger = height > area.height() || width > area.width();
        (self.formula.layout == Layout::Spilled && has_spilled && is_larger).then(|| Break {
            cell: self.address((0, 0)),
            theirs: Value::Text(format!("{} by {}", area.height(), area.width())),
            ours: Value::Text(format!("{height} by {width}")),
            reason: OURS_IS_LARGER.to_owned(),
        })
    }

    fn size_break(&self, cell: Address, theirs: Value) -> Break {
        let (height, width) = shape(self.ours);
        let reason = format!("Our table is only {height} by {width}.");
        Break {
            cell,
            theirs,
            ours: Value::Error(Error::new(ErrorCode::NotAvailable, reason.clone())),
            reason,
        }
    }
}

fn dated_like(ours: &Value, theirs: Value) -> Value {
    if matches!(ours, Value::Date(_)) { as_date(&theirs) } else { theirs }
}

fn shape(value: &Value) -> (usize, usize) {
    match value {
        Value::Table(table) => (table.height(), table.width()),
        _ => (1, 1),
    }
}

fn is_not_available(value: &Value) -> bool {
    matches!(value, Value::Error(error) if error.code() == ErrorCode::NotAvailable)
}

/// Whether a cell beyond the end of a table is filled as such cells are.
fn is_padding(value: &Value) -> bool {
    is_not_available(value) || *value == Value::Empty || matches!(value, Value::Text(text) if text.is_empty())
}

fn describe(ours: &Value) -> String {
    match ours {
        Value::Error(error) => format!("ours is {} {}", error.code(), error.reason()),
        other => format!("ours is {}", display::cell(other, EXCEL_DIGITS)),
    }
}
