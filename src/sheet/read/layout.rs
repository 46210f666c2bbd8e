//! Finding a table's headings and records among its titles, captions and source lines.

use std::ops::Range;

use super::content::{is_data, is_label, is_meant_as_data, stands_for_a_figure};
use super::lines::Lines;
use crate::market::CurveBasis;
use crate::sheet::input::Cell;
use crate::sheet::text::{Heading, is_source_line};

/// How many filled lines at the top are searched for the headings.
const MOST_LINES_ABOVE: usize = 30;
/// A line that is longer than a sheet is wide has no headings.
const MOST_HEADINGS: usize = 16_384;

/// Whether a cell is a word that a record can hold, such as `swap`, and so is no heading.
pub(crate) type WordTest = fn(Cell) -> bool;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum LineKind {
    Blank,
    /// One cell of text.
    Title,
    /// Several cells of text, with no figure.
    Words,
    /// A lone figure, or figures that each follow a label, as in `As at` and a date. Above the headings it is a
    /// caption, and anywhere else it is a faulty record.
    Caption,
    Record,
}

/// Where a table's records are, and what stands above them.
pub(crate) struct Layout<'a> {
    pub lines: Lines<'a>,
    /// From the first record to the last. Some of these lines may be blank.
    pub records: Range<usize>,
    /// The line that names the columns.
    pub heading_line: Option<usize>,
    /// One for each column, or none at all.
    pub headings: Vec<Option<Heading>>,
}

impl<'a> Layout<'a> {
    /// Of several lines of words, the headings are the one with most that `is_known`, or else the last.
    pub fn find(lines: Lines<'a>, is_word: WordTest, is_known: &dyn Fn(&Heading) -> bool) -> Self {
        let kind = |line| kind_of(lines, line, is_word);
        let filled =
            (0..lines.count()).map(|line| (line, kind(line))).filter(|&(_, kind)| kind != LineKind::Blank);
        let above = filled.take(MOST_LINES_ABOVE).take_while(|&(_, kind)| kind != LineKind::Record);
        let heading_line = above
            .filter(|&(_, kind)| kind == LineKind::Words && lines.width() <= MOST_HEADINGS)
            .map(|(line, _)| line)
            .max_by_key(|&line| headings_in(lines, line).flatten().filter(is_known).count());
        let is_record = |&line: &usize| matches!(kind(line), LineKind::Caption | LineKind::Record);
        let first = (heading_line.map_or(0, |line| line + 1)..lines.count()).find(is_record);
        let first = first.unwrap_or(lines.count());
        let last = (first..lines.count()).rfind(|&line| !is_footnote(lines, line, is_word));

        let mut headings: Vec<_> = heading_line.iter().flat_map(|&line| headings_in(lines, line)).collect();
        // Units may have a line of their own under the names, or stand over a group of columns.
        let beside = heading_line.into_iter().flat_map(|line| {
            let group = line.checked_sub(1).filter(|&above| kind(above) == LineKind::Words);
            (line + 1..first).take(MOST_LINES_ABOVE).chain(group)
        });
        for line in beside {
            for (heading, units) in headings.iter_mut().zip(headings_in(lines, line)) {
                heading.iter_mut().zip(&units).for_each(|(heading, units)| heading.add_units_of(units));
            }
        }
        Self { lines, records: first..last.map_or(first, |last| last + 1), heading_line, headings }
    }

    pub fn heading(&self, column: usize) -> Option<&Heading> {
        self.headings.get(column)?.as_ref()
    }

    /// A column's heading as it was typed.
    pub fn heading_cell(&self, column: usize) -> Cell<'a> {
        self.heading_line.map_or(Cell::Empty, |line| self.lines.cell(line, column))
    }

    /// The basis that the titles and captions name, if they agree on one.
    pub fn basis_in_titles(&self) -> Option<CurveBasis> {
        let titles = (0..self.heading_line.unwrap_or(self.records.start)).take(MOST_LINES_ABOVE);
        let texts = titles.flat_map(|line| self.lines.cells(line)).filter_map(Cell::as_text);
        let mut bases = texts.filter_map(|text| Heading::basis_in_title(&text));
        bases.next().filter(|&first| bases.all(|basis| basis == first))
    }
}

fn headings_in(lines: Lines, line: usize) -> impl Iterator<Item = Option<Heading>> {
    lines.cells(line).map(|cell| Some(Heading::parse(&cell.as_text()?)))
}

fn kind_of(lines: Lines, line: usize, is_word: WordTest) -> LineKind {
    // No table has a record of zeros, but formulas that point at blank cells give one.
    let mut filled = lines.cells(line).filter(|cell| !cell.is_empty_or_zero());
    let is_figure = |cell: Cell| is_meant_as_data(cell) || is_word(cell);
    let Some(first) = filled.next() else { return LineKind::Blank };
    if filled.clone().next().is_none() {
        let starts_with_a_word = first.as_text().is_some_and(|text| text.starts_with(char::is_alphabetic));
        let is_title = !is_figure(first) || (starts_with_a_word && !is_data(first) && !is_word(first));
        return if is_title { LineKind::Title } else { LineKind::Caption };
    }
    let (mut kind, mut follows_label) = (LineKind::Words, false);
    for cell in [first].into_iter().chain(filled.clone()) {
        match is_figure(cell) {
            true if follows_label => (kind, follows_label) = (LineKind::Caption, false),
            true => return LineKind::Record,
            false => follows_label = is_label(cell),
        }
    }
    if stands_for_a_figure(first) && filled.all(stands_for_a_figure) { LineKind::Record } else { kind }
}

/// Whether a line under the records is blank, a source line, or a note with no figure in it.
fn is_footnote(lines: Lines, line: usize, is_word: WordTest) -> bool {
    let mut filled = lines.cells(line).filter(|cell| !cell.is_empty_or_zero());
    let is_prose = |cell: Cell| {
        matches!(cell, Cell::Text(text) if text.all(|character| !character.is_ascii_digit()))
            && !is_word(cell)
    };
    filled.clone().next().and_then(Cell::as_text).is_some_and(|text| is_source_line(&text))
        || filled.all(is_prose)
}
