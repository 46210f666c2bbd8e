//! Parameters that mean the same in several families.

use crate::market::Interpolation;
use crate::sheet::param::Param;
use crate::sheet::read::{Choice, Dates, Holidays, INTERPOLATIONS, Switch, YesNo};
use crate::time::Calendar;

pub(super) const MONTH_END_CURE: &str =
    "if the note pays on month ends, give an end-of-month rule such as \"end of month following\"";

pub(super) static D_S: Param<Dates> = Param::required("d_s", "Settlement date.", Dates);
pub(super) static D_V: Param<Dates> = Param::required("d_v", "Value date, from which the curve runs.", Dates);
pub(super) static D_M: Param<Dates> =
    Param::required("d_m", "Maturity date, before any move to a business day.", Dates);
pub(super) static HEADERS: Param<YesNo> =
    Param::or("headers", "TRUE puts a row of headings on top.", YesNo, || false);
pub(super) static HL: Param<Holidays> = Param::or(
    "hl",
    "Holidays: a list of dates, a calendar (ZA, SOFR, US, UK, TARGET, or a union such as ZA+UK), or both.",
    Holidays,
    Calendar::default,
);
pub(super) static INTRP: Param<Switch<Interpolation>> = Param::or(
    "intrp",
    "Interpolation: 1 linear in discount factors, 2 cubic spline, 3 exponential, 4 linear in spot rates.",
    INTERPOLATIONS,
    || Interpolation::Linear,
);

/// Whether a price has the accrued interest in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PriceType {
    AllIn,
    Clean,
}

const PRICE_TYPES: Switch<PriceType> = Switch::new(&[
    (Choice::word("all_in", &["dirty", "AIP"]), PriceType::AllIn),
    (Choice::word("clean", &[]), PriceType::Clean),
]);

pub(super) static PRICE_TYPE: Param<Switch<PriceType>> =
    Param::or("price_type", "Whether the price is all_in or clean.", PRICE_TYPES, || PriceType::AllIn);

impl PriceType {
    pub fn all_in(self, price: f64, accrued: f64) -> f64 {
        match self {
            Self::AllIn => price,
            Self::Clean => price + accrued,
        }
    }
}
