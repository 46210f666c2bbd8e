//! Risk by bucket and curve, and then by line.

use anyhow::Result;
use rust_xlsxwriter::{ChartSolidFill, ChartType, Workbook};

use super::by_line::ByLine;
use super::charts::{self, COLOURS, MOST_CHARTS, in_currency};
use super::page::{Column, Page, Paper, RED, Style, sum_cell, width_for};
use crate::Value;
use crate::cli::display::counted;
use crate::cli::value::totals::Total;
use crate::cli::value::valuation::Risk;

const METHOD: &str = "Each figure is the change in value when continuously compounded zero rates rise by 1 bp around its \
    bucket, with fixings and spreads held. The buckets add up to a parallel shift. REAL is the linkers' real yield. \
    Spread risk is the change when every yield or spread rises by 1 bp.";

pub fn write(pack: &mut Workbook, risk: &Risk) -> Result<()> {
    by_bucket(pack, risk)?;
    let (headings, totals) = (risk.buckets.headings(), risk.totals_by(|currency, _| currency));
    ByLine {
        name: "Risk by line",
        headings,
        first_figure: Risk::FIRST_FIGURE,
        style: Style::Whole,
        rows: &risk.rows,
        totals,
    }
    .write(pack)
}

fn by_bucket(pack: &mut Workbook, risk: &Risk) -> Result<()> {
    let (totals, by_curve) =
        (risk.totals_by(|currency, _| currency), risk.totals_by(|currency, curve| (currency, curve)));
    let headings = risk.buckets.headings();
    let headings = &headings[Risk::FIRST_FIGURE..headings.len() - 1];
    let width = width_for(by_curve.values().flat_map(Total::sums).flatten()) - 4;
    let widths: Vec<u16> = [18].into_iter().chain(headings.iter().map(|_| width)).collect();
    let mut page = Page::new(pack, "Risk", Paper::Landscape, &widths, 0)?;
    page.title("Risk by bucket")?;
    page.paragraph(METHOD)?;
    let cells = |label: &str, total: &Total| -> Vec<Value> {
        [total.label(label).into()].into_iter().chain(total.sums().map(sum_cell)).collect()
    };
    for (index, (&currency, total)) in totals.iter().enumerate() {
        if (1..=MOST_CHARTS).contains(&index) {
            page.start_new_page()?;
        }
        let title = in_currency("Change in value for a rise of 1 bp", currency);
        page.section(&title)?;
        if total.left_out > 0 {
            page.banner(
                &format!(
                    "This leaves out {}. The sheet Risk by line says why.",
                    counted(total.left_out, "line")
                ),
                RED,
            )?;
        }
        let (sheet, top, last) = (page.name(), page.next_row(), risk.buckets.labels.len() as u16);
        page.table(
            [Column::new("Curve", Style::Text)]
                .into_iter()
                .chain(headings.iter().map(|heading| Column::new(heading, Style::Whole))),
        )?;
        let mut chart = charts::new(ChartType::ColumnStacked, &title, "#,##0");
        let curves = by_curve.range((currency, "")..).take_while(|((other, _), _)| *other == currency);
        for (((_, curve), total), &colour) in
            curves.filter(|(_, total)| total.left_out < total.lines).zip(COLOURS.iter().cycle())
        {
            let row = page.next_row();
            page.row(&cells(curve, total))?;
            chart
                .add_series()
                .set_name((sheet.as_str(), row, 0))
                .set_categories((sheet.as_str(), top, 1, top, last))
                .set_values((sheet.as_str(), row, 1, row, last))
                .set_format(ChartSolidFill::new().set_color(colour))
                .set_gap(60);
        }
        page.total_row(&cells("Total", total))?;
        if index < MOST_CHARTS && total.left_out < total.lines {
            page.chart(chart)?;
        }
    }
    Ok(())
}
