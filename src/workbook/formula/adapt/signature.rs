//! How each of Excel's functions takes its arguments.

use std::collections::HashMap;

use once_cell::sync::Lazy;

/// What a function wants of one argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parameter {
    /// One value. Given several, the function is applied to each.
    Single(Reading),
    /// One value, and several only in an array formula.
    Strict,
    /// One value that picks cells. An array here stays whole, unless the call is an argument of an add-in.
    Selector,
    /// One of the results that IF and its like choose between.
    Branch,
    /// A range or an array. An expression here works on whole ranges only in an array formula.
    Range(Reading),
    /// A range or an array. An expression here works on whole ranges in any formula.
    Array(Reading),
    /// A reference, wanted for where it is.
    Reference,
}

/// How Excel reads an argument, where the engine reads it otherwise.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    AsItIs,
    /// A number counts to 15 digits.
    Digits,
    /// A number is written to 15 digits.
    Text,
    /// Text may spell a date.
    Date,
    /// One date or several, any of which may be text.
    Holidays,
    /// Text counts as zero, even if it spells a number.
    Factor,
    /// Its size is that of the cells given, which for a whole column is not the size written.
    Cells,
    /// Only its numbers count.
    Numbers,
}

/// Functions that give one value, under a letter for each parameter. The letters after a space repeat.
///
/// [`Signature::parameter`] gives the letters' meanings. A function in neither list takes single values and gives one.
const GIVING_ONE: [(&str, &str); 30] = [
    ("s", "INT"),
    ("t", "CLEAN CODE CONCATENATE EXACT LEN LOWER PROPER TRIM UPPER"),
    ("t v", "LEFT MID REPT RIGHT"),
    ("tt v", "FIND SEARCH"),
    ("ttt v", "SUBSTITUTE"),
    ("tvv t", "REPLACE"),
    ("T", "CONCAT TEXTJOIN"),
    ("d v", "DAY EDATE EOMONTH ISOWEEKNUM MONTH WEEKDAY WEEKNUM YEAR"),
    ("dd v", "DATEDIF DAYS DAYS360 YEARFRAC"),
    ("dv h", "WORKDAY"),
    ("dd h", "NETWORKDAYS"),
    ("dvv h", "WORKDAY.INTL"),
    ("ddv h", "NETWORKDAYS.INTL"),
    (
        "r",
        "AND AVEDEV AVERAGE AVERAGEA COUNT COUNTA COUNTBLANK DAVERAGE DCOUNT DCOUNTA DEVSQ DGET DMAX DMIN \
         DPRODUCT DSTDEV DSTDEVP DSUM DVAR DVARP GCD GEOMEAN HARMEAN IMPRODUCT IMSUM KURT LCM MAX MAXA MEDIAN \
         MIN MINA MULTINOMIAL OR PRODUCT SKEW SKEW.P STDEV.P STDEV.S STDEVA STDEVPA SUM SUMSQ VAR.P VAR.S VARA \
         VARPA XIRR XOR",
    ),
    (
        "a",
        "AGGREGATE ARRAYTOTEXT CHISQ.TEST COLUMNS CORREL COVARIANCE.P COVARIANCE.S F.TEST INTERCEPT MODE.SNGL \
         PEARSON ROWS RSQ SERIESSUM SINGLE SLOPE STEYX SUMX2MY2 SUMX2PY2 SUMXMY2 T.TEST TYPE",
    ),
    ("f", "SUMPRODUCT"),
    (
        "r v",
        "LARGE PERCENTILE.EXC PERCENTILE.INC PERCENTRANK.EXC PERCENTRANK.INC QUARTILE.EXC QUARTILE.INC SMALL \
         TRIMMEAN Z.TEST",
    ),
    ("n v", "IRR MIRR"),
    ("v r", "NPV SUBTOTAL XNPV"),
    ("v a", "FORECAST.LINEAR LOOKUP"),
    ("vr v", "MATCH RANK.AVG RANK.EQ"),
    ("va v", "XMATCH"),
    ("!r? !", "HLOOKUP VLOOKUP"),
    (" rv", "AVERAGEIF COUNTIF COUNTIFS SUMIF"),
    ("r rv", "AVERAGEIFS MAXIFS MINIFS SUMIFS"),
    ("p", "COLUMN FORMULATEXT ISFORMULA ISREF ROW SHEET SHEETS"),
    ("! p", "CELL"),
    ("! b", "IF IFERROR IFNA SWITCH"),
    ("? b", "CHOOSE"),
    (" !b", "IFS"),
];

/// Functions that may give a range or an array of their own.
const GIVING_SEVERAL: [(&str, &str); 5] = [
    ("a !", "INDEX"),
    ("p ?", "OFFSET"),
    ("? !", "INDIRECT"),
    ("vcc a", "XLOOKUP"),
    (
        "a",
        "ANCHORARRAY CHOOSECOLS CHOOSEROWS DROP FILTER FREQUENCY GROUPBY GROWTH HSTACK LAMBDA LET LINEST LOGEST \
         MODE.MULT PIVOTBY RANDARRAY SEQUENCE SORT SORTBY TAKE TEXTSPLIT TOCOL TOROW TRANSPOSE TREND UNIQUE VSTACK",
    ),
];

#[derive(Clone, Copy)]
pub struct Signature {
    leading: &'static [u8],
    repeating: &'static [u8],
    pub gives_several: bool,
}

impl Signature {
    /// That of an add-in's function, Floater's among them.
    pub const ADD_IN: Self = Self { leading: b"", repeating: b"a", gives_several: true };

    /// That of the function which the engine calls `name`.
    pub fn of(name: &str) -> Self {
        static LISTED: Lazy<HashMap<&str, Signature>> = Lazy::new(|| {
            let lists = [(&GIVING_ONE[..], false), (&GIVING_SEVERAL[..], true)];
            let mut listed = HashMap::new();
            for (list, gives_several) in lists {
                for (letters, names) in list {
                    let signature = Signature::new(letters, gives_several);
                    listed.extend(names.split_whitespace().map(|name| (name, signature)));
                }
            }
            listed
        });
        LISTED.get(name).copied().unwrap_or_else(|| Self::new("v", false))
    }

    fn new(letters: &'static str, gives_several: bool) -> Self {
        let (leading, repeating) = letters.split_once(' ').unwrap_or(("", letters));
        Self { leading: leading.as_bytes(), repeating: repeating.as_bytes(), gives_several }
    }

    /// Whether it takes any number of ranges alike, as SUM does.
    pub fn takes_any_ranges(&self) -> bool {
        self.repeating == b"r"
    }

    pub fn parameter(&self, index: usize) -> Parameter {
        let repeated = || &self.repeating[(index - self.leading.len()) % self.repeating.len()];
        match self.leading.get(index).unwrap_or_else(repeated) {
            b'v' => Parameter::Single(Reading::AsItIs),
            b's' => Parameter::Single(Reading::Digits),
            b't' => Parameter::Single(Reading::Text),
            b'd' => Parameter::Single(Reading::Date),
            b'!' => Parameter::Strict,
            b'?' => Parameter::Selector,
            b'b' => Parameter::Branch,
            b'r' => Parameter::Range(Reading::AsItIs),
            b'T' => Parameter::Range(Reading::Text),
            b'h' => Parameter::Array(Reading::Holidays),
            b'f' => Parameter::Array(Reading::Factor),
            b'c' => Parameter::Array(Reading::Cells),
            b'n' => Parameter::Array(Reading::Numbers),
            b'p' => Parameter::Reference,
            _ => Parameter::Array(Reading::AsItIs),
        }
    }
}
