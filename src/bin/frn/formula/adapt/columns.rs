//! Whole columns that a formula pairs cell by cell. The engine ends each at its own last filled row.

use formualizer::eval::engine::range_view::RangeView;
use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};
use formualizer::{ASTNode, ASTNodeType, ReferenceType};

use super::helpers::LEVEL;
use super::nodes::take;
use crate::formula::native::Outcome;
use crate::formula::syntax::children;

/// The reference, if `node` is one such as `A:A` or `A:C`.
pub fn whole_columns(node: &ASTNode) -> Option<&ReferenceType> {
    match &node.node_type {
        ASTNodeType::Reference {
            reference: reference @ ReferenceType::Range { start_row: None, end_row: None, .. },
            ..
        } => Some(reference),
        _ => None,
    }
}

/// Gives each call of [`LEVEL`] all the `paired` columns. Where there are not two, the calls are taken out.
pub fn pair(node: &mut ASTNode, paired: &[ASTNode]) {
    match &mut node.node_type {
        ASTNodeType::Function { name, args } if name == LEVEL && args.len() == 1 => match paired {
            [_] => *node = take(&mut args[0]),
            _ => args.extend_from_slice(paired),
        },
        _ => children(node).into_iter().for_each(|child| pair(child, paired)),
    }
}

pub fn level<'b>(
    own: &ArgumentHandle<'_, 'b>,
    paired: &[ArgumentHandle],
    _: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    // The engine gives an empty column all its million rows.
    let filled = |view: RangeView| view.dims().0.min(view.sheet().nrows as usize);
    let height =
        paired.iter().filter_map(|columns| columns.range_view().ok()).map(filled).fold(1, usize::max);
    let view = own.range_view()?;
    Ok(CalcValue::Range(view.expand_to(height, view.dims().1)))
}
