//! A stand-in for Excel that tests one Windows build of the add-in. scripts/test-xll builds and runs it.
//!
//! Its XLOPER12 and its constants are the xladd crate's, which are generated from the Excel SDK's header,
//! so a mistake in the add-in's own definitions cannot cancel out.

// The SDK's constants are named like xltypeNum.
#![allow(non_upper_case_globals)]

mod add_in;
mod checks;
mod examples;
mod excel;
mod heap;
mod invoke;
mod registration;
mod value;

use std::env;
use std::process::ExitCode;

use add_in::AddIn;

type Check = (&'static str, fn(&AddIn));

const CHECKS: [Check; 11] = [
    ("names itself to the Add-ins dialog", checks::names_itself),
    ("gives GCH Examples 1 and 2", checks::gch_examples),
    ("spills the cash flows of FINCAD Example 1", checks::fincad_example_1),
    ("gives FINCAD Example 3", checks::fincad_example_3),
    ("returns errors, with their reasons", checks::errors_have_reasons),
    ("passes its self-test", checks::passes_its_self_test),
    ("refuses 1904 dates", checks::refuses_1904_dates),
    ("answers through every registered export", checks::every_export_answers),
    ("frees every result", checks::results_are_freed),
    ("gives the same bits on four threads", checks::threads_agree),
    ("works after a close, and opens again", checks::survives_a_cancelled_quit),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let (path, names_check): (_, Check) = match arguments.as_slice() {
        [kind, path] if kind == "standard" => (path, ("has no aa names", checks::has_no_legacy_names)),
        [kind, path] if kind == "legacy" => (path, ("has the 47 aa names", checks::has_the_legacy_names)),
        _ => {
            eprintln!("Usage: windows-host standard|legacy FULL_PATH_OF_XLL");
            return ExitCode::from(2);
        }
    };

    let add_in = AddIn::load(path);
    println!("{path} registers {} functions in a {}-bit host", add_in.functions.len(), usize::BITS);
    for (title, check) in [names_check].into_iter().chain(CHECKS) {
        run(title, || check(&add_in));
    }
    run("unloads", || add_in.unload());
    run("loads again, and unloads before a thread that used it ends", || {
        checks::unloads_under_a_live_thread(AddIn::load(path));
    });
    println!("All checks passed");
    ExitCode::SUCCESS
}

fn run(title: &str, check: impl FnOnce()) {
    check();
    println!("  ok  {title}");
}
