//! The look that the pack's charts share.

use rust_xlsxwriter::{
    Chart, ChartAxisLabelPosition, ChartFont, ChartFormat, ChartLegendPosition, ChartLine, ChartType, Color,
};

use super::page::{NAVY, RULE};

/// How many currencies get a page and a chart of their own.
pub const MOST_CHARTS: usize = 12;

/// They stay apart when printed in grey.
pub const COLOURS: [Color; 6] = [
    NAVY,
    Color::RGB(0xED_9B40),
    Color::RGB(0x5B_9BD5),
    Color::RGB(0x2E_7D32),
    Color::RGB(0xBF_BFBF),
    Color::RGB(0x70_30A0),
];

/// `figures` is the number format of the vertical axis.
pub fn new(kind: ChartType, title: &str, figures: &str) -> Chart {
    let mut chart = Chart::new(kind);
    chart
        .set_alt_text(title)
        .title()
        .set_name(title)
        .set_font(ChartFont::new().set_size(12).set_bold().set_color(NAVY));
    chart.legend().set_position(ChartLegendPosition::Bottom);
    chart.chart_area().set_format(ChartFormat::new().set_no_border());
    chart.x_axis().set_label_position(ChartAxisLabelPosition::Low).set_major_gridlines(false);
    chart
        .y_axis()
        .set_num_format(figures)
        .set_major_gridlines(true)
        .set_major_gridlines_line(ChartLine::new().set_color(RULE));
    chart
}

/// A title with its currency, if there is one.
pub fn in_currency(title: &str, currency: &str) -> String {
    if currency.is_empty() { title.to_owned() } else { format!("{title}, in {currency}") }
}
