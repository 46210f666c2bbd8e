//! Progress on standard error, drawn only when that is a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A spinner that counts `unit`s, for work whose size is not known. It is erased when dropped.
pub fn counter(task: String, unit: &str) -> ProgressBar {
    start(task, &format!("{{spinner}} {{msg}}: {{human_pos}} {unit} ({{elapsed}})"))
}

/// A spinner for work that has nothing to count.
pub fn spinner(task: &str) -> ProgressBar {
    start(task.to_owned(), "{spinner} {msg} ({elapsed})")
}

fn start(task: String, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner());
    let spinner =
        ProgressBar::new_spinner().with_style(style).with_message(task).with_finish(ProgressFinish::AndClear);
    if !spinner.is_hidden() {
        spinner.enable_steady_tick(Duration::from_millis(120));
    }
    spinner
}
