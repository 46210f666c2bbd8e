//! Gives the engine each formula as adapted for it, and puts the user's own back afterwards.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};
use formualizer::parse::BinaryOperator;
use formualizer::{ASTNode, ASTNodeType};
use quick_xml::escape::partial_escape;

use crate::workbook::address::{Address, Area, Position};
use crate::workbook::cells::{self, Cell};
use crate::workbook::file::DAMAGED;
use crate::workbook::formula::resolve::Resolver;
use crate::workbook::formula::syntax::children;
use crate::workbook::formula::{adapt, print};
use crate::workbook::manifest::Manifest;
use crate::workbook::package::Package;
use crate::workbook::sheet::Layout;

/// The XML of each formula that was changed, by worksheet part and cell.
pub struct Originals(HashMap<String, HashMap<Position, String>>);

/// Adapts the formulas of every sheet. `parts` holds the sheets that differ from `source`, and gains those changed.
pub fn adapt(
    parts: &mut HashMap<String, String>,
    source: &Package,
    manifest: &Manifest,
) -> Result<Originals> {
    let mut originals = HashMap::new();
    for worksheet in &manifest.worksheets {
        let edited = parts.remove(&worksheet.part);
        let is_edited = edited.is_some();
        let part = edited.map_or_else(|| source.text(&worksheet.part), Ok).context(DAMAGED)?;
        let mut replaced = HashMap::new();
        let adapted = replace_formulas(&part, |cell, original| {
            let address = Address::new(&worksheet.name, cell.position);
            let text = adapted_text(cell, &address, manifest).with_context(|| address.to_string())?;
            Ok(text.map(|text| {
                replaced.insert(cell.position, original.to_owned());
                partial_escape(text).into_owned()
            }))
        })?;
        if is_edited || !replaced.is_empty() {
            parts.insert(worksheet.part.clone(), adapted);
            originals.insert(worksheet.part.clone(), replaced);
        }
    }
    Ok(Originals(originals))
}

impl Originals {
    /// The sheets of `result` that differed from the source's, with the user's formulas.
    pub fn restore(self, result: &Package) -> Result<HashMap<String, String>> {
        let mut parts = HashMap::new();
        for (part, mut formulas) in self.0 {
            let restored =
                replace_formulas(&result.text(&part)?, |cell, _| Ok(formulas.remove(&cell.position)))?;
            ensure!(formulas.is_empty(), "the formula engine lost a formula of {part}");
            parts.insert(part, restored);
        }
        Ok(parts)
    }
}

fn adapted_text(cell: &Cell, address: &Address, manifest: &Manifest) -> Result<Option<String>> {
    let Some(formula) = &cell.formula else { return Ok(None) };
    let mut resolver = Resolver::for_recalculation(&manifest.names, address);
    let mut tree = resolver.formula(&formula.text, cell.position)?;
    check_supported(&mut tree)?;
    let area = formula.array.unwrap_or(Area::cell(cell.position));
    let has_changed = adapt::adapt(&mut tree, Layout::of(cell), area);
    Ok((has_changed || resolver.has_changed()).then(|| print::text(&tree)))
}

/// Refuses here what the engine would refuse without naming the cell.
fn check_supported(node: &mut ASTNode) -> Result<()> {
    match node.node_type {
        ASTNodeType::BinaryOp { op: BinaryOperator::Union | BinaryOperator::Intersection, .. } => {
            bail!("the formula engine lacks unions and intersections of ranges, as in {}", print::text(node))
        }
        ASTNodeType::Call { .. } => bail!("the formula engine cannot call a LAMBDA where it is written"),
        _ => children(node).into_iter().try_for_each(check_supported),
    }
}

/// `part` with the XML of each formula's text replaced, where `replacement` gives any for it.
fn replace_formulas(
    part: &str,
    mut replacement: impl FnMut(&Cell, &str) -> Result<Option<String>>,
) -> Result<String> {
    let (mut replaced, mut copied) = (String::with_capacity(part.len()), 0);
    let mut refusal = Ok(());
    cells::for_each(part, |cell| {
        let formula = cell.formula.as_ref().filter(|it| !it.text.trim().is_empty() && refusal.is_ok());
        let Some(formula) = formula else { return Ok(()) };
        let (content, _) = part[formula.span.clone()].rsplit_once("</").context("a formula has no end")?;
        match replacement(&cell, content) {
            Ok(Some(text)) => {
                replaced.extend([&part[copied..formula.span.start], &text]);
                copied = formula.span.start + content.len();
            }
            other => refusal = other.map(drop),
        }
        Ok(())
    })
    .context(DAMAGED)?;
    refusal?;
    Ok(replaced + &part[copied..])
}
