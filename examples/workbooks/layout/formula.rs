//! Calls and drop-down lists, both taken from the catalogue.

use anyhow::{Context, Result, ensure};
use floater::Function;
use rust_xlsxwriter::{DataValidation, DataValidationErrorStyle};

fn function(name: &str) -> Result<&'static Function> {
    floater::function(name).with_context(|| format!("there is no function {name}"))
}

/// Arguments by name, which several calls share.
#[derive(Clone, Default)]
pub struct Arguments(Vec<(String, String)>);

impl Arguments {
    pub fn new(pairs: &[(&str, &str)]) -> Self {
        Self::default().and(pairs)
    }

    /// These arguments and more. A later one replaces an earlier one of its name.
    pub fn and(&self, pairs: &[(&str, &str)]) -> Self {
        let more = pairs.iter().map(|&(name, value)| (name.to_owned(), value.to_owned()));
        Self(self.0.iter().cloned().chain(more).collect())
    }

    /// Those of the arguments that a function has.
    pub fn taken_by(&self, name: &str) -> Result<Self> {
        let function = function(name)?;
        let is_taken = |(given, _): &&(String, String)| function.arguments().any(|it| it.name() == given);
        Ok(Self(self.0.iter().filter(is_taken).cloned().collect()))
    }

    /// A call with the arguments in the function's order, as a workbook stores it.
    pub fn call(&self, name: &str) -> Result<String> {
        let order: Vec<&str> = function(name)?.arguments().map(|argument| argument.name()).collect();
        for (given, _) in &self.0 {
            ensure!(order.contains(&given.as_str()), "{name} has no argument {given}");
        }
        let value = |wanted: &&str| self.0.iter().rfind(|(given, _)| given == wanted).map_or("", |it| &it.1);
        let values: Vec<&str> = order.iter().map(value).collect();
        Ok(format!("_xll.{name}({})", values.join(",").trim_end_matches(',')))
    }

    /// FRN_CHECK of a call: its warnings, the reason for its error, or `""`.
    pub fn check(&self, name: &str) -> Result<String> {
        Ok(self.call(name)?.replacen(&format!("_xll.{name}("), &format!("_xll.FRN_CHECK(\"{name}\","), 1))
    }

    /// A call for one statistic, given by its word.
    pub fn stat(&self, name: &str, stat: &str) -> Result<String> {
        self.and(&[("stat", &format!("\"{stat}\""))]).call(name)
    }

    /// A call for a table with its headings.
    pub fn table(&self, name: &str) -> Result<String> {
        self.and(&[("headers", "TRUE")]).call(name)
    }
}

/// The entries of a drop-down list.
#[derive(Clone)]
pub struct Choices {
    /// What is entered, and the switch's other spelling of it, if it has one.
    entries: Vec<(String, Option<String>)>,
}

impl Choices {
    pub fn of(entries: &[&str]) -> Self {
        Self { entries: entries.iter().map(|&entry| (entry.to_owned(), None)).collect() }
    }

    /// The first cell of each line of a table's values.
    pub fn first_column(rows: &str) -> Self {
        Self::of(&Vec::from_iter(rows.lines().filter_map(|line| Some(line.split_once(',')?.0.trim()))))
    }

    /// A switch's words.
    pub fn words(name: &str, argument: &str) -> Result<Self> {
        let argument = function(name)?.arguments().find(|it| it.name() == argument);
        let choices = argument.with_context(|| format!("{name} has no such switch"))?.choices();
        let entries = choices.iter().map(|it| (it.name().to_owned(), it.code().map(|code| code.to_string())));
        Ok(Self { entries: entries.collect() })
    }

    /// A switch's numbers.
    pub fn codes(name: &str, argument: &str) -> Result<Self> {
        let words = Self::words(name, argument)?.entries.into_iter();
        Ok(Self { entries: words.filter_map(|(word, code)| Some((code?, Some(word)))).collect() })
    }

    /// The word for a code, or the code for a word.
    pub fn other_spelling(&self, entry: &str) -> Option<&str> {
        self.entries.iter().find(|(own, _)| own == entry)?.1.as_deref()
    }

    /// It only warns, because the functions read more spellings than a list can hold.
    pub fn validation(&self) -> Result<DataValidation> {
        let entries: Vec<&String> = self.entries.iter().map(|(entry, _)| entry).collect();
        Ok(DataValidation::new()
            .allow_list_strings(&entries)?
            .set_error_style(DataValidationErrorStyle::Warning)
            .set_error_message("That is not in the list. Use it anyway?")?)
    }
}
