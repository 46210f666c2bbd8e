//! Tests for slips that show only across several cells or arguments. Each returns its warning, or `None`.

use super::read::{Rates, Reader};
use crate::market::{CurveBasis, JIBAR_CESSATION, Node, Rate};
use crate::time::{Date, Frequency, ScheduleTerms, Stubs};

/// A curve from the trade date is this many days old at most on settlement, even over Easter.
const FRESH_DAYS: i32 = 10;
/// Treasury bills are auctioned every week or two.
const LONGEST_AUCTION_GAP: i32 = 62;

/// A rate that is over four times both its nearest neighbours, or under a quarter of both, and a point away from each.
pub(super) fn stray_rate(rates: &[(Date, Rate)]) -> Option<String> {
    let apart = |one: Rate, other: Rate| (one - other).0.abs() > 0.01;
    let dwarfs = |large: Rate, small: Rate| large.0.abs() > 4.0 * small.0.abs() && apart(large, small);
    rates.iter().enumerate().find_map(|(index, &(date, rate))| {
        // The first and last rates are compared with the two beside them.
        let start = index.saturating_sub(1).min(rates.len().saturating_sub(3));
        let mut others = (start..rates.len().min(start + 3)).filter(|&other| other != index).map(|other| rates[other].1);
        let (first, second) = (others.next()?, others.next());
        let is_stray = |other: Rate| match second {
            Some(_) => dwarfs(rate, other) || dwarfs(other, rate),
            None => dwarfs(rate, other) && rate.0 > 0.15,
        };
        let agree = |other: Rate| !dwarfs(first, other) && !dwarfs(other, first);
        (is_stray(first) && second.is_none_or(|second| is_stray(second) && agree(second))).then(|| {
            let (rate, first) = (rate.rounded(), first.rounded());
            format!("the rate for {date} is {rate}, but its neighbour's is {first}; check that row's decimal point.")
        })
    })
}

/// A node of a zero curve that is out of line, or a whole curve of the wrong size.
fn odd_zero_rates(nodes: &[Node]) -> Option<String> {
    let rates: Vec<(Date, Rate)> = nodes.iter().map(|node| (node.date, Rate(node.value))).collect();
    stray_rate(&rates).or_else(|| unusual_rate(&rates, &Rates::USUAL))
}

/// A discount factor whose zero rate is out of line, or that is well above the factor before it.
pub(super) fn odd_factors(nodes: &[Node]) -> Option<String> {
    let (origin, later) = nodes.split_first()?;
    // Factors are often rounded, which says little about the rate over a few days.
    let is_telling =
        |node: &&Node| node.date - origin.date >= 28 || (node.value / origin.value - 1.0).abs() > 0.02;
    let zero_rate = |node: &Node| Rate((origin.value / node.value).ln() / origin.date.years_to(node.date));
    let rates: Vec<(Date, Rate)> =
        later.iter().filter(is_telling).map(|node| (node.date, zero_rate(node))).collect();
    let rises =
        |[left, right]: &&[Node; 2]| right.value / left.value > 1.002 + 0.03 * left.date.years_to(right.date);
    stray_rate(&rates).or_else(|| {
        let [left, right] = nodes.array_windows().find(rises)?;
        Some(format!(
            "the factor rises from {} on {} to {} on {}, which is a large negative rate; check both rows.",
            left.value, left.date, right.value, right.date
        ))
    })
}

/// A curve whose first date is long before the day that it is used for.
pub(super) fn stale_curve(first: Date, today: Date) -> Option<String> {
    (today - first > FRESH_DAYS).then(|| {
        let days = today - first;
        format!("the curve starts on {first}, {days} days before {today}, so it looks stale; give that day's curve.")
    })
}

/// A fixing among those in use that is of the wrong size for the index, or out of line with the others.
pub(super) fn odd_fixings(fixings: impl Iterator<Item = (Date, Rate)>, usual: &Rates) -> Option<String> {
    let fixings: Vec<(Date, Rate)> = fixings.collect();
    let is_whole_percent = |&(_, rate): &(Date, Rate)| (rate.percent() - rate.percent().round()).abs() < 1e-9;
    let are_percentages = fixings.len() >= 5
        && fixings.iter().all(is_whole_percent)
        && fixings.array_windows().any(|[(_, one), (_, other)]| one != other);
    unusual_rate(&fixings, usual).or_else(|| stray_rate(&fixings)).or_else(|| {
        let (date, rate) = *fixings.last().filter(|_| are_percentages)?;
        Some(format!(
            "every rate is a whole percentage, such as {rate} for {date}; if that means {0}%, divide them by 100.",
            rate.0
        ))
    })
}

fn unusual_rate(rates: &[(Date, Rate)], usual: &Rates) -> Option<String> {
    rates.iter().find_map(|(date, rate)| Some(format!("{date}: {}", usual.warning(rate)?)))
}

/// Auctions that are too far apart, or too old, to be the latest. They are in order of date.
pub(super) fn distant_auctions(auctions: impl Iterator<Item = Date>, today: Date) -> Option<String> {
    let dates: Vec<Date> = auctions.chain([today]).collect();
    let [earlier, later] =
        dates.array_windows().rfind(|[earlier, later]| *later - *earlier > LONGEST_AUCTION_GAP)?;
    Some(format!(
        "the average takes the auction of {earlier}, with none after it until {later}; add the auctions between."
    ))
}

/// Coupon dates that are counted from a short month's last day, with no rule to keep them on month ends. `cure` ends
/// the warning.
pub(super) fn lost_month_ends(terms: &ScheduleTerms, cure: &str) -> Option<String> {
    let (first_coupon, anchor) = match terms.stubs {
        Stubs::Allowed { first_coupon, last_regular_coupon } => (first_coupon, last_regular_coupon),
        Stubs::Refused => (None, None),
    };
    let anchor = anchor.unwrap_or(terms.maturity);
    let (end, known) = (anchor.ymd(), first_coupon.unwrap_or(terms.start).ymd());
    // A first coupon or a start on the 30th of a long month shows that the note does pay on the 30th.
    let is_confirmed = known.day == end.day && !known.is_month_end();
    let has_other_dates = terms.start.years_to(anchor) * terms.frequency.per_year() > 1.1;
    short_month_end(anchor, terms.frequency, cure)
        .filter(|_| !terms.rule.end_of_month && has_other_dates && !is_confirmed)
}

/// The same, for a bond of which only the maturity is known.
pub(super) fn short_month_end(maturity: Date, frequency: Frequency, cure: &str) -> Option<String> {
    let day = Some(maturity.ymd()).filter(|end| end.is_month_end() && end.day < 31)?.day;
    matches!(frequency, Frequency::SemiAnnual | Frequency::Quarterly | Frequency::Monthly).then(|| {
        format!("{maturity} is a month end, but the other coupons fall on day {day} of their months; {cure}.")
    })
}

/// A period that is priced on JIBAR although it is set after JIBAR ends.
pub(super) fn jibar_after_cessation(mut fixing_days: impl Iterator<Item = Date>) -> Option<String> {
    let day = fixing_days.find(|&day| day > JIBAR_CESSATION)?;
    Some(format!(
        "the reset on {day} is priced on JIBAR, which ends on {JIBAR_CESSATION}; use FALLBACK_FRN_P if the note falls back to ZARONIA."
    ))
}

/// A price whose spread is so wide that the price is more likely mistyped.
pub(super) fn price_far_from_par(spread: Rate) -> Option<String> {
    (!Rates::SPREAD.is_usual(spread)).then(|| {
        format!("it gives a spread of {}; unless the note is distressed, check the price.", spread.rounded())
    })
}

/// The warnings about a zero curve that is read from `origin`.
pub(super) fn of_curve(nodes: &[Node], basis: CurveBasis, origin: Date) -> [Option<String>; 2] {
    let odd = if basis == CurveBasis::Factors { odd_factors(nodes) } else { odd_zero_rates(nodes) };
    [odd, nodes.first().and_then(|first| stale_curve(first.date, origin))]
}
