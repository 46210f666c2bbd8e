//! The pack, as a reader other than ours sees it.

use calamine::{Data, DataType, Reader, Xlsx};
use sha2::{Digest, Sha256};

use super::{BEFORE, BILLS, SMALL, TODAY, holding, month_end, run};
use crate::support::Folder;

const REPORT: &str = "--report p.xlsx";

/// The filled cells of the first row that starts with `label`.
#[track_caller]
fn row(folder: &Folder, sheet: &str, label: &str) -> Vec<Data> {
    let cells = folder.sheet("p.xlsx", sheet);
    let found = cells.rows().find(|row| row[0] == label);
    found
        .unwrap_or_else(|| panic!("{sheet} has no {label}"))
        .iter()
        .filter(|cell| !cell.to_string().is_empty())
        .cloned()
        .collect()
}

#[track_caller]
fn numbers(folder: &Folder, sheet: &str, label: &str) -> Vec<f64> {
    row(folder, sheet, label).iter().filter_map(Data::get_float).collect()
}

/// Returns the sheets' names, and requires that none has a formula.
fn sheets_of_values(folder: &Folder) -> Vec<String> {
    let mut pack: Xlsx<_> = calamine::open_workbook(folder.path("p.xlsx")).unwrap();
    let names = pack.sheet_names();
    names.iter().for_each(|name| assert!(pack.worksheet_formula(name).unwrap().is_empty(), "{name}"));
    names
}

#[test]
fn the_examples_pack_adds_up_and_names_its_inputs() {
    let folder = month_end();
    run(&folder, &[TODAY, BEFORE, REPORT]).exits(1).prints(&["Risk Pass 57 of 57"]);
    let sheets = [
        "Sign-off",
        "Holdings",
        "Price test",
        "Risk",
        "Risk by line",
        "Change in value",
        "Change by line",
        "Curves",
        "Fixings",
    ];
    assert_eq!(sheets_of_values(&folder), sheets);
    assert_eq!(row(&folder, "Sign-off", "Difference")[1], "RAIL30");
    assert_eq!(row(&folder, "Sign-off", "Warning")[1], "PROP28");
    let checksum: String =
        Sha256::digest(folder.read("marks.csv")).iter().map(|byte| format!("{byte:02x}")).collect();
    assert_eq!(
        row(&folder, "Sign-off", "Marks"),
        ["Marks", "marks.csv", &checksum].map(|text| Data::String(text.into()))
    );

    let total = numbers(&folder, "Sign-off", "Portfolio")[4];
    let holdings = folder.sheet("p.xlsx", "Holdings");
    let of_lines: f64 = holdings.rows().skip(3).take(57).map(|line| line[10].get_float().unwrap()).sum();
    let steps = ["Total on 2026-10-30", "Time", "Fixings", "Curve", "Spread", "Trading", "Cash paid out"];
    let of_steps: f64 = steps.iter().map(|step| numbers(&folder, "Change in value", step)[0]).sum();
    assert!(
        (total - of_lines).abs() < 0.005 && (total - of_steps).abs() < 0.005,
        "{total} {of_lines} {of_steps}"
    );
    let risk = numbers(&folder, "Risk", "Total");
    assert!(risk[11] < 0.0 && (risk[..11].iter().sum::<f64>() - risk[11]).abs() < 0.01);
    // BNKB31 is ex, and the matured bill paid its nominal.
    assert_eq!(numbers(&folder, "Holdings", "BNKB31")[6], 15e6 * 0.096 / 2.0);
    assert_eq!(numbers(&folder, "Change by line", "TB181126")[6..], [30e6, 0.0]);
}

#[test]
fn text_stays_text_and_totals_say_what_they_leave_out() {
    let faulty: String = (0..9).map(|line| format!("=1+{line},bill,100,never,5%\n")).collect();
    let folder = holding(&format!("{BILLS}{faulty}"));
    run(&folder, &[SMALL, REPORT]).exits(1).prints(&["Risk Not run"]);
    assert_eq!(sheets_of_values(&folder), ["Sign-off", "Exceptions", "Holdings", "Risk", "Risk by line"]);
    assert_eq!(numbers(&folder, "Sign-off", "Portfolio"), [11.0, 9.0, 2e6, 0.0, 2e6]);
    assert_eq!(numbers(&folder, "Holdings", "Total, without 9 lines"), [2e6, 0.0, 2e6]);
    assert_eq!(row(&folder, "Holdings", "=1+8").last().unwrap(), "Not valued");
    assert_eq!(folder.cell("p.xlsx", "Exceptions", "B11"), "=1+8");
}

#[test]
fn a_long_book_is_written_whole() {
    let lines: String = (0..5_001).map(|line| format!("<{line}>,bill,102,2027-02-11,10%\n")).collect();
    let folder = holding(&format!("Id,Type,Nominal,Maturity,Yield\n{lines}"));
    run(&folder, &[SMALL, REPORT]).exits(0).prints(&["Total 500,100.00"]);
    assert_eq!(row(&folder, "Holdings", "<5000>")[1], "bill");
    assert_eq!(numbers(&folder, "Holdings", "Subtotal"), [500_100.0, 0.0, 500_100.0]);
}

#[test]
fn nothing_is_overwritten_unasked() {
    let folder = holding(BILLS);
    folder.write("p.xlsx", b"last month");
    run(&folder, &[SMALL, REPORT]).exits(2).complains("--force");
    run(&folder, &[SMALL, REPORT, "--force --marks p.xlsx:Marks"]).exits(2).complains("is an input");
    run(&folder, &[SMALL, REPORT, "--force --marks missing.csv"]).exits(2);
    run(&folder, &[SMALL, "--report p.pdf"]).exits(2).complains(".xlsx");
    assert_eq!(folder.read("p.xlsx"), b"last month");
    run(&folder, &[SMALL, REPORT, "--force"]).exits(0);
    assert_eq!(numbers(&folder, "Sign-off", "Portfolio")[4], 2e6);
    assert_eq!(folder.names(), ["h.csv", "p.xlsx"]);
}
