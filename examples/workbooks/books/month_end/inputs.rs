//! The tables that are pasted in, filled from the CSV files in `examples/month-end`.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::layout::Kind::{Amount, Date, Decimal, Fixing, Text};
use crate::layout::{Kind, Place, Sheet};

/// The day that the files' marks are for.
pub const VALUATION_DATE: &str = "2026-11-30";
const LINES: usize = 500;
const CURVE_ROWS: usize = 20_000;
const FIXING_ROWS: usize = 20_000;

/// A table's cells, with its headings in the first row.
type Rows = Vec<Vec<String>>;

/// A sheet that holds one table, and the table's defined name.
pub struct InputTable {
    pub name: &'static str,
    pub sheet: Sheet,
}

fn read(file: &str) -> Result<Rows> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/month-end").join(file);
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).from_path(&path).context(file.to_owned())?;
    reader.records().map(|record| Ok(record?.iter().map(str::to_owned).collect())).collect()
}

/// Adds empty columns. An empty heading leaves the column for the user to name.
fn widened(mut rows: Rows, headings: &[&str]) -> Rows {
    let width = rows[0].len() + headings.len();
    rows[0].extend(headings.iter().map(|&heading| heading.to_owned()));
    rows.iter_mut().for_each(|row| row.resize(width, String::new()));
    rows
}

fn own_marks(file: &str) -> Result<Rows> {
    Ok(widened(read(file)?, &["Clean", "All in"]))
}

/// Today's marks, with the broker's price and a date beside each.
fn marks() -> Result<Rows> {
    let mut rows = widened(own_marks("marks.csv")?, &["Their clean", "Mark date"]);
    ensure!(rows[0].len() == 7, "the checks find the marks' columns by position");
    rows[1..].iter_mut().for_each(|row| row[6] = VALUATION_DATE.to_owned());
    for price in &read("broker.csv")?[1..] {
        let row = rows.iter_mut().find(|row| row[0] == price[0]);
        row.with_context(|| format!("the broker's {} has no mark", price[0]))?[5].clone_from(&price[1]);
    }
    Ok(rows)
}

/// The three histories, one under another. The files give rates in percent.
fn fixings() -> Result<InputTable> {
    let mut rows = vec![["Index", "Date", "Value"].map(str::to_owned).to_vec()];
    for (index, file, unit) in
        [("CPI", "cpi.csv", ""), ("JIBAR", "jibar.csv", "%"), ("ZARONIA", "zaronia.csv", "%")]
    {
        let history = read(file)?.into_iter().skip(1);
        rows.extend(history.map(|row| vec![index.to_owned(), row[0].clone(), format!("{}{unit}", row[1])]));
    }
    let caption = "In any order. Type a rate as 6.75%, and date CPI by its month.";
    table("Fixings", "Fixings", caption, &rows, FIXING_ROWS)
}

/// A column's kind and width.
fn look(heading: &str) -> (Kind, u8) {
    match heading {
        "Date" | "Issue date" | "Maturity" | "Mark date" => (Date, 14),
        "Nominal" => (Amount(0), 14),
        "Clean" | "All in" | "Their clean" => (Decimal(5), 13),
        "Value" => (Fixing, 16),
        "Type" | "Business day rule" => (Text, 20),
        "" => (Text, 11),
        _ if heading.ends_with("%)") => (Decimal(3), 13),
        _ if heading.ends_with("(bp)") => (Decimal(1), 12),
        _ => (Text, 13),
    }
}

fn table(title: &str, name: &'static str, caption: &str, rows: &Rows, room: usize) -> Result<InputTable> {
    let (kinds, widths): (Vec<Kind>, Vec<u8>) = rows[0].iter().map(|heading| look(heading)).unzip();
    let mut sheet = Sheet::new(title, title, "Illustrative. Clear the rows, then paste your own.", &widths)?;
    sheet.export("B4", (&format!("Up to {room} rows"), caption), name, (&kinds, rows), room)?;
    if kinds.len() < 10 {
        sheet.worksheet.set_portrait();
    }
    sheet.two_lines(7)?;
    sheet.keep_headings(7)?;
    Ok(InputTable { name, sheet })
}

pub fn tables() -> Result<[InputTable; 7]> {
    let holdings = |file| anyhow::Ok(widened(read(file)?, &[""; 4]));
    let curves = |file| anyhow::Ok(widened(read(file)?, &[""; 2]));
    let terms = "Columns are read by their headings, in any order. Head a spare column for another term, such as Books closed. \
                 A built-in code, such as R2035, brings its own terms.";
    let one_mark = "Keep these columns. Give one of yield, spread, clean and all-in. Their clean is a second source's price. \
                    With no date, a mark that has not moved since the previous valuation is stale.";
    let bases = "Each heading names a curve and its basis, as in ZARONIA (NACC, %).";
    let mut marks = table("Marks", "MarksAndDates", one_mark, &marks()?, LINES)?;
    // The functions take the table without its dates, which only the checks read.
    let corner = Place::parse("B7")?;
    marks.sheet.name("Marks", corner, corner.down(LINES).right(5));
    Ok([
        table("Holdings", "Holdings", terms, &holdings("holdings.csv")?, LINES)?,
        marks,
        table("Curves", "Curves", bases, &curves("curves.csv")?, CURVE_ROWS)?,
        fixings()?,
        table("Previous holdings", "PreviousHoldings", terms, &holdings("holdings-october.csv")?, LINES)?,
        table(
            "Previous marks",
            "PreviousMarks",
            "Keep these columns, as on the Marks sheet.",
            &own_marks("october.csv")?,
            LINES,
        )?,
        table("Previous curves", "PreviousCurves", bases, &curves("curves-october.csv")?, CURVE_ROWS)?,
    ])
}
