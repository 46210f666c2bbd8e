//! The curves and fixings: illustrative quotes, and room for published data.

use anyhow::Result;

use crate::layout::Kind::{Date, Decimal, Percent, Text};
use crate::layout::{Choices, Column, Sheet, Table};

/// The JSE's daily curve has up to 15,000 rows.
const CURVE_ROWS: usize = 20_000;
/// Twenty years of business days.
const FIXING_ROWS: usize = 5_000;

const JIBAR_QUOTES: &str = "
    deposit, ON,    6.590%
    deposit, 1M,    6.670%
    deposit, 3M,    6.750%
    FRA,     3x6,   6.690%
    FRA,     6x9,   6.610%
    FRA,     9x12,  6.560%
    FRA,     12x15, 6.550%
    FRA,     15x18, 6.570%
    swap,    2Y,    6.630%
    swap,    3Y,    6.720%
    swap,    4Y,    6.860%
    swap,    5Y,    7.010%";

const ZARONIA_QUOTES: &str = "
    deposit, ON,  6.555%
    OIS,     1M,  6.565%
    OIS,     3M,  6.590%
    OIS,     6M,  6.615%
    OIS,     9M,  6.630%
    OIS,     1Y,  6.650%
    OIS,     18M, 6.600%
    OIS,     2Y,  6.625%
    OIS,     3Y,  6.720%
    OIS,     4Y,  6.865%
    OIS,     5Y,  7.020%";

const FIXINGS: &str = "
    2026-11-09, 6.561% \n 2026-11-10, 6.558% \n 2026-11-11, 6.560% \n 2026-11-12, 6.563% \n 2026-11-13, 6.559%
    2026-11-16, 6.557% \n 2026-11-17, 6.561% \n 2026-11-18, 6.562% \n 2026-11-19, 6.558% \n 2026-11-20, 6.556%
    2026-11-23, 6.554% \n 2026-11-24, 6.557% \n 2026-11-25, 6.559% \n 2026-11-26, 6.561% \n 2026-11-27, 6.564%
    2026-11-30, 6.571% \n 2026-12-01, 6.560% \n 2026-12-02, 6.556% \n 2026-12-03, 6.555% \n 2026-12-04, 6.553%
    2026-12-07, 6.554% \n 2026-12-08, 6.552% \n 2026-12-09, 6.555% \n 2026-12-10, 6.557% \n 2026-12-11, 6.556%
    2026-12-14, 6.553% \n 2026-12-15, 6.558% \n 2026-12-17, 6.556% \n 2026-12-18, 6.555%";

pub fn curves() -> Result<Sheet> {
    let subtitle = "Illustrative quotes, bootstrapped at the trade date.";
    let widths = [11, 9, 10, 2, 14, 16, 4, 11, 9, 10, 2, 14, 16];
    let mut sheet = Sheet::new("Curves", "JIBAR and ZARONIA curves", subtitle, &widths)?;
    for (index, name, rows, [quotes, curve]) in
        [("JIBAR", "Jibar", JIBAR_QUOTES, ["B4", "F4"]), ("ZARONIA", "Zaronia", ZARONIA_QUOTES, ["I4", "M4"])]
    {
        let types = Column::switch("Type", Choices::of(&["deposit", "FRA", "swap", "OIS"]));
        let columns = vec![types, Column::input("Term", Text), Column::input("Rate", Percent(3))];
        let (title, caption) =
            (&*format!("{index} quotes"), "Swaps pay quarterly and overnight swaps yearly, act/365.");
        let spare = 24 - rows.trim().lines().count();
        sheet.argument(quotes, &format!("{name}Quotes"), Table { title, caption, columns, rows, spare })?;
        let words = (&*format!("{index} curve"), "It reprices each quote.");
        let formula = format!("_xll.CRV_BOOTSTRAP(TradeDate,{name}Quotes)");
        let columns = [("Date", Date), ("Discount factor", Decimal(9))];
        sheet.spill_under(curve, words, &format!("{name}Curve"), &formula, &columns)?;
    }
    sheet.keep_headings(7)?;
    Ok(sheet)
}

fn headings(rate: &str) -> [Vec<String>; 1] {
    [vec!["Date".to_owned(), rate.to_owned()]]
}

pub fn published_curves() -> Result<Sheet> {
    let subtitle = "On the Desk sheet, set the curves to published, and say how their rates compound.";
    let mut sheet = Sheet::new("Published curves", "Published zero curves", subtitle, &[20, 20, 3, 20, 20])?;
    let caption =
        "Paste up to 20,000 dates and rates for the trade date. Either 6.75 or 6.75% is read as 6.75%.";
    for (address, index, name) in [("B4", "ZARONIA", "ZaroniaZeros"), ("E4", "JIBAR", "JibarZeros")] {
        let (title, cells) = (format!("{index} curve"), headings("Zero rate (%)"));
        sheet.export(address, (&title, caption), name, (&[Date, Decimal(6)], &cells), CURVE_ROWS)?;
    }
    sheet.worksheet.set_portrait();
    sheet.keep_headings(7)?;
    Ok(sheet)
}

pub fn fixings() -> Result<Sheet> {
    let subtitle = "Illustrative rates, not the published ones.";
    let mut sheet = Sheet::new("Fixings", "ZARONIA and JIBAR fixings", subtitle, &[20, 20, 3, 20, 20])?;
    let columns = vec![Column::input("Date", Date), Column::input("ZARONIA", Percent(3))];
    let (title, caption) = (
        "ZARONIA",
        "One for each business day, in any order, and up to 5,000. Type 6.55%, or paste a heading with (%) too.",
    );
    let table = Table { title, caption, columns, rows: FIXINGS, spare: 5 };
    sheet.long_argument("B4", "ZaroniaFixings", table, FIXING_ROWS)?;
    let words = ("JIBAR", "Optional. A history here takes the place of the last reset on the Desk sheet.");
    sheet.export("E4", words, "JibarFixings", (&[Date, Decimal(3)], &headings("JIBAR (%)")), FIXING_ROWS)?;
    sheet.worksheet.set_portrait();
    sheet.keep_headings(7)?;
    Ok(sheet)
}
