//! Text where a date, a day and month, a holiday, a time or a term is wanted.

#![no_main]

use chrono::Datelike;
use floater::{Table, Value};
use floater_fuzz::{call_with, retyped, text_of};

fn read(text: &str) -> Option<Value> {
    let arguments = [text.into(), 0.into()];
    Some(floater::call("CAL_ADVANCE", &arguments)).filter(|result| !matches!(result, Value::Error(_)))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = text_of(bytes);
    let result = read(&text);
    assert_eq!(read(&retyped(&text)), result);
    if let Some(result) = result {
        let Value::Date(date) = result else { panic!("{result:?} is no date") };
        assert!((1901..=2199).contains(&date.year()));
        // The year's last two digits are spelt out, unless the text is a serial or has full-width digits.
        let is_a_serial = call_with("GCH_BOND", "redemption", text.as_str()).is_ok();
        assert!(
            text.contains(&format!("{:02}", date.year() % 100)) || is_a_serial || !text.is_ascii(),
            "{date}"
        );
    }
    for (function, argument) in [
        ("GCH_BOND", "other_coupon"),
        ("GCH_BOND", "books_closed"),
        ("CAL_ADJUST", "hl"),
        ("FRN_TABLES", "reset_time"),
    ] {
        let _ = call_with(function, argument, text.as_str());
    }
    let quote = Table::new(3, vec!["deposit".into(), text.into(), 0.07.into()]).unwrap();
    let _ = call_with("CRV_BOOTSTRAP", "quotes", quote);
});
