//! What is wrong with each line, and the checks that gather those faults for the sign-off.

use anyhow::Result;

use super::inputs::InputTable;
use super::results::{change_column, risk_column, today, value_column};
use crate::layout::Kind::Text;
use crate::layout::{Place, Sheet, quoted, style, trimmed};

pub struct Check {
    pub name: &'static str,
    /// The defined name of the cell that says what breaks it.
    pub cell: &'static str,
    pub rule: &'static str,
    /// Formulas for what breaks the rule. Each gives text or a column of it, which is empty where all is well.
    pub findings: Vec<String>,
}

/// The columns of the Line checks sheet, after the line's id.
const FAULTS: [&str; 5] = ["Unvalued", "Stale", "Outside tolerance", "Warning", "No risk"];

fn when(test: &str, finding: &str) -> String {
    format!(r#"IF({test},{finding},"")"#)
}

/// A column of the Line checks sheet, counted from the ids at zero.
fn line_column(index: usize) -> String {
    format!("_xlfn.ANCHORARRAY('Line checks'!${}$8)", char::from(b'B' + index as u8))
}

fn ids(table: &str) -> String {
    trimmed(&format!("INDEX({table},0,1)"))
}

/// Why each line's mark is stale. A date decides if there is one, and otherwise the previous mark does.
fn stale() -> String {
    let row_in = |table| format!("MATCH({},{},0)", value_column("Id"), ids(table));
    let mark = |table, row| {
        Vec::from_iter((2..=5).map(|column| format!("INDEX({table},{row},{column})"))).join(r#"&"|"&"#)
    };
    let (mark, previous) = (mark("Marks", "_xlpm.now"), mark("PreviousMarks", "_xlpm.before"));
    let unmoved = when(
        &format!("IFERROR({mark}={previous},FALSE)"),
        &quoted("The mark has no date, and is the same as at the previous valuation."),
    );
    let age = "(_xll.CAL_ADVANCE(ValuationDate,0)-INT(_xlpm.dated))";
    let old = when(
        &format!("({age}>MarkAge*1)+({age}<0)"),
        r#""The mark is dated "&TEXT(_xlpm.dated,"d mmm yyyy")&".""#,
    );
    format!(
        r#"_xlfn.LET(_xlpm.now,{},_xlpm.before,{},_xlpm.dated,IFERROR(INDEX(MarksAndDates,_xlpm.now,7)&"",""),IF(_xlpm.dated="",{unmoved},IFERROR({},"The mark's date, or the age allowed, cannot be read.")))"#,
        row_in("Marks"),
        row_in("PreviousMarks"),
        old.replace("_xlpm.dated", "INDEX(MarksAndDates,_xlpm.now,7)*1"),
    )
}

pub fn by_line() -> Result<Sheet> {
    let subtitle = "The workings behind the Sign-off and Exceptions sheets. There is nothing to type here.";
    let mut sheet = Sheet::new("Line checks", "Each line's checks", subtitle, &[14, 26, 26, 26, 26, 26])?;
    let [id, total, difference, problem] = ["Id", "Total", "Difference bp", "Problem"].map(value_column);
    let gap = format!(
        r#""Our yield or spread is "&FIXED(ABS({difference}),2)&" bp "&IF({difference}>0,"above","below")&" the second source's.""#
    );
    let beyond = format!(
        "IF(ISNUMBER({difference}),{},\"\")",
        when(&format!("ABS({difference})>ToleranceBp*1"), &gap)
    );
    let formulas = [
        format!(r#"IF({id}="","Line "&_xlfn.SEQUENCE(ROWS({id})),{id})"#),
        when(&format!("NOT(ISNUMBER({total}))"), &problem),
        stale(),
        beyond,
        when(&format!("ISNUMBER({total})"), &problem),
        when(&format!("ISNUMBER({total})*NOT(ISNUMBER({}))", risk_column("Total")), &risk_column("Problem")),
    ];
    sheet.note("B5:G6", "A line passes a check where its cell is empty.")?;
    for (index, (heading, formula)) in ["Id"].into_iter().chain(FAULTS).zip(formulas).enumerate() {
        let top = Place::parse("B7")?.right(index);
        sheet.worksheet.set_column_format(top.column, &Text.format())?;
        sheet.put(top, heading, &style::band(Text))?;
        sheet.array_formula(top.down(1), &formula, &Text.format())?;
    }
    sheet.print_columns(FAULTS.len() + 1)?;
    sheet.keep_headings(7)?;
    Ok(sheet)
}

pub fn exceptions() -> Result<Sheet> {
    let subtitle = "Each line of the holdings that fails a check, and why.";
    let mut sheet = Sheet::new("Exceptions", "Exceptions", subtitle, &[14, 24, 110])?;
    let faults = || (1..).zip(FAULTS).map(|(index, name)| (line_column(index), name));
    let joined = |parts: Vec<String>| parts.join("&");
    let names = joined(
        faults()
            .map(|(column, name)| when(&format!(r#"{column}<>"""#), &quoted(&format!("{name}. "))))
            .collect(),
    );
    let reasons = format!("TRIM({})", Vec::from_iter(faults().map(|(column, _)| column)).join(r#"&" "&"#));
    let list = format!(
        r#"_xlfn._xlws.FILTER(CHOOSE({{1,2,3}},{},TRIM({names}),{reasons}),{reasons}<>"","None")"#,
        line_column(0)
    );
    let words = (
        "Lines to look at",
        "The Sign-off sheet names any stray row, and any line whose change in value is not explained.",
    );
    sheet.spill_under(
        "B4",
        words,
        "Exceptions",
        &list,
        &[("Id", Text), ("Exception", Text), ("Reason", Text)],
    )?;
    sheet.worksheet.set_column_format(3, &Text.format().set_text_wrap())?;
    // A row does not grow to fit what spills into it.
    (8..108).try_for_each(|row| sheet.two_lines(row))?;
    sheet.keep_headings(7)?;
    Ok(sheet)
}

/// The ids of the lines with one of [`FAULTS`].
fn lines_with(fault: &str) -> String {
    let index = 1 + FAULTS.iter().position(|&name| name == fault).expect("it is one of the faults");
    when(&format!(r#"{}<>"""#, line_column(index)), &line_column(0))
}

fn strays(inputs: &[InputTable]) -> Vec<String> {
    let under = inputs.iter().map(|InputTable { name, sheet }| {
        let first_cells = format!(r#"_xlfn.TEXTJOIN(" ",TRUE,OFFSET({name},ROWS({name}),0,20,1))"#);
        let words = quoted(&format!(" under the table on {}", sheet.worksheet.name()));
        when(&sheet.has_stray_rows(), &format!(r#"IF({first_cells}="","a row",{first_cells})&{words}"#))
    });
    // A line that has been sold keeps its mark, for the change in value.
    let (marked, known) = (ids("Marks"), change_column("Id"));
    let known = format!("IF(ISERROR(INDEX(LineChanges,1,1)),{},{known})", value_column("Id"));
    let is_stray = format!(r#"(ROW(Marks)>MIN(ROW(Marks)))*({marked}<>"")*ISNA(MATCH({marked},{known},0))"#);
    under.chain([when(&is_stray, &format!(r#"{marked}&" has a mark and no holding""#))]).collect()
}

pub fn all(inputs: &[InputTable]) -> Result<[Check; 7]> {
    let unset =
        |limit| when(&format!("NOT(ISNUMBER({limit}))"), &quoted(&format!("{limit} is not a number")));
    let failed = |table: &str, rest: &str| {
        format!("IF(ISERROR(INDEX({table},1,1)),_xll.FRN_WHY(INDEX({table},1,1)),{rest})")
    };
    let heading = format!(
        r#"_xlfn.LET(_xlpm.said,{},IF(ISNUMBER(SEARCH("its column is ignored",_xlpm.said)),_xlpm.said,""))"#,
        today().and(&[("columns", "\"id\"")]).check("PORT_VALUE")?
    );
    let unexplained = when(&format!("NOT(ISNUMBER({}))", change_column("Total")), &change_column("Id"));
    let currency = value_column("Currency");
    Ok([
        Check {
            name: "Valued",
            cell: "UnvaluedLines",
            rule: "Every line has a value.",
            findings: vec![failed("LineValues", &lines_with("Unvalued"))],
        },
        Check {
            name: "Nothing stray",
            cell: "StrayLines",
            rule: "Nothing lies under a table, and every mark has its holding.",
            findings: strays(inputs),
        },
        Check {
            name: "Marks fresh",
            cell: "StaleLines",
            rule: "A dated mark is within the age allowed. An undated one has moved since the previous valuation.",
            findings: vec![lines_with("Stale")],
        },
        Check {
            name: "Within tolerance",
            cell: "LinesOutsideTolerance",
            rule: "Each mark is within the tolerance of the second source's, where it gives one.",
            findings: vec![unset("ToleranceBp"), lines_with("Outside tolerance")],
        },
        Check {
            name: "No warnings",
            cell: "WarnedLines",
            rule: "No line has a warning, and every heading is known.",
            findings: vec![lines_with("Warning"), heading],
        },
        Check {
            name: "Risk and change",
            cell: "UnexplainedLines",
            rule: "Every line has its risk, and its change in value.",
            findings: vec![lines_with("No risk"), failed("LineChanges", &unexplained)],
        },
        Check {
            name: "One currency",
            cell: "ForeignLines",
            rule: "Every line is in the first line's currency, since nothing is converted.",
            findings: vec![when(&format!("{currency}<>INDEX({currency},1)"), &line_column(0))],
        },
    ])
}
