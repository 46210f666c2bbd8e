//! Excel's side of the C API: the callback that the add-in finds in the host program.
//!
//! A broken rule panics, which inside the callback ends the process with the message.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};

use libc::c_int;
use xladd::xlcall::{
    XLOPER12, xlCoerce, xlFree, xlGetName, xlerrNA, xlfCaller, xlfDate, xlfRegister, xlretSuccess,
};

use crate::registration::Registration;
use crate::value::{Address, Oper, Value, buffer_address};

/// New in Excel 2013, which is after the header that xladd's bindings come from.
const xlfFormulatext: u32 = 588;

/// What the add-in is running for, which decides what it may ask of Excel.
#[derive(Default)]
enum Context {
    #[default]
    Idle,
    Command {
        module_path: String,
    },
    Formula {
        caller: Address,
    },
}

#[derive(Default)]
struct State {
    context: Context,
    has_1904_dates: bool,
    registered: BTreeMap<String, Registration>,
    /// Each cell's formula and value.
    sheet: HashMap<Address, (String, Value)>,
    /// Answers that the add-in has yet to release with xlFree, by the address of their memory.
    loans: HashMap<usize, Oper>,
}

thread_local! {
    static STATE: RefCell<State> = RefCell::default();
}

/// Runs an entry point such as xlAutoOpen. Returns its result and the functions that it registered, by name.
pub fn run_command<T>(module_path: &str, command: impl FnOnce() -> T) -> (T, BTreeMap<String, Registration>) {
    let result = run_in(Context::Command { module_path: module_path.to_owned() }, command);
    (result, STATE.with_borrow_mut(|state| std::mem::take(&mut state.registered)))
}

/// Runs the worksheet function `name` for the cell `caller`, and stores its value there.
pub fn run_formula(caller: Address, name: &str, formula: impl FnOnce() -> Value) -> Value {
    let value = run_in(Context::Formula { caller }, formula);
    STATE.with_borrow_mut(|state| state.sheet.insert(caller, (format!("={name}()"), value.clone())));
    value
}

/// Runs `work` as if the workbook counted its dates from 1904.
pub fn with_1904_dates<T>(work: impl FnOnce() -> T) -> T {
    STATE.with_borrow_mut(|state| state.has_1904_dates = true);
    let result = work();
    STATE.with_borrow_mut(|state| state.has_1904_dates = false);
    result
}

fn run_in<T>(context: Context, work: impl FnOnce() -> T) -> T {
    STATE.with_borrow_mut(|state| state.context = context);
    let result = work();
    STATE.with_borrow_mut(|state| {
        assert!(state.loans.is_empty(), "the add-in did not release an answer with xlFree");
        state.context = Context::Idle;
    });
    result
}

impl State {
    fn answer(&mut self, function: u32, arguments: &[Value]) -> Value {
        match (function, &self.context, arguments) {
            (_, Context::Idle, _) => panic!("callback {function} came when Excel had not called the add-in"),
            (xlGetName, Context::Command { module_path }, []) => Value::text(module_path),
            (xlfRegister, Context::Command { module_path }, _) => {
                let registration = Registration::read(arguments, module_path);
                self.registered.insert(registration.name.clone(), registration);
                Value::Number(self.registered.len() as f64)
            }
            (xlfCaller, Context::Formula { caller }, []) => Value::Reference(*caller),
            (
                xlfDate,
                Context::Formula { .. },
                [Value::Number(2000.0), Value::Number(1.0), Value::Number(1.0)],
            ) => Value::Number(if self.has_1904_dates { 35_064.0 } else { 36_526.0 }),
            (xlCoerce, _, [Value::Reference(cell), ..]) => {
                self.sheet.get(cell).map_or(Value::Nil, |(_, value)| value.clone())
            }
            (xlfFormulatext, _, [Value::Reference(cell)]) => {
                self.sheet.get(cell).map_or(Value::Error(xlerrNA), |(formula, _)| Value::text(formula))
            }
            _ => panic!("the host does not serve callback {function} here, with {arguments:?}"),
        }
    }

    fn lend(&mut self, value: &Value) -> XLOPER12 {
        let oper = Oper::new(value);
        let raw = oper.raw;
        if let Some(address) = buffer_address(&raw) {
            self.loans.insert(address, oper);
        }
        raw
    }

    fn release(&mut self, oper: &XLOPER12) {
        if let Some(address) = buffer_address(oper) {
            assert!(self.loans.remove(&address).is_some(), "xlFree got memory that is not Excel's");
        }
    }
}

/// Excel's callback. build.rs exports it.
///
/// # Safety
/// `arguments` must point to `count` valid XLOPER12 pointers, and `result` must be null or writable.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn MdCallBack12(
    function: c_int,
    count: c_int,
    arguments: *const *const XLOPER12,
    result: *mut XLOPER12,
) -> c_int {
    let function = function.cast_unsigned();
    // SAFETY: the caller vouches for `count` pointers.
    let opers = (0..count as usize).map(|index| unsafe { &**arguments.add(index) });
    STATE.with_borrow_mut(|state| {
        if function == xlFree {
            opers.for_each(|oper| state.release(oper));
            return;
        }
        // SAFETY: the caller vouches for each argument.
        let values: Vec<Value> = opers.map(|oper| unsafe { Value::read(oper) }).collect();
        let answer = state.answer(function, &values);
        if !result.is_null() {
            // SAFETY: the caller vouches that a result that is not null is writable.
            unsafe { result.write(state.lend(&answer)) };
        }
    });
    xlretSuccess.cast_signed()
}
