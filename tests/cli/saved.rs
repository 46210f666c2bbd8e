//! The forms in which Excel saves a workbook, each written into a small file of our own.

use crate::support::archive::{self, FIRST_SHEET, WORKBOOK};
use crate::support::book::{Array, Book};
use crate::support::fincad::{self, PRICE};
use crate::support::{Folder, Run};

const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

fn show(book: &[u8], range: &str, settings: &[&str]) -> Run {
    Folder::with_book(book)
        .frn(&[&["recalc", "book.xlsx", "-o", "out.xlsx", "--show", range], settings].concat())
}

/// A workbook whose one sheet, `Notes`, has these rows.
fn with_rows(rows: &str) -> Vec<u8> {
    let book = Book::new("Notes").excel_bytes();
    archive::edited(&book, FIRST_SHEET, "<sheetData/>", &format!("<sheetData>{rows}</sheetData>"))
}

#[test]
fn macros_and_parts_that_calculation_does_not_need_come_through_untouched() {
    let book = Book::new("Notes").put("A1", 1).stored("B1", "A1*2", 2).excel_bytes();
    let macro_type = "application/vnd.ms-excel.sheet.macroEnabled.main+xml";
    let plain_type = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml";
    let book = archive::edited(&book, "[Content_Types].xml", plain_type, macro_type);
    let book = archive::with_part(&book, "xl/vbaProject.bin", "an illustrative macro");
    let extension = r#"<extLst><ext uri="x"><x14:workbookPr xmlns:x14="x"/></ext></extLst></workbook>"#;
    let book = archive::edited(&book, WORKBOOK, "</workbook>", extension);
    let book = archive::edited(&book, FIRST_SHEET, r#"ref="A1:B1""#, r#"ref="A1:HP1048576""#);
    let folder = Folder::new();
    folder.write("book.xlsm", &book);
    folder.frn(&["recalc", "book.xlsm", "-o", "out.xlsm", "--set", "Notes!A1=4"]).exits(0);
    let copy = folder.read("out.xlsm");
    assert_eq!(archive::part_names(&copy), archive::part_names(&book));
    for name in archive::part_names(&book) {
        let mut expected = archive::part(&book, &name);
        if name == FIRST_SHEET {
            expected = expected.replace("<v>1</v>", "<v>4</v>").replace("<v>2</v>", "<v>8</v>");
        }
        assert_eq!(archive::part(&copy, &name), expected, "{name}");
    }
}

#[test]
fn an_always_calculate_array_and_a_shared_formula_owned_by_a_later_cell() {
    let book = with_rows(
        r#"<row r="1"><c r="A1"><v>1</v></c><c r="B1"><f t="array" aca="1" ref="B1:B2" ca="1">A1:A2*2</f><v>2</v></c>
        <c r="C1"><f t="shared" si="0"/><v>3</v></c></row>
        <row r="2"><c r="A2"><v>2</v></c><c r="B2"><f ca="1"/><v>4</v></c>
        <c r="C2"><f t="shared" ref="C1:C2" si="0">A2+B2</f><v>6</v></c></row>"#,
    );
    let settings = ["--set=Notes!A1=5", "--set=Notes!A2=7"];
    show(&book, "Notes!A1:C2", &settings).exits(0).prints(&["5 10 15"]).prints(&["7 14 21"]);
}

#[test]
fn rows_and_cells_that_do_not_say_where_they_are() {
    let book = with_rows("<row><c><v>1</v></c><c><f>A1+A2+C1</f><v>1</v></c></row>");
    show(&book, "Notes!B1", &["--set=Notes!A2=2", "--set=Notes!C1=4"]).exits(0).prints(&["B1 = 7"]);
}

#[test]
fn a_data_table_or_a_lost_shared_formula_keeps_its_values() {
    let book = with_rows(
        r#"<row r="1"><c r="A1"><v>1</v></c><c r="C1"><f>A1*2</f><v>2</v></c><c r="E1"><f t="shared" si="4"/><v>9</v></c></row>
        <row r="2"><c r="B2"><v>5</v></c><c r="C2"><f t="dataTable" ref="C2:C3" dt2D="0" r1="A1"/><v>10</v></c></row>
        <row r="3"><c r="B3"><v>6</v></c><c r="C3"><v>12</v></c></row>"#,
    );
    show(&book, "Notes!C3", &["--set=Notes!B3=7"])
        .exits(1)
        .prints(&["C3 = 12"])
        .prints(&["Notes!C2:C3 stale", "TABLE"])
        .prints(&["Notes!E1", "formula is missing"]);
}

#[test]
fn a_linked_workbooks_names_and_an_add_in_workbooks_calls() {
    let mut book = fincad::book();
    book.stored("A1", "[1]!Rate+[1]Curves!Own", 1).stored(
        "A2",
        &fincad::price("0").replace("_xll.", "[1]!"),
        1,
    );
    let book = book.stored("A3", "[1]Gone!A1", 8).excel_bytes();
    let link = r#"<externalLink><externalBook><sheetNames><sheetName val="Curves"/></sheetNames><definedNames>
        <definedName name="Rate" refersTo="='Curves'!$A$1"/><definedName name="Own" refersTo="='Curves'!$A$1" sheetId="0"/>
        </definedNames><sheetDataSet><sheetData sheetId="0"><row r="1"><cell r="A1"><v>0.5</v></cell></row></sheetData>
        </sheetDataSet></externalBook></externalLink>"#;
    let book = archive::with_part(&book, "xl/link.xml", link);
    let related =
        format!(r#"<Relationship Id="link" Type="{RELATIONSHIPS}/externalLink" Target="link.xml"/></Rel"#);
    let book = archive::edited(&book, "xl/_rels/workbook.xml.rels", "</Rel", &related);
    let listed = r#"</sheets><externalReferences><externalReference r:id="link"/></externalReferences>"#;
    show(&archive::edited(&book, WORKBOOK, "</sheets>", listed), "Notes!A2", &[])
        .exits(1)
        .prints(&[&format!("A2 = {}", &PRICE.to_string()[..9])])
        .prints(&["Notes!A3 kept", "the file does not hold"])
        .prints(&["3 formulas, 0 error cells, 1 kept."]);
}

#[test]
fn a_sheet_called_sheet1_and_sums_across_sheets() {
    let mut book = Book::new("sheet1");
    book.put("A1", 1)
        .formula("B1", "A1+SUM(sheet1:Last!A1)")
        .on("Middle")
        .put("A1", 2)
        .on("Last")
        .put("A1", 4);
    show(&book.on("After").put("A1", 8).bytes(), "sheet1!B1", &[]).exits(0).prints(&["B1 = 8"]);
}

#[test]
fn a_table_by_its_columns_and_through_indirect() {
    let mut book = Book::new("Notes");
    book.worksheet().add_table(0, 0, 2, 1, &rust_xlsxwriter::Table::new().set_name("Deals")).unwrap();
    book.put("A2", 1)
        .put("A3", 2)
        .formula("B2", "Deals[[#This Row],[Column1]]*10")
        .put("D2", "Deals[Column2]");
    book.formula("D1", "SUM(Deals[Column1])+SUM(INDIRECT(D2))");
    show(&book.bytes(), "Notes!D1", &[]).exits(0).prints(&["D1 = 13"]);
}

#[test]
fn subtotals_leave_out_other_subtotals_and_hidden_rows() {
    let mut book = Book::new("Notes");
    book.put("A1", 1).put("A2", 2).formula("A3", "SUBTOTAL(9,A1:A2)").put("A4", 4);
    book.formula("B1", "SUBTOTAL(9,A1:A4)")
        .formula("C1", "SUBTOTAL(109,A1:A4)")
        .worksheet()
        .set_row_hidden(1)
        .unwrap();
    show(&book.bytes(), "Notes!B1:C1", &[]).exits(0).prints(&["7 5"]);
}

#[test]
fn a_spill_does_not_grow_into_merged_cells() {
    let mut book = Book::new("Notes");
    book.array(Array::Spilled, "A1", "_xlfn.SEQUENCE(2)", &[vec![0.0]]);
    book.worksheet().merge_range(1, 0, 1, 1, "", &Default::default()).unwrap();
    show(&book.bytes(), "Notes!A1", &[]).exits(1).prints(&["Notes!A1 #SPILL!"]);
}

#[test]
fn a_result_that_xml_cannot_hold_is_escaped_and_read_back() {
    let book = Book::new("Notes")
        .formula("A1", r#"" <"&_xlfn.UNICHAR(1)&"_x0041_""#)
        .formula("A2", "FV(-3,0.5,1)")
        .bytes();
    let folder = Folder::with_book(&archive::edited(&book, WORKBOOK, r#" fullCalcOnLoad="1""#, ""));
    let stored = archive::part(&folder.read("book.xlsx"), FIRST_SHEET).replace("<v>0</v>", "");
    folder.write("book.xlsx", &archive::with_part(&folder.read("book.xlsx"), FIRST_SHEET, &stored));
    folder.frn(&["recalc", "book.xlsx", "-o", "out.xlsx"]).exits(1).prints(&["Notes!A2 #NUM!"]);
    let sheet = archive::part(&folder.read("out.xlsx"), FIRST_SHEET);
    assert!(sheet.contains("> &lt;_x0001__x005F_x0041_<"), "{sheet}");
    folder.frn(&["recalc", "out.xlsx", "--show", "Notes!A2"]).prints(&["2 formulas, 1 error cell."]);
}
