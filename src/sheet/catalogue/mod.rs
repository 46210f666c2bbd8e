//! The one catalogue of worksheet functions.
//!
//! Each family lists its functions in a macro that hands the list to another macro. [`declare`] makes
//! [`Function`]s of it, and the C boundary makes an export of each, with as many arguments as it has here.

mod about;
mod besa;
mod bootstrap;
mod common;
mod dates;
mod fincad;
mod frb;
mod gch;
mod money_market;
mod overnight;
mod spread_notes;
mod zero_curves;

use once_cell::sync::Lazy;

use super::{Cell, Function, Text, Value};
use crate::error::{Error, ErrorCode, Result};

/// Hands each family's list to a macro.
macro_rules! for_each_family {
    ($then:ident) => {
        $crate::sheet::catalogue::notes!($then);
        $crate::sheet::catalogue::bonds!($then);
        $crate::sheet::catalogue::besa_notes!($then);
        $crate::sheet::catalogue::money_market_notes!($then);
        $crate::sheet::catalogue::indian_bonds!($then);
        $crate::sheet::catalogue::overnight_notes!($then);
        $crate::sheet::catalogue::dates_and_curves!($then);
        $crate::sheet::catalogue::curve_building!($then);
        $crate::sheet::catalogue::help!($then);
        $crate::sheet::catalogue::legacy_names!($then);
    };
}
pub(crate) use about::help;
pub(crate) use besa::besa_notes;
pub(crate) use bootstrap::curve_building;
pub(crate) use dates::dates_and_curves;
pub(crate) use fincad::{legacy_names, notes};
pub(crate) use for_each_family;
pub(crate) use frb::indian_bonds;
pub(crate) use gch::bonds;
pub(crate) use money_market::money_market_notes;
pub(crate) use overnight::overnight_notes;

/// Makes a family's list into its `declared` functions.
macro_rules! declare {
    ($category:ident; $($name:ident($($param:ident),*) { body: $body:expr, help: $help:expr, example: $example:expr $(,)? })*) => {
        pub(in crate::sheet::catalogue) fn declared() -> Vec<$crate::sheet::Function> {
            vec![$({
                static PARAMS: &[&dyn $crate::sheet::param::AnyParam] = &[$(&$param),*];
                $crate::sheet::Function {
                    name: stringify!($name),
                    category: $crate::sheet::Category::$category,
                    help: $help,
                    params: PARAMS,
                    positions: $crate::sheet::param::Positions::new(PARAMS),
                    body: $body,
                    example: &$example,
                }
            }),*]
        }
    };
}
use declare;

static ALL: Lazy<Vec<Function>> = Lazy::new(|| {
    [
        fincad::functions::declared(),
        gch::declared(),
        besa::declared(),
        money_market::declared(),
        frb::declared(),
        overnight::declared(),
        dates::declared(),
        bootstrap::declared(),
        about::declared(),
        fincad::legacy::declared(),
    ]
    .concat()
});

/// Every function, family by family, with FINCAD's names last.
pub fn functions() -> &'static [Function] {
    &ALL
}

/// The function of that name, in any case.
pub fn function(name: &str) -> Option<&'static Function> {
    functions().iter().find(|function| function.name.eq_ignore_ascii_case(name))
}

/// Calls a function by name, as [`Function::call`] does. An unknown name gives `#NAME?`.
pub fn call(name: &str, arguments: &[Value]) -> Value {
    find(name, ErrorCode::Name).map_or_else(Value::Error, |function| function.call(arguments))
}

fn find(name: &str, code: ErrorCode) -> Result<&'static Function> {
    function(name).ok_or_else(|| {
        let name = Cell::Text(Text::Utf8(name));
        Error::new(code, format!("{name} is not one of Floater's functions; FRN_HELP() lists them."))
    })
}
