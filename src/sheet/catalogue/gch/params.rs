//! The parameters of the GCH functions.

use super::bond::{Bonds, BooksClosedTerms, DayMonths, OneBond};
use crate::pricing::gch::{BooksClosed, MARKET_PLACES, YIELD_RANGE};
use crate::sheet::Choice;
use crate::sheet::param::{Maybe, Param};
use crate::sheet::read::{Dates, Each, Numbers, Rates, Statistics, Wanted, Wholes};
use crate::sheet::text::Notation;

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

const AMOUNTS: &[(Choice, Amount)] = &[
    (Choice::word("all_in", &["dirty"]), Amount::AllIn),
    (Choice::word("clean", &[]), Amount::Clean),
    (Choice::word("interest", &["accrued"]), Amount::Interest),
];

const RISK_FIGURES: &[(Choice, Risk)] = &[
    (Choice::word("delta", &[]), Risk::Delta),
    (Choice::word("rands_per_point", &["rand per point", "RPP"]), Risk::RandsPerPoint),
    (Choice::word("mod_duration", &["modified duration"]), Risk::ModifiedDuration),
    (Choice::word("duration", &["Macaulay duration"]), Risk::Duration),
    (Choice::word("second_diff", &["second differential"]), Risk::SecondDifferential),
    (Choice::word("convexity", &[]), Risk::Convexity),
];

const PLACES: Wholes = Wholes(0..=15);
/// A cell that shows 100% holds 1, and a formula that points at a blank gives 0.
const REDEMPTIONS: Numbers =
    Numbers::new(Notation::PerHundred, 5.0..=1e15, "the amount per R100 nominal, such as 100");

pub(super) static BOND: Param<OneBond> =
    Param::required("bond", "A code such as R186, or a row of terms in GCH_BOND's order.", OneBond);
pub(super) static BONDS: Param<Bonds> = Param::required(
    "bond",
    "A code such as R186, or a row of terms in GCH_BOND's order, or a column of either.",
    Bonds,
);
pub(super) static DATES: Param<Each<Dates>> = Param::required(
    "d_s",
    "Settlement date, or a column of them.",
    Each { reader: Dates, headings: &["date", "settle", "ds"] },
);
pub(super) static YLD: Param<Rates> =
    Param::required("yld", "Yield to maturity as a decimal, such as 7.5%.", Rates(YIELD_RANGE));
pub(super) static YIELDS: Param<Each<Rates>> = Param::required(
    "yld",
    "Yield to maturity as a decimal, such as 7.5%, or a column of them.",
    Each { reader: Rates(YIELD_RANGE), headings: &["yield", "yld", "ytm", "mtm", "rate"] },
);
pub(super) static PRICES: Param<Each<Numbers>> = Param::required(
    "price",
    "Price per R100 nominal, or a column of them.",
    Each { reader: Numbers::PER_HUNDRED, headings: &["price", "allin", "clean", "aip"] },
);
pub(super) static NOMINALS: Param<Each<Numbers>> = Param::required(
    "nominal",
    "Nominal amount in rand, negative for a sale, or a column of them.",
    Each { reader: Numbers::AMOUNT, headings: &["nominal", "notional", "amount", "face"] },
);
pub(super) static NOMINAL: Param<Numbers> =
    Param::or("nominal", "Nominal amount in rand.", Numbers::AMOUNT, || 100.0);
pub(super) static DETAIL_NOMINAL: Param<Numbers> =
    Param::or("nominal", "Nominal amount in rand, for the considerations.", Numbers::AMOUNT, || 1e6);
pub(super) static PROUND: Param<Wholes> =
    Param::or("pround", "Decimal places of the price.", PLACES, || MARKET_PLACES.into());
pub(super) static YROUND: Param<Wholes> =
    Param::or("yround", "Decimal places of the yield as a percentage.", PLACES, || MARKET_PLACES.into());
pub(super) static CONSIDERATIONS: Param<Statistics<Amount>> =
    Param::or("stat", "all_in, clean or interest; a list of them; or all.", Statistics::new(AMOUNTS), || {
        Wanted::only(Amount::AllIn)
    });
pub(super) static RISKS: Param<Statistics<Risk>> = Param::or(
    "stat",
    "delta, rands_per_point, mod_duration, duration, second_diff or convexity; a list of them; or all.",
    Statistics::new(RISK_FIGURES),
    || Wanted::only(Risk::ModifiedDuration),
);

pub(super) static MATURITY: Param<Dates> =
    Param::required("maturity", "The maturity date that pricing uses.", Dates);
pub(super) static COUPON: Param<Rates> =
    Param::required("coupon", "The annual coupon as a decimal, such as 10.5%.", Rates::NOT_NEGATIVE);
pub(super) static BOOKS_CLOSED: Param<BooksClosedTerms> = Param::or(
    "books_closed",
    "Days before each coupon that the books close, or two day-months such as 31-Jan;31-Jul.",
    BooksClosedTerms,
    || BooksClosed::DaysBefore(10),
);
pub(super) static OTHER_COUPON: Param<Maybe<DayMonths>> = Param::optional(
    "other_coupon",
    "The second coupon's day and month, such as 31-Aug. 29-Feb means the last day of February.",
    DayMonths,
    "half a year from the maturity",
);
pub(super) static REDEMPTION: Param<Numbers> =
    Param::or("redemption", "What is repaid per R100 nominal.", REDEMPTIONS, || 100.0);
