//! Writes the workbooks in `workbooks/`: `cargo run --example workbooks`.

mod books;
mod layout;

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

fn main() -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let frn = || {
        let mut command = Command::new(env!("CARGO"));
        command.args(["run", "--quiet", "--bin", "frn", "--"]).current_dir(root);
        command
    };
    for mut book in books::all()? {
        let path = root.join("workbooks").join(book.file);
        let bytes = book.finish(frn()).with_context(|| book.file)?;
        fs::write(&path, bytes).with_context(|| format!("cannot write {}", path.display()))?;
        println!("Wrote workbooks/{}", book.file);
    }
    Ok(())
}
