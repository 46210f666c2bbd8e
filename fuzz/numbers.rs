//! Text where a rate, a price, an amount or a count is wanted.

#![no_main]

use floater_fuzz::{call_with, retyped, text_of};

/// One argument for each way of writing a number.
const ARGUMENTS: [(&str, &str); 5] = [
    ("GCH_BOND", "coupon"),
    ("GCH_BOND", "redemption"),
    ("GCH_CF", "nominal"),
    ("GCH_AIP", "pround"),
    ("FRN_DM_SPRD", "dirty_price"),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = text_of(bytes);
    for (function, argument) in ARGUMENTS {
        let result = call_with(function, argument, text.as_str()).ok();
        assert_eq!(call_with(function, argument, retyped(&text)).ok(), result, "{argument}");
        // Where Rust's own parser reads the text too, they agree on the number.
        if let (Some(result), Ok(number)) = (result, text.parse::<f64>()) {
            assert_eq!(call_with(function, argument, number), Ok(result), "{argument}");
        }
    }
});
