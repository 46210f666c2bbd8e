//! The columns of the holdings and the marks: their names, and which column of a table has which.

use once_cell::sync::Lazy;

use crate::error::{Error, Result};
use crate::sheet::read::{Layout, Row, Rows};
use crate::sheet::text::Heading;

/// One thing that a column can hold.
pub(super) struct Column {
    pub name: &'static str,
    synonyms: &'static [&'static str],
    /// The arguments that it gives, in the functions that have them.
    arguments: &'static [&'static str],
}

macro_rules! columns {
    ($($index:ident $name:literal [$($synonym:literal),*] [$($argument:literal),*];)*) => {
        /// The columns that are read by name. Each is an index into [`all`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(dead_code, reason = "some columns are read only as arguments")]
        pub(super) enum Named { $($index,)* }

        const NAMED: &[Column] = &[$(Column { name: $name, synonyms: &[$($synonym),*], arguments: &[$($argument),*] },)*];
    };
}

columns! {
    Id "id" ["security", "isin", "instrument", "bond", "security id", "instrument id", "identifier", "isin code"] [];
    Code "code" ["bond code", "jse code", "alpha code", "ticker", "instrument code", "security code"] [];
    Nominal "nominal" ["face value", "face", "quantity", "qty", "notional", "holding", "position", "amount", "par", "par value",
        "nominal amount", "nominal value", "face amount", "notional amount"] [];
    Type "type" ["instrument type", "security type", "product type", "product", "kind"] [];
    Currency "currency" ["ccy"] [];
    Curve "curve" ["curve name", "discount curve", "zero_crv"] [];
    JibarCurve "jibar_crv" ["jibar curve"] [];
    Index "index" ["reference rate", "reference index", "floating index"] ["index"];
    Maturity "maturity" ["maturity date", "redemption date", "d_m", "d_t"] ["maturity", "d_m", "d_t"];
    LastReset "d_last_reset" ["last reset", "last reset date"] ["d_last_reset"];
    IssueDate "issue_date" ["issue", "issued", "effective date", "start date", "d_issue", "d_e"] ["d_issue", "d_e", "d_last_reset"];
    Coupon "coupon" ["coupon rate", "current coupon", "cpn", "rate", "interest rate"] ["coupon", "rate"];
    Margin "margin" ["issue spread", "issue margin", "quoted margin", "contracted spread", "issue_sprd", "contracted_sprd",
        "mgn_reset"] ["issue_sprd", "contracted_sprd", "mgn_reset"];
    BaseCpi "base_cpi" ["base index"] [];
    ResetRate "reset_rate" ["current reset", "last reset rate", "current fixing", "fixed_reset_tbl"] [];
    Frequency "freq" ["frequency", "coupon frequency", "payment frequency", "coupons a year", "payments a year"] ["freq"];
    Frequencies "freq_pay_reset" ["pay and reset frequency"] ["freq_pay_reset"];
    Rule "d_rul" ["business day rule", "business day convention", "date rule", "d_rul_pay"] ["d_rul", "d_rul_pay"];
    DayCount "acc" ["day count", "day count convention", "day count basis", "acc_pay"] ["acc", "acc_pay"];
    Holidays "hl" ["holidays", "calendar", "holiday calendar"] ["hl"];
    BooksClosed "books_closed" ["books close", "books closed days", "books close days"] ["books_closed"];
    Adjustment "adj_sprd" ["adjustment spread", "credit adjustment spread", "fallback spread", "cas"] ["adj_sprd"];
    Interpolation "intrp" ["interpolation"] ["intrp"];
    Yield "yield" ["yld", "ytm", "mtm", "mtm yield", "yield to maturity", "real yield", "market yield", "closing yield"] [];
    Spread "spread" ["trading spread", "trade spread", "market spread", "mtm spread", "desired spread", "discount margin", "dm",
        "trade_sprd", "market_sprd", "desired_sprd"] [];
    Clean "clean" ["clean price"] [];
    AllIn "all_in" ["all in price", "dirty", "dirty price", "aip"] [];
    TheirClean "their_clean" ["their clean price", "broker clean", "broker clean price", "counterparty clean",
        "counterparty clean price"] [];
    TheirAllIn "their_all_in" ["their all in price", "their dirty", "broker all in", "broker all in price", "counterparty all in",
        "counterparty all in price"] [];
}

/// Other arguments that have a name in words. Any argument may also be headed by its own name.
const IN_WORDS: [(&str, &[&str]); 15] = [
    ("d_f_cpn", &["first coupon", "first coupon date"]),
    ("d_l_cpn", &["last regular coupon", "last regular coupon date"]),
    ("d_next_reset", &["next reset", "next reset date"]),
    ("d_cessation", &["cessation", "cessation date"]),
    ("reset_freq", &["reset frequency"]),
    ("obs_shift", &["observation shift"]),
    ("lookback", &["lookback days"]),
    ("lockout", &["lockout days"]),
    ("decimals", &["rounding"]),
    ("month_end", &["end of month"]),
    ("cmpd_meth", &["compounding method"]),
    ("acc_rt", &["rate day count"]),
    ("d_rul_reset", &["reset business day rule"]),
    ("reset_mktdays", &["fixing lag", "fixing days"]),
    ("mgn_pay", &["pay margin"]),
];

/// The functions whose arguments a line's columns give.
pub(super) const PRICERS: [&str; 8] =
    ["GCH_BOND", "NCD_P", "BESA_FRN_P", "MMS_FRN_P", "FALLBACK_FRN_P", "RFR_FRN_P", "FRB_P", "FRN_DGEN_DM_P"];
/// Arguments that come from the call or the market, and never from a line.
#[rustfmt::skip]
const NOT_TERMS: [&str; 11] =
    ["d_s", "d_v", "d_trade", "stat", "fixings", "crv_basis", "df_crv_acc", "df_crv_disc", "frn_tbl", "price_type", "headers"];

/// The named columns, and then one for each other argument of the types' functions.
pub(super) fn all() -> &'static [Column] {
    static ALL: Lazy<Vec<Column>> = Lazy::new(|| {
        let mut all: Vec<Column> = NAMED.iter().map(|column| Column { ..*column }).collect();
        let functions = PRICERS.iter().filter_map(|name| crate::sheet::function(name));
        for name in functions.flat_map(|function| function.arguments()).map(|argument| argument.name()) {
            let heading = Heading::parse(name);
            if !NOT_TERMS.contains(&name) && !all.iter().any(|column| column.is_headed(&heading)) {
                let synonyms = IN_WORDS
                    .iter()
                    .find(|(argument, _)| *argument == name)
                    .map_or(&[][..], |(_, words)| words);
                all.push(Column { name, synonyms, arguments: &[] });
            }
        }
        all
    });
    &ALL
}

impl Column {
    fn is_headed(&self, heading: &Heading) -> bool {
        heading.is(self.name) || self.synonyms.iter().any(|synonym| heading.is(synonym))
    }

    /// `index` is its own among [`all`].
    pub fn gives(&self, index: usize, argument: &str) -> bool {
        if index < NAMED.len() { self.arguments.contains(&argument) } else { self.name == argument }
    }
}

pub(super) fn is_known(heading: &Heading) -> bool {
    all().iter().any(|column| column.is_headed(heading))
}

/// A table whose fields are [`all`] the columns.
pub(super) struct Headed<'a> {
    pub rows: Rows<'a>,
    /// The headings that are not known, as they were typed, each with its column.
    pub ignored: Vec<(usize, String)>,
}

impl<'a> Headed<'a> {
    pub fn new(layout: Layout<'a>) -> Result<Self> {
        let (mut columns, mut ignored) = (vec![None; all().len()], Vec::new());
        for (column, heading) in layout
            .headings
            .iter()
            .enumerate()
            .filter_map(|(column, heading)| Some((column, heading.as_ref()?)))
        {
            let Some(field) = all().iter().position(|known| known.is_headed(heading)) else {
                ignored.push((column, layout.heading_cell(column).to_string()));
                continue;
            };
            if let Some(other) = columns[field].replace(column) {
                return Err(Error::unreadable(format!(
                    "the headings {} and {} both give the {}; keep one, and rename or leave out the other.",
                    layout.heading_cell(other),
                    layout.heading_cell(column),
                    all()[field].name
                )));
            }
        }
        Ok(Self { rows: Rows::new(layout, columns), ignored })
    }

    /// A field's heading as it was typed, or its name if the table has no such column.
    pub fn heading(&self, field: usize) -> String {
        let typed =
            self.rows.column(field).and_then(|column| self.rows.layout.heading_cell(column).as_text());
        typed.map_or_else(|| all()[field].name.to_owned(), |text| text.trim().replace(char::is_control, " "))
    }

    /// Reads a cell that may be blank. Any error starts with its heading.
    pub fn optional<T>(
        &self,
        row: &Row,
        field: Named,
        read: impl FnOnce(usize) -> Result<T>,
    ) -> Result<Option<T>> {
        let field = field as usize;
        (!row.cell(field).is_empty())
            .then(|| read(field).map_err(|error| error.at(self.heading(field))))
            .transpose()
    }

    /// A cell as text, such as an id. A number is written out.
    pub fn text(&self, row: &Row, field: Named) -> Result<String> {
        use crate::sheet::input::Cell;
        let text = self.optional(row, field, |field| match row.cell(field) {
            Cell::Text(text) => {
                let text = text.decoded();
                let trimmed = text.trim_matches(crate::sheet::text::is_space);
                Ok(if trimmed.len() == text.len() { text.into_owned() } else { trimmed.to_owned() })
            }
            cell @ Cell::Error(..) => Err(cell.is_not("text")),
            cell => Ok(cell.to_string()),
        });
        Ok(text?.unwrap_or_default())
    }
}

/// The known heading that a mistyped one, such as `Books closd`, is one letter away from.
pub(super) fn nearly(typed: &str) -> Option<&'static str> {
    let letters = |text: &str| -> Vec<u8> {
        text.bytes().filter(u8::is_ascii_alphanumeric).map(|byte| byte.to_ascii_lowercase()).collect()
    };
    let typed = letters(typed.split('(').next()?);
    let is_near = |name: &&str| {
        let name = letters(name);
        let same_start = name.iter().zip(&typed).take_while(|(one, other)| one == other).count();
        let (name, typed) = (&name[same_start..], &typed[same_start..]);
        let same_end =
            name.iter().rev().zip(typed.iter().rev()).take_while(|(one, other)| one == other).count();
        let (name, typed) = (&name[..name.len() - same_end], &typed[..typed.len() - same_end]);
        same_start + same_end >= 5
            && (name.len().max(typed.len()) == 1 || (name.len() == 2 && name.iter().rev().eq(typed)))
    };
    all()
        .iter()
        .flat_map(|column| [column.name].into_iter().chain(column.synonyms.iter().copied()))
        .find(is_near)
}
