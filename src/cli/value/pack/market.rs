//! The curves and fixings, as they were read.

use std::collections::BTreeMap;

use anyhow::Result;
use rust_xlsxwriter::{Chart, ChartEmptyCells, ChartLine, ChartLineDashType, ChartType, Workbook};

use super::charts::{self, COLOURS};
use super::page::{Column, Page, Paper, Style};
use crate::Value;
use crate::cli::value::valuation::{DAYS_OF_FIXINGS, Valuation};
use crate::sheet::portfolio::{MarketSeries, Unit};
use crate::time::Date;

/// A date, and as many series as fit across a page.
const WIDTHS: [u16; 6] = [14, 18, 18, 18, 18, 18];
const SERIES_ACROSS: usize = WIDTHS.len() - 1;

pub fn curves(pack: &mut Workbook, valuation: &Valuation) -> Result<()> {
    if valuation.curves.is_empty() {
        return Ok(());
    }
    let earlier =
        valuation.earlier.as_ref().map(|earlier| (earlier.date, &earlier.curves, ChartLineDashType::Dash));
    let dates: Vec<_> =
        [(valuation.date, &valuation.curves, ChartLineDashType::Solid)].into_iter().chain(earlier).collect();
    let rows = dates.iter().flat_map(|(_, curves, _)| *curves).map(|curve| curve.points.len()).sum();
    let mut page = Page::new(pack, "Curves", Paper::Portrait, &WIDTHS, rows)?;
    page.title("Curves")?;
    // The chart takes each date's first table.
    let is_charted = |curve: &MarketSeries| curve.unit == Unit::Rate;
    let has_chart = valuation.curves.iter().take(SERIES_ACROSS).any(is_charted);
    let room = has_chart.then(|| page.leave_room_for_chart()).transpose()?;
    let (mut chart, mut lowest) =
        (charts::new(ChartType::ScatterStraight, "Zero rates, each on its own basis", "0.0%"), f64::INFINITY);
    for (date, curves, dashes) in dates {
        page.section(&format!("On {date}"))?;
        for (index, group) in curves.chunks(SERIES_ACROSS).enumerate() {
            let (first, last) = table(&mut page, group)?;
            for ((column, curve), colour) in
                (1..).zip(group).zip(COLOURS).filter(|((_, curve), _)| index == 0 && is_charted(curve))
            {
                lowest = curve.points.iter().map(|&(_, rate)| rate).fold(lowest, f64::min);
                chart
                    .add_series()
                    .set_name(&format!("{} on {date}", curve.name))
                    .set_categories((page.name().as_str(), first, 0, last, 0))
                    .set_values((page.name().as_str(), first, column, last, column))
                    .set_format(ChartLine::new().set_color(colour).set_width(1.5).set_dash_type(dashes));
            }
        }
    }
    set_axes(&mut chart, valuation, lowest);
    room.map_or(Ok(()), |room| page.place_chart(room, chart))
}

/// The axes start at the first date and just under the lowest rate, and not at zero.
fn set_axes(chart: &mut Chart, valuation: &Valuation, lowest: f64) {
    let start = valuation.earlier.as_ref().map_or(valuation.date, |earlier| earlier.date);
    chart.x_axis().set_num_format("mmm yyyy").set_min(start.serial());
    chart.y_axis().set_min((lowest * 100.0).floor() / 100.0);
    chart.show_empty_cells_as(ChartEmptyCells::Connected);
}

pub fn fixings(pack: &mut Workbook, valuation: &Valuation) -> Result<()> {
    if valuation.fixings.is_empty() {
        return Ok(());
    }
    let rows = valuation.fixings.iter().map(|history| history.points.len()).sum();
    let mut page = Page::new(pack, "Fixings", Paper::Portrait, &WIDTHS, rows)?;
    page.title("Fixings")?;
    page.paragraph(&format!("Those from {DAYS_OF_FIXINGS} days before the earliest valuation date are listed. CPI is dated on its month's first day."))?;
    if valuation.fixings.len() <= SERIES_ACROSS {
        page.repeat_next_row()?;
    }
    valuation.fixings.chunks(SERIES_ACROSS).try_for_each(|group| table(&mut page, group).map(drop))
}

/// Writes a row for each date that any series has, and returns the first row and the last.
fn table(page: &mut Page, group: &[MarketSeries]) -> Result<(u32, u32)> {
    let mut rows: BTreeMap<Date, Vec<Value>> = BTreeMap::new();
    for (column, series) in (1..).zip(group) {
        for &(date, figure) in &series.points {
            let row = rows.entry(date).or_insert_with(|| vec![Value::Empty; group.len() + 1]);
            (row[0], row[column]) = (date.into(), figure.into());
        }
    }
    let column = |series: &MarketSeries| {
        let style = match series.unit {
            Unit::Rate => Style::Percent,
            Unit::DiscountFactor => Style::Factor,
            Unit::IndexLevel => Style::Cents,
        };
        Column::new(&series.name, style)
    };
    page.table([Column::new("Date", Style::Date)].into_iter().chain(group.iter().map(column)))?;
    let first = page.next_row();
    rows.values().try_for_each(|row| page.row(row))?;
    let last = page.next_row() - 1;
    page.gap();
    Ok((first, last))
}
