//! The shipped workbooks: that they are what the generator makes, and what they give through `frn`.

#[path = "../../examples/workbooks/books/mod.rs"]
mod books;
#[path = "../../examples/workbooks/layout/mod.rs"]
mod layout;

mod charts;
mod checks;
mod figures;
mod files;
mod linkers_and_carries;
mod month_end;
mod rand_desk;
mod self_test;
mod support;
mod untidy;
