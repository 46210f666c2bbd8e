//! Our prices against the second source's, the largest difference first.

use anyhow::Result;
use rust_xlsxwriter::{ChartPoint, ChartSolidFill, ChartType, Workbook};

use super::charts;
use super::page::{Column, NAVY, Page, Paper, RED, Style, width_for};
use crate::Value;
use crate::cli::display::{self, TABLE_DIGITS, counted};
use crate::cli::value::line::ValuedLine;
use crate::cli::value::valuation::Valuation;
use crate::sheet::portfolio::Figure;

const LINES_CHARTED: usize = 25;
const COLUMNS: [(&str, Style); 8] = [
    ("Id", Style::Text),
    ("Type", Style::Text),
    ("Our clean price", Style::Price),
    ("Their clean price", Style::Price),
    ("Difference per 100", Style::Price),
    ("Difference in value", Style::Cents),
    ("Difference (bp)", Style::Cents),
    ("Result", Style::Text),
];
const CHARTED_COLUMN: u16 = 6;

pub fn write(pack: &mut Workbook, valuation: &Valuation) -> Result<()> {
    let size = |line: &ValuedLine| line.number(Figure::DifferenceInBasisPoints).map(f64::abs);
    let mut lines: Vec<&ValuedLine> = valuation.lines.iter().filter(|line| size(line).is_some()).collect();
    if lines.is_empty() {
        return Ok(());
    }
    lines.sort_by(|one, other| size(other).unwrap_or_default().total_cmp(&size(one).unwrap_or_default()));
    let widths =
        [16, 21, 11, 12, 12, width_for(lines.iter().filter_map(|line| line.value_of_difference())), 12, 10];
    let mut page = Page::new(pack, "Price test", Paper::Portrait, &widths, lines.len())?;
    page.title("Price test")?;
    page.paragraph(&format!(
        "Each difference is ours less theirs. One passes if it is within {} bp of yield or spread. Of {}, {} had no second price to test.",
        display::number(valuation.tolerance, TABLE_DIGITS),
        counted(valuation.lines.len(), "line"),
        valuation.lines.len() - lines.len(),
    ))?;
    let room = page.leave_room_for_chart()?;
    page.list(COLUMNS.map(|(heading, style)| Column::new(heading, style)), lines.len())?;
    let (sheet, first) = (page.name(), page.next_row());
    let passes = |line: &ValuedLine| line.is_within(valuation.tolerance) == Some(true);
    for line in &lines {
        let cells = cells(line, passes(line));
        if passes(line) { page.row(&cells) } else { page.marked_row(&cells, cells.len() - 1, RED) }?;
    }

    let charted = &lines[..lines.len().min(LINES_CHARTED)];
    let point = |line: &&ValuedLine| {
        ChartPoint::new().set_format(ChartSolidFill::new().set_color(if passes(line) { NAVY } else { RED }))
    };
    let (mut chart, last) = (
        charts::new(ChartType::Column, "The largest differences, in basis points", "General"),
        first + charted.len() as u32 - 1,
    );
    chart.legend().set_hidden();
    chart
        .add_series()
        .set_categories((sheet.as_str(), first, 0, last, 0))
        .set_values((sheet.as_str(), first, CHARTED_COLUMN, last, CHARTED_COLUMN))
        .set_points(&charted.iter().map(point).collect::<Vec<_>>())
        .set_gap(60);
    page.place_chart(room, chart)
}

fn cells(line: &ValuedLine, passes: bool) -> [Value; 8] {
    let number = |figure| line.number(figure).unwrap_or_default();
    [
        line[Figure::Id].clone(),
        line[Figure::Type].clone(),
        number(Figure::Clean).into(),
        (number(Figure::Clean) - number(Figure::PriceDifference)).into(),
        number(Figure::PriceDifference).into(),
        line.value_of_difference().unwrap_or_default().into(),
        number(Figure::DifferenceInBasisPoints).into(),
        if passes { "Within" } else { "Outside" }.into(),
    ]
}
