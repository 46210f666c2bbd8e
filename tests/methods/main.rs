//! The pricing methods against published figures, independent sums and properties, through the public interface.

mod besa;
mod bootstrap;
mod catalogue;
mod companions;
mod cures;
mod curves;
mod dates;
mod distressed;
mod fincad;
mod frb;
mod gch;
mod input_forms;
mod money_market;
mod ncd;
mod note_trades;
mod overnight;
mod portfolio;
mod reference;
mod released;
mod support;
mod warnings;
