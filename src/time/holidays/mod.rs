//! The built-in calendars. To add one, write a file of its rules and their sources, and list it here.

mod federal_reserve;
mod rules;
mod sofr;
mod south_africa;
mod target;
mod united_kingdom;

pub(crate) use rules::HolidayRules;

pub(super) const BUILT_IN: [&HolidayRules; 5] =
    [&south_africa::RULES, &sofr::RULES, &federal_reserve::RULES, &united_kingdom::RULES, &target::RULES];
