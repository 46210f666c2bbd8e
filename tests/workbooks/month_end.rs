//! The month-end workbook, against `frn value` on the CSV files that fill it, and with each kind of bad line.

use std::path::Path;

use calamine::Data;

use crate::support::{MONTH_END, folder, frn, is_same_number, printed, recalc, rows_shown, stored_values};

const FINDINGS: [&str; 7] = [
    "UnvaluedLines",
    "StrayLines",
    "StaleLines",
    "LinesOutsideTolerance",
    "WarnedLines",
    "UnexplainedLines",
    "ForeignLines",
];

/// Another test holds the stored values to a fresh calculation, so this one needs none.
#[test]
fn it_stores_the_figures_that_the_csv_files_give_and_names_their_two_exceptions() {
    let value = |more: &str| {
        let files = "value --date 2026-11-30 --holdings holdings.csv --marks marks.csv --curves curves.csv \
                     --fixings jibar.csv --fixings zaronia.csv --fixings cpi.csv --compare broker.csv";
        let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/month-end");
        printed(frn().current_dir(examples).args(files.split(' ')).args(more.split(' ')), 1)
    };
    let stored = stored_values(&folder().join(MONTH_END));
    let cell =
        |sheet: &str, row, column| stored.get(&(sheet.to_owned(), row, column)).unwrap_or(&Data::Empty);
    let number = |sheet, row, column| cell(sheet, row, column).to_string().parse::<f64>().unwrap();

    let table = value("--format csv");
    let mut reader = csv::Reader::from_reader(table.as_bytes());
    let letters = |heading: &str| heading.to_lowercase().replace(['_', ' '], "");
    let column_of =
        |heading| (2..20).find(|&column| letters(&cell("Values", 7, column).to_string()) == letters(heading));
    let headings = reader.headers().unwrap().clone();
    let columns = Vec::from_iter(headings.iter().map(|heading| column_of(heading).unwrap()));
    let (mut lines, mut total) = (0, 0.0);
    for (row, record) in (8..).zip(reader.records()) {
        for ((text, &column), heading) in record.unwrap().iter().zip(&columns).zip(&headings) {
            match (cell("Values", row, column), letters(heading).as_str()) {
                (Data::Float(figure), name) => {
                    let expected: f64 = text.parse().unwrap();
                    let is_money = ["marketvalue", "coupondue", "total"].contains(&name);
                    let agrees = if is_money {
                        (figure - expected).abs() < 0.005
                    } else {
                        is_same_number(*figure, expected)
                    };
                    assert!(agrees, "row {row}, {heading}: {figure} is not {text}");
                    total += if name == "total" { expected } else { 0.0 };
                }
                // A problem names its table and row, which are not the file's.
                (problem, "problem") => assert_eq!(problem.to_string().is_empty(), text.is_empty()),
                (other, _) => assert_eq!(other.to_string(), text, "row {row}, {heading}"),
            }
        }
        lines += 1;
    }
    assert!(lines > 50 && number("Sign-off", 16, 7) == f64::from(lines));

    // The sign-off's total, the sum of the types, and the steps from the previous total.
    let sum = |rows: std::ops::RangeInclusive<usize>, column| {
        rows.map(|row| number("Summary", row, column)).sum::<f64>()
    };
    for figure in [number("Sign-off", 21, 7), sum(5..=14, 3), sum(5..=11, 9)] {
        assert!((figure - total).abs() < 0.005, "{figure} is not {total}");
    }
    let summary = value(
        "--before 2026-10-30 --holdings-before holdings-october.csv --marks-before october.csv --curves-before curves-october.csv",
    );
    let summary = summary.replace(',', "");
    for row in 5..=11 {
        let figure = format!("{:.2}", number("Summary", row, 9).abs());
        assert!(
            summary.contains(&figure),
            "{} is {figure}, which is not in {summary}",
            cell("Summary", row, 8)
        );
    }

    let findings = Vec::from_iter((7..=13).map(|row| cell("Sign-off", row, 6).to_string()));
    assert_eq!(findings, ["", "", "", "RAIL30", "PROP28", "", ""]);
    assert_eq!(cell("Sign-off", 21, 3), "no");
}

/// The address of a cell in the row of a sheet that has an id in column B.
fn beside(sheet: &str, id: &str, column: char) -> String {
    let stored = stored_values(&folder().join(MONTH_END));
    let ((_, row, _), _) =
        stored.iter().find(|((name, _, at), value)| name == sheet && *at == 2 && *value == id).unwrap();
    format!("'{sheet}'!{column}{row}")
}

#[test]
fn it_is_ready_once_its_exceptions_are_mended_and_takes_a_five_hundredth_line() {
    let mut settings = vec![
        format!("{}=", beside("Marks", "RAIL30", 'G')),
        format!("{}=fallback note", beside("Holdings", "PROP28", 'C')),
        format!("{}=2026-11-27", beside("Marks", "R2030", 'H')),
    ];
    let last = "Holdings!B507=LAST; Holdings!C507=bill; Holdings!D507=1000000; Holdings!F507=2027-11-30; \
                Holdings!O507=ZARONIA; Marks!B507=LAST; Marks!E507=93";
    settings.extend(last.split("; ").map(str::to_owned));
    let names = ["ReadyToSign", "Exceptions", "LineValues"];
    let printed = printed(&mut recalc(MONTH_END, &settings, &names), 0);
    assert_eq!(
        names[..2].iter().map(|name| rows_shown(&printed, name).concat()).collect::<Vec<_>>(),
        ["yes", "None"]
    );
    let line = rows_shown(&printed, "LineValues").pop().unwrap();
    assert!(line.starts_with("LAST") && line.contains(" 930000 "), "{line}");
}

#[test]
fn each_kind_of_bad_line_fails_its_check_and_is_named() {
    let settings = [
        format!("{}=", beside("Marks", "R213", 'C')),
        "Holdings!B508=R2039".to_owned(),
        "Marks!B100=R2O35".to_owned(),
        format!("{}=2026-11-26", beside("Marks", "R2030", 'H')),
        format!("{}=", beside("Marks", "BNKA29", 'H')),
        format!("{}=8", beside("Marks", "BNKA29", 'C')),
        format!("{}=8", beside("Previous marks", "BNKA29", 'C')),
        format!("{}=", beside("Marks", "BNKA29", 'G')),
        format!("{}=80", beside("Marks", "R209", 'G')),
    ];
    let names = [&FINDINGS[..], &["CheckResults", "ReadyToSign", "TotalValue", "Exceptions"]].concat();
    let printed = printed(&mut recalc(MONTH_END, &settings, &names), 1);
    let shown = |name| rows_shown(&printed, name).join("\n");
    let stray = "R2039 under the table on Holdings, R2O35 has a mark and no holding";
    assert_eq!(FINDINGS.map(shown), ["R213", stray, "R2030, BNKA29", "R209, RAIL30", "PROP28", "R213", ""]);
    assert_eq!(shown("CheckResults"), "FAIL\n".repeat(6) + "pass");
    assert_eq!(["ReadyToSign", "TotalValue"].map(shown), ["no", "#N/A"]);
    for reason in
        ["dated 26 Nov 2026", "has no mark", "same as at the previous", "bp below the second source's"]
    {
        assert!(shown("Exceptions").contains(reason), "{}", shown("Exceptions"));
    }
}
