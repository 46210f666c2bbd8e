//! Turns a stored formula into one whose references are all plain cells and ranges.

use anyhow::{Context, Result, bail, ensure};
use formualizer::parse::parser::{ExternalRefKind, ExternalReference, TableReference, TableSpecifier};
use formualizer::{ASTNode, ASTNodeType, ReferenceType};

use super::syntax::parse;
use crate::workbook::Workbook;
use crate::workbook::address::{Address, Area, Position, SHEET_COLUMNS, SHEET_ROWS};

/// How deeply names may be defined by other names. A circular name ends here.
const MAX_NAME_DEPTH: usize = 16;

/// How many names one formula may use, counting those inside other names.
const MAX_NAME_USES: usize = 2_000;

/// Excel's functions whose values when the workbook was saved cannot be had again.
const UNREPEATABLE: [&str; 5] = ["TODAY", "NOW", "RAND", "RANDBETWEEN", "_xlfn.RANDARRAY"];

/// Resolves the formulas of one cell.
pub struct Resolver<'a> {
    workbook: &'a Workbook,
    cell: &'a Address,
    name_depth: usize,
    name_uses: usize,
}

impl<'a> Resolver<'a> {
    pub fn new(workbook: &'a Workbook, cell: &'a Address) -> Self {
        Self { workbook, cell, name_depth: 0, name_uses: 0 }
    }

    /// Parses `text`, which was written for the cell `origin`, as it reads in this cell.
    pub fn formula(&mut self, text: &str, origin: Position) -> Result<ASTNode> {
        let mut node = parse(text)?;
        self.visit(&mut node, origin)?;
        Ok(node)
    }

    fn visit(&mut self, node: &mut ASTNode, origin: Position) -> Result<()> {
        let children: Vec<&mut ASTNode> = match &mut node.node_type {
            ASTNodeType::Reference { reference, .. } => {
                node.node_type = self.reference(reference, origin)?;
                return Ok(());
            }
            ASTNodeType::Literal(_) | ASTNodeType::Omitted => Vec::new(),
            ASTNodeType::UnaryOp { expr, .. } => vec![expr],
            ASTNodeType::BinaryOp { left, right, .. } => vec![left, right],
            ASTNodeType::Function { name, .. }
                if UNREPEATABLE.iter().any(|it| it.eq_ignore_ascii_case(name)) =>
            {
                bail!(
                    "it calls {name}, whose value has moved on: move that call to a cell of its own, whose stored value will serve"
                )
            }
            ASTNodeType::Function { args, .. } => args.iter_mut().collect(),
            ASTNodeType::Call { callee, args } => args.iter_mut().chain([callee.as_mut()]).collect(),
            ASTNodeType::Array(rows) => rows.iter_mut().flatten().collect(),
        };
        children.into_iter().try_for_each(|child| self.visit(child, origin))
    }

    fn reference(&mut self, reference: &ReferenceType, origin: Position) -> Result<ASTNodeType> {
        let resolved = match reference {
            ReferenceType::NamedRange(name) => match self.workbook.names.find(name, Some(&self.cell.sheet)) {
                Some(defined) => return self.name(name, &defined.formula),
                None if self.workbook.table(name).is_some() => {
                    self.table(&TableReference { name: name.clone(), specifier: None })?
                }
                // A name made by LET or LAMBDA, or one that evaluation will report as unknown.
                None => reference.clone(),
            },
            ReferenceType::Table(table) => self.table(table)?,
            ReferenceType::External(link) => self.moved(linked_range(link), origin),
            ReferenceType::Cell3D { .. } | ReferenceType::Range3D { .. } => {
                bail!("it uses {reference}, a reference across several sheets")
            }
            plain => self.moved(plain.clone(), origin),
        };
        Ok(ASTNodeType::Reference { original: String::new(), reference: resolved })
    }

    fn name(&mut self, name: &str, definition: &str) -> Result<ASTNodeType> {
        self.name_uses += 1;
        self.name_depth += 1;
        let is_bounded = self.name_depth <= MAX_NAME_DEPTH && self.name_uses <= MAX_NAME_USES;
        ensure!(is_bounded, "the name {name} is circular or nested too deeply");
        let mut node = parse(definition).with_context(|| format!("in the name {name}"))?;
        // Excel saves a name's relative references as they read in A1.
        self.visit(&mut node, Position::default())?;
        self.name_depth -= 1;
        Ok(std::mem::replace(&mut node.node_type, ASTNodeType::Omitted))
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

/// The engine's reference to an area.
pub fn to_reference(sheet: &str, Area { first, last }: Area) -> ReferenceType {
    let sheet = Some(sheet.to_owned());
    if first == last {
        return ReferenceType::cell(sheet, first.row + 1, first.column + 1);
    }
    let number = |index: u32| Some(index + 1);
    ReferenceType::range(
        sheet,
        number(first.row),
        number(first.column),
        number(last.row),
        number(last.column),
    )
}

/// The sheet, if it is given, and the area of a plain reference.
pub fn to_area(reference: &ReferenceType) -> Option<(Option<&str>, Area)> {
    match reference {
        ReferenceType::Cell { sheet, row, col, .. } => {
            Some((sheet.as_deref(), Area::cell(Position::from_one_based(*row, *col)?)))
        }
        ReferenceType::Range { sheet, start_row, start_col, end_row, end_col, .. } => {
            let first = Position::from_one_based(start_row.unwrap_or(1), start_col.unwrap_or(1))?;
            let last =
                Position::from_one_based(end_row.unwrap_or(SHEET_ROWS), end_col.unwrap_or(SHEET_COLUMNS))?;
            Some((sheet.as_deref(), Area::between(first, last)))
        }
        _ => None,
    }
}
