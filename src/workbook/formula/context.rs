//! The workbook as the formula engine sees it while it calculates one formula.

use std::sync::{Arc, Mutex, PoisonError};

use arrow_array::BooleanArray;
use formualizer::eval::CellRef;
use formualizer::eval::engine::VisibilityMaskMode;
use formualizer::eval::engine::range_view::RangeView;
use formualizer::eval::function::Function;
use formualizer::eval::traits::{
    EvaluationContext, FunctionProvider, NamedRangeResolver, Range, RangeResolver, ReferenceInfo,
    ReferenceResolver, Resolver, SourceResolver, Table, TableResolver,
};
use formualizer::parse::parser::TableReference;
use formualizer::{ASTNodeType, ExcelError, ExcelErrorKind, LiteralValue, ReferenceType};

use super::obstacle::{FirstObstacle, Obstacle};
use super::prepared::Prepared;
use super::references::{to_area, to_reference};
use super::resolve::{self, Trees};
use crate::workbook::Workbook;
use crate::workbook::address::{Address, Area, Position, SheetArea};
use crate::workbook::cell_map::CellMap;
use crate::workbook::limits::MAX_CELLS;
use crate::workbook::sheet::{Layout, Sheet};

pub struct Context<'a> {
    workbook: &'a Workbook,
    formula: &'a Prepared,
    functions: &'a dyn FunctionProvider,
    obstacle: &'a FirstObstacle,
    /// In a recalculation, the cells that are not calculated yet.
    pending: Option<&'a CellMap<usize>>,
    reads: Mutex<Vec<SheetArea>>,
}

impl<'a> Context<'a> {
    pub fn new(
        workbook: &'a Workbook,
        formula: &'a Prepared,
        functions: &'a dyn FunctionProvider,
        obstacle: &'a FirstObstacle,
        pending: Option<&'a CellMap<usize>>,
    ) -> Self {
        Self { workbook, formula, functions, obstacle, pending, reads: Mutex::default() }
    }

    /// The ranges that a recalculation read.
    pub fn into_reads(self) -> Vec<SheetArea> {
        self.reads.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    /// The error for a reference that leads nowhere. In a recalculation it is Excel's own, unless a link is missing.
    fn unknown(&self, reference: impl ToString, kind: ExcelErrorKind) -> ExcelError {
        let reference = reference.to_string();
        if self.pending.is_some() && !(reference.contains('[') && reference.contains('!')) {
            return ExcelError::new(kind).with_message(format!("The workbook has no {reference}."));
        }
        self.obstacle.meet(Obstacle::UnknownReference(reference))
    }

    fn locate(&self, reference: &ReferenceType) -> Result<SheetArea, ExcelError> {
        let cell = &self.formula.cell;
        let find = |plain: &ReferenceType| {
            let (sheet, area) = to_area(plain)?;
            Some(SheetArea { sheet: self.workbook.sheet_index(sheet.unwrap_or(&cell.sheet))?, area })
        };
        if let Some(range) = find(reference) {
            return Ok(range);
        }
        // A name or a table is still here only if it is unknown, or if INDIRECT has made it from text.
        let mut trees = Trees::default();
        let resolved =
            resolve::Resolver::new(self.workbook, cell, &mut trees).reference(reference, cell.position);
        match resolved.ok().flatten() {
            Some(ASTNodeType::Reference { reference: plain, .. }) => {
                find(&plain).ok_or_else(|| self.unknown(plain, ExcelErrorKind::Ref))
            }
            Some(_) => {
                Err(self.obstacle.meet(Obstacle::Unsupported("INDIRECT of a named formula".to_owned())))
            }
            None if matches!(reference, ReferenceType::NamedRange(_)) => {
                Err(self.unknown(reference, ExcelErrorKind::Name))
            }
            None => Err(self.unknown(reference, ExcelErrorKind::Ref)),
        }
    }

    /// The sheet of a range whose values may be read now.
    fn read(&self, range: SheetArea) -> Result<&'a Sheet, ExcelError> {
        let sheet = &self.workbook.sheets()[range.sheet];
        let obstacle = match self.pending {
            Some(pending) if pending.has_any(range) => Some(Obstacle::Pending(range)),
            Some(_) => {
                let mut reads = self.reads.lock().unwrap_or_else(PoisonError::into_inner);
                if reads.last() != Some(&range) {
                    reads.push(range);
                }
                None
            }
            None => {
                let position = sheet.valueless_formula_in(range.area);
                position.map(|position| Obstacle::NoStoredValue(Address::new(&sheet.name, position)))
            }
        };
        obstacle.map_or(Ok(sheet), |obstacle| Err(self.obstacle.meet(obstacle)))
    }

    fn viewed(&self, view: &RangeView) -> Option<(&'a Sheet, Area)> {
        let first = Position::default().offset(view.start_row(), view.start_col());
        let last = Position::default().offset(view.end_row(), view.end_col());
        Some((self.workbook.sheet(view.sheet_name())?, Area { first, last }))
    }
}

impl EvaluationContext for Context<'_> {
    fn resolve_range_view<'c>(
        &'c self,
        reference: &ReferenceType,
        _: &str,
    ) -> Result<RangeView<'c>, ExcelError> {
        let range @ SheetArea { mut area, .. } = self.locate(reference)?;
        let sheet = self.read(range)?;
        // The whole columns of one formula are all cut to one length, so that they can be paired cell by cell.
        if area.is_whole_columns() {
            let height = sheet.height().max(self.formula.column_height).clamp(2, area.height());
            area.last.row = area.first.row + height as u32 - 1;
        }
        Ok(sheet.view(area))
    }

    fn resolve_spill_reference(&self, anchor: &ReferenceType, _: &str) -> Result<ReferenceType, ExcelError> {
        let anchor = self.locate(anchor)?;
        let sheet = self.read(anchor)?;
        let own = || sheet.formula_at(anchor.area.first).map(|formula| formula.area);
        let filled = sheet.array_at(anchor.area.first).or_else(own);
        Ok(to_reference(&sheet.name, filled.ok_or_else(ExcelError::new_ref)?))
    }

    fn materialized_array_cells(&self) -> u64 {
        MAX_CELLS as u64
    }

    fn workbook_sheet_count(&self) -> Option<usize> {
        Some((0..self.workbook.sheets().len()).filter(|&sheet| !self.workbook.is_link(sheet)).count())
    }

    fn sheet_index_by_name(&self, sheet: &str) -> Option<usize> {
        self.workbook.sheet_index(sheet).map(|index| index + 1)
    }

    fn inspect_reference(
        &self,
        reference: &ReferenceType,
        _: &str,
    ) -> Result<Option<ReferenceInfo>, ExcelError> {
        let SheetArea { sheet, area } = self.locate(reference)?;
        let first_cell = Some(CellRef::new_absolute(sheet as u16, area.first.row, area.first.column));
        Ok(Some(ReferenceInfo { first_sheet_index: Some(sheet + 1), sheet_count: Some(1), first_cell }))
    }

    fn formula_text_at_cell(&self, cell: CellRef) -> Result<Option<String>, ExcelError> {
        let position = Position { row: cell.coord.row(), column: cell.coord.col() };
        let sheet = self.workbook.sheets().get(usize::from(cell.sheet_id));
        let Some(formula) = sheet.and_then(|sheet| sheet.formula_at(position)) else { return Ok(None) };
        if formula.written_for != position && self.formula.names_any(&["FORMULATEXT"]).is_some() {
            return Err(self.obstacle.meet(Obstacle::Unsupported("the text of a filled formula".to_owned())));
        }
        let text = formula.text.replace("_xlfn.", "").replace("_xlws.", "").replace("_xll.", "");
        Ok(Some(if formula.layout == Layout::Fixed { format!("{{={text}}}") } else { format!("={text}") }))
    }

    fn nested_subtotal_cells(
        &self,
        view: &RangeView<'_>,
        with_aggregates: bool,
    ) -> Option<Vec<(usize, usize, usize)>> {
        let (sheet, area) = self.viewed(view)?;
        let is_subtotal = |text: &str| {
            let text = text.to_ascii_uppercase();
            text.contains("SUBTOTAL(") || with_aggregates && text.contains("AGGREGATE(")
        };
        let nested = sheet.formulas_in(area).filter(|formula| is_subtotal(&formula.text));
        let mut runs = Vec::from_iter(nested.map(|formula| {
            let row = (formula.area.first.row - area.first.row) as usize;
            ((formula.area.first.column - area.first.column) as usize, row, row)
        }));
        runs.sort_unstable();
        Some(runs)
    }

    fn build_row_visibility_mask(
        &self,
        view: &RangeView<'_>,
        mode: VisibilityMaskMode,
    ) -> Option<Arc<BooleanArray>> {
        let (sheet, area) = self.viewed(view)?;
        let hidden = &sheet.hidden_rows;
        let leaves_out = mode != VisibilityMaskMode::ExcludeFilterHidden || sheet.is_filtered;
        let is_shown = (area.first.row..=area.last.row).map(|row| !hidden.contains(&row));
        (leaves_out && !hidden.is_empty()).then(|| Arc::new(Vec::from_iter(is_shown).into()))
    }
}

impl FunctionProvider for Context<'_> {
    fn get_function(&self, namespace: &str, name: &str) -> Option<Arc<dyn Function>> {
        self.functions.get_function(namespace, name)
    }
}

impl ReferenceResolver for Context<'_> {
    fn resolve_cell_reference(
        &self,
        sheet: Option<&str>,
        row: u32,
        column: u32,
    ) -> Result<LiteralValue, ExcelError> {
        self.resolve_cell_reference_value(sheet, row, column, &self.formula.cell.sheet)
    }
}

// The engine requires the rest, though it reads ranges through `resolve_range_view`.

impl RangeResolver for Context<'_> {
    fn resolve_range_reference(
        &self,
        sheet: Option<&str>,
        top: Option<u32>,
        left: Option<u32>,
        bottom: Option<u32>,
        right: Option<u32>,
    ) -> Result<Box<dyn Range>, ExcelError> {
        Err(self.unknown(
            ReferenceType::range(sheet.map(str::to_owned), top, left, bottom, right),
            ExcelErrorKind::Ref,
        ))
    }
}

impl NamedRangeResolver for Context<'_> {
    fn resolve_named_range_reference(&self, name: &str) -> Result<Vec<Vec<LiteralValue>>, ExcelError> {
        Err(self.unknown(name, ExcelErrorKind::Name))
    }
}

impl TableResolver for Context<'_> {
    fn resolve_table_reference(&self, table: &TableReference) -> Result<Box<dyn Table>, ExcelError> {
        Err(self.unknown(&table.name, ExcelErrorKind::Ref))
    }
}

impl SourceResolver for Context<'_> {}

impl Resolver for Context<'_> {}
