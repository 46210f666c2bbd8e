//! Calling functions by named arguments, and reading their results.

use floater::Value;

/// Arguments by name. A function takes those that it has, so that one deal can go through several.
#[derive(Clone, Debug, Default)]
pub struct Args(Vec<(&'static str, Value)>);

impl Args {
    /// The function's example from the catalogue.
    pub fn example(function: &str) -> Self {
        let function = floater::function(function).unwrap();
        Self(function.arguments().map(|argument| argument.name()).zip(function.example()).collect())
    }

    /// A copy with one argument set or replaced.
    pub fn with(&self, name: &'static str, value: impl Into<Value>) -> Self {
        let others = self.0.iter().filter(|(other, _)| *other != name).cloned();
        Self(others.chain([(name, value.into())]).collect())
    }

    pub fn in_order(&self, function: &str) -> Vec<Value> {
        let given = |name| self.0.iter().find(|(other, _)| *other == name).map(|(_, value)| value.clone());
        let arguments = floater::function(function).unwrap().arguments();
        arguments.map(|argument| given(argument.name()).unwrap_or_default()).collect()
    }

    pub fn call(&self, function: &str) -> Value {
        floater::call(function, &self.in_order(function))
    }
}
