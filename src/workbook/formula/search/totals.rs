//! Excel's SUMIF and its like. The engine's skip an error among the amounts, and read `">7.5%"` as text.

use formualizer::eval::engine::range_view::RangeView;
use formualizer::eval::traits::{ArgumentHandle, FunctionContext};
use formualizer::{ASTNodeType, ExcelError, ExcelErrorKind, LiteralValue};

use super::condition::Condition;
use super::copies::{Block, Copies, Window, is_array};
use super::entry::Entry;
use crate::workbook::address::{Area, Position, SHEET_COLUMNS, SHEET_ROWS};
use crate::workbook::formula::native::literal;
use crate::workbook::formula::references::{to_area, to_reference};

/// What is made of the cells that meet the conditions.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reduction {
    Count,
    Sum,
    Average,
    Greatest,
    Least,
}

const FUNCTIONS: [(&str, Reduction); 8] = [
    ("COUNTIF", Reduction::Count),
    ("COUNTIFS", Reduction::Count),
    ("SUMIF", Reduction::Sum),
    ("SUMIFS", Reduction::Sum),
    ("AVERAGEIF", Reduction::Average),
    ("AVERAGEIFS", Reduction::Average),
    ("MAXIFS", Reduction::Greatest),
    ("MINIFS", Reduction::Least),
];

pub fn is_total(name: &str) -> bool {
    FUNCTIONS.iter().any(|(known, _)| *known == name)
}

/// One call, whose ranges are the engine's views and then windows on their copies.
#[derive(PartialEq, Eq, Hash)]
pub struct Total<Range> {
    reduction: Reduction,
    /// The range of each condition, then the amounts if there are any.
    pub ranges: Vec<Range>,
    conditions: Vec<Entry>,
    /// The rows and columns of each range as it is written, with any that lie past the sheet's cells.
    size: (usize, usize),
}

impl<'b> Total<RangeView<'b>> {
    /// Reads the arguments of the function `name`.
    pub fn read(
        name: &str,
        arguments: &[ArgumentHandle<'_, 'b>],
        context: &dyn FunctionContext<'b>,
    ) -> Result<Self, ExcelError> {
        let malformed =
            || ExcelError::new_value().with_message(format!("{name} has the wrong number of arguments."));
        let &(_, reduction) = FUNCTIONS.iter().find(|(known, _)| *known == name).ok_or_else(malformed)?;
        let takes_several = name.ends_with('S');
        let (pairs, amounts) = match arguments {
            [_, _, ..] if reduction == Reduction::Count && (takes_several || arguments.len() == 2) => {
                (arguments, None)
            }
            [amounts, pairs @ ..] if takes_several => (pairs, Some(amounts)),
            [range, _] => (arguments, Some(range)),
            [range, _, amounts] if reduction != Reduction::Count => {
                (&arguments[..2], Some(if amounts.is_omitted() { range } else { amounts }))
            }
            _ => return Err(malformed()),
        };
        let (pairs @ [_, ..], []) = pairs.as_chunks::<2>() else { return Err(malformed()) };

        let extents = pairs.iter().map(|[range, _]| range).chain(amounts).map(Extent::of);
        let extents = extents.collect::<Result<Vec<_>, _>>()?;
        let sizes = extents.iter().take(if takes_several { extents.len() } else { 1 }).map(|it| it.size);
        let size = sizes.fold((0, 0), |most, size| (most.0.max(size.0), most.1.max(size.1)));
        if takes_several && extents.iter().any(|extent| extent.falls_short_of(size)) {
            return Err(ExcelError::new_value().with_message(format!("{name}'s ranges differ in size.")));
        }
        let sized = |Extent { view, size: own, .. }: Extent<'_, '_, 'b>| {
            if takes_several || own == size { Ok(view) } else { resized(&view, size, context) }
        };
        let ranges = extents.into_iter().map(sized).collect::<Result<_, _>>()?;
        let conditions =
            pairs.iter().map(|[_, condition]| read_condition(condition)).collect::<Result<_, _>>()?;
        Ok(Self { reduction, ranges, conditions, size })
    }

    /// The same call over copies of its ranges. `sheet` names the sheet of each, given its index among them.
    pub fn load(self, copies: &mut Copies, sheet: impl Fn(usize, &RangeView) -> String) -> Total<Window> {
        let Self { reduction, ranges, conditions, size } = self;
        let ranges =
            ranges.iter().enumerate().map(|(index, view)| copies.load(&sheet(index, view), view)).collect();
        Total { reduction, ranges, conditions, size }
    }
}

/// A range among the arguments.
struct Extent<'h, 'a, 'b> {
    argument: &'h ArgumentHandle<'a, 'b>,
    view: RangeView<'b>,
    /// Its rows and columns as it is written. The engine's view of a whole column ends at the last filled cell.
    size: (usize, usize),
}

impl<'h, 'a, 'b> Extent<'h, 'a, 'b> {
    fn of(argument: &'h ArgumentHandle<'a, 'b>) -> Result<Self, ExcelError> {
        let (view, reference) = (argument.range_view_or_scalar()?, argument.as_reference_or_eval().ok());
        let (height, width) = reference
            .as_ref()
            .and_then(to_area)
            .map_or(view.dims(), |(_, area)| (area.height(), area.width()));
        Ok(Self { argument, view, size: (height, width) })
    }

    fn falls_short_of(&self, (height, width): (usize, usize)) -> bool {
        // `INDEX(INDIRECT("A:B"),0,2)` too ends at the last filled cell, and leaves no sign of that.
        let is_calculated = || matches!(self.argument.ast().node_type, ASTNodeType::Function { .. });
        let may_be_whole = |start: usize| start == 0 && is_calculated();
        self.size.0 < height && !may_be_whole(self.view.start_row())
            || self.size.1 < width && !may_be_whole(self.view.start_col())
    }
}

/// The range of this size that starts where `view` does. Asking for it has its formulas calculated first.
fn resized<'b>(
    view: &RangeView<'b>,
    (height, width): (usize, usize),
    context: &dyn FunctionContext<'b>,
) -> Result<RangeView<'b>, ExcelError> {
    if is_array(view) {
        return Ok(view.expand_to(height, width));
    }
    let first = Position::default().offset(view.start_row(), view.start_col());
    let Position { row, column } = first.offset(height.saturating_sub(1), width.saturating_sub(1));
    let last = Position { row: row.min(SHEET_ROWS - 1), column: column.min(SHEET_COLUMNS - 1) };
    context.resolve_range_view(&to_reference(view.sheet_name(), Area { first, last }), view.sheet_name())
}

fn read_condition(condition: &ArgumentHandle) -> Result<Entry, ExcelError> {
    match literal(condition.value()) {
        LiteralValue::Error(error) => Err(error),
        LiteralValue::Array(rows) => Ok(rows.into_iter().flatten().next().map_or(Entry::Blank, Entry::new)),
        value => Ok(Entry::new(value)),
    }
}

impl Total<Window> {
    pub fn calculate(&self, copies: &Copies) -> Result<f64, ExcelErrorKind> {
        let blocks: Vec<_> = self.ranges.iter().map(|window| copies.block(*window)).collect();
        let conditions: Vec<_> = self.conditions.iter().map(Condition::new).collect();
        let height = blocks.iter().map(Block::height).max().unwrap_or(0);
        let width = blocks.iter().map(Block::width).max().unwrap_or(0);
        let tests = || conditions.iter().zip(&blocks);

        let holds_a_number = |block: &Block| {
            let mut cells = (0..block.height()).flat_map(|row| (0..block.width()).map(move |at| (row, at)));
            cells.any(|(row, column)| matches!(block.entry(row, column), Entry::Number(_)))
        };
        if tests().any(|(test, block)| test.is_in_doubt() && holds_a_number(block)) {
            return Err(ExcelErrorKind::Value);
        }

        let indexed =
            tests().filter(|_| width == 1).filter_map(|(test, block)| Some(block.rows_like(test.wanted()?)));
        let rows: Vec<usize> = match indexed.min_by_key(|(_, most)| *most) {
            Some((rows, _)) => rows.collect(),
            None => (0..height).collect(),
        };
        let cells = rows.into_iter().flat_map(|row| (0..width).map(move |column| (row, column)));
        let picked =
            cells.filter(|&(row, column)| tests().all(|(test, block)| test.admits(block.entry(row, column))));

        let Some(amounts) = blocks.get(conditions.len()) else {
            let admits_blanks = conditions.iter().all(|condition| condition.admits(&Entry::Blank));
            let blanks = self.size.0 as f64 * self.size.1 as f64 - (height * width) as f64;
            return Ok(picked.count() as f64 + if admits_blanks { blanks } else { 0.0 });
        };
        let mut numbers = Vec::new();
        for (row, column) in picked {
            match amounts.entry(row, column) {
                Entry::Number(number) => numbers.push(*number),
                Entry::Error(error) => return Err(*error),
                _ => {}
            }
        }
        self.reduction.of(&numbers)
    }
}

impl Reduction {
    fn of(self, numbers: &[f64]) -> Result<f64, ExcelErrorKind> {
        let (count, fold) =
            (numbers.len() as f64, |step: fn(f64, f64) -> f64| numbers.iter().copied().reduce(step));
        let sum = || fold(|sum, number| sum + number);
        let result = match self {
            Self::Count => count,
            Self::Sum => sum().unwrap_or(0.0),
            Self::Average => sum().ok_or(ExcelErrorKind::Div)? / count,
            Self::Greatest => fold(f64::max).unwrap_or(0.0),
            Self::Least => fold(f64::min).unwrap_or(0.0),
        };
        if result.is_finite() { Ok(result) } else { Err(ExcelErrorKind::Num) }
    }
}
