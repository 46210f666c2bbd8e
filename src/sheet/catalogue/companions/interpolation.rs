//! aaInterp. Its table holds any numbers, so a row of zeros is a point here, where other tables pass over it.

use super::readers::Assuming;
use crate::error::{Error, Result, require};
use crate::market::{Interpolation, Points};
use crate::sheet::arguments::Arguments;
use crate::sheet::param::Param;
use crate::sheet::read::{
    Dates, Each, INTERPOLATIONS, Numbers, Reader, Switch, check_row_count, check_size, has_only_words,
};
use crate::sheet::text::Notation;
use crate::sheet::{ArgumentKind, Cell, Input, Value, spill};

pub(super) static X_LIST: Param<Assuming<Each<Figures>>> = Param::required(
    "x_list",
    "A number or a date, or a row or column of them.",
    Assuming(Each::new(Figures), |list| {
        (list.entries().len() > 1).then_some("the result is inferred to be a column")
    }),
);
pub(super) static XY_LIST: Param<PointTable> =
    Param::required("xy_list", "Two columns of numbers or dates: x, which rises, and y.", PointTable);
pub(super) static XY_INTRP: Param<Switch<Interpolation>> = Param::required(
    "intrp",
    "1 linear, 2 cubic spline, 3 exponential, 4 linear in spot rates. Only 1 takes an x outside the table.",
    INTERPOLATIONS,
);

/// Any number, or a date for its serial.
pub(super) struct Figures;

impl Reader for Figures {
    type Output = f64;
    const KIND: ArgumentKind = ArgumentKind::Number;

    fn read(&self, input: &Input) -> Result<f64> {
        const ANY: Numbers = Numbers::new(Notation::Fraction, -1e100..=1e100, "a number or a date");
        ANY.read(input).or_else(|error| Dates.read(input).map(|date| date.serial().into()).map_err(|_| error))
    }

    fn describe(&self, figure: &f64) -> Value {
        Value::Number(*figure)
    }
}

pub(super) struct PointTable;

impl Reader for PointTable {
    type Output = Vec<(f64, f64)>;
    const KIND: ArgumentKind = ArgumentKind::Table;

    fn read(&self, input: &Input) -> Result<Self::Output> {
        const WANTED: &str = "two columns of numbers, x and y";
        let range = match *input {
            Input::Range(range) if range.width == 2 => range,
            Input::Range(range) => {
                return Err(Error::unreadable(format!("it has {} columns; give {WANTED}.", range.width)));
            }
            Input::Cell(cell) => return Err(cell.is_not(WANTED)),
        };
        check_size(range)?;
        let mut points: Self::Output = Vec::new();
        for row in 0..range.height {
            let cells = [0, 1].map(|column| range.cell(row, column));
            let is_above =
                points.is_empty() && cells.iter().all(|&cell| cell.is_empty() || has_only_words(cell));
            if is_above || cells.iter().all(|cell| cell.is_empty()) {
                continue;
            }
            let read = |cell: Cell| {
                Figures.read(&Input::Cell(cell)).map_err(|error| error.at(format_args!("row {}", row + 1)))
            };
            let (x, y) = (read(cells[0])?, read(cells[1])?);
            let rises = points.last().is_none_or(|previous| previous.0 < x);
            // Formulas that point at blank cells give zeros under the table.
            require!(
                rises || (x, y) == (0.0, 0.0),
                "row {}: x is {x}, which is not above the x before it; sort the table by x.",
                row + 1
            );
            points.extend(rises.then_some((x, y)));
            check_row_count(points.len())?;
        }
        if points.is_empty() {
            return Err(Error::unreadable(format!("the table has headings only; give {WANTED}.")));
        }
        Ok(points)
    }

    fn describe(&self, points: &Self::Output) -> Value {
        format!("{} rows, with x from {} to {}", points.len(), points[0].0, points[points.len() - 1].0).into()
    }
}

pub(super) fn interpolate(args: &Arguments) -> Result<Value> {
    let (list, points) = (args.get(&X_LIST)?, Points::new(args.get(&XY_LIST)?, args.get(&XY_INTRP)?));
    let y = |x| points.at(x).map(Value::from).map_err(|error| error.at("x_list, with that intrp"));
    Ok(match list.map(X_LIST.name, y)? {
        Value::Table(table) if table.width() > 1 => spill::cells(1, table.cells().to_vec()),
        column => column,
    })
}
