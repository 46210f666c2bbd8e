//! The manual's examples: each command in a `console` block must print what the page shows under it.
//!
//! A command starts with `$ frn`, and runs on past a final `\` or inside quotes. A line of `...` stands for any lines.
//! The commands of one page run in order, in a folder that holds a copy of `workbooks`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::Folder;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// This page's commands run in the folder of its data, so the tests of `frn value` run them.
const MONTH_END: &str = "month-end.md";

struct Example {
    command: String,
    shown: Vec<String>,
}

fn examples(page: &str) -> Vec<Example> {
    let mut found: Vec<Example> = Vec::new();
    let mut lines = page.lines();
    while lines.any(|line| line == "```console") {
        let mut block = lines.by_ref().take_while(|line| *line != "```");
        while let Some(line) = block.next() {
            let Some(start) = line.strip_prefix("$ ") else {
                found.last_mut().expect("a command comes first").shown.push(line.to_owned());
                continue;
            };
            let mut command = start.to_owned();
            while shlex::split(&command).is_none() {
                command = format!("{} {}", command.trim_end_matches('\\'), block.next().expect(start));
            }
            found.push(Example { command, shown: Vec::new() });
        }
    }
    found
}

fn matches(shown: &[String], printed: &[&str]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((line, rest)) if line.trim() == "..." => {
            (0..=printed.len()).any(|at| matches(rest, &printed[at..]))
        }
        Some((line, rest)) => printed.first() == Some(&line.as_str()) && matches(rest, &printed[1..]),
    }
}

fn files_in(folder: &str) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(Path::new(ROOT).join(folder)).unwrap().map(|entry| entry.unwrap().path())
}

/// Runs a page's examples, and returns how many it has.
fn run(page: &Path) -> usize {
    let folder = Folder::new();
    fs::create_dir(folder.path("workbooks")).unwrap();
    for book in files_in("workbooks") {
        fs::copy(&book, folder.path("workbooks").join(book.file_name().unwrap())).unwrap();
    }
    let examples = examples(&fs::read_to_string(page).unwrap());
    for Example { command, shown } in &examples {
        let words = shlex::split(command).unwrap();
        assert_eq!(words[0], "frn", "{}: {command}", page.display());
        let run = folder.frn(&words[1..].iter().map(String::as_str).collect::<Vec<_>>());
        let printed: Vec<&str> = run.stdout.lines().chain(run.stderr.lines()).map(str::trim_end).collect();
        assert!(matches(shown, &printed), "{}: {command}\nprints:\n{}", page.display(), printed.join("\n"));
    }
    examples.len()
}

const WALK_THROUGHS: [&str; 2] = ["docs/price-a-note.md", "docs/switch-off-fincad.md"];

#[test]
fn the_walk_throughs_print_what_they_show() {
    for page in WALK_THROUGHS {
        assert!(run(&Path::new(ROOT).join(page)) >= 3, "{page}");
    }
}

#[test]
fn the_other_pages_print_what_they_show() {
    let is_run_elsewhere =
        |page: &Path| page.ends_with(MONTH_END) || WALK_THROUGHS.iter().any(|it| page.ends_with(it));
    let pages = files_in("docs").filter(|page| page.is_file() && !is_run_elsewhere(page));
    assert!(pages.map(|page| run(&page)).sum::<usize>() > 0);
    assert!(run(&Path::new(ROOT).join("README.md")) > 0);
}

#[test]
fn a_changed_missing_or_extra_line_is_noticed() {
    let page = "```console\n$ frn eval \\\n  '1+\n  1'\na\n...\nd\n```\n";
    let [Example { command, shown }] = &examples(page)[..] else { panic!("one example") };
    assert_eq!(shlex::split(command).unwrap(), ["frn", "eval", "1+   1"]);
    assert!(matches(shown, &["a", "b", "c", "d"]));
    for printed in [&["a", "b", "e"][..], &["b", "d"], &["a", "d", "e"], &[]] {
        assert!(!matches(shown, printed), "{printed:?}");
    }
}
