//! What the tests share: a folder to run `frn` in, and workbooks to run it on.

pub mod archive;
pub mod binary;
pub mod book;
pub mod fincad;
pub mod planted;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use calamine::{Data, Range, Reader, Xlsx};
use tempfile::TempDir;

pub const FRN: &str = env!("CARGO_BIN_EXE_frn");

/// What a run printed, and its exit status.
#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "\n{}\n{}", self.stdout, self.stderr);
        self
    }

    /// Requires a line of standard output that has all of `parts`, taking a run of spaces as one.
    #[track_caller]
    pub fn prints(self, parts: &[&str]) -> Self {
        let has_all = |line: String| parts.iter().all(|part| line.contains(part));
        let found = self.stdout.lines().map(single_spaced).any(has_all);
        assert!(found, "no line has {parts:?}:\n{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn complains(self, part: &str) -> Self {
        assert!(self.stderr.contains(part), "{part:?} is not in:\n{}\n{}", self.stderr, self.stdout);
        self
    }
}

fn single_spaced(line: &str) -> String {
    line.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Runs `frn` in an empty folder.
pub fn frn(arguments: &[&str]) -> Run {
    Folder::new().frn(arguments)
}

/// A temporary folder, outside the checkout.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A folder that holds `book.xlsx`.
    pub fn with_book(bytes: &[u8]) -> Self {
        let folder = Self::new();
        folder.write("book.xlsx", bytes);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: &[u8]) {
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// A sheet's stored values, as a reader other than ours sees them.
    pub fn sheet(&self, file: &str, sheet: &str) -> Range<Data> {
        calamine::open_workbook::<Xlsx<_>, _>(self.path(file)).unwrap().worksheet_range(sheet).unwrap()
    }

    pub fn cell(&self, file: &str, sheet: &str, address: &str) -> Data {
        let (row, column) = book::place(address);
        self.sheet(file, sheet).get_value((row, column.into())).cloned().unwrap_or_default()
    }

    pub fn run(&self, program: &str, arguments: &[&str]) -> Run {
        Run::of(Command::new(program).args(arguments).current_dir(self.0.path()))
    }

    pub fn frn(&self, arguments: &[&str]) -> Run {
        self.run(FRN, arguments)
    }
}
