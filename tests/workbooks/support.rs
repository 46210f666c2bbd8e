//! Runs `frn` on the shipped workbooks.

use std::path::{Path, PathBuf};
use std::process::Command;

pub const LEGACY: &str = "legacy-fincad.xlsx";

pub fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("workbooks")
}

/// `frn`, in the folder of workbooks.
pub fn frn() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_frn"));
    command.current_dir(folder());
    command
}

/// What a command prints. It must exit with `status`.
#[track_caller]
pub fn printed(command: &mut Command, status: i32) -> String {
    let output = command.output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    let news: Vec<&str> = stdout.lines().filter(|line| !line.starts_with("Set ")).collect();
    let news = news.join("\n");
    assert_eq!(output.status.code(), Some(status), "{news}\n{stderr}");
    news
}

/// What `frn recalc` prints of the names in `shown`, once `settings` are made.
#[track_caller]
pub fn recalc(file: &str, settings: &[impl AsRef<str>], shown: &[impl AsRef<str>], status: i32) -> String {
    let mut command = frn();
    command.args(["recalc", file]);
    command.args(settings.iter().flat_map(|setting| ["--set", setting.as_ref()]));
    printed(command.args(shown.iter().flat_map(|name| ["--show", name.as_ref()])), status)
}
