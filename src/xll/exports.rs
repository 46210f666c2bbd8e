//! Everything that Excel calls. No panic gets past here.

use std::panic::{AssertUnwindSafe, catch_unwind};

use libc::c_int;
use once_cell::sync::Lazy;

use super::excel::{self, Callback, Excel};
use super::oper::Oper;
use super::result::Owned;
use super::{registration, why};
use crate::error::Error;
use crate::sheet::catalogue::families;
use crate::sheet::catalogue::self_test::{self, Host};
use crate::sheet::{Cell, Function, INTERNAL_ERROR, Input, Value, dates_1904, function, memory};

/// An export for each function of a family. On 32 bits a function pops its own arguments, so the count must be exact.
macro_rules! export {
    ($category:ident; $($name:ident($($param:ident),*) $declaration:tt)*) => {$(
        /// # Safety
        /// Each argument must be null or point to an XLOPER12 that stays as it is during the call.
        #[unsafe(export_name = concat!("floater_", stringify!($name)))]
        #[allow(non_snake_case, clippy::too_many_arguments)]
        unsafe extern "system" fn $name($($param: *const Oper),*) -> *mut Oper {
            static DECLARED: Lazy<Option<&Function>> = Lazy::new(|| function(stringify!($name)));
            // SAFETY: the caller vouches for each pointer.
            call(&DECLARED, [$(unsafe { $param.as_ref() }.unwrap_or(&Oper::NIL)),*])
        }
    )*};
}

macro_rules! export_families {
    ($($($family:ident)::+,)*) => {
        $(crate::sheet::catalogue::$($family)::+::list!(export);)*
    };
}
families!(export_families);

fn call<const N: usize>(function: &Lazy<Option<&'static Function>>, arguments: [&Oper; N]) -> *mut Oper {
    let mut inputs = [Input::OMITTED; N];
    answer(function, &arguments, &mut inputs)
}

/// Kept apart from [`call`], which is compiled once for each count of arguments.
fn answer<'a>(
    function: &Lazy<Option<&'static Function>>,
    arguments: &[&'a Oper],
    inputs: &mut [Input<'a>],
) -> *mut Oper {
    let result = catch_unwind(AssertUnwindSafe(|| {
        let function = function.expect("every export comes from the catalogue");
        let excel = &Excel::default();
        if let [cell] = arguments
            && function.name() == why::NAME
        {
            return Owned::new(&why::answer(excel, cell));
        }
        if arguments.is_empty() && function.name() == self_test::NAME {
            let host = Host {
                serial_of_2000: excel.serial_of_2000(),
                names_the_caller: why::calling_cell(excel).is_some(),
            };
            return Owned::new(&self_test::report(host));
        }
        inputs.iter_mut().zip(arguments).for_each(|(input, argument)| argument.read_into(input));
        let mut value = function.evaluate_over(inputs, || excel.calling_range());
        if excel.uses_1904_dates() {
            value = dates_1904::refuse(function, inputs, value);
        }
        why::remember(excel, function.name(), inputs, &value);
        Owned::try_new(&value).unwrap_or_else(|_| {
            // The result is freed first, to make room for the reason.
            drop(value);
            let value = memory::exhausted().into();
            why::remember(excel, function.name(), &[], &value);
            Owned::new(&value)
        })
    }));
    result.unwrap_or_else(|_| internal_error(function)).give()
}

#[cold]
fn internal_error(function: &Lazy<Option<&'static Function>>) -> Owned {
    let value = Value::Error(Error::unreadable(INTERNAL_ERROR));
    // If even this fails the cell still shows an error, with no reason.
    let _ = catch_unwind(AssertUnwindSafe(|| {
        why::remember(&Excel::default(), function.map_or("", Function::name), &[], &value)
    }));
    Owned::new(&value)
}

/// Registers the functions. Excel requires 1, whatever became of them.
#[unsafe(export_name = "xlAutoOpen")]
extern "system" fn open() -> c_int {
    let _ = catch_unwind(registration::register_all);
    1
}

/// Excel calls this before a quit that the user may still cancel, so everything stays as it is.
#[unsafe(export_name = "xlAutoClose")]
extern "system" fn close() -> c_int {
    1
}

/// # Safety
/// `result` must be null, or one of this add-in's results that has not been freed.
#[unsafe(export_name = "xlAutoFree12")]
unsafe extern "system" fn free(result: *mut Oper) {
    if !result.is_null() {
        // SAFETY: the caller vouches for it.
        unsafe { Owned::take_back(result) }
    }
}

/// The name in Excel's list of add-ins, which it asks for with the number 1.
///
/// # Safety
/// `action` must be null or point to an XLOPER12.
#[unsafe(export_name = "xlAddInManagerInfo12")]
unsafe extern "system" fn describe(action: *const Oper) -> *mut Oper {
    // SAFETY: the caller vouches for it.
    match unsafe { action.as_ref() }.map(Oper::as_cell) {
        Some(Cell::Number(1.0)) => {
            Owned::text(catch_unwind(registration::title).as_deref().unwrap_or("Floater"))
        }
        _ => Owned::new(&Error::unreadable("").into()),
    }
    .give()
}

/// How a host that does not export MdCallBack12 hands its callback over.
///
/// # Safety
/// `callback` must behave as MdCallBack12 does for as long as the add-in is used.
#[unsafe(export_name = "SetExcel12EntryPt")]
unsafe extern "system" fn set_entry_point(callback: Option<Callback>) {
    if let Some(callback) = callback {
        excel::set_callback(callback);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::ErrorCode;

    #[test]
    fn a_panic_comes_back_as_an_error_value() {
        let result = call(&Lazy::new(|| panic!("a bug")), [&Oper::NIL]);
        // SAFETY: it is one of the add-in's results, and is freed once.
        unsafe {
            assert!(matches!((*result).as_cell(), Cell::Error(ErrorCode::Value, _)));
            free(result);
        }
    }
}
