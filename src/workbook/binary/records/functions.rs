//! Excel's own functions, which tokens call by number.

use std::ops::RangeInclusive;

use once_cell::sync::Lazy;

/// The numbering of the structure `Ftab` in [MS-XLS] and [MS-XLSB]. Each line starts with the number of its first
/// function. `MID/3` has three arguments unless its token gives a count, and `-` is a number with no function.
const LISTING: &str = include_str!("functions.txt");

/// The functions of the Analysis ToolPak, such as EDATE. An .xls file keeps them among the add-ins' names.
const TOOLPAK: RangeInclusive<usize> = 384..=476;

/// Functions that have no number, and that an .xlsx file still writes without a prefix.
const UNPREFIXED: [&str; 4] = ["ECMA.CEILING", "ISO.CEILING", "NETWORKDAYS.INTL", "WORKDAY.INTL"];

#[derive(Clone, Copy)]
pub struct BuiltIn {
    pub name: &'static str,
    pub arguments: Option<usize>,
}

static BY_NUMBER: Lazy<Vec<Option<BuiltIn>>> = Lazy::new(|| {
    let entries = LISTING.lines().flat_map(|line| line.split_whitespace().skip(1));
    entries
        .map(|entry| {
            let (name, count) = entry.split_once('/').unwrap_or((entry, ""));
            (name != "-").then(|| BuiltIn { name, arguments: count.parse().ok() })
        })
        .collect()
});

pub fn by_number(number: u16) -> Option<BuiltIn> {
    *BY_NUMBER.get(usize::from(number))?
}

/// Excel's spelling of an add-in's name, if the add-in is the Analysis ToolPak.
pub fn from_toolpak(name: &str) -> Option<&'static str> {
    BY_NUMBER[TOOLPAK].iter().flatten().map(|it| it.name).find(|it| it.eq_ignore_ascii_case(name))
}

/// A defined name as an .xlsx file writes it. An .xls file keeps IFERROR, for one, as the name `_xlfn.IFERROR`.
pub fn without_needless_prefix(name: &str) -> &str {
    let is_known =
        |bare: &&str| UNPREFIXED.contains(bare) || BY_NUMBER.iter().flatten().any(|it| it.name == *bare);
    name.strip_prefix("_xlfn.").filter(is_known).unwrap_or(name)
}
