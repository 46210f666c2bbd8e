//! The book's totals by type, by bucket and by cause, with charts.

use anyhow::Result;

use super::results::{BUCKETS, CAUSES, RANDS, change_column, risk_column, total, value_column};
use crate::books::charts::{self, Axis};
use crate::layout::Kind::{Amount, Text};
use crate::layout::{Kind, Place, Sheet, style};

const TYPES: [&str; 10] = [
    "bond",
    "linker",
    "bill",
    "ncd",
    "jibar note",
    "money-market note",
    "fallback note",
    "overnight note",
    "frb",
    "floating note",
];

/// A named column of sums beside their labels. The last is the one that the others lead to.
fn sums(
    sheet: &mut Sheet,
    address: &str,
    (title, name): (&str, &str),
    kind: Kind,
    rows: &[(&str, String)],
) -> Result<()> {
    let top = Place::parse(address)?;
    sheet.put(top, title, &style::band(Text))?;
    sheet.put(top.right(1), "Rands", &style::band(kind))?;
    for (row, (label, figures)) in (1..).zip(rows) {
        let (at, look) = (top.down(row), if row == rows.len() { style::key } else { style::ruled });
        sheet.put(at, *label, &look(Text.format()))?;
        sheet.array_formula(at.right(1), &total(figures), &look(kind.format()))?;
    }
    sheet.name_result(name, top.down(1), top.down(rows.len()).right(1));
    Ok(())
}

pub fn sheet() -> Result<Sheet> {
    let subtitle =
        "A total is an error while any line in it is, or while the lines are in several currencies.";
    let mut sheet = Sheet::new(
        "Summary",
        "Value, risk and the change in value",
        subtitle,
        &[23, 20, 2, 27, 14, 2, 25, 20],
    )?;
    let (kind, value) = (value_column("Type"), value_column("Total"));
    let by_type = TYPES.map(|name| (name, format!(r#"IF({kind}="{name}",{value},0)"#)));
    sums(
        &mut sheet,
        "B4",
        ("Value by type", "ValueByType"),
        RANDS,
        &[&by_type[..], &[("Total", value)]].concat(),
    )?;

    let curve = risk_column("Curve");
    let on = |test: &str, heading| format!(r#"({curve}{test}"REAL")*{}"#, risk_column(heading));
    let by_bucket = BUCKETS.map(|bucket| (bucket, on("<>", bucket)));
    let totals =
        [("Linkers, to real yields", on("=", "Total")), ("Total without linkers", on("<>", "Total"))];
    sums(
        &mut sheet,
        "E4",
        ("Risk to a rise of 1 bp", "RiskByBucket"),
        Amount(0),
        &[&by_bucket[..], &totals].concat(),
    )?;

    let mut steps = vec![("Previous total", change_column("Total before"))];
    steps.extend(CAUSES.map(|cause| (cause, change_column(cause))));
    steps.extend([
        ("Less cash received", format!("-{}", change_column("Cash"))),
        ("Total", change_column("Total")),
    ]);
    sums(&mut sheet, "H4", ("Change in value", "ChangeInValue"), RANDS, &steps)?;

    for (address, shift, title, labels, cells, format) in [
        ("B19", 0, "Risk by bucket, in rands for 1 bp", "Summary!$E$5:$E$15", "Summary!$F$5:$F$15", "#,##0"),
        (
            "E19",
            160,
            "Change in value, in millions of rands",
            "Summary!$H$6:$H$11",
            "Summary!$I$6:$I$11",
            "#,##0.0,,",
        ),
    ] {
        let (at, chart) =
            (Place::parse(address)?, charts::columns(title, labels, Axis { cells, format }, (480, 280)));
        sheet.worksheet.insert_chart_with_offset(at.row, at.column, &chart, shift, 0)?;
    }
    sheet.worksheet.set_print_fit_to_pages(1, 1);
    Ok(sheet)
}
