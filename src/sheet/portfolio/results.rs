//! Each line's results as a row of cells: its value, its flows and its risk. A line that fails has errors in its own
//! figures, and its reason under `problem`.

use super::book::Book;
use super::curves::Form;
use super::line::Line;
use super::marks::TradesOn;
use super::terms::Kind;
use crate::error::{Error, Result};
use crate::instrument::Mark;
use crate::market::{Bucket, Market, Rate};
use crate::portfolio::{Holding, Valued, buckets};
use crate::sheet::arguments::Arguments;
use crate::sheet::read::{Choice, Reader};
use crate::sheet::spill::{self, row};
use crate::sheet::warnings::Warnings;
use crate::sheet::{Value, slips};
use crate::time::{Cycle, Date, Frequency};

/// A column of the table of values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Figure {
    Id,
    Type,
    Nominal,
    AllIn,
    Clean,
    Accrued,
    Yield,
    Spread,
    MarketValue,
    CouponDue,
    Total,
    ModifiedDuration,
    SpreadDuration,
    PriceDifference,
    DifferenceInBasisPoints,
    Problem,
    Currency,
}

/// In the order of [`Figure`].
#[rustfmt::skip]
pub(crate) const VALUE_FIGURES: &[(Choice, Figure)] = &[
    (Choice::word("id", &[]), Figure::Id),
    (Choice::word("type", &[]), Figure::Type),
    (Choice::word("nominal", &[]), Figure::Nominal),
    (Choice::word("all_in", &["dirty"]), Figure::AllIn),
    (Choice::word("clean", &[]), Figure::Clean),
    (Choice::word("accrued", &["accrued interest"]), Figure::Accrued),
    (Choice::word("yield", &[]), Figure::Yield),
    (Choice::word("spread", &[]), Figure::Spread),
    (Choice::word("market_value", &[]), Figure::MarketValue),
    (Choice::word("coupon_due", &[]), Figure::CouponDue),
    (Choice::word("total", &[]), Figure::Total),
    (Choice::word("mod_duration", &["modified duration"]), Figure::ModifiedDuration),
    (Choice::word("spread_duration", &[]), Figure::SpreadDuration),
    (Choice::word("price_difference", &[]), Figure::PriceDifference),
    (Choice::word("difference_bp", &[]), Figure::DifferenceInBasisPoints),
    (Choice::word("problem", &[]), Figure::Problem),
    (Choice::word("currency", &[]), Figure::Currency),
];

impl Figure {
    /// Every column but the currency.
    pub fn usual() -> Vec<Self> {
        VALUE_FIGURES.iter().map(|&(_, figure)| figure).filter(|&figure| figure != Self::Currency).collect()
    }

    /// Its name in words, such as `Market value`.
    pub fn heading(self) -> String {
        let name = VALUE_FIGURES[self as usize].0.name().replace('_', " ");
        name[..1].to_uppercase() + &name[1..]
    }
}

pub(crate) const FLOW_HEADINGS: [&str; 5] = ["Id", "Date", "Interest", "Principal", "Status"];
/// The usual buckets, in months.
const USUAL_BUCKETS: [i32; 11] = [3, 6, 12, 24, 36, 60, 84, 120, 180, 240, 360];
/// The curve of a linker's risk, which needs no data.
const REAL: &str = "REAL";

/// The buckets of a table of risk.
pub(crate) struct RiskBuckets {
    pub labels: Vec<String>,
    buckets: Vec<Bucket>,
}

impl RiskBuckets {
    pub fn usual(value_date: Date) -> Self {
        Self::new(USUAL_BUCKETS.iter().map(|&months| Self::of_months(value_date, months)).collect())
    }

    /// A bucket's date and its label.
    pub fn of_months(value_date: Date, months: i32) -> (Date, String) {
        let label = if months % 12 == 0 { format!("{}Y", months / 12) } else { format!("{months}M") };
        (Cycle::new(value_date, Frequency::Monthly, false).date(months), label)
    }

    /// The dates must rise.
    pub fn new(labelled: Vec<(Date, String)>) -> Self {
        let (dates, labels): (Vec<Date>, _) = labelled.into_iter().unzip();
        Self { labels, buckets: buckets(&dates) }
    }

    pub fn headings(&self) -> Vec<String> {
        let (before, after) =
            (["Id", "Curve"].map(String::from), ["Total", "Spread risk", "Problem"].map(String::from));
        before.into_iter().chain(self.labels.iter().cloned()).chain(after).collect()
    }
}

impl Book {
    pub(super) fn valued<'a>(&'a self, line: &'a Line) -> Result<(Holding<'a>, Valued)> {
        let holding = self.holding(line)?;
        Ok((holding, holding.value(self.mark(line)?)?))
    }

    /// The chosen figures of one line. A figure that does not apply to it is `""`.
    pub fn value_row(&self, index: usize, figures: &[Figure]) -> Vec<Value> {
        let line = &self.lines[index];
        let worded = |error: Error| self.worded(line, &error);
        let valued = self.valued(line).map_err(worded);
        let wants = |wanted: &[Figure]| figures.iter().any(|figure| wanted.contains(figure));
        let compares = wants(&[Figure::PriceDifference, Figure::DifferenceInBasisPoints, Figure::Problem]);
        let difference = valued.as_ref().ok().filter(|_| compares).and_then(|(holding, valued)| {
            let theirs = self.their_mark(line).transpose()?;
            let difference = theirs.and_then(|theirs| holding.difference(&valued.price, theirs));
            Some(difference.map_err(|error| worded(error.at("their price"))))
        });
        let trades_on = line.kind.as_ref().ok().map(|kind| kind.trades_on());
        let figure =
            |figure: Figure| -> Result<Value> {
                let priced = || valued.as_ref().map_err(Error::clone);
                let differing = |part: fn((f64, Rate)) -> f64| {
                    priced()?;
                    difference
                        .clone()
                        .map_or(Ok("".into()), |difference| difference.map(|parts| part(parts).into()))
                };
                Ok(match figure {
                    Figure::Id => line.id.as_str().into(),
                    Figure::Type => line.kind.as_ref().map_or("", |kind| kind.name()).into(),
                    Figure::Currency => line.currency.as_str().into(),
                    Figure::Nominal => line.nominal.clone().map_err(worded)?.into(),
                    Figure::AllIn => priced()?.1.price.all_in.into(),
                    Figure::Clean => priced()?.1.price.clean.into(),
                    Figure::Accrued => priced()?.1.price.accrued.into(),
                    Figure::Yield if trades_on == Some(TradesOn::Spread) => "".into(),
                    Figure::Spread if trades_on == Some(TradesOn::Yield) => "".into(),
                    Figure::Yield | Figure::Spread => priced()?.1.price.rate.into(),
                    Figure::MarketValue => priced()?.1.market_value.into(),
                    Figure::CouponDue => priced()?.1.coupon_due.into(),
                    Figure::Total => priced()?.1.total().into(),
                    Figure::ModifiedDuration | Figure::SpreadDuration => {
                        let (Holding { instrument, market, .. }, Valued { price, .. }) = priced()?;
                        match price.flows.as_ref().filter(|_| {
                            figure == Figure::SpreadDuration && trades_on == Some(TradesOn::Spread)
                        }) {
                            Some(flows) => flows.spread_duration(price.rate),
                            None => instrument.curve_duration(market, price.rate),
                        }
                        .map_err(worded)?
                        .into()
                    }
                    Figure::PriceDifference => differing(|(per_hundred, _)| per_hundred)?,
                    Figure::DifferenceInBasisPoints => {
                        differing(|(_, rate)| crate::market::rounding::round(rate.0 * 1e4, 9))?
                    }
                    Figure::Problem => "".into(),
                })
            };
        let mut cells: Vec<Value> = figures.iter().map(|&each| spill::cell(figure(each))).collect();
        if wants(&[Figure::Problem]) {
            let failed = valued
                .as_ref()
                .err()
                .or(difference.as_ref().and_then(|difference| difference.as_ref().err()));
            let problem = self.problem(line, failed.or_else(|| first_error(&cells)), valued.as_ref().ok());
            let problems = cells.iter_mut().zip(figures).filter(|(_, figure)| **figure == Figure::Problem);
            problems.for_each(|(cell, _)| *cell = problem.as_str().into());
        }
        cells
    }

    /// A row for each payment that the holder has still to receive. A line that fails has one row, of errors.
    pub fn flow_rows(&self, index: usize) -> Vec<[Value; 5]> {
        let line = &self.lines[index];
        let id = line.id.as_str();
        let rows = self.holding(line).and_then(|holding| {
            let row = |flow: crate::cashflow::CashFlow| {
                let status = if flow.is_fixed { "fixed" } else { "projected" };
                row![id, flow.paid, holding.scaled(flow.interest), holding.scaled(flow.principal), status]
            };
            Ok(holding.flows()?.into_iter().map(row).collect())
        });
        rows.unwrap_or_else(|error| {
            let error = self.worded(line, &error);
            vec![row![id, error.clone(), error.clone(), error.clone(), error.reason()]]
        })
    }

    /// The cells under [`RiskBuckets::headings`].
    pub fn risk_row(&self, index: usize, buckets: &RiskBuckets) -> Vec<Value> {
        let line = &self.lines[index];
        let (valued, curve) = (self.valued(line), self.risk_curve(line));
        let risk = valued.as_ref().map_err(Error::clone).and_then(|(holding, valued)| {
            let name = curve.clone()?;
            let curve = match holding.market.curve {
                None if name != REAL => {
                    Some(self.named_curve(name)?.in_form(Form::AsGiven, self.value_date, self.settlement)?)
                }
                curve => curve,
            };
            Holding { market: Market { curve, ..holding.market }, ..*holding }
                .risk(&valued.price, &buckets.buckets)
        });
        let risk = risk.map_err(|error| self.worded(line, &error));
        let figures: Vec<Value> = match &risk {
            Ok(risk) => risk
                .by_bucket
                .iter()
                .copied()
                .chain([risk.by_bucket.iter().sum(), risk.spread])
                .map(Value::from)
                .collect(),
            Err(error) => vec![error.clone().into(); buckets.labels.len() + 2],
        };
        let problem = self.problem(line, risk.as_ref().err(), valued.as_ref().ok());
        row![line.id.as_str(), curve.unwrap_or_default()]
            .into_iter()
            .chain(figures)
            .chain([problem.into()])
            .collect()
    }

    /// The name of the curve that a line's risk is to.
    fn risk_curve<'a>(&'a self, line: &'a Line) -> Result<&'a str> {
        let (_, needs) = line.terms.as_ref().map_err(Error::clone)?;
        match (needs.curve.as_deref(), &self.curves[..]) {
            _ if matches!(line.kind, Ok(Kind::Linker)) => Ok(REAL),
            (Some(name), _) => Ok(&self.named_curve(name)?.name),
            (None, [only]) => Ok(&only.name),
            (None, []) => Err(Error::not_available("curve: the line's risk needs a curve; give the curves.")),
            (None, _) => Err(Error::not_available(
                "curve: there are several curves; name the one that this line's risk is to.",
            )),
        }
    }

    /// A line's reason, and then its warnings.
    pub(super) fn problem(
        &self,
        line: &Line,
        error: Option<&Error>,
        valued: Option<&(Holding, Valued)>,
    ) -> String {
        let warnings = self.warnings(line, valued);
        if error.is_none() && warnings.is_empty() {
            return String::new();
        }
        let warnings =
            warnings.iter().map(|warning| self.worded(line, &Error::unreadable(warning)).reason().to_owned());
        error.map(|error| error.reason().to_owned()).into_iter().chain(warnings).collect::<Vec<_>>().join(" ")
    }

    fn warnings(&self, line: &Line, valued: Option<&(Holding, Valued)>) -> Vec<String> {
        let (Some((holding, valued)), Ok(kind), Ok((terms, needs))) = (valued, &line.kind, &line.terms)
        else {
            return line.warnings.clone();
        };
        let (found, price, market) = (Warnings::default(), &valued.price, &holding.market);
        let args = Arguments { signature: kind.signature(), inputs: &[], warnings: Some(&found) };
        let rates = kind.trades_on().rates();
        match self.mark(line) {
            Ok(Mark::Rate(rate)) => args.warn(kind.trades_on().name(), || rates.warning(&rate)),
            _ if kind.trades_on() == TradesOn::Spread => {
                args.warn("the price", || slips::price_far_from_par(price.rate))
            }
            _ => args.warn("the price", || {
                (!rates.is_usual(price.rate))
                    .then(|| format!("it gives a yield of {}; check it.", price.rate))
            }),
        }
        args.warn("the mark", || {
            self.has_two_marks(line)
                .then(|| "the table of marks gives another than this row, and is used; keep one.".into())
        });
        if let Some(flows) = &price.flows {
            terms.check_flows(&args, market, flows);
        }
        if let Some(cpi) = market.cpi {
            args.warn("the fixings of CPI", || crate::sheet::read::CpiTable.warning(cpi));
        }
        let curves =
            [needs.curve.as_deref().filter(|_| market.curve.is_some()), needs.forward_curve.as_deref()];
        for curve in curves.into_iter().flatten().filter_map(|name| self.named_curve(name).ok()) {
            for warning in curve.read.iter().flat_map(|(.., warnings)| warnings) {
                args.warn(format_args!("curve {}", curve.name), || Some(warning.clone()));
            }
        }
        [line.warnings.clone(), found.named(&|field| field.to_string())].concat()
    }
}

fn first_error(cells: &[Value]) -> Option<&Error> {
    cells.iter().find_map(|cell| if let Value::Error(error) = cell { Some(error) } else { None })
}
