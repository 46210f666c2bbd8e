//! The file from which Excel-DNA's IntelliSense add-in shows tooltips.

use crate::Function;
use quick_xml::escape::escape;

use super::help::help_with_choices;

const OPENING: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<IntelliSense xmlns="http://schemas.excel-dna.net/intellisense/1.0">
  <FunctionInfo>
"#;

const CLOSING: &str = "  </FunctionInfo>\n</IntelliSense>\n";

pub fn file<'a>(functions: impl IntoIterator<Item = &'a Function>) -> String {
    let elements: String = functions.into_iter().map(function_element).collect();
    format!("{OPENING}{elements}{CLOSING}")
}

fn function_element(function: &Function) -> String {
    let mut element = format!("    <Function {}>\n", attributes(function.name(), function.help()));
    for argument in function.arguments() {
        let optional = if argument.is_optional() { "Optional. " } else { "" };
        let description = format!("{optional}{}", help_with_choices(&argument));
        element += &format!("      <Argument {} />\n", attributes(argument.name(), &description));
    }
    element + "    </Function>\n"
}

fn attributes(name: &str, description: &str) -> String {
    format!("Name=\"{}\" Description=\"{}\"", escape(name), escape(description))
}
