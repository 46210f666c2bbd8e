//! A shipped workbook as a user might change it: cells retyped, and names pointed at other cells.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use once_cell::sync::Lazy;
use rust_xlsxwriter::utility::{column_number_to_name, quote_sheet_name};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::books;
use crate::layout::{Book, Input, Name, Place};
use crate::support::{folder, parts, printed, recalc, rows_shown};

/// Cells as `--set` takes them.
pub type Rows = Vec<Vec<String>>;

/// The rows of each named result.
pub type Results = BTreeMap<String, Vec<String>>;

/// No sheet has anything from this column on.
const FIRST_FREE_COLUMN: usize = 26;
/// Moved tables lie along a diagonal, this many rows and columns apart, so no two share a row or a column.
const SPACING: usize = 20;

pub fn book(file: &str) -> &'static Book {
    static BOOKS: Lazy<[Book; 7]> = Lazy::new(|| books::all().unwrap());
    BOOKS.iter().find(|book| book.file == file).unwrap()
}

pub fn defined<'a>(book: &'a Book, name: &str) -> &'a Name {
    book.names.iter().find(|it| it.name == name).unwrap_or_else(|| panic!("{} has no {name}", book.file))
}

/// Whether a cell is in a block of inputs, its empty rows included.
pub fn holds(input: &Input, sheet: &str, cell: Place) -> bool {
    let end = input.first.down(input.room).right(input.columns.len());
    input.sheet == sheet
        && (input.first.row..end.row).contains(&cell.row)
        && (input.first.column..end.column).contains(&cell.column)
}

pub fn transposed(rows: &Rows) -> Rows {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}

#[track_caller]
pub fn assert_same(actual: &Results, expected: &Results, case: &str) {
    for (name, rows) in expected {
        assert_eq!(&actual[name], rows, "{name}, in {case}");
    }
}

/// Which cells of a moved table its names are pointed at.
#[derive(Clone, Copy)]
pub enum Reach {
    Down,
    Across,
    WholeColumns,
}

pub struct Edited<'a> {
    book: &'a Book,
    settings: Vec<String>,
    /// Each name that is pointed elsewhere, and where.
    pointed: Vec<(&'a Name, String)>,
}

impl<'a> Edited<'a> {
    pub fn new(book: &'a Book) -> Self {
        Self { book, settings: Vec::new(), pointed: Vec::new() }
    }

    pub fn set(&mut self, name: &str, value: &str) {
        self.settings.push(format!("{name}={value}"));
    }

    /// Types `rows` over an input's own.
    pub fn retype(&mut self, input: &Input, rows: &Rows) {
        assert!((input.rows.len()..=input.room).contains(&rows.len()));
        self.write(&input.sheet, input.first, rows);
    }

    /// Puts a table in a free part of its sheet, and points its names there.
    pub fn relocate(&mut self, input: &Input, rows: &Rows, reach: Reach) {
        let step = SPACING * self.pointed.len();
        let corner = Place { row: 0, column: 0 }.down(step).right(FIRST_FREE_COLUMN + step);
        let cells = if let Reach::Across = reach { &transposed(rows) } else { rows };
        self.write(&input.sheet, corner, cells);
        // Whatever still read the old table would now be refused.
        self.write(&input.sheet, input.first.down(1), &vec![vec!["moved".to_owned()]]);
        for name in self.names_in(input) {
            // A name is for the whole table, or else for one of its columns.
            let is_whole = usize::from(name.last.column - name.first.column) + 1 == input.columns.len();
            let first = usize::from(name.first.column - input.first.column);
            let (last, end) = (if is_whole { rows[0].len() - 1 } else { first }, rows.len() - 1);
            let range = |first, last| Name { name: String::new(), sheet: input.sheet.clone(), first, last };
            let reference = match reach {
                Reach::Down => range(corner.right(first), corner.right(last).down(end)).reference(),
                Reach::Across => range(corner.down(first), corner.down(last).right(end)).reference(),
                Reach::WholeColumns => whole_columns(&range(corner.right(first), corner.right(last))),
            };
            self.pointed.push((name, reference));
        }
    }

    /// Stretches a name over the whole of its columns, with the sheet's title and small print.
    pub fn widen(&mut self, name: &'a Name) {
        self.pointed.push((name, whole_columns(name)));
    }

    /// The names of a block of inputs, and of its columns.
    pub fn names_in(&self, input: &Input) -> Vec<&'a Name> {
        self.book.names.iter().filter(|name| holds(input, &name.sheet, name.first)).collect()
    }

    /// Recalculates a temporary copy, which must have no error cell.
    #[track_caller]
    pub fn results(&self) -> Results {
        let scratch = tempfile::tempdir().unwrap();
        let copy = scratch.path().join(self.book.file);
        self.save(&copy);
        let printed = printed(&mut recalc(&copy, &self.settings, &self.book.results), 0);
        self.book.results.iter().map(|name| (name.clone(), rows_shown(&printed, name))).collect()
    }

    fn write(&mut self, sheet: &str, first: Place, rows: &Rows) {
        for (row, cells) in rows.iter().enumerate() {
            for (column, value) in cells.iter().enumerate() {
                self.set(&format!("'{sheet}'!{}", first.down(row).right(column)), value);
            }
        }
    }

    /// Copies the shipped file, with its names pointed as asked.
    fn save(&self, path: &Path) {
        let mut parts = parts(&fs::read(folder().join(self.book.file)).unwrap());
        let workbook = parts.get_mut("xl/workbook.xml").unwrap();
        for (name, reference) in &self.pointed {
            let element = |reference: &str| format!(r#"<definedName name="{}">{reference}<"#, name.name);
            let shipped = element(&name.reference());
            assert!(workbook.contains(&shipped), "{} lacks {shipped}", self.book.file);
            *workbook = workbook.replace(&shipped, &element(reference));
        }
        let mut archive = ZipWriter::new(File::create(path).unwrap());
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        for (name, part) in parts {
            archive.start_file(name, stored).unwrap();
            archive.write_all(part.as_bytes()).unwrap();
        }
        archive.finish().unwrap();
    }
}

fn whole_columns(cells: &Name) -> String {
    let [first, last] = [cells.first, cells.last].map(|cell| column_number_to_name(cell.column));
    format!("{}!${first}:${last}", quote_sheet_name(&cells.sheet))
}
