//! Tables of several named series, long or wide. A long table has a column of names, and a wide one a column for each.

use super::source::Source;
use crate::error::{Error, Result, require};
use crate::market::CurveBasis;
use crate::sheet::input::Cell;
use crate::sheet::read::{
    Direction, Layout, Lines, Row, Rows, is_data, is_extra, is_recent_date, stands_for_a_figure,
};
use crate::sheet::text::Heading;

const DATE_HEADINGS: [&str; 8] =
    ["date", "maturity", "maturity date", "end date", "effective date", "fixing date", "month", "period"];
const NAME_HEADINGS: [&str; 8] =
    ["curve", "index", "name", "curve name", "index name", "series", "benchmark", "rate type"];
const BASIS_HEADINGS: [&str; 2] = ["basis", "crv_basis"];
/// Words that say what a figure is, and not whose.
#[rustfmt::skip]
const GENERAL_WORDS: [&str; 30] = [
    "RATE", "RATES", "ZERO", "SPOT", "CURVE", "CURVES", "FIXING", "FIXINGS", "VALUE", "INDEX", "YIELD", "CLOSE", "DF", "DISCOUNT", "FACTOR",
    "FACTORS", "NACA", "NACS", "NACQ", "NACM", "NACC", "SIMPLE", "CONTINUOUS", "PCT", "PERCENT", "BP", "BPS", "IN", "P", "A",
];
/// The fields of every series. Its figures are in a later one.
pub(super) const DATE: usize = 0;
const NAME: usize = 1;
pub(super) const BASIS: usize = 2;

/// A curve's or an index's name, in capitals and without its unit or basis: `JIBAR 3M` for `Jibar 3M rate (%)`.
pub(super) fn name_of(text: &str) -> String {
    let mut name = String::new();
    let text = text.split(['(', '[']).next().unwrap_or_default();
    let is_general = |word: &str| GENERAL_WORDS.iter().any(|general| general.eq_ignore_ascii_case(word));
    for word in text.split(|character: char| !character.is_alphanumeric()) {
        if !word.is_empty() && !is_general(word) {
            name =
                if name.is_empty() { word.to_uppercase() } else { format!("{name} {}", word.to_uppercase()) };
        }
    }
    name
}

/// Finds a name among others. `JIBAR` also finds `JIBAR 3M`, or `ZAR JIBAR`, if there is only one such.
pub(super) fn position<'n>(names: impl Iterator<Item = &'n str> + Clone, wanted: &str) -> Option<usize> {
    let is_other_tenor = |word: &str| word != "3M" && word.starts_with(|first: char| first.is_ascii_digit());
    let is_longer_form =
        |name: &str| name.split(' ').any(|word| word == wanted) && !name.split(' ').any(is_other_tenor);
    names.clone().position(|name| name == wanted).or_else(|| {
        let mut longer = names.enumerate().filter(|(_, name)| is_longer_form(name));
        longer.next().filter(|_| longer.next().is_none()).map(|(index, _)| index)
    })
}

/// One series of a table.
pub(super) struct Series<'a> {
    /// Empty if nothing names it.
    pub name: String,
    /// The field that holds its figures.
    pub field: usize,
    pub rows: Vec<Row<'a>>,
    /// What its heading, or else the table's title, says.
    pub basis: Option<CurveBasis>,
    /// Its heading, as errors quote it.
    pub heading: String,
    /// Whether other series stand beside it, in columns of their own.
    pub is_wide: bool,
}

impl Series<'_> {
    /// The series less the rows whose figure passes a test.
    pub fn without(&self, test: impl Fn(Cell) -> bool) -> Self {
        let rows = self.rows.iter().filter(|row| !test(row.cell(self.field))).copied().collect();
        Self { name: self.name.clone(), rows, heading: self.heading.clone(), ..*self }
    }

    /// Reads each row, and puts the results in order of their keys. A row that is there twice counts once.
    pub fn records<K: Ord + Copy, T: PartialEq>(
        &self,
        read: impl Fn(&Row) -> Result<(K, T)>,
    ) -> Result<Vec<(K, T)>> {
        let at = |row: &Row, error: Error| error.at(format_args!("{}, under {}", row.name(), self.heading));
        let read = |row| read(row).map(|record| (record, row)).map_err(|error| at(row, error));
        let mut records: Vec<((K, T), &Row)> = self.rows.iter().map(read).collect::<Result<_>>()?;
        records.sort_by_key(|((key, _), _)| *key);
        let clash =
            records.array_windows().find(|[(one, _), (other, _)]| one.0 == other.0 && one.1 != other.1);
        if let Some([(_, one), (_, other)]) = clash {
            return Err(at(
                other,
                Error::unreadable(format!("{} gives another value for this date; keep one row.", one.name())),
            ));
        }
        records.dedup_by_key(|((key, _), _)| *key);
        Ok(records.into_iter().map(|(record, _)| record).collect())
    }
}

/// Hands each series of a table to `each`.
pub(super) fn for_each(source: &Source, mut each: impl FnMut(Series)) -> Result<()> {
    source.read(|range| {
        let is_any = |heading: &Heading, names: &[&str]| names.iter().any(|name| heading.is(name));
        let is_known = |heading: &Heading| is_any(heading, &DATE_HEADINGS) || heading.is("rate");
        let layout = Layout::find(Lines { range, direction: Direction::Down }, |_| false, &is_known);
        let columns = || 0..range.width;
        let holds = |column, test: fn(Cell) -> bool| layout.lines.column(column, layout.records.clone()).cells().any(test);
        let headed = |names: &[&str]| -> Vec<usize> {
            columns().filter(|&column| layout.heading(column).is_some_and(|heading| is_any(heading, names))).collect()
        };
        if layout.records.is_empty() {
            return Err(Error::unreadable("the table has no rows of figures; give at least one date and rate."));
        }
        let date = match headed(&DATE_HEADINGS)[..] {
            [column] => Some(column),
            [] => columns().find(|&column| holds(column, is_recent_date)),
            [one, other, ..] => {
                let (one, other) = (layout.heading_cell(one), layout.heading_cell(other));
                return Err(Error::unreadable(format!("the headings {one} and {other} both give the date; keep one.")));
            }
        };
        let date = date.ok_or_else(|| Error::unreadable("no column holds dates; give one, headed date."))?;
        let is_name = |cell: Cell| matches!(cell, Cell::Text(_)) && !is_data(cell) && !stands_for_a_figure(cell);
        let name = headed(&NAME_HEADINGS).into_iter().find(|&column| holds(column, is_name) && !holds(column, |cell| matches!(cell, Cell::Number(_))));
        let basis = headed(&BASIS_HEADINGS).first().copied();
        let is_figures = |&column: &usize| {
            ![Some(date), name, basis].contains(&Some(column)) && !layout.heading(column).is_some_and(is_extra) && holds(column, is_data)
        };
        let mut figures: Vec<usize> = columns().filter(is_figures).collect();
        let own_name = |column: usize| name_of(&layout.heading_cell(column).as_text().unwrap_or_default());
        // Beside a column that is just the rate, the others are an export's extras.
        let general: Vec<usize> = figures.iter().copied().filter(|&column| own_name(column).is_empty()).collect();
        if general.len() == 1 {
            figures = general;
        } else if general.len() > 1 || (name.is_some() && figures.len() != 1) || figures.is_empty() {
            return Err(Error::unreadable("it is not clear which column holds the rates; head just one of them rate, or each with its name."));
        }
        let names: Vec<String> = figures.iter().map(|&column| own_name(column)).collect();
        let headings: Vec<String> = figures.iter().map(|&column| layout.heading_cell(column).to_string()).collect();
        let (title_basis, is_wide) = (layout.basis_in_titles(), figures.len() > 1);
        let rows = Rows::new(layout, [Some(date), name, basis].into_iter().chain(figures.into_iter().map(Some)).collect());

        for ((field, own_name), heading) in (BASIS + 1..).zip(names).zip(headings) {
            let basis = rows.heading(field).and_then(|heading| heading.basis).or(title_basis);
            let mut groups: Vec<Series> = Vec::new();
            let mut last: Option<(String, usize)> = None;
            for row in rows.filled() {
                let text = row.cell(NAME).as_text().unwrap_or_default();
                if name.is_some() && text.is_empty() {
                    return Err(Error::unreadable(format!("{} has no name; give its curve or index.", row.name())));
                }
                if last.as_ref().is_none_or(|(last, _)| *last != text) {
                    let names = [name_of(&text), own_name.clone(), name_of(source.default_name)];
                    let name = names.into_iter().find(|name| !name.is_empty()).unwrap_or_default();
                    let index = groups.iter().position(|group| group.name == name).unwrap_or_else(|| {
                        groups.push(Series { name, field, rows: Vec::new(), basis, heading: heading.clone(), is_wide });
                        groups.len() - 1
                    });
                    require!(groups.len() <= 1_000, "the table names more than 1,000 series; give only those needed.");
                    last = Some((text.into_owned(), index));
                }
                groups[last.as_ref().map_or(0, |&(_, index)| index)].rows.push(row);
            }
            groups.into_iter().for_each(&mut each);
        }
        Ok(())
    })
}
