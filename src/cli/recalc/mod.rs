//! `frn recalc`: a workbook's formulas calculated afresh, with everything else in the file kept.

mod adapted;
mod edit;
mod engine;
mod inputs;
mod limits;
mod new_cells;
mod reasons;
mod show;
mod target;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::cli::display::counted;
use crate::cli::output::{self, Destination};
use crate::cli::{Status, progress};
use crate::workbook::file::WorkbookFile;
use crate::workbook::manifest::Manifest;
use crate::workbook::package::Package;
use engine::Calculation;
use inputs::Setting;
use show::Request;

/// Recalculate a workbook and write it to a new file, or print some of its cells
///
/// Exits with 1 if any cell holds an error (the file is still written), and with 2 if it cannot run.
#[derive(clap::Args)]
pub struct Options {
    /// The .xlsx or .xlsm workbook, which is never changed
    book: PathBuf,

    /// Where to write the recalculated workbook
    #[arg(short, long, value_name = "OUT", required_unless_present = "shown")]
    output: Option<PathBuf>,

    /// Change an input cell first, by its defined name or as Sheet!B3; may be repeated
    ///
    /// The value is a number, a percentage, a date as 2026-12-31, TRUE or FALSE, or else text. Nothing clears
    /// the cell, and a leading apostrophe keeps anything as text.
    #[arg(long = "set", value_name = "NAME=VALUE")]
    settings: Vec<Setting>,

    /// Print a recalculated cell, range or spill, by its defined name or as Sheet!B3; may be repeated
    #[arg(long = "show", value_name = "NAME")]
    shown: Vec<String>,

    /// Replace OUT if it exists
    #[arg(long, requires = "output")]
    force: bool,
}

struct Recalculation {
    package: Package,
    formulas: usize,
    /// What was set, and the cells that were asked for.
    lines: Vec<String>,
    errors: Vec<String>,
}

pub fn run(options: &Options) -> Result<Status> {
    let in_book = || options.book.display().to_string();
    let source = open(&options.book).with_context(in_book)?;
    let destination = options.output.as_deref().map(|path| destination(path, options)).transpose()?;
    let Recalculation { package, formulas, lines, errors } =
        recalculate(&source, options).with_context(in_book)?;
    if let Some(destination) = destination {
        destination.write(package.bytes())?;
    }

    let done = match &options.output {
        Some(path) => format!("Wrote {}", path.display()),
        None => format!("Recalculated {}", in_book()),
    };
    let summary =
        format!("{done}: {}, {}.", counted(formulas, "formula"), counted(errors.len(), "error cell"));
    let status = if errors.is_empty() { Status::Clean } else { Status::Findings };
    output::print_lines(&[lines, errors, vec![summary]].concat())?;
    Ok(status)
}

fn open(book: &Path) -> Result<Package> {
    match WorkbookFile::open(book)? {
        WorkbookFile::Xlsx(package) => Ok(package),
        _ => bail!("only .xlsx and .xlsm workbooks can be recalculated: save it as one in Excel"),
    }
}

fn destination(path: &Path, options: &Options) -> Result<Destination> {
    check_extension(&options.book, path)?;
    Destination::new(path, options.force, std::slice::from_ref(&options.book))
}

fn recalculate(source: &Package, options: &Options) -> Result<Recalculation> {
    let manifest = Manifest::read(source)?;
    ensure!(
        !manifest.has_precision_as_displayed,
        "the workbook is set to precision as displayed, which only Excel can follow: turn that off, and use ROUND"
    );
    limits::check(source, &manifest)?;
    let requests =
        options.shown.iter().map(|name| Request::new(name, &manifest)).collect::<Result<Vec<_>>>()?;
    let progress = progress::counter("Recalculating".to_owned(), "function calls");
    let (mut parts, mut lines) = inputs::apply(&options.settings, source, &manifest)?;
    let originals = adapted::adapt(&mut parts, source, &manifest)?;
    let draft = source.draft_with_parts(&parts)?;
    drop(parts);
    let Calculation { package: calculated, reasons, summary, formulas, links } =
        engine::recalculate(&draft, &progress)?;
    if links > 0 {
        lines.push(format!(
            "Used the values that Excel last stored from {}.",
            counted(links, "linked workbook")
        ));
    }
    let mut parts = originals.restore(&calculated)?;
    new_cells::format(&mut parts, &calculated, source, &manifest)?;
    let package = Package::unchecked(calculated.with_parts(&parts)?)?;
    lines.extend(show::lines(&requests, &package, &manifest)?);
    let errors = reasons.list(&package, &manifest, &summary)?;
    Ok(Recalculation { package, formulas, lines, errors })
}

/// Refuses a name that promises another format, since Excel would not open the file.
fn check_extension(book: &Path, output: &Path) -> Result<()> {
    const FORMATS: [&str; 6] = ["xlsx", "xlsm", "xlsb", "xls", "ods", "csv"];
    let format = |path: &Path| {
        FORMATS.into_iter().find(|it| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(it)))
    };
    match (format(book), format(output)) {
        (Some(from), Some(to)) if from != to => {
            bail!("{} would hold an .{from} workbook: give it that extension", output.display())
        }
        _ => Ok(()),
    }
}
