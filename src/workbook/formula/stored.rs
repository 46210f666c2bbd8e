//! What the formula engine sees when it evaluates one formula: the catalogue, and a workbook's stored values.

use std::fmt;
use std::sync::{Arc, OnceLock};

use formualizer::eval::engine::range_view::RangeView;
use formualizer::eval::function::Function;
use formualizer::eval::function_registry;
use formualizer::eval::traits::{
    EvaluationContext, FunctionProvider, NamedRangeResolver, Range, RangeResolver, ReferenceResolver,
    Resolver, SourceResolver, Table, TableResolver,
};
use formualizer::parse::parser::TableReference;
use formualizer::{ASTNodeType, ExcelError, LiteralValue, ReferenceType};

use super::bridge::{self, Host};
use super::references::{to_area, to_reference};
use super::resolve;
use super::search::{Searcher, TOTAL};
use super::syntax::{bare_name, catalogue_function};
use crate::workbook::Workbook;
use crate::workbook::address::{Address, Area, Position};
use crate::workbook::sheet::Sheet;

pub struct StoredValues<'a> {
    workbook: &'a Workbook,
    searcher: &'a Searcher,
    cell: &'a Address,
    host: Arc<dyn Host>,
    obstacle: OnceLock<Obstacle>,
}

/// Something that a formula needed and could not have. It is kept apart from the result, where IFERROR could hide it.
#[derive(Debug)]
pub enum Obstacle {
    UnknownFunction(String),
    UnknownReference(String),
    NoStoredValue(Address),
    /// Something that the engine does not implement, in its own words.
    Unsupported(String),
}

impl fmt::Display for Obstacle {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownFunction(name) => write!(
                out,
                "it calls {name}, which Floater lacks: move that call to a cell of its own, whose stored value will serve"
            ),
            Self::UnknownReference(reference) => {
                write!(out, "it uses {reference}, which the file does not hold")
            }
            Self::NoStoredValue(input) => {
                write!(
                    out,
                    "its input {input} has no stored value: calculate the workbook in Excel and save it"
                )
            }
            Self::Unsupported(what) => write!(out, "it uses what the formula engine lacks: {what}"),
        }
    }
}

impl<'a> StoredValues<'a> {
    pub fn new(
        workbook: &'a Workbook,
        searcher: &'a Searcher,
        cell: &'a Address,
        host: Arc<dyn Host>,
    ) -> Self {
        Self { workbook, searcher, cell, host, obstacle: OnceLock::new() }
    }

    /// The first obstacle that evaluation met.
    pub fn into_obstacle(self) -> Option<Obstacle> {
        self.obstacle.into_inner()
    }

    fn stop(&self, obstacle: Obstacle) -> ExcelError {
        self.obstacle.get_or_init(|| obstacle);
        ExcelError::new_ref()
    }

    fn unknown(&self, reference: impl ToString) -> ExcelError {
        self.stop(Obstacle::UnknownReference(reference.to_string()))
    }

    fn locate(&self, reference: &ReferenceType) -> Result<(&'a Sheet, Area), ExcelError> {
        let find = |plain: &ReferenceType| {
            let (sheet, area) = to_area(plain)?;
            Some((self.workbook.sheet(sheet.unwrap_or(&self.cell.sheet))?, area))
        };
        // A name reaches evaluation only when it is unknown, or when INDIRECT has made it from text.
        let find_name = || {
            let ReferenceType::NamedRange(name) = reference else { return None };
            let node = resolve::Resolver::for_stored_values(self.workbook, self.cell)
                .formula(name, Position::default())
                .ok()?;
            let ASTNodeType::Reference { reference: plain, .. } = &node.node_type else { return None };
            find(plain)
        };
        find(reference).or_else(find_name).ok_or_else(|| self.unknown(reference))
    }
}

impl EvaluationContext for StoredValues<'_> {
    fn resolve_range_view<'c>(
        &'c self,
        reference: &ReferenceType,
        _: &str,
    ) -> Result<RangeView<'c>, ExcelError> {
        let (sheet, area) = self.locate(reference)?;
        match sheet.valueless_formula_in(area) {
            Some(position) => Err(self.stop(Obstacle::NoStoredValue(Address::new(&sheet.name, position)))),
            None => Ok(sheet.view(area)),
        }
    }

    fn resolve_spill_reference(&self, anchor: &ReferenceType, _: &str) -> Result<ReferenceType, ExcelError> {
        let (sheet, anchor) = self.locate(anchor)?;
        Ok(to_reference(&sheet.name, sheet.array_at(anchor.first).unwrap_or(anchor)))
    }
}

impl FunctionProvider for StoredValues<'_> {
    fn get_function(&self, namespace: &str, name: &str) -> Option<Arc<dyn Function>> {
        if let Some(function) = catalogue_function(name) {
            return Some(bridge::function(function, self.host.clone()));
        }
        if name == TOTAL {
            return Some(self.searcher.total_function());
        }
        let built_in = function_registry::get(namespace, bare_name(name));
        if built_in.is_none() {
            self.stop(Obstacle::UnknownFunction(bare_name(name).to_owned()));
        }
        built_in.map(|function| self.searcher.indexed(function))
    }
}

impl ReferenceResolver for StoredValues<'_> {
    fn resolve_cell_reference(
        &self,
        sheet: Option<&str>,
        row: u32,
        column: u32,
    ) -> Result<LiteralValue, ExcelError> {
        self.resolve_cell_reference_value(sheet, row, column, &self.cell.sheet)
    }
}

// The engine requires the rest, though it reads ranges through `resolve_range_view`.

impl RangeResolver for StoredValues<'_> {
    fn resolve_range_reference(
        &self,
        sheet: Option<&str>,
        top: Option<u32>,
        left: Option<u32>,
        bottom: Option<u32>,
        right: Option<u32>,
    ) -> Result<Box<dyn Range>, ExcelError> {
        Err(self.unknown(ReferenceType::range(sheet.map(str::to_owned), top, left, bottom, right)))
    }
}

impl NamedRangeResolver for StoredValues<'_> {
    fn resolve_named_range_reference(&self, name: &str) -> Result<Vec<Vec<LiteralValue>>, ExcelError> {
        Err(self.unknown(name))
    }
}

impl TableResolver for StoredValues<'_> {
    fn resolve_table_reference(&self, table: &TableReference) -> Result<Box<dyn Table>, ExcelError> {
        Err(self.unknown(&table.name))
    }
}

impl SourceResolver for StoredValues<'_> {}

impl Resolver for StoredValues<'_> {}
