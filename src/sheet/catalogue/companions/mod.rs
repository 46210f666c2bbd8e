//! FINCAD's date, rate and curve functions, with which a floating-note workbook makes its inputs.

mod dates;
mod interpolation;
mod quotes;
mod rates;
mod readers;
mod swap_curve;
mod switches;

use dates::*;
use interpolation::*;
use rates::*;
use swap_curve::*;

use super::common::{D_V, HL};
use super::declare;

const SPAN: &str = "d_e=2027-01-15; d_t=2027-07-15; acc=2; hl=ZA; adj_units=1; d_rul=1";
const RATE: &str = "rate_ann=0.07; rate_from=0.07; df=0.966; rate_basis=7; acc_rate=1; rate_basis_from=7; acc_from=1; \
    rate_basis_to=6; acc_to=1; df_crv=2027-01-04,1|2028-01-04,0.93|2029-01-04,0.86; intrp=3";
const QUOTES: &str = "d_v=2027-01-15; cash_crv=2027-01-15,2027-04-15,0.068,7,1,1|2027-01-15,2027-07-15,0.069,7,1,1; \
    fut_crv=0; swp_crv=2027-01-15,2028-01-15,0.07,2,1,4,1|2027-01-15,2029-01-15,0.072,2,1,4,1; boot_swap=1; boot_intrp=3; \
    method_boot=1; fut_splice=1; rate_basis=1; acc_rate=1; hl=ZA; method_gen=2; min_years=0; extend_method=1; sprd=0; \
    sprdtype=1; table_type=3";

macro_rules! list {
    ($then:ident) => { $then! { Legacy;
        aaDateAdjust(D_TO_ADJ, NUM_UNITS, ADJ_UNITS, D_RUL, HL) {
            body: adjust,
            help: "A date moved by so many business days, days, weeks, months or years, and then by a date rule.",
            example: ["d_to_adj=2027-01-15; num_units=2; adj_units=4; d_rul=4; hl=ZA"],
        }
        aaDateCount(D_E, D_T, COUNT_UNITS, COUNT_RULE, HL) {
            body: count,
            help: "The whole units between two dates. In business days it is the fewest steps that reach or pass d_t.",
            example: [SPAN],
        }
        aaDateSerial(YEAR, MONTH, DAY) {
            body: serial,
            help: "The date with that year, month and day, as Excel's DATE gives it.",
            example: ["year=2027; month=1; day=15"],
        }
        aaYear(D) {
            body: |args| Ok(args.get(&D)?.ymd().year.into()),
            help: "A date's year.",
            example: ["d=2027-01-15"],
        }
        aaMonth(D) {
            body: |args| Ok(f64::from(args.get(&D)?.ymd().month).into()),
            help: "A date's month, from 1 to 12.",
            example: ["d=2027-01-15"],
        }
        aaDay(D) {
            body: |args| Ok(f64::from(args.get(&D)?.ymd().day).into()),
            help: "A date's day of the month.",
            example: ["d=2027-01-15"],
        }
        aaAccrual_days(D_E, D_T, ACC) {
            body: |args| accrual_days(args, args.get(&ACC)?),
            help: "The days between two dates, as a day count counts them.",
            example: [SPAN],
        }
        aaAccrual_factor(D_E, D_T, ACC) {
            body: |args| accrual_factor(args, args.get(&ACC)?),
            help: "The fraction of a year between two dates. act/act ISMA counts whole years back from d_t.",
            example: [SPAN],
        }
        aaAccrual_days_act252(D_E, D_T, HL_252) {
            body: |args| accrual_days(args, crate::time::DayCount::Business252),
            help: "The business days from d_e, which counts, to d_t, which does not.",
            example: [SPAN],
        }
        aaAccrual_factor_act252(D_E, D_T, HL_252) {
            body: |args| accrual_factor(args, crate::time::DayCount::Business252),
            help: "The business days from d_e, which counts, to d_t, which does not, over 252.",
            example: [SPAN],
        }
        aaConvert_cmpd(FREQ_TO, RATE_FROM, FREQ_FROM) {
            body: recompound,
            help: "A rate at another compounding frequency, with the same growth in a year. The wanted frequency comes first.",
            example: ["freq_to=1; rate_from=0.07; freq_from=3"],
        }
        aaConvert_cmpd2(D_E, D_T, RATE_FROM, RATE_BASIS_FROM, ACC_FROM, RATE_BASIS_TO, ACC_TO) {
            body: requote,
            help: "A rate on another basis and day count, with the same discount factor from d_e to d_t.",
            example: [SPAN, RATE],
        }
        aaConvertR_DF(D_E, D_T, RATE_ANN, RATE_BASIS, ACC_RATE) {
            body: factor_from_rate,
            help: "The discount factor from d_e to d_t at a rate.",
            example: [SPAN, RATE],
        }
        aaConvertDF_R(D_E, D_T, DF, RATE_BASIS, ACC_RATE) {
            body: rate_from_factor,
            help: "The rate that gives a discount factor from d_e to d_t.",
            example: [SPAN, RATE],
        }
        aaRatefwd(D_E, D_T, INTRP, ACC, DF_CRV) {
            body: simple_forward,
            help: "A curve's simple forward rate from d_e to d_t.",
            example: [SPAN, RATE],
        }
        aaRatefwd2(D_E, D_T, DF_CRV, INTRP, RATE_BASIS, ACC_RATE) {
            body: forward,
            help: "A curve's forward rate from d_e to d_t, on any basis.",
            example: [SPAN, RATE],
        }
        aaInterp(X_LIST, XY_LIST, XY_INTRP) {
            body: interpolate,
            help: "A column with the y for each x, from a table of any numbers. Linear interpolation is flat beyond the ends.",
            example: ["x_list=1.5|4; xy_list=1,0.07|2,0.072|5,0.078; intrp=1"],
        }
        aaSwap_crv3(
            D_V, CASH_CRV, FUT_CRV, SWP_CRV, BOOT_SWAP, BOOT_INTRP, FUT_SPLICE, RATE_BASIS, ACC_RATE, HL, METHOD_GEN,
            MIN_YEARS, EXTEND_METHOD, SPRD, SPRDTYPE, TABLE_TYPE
        ) {
            body: curve3,
            help: "A curve from deposits and par swaps: date, discount factor and spot rate. A note function takes it whole.",
            example: [QUOTES],
        }
        aaSwap_crv2(
            D_V, CASH_CRV, FUT_CRV, SWP_CRV, METHOD_BOOT, RATE_BASIS, ACC_RATE, HL, METHOD_GEN, MIN_YEARS, SPRD, SPRDTYPE,
            TABLE_TYPE
        ) {
            body: curve2,
            help: "As aaSwap_crv3, with constant forwards and linear interpolation.",
            example: [QUOTES],
        }
        aaSwap_crv(D_V, CASH_CRV, FUT_CRV, SWP_CRV, METHOD_BOOT, RATE_BASIS, ACC_RATE, HL, METHOD_GEN) {
            body: curve,
            help: "As aaSwap_crv2, ending with the last quote.",
            example: [QUOTES],
        }
    }};
}
pub(crate) use list;
list!(declare);
