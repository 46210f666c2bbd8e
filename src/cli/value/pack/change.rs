//! The change in value by cause, and then by line.

use anyhow::Result;
use rust_xlsxwriter::{ChartDataLabel, ChartSolidFill, ChartType, Workbook};

use super::by_line::ByLine;
use super::charts::{self, MOST_CHARTS, in_currency};
use super::page::{Column, NAVY, Page, Paper, RED, Style, sum_cell};
use crate::cli::display::counted;
use crate::cli::value::totals::Total;
use crate::cli::value::valuation::Earlier;
use crate::sheet::portfolio::CHANGE_HEADINGS;
use crate::time::Date;

/// In the order of PORT_PNL's figures, between its two totals.
const STEPS: [(&str, &str); 6] = [
    ("Time", "Interest earned and the pull to par, on the earlier market."),
    ("Fixings", "Rates set above or below the earlier forward rates."),
    ("Curve", "The move in the curves, with yields and spreads held."),
    ("Spread", "The move in each line's own yield or spread."),
    ("Trading", "Purchases less sales, at today's prices."),
    ("Cash paid out", "Coupons and principal that the holder received."),
];

pub fn write(pack: &mut Workbook, earlier: &Earlier, today: Date) -> Result<()> {
    let totals = earlier.totals();
    let mut page = Page::new(pack, "Change in value", Paper::Portrait, &[22, 23, 62], 0)?;
    page.title(&format!("Change in value from {} to {today}", earlier.date))?;
    page.paragraph(
        "The market moves one piece at a time, in this order, on the earlier nominal. Nothing is left over.",
    )?;
    for (index, (currency, total)) in totals.iter().enumerate() {
        if (1..=MOST_CHARTS).contains(&index) {
            page.start_new_page()?;
        }
        let title = in_currency("Change in value by cause", currency);
        page.section(&title)?;
        let first = steps(&mut page, total, [earlier.date, today])?;
        if index < MOST_CHARTS && total.left_out < total.lines {
            let (mut chart, sheet, last) = (
                charts::new(ChartType::Column, &title, "#,##0"),
                page.name(),
                first + STEPS.len() as u32 - 1,
            );
            chart.legend().set_hidden();
            chart
                .add_series()
                .set_categories((sheet.as_str(), first, 0, last, 0))
                .set_values((sheet.as_str(), first, 1, last, 1))
                .set_format(ChartSolidFill::new().set_color(NAVY))
                .set_data_label(ChartDataLabel::new().show_value().set_num_format("#,##0"))
                .set_gap(60);
            page.chart(chart)?;
        }
    }
    let headings = CHANGE_HEADINGS.map(String::from).into();
    ByLine {
        name: "Change by line",
        headings,
        first_figure: 1,
        style: Style::Cents,
        rows: &earlier.changes,
        totals,
    }
    .write(pack)
}

/// Writes a column that adds up from the earlier total to today's, and returns the row of its first step.
fn steps(page: &mut Page, total: &Total, [before, today]: [Date; 2]) -> Result<u32> {
    if total.left_out > 0 {
        page.banner(
            &format!(
                "This leaves out {}. The sheet Change by line says why.",
                counted(total.left_out, "line")
            ),
            RED,
        )?;
    }
    page.table([
        Column::new("", Style::Text),
        Column::new("Amount", Style::Cents),
        Column::new("What it is", Style::Text),
    ])?;
    page.total_row(&[format!("Total on {before}").into(), sum_cell(total.sum(0))])?;
    let first = page.next_row();
    for (column, (name, meaning)) in (1..).zip(STEPS) {
        let is_cash = column == STEPS.len();
        page.row(&[
            name.into(),
            sum_cell(total.sum(column).map(|sum| if is_cash { 0.0 - sum } else { sum })),
            meaning.into(),
        ])?;
    }
    page.total_row(&[format!("Total on {today}").into(), sum_cell(total.sum(STEPS.len() + 1))])?;
    Ok(first)
}
