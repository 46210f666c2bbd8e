//! Each line's value, and the totals by type.

use anyhow::Result;
use rust_xlsxwriter::Workbook;

use super::page::{Column, Page, Paper, RED, Style, sum_cell, width_for};
use crate::Value;
use crate::cli::value::line::ValuedLine;
use crate::cli::value::totals::Total;
use crate::cli::value::valuation::{AMOUNTS, Valuation};
use crate::sheet::portfolio::Figure;

const BASIS_POINTS: f64 = 1e4;

pub fn write(pack: &mut Workbook, valuation: &Valuation) -> Result<()> {
    let lines = &valuation.lines;
    let amount =
        |figure| (figure, Style::Cents, width_for(lines.iter().filter_map(|line| line.number(figure))));
    let has_cents =
        lines.iter().filter_map(|line| line.number(Figure::Nominal)).any(|nominal| nominal.fract() != 0.0);
    let nominal = match amount(Figure::Nominal) {
        (figure, _, width) if !has_cents => (figure, Style::Whole, width - 3),
        with_cents => with_cents,
    };
    let has_currencies = lines.iter().any(|line| !line.text(Figure::Currency).is_empty());
    let mut layout = vec![
        (Figure::Id, Style::Text, 14),
        (Figure::Type, Style::Text, 19),
        (Figure::Currency, Style::Text, 11),
        nominal,
        (Figure::Yield, Style::Percent, 9),
        (Figure::Spread, Style::Cents, 9),
        (Figure::Clean, Style::Price, 11),
        (Figure::Accrued, Style::Price, 10),
        (Figure::AllIn, Style::Price, 11),
        amount(Figure::MarketValue),
        amount(Figure::CouponDue),
        amount(Figure::Total),
        (Figure::ModifiedDuration, Style::Cents, 10),
        (Figure::SpreadDuration, Style::Cents, 10),
        (Figure::Problem, Style::Text, 12),
    ];
    layout.retain(|&(figure, ..)| has_currencies || figure != Figure::Currency);
    let widths: Vec<u16> = layout.iter().map(|&(.., width)| width).collect();
    let mut page = Page::new(pack, "Holdings", Paper::Landscape, &widths, lines.len())?;
    page.title(&format!("Holdings on {}", valuation.date))?;
    page.paragraph("Prices are per 100. A coupon due is ex but not yet paid, and is part of the total. The exceptions give each flag's reason.")?;
    page.list(layout.iter().map(|&(figure, style, _)| Column::new(heading(figure), style)), lines.len())?;
    for line in lines {
        let cells: Vec<Value> =
            layout.iter().map(|&(figure, ..)| cell(line, figure, valuation.tolerance)).collect();
        if flag(line, valuation.tolerance).is_empty() {
            page.row(&cells)
        } else {
            page.marked_row(&cells, cells.len() - 1, RED)
        }?;
    }

    let cells = |label: &str, kind: &str, currency: &str, total: &Total| -> Vec<Value> {
        let cell = |figure| match (figure, AMOUNTS.iter().position(|&amount| amount == figure)) {
            (_, Some(column)) => sum_cell(total.sum(column)),
            (Figure::Id, _) => total.label(label).into(),
            (Figure::Type, _) => kind.into(),
            (Figure::Currency, _) => currency.into(),
            _ => Value::Empty,
        };
        layout.iter().map(|&(figure, ..)| cell(figure)).collect()
    };
    page.section("Totals by type")?;
    for ((currency, kind), total) in
        &valuation.totals_by(|line| (line.text(Figure::Currency), line.text(Figure::Type)))
    {
        page.row(&cells("Subtotal", kind, currency, total))?;
    }
    valuation
        .totals()
        .iter()
        .try_for_each(|(currency, total)| page.total_row(&cells("Total", "", currency, total)))
}

fn heading(figure: Figure) -> String {
    match figure {
        Figure::Spread => "Spread (bp)".into(),
        Figure::Problem => "Flag".into(),
        figure => figure.heading(),
    }
}

fn cell(line: &ValuedLine, figure: Figure, tolerance: f64) -> Value {
    match (figure, line.number(figure)) {
        (Figure::Spread, Some(spread)) => (spread * BASIS_POINTS).into(),
        (Figure::Problem, _) => flag(line, tolerance).into(),
        _ => line[figure].clone(),
    }
}

fn flag(line: &ValuedLine, tolerance: f64) -> &'static str {
    match (line.is_valued(), line.is_within(tolerance), line.text(Figure::Problem)) {
        (false, ..) => "Not valued",
        (_, Some(false), _) => "Difference",
        (.., "") => "",
        _ => "Warning",
    }
}
