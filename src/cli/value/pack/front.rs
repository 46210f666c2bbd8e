//! The page to sign, and the full list of exceptions where it has no room for them.

use anyhow::Result;
use rust_xlsxwriter::{Color, Workbook};

use super::page::{Column, GREEN, Page, Paper, RED, Style, sum_cell};
use crate::Value;
use crate::cli::display::counted;
use crate::cli::value::checks::{Check, Outcome};
use crate::cli::value::exceptions::Exception;
use crate::cli::value::valuation::{AMOUNTS, Valuation};

const WIDTHS: [u16; 6] = [17, 13, 12, 23, 19, 23];
const EXCEPTIONS_SHOWN: usize = 8;

/// With more inputs, currencies and notes than this, one page would be too small to read.
const ROWS_ON_ONE_PAGE: usize = 30;

pub fn sign_off(
    pack: &mut Workbook,
    valuation: &Valuation,
    exceptions: &[Exception],
    checks: &[Check],
) -> Result<()> {
    let mut page = Page::new(pack, "Sign-off", Paper::Portrait, &WIDTHS, 0)?;
    if valuation.files.len() + valuation.totals().len() + valuation.notes.len() <= ROWS_ON_ONE_PAGE {
        page.fit_on_one_page();
    }
    page.title(&format!("Portfolio valuation on {}", valuation.date))?;
    let version = env!("CARGO_PKG_VERSION");
    page.paragraph(&format!(
        "Prices are for settlement on {}. Valued by Floater {version}.",
        valuation.settlement
    ))?;
    if exceptions.is_empty() {
        page.banner("Every line is valued, with no exceptions.", GREEN)?;
    } else {
        page.banner(&format!("{} to review before signing.", counted(exceptions.len(), "exception")), RED)?;
        first_exceptions(&mut page, exceptions)?;
    }
    totals(&mut page, valuation)?;
    page.section("Checks")?;
    page.table([text("Check"), text("Result"), text("Detail").spanning(4)])?;
    for Check { name, outcome, detail } in checks {
        let colour = match outcome {
            Outcome::Pass => GREEN,
            Outcome::Fail => RED,
            Outcome::Partial | Outcome::NotRun => Color::Black,
        };
        page.marked_row(&[name, outcome.name(), detail].map(Value::from), 1, colour)?;
    }
    valuation.notes.iter().try_for_each(|note| page.paragraph(&format!("Note: {note}")))?;
    page.section("Inputs")?;
    page.table([
        text("Table"),
        text("File").spanning(2),
        Column::new("Checksum of the file (SHA-256)", Style::Code).spanning(3),
    ])?;
    valuation
        .files
        .iter()
        .try_for_each(|file| page.row(&[file.role, &file.label, &file.checksum].map(Value::from)))?;
    page.section("Sign-off")?;
    page.table([text(""), text("Name").spanning(2), text("Signature").spanning(2), text("Date")])?;
    ["Prepared by", "Reviewed by", "Approved by"].into_iter().try_for_each(|role| page.row_to_sign(role))
}

pub fn all_exceptions(pack: &mut Workbook, exceptions: &[Exception]) -> Result<()> {
    if exceptions.len() <= EXCEPTIONS_SHOWN {
        return Ok(());
    }
    let mut page = Page::new(pack, "Exceptions", Paper::Portrait, &[17, 17, 73], exceptions.len())?;
    page.title("Exceptions")?;
    page.list(["Exception", "Id", "Detail"].map(text), exceptions.len())?;
    exceptions.iter().try_for_each(|exception| page.row(&cells(exception)))
}

fn first_exceptions(page: &mut Page, exceptions: &[Exception]) -> Result<()> {
    page.section("Exceptions")?;
    page.table([text("Exception"), text("Id"), text("Detail").spanning(4)])?;
    exceptions
        .iter()
        .take(EXCEPTIONS_SHOWN)
        .try_for_each(|exception| page.marked_row(&cells(exception), 0, RED))?;
    if exceptions.len() > EXCEPTIONS_SHOWN {
        page.paragraph(&format!(
            "And {} more. The sheet Exceptions lists them all.",
            exceptions.len() - EXCEPTIONS_SHOWN
        ))?;
    }
    Ok(())
}

fn totals(page: &mut Page, valuation: &Valuation) -> Result<()> {
    page.section("Totals")?;
    let (totals, counts) =
        (valuation.totals(), ["Lines", "Left out"].map(|heading| Column::new(heading, Style::Whole)));
    page.table(
        [text("")]
            .into_iter()
            .chain(counts)
            .chain(AMOUNTS.map(|figure| Column::new(figure.heading(), Style::Cents))),
    )?;
    for (&currency, total) in &totals {
        let label = match currency {
            "" if totals.len() == 1 => "Portfolio",
            "" => "No currency",
            currency => currency,
        };
        let start = [label.into(), Value::Number(total.lines as f64), Value::Number(total.left_out as f64)];
        page.total_row(&start.into_iter().chain(total.sums().map(sum_cell)).collect::<Vec<_>>())?;
    }
    match totals.values().map(|total| total.left_out).sum() {
        0 => Ok(()),
        left_out => page.banner(
            &format!("These totals leave out {} that could not be valued.", counted(left_out, "line")),
            RED,
        ),
    }
}

fn cells(Exception { kind, id, detail }: &Exception) -> [Value; 3] {
    [kind.name(), id, detail].map(Value::from)
}

fn text(heading: &str) -> Column {
    Column::new(heading, Style::Text)
}
