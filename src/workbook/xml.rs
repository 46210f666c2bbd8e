//! A cursor over the elements of an XML part.

use std::borrow::Cow;
use std::str::FromStr;

use anyhow::{Context, Result, bail};
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

/// Excel nests elements a dozen deep; the bound keeps a damaged part from filling memory.
const MAX_DEPTH: usize = 128;

/// A start tag.
pub struct Tag<'a> {
    start: BytesStart<'a>,
    depth: usize,
    /// The byte at which the tag opens.
    pub offset: usize,
}

impl Tag<'_> {
    /// The element's name without a namespace prefix.
    pub fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }

    /// The element's namespace prefix with its colon, or nothing.
    pub fn prefix(&self) -> &str {
        self.start.name().into_inner().strip_suffix(self.name()).unwrap_or_default()
    }

    /// The attribute that has this name, whatever its namespace prefix.
    pub fn attribute(&self, name: &str) -> Option<Cow<'_, str>> {
        let mut attributes = self.start.attributes();
        attributes.with_checks(false);
        let found = attributes.flatten().find(|attribute| attribute.key.local_name().into_inner() == name)?;
        found.normalized_value(XmlVersion::default()).ok()
    }

    pub fn required(&self, name: &str) -> Result<Cow<'_, str>> {
        self.attribute(name).with_context(|| format!("a <{}> has no {name}", self.name()))
    }

    pub fn number<T: FromStr>(&self, name: &str) -> Option<T> {
        self.attribute(name)?.trim().parse().ok()
    }

    pub fn flag(&self, name: &str) -> bool {
        matches!(self.attribute(name).as_deref(), Some("1" | "true"))
    }

    /// Its attributes as XML, each after a space, but for those with these names.
    pub fn attributes_without(&self, names: &[&str]) -> String {
        let mut attributes = self.start.attributes();
        attributes.with_checks(false);
        let kept = attributes.flatten().filter(|attribute| !names.contains(&attribute.key.into_inner()));
        kept.map(|it| format!(" {}=\"{}\"", it.key.into_inner(), it.value.replace('"', "&quot;"))).collect()
    }
}

pub struct Xml<'a> {
    reader: Reader<&'a [u8]>,
    depth: usize,
}

impl<'a> Xml<'a> {
    /// A cursor just inside the root element of `text`, and that element's tag.
    pub fn root(text: &'a str) -> Result<(Self, Tag<'a>)> {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        let mut xml = Self { reader, depth: 0 };
        let root = xml.next_tag(0)?.context("a part is empty")?;
        Ok((xml, root))
    }

    /// The next element at any depth inside `parent`, or nothing once `parent` has closed.
    pub fn next_in(&mut self, parent: &Tag) -> Result<Option<Tag<'a>>> {
        self.next_tag(parent.depth)
    }

    /// The next element called `name` inside `parent`.
    pub fn find_in(&mut self, parent: &Tag, name: &str) -> Result<Option<Tag<'a>>> {
        self.find_any_in(parent, &[name])
    }

    /// The next element inside `parent` that has one of these names.
    pub fn find_any_in(&mut self, parent: &Tag, names: &[&str]) -> Result<Option<Tag<'a>>> {
        while let Some(tag) = self.next_in(parent)? {
            if names.contains(&tag.name()) {
                return Ok(Some(tag));
            }
        }
        Ok(None)
    }

    /// Moves to the end of `tag`.
    pub fn skip(&mut self, tag: &Tag) -> Result<()> {
        while self.next_in(tag)?.is_some() {}
        Ok(())
    }

    /// The text up to the end of `tag`.
    pub fn text(&mut self, tag: &Tag) -> Result<String> {
        let mut text = String::new();
        while self.depth >= tag.depth {
            match self.event()? {
                Event::Text(part) => text.push_str(&part.xml10_content()),
                Event::CData(part) => text.push_str(&part.xml10_content()),
                Event::GeneralRef(entity) => text.push_str(&unescape(&format!("&{};", &*entity))?),
                _ => {}
            }
        }
        Ok(text)
    }

    /// The number of bytes read so far.
    pub fn offset(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    fn next_tag(&mut self, depth: usize) -> Result<Option<Tag<'a>>> {
        while self.depth >= depth {
            let offset = self.offset();
            if let Event::Start(start) = self.event()? {
                return Ok(Some(Tag { start, depth: self.depth, offset }));
            }
        }
        Ok(None)
    }

    fn event(&mut self) -> Result<Event<'a>> {
        let event = self.reader.read_event()?;
        match event {
            Event::Start(_) if self.depth == MAX_DEPTH => bail!("a part's XML is nested too deeply"),
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            Event::Eof => bail!("a part's XML is cut short"),
            _ => {}
        }
        Ok(event)
    }
}
