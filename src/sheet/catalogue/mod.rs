//! The one catalogue of worksheet functions.
//!
//! Each family lists its functions in a macro named `list`, which hands them to another macro. [`declare`] makes
//! [`Function`]s of them, and the C boundary makes an export of each, with as many arguments as it has here.

pub(crate) mod about;
pub(crate) mod besa;
pub(crate) mod bootstrap;
pub(crate) mod calendars;
mod common;
pub(crate) mod companions;
pub(crate) mod curves;
pub(crate) mod fincad;
mod flow_table;
pub(crate) mod frb;
pub(crate) mod gch;
mod listed;
mod market_data;
pub(crate) mod money_market;
pub(crate) mod ncd;
pub(crate) mod overnight;
pub(crate) mod portfolio;
mod quoted;
pub(crate) mod self_test;
mod zero_curves;

use once_cell::sync::Lazy;

use super::{Cell, Function, Text, Value};
use crate::error::{Error, ErrorCode, Result};

/// Hands every family's module to a macro. This is the one place where a family is registered.
macro_rules! families {
    ($then:ident) => {
        $then! {
            fincad::functions, gch, ncd, besa, money_market, frb, overnight, portfolio, calendars, curves, bootstrap, about,
            fincad::legacy, companions,
        }
    };
}
pub(crate) use families;

/// Makes a family's list into its `declared` functions.
macro_rules! declare {
    ($category:ident; $($name:ident($($param:ident),*) { body: $body:expr, help: $help:expr, example: $example:expr $(,)? })*) => {
        pub(in crate::sheet::catalogue) fn declared() -> Vec<$crate::sheet::Function> {
            vec![$({
                static PARAMS: &[&dyn $crate::sheet::param::AnyParam] = &[$(&$param),*];
                $crate::sheet::Function {
                    signature: $crate::sheet::signature::Signature::new(
                        stringify!($name),
                        $crate::sheet::Category::$category,
                        PARAMS,
                    ),
                    help: $help,
                    body: $body,
                    example: &$example,
                }
            }),*]
        }
    };
}
use declare;

macro_rules! gather {
    ($($($family:ident)::+,)*) => {
        static ALL: Lazy<Vec<Function>> = Lazy::new(|| [$($($family)::+::declared()),*].concat());
    };
}
families!(gather);

/// Every function, family by family, with FINCAD's names last.
pub fn functions() -> &'static [Function] {
    &ALL
}

/// The function of that name, in any case.
pub fn function(name: &str) -> Option<&'static Function> {
    functions().iter().find(|function| function.name().eq_ignore_ascii_case(name))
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
