//! A portfolio's histories of rates and of CPI. Each is read once, and a faulty one spoils only the lines that use it.

use super::series::{self, DATE, Series};
use super::source::Source;
use crate::error::{Error, Field, Result};
use crate::market::{Cpi, Fixing, Fixings, KnownRates};
use crate::sheet::read::cpi_month;

pub(super) const CPI: &str = "CPI";

pub(super) struct History {
    pub name: String,
    /// Always [`KnownRates::History`].
    pub rates: Result<KnownRates>,
    pub cpi: Result<Cpi>,
}

pub(super) fn read(sources: &[Source]) -> Result<Vec<History>> {
    let mut histories: Vec<History> = Vec::new();
    for source in sources {
        series::for_each(source, |series| {
            let (twice, is_cpi) =
                (histories.iter().position(|held| held.name == series.name), series.name.contains(CPI));
            let refusal =
                |fault: &str| Error::unreadable(format!("{}: {} {fault}.", source.label, series.name));
            if let Some(index) = twice {
                let error = refusal("has two histories; keep one");
                (histories[index].rates, histories[index].cpi) = (Err(error.clone()), Err(error));
                return;
            }
            // A history with no name could be of either kind.
            let rates = if is_cpi {
                Err(refusal("is not a rate"))
            } else {
                rates(&series).map_err(|error| error.at(source.label))
            };
            let cpi = match is_cpi || series.name.is_empty() {
                true => cpi(&series).map_err(|error| error.at(source.label)),
                false => Err(refusal("is not a price index")),
            };
            histories.push(History { name: series.name, rates, cpi });
        })?;
    }
    Ok(histories)
}

fn rates(series: &Series) -> Result<KnownRates> {
    let records = series.records(|row| Ok((row.date(DATE)?, row.fixing(series.field)?)))?;
    let field = if series.name.contains("JIBAR") { Field::KnownRates } else { Field::Fixings };
    Ok(KnownRates::History(Fixings::new(
        field,
        records.into_iter().map(|(date, rate)| Fixing { date, rate }).collect(),
    )))
}

fn cpi(series: &Series) -> Result<Cpi> {
    Ok(Cpi::new(&series.records(|row| cpi_month(row, DATE, series.field))?))
}
