//! A workbook that tests the add-in in the user's own Excel, with one verdict on top.
//!
//! It stores no calculated value. Excel shows stored values until it calculates, as in Protected View, and a stored
//! pass would vouch for an add-in that had never loaded.

use anyhow::{Result, bail};
use floater::Value;
use rust_xlsxwriter::{Color, Format, FormatAlign, Formula};

use crate::layout::{Book, Kind, Place, Sheet, quoted, style};

const NOT_RUN: &str = "not run";
const STORED_VERDICT: &str = "NOT RUN: press Enable Editing, then Ctrl+Alt+F9.";
const NOT_LOADED: &str = "FAIL: Floater is not loaded. See Installing in the manual.";
const GREEN: Color = Color::RGB(0x067647);

/// The trade in Example 1 of the GCH specification.
const TRADE: &str = r#""R186",DATE(2005,8,26),0.075"#;

/// A title, a formula for what should be found, and a formula for what is found.
const CHECKS: [(&str, &str, &str); 11] = [
    // NOW makes Excel ask again each time that a saved copy is opened.
    ("The add-in is loaded", r#""yes""#, r#"IF(AND(NOW()>0,ISTEXT(_xll.FRN_VERSION())),"yes","no")"#),
    ("Floater's own report, below", r#""PASS""#, "INDEX(Report,1,1)"),
    ("A price from an Excel date", "133.54709", r#"_xll.GCH_AIP("R186",DATE(2005,8,26),0.075)"#),
    (
        "A price from text with a decimal comma",
        "133.54709",
        r#"_xll.GCH_AIP("R186","26 August 2005","7,5%")"#,
    ),
    ("A price from a range of cells", "133.54709", "_xll.GCH_AIP(BondTerms,DATE(2005,8,26),0.075)"),
    ("A date comes back as Excel's own", "DATE(2005,8,26)", r#"_xll.CAL_ADVANCE("2005-08-23",3,"ZA")"#),
    ("A result spills", "1974726.9", r#"IF(ISERROR(_xlfn.SEQUENCE(1)),"skipped",INDEX(Spilled,1,3))"#),
    ("A fixed array does not repeat its row", "4006412.7", "ROUND(SUM(FixedArray),2)"),
    ("An unknown bond is a real #N/A", r#""yes""#, r#"IF(ISNA(UnknownBond),"yes","no")"#),
    ("FRN_WHY gives the reason for it", r#""yes""#, r#"IF(ISNUMBER(FIND("R999",Reason)),"yes","no")"#),
    (
        "An error in an input passes through",
        r#""yes""#,
        r#"IF(ERROR.TYPE(_xll.GCH_AIP("R186",DATE(2005,8,26),1/0))=2,"yes","no")"#,
    ),
];

pub fn book() -> Result<Book> {
    Ok(Book::new("self-test.xlsx", "Floater's self-test", [results()?, workings()?])?.with_its_own_values())
}

fn results() -> Result<Sheet> {
    let subtitle = "Tests the add-in in this Excel. There is nothing to type.";
    let mut sheet = Sheet::new("Self-test", "Floater's self-test", subtitle, &[42, 10, 16, 24])?;
    sheet.worksheet.set_portrait();
    let (headings, look) = (Place::parse("B6")?, style::ruled(Kind::Text.format()));
    for (column, heading) in ["Check in Excel", "Result", "Expected", "Found"].into_iter().enumerate() {
        sheet.put(headings.right(column), heading, &style::band(Kind::Text))?;
    }
    for (row, (title, expected, found)) in (1..).zip(CHECKS) {
        let [at, result, wanted, got] = [0, 1, 2, 3].map(|column| headings.down(row).right(column));
        let look = if expected.starts_with("DATE") {
            look.clone().set_num_format("yyyy\\-mm\\-dd")
        } else {
            look.clone()
        };
        let compared = format!(
            r#"IF(ISERROR({got}),"FAIL",IF({got}={wanted},"pass",IF({got}="skipped","skipped","FAIL")))"#
        );
        sheet.put(at, title, &look)?;
        for (cell, formula) in [(result, compared.as_str()), (wanted, expected), (got, found)] {
            unrun(&mut sheet, cell, formula, &look)?;
        }
    }
    let (first, last) = (headings.down(1).right(1), headings.down(CHECKS.len()).right(1));
    sheet.name_result("Results", first, last);
    verdict(&mut sheet, first)?;

    let note = headings.down(CHECKS.len() + 1);
    let advice = "The spill is skipped in Excel 2019 and earlier, which have none. If a check fails, send a picture of this \
                  sheet, and the first line of File > Account > About Excel, to whoever gave you Floater.";
    sheet.merge(note, note.down(1).right(3), advice, &style::note())?;
    sheet.put(note.down(3), "Floater's own report: =FRN_SELFTEST()", &style::heading())?;
    let Value::Table(report) = floater::call("FRN_SELFTEST", &[]) else {
        bail!("FRN_SELFTEST gave no table")
    };
    let top = note.down(4);
    let row_look = |row| match row {
        0 => style::key(Kind::Text.format()),
        1 => style::band(Kind::Text),
        _ => look.clone(),
    };
    fixed_array(
        &mut sheet,
        top,
        (report.height(), report.width()),
        "Report",
        "_xll.FRN_SELFTEST()",
        row_look,
    )?;
    let foot = top.down(report.height() - 1).right(1);
    sheet.format_when(first, foot, &format!(r#"{first}="FAIL""#), style::alarm(Format::new().set_bold()))?;
    Ok(sheet)
}

/// Only a full count of passes is a pass, so a result that is missing or an error cannot slip through.
fn verdict(sheet: &mut Sheet, is_loaded: Place) -> Result<()> {
    let (at, count) = (Place::parse("B4")?, CHECKS.len());
    let good = r#"COUNTIF(Results,"pass")+COUNTIF(Results,"skipped")"#;
    let formula = format!(
        r#"IF({is_loaded}<>"pass",{},IF({good}={count},"PASS: Floater works in this Excel.","FAIL: "&({count}-({good}))&" of {count} checks failed."))"#,
        quoted(NOT_LOADED)
    );
    let look = style::alarm(style::key(style::paragraph()).set_font_size(15));
    sheet.worksheet.set_row_height(at.row, 40)?;
    sheet.merge(at, at.right(3), "", &look)?;
    sheet.worksheet.write_with_format(
        at.row,
        at.column,
        Formula::new(formula).set_result(STORED_VERDICT),
        &look,
    )?;
    sheet.name_result("Verdict", at, at);
    sheet.format_when(at, at, &format!(r#"LEFT({at},4)="PASS""#), Format::new().set_font_color(GREEN))
}

fn workings() -> Result<Sheet> {
    let subtitle = "The cells that the checks look at. The #N/A is meant to be there.";
    let mut sheet = Sheet::new("Workings", "Workings", subtitle, &[38, 16, 16, 16])?;
    let (text, money) = (style::ruled(Kind::Text.format()), style::ruled(Kind::Decimal(2).format()));
    let labels = [
        "The R186's maturity and coupon",
        "Considerations, spilled",
        "The same, fixed over two rows",
        "",
        "An unknown bond",
        "The reason",
    ];
    let top = Place::parse("B4")?;
    for (row, label) in labels.into_iter().enumerate() {
        sheet.put(top.down(row), label, &text.clone().set_align(FormatAlign::Top))?;
    }
    let [terms, spilled, fixed, unknown, reason] = [0, 1, 2, 4, 5].map(|row| top.down(row).right(1));

    sheet.put(terms, Kind::Date.value("2026-12-21")?, &style::ruled(Kind::Date.format()))?;
    sheet.put(terms.right(1), 0.105, &style::ruled(Kind::Percent(2).format()))?;
    sheet.name("BondTerms", terms, terms.right(1));

    let considerations = format!(r#"_xll.GCH_CONSID({TRADE},1500000,{{"interest","all_in","clean"}})"#);
    unrun(&mut sheet, spilled, &considerations, &money)?;
    (1..3).try_for_each(|column| sheet.put(spilled.right(column), Value::Empty, &money))?;
    sheet.name("Spilled", spilled, spilled.right(2));
    fixed_array(&mut sheet, fixed, (2, 3), "FixedArray", &considerations, |_| money.clone())?;

    unrun(&mut sheet, unknown, &format!("_xll.GCH_AIP({})", TRADE.replace("R186", "R999")), &money)?;
    sheet.name("UnknownBond", unknown, unknown);
    sheet.merge(reason, reason.down(2).right(2), "", &style::note())?;
    let why = Formula::new(format!("_xll.FRN_WHY({unknown})")).set_result(NOT_RUN);
    sheet.worksheet.write_with_format(reason.row, reason.column, why, &style::note())?;
    sheet.name("Reason", reason, reason);
    Ok(sheet)
}

/// A formula that stores "not run". An add-in's call is a dynamic array, as in [`Sheet::formula`].
fn unrun(sheet: &mut Sheet, at: Place, text: &str, look: &Format) -> Result<()> {
    let formula = Formula::new(text).set_result(NOT_RUN);
    if text.contains("_xll.") {
        sheet.worksheet.write_dynamic_formula_with_format(at.row, at.column, formula, look)?;
    } else {
        sheet.worksheet.write_formula_with_format(at.row, at.column, formula, look)?;
    }
    Ok(())
}

/// An array formula over a fixed range, which every Excel can show. `look` gives each row's format.
fn fixed_array(
    sheet: &mut Sheet,
    first: Place,
    (rows, columns): (usize, usize),
    name: &str,
    formula: &str,
    look: impl Fn(usize) -> Format,
) -> Result<()> {
    let (last, formula) =
        (first.down(rows - 1).right(columns - 1), Formula::new(formula).set_result(NOT_RUN));
    sheet.worksheet.write_array_formula_with_format(
        first.row,
        first.column,
        last.row,
        last.column,
        formula,
        &look(0),
    )?;
    // That has filled the rest of the range with zeros.
    for (row, column) in (1..rows * columns).map(|index| (index / columns, index % columns)) {
        sheet.put(first.down(row).right(column), Value::Empty, &look(row))?;
    }
    sheet.name(name, first, last);
    Ok(())
}
