//! The switches that only the FINCAD family has.

use crate::instrument::leg::{Compounding, Side, Statistic};
use crate::sheet::read::{Choice, Switch};
use crate::time::{Frequency, StubResets};

pub(super) const POSITIONS: Switch<Side> = Switch::new(&[
    (Choice::coded(1, "long", &["buy", "receive"]), Side::Long),
    (Choice::coded(2, "short", &["sell", "pay"]), Side::Short),
]);

pub(super) const COMPOUNDINGS: Switch<Compounding> = Switch::new(&[
    (Choice::coded(1, "straight", &["straight compounding"]), Compounding::Straight),
    (Choice::coded(2, "flat", &["flat compounding"]), Compounding::Flat),
    (Choice::coded(3, "none", &["no compounding", "simple"]), Compounding::None),
]);

pub(super) const STUB_METHODS: Switch<StubResets> = Switch::new(&[
    (Choice::inferred(1, "compounding", &["compounding stub"]), StubResets::Compounding),
    (Choice::inferred(2, "non-compounding", &["non-compounding stub", "no compounding"]), StubResets::Single),
]);

/// When the notional changes hands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exchange {
    Never,
    AtBothEnds,
    AtMaturity,
}

pub(super) const EXCHANGES: Switch<Exchange> = Switch::new(&[
    (Choice::coded(1, "none", &["no exchange", "no exchange of principal"]), Exchange::Never),
    (
        Choice::coded(2, "both", &["start and maturity", "effective and maturity", "both ends"]),
        Exchange::AtBothEnds,
    ),
    (Choice::coded(3, "maturity", &["at maturity", "principal at maturity"]), Exchange::AtMaturity),
]);

/// The tables of the cash-flow functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FlowTable {
    CashFlows,
    Resets,
    Coupons,
}

pub(super) const FLOW_TABLES: Switch<FlowTable> = Switch::new(&[
    (Choice::coded(1, "cash flows", &["cash flow", "cash flow table"]), FlowTable::CashFlows),
    (Choice::coded(2, "resets", &["reset", "reset table"]), FlowTable::Resets),
    (Choice::coded(3, "coupons", &["coupon", "extended", "extended cash flows"]), FlowTable::Coupons),
]);

const HISTORY_COLUMNS: &str = "the columns of the historical table are inferred";

pub(super) const HISTORY_TABLES: Switch<FlowTable> = Switch::new(HISTORY_CHOICES);
const HISTORY_CHOICES: &[(Choice, FlowTable)] = &[
    (FLOW_TABLES.choices[0].0.assuming(HISTORY_COLUMNS), FlowTable::CashFlows),
    (FLOW_TABLES.choices[1].0.assuming(HISTORY_COLUMNS), FlowTable::Resets),
    (FLOW_TABLES.choices[2].0.assuming(HISTORY_COLUMNS), FlowTable::Coupons),
];

/// The tables of the date generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum DateTable {
    Payments,
    Resets,
    ActiveResets,
}

const DATE_COLUMNS: &str = "this table's code and columns are inferred";

pub(super) const DATE_TABLES: Switch<DateTable> = Switch::new(&[
    (Choice::coded(1, "payment periods", &["payments"]).assuming(DATE_COLUMNS), DateTable::Payments),
    (Choice::coded(2, "all resets", &["resets"]).assuming(DATE_COLUMNS), DateTable::Resets),
    (Choice::coded(3, "active resets", &["active"]), DateTable::ActiveResets),
]);

pub(super) const STATISTICS: [(Choice, Statistic); 23] = [
    (Choice::coded(1, "fair value", &["clean"]), Statistic::FairValue),
    (Choice::coded(2, "accrued interest", &["accrued"]), Statistic::Accrued),
    (Choice::coded(3, "value with accrued", &["all_in", "dirty", "dirty price"]), Statistic::DirtyValue),
    (Choice::coded(4, "annual yield", &[]), Statistic::Yield(Frequency::Annual)),
    (Choice::coded(5, "semi-annual yield", &[]), Statistic::Yield(Frequency::SemiAnnual)),
    (Choice::coded(6, "quarterly yield", &[]), Statistic::Yield(Frequency::Quarterly)),
    (Choice::coded(7, "monthly yield", &[]), Statistic::Yield(Frequency::Monthly)),
    (Choice::coded(8, "money-market yield act/365", &[]), Statistic::MoneyMarketYield(365)),
    (Choice::coded(9, "money-market yield act/360", &[]), Statistic::MoneyMarketYield(360)),
    (Choice::coded(10, "next cash flow date", &[]), Statistic::NextFlowDate),
    (Choice::coded(11, "previous cash flow date", &[]), Statistic::PreviousFlowDate),
    (Choice::coded(12, "days to maturity", &[]), Statistic::DaysToMaturity),
    (Choice::coded(13, "years to maturity", &[]), Statistic::YearsToMaturity),
    (Choice::coded(14, "days to next cash flow", &[]), Statistic::DaysToNextFlow),
    (Choice::coded(15, "days accrued", &[]), Statistic::DaysAccrued),
    (Choice::coded(16, "remaining cash flows", &[]), Statistic::RemainingFlows),
    (Choice::coded(17, "basis point value", &["BPV"]), Statistic::BasisPointValue),
    (Choice::coded(18, "modified duration", &["mod_duration"]), Statistic::ModifiedDuration),
    (Choice::coded(19, "convexity", &[]), Statistic::Convexity),
    (Choice::coded(20, "current coupon", &[]), Statistic::CurrentCoupon),
    (Choice::coded(21, "current reset", &[]), Statistic::CurrentReset),
    (Choice::coded(22, "current notional", &[]), Statistic::CurrentNotional),
    (Choice::coded(23, "spread duration", &[]), Statistic::SpreadDuration),
];

/// Without a discount margin there is no spread duration.
pub(super) const CURVE_STATISTICS: Switch<Statistic> = Switch::new(WITHOUT_MARGIN).refusing(NEEDING_MARGIN);
const WITHOUT_MARGIN: &[(Choice, Statistic)] = STATISTICS.split_at(22).0;
const NEEDING_MARGIN: &[(Choice, &str)] = &[(
    STATISTICS[22].0,
    "is the spread duration, which needs a discount margin; use FRN_DM_P or FRN_DGEN_DM_P.",
)];

/// Where the value is given, the third statistic is the margin.
pub(super) const MARGIN_STATISTICS: [(Choice, Statistic); 23] = {
    let mut statistics = STATISTICS;
    statistics[2] =
        (Choice::coded(3, "discount margin", &["margin", "spread", "DM"]), Statistic::DiscountMargin);
    statistics
};
