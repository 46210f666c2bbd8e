//! The arguments that each method takes from the workbook's names.

use crate::layout::Kind::{Decimal, Percent};
use crate::layout::{Arguments, Kind, warning};

pub const PRICE: Kind = Decimal(5);
pub const RATE: Kind = Percent(4);
pub const FACTOR: Kind = Decimal(7);

const BASIS: &str = r#"IF(UsesPublished,PublishedBasis,"DF")"#;
const JIBAR_CURVE: &str = "IF(UsesPublished,JibarZeros,JibarCurve)";
const ZARONIA_CURVE: &str = "IF(UsesPublished,ZaroniaZeros,ZaroniaCurve)";
/// A rate from another period goes in with its date, so that the function refuses it and names the day that it needs.
const JIBAR_RATE: &str =
    r#"IF(HasJibarHistory,JibarFixings,IF(OR(ResetIsCurrent,ResetRate=""),ResetRate,DatedReset))"#;

/// The terms that settle a listed note's coupon dates.
pub fn schedule() -> Arguments {
    Arguments::new(&[
        ("d_s", "Settlement"),
        ("d_issue", "IssueDate"),
        ("d_m", "Maturity"),
        ("freq", "CouponFrequency"),
        ("d_f_cpn", "FirstCoupon"),
        ("d_rul", "DateRule"),
    ])
}

fn listed() -> Arguments {
    schedule().and(&[
        ("issue_sprd", "IssueSpread"),
        ("d_trade", "TradeDate"),
        ("books_closed", "BooksClosed"),
        ("crv_basis", BASIS),
    ])
}

fn compounded() -> Arguments {
    listed().and(&[
        ("fixings", "ZaroniaFixings"),
        ("zero_crv", ZARONIA_CURVE),
        ("lookback", "Lookback"),
        ("obs_shift", "ObservationShift"),
        ("lockout", "Lockout"),
        ("averaging", "Averaging"),
        ("floor", "RateFloor"),
        ("daily_floor", "DailyFloor"),
    ])
}

pub fn besa() -> Arguments {
    listed().and(&[("reset_rate", JIBAR_RATE), ("zero_crv", JIBAR_CURVE), ("accrue_extra", "AccrueExtra")])
}

pub fn money_market() -> Arguments {
    Arguments::new(&[
        ("d_s", "Settlement"),
        ("d_m", "Maturity"),
        ("d_last_reset", "LastReset"),
        ("reset_rate", "ResetRate"),
        ("issue_sprd", "IssueSpread"),
        ("zero_crv", JIBAR_CURVE),
        ("freq", "CouponFrequency"),
        ("crv_basis", BASIS),
    ])
}

pub fn fallback() -> Arguments {
    compounded().and(&[
        ("reset_rate", JIBAR_RATE),
        ("adj_sprd", "AdjustmentSpread"),
        ("jibar_crv", &format!("IF(HasJibarCurve,{JIBAR_CURVE},0)")),
        ("d_cessation", "Cessation"),
    ])
}

pub fn overnight() -> Arguments {
    compounded().and(&[("pay_delay", "PaymentDelay")])
}

/// The warnings about the quotes behind the curve `JibarCurve` or `ZaroniaCurve`.
pub fn quote_warning(index: &str) -> String {
    warning(
        &format!("INDEX({index}Curve,1,1)"),
        &format!(r#"_xll.FRN_CHECK("CRV_BOOTSTRAP",TradeDate,{index}Quotes)"#),
    )
}
