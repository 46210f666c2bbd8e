//! Turns a stored formula into one whose references are all plain cells and ranges.

use anyhow::{Context, Result, bail, ensure};
use formualizer::parse::BinaryOperator;
use formualizer::parse::parser::{ExternalRefKind, ExternalReference, TableReference, TableSpecifier};
use formualizer::{ASTNode, ASTNodeType, ReferenceType};

use super::adapt::NAMED_FORMULA;
use super::references::to_reference;
use super::syntax::{children, parse};
use crate::workbook::Workbook;
use crate::workbook::address::{Address, Position, SHEET_COLUMNS, SHEET_ROWS};
use crate::workbook::names::Names;

/// How deeply names may be defined by other names. A circular name ends here.
const MAX_NAME_DEPTH: usize = 16;

/// How many names one formula may use, counting those inside other names.
const MAX_NAME_USES: usize = 2_000;

/// Excel's functions whose values when the workbook was saved cannot be had again.
const UNREPEATABLE: [&str; 5] = ["TODAY", "NOW", "RAND", "RANDBETWEEN", "RANDARRAY"];

/// Excel's functions that need to know which cells are hidden, or what formula or format a cell has.
const BEYOND_VALUES: [&str; 6] = ["SUBTOTAL", "AGGREGATE", "CELL", "ISFORMULA", "FORMULATEXT", "SHEET"];

/// Resolves the formulas of one cell.
pub struct Resolver<'a> {
    names: &'a Names,
    /// The workbook, if the formula is to be calculated from its stored values.
    stored: Option<&'a Workbook>,
    cell: &'a Address,
    name_depth: usize,
    name_uses: usize,
    has_changed: bool,
}

impl<'a> Resolver<'a> {
    /// Resolves everything, for a formula that is to be calculated from the workbook's stored values.
    pub fn for_stored_values(workbook: &'a Workbook, cell: &'a Address) -> Self {
        Self { stored: Some(workbook), ..Self::for_recalculation(&workbook.names, cell) }
    }

    /// Leaves what the engine resolves itself in a whole workbook: tables, links and the names of fixed ranges.
    pub fn for_recalculation(names: &'a Names, cell: &'a Address) -> Self {
        Self { names, stored: None, cell, name_depth: 0, name_uses: 0, has_changed: false }
    }

    pub fn has_changed(&self) -> bool {
        self.has_changed
    }

    /// Parses `text`, which was written for the cell `origin`, as it reads in this cell.
    pub fn formula(&mut self, text: &str, origin: Position) -> Result<ASTNode> {
        let mut node = parse(text)?;
        self.visit(&mut node, origin)?;
        Ok(node)
    }

    fn visit(&mut self, node: &mut ASTNode, origin: Position) -> Result<()> {
        match &node.node_type {
            ASTNodeType::Reference { reference, .. } => {
                if let Some(resolved) = self.reference(reference, origin)? {
                    node.node_type = resolved;
                }
                return Ok(());
            }
            ASTNodeType::Function { name, .. } if self.stored.is_some() => check_repeatable(name)?,
            ASTNodeType::BinaryOp { op: BinaryOperator::Range, .. } => self.name_sheets(node),
            _ => {}
        }
        children(node).into_iter().try_for_each(|child| self.visit(child, origin))
    }

    /// Gives each reference its sheet. The engine takes the ends of `A1:INDEX(Sheet!A:A,9)` to be on two sheets.
    fn name_sheets(&mut self, node: &mut ASTNode) {
        if let ASTNodeType::Reference { original, reference } = &mut node.node_type
            && let ReferenceType::Cell { sheet, .. } | ReferenceType::Range { sheet, .. } = reference
            && sheet.is_none()
        {
            *sheet = Some(self.cell.sheet.clone());
            original.clear();
            self.has_changed = true;
        }
        children(node).into_iter().for_each(|child| self.name_sheets(child));
    }

    /// What stands in for `reference`, unless it is to stay as it is.
    fn reference(&mut self, reference: &ReferenceType, origin: Position) -> Result<Option<ASTNodeType>> {
        if let ReferenceType::NamedRange(name) = reference
            && let Some(defined) = self.names.find(name, Some(&self.cell.sheet))
        {
            return self.name(name, &defined.formula);
        }
        let resolved = match (reference, self.stored) {
            (ReferenceType::Cell { .. } | ReferenceType::Range { .. }, _) if origin != self.cell.position => {
                self.moved(reference.clone(), origin)
            }
            (ReferenceType::NamedRange(name), Some(workbook)) if workbook.table(name).is_some() => {
                self.table(workbook, &TableReference { name: name.clone(), specifier: None })?
            }
            (ReferenceType::Table(table), Some(workbook)) => self.table(workbook, table)?,
            (ReferenceType::External(link), Some(_)) => self.moved(linked_range(link), origin),
            (ReferenceType::Cell3D { .. } | ReferenceType::Range3D { .. }, Some(_)) => {
                bail!("it uses {reference}, a reference across several sheets")
            }
            // Among these are the names made by LET or LAMBDA, and those that evaluation will report as unknown.
            _ => return Ok(None),
        };
        Ok(Some(ASTNodeType::Reference { original: String::new(), reference: resolved }))
    }

    fn name(&mut self, name: &str, definition: &str) -> Result<Option<ASTNodeType>> {
        self.name_uses += 1;
        let is_bounded = self.name_depth < MAX_NAME_DEPTH && self.name_uses <= MAX_NAME_USES;
        ensure!(is_bounded, "the name {name} is circular or nested too deeply");
        let mut node = parse(definition).with_context(|| format!("in the name {name}"))?;
        if self.stored.is_none() && !name.contains('!') && is_fixed_range(&node) {
            return Ok(None);
        }
        self.has_changed = true;
        self.name_depth += 1;
        // Excel saves a name's relative references as they read in A1.
        self.visit(&mut node, Position::default())?;
        self.name_depth -= 1;
        Ok(Some(match node.node_type {
            ASTNodeType::Reference { .. } => std::mem::replace(&mut node.node_type, ASTNodeType::Omitted),
            _ => ASTNodeType::Function { name: NAMED_FORMULA.to_owned(), args: vec![node] },
        }))
    }

    fn table(&self, workbook: &Workbook, reference: &TableReference) -> Result<ReferenceType> {
        let name = &reference.name;
        let table = workbook.table(name).with_context(|| format!("it uses the unknown table {name}"))?;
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

/// Refuses a function whose value cannot be had from the stored values of cells.
fn check_repeatable(name: &str) -> Result<()> {
    const CURE: &str = "move that call to a cell of its own, whose stored value will serve";
    let bare = name.rsplit_once("_xlfn.").map_or(name, |(_, bare)| bare);
    let is_among = |names: &[&str]| names.iter().any(|it| it.eq_ignore_ascii_case(bare));
    ensure!(!is_among(&UNREPEATABLE), "it calls {bare}, whose value has moved on: {CURE}");
    ensure!(!is_among(&BEYOND_VALUES), "it calls {bare}, which reads more than the values of cells: {CURE}");
    Ok(())
}

/// Whether an expression is a range such as `Curve!$A$1:$B$9`, the same from every cell.
fn is_fixed_range(node: &ASTNode) -> bool {
    matches!(
        node.node_type,
        ASTNodeType::Reference {
            reference: ReferenceType::Range {
                sheet: Some(_),
                start_row_abs: true,
                start_col_abs: true,
                end_row_abs: true,
                end_col_abs: true,
                ..
            },
            ..
        }
    )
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
