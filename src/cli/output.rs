//! Where results go: the terminal, and files that appear whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use tempfile::NamedTempFile;

use crate::cli::display::printable;
use crate::workbook::formula::warnings::Group;

const MOST_WARNINGS: usize = 20;

/// Writes to standard output. A reader that has gone, as `head` does, is no failure.
pub fn print(text: &str) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(error).context("cannot write to standard output")
        }
        _ => Ok(()),
    }
}

/// Writes lines to standard output, with any control characters in them made visible.
pub fn print_lines(lines: &[String]) -> Result<()> {
    print(&lines.iter().map(|line| printable(line) + "\n").collect::<String>())
}

/// Writes one line to standard error.
pub fn complain(message: &str) {
    // There is nowhere left to report a failure to write this.
    let _ = writeln!(io::stderr(), "frn: {}", printable(message));
}

/// Writes the first warnings of a workbook's calls to standard error, with a line for each group.
pub fn warn<'a>(book: &str, groups: impl IntoIterator<Item = &'a Group>) {
    let mut groups = groups.into_iter();
    for Group { text, function, first_cells, cells } in groups.by_ref().take(MOST_WARNINGS) {
        let listed = Vec::from_iter(first_cells.iter().map(ToString::to_string)).join(", ");
        let location = match *cells {
            1 => listed,
            all if all == first_cells.len() => format!("{all} cells ({listed})"),
            all => format!("{all} cells ({listed}, ...)"),
        };
        complain(&format!("warning: {book}: {location}: {function}: {text}"));
    }
    if let others @ 1.. = groups.count() {
        complain(&format!("warning: {book}: and {others} more"));
    }
}

/// A file that a command has been cleared to write.
pub struct Destination {
    path: PathBuf,
    replace: bool,
}

impl Destination {
    /// Checks, before any long work, that `path` may be written and is none of `inputs`.
    pub fn new(path: &Path, replace: bool, inputs: &[PathBuf]) -> Result<Self> {
        let shown = path.display();
        if let Ok(real) = fs::canonicalize(path) {
            let is_input =
                inputs.iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == real));
            ensure!(!is_input, "{shown} is an input, which is never overwritten: name another file");
            ensure!(real.is_file(), "{shown} is not a plain file: name another");
        }
        if !replace && path.symlink_metadata().is_ok() {
            bail!("{shown} exists: name another file, or pass --force to replace it");
        }
        let destination = Self { path: path.to_owned(), replace };
        let folder = destination.folder();
        ensure!(folder.is_dir(), "cannot write {shown}: there is no folder {}", folder.display());
        Ok(destination)
    }

    /// The same for a report, which is an Excel workbook.
    pub fn of_report(path: &Path, replace: bool, inputs: &[PathBuf]) -> Result<Self> {
        let destination = Self::new(path, replace, inputs)?;
        let is_xlsx = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx"));
        ensure!(is_xlsx, "the report is an Excel workbook: end its name with .xlsx");
        Ok(destination)
    }

    /// Writes the file beside its destination, then renames it into place.
    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        self.write_and_rename(bytes).with_context(|| format!("cannot write {}", self.path.display()))
    }

    fn write_and_rename(&self, bytes: &[u8]) -> io::Result<()> {
        let mut draft = self.draft()?;
        draft.write_all(bytes)?;
        draft.as_file().sync_all()?;
        if !self.replace {
            draft.persist_noclobber(&self.path)?;
            return Ok(());
        }
        if let Ok(replaced) = self.path.metadata() {
            draft.as_file().set_permissions(replaced.permissions())?;
        }
        draft.persist(&self.path)?;
        Ok(())
    }

    /// A temporary file with a new file's usual permissions, not a private one's.
    fn draft(&self) -> io::Result<NamedTempFile> {
        tempfile::Builder::new().prefix(".frn-").make_in(self.folder(), |path| fs::File::create_new(path))
    }

    fn folder(&self) -> &Path {
        self.path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
    }
}
