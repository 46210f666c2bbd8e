//! A table of any text where a portfolio's tables, a table of CPI or points to interpolate are wanted.

#![no_main]

use floater::{Table, Value};
use floater_fuzz::{call_with, text_of};

/// `|` parts the rows, and `,` the cells.
fn table(text: &str) -> Option<Table> {
    let width = text.split('|').map(|row| row.split(',').count()).max()?;
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(number) if number.is_finite() => Value::from(number),
        _ if text.is_empty() => Value::Empty,
        _ => text.into(),
    };
    let cells =
        text.split('|').flat_map(|row| row.split(',').chain(std::iter::repeat("")).take(width).map(cell));
    Table::new(width, cells.collect()).ok()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = text_of(bytes);
    for (function, argument, headings) in [
        ("PORT_RISK", "holdings", "id,type,nominal,issue date,maturity,margin,reset rate,coupon|"),
        ("PORT_PNL", "holdings_before", ""),
        ("PORT_VALUE", "marks", "id,yield,spread,their clean|R2035,"),
        ("PORT_VALUE", "curves", "date,JIBAR (NACQ)|"),
        ("PORT_CF", "fixings", ""),
        ("PORT_RISK", "buckets", ""),
        ("CPI_REFERENCE", "cpi", ""),
        ("aaInterp", "xy_list", ""),
    ] {
        if let Some(table) = table(&format!("{headings}{text}")) {
            let _ = call_with(function, argument, table);
        }
    }
});
