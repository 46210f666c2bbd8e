//! A portfolio's named curves. Each is read once, however many lines use it, and a faulty one spoils only those.

use once_cell::sync::OnceCell;

use super::series::{self, BASIS, DATE, Series};
use super::source::Source;
use crate::error::{Error, Field, Result};
use crate::market::{Curve, CurveBasis, Interpolation, Node, RateBasis, ZeroCurve};
use crate::sheet::read::{CURVE_BASES, ListedCurve, ZERO_FIGURES};
use crate::sheet::slips;
use crate::time::{Date, Frequency};

/// The form in which a method interpolates a curve. Converting is left to the first line that needs it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    AsGiven,
    QuarterlyRates,
    SimpleRates,
    Factors(Interpolation),
}

pub(super) struct NamedCurve {
    pub name: String,
    /// The curve, its basis, and any warnings about it.
    pub read: Result<(ZeroCurve, CurveBasis, Vec<String>)>,
    /// The factors under each of the four interpolations, and then the two forms of rates.
    forms: [OnceCell<Result<ZeroCurve>>; 6],
}

/// `value_date` is the day that the curves run from.
pub(super) fn read(sources: &[Source], value_date: Date) -> Result<Vec<NamedCurve>> {
    let mut curves: Vec<NamedCurve> = Vec::new();
    for source in sources {
        series::for_each(source, |series| {
            let twice = curves.iter().position(|curve| curve.name == series.name);
            let read = match twice {
                Some(_) => Err(Error::unreadable(format!("two curves are named {}; keep one.", series.name))),
                None => read_one(&series, value_date),
            };
            let read =
                read.map_err(|error| error.named(&|_| format!("curve {}", series.name)).at(source.label));
            match twice {
                Some(index) => curves[index].read = read,
                None => curves.push(NamedCurve { name: series.name, read, forms: Default::default() }),
            }
        })?;
    }
    Ok(curves)
}

fn read_one(series: &Series, value_date: Date) -> Result<(ZeroCurve, CurveBasis, Vec<String>)> {
    let mut basis = series.basis;
    for row in series.rows.iter().filter(|row| !row.cell(BASIS).is_empty()) {
        let stated = row.read(BASIS, &CURVE_BASES).map_err(|error| error.at(row.name()))?;
        if basis.replace(stated).is_some_and(|other| other != stated) {
            return Err(Error::unreadable(format!(
                "{}: this gives {} a second basis; keep one.",
                row.name(),
                Field::Curve
            )));
        }
    }
    let basis = basis.ok_or_else(|| {
        Error::unreadable(format!(
            "{} has no basis; state it in a basis column, or in its heading as in ZARONIA (NACC, %).",
            Field::Curve
        ))
    })?;
    // A wide table has blanks where a curve has no node. In any other table a blank is a missing rate.
    let series = series.without(|cell| series.is_wide && cell.is_empty());
    let records = series.records(|row| Ok((row.date(DATE)?, row.read(series.field, &ZERO_FIGURES)?.0)))?;
    let nodes: Vec<Node> = records.into_iter().map(|(date, value)| Node { date, value }).collect();
    if nodes.is_empty() {
        return Err(Error::unreadable(format!("{} has no rates; give them.", Field::Curve)));
    }
    let warnings = slips::of_curve(&nodes, basis, value_date).into_iter().flatten().collect();
    let listed = ListedCurve { nodes, basis_in_heading: None, basis_in_title: None };
    Ok((listed.on_basis(basis, Field::Curve, value_date, &|| false)?, basis, warnings))
}

impl NamedCurve {
    /// The curve runs from `value_date`, and a method that reads zero rates reads them from `settlement`.
    pub fn in_form(&self, form: Form, value_date: Date, settlement: Date) -> Result<&ZeroCurve> {
        let (curve, ..) = self.read.as_ref().map_err(Error::clone)?;
        let rates = |basis| Ok(curve.as_rates(settlement, basis)?.into_owned());
        let factors = |interpolation| {
            let nodes = curve.as_factors(value_date)?.nodes().to_vec();
            Curve::new(Field::Curve, nodes, interpolation).map(ZeroCurve::Factors)
        };
        let converted = match form {
            Form::Factors(interpolation) => {
                self.forms[interpolation as usize].get_or_init(|| factors(interpolation))
            }
            _ if matches!(curve, ZeroCurve::Rates { .. }) => return Ok(curve),
            Form::AsGiven => return Ok(curve),
            Form::QuarterlyRates => {
                self.forms[4].get_or_init(|| rates(RateBasis::Compounded(Frequency::Quarterly)))
            }
            Form::SimpleRates => self.forms[5].get_or_init(|| rates(RateBasis::Simple)),
        };
        converted.as_ref().map_err(Error::clone)
    }
}
