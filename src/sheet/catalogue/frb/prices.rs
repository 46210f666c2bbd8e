//! The FRB functions that price a bond.

use crate::error::{Error, Result, require};
use crate::market::{CurveBasis, RateBasis};
use crate::pricing::frb::{
    Coupons, CurveFlow, CurveTerms, MarketBond, MarketTerms, SpreadMethod, issue_price,
};
use crate::pricing::spread::{SpreadPriced, check_discounts};
use crate::sheet::Value;
use crate::sheet::catalogue::common::{D_M, D_S, HEADERS, PRICE_TYPE, check_order};
use crate::sheet::catalogue::zero_curves::checked;
use crate::sheet::param::{Arguments, Param};
use crate::sheet::read::{
    CURVE_BASES, Choice, DAY_COUNTS, Dates, Numbers, Optional, PAYMENTS_A_YEAR, Rates, Reader, Selection,
    Spreads, Statistics, Switch, YesNo, ZeroNodes,
};
use crate::sheet::slips;
use crate::sheet::spill::{self, row};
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

fn coupons(args: &Arguments) -> Result<Coupons> {
    let (settlement, maturity) = (args.get(&D_S)?, args.get(&D_M)?);
    check_order((D_S.name, settlement), (D_M.name, maturity))?;
    let frequency = args.get(&FREQ)?;
    args.warn(MONTH_END.name, || {
        slips::short_month_end(maturity, frequency, "give TRUE if the bond pays on month ends, or else FALSE")
            .filter(|_| !args.is_given(&MONTH_END))
    });
    Ok(Coupons::new(settlement, maturity, frequency, args.get(&MONTH_END)?, args.get(&ACC)?))
}

fn bond(args: &Arguments) -> Result<MarketBond> {
    let (coupons, current_coupon, benchmark) = (coupons(args)?, args.get(&COUPON)?, args.get(&BENCHMARK)?);
    let by_frequency = args.get(&RESET_FREQ)?.map(|resets| coupons.next_reset(resets)).transpose()?;
    let (contracted_spread, next_reset) =
        (args.get(&CONTRACTED_SPRD)?, args.get(&D_NEXT_RESET)?.or(by_frequency));
    let stub_rate = args.get(&STUB_RATE)?.unwrap_or(benchmark);
    MarketTerms { coupons, current_coupon, next_reset, benchmark, stub_rate, contracted_spread }.resolve()
}

pub(super) fn price(args: &Arguments) -> Result<Value> {
    let (bond, spread) = (bond(args)?, args.get(&DESIRED_SPRD)?);
    let all_in = bond.all_in(spread, DESIRED_SPRD.name)?;
    args.get(&STAT)?.spill(|statistic| {
        Ok(Value::Number(match statistic {
            MarketStatistic::AllIn => all_in,
            MarketStatistic::Clean => all_in - bond.accrued(),
            MarketStatistic::Accrued => bond.accrued(),
            MarketStatistic::Duration => bond.duration(spread),
            MarketStatistic::SpreadDuration => bond.spread_duration(spread)?,
        }))
    })
}

pub(super) fn spread(args: &Arguments) -> Result<Value> {
    let bond = bond(args)?;
    let all_in = args.get(&PRICE_TYPE)?.all_in(args.get(&PRICE)?, bond.accrued());
    let spread = bond.spread_from_all_in(all_in, PRICE.name)?;
    args.warn(PRICE.name, || slips::price_far_from_par(spread));
    Ok(spread.into())
}

pub(super) fn cash_flows(args: &Arguments) -> Result<Value> {
    let (bond, spread) = (bond(args)?, args.get(&DESIRED_SPRD)?);
    bond.all_in(spread, DESIRED_SPRD.name)?;
    let rows = bond.discounted(spread).map(|(flow, factor)| {
        let total = flow.coupon + flow.principal;
        row![flow.date, flow.years, flow.rate, flow.coupon, flow.principal, total, factor, total * factor]
    });
    let headings = ["Date", "Years", "Coupon rate", "Coupon", "Principal", "Total", "Discount factor", "PV"];
    Ok(spill::table(args.get(&HEADERS)?, headings, rows))
}

fn bond_on_curve(args: &Arguments) -> Result<(CurveTerms, Vec<CurveFlow>)> {
    let terms = CurveTerms {
        settlement: args.get(&D_S)?,
        coupons: coupons(args)?,
        current_coupon: args.get(&COUPON)?,
        contracted_spread: args.get(&CONTRACTED_SPRD)?,
        desired_spread: args.get(&DESIRED_SPRD)?,
        method: args.get(&SPRD_METH)?,
    };
    let (listed, simple) = (args.get(&ZERO_CRV)?, CurveBasis::Rates(RateBasis::Simple));
    let usable = [simple, CurveBasis::Rates(RateBasis::Compounded(Frequency::SemiAnnual))];
    if let Some(basis) = listed.basis_in_heading.filter(|basis| !usable.contains(basis)) {
        return Err(Error::unreadable(format!(
            "zero_crv: the heading says {}; give rates that are simple under a year, and semi-annual from a year on.",
            CURVE_BASES.describe(&basis)
        )));
    }
    let curve = checked(args, listed, simple, ZERO_CRV.name, terms.settlement)?;
    let flows = terms.flows(&curve)?;
    Ok((terms, flows))
}

pub(super) fn price_on_curve(args: &Arguments) -> Result<Value> {
    let (terms, flows) = bond_on_curve(args)?;
    let all_in: f64 = flows.iter().map(CurveFlow::present_value).sum();
    let accrued = terms.coupons.accrued(terms.current_coupon);
    args.get(&CURVE_STAT)?.spill(|statistic| {
        Ok(Value::Number(match statistic {
            CurveStatistic::AllIn => all_in,
            CurveStatistic::Clean => all_in - accrued,
            CurveStatistic::Accrued => accrued,
            CurveStatistic::FirstCoupon => flows[0].value_with_par(),
        }))
    })
}

pub(super) fn cash_flows_on_curve(args: &Arguments) -> Result<Value> {
    let (_, flows) = bond_on_curve(args)?;
    let rows = flows.iter().map(|flow| {
        row![
            flow.date,
            flow.years,
            flow.zero_rate,
            flow.benchmark,
            flow.coupon_rate,
            flow.coupon,
            flow.principal,
            flow.coupon + flow.principal,
            flow.discount_factor,
            flow.present_value()
        ]
    });
    #[rustfmt::skip]
    let headings = [
        "Date", "Years", "Zero rate", "Forward rate", "Coupon rate", "Coupon", "Principal", "Total",
        "Discount factor", "PV",
    ];
    Ok(spill::table(args.get(&HEADERS)?, headings, rows))
}

pub(super) fn price_at_issue(args: &Arguments) -> Result<Value> {
    let (benchmark, contracted, desired) =
        (args.get(&BENCHMARK)?, args.get(&CONTRACTED_SPRD)?, args.get(&DESIRED_SPRD)?);
    let (years, frequency) = (args.get(&YEARS)?, args.get(&FREQ)?);
    let periods = (years * frequency.per_year()).round();
    require!(
        periods >= 1.0 && (years * frequency.per_year() - periods).abs() < 1e-9,
        "years: {years} is not one or more whole coupon periods; use FRB_P between coupon dates."
    );
    let price = issue_price(benchmark, contracted, desired, periods as u32, frequency);
    check_discounts(price.is_finite(), desired, DESIRED_SPRD.name)?;
    Ok(price.into())
}
