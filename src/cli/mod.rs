//! The commands of `frn`, a module each.

mod alone;
mod checksum;
mod display;
mod eval;
mod functions;
mod output;
mod progress;
mod recalc;
mod reconcile;
mod status;
mod value;
mod wildcards;
mod wrapping;

use std::process::ExitCode;
use std::{env, thread};

use anyhow::Context;
use clap::{CommandFactory, Parser};

use status::Status;

/// Formulas are evaluated by recursion, and a deep one needs more stack than Windows gives a main thread.
const STACK_BYTES: usize = 64 << 20;

/// Price floating rate notes and South African bonds with Floater's worksheet functions, without Excel.
#[derive(Parser)]
#[command(name = "frn", version)]
enum Command {
    Eval(eval::Options),
    Functions(functions::Options),
    Recalc(recalc::Options),
    Reconcile(reconcile::Options),
    Value(Box<value::Options>),
}

impl Command {
    fn run(&self) -> anyhow::Result<Status> {
        match self {
            Command::Eval(options) => eval::run(options),
            Command::Functions(options) => functions::run(options),
            Command::Recalc(options) => recalc::run(options),
            Command::Reconcile(options) => reconcile::run(options),
            Command::Value(options) => value::run(options),
        }
    }
}

/// Runs the `frn` command line on this process's arguments, and returns its exit status.
pub fn run_command_line() -> ExitCode {
    let command = Command::parse_from(wildcards::expand(&Command::command(), env::args_os().collect()));
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || command.run());
    // A panic has printed its own message; a nightly job still needs the documented status.
    let outcome = worker.context("cannot start").and_then(|it| it.join().unwrap_or(Ok(Status::Failed)));
    let status = outcome.unwrap_or_else(|error| {
        output::complain(&format!("{error:#}"));
        Status::Failed
    });
    ExitCode::from(status as u8)
}
