//! A portfolio and its market, read once. Any line can then be valued, on any thread.

use super::columns;
use super::curves::{self, Form, NamedCurve};
use super::fixings::{self, History};
use super::holdings::{self, Holdings};
use super::line::Line;
use super::marks::{MarkTable, Marks};
use super::series::position;
use super::source::Source;
use super::terms::{Kind, Needs};
use crate::error::{Error, Field, Result, require};
use crate::instrument::Mark;
use crate::market::{KnownRates, Market, Today, ZeroCurve};
use crate::portfolio::Holding;
use crate::time::Date;

/// The cures of a call that do not suit a row of a table, with those that do.
const IN_A_TABLE: [(&str, &str); 3] = [
    (
        "this argument is required but empty; give it a value",
        "this type needs it; fill it in, or add the column",
    ),
    ("use FALLBACK_FRN_P if", "make its type fallback note if"),
    ("give an earlier date", "take the line out if it has matured"),
];

/// A valuation's inputs.
#[derive(Clone, Copy)]
pub(crate) struct Tables<'a> {
    pub value_date: Date,
    /// The settlement date that prices are for.
    pub settlement: Date,
    pub holdings: Source<'a>,
    /// A line's mark here comes before any in the holdings' own columns.
    pub marks: &'a [Source<'a>],
    /// Marks for the lines that have no other. An earlier valuation with no marks of its own takes today's here.
    pub fallback_marks: &'a [Source<'a>],
    /// A second source's prices.
    pub second_source: &'a [Source<'a>],
    pub curves: &'a [Source<'a>],
    pub fixings: &'a [Source<'a>],
}

pub(crate) struct Book {
    pub(super) value_date: Date,
    pub(super) settlement: Date,
    label: String,
    pub(super) lines: Vec<Line>,
    headings: Vec<String>,
    marks: MarkTable,
    fallback_marks: MarkTable,
    second_source: MarkTable,
    pub(super) curves: Vec<NamedCurve>,
    pub(super) histories: Vec<History>,
    /// Each table's label, with a heading of its that is not known.
    pub ignored_headings: Vec<(String, String)>,
}

impl Book {
    /// It fails only for a fault in a table as a whole. A fault in one row or series waits for the lines that use it.
    pub fn read(tables: &Tables) -> Result<Self> {
        let Tables { value_date, settlement, .. } = *tables;
        require!(
            value_date <= settlement,
            "d_s: {settlement} is before the valuation date, {value_date}; check both dates."
        );
        let Holdings { lines, headings, ignored } = holdings::read(&tables.holdings)?;
        let label = tables.holdings.label.to_owned();
        let mut ignored_headings: Vec<_> =
            ignored.into_iter().map(|heading| (label.clone(), heading)).collect();
        let [mut marks, mut fallback_marks, mut second_source] = <[MarkTable; 3]>::default();
        for (table, sources, is_second_source) in
            [(&mut marks, tables.marks, false), (&mut second_source, tables.second_source, true)]
        {
            for source in sources {
                let ignored = table.add(source, is_second_source)?;
                ignored_headings
                    .extend(ignored.into_iter().map(|heading| (source.label.to_owned(), heading)));
            }
        }
        tables.fallback_marks.iter().try_for_each(|source| fallback_marks.add(source, false).map(drop))?;
        let (mut curves, mut histories) =
            (curves::read(tables.curves, value_date)?, fixings::read(tables.fixings)?);

        // A curve or history with no name serves if the lines ask for only one.
        let needs = || lines.iter().filter_map(|line| line.terms.as_ref().ok()).map(|(_, needs)| needs);
        if let [NamedCurve { name, .. }] = &mut curves[..] {
            name_if_blank(name, needs().filter_map(|needs| needs.curve.as_deref()));
        }
        if let [History { name, .. }] = &mut histories[..] {
            name_if_blank(
                name,
                needs()
                    .flat_map(|needs| [needs.term_rates.as_deref(), needs.overnight_rates, needs.cpi])
                    .flatten(),
            );
        }
        Ok(Self {
            value_date,
            settlement,
            label,
            lines,
            headings,
            marks,
            fallback_marks,
            second_source,
            curves,
            histories,
            ignored_headings,
        })
    }

    pub fn line_count(&self) -> usize {
        self.lines.len()
    }

    /// A line with the market that prices it. The errors of this and of the holding still need [`Self::worded`].
    pub(super) fn holding<'a>(&'a self, line: &'a Line) -> Result<Holding<'a>> {
        let ((terms, needs), nominal) = (line.terms.as_ref().map_err(Error::clone)?, line.nominal.clone()?);
        let history = |name: Option<&str>| {
            position(self.histories.iter().map(|history| history.name.as_str()), name?)
                .map(|index| &self.histories[index])
        };
        let rates =
            |name| history(name).map(|history| history.rates.as_ref().map_err(Error::clone)).transpose();
        let empty = Market::on(self.settlement);
        let reads_curve =
            matches!(line.kind, Ok(Kind::MoneyMarketNote)) || terms.instrument().follows_curve();
        let curve = |name: Option<&str>, form| name.map(|name| self.curve(name, form)).transpose();
        let market = Market {
            today: Today::whole_day(self.value_date),
            curve: curve(needs.curve.as_deref().filter(|_| reads_curve), needs.form)?,
            forward_curve: curve(needs.forward_curve.as_deref(), Form::AsGiven)?,
            known_rates: match &line.reset_rate {
                Some(rate) => rate,
                None => rates(needs.term_rates.as_deref())?.unwrap_or(empty.known_rates),
            },
            fixings: match rates(needs.overnight_rates)? {
                Some(KnownRates::History(fixings)) => fixings,
                _ => empty.fixings,
            },
            cpi: history(needs.cpi).map(|history| history.cpi.as_ref().map_err(Error::clone)).transpose()?,
            ..empty
        };
        Ok(Holding { instrument: terms.instrument(), nominal, market })
    }

    pub(super) fn named_curve(&self, name: &str) -> Result<&NamedCurve> {
        let index = position(self.curves.iter().map(|curve| curve.name.as_str()), name);
        index.map(|index| &self.curves[index]).ok_or_else(|| {
            Error::not_available(format!(
                "curve: no curve is named {name}; add it to the curves, or name another under curve."
            ))
        })
    }

    fn curve(&self, name: &str, form: Form) -> Result<&ZeroCurve> {
        self.named_curve(name)?.in_form(form, self.value_date, self.settlement)
    }

    pub(super) fn marks(&self, line: &Line) -> Result<Marks> {
        let marks = self.marks.of(&line.id, &line.code)?.or(line.marks.as_ref().map_err(Error::clone)?);
        if marks.has_own() { Ok(marks) } else { Ok(marks.or(&self.fallback_marks.of(&line.id, &line.code)?)) }
    }

    /// Whether the line's own columns give a mark, and a table of marks gives another in its place.
    pub(super) fn has_two_marks(&self, line: &Line) -> bool {
        let (Ok(own), Ok(listed)) = (&line.marks, self.marks.of(&line.id, &line.code)) else { return false };
        own.contradicts(&listed)
    }

    /// The second source's price, if it has one.
    pub(super) fn their_mark(&self, line: &Line) -> Result<Option<Mark>> {
        let listed = self.second_source.of(&line.id, &line.code)?.theirs;
        listed.or_else(|| self.marks(line).ok()?.theirs).transpose()
    }

    /// What the second source lists and the holdings do not.
    #[cfg(feature = "cli")]
    pub fn ids_not_held(&self) -> Vec<&str> {
        self.second_source.ids_unused_by(self.lines.iter().map(|line| (line.id.as_str(), line.code.as_str())))
    }

    /// The mark that the tables of marks give to a line of another book, if they give one.
    pub(super) fn listed_mark(&self, line: &Line) -> Result<Option<Mark>> {
        let kind = line.kind.clone()?;
        self.marks.of(&line.id, &line.code)?.own(kind.trades_on(), kind.name())
    }

    pub(super) fn mark(&self, line: &Line) -> Result<Mark> {
        let kind = line.kind.clone()?;
        let name = kind.trades_on().name();
        self.marks(line)?.own(kind.trades_on(), kind.name())?.ok_or_else(|| {
            Error::not_available(format!(
                "{name}: the line has no mark; give its {name}, or its clean or all_in price."
            ))
        })
    }

    /// Puts a line's row before a reason, and the holdings' headings in place of arguments' names.
    #[cold]
    pub(super) fn worded(&self, line: &Line, error: &Error) -> Error {
        Error::new(
            error.code(),
            format!("{}: {}: {}", self.label, line.location, self.in_headings(line, error.reason())),
        )
    }

    pub(super) fn in_headings(&self, line: &Line, reason: &str) -> String {
        let needs = line.terms.as_ref().ok().map(|(_, needs)| needs);
        let reason = crate::field::with_names(reason, &|field| field_name(field, line, needs))
            .unwrap_or_else(|| reason.to_owned());
        let heading = |word: &str| {
            let mut columns = columns::all().iter().enumerate();
            let (field, _) = columns
                .clone()
                .find(|(_, column)| column.name == word && word != "d_last_reset")
                .or_else(|| columns.rfind(|(field, column)| column.gives(*field, word)))?;
            Some(self.headings[field].as_str())
        };
        let mut worded = String::with_capacity(reason.len());
        for (index, part) in reason
            .split_inclusive(|character: char| !character.is_alphanumeric() && character != '_')
            .enumerate()
        {
            let word = part.trim_end_matches(|character: char| !character.is_alphanumeric());
            // Elsewhere in a sentence, a name such as `rate` is an ordinary word.
            let is_name = word.contains('_') || word == "hl" || (index == 0 && part.ends_with(':'));
            worded += heading(word).filter(|_| is_name).unwrap_or(word);
            worded += &part[word.len()..];
        }
        IN_A_TABLE
            .iter()
            .fold(worded, |worded, (in_a_call, in_a_table)| worded.replace(in_a_call, in_a_table))
    }
}

fn name_if_blank<'a>(name: &mut String, mut wanted: impl Iterator<Item = &'a str>) {
    if let Some(only) = wanted.next().filter(|&first| name.is_empty() && wanted.all(|other| other == first)) {
        only.clone_into(name);
    }
}

fn field_name(field: Field, line: &Line, needs: Option<&Needs>) -> String {
    let (term, overnight) =
        (needs.and_then(|needs| needs.term_rates.as_deref()), needs.and_then(|needs| needs.overnight_rates));
    let named = |table: &str, name: Option<&str>| {
        name.map_or_else(|| table.to_owned(), |name| format!("{table} {name}"))
    };
    match (field, &line.kind) {
        (Field::Curve, _) => named("curve", needs.and_then(|needs| needs.curve.as_deref())),
        (Field::ForwardCurve, _) => named("curve", needs.and_then(|needs| needs.forward_curve.as_deref())),
        (Field::KnownRates, _) if line.reset_rate.is_some() => "reset_rate".into(),
        (Field::KnownRates, _) => named("the fixings of", term.or(overnight)),
        (Field::Fixings, _) => named("the fixings of", overnight.or(term)),
        (Field::Cpi, _) => "the fixings of CPI".into(),
        (Field::BaseCpi, _) => "base_cpi".into(),
        (Field::SettlementDate, _) => "the settlement date".into(),
        (Field::TradeDate, _) => "the valuation date".into(),
        (Field::Nominal, _) => "nominal".into(),
        (Field::Price, _) => "the price".into(),
        (Field::Spread | Field::Yield, Ok(kind)) => kind.trades_on().name().into(),
        (_, Ok(kind)) => kind.signature().name_of(field).into(),
        (_, Err(_)) => "the line".into(),
    }
}
