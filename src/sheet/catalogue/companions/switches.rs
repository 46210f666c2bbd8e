//! The switches of FINCAD's date, rate and curve functions. A setting that nothing published explains is refused by name.

use crate::market::{Forwards, Interpolation, QuoteBasis, RateBasis};
use crate::sheet::read::{Choice, DATE_RULES, Switch};
use crate::time::Frequency::{Annual, Monthly, Quarterly, SemiAnnual};
use crate::time::{DateRule, Landing, Unit};

const SHORT_MONTH: &str = "a day that the month lacks is inferred to become its last";
const WEEKDAY: &str = "counts a day of the week, for which no FINCAD figure is published; give 1 to 5.";

#[rustfmt::skip]
const ALL_UNITS: &[(Choice, Unit)] = &[
    (Choice::coded(1, "business days", &["market days", "business day", "BD"]), Unit::BusinessDays),
    (Choice::coded(2, "calendar days", &["days", "day", "D"]), Unit::CalendarDays),
    (Choice::coded(3, "weeks", &["week", "W"]), Unit::Weeks),
    (Choice::coded(4, "months", &["month", "M"]).assuming(SHORT_MONTH), Unit::Months),
    (Choice::coded(5, "years", &["year", "Y"]).assuming(SHORT_MONTH), Unit::Years),
    (Choice::coded(8, "Mondays", &["Monday"]).assuming("the move is inferred to be to the next Monday"), Unit::Mondays),
];
const WEEKDAYS: &[(Choice, &str)] = &[
    (Choice::coded(6, "Saturdays", &["Saturday"]), WEEKDAY),
    (Choice::coded(7, "Sundays", &["Sunday"]), WEEKDAY),
    (Choice::coded(8, "Mondays", &["Monday"]), WEEKDAY),
    (Choice::coded(9, "Tuesdays", &["Tuesday"]), WEEKDAY),
    (Choice::coded(10, "Wednesdays", &["Wednesday"]), WEEKDAY),
    (Choice::coded(11, "Thursdays", &["Thursday"]), WEEKDAY),
    (Choice::coded(12, "Fridays", &["Friday"]), WEEKDAY),
];
pub(super) const UNITS: Switch<Unit> = Switch::new(ALL_UNITS).refusing(WEEKDAYS);
pub(super) const COUNTED_UNITS: Switch<Unit> = Switch::new(ALL_UNITS.split_at(5).0).refusing(WEEKDAYS);

/// The usual date rules, and then the two for futures.
const ALL_LANDINGS: [(Choice, Landing); DATE_RULES.choices.len() + 2] = {
    let before = Choice::coded(8, "two days before the third Wednesday", &[]);
    let on = Choice::coded(10, "third Wednesday", &["IMM"]);
    let mut all = [(on.assuming("it is inferred to stay on a holiday"), Landing::ThirdWednesday); _];
    let mut index = 0;
    while index < DATE_RULES.choices.len() {
        all[index] = (DATE_RULES.choices[index].0, Landing::Rolled(DATE_RULES.choices[index].1));
        index += 1;
    }
    all[index] =
        (before.assuming("the two days are inferred to be business days"), Landing::BeforeThirdWednesday);
    all
};
pub(super) const LANDINGS: Switch<Landing> = Switch::new(&ALL_LANDINGS).refusing(&[(
    Choice::coded(9, "rule 9", &[]),
    "is a rule whose meaning is unpublished; give 1 to 8, or 10.",
)]);
pub(super) const NO_RULE: Switch<DateRule> = Switch::new(DATE_RULES.choices.split_at(1).0);

const fn compounded(frequency: crate::time::Frequency) -> QuoteBasis {
    QuoteBasis::Yield(RateBasis::Compounded(frequency))
}

#[rustfmt::skip]
const ALL_BASES: &[(Choice, QuoteBasis)] = &[
    (Choice::coded(1, "annual", &["annually", "NACA"]), compounded(Annual)),
    (Choice::coded(2, "semi-annual", &["semi-annually", "NACS"]), compounded(SemiAnnual)),
    (Choice::coded(3, "quarterly", &["NACQ"]), compounded(Quarterly)),
    (Choice::coded(4, "monthly", &["NACM"]), compounded(Monthly)),
    (Choice::coded(6, "continuous", &["continuously", "NACC"]), QuoteBasis::Yield(RateBasis::Continuous)),
    (Choice::coded(7, "simple", &["simple interest"]), QuoteBasis::Yield(RateBasis::Simple)),
    (Choice::coded(8, "discount", &["discount rate"]).assuming("the factor is inferred to be 1 less rate times years"), QuoteBasis::Discount),
];
const DAILY: &[(Choice, &str)] = &[(
    Choice::coded(5, "daily", &[]),
    "is daily compounding, which FINCAD may do 360 or 365 times a year; give another basis, such as 6 (continuous).",
)];
pub(super) const BASES: Switch<QuoteBasis> = Switch::new(ALL_BASES).refusing(DAILY);
pub(super) const COMPOUNDINGS: Switch<QuoteBasis> = Switch::new(ALL_BASES.split_at(5).0).refusing(DAILY);

#[rustfmt::skip]
pub(super) const QUOTES_USED: Switch<()> = Switch::new(&[(Choice::coded(2, "cash and swaps", &[]), ())]).refusing(&[
    (Choice::coded(1, "cash, futures and swaps", &[]), "is cash, futures and swaps, for which no FINCAD figure is published; give 2 (cash and swaps)."),
    (Choice::coded(3, "cash and futures", &[]), "is cash and futures, for which no FINCAD figure is published; give 2 (cash and swaps)."),
    (Choice::coded(4, "swaps alone", &[]), "is swaps alone, for which no FINCAD figure is published; give 2 (cash and swaps)."),
]);

pub(super) const FORWARDS: Switch<Forwards> = Switch::new(&[
    (Choice::coded(1, "constant forwards", &["constant"]), Forwards::Constant),
    (Choice::coded(5, "quadratic forwards", &["quadratic"]), Forwards::Quadratic),
]);

pub(super) const BOOT_INTERPOLATIONS: Switch<Interpolation> = Switch::new(&[
    (Choice::inferred(1, "linear", &["linear in discount factors"]), Interpolation::Linear),
    (Choice::coded(3, "exponential", &["log-linear"]), Interpolation::Exponential),
]);

#[rustfmt::skip]
pub(super) const BOOT_METHODS: Switch<(Forwards, Interpolation)> = Switch::new(&[(
    Choice::coded(1, "constant forwards from factors", &[]).assuming("it is inferred to be aaSwap_crv3's boot_swap 1 with boot_intrp 1"),
    (Forwards::Constant, Interpolation::Linear),
)])
.refusing(&[
    (Choice::coded(2, "constant forwards from rates", &[]), "is constant forwards from rates, for which no FINCAD figure is published; give 1."),
    (Choice::coded(3, "linear par rates from factors", &[]), "is linear par rates from factors, for which no FINCAD figure is published; give 1."),
    (Choice::coded(4, "par rates from rates", &[]), "is par rates from rates, for which no FINCAD figure is published; give 1."),
]);

pub(super) const EXTENSIONS: Switch<()> = Switch::new(&[(Choice::coded(1, "constant swap rate", &[]), ())]);
pub(super) const CURVE_TABLES: Switch<()> =
    Switch::new(&[(Choice::coded(3, "factors and spot rates", &[]), ())]);
