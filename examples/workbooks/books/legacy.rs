//! A workbook on FINCAD's own names that stores FINCAD's printed figures, to try `frn reconcile` on.

use anyhow::Result;

use super::fincad::{self, Example, Spelling};
use crate::layout::Kind::{Amount, Date, Percent, Whole};
use crate::layout::{Arguments, Book, Column, Kind, Place, Sheet, Table, style};

const MONEY: Kind = Amount(0);
const RATE: Kind = Percent(3);

const STORED: &str = "The stored values are FINCAD's printed figures.";

const READ_ME: [(&str, &str); 7] = [
    (
        "What this is",
        "A workbook in the style of a FINCAD user's: aa functions, numbered switches and array formulas. It was built \
         from FINCAD's published figures. Floater calculated nothing in this file: each stored result of \
         Examples 1 to 3 is a figure printed in Floating Rate Notes and Floating Legs of Swaps (FinancialCAD Corporation, 2008).",
    ),
    (
        "Try it",
        "frn reconcile legacy-fincad.xlsx\nThis calculates each aa call with Floater and compares the result with the \
         stored figure. It needs no options, and no Excel.",
    ),
    (
        "Why ROUND",
        "FINCAD prints the amounts of Examples 1 and 2 in whole units, and their rates to 0.001%. Those calls sit inside \
         ROUND, so agreement there means agreement to the printed digit and no further. Example 3's calls are bare, \
         because its prices are printed to seven decimals, which is within the default tolerance.",
    ),
    (
        "What is inferred",
        "Examples 1 and 2 do not give their day count, curve, interpolation or holidays. Those inputs were inferred from \
         the printed figures, so these two examples are a weaker test than Example 3, whose inputs are all printed.",
    ),
    (
        "Quotes to price",
        "That sheet builds a curve and a date with FINCAD's other functions, and prices a note on them. Its quotes are \
         illustrative, and its stored results are not FINCAD's: they come from the textbook formulas that the sheet states.",
    ),
    (
        "See a break",
        "frn reconcile legacy-fincad.xlsx --tolerance 0\nWith no tolerance, Example 3's first price differs past its \
         seventh decimal. Add --report breaks.xlsx to see the report.",
    ),
    (
        "In Excel",
        "The formulas calculate with Floater's legacy add-in loaded. Excel then replaces the printed figures with \
         Floater's own, so do not save over this file: reconciling that copy would compare Floater with itself.",
    ),
];

pub fn book() -> Result<Book> {
    let sheets = [read_me()?, first()?, second()?, third()?, super::legacy_curve::sheet()?, fincad::data()?];
    Ok(Book::new("legacy-fincad.xlsx", "FINCAD's published examples on aa names", sheets)?
        .with_its_own_values())
}

fn read_me() -> Result<Sheet> {
    let subtitle = "Built from FINCAD's published figures. It has never been opened in Excel or in FINCAD.";
    let mut sheet = Sheet::new("Read me", "A legacy workbook to reconcile", subtitle, &[20, 105])?;
    let top = Place::parse("B4")?;
    for (at, (topic, text)) in (0..).map(|row| top.down(row)).zip(READ_ME) {
        sheet.worksheet.set_row_height(at.row, 56)?;
        sheet.put(at, topic, &style::key(style::paragraph()))?;
        sheet.put(at.right(1), text, &style::ruled(style::paragraph()))?;
    }
    Ok(sheet)
}

fn first() -> Result<Sheet> {
    let (mut sheet, deal) = with_tables(&fincad::FIRST, "aaFRN2_cf", "aaFRN_tables", "F14", "F33")?;
    let columns = [&RESET_DATES[..], &[("Rate", RATE), ("With margin", RATE)]].concat();
    let call = deal.and(&[("table_type", "2")]).call("aaFRN2_cf")?;
    let caption = &format!("aaFRN2_cf, table 2: the first and last eight of its 84 rows. {STORED}");
    let formula = |row, column, kind| rounded(&call, if row < 8 { row } else { row + 68 }, column, kind);
    let table = printed("Resets", caption, &columns, fincad::body(fincad::FIRST_RESETS));
    sheet.stored_cells("F52", "Ex1_Rates", formula, table)?;
    Ok(sheet)
}

fn second() -> Result<Sheet> {
    Ok(with_tables(&fincad::SECOND, "aaFRN2_dgen_cf", "aaFRN_tables2", "F11", "F37")?.0)
}

fn third() -> Result<Sheet> {
    let mut sheet = fincad::THIRD.sheet(&[23, 15, 19, 2, 36, 15, 19])?;
    let deal = fincad::THIRD.inputs(&mut sheet.panel("B4", "Inputs")?, Spelling::Codes)?;
    let mut panel = sheet.panel("F4", "Results, stored as FINCAD prints them")?;
    let cases = fincad::third_cases(&mut panel, &deal, ["aaFRN3_DM_p", "aaFRN3_DM_sprd"])?;
    for (case, printed) in cases.iter().zip(fincad::THIRD_PRINTED) {
        panel.stored(case.label, case.name, case.kind, &case.formula, printed)?;
    }
    Ok(sheet)
}

const RESET_DATES: [(&str, Kind); 4] =
    [("ID", Whole), ("Reset date", Date), ("Effective", Date), ("Terminating", Date)];
const CASH_FLOWS: [(&str, Kind); 8] = [
    ("Date", Date),
    ("Interest", MONEY),
    ("Principal", MONEY),
    ("Total", MONEY),
    ("PV interest", MONEY),
    ("PV principal", MONEY),
    ("PV total", MONEY),
    ("Accrued", MONEY),
];
const COUPONS: [(&str, Kind); 9] = [
    ("ID", Whole),
    ("Effective", Date),
    ("Terminating", Date),
    ("Notional", MONEY),
    ("Compounded", RATE),
    ("With margin", RATE),
    ("Interest", MONEY),
    ("PV interest", MONEY),
    ("Accrued", MONEY),
];

/// Example 1 or 2: its inputs, and its active resets, cash flows and coupons one above another.
fn with_tables(
    example: &Example,
    flows: &str,
    dates: &str,
    flows_at: &str,
    coupons_at: &str,
) -> Result<(Sheet, Arguments)> {
    let mut sheet = example.sheet(&[23, 13, 19, 2, 12, 12, 12, 12, 13, 12, 11, 11, 10])?;
    let deal = example.inputs(&mut sheet.panel("B4", "Inputs")?, Spelling::Codes)?;
    sheet.note("B23:D25", fincad::RECOVERED)?;

    let call = deal.taken_by(dates)?.and(&[("table_type", "3")]).call(dates)?;
    let caption = &format!("{dates}, table 3, as an array formula. {STORED}");
    let table = printed("Active resets", caption, &RESET_DATES, example.resets);
    sheet.stored_array("F4", &example.name("ActiveResets"), &call, table)?;
    for (address, title, name, number, columns, csv) in [
        (flows_at, "Cash flows", "CashFlows", "1", &CASH_FLOWS[..], example.cash_flows),
        (coupons_at, "Coupons", "Coupons", "3", &COUPONS[..], example.coupons),
    ] {
        let call = deal.and(&[("table_type", number)]).call(flows)?;
        let caption = &format!("{flows}, table {number}, rounded as printed. {STORED}");
        let formula = |row, column, kind| rounded(&call, row, column, kind);
        sheet.stored_cells(
            address,
            &example.name(name),
            formula,
            printed(title, caption, columns, fincad::body(csv)),
        )?;
    }
    sheet.worksheet.set_portrait().set_print_fit_to_pages(1, 1);
    Ok((sheet, deal))
}

/// One cell of a call's table, rounded to the places that FINCAD prints.
fn rounded(call: &str, row: usize, column: usize, kind: Kind) -> String {
    let cell = format!("INDEX({call},{},{})", row + 1, column + 1);
    match kind {
        RATE => format!("ROUND({cell},5)"),
        MONEY => format!("ROUND({cell},0)"),
        _ => cell,
    }
}

fn printed<'a>(
    title: &'a str,
    caption: &'a str,
    columns: &[(&'static str, Kind)],
    rows: &'a str,
) -> Table<'a> {
    let columns = columns.iter().map(|&(heading, kind)| Column::fixed(heading, kind)).collect();
    Table { title, caption, columns, rows, spare: 0 }
}
