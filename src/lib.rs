//! Floating rate notes and South African bonds.
