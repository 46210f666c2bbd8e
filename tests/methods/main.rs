//! The pricing methods against published figures, independent sums and properties, through the public interface.

mod catalogue;
mod support;
