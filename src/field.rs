//! How an engine says what is wrong, without knowing what its caller calls that input.

use std::fmt;

/// Starts a field's mark in a reason. Users' text has its control characters taken out before it is quoted.
const MARK: char = '\u{1}';

macro_rules! fields {
    ($($(#[$doc:meta])* $field:ident,)*) => {
        /// An input that a reason names. It displays as a mark, which the caller replaces with its own name for the
        /// input: a worksheet argument, or a table's heading.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Field {
            $($(#[$doc])* $field,)*
        }

        const ALL: &[Field] = &[$(Field::$field),*];
    };
}

fields! {
    SettlementDate,
    TradeDate,
    /// The date from which interest runs.
    IssueDate,
    MaturityDate,
    /// The date of a carry's second leg.
    ForwardDate,
    FirstCouponDate,
    /// The last regular coupon date.
    LastCouponDate,
    NextReset,
    ResetFrequency,
    Years,
    BooksClosed,
    OtherCoupon,
    Holidays,
    FixingCalendar,
    Lockout,
    LastLockout,
    MaxGap,
    FirstRate,
    Amortisation,
    CouponTable,
    Nominal,
    /// The curve that discounts.
    Curve,
    ForwardCurve,
    CurveBasis,
    Interpolation,
    Deposits,
    Swaps,
    /// How far a curve is extended past its quotes.
    Extension,
    /// The term rates that are already set.
    KnownRates,
    Fixings,
    Spread,
    PolledSpread,
    Yield,
    Repo,
    Cpi,
    BaseCpi,
    Price,
    Statistic,
    /// The function to use for odd periods.
    StubPricer,
    /// The function to use for listed periods.
    FreestylePricer,
    /// The function that lists a leg's resets.
    ResetLister,
    /// The function to use for a floating rate bond between its coupon dates.
    BondPricer,
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{MARK}{}", char::from(b'A' + *self as u8))
    }
}

/// Replaces each field's mark in a reason with its name. Returns `None` if there is no mark.
pub(crate) fn with_names(reason: &str, name: &dyn Fn(Field) -> String) -> Option<String> {
    let (start, rest) = reason.split_once(MARK)?;
    let named =
        |part: &str| match part.bytes().next().and_then(|mark| ALL.get(usize::from(mark.checked_sub(b'A')?)))
        {
            Some(&field) => name(field) + &part[1..],
            None => part.to_owned(),
        };
    Some(rest.split(MARK).map(named).fold(start.to_owned(), |reason, part| reason + &part))
}
