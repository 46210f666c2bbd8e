//! Whole columns, which the engine ends each at its own last filled row.
//!
//! That loses cells where a formula pairs columns cell by cell, or moves them with OFFSET.

use formualizer::eval::coercion::to_number_lenient;
use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};
use formualizer::{ASTNode, ASTNodeType, LiteralValue, ReferenceType};

use super::helpers::{HEIGHT, LEVEL, WIDTH};
use super::nodes::{call, take};
use crate::workbook::formula::native::{Outcome, literal};
use crate::workbook::formula::print;
use crate::workbook::formula::references::used_size;
use crate::workbook::formula::syntax::{bare_name, children};

/// Whether `node` is a reference such as `A:A` or `A:C`.
pub fn is_whole_columns(node: &ASTNode) -> bool {
    matches!(reference(node), Some(ReferenceType::Range { start_row: None, end_row: None, .. }))
}

/// Whether an adapted expression is such a reference, or is one picked by INDEX or moved by OFFSET.
pub fn gives_whole_columns(node: &ASTNode) -> bool {
    Pairing::default().gauge(node).is_some()
}

fn reference(node: &ASTNode) -> Option<&ReferenceType> {
    if let ASTNodeType::Reference { reference, .. } = &node.node_type { Some(reference) } else { None }
}

/// The whole columns that one formula goes through cell by cell.
#[derive(Default)]
pub struct Pairing {
    /// The distinct expressions that tell how far the columns are filled: references, and calls of [`HEIGHT`].
    gauges: Vec<ASTNode>,
    uses: usize,
    /// Each name that a LET has bound so far, with its gauge if it is for whole columns.
    names: Vec<(ReferenceType, Option<ASTNode>)>,
}

impl Pairing {
    /// Notes an expression if it gives whole columns, and says whether it does.
    pub fn admit(&mut self, node: &ASTNode) -> bool {
        let Some(gauge) = self.gauge(node).cloned() else { return false };
        if self.gauges.iter().all(|other| print::text(other) != print::text(&gauge)) {
            self.gauges.push(gauge);
        }
        self.uses += 1;
        true
    }

    pub fn bind(&mut self, name: &ASTNode, value: &ASTNode) {
        let gauge = self.gauge(value).cloned();
        self.names.extend(reference(name).map(|name| (name.clone(), gauge)));
    }

    /// Forgets the latest names.
    pub fn unbind(&mut self, count: usize) {
        self.names.truncate(self.names.len().saturating_sub(count));
    }

    /// Gives each call of [`LEVEL`] all the gauges. A lone call is taken out.
    pub fn complete(&self, node: &mut ASTNode) {
        if self.uses == 0 {
            return;
        }
        children(node).into_iter().for_each(|child| self.complete(child));
        match &mut node.node_type {
            ASTNodeType::Function { name, args } if name == LEVEL && args.len() == 1 => match self.uses {
                1 => *node = take(&mut args[0]),
                _ => args.extend_from_slice(&self.gauges),
            },
            _ => {}
        }
    }

    /// What tells how far an expression's whole columns are filled, if it gives any.
    pub fn gauge<'n>(&'n self, node: &'n ASTNode) -> Option<&'n ASTNode> {
        let is_every_row = |row: &ASTNode| match &row.node_type {
            ASTNodeType::Literal(row) => row.as_serial_number() == Some(0.0),
            other => *other == ASTNodeType::Omitted,
        };
        match &node.node_type {
            _ if is_whole_columns(node) => Some(node),
            ASTNodeType::Reference { reference, .. } => {
                self.names.iter().rfind(|(name, _)| name == reference)?.1.as_ref()
            }
            ASTNodeType::Function { name, args } => match (&*bare_name(name).to_uppercase(), &args[..]) {
                ("INDEX", [table, row, ..]) if is_every_row(row) => self.gauge(table),
                ("OFFSET", [_, _, _, height, ..]) => Some(height).filter(
                    |it| matches!(&it.node_type, ASTNodeType::Function { name, .. } if name == HEIGHT),
                ),
                _ => None,
            },
            _ => None,
        }
    }

    /// Has an OFFSET of whole columns or rows reach as far as the sheet has cells. Says whether it was one.
    pub fn extend_offset(&self, arguments: &mut Vec<ASTNode>) -> bool {
        let [base, _, _, ..] = &arguments[..] else { return false };
        let is_whole_rows =
            matches!(reference(base), Some(ReferenceType::Range { start_col: None, end_col: None, .. }));
        let (place, size) = match self.gauge(base) {
            Some(gauge) if is_whole_columns(gauge) => {
                (3, ASTNode::new(call(HEIGHT, vec![gauge.clone()]), None))
            }
            Some(height) => (3, height.clone()),
            None if is_whole_rows => (4, ASTNode::new(call(WIDTH, vec![base.clone()]), None)),
            None => return false,
        };
        if arguments.get(place).is_some_and(|given| given.node_type != ASTNodeType::Omitted) {
            return false;
        }
        arguments.resize(arguments.len().max(place + 1), ASTNode::new(ASTNodeType::Omitted, None));
        arguments[place] = size;
        true
    }
}

pub fn level<'b>(
    own: &ArgumentHandle<'_, 'b>,
    gauges: &[ArgumentHandle],
    _: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    let rows = |gauge: &ArgumentHandle| match gauge.as_reference() {
        // The engine gives an empty column all its million rows.
        Ok(_) => gauge.range_view().map(|view| used_size(&view).0),
        Err(_) => to_number_lenient(&literal(gauge.value())).map(|height| height as usize),
    };
    let height = gauges.iter().flat_map(rows).fold(1, usize::max);
    let view = own.range_view()?;
    Ok(CalcValue::Range(view.expand_to(height, view.dims().1)))
}

pub fn height<'b>(cells: &ArgumentHandle, _: &[ArgumentHandle], _: &dyn FunctionContext<'b>) -> Outcome<'b> {
    Ok(count(cells.range_view()?.sheet().nrows as usize))
}

pub fn width<'b>(cells: &ArgumentHandle, _: &[ArgumentHandle], _: &dyn FunctionContext<'b>) -> Outcome<'b> {
    Ok(count(cells.range_view()?.sheet().columns.len()))
}

fn count<'b>(lines: usize) -> CalcValue<'b> {
    CalcValue::Scalar(LiteralValue::Number(lines.max(1) as f64))
}
