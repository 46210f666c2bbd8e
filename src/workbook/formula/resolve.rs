//! Turns a stored formula into one whose references are all plain cells and ranges.

use std::collections::{HashMap, HashSet};
use std::mem;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use formualizer::parse::BinaryOperator;
use formualizer::parse::parser::{ExternalRefKind, ExternalReference, TableReference, TableSpecifier};
use formualizer::{ASTNode, ASTNodeType, ReferenceType};

use super::adapt::{NAMED_FORMULA, Signature};
use super::functions::builtin_name;
use super::references::{to_area, to_reference};
use super::syntax::{children, parse};
use crate::workbook::Workbook;
use crate::workbook::address::{Address, Position, SHEET_COLUMNS, SHEET_ROWS, SheetArea};
use crate::workbook::sheet::Formula;

/// How deeply names may be defined by other names. A circular name ends here.
const MAX_NAME_DEPTH: usize = 16;

/// How many names one formula may use, counting those inside other names.
const MAX_NAME_USES: usize = 2_000;

/// The parsed text of defined names and shared formulas, which many cells use.
#[derive(Default)]
pub struct Trees(HashMap<String, ASTNode>);

impl Trees {
    fn parse(&mut self, text: &str) -> Result<ASTNode> {
        if !self.0.contains_key(text) {
            self.0.insert(text.to_owned(), parse(text)?);
        }
        Ok(self.0[text].clone())
    }
}

/// Resolves the formula of one cell.
pub struct Resolver<'a> {
    workbook: &'a Workbook,
    cell: &'a Address,
    trees: &'a mut Trees,
    name_depth: usize,
    name_uses: usize,
    /// Every range that it has met.
    pub ranges: Vec<SheetArea>,
    /// The names, in capitals, that the workbook does not define. LET or LAMBDA may.
    pub local_names: HashSet<String>,
    /// A form that it has met and that the engine lacks.
    pub unsupported: Option<&'static str>,
}

impl<'a> Resolver<'a> {
    pub fn new(workbook: &'a Workbook, cell: &'a Address, trees: &'a mut Trees) -> Self {
        let (ranges, local_names) = Default::default();
        Self { workbook, cell, trees, name_depth: 0, name_uses: 0, ranges, local_names, unsupported: None }
    }

    /// Parses a formula as it reads in this cell.
    pub fn formula(&mut self, formula: &Formula) -> Result<ASTNode> {
        let is_shared = Arc::strong_count(&formula.text) > 1;
        let mut node = if is_shared { self.trees.parse(&formula.text)? } else { parse(&formula.text)? };
        self.visit(&mut node, formula.written_for)?;
        self.survey(&mut node);
        Ok(node)
    }

    /// Resolves an expression that was written for the cell `origin`.
    fn visit(&mut self, node: &mut ASTNode, origin: Position) -> Result<()> {
        if let ASTNodeType::Reference { original, reference } = &mut node.node_type {
            // The parser drops the `[0]!` that picks the workbook's name where the sheet has one of its own.
            if let ReferenceType::NamedRange(name) = reference
                && original.starts_with("[0]!")
            {
                name.clone_from(original);
            }
            if let Some(resolved) = self.reference(reference, origin)? {
                node.node_type = resolved;
            }
            return Ok(());
        }
        if let ASTNodeType::Function { name, args } = &mut node.node_type
            && args.iter().any(is_several_ranges)
            && builtin_name(name).is_some_and(|name| Signature::of(name).takes_any_ranges())
        {
            for argument in mem::take(args) {
                self.spread(argument, args);
            }
        }
        children(node).into_iter().try_for_each(|child| self.visit(child, origin))?;
        if matches!(node.node_type, ASTNodeType::BinaryOp { op: BinaryOperator::Range, .. }) {
            self.name_sheets(node);
        }
        Ok(())
    }

    /// Adds an argument to a list, as one argument for each range of `(A1,A3)` or sheet of `Jan:Dec!A1`.
    fn spread(&self, mut argument: ASTNode, list: &mut Vec<ASTNode>) {
        match &mut argument.node_type {
            ASTNodeType::BinaryOp { op: BinaryOperator::Union, left, right } => {
                for side in [left, right] {
                    self.spread(mem::replace(side, ASTNode::new(ASTNodeType::Omitted, None)), list);
                }
            }
            ASTNodeType::Reference { reference, .. } if let Some(each) = self.on_each_sheet(reference) => {
                list.extend(each.into_iter().map(|reference| ASTNode::new(plain(reference), None)));
            }
            _ => list.push(argument),
        }
    }

    fn on_each_sheet(&self, reference: &ReferenceType) -> Option<Vec<ReferenceType>> {
        let (ReferenceType::Cell3D { sheet_first, sheet_last, .. }
        | ReferenceType::Range3D { sheet_first, sheet_last, .. }) = reference
        else {
            return None;
        };
        let (first, last) = (self.workbook.sheet_index(sheet_first)?, self.workbook.sheet_index(sheet_last)?);
        let sheets = &self.workbook.sheets()[first.min(last)..=first.max(last)];
        Some(sheets.iter().map(|sheet| on_sheet(reference, &sheet.name)).collect())
    }

    /// Notes the ranges, local names and unsupported forms of a resolved expression.
    fn survey(&mut self, node: &mut ASTNode) {
        match &mut node.node_type {
            ASTNodeType::Reference { reference: ReferenceType::NamedRange(name), .. } => {
                self.local_names.insert(name.to_uppercase());
            }
            ASTNodeType::Reference { reference, .. } => match to_area(reference) {
                Some((sheet, area)) => {
                    let sheet = self.workbook.sheet_index(sheet.unwrap_or(&self.cell.sheet));
                    self.ranges.extend(sheet.map(|sheet| SheetArea { sheet, area }));
                    give_all_corners(reference);
                }
                None => self.unsupported = Some("this reference across several sheets"),
            },
            ASTNodeType::BinaryOp { op: BinaryOperator::Union | BinaryOperator::Intersection, .. } => {
                self.unsupported = Some("this union or intersection of ranges");
            }
            ASTNodeType::Call { .. } => {
                self.unsupported = Some("a LAMBDA that is called where it is written")
            }
            _ => {}
        }
        children(node).into_iter().for_each(|child| self.survey(child));
    }

    /// Gives each reference its sheet. The engine takes the ends of `A1:INDEX(Sheet!A:A,9)` to be on two sheets.
    fn name_sheets(&mut self, node: &mut ASTNode) {
        if let ASTNodeType::Reference { reference, .. } = &mut node.node_type
            && let ReferenceType::Cell { sheet, .. } | ReferenceType::Range { sheet, .. } = reference
            && sheet.is_none()
        {
            *sheet = Some(self.cell.sheet.clone());
        }
        children(node).into_iter().for_each(|child| self.name_sheets(child));
    }

    /// What stands in for `reference`, unless it is to stay as it is.
    pub fn reference(&mut self, reference: &ReferenceType, origin: Position) -> Result<Option<ASTNodeType>> {
        let workbook = self.workbook;
        let resolved = match reference {
            ReferenceType::NamedRange(name)
                if let Some(it) = workbook.names.find(name, Some(&self.cell.sheet)) =>
            {
                return self.name(name, &it.formula).map(Some);
            }
            ReferenceType::NamedRange(name) if workbook.table(name).is_some() => {
                self.table(&TableReference { name: name.clone(), specifier: None })?
            }
            ReferenceType::Cell { .. } | ReferenceType::Range { .. } if origin != self.cell.position => {
                self.moved(reference.clone(), origin)
            }
            ReferenceType::Table(table) => self.table(table)?,
            ReferenceType::External(link) => self.moved(linked_range(link), origin),
            // Among these are the names made by LET or LAMBDA, and those that evaluation will report as unknown.
            _ => return Ok(None),
        };
        Ok(Some(plain(resolved)))
    }

    fn name(&mut self, name: &str, definition: &str) -> Result<ASTNodeType> {
        self.name_uses += 1;
        let is_bounded = self.name_depth < MAX_NAME_DEPTH && self.name_uses <= MAX_NAME_USES;
        ensure!(is_bounded, "the name {name} is circular or nested too deeply");
        let mut node = self.trees.parse(definition).with_context(|| format!("in the name {name}"))?;
        self.name_depth += 1;
        // Excel saves a name's relative references as they read in A1.
        self.visit(&mut node, Position::default())?;
        self.name_depth -= 1;
        Ok(match node.node_type {
            ASTNodeType::Reference { .. } => mem::replace(&mut node.node_type, ASTNodeType::Omitted),
            _ => ASTNodeType::Function { name: NAMED_FORMULA.to_owned(), args: vec![node] },
        })
    }

    fn table(&self, reference: &TableReference) -> Result<ReferenceType> {
        let name = &reference.name;
        let table = self.workbook.table(name).with_context(|| format!("it uses the unknown table {name}"))?;
        let specifier = reference.specifier.as_ref().unwrap_or(&TableSpecifier::Data);
        let area = table.select(specifier, self.cell.position.row);
        Ok(to_reference(&table.sheet, area.with_context(|| format!("the table {name} has no {specifier}"))?))
    }

    /// `reference` with its relative rows and columns moved from `origin` to this cell.
    fn moved(&self, mut reference: ReferenceType, origin: Position) -> ReferenceType {
        let Position { row: own_row, column: own_column } = self.cell.position;
        let down = |row, is_fixed| shift(row, is_fixed, own_row + SHEET_ROWS - origin.row, SHEET_ROWS);
        let across = |column, is_fixed| {
            shift(column, is_fixed, own_column + SHEET_COLUMNS - origin.column, SHEET_COLUMNS)
        };
        match &mut reference {
            ReferenceType::Cell { row, col, row_abs, col_abs, .. } => {
                (*row, *col) = (down(*row, *row_abs), across(*col, *col_abs));
            }
            ReferenceType::Range {
                start_row,
                start_col,
                end_row,
                end_col,
                start_row_abs,
                start_col_abs,
                end_row_abs,
                end_col_abs,
                ..
            } => {
                *start_row = start_row.map(|row| down(row, *start_row_abs));
                *end_row = end_row.map(|row| down(row, *end_row_abs));
                *start_col = start_col.map(|column| across(column, *start_col_abs));
                *end_col = end_col.map(|column| across(column, *end_col_abs));
            }
            _ => {}
        }
        reference
    }
}

fn plain(reference: ReferenceType) -> ASTNodeType {
    ASTNodeType::Reference { original: String::new(), reference }
}

fn is_several_ranges(node: &ASTNode) -> bool {
    matches!(
        node.node_type,
        ASTNodeType::BinaryOp { op: BinaryOperator::Union, .. }
            | ASTNodeType::Reference {
                reference: ReferenceType::Cell3D { .. } | ReferenceType::Range3D { .. },
                ..
            }
    )
}

/// Writes `A:A` as `A1:A1048576`. Otherwise the engine's INDEX and OFFSET end it at the last filled row.
fn give_all_corners(reference: &mut ReferenceType) {
    if let ReferenceType::Range { start_row, start_col, end_row, end_col, .. } = reference {
        let corners = [(start_row, 1), (start_col, 1), (end_row, SHEET_ROWS), (end_col, SHEET_COLUMNS)];
        for (given, edge) in corners {
            given.get_or_insert(edge);
        }
    }
}

/// The part of a reference across sheets that lies on one of them.
fn on_sheet(reference: &ReferenceType, sheet: &str) -> ReferenceType {
    let sheet = Some(sheet.to_owned());
    match *reference {
        ReferenceType::Cell3D { row, col, row_abs, col_abs, .. } => {
            ReferenceType::Cell { sheet, row, col, row_abs, col_abs }
        }
        ReferenceType::Range3D {
            start_row,
            start_col,
            end_row,
            end_col,
            start_row_abs,
            start_col_abs,
            end_row_abs,
            end_col_abs,
            ..
        } => ReferenceType::Range {
            sheet,
            start_row,
            start_col,
            end_row,
            end_col,
            start_row_abs,
            start_col_abs,
            end_row_abs,
            end_col_abs,
        },
        _ => reference.clone(),
    }
}

/// A row or column number moved on by `distance`, wrapping at the sheet's edge as Excel's names do.
fn shift(number: u32, is_fixed: bool, distance: u32, sheet_length: u32) -> u32 {
    if is_fixed || !(1..=sheet_length).contains(&number) {
        return number;
    }
    (number - 1 + distance) % sheet_length + 1
}

/// A reference into another workbook, as one into the sheet that holds its cached cells.
fn linked_range(link: &ExternalReference) -> ReferenceType {
    let sheet = Some(format!("{}{}", link.book.token(), link.sheet));
    match link.kind {
        ExternalRefKind::Cell { row, col, row_abs, col_abs } => {
            ReferenceType::Cell { sheet, row, col, row_abs, col_abs }
        }
        ExternalRefKind::Range {
            start_row,
            start_col,
            end_row,
            end_col,
            start_row_abs,
            start_col_abs,
            end_row_abs,
            end_col_abs,
        } => ReferenceType::Range {
            sheet,
            start_row,
            start_col,
            end_row,
            end_col,
            start_row_abs,
            start_col_abs,
            end_row_abs,
            end_col_abs,
        },
    }
}
