//! MdCallBack12, which serves only what Microsoft's C API pages allow where the add-in is running.

use std::cell::RefCell;
use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use libc::c_int;

use super::oper::{Buffers, Oper};
use super::registration::Registration;
use super::value::{Area, Sheet, Value, error};
use super::workbook::{Workbook, with_workbook};

const FREE: c_int = 0x4000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    Date = 65,
    Caller = 89,
    Register = 149,
    FormulaText = 588,
    Coerce = 0x4002,
    SheetId = 0x4004,
    SheetName = 0x4005,
    AddInPath = 0x4009,
    Alert = 0x8076,
}

/// The `xlret` codes, and a way to fail with none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Abort = 1,
    UnknownFunction = 2,
    Failed = 32,
    Uncalculated = 64,
    NotThreadSafe = 128,
    /// Success, with `#VALUE!` for an answer.
    ErrorValue = 0,
}

/// What Excel has called the add-in for.
pub(super) enum Purpose {
    Command { path: String },
    Formula { caller: Area },
}

struct Visit {
    purpose: Purpose,
    registered: Vec<Registration>,
    /// Answers that have yet to come back to xlFree, by the address of their memory.
    loans: HashMap<usize, Buffers>,
    /// After xlretAbort or xlretUncalced, only xlFree is allowed.
    is_halted: bool,
    has_broken_a_rule: bool,
}

thread_local! {
    static VISIT: RefCell<Option<Visit>> = const { RefCell::new(None) };
}

/// Runs a call into the add-in, and gives what it registered too.
pub(super) fn visit<T>(purpose: Purpose, work: impl FnOnce() -> T) -> (T, Vec<Registration>) {
    let (registered, loans) = Default::default();
    VISIT.set(Some(Visit { purpose, registered, loans, is_halted: false, has_broken_a_rule: false }));
    with_workbook(|book| book.last_requests.clear());
    let result = work();
    let visit = VISIT.take().expect("visits do not nest");
    assert!(!visit.has_broken_a_rule, "a callback broke the rule that is named above");
    assert!(visit.loans.is_empty(), "an answer was not released with xlFree");
    (result, visit.registered)
}

fn sheet_name(Sheet(id): Sheet) -> Value {
    Value::text(&format!("[Book1]Sheet{id}"))
}

impl Visit {
    fn answer(&mut self, request: Request, arguments: &[Value], book: &mut Workbook) -> Value {
        use Purpose::{Command, Formula};
        use Value::{LocalReference, Reference};
        match (request, &self.purpose, arguments) {
            (Request::AddInPath, Command { path }, []) => Value::text(path),
            (Request::Register, Command { path }, _) => {
                let registration = Registration::read(arguments, path);
                if book.refused_names.contains(&&*registration.name) {
                    return Value::Error(error::VALUE);
                }
                self.registered.push(registration);
                Value::Number(self.registered.len() as f64)
            }
            (Request::Alert, Command { .. }, [message @ Value::Text(units), Value::Number(2.0 | 3.0)]) => {
                assert!(units.len() <= 255, "an alert holds 255 characters");
                book.alerts.push(message.expect_text());
                Value::Bool(true)
            }
            (
                Request::Date,
                Formula { .. },
                [Value::Number(2000.0), Value::Number(1.0), Value::Number(1.0)],
            ) => Value::Number(if book.has_1904_dates { 35_064.0 } else { 36_526.0 }),
            (Request::Caller, Formula { caller }, []) => {
                book.other_caller.clone().unwrap_or_else(|| book.reference(*caller, caller.first.sheet))
            }
            (Request::Coerce, _, [Reference(area) | LocalReference(area)]) => book.values(*area),
            (Request::SheetName, _, [Reference(area) | LocalReference(area)]) => sheet_name(area.first.sheet),
            (Request::SheetId, _, [name]) => {
                let id = name.expect_text().strip_prefix("[Book1]Sheet").and_then(|id| id.parse().ok());
                Value::SheetId(Sheet(id.expect("the sheet has a name that Excel gave")))
            }
            (Request::FormulaText, _, [Reference(area) | LocalReference(area)]) => {
                book.formula(area.first).map_or(Value::Error(error::NA), Value::text)
            }
            _ => panic!("{request:?} is not allowed here, with {arguments:?}"),
        }
    }

    /// # Safety
    /// As for [`callback`].
    unsafe fn serve(&mut self, number: c_int, arguments: &[*mut Oper], result: *mut Oper) -> c_int {
        use Request::*;
        if number == FREE {
            // SAFETY: the caller vouches for each pointer.
            for oper in arguments.iter().map(|&oper| unsafe { &mut *oper }) {
                if let Some(address) = oper.buffer() {
                    assert!(self.loans.remove(&address).is_some(), "xlFree got memory that is not Excel's");
                    oper.forget_buffer();
                }
            }
            return 0;
        }
        let known = [Date, Caller, Register, FormulaText, Coerce, SheetId, SheetName, AddInPath, Alert];
        let request = known.into_iter().find(|&request| request as c_int == number);
        let request = request.unwrap_or_else(|| panic!("the host does not serve callback {number}"));
        assert!(!self.is_halted, "{request:?} came after Excel told the add-in to return at once");
        let current = match self.purpose {
            Purpose::Formula { caller } => caller.first.sheet,
            Purpose::Command { .. } => Sheet(0),
        };
        // SAFETY: the caller vouches for each pointer.
        let values: Vec<Value> = arguments.iter().map(|&oper| unsafe { (*oper).read(current) }).collect();
        with_workbook(|book| book.last_requests.push(request));
        let (status, answer) =
            with_workbook(|book| match book.refusals.iter().find(|(refused, _)| *refused == request) {
                Some(&(_, status)) => {
                    self.is_halted = matches!(status, Status::Abort | Status::Uncalculated);
                    (status as c_int, Value::Error(error::VALUE))
                }
                None => (0, self.answer(request, &values, book)),
            });
        let mut buffers = Buffers::default();
        let oper = buffers.write(&answer);
        self.loans.extend(oper.buffer().map(|address| (address, buffers)));
        // SAFETY: the caller vouches for it.
        unsafe { result.write(oper) };
        status
    }
}

/// # Safety
/// `arguments` must point to `count` pointers to XLOPER12s, and `result` to room for one unless it is xlFree.
pub(super) unsafe extern "system" fn callback(
    number: c_int,
    count: c_int,
    arguments: *const *mut Oper,
    result: *mut Oper,
) -> c_int {
    VISIT.with_borrow_mut(|visit| {
        let visit = visit.as_mut().expect("the add-in calls back only while Excel is calling it");
        // A panic must not unwind through the add-in, so the visit fails when it is over.
        let served = catch_unwind(AssertUnwindSafe(|| {
            assert!((0..=255).contains(&count), "{count} arguments are too many");
            // SAFETY: the caller vouches for the pointers.
            unsafe {
                let arguments: Vec<_> = (0..count as usize).map(|index| *arguments.add(index)).collect();
                visit.serve(number, &arguments, result)
            }
        }));
        visit.has_broken_a_rule |= served.is_err();
        served.unwrap_or(Status::Failed as c_int)
    })
}
