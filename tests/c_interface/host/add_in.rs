//! The loaded add-in, driven as Excel drives it.

use std::mem::transmute;

use libc::{c_int, c_void};
use libloading::Library;
use once_cell::sync::Lazy;

use super::callback::{Purpose, callback, visit};
use super::oper::{Buffers, DLL_FREE, Oper};
use super::registration::Registration;
use super::value::{Area, Sheet, Value};
use super::workbook::with_workbook;

pub struct AddIn {
    library: Library,
    pub functions: Vec<Registration>,
}

/// Arguments in Excel's memory, with a copy that shows whether a call has changed them.
pub struct Arguments {
    pointers: Vec<*const Oper>,
    buffers: Buffers,
    original: Vec<Vec<u8>>,
}

impl Arguments {
    pub fn new(values: &[Value]) -> Self {
        let mut buffers = Buffers::default();
        let pointers = values.iter().map(|value| buffers.write_all(std::slice::from_ref(value))).collect();
        let original = buffers.bytes().map(<[u8]>::to_vec).collect();
        Self { pointers, buffers, original }
    }
}

impl AddIn {
    /// The add-in with every function, FINCAD's names too.
    pub fn shared() -> &'static Self {
        static SHARED: Lazy<AddIn> = Lazy::new(|| AddIn::load(r"C:\Add-ins\floater-legacy64.xll"));
        &SHARED
    }

    /// Loads the library that Cargo built beside this test, and opens it as the file at `path`.
    pub fn load(path: &str) -> Self {
        let file = std::env::current_exe().unwrap().with_file_name(libloading::library_filename("floater"));
        // SAFETY: running the library's start-up code is the point of the test.
        let library = unsafe { Library::new(&file) }.unwrap_or_else(|error| panic!("{file:?}: {error:?}"));
        let mut add_in = Self { library, functions: Vec::new() };
        // SAFETY: the export takes a function with MdCallBack12's signature.
        unsafe {
            let set: unsafe extern "system" fn(*const c_void) = transmute(add_in.export("SetExcel12EntryPt"));
            set(callback as *const c_void);
        }
        let (status, functions) = add_in.run("xlAutoOpen", path);
        assert_eq!(status, 1, "xlAutoOpen failed");
        add_in.functions = functions;
        add_in
    }

    /// Runs xlAutoOpen or xlAutoClose. Gives its status, and what it registered.
    pub fn run(&self, entry_point: &str, path: &str) -> (c_int, Vec<Registration>) {
        // SAFETY: the SDK gives both this signature.
        let entry_point: extern "system" fn() -> c_int = unsafe { transmute(self.export(entry_point)) };
        visit(Purpose::Command { path: path.to_owned() }, || entry_point())
    }

    /// What the Add-ins dialog gets when it asks for `action`.
    pub fn manager_info(&self, path: &str, action: Value) -> Value {
        let purpose = Purpose::Command { path: path.to_owned() };
        self.call_export("xlAddInManagerInfo12", purpose, &Arguments::new(&[action]), || ())
    }

    /// Calls a function for the formula in `caller`. Arguments may be left off the end.
    pub fn call(&self, caller: impl Into<Area>, name: &str, arguments: &[Value]) -> Value {
        let omitted = self.registration(name).types.len() - arguments.len();
        let arguments = [arguments, &vec![Value::Missing; omitted]].concat();
        self.call_with(caller, name, &Arguments::new(&arguments))
    }

    /// As [`Self::call`], with every argument already in Excel's memory.
    pub fn call_with(&self, caller: impl Into<Area>, name: &str, arguments: &Arguments) -> Value {
        self.call_holding(caller, name, arguments, || ())
    }

    /// As [`Self::call_with`], holding a guard only while the add-in runs.
    pub fn call_holding<G>(
        &self,
        caller: impl Into<Area>,
        name: &str,
        arguments: &Arguments,
        guard: impl FnOnce() -> G,
    ) -> Value {
        let function = self.registration(name);
        assert_eq!(arguments.pointers.len(), function.types.len(), "Excel passes every argument of {name}");
        self.call_export(&function.export, Purpose::Formula { caller: caller.into() }, arguments, guard)
    }

    /// Enters a formula that is just this call, and leaves its result on the sheet.
    pub fn enter(&self, caller: impl Into<Area>, name: &str, arguments: &[Value]) -> Value {
        let caller = caller.into();
        let result = self.call(caller, name, arguments);
        with_workbook(|book| book.show(caller, &format!("={name}(A1)"), &result));
        result
    }

    /// What `=FRN_WHY(area)` shows in the last column of the same sheet.
    pub fn why(&self, area: impl Into<Area>) -> String {
        let area = area.into();
        self.why_from(area.first.sheet, area)
    }

    /// Whether FRN_WHY says that there is an error, for which it holds no reason.
    pub fn holds_no_reason(&self, area: impl Into<Area>) -> bool {
        self.why(area).starts_with("no reason is held for this #")
    }

    pub fn why_from(&self, sheet: Sheet, area: impl Into<Area>) -> String {
        let reference = with_workbook(|book| book.reference(area.into(), sheet));
        self.call(sheet.cell(0, 16_383), "FRN_WHY", &[reference]).expect_text()
    }

    fn registration(&self, name: &str) -> &Registration {
        let found = self.functions.iter().find(|function| function.name == name);
        found.unwrap_or_else(|| panic!("{name} is not registered"))
    }

    /// Calls an export, copies its result and hands that back to be freed.
    fn call_export<G>(
        &self,
        export: &str,
        purpose: Purpose,
        arguments: &Arguments,
        guard: impl FnOnce() -> G,
    ) -> Value {
        let (result, _) = visit(purpose, || {
            let _guard = guard();
            // SAFETY: the add-in declared that the export takes this many XLOPER12s, and returns one.
            unsafe { invoke(self.export(export), &arguments.pointers) }
        });
        assert!(!result.is_null(), "{export} returned nothing");
        // SAFETY: a result is the add-in's until xlAutoFree12, which takes one XLOPER12.
        let value = unsafe {
            // One that is not handed back is either leaked, or shared between threads.
            assert!((*result).xltype & DLL_FREE != 0, "{export} did not ask for its result back");
            let value = (*result).read(Sheet(0));
            transmute::<*const c_void, unsafe extern "system" fn(*mut Oper)>(self.export("xlAutoFree12"))(
                result,
            );
            value
        };
        let is_unchanged = arguments.buffers.bytes().eq(arguments.original.iter().map(Vec::as_slice));
        assert!(is_unchanged, "{export} changed an argument");
        for cell in value.grid().1 {
            assert!(is_fit_to_show(cell), "{export} returned {cell:?}");
        }
        value
    }

    fn export(&self, name: &str) -> *const c_void {
        // SAFETY: the symbol is taken only as an address.
        let symbol = unsafe { self.library.get::<*const c_void>(name) };
        *symbol.unwrap_or_else(|_| panic!("the library does not export {name}"))
    }
}

fn is_fit_to_show(cell: &Value) -> bool {
    match cell {
        Value::Number(number) => number.is_finite() && number.to_bits() != (-0.0_f64).to_bits(),
        Value::Text(units) => char::decode_utf16(units.iter().copied()).all(|character| character.is_ok()),
        Value::Bool(_) | Value::Error(_) => true,
        _ => false,
    }
}

/// Calls an export with a number of arguments that is known only at run time.
///
/// # Safety
/// `export` must take exactly this many pointers to XLOPER12s, and return one.
unsafe fn invoke(export: *const c_void, arguments: &[*const Oper]) -> *mut Oper {
    macro_rules! pointer {
        ($name:ident) => { *const Oper };
    }
    macro_rules! with_each_count {
        ($($name:ident)*) => {
            if let &[$($name),*] = arguments {
                type Export = unsafe extern "system" fn($(pointer!($name)),*) -> *mut Oper;
                // SAFETY: the caller vouches for the signature.
                return unsafe { transmute::<*const c_void, Export>(export)($($name),*) };
            }
            with_each_count!(@fewer $($name)*);
        };
        (@fewer) => {};
        (@fewer $first:ident $($rest:ident)*) => { with_each_count!($($rest)*) };
    }
    with_each_count!(a b c d e f g h i j k l m n o p q r s t u v w x y z aa ab ac ad ae af);
    panic!("the host cannot pass {} arguments", arguments.len());
}

#[test]
fn the_host_refuses_what_a_cell_must_not_show() {
    let unfit = [f64::NAN, f64::INFINITY, -0.0].map(Value::Number);
    let others =
        [Value::Nil, Value::Missing, Value::Text([0xD800].into()), Value::array(1, [Value::Bool(true)])];
    assert!(!unfit.iter().chain(&others).any(is_fit_to_show));
}
