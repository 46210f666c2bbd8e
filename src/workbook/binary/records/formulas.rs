//! Gathers one sheet's formulas, as its records give them.

use std::collections::HashMap;
use std::sync::Arc;

use anyhow::Result;

use super::contents::{Budget, DecodedFormula, FormulaKind, UNDECODED};
use super::globals::Globals;
use super::tokens::{Site, Tokens};
use crate::workbook::address::{Area, Position};

/// A cell whose formula is in an array's or a shared formula's record.
#[derive(Clone, Copy)]
struct Member {
    position: Position,
    key: Position,
}

enum Group {
    Array(Area),
    Shared { text: Arc<str>, written_for: Position },
}

/// The formulas of a sheet. A group's record comes just after that of its first cell.
pub struct Formulas<'a> {
    globals: &'a Globals,
    sheet: usize,
    decoded: Vec<DecodedFormula>,
    members: Vec<Member>,
    groups: HashMap<Position, Group>,
    /// The last cell, until a group's record has followed it.
    opener: Option<Member>,
}

impl<'a> Formulas<'a> {
    pub fn new(globals: &'a Globals, sheet: usize) -> Self {
        Self {
            globals,
            sheet,
            decoded: Vec::new(),
            members: Vec::new(),
            groups: HashMap::new(),
            opener: None,
        }
    }

    pub fn add_cell(&mut self, position: Position, tokens: &Tokens, budget: &mut Budget) -> Result<()> {
        self.opener = tokens.pointer().map(|key| Member { position, key });
        if let Some(member) = self.opener {
            self.members.push(member);
        } else if !tokens.is_data_table() {
            let text = self.decode(tokens, Site::Cell { sheet: self.sheet, position }, budget)?;
            self.decoded.push(ordinary(text, position, position));
        }
        Ok(())
    }

    pub fn add_array(
        &mut self,
        area: Area,
        kind: FormulaKind,
        tokens: &Tokens,
        budget: &mut Budget,
    ) -> Result<()> {
        let Some(opener) = self.opener.take() else { return Ok(()) };
        let text = self.decode(tokens, Site::Cell { sheet: self.sheet, position: area.first }, budget)?;
        self.decoded.push(DecodedFormula { text, written_for: area.first, area, kind });
        self.groups.insert(opener.key, Group::Array(area));
        Ok(())
    }

    pub fn add_shared(&mut self, tokens: &Tokens, budget: &mut Budget) -> Result<()> {
        let Some(Member { position, key }) = self.opener.take() else { return Ok(()) };
        let text = self.decode(tokens, Site::Shared { sheet: self.sheet, position }, budget)?;
        self.groups.insert(key, Group::Shared { text, written_for: position });
        Ok(())
    }

    /// The formulas in reading order. A cell whose group is missing cannot be decoded.
    pub fn finish(mut self) -> Vec<DecodedFormula> {
        let missing: Arc<str> = format!("{UNDECODED}()").into();
        for Member { position, key } in self.members {
            self.decoded.push(match self.groups.get(&key) {
                Some(Group::Array(area)) if area.overlaps(Area::cell(position)) => continue,
                Some(Group::Shared { text, written_for }) => ordinary(text.clone(), *written_for, position),
                _ => ordinary(missing.clone(), position, position),
            });
        }
        self.decoded.sort_unstable_by_key(|formula| formula.area.first);
        self.decoded
    }

    fn decode(&self, tokens: &Tokens, site: Site, budget: &mut Budget) -> Result<Arc<str>> {
        let text = tokens.decode(self.globals, site);
        budget.spend(text.len())?;
        Ok(text.into())
    }
}

fn ordinary(text: Arc<str>, written_for: Position, position: Position) -> DecodedFormula {
    DecodedFormula { text, written_for, area: Area::cell(position), kind: FormulaKind::Ordinary }
}
