//! Flattens long chains of operators. Alone, a formula takes the engine a time that grows as its depth to the fourth.

use std::mem;

use formualizer::parse::BinaryOperator::{Intersection, Range, Union};
use formualizer::{ASTNode, ASTNodeType};

use super::helpers::FOLD;
use super::nodes::{call, item, take};
use crate::workbook::formula::syntax::children;

/// A chain of more operators than this is flattened.
const LONG_CHAIN: usize = 8;

/// Turns `a+b-c…` into the list of steps `a`, `_+b`, `_-c`…, which keeps the order of the arithmetic.
pub fn flatten(node: &mut ASTNode) {
    if chain_length(node) > LONG_CHAIN {
        let mut steps = vec![take(node)];
        while let Some(left) = steps.last_mut().and_then(left_operand) {
            let rest = mem::replace(left, item(0));
            steps.push(rest);
        }
        steps.reverse();
        node.node_type = call(FOLD, steps);
    }
    children(node).into_iter().for_each(flatten);
}

fn chain_length(node: &mut ASTNode) -> usize {
    left_operand(node).map_or(0, |left| 1 + chain_length(left))
}

fn left_operand(node: &mut ASTNode) -> Option<&mut ASTNode> {
    match &mut node.node_type {
        ASTNodeType::BinaryOp { op, left, .. } if !matches!(op, Range | Union | Intersection) => Some(left),
        _ => None,
    }
}
