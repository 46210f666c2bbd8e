//! What is printed, and the exit status.

use std::process::Command;

use serde_json::Value as Json;

use super::{BEFORE, BILLS, SMALL, TODAY, holding, month_end, run, words};
use crate::support::{FRN, Folder, Run};

const WALK_THROUGH: &str = include_str!("../../../docs/month-end.md");

/// A CSV file of the example as an array constant.
fn constant(folder: &Folder, name: &str) -> Vec<Vec<String>> {
    let reader = csv::ReaderBuilder::new().has_headers(false).from_path(folder.path(name)).unwrap();
    reader
        .into_records()
        .map(|record| record.unwrap().iter().map(|cell| format!("\"{cell}\"")).collect())
        .collect()
}

#[test]
fn the_walk_through_prints_what_it_shows() {
    let folder = month_end();
    let blocks: Vec<&str> = WALK_THROUGH.split("```").skip(1).step_by(2).collect();
    let examples: Vec<String> = blocks
        .iter()
        .filter_map(|block| block.strip_prefix("console\n$ frn "))
        .map(|it| it.replace("\\\n", ""))
        .collect();
    assert!(examples.len() >= 3);
    for example in examples {
        let (command, shown) = example.split_once('\n').unwrap();
        let (command, file) =
            command.split_once(" > ").map_or((command, None), |(command, file)| (command, Some(file)));
        let ran = run(&folder, &[command]).exits(1);
        assert_eq!(if file.is_some() { &ran.stderr } else { &ran.stdout }, shown, "{command}");
    }
}

#[test]
fn the_example_has_one_difference_and_one_warning() {
    let folder = month_end();
    run(&folder, &[TODAY, BEFORE])
        .exits(1)
        .prints(&["2 exceptions"])
        .prints(&["Difference: RAIL30", "22.00 bp below"])
        .prints(&["Warning: PROP28", "holdings.csv", "JIBAR"])
        // Half a year's coupon on BNKB31 is 720,000, and on R202 about 540,000.
        .prints(&["Coupon due 1,"]);
    let holdings = String::from_utf8(folder.read("holdings.csv")).unwrap();
    folder.write("holdings.csv", holdings.replace("PROP28,jibar", "PROP28,fallback").as_bytes());
    run(&folder, &[TODAY, BEFORE, "--tolerance 25bp"]).exits(0).prints(&["No exceptions"]);
}

#[test]
fn csv_and_json_are_the_worksheet_functions_table() {
    let folder = month_end();
    folder.write(
        "h.csv",
        b"Id,Type,Nominal,Maturity,Yield\nR2030,,1000000,,8%\nA,bill,1020000,2027-02-11,10%\n",
    );
    let rows: Vec<String> = constant(&folder, "h.csv").iter().map(|row| row.join(",")).collect();
    let formula = format!("PORT_VALUE(\"2026-11-30\",{{{}}},,,,\"2026-12-03\",,TRUE)", rows.join(";"));
    for format in ["csv", "json"] {
        let ours = run(&folder, &[SMALL, "--settle 2026-12-03 --format", format]).exits(0);
        assert_eq!(ours.stdout, folder.frn(&["eval", &formula, "--format", format]).exits(0).stdout);
    }
}

#[test]
fn a_total_says_how_many_lines_it_leaves_out() {
    run(&holding(BILLS), &[SMALL]).exits(0).prints(&["Total 2,000,000.00"]);
    let folder = holding(&format!("{BILLS}C,bill,500,2027-02-30,5%\n"));
    run(&folder, &[SMALL]).exits(1).prints(&["Total 2,000,000.00"]).prints(&["LEFT OUT 1 of 3"]).prints(&[
        "Not valued: C",
        "h.csv",
        "row 4",
        "Maturity",
    ]);
    let json = run(&folder, &[SMALL, "--format json"]).exits(1).complains("Not valued: C").stdout;
    assert_eq!(serde_json::from_str::<Json>(&json).unwrap()[3][10]["error"], "#VALUE!");
    run(&holding("Id,Nominal\nR2030,100\n"), &[SMALL]).exits(1).prints(&["Total none"]);
}

#[test]
fn currencies_are_never_added_together() {
    let holdings = BILLS.replace("Yield", "Yield,Ccy").replace("10%", "10%,ZAR").replace("5%", "5%,usd");
    run(&holding(&holdings), &[SMALL])
        .exits(0)
        .prints(&["USD ZAR"])
        .prints(&["Total 1,000,000.00 1,000,000.00"]);
}

#[test]
fn the_change_in_value_is_worked_by_hand() {
    // At 10% with 146 days to run, A was worth 1,020,000 / 1.04. B is new.
    let folder = holding(BILLS);
    folder.write("b.csv", BILLS.split("B,").next().unwrap().as_bytes());
    run(&folder, &[SMALL, "--before 2026-09-18 --holdings-before b.csv"])
        .exits(0)
        .prints(&["Total before 980,769.23"])
        .prints(&["Time 19,230.77"])
        .prints(&["Trading 1,000,000.00"]);
    run(&folder, &[SMALL, "--before 2026-09-18"]).exits(0).prints(&["Note:", "--holdings-before"]);
    folder.write("b.csv", b"Id,Type,Nominal,Maturity,Yield\nA,bill,1020000,2027-02-11,high\n");
    run(&folder, &[SMALL, "--before 2026-09-18 --holdings-before b.csv"])
        .exits(1)
        .prints(&["Not explained: A", "b.csv", "row 2"])
        .prints(&["LEFT OUT 1 of 2"]);
}

/// The R2030 pays 40,000 on 31 January 2027, between that month's last valuation and its settlement.
#[test]
fn a_coupon_before_settlement_is_due_in_one_month_and_cash_in_the_next() {
    let folder = holding("Id,Nominal,Yield\nR2030,1000000,8%\n");
    let january = "--date 2027-01-29 --settle 2027-02-03 --before 2026-12-31 --settle-before 2027-01-06";
    run(&folder, &["value --holdings h.csv", january])
        .exits(0)
        .prints(&["Coupon due 40,000.00"])
        .prints(&["Cash 0.00"]);
    let february = "--date 2027-02-26 --settle 2027-03-03 --before 2027-01-29 --settle-before 2027-02-03";
    run(&folder, &["value --holdings h.csv", february])
        .exits(0)
        .prints(&["Coupon due 0.00"])
        .prints(&["Cash 40,000.00"]);
}

#[test]
fn the_price_test_passes_only_if_it_compared_something() {
    let folder = holding(BILLS);
    folder.write("c.csv", b"Id,Yield\nA,10.05%\nB,4.94%\n");
    run(&folder, &[SMALL, "--compare c.csv"])
        .exits(1)
        .prints(&["1 exception:"])
        .prints(&["Difference: B", "6.00 bp above"]);
    run(&folder, &[SMALL, "--compare c.csv --tolerance 6"]).exits(0).prints(&["Price test Pass"]);
    folder.write("c.csv", b"Id,Yield\nA,10%\n");
    run(&folder, &[SMALL, "--compare c.csv"]).exits(0).prints(&["Price test In part 1 of 2"]);
    folder.write("c.csv", b"Id,Yield\nZ,10%\n");
    run(&folder, &[SMALL, "--compare c.csv"]).exits(1).prints(&["Price test FAIL"]).prints(&["same ids"]);
    run(&folder, &[SMALL]).exits(0).prints(&["Price test Not run"]);
}

#[test]
fn a_faulty_second_price_leaves_the_line_valued() {
    let folder = holding(BILLS);
    folder.write("c.csv", b"Id,Yield\nA,10%\nB,#DIV/0!\n");
    folder.write("d.csv", b"Id,Yield\nA,11%\n");
    run(&folder, &[SMALL, "--compare c.csv --compare d.csv"])
        .exits(1)
        .prints(&["Total 2,000,000.00"])
        .prints(&["Not compared: A", "d.csv", "another mark"])
        .prints(&["Not compared: B", "c.csv: row 3"]);
}

#[test]
fn a_faulty_second_price_beside_our_own_mark_leaves_the_line_valued() {
    let folder = holding(
        "Id,Type,Nominal,Maturity,Yield,Their clean\nA,bill,1020000,2027-02-11,10%,tbc\nB,bill,1010000,2027-02-11,,\n",
    );
    folder.write("m.csv", b"Id,Yield,Their clean\nB,5%,#N/A\n");
    run(&folder, &[SMALL, "--marks m.csv"])
        .exits(1)
        .prints(&["Total 2,000,000.00"])
        .prints(&["Not compared: A", "h.csv: row 2", "tbc"])
        .prints(&["Not compared: B", "m.csv: row 2", "Their clean"]);
}

#[test]
fn a_second_sources_ids_that_are_not_held_are_listed() {
    let folder = holding(BILLS);
    folder.write("c.csv", b"Id,Yield\nZ,7%\na,10%\nB,5%\nY,8%\n");
    run(&folder, &[SMALL, "--compare c.csv"]).exits(0).prints(&["Note:", "not in the holdings: Y, Z."]);
}

#[test]
fn ignored_headings_are_listed() {
    let holdings = "Id,Nominal,Yield,Desk,Books closd\nR2030,100,8%,Rates,\n";
    run(&holding(holdings), &[SMALL]).exits(0).prints(&["Note: h.csv", "Desk", "Books closd"]);
}

#[test]
fn dates_out_of_order_are_refused() {
    let folder = holding(BILLS);
    for (flags, complaint) in [
        ("--settle 2026-11-27", "--settle 2026-11-27 is before"),
        ("--before 2026-12-01", "--before 2026-12-01 is after"),
        ("--before 2026-10-30 --settle-before 2026-10-29", "--settle-before"),
        ("--before 01/10/2026", "write the date as"),
        ("--marks-before h.csv", "--before"),
        ("--tolerance=-1", "zero or more"),
    ] {
        run(&folder, &[SMALL, flags]).exits(2).complains(complaint);
    }
}

#[test]
fn any_number_of_threads_gives_the_same_bits() {
    let folder = month_end();
    let on = |threads: &str| {
        let mut command = Command::new(FRN);
        command
            .args(words(&[TODAY, BEFORE, "--format csv --report p.xlsx --force"]))
            .env("RAYON_NUM_THREADS", threads);
        let table = Run::of(command.current_dir(folder.path(""))).exits(1).stdout;
        let cells =
            |sheet| folder.sheet("p.xlsx", sheet).cells().map(|(.., cell)| cell.clone()).collect::<Vec<_>>();
        (table, ["Risk", "Risk by line", "Change by line"].map(cells))
    };
    assert!(on("1") == on("7"));
}
