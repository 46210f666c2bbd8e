//! `frn recalc`: a workbook's formulas calculated afresh, with everything else in the file kept.

mod inputs;
mod listing;
mod show;
mod target;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::Value;
use crate::cli::display::counted;
use crate::cli::output::{self, Destination};
use crate::cli::progress;
use crate::cli::status::Status;
use crate::workbook::file::WorkbookFile;
use crate::workbook::formula::values::to_value;
use crate::workbook::manifest::Manifest;
use crate::workbook::package::Package;
use crate::workbook::recalculation::{self, Recalculation};
use crate::workbook::{Workbook, edit, xlsx};
use inputs::Setting;
use show::Request;

const SIGNATURE_PART: &str = "_xmlsignatures/origin.sigs";
/// The defined name under which a workbook may give the words of a warning that it expects.
const ACCEPTED: &str = "AcceptedWarning";

/// Recalculate a workbook and write it to a new file, or print some of its cells
///
/// Exits with 1 if a cell holds an error, keeps a stored value that cannot be calculated, or differs from
/// Excel's value for no known reason. The file is still written. Exits with 2 if it cannot run.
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

struct Outcome {
    /// The recalculated file, if one was asked for.
    copy: Option<Vec<u8>>,
    lines: Vec<String>,
    recalculation: Recalculation,
    /// The words of the warning that the workbook expects.
    accepted: Option<String>,
}

pub fn run(options: &Options) -> Result<Status> {
    let in_book = || options.book.display().to_string();
    let source = open(&options.book).with_context(in_book)?;
    let destination = options.output.as_deref().map(|path| destination(path, options)).transpose()?;
    let Outcome { copy, mut lines, recalculation, accepted } =
        recalculate(&source, options).with_context(in_book)?;
    if let Some((destination, copy)) = destination.zip(copy) {
        destination.write(&copy)?;
    }

    let done = match &options.output {
        Some(path) => format!("Wrote {}", path.display()),
        None => format!("Recalculated {}", in_book()),
    };
    let groups = recalculation.warnings.groups().iter();
    let (expected, warnings): (Vec<_>, Vec<_>) =
        groups.partition(|group| accepted.as_ref().is_some_and(|words| group.text.contains(words)));
    if !expected.is_empty() {
        lines.push(format!("The workbook accepts {}: see {ACCEPTED}.", counted(expected.len(), "warning")));
    }
    lines.push(format!("{done}: {}.", listing::counts(&recalculation)));
    output::warn(&in_book(), warnings);
    output::print_lines(&lines)?;
    Ok(if recalculation.findings.is_empty() { Status::Clean } else { Status::Findings })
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

fn recalculate(source: &Package, options: &Options) -> Result<Outcome> {
    let manifest = Manifest::read(source)?;
    ensure!(
        !manifest.has_precision_as_displayed,
        "the workbook is set to precision as displayed, which only Excel can follow: turn that off, and use ROUND"
    );
    let requests =
        options.shown.iter().map(|name| Request::new(name, &manifest)).collect::<Result<Vec<_>>>()?;
    let mut workbook = xlsx::read(source, &manifest)?;
    let (inputs, mut lines) = inputs::locate(&options.settings, &workbook, &manifest)?;
    let progress = progress::counter("Recalculating".to_owned(), "formulas");
    let recalculation =
        recalculation::recalculate(&mut workbook, &inputs, crate::function, &|| progress.inc(1))?;

    if let links @ 1.. = linked_workbooks(&workbook) {
        lines.push(format!(
            "Used the values that Excel last stored from {}.",
            counted(links, "linked workbook")
        ));
    }
    let parts = changed_parts(source, &manifest, &workbook, &recalculation)?;
    if options.output.is_some() && !parts.is_empty() && source.has(SIGNATURE_PART) {
        lines.push("The copy holds new values, so its digital signature is no longer valid.".to_owned());
    }
    lines.extend(show::lines(&requests, &workbook, &parts, source, &manifest)?);
    lines.extend(listing::lines(&workbook, &recalculation.findings));
    let accepted = accepted_words(&workbook, &manifest);
    drop(workbook);
    let copy = options.output.is_some().then(|| source.with_parts(&parts)).transpose()?;
    Ok(Outcome { copy, lines, recalculation, accepted })
}

/// The text in the cell named [`ACCEPTED`], if there is such a cell and it is not blank.
fn accepted_words(workbook: &Workbook, manifest: &Manifest) -> Option<String> {
    let cell = target::locate(ACCEPTED, manifest).ok()?;
    match to_value(workbook.sheets()[cell.sheet].value(cell.area.first)) {
        Value::Text(words) if !words.trim().is_empty() => Some(words.to_string()),
        _ => None,
    }
}

/// How many linked workbooks have cells in the file.
fn linked_workbooks(workbook: &Workbook) -> usize {
    let links = workbook.sheets().iter().enumerate().filter(|(index, _)| workbook.is_link(*index));
    let mut books = Vec::from_iter(links.map(|(_, sheet)| sheet.name.split(']').next()));
    books.dedup();
    books.len()
}

/// The new text of each worksheet part whose values have changed.
fn changed_parts(
    source: &Package,
    manifest: &Manifest,
    workbook: &Workbook,
    recalculation: &Recalculation,
) -> Result<HashMap<String, String>> {
    let mut parts = HashMap::new();
    for ((worksheet, sheet), changes) in
        manifest.worksheets.iter().zip(workbook.sheets()).zip(&recalculation.changes)
    {
        if !(changes.cells.is_empty() && changes.spills.is_empty()) {
            parts.insert(
                worksheet.part.clone(),
                edit::changed(&source.text(&worksheet.part)?, sheet, changes)?,
            );
        }
    }
    Ok(parts)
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
