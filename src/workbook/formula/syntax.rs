//! Formula text.

use anyhow::{Result, anyhow, ensure};
use formualizer::{ASTNode, ASTNodeType};

/// What Excel puts before the name of an add-in's function, and of a function that it does not know.
const NAME_PREFIXES: [&str; 2] = ["_xll.", "_xludf."];

/// The engine's limit on the height of a formula's tree.
const MAX_LEVELS: usize = 256;

/// The engine's limit on the brackets, calls and operators that are open at one place in a formula.
const MAX_NESTING: usize = 72;

/// Parses a formula, with or without its `=`.
pub fn parse(text: &str) -> Result<ASTNode> {
    let text = text.trim();
    let body = text.strip_prefix('=').unwrap_or(text);
    ensure!(!body.is_empty(), "the formula is missing");
    formualizer::parse::parse(format!("={body}")).map_err(|error| match error.message {
        message if message.contains("height limit") => {
            anyhow!("the formula has more than the limit of {MAX_LEVELS} levels: split it between cells")
        }
        message if message.contains("nesting too deep") => {
            anyhow!("the formula is nested past the limit of {MAX_NESTING} deep: split it between cells")
        }
        message => anyhow!("cannot read the formula: {message}"),
    })
}

/// The operands, arguments or elements of an expression.
pub fn children(node: &mut ASTNode) -> Vec<&mut ASTNode> {
    match &mut node.node_type {
        ASTNodeType::Literal(_) | ASTNodeType::Omitted | ASTNodeType::Reference { .. } => Vec::new(),
        ASTNodeType::UnaryOp { expr, .. } => vec![expr],
        ASTNodeType::BinaryOp { left, right, .. } => vec![left, right],
        ASTNodeType::Function { args, .. } => args.iter_mut().collect(),
        ASTNodeType::Call { callee, args } => args.iter_mut().chain([callee.as_mut()]).collect(),
        ASTNodeType::Array(rows) => rows.iter_mut().flatten().collect(),
    }
}

/// A function's name without the add-in file and the prefix that Excel may have saved before it.
pub fn bare_name(name: &str) -> &str {
    let name = name.rsplit('!').next().unwrap_or(name);
    let without = |prefix: &&str| {
        let (start, rest) = name.split_at_checked(prefix.len())?;
        start.eq_ignore_ascii_case(prefix).then_some(rest)
    };
    NAME_PREFIXES.iter().find_map(without).unwrap_or(name)
}

/// A word of a formula that is outside its quotes and is not a sheet's name.
pub struct Word<'a> {
    pub text: &'a str,
    /// Whether a bracket follows, as it does a function's name.
    pub is_called: bool,
}

/// The words of a formula, found without parsing it so that an unreadable formula has them too.
pub fn words(formula: &str) -> Vec<Word<'_>> {
    let is_in_word = |character: char| character.is_alphanumeric() || matches!(character, '_' | '.' | '\\');
    let mut found = Vec::new();
    let mut rest = formula;
    while let Some(first) = rest.chars().next() {
        let after_first = &rest[first.len_utf8()..];
        rest = if is_in_word(first) {
            let (text, after) = rest.split_at(rest.find(|it| !is_in_word(it)).unwrap_or(rest.len()));
            if !after.starts_with('!') {
                found.push(Word { text, is_called: after.trim_start().starts_with('(') });
            }
            after
        } else if first == '[' {
            after_brackets(after_first)
        } else if first == '"' || first == '\'' {
            after_first.split_once(first).map_or(after_first, |(_, after)| after)
        } else {
            after_first
        };
    }
    found
}

/// What follows the next `]`. In a table column's name, an apostrophe escapes the next character.
fn after_brackets(inside: &str) -> &str {
    let mut characters = inside.chars();
    while let Some(character) = characters.next() {
        match character {
            '\'' => drop(characters.next()),
            ']' => return characters.as_str(),
            _ => {}
        }
    }
    inside
}
