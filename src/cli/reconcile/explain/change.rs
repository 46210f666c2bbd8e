//! One change to an argument of a formula's calls.

use chrono::NaiveDate;

use crate::cli::display::counted;
use crate::cli::reconcile::switches;
use crate::workbook::formula::calls::{Call, Replacement};
use crate::workbook::formula::values::{as_date, cells, map_cells};
use crate::{Argument, Choice, Table, Value};

/// FINCAD's code for the accrued interest, among the statistics.
const ACCRUED_INTEREST: i32 = 2;

#[derive(Clone, Copy, PartialEq)]
pub struct Change {
    /// The call's index, or `None` for every call that has the argument.
    pub call: Option<usize>,
    pub argument: &'static str,
    pub edit: Edit,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Edit {
    Choose(Choice),
    /// Sets one entry of a list of switches.
    ChooseEntry(usize, Choice),
    Count(i32),
    Omit,
    AddAccrued,
    DeductAccrued,
    DaysEarlier(u8, Curves),
    AddHoliday(NaiveDate),
    RemoveHoliday(NaiveDate),
}

/// What an earlier value date does to the curves that start on the present one.
#[derive(Clone, Copy, PartialEq)]
pub enum Curves {
    Stay,
    /// Their first date is a link to the value date.
    StartEarlier,
    /// All their dates are counted from it.
    MoveWhole,
}

impl Change {
    /// The new arguments. There are none if the change does not apply to these calls.
    pub fn replacements(self, calls: &[Call]) -> Vec<Replacement> {
        let mut replacements = Vec::new();
        for (index, call, position, _) in self.targets(calls) {
            let present = given(call, position);
            let Some(value) = self.edit.apply(present, call) else { continue };
            let mut new = vec![(position, value)];
            if let Edit::DaysEarlier(days, curves @ (Curves::StartEarlier | Curves::MoveWhole)) = self.edit {
                let moved = |(position, curve)| Some((position, earlier_curve(curve, days, curves)?));
                new.extend(curves_from(call, present).filter_map(moved));
            }
            replacements.extend(new.into_iter().map(|(argument, value)| Replacement {
                call: index,
                argument,
                value,
            }));
        }
        replacements
    }

    /// The change in words that follow "agrees if".
    pub fn describe(self, calls: &[Call]) -> String {
        let name = self.argument;
        let mut words = match self.edit {
            Edit::Choose(choice) => format!("{name} is {}", switches::in_words(choice)),
            Edit::ChooseEntry(index, choice) => {
                format!("entry {} of {name} is {}", index + 1, switches::in_words(choice))
            }
            Edit::Count(count) => format!("{name} is {count}"),
            Edit::Omit => format!("{name} is left out"),
            Edit::AddAccrued => format!("{name} is taken as clean, and has the accrued interest added"),
            Edit::DeductAccrued => format!("{name} has the accrued interest taken off"),
            Edit::DaysEarlier(days, _) => format!("{name} is {} earlier", counted(days.into(), "day")),
            Edit::AddHoliday(date) => format!("{date} is a holiday"),
            Edit::RemoveHoliday(date) => format!("{date} is not a holiday"),
        };
        let Some((index, call, position, argument)) = self.targets(calls).next() else { return words };
        let present = given(call, position);
        match self.edit {
            Edit::DaysEarlier(_, curves) => {
                let earlier = self.edit.apply(present, call).as_ref().and_then(date);
                words.extend(earlier.map(|date| format!(" ({date})")));
                words += match curves {
                    Curves::Stay => "",
                    Curves::StartEarlier => ", with the curve's first date",
                    Curves::MoveWhole => ", with all the curve's dates",
                };
            }
            Edit::Choose(_) => {
                // Other notes are of what a setting does, which leaves its code certain.
                let of_code = format!("{name}: code ");
                if call
                    .function
                    .inferred_conventions(&call.arguments)
                    .iter()
                    .any(|it| it.starts_with(&of_code))
                {
                    let note = |it| format!(", not {}, which is only inferred", switches::in_words(it));
                    words.extend(switches::chosen(argument, present).map(note));
                }
            }
            _ => {}
        }
        if self.call.is_some() {
            words += &format!(" in call {} ({})", index + 1, call.function.name());
        }
        words
    }

    /// Each call that it is meant for, after its index, with the argument's position and declaration.
    fn targets(self, calls: &[Call]) -> impl Iterator<Item = (usize, &Call, usize, Argument)> {
        calls.iter().enumerate().filter_map(move |(index, call)| {
            let is_meant = call.function.is_legacy() && self.call.is_none_or(|only| only == index);
            let (position, argument) = declared(call, self.argument).filter(|_| is_meant)?;
            Some((index, call, position, argument))
        })
    }
}

impl Edit {
    fn apply(self, present: &Value, call: &Call) -> Option<Value> {
        Some(match self {
            Self::Choose(choice) => typed(choice),
            Self::ChooseEntry(index, choice) => {
                let Value::Table(list) = present else { return None };
                let mut entries = list.cells().to_vec();
                *entries.get_mut(index)? = typed(choice);
                Table::new(list.width(), entries).ok()?.into()
            }
            Self::Count(count) => count.into(),
            Self::Omit => Value::Empty,
            Self::AddAccrued => (present.as_number()? + accrued(call)?).into(),
            Self::DeductAccrued => (present.as_number()? - accrued(call)?).into(),
            Self::DaysEarlier(days, _) => earlier(present, days)?,
            Self::AddHoliday(day) => with_holiday(present, day)?,
            Self::RemoveHoliday(day) => {
                map_cells(present, |cell| if date(cell) == Some(day) { Value::Empty } else { cell.clone() })
            }
        })
    }
}

/// The position and declaration of a call's argument of that name.
pub fn declared(call: &Call, name: &str) -> Option<(usize, Argument)> {
    call.function.arguments().enumerate().find(|(_, argument)| argument.name() == name)
}

/// An argument's value, which is empty if it was left off the end.
pub fn given(call: &Call, position: usize) -> &Value {
    call.arguments.get(position).unwrap_or(&Value::Empty)
}

/// The day in a cell that holds a date, its serial number, or its text as `2027-01-15`.
pub fn date(cell: &Value) -> Option<NaiveDate> {
    match cell {
        Value::Text(text) => text.trim().parse().ok(),
        other => match as_date(&other.as_number()?.floor().into()) {
            Value::Date(date) => Some(date),
            _ => None,
        },
    }
}

/// Each of a call's curves whose first date is `value_date`, after its position.
pub fn curves_from<'c>(
    call: &'c Call,
    value_date: &Value,
) -> impl Iterator<Item = (usize, &'c Table)> + use<'c> {
    let start = date(value_date);
    call.function.arguments().zip(&call.arguments).enumerate().filter_map(
        move |(position, (argument, value))| {
            let Value::Table(curve) = value else { return None };
            let starts_then = || curve.rows().find_map(|row| date(&row[0])) == start;
            (argument.name().starts_with("df_crv") && starts_then()).then_some((position, curve))
        },
    )
}

fn earlier_curve(curve: &Table, days: u8, curves: Curves) -> Option<Value> {
    let mut cells = curve.cells().to_vec();
    let dates = cells.iter_mut().step_by(curve.width()).filter(|cell| date(cell).is_some());
    for cell in dates.take(if curves == Curves::MoveWhole { usize::MAX } else { 1 }) {
        *cell = earlier(cell, days)?;
    }
    Table::new(curve.width(), cells).ok().map(Value::Table)
}

fn earlier(cell: &Value, days: u8) -> Option<Value> {
    let serial = cell.as_number().or_else(|| Value::from(date(cell)?).as_number())?;
    Some((serial - f64::from(days)).into())
}

fn typed(choice: Choice) -> Value {
    choice.code().map_or_else(|| choice.name().into(), |code| f64::from(code).into())
}

fn accrued(call: &Call) -> Option<f64> {
    let mut arguments = call.arguments.clone();
    Replacement { call: 0, argument: declared(call, "stat")?.0, value: ACCRUED_INTEREST.into() }
        .swap(&mut arguments);
    call.function.call(&arguments).as_number()
}

/// Adds a row to a list of holidays, with the day under the other dates.
fn with_holiday(holidays: &Value, day: NaiveDate) -> Option<Value> {
    let table = match holidays {
        Value::Table(list) => {
            let mut row = vec![Value::Empty; list.width()];
            row[cells(holidays).iter().position(|cell| date(cell).is_some()).unwrap_or(0) % list.width()] =
                day.into();
            Table::new(list.width(), [list.cells(), &row].concat())
        }
        // Above a date, a calendar's name would be read as a title.
        single => Table::new(1, vec![day.into(), single.clone()]),
    };
    table.ok().map(Value::Table)
}
