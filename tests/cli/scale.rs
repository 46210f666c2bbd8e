//! The time and memory of large workbooks and of refusals, as GNU time measures them. Nothing here asserts a speed.
//!
//! `cargo test --release --test cli scale -- --ignored --nocapture`

use crate::refusals::{CAPPED, COMMANDS, past_the_limits};
use crate::support::fincad::{self, PRICE};
use crate::support::{FRN, Folder, Run};

/// Runs a program under `time`, and prints what it took.
fn measure(folder: &Folder, label: &str, command: &[&str]) -> Run {
    let run = folder.run("time", &[&["--quiet", "--format=%e %M", "--output=time.txt"], command].concat());
    let figures = String::from_utf8(folder.read("time.txt")).unwrap();
    let (seconds, kibibytes) = figures.trim().split_once(' ').unwrap();
    println!("{label:<62}{seconds:>7} s{:>6} MiB", kibibytes.parse::<u64>().unwrap() / 1024);
    run
}

/// Copies of the note in FINCAD's Example 3, one to a row. Every other one stores a wrong price.
fn blotter(notes: usize) -> Folder {
    let mut book = fincad::book();
    for row in 1..=notes {
        let margin = format!("A{row}");
        book.put(&margin, if row % 2 == 0 { 0.0 } else { 0.002 });
        book.stored(&format!("B{row}"), &fincad::price(&margin), PRICE);
    }
    Folder::with_book(&book.bytes())
}

#[test]
#[ignore = "a benchmark"]
fn time_and_memory() {
    println!();
    for notes in [1_000, 10_000, 100_000] {
        let folder = blotter(notes);
        let run = |label: &str, command: &[&str]| {
            measure(&folder, &format!("{label}, {notes} notes"), &[&[FRN], command].concat())
        };
        run("recalc", COMMANDS[0]).exits(0).prints(&[&format!("{notes} formulas, 0 error cells")]);
        run("reconcile", &["reconcile", "book.xlsx"]).exits(1).prints(&[&format!("{} agree", notes / 2)]);
        run("reconcile --report", &[COMMANDS[1], &["--force"]].concat()).exits(1);
    }
    for (folder, complaint) in past_the_limits() {
        for command in COMMANDS {
            let label = format!("{}: {complaint}", command[0]);
            measure(&folder, &label, &[&["sh"], &CAPPED[..], command].concat()).exits(2).complains(complaint);
        }
    }
}
