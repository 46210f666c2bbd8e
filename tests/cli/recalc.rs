//! `frn recalc`. The bond's figures are those of Examples 1 and 2 in the GCH specification.

use calamine::{Data, DataType};
use rust_xlsxwriter::{Chart, ChartType, Format};

use crate::support::archive::{self, FIRST_SHEET};
use crate::support::book::{Array, Book, date_format, place, serial};
use crate::support::{Folder, Run, fincad};

/// A bond calculator whose stored values are all out of date.
fn calculator() -> Book {
    let mut book = Book::new("Bond");
    book.put("B1", "R186").date("B2", "2005-08-26").put("B3", 0.075);
    book.formula("B4", "_xll.GCH_AIP(Code,Settlement,Yield)").formula("B5", "B4*100");
    book.name("Code", "=Bond!$B$1").name("Settlement", "=Bond!$B$2").name("Yield", "=Bond!$B$3");
    book.name("Price", "=Bond!$B$4").name("Inputs", "=Bond!$B$1:$B$3").name("Basis", "=365");
    book
}

fn recalc(folder: &Folder, options: &[&str]) -> Run {
    folder.frn(&[&["recalc", "book.xlsx", "-o", "out.xlsx"], options].concat())
}

#[test]
fn stores_fresh_values_and_leaves_the_input_alone() {
    let book = calculator().bytes();
    let folder = Folder::with_book(&book);
    assert_eq!(recalc(&folder, &[]).exits(0).stdout, "Wrote out.xlsx: 2 formulas, 0 error cells.\n");
    assert_eq!(folder.cell("out.xlsx", "Bond", "B4"), 133.54709);
    assert_eq!(folder.cell("out.xlsx", "Bond", "B5"), 133.54709 * 100.0);
    assert_eq!(folder.read("book.xlsx"), book);
    assert_eq!(folder.names(), ["book.xlsx", "out.xlsx"]);
}

#[test]
fn keeps_formulas_and_every_part_but_the_sheets() {
    let mut book = calculator();
    let mut chart = Chart::new(ChartType::Column);
    chart.add_series().set_values("Bond!$B$4:$B$5");
    book.worksheet().insert_chart(0, 4, &chart).unwrap();
    let before = book.bytes();
    let folder = Folder::with_book(&before);
    recalc(&folder, &["--set", "Yield=8%"]).exits(0);
    let after = folder.read("out.xlsx");
    for name in archive::part_names(&before).iter().filter(|name| *name != FIRST_SHEET) {
        assert_eq!(archive::part(&after, name), archive::part(&before, name), "{name}");
    }
    assert!(archive::part(&after, FIRST_SHEET).contains("<f>_xll.GCH_AIP(Code,Settlement,Yield)</f>"));
}

#[test]
fn reads_whole_columns_other_sheets_and_omitted_arguments() {
    let mut book = fincad::book();
    book.formula("A1", "_xll.FRN_DM_P(39143,39143,39874,3,,,,2,1,,,,,,0.002,,,,,'Market data'!A:B,Z99,0,,3)");
    let folder = Folder::with_book(&book.formula("A2", &fincad::price("0")).bytes());
    recalc(&folder, &[]).exits(0);
    for address in ["A1", "A2"] {
        let price = folder.cell("out.xlsx", "Notes", address).as_f64().unwrap();
        assert!((price - fincad::PRICE).abs() < 5e-8, "{address} is {price}");
    }
}

#[test]
fn a_zero_formatted_as_a_date_still_means_none() {
    let mut book = fincad::book();
    book.date("B1", "1899-12-30");
    book.formula("A1", "_xll.FLOATLG_P(39143,39143,39874,B1,B1,3,,,2,,1,0.002,,,,,Curve,,B1,3)");
    recalc(&Folder::with_book(&book.bytes()), &["--show", "Notes!A1"]).exits(0).prints(&["= 100.383664"]);
}

#[test]
fn a_spill_grows_or_shrinks_to_its_result() {
    for stored_rows in [1, 9] {
        let mut book = Book::new("Notes");
        book.array(Array::Spilled, "A1", fincad::RESETS_CALL, &vec![vec![7.0; 4]; stored_rows]);
        let folder =
            Folder::with_book(&book.on("Count").formula("A1", "ROWS(ANCHORARRAY(Notes!A1))").bytes());
        recalc(&folder, &[]).exits(0);
        let numbers = |row: &[Data]| row.iter().filter_map(Data::as_f64).collect::<Vec<_>>();
        assert_eq!(
            folder.sheet("out.xlsx", "Notes").rows().map(numbers).collect::<Vec<_>>(),
            fincad::resets()
        );
        assert_eq!(folder.cell("out.xlsx", "Count", "A1"), 5.0);
    }
}

#[test]
fn the_at_operator_takes_the_cell_in_line_or_an_arrays_first() {
    let mut book = Book::new("Notes");
    book.put("A2", 20).put("A3", 30).name("Column", "=Notes!$A$2:$A$3");
    for (column, operand) in
        [("B", "$A$2:$A$3"), ("C", "Column"), ("D", "$A:$A"), ("E", "{7;8;9}"), ("F", "$A$2")]
    {
        for row in [2, 3] {
            book.formula(&format!("{column}{row}"), &format!("_xlfn.SINGLE({operand})"));
        }
    }
    let folder = Folder::with_book(&book.formula("B4", "_xlfn.SINGLE(A2:A3)").bytes());
    recalc(&folder, &["--show", "Notes!B2:F3"])
        .exits(1)
        .prints(&["20 20 20 7 20"])
        .prints(&["30 30 30 7 20"])
        .prints(&["Notes!B4 #VALUE!"]);
}

#[test]
fn sets_inputs_by_name_or_address() {
    let mut book = calculator();
    let folder = Folder::with_book(&book.put("B1", "R2030").date("B2", "2020-01-02").put("B3", 0.2).bytes());
    recalc(&folder, &["--set", "yield=7.5%", "--set", "Settlement=2005-08-26", "--set", "Bond!B1=R186"])
        .exits(0)
        .prints(&["Set yield (Bond!B3) to 0.075."]);
    assert_eq!(folder.cell("out.xlsx", "Bond", "B4"), 133.54709);
    let Data::DateTime(date) = folder.cell("out.xlsx", "Bond", "B2") else {
        panic!("the date lost its format")
    };
    assert_eq!(date.as_f64(), serial("2005-08-26"));
}

#[test]
fn sets_cells_that_the_file_does_not_hold() {
    let folder = Folder::with_book(&calculator().formula("B9", "SUM(A1,C1,A7,H20)").on("Empty").bytes());
    let settings = ["Bond!A1=1", "Bond!C1=2", "Bond!A7=4", "Bond!H20=8", "Empty!C3=16"];
    recalc(&folder, &settings.map(|setting| ["--set", setting]).concat()).exits(0);
    assert_eq!(folder.cell("out.xlsx", "Bond", "B9"), 15.0);
    assert_eq!(folder.cell("out.xlsx", "Empty", "C3"), 16.0);
}

#[test]
fn many_settings_land_in_reading_order_and_the_last_for_a_cell_wins() {
    let mut book = Book::new("Notes");
    book.put("B2", 0).put("D2", 0).put("B5", 0).worksheet().set_row_height(3, 30).unwrap();
    let folder = Folder::with_book(&book.on("Empty").bytes());
    let cells = ["B7", "A7", "E2", "D2", "C2", "A2", "A1", "C3", "C4", "A4", "C5", "A6", "B2"];
    let on_both =
        |(value, cell)| [format!("--set=Notes!{cell}={value}"), format!("--set=Empty!{cell}={value}")];
    let settings: Vec<_> = [(99, "A1")].into_iter().chain((0..).zip(cells)).flat_map(on_both).collect();
    recalc(&folder, &Vec::from_iter(settings.iter().map(String::as_str))).exits(0);
    for (value, cell) in (0..).zip(cells) {
        assert_eq!(
            ["Notes", "Empty"].map(|sheet| folder.cell("out.xlsx", sheet, cell)),
            [f64::from(value); 2],
            "{cell}"
        );
    }
    let sheet = archive::part(&folder.read("out.xlsx"), FIRST_SHEET);
    let written = sheet.split("<c r=\"").skip(1).map(|rest| place(&rest[..2]));
    assert!(written.is_sorted() && sheet.contains(r#"<dimension ref="A1:E7"/>"#), "{sheet}");
}

#[test]
fn a_set_value_is_read_as_if_typed_but_is_never_a_formula() {
    let text = |text: &str| Data::String(text.to_owned());
    let cases = [
        ("7.35%", Data::Float(0.0735)),
        ("-1e3", Data::Float(-1000.0)),
        ("true", Data::Bool(true)),
        ("", Data::Empty),
        ("'007", text("007")),
        ("inf", text("inf")),
        ("04/01/2013", text("04/01/2013")),
        ("=1+1", text("=1+1")),
        ("</t><f>1</f> & co", text("</t><f>1</f> & co")),
    ];
    let folder = Folder::with_book(&calculator().put("D1", 5).bytes());
    for (typed, expected) in cases {
        recalc(&folder, &["--force", "--set", &format!("Bond!D1={typed}")]).exits(0).prints(&["2 formulas"]);
        assert_eq!(folder.cell("out.xlsx", "Bond", "D1"), expected, "{typed}");
    }
}

#[test]
fn set_text_that_looks_like_an_escape_stays_as_typed() {
    let folder = Folder::with_book(&Book::new("Notes").formula("B1", "LEN(A1)").bytes());
    recalc(&folder, &["--set=Notes!A1=_x0041_x0042_", "--show=Notes!A1:B1"])
        .exits(0)
        .prints(&["_x0041_x0042_ 13"]);
}

#[test]
fn refuses_a_setting_that_is_not_for_one_input_cell() {
    let mut book = calculator();
    book.array(Array::Spilled, "D1", "{1;2}", &[vec![1.0], vec![2.0]]);
    let folder = Folder::with_book(&book.bytes());
    let cases = [
        ("Yeild=1", "its names include Basis, Code"),
        ("Price=1", "not an input"),
        ("Bond!D2=1", "the formula in D1 fills it"),
        ("Inputs=1", "more than one cell"),
        ("Basis=1", "stands for 365"),
        ("Other!A1=1", "no sheet Other"),
        ("Yield", "NAME=VALUE"),
        ("Code=\u{1}", "control character"),
    ];
    for (setting, complaint) in cases {
        recalc(&folder, &["--set", setting]).exits(2).complains(complaint);
    }
    assert_eq!(folder.names(), ["book.xlsx"]);
}

#[test]
fn shows_cells_ranges_and_spills_without_writing() {
    let mut book = calculator();
    book.on("Resets").array(Array::Spilled, "A1", fincad::RESETS_CALL, &[vec![0.0]]);
    book.name("Resets", "=_xlfn.ANCHORARRAY(Resets!$A$1)");
    book.worksheet().set_column_format(1, &date_format()).unwrap();
    book.worksheet().set_column_format(2, &Format::new().set_num_format_index(14)).unwrap();
    let folder = Folder::with_book(&book.bytes());
    let show = |name| folder.frn(&["recalc", "book.xlsx", "--show", name]);

    assert_eq!(
        show("Price").exits(0).stdout,
        "Price = 133.54709\nRecalculated book.xlsx: 3 formulas, 0 error cells.\n"
    );
    assert!(show("Inputs").exits(0).stdout.starts_with("Inputs =\n        R186\n  2005-08-26\n"));
    for name in ["Resets", "Resets!A1", "Resets!A1#", "Resets!A:D"] {
        show(name).exits(0).prints(&["1 2003-04-30 2003-05-01 37774"]);
    }
    show("Prize").exits(2).complains("cannot show Prize");
    assert_eq!(folder.names(), ["book.xlsx"]);
}

#[test]
fn lists_error_cells_with_reasons_and_still_writes() {
    let mut book = calculator();
    book.formula("C4", "_xll.FRN_WHY(B4)").formula("C5", "_xll.aaBond_p(1)").formula("C6", "1/0");
    book.array(Array::Spilled, "D1", r#"_xll.GCH_AIP({"R186";"R999"},B2,0.075)"#, &[vec![0.0]]);
    let folder = Folder::with_book(&book.bytes());
    recalc(&folder, &["--set", "Yield=7.5"])
        .exits(1)
        .prints(&["Bond!B4 #NUM!", "yld", "7.5%"])
        .prints(&["Bond!B5 #NUM!"])
        .prints(&["Bond!C5 #NAME?", "aaBond_p"])
        .prints(&["Bond!C6 #DIV/0!"])
        .prints(&["Bond!D2 #N/A", "R999"])
        .prints(&["Wrote out.xlsx", "5 error cells"]);
    assert!(folder.cell("out.xlsx", "Bond", "C4").as_string().unwrap().contains("7.5%"));
    assert_eq!(folder.cell("out.xlsx", "Bond", "D1"), 133.54709);
}

#[test]
fn lists_an_error_in_a_cell_that_openpyxl_left_without_a_value() {
    let book = Book::new("Notes").formula("A1", "1/0").bytes();
    let folder = Folder::with_book(&archive::edited(&book, FIRST_SHEET, "<v>0</v>", "<v />"));
    recalc(&folder, &[]).exits(1).prints(&["Notes!A1 #DIV/0!"]);
}

#[test]
fn names_a_blocked_spill() {
    let mut book = Book::new("Notes");
    book.array(Array::Spilled, "A1", fincad::RESETS_CALL, &[vec![0.0]]).put("B3", "mine");
    let folder = Folder::with_book(&book.bytes());
    recalc(&folder, &[]).exits(1).prints(&["Notes!A1 #SPILL!"]);
    assert!(archive::part(&folder.read("out.xlsx"), FIRST_SHEET).contains(r#"<c r="B3" t="s">"#));
}

#[test]
fn calculates_many_deep_formulas() {
    let mut book = Book::new("Notes");
    for row in 1..=40 {
        book.formula(&format!("A{row}"), &format!("{row}{}", "+1".repeat(250)));
        book.formula(&format!("B{row}"), &format!("{}{row}{}", "IF(C1,0,".repeat(63), ")".repeat(63)));
    }
    recalc(&Folder::with_book(&book.bytes()), &["--show", "Notes!A40:B40"]).exits(0).prints(&["290 40"]);
}

#[test]
fn pads_a_table_of_one_row_to_a_taller_array_formula() {
    // The R186 has one payment left: its last coupon of 5.25, and the principal.
    let mut book = Book::new("Notes");
    book.array(Array::Fixed, "A1", r#"_xll.GCH_CF("R186",DATE(2026,10,1))"#, &vec![vec![0.0; 5]; 10]);
    let folder = Folder::with_book(&book.formula("G1", "SUM(E1:E10)").bytes());
    recalc(&folder, &["--show", "Notes!G1"]).exits(0).prints(&["G1 = 105.25"]);
}

#[test]
fn replaces_a_file_only_when_told_and_never_the_input() {
    let book = calculator().bytes();
    let folder = Folder::with_book(&book);
    folder.write("out.xlsx", b"mine");
    recalc(&folder, &[]).exits(2).complains("--force");
    recalc(&folder, &["--force", "--set", "Nothing=1"]).exits(2);
    assert_eq!(folder.read("out.xlsx"), b"mine");
    recalc(&folder, &["--force"]).exits(0);
    assert_eq!(folder.cell("out.xlsx", "Bond", "B4"), 133.54709);

    for (output, complaint) in
        [("./book.xlsx", "is an input"), ("none/out.xlsx", "no folder"), ("out.csv", ".xlsx")]
    {
        folder.frn(&["recalc", "book.xlsx", "--force", "-o", output]).exits(2).complains(complaint);
    }
    assert_eq!(folder.read("book.xlsx"), book);
    assert_eq!(folder.names(), ["book.xlsx", "out.xlsx"]);
}
