//! Everything that an instrument needs from outside its terms.

use super::bump::{Bump, BumpedCurve};
use super::cpi::Cpi;
use super::fixings::Fixings;
use super::known_rates::KnownRates;
use super::zero_curve::ZeroCurve;
use crate::error::{Error, Field, Result};
use crate::time::Date;

/// The moment of a trade or a valuation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Today {
    pub date: Date,
    /// False before the hour at which the day's rate is set.
    pub is_past_reset_time: bool,
}

impl Today {
    /// A day as a whole, with its rate set.
    pub fn whole_day(date: Date) -> Self {
        Self { date, is_past_reset_time: true }
    }

    /// Whether a rate that is set on the given date can be known by now.
    pub fn has_seen(self, reset_date: Date) -> bool {
        reset_date < self.date || (reset_date == self.date && self.is_past_reset_time)
    }
}

/// The market on one day. It borrows its curves and fixings, so a copy with one piece changed costs nothing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Market<'a> {
    /// A rate that is set after today is projected.
    pub today: Today,
    pub settlement: Date,
    /// The curve that discounts. It also projects any rate that has no curve of its own.
    pub curve: Option<&'a ZeroCurve>,
    /// The curve that projects a term rate such as JIBAR, if that is another.
    pub forward_curve: Option<&'a ZeroCurve>,
    /// The term rates that are already set.
    pub known_rates: &'a KnownRates,
    /// The overnight rate's history.
    pub fixings: &'a Fixings,
    /// The consumer price index, for inflation-linked bonds.
    pub cpi: Option<&'a Cpi>,
    /// It applies to both curves.
    pub bump: Option<Bump>,
}

impl<'a> Market<'a> {
    /// A market with no curves and no fixings, in which a trade settles on the day.
    pub fn on(date: Date) -> Self {
        static NO_FIXINGS: Fixings = Fixings::new(Field::Fixings, Vec::new());
        Self {
            today: Today::whole_day(date),
            settlement: date,
            curve: None,
            forward_curve: None,
            known_rates: &KnownRates::None,
            fixings: &NO_FIXINGS,
            cpi: None,
            bump: None,
        }
    }

    pub fn bumped(self, bump: Bump) -> Self {
        Self { bump: Some(bump), ..self }
    }

    /// The discounting curve, before any bump.
    #[inline]
    pub fn required_curve(&self) -> Result<&'a ZeroCurve> {
        self.curve.ok_or_else(|| Error::not_available(format!("{}: there is none; give one.", Field::Curve)))
    }

    pub fn required_cpi(&self) -> Result<&'a Cpi> {
        self.cpi.ok_or_else(|| {
            Error::not_available(format!(
                "{}: there is none; give a table of months and indices.",
                Field::Cpi
            ))
        })
    }

    /// Adds a cure to the error for a missing fixing, if its day is after the history's last and near settlement. Then a
    /// trade is likely to have been priced for a later settlement, with its own date left out.
    #[cold]
    pub fn not_yet_published(&self, history: &Fixings, error: Error) -> Error {
        const LONGEST_SETTLEMENT: i32 = 10;
        let today = self.today.date;
        let last = history.between(today - LONGEST_SETTLEMENT, today).next_back();
        let days_since = last.map_or(0, |(last, _)| today - last);
        let is_named = |days_ago| error.reason().contains(&format!("no fixing for {}", today - days_ago));
        if today != self.settlement || !(0..days_since).any(is_named) {
            return error;
        }
        let (fault, trade) = (error.reason().trim_end_matches('.'), Field::TradeDate);
        Error::new(
            error.code(),
            format!("{fault}, or if it is not yet published, make {trade} the day of the trade."),
        )
    }

    /// A curve with the market's bump, to be read from `origin`.
    pub fn view<'c>(&self, curve: &'c ZeroCurve, origin: Date) -> BumpedCurve<'c> {
        BumpedCurve { curve: curve.walk(), origin, bump: self.bump, last_needed: None }
    }
}
