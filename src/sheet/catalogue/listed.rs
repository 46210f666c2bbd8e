//! The arguments that the BESA, money-market and overnight-rate functions share.

use super::common::{D_M, D_S, MONTH_END_CURE};
use crate::error::{Field, Result};
use crate::instrument::listed::{ListedDates, PaymentDelay};
use crate::market::{CurveBasis, Rate, RateBasis};
use crate::sheet::arguments::Arguments;
use crate::sheet::param::Param;
use crate::sheet::read::{
    CURVE_BASES, DATE_RULES, Dates, FixingHistory, Holidays, Integers, Optional, PAYMENTS_A_YEAR,
    RateOrHistory, Rates, Reader, Spreads, Switch, ZeroNodes,
};
use crate::sheet::slips;
use crate::sheet::text::CountUnit;
use crate::time::{Calendar, Date, DateRule, Frequency, Roll, ScheduleTerms, Stubs, check_order};

pub(super) const BASIS_HELP: &str =
    "What the curve holds: simple, NACA, NACS, NACQ, NACM or NACC rates, or DF for discount factors.";
pub(super) const RULE_HELP: &str =
    "Business-day rule for coupon dates: following, modified following, or another.";
pub(super) const BOOKS_HELP: &str =
    "Days before the scheduled coupon date from which the note trades ex. 0 is never.";
pub(super) const BOOKS_CLOSED_DAYS: Integers = Integers(0..=120, CountUnit::CALENDAR_DAYS);

pub(super) const JIBAR: RateOrHistory =
    RateOrHistory(Rates::RAND, FixingHistory { field: Field::KnownRates, index: Some("JIBAR") });

pub(super) static D_ISSUE: Param<Dates> =
    Param::required("d_issue", "Issue date, when interest starts.", Dates);
pub(super) static D_TRADE: Param<Optional<Dates>> =
    Param::optional("d_trade", "Trade date. A rate that is set after it comes from the curve.", Dates, "d_s");
pub(super) static D_F_CPN: Param<Optional<Dates>> = Param::optional(
    "d_f_cpn",
    "First coupon date, for a long first period.",
    Dates,
    "the first regular date after d_issue",
);
pub(super) static D_L_CPN: Param<Optional<Dates>> = Param::optional(
    "d_l_cpn",
    "Last regular coupon date, for a long or short last period.",
    Dates,
    "no odd last period",
);
pub(super) static FREQ: Param<Switch<Frequency>> =
    Param::or("freq", "Coupons a year: 1, 2, 4 or 12, or a word.", PAYMENTS_A_YEAR, || Frequency::Quarterly);
pub(super) static BOOKS_CLOSED: Param<Integers> =
    Param::or("books_closed", BOOKS_HELP, BOOKS_CLOSED_DAYS, || 10);
pub(super) static D_RUL: Param<Switch<DateRule>> =
    Param::or("d_rul", RULE_HELP, DATE_RULES, || DateRule::plain(Roll::Following));
pub(super) static HL: Param<Holidays> = Param::or(
    "hl",
    "Holidays: a calendar (ZA, SOFR, US, UK, TARGET, or a union such as ZA+UK), a list of dates in its place, or both.",
    Holidays,
    Calendar::south_africa,
);

pub(super) static ISSUE_SPRD: Param<Rates> = Param::required(
    "issue_sprd",
    "The margin that the coupons pay over the reference rate, such as 1.2% or 120bp.",
    Rates::MARGIN,
);
pub(super) static TRADE_SPRD: Param<Spreads> =
    Param::required("trade_sprd", "The spread over the curve at which the note trades.", Spreads);
pub(super) static RESET_RATE: Param<Optional<RateOrHistory>> = Param::optional(
    "reset_rate",
    "The JIBAR set for the running period, without the margin; or JIBAR's history: date, rate.",
    JIBAR,
    "none",
);
pub(super) static FIRST_RATE: Param<Optional<Rates>> = Param::optional(
    "first_rate",
    "The first period's rate, with the margin in it.",
    Rates::RAND,
    "reset_rate plus issue_sprd",
);
pub(super) static ZERO_CRV: Param<ZeroNodes> = Param::required(
    "zero_crv",
    "The curve: dates, and zero rates or discount factors as crv_basis says.",
    ZeroNodes::ANY,
);
pub(super) static CRV_BASIS: Param<Switch<CurveBasis>> =
    Param::or("crv_basis", BASIS_HELP, CURVE_BASES, || {
        CurveBasis::Rates(RateBasis::Compounded(Frequency::Quarterly))
    });

/// Reads a listed note's dates. The terms whose defaults differ between families are read by the caller.
pub(super) fn listed_dates(
    args: &Arguments,
    rule: DateRule,
    books_closed: i32,
    calendar: Calendar,
) -> Result<ListedDates> {
    let (start, maturity) = (args.get(&D_ISSUE)?, args.get(&D_M)?);
    check_order((D_ISSUE.name, start), (D_M.name, maturity))?;
    let stubs = Stubs::Allowed {
        first_coupon: args.get(&D_F_CPN)?,
        last_regular_coupon: args.get_or_default(&D_L_CPN)?,
    };
    let schedule = ScheduleTerms { start, maturity, frequency: args.get(&FREQ)?, rule, stubs };
    args.warn(D_RUL.name, || slips::lost_month_ends(&schedule, MONTH_END_CURE));
    Ok(ListedDates { schedule, calendar, books_closed, delay: PaymentDelay::default() })
}

pub(super) fn trade_and_settlement(args: &Arguments) -> Result<(Date, Date)> {
    let settlement = args.get(&D_S)?;
    Ok((args.get(&D_TRADE)?.unwrap_or(settlement), settlement))
}

/// Warns of a running JIBAR, given or looked up, that is of the wrong size.
pub(super) fn check_running_jibar(args: &Arguments, rate: Rate) {
    args.warn(RESET_RATE.name, || Rates::RAND.warning(&rate));
}
