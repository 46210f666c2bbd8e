//! The zip archive that holds a workbook's parts.

use std::collections::HashMap;
use std::io::{Cursor, Read, Write};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use memchr::memmem;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::limits::{DAMAGED, ENCRYPTED, MAX_PARTS, MAX_UNPACKED_BYTES, check_cell_count, mebibytes};
use super::xml::Xml;

/// The start of each entry in a zip archive's directory.
const DIRECTORY_ENTRY: &[u8] = b"PK\x01\x02";

/// How a filled cell's element ends, without and with a namespace prefix.
const CELL_ENDS: [&[u8; 3]; 2] = [b"/c>", b":c>"];

/// The archive's comment in a copy that holds our values. It is in no part, so a program that saves the workbook drops it.
const MARK: &[u8] = b"Values calculated by frn recalc";

/// The bytes that are unpacked at a time when a part is checked.
const PIECE: u64 = 1 << 18;

/// An archive that is within the limits, and whose parts all unpack to their declared sizes and checksums.
pub struct Package {
    archive: ZipArchive<Cursor<Arc<[u8]>>>,
    /// Each part's index in the archive, by its [`part_key`].
    indices: HashMap<String, usize>,
}

/// A link from one part to another.
pub struct Relationship {
    /// The last word of its type, such as `worksheet` or `table`.
    pub kind: String,
    pub part: String,
}

impl Package {
    pub fn new(bytes: Vec<u8>) -> Result<Self> {
        // Counted before the directory is read, which takes memory for every entry.
        let has_too_many = memmem::find_iter(&bytes, DIRECTORY_ENTRY).nth(MAX_PARTS).is_some();
        ensure!(!has_too_many, "the workbook has more than the limit of {MAX_PARTS} parts");
        let archive = ZipArchive::new(Cursor::new(Arc::<[u8]>::from(bytes))).context(DAMAGED)?;
        let indices =
            (0..archive.len()).filter_map(|index| Some((part_key(archive.name_for_index(index)?), index)));
        let mut package = Self { indices: indices.collect(), archive };
        package.check_directory()?;
        package.check_contents()?;
        Ok(package)
    }

    pub fn has(&self, part: &str) -> bool {
        self.index(part).is_some()
    }

    fn index(&self, part: &str) -> Option<usize> {
        self.indices.get(&part_key(part)).copied()
    }

    /// The text of an XML part.
    pub fn text(&self, part: &str) -> Result<String> {
        let mut archive = self.archive.clone();
        let mut file = self
            .index(part)
            .and_then(|index| archive.by_index(index).ok())
            .with_context(|| format!("it lacks {part}"))?;
        let mut text = String::with_capacity(file.size() as usize);
        file.read_to_string(&mut text).ok().with_context(|| format!("{part} is not UTF-8"))?;
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        Ok(text)
    }

    /// Lends a part's bytes to `read`, which need not hold them all at once.
    pub fn stream<T>(&self, part: &str, read: impl FnOnce(&mut dyn Read) -> T) -> Result<T> {
        let mut archive = self.archive.clone();
        let mut file = self
            .index(part)
            .and_then(|index| archive.by_index(index).ok())
            .with_context(|| format!("it lacks {part}"))?;
        Ok(read(&mut file))
    }

    /// The relationships of `part`, by their identifiers.
    pub fn relationships(&self, part: &str) -> Result<HashMap<String, Relationship>> {
        let (folder, file) = part.rsplit_once('/').unwrap_or(("", part));
        let listing = format!("{folder}/_rels/{file}.rels");
        let mut found = HashMap::new();
        if !self.has(&listing) {
            return Ok(found);
        }
        let text = self.text(&listing)?;
        let (mut xml, root) = Xml::root(&text)?;
        while let Some(tag) = xml.find_in(&root, "Relationship")? {
            let kind =
                tag.attribute("Type").unwrap_or_default().rsplit('/').next().unwrap_or_default().to_owned();
            let part = resolve(folder, &tag.required("Target")?);
            found.insert(tag.required("Id")?.into_owned(), Relationship { kind, part });
        }
        Ok(found)
    }

    /// Whether the archive is a copy that [`Self::with_parts`] wrote.
    pub fn is_our_copy(&self) -> bool {
        self.archive.comment() == MARK
    }

    /// A copy of the archive, marked as ours, with some parts replaced and the others untouched.
    pub fn with_parts(&self, replacements: &HashMap<String, String>) -> Result<Vec<u8>> {
        let replacements: HashMap<_, _> =
            replacements.iter().map(|(part, text)| (self.index(part), text)).collect();
        let mut archive = self.archive.clone();
        let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
        for index in 0..archive.len() {
            let part = archive.by_index_raw(index)?;
            match replacements.get(&Some(index)) {
                Some(text) => {
                    copy.start_file(
                        part.name(),
                        SimpleFileOptions::default().compression_method(CompressionMethod::Deflated),
                    )?;
                    copy.write_all(text.as_bytes())?;
                }
                None => copy.raw_copy_file(part)?,
            }
        }
        copy.set_raw_comment(MARK.into());
        Ok(copy.finish()?.into_inner())
    }

    fn check_directory(&mut self) -> Result<()> {
        let mut unpacked = 0_u64;
        for index in 0..self.archive.len() {
            let part = self.archive.by_index_raw(index).context(DAMAGED)?;
            ensure!(!part.encrypted(), ENCRYPTED);
            unpacked = unpacked.saturating_add(part.size());
        }
        let limit = mebibytes(MAX_UNPACKED_BYTES);
        ensure!(
            unpacked <= MAX_UNPACKED_BYTES as u64,
            "the workbook unpacks to more than the limit of {limit}"
        );
        Ok(())
    }

    /// Unpacks every part a piece at a time, so that a refusal takes little memory.
    fn check_contents(&mut self) -> Result<()> {
        let mut cells = 0;
        let mut piece = Vec::new();
        for index in 0..self.archive.len() {
            let mut part = self.archive.by_index(index).context(DAMAGED)?;
            let damaged = format!("{DAMAGED}: {} does not unpack as it should", part.name());
            let mut unread = part.size();
            while let read @ 1.. =
                (&mut part).take(PIECE).read_to_end(&mut piece).ok().context(damaged.clone())?
            {
                // A false size must not get past the limit.
                unread = unread.checked_sub(read as u64).context(damaged.clone())?;
                cells += CELL_ENDS.iter().map(|end| memmem::find_iter(&piece, end).count()).sum::<usize>();
                check_cell_count(cells)?;
                // What is kept may be the start of a cell's end, but is too short to be counted again.
                piece.drain(..piece.len().saturating_sub(CELL_ENDS[0].len() - 1));
            }
            ensure!(unread == 0, damaged);
        }
        Ok(())
    }
}

/// Excel finds a part whatever the case of its name, and whichever way its slashes lean.
fn part_key(name: &str) -> String {
    name.replace('\\', "/").to_lowercase()
}

/// The part that `target` names, seen from `folder`.
fn resolve(folder: &str, target: &str) -> String {
    let mut steps: Vec<&str> = if target.starts_with('/') { Vec::new() } else { folder.split('/').collect() };
    for step in target.split('/') {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            name => steps.push(name),
        }
    }
    steps.join("/")
}
