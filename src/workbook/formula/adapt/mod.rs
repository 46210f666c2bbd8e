//! Rewrites a formula so that the engine gives Excel's answer to it.
//!
//! The engine's functions cannot be replaced, since it registers them afresh for each workbook. So the formula
//! calls them through the functions of [`helpers`] wherever they would differ.

pub mod chains;
pub mod columns;
pub mod conversions;
pub mod helpers;
mod lookup;
mod nodes;
mod signature;
mod steps;

use std::mem;

use formualizer::eval::function_registry;
use formualizer::parse::{BinaryOperator, UnaryOperator};
use formualizer::{ASTNode, ASTNodeType, LiteralValue, ReferenceType};

use super::syntax::{bare_name, catalogue_function, children};
use super::{load_excels_functions, search};
use crate::workbook::address::Area;
use crate::workbook::sheet::Layout;
use columns::{Pairing, is_whole_columns};
use nodes::{call, intersection, item, number, plus_zero, take};
use signature::{Parameter, Reading, Signature};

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

/// Adapts a formula that fills `area`. Returns whether anything changed.
pub fn adapt(formula: &mut ASTNode, layout: Layout, area: Area) -> bool {
    load_excels_functions();
    let mut adapter = Adapter {
        is_array_formula: layout != Layout::Single,
        fixed_area: Some(area).filter(|_| layout == Layout::Fixed),
        pairing: Pairing::default(),
        has_changed: false,
    };
    adapter.value(formula, adapter.or_array(Mode::Ordinary));
    adapter.pairing.complete(formula);
    adapter.has_changed
}

struct Adapter {
    is_array_formula: bool,
    fixed_area: Option<Area>,
    pairing: Pairing,
    has_changed: bool,
}

impl Adapter {
    fn or_array(&self, mode: Mode) -> Mode {
        if self.is_array_formula { Mode::Array } else { mode }
    }

    fn replace(&mut self, node: &mut ASTNode, change: impl FnOnce(ASTNode) -> ASTNodeType) {
        node.node_type = change(take(node));
        self.has_changed = true;
    }

    /// Adapts an expression that stands where one value is wanted.
    fn value(&mut self, node: &mut ASTNode, mode: Mode) -> Shape {
        let shape = self.expression(node, mode, Parameter::Strict);
        if matches!(node.node_type, ASTNodeType::BinaryOp { op: BinaryOperator::Range, .. }) {
            self.replace(node, |range| call(helpers::CELLS, vec![range]));
        }
        if let (Mode::Ordinary, Shape::Array | Shape::Range) | (Mode::Gathering, Shape::Range) = (mode, shape)
        {
            self.replace(node, intersection);
            return Shape::One;
        }
        self.level(node);
        shape.min(Shape::Array)
    }

    /// Makes whole columns as long as the others that the formula goes through cell by cell.
    fn level(&mut self, node: &mut ASTNode) {
        if self.pairing.admit(node) {
            self.replace(node, |columns| call(helpers::LEVEL, vec![columns]));
        }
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
                if !is_whole_columns(expr) {
                    self.value(expr, Mode::Array);
                }
                Shape::One
            }
            ASTNodeType::UnaryOp { expr, .. } => self.value(expr, mode),
            ASTNodeType::BinaryOp { op, left, right } => self.operation(*op, [left, right], mode),
            ASTNodeType::Function { name, args } if name == NAMED_FORMULA && args.len() == 1 => {
                let mut named = take(&mut args[0]);
                let was_array_formula = mem::replace(&mut self.is_array_formula, true);
                let shape = self.expression(&mut named, Mode::Array, wanted);
                self.is_array_formula = was_array_formula;
                (*node, self.has_changed) = (named, true);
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
                    self.argument(operand, Parameter::Place, mode, Parameter::Place);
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
            Parameter::Place => (self.expression(node, gathering, parameter), Reading::AsItIs),
            Parameter::Range(reading) => (
                self.expression(node, if mode == Mode::Array { mode } else { gathering }, parameter),
                reading,
            ),
            Parameter::Array(reading) => (self.expression(node, Mode::Array, parameter), reading),
        };
        let is_chosen_by_cell =
            parameter == Parameter::Branch && wanted != Parameter::Place && mode == Mode::Array;
        if is_chosen_by_cell || matches!(reading, Reading::Factor | Reading::Paired) {
            self.level(node);
        }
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
            Reading::Date => return self.replace(node, plus_zero),
            Reading::Holidays => {
                self.replace(node, |holidays| call(helpers::CELLS, vec![holidays]));
                self.replace(node, plus_zero);
                helpers::CELLS
            }
            _ => return,
        };
        self.replace(node, |argument| call(helper, vec![argument]));
    }

    fn function(&mut self, node: &mut ASTNode, mode: Mode, wanted: Parameter) -> Shape {
        let ASTNodeType::Function { name, args } = &mut node.node_type else { return Shape::One };
        let built_in =
            catalogue_function(name).is_none().then(|| function_registry::get("", bare_name(name)));
        let name = built_in.flatten().map(|function| function.name());
        let signature = name.map_or(Signature::ADD_IN, Signature::of);
        let name = name.unwrap_or_default();

        let mut shape = match name {
            "INDEX" | "OFFSET" | "INDIRECT" | "ANCHORARRAY" | "XLOOKUP" => Shape::Range,
            _ if signature.gives_several => Shape::Array,
            _ => Shape::One,
        };
        // The arguments that may be several where one is wanted, and the branches that may be.
        let (mut several, mut branches) = (Vec::new(), Vec::new());
        let mut has_range = false;
        for index in 0..args.len() {
            let parameter = signature.parameter(index);
            let given = self.argument(&mut args[index], parameter, mode, wanted);
            if name == "LET" && index % 2 == 1 {
                self.pairing.bind(&args[index - 1], &args[index]);
            }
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
        match (name, &mut args[..]) {
            ("XLOOKUP", [_, keys, results, ..]) if self.pairing.gauge(keys).is_none() => self.level(results),
            ("OFFSET", _) => self.has_changed |= self.pairing.extend_offset(args),
            ("LET", _) => self.pairing.unbind(args.len() / 2),
            _ => {}
        }

        match name {
            "ROW" | "COLUMN" if mode == Mode::Array => return self.numbering(node, name, has_range),
            _ if let Some(helper) = go_between(name) => {
                self.through(node, helper, name);
                several.iter_mut().for_each(|index| *index += 1);
            }
            "LOOKUP" => self.replace(node, |mut it| {
                call(helpers::LOOKUP, children(&mut it).into_iter().map(take).collect())
            }),
            // The engine applies these to each value itself, or refuses to.
            "IF" | "IFERROR" | "IFNA" | "OFFSET" | "INDIRECT" => return shape,
            _ if several.is_empty() => {}
            "INDEX" | "CHOOSE" if wanted == Parameter::Place => return shape,
            "CHOOSE" => {
                self.through(node, helpers::CHOOSE, name);
                return shape;
            }
            _ => several.append(&mut branches),
        }
        let arguments = children(node).into_iter().enumerate().filter(|(index, _)| several.contains(index));
        let arrays: Vec<_> =
            arguments.enumerate().map(|(order, (_, argument))| mem::replace(argument, item(order))).collect();
        if !arrays.is_empty() {
            self.replace(node, |body| call(helpers::EACH, [body].into_iter().chain(arrays).collect()));
        }
        shape
    }

    /// Makes a call of `name` into one of `helper`, which is given that name before the arguments.
    fn through(&mut self, node: &mut ASTNode, helper: &str, name: &str) {
        if let ASTNodeType::Function { name: called, args } = &mut node.node_type {
            *called = helper.to_owned();
            args.insert(0, ASTNode::new(ASTNodeType::Literal(LiteralValue::Text(name.to_owned())), None));
            self.has_changed = true;
        }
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
        self.replace(node, |first| call("SEQUENCE", vec![rows, columns, first]));
        Shape::Array
    }
}

/// The helper that takes a function's calls, and is given its name before the arguments.
fn go_between(name: &str) -> Option<&'static str> {
    match name {
        "CEILING" | "CEILING.MATH" | "CEILING.PRECISE" | "ISO.CEILING" | "FLOOR" | "FLOOR.MATH"
        | "FLOOR.PRECISE" => Some(helpers::STEP),
        "WORKDAY" | "WORKDAY.INTL" | "NETWORKDAYS" | "NETWORKDAYS.INTL" => Some(helpers::STRICT),
        _ => search::is_total(name).then_some(search::TOTAL),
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
