//! The pieces that adapted formulas are built from.

use formualizer::parse::{BinaryOperator, UnaryOperator};
use formualizer::{ASTNode, ASTNodeType, LiteralValue};

use super::helpers::ITEM;

/// Takes an expression out of its formula, leaving a gap.
pub fn take(node: &mut ASTNode) -> ASTNode {
    std::mem::replace(node, ASTNode::new(ASTNodeType::Omitted, None))
}

pub fn call(name: &str, args: Vec<ASTNode>) -> ASTNodeType {
    ASTNodeType::Function { name: name.to_owned(), args }
}

pub fn number(value: usize) -> ASTNode {
    ASTNode::new(ASTNodeType::Literal(LiteralValue::Number(value as f64)), None)
}

pub fn item(order: usize) -> ASTNode {
    ASTNode::new(call(ITEM, vec![number(order)]), None)
}

/// The engine's `@` takes `A1:A1` to be out of line, so a reference goes to our own.
pub fn intersection(several: ASTNode) -> ASTNodeType {
    match several.node_type {
        ASTNodeType::Reference { .. } => call("SINGLE", vec![several]),
        _ => ASTNodeType::UnaryOp { op: UnaryOperator::ImplicitIntersection, expr: Box::new(several) },
    }
}

/// The engine reads text as a date in arithmetic, though not in its date functions.
pub fn plus_zero(date: ASTNode) -> ASTNodeType {
    ASTNodeType::BinaryOp { op: BinaryOperator::Add, left: Box::new(date), right: Box::new(number(0)) }
}
