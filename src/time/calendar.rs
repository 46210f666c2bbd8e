//! Business days. They are bits, 64 days to a word, so a look-up costs the same for any list of holidays.

use std::borrow::Cow;

use once_cell::sync::{Lazy, OnceCell};

use super::holidays::{BUILT_IN, HolidayRules};
use super::{Date, distinct_in_order};
use crate::error::Field::Holidays;
use crate::error::{Error, Result};

/// How a date that is not a business day moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Roll {
    Unadjusted,
    /// Also "next good business day".
    Following,
    /// Also "previous good business day".
    Preceding,
    /// Following, unless that leaves the month.
    ModifiedFollowing,
    /// Preceding, unless that leaves the month.
    ModifiedPreceding,
}

/// Mondays to Fridays by word. Serial 0 is a Saturday, and the pattern repeats every seven words.
const WEEKDAYS: [u64; 7] = {
    let mut words = [0; 7];
    let mut serial = 0;
    while serial < 7 * 64 {
        if serial % 7 >= 2 {
            words[serial / 64] |= 1 << (serial % 64);
        }
        serial += 1;
    }
    words
};

/// From serial 0 to a year past the last supported date. There are no holidays outside that.
const WORD_COUNT: usize = 7 * 246;

static WEEKENDS_ONLY: Lazy<Vec<u64>> = Lazy::new(|| WEEKDAYS.repeat(WORD_COUNT / 7));

/// Each built-in calendar's holidays and business days, worked out when it is first used.
static TABLES: [OnceCell<(Vec<Date>, Vec<u64>)>; BUILT_IN.len()] =
    [const { OnceCell::new() }; BUILT_IN.len()];

fn tables(index: usize) -> &'static (Vec<Date>, Vec<u64>) {
    TABLES[index].get_or_init(|| {
        let holidays = distinct_in_order(BUILT_IN[index].dates());
        let open = closed_on(&WEEKENDS_ONLY, &holidays);
        (holidays, open)
    })
}

/// A date's word, and its bit in that word.
fn position(date: Date) -> (i32, u32) {
    (date.serial() >> 6, date.serial() as u32 & 63)
}

fn date_at(word: i32, bit: u32) -> Date {
    Date::from_serial(word * 64 + bit as i32)
}

fn closed_on(open: &[u64], holidays: &[Date]) -> Vec<u64> {
    let mut open = open.to_vec();
    for &holiday in holidays {
        let (word, bit) = position(holiday);
        if let Some(word) = open.get_mut(word as usize) {
            *word &= !(1 << bit);
        }
    }
    open
}

/// Weekends, with any built-in holidays and any listed ones.
#[derive(Clone, Debug)]
pub(crate) struct Calendar {
    open: Cow<'static, [u64]>,
    /// Which of the built-in calendars it includes.
    includes: [bool; BUILT_IN.len()],
    /// As they were given.
    listed: Vec<Date>,
    /// The day from which every built-in calendar in it has holidays.
    first_day: Option<Date>,
}

/// Weekends only.
impl Default for Calendar {
    fn default() -> Self {
        Self {
            open: Cow::Borrowed(&WEEKENDS_ONLY),
            includes: [false; BUILT_IN.len()],
            listed: Vec::new(),
            first_day: None,
        }
    }
}

impl Calendar {
    /// The first built-in calendar that has a name which passes the test.
    pub fn named(is_name: impl Fn(&str) -> bool) -> Option<Self> {
        let index = BUILT_IN.iter().position(|rules| rules.names.iter().any(|name| is_name(name)))?;
        let includes = std::array::from_fn(|other| other == index);
        let first_day = Some(Date::clamped(BUILT_IN[index].first_year, 1, 1));
        Some(Self { open: Cow::Borrowed(&tables(index).1), includes, listed: Vec::new(), first_day })
    }

    pub fn south_africa() -> Self {
        Self::named(|name| name == "ZA").expect("ZA is built in")
    }

    /// Closed whenever either is.
    pub fn union(mut self, other: Self) -> Self {
        if !self.has_holidays() {
            return other;
        }
        self.open.to_mut().iter_mut().zip(other.open.iter()).for_each(|(open, also)| *open &= also);
        self.includes = std::array::from_fn(|index| self.includes[index] || other.includes[index]);
        self.listed.extend(other.listed);
        self.first_day = self.first_day.max(other.first_day);
        self
    }

    /// Built-in calendars with these holidays too.
    pub fn with_holidays(self, listed: Vec<Date>) -> Self {
        Self { open: closed_on(&self.open, &listed).into(), listed, ..self }
    }

    fn built_in(&self) -> impl Iterator<Item = (usize, &'static HolidayRules)> {
        (0..BUILT_IN.len()).filter(|&index| self.includes[index]).map(|index| (index, BUILT_IN[index]))
    }

    /// The codes of the built-in calendars that it includes.
    pub fn codes(&self) -> impl Iterator<Item = &'static str> {
        self.built_in().map(|(_, rules)| rules.code())
    }

    pub fn has_holidays(&self) -> bool {
        self.includes.contains(&true) || !self.listed.is_empty()
    }

    pub fn listed_count(&self) -> usize {
        distinct_in_order(self.listed.iter().copied()).len()
    }

    /// Every holiday in order, be it on a weekend or not.
    pub fn holidays(&self) -> Vec<Date> {
        let built_in = self.built_in().flat_map(|(index, _)| &tables(index).0);
        distinct_in_order(built_in.chain(&self.listed).copied())
    }

    /// Refuses a date from before the built-in holidays begin.
    #[inline]
    pub fn check_covers(&self, date: Date) -> Result<()> {
        if self.first_day.is_some_and(|first| date < first) { Err(self.starts_after(date)) } else { Ok(()) }
    }

    #[cold]
    fn starts_after(&self, date: Date) -> Error {
        let (year, code) =
            self.built_in().map(|(_, rules)| (rules.first_year, rules.code())).max().unwrap_or_default();
        Error::out_of_range(format!(
            "{Holidays}: the {code} calendar starts in {year}, after {date}; give the holidays as a list of dates."
        ))
    }

    #[inline]
    fn business_bits(&self, word: i32) -> u64 {
        match self.open.get(word as usize) {
            Some(&bits) => bits,
            None => WEEKDAYS[word.rem_euclid(7) as usize],
        }
    }

    #[inline]
    pub fn is_business_day(&self, date: Date) -> bool {
        let (word, bit) = position(date);
        self.business_bits(word) >> bit & 1 == 1
    }

    #[inline(always)]
    pub fn adjust(&self, date: Date, roll: Roll) -> Date {
        match roll {
            _ if self.is_business_day(date) => date,
            Roll::Unadjusted => date,
            Roll::Following => self.next_after(date),
            Roll::Preceding => self.nth_before(date, 1),
            Roll::ModifiedFollowing => match self.next_after(date) {
                next if date.shares_month_with(next) => next,
                _ => self.nth_before(date, 1),
            },
            Roll::ModifiedPreceding => match self.nth_before(date, 1) {
                previous if previous.shares_month_with(date) => previous,
                _ => self.nth_after(date, 1),
            },
        }
    }

    /// The date so many business days later, or earlier if negative. Zero leaves any date as it is.
    #[inline(always)]
    pub fn advance(&self, date: Date, business_days: i32) -> Date {
        match business_days {
            0 => date,
            1 => self.next_after(date),
            2.. => self.nth_after(date, business_days.unsigned_abs()),
            _ => self.nth_before(date, business_days.unsigned_abs()),
        }
    }

    #[inline(always)]
    fn next_after(&self, date: Date) -> Date {
        let (word, bit) = position(date + 1);
        match self.business_bits(word) >> bit {
            0 => self.nth_after(date, 1),
            open => date + 1 + open.trailing_zeros() as i32,
        }
    }

    #[inline(never)]
    fn nth_after(&self, date: Date, mut count: u32) -> Date {
        let (mut word, bit) = position(date + 1);
        let mut open = self.business_bits(word) & (u64::MAX << bit);
        while open == 0 || (count > 1 && open.count_ones() < count) {
            count -= open.count_ones();
            word += 1;
            open = self.business_bits(word);
        }
        for _ in 1..count {
            open ^= 1 << open.trailing_zeros();
        }
        date_at(word, open.trailing_zeros())
    }

    #[inline(never)]
    fn nth_before(&self, date: Date, mut count: u32) -> Date {
        let (mut word, bit) = position(date - 1);
        let mut open = self.business_bits(word) & (u64::MAX >> (63 - bit));
        loop {
            if open == 0 || count > u64::BITS {
                count -= open.count_ones();
                word -= 1;
                open = self.business_bits(word);
            } else if count == 1 {
                return date_at(word, open.ilog2());
            } else {
                open ^= 1 << open.ilog2();
                count -= 1;
            }
        }
    }

    /// Moves two dates on together, a business day at a time and by at most `most` days, for as long as each step is
    /// as long for both. Returns the days moved, and the next business day after each date then.
    #[inline(always)]
    pub fn advance_in_step(&self, one: Date, other: Date, most: i32) -> (i32, [Date; 2]) {
        let mut moved = 0;
        loop {
            let open = [self.bits_from(one + moved + 1), self.bits_from(other + moved + 1)];
            let alike = ((open[0] ^ open[1]) | 1 << (most - moved).min(63)).trailing_zeros();
            let days = ((open[0] & !(u64::MAX << alike)) << 1 | 1).ilog2();
            moved += days as i32;
            if alike < 63 || days == 0 {
                let next = |date: Date, open: u64| match open >> days {
                    0 => self.nth_after(date, 1),
                    open => date + 1 + open.trailing_zeros() as i32,
                };
                return (moved, [next(one + moved, open[0]), next(other + moved, open[1])]);
            }
        }
    }

    /// The business days among the 64 days from a date, which is within a year of the supported dates.
    #[inline(always)]
    fn bits_from(&self, date: Date) -> u64 {
        let (word, bit) = position(date);
        let (open, word) = (&self.open[..WORD_COUNT], (word as u32 as usize).min(WORD_COUNT - 2));
        ((u128::from(open[word + 1]) << 64 | u128::from(open[word])) >> bit) as u64
    }

    /// Business days from `from`, which counts, up to `to`, which does not and is no earlier.
    pub fn business_days(&self, from: Date, to: Date) -> i32 {
        let earlier_in_word = |date| {
            let (word, bit) = position(date);
            (self.business_bits(word) & !(u64::MAX << bit)).count_ones()
        };
        let words = position(from).0..position(to).0;
        let whole: u32 = words.map(|word| self.business_bits(word).count_ones()).sum();
        (whole + earlier_in_word(to) - earlier_in_word(from)) as i32
    }
}

#[cfg(test)]
mod tests {
    use chrono::Weekday;

    use super::*;

    #[test]
    fn bit_arithmetic_agrees_with_walking_day_by_day() {
        let start = Date::from("2023-11-01");
        let holidays: Vec<Date> =
            (0..90).map(|n| start + n * n % 400).chain((200..340).map(|n| start + n)).collect();
        let calendar = Calendar::default().with_holidays(holidays.clone());
        let is_open =
            |day: &Date| !matches!(day.weekday(), Weekday::Sat | Weekday::Sun) && !holidays.contains(day);
        for date in (-70..470).map(|n| start + n) {
            assert_eq!(calendar.is_business_day(date), is_open(&date), "{date}");
            for count in [1, 2, 5, 46, 130] {
                let walk = |step: i32| (1..).map(|n| date + step * n).filter(is_open).nth(count as usize - 1);
                assert_eq!(Some(calendar.advance(date, count)), walk(1));
                assert_eq!(Some(calendar.advance(date, -count)), walk(-1));
                let walked = (0..count).map(|n| date + n).filter(is_open).count();
                assert_eq!(calendar.business_days(date, date + count), walked as i32);
                for gap in [0, 3, 7] {
                    let alike =
                        (1..=count).take_while(|&n| is_open(&(date + n)) == is_open(&(date - gap + n)));
                    let walked = alike.filter(|&n| is_open(&(date + n))).last().unwrap_or(0);
                    let next = [date, date - gap].map(|date| calendar.advance(date + walked, 1));
                    let (moved, found) = calendar.advance_in_step(date, date - gap, count);
                    // It stops short of 63 closed days in a row.
                    assert!(
                        (moved, found) == (walked, next)
                            || (moved < walked && found[0] - (date + moved) > 63)
                    );
                }
            }
        }
    }

    #[test]
    fn modified_rolls_stay_in_the_month() {
        for (date, roll, expected) in [
            ("2025-05-31", Roll::Unadjusted, "2025-05-31"),
            ("2025-05-31", Roll::Following, "2025-06-02"),
            ("2025-05-31", Roll::ModifiedFollowing, "2025-05-30"),
            ("2025-06-01", Roll::Preceding, "2025-05-30"),
            ("2025-06-01", Roll::ModifiedPreceding, "2025-06-02"),
            ("2025-06-14", Roll::ModifiedFollowing, "2025-06-16"),
        ] {
            assert_eq!(Calendar::default().adjust(date.into(), roll), expected.into());
        }
    }
}
