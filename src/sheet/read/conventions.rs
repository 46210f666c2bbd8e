//! The market conventions that several families share, with FINCAD's codes and the market's names for each.

use super::choice::Choice;
use super::reader::Reader;
use super::switch::Switch;
use crate::error::{Error, Result};
use crate::market::{CurveBasis, Interpolation, RateBasis};
use crate::sheet::{ArgumentKind, Cell, Input, Text, Value};
use crate::time::Frequency::{Annual, Biweekly, Daily, Monthly, Quarterly, SemiAnnual, Weekly};
use crate::time::{DateRule, DayCount, Frequency, Roll};

const OBSOLETE: &str =
    "is an obsolete 30/360 whose rules are unpublished; give 4 (30/360 ISDA) or 5 (30E/360).";

#[rustfmt::skip]
pub(crate) const DAY_COUNTS: Switch<DayCount> = Switch::new(&[
    (Choice::coded(1, "act/365 fixed", &["act/365", "act/365F", "a/365", "a/365F", "a/365 fixed"]), DayCount::Act365Fixed),
    (Choice::coded(2, "act/360", &["a/360"]), DayCount::Act360),
    (Choice::coded(3, "act/365 (actual)", &["act/365 act", "act/365A"]), DayCount::Act365Actual),
    (Choice::coded(4, "30/360 ISDA", &["30/360", "bond basis", "30/360 bond basis", "360/360"]), DayCount::Thirty360Isda),
    (Choice::coded(5, "30E/360", &["Eurobond basis", "30E/360 Eurobond", "30/360 European", "30/360 ISMA", "30/360 ICMA"]), DayCount::Thirty360European),
    (Choice::coded(6, "30E+/360", &[]), DayCount::Thirty360EuropeanPlus),
    (Choice::coded(7, "act/act ISMA-99", &["act/act ISMA", "act/act ICMA", "act/act bond"]), DayCount::ActActIsma),
    (Choice::coded(8, "act/act ISDA", &[]), DayCount::ActActIsda),
    (Choice::coded(11, "30/360 SIA", &["30/360 US", "30U/360"]), DayCount::Thirty360Sia),
    (Choice::coded(12, "30/360 BMA", &["30/360 PSA"]), DayCount::Thirty360Bma),
    (Choice::coded(13, "30/360 German", &["German"]), DayCount::Thirty360German),
    (Choice::inferred(14, "bus/252", &["business/252", "bd/252"]), DayCount::Business252),
    (Choice::inferred(15, "act/365L", &["act/365 leap"]), DayCount::Act365Leap),
    (Choice::inferred(16, "NL/365", &["act/365 no leap", "act/365 NL"]), DayCount::NoLeap365),
    (Choice::word("30E/360 ISDA", &[]), DayCount::Thirty360EuropeanIsda),
])
.refusing(&[
    (Choice::coded(9, "30/360 old", &[]), OBSOLETE),
    (Choice::coded(10, "30E/360 old", &[]), OBSOLETE),
    (Choice::word("act/act", &[]), "names two conventions; give act/act ISMA (7) or act/act ISDA (8)."),
]);

#[rustfmt::skip]
pub(crate) const DATE_RULES: Switch<DateRule> = Switch::new(&[
    (Choice::coded(1, "none", &["unadjusted", "no adjustment", "no date adjustment"]), DateRule::plain(Roll::Unadjusted)),
    (Choice::coded(2, "following", &["next", "follow", "F"]), DateRule::plain(Roll::Following)),
    (Choice::coded(3, "preceding", &["previous", "P"]), DateRule::plain(Roll::Preceding)),
    (Choice::coded(4, "modified following", &["mod following", "modfol", "modfoll", "mod follow", "modified follow", "MF"]), DateRule::plain(Roll::ModifiedFollowing)),
    (Choice::coded(5, "end of month", &["end of month none", "end of month with none", "end of month unadjusted", "end of month no adjustment", "EOM", "EOM none"]), DateRule::end_of_month(Roll::Unadjusted)),
    (Choice::coded(6, "end of month following", &["end of month next", "end of month with next", "EOM following", "EOM next"]), DateRule::end_of_month(Roll::Following)),
    (Choice::coded(7, "end of month preceding", &["end of month previous", "end of month with previous", "EOM preceding", "EOM previous"]), DateRule::end_of_month(Roll::Preceding)),
    (Choice::word("modified preceding", &["modified previous", "mod preceding", "MP"]), DateRule::plain(Roll::ModifiedPreceding)),
    (Choice::word("end of month modified following", &["EOM modified following", "EOM MF"]), DateRule::end_of_month(Roll::ModifiedFollowing)),
]);

const ANNUAL: &[&str] = &["A", "annually", "yearly", "1Y", "12M", "12 months", "1 year", "year"];
const SEMI_ANNUAL: &[&str] = &[
    "S",
    "semi",
    "semi-annually",
    "half-yearly",
    "6M",
    "6 months",
    "6-monthly",
    "six months",
    "six-monthly",
];
const QUARTERLY: &[&str] = &["Q", "3M", "3 months", "3-monthly", "three months", "three-monthly", "quarter"];
const MONTHLY: &[&str] = &["M", "1M", "1 month", "month"];

/// FINCAD's codes.
pub(crate) const FREQUENCIES: Switch<Frequency> = Switch::new(&[
    (Choice::coded(1, "annual", ANNUAL), Annual),
    (Choice::coded(2, "semi-annual", SEMI_ANNUAL), SemiAnnual),
    (Choice::coded(3, "quarterly", QUARTERLY), Quarterly),
    (Choice::coded(4, "monthly", MONTHLY), Monthly),
    (Choice::inferred(5, "biweekly", &["B", "BW", "fortnightly", "2W"]), Biweekly),
    (Choice::coded(6, "weekly", &["W", "1W"]), Weekly),
    (Choice::inferred(7, "daily", &["D", "1D"]), Daily),
]);

/// Outside the FINCAD family a frequency's number is its payments a year.
pub(crate) const PAYMENTS_A_YEAR: Switch<Frequency> = Switch::new(&[
    (Choice::coded(1, "annual", ANNUAL), Annual),
    (Choice::coded(2, "semi-annual", SEMI_ANNUAL), SemiAnnual),
    (Choice::coded(4, "quarterly", QUARTERLY), Quarterly),
    (Choice::coded(12, "monthly", MONTHLY), Monthly),
]);

#[rustfmt::skip]
pub(crate) const INTERPOLATIONS: Switch<Interpolation> = Switch::new(&[
    (Choice::coded(1, "linear", &["linear in discount factors", "linear DF"]), Interpolation::Linear),
    (Choice::coded(2, "cubic spline", &["cubic", "spline", "natural cubic spline"]).assuming("the spline is inferred to be a natural one"), Interpolation::CubicSpline),
    (Choice::coded(3, "exponential", &["log-linear", "exp", "flat forward"]), Interpolation::Exponential),
    (Choice::inferred(4, "linear in spot rates", &["linear spot", "linear spot rates", "linear zero", "linear in zero rates"]), Interpolation::LinearSpot),
]);

pub(crate) const CURVE_BASES: Switch<CurveBasis> = Switch::new(&[
    (Choice::word("simple", &[]), CurveBasis::Rates(RateBasis::Simple)),
    (Choice::word("NACA", &["annual", "annually"]), CurveBasis::Rates(RateBasis::Compounded(Annual))),
    (
        Choice::word("NACS", &["semi-annual", "semi-annually"]),
        CurveBasis::Rates(RateBasis::Compounded(SemiAnnual)),
    ),
    (Choice::word("NACQ", &["quarterly"]), CurveBasis::Rates(RateBasis::Compounded(Quarterly))),
    (Choice::word("NACM", &["monthly"]), CurveBasis::Rates(RateBasis::Compounded(Monthly))),
    (Choice::word("NACC", &["continuous", "continuously"]), CurveBasis::Rates(RateBasis::Continuous)),
    (Choice::word("DF", &["discount factor", "discount factors"]), CurveBasis::Factors),
]);

const CODED_PAIRS: Switch<(Frequency, Frequency)> = Switch::new(&[
    (Choice::inferred(1, "A/A", &[]), (Annual, Annual)),
    (Choice::inferred(2, "S/S", &[]), (SemiAnnual, SemiAnnual)),
    (Choice::coded(3, "Q/Q", &[]), (Quarterly, Quarterly)),
    (Choice::inferred(4, "M/M", &[]), (Monthly, Monthly)),
    (Choice::inferred(5, "A/S", &[]), (Annual, SemiAnnual)),
    (Choice::inferred(6, "A/Q", &[]), (Annual, Quarterly)),
    (Choice::inferred(7, "A/M", &[]), (Annual, Monthly)),
    (Choice::inferred(8, "S/Q", &[]), (SemiAnnual, Quarterly)),
    (Choice::coded(9, "S/M", &[]), (SemiAnnual, Monthly)),
    (Choice::inferred(10, "Q/M", &[]), (Quarterly, Monthly)),
]);

/// How often a note pays, and how often it resets: a code, two words such as `Q/W`, or one word for both.
pub(crate) struct FrequencyPairs;

impl FrequencyPairs {
    fn of_words(text: &str) -> Option<(Frequency, Frequency)> {
        let word = |text: &str| {
            // A figure would be a code of the single frequencies, which differ from the pairs'.
            let is_word = text.contains(|character: char| character.is_ascii_alphabetic());
            FREQUENCIES.find(Cell::text(Text::Utf8(text))).filter(|_| is_word)
        };
        let (pay, reset) = text.split_once('/').unwrap_or((text, text));
        word(pay).zip(word(reset))
    }
}

impl Reader for FrequencyPairs {
    type Output = (Frequency, Frequency);
    const KIND: ArgumentKind = ArgumentKind::Switch;

    #[inline]
    fn read(&self, input: &Input) -> Result<Self::Output> {
        let cell = input.single()?;
        let pair = CODED_PAIRS.find(cell).or_else(|| match cell {
            Cell::Text(text) => Self::of_words(&text.decoded()),
            _ => None,
        });
        match pair {
            Some((pay, reset)) if pay <= reset => Ok((pay, reset)),
            Some(_) => Err(Error::unreadable(format!(
                "{cell} resets less often than it pays; give the payment frequency first, as in S/M."
            ))),
            None => Err(cell.is_not("a code from 1 to 10, or two of A, S, Q, M, B, W and D, as in S/M")),
        }
    }

    fn describe(&self, (pay, reset): &Self::Output) -> Value {
        format!("{} payments, {} resets", FREQUENCIES.describe(pay), FREQUENCIES.describe(reset)).into()
    }

    fn choices(&self) -> Vec<Choice> {
        CODED_PAIRS.choices()
    }

    fn inferred(&self, input: &Input, pair: &Self::Output) -> Option<String> {
        let cell = input.single().ok()?;
        let note = CODED_PAIRS.inferred(input, &CODED_PAIRS.find(cell)?)?;
        let may_be_swapped = matches!(pair, (Annual, Monthly) | (SemiAnnual, Quarterly));
        Some(if may_be_swapped { note + ", and 7 and 8 may be the other way round" } else { note })
    }
}
