//! Matching the rates that are already set to a leg's reset periods.

use super::periods::{Leg, Reset};
use crate::error::Field::{KnownRates as Rates, ResetLister};
use crate::error::{Error, Result};
use crate::market::{KnownRates, ListedRate, Rate, ResetTableRow, Today};
use crate::time::Date;

impl Leg<'_> {
    /// Gives each reset that is set by today its rate.
    pub(super) fn fix(&mut self, known: &KnownRates, today: Today) -> Result<()> {
        let seen = self.resets.partition_point(|reset| today.has_seen(reset.reset_date));
        let earliest = self.resets.first().map(|reset| reset.reset_date);
        for reset in &mut self.resets[..seen] {
            // A period that starts on a Saturday is set on the Friday, but its rate may be listed for the Saturday.
            let listed_date = if self.is_set_at_start { reset.start } else { reset.reset_date };
            let given = match known {
                KnownRates::None => None,
                KnownRates::Single(rate) => Some(Ok(*rate)).filter(|_| Some(reset.reset_date) == earliest),
                KnownRates::History(fixings) => {
                    let on_listed_date = || fixings.on(listed_date).filter(|_| listed_date <= today.date);
                    let on_reset_date = fixings.on(reset.reset_date);
                    on_reset_date.filter(ListedRate::is_ok).or_else(on_listed_date).or(on_reset_date)
                }
                KnownRates::Table(rows) => rate_in_table(rows, reset, listed_date)?,
            };
            reset.fixing = if listed_date >= today.date {
                // Until that Saturday has passed, the rate may still be left to the curve.
                rate_if_set(given)
            } else {
                usable_rate(given, reset.reset_date, Some(today))?
            };
        }
        Ok(())
    }
}

/// Returns the fixing, or `None` to project the rate from the curve. A past reset with no fixing is an error. On the
/// day itself, blank or zero means that the rate is not yet set.
pub(super) fn usable_rate(
    given: Option<ListedRate>,
    reset_date: Date,
    today: Option<Today>,
) -> Result<Option<Rate>> {
    match (today, given) {
        (Some(today), _) if !today.has_seen(reset_date) => Ok(None),
        (Some(today), _) if reset_date == today.date => Ok(rate_if_set(given)),
        (_, Some(Ok(rate))) => Ok(Some(rate)),
        (_, Some(Err(row))) => {
            Err(row
                .error(format!("{Rates}: the rate set on {reset_date} is missing from {row}; fill it in.")))
        }
        (_, None) => Err(Error::not_available(format!(
            "{Rates}: the rate set on {reset_date} is missing; add it ({ResetLister} lists the resets that need a rate)."
        ))),
    }
}

fn rate_if_set(given: Option<ListedRate>) -> Option<Rate> {
    given?.ok().filter(|&rate| rate != Rate::ZERO)
}

/// A row that shares a reset date or a start with the period, but not all three dates, is from another schedule.
fn rate_in_table(rows: &[ResetTableRow], reset: &Reset, listed_date: Date) -> Result<Option<ListedRate>> {
    let by_start = rows.binary_search_by_key(&reset.start, |row| row.start).map(|position| &rows[position]);
    let Some(row) = by_start.ok().or_else(|| rows.iter().find(|row| row.reset_date == listed_date)) else {
        return Ok(None);
    };
    if [reset.reset_date, listed_date].contains(&row.reset_date)
        && (row.start, row.end) == (reset.start, reset.end)
    {
        return Ok(Some(row.rate));
    }
    Err(Error::not_available(format!(
        "{Rates}: a row is set on {} for {} to {}, but this note's rate is set on {} for {} to {}; rebuild the table with {ResetLister}.",
        row.reset_date, row.start, row.end, reset.reset_date, reset.start, reset.end
    )))
}
