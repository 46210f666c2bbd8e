//! Choosing the column for each of a table's fields: by the headings, or else by position.

use super::content::is_data;
use super::dates::is_recent_date;
use super::layout::{Layout, WordTest};
use super::months::is_month;
use crate::error::{Error, Result};
use crate::sheet::input::Cell;
use crate::sheet::text::Heading;

/// How many of a column's filled cells are looked at to see what it holds.
const SAMPLE: usize = 20;
/// Headings of figures that exports put beside a rate. Such a column is never taken for want of a better.
#[rustfmt::skip]
const EXTRAS: [&str; 14] = [
    "days", "years", "term", "tenor", "time", "volume", "count", "number", "no", "id", "percentile", "change", "interest", "total",
];

/// What a field's cells hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    Date,
    Month,
    /// A rate or a factor.
    Rate,
    Amount,
    Anything,
}

/// How well a heading suits a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    /// It will do if nothing else does, as discount factors do for a zero curve.
    Possible,
    /// It is a general word such as `Rate`, or has the field's own words among others.
    Likely,
    /// It is one of the field's own names.
    Named,
    /// It has what another argument asks for, such as the index's name or the curve's basis.
    Asked,
}

/// One of the things that a table holds in each record.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TableField {
    /// As errors and help name it.
    pub name: &'static str,
    content: Content,
    /// Other names for it, in lower case, which count even among other words.
    synonyms: &'static [&'static str],
    /// General words, which count only as the whole heading.
    general: &'static [&'static str],
    is_optional: bool,
}

impl TableField {
    pub const fn new(name: &'static str, content: Content, synonyms: &'static [&'static str]) -> Self {
        Self { name, content, synonyms, general: &[], is_optional: false }
    }

    pub const fn or_just(self, general: &'static [&'static str]) -> Self {
        Self { general, ..self }
    }

    pub const fn optional(self) -> Self {
        Self { is_optional: true, ..self }
    }

    pub fn fit(&self, heading: &Heading) -> Option<Fit> {
        let is_any = |names: &[&str]| names.iter().any(|name| heading.is(name));
        if is_any(self.general) {
            Some(Fit::Likely)
        } else if heading.is(self.name) || is_any(self.synonyms) {
            Some(Fit::Named)
        } else {
            self.synonyms.iter().any(|name| heading.mentions(name)).then_some(Fit::Likely)
        }
    }
}

/// "date, rate, \[margin\]"
pub(crate) fn field_names(fields: &[TableField]) -> String {
    let name =
        |field: &TableField| if field.is_optional { format!("[{}]", field.name) } else { field.name.into() };
    fields.iter().map(name).collect::<Vec<_>>().join(", ")
}

/// The column of each field. An optional field may have none.
pub(crate) type Columns = Vec<Option<usize>>;

/// The search for one kind of table in a layout.
pub(crate) struct ColumnSearch<'a> {
    pub fields: &'a [TableField],
    pub is_word: WordTest,
    /// How well a heading suits the field at an index.
    pub fit: &'a dyn Fn(usize, &Heading) -> Option<Fit>,
}

/// How a table's columns were chosen.
pub(crate) enum Chosen {
    ByHeading(Columns),
    ByPosition(Columns),
}

impl ColumnSearch<'_> {
    pub fn knows(&self, heading: &Heading) -> bool {
        (0..self.fields.len()).any(|field| (self.fit)(field, heading).is_some())
    }

    /// Returns `None` if the range has no headings and the wrong number of columns.
    pub fn choose(&self, layout: &Layout) -> Option<Result<Chosen>> {
        let in_order = self.by_position(layout);
        if layout.headings.is_empty() {
            return in_order.map(|columns| Ok(Chosen::ByPosition(columns)));
        }
        let mut named = self.by_heading(layout);
        let agrees = |columns: &Columns| {
            named.iter().zip(columns).all(|(named, column)| named.is_none() || named == column)
        };
        if let Some(columns) = in_order.filter(agrees) {
            return Some(Ok(Chosen::ByPosition(columns)));
        }
        self.fill_by_elimination(layout, &mut named);
        Some(
            match (0..named.len()).find(|&field| named[field].is_none() && !self.fields[field].is_optional) {
                None => Ok(Chosen::ByHeading(named)),
                Some(field) => Err(self.unclear(layout, &named, field)),
            },
        )
    }

    /// Columns with no figures hold labels or nothing. Those outside the figures are left out first, because one
    /// between them may be an optional field.
    fn by_position(&self, layout: &Layout) -> Option<Columns> {
        let (most, width) = (self.fields.len(), layout.lines.width());
        let mut columns: Vec<usize> = (0..width.min(most + 1)).collect();
        if width > most {
            let has_data = |&column: &usize| {
                let mut cells = layout.lines.column(column, layout.records.clone()).cells();
                cells.any(|cell| is_data(cell) || (self.is_word)(cell))
            };
            columns = (0..width).filter(has_data).take(most + 1).collect();
            let span = *columns.first()?..*columns.last()? + 1;
            if span.len() <= most {
                columns = (span.start..width).take(most).collect();
            }
        }
        let fewest = self.fields.iter().rposition(|field| !field.is_optional)? + 1;
        (fewest..=most)
            .contains(&columns.len())
            .then(|| (0..most).map(|field| columns.get(field).copied()).collect())
    }

    /// Gives a field its column where one heading suits it best, and suits no other field as well.
    pub fn by_heading(&self, layout: &Layout) -> Columns {
        let mut columns = vec![None; self.fields.len()];
        // A column with nothing in it yields to one that is filled, unless it has the field's own name.
        for (fit, may_be_empty) in [(Fit::Named, true), (Fit::Possible, false), (Fit::Possible, true)] {
            loop {
                let only_candidate = |field: usize| {
                    let suited = self.suited(layout, &columns, field, fit, may_be_empty);
                    (columns[field].is_none() && suited.len() == 1).then(|| suited[0])
                };
                let claims: Columns = (0..columns.len()).map(only_candidate).collect();
                let is_sole =
                    |claim: &Option<usize>| claims.iter().filter(|other| *other == claim).count() == 1;
                let Some(field) = claims.iter().position(|claim| claim.is_some() && is_sole(claim)) else {
                    break;
                };
                columns[field] = claims[field];
            }
        }
        columns
    }

    /// The free columns whose headings suit a field best, if they suit it at least as well as `least`.
    fn suited(
        &self,
        layout: &Layout,
        taken: &Columns,
        field: usize,
        least: Fit,
        may_be_empty: bool,
    ) -> Vec<usize> {
        let content = self.fields[field].content;
        let fit = |column: usize| {
            let fit = (self.fit)(field, layout.heading(column)?).filter(|&fit| fit >= least)?;
            holds(layout, column, content).unwrap_or(may_be_empty).then_some((column, fit))
        };
        let fits: Vec<_> = free_columns(layout, taken).filter_map(fit).collect();
        let best = fits.iter().map(|&(_, fit)| fit).max();
        fits.into_iter().filter(|&(_, fit)| Some(fit) == best).map(|(column, _)| column).collect()
    }

    /// Required fields that no heading names take the free columns of their kind, if there are just as many.
    fn fill_by_elimination(&self, layout: &Layout, columns: &mut Columns) {
        for content in [Content::Date, Content::Month, Content::Rate, Content::Amount, Content::Anything] {
            let is_wanting = |&field: &usize| {
                let TableField { content: held, is_optional, .. } = self.fields[field];
                columns[field].is_none() && held == content && !is_optional
            };
            let wanting: Vec<usize> = (0..columns.len()).filter(is_wanting).collect();
            let spare = spare_columns(layout, columns, content);
            if spare.len() == wanting.len() {
                wanting.into_iter().zip(spare).for_each(|(field, column)| columns[field] = Some(column));
            }
        }
    }

    #[cold]
    fn unclear(&self, layout: &Layout, taken: &Columns, field: usize) -> Error {
        let TableField { name, content, .. } = self.fields[field];
        let suited = self.suited(layout, taken, field, Fit::Possible, true);
        let rivals = if suited.len() > 1 { suited } else { spare_columns(layout, taken, content) };
        Error::unreadable(match rivals[..] {
            [one, other, ..] => format!(
                "the columns headed {} and {} could each be the {name}; select only one of them.",
                layout.heading_cell(one),
                layout.heading_cell(other)
            ),
            _ => format!("no column holds the {name}; give the columns {}.", field_names(self.fields)),
        })
    }
}

fn free_columns<'a>(layout: &Layout, taken: &'a Columns) -> impl Iterator<Item = usize> + use<'a> {
    (0..layout.lines.width()).filter(|&column| !taken.contains(&Some(column)))
}

pub(crate) fn is_extra(heading: &Heading) -> bool {
    EXTRAS.iter().any(|word| heading.mentions(word))
}

fn spare_columns(layout: &Layout, taken: &Columns, content: Content) -> Vec<usize> {
    let is_spare = |&column: &usize| {
        holds(layout, column, content) == Some(true)
            && (content == Content::Date || !layout.heading(column).is_some_and(is_extra))
    };
    free_columns(layout, taken).filter(is_spare).collect()
}

/// Whether any of a column's first few cells is of that kind. `None` if the column is empty.
fn holds(layout: &Layout, column: usize, content: Content) -> Option<bool> {
    let cells = layout.lines.column(column, layout.records.clone()).cells();
    let mut sample = cells.filter(|cell| !cell.is_empty()).take(SAMPLE).peekable();
    sample.peek()?;
    Some(sample.any(|cell| match (content, cell) {
        (Content::Anything, _) | (_, Cell::Error(..)) => true,
        (Content::Date, _) => is_recent_date(cell),
        (Content::Month, _) => is_month(cell),
        (Content::Rate, Cell::Number(figure)) => figure.abs() < 1e4,
        (Content::Rate, _) => is_data(cell) && !is_month(cell),
        (Content::Amount, _) => is_data(cell),
    }))
}
