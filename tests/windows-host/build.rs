//! Exports `MdCallBack12` from the program, undecorated, as EXCEL.EXE does.

use std::path::Path;
use std::{env, fs};

fn main() {
    let is_32_bit = env::var("CARGO_CFG_TARGET_ARCH").unwrap() == "x86";
    let symbol = if is_32_bit { "MdCallBack12=MdCallBack12@16" } else { "MdCallBack12" };
    let definition = Path::new(&env::var("OUT_DIR").unwrap()).join("exports.def");
    fs::write(&definition, format!("EXPORTS\n{symbol}\n")).unwrap();
    println!("cargo::rustc-link-arg-examples={}", definition.display());
    println!("cargo::rerun-if-changed=build.rs");
}
