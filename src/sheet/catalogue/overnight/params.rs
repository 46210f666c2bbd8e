//! The parameters that only the overnight-rate functions have.

use crate::error::Field;
use crate::market::{Index, JIBAR_CESSATION, SOFR, SONIA, ZARONIA};
use crate::sheet::catalogue::listed::{BOOKS_CLOSED_DAYS, BOOKS_HELP, RULE_HELP};
use crate::sheet::param::Param;
use crate::sheet::read::{
    Choice, DATE_RULES, Dates, FixingHistory, Holidays, Integers, Optional, Rates, Switch, YesNo, ZeroNodes,
};
use crate::sheet::text::CountUnit;
use crate::time::{DateRule, Roll};

const INDICES: Switch<&Index> = Switch::new(INDEX_NAMES);
const INDEX_NAMES: &[(Choice, &Index)] = &[
    (Choice::word("ZARONIA", &[]), &ZARONIA),
    (Choice::word("SOFR", &[]), &SOFR),
    (Choice::word("SONIA", &[]), &SONIA),
];
const BUSINESS_DAYS: Integers = Integers(0..=60, CountUnit::BUSINESS_DAYS);

pub(super) static D_START: Param<Dates> = Param::required(
    "d_start",
    "The period's first day. A closed day earns the rate of the business day before.",
    Dates,
);
pub(super) static D_END: Param<Dates> =
    Param::required("d_end", "The period's end, which itself earns no interest.", Dates);
pub(super) static ALL_FIXINGS: Param<FixingHistory> = Param::required(
    "fixings",
    "The overnight rate's history: the date that each rate is for, and the rate.",
    FixingHistory::new(Field::Fixings),
);
pub(super) static FIXINGS: Param<Optional<FixingHistory>> = Param::optional(
    "fixings",
    "The overnight rate's history: date, rate. Each day before the trade date that an unpaid coupon observes needs one.",
    FixingHistory::new(Field::Fixings),
    "none",
);
pub(super) static INDEX: Param<Switch<&Index>> =
    Param::or("index", "ZARONIA or SONIA (act/365), or SOFR (act/360).", INDICES, || &ZARONIA);
pub(super) static LOOKBACK: Param<Integers> =
    Param::or("lookback", "Each day takes the rate of so many business days earlier.", BUSINESS_DAYS, || 5);
pub(super) static OBS_SHIFT: Param<YesNo> =
    Param::or("obs_shift", "TRUE moves the weights and the day total back with the rates.", YesNo, || false);
pub(super) static LOCKOUT: Param<Integers> = Param::or(
    "lockout",
    "So many business days at the end repeat the rate of the day before them.",
    BUSINESS_DAYS,
    || 0,
);
pub(super) static DECIMALS: Param<Optional<Integers>> = Param::optional(
    "decimals",
    "Places to which a fully fixed rate is rounded, as a decimal: 6 gives 7.1513%. 15 leaves it as it is.",
    Integers(0..=15, CountUnit::DECIMAL_PLACES),
    "6 for ZARONIA, else no rounding",
);
pub(super) static FLOOR: Param<Optional<Rates>> = Param::optional(
    "floor",
    "The least that a period's reference rate can be, before the margin. It has no option value.",
    Rates::USUAL,
    "none",
);
pub(super) static INDEX_HL: Param<Optional<Holidays>> = Param::optional(
    "hl",
    "Holidays: a list of dates, a calendar (ZA, SOFR, US, UK, TARGET, or a union such as ZA+UK), or both.",
    Holidays,
    "ZA for ZARONIA, else weekends only",
);
pub(super) static INDEX_BOOKS_CLOSED: Param<Optional<Integers>> =
    Param::optional("books_closed", BOOKS_HELP, BOOKS_CLOSED_DAYS, "5 for ZARONIA, else 0");
pub(super) static INDEX_D_RUL: Param<Switch<DateRule>> =
    Param::or("d_rul", RULE_HELP, DATE_RULES, || DateRule::plain(Roll::ModifiedFollowing));
pub(super) static ADJ_SPRD: Param<Rates> = Param::required(
    "adj_sprd",
    "The fixed spread added to compounded ZARONIA, reported as 16.19bp for three-month JIBAR.",
    Rates::new(-0.05..=0.05, 0.0..0.01),
);
pub(super) static JIBAR_CRV: Param<Optional<ZeroNodes>> = Param::optional(
    "jibar_crv",
    "The curve for JIBAR resets that are still to come, on the same basis as zero_crv.",
    ZeroNodes::ANY,
    "zero_crv's forward rates plus adj_sprd",
);
pub(super) static D_CESSATION: Param<Dates> =
    Param::or("d_cessation", "The date of JIBAR's last fixing.", Dates, || JIBAR_CESSATION);
