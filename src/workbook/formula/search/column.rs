//! A copy of those cells of a column that searches have read, with an index of their values.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;

use super::entry::Entry;

type Index = HashMap<Entry, BTreeSet<usize>>;

#[derive(Default)]
pub struct Column {
    /// By row, as far as the last filled cell that was read.
    entries: Vec<Entry>,
    /// The end of each run of rows that were read, by its start. No two runs touch.
    runs: BTreeMap<usize, usize>,
    /// Made when it is first wanted, since a column of amounts needs none.
    index: OnceCell<Index>,
}

impl Column {
    /// Copies those of `rows` that it has not read before.
    pub fn load(&mut self, rows: Range<usize>, read: impl Fn(usize) -> Entry) {
        let before = self.runs.range(..=rows.end).rev().map(|(&start, &end)| start..end);
        let touching: Vec<_> = before.take_while(|run| run.end >= rows.start).collect();
        let (mut merged, mut next) = (rows.clone(), rows.start);
        for run in touching.into_iter().rev() {
            (next..run.start).for_each(|row| self.add(row, read(row)));
            next = run.end;
            merged = merged.start.min(run.start)..merged.end.max(run.end);
            self.runs.remove(&run.start);
        }
        (next..rows.end).for_each(|row| self.add(row, read(row)));
        self.runs.insert(merged.start, merged.end);
    }

    pub fn entry(&self, row: usize) -> &Entry {
        self.entries.get(row).unwrap_or(&Entry::Blank)
    }

    /// The row after the last filled cell that was read.
    pub fn end(&self) -> usize {
        self.entries.len()
    }

    /// The rows whose entries have the same key as `wanted`, which is not blank.
    pub fn rows_like(&self, wanted: &Entry) -> &BTreeSet<usize> {
        static NONE: BTreeSet<usize> = BTreeSet::new();
        let index = self.index.get_or_init(|| {
            let mut index = Index::new();
            for (row, entry) in self.entries.iter().enumerate().filter(|(_, entry)| **entry != Entry::Blank) {
                index.entry(entry.key()).or_default().insert(row);
            }
            index
        });
        index.get(&wanted.key()).unwrap_or(&NONE)
    }

    fn add(&mut self, row: usize, entry: Entry) {
        if entry == Entry::Blank {
            return;
        }
        if let Some(index) = self.index.get_mut() {
            index.entry(entry.key()).or_default().insert(row);
        }
        self.entries.resize(self.entries.len().max(row + 1), Entry::Blank);
        self.entries[row] = entry;
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;

    #[test]
    fn each_row_is_read_once_and_only_when_asked_for() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let (mut column, read) = (Column::default(), RefCell::new(Vec::new()));
            let mut asked = BTreeSet::new();
            for _ in 0..8 {
                let start = random.usize(..30);
                let rows = start..start + random.usize(..8);
                asked.extend(rows.clone());
                column.load(rows, |row| {
                    read.borrow_mut().push(row);
                    Entry::Number((row % 3) as f64)
                });
                read.borrow_mut().sort();
                assert!(read.borrow().iter().eq(&asked));
                let ones = asked.iter().filter(|row| *row % 3 == 1);
                assert!(column.rows_like(&Entry::Number(1.0)).iter().eq(ones));
            }
        }
    }
}
