//! Holiday lists in each shape, `ZA` among dates, and 0 for none. Two workbooks take holidays.

use floater::Value;

use super::edited::{Edited, Reach, Results, Rows, assert_same, book, defined, holds};
use crate::layout::{Book, Input};
use crate::support::{LEGACY, PRICER};

fn input<'a>(book: &'a Book, name: &str) -> &'a Input {
    let name = defined(book, name);
    book.inputs.iter().find(|input| holds(input, &name.sheet, name.first)).unwrap()
}

/// South Africa's holidays in these years, as dates.
fn south_africa((first, last): (u16, u16)) -> Vec<String> {
    let span = ["ZA".to_owned(), format!("{first}-01-01"), format!("{last}-12-31")].map(Value::from);
    let Value::Table(days) = floater::call("CAL_HOLIDAYS", &span) else { panic!("no holidays") };
    days.cells().iter().map(Value::to_string).collect()
}

/// The cells in rows of this width, the last of which may be part empty.
fn block(cells: &[String], width: usize) -> Rows {
    let filled = |row: &[String]| (0..width).map(|at| row.get(at).cloned().unwrap_or_default()).collect();
    cells.chunks(width).map(filled).collect()
}

/// The results with each holiday list of a workbook replaced by `list`, which is given its shipped cells.
fn with_holidays(book: &Book, list: impl Fn(Vec<String>) -> Rows) -> Results {
    let mut edited = Edited::new(book);
    for name in book.names.iter().filter(|it| it.name.ends_with("Holidays")) {
        let holidays = input(book, &name.name);
        edited.relocate(holidays, &list(holidays.rows.concat()), Reach::Down);
    }
    // The examples' resets are dated for their own holidays. A history of rates suits any.
    for resets in ["Ex1_Resets", "Ex2_Resets"].map(|name| input(book, name)) {
        let history = resets.rows.iter().map(|row| vec![row[1].clone(), row[4].clone()]).collect();
        edited.relocate(resets, &history, Reach::Down);
    }
    edited.results()
}

/// The list with `ZA` written out as dates, over the life of FINCAD's examples or of the pricer's note.
fn spelled_out(cells: Vec<String>) -> Vec<String> {
    let years = if cells.iter().any(|cell| cell.starts_with("2003")) { (2000, 2013) } else { (2025, 2031) };
    cells.into_iter().flat_map(|cell| if cell == "ZA" { south_africa(years) } else { vec![cell] }).collect()
}

#[track_caller]
fn assert_has_date(results: &Results, table: &str, day: &str) {
    assert!(results[table].iter().any(|row| row.contains(day)), "{day} is not in {:#?}", results[table]);
}

#[test]
fn a_list_may_be_a_column_a_row_or_a_block() {
    for book in [PRICER, LEGACY].map(book) {
        let clean = Edited::new(book).results();
        for width in [Some(1), None, Some(5)] {
            let results = with_holidays(book, |cells| {
                let days = spelled_out(cells);
                block(&days, width.unwrap_or(days.len()))
            });
            assert_same(&results, &clean, &format!("{}, {width:?} wide", book.file));
        }
    }
}

#[test]
fn za_among_dates_adds_its_days_to_them() {
    let with_za = |mut cells: Vec<String>| {
        cells.splice(cells.len() / 2..cells.len() / 2, ["2027-01-15", "ZA"].map(str::to_owned));
        cells
    };
    let [pricer, legacy] = [PRICER, LEGACY].map(book).map(|book| {
        let by_name = with_holidays(book, |cells| block(&with_za(cells), 2));
        assert_same(
            &by_name,
            &with_holidays(book, |cells| block(&spelled_out(with_za(cells)), 2)),
            book.file,
        );
        by_name
    });
    // The listed Friday moves one coupon, and Easter Monday another.
    assert_has_date(&pricer, "CashFlows", "2027-01-18");
    assert_has_date(&pricer, "CashFlows", "2028-04-18");
    // Workers' Day moves the start of a reset period.
    assert_has_date(&legacy, "Ex1_ActiveResets", "2003-05-02");
}

#[test]
fn zero_or_an_empty_list_is_no_holidays() {
    for cells in [&["0"][..], &["", "'", ""]] {
        let list: Rows = cells.iter().map(|&cell| vec![cell.to_owned()]).collect();
        let [pricer, legacy] = [PRICER, LEGACY].map(|file| with_holidays(book(file), |_| list.clone()));
        // Coupons are now paid on Easter Monday and on New Year's Day.
        assert_has_date(&pricer, "CashFlows", "2028-04-17");
        assert_has_date(&pricer, "Ex1_CashFlows", "2004-01-01");
        assert_has_date(&legacy, "Ex1_CashFlows", "2004-01-01");
    }
}
