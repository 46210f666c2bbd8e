//! The parameters that only the overnight-rate functions have.

use crate::error::Field;
use crate::market::{Averaging, Index, JIBAR_CESSATION, SOFR, SONIA, ZARONIA};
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
const AVERAGINGS: Switch<Averaging> = Switch::new(&[
    (Choice::word("compound", &["compounded", "compounding", "compounded daily"]), Averaging::Compound),
    (Choice::word("simple", &["simple average", "arithmetic", "weighted average"]), Averaging::Simple),
]);
const TENORS: Switch<i32> = Switch::new(&[
    (tenor(1, "one month", &["1M", "1 month"]), 1),
    (tenor(3, "three months", &["3M", "3 months"]), 3),
    (tenor(6, "six months", &["6M", "6 months"]), 6),
    (tenor(9, "nine months", &["9M", "9 months"]), 9),
    (tenor(12, "twelve months", &["12M", "12 months", "1Y"]), 12),
]);

const fn tenor(months: u32, name: &'static str, aliases: &'static [&'static str]) -> Choice {
    Choice::coded(months, name, aliases).assuming("ISDA's window for this tenor is inferred")
}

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
pub(super) static AVERAGING: Param<Switch<Averaging>> = Param::or(
    "averaging",
    "compound, or simple for the average of the days' rates, each weighted by its days.",
    AVERAGINGS,
    || Averaging::Compound,
);
pub(super) static DAILY_FLOOR: Param<Optional<Rates>> = Param::optional(
    "daily_floor",
    "The least that each day's overnight rate can be. It has no option value.",
    Rates::USUAL,
    "none",
);
pub(super) static MAX_GAP: Param<Integers> = Param::or(
    "max_gap",
    "So many business days in a row may lack a fixing, and take the last one before them. Days after the table's \
     last rate never do.",
    BUSINESS_DAYS,
    || 0,
);
pub(super) static PAY_DELAY: Param<Integers> = Param::or(
    "pay_delay",
    "Business days from a period's end to its payment. The principal is as late, unless last_lockout is given.",
    Integers(0..=15, CountUnit::BUSINESS_DAYS),
    || 0,
);
pub(super) static LAST_LOCKOUT: Param<Optional<Integers>> = Param::optional(
    "last_lockout",
    "The lockout in the last period only. With it, even as 0, the last coupon and the principal are paid at maturity \
     whatever pay_delay is.",
    BUSINESS_DAYS,
    "as lockout",
);
pub(super) static FIX_HL: Param<Optional<Holidays>> = Param::optional(
    "fix_hl",
    "The days on which the rate is not published, as a calendar or a list. hl then sets only the coupon dates.",
    Holidays,
    "as hl",
);
pub(super) static D_RESET: Param<Dates> = Param::required(
    "d_start",
    "The period's first day, when JIBAR would have been set. A closed day is set on the business day before.",
    Dates,
);
pub(super) static D_PAY: Param<Dates> = Param::required("d_pay", "The period's payment date.", Dates);
pub(super) static MONTHS: Param<Switch<i32>> =
    Param::or("months", "JIBAR's tenor: 1, 3, 6, 9 or 12.", TENORS, || 3);
