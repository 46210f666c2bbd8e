//! Tests that measure or cap the whole process, and so cannot share it.

use std::process::Command;
use std::{env, fs, thread};

const IS_ALONE: &str = "FLOATER_TEST_IS_ALONE";

/// Runs the calling test's body in a process of its own.
pub fn alone(body: impl FnOnce()) {
    if env::var_os(IS_ALONE).is_some() {
        return body();
    }
    let test = thread::current().name().expect("a test's thread has its name").to_owned();
    let mut command = Command::new(env::current_exe().unwrap());
    let output = command.args([&test, "--exact", "--nocapture"]).env(IS_ALONE, "1").output().unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    eprint!("{}", String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success() && report.contains(" 1 passed"), "{}: {report}", output.status);
}

pub fn resident_kib() -> i64 {
    let rollup = fs::read_to_string("/proc/self/smaps_rollup").unwrap();
    let line = rollup.lines().find_map(|line| line.strip_prefix("Rss:")).unwrap();
    line.trim_end_matches("kB").trim().parse().unwrap()
}

/// Caps the address space, so that an allocation past it ends the process.
pub fn cap_memory(mebibytes: libc::rlim_t) {
    let limit = libc::rlimit { rlim_cur: mebibytes << 20, rlim_max: mebibytes << 20 };
    // SAFETY: the call only reads the limit.
    assert_eq!(unsafe { libc::setrlimit(libc::RLIMIT_AS, &limit) }, 0);
}

/// A cap on memory, which is lifted when it is dropped.
pub struct Cap;

/// Lets the process take only so much more memory. The cap is on data, since the allocator reserves addresses ahead.
pub fn leave_memory(mebibytes: libc::rlim_t) -> Cap {
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix("VmData:")).unwrap();
    let kibibytes: libc::rlim_t = line.trim_end_matches("kB").trim().parse().unwrap();
    limit_data((kibibytes << 10) + (mebibytes << 20));
    Cap
}

impl Drop for Cap {
    fn drop(&mut self) {
        limit_data(libc::RLIM_INFINITY);
    }
}

fn limit_data(bytes: libc::rlim_t) {
    let limit = libc::rlimit { rlim_cur: bytes, rlim_max: libc::RLIM_INFINITY };
    // SAFETY: the call only reads the limit.
    assert_eq!(unsafe { libc::setrlimit(libc::RLIMIT_DATA, &limit) }, 0);
}
