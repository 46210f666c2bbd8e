//! The bytes of a CSV file, as `frn value` reads them.
//!
//! The reader is private, so its source is built into this target, with the modules that it uses.

#![no_main]
#![allow(dead_code, unused_imports, reason = "the library uses the rest of these modules")]

#[path = "../src/error.rs"]
mod error;
#[path = "../src/field.rs"]
mod field;
#[path = "../src/cli/value/input"]
mod input {
    pub mod delimited;
    pub mod encoding;
    mod limits;
}
#[path = "../src/sheet"]
mod sheet {
    pub mod text {
        mod date;
        mod number;
        mod plain;
        mod time_of_day;
        pub(crate) use date::*;
        pub(crate) use number::*;
    }
}
#[path = "../src/time/mod.rs"]
mod time;
#[path = "../src/workbook"]
mod workbook {
    pub mod limits;
}

use floater::{Table, Value};
use input::{delimited, encoding};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = encoding::decode(bytes) else { return };
    let table = delimited::read(&text).ok();
    // The same text must read alike when Windows saves it as UTF-16, with its own line endings.
    if text.ends_with('\n') {
        let resaved = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let resaved: Vec<u8> = resaved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(encoding::decode(&resaved).and_then(|text| delimited::read(&text)).ok(), table);
    }
});
