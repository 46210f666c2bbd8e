//! A loaded XLL, driven as Excel drives it.

use std::collections::BTreeMap;

use libc::{c_int, c_void};
use libloading::os::windows::Library;
use xladd::xlcall::{XLOPER12, xlbitDLLFree};

use crate::excel;
use crate::invoke::invoke;
use crate::registration::Registration;
use crate::value::{Address, Oper, Value};

/// Arguments by their registered names. Those left out are passed as omitted.
pub type Arguments = Vec<(&'static str, Value)>;

pub struct AddIn {
    path: String,
    library: Library,
    pub functions: BTreeMap<String, Registration>,
}

impl AddIn {
    /// Loads the file and opens it.
    pub fn load(path: &str) -> Self {
        // SAFETY: running the file's start-up code is the point of the test.
        let library = unsafe { Library::new(path) }.unwrap_or_else(|error| panic!("{path}: {error:?}"));
        let mut add_in = Self { path: path.to_owned(), library, functions: BTreeMap::new() };
        add_in.functions = add_in.open();
        add_in
    }

    /// Runs xlAutoOpen, and returns what it registered.
    pub fn open(&self) -> BTreeMap<String, Registration> {
        self.run_entry_point("xlAutoOpen")
    }

    pub fn close(&self) {
        self.run_entry_point("xlAutoClose");
    }

    /// Closes and unloads the file, and checks that it has left the process.
    pub fn unload(self) {
        self.close();
        self.library.close().expect("FreeLibrary succeeds");
        assert!(Library::open_already_loaded(&self.path).is_err(), "the file is still loaded");
    }

    /// What the Add-ins dialog gets when it asks the add-in for `action`.
    pub fn manager_info(&self, action: f64) -> Value {
        excel::run_command(&self.path, || self.call_export("xlAddInManagerInfo12", &[Value::Number(action)]))
            .0
    }

    /// Calls a worksheet function from cell A1.
    pub fn call(&self, name: &str, arguments: &Arguments) -> Value {
        self.call_from(Address { row: 0, column: 0 }, name, arguments)
    }

    /// Calls a worksheet function by its registered export, with exactly its registered number of arguments.
    pub fn call_from(&self, caller: Address, name: &str, arguments: &Arguments) -> Value {
        let function = self.functions.get(name).unwrap_or_else(|| panic!("{name} is not registered"));
        let mut values = vec![Value::Missing; function.arity];
        for (argument, value) in arguments {
            let position = function.argument_names.iter().position(|known| known == argument);
            values[position.unwrap_or_else(|| panic!("{name} has no argument {argument}"))] = value.clone();
        }
        excel::run_formula(caller, name, || self.call_export(&function.export, &values))
    }

    /// Calls an export, copies its result and hands the result back to be freed.
    fn call_export(&self, export: &str, values: &[Value]) -> Value {
        let opers: Vec<Oper> = values.iter().map(Oper::new).collect();
        let pointers: Vec<*const XLOPER12> = opers.iter().map(|oper| &raw const oper.raw).collect();
        // SAFETY: the add-in declared that the export takes these XLOPER12s and returns one.
        unsafe {
            let result = invoke(self.export(export), &pointers);
            let value = Value::read(result.as_ref().expect("the result is not null"));
            if (*result).xltype & xlbitDLLFree != 0 {
                invoke(self.export("xlAutoFree12"), &[result]);
            }
            value
        }
    }

    fn run_entry_point(&self, name: &str) -> BTreeMap<String, Registration> {
        // SAFETY: the SDK gives xlAutoOpen and xlAutoClose this signature.
        let entry_point: extern "system" fn() -> c_int = unsafe { std::mem::transmute(self.export(name)) };
        let (status, registered) = excel::run_command(&self.path, || entry_point());
        assert_eq!(status, 1, "{name} failed");
        registered
    }

    fn export(&self, name: &str) -> *const c_void {
        // SAFETY: the symbol is taken only as an address.
        let symbol = unsafe { self.library.get::<*const c_void>(name) };
        *symbol.unwrap_or_else(|_| panic!("the file does not export {name}"))
    }
}
