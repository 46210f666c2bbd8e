//! The parameters of the FINCAD family. Their names are FINCAD's.

use super::input_tables::{Amortisation, FixedPayments, FixedResets, PayPeriods, ResetPeriods};
use super::switches::{
    COMPOUNDINGS, CURVE_STATISTICS, DATE_TABLES, DateTable, EXCHANGES, Exchange, FLOW_TABLES, FlowTable,
    HISTORY_TABLES, MARGIN_STATISTICS, POSITIONS, STATISTICS, STUB_METHODS,
};
use crate::error::Field;
use crate::instrument::leg::{Compounding, Side, Statistic};
use crate::market::Rate;
pub(super) use crate::sheet::catalogue::common::{D_M, HEADERS, HL, INTRP};
use crate::sheet::param::Param;
use crate::sheet::read::{
    DATE_RULES, DAY_COUNTS, Dates, DiscountFactors, FREQUENCIES, FixingHistory, FrequencyPairs, Hours,
    Integers, Moments, Numbers, Optional, RateOrHistory, Rates, Selection, Spreads, Statistics, Switch,
};
use crate::sheet::text::{CountUnit, Notation};
use crate::time::{DateRule, DayCount, Frequency, StubResets};

const RULE_HELP: &str = "Business-day rule for payments: 1 none, 2 following, 3 preceding, 4 modified following; 5, 6, 7 \
                         end of month with none, following, preceding; or words.";
const RATE_COUNT_HELP: &str = "Day count of the forward rates, and of any discount margin.";
const COMPOUNDING_HELP: &str = "How a coupon's resets compound: 1 straight, 2 flat, 3 none.";
const PAY_HELP: &str =
    "Coupon periods: ID, effective date, terminating date, notional, and optionally margin and payment date.";
const RESETS_HELP: &str =
    "Reset periods: coupon's ID, reset date, effective date, terminating date, rate, and optionally margin.";
const PAYMENTS_HELP: &str = "Fixed payments, such as principal: date, amount.";
const TABLE_HELP: &str = "1 cash flows by date, 2 resets, 3 coupons.";

// Dates

pub(super) static D_V: Param<Moments> =
    Param::required("d_v", "Value date. A flow on this date is already paid.", Moments);
pub(super) static D_E: Param<Dates> = Param::required("d_e", "Effective date, when interest starts.", Dates);
pub(super) static D_T: Param<Dates> =
    Param::required("d_t", "Terminating date, before any move to a business day.", Dates);
pub(super) static D_F_CPN: Param<Optional<Dates>> = Param::optional(
    "d_f_cpn",
    "First coupon date, for a long or short first period.",
    Dates,
    "the first regular date after d_e",
);
pub(super) static D_L_CPN: Param<Optional<Dates>> = Param::optional(
    "d_l_cpn",
    "Last regular coupon date, for a long or short last period.",
    Dates,
    "no odd last period",
);
pub(super) static FREQ_PAY_RESET: Param<FrequencyPairs> = Param::required(
    "freq_pay_reset",
    "Payment and reset frequencies: a code (3 Q/Q, 9 S/M), or two of A, S, Q, M, B, W and D, as in S/M.",
    FrequencyPairs,
);
pub(super) static FREQ: Param<Switch<Frequency>> = Param::required(
    "freq",
    "Payment and reset frequency: 1 annual, 2 semi-annual, 3 quarterly, 4 monthly, 5 biweekly, 6 weekly, 7 daily.",
    FREQUENCIES,
);
pub(super) static D_RUL_PAY: Param<Switch<DateRule>> = Param::required("d_rul_pay", RULE_HELP, DATE_RULES);
pub(super) static D_RUL: Param<Switch<DateRule>> = Param::required("d_rul", RULE_HELP, DATE_RULES);
pub(super) static D_RUL_RESET: Param<Optional<Switch<DateRule>>> =
    Param::optional("d_rul_reset", "Business-day rule for reset periods.", DATE_RULES, "as d_rul_pay");
pub(super) static RESET_MKTDAYS: Param<Integers> = Param::or(
    "reset_mktdays",
    "Business days from a rate's setting to the start of its period. With 0, a start on a closed day is set on the business day before.",
    Integers(0..=260, CountUnit::BUSINESS_DAYS),
    || 0,
);
pub(super) static RESET_TIME: Param<Hours> = Param::or(
    "reset_time",
    "The hour at which a rate is set, 12 for noon. It matters only if d_v has a time of day.",
    Hours,
    || 0.0,
);
pub(super) static STUB_METHOD: Param<Switch<StubResets>> = Param::or(
    "stub_method",
    "An odd period is 1 compounding, split into resets, or 2 non-compounding, with one rate.",
    STUB_METHODS,
    || StubResets::Compounding,
);

// Amounts

pub(super) static POSITION: Param<Switch<Side>> =
    Param::or("position", "1 long, 2 short.", POSITIONS, || Side::Long);
pub(super) static CMPD_METH: Param<Switch<Compounding>> =
    Param::or("cmpd_meth", COMPOUNDING_HELP, COMPOUNDINGS, || Compounding::Straight);
pub(super) static NPA: Param<Numbers> =
    Param::or("npa", "Notional principal amount.", Numbers::AMOUNT, || 100.0);
pub(super) static ACC_PAY: Param<Switch<DayCount>> = Param::required(
    "acc_pay",
    "Day count of the interest: 1 act/365 fixed, 2 act/360, 4 30/360, another code that FRN_HELP lists, or words.",
    DAY_COUNTS,
);
pub(super) static ACC_RT: Param<Optional<Switch<DayCount>>> =
    Param::optional("acc_rt", RATE_COUNT_HELP, DAY_COUNTS, "as acc_pay");
pub(super) static MGN_PAY: Param<Rates> =
    Param::or("mgn_pay", "Margin over the compounded rate.", Rates::MARGIN, || Rate::ZERO);
pub(super) static MGN_RESET: Param<Rates> =
    Param::or("mgn_reset", "Margin over each reset rate.", Rates::MARGIN, || Rate::ZERO);
pub(super) static MGN: Param<Rates> =
    Param::or("mgn", "Margin over the floating rate.", Rates::MARGIN, || Rate::ZERO);
pub(super) static SCALE_FACTOR: Param<Numbers> = Param::or(
    "scale_factor",
    "Multiplies each fixing and forward rate before any margin is added.",
    Numbers::new(Notation::Fraction, -10.0..=10.0, "a factor from -10 to 10, such as 0.67 or 67%"),
    || 1.0,
);
pub(super) static ASSET: Param<Switch<Exchange>> = Param::or(
    "asset",
    "Exchange of principal: 1 none, 2 at both the start and maturity, 3 at maturity.",
    EXCHANGES,
    || Exchange::AtMaturity,
);
pub(super) static REDEMP_VAL: Param<Numbers> = Param::or(
    "redemp_val",
    "What is repaid at maturity per 100 of notional. 0 is nothing.",
    Numbers::PER_HUNDRED,
    || 100.0,
);
pub(super) static FRN_TBL: Param<Amortisation> = Param::required(
    "frn_tbl",
    "Amortisation: date, the notional up to that date, and the principal paid on it.",
    Amortisation,
);

// Freestyle legs

pub(super) static FLLEG_PAY: Param<PayPeriods> = Param::required("flleg_pay", PAY_HELP, PayPeriods);
pub(super) static FLLEG_R_RATE: Param<ResetPeriods> =
    Param::required("flleg_r_rate", RESETS_HELP, ResetPeriods);
pub(super) static FLLEG_FIXPAY: Param<Optional<FixedPayments>> =
    Param::optional("flleg_fixpay", PAYMENTS_HELP, FixedPayments, "none");
pub(super) static FS_ACC_RT: Param<Switch<DayCount>> = Param::required("acc_rt", RATE_COUNT_HELP, DAY_COUNTS);
pub(super) static PAY_TB: Param<PayPeriods> = Param::required("pay_tb", PAY_HELP, PayPeriods);
pub(super) static RESET_TB: Param<ResetPeriods> = Param::required("reset_tb", RESETS_HELP, ResetPeriods);
pub(super) static FIXEDPAY_TB: Param<Optional<FixedPayments>> =
    Param::optional("fixedpay_tb", PAYMENTS_HELP, FixedPayments, "none");
pub(super) static METHOD: Param<Switch<Compounding>> =
    Param::or("method", COMPOUNDING_HELP, COMPOUNDINGS, || Compounding::Straight);

// The market

pub(super) static FIXED_RESET_TBL: Param<Optional<FixedResets>> = Param::optional(
    "fixed_reset_tbl",
    "Rates already set: ID, reset date, effective date, terminating date, rate; or a history of date and rate; or one rate.",
    FixedResets,
    "none",
);
pub(super) static RATE_RESET: Param<Optional<RateOrHistory>> = Param::optional(
    "rate_reset",
    "The rate set for the running period, without the margin; or a history of date and rate.",
    RateOrHistory(Rates::USUAL, FixingHistory::new(Field::KnownRates)),
    "none",
);
pub(super) static DF_CRV_ACC: Param<DiscountFactors> = Param::required(
    "df_crv_acc",
    "The curve that gives forward rates: dates and discount factors.",
    DiscountFactors,
);
pub(super) static DF_CRV_DISC: Param<Optional<DiscountFactors>> = Param::optional(
    "df_crv_disc",
    "The curve that discounts: dates and discount factors.",
    DiscountFactors,
    "as df_crv_acc",
);
pub(super) static DISCOUNT_MARGIN: Param<Spreads> = Param::required(
    "discount_margin",
    "Margin over the discounting curve's forward rates, such as 0.2% or 20bp.",
    Spreads,
);
pub(super) static DIRTY_PRICE: Param<Numbers> = Param::required(
    "dirty_price",
    "The value with accrued interest, for the whole notional, and negative if short.",
    Numbers::PRICE,
);

// Results

pub(super) static STAT: Param<Statistics<Statistic>> = Param::or(
    "stat",
    "1 fair value, 2 accrued, 3 their sum, 4 to 9 yields, 10 to 16 dates and counts, 17 to 19 risk, 20 to 22 current terms; \
     a list of them; or all.",
    Statistics::of(CURVE_STATISTICS),
    || Selection::only(Statistic::FairValue),
);
pub(super) static DM_STAT: Param<Statistics<Statistic>> = Param::or(
    "stat",
    "1 fair value, 2 accrued, 3 their sum, 4 to 9 yields, 10 to 16 dates and counts, 17 to 19 risk, 20 to 22 current terms, \
     23 spread duration; a list of them; or all.",
    Statistics::new(&STATISTICS),
    || Selection::only(Statistic::FairValue),
);
pub(super) static SPRD_STAT: Param<Statistics<Statistic>> = Param::or(
    "stat",
    "1 fair value, 2 accrued, 3 discount margin, 4 to 9 yields, 10 to 16 dates and counts, 17 to 19 risk, 20 to 22 current \
     terms, 23 spread duration; a list of them; or all.",
    Statistics::new(&MARGIN_STATISTICS),
    || Selection::only(Statistic::DiscountMargin),
);
pub(super) static TABLE_TYPE: Param<Switch<FlowTable>> =
    Param::or("table_type", TABLE_HELP, FLOW_TABLES, || FlowTable::CashFlows);
pub(super) static HISTORY_TABLE: Param<Switch<FlowTable>> =
    Param::or("table_type", TABLE_HELP, HISTORY_TABLES, || FlowTable::CashFlows);
pub(super) static DATE_TABLE: Param<Switch<DateTable>> = Param::or(
    "table_type",
    "1 unpaid coupon periods, 2 all their resets, 3 the active resets, which need a rate.",
    DATE_TABLES,
    || DateTable::Payments,
);
