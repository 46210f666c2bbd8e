//! The parameters of the GCH functions.

use super::bond::{Bonds, OneBond};
use crate::instrument::bond::{Bond, MARKET_PLACES, Pricing, YIELD_RANGE};
use crate::sheet::Choice;
use crate::sheet::param::Param;
use crate::sheet::read::{Dates, Each, Integers, Numbers, Rates, Selection, Statistics};
use crate::sheet::text::CountUnit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Amount {
    AllIn,
    Clean,
    Interest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Risk {
    Delta,
    RandsPerPoint,
    ModifiedDuration,
    Duration,
    SecondDifferential,
    Convexity,
}

impl Risk {
    pub fn of(self, pricing: &Pricing) -> f64 {
        match self {
            Self::Delta => pricing.delta(),
            Self::RandsPerPoint => pricing.rands_per_point(),
            Self::ModifiedDuration => pricing.modified_duration(),
            Self::Duration => pricing.duration(),
            Self::SecondDifferential => pricing.second_differential(),
            Self::Convexity => pricing.convexity(),
        }
    }
}

const AMOUNTS: &[(Choice, Amount)] = &[
    (Choice::word("all_in", &["dirty"]), Amount::AllIn),
    (Choice::word("clean", &[]), Amount::Clean),
    (Choice::word("interest", &["accrued"]), Amount::Interest),
];

pub(super) const RISK_FIGURES: &[(Choice, Risk)] = &[
    (Choice::word("delta", &[]), Risk::Delta),
    (Choice::word("rands_per_point", &["rand per point", "RPP"]), Risk::RandsPerPoint),
    (Choice::word("mod_duration", &["modified duration"]), Risk::ModifiedDuration),
    (Choice::word("duration", &["Macaulay duration"]), Risk::Duration),
    (Choice::word("second_diff", &["second differential"]), Risk::SecondDifferential),
    (Choice::word("convexity", &[]), Risk::Convexity),
];

const PLACES: Integers = Integers(0..=15, CountUnit::DECIMAL_PLACES);
/// Even a real yield is seldom this near zero.
const BOND_YIELDS: Rates = Rates::new(YIELD_RANGE, 0.002..0.3);

pub(super) static BOND: Param<OneBond<Bond>> =
    Param::required("bond", "A code such as R186, or a row of terms in GCH_BOND's order.", OneBond::READER);
pub(super) static BONDS: Param<Bonds<Bond>> = Param::required(
    "bond",
    "A code such as R186, or a row of terms in GCH_BOND's order, or a column of either.",
    Bonds::READER,
);
pub(super) static DATES: Param<Each<Dates>> =
    Param::required("d_s", "Settlement date, or a column of them.", Each::new(Dates));
pub(super) static YLD: Param<Rates> =
    Param::required("yld", "Yield to maturity as a decimal, such as 7.5%.", BOND_YIELDS);
pub(super) static YIELDS: Param<Each<Rates>> = Param::required(
    "yld",
    "Yield to maturity as a decimal, such as 7.5%, or a column of them.",
    Each::new(BOND_YIELDS),
);
pub(super) static PRICES: Param<Each<Numbers>> =
    Param::required("price", "Price per R100 nominal, or a column of them.", Each::new(Numbers::PER_HUNDRED));
pub(super) static NOMINALS: Param<Each<Numbers>> = Param::required(
    "nominal",
    "Nominal amount in rand, negative for a sale, or a column of them.",
    Each::new(Numbers::AMOUNT),
);
pub(super) static NOMINAL: Param<Numbers> =
    Param::or("nominal", "Nominal amount in rand.", Numbers::AMOUNT, || 100.0);
pub(super) static DETAIL_NOMINAL: Param<Numbers> =
    Param::or("nominal", "Nominal amount in rand, for the considerations.", Numbers::AMOUNT, || 1e6);
pub(super) static PROUND: Param<Integers> =
    Param::or("pround", "Decimal places of the price.", PLACES, || MARKET_PLACES.into());
pub(super) static YROUND: Param<Integers> =
    Param::or("yround", "Decimal places of the yield as a percentage.", PLACES, || MARKET_PLACES.into());
pub(super) static CONSIDERATIONS: Param<Statistics<Amount>> =
    Param::or("stat", "all_in, clean or interest; a list of them; or all.", Statistics::new(AMOUNTS), || {
        Selection::only(Amount::AllIn)
    });
pub(super) static RISKS: Param<Statistics<Risk>> = Param::or(
    "stat",
    "delta, rands_per_point, mod_duration, duration, second_diff or convexity; a list of them; or all.",
    Statistics::new(RISK_FIGURES),
    || Selection::only(Risk::ModifiedDuration),
);
