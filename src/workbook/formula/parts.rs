//! Cuts a formula into shallow parts.
//!
//! The engine plans an expression afresh at each of its levels, so its time grows as the depth to the fourth power.
//! Each part becomes a local function with no arguments, which the planner does not look into.

use std::mem;
use std::sync::Arc;

use formualizer::eval::function::FnCaps;
use formualizer::eval::interpreter::{Interpreter, LocalBinding, LocalEnv};
use formualizer::eval::traits::CustomCallable;
use formualizer::parse::{BinaryOperator, UnaryOperator};
use formualizer::{ASTNode, ASTNodeType, LiteralValue};

use super::adapt::{Parameter, Signature};
use super::functions::builtin;
use super::native::Outcome;
use super::syntax::children;

/// How each part's name starts. No formula can spell it.
const PART: &str = "part ";

/// An expression with this many levels of calls and operators becomes a part.
const PART_HEIGHT: usize = 2;

/// Cuts the deep expressions out of `formula`, and returns the local functions that stand for them.
pub fn cut(formula: &mut ASTNode) -> LocalEnv {
    let mut parts = Vec::new();
    cut_operands(formula, true, &mut parts);
    parts.into_iter().enumerate().fold(LocalEnv::default(), |names, (index, part)| {
        names.with_binding(&format!("{PART}{index}"), LocalBinding::Callable(Arc::new(Part(part))))
    })
}

/// Returns the height that is left. A part gives only a value, so what may be wanted as a reference stays in place.
fn cut_operands(node: &mut ASTNode, only_value_is_wanted: bool, parts: &mut Vec<ASTNode>) -> usize {
    let signature = match &node.node_type {
        ASTNodeType::Function { name, .. } => Some(Signature::of(name)),
        _ => None,
    };
    let joins_references = matches!(node.node_type, ASTNodeType::BinaryOp { op: BinaryOperator::Range, .. });
    let mut height = 0;
    for (index, operand) in children(node).into_iter().enumerate() {
        let as_value = match signature.map(|signature| signature.parameter(index)) {
            None => !joins_references,
            Some(Parameter::Branch) => only_value_is_wanted,
            Some(Parameter::Range(_) | Parameter::Array(_) | Parameter::Reference) => false,
            Some(_) => true,
        };
        let mut own_height = cut_operands(operand, as_value, parts);
        if own_height >= PART_HEIGHT && can_be_a_part(operand, as_value) {
            let call = ASTNodeType::Function { name: format!("{PART}{}", parts.len()), args: Vec::new() };
            parts.push(mem::replace(operand, ASTNode::new(call, None)));
            own_height = 0;
        }
        height = height.max(own_height + 1);
    }
    height
}

fn can_be_a_part(node: &ASTNode, only_value_is_wanted: bool) -> bool {
    match &node.node_type {
        ASTNodeType::BinaryOp { op: BinaryOperator::Range, .. }
        | ASTNodeType::UnaryOp { op: UnaryOperator::Spill, .. }
        | ASTNodeType::Array(_) => false,
        ASTNodeType::Function { name, .. } if !only_value_is_wanted => {
            builtin(name).is_none_or(|function| !function.caps().contains(FnCaps::RETURNS_REFERENCE))
        }
        _ => true,
    }
}

struct Part(ASTNode);

impl CustomCallable for Part {
    fn arity(&self) -> usize {
        0
    }

    fn invoke<'b>(&self, interpreter: &Interpreter<'b>, _: &[LiteralValue]) -> Outcome<'b> {
        interpreter.evaluate_ast(&self.0)
    }
}
