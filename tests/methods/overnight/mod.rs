//! Compounded overnight rates and the notes that pay them, against a product taken one day at a time.

mod conventions;
mod fallback;
mod fallback_rate;
mod naive;
mod notes;
mod rates;
