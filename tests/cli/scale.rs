//! The time and memory of large workbooks and of refusals, as GNU time measures them. Nothing here asserts a speed.
//!
//! `cargo test --release --test cli scale -- --ignored --nocapture`

use crate::refusals::{BOTH, CAPPED, RECALC, RECONCILE, past_the_limits};
use crate::support::book::{Book, serial};
use crate::support::{FRN, Folder, Run};
use crate::value::{BEFORE, TODAY, month_end, words};

const SIZES: [usize; 3] = [1_000, 10_000, 100_000];

// The illustrative note of benches/deals.hpp. Its first coupon is fixed, and is paid on 15 April 2027.
const START: &str = "2027-01-15";
const VALUE_DATE: &str = "2027-02-15";
const FIRST_COUPON: &str = "2027-04-15";
const MATURITY: &str = "2037-01-15";
const MARGIN: f64 = 0.012;
const FIXING: f64 = 0.07;
const NODES: usize = 30;

/// Runs a program under `time`, and prints what it took.
fn measure(folder: &Folder, label: &str, command: &[&str]) -> Run {
    measured(folder, label, command).0
}

/// The same, with the seconds and the mebibytes.
fn measured(folder: &Folder, label: &str, command: &[&str]) -> (Run, f64, u64) {
    let run = folder.run("time", &[&["--quiet", "--format=%e %M", "--output=time.txt"], command].concat());
    let figures = String::from_utf8(folder.read("time.txt")).unwrap();
    let (seconds, kibibytes) = figures.trim().split_once(' ').unwrap();
    let mebibytes = kibibytes.parse::<u64>().unwrap() / 1024;
    println!("{label:<62}{seconds:>7} s{mebibytes:>6} MiB");
    (run, seconds.parse().unwrap(), mebibytes)
}

/// The days from the value date to a node of the curve, and its discount factor. Rates rise from 7% to 8%.
fn node(index: usize) -> (f64, f64) {
    let share = index as f64 / (NODES - 1) as f64;
    let days = (share * (10.0 * 365.25 + 30.0)).floor();
    (days, (-(0.07 + 0.01 * share) * days / 365.0).exp())
}

/// The note's value with accrued interest, at a discount margin equal to its own.
///
/// It is then worth par on its first coupon date, so only that coupon and the principal need discounting.
fn price_at_its_own_margin() -> f64 {
    let coupon = 100.0 * (FIXING + MARGIN) * (serial(FIRST_COUPON) - serial(START)) / 365.0;
    let (days, (node_days, node_factor)) = (serial(FIRST_COUPON) - serial(VALUE_DATE), node(1));
    let growth = node_factor.powf(-days / node_days);
    (100.0 + coupon) / (growth + MARGIN * days / 365.0)
}

/// A workbook open at its first sheet, `Notes`, with the note's curve named `Curve`.
fn book_with_curve() -> Book {
    let mut book = Book::new("Notes");
    book.on("Market").name("Curve", &format!("=Market!$A$1:$B${NODES}"));
    for (row, (days, factor)) in (1..).zip((0..NODES).map(node)) {
        book.put(&format!("A{row}"), serial(VALUE_DATE) + days).put(&format!("B{row}"), factor);
    }
    book.on("Notes");
    book
}

fn price(discount_margin: &str) -> String {
    let [value_date, start, maturity] = [VALUE_DATE, START, MATURITY].map(serial);
    format!(
        r#"_xll.aaFRN3_DM_p({value_date},{start},{maturity},3,,,,1,4,,,,,,{MARGIN},,,{FIXING},3,Curve,,{discount_margin},"ZA",3)"#
    )
}

/// A note to a row, each storing the price at its own margin. Every other one has a wider margin, and so breaks.
fn blotter(notes: usize) -> Folder {
    let mut book = book_with_curve();
    for row in 1..=notes {
        let margin = format!("A{row}");
        book.put(&margin, if row % 2 == 0 { MARGIN } else { MARGIN + 0.002 });
        book.stored(&format!("B{row}"), &price(&margin), price_at_its_own_margin());
    }
    Folder::with_book(&book.bytes())
}

/// A note to a row, each at its own margin, storing the value that `stored` makes of its row and its true price.
fn notes_storing(notes: usize, stored: fn(usize, f64) -> f64) -> Folder {
    let mut book = book_with_curve();
    for row in 1..=notes {
        book.stored(&format!("A{row}"), &price(&MARGIN.to_string()), stored(row, price_at_its_own_margin()));
    }
    Folder::with_book(&book.bytes())
}

fn accrued() -> f64 {
    100.0 * (FIXING + MARGIN) * (serial(VALUE_DATE) - serial(START)) / 365.0
}

/// A SUMIF to a row, over all the rows. Each account has ten rows, and the first amount is an error.
fn ledger(rows: usize) -> Folder {
    let mut book = Book::new("Ledger");
    for row in 1..=rows {
        book.put(&format!("A{row}"), format!("Account {}", row % (rows / 10))).put(&format!("B{row}"), 1);
        book.formula(&format!("C{row}"), &format!("SUMIF($A$1:$A${rows},A{row},$B$1:$B${rows})"));
    }
    Folder::with_book(&book.formula("B1", "NA()").bytes())
}

#[test]
fn the_benchmarks_workbooks_give_what_it_expects() {
    blotter(4).frn(&["reconcile", "book.xlsx"]).exits(1).prints(&["2 agree, 2 break"]);
    ledger(30)
        .frn(&[RECALC, &["--show", "Ledger!C2"]].concat())
        .prints(&["C2 = 10"])
        .prints(&["11 error cells"]);
}

#[test]
#[ignore = "a benchmark"]
fn explaining_breaks() {
    const NOTES: usize = 10_000;
    let processor_seconds = |stored, finding: &str| {
        let folder = notes_storing(NOTES, stored);
        folder
            .run("time", &["--quiet", "--format=%U", "--output=time.txt", FRN, "reconcile", "book.xlsx"])
            .prints(&[finding]);
        String::from_utf8(folder.read("time.txt")).unwrap().trim().parse::<f64>().unwrap()
    };
    let agreeing = processor_seconds(|_, price| price, "10000 agree");
    let one_cause = processor_seconds(|_, price| price - accrued(), "10000 breaks: agrees if stat is 1");
    let no_cause =
        processor_seconds(|row, price| price + 0.1 + (row as f64).sqrt() / 300.0, "10000 breaks: no cause");
    println!();
    for (label, seconds) in
        [("agree", agreeing), ("break for one cause", one_cause), ("break for none", no_cause)]
    {
        println!("{NOTES} notes that {label:<22}{seconds:>7.2} s{:>7.1} times", seconds / agreeing);
    }
}

#[test]
#[ignore = "a benchmark"]
fn time_and_memory() {
    println!();
    for notes in SIZES {
        let folder = blotter(notes);
        let run = |label: &str, command: &[&str]| {
            measure(&folder, &format!("{label}, {notes} notes"), &[&[FRN], command].concat())
        };
        run("recalc", RECALC).exits(0).prints(&[&format!("{notes} formulas, 0 error cells")]);
        run("reconcile", &["reconcile", "book.xlsx"]).exits(1).prints(&[&format!("{} agree", notes / 2)]);
        run("reconcile --report", &[RECONCILE, &["--force"]].concat()).exits(1);
    }
    for rows in SIZES {
        let run = measure(&ledger(rows), &format!("recalc, {rows} SUMIFs"), &[&[FRN], RECALC].concat());
        run.exits(1).prints(&["11 error cells"]);
    }
    for (folder, complaint) in past_the_limits() {
        for &command in BOTH {
            let label = format!("{}: {complaint}", command[0]);
            measure(&folder, &label, &[&["sh"], &CAPPED[..], command].concat()).exits(2).complains(complaint);
        }
    }
}

/// The illustrative month end with its lines repeated, each with its own row of marks. Built-in bonds keep their codes.
fn long_month_end(lines: usize) -> Folder {
    let folder = month_end();
    let text = |name| String::from_utf8(folder.read(name)).unwrap();
    let holdings = text("holdings.csv");
    let ids: Vec<&str> = holdings.lines().skip(1).map(|row| row.split(',').next().unwrap()).collect();
    for name in ["holdings.csv", "holdings-october.csv", "marks.csv", "october.csv", "broker.csv"] {
        let (short, has_codes) = (text(name), name.starts_with("holdings"));
        let (headings, rows) = short.split_once('\n').unwrap();
        let row_of = |id: &&str| rows.lines().find_map(|row| row.strip_prefix(&format!("{id},")));
        let rows: Vec<Option<&str>> = ids.iter().map(row_of).collect();
        let mut long = format!("{headings}{}\n", if has_codes { ",Code" } else { "" });
        for (line, (id, row)) in (0..lines).zip(ids.iter().zip(&rows).cycle()) {
            let code = if has_codes { format!(",{id}") } else { String::new() };
            long.extend(row.map(|row| format!("L{line},{row}{code}\n")));
        }
        folder.write(name, long.as_bytes());
    }
    folder
}

#[test]
#[ignore = "a benchmark"]
fn value_grows_in_step_with_the_lines() {
    println!();
    let whole = words(&[TODAY, BEFORE, "--report p.xlsx"]);
    for (label, arguments) in [("value", words(&[TODAY])), ("value --before --report", whole)] {
        let [short, long] = [10_000, 100_000].map(|lines| {
            let (folder, label) = (long_month_end(lines), format!("{label}, {lines} lines"));
            let (run, seconds, mebibytes) = measured(&folder, &label, &[&[FRN], &arguments[..]].concat());
            run.exits(1).prints(&[&format!("{lines} of {lines} lines valued")]);
            assert!(mebibytes <= 400, "{label} took {mebibytes} MiB");
            seconds
        });
        println!("{label}: ten times the lines take {:.1} times as long", long / short);
    }
}
