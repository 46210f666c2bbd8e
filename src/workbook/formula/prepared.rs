//! A formula made ready for the engine.

use std::collections::{BTreeSet, HashSet};

use anyhow::Result;
use formualizer::eval::interpreter::LocalEnv;
use formualizer::parse::UnaryOperator;
use formualizer::{ASTNode, ASTNodeType};

use super::functions::{AddIn, builtin_name};
use super::resolve::{Resolver, Trees};
use super::syntax::{bare_name, children};
use super::{adapt, parts};
use crate::workbook::Workbook;
use crate::workbook::address::{Address, SheetArea};
use crate::workbook::sheet::{Formula, Layout};

/// Excel's functions whose values when the workbook was saved cannot be had again.
const UNREPEATABLE: [&str; 5] = ["TODAY", "NOW", "RAND", "RANDBETWEEN", "RANDARRAY"];

pub struct Prepared {
    pub cell: Address,
    /// The ranges that are written in it or in its names, whether or not a calculation reaches them.
    pub ranges: Vec<SheetArea>,
    pub(super) tree: ASTNode,
    pub(super) parts: LocalEnv,
    pub(super) local_names: HashSet<String>,
    /// A form in it that the engine lacks.
    pub(super) unsupported: Option<&'static str>,
    /// The rows in use on the longest sheet whose whole columns it names.
    pub(super) column_height: usize,
    /// The rows and columns that Excel tells an add-in it is called from.
    pub(super) calling_size: (usize, usize),
    pub(super) bare_call: Option<BareCall>,
    builtins: BTreeSet<&'static str>,
}

/// What is shown by a formula that is one call of the add-in, with nothing around it.
#[derive(Clone, Copy)]
pub(super) enum BareCall {
    Whole,
    FirstCell,
}

impl Prepared {
    pub(super) fn new(
        workbook: &Workbook,
        cell: Address,
        formula: &Formula,
        trees: &mut Trees,
        add_in: AddIn,
    ) -> Result<Self> {
        let mut resolver = Resolver::new(workbook, &cell, trees);
        let mut tree = resolver.formula(formula)?;
        let Resolver { ranges, local_names, unsupported, .. } = resolver;
        let mut builtins = BTreeSet::new();
        name_builtins(&mut tree, &mut builtins);
        adapt::adapt(&mut tree, formula.layout, formula.area, &|name| builtins.contains(name));
        let bare_call = bare_call(&tree, add_in);
        let parts = parts::cut(&mut tree);

        let whole_columns = ranges.iter().filter(|range| range.area.is_whole_columns());
        let column_height = whole_columns.map(|it| workbook.sheets()[it.sheet].height()).max().unwrap_or(0);
        let is_fixed = formula.layout == Layout::Fixed;
        let calling_size = if is_fixed { (formula.area.height(), formula.area.width()) } else { (1, 1) };
        Ok(Self {
            cell,
            ranges,
            tree,
            parts,
            local_names,
            unsupported,
            column_height,
            calling_size,
            bare_call,
            builtins,
        })
    }

    /// One of these functions of Excel's that the formula names.
    pub fn names_any(&self, functions: &[&'static str]) -> Option<&'static str> {
        functions.iter().copied().find(|name| self.builtins.contains(name))
    }

    /// A function in it, such as TODAY, whose value when the workbook was saved cannot be had again.
    pub fn unrepeatable_function(&self) -> Option<&'static str> {
        self.names_any(&UNREPEATABLE)
    }
}

/// Gives each of Excel's functions the engine's name for it, and collects those names.
fn name_builtins(node: &mut ASTNode, found: &mut BTreeSet<&'static str>) {
    if let ASTNodeType::Function { name, .. } = &mut node.node_type
        && let Some(builtin) = builtin_name(name)
    {
        builtin.clone_into(name);
        found.insert(builtin);
    }
    children(node).into_iter().for_each(|child| name_builtins(child, found));
}

fn bare_call(node: &ASTNode, add_in: AddIn) -> Option<BareCall> {
    match &node.node_type {
        ASTNodeType::Function { name, .. } => add_in(bare_name(name)).map(|_| BareCall::Whole),
        ASTNodeType::UnaryOp { op: UnaryOperator::ImplicitIntersection, expr } => {
            bare_call(expr, add_in).map(|_| BareCall::FirstCell)
        }
        _ => None,
    }
}
