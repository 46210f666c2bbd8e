//! The command line, run as a user runs it, on workbooks that the tests write.

mod binary;
mod causes;
mod eval;
mod excel;
mod functions;
mod guards;
mod manual;
mod recalc;
mod reconcile;
mod refusals;
mod report;
mod saved;
mod scale;
mod search;
mod support;
mod value;
mod verdicts;
mod warnings;
mod wildcards;
