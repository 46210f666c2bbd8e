//! What the worksheet calls each input that an engine's reason can name.

use crate::error::Field;

/// Returns the arguments that may hold a field, and plain words for a function that has none of them.
pub(super) fn names(field: Field) -> (&'static [&'static str], &'static str) {
    match field {
        Field::SettlementDate => (&["d_s", "d_v"], "the settlement date"),
        Field::TradeDate => (&["d_trade"], "the trade date"),
        Field::IssueDate => (&["d_issue", "d_e", "d_last_reset"], "the start"),
        Field::MaturityDate => (&["d_m", "d_t", "maturity"], "the maturity"),
        Field::ForwardDate => (&["d_forward"], "the forward date"),
        Field::FirstCouponDate => (&["d_f_cpn"], "the first coupon date"),
        Field::LastCouponDate => (&["d_l_cpn"], "a function that takes d_l_cpn"),
        Field::NextReset => (&["d_next_reset"], "the next reset"),
        Field::ResetFrequency => (&["reset_freq"], "the reset frequency"),
        Field::Years => (&["years"], "the term"),
        Field::BooksClosed => (&["books_closed"], "books closed"),
        Field::OtherCoupon => (&["other_coupon"], "the other coupon"),
        Field::Holidays => (&["hl", "calendar"], "the holidays"),
        Field::FixingCalendar => (&["fix_hl"], "the fixing calendar"),
        Field::Lockout => (&["lockout"], "the lockout"),
        Field::LastLockout => (&["last_lockout"], "the last period's lockout"),
        Field::MaxGap => (&["max_gap"], "the longest gap"),
        Field::FirstRate => (&["first_rate"], "the first rate"),
        Field::Amortisation => (&["frn_tbl"], "the amortisation table"),
        Field::CouponTable => (&["flleg_pay", "pay_tb"], "the table of coupons"),
        Field::Nominal => (&["nominal", "npa"], "the nominal"),
        Field::Curve => (&["zero_crv", "df_crv_disc", "df_crv", "quotes"], "the curve"),
        Field::ForwardCurve => (&["df_crv_acc", "jibar_crv"], "the forward curve"),
        Field::CurveBasis => (&["crv_basis"], "how its rates compound"),
        Field::Interpolation => (&["intrp"], "interpolation"),
        Field::Deposits => (&["cash_crv"], "the deposits"),
        Field::Swaps => (&["swp_crv"], "the swaps"),
        Field::Extension => (&["min_years"], "the extension"),
        Field::KnownRates => {
            (&["reset_rate", "fixed_reset_tbl", "rate_reset", "flleg_r_rate", "reset_tb"], "the fixings")
        }
        Field::Fixings => (&["fixings", "cutoffs"], "the fixings"),
        Field::Spread => (&["trade_sprd", "market_sprd", "desired_sprd", "discount_margin"], "the spread"),
        Field::PolledSpread => (&["polled_sprd"], "the polled spread"),
        Field::Yield => (&["yld"], "the yield"),
        Field::Repo => (&["repo"], "the repo rate"),
        Field::Cpi => (&["cpi"], "CPI"),
        Field::BaseCpi => (&["base_cpi"], "the base CPI"),
        Field::Price => (&["price", "all_in", "dirty_price", "forward_price"], "the price"),
        Field::Statistic => (&["stat"], "the statistic"),
        Field::StubPricer => (&[], "FRN_DGEN_P"),
        Field::FreestylePricer => (&[], "FRN_FS_P"),
        Field::ResetLister => (&[], "FRN_TABLES"),
        Field::BondPricer => (&[], "FRB_P"),
    }
}
