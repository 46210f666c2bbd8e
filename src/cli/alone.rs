//! A formula with no workbook around it.

use anyhow::{Result, bail, ensure};

use crate::workbook::Workbook;
use crate::workbook::address::{Area, Position};
use crate::workbook::formula::{Evaluation, Evaluator, Obstacle};
use crate::workbook::sheet::{Formula, Layout};

pub fn evaluate(text: &str) -> Result<Evaluation> {
    ensure!(!text.trim().trim_start_matches('=').is_empty(), "the formula is empty");
    ensure!(
        !has_semicolons_between_arguments(text),
        "use commas between the arguments, not semicolons, and a point in decimals, as in English Excel"
    );
    let (workbook, cell) = (Workbook::default(), Position::default());
    let formula =
        Formula { text: text.into(), written_for: cell, area: Area::cell(cell), layout: Layout::Spilled };
    let mut evaluator = Evaluator::new(crate::function);
    let formula = evaluator.prepare(&workbook, "", &formula)?;
    evaluator.check(&workbook, &formula, None).or_else(|obstacle| match obstacle {
        Obstacle::UnknownFunction(name) => {
            bail!("#NAME? There is no function {name}: `frn functions` lists Floater's.")
        }
        Obstacle::UnknownReference(reference) => bail!(
            "there is no workbook here to hold {reference}: put text in double quotes, and write a table as {{1,2;3,4}}"
        ),
        obstacle => bail!("{obstacle}"),
    })
}

/// A semicolon may stand only in text, or between the rows of a table in braces.
fn has_semicolons_between_arguments(text: &str) -> bool {
    let outside_text: String = text.split('"').step_by(2).collect();
    outside_text.split(['{', '}']).step_by(2).any(|part| part.contains(';'))
}
