//! Formulas that the engine, left to itself, calculates otherwise than Excel.
//!
//! The expected values follow from the small table below by Excel's rules.

use calamine::{Data, DataType};

use crate::support::archive::{self, FIRST_SHEET, WORKBOOK};
use crate::support::book::{Array, Book};
use crate::support::fincad::{self, PRICE};
use crate::support::{Folder, frn};

/// Ordinary formulas, and their values in row 3.
const ORDINARY: [(&str, f64); 60] = [
    // A function of one value, over a range.
    ("SUMPRODUCT(--ISNUMBER(A1:A4))", 4.0),
    ("SUMPRODUCT(ROUND(D1:D4,2))", 0.31),
    ("SUMPRODUCT(LEN(TRIM(C1:C4)))", 17.0),
    ("SUMPRODUCT(--(MONTH(B1:B4)=2))", 1.0),
    ("SUMPRODUCT(1/COUNTIF(C1:C4,C1:C4))", 3.0),
    ("SUMPRODUCT(--ISNUMBER(MATCH(A1:A4,{1,3},0)))", 2.0),
    ("SUM(SUMIF(A1:A4,{1,2},D1:D4))", 0.1445),
    ("SUMPRODUCT(ROW(A1:A4))", 10.0),
    // A range where one value is wanted gives its cell in line, and an array its first.
    ("Counts*2", 6.0),
    ("SUM(Counts*2)", 6.0),
    ("VLOOKUP(A:A,A1:D4,4,0)", 0.0825),
    ("IF(Counts>2,D1:D4,0)", 0.0825),
    ("{1,2,3}*2", 2.0),
    ("A1:A1+1", 2.0),
    // Fifteen digits.
    ("IF(1.1*A3=3.3,1,0)", 1.0),
    ("LEN(A1/10+0.2&\"\")", 3.0),
    ("INT(4.35*100)", 435.0),
    ("CEILING(0.07,0.01)", 0.07),
    ("CEILING(0.071,0.01)", 0.08),
    ("FLOOR(0.29,0.01)", 0.29),
    // A step that is not positive.
    ("FLOOR(-2.5,-2)", -2.0),
    ("CEILING(-2.5,-2)", -4.0),
    ("CEILING(2.5,0)", 0.0),
    ("IF(ISERROR(CEILING(2.5,-2)),1,0)", 1.0),
    // Blanks, text and errors.
    ("Z9", 0.0),
    ("LOOKUP(2.5,A1:A9,D1:D9)", 0.071),
    ("LOOKUP(2,1/(A1:A4<3),D1:D4)", 0.071),
    ("SUMPRODUCT(E1:E2,A1:A2)", 20.0),
    ("COUNTIF(D1:D4,\">7.2%\")", 3.0),
    ("EDATE(\"2026-01-31\",1)", 46081.0),
    ("WORKDAY(B1,1,B1+2)", 46056.0),
    ("IF(ISERROR(WORKDAY(B1,1,E3:E4)),1,0)", 1.0),
    ("IF(ISNA(SUMIF(A1:A4,\">1\",E1:E4)),1,0)", 1.0),
    ("SUMIFS(E1:E4,A1:A4,2)", 10.0),
    // Whole columns that are filled from and to different rows, or not at all.
    ("SUMPRODUCT(A:A*J:J)", 100.0),
    ("SUMPRODUCT(A:A,K:K)", 21.0),
    ("SUMPRODUCT(A:A*(L:L=\"\"))", 10.0),
    ("SUMPRODUCT(Whole*'It''s here'!A:A)", 43.0),
    ("SUM(_xlfn._xlws.FILTER(A:A,K:K>0))", 3.0),
    ("_xlfn.XLOOKUP(1,(A:A>1)*(K:K=0),D:D)", 0.071),
    // Whole columns and rows that are moved, picked or named.
    ("SUM(OFFSET(J:J,0,-9))", 10.0),
    ("SUM(OFFSET(OFFSET(J:J,0,1),0,-10,,1))", 10.0),
    ("SUM(OFFSET(J:J,0,-9,2))", 3.0),
    ("SUM(OFFSET('It''s here'!1:1,1,0))", 5.0),
    ("SUMPRODUCT(OFFSET(J:J,0,-9)*(K:K=0))", 7.0),
    ("SUMPRODUCT(A:A*(INDEX(J:K,0,1)=0))", 9.0),
    ("SUMIF(INDEX(J:K,,1),\"<>100\",A:A)", 9.0),
    ("_xlfn.LET(_xlpm.k,J:J,SUMPRODUCT(A:A*(_xlpm.k=0)))", 9.0),
    ("_xlfn.LET(_xlpm.k,J:J,_xlfn.LET(_xlpm.k,2,SUMPRODUCT(A:A*_xlpm.k)))", 20.0),
    ("_xlfn.LET(_xlpm.k,K:K,_xlfn.XLOOKUP(7,_xlpm.k,A:A)+SUMPRODUCT(A:A*J:J))", 103.0),
    // An array that picks cells is used whole or refused inside SUMPRODUCT. Outside, it gives one value.
    ("SUMPRODUCT(VLOOKUP(2,A1:E4,{1,5},0))", 12.0),
    ("IF(ISERROR(SUMPRODUCT(SUMIF(OFFSET(A1,{0,1,2},0),\">0\"))),1,0)", 1.0),
    ("SUMPRODUCT(OFFSET(A1,INDEX(A1:A4,2),0,A2:A2))", 7.0),
    ("VLOOKUP(2,A1:E4,{1,5},0)", 2.0),
    ("GCH_AIP(\"R186\",DATE(2005,8,26),VLOOKUP(0,{0,0,0.075},A1:A4,0))", 133.54709),
    // Names, and brackets that must survive.
    ("SUM(Growing)", 10.0),
    ("'It''s here'!Own", 43.0),
    ("SUMPRODUCT(A1:INDEX(Counts,3)*2)", 12.0),
    ("-(Counts^2)-(A1-A2)*(A1+A3)%", -8.96),
    ("LEN(\"a\"\"<&\"&A1)", 5.0),
];

/// Array formulas over rows 1 to 3, and their values.
const ARRAYS: [(&str, [f64; 3]); 9] = [
    ("ROUND(D1:D3,2)", [0.07, 0.07, 0.08]),
    ("DAY(EOMONTH(B1,A1:A3+0))", [28.0, 31.0, 30.0]),
    ("IF(ISERROR(E2:E4),-1,1)", [1.0, -1.0, 1.0]),
    ("VLOOKUP(4-A1:A3,A1:D4,4,0)", [0.0825, 0.071, 0.0735]),
    ("CHOOSE(A1:A3,7,D1:D3,9)", [7.0, 0.071, 9.0]),
    ("ROW()*10", [10.0, 20.0, 30.0]),
    ("SMALL(D1:D4,ROW(A1:A3))", [0.071, 0.0735, 0.0825]),
    ("SUM(IF(K:K>0,A:A,0))+A1:A3", [4.0, 5.0, 6.0]),
    ("Rounded", [0.07, 0.07, 0.08]),
];

fn book() -> Book {
    let mut book = fincad::book();
    let rows = [
        ("2026-01-31", "R186", 0.0735),
        ("2026-02-28", " R2030 ", 0.071),
        ("2026-03-31", "R213", 0.0825),
        ("2027-06-15", "R186", 0.09),
    ];
    for (row, (date, code, rate)) in (1..).zip(rows) {
        book.put(&format!("A{row}"), row).date(&format!("B{row}"), date);
        book.put(&format!("C{row}"), code).put(&format!("D{row}"), rate);
    }
    book.put("E1", "5").put("E2", 10).stored("E3", "NA()", "#N/A").put("E4", 4);
    book.put("J1", 100).put("K3", 7).name("Whole", "=Notes!$A:$A");
    book.name("Counts", "=Notes!$A$1:$A$4").name("Rounded", "=ROUND(Notes!$D$1:$D$3,2)");
    book.name("Growing", "=OFFSET(Notes!$A$1,0,0,COUNT(Notes!$A:$A),1)");
    book.on("It's here")
        .put("A1", 43)
        .put("D2", 5)
        .name("'It''s here'!Own", "='It''s here'!$A$1")
        .on("Notes");
    book
}

/// The cell in `row` of the column that the case numbered `index` has to itself.
fn place(index: usize, row: usize) -> String {
    format!("{}{row}", rust_xlsxwriter::utility::column_number_to_name(30 + index as u16))
}

/// The book with every case, each formula and stored value passed through `dress`.
fn cases(dress: impl Fn(&str) -> String, store: impl Fn(f64) -> f64) -> Vec<u8> {
    let mut book = book();
    for (index, (formula, value)) in ORDINARY.iter().enumerate() {
        book.stored(&place(index, 3), &dress(formula), store(*value));
    }
    for (index, (formula, values)) in (ORDINARY.len()..).zip(ARRAYS) {
        book.array(Array::Fixed, &place(index, 1), &dress(formula), &values.map(|it| vec![store(it)]));
    }
    book.bytes()
}

#[test]
fn recalc_gives_excels_values_and_keeps_the_formulas() {
    let before = cases(|formula| format!("({formula})"), |_| -7.0);
    let folder = Folder::with_book(&before);
    folder.frn(&["recalc", "book.xlsx", "-o", "out.xlsx"]).exits(1).prints(&["1 error cell"]);
    let check = |address: String, formula: &str, expected: f64| {
        let found = folder.cell("out.xlsx", "Notes", &address);
        assert!(found.as_f64().is_some_and(|it| (it - expected).abs() < 1e-12), "{formula} gives {found:?}");
    };
    for (index, (formula, value)) in ORDINARY.into_iter().enumerate() {
        check(place(index, 3), formula, value);
    }
    for (index, (formula, values)) in (ORDINARY.len()..).zip(ARRAYS) {
        (1..).zip(values).for_each(|(row, value)| check(place(index, row), formula, value));
    }
    let formulas = |bytes: &[u8]| {
        let part = archive::part(bytes, FIRST_SHEET);
        Vec::from_iter(part.split("</f>").filter_map(|it| Some(it.rsplit_once("<f")?.1.to_owned())))
    };
    let (before, after) = (formulas(&before), formulas(&folder.read("out.xlsx")));
    // One more is the table's own `NA()`.
    let count = ORDINARY.len() + ARRAYS.len() + 1;
    assert_eq!(after[..count], before[..count]);
}

#[test]
fn reconcile_gives_excels_values() {
    let book = cases(|formula| format!("({formula})+{}", fincad::price("0")), |value| value + PRICE);
    let count = ORDINARY.len() + ARRAYS.len();
    Folder::with_book(&book).frn(&["reconcile", "book.xlsx"]).exits(0).prints(&[&format!("{count} agree")]);
}

#[test]
fn a_table_inside_a_function_of_one_value_is_reconciled_cell_by_cell() {
    let (formula, mut resets) = (format!("ROUND({},2)", fincad::RESETS_CALL), fincad::resets());
    let mut book = Book::new("Notes");
    book.array(Array::Fixed, "A1", &formula, &resets);
    resets[2][3] += 1.0;
    let folder = Folder::with_book(&book.array(Array::Fixed, "A11", &formula, &resets).bytes());
    folder.frn(&["reconcile", "book.xlsx"]).exits(1).prints(&["1 agree, 1 break"]).prints(&["Notes!D13"]);
}

#[test]
fn an_ordinary_formula_does_not_spill() {
    let folder = Folder::with_book(&Book::new("Notes").formula("A1", fincad::RESETS_CALL).bytes());
    folder.frn(&["recalc", "book.xlsx", "-o", "out.xlsx"]).exits(0);
    assert_eq!(folder.cell("out.xlsx", "Notes", "A1"), 1.0);
    assert_eq!(folder.cell("out.xlsx", "Notes", "B1"), Data::Empty);
}

#[test]
fn a_shared_formula_is_adapted_for_each_of_its_cells() {
    let mut book = book();
    for row in 1..=3 {
        book.formula(&format!("G{row}"), &format!("{row}"));
    }
    let first = r#"<f t="shared" ref="G1:G3" si="0">Counts*10+SUMPRODUCT(ABS(-$A$1:A1))</f>"#;
    let rest = r#"<f t="shared" si="0"/>"#;
    let mut bytes = book.bytes();
    for (row, shared) in (1..).zip([first, rest, rest]) {
        bytes = archive::edited(&bytes, FIRST_SHEET, &format!("<f>{row}</f>"), shared);
    }
    let folder = Folder::with_book(&bytes);
    folder.frn(&["recalc", "book.xlsx", "-o", "out.xlsx"]).exits(1);
    assert_eq!(["G1", "G2", "G3"].map(|cell| folder.cell("out.xlsx", "Notes", cell)), [11.0, 23.0, 36.0]);
}

#[test]
fn eval_applies_a_function_to_each_value() {
    let run = frn(&["eval", "--format=csv", r#"UPPER({"a","b"})&ROUND({1.26;2.34},1)"#]);
    assert_eq!(run.exits(0).stdout, "A1.3,B1.3\nA2.3,B2.3\n");
}

#[test]
fn a_long_chain_of_operators_keeps_its_order() {
    let formula = format!("1000{}&\"x\"", "-2*3+1".repeat(124));
    assert_eq!(frn(&["eval", &formula]).exits(0).stdout, "380x\n");
}

#[test]
fn what_cannot_be_followed_is_refused() {
    let subtotal = format!("{}+SUBTOTAL(109,A1:A4)", fincad::price("0"));
    let folder = Folder::with_book(&book().stored("G1", &subtotal, PRICE + 10.0).bytes());
    folder.frn(&["reconcile", "book.xlsx"]).exits(1).prints(&["Notes!G1", "it calls SUBTOTAL"]);

    let recalc =
        |bytes: &[u8]| Folder::with_book(bytes).frn(&["recalc", "book.xlsx", "-o", "out.xlsx"]).exits(2);
    let as_displayed = r#"<calcPr fullPrecision="0" "#;
    recalc(&archive::edited(&book().bytes(), WORKBOOK, "<calcPr ", as_displayed))
        .complains("precision as displayed");
}
