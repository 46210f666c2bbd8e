//! `frn value`: a portfolio's exports in; its totals, its exceptions and the committee's pack out.

mod checks;
mod exceptions;
mod input;
mod line;
mod options;
mod pack;
mod summary;
mod totals;
mod valuation;

use anyhow::Result;

use crate::cli::output::Destination;
use crate::cli::status::Status;
pub use options::Options;
use valuation::Valuation;

pub fn run(options: &Options) -> Result<Status> {
    options.check_dates()?;
    let report = options.report.as_deref();
    let destination =
        report.map(|path| Destination::of_report(path, options.force, &options.input_paths())).transpose()?;
    let valuation = Valuation::run(options)?;
    let exceptions = exceptions::find(&valuation);
    let checks = checks::run(&valuation, &exceptions);
    summary::print(&valuation, &exceptions, &checks, options.format)?;
    if let Some(destination) = destination {
        destination.write(&pack::write(&valuation, &exceptions, &checks)?)?;
    }
    Ok(if exceptions.is_empty() { Status::Clean } else { Status::Findings })
}
