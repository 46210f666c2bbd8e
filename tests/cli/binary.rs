//! `frn reconcile`, on .xls and .xlsb workbooks that store FINCAD's published figures.

use crate::refusals::run_capped;
use crate::support::archive;
use crate::support::binary::tokens::{Constant, FORMATS, Format, Tokens};
use crate::support::binary::{
    ADD_INS, ALL_SHEETS, BinaryBook, DELETED_SHEET, LINK, LINKED_SHEET, MARKET, NOTES, OWN_BOOK,
    compound_file, record, substream,
};
use crate::support::book::serial;
use crate::support::fincad::{self, CURVE, PRICE};
use crate::support::{Folder, Run};

const BY_NAME: u16 = 255;
const IF: u16 = 1;
const SUM: u16 = 4;
const CHOOSE: u16 = 100;

const PLUS: u8 = 0x03;
const MINUS: u8 = 0x04;
const TIMES: u8 = 0x05;
const POWER: u8 = 0x07;
const JOIN: u8 = 0x08;
const EQUALS: u8 = 0x0B;
const INTERSECTION: u8 = 0x0F;
const UNION: u8 = 0x10;
const NEGATIVE: u8 = 0x13;
const PERCENT: u8 = 0x14;
const BRACKETS: u8 = 0x15;
const OMITTED: u8 = 0x16;

const NOT_AVAILABLE: u8 = 0x2A;

/// A workbook open at `Notes`, with Example 3's curve on `Market data`.
fn book(format: Format) -> BinaryBook {
    let mut book = BinaryBook::new(format);
    book.on("Market data");
    for (row, (date, factor)) in (1..).zip(CURVE) {
        book.number(&format!("A{row}"), serial(date)).number(&format!("B{row}"), factor);
    }
    book.on("Notes");
    book
}

/// The call that prices Example 3's note.
fn call(name: Tokens, curve: &Tokens, margin: &Tokens) -> Tokens {
    let terms = [39143, 39143, 39874, 3, 1, 1, 100, 2, 1, 2, 1, 0, 0, 0].map(f64::from);
    let terms = name.numbers(&terms).numbers(&[0.002, 1.0, 3.0, 0.0, 1.0]);
    terms.then(curve).then(curve).then(margin).numbers(&[0.0, 3.0]).call(BY_NAME, 25)
}

fn curve(format: Format) -> Tokens {
    Tokens::new(format).cells_in(MARKET, "$A$1:$B$20")
}

/// That call through an XLL. It gives `PRICE` at no margin, and 100 at 0.2%.
fn price(format: Format, margin: Tokens) -> Tokens {
    call(Tokens::new(format).external_name(ADD_INS, 1), &curve(format), &margin)
}

fn number(format: Format, number: f64) -> Tokens {
    Tokens::new(format).numbers(&[number])
}

/// A folder with a workbook whose name does not say its format.
fn folder(bytes: &[u8]) -> Folder {
    let folder = Folder::new();
    folder.write("book", bytes);
    folder
}

fn reconcile(book: &BinaryBook) -> Run {
    folder(&book.bytes()).frn(&["reconcile", "book"])
}

#[track_caller]
fn all_agree(book: &BinaryBook, formulas: usize) -> Run {
    reconcile(book).exits(0).prints(&[&format!(": {formulas} agree, 0 break, 0 unchecked")])
}

#[track_caller]
fn is_refused(bytes: &[u8], complaint: &str) {
    let run = run_capped(&folder(bytes), &["reconcile", "book"]).exits(2).complains(complaint);
    assert_eq!(run.stderr.contains("damaged"), complaint.contains("damaged"), "{}", run.stderr);
}

#[test]
fn a_call_of_an_xll_an_xla_or_a_macro_is_reconciled() {
    for format in FORMATS {
        let (new, mut book) = (|| Tokens::new(format), book(format));
        book.name("aaFRN3_DM_p", None, &new());
        let names = [new().external_name(ADD_INS, 1), new().external_name(LINK, 1), new().name(1)];
        for (row, name) in (1..).zip(names) {
            book.formula(&format!("A{row}"), &call(name, &curve(format), &number(format, 0.0)), PRICE);
        }
        all_agree(&book, 3);
        book.formula("C7", &price(format, number(format, 0.002)), 100.25);
        reconcile(&book).exits(1).prints(&["Notes!C7 aaFRN3_DM_p 100.25 100 -0.25"]);
    }
}

#[test]
fn an_array_formula_is_compared_cell_by_cell() {
    for format in FORMATS {
        let dates = ["2003-04-30", "2010-01-01", "2000-01-01"].map(serial);
        let call = Tokens::new(format).external_name(ADD_INS, 2).numbers(&dates);
        let call = call.numbers(&[9.0, 2.0, 2.0, 1.0, 0.0, serial("2003-01-01"), 3.0]).call(BY_NAME, 11);
        let mut stored = fincad::resets().concat();
        all_agree(book(format).array("B2:E6", &call, &stored), 1).prints(&["aaFRN_tables 1 1 0 0 20"]);

        // A fixed range may cut a table short, but a dynamic array is as large as its result.
        all_agree(book(format).array("B2:E3", &call, &stored), 1);
        if format == Format::Xlsb {
            let mut book = book(format);
            reconcile(book.append([0, 49], &[&[1, 0, 0, 0]]).array("B2:E3", &call, &stored))
                .exits(1)
                .prints(&["1 break"]);
        }

        stored[16] = 2.0;
        reconcile(book(format).array("B2:E6", &call, &stored))
            .exits(1)
            .prints(&["Notes!B6 aaFRN_tables 2 1 -1"]);
    }
}

#[test]
fn each_cell_of_a_shared_formula_reads_its_own_inputs() {
    for format in FORMATS {
        for opening in [&[0x4C][..], &[0x5A, NOTES, 0]] {
            let mut book = book(format);
            book.number("A1", 0.002).number("B1", 0.0).number("A2", 0.0).number("B2", 0.002);
            let margin = book.tokens().offset(opening, -2, -2);
            all_agree(book.shared("C3:D4", &price(format, margin), &[100.0, PRICE, PRICE, 100.0]), 4);
        }
    }
}

#[test]
fn a_curve_may_be_an_array_constant() {
    for format in FORMATS {
        let elements = CURVE.map(|(date, factor)| [serial(date), factor].map(Constant::Number)).concat();
        let curve = Tokens::new(format).array(2, &elements);
        // In .xls, so many elements run on into a CONTINUE record, which starts in the middle of one.
        let margin = Tokens::new(format).array(20, &[Constant::Number(0.000_002); 1_000]).call(SUM, 1);
        let call = call(Tokens::new(format).external_name(ADD_INS, 1), &curve, &margin);
        all_agree(book(format).formula("A1", &call, 100.0), 1);
    }
}

#[test]
fn names_keep_their_scopes_and_offsets() {
    for format in FORMATS {
        let (new, mut book) = (|| Tokens::new(format), book(format));
        book.name("Margin", None, &number(format, 0.002)).name("Margin", Some(0), &number(format, 0.0));
        book.name("Margin", Some(2), &number(format, 0.002));
        book.name("Above", None, &new().offset(&[0x3A, NOTES, 0], -1, -1)).number("B4", 0.002);
        book.name("Par", None, &price(format, number(format, 0.002)));
        book.formula("A1", &price(format, new().name(1)), 100.0);
        book.formula("A2", &price(format, new().name(2)), PRICE);
        book.formula("A3", &price(format, new().external_name(OWN_BOOK, 3)), 100.0);
        book.formula("C5", &price(format, new().name(4)), 100.0).formula("A6", &new().name(5), 100.0);
        all_agree(&book, 5);
    }
}

#[test]
fn a_table_reference_in_xlsb_is_followed() {
    let (format, mut book) = (Format::Xlsb, book(Format::Xlsb));
    // Table 7 is D1:E4, with a row of headings and a row of totals.
    book.table = record(format, 343, &[&[0, 3, 3, 4, 0, 7, 1, 1].map(u32::to_le_bytes).concat()]);
    book.on("Market data").number("E2", 0.0).number("E3", 0.002).number("E4", 0.5).on("Notes");
    let second_column = |rows: u8| {
        Tokens::new(format).raw(&[0x18, 0x19, MARKET, 0, rows << 2 | 1, 0, 7, 0, 0, 0, 1, 0, 1, 0])
    };
    book.formula("A1", &price(format, second_column(0).call(SUM, 1)), 100.0);
    all_agree(book.shared("A2:A3", &price(format, second_column(0x10)), &[PRICE, 100.0]), 3);
}

#[test]
fn a_linked_cell_that_the_file_lacks_is_unchecked() {
    for format in FORMATS {
        let one = |cells: &str, stored| {
            let margin = Tokens::new(format).cells_in(LINKED_SHEET, cells).call(SUM, 1);
            reconcile(book(format).linked("B2", 0.002).formula("A1", &price(format, margin), stored))
        };
        one("$B$2", 100.0).exits(0);
        one("$B$2", 99.0).exits(1).prints(&["1 break"]);
        one("$B$2:$B$9", 100.0).exits(0);
        for (cells, stored, missing) in
            [("$B$1", PRICE, "B1"), ("$C$1:$C$9", PRICE, "C1"), ("$B$2:$B$9", 99.0, "B3")]
        {
            let reason = format!("'[1]My spreads'!{missing}, which the file does not hold");
            one(cells, stored).exits(1).prints(&["Notes!A1", &reason]).prints(&["0 break, 1 unchecked"]);
        }
    }
}

#[test]
fn a_name_in_a_linked_workbook_is_followed() {
    for format in FORMATS {
        let mut book = book(format);
        book.formula("A1", &price(format, Tokens::new(format).external_name(LINK, 2)), 100.0)
            .linked("B1", 0.0);
        reconcile(&book).exits(1).prints(&["'[1]My spreads'!B2, which the file does not hold"]);
        all_agree(book.linked("B2", 0.002), 1);
    }
}

/// Requires that each cell equals its value, by a formula that reaches the right margin only if it does.
#[track_caller]
fn cells_hold(book: &mut BinaryBook, expected: &[(&str, Tokens)]) {
    let format = book.format;
    for (row, (cell, value)) in (1..).zip(expected) {
        let margin = book.tokens().cells(cell).then(value).raw(&[EQUALS]).numbers(&[0.002]).raw(&[TIMES]);
        book.formula(&format!("Z{row}"), &price(format, margin), 100.0);
    }
    all_agree(book, expected.len());
}

#[test]
fn each_kind_of_stored_value_is_read() {
    for format in FORMATS {
        let (new, mut book) = (|| Tokens::new(format), book(format));
        // The RK forms of [MS-XLS] 2.5.217: an integer or the top of a double, each also in hundredths.
        let packed = [-7 << 2 | 2, 1_234 << 2 | 3, 0x3FF8_0000, 0x3FF8_0001].map(i32::to_le_bytes);
        for (row, bits) in (1..).zip(packed) {
            book.cell(&format!("A{row}"), [0x027E, 2], &bits);
        }
        book.cell("A5", [0x0204, 6], &format.text("€ bond")).cell("A6", [0x0205, 4], &[1, 0]);
        book.formula_with("A7", &new().text("ZA"), Constant::Text("ZA"));
        book.formula_with("A8", &new().raw(&[0x1D, 1]), Constant::Boolean(true));
        // Two cells in a run: in one record in .xls, and the second without its column in .xlsb.
        match format {
            Format::Xls => {
                book.cell("A9", [0x00BD, 0], &[&packed[0][..], &[0, 0], &packed[1], &[1, 0]].concat())
            }
            Format::Xlsb => book.cell("A9", [0, 2], &packed[0]).append([0, 13], &[&[0; 4], &packed[1]]),
        };
        let numbers = [("A1", -7.0), ("A2", 12.34), ("A3", 1.5), ("A4", 0.015), ("A9", -7.0), ("B9", 12.34)];
        let mut expected = numbers.map(|(cell, value)| (cell, number(format, value))).to_vec();
        expected.extend([("A5", new().text("€ bond")), ("A7", new().text("ZA"))]);
        expected.extend(["A6", "A8"].map(|cell| (cell, new().raw(&[0x1D, 1]))));
        cells_hold(&mut book, &expected);
    }
}

#[test]
fn shared_texts_may_be_rich_and_split_between_records() {
    for format in FORMATS {
        let mut book = book(format);
        book.strings = match format {
            // The first has a run of formatting and a phonetic guide. The second turns to two-byte characters.
            Format::Xls => [
                record(
                    format,
                    0x00FC,
                    &[&[3, 0, 0, 0, 3, 0, 0, 0], &[4, 0, 0x0C, 1, 0, 2, 0, 0, 0], b"Bold", &[9; 3]],
                ),
                record(format, 0x003C, &[&[9; 3], &[5, 0, 0], b"Rand"]),
                record(format, 0x003C, &[&format.characters("€")]),
                record(format, 0x003C, &[&format.text("Last")]),
            ]
            .concat(),
            Format::Xlsb => ["Bold", "Rand€", "Last"]
                .map(|text| record(format, 19, &[&[1], &format.text(text), &[0; 4]]))
                .concat(),
        };
        let cells = [("A1", "Bold"), ("A2", "Rand€"), ("A3", "Last")];
        for (index, (cell, _)) in (0_u32..).zip(cells) {
            book.cell(cell, [0x00FD, 7], &index.to_le_bytes());
        }
        cells_hold(&mut book, &cells.map(|(cell, text)| (cell, Tokens::new(format).text(text))));
    }
}

#[test]
fn the_numbers_of_a_chart_on_a_sheet_are_not_its_cells() {
    let mut book = book(Format::Xls);
    book.number("A1", 1.0).sheets[0]
        .extend(substream(0x20, &BinaryBook::new(Format::Xls).number("A1", 2.0).sheets[0]));
    cells_hold(book.number("A2", 3.0), &[("A1", number(Format::Xls, 1.0)), ("A2", number(Format::Xls, 3.0))]);
}

/// Tokens, with the text that an .xlsx file has for them.
fn texts(format: Format) -> Vec<(Tokens, &'static str)> {
    let new = || Tokens::new(format);
    let [last_row, last_column] = if format == Format::Xls { ["65536", "IV"] } else { ["1048576", "XFD"] };
    let mixed = [
        Constant::Number(-1.5),
        Constant::Text("é\""),
        Constant::Boolean(true),
        Constant::Error(NOT_AVAILABLE),
    ];
    // Excel caches the intersection's one range in the extra data, before the array constant.
    let mut cached = new().raw(&[0x26, 0, 0, 0, 0, 0, 0]);
    cached.extra = [1, 0, 0, 0, 0].map(|number| format.index(number)).concat();
    vec![
        (new().numbers(&[1.0, 2.0, 3.0]).raw(&[TIMES, PLUS, BRACKETS, PERCENT]), "(1+2*3)%"),
        (new().numbers(&[1.0, 2.0]).raw(&[PLUS]).numbers(&[3.0, 4.0]).raw(&[MINUS, TIMES]), "(1+2)*(3-4)"),
        (new().numbers(&[1.0, 2.0, 3.0]).raw(&[MINUS, MINUS]), "1-(2-3)"),
        (new().numbers(&[2.0, 2.0]).raw(&[NEGATIVE, POWER, NEGATIVE]), "-(2^-2)"),
        (new().numbers(&[1e-12, 1e25]).raw(&[PLUS, 0x1E, 1, 1, PLUS]), "1E-12+1E+25+257"),
        (new().text("a \"b\"").text("€").raw(&[JOIN]), r#""a ""b"""&"€""#),
        (
            new().cells("$A1").cells("B$2:$C$3").raw(&[UNION]).cells("D4").call(SUM, 2),
            "SUM(($A1,B$2:$C$3),D4)",
        ),
        (
            new().cells(&format!("A$1:B${last_row}")).cells(&format!("$A2:${last_column}3")).call(SUM, 2),
            "SUM(A:B,2:3)",
        ),
        (new().cells_in(ALL_SHEETS, "A1").raw(&[0x19, 0x10, 0, 0]), "SUM('Notes:Market data'!A1)"),
        (new().cells_in(NOTES, "A1").cells_in(DELETED_SHEET, "A1").raw(&[PLUS]), "Notes!A1+#REF!"),
        (new().cells_in(LINKED_SHEET, "$A$1:$A$2"), "'[1]My spreads'!$A$1:$A$2"),
        (
            cached.cells("A1:B2").cells("B2:C3").raw(&[INTERSECTION]).array(2, &mixed).raw(&[TIMES]),
            r#"A1:B2 B2:C3*{-1.5,"é""";TRUE,#N/A}"#,
        ),
        (new().raw(&[0x1D, 1, 0x19, 2, 0, 0, OMITTED, 0x19, 8, 0, 0, OMITTED]).call(IF, 3), "IF(TRUE,,)"),
        (
            new().numbers(&[1.0]).raw(&[0x19, 4, 1, 0, 4, 0, 9, 0, 0x41, 19, 0]).call(CHOOSE, 2),
            "CHOOSE(1,PI())",
        ),
        (
            new().cells("A1:B2").raw(&[0x19, 0x40, 0, 1]).cells("C1:C2").raw(&[0x41, 165, 0]),
            "MMULT(A1:B2,C1:C2)",
        ),
        (new().external_name(ADD_INS, 3).numbers(&[1.0, 2.0]).call(BY_NAME, 3), "EDATE(1,2)"),
        (new().name(1).raw(&[OMITTED]).name(2).call(BY_NAME, 1).call(BY_NAME, 3), "IFERROR(,_xlfn.SHEETS())"),
    ]
}

#[test]
fn both_formats_give_the_text_of_an_xlsx_file() {
    for format in FORMATS {
        let (mut book, cases) = (BinaryBook::new(format), texts(format));
        let placeholder = book.tokens().raw(&[0x1C, 0x1D]);
        book.name("_xlfn.IFERROR", None, &placeholder).name("_xlfn.SHEETS", None, &placeholder);
        for (row, (tokens, _)) in (1..).zip(&cases) {
            let call = book.tokens().external_name(ADD_INS, 2).then(tokens).call(BY_NAME, 2);
            book.formula_with(&format!("H{row}"), &call, Constant::Error(NOT_AVAILABLE));
        }
        let folder = folder(&book.bytes());
        folder.frn(&["reconcile", "book", "--report", "report.xlsx"]).exits(1);
        let unchecked = folder.sheet("report.xlsx", "Unchecked");
        let shown =
            unchecked.used_cells().map(|(_, _, cell)| cell.to_string()).filter(|it| it.starts_with('='));
        let expected: Vec<_> = cases.iter().map(|(_, text)| format!("=_xll.aaFRN_tables({text})")).collect();
        assert_eq!(shown.collect::<Vec<_>>(), expected, "{format:?}");
    }
}

#[test]
fn a_formula_that_cannot_be_decoded_spoils_only_its_own_cell() {
    for format in FORMATS {
        let (new, mut book) = (|| Tokens::new(format), book(format));
        book.name("Broken", None, &new().raw(&[0xFE])).name("Unused", None, &new().raw(&[PLUS]));
        let faulty = [
            price(format, new().raw(&[0xFE])),
            new(),
            new().raw(&[0x1F, 0]),
            new().numbers(&[1.0]).raw(&[PLUS]),
            new().numbers(&[1.0, 2.0]),
            new().call(999, 0),
            new().external_name(99, 1),
            new().raw(&[0x60; 15]),
            new().pointer("Z99"),
            new().name(1),
        ];
        for (row, tokens) in (1..).zip(&faulty) {
            book.formula(&format!("A{row}"), tokens, 0.002);
        }
        // A cell of a what-if data table calls nothing, and an undecoded cell's stored value still serves.
        book.formula("B1", &new().raw(&[0x02, 0, 0, 0, 0]), 1.0).formula(
            "B2",
            &price(format, new().cells("A1")),
            100.0,
        );
        let run = reconcile(&book).exits(1).prints(&["1 agree, 0 break, 10 unchecked"]);
        let run = run.prints(&["Notes!A1 aaFRN3_DM_p, unknown"]);
        (1..=10).fold(run, |run, row| run.prints(&[&format!("Notes!A{row} "), "cannot be decoded"]));
    }
}

#[test]
fn the_limits_on_a_formula_hold() {
    for format in FORMATS {
        let (good, mut book) = (price(format, number(format, 0.002)), book(format));
        book.formula("A1", &good.clone().raw(&[0x1E, 0, 0, PLUS].repeat(300)), 100.0);
        book.formula("A2", &good.clone().raw(&[BRACKETS; 7_000]), 100.0).formula("A3", &good, 100.0);
        let run = run_capped(&folder(&book.bytes()), &["reconcile", "book"]).exits(1).prints(&["1 agree"]);
        run.prints(&["Notes!A1", "limit of 256 levels"]).prints(&["Notes!A2", "limit of 72 deep"]);
    }
}

#[test]
fn a_workbook_with_no_call_is_said_to_have_none() {
    for format in FORMATS {
        reconcile(book(format).formula("A1", &number(format, 1.0), 1.0)).exits(2).prints(&["No call"]);
    }
}

#[test]
fn manual_calculation_and_rounded_values_are_noted() {
    for format in FORMATS {
        let mut book = book(format);
        let run = all_agree(book.formula("A1", &price(format, number(format, 0.0)), PRICE), 1);
        assert!(!run.stdout.contains("is set to"));
        book.settings = book.record([0x000E, 157], &[&[0; 26]]);
        if format == Format::Xls {
            book.append([0x000D, 0], &[&[0, 0]]);
        }
        all_agree(&book, 1).prints(&["manual calculation"]).prints(&["precision as displayed"]);
    }
}

#[test]
fn a_sound_file_that_cannot_be_used_is_refused_for_its_true_cause() {
    for format in FORMATS {
        let mut book = book(format);
        book.settings = book.record([0x0022, 153], &[&[1, 0, 0, 0]]);
        is_refused(&book.bytes(), "1904");
    }
    let mut book = book(Format::Xls);
    book.settings = record(Format::Xls, 0x002F, &[&[1, 0]]);
    is_refused(&book.bytes(), "encrypted");
    is_refused(&compound_file("Book", &record(Format::Xls, 0x0809, &[&[0, 5, 5, 0]])), "Excel 95 or earlier");
    is_refused(&record(Format::Xls, 0x0409, &[&[0, 0, 0x10, 0, 0, 0]]), "Excel 95 or earlier");
    is_refused(&compound_file("WordDocument", &[0; 64]), "not an Excel workbook");
}

#[test]
fn a_damaged_file_is_refused() {
    let stream = book(Format::Xls).xls_stream();
    for length in [0, 30, stream.len() - 10] {
        is_refused(&compound_file("Workbook", &stream[..length]), "damaged");
    }
    let xlsb = book(Format::Xlsb).bytes();
    is_refused(&archive::with_part(&xlsb, "xl/first.bin", ""), "damaged");
    is_refused(&archive::copy_without(&xlsb, "xl/first.bin").finish().unwrap().into_inner(), "damaged");
    for format in FORMATS {
        is_refused(&book(format).cell("A1", [0x00FD, 7], &[9, 0, 0, 0]).bytes(), "damaged");
        is_refused(&book(format).cell("A1", [0x0203, 5], &[0; 3]).bytes(), "damaged");
    }
}

/// The workbook with the records of its first sheet repeated.
fn repeated(book: &mut BinaryBook, times: usize) -> Vec<u8> {
    book.sheets[0] = book.sheets[0].repeat(times);
    book.bytes()
}

#[test]
fn too_many_cells_are_refused_within_512_mib() {
    for format in FORMATS {
        let mut book = BinaryBook::new(format);
        match format {
            Format::Xls => book.append([0x00BD, 0], &[&[0; 6 + 6 * 250]]),
            Format::Xlsb => (0..250).fold(&mut book, |book, _| book.append([0, 15], &[&[0; 5]])),
        };
        is_refused(&repeated(&mut book, 20_001), "limit of 5 million cells");
    }
}

#[test]
fn formulas_whose_text_passes_the_unpacked_limit_are_refused_within_512_mib() {
    for format in FORMATS {
        let mut book = BinaryBook::new(format);
        let names = (0..250).fold(book.tokens(), |tokens, _| tokens.name(1)).call(SUM, 250);
        book.name(&"x".repeat(255), None, &number(format, 1.0)).formula("A1", &names, 250.0);
        is_refused(&repeated(&mut book, 5_000), "limit of 256 MiB");
    }
}

#[test]
fn a_long_text_in_many_cells_is_held_once() {
    for format in FORMATS {
        let mut book = book(format);
        let header = vec![0; if format == Format::Xls { 8 } else { 1 }];
        book.strings = book.record([0x00FC, 19], &[&header, &format.text(&"x".repeat(8_000))]);
        for row in 1..=65_000 {
            book.cell(&format!("B{row}"), [0x00FD, 7], &[0; 4]);
        }
        book.formula("A1", &price(format, number(format, 0.0)), PRICE);
        run_capped(&folder(&book.bytes()), &["reconcile", "book"]).exits(0);
    }
}

#[test]
fn neither_format_is_recalculated() {
    for format in FORMATS {
        folder(&book(format).bytes())
            .frn(&["recalc", "-o", "out.xlsx", "book"])
            .exits(2)
            .complains("only .xlsx");
    }
}
