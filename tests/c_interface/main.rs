//! The built add-in, loaded and driven through its C interface by a host that enforces Excel's rules.
//! docs/contributing/testing.md describes the tests, and the settings for a long run and for valgrind.

#![cfg(target_os = "linux")]
#![allow(unsafe_code, reason = "the host is the other side of the C boundary")]

mod array_formulas;
mod dates_1904;
mod full_memory;
mod host;
mod limits;
mod memory;
mod process;
mod random;
mod registration;
mod results;
mod self_test;
mod threads;
mod why;
