//! Runs formualizer over a whole workbook.

use std::sync::Arc;

use anyhow::{Result, anyhow};
use formualizer::eval::function_registry::register_function;
use formualizer::workbook::IoError;
use formualizer::{
    XlsxRecalculateLimits, XlsxRecalculateOptions, XlsxRecalculateResult, recalculate_xlsx_bytes,
};

use crate::formula::bridge::{Bridge, Host};
use crate::formula::load_excels_functions;
use crate::workbook::address::SHEET_COLUMNS;
use crate::workbook::file::{DAMAGED, MAX_CELLS, MAX_PARTS, MAX_UNPACKED_BYTES};

/// The most cells, filled or not, between each sheet's A1 and its last cell, over all sheets.
const MAX_SPANNED_CELLS: usize = 50_000_000;

pub fn recalculate(workbook: &[u8], host: Arc<dyn Host>) -> Result<XlsxRecalculateResult> {
    load_excels_functions();
    for function in floater::functions() {
        register_function(Arc::new(Bridge { function, host: host.clone() }));
    }
    recalculate_xlsx_bytes(workbook, options()).map_err(explain)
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
        IoError::Unsupported { feature, .. } if feature.ends_with("cell limit") => anyhow!(
            "the sheets span more than the limit of {} million cells: delete the rows and columns past the data",
            MAX_SPANNED_CELLS / 1_000_000
        ),
        IoError::Unsupported { feature, context } if context == "XLSX XML" => anyhow!("{DAMAGED}: {feature}"),
        IoError::Unsupported { feature, context } => {
            anyhow!("the formula engine cannot recalculate this workbook: {feature} ({context})")
        }
        IoError::Backend { message, .. } | IoError::Schema { message, .. } => anyhow!("{DAMAGED}: {message}"),
        other => anyhow!("the formula engine cannot recalculate this workbook: {other}"),
    }
}
