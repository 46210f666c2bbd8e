//! Decides, for each operand, whether it gives one value or several, and how its values are read.

use std::mem;

use formualizer::parse::{BinaryOperator, UnaryOperator};
use formualizer::{ASTNode, ASTNodeType, LiteralValue, ReferenceType};

use super::helpers;
use super::nodes::{call, intersection, item, number, plus_zero, take};
use super::signature::{Parameter, Reading, Signature};
use crate::workbook::address::Area;
use crate::workbook::formula::syntax::children;
use crate::workbook::sheet::Layout;

/// A mark, shaped as a call, around the formula of a defined name. Excel calculates that as an array formula.
pub const NAMED_FORMULA: &str = "_FRN.NAMED";

/// What becomes of several values where one is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    /// An ordinary formula: a range gives its cell in line with the formula, and an array its first value.
    Ordinary,
    /// Within SUM and its like in an ordinary formula: a range gives its cell in line, but an array stays whole.
    Gathering,
    /// An array formula: each value is used.
    Array,
}

/// What an expression may give.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Shape {
    One,
    Array,
    Range,
}

/// Adapts a formula that fills `area`. A function that is not built in is taken to be an add-in's.
pub fn adapt(formula: &mut ASTNode, layout: Layout, area: Area, is_builtin: &dyn Fn(&str) -> bool) {
    let mut adapter = Adapter {
        is_array_formula: layout != Layout::Single,
        fixed_area: Some(area).filter(|_| layout == Layout::Fixed),
        is_builtin,
    };
    adapter.value(formula, adapter.or_array(Mode::Ordinary));
}

struct Adapter<'a> {
    is_array_formula: bool,
    fixed_area: Option<Area>,
    is_builtin: &'a dyn Fn(&str) -> bool,
}

impl Adapter<'_> {
    fn or_array(&self, mode: Mode) -> Mode {
        if self.is_array_formula { Mode::Array } else { mode }
    }

    /// Adapts an expression that stands where one value is wanted.
    fn value(&mut self, node: &mut ASTNode, mode: Mode) -> Shape {
        let shape = self.expression(node, mode, Parameter::Strict);
        if matches!(node.node_type, ASTNodeType::BinaryOp { op: BinaryOperator::Range, .. }) {
            replace(node, |range| call(helpers::CELLS, vec![range]));
        }
        if let (Mode::Ordinary, Shape::Array | Shape::Range) | (Mode::Gathering, Shape::Range) = (mode, shape)
        {
            replace(node, intersection);
            return Shape::One;
        }
        shape.min(Shape::Array)
    }

    fn expression(&mut self, node: &mut ASTNode, mode: Mode, wanted: Parameter) -> Shape {
        match &mut node.node_type {
            ASTNodeType::Literal(_) | ASTNodeType::Omitted => Shape::One,
            ASTNodeType::Reference { reference: ReferenceType::Cell { .. }, .. } => Shape::One,
            ASTNodeType::Reference { .. } | ASTNodeType::UnaryOp { op: UnaryOperator::Spill, .. } => {
                Shape::Range
            }
            ASTNodeType::Array(_) | ASTNodeType::Call { .. } => Shape::Array,
            ASTNodeType::UnaryOp { op: UnaryOperator::ImplicitIntersection, expr } => {
                self.value(expr, Mode::Array);
                Shape::One
            }
            ASTNodeType::UnaryOp { expr, .. } => self.value(expr, mode),
            ASTNodeType::BinaryOp { op, left, right } => self.operation(*op, [left, right], mode),
            ASTNodeType::Function { name, args } if name == NAMED_FORMULA && args.len() == 1 => {
                let mut named = take(&mut args[0]);
                let was_array_formula = mem::replace(&mut self.is_array_formula, true);
                let shape = self.expression(&mut named, Mode::Array, wanted);
                self.is_array_formula = was_array_formula;
                *node = named;
                shape
            }
            ASTNodeType::Function { .. } => self.function(node, mode, wanted),
        }
    }

    fn operation(&mut self, operator: BinaryOperator, operands: [&mut ASTNode; 2], mode: Mode) -> Shape {
        use BinaryOperator::*;
        let reading = match operator {
            Range | Union | Intersection => {
                for operand in operands {
                    self.argument(operand, Parameter::Reference, mode, Parameter::Reference);
                }
                return Shape::Range;
            }
            Concat => Reading::Text,
            Add | Subtract | Multiply | Divide | Power => Reading::AsItIs,
            _ if operands.iter().any(|operand| is_never_a_number(operand)) => Reading::AsItIs,
            _ => Reading::Digits,
        };
        let parameter = Parameter::Single(reading);
        let [left, right] = operands.map(|operand| self.argument(operand, parameter, mode, parameter));
        left.max(right)
    }

    /// Adapts an argument of a call that is itself `wanted` in some way.
    fn argument(&mut self, node: &mut ASTNode, parameter: Parameter, mode: Mode, wanted: Parameter) -> Shape {
        if matches!(parameter, Parameter::Single(Reading::Text) | Parameter::Range(Reading::Text)) {
            blank_omitted_branches(node);
        }
        let gathering = self.or_array(Mode::Gathering);
        let (shape, reading) = match parameter {
            Parameter::Single(reading) => (self.value(node, mode), reading),
            Parameter::Selector if wanted != Parameter::Array(Reading::AsItIs) => {
                (self.value(node, mode), Reading::AsItIs)
            }
            Parameter::Strict | Parameter::Selector => {
                (self.value(node, self.or_array(Mode::Ordinary)), Reading::AsItIs)
            }
            Parameter::Branch if wanted == Parameter::Strict && mode == self.or_array(Mode::Ordinary) => {
                (self.value(node, mode), Reading::AsItIs)
            }
            Parameter::Branch => (self.expression(node, gathering, wanted), Reading::AsItIs),
            Parameter::Reference => (self.expression(node, gathering, parameter), Reading::AsItIs),
            Parameter::Range(reading) => (
                self.expression(node, if mode == Mode::Array { mode } else { gathering }, parameter),
                reading,
            ),
            Parameter::Array(reading) => (self.expression(node, Mode::Array, parameter), reading),
        };
        self.read(node, reading, shape);
        shape
    }

    fn read(&mut self, node: &mut ASTNode, reading: Reading, shape: Shape) {
        let is_literal = matches!(node.node_type, ASTNodeType::Literal(_));
        let helper = match reading {
            _ if node.node_type == ASTNodeType::Omitted => return,
            Reading::Digits if !is_literal && !is_never_a_number(node) => helpers::DIGITS,
            Reading::Text if !is_never_a_number(node) => helpers::TEXT,
            Reading::Factor if shape == Shape::Range => helpers::FACTOR,
            Reading::Cells => helpers::CELLS,
            Reading::Numbers => helpers::NUMBERS,
            Reading::Date => return replace(node, plus_zero),
            Reading::Holidays => {
                replace(node, |holidays| call(helpers::CELLS, vec![holidays]));
                replace(node, plus_zero);
                helpers::CELLS
            }
            _ => return,
        };
        replace(node, |argument| call(helper, vec![argument]));
    }

    fn function(&mut self, node: &mut ASTNode, mode: Mode, wanted: Parameter) -> Shape {
        let ASTNodeType::Function { name, args } = &mut node.node_type else { return Shape::One };
        let name = if (self.is_builtin)(name) { name.clone() } else { String::new() };
        let name = name.as_str();
        let signature = if name.is_empty() { Signature::ADD_IN } else { Signature::of(name) };

        let mut shape = match name {
            "INDEX" | "OFFSET" | "INDIRECT" | "ANCHORARRAY" | "XLOOKUP" => Shape::Range,
            _ if signature.gives_several => Shape::Array,
            _ => Shape::One,
        };
        // The arguments that may be several where one is wanted, and the branches that may be.
        let (mut several, mut branches) = (Vec::new(), Vec::new());
        let mut has_range = false;
        for (index, argument) in args.iter_mut().enumerate() {
            let parameter = signature.parameter(index);
            let given = self.argument(argument, parameter, mode, wanted);
            match parameter {
                _ if given == Shape::One => continue,
                Parameter::Single(_) | Parameter::Strict | Parameter::Selector => several.push(index),
                Parameter::Branch => branches.push(index),
                _ => {
                    has_range = true;
                    continue;
                }
            }
            shape = shape.max(given);
        }

        match name {
            "ROW" | "COLUMN" if mode == Mode::Array => return self.numbering(node, name, has_range),
            // The engine applies these to each value itself, or refuses to.
            "IF" | "IFERROR" | "IFNA" | "OFFSET" | "INDIRECT" => return shape,
            _ if several.is_empty() => {}
            "INDEX" | "CHOOSE" if wanted == Parameter::Reference => return shape,
            "CHOOSE" => {
                replace(node, |mut it| {
                    call(helpers::CHOOSE, children(&mut it).into_iter().map(take).collect())
                });
                return shape;
            }
            _ => several.append(&mut branches),
        }
        let arguments = children(node).into_iter().enumerate().filter(|(index, _)| several.contains(index));
        let arrays: Vec<_> =
            arguments.enumerate().map(|(order, (_, argument))| mem::replace(argument, item(order))).collect();
        if !arrays.is_empty() {
            replace(node, |body| call(helpers::EACH, [body].into_iter().chain(arrays).collect()));
        }
        shape
    }

    /// Makes ROW or COLUMN number the whole of its range, or of the formula's own. The engine's gives the first.
    fn numbering(&mut self, node: &mut ASTNode, name: &str, has_range: bool) -> Shape {
        let ASTNodeType::Function { args, .. } = &node.node_type else { return Shape::One };
        let is_row = name == "ROW";
        let own_length = self.fixed_area.map_or(1, |area| if is_row { area.height() } else { area.width() });
        let length = match args.len() {
            0 if own_length > 1 => number(own_length),
            1 if has_range => ASTNode::new(call(if is_row { "ROWS" } else { "COLUMNS" }, args.clone()), None),
            _ => return Shape::One,
        };
        let (rows, columns) = if is_row { (length, number(1)) } else { (number(1), length) };
        replace(node, |first| call("SEQUENCE", vec![rows, columns, first]));
        Shape::Array
    }
}

fn replace(node: &mut ASTNode, change: impl FnOnce(ASTNode) -> ASTNodeType) {
    node.node_type = change(take(node));
}

/// Makes the omitted branch of `IF(A1,,"x")` a blank, which joins to text as nothing. The engine's is 0.
fn blank_omitted_branches(node: &mut ASTNode) {
    let ASTNodeType::Function { name, args } = &mut node.node_type else { return };
    let signature = Signature::of(name);
    for (_, branch) in args.iter_mut().enumerate().filter(|it| signature.parameter(it.0) == Parameter::Branch)
    {
        match branch.node_type {
            ASTNodeType::Omitted => branch.node_type = ASTNodeType::Literal(LiteralValue::Empty),
            _ => blank_omitted_branches(branch),
        }
    }
}

fn is_never_a_number(node: &ASTNode) -> bool {
    use BinaryOperator::*;
    match &node.node_type {
        ASTNodeType::Literal(literal) => matches!(literal, LiteralValue::Text(_) | LiteralValue::Boolean(_)),
        ASTNodeType::BinaryOp { op, .. } => {
            matches!(op, Concat | Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual)
        }
        // These are often nested deeply, and a helper around each would double the depth.
        ASTNodeType::Function { name, .. } => {
            matches!(name.as_str(), "SUBSTITUTE" | "REPLACE" | "CONCATENATE")
        }
        _ => false,
    }
}
