//! The government's floating rate notes, which pay three-month JIBAR plus a margin. The RN2032's and the RN2035's terms
//! are from their listing notices, with the maturity days at second hand. The others' are from one secondary source.

use crate::market::Rate;
use crate::time::Date;

#[derive(Clone, Copy, Debug)]
pub(crate) struct GovernmentNote {
    pub issue: Date,
    pub maturity: Date,
    pub margin: Rate,
    pub pays_on_month_ends: bool,
}

/// The code may be in any case.
pub(crate) fn government_note(code: &[u8]) -> Option<GovernmentNote> {
    let (issue, maturity, margin, pays_on_month_ends) = match code {
        [b'r' | b'R', b'n' | b'N', year @ ..] => match year {
            b"2027" => ((2022, 7, 11), (2027, 7, 11), 0.013, false),
            // Its issue date is not known. This coupon date gives the same periods from then on.
            b"2030" => ((2024, 9, 17), (2030, 9, 17), 0.0096, false),
            b"2032" => ((2025, 4, 7), (2032, 3, 31), 0.0147, true),
            b"2035" => ((2025, 8, 11), (2035, 9, 30), 0.013, true),
            _ => return None,
        },
        _ => return None,
    };
    let date = |(year, month, day)| Date::clamped(year, month, day);
    Some(GovernmentNote {
        issue: date(issue),
        maturity: date(maturity),
        margin: Rate(margin),
        pays_on_month_ends,
    })
}
