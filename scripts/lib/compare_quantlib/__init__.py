"""Compares the built add-in with QuantLib. docs/quantlib.md says what is compared, and what is not."""
