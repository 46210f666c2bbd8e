//! ISDA's rate for a JIBAR reset that has fallen back, which swaps follow. The rule is inferred: no published figure
//! confirms it.

use super::fixings::Fixings;
use super::index::ZARONIA;
use super::overnight::{Compounder, Observation};
use super::rate::Rate;
use crate::error::Result;
use crate::time::{Calendar, Date, Roll};

/// Business days from the window's start to the fixing day, and at least from its end to the payment.
const OFFSET: i32 = 2;
const DECIMALS: u8 = 7;

/// The days over which ZARONIA is compounded.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FallbackWindow {
    pub start: Date,
    pub end: Date,
}

impl FallbackWindow {
    /// The window for a period that starts on `start` and is paid later, on `paid`. It is one tenor long, and moves
    /// back a business day at a time until its rate is known in time for the payment.
    pub fn new(start: Date, paid: Date, months: i32, calendar: &Calendar) -> Self {
        let fixing_day = calendar.adjust(start, Roll::Preceding);
        let (mut start, latest_end) =
            (calendar.advance(fixing_day, -OFFSET), calendar.advance(paid, -OFFSET));
        loop {
            let from = start.ymd();
            let end = Date::in_month(from.month_number() + months, from.day);
            let end = calendar.adjust(end, Roll::ModifiedFollowing);
            if end <= latest_end {
                return Self { start, end };
            }
            start = calendar.advance(start, -1);
        }
    }

    /// The compounded rate, before the adjustment spread.
    pub fn rate(self, calendar: &Calendar, fixings: &Fixings) -> Result<Rate> {
        let observation = Observation { decimals: Some(DECIMALS), ..Observation::plain(&ZARONIA) };
        Ok(Compounder { observation, calendar, fixings, projection: None }.rate(self.start, self.end)?.rate)
    }
}
