//! `frn functions`, and the reference page that it writes.

use floater::{Function, Value};
use quick_xml::events::Event;
use serde_json::json;

use crate::support::frn;

const REFERENCE: &str = include_str!("../../docs/functions.md");

#[test]
fn lists_every_function() {
    let listing = frn(&["functions"]).exits(0).stdout;
    for function in floater::functions() {
        assert!(listing.contains(&format!("  {} ", function.name())), "{}", function.name());
    }
}

#[test]
fn describes_one_function() {
    frn(&["functions", "gch_aip"])
        .exits(0)
        .prints(&["GCH_AIP(bond, d_s, yld, [pround])"])
        .prints(&["=GCH_AIP("]);
    frn(&["functions", "CAL_YEARFRAC"]).exits(0).prints(&["2 act/360"]).prints(&["14 bus/252 (inferred)"]);
}

#[test]
fn describes_one_function_in_markdown() {
    let page = frn(&["functions", "GCH_AIP", "--format", "markdown"]).exits(0);
    page.prints(&["### GCH_AIP"]).prints(&["| `[pround]` |", "Default: 5."]);
}

#[test]
fn offers_similar_names() {
    frn(&["functions", "aip"]).exits(2).complains("try GCH_AIP");
    frn(&["functions", "nonesuch"]).exits(2).complains("no function nonesuch");
}

#[test]
fn the_reference_is_current() {
    let generated = frn(&["functions", "--format", "markdown"]).exits(0).stdout;
    assert!(
        generated.lines().eq(REFERENCE.lines()),
        "docs/functions.md is stale: cargo run -- functions --format markdown > docs/functions.md"
    );
}

#[test]
fn each_example_in_the_reference_gives_what_the_library_does() {
    for function in floater::functions() {
        let start = format!("={}(", function.name());
        // The reference gives an alias no example, so that comes from its own help.
        let is_listed =
            ['(', '`'].iter().any(|end| REFERENCE.contains(&format!("`{}{end}", function.name())));
        assert!(is_listed, "{}", function.name());
        let page = if REFERENCE.contains(&format!("\n{start}")) {
            REFERENCE.to_owned()
        } else {
            frn(&["functions", function.name(), "--format", "markdown"]).exits(0).stdout
        };
        let formula = page.lines().find(|line| line.starts_with(&start)).expect(&start);
        let printed = frn(&["eval", "--format", "json", formula]).exits(0).stdout;
        let expected = to_json(&function.call(&function.example()));
        assert_eq!(printed.trim_end(), expected.to_string(), "{formula}");
    }
}

fn to_json(value: &Value) -> serde_json::Value {
    match value {
        Value::Number(number) => json!(number),
        Value::Date(date) => json!(date.to_string()),
        Value::Text(text) => json!(text),
        Value::Bool(flag) => json!(flag),
        Value::Empty => json!(null),
        Value::Table(table) => table.rows().map(|row| row.iter().map(to_json).collect::<Vec<_>>()).collect(),
        other => panic!("an example gives {other:?}"),
    }
}

/// Each function in a tooltip file with its arguments, as an XML parser reads them.
fn tooltips(xml: &str) -> Vec<(String, Vec<String>)> {
    let mut reader = quick_xml::Reader::from_str(xml);
    let mut found: Vec<(String, Vec<String>)> = Vec::new();
    loop {
        let tag = match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Eof => return found,
            _ => continue,
        };
        let Some(name) = tag.try_get_attribute("Name").unwrap() else { continue };
        assert!(!tag.try_get_attribute("Description").unwrap().unwrap().value.is_empty());
        match tag.name().into_inner() {
            "Function" => found.push((name.value.into_owned(), Vec::new())),
            "Argument" => found.last_mut().unwrap().1.push(name.value.into_owned()),
            other => panic!("<{other}> has a name"),
        }
    }
}

#[test]
fn the_tooltip_file_has_the_legacy_names_only_on_request() {
    let entry = |function: &Function| {
        (function.name().to_owned(), function.arguments().map(|it| it.name().to_owned()).collect::<Vec<_>>())
    };
    let all: Vec<_> = floater::functions().iter().map(entry).collect();
    let own: Vec<_> = all.iter().filter(|(name, _)| !name.starts_with("aa")).cloned().collect();
    assert_eq!(all.len() - own.len(), 47);
    assert_eq!(tooltips(&frn(&["functions", "--format", "intellisense"]).exits(0).stdout), own);
    assert_eq!(tooltips(&frn(&["functions", "--format", "intellisense", "--legacy"]).exits(0).stdout), all);
}
