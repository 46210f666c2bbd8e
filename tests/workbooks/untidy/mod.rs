//! Cells as people keep them, in every workbook: they give the results of clean ones, or are refused by name.

mod defaults;
mod edited;
mod holidays;
mod layouts;
mod refusals;
mod text;
