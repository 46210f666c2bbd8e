//! The colours, and the look of each sort of cell.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder};

use super::Kind;

pub const NAVY: Color = Color::RGB(0x1F3A5F);
pub const GREY: Color = Color::RGB(0x667085);
pub const RULE: Color = Color::RGB(0xD9DEE6);
const PALE_BLUE: Color = Color::RGB(0xE6EEF8);
const INPUT_INK: Color = Color::RGB(0x0033CC);
const INPUT_FILL: Color = Color::RGB(0xFFF9E0);
const RED: Color = Color::RGB(0xB42318);

pub fn title() -> Format {
    Format::new().set_bold().set_font_size(18).set_font_color(NAVY)
}

pub fn subtitle() -> Format {
    Format::new().set_font_color(GREY)
}

/// The name of a table.
pub fn heading() -> Format {
    Format::new().set_bold().set_font_size(12).set_font_color(NAVY)
}

/// The top of a panel or of a column.
pub fn band(kind: Kind) -> Format {
    kind.format().set_bold().set_font_color(Color::White).set_background_color(NAVY)
}

pub fn note() -> Format {
    Format::new().set_font_size(9).set_font_color(GREY).set_text_wrap().set_align(FormatAlign::Top)
}

pub fn paragraph() -> Format {
    Kind::Text.format().set_text_wrap().set_align(FormatAlign::VerticalCenter)
}

/// A defined name, shown beside its cell.
pub fn name() -> Format {
    ruled(Kind::Text.format().set_font_size(9).set_font_color(GREY))
}

pub fn input(format: Format) -> Format {
    ruled(format.set_font_color(INPUT_INK).set_background_color(INPUT_FILL))
}

/// An input that has no effect at present.
pub fn unused() -> Format {
    Format::new().set_font_color(Color::RGB(0x98A2B3)).set_background_color(Color::RGB(0xF2F4F7))
}

/// A result that the sheet is for.
pub fn key(format: Format) -> Format {
    ruled(format.set_bold().set_font_color(NAVY).set_background_color(PALE_BLUE))
}

/// The sentence that a sheet leads with.
pub fn headline() -> Format {
    key(paragraph().set_font_size(13))
}

pub fn alarm(format: Format) -> Format {
    format.set_font_color(RED)
}

pub fn ruled(format: Format) -> Format {
    format.set_border_bottom(FormatBorder::Thin).set_border_bottom_color(RULE)
}
