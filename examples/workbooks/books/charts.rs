//! The look of a chart.

use rust_xlsxwriter::{
    Chart, ChartAxisLabelPosition, ChartFont, ChartFormat, ChartLine, ChartMarker, ChartMarkerType, ChartType,
};

use crate::layout::style;

/// An axis: the cells that it plots, and their number format.
pub struct Axis<'a> {
    pub cells: &'a str,
    pub format: &'a str,
}

/// One line through marked points. It is a scatter chart, which passes over a spill's empty room.
pub fn line(title: &str, across: Axis, up: Axis, size: (u32, u32)) -> Chart {
    let mut chart = Chart::new(ChartType::ScatterStraightWithMarkers);
    let mut marker = ChartMarker::new();
    marker.set_type(ChartMarkerType::Circle).set_size(5);
    // The line keeps the theme's colour. rust_xlsxwriter would write a format of its own after the marker, which the
    // file schema forbids.
    chart.add_series().set_name(title).set_categories(across.cells).set_values(up.cells).set_marker(&marker);
    chart.x_axis().set_num_format(across.format);
    styled(chart, title, up.format, size)
}

/// A column for each label. The labels stay under the plot, clear of any negative column.
pub fn columns(title: &str, labels: &str, up: Axis, size: (u32, u32)) -> Chart {
    let mut chart = Chart::new(ChartType::Column);
    chart.add_series().set_name(title).set_categories(labels).set_values(up.cells).set_gap(60);
    chart.x_axis().set_label_position(ChartAxisLabelPosition::Low);
    styled(chart, title, up.format, size)
}

fn styled(mut chart: Chart, title: &str, format: &str, (width, height): (u32, u32)) -> Chart {
    chart.title().set_name(title).set_font(ChartFont::new().set_size(11).set_bold().set_color(style::NAVY));
    let (mut font, mut rule) = (ChartFont::new(), ChartLine::new());
    font.set_size(9).set_color(style::GREY);
    rule.set_color(style::RULE);
    chart.x_axis().set_font(&font).set_format(&mut rule.clone());
    chart.y_axis().set_num_format(format).set_font(&font).set_format(ChartFormat::new().set_no_line());
    chart.y_axis().set_major_gridlines_line(&rule);
    chart.chart_area().set_format(ChartFormat::new().set_border(&rule));
    chart.legend().set_hidden();
    chart.set_width(width).set_height(height).set_alt_text(title);
    chart
}
