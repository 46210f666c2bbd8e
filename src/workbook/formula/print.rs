//! A formula's tree as text, with only the brackets that it needs, since the engine limits their depth.

use std::fmt::{Display, Formatter, Result};

use formualizer::parse::{BinaryOperator, UnaryOperator};
use formualizer::{ASTNode, ASTNodeType, LiteralValue};

/// How tightly `-` and `%` bind: more than arithmetic, and less than the operators on references.
const SIGN_PRECEDENCE: u8 = 6;

/// The formula without its `=`.
pub fn text(formula: &ASTNode) -> String {
    Operand(formula, 0).to_string()
}

/// An expression, in brackets if it binds less tightly than this.
struct Operand<'a>(&'a ASTNode, u8);

impl Display for Operand<'_> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let Self(node, least) = *self;
        let own = precedence(node);
        let is_union = matches!(node.node_type, ASTNodeType::BinaryOp { op: BinaryOperator::Union, .. });
        let (open, close) = if own < least || is_union { ("(", ")") } else { ("", "") };
        out.write_str(open)?;
        match &node.node_type {
            ASTNodeType::Omitted => Ok(()),
            ASTNodeType::Literal(LiteralValue::Text(text)) => {
                write!(out, "\"{}\"", text.replace('"', "\"\""))
            }
            ASTNodeType::Literal(LiteralValue::Boolean(flag)) => {
                out.write_str(if *flag { "TRUE" } else { "FALSE" })
            }
            ASTNodeType::Literal(LiteralValue::Error(error)) => write!(out, "{}", error.kind),
            ASTNodeType::Literal(number) => write!(out, "{number}"),
            ASTNodeType::Reference { original, reference } if original.is_empty() => {
                write!(out, "{reference}")
            }
            ASTNodeType::Reference { original, .. } => out.write_str(original),
            ASTNodeType::UnaryOp { op: op @ (UnaryOperator::Percent | UnaryOperator::Spill), expr } => {
                write!(out, "{}{op}", Operand(expr, SIGN_PRECEDENCE + 1))
            }
            ASTNodeType::UnaryOp { op, expr } => write!(out, "{op}{}", Operand(expr, own)),
            ASTNodeType::BinaryOp { op, left, right } => {
                write!(out, "{}{op}{}", Operand(left, own), Operand(right, own + 1))
            }
            ASTNodeType::Function { name, args } => write!(out, "{name}({})", List(args)),
            ASTNodeType::Call { callee, args } => write!(out, "{}({})", Operand(callee, u8::MAX), List(args)),
            ASTNodeType::Array(rows) => {
                let rows: Vec<_> = rows.iter().map(|row| List(row).to_string()).collect();
                write!(out, "{{{}}}", rows.join(";"))
            }
        }?;
        out.write_str(close)
    }
}

struct List<'a>(&'a [ASTNode]);

impl Display for List<'_> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let mut items = self.0.iter().enumerate();
        items.try_for_each(|(index, node)| {
            write!(out, "{}{}", if index == 0 { "" } else { "," }, Operand(node, 0))
        })
    }
}

fn precedence(node: &ASTNode) -> u8 {
    use BinaryOperator::*;
    match &node.node_type {
        ASTNodeType::BinaryOp { op, .. } => match op {
            Range => SIGN_PRECEDENCE + 3,
            Intersection => SIGN_PRECEDENCE + 2,
            Union => SIGN_PRECEDENCE + 1,
            Power => 5,
            Multiply | Divide => 4,
            Add | Subtract => 3,
            Concat => 2,
            _ => 1,
        },
        ASTNodeType::UnaryOp { op, .. } if *op != UnaryOperator::Spill => SIGN_PRECEDENCE,
        _ => u8::MAX,
    }
}
