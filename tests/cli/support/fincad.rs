//! The inputs and results that FINCAD publishes for Examples 1 and 3 of its floating rate note functions.

use super::book::{Book, serial};

/// Example 3's price with no discount margin. With a margin of 0.2% it is par.
pub const PRICE: f64 = 100.3836643;

pub const CURVE: [(&str, f64); 20] = [
    ("2007-03-02", 1.0),
    ("2007-03-05", 0.999558528),
    ("2007-03-06", 0.999411458),
    ("2007-03-09", 0.998968565),
    ("2007-03-16", 0.997935383),
    ("2007-03-23", 0.996906268),
    ("2007-04-02", 0.995439780),
    ("2007-05-02", 0.991024484),
    ("2007-06-04", 0.986197616),
    ("2007-07-02", 0.982126927),
    ("2007-08-02", 0.977682682),
    ("2007-09-04", 0.972994221),
    ("2007-10-02", 0.969065804),
    ("2007-11-02", 0.964768012),
    ("2007-12-03", 0.960528675),
    ("2008-01-02", 0.956503025),
    ("2008-02-04", 0.952122519),
    ("2008-03-03", 0.948627329),
    ("2008-09-02", 0.927050992),
    ("2009-03-02", 0.906193237),
];

/// A workbook open at its first sheet, `Notes`, with Example 3's curve named `Curve` on `Market data`.
pub fn book() -> Book {
    let mut book = Book::new("Notes");
    book.on("Market data").name("Curve", "='Market data'!$A$1:$B$20");
    for (row, (date, factor)) in (1..).zip(CURVE) {
        book.date(&format!("A{row}"), date).put(&format!("B{row}"), factor);
    }
    book.on("Notes");
    book
}

/// The call that prices Example 3's note at a discount margin.
pub fn price(margin: &str) -> String {
    format!(
        "_xll.aaFRN3_DM_p(39143,39143,39874,3,1,1,100,2,1,2,1,0,0,0,0.002,1,3,0,1,Curve,Curve,{margin},0,3)"
    )
}

/// The call that lists Example 1's active resets. The one holiday that bears on them is 1 January 2003.
pub const RESETS_CALL: &str =
    "_xll.aaFRN_tables(DATE(2003,4,30),DATE(2010,1,1),DATE(2000,1,1),9,2,2,1,0,DATE(2003,1,1),3)";

/// Example 1's active resets: coupon, reset date, effective date and terminating date.
pub fn resets() -> Vec<Vec<f64>> {
    let dates = [
        ["2002-12-31", "2003-01-02", "2003-02-03"],
        ["2003-01-31", "2003-02-03", "2003-03-03"],
        ["2003-02-28", "2003-03-03", "2003-04-01"],
        ["2003-03-31", "2003-04-01", "2003-05-01"],
        ["2003-04-30", "2003-05-01", "2003-06-02"],
    ];
    dates.iter().map(|row| [1.0].into_iter().chain(row.map(serial)).collect()).collect()
}
