//! Reading an inflation-linked bond: by its code, or by its real terms and a base CPI.

use super::bond::{BondKind, not_a_code};
use crate::error::{Error, Result};
use crate::instrument::bond::{Bond, built_in_bond, built_in_bonds};
use crate::instrument::linker::{Linker, built_in_linker, built_in_linkers};
use crate::sheet::Cell;
use crate::sheet::text::Key;

/// What the `bond` argument says of a linker.
#[derive(Clone, Copy, Debug)]
pub(super) enum LinkerTerms {
    BuiltIn(Linker),
    WithoutBase(Bond),
}

impl LinkerTerms {
    /// A base that is given replaces a built-in one.
    pub fn with_base(self, base_cpi: Option<f64>) -> Result<Linker> {
        match (self, base_cpi) {
            (Self::BuiltIn(linker), None) => Ok(linker),
            (Self::BuiltIn(linker), Some(base)) => Ok(linker.with_base(base)),
            (Self::WithoutBase(bond), Some(base)) => Ok(Linker::new(bond, base)),
            (Self::WithoutBase(_), None) => Err(Error::unreadable(
                "base_cpi: a bond that is given by its terms needs its base CPI; give it as published.",
            )),
        }
    }
}

fn refuse_nominal(code: Cell, key: &Key) -> Result<()> {
    match built_in_bond(key.as_bytes()) {
        Some(_) => Err(Error::not_available(format!(
            "{code} is not an inflation-linked bond; price it with GCH_AIP and the other GCH functions."
        ))),
        None => Ok(()),
    }
}

impl BondKind for LinkerTerms {
    fn from_code(code: Cell) -> Result<Self> {
        let Cell::Text(text) = code else { return Err(not_a_code(code, "I2050")) };
        let key = Key::of(text);
        refuse_nominal(code, &key)?;
        built_in_linker(key.as_bytes()).map(Self::BuiltIn).ok_or_else(|| {
            let codes: Vec<&str> = built_in_linkers().iter().map(|&(code, _)| code).collect();
            Error::not_available(format!(
                "{code} is not a built-in linker ({}); give its terms, as GCH_BOND does, and its base_cpi.",
                codes.join(", ")
            ))
        })
    }

    fn from_terms(bond: Bond, code: Cell) -> Result<Self> {
        let Cell::Text(text) = code else { return Ok(Self::WithoutBase(bond)) };
        let key = Key::of(text);
        refuse_nominal(code, &key)?;
        let built_in = built_in_linker(key.as_bytes()).filter(|linker| linker.bond.maturity == bond.maturity);
        Ok(built_in.map_or(Self::WithoutBase(bond), |linker| Self::BuiltIn(Linker { bond, ..linker })))
    }

    fn bond(&self) -> &Bond {
        match self {
            Self::BuiltIn(linker) => &linker.bond,
            Self::WithoutBase(bond) => bond,
        }
    }

    fn base_cpi(&self) -> Option<f64> {
        if let Self::BuiltIn(linker) = self { Some(linker.base_cpi) } else { None }
    }

    fn wrong_kind(&self) -> Option<String> {
        let (code, _) = built_in_bonds().iter().find(|(_, bond)| bond == self.bond())?;
        Some(format!(
            "these are the terms of the {code}, which is not inflation-linked; price it with GCH_AIP."
        ))
    }
}
