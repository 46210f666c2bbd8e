//! Runs formualizer over a whole workbook.

use std::sync::Arc;

use anyhow::{Result, anyhow};
use formualizer::eval::function_registry::register_function;
use formualizer::workbook::IoError;
use formualizer::{
    RecalculateSummary, XlsxRecalculateLimits, XlsxRecalculateOptions, recalculate_xlsx_bytes,
};
use indicatif::ProgressBar;

use super::limits::{MAX_SPANNED_CELLS, too_wide_a_span};
use super::reasons::Reasons;
use crate::workbook::address::SHEET_COLUMNS;
use crate::workbook::file::{DAMAGED, MAX_CELLS, MAX_PARTS, MAX_UNPACKED_BYTES};
use crate::workbook::formula::search::{Reloaded, Searcher};
use crate::workbook::formula::{bridge, load_excels_functions};
use crate::workbook::manifest::Manifest;
use crate::workbook::package::Package;
use crate::workbook::xlsx;

/// The most times that a workbook is calculated with totals that remember their ranges.
const REMEMBERING_PASSES: usize = 4;

pub struct Calculation {
    pub package: Package,
    pub reasons: Arc<Reasons>,
    pub summary: RecalculateSummary,
    pub formulas: usize,
    /// How many linked workbooks' stored values were used.
    pub links: usize,
}

/// Calculates a workbook whose formulas have been adapted.
///
/// The engine may calculate a total too early: before a spill has reached its range, or before amounts that lie past
/// their written range. So a result stands only if every cell that the totals read ended with the value that they
/// saw. Otherwise the workbook is calculated again, with the totals starting from those final values.
pub fn recalculate(workbook: &[u8], progress: &ProgressBar) -> Result<Calculation> {
    let searcher = Searcher::default();
    for _ in 0..REMEMBERING_PASSES {
        let calculation = calculate(workbook, &searcher, progress)?;
        if !searcher.remembers_cells() {
            return Ok(calculation);
        }
        match searcher.reload(&xlsx::read(&calculation.package, Manifest::read(&calculation.package)?)?) {
            Reloaded::Unchanged => return Ok(calculation),
            Reloaded::Changed => {}
            Reloaded::Incomplete => break,
        }
    }
    calculate(workbook, &Searcher::forgetful(), progress)
}

fn calculate(workbook: &[u8], searcher: &Searcher, progress: &ProgressBar) -> Result<Calculation> {
    load_excels_functions();
    let reasons = Arc::new(Reasons::new(progress.downgrade()));
    for function in crate::functions() {
        register_function(bridge::function(function, reasons.clone()));
    }
    register_function(searcher.total_function());
    let result = recalculate_xlsx_bytes(workbook, options()).map_err(explain)?;
    Ok(Calculation {
        package: Package::unchecked(result.bytes)?,
        reasons,
        summary: result.summary,
        formulas: result.formula_cells,
        links: result.external_links_used,
    })
}

fn options() -> XlsxRecalculateOptions {
    // The file was held to the limits when it was opened. These leave room for what recalculation adds to it.
    let limits = XlsxRecalculateLimits {
        max_input_bytes: 2 * MAX_UNPACKED_BYTES,
        max_output_bytes: 2 * MAX_UNPACKED_BYTES,
        max_entries: MAX_PARTS + 1,
        max_expanded_bytes: 2 * MAX_UNPACKED_BYTES,
        max_worksheet_bytes: 2 * MAX_UNPACKED_BYTES,
        max_formula_cells: MAX_CELLS,
        max_cells: MAX_SPANNED_CELLS,
        max_columns: SHEET_COLUMNS,
        ..XlsxRecalculateLimits::default()
    };
    let mut options =
        XlsxRecalculateOptions { limits, error_location_limit: MAX_CELLS, ..Default::default() };
    options.eval_config.spill.max_spill_cells = MAX_CELLS as u32;
    // The engine's own threads have stacks too small for a deep formula.
    options.eval_config.enable_parallel = false;
    options
}

fn explain(error: IoError) -> anyhow::Error {
    match error {
        IoError::Unsupported { context, .. } if context == "#CIRC!" => {
            anyhow!("the workbook has a circular reference: find it with Formulas > Error Checking in Excel")
        }
        IoError::Unsupported { feature, .. } if feature.ends_with("cell limit") => anyhow!(too_wide_a_span()),
        IoError::Unsupported { feature, context } if context == "XLSX XML" => anyhow!("{DAMAGED}: {feature}"),
        IoError::Unsupported { feature, context } => {
            anyhow!("the formula engine cannot recalculate this workbook: {feature} ({context})")
        }
        IoError::Backend { message, .. } | IoError::Schema { message, .. } => anyhow!("{DAMAGED}: {message}"),
        other => anyhow!("the formula engine cannot recalculate this workbook: {other}"),
    }
}
