//! A map from a workbook's cells that can be searched by range.

use std::collections::BTreeMap;
use std::iter;

use super::address::{Area, Position, SheetArea};

/// Keyed by sheet, column and row, since most ranges are tall.
pub struct CellMap<T>(BTreeMap<(usize, u32, u32), T>);

impl<T> Default for CellMap<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<T> CellMap<T> {
    pub fn insert(&mut self, sheet: usize, position: Position, value: T) {
        self.0.insert((sheet, position.column, position.row), value);
    }

    pub fn remove(&mut self, sheet: usize, position: Position) {
        self.0.remove(&(sheet, position.column, position.row));
    }

    pub fn get(&self, sheet: usize, position: Position) -> Option<&T> {
        self.0.get(&(sheet, position.column, position.row))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Every entry with its sheet, a column at a time.
    pub fn iter(&self) -> impl Iterator<Item = (usize, Position, &T)> {
        self.0.iter().map(|(&(sheet, column, row), value)| (sheet, Position { row, column }, value))
    }

    pub fn has_any(&self, range: SheetArea) -> bool {
        self.within(range).next().is_some()
    }

    /// The values in a range, a column at a time. Columns with no entry cost nothing.
    pub fn within(
        &self,
        SheetArea { sheet, area: Area { first, last } }: SheetArea,
    ) -> impl Iterator<Item = &T> {
        let (mut next, end) = ((sheet, first.column, first.row), (sheet, last.column, last.row));
        iter::from_fn(move || {
            while next <= end {
                let (&(_, column, row), value) = self.0.range(next..=end).next()?;
                if (first.row..=last.row).contains(&row) {
                    next = (sheet, column, row + 1);
                    return Some(value);
                }
                next = (sheet, column + u32::from(row > last.row), first.row);
            }
            None
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_gives_exactly_the_entries_in_it() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut cell = || (random.usize(..3), Position { row: random.u32(..6), column: random.u32(..6) });
        for _ in 0..300 {
            let mut map = CellMap::default();
            (0..20).map(|_| cell()).for_each(|(sheet, position)| map.insert(sheet, position, position));
            let ((sheet, corner), (_, opposite)) = (cell(), cell());
            let area = Area::between(corner, opposite);
            let inside = map.iter().filter(|it| it.0 == sheet && area.contains(it.1));
            assert!(map.within(SheetArea { sheet, area }).eq(inside.map(|it| it.2)));
        }
    }
}
