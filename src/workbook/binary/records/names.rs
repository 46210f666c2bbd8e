//! The formulas of defined names, which are decoded last because one name may use a later one.

use anyhow::Result;

use super::contents::{Budget, NameDefinition};
use super::fields::Parsed;
use super::globals::{Book, Globals, Name};
use super::tokens::{Site, Tokens};

/// Excel keeps its newer functions, and the variables of LET and LAMBDA, among the names.
const PLACEHOLDERS: [&str; 4] = ["_xlfn.", "_xlpm.", "_xlop.", "_xleta."];

/// Each name's number, and its tokens.
#[derive(Default)]
pub struct Definitions(Vec<(u32, Tokens<'static>)>);

impl Definitions {
    /// Adds what was read from a name's record. A name with no tokens is a macro's.
    pub fn add(
        &mut self,
        read: Parsed<(Name, Tokens)>,
        globals: &mut Globals,
        budget: &mut Budget,
    ) -> Result<()> {
        let (name, tokens) = read.ok().unzip();
        let is_placeholder = name.iter().any(|name| PLACEHOLDERS.iter().any(|it| name.text.starts_with(it)));
        let number = globals.add_name(name);
        if let Some(tokens) = tokens.filter(|tokens| !is_placeholder && tokens.size() > 0) {
            budget.spend(tokens.size())?;
            self.0.push((number, tokens.into_owned()));
        }
        Ok(())
    }

    /// The workbook's names, and those of linked workbooks, whose scopes are like `[1]` and `[1]Curves`.
    pub fn decode(self, globals: &Globals, budget: &mut Budget) -> Result<Vec<NameDefinition>> {
        let own = self.0.into_iter().filter_map(|(number, tokens)| {
            let name = globals.name(number).ok()?;
            let scope = match name.sheet {
                Some(sheet) => Some(globals.sheets.get(sheet)?.clone()),
                None => None,
            };
            Some(NameDefinition {
                name: name.text.clone(),
                scope,
                formula: tokens.decode(globals, Site::Name),
            })
        });
        let links = globals
            .books
            .iter()
            .filter_map(|book| if let Book::Linked(link) = book { Some(link) } else { None });
        let linked = links.flat_map(|link| {
            link.names.iter().filter_map(|name| {
                let sheet = name.sheet.and_then(|index| link.cached_sheet_name(index));
                let scope = sheet.or_else(|| Some(link.label()));
                Some(NameDefinition { name: name.text.clone(), scope, formula: name.linked_cells.clone()? })
            })
        });
        own.chain(linked).map(|name| budget.spend(name.formula.len()).map(|()| name)).collect()
    }
}
