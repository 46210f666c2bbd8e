//! Finds the workbooks in folders.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

/// Workbooks and their templates.
const EXTENSIONS: [&str; 7] = ["xlsx", "xlsm", "xlsb", "xls", "xltx", "xltm", "xlt"];

/// How the names start of the lock files that Excel, and the attribute files that macOS, leave beside a workbook.
const COMPANION_FILES: [&str; 2] = ["~$", "._"];

/// A file to reconcile, or a folder that could not be searched.
pub struct Source {
    pub path: PathBuf,
    pub refusal: Option<String>,
}

/// Each named file, whatever its extension, and the workbooks under each named folder in order of name.
pub fn sources(named: &[PathBuf]) -> Vec<Source> {
    let expand = |path: &PathBuf| {
        if path.is_dir() { under(path) } else { vec![Source { path: path.clone(), refusal: None }] }
    };
    named.iter().flat_map(expand).collect()
}

/// A link to another folder is not followed, since it may lead round in a circle or off the drive.
fn under(folder: &Path) -> Vec<Source> {
    let source = |entry: Result<walkdir::DirEntry, walkdir::Error>| match entry {
        Ok(entry) => is_workbook(entry.path()).then(|| Source { path: entry.into_path(), refusal: None }),
        Err(error) => {
            let reason = error.io_error().map_or_else(|| error.to_string(), ToString::to_string);
            let path = error.path().unwrap_or(folder).to_owned();
            Some(Source { path, refusal: Some(format!("cannot search the folder: {reason}")) })
        }
    };
    let mut found: Vec<Source> = WalkDir::new(folder).into_iter().filter_map(source).collect();
    found.sort_by(|one, other| one.path.cmp(&other.path));
    if found.is_empty() {
        found.push(Source {
            path: folder.to_owned(),
            refusal: Some("the folder holds no workbook".to_owned()),
        });
    }
    found
}

/// A broken link counts, so that it is reported. A pipe does not, since reading one would wait for ever.
fn is_workbook(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    path.extension().is_some_and(|own| EXTENSIONS.iter().any(|it| own.eq_ignore_ascii_case(it)))
        && !COMPANION_FILES.iter().any(|start| name.starts_with(start))
        && path.metadata().ok().is_none_or(|it| it.is_file())
}
