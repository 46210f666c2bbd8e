//! Calling back into Excel.

use std::cell::Cell;
use std::ops::Deref;
use std::sync::atomic::{AtomicPtr, Ordering};

use libc::{c_int, c_void};

use super::oper::{Area, Oper, kind};

/// MdCallBack12: the function's number, the count of arguments, the arguments, and where to put the result.
pub(super) type Callback = unsafe extern "system" fn(c_int, c_int, *const *const Oper, *mut Oper) -> c_int;

const SUCCESS: c_int = 0;
/// xlretAbort and xlretUncalced, after which the add-in must return without asking anything more.
const HALT: c_int = 1 | 64;
const FREE: c_int = 0x4000;

static CALLBACK: AtomicPtr<c_void> = AtomicPtr::new(std::ptr::null_mut());

/// What the add-in asks of Excel, by the C API's numbers.
#[derive(Clone, Copy, Debug)]
pub(super) enum Request {
    /// xlfDate: a serial in the workbook's own date system.
    Date = 65,
    /// xlfCaller: the cells whose formula is being calculated.
    Caller = 89,
    /// xlfRegister
    Register = 149,
    /// xlfFormulatext
    FormulaText = 588,
    /// xlCoerce: the values that a reference points at.
    Coerce = 0x4002,
    /// xlSheetId: a sheet's ID from its name.
    SheetId = 0x4004,
    /// xlSheetNm: the name of a reference's sheet.
    SheetName = 0x4005,
    /// xlGetName: the add-in's own path.
    AddInPath = 0x4009,
    /// xlcAlert: a message box. Only a command may ask for one.
    Alert = 0x8000 | 118,
}

pub(super) fn set_callback(callback: Callback) {
    CALLBACK.store(callback as *mut c_void, Ordering::Release);
}

#[inline]
fn callback() -> Option<Callback> {
    let mut address = CALLBACK.load(Ordering::Acquire);
    if address.is_null() {
        address = exported_by_host();
        CALLBACK.store(address, Ordering::Release);
    }
    // SAFETY: the address is null, which is `None`, or that of a function with MdCallBack12's signature.
    unsafe { std::mem::transmute::<*mut c_void, Option<Callback>>(address) }
}

#[cfg(windows)]
fn exported_by_host() -> *mut c_void {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleW(name: *const u16) -> *mut c_void;
        fn GetProcAddress(module: *mut c_void, name: *const libc::c_char) -> *mut c_void;
    }
    // SAFETY: a null name asks for the running program, and the export's name is a C string.
    unsafe { GetProcAddress(GetModuleHandleW(std::ptr::null()), c"MdCallBack12".as_ptr()) }
}

/// Elsewhere a host hands its callback over through SetExcel12EntryPt.
#[cfg(not(windows))]
fn exported_by_host() -> *mut c_void {
    std::ptr::null_mut()
}

/// A value in Excel's memory, which goes back to Excel when it is dropped.
pub(super) struct Answer(Oper);

impl Deref for Answer {
    type Target = Oper;

    fn deref(&self) -> &Oper {
        &self.0
    }
}

impl Drop for Answer {
    #[inline]
    fn drop(&mut self) {
        if matches!(self.base_kind(), kind::TEXT | kind::REFERENCE | kind::ARRAY)
            && let Some(callback) = callback()
        {
            // xlFree nulls the value's pointer, so it needs one that it may write through.
            let value = (&raw mut self.0).cast_const();
            // SAFETY: Excel made this value, it is released once, and xlFree takes no result.
            unsafe { callback(FREE, 1, &value, std::ptr::null_mut()) };
        }
    }
}

/// Excel, for the length of one call into the add-in.
#[derive(Default)]
pub(super) struct Excel {
    is_halted: Cell<bool>,
}

impl Excel {
    /// `None` if Excel fails the request, has told the add-in to return, or is not there.
    #[inline]
    pub fn ask(&self, request: Request, arguments: &[&Oper]) -> Option<Answer> {
        let (callback, mut result) = (callback().filter(|_| !self.is_halted.get())?, Oper::NIL);
        // SAFETY: references are laid out as pointers, the arguments outlive the call, and Excel only reads them.
        let code = unsafe {
            callback(request as c_int, arguments.len() as c_int, arguments.as_ptr().cast(), &mut result)
        };
        self.is_halted.set(code & HALT != 0);
        (code == SUCCESS).then(|| Answer(result))
    }

    /// The rows and columns of the formula that is being calculated. A formula that spills has one of each.
    pub fn calling_range(&self) -> Option<(usize, usize)> {
        self.ask(Request::Caller, &[])?.area().map(Area::size)
    }

    /// False if Excel will not say. It is asked on every call, because each open workbook has its own setting.
    #[inline]
    pub fn uses_1904_dates(&self) -> bool {
        /// 1 January 2000, which is 36526 in the 1900 system.
        const SERIAL_FROM_1904: f64 = 35_064.0;
        self.serial_of_2000() == Some(SERIAL_FROM_1904)
    }

    /// The serial of 1 January 2000 in the calling workbook.
    #[inline]
    pub fn serial_of_2000(&self) -> Option<f64> {
        let (year, one) = (Oper::of_number(2000.0), Oper::of_number(1.0));
        match self.ask(Request::Date, &[&year, &one, &one])?.as_cell() {
            crate::sheet::Cell::Number(serial) => Some(serial),
            _ => None,
        }
    }
}
