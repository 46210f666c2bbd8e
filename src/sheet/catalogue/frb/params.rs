//! The parameters of the FRB functions that price a bond.

use crate::error::Result;
use crate::instrument::frb::{CouponTerms, SpreadMethod};
use crate::sheet::arguments::Arguments;
use crate::sheet::catalogue::common::D_M;
use crate::sheet::param::Param;
use crate::sheet::read::{
    Choice, DAY_COUNTS, Dates, Numbers, Optional, PAYMENTS_A_YEAR, Rates, Selection, Spreads, Statistics,
    Switch, YesNo, ZeroNodes,
};
use crate::sheet::slips;
use crate::sheet::text::{CountUnit, Notation};
use crate::time::{DayCount, Frequency};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum MarketStatistic {
    AllIn,
    Clean,
    Accrued,
    Duration,
    SpreadDuration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CurveStatistic {
    AllIn,
    Clean,
    Accrued,
    FirstCoupon,
}

const ALL_IN: Choice = Choice::word("all_in", &["dirty", "full"]);
const CLEAN: Choice = Choice::word("clean", &[]);
const ACCRUED: Choice = Choice::word("accrued", &["accrued interest"]);

const MARKET_STATISTICS: &[(Choice, MarketStatistic)] = &[
    (ALL_IN, MarketStatistic::AllIn),
    (CLEAN, MarketStatistic::Clean),
    (ACCRUED, MarketStatistic::Accrued),
    (Choice::word("duration", &[]), MarketStatistic::Duration),
    (Choice::word("spread_duration", &[]), MarketStatistic::SpreadDuration),
];
const CURVE_STATISTICS: &[(Choice, CurveStatistic)] = &[
    (ALL_IN, CurveStatistic::AllIn),
    (CLEAN, CurveStatistic::Clean),
    (ACCRUED, CurveStatistic::Accrued),
    (Choice::word("first_coupon", &[]), CurveStatistic::FirstCoupon),
];
const SPREAD_METHODS: Switch<SpreadMethod> = Switch::new(&[
    (Choice::word("added", &[]), SpreadMethod::Added),
    (Choice::word("separate", &[]), SpreadMethod::Separate),
]);

pub(super) static COUPON: Param<Rates> =
    Param::required("coupon", "The current coupon rate, with the contracted spread in it.", Rates::USUAL);
pub(super) static BENCHMARK: Param<Rates> =
    Param::required("benchmark", "The benchmark's current rate.", Rates::USUAL);
pub(super) static CONTRACTED_SPRD: Param<Rates> =
    Param::required("contracted_sprd", "The spread that the coupons pay over the benchmark.", Rates::MARGIN);
pub(super) static DESIRED_SPRD: Param<Spreads> = Param::required(
    "desired_sprd",
    "The spread over the benchmark that the market asks now: the discount margin.",
    Spreads,
);
pub(super) static PRICE: Param<Numbers> =
    Param::required("price", "The price per 100.", Numbers::PER_HUNDRED);
pub(super) static FREQ: Param<Switch<Frequency>> =
    Param::or("freq", "Coupons a year: 1, 2, 4 or 12, or a word.", PAYMENTS_A_YEAR, || Frequency::SemiAnnual);
pub(super) static D_NEXT_RESET: Param<Optional<Dates>> = Param::optional(
    "d_next_reset",
    "The coupon date up to which the current coupon is paid.",
    Dates,
    "the next coupon date",
);
pub(super) static ACC: Param<Switch<DayCount>> =
    Param::or("acc", "Day count: a code, or words such as act/360.", DAY_COUNTS, || {
        DayCount::Thirty360European
    });
pub(super) static STUB_RATE: Param<Optional<Rates>> = Param::optional(
    "stub_rate",
    "The rate that discounts to the next coupon, before the desired spread.",
    Rates::USUAL,
    "the benchmark",
);
pub(super) static MONTH_END: Param<YesNo> = Param::or(
    "month_end",
    "TRUE keeps the coupons of a month-end maturity on month ends: a bond due on 30 June then pays on 31 December.",
    YesNo,
    || false,
);
pub(super) static RESET_FREQ: Param<Optional<Switch<Frequency>>> = Param::optional(
    "reset_freq",
    "Resets a year, counted back from maturity: 1 resets on its anniversaries. It serves where d_next_reset is omitted.",
    PAYMENTS_A_YEAR,
    "as freq",
);
pub(super) static ZERO_CRV: Param<ZeroNodes> = Param::required(
    "zero_crv",
    "Dates and zero rates: simple under a year, and semi-annual from a year on.",
    ZeroNodes::ANY,
);
pub(super) static SPRD_METH: Param<Switch<SpreadMethod>> = Param::or(
    "sprd_meth",
    "added puts the desired spread on the zero rate. separate is only for reproducing the paper's third table: it understates the spread's effect.",
    SPREAD_METHODS,
    || SpreadMethod::Added,
);
pub(super) static YEARS: Param<Numbers> = Param::required(
    "years",
    "Years to maturity, a whole number of coupon periods.",
    Numbers::new(Notation::PerHundred, 0.0..=300.0, "up to 300 years").counting(CountUnit::YEARS),
);
pub(super) static STAT: Param<Statistics<MarketStatistic>> = Param::or(
    "stat",
    "all_in, clean, accrued, duration or spread_duration; a list of them; or all.",
    Statistics::new(MARKET_STATISTICS),
    || Selection::only(MarketStatistic::AllIn),
);
pub(super) static CURVE_STAT: Param<Statistics<CurveStatistic>> = Param::or(
    "stat",
    "all_in, clean, accrued, or first_coupon for the price from the current coupon alone; a list of them; or all.",
    Statistics::new(CURVE_STATISTICS),
    || Selection::only(CurveStatistic::AllIn),
);

pub(super) fn coupon_terms(args: &Arguments) -> Result<CouponTerms> {
    let (maturity, frequency) = (args.get(&D_M)?, args.get(&FREQ)?);
    args.warn(MONTH_END.name, || {
        slips::short_month_end(maturity, frequency, "give TRUE if the bond pays on month ends, or else FALSE")
            .filter(|_| !args.is_given(&MONTH_END))
    });
    Ok(CouponTerms {
        maturity,
        frequency,
        end_of_month: args.get(&MONTH_END)?,
        day_count: args.get_or_default(&ACC)?,
    })
}
