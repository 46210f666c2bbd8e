//! A function's name and parameters.

use super::field_names;
use super::kind::Category;
use super::param::{AnyParam, Param};
use super::read::Reader;
use crate::error::Field;

#[derive(Clone)]
pub(crate) struct Signature {
    pub name: &'static str,
    pub category: Category,
    pub params: &'static [&'static dyn AnyParam],
    positions: Positions,
}

impl Signature {
    pub fn new(name: &'static str, category: Category, params: &'static [&'static dyn AnyParam]) -> Self {
        Self { name, category, params, positions: Positions::new(params) }
    }

    pub fn is_legacy(&self) -> bool {
        self.category == Category::Legacy
    }

    /// Returns `None` if the function does not list the parameter.
    #[inline]
    pub fn position<R: Reader>(&self, param: &'static Param<R>) -> Option<usize> {
        self.positions.of(std::ptr::from_ref(param).addr())
    }

    /// The argument that holds a field, if the function has one.
    pub fn argument_for(&self, field: Field) -> Option<&'static str> {
        let is_listed = |name: &&str| self.params.iter().any(|param| param.name() == *name);
        field_names::names(field).0.iter().copied().find(is_listed)
    }

    /// That argument's name, or else plain words.
    pub fn name_of(&self, field: Field) -> &'static str {
        self.argument_for(field).unwrap_or(field_names::names(field).1)
    }
}

/// Where each of a function's parameters comes in its list: a small hash table, keyed by the parameter's address.
#[derive(Clone)]
struct Positions([(usize, u8); Self::SLOTS]);

impl Positions {
    /// Twice the longest list, so that a search soon meets a free slot.
    const SLOTS: usize = 64;
    const FREE: usize = 0;

    fn new(params: &[&'static dyn AnyParam]) -> Self {
        let mut positions = Self([(Self::FREE, 0); Self::SLOTS]);
        for (&param, position) in params.iter().zip(0..) {
            let address = std::ptr::from_ref(param).addr();
            positions.0[positions.slot(address)] = (address, position);
        }
        positions
    }

    /// The slot that holds an address, or else the free one in which it would go.
    #[inline]
    fn slot(&self, address: usize) -> usize {
        let mut slot = (address / align_of::<usize>()) % Self::SLOTS;
        while self.0[slot].0 != address && self.0[slot].0 != Self::FREE {
            slot = (slot + 1) % Self::SLOTS;
        }
        slot
    }

    #[inline]
    fn of(&self, address: usize) -> Option<usize> {
        let (held, position) = self.0[self.slot(address)];
        (held == address).then_some(position.into())
    }
}
