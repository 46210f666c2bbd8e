//! A workbook that counts its dates from 1904.

use floater::{ArgumentKind, functions};

use crate::host::{AddIn, Request, Sheet, Status, Value, error, example, with_workbook};
use crate::process::alone;

const REFUSED: Value = Value::Error(error::VALUE);
/// The all-in price in Example 1 of the GCH specification.
const PRICE: Value = Value::Number(133.54709);

fn use_1904_dates(is_on: bool) {
    with_workbook(|book| book.has_1904_dates = is_on);
}

fn call(name: &str, arguments: &[Value]) -> Value {
    AddIn::shared().call(Sheet::fresh().cell(0, 0), name, arguments)
}

#[test]
fn every_function_that_takes_a_date_refuses_it_and_says_why() {
    let (add_in, cell) = (AddIn::shared(), Sheet::fresh().cell(0, 0));
    use_1904_dates(true);
    for function in functions().iter().filter(|it| it.arguments().any(|it| it.kind() == ArgumentKind::Date)) {
        assert_eq!(add_in.enter(cell, function.name(), &example(function.name())), REFUSED, "{function:?}");
        assert!(add_in.why(cell).contains("1904 date system"), "{function:?}");
    }
}

#[test]
fn each_call_follows_its_own_workbook() {
    for (is_on, expected) in [(false, PRICE), (true, REFUSED), (false, PRICE)] {
        use_1904_dates(is_on);
        assert_eq!(call("GCH_AIP", &example("GCH_AIP")), expected);
    }
}

#[test]
fn only_a_call_with_no_serial_in_or_out_stands() {
    use_1904_dates(true);
    let as_text = ["R186", "2005-08-26", "7.5%"].map(Value::text);
    assert_eq!(call("GCH_AIP", &as_text), PRICE);
    // Example 1's consideration, for a nominal that could pass for a serial.
    assert_eq!(
        call("GCH_CONSID", &[&as_text[..], &[Value::Number(100_000.0)]].concat()),
        Value::Number(133_547.09)
    );
    assert_eq!(call("GCH_AIP", &["R186", "37128", "7.5%"].map(Value::text)), REFUSED);
    assert_eq!(call("GCH_CF", &as_text[..2]), REFUSED);
    assert_eq!(call("GCH_BONDS", &[]), REFUSED);
    assert_eq!(call("FRN_VERSION", &[]), Value::text(env!("CARGO_PKG_VERSION")));
    assert_eq!(
        call("GCH_AIP", &[Value::Error(error::REF), Value::Number(37_128.0)]),
        Value::Error(error::REF)
    );
}

#[test]
fn a_report_on_a_call_gives_the_reason() {
    use_1904_dates(true);
    let report = |name| call(name, &[vec![Value::text("GCH_AIP")], example("GCH_AIP")].concat());
    for name in ["FRN_EXPLAIN", "FRN_CHECK"] {
        assert!(report(name).grid().1.last().unwrap().expect_text().contains("1904 date system"), "{name}");
    }
}

/// The host fails any callback that follows xlretAbort or xlretUncalced.
#[test]
fn if_excel_will_not_say_the_call_goes_on() {
    use Status::{Abort, ErrorValue, Failed, NotThreadSafe, Uncalculated, UnknownFunction};
    let (add_in, cell) = (AddIn::shared(), Sheet::fresh().cell(0, 0));
    use_1904_dates(true);
    for status in [Abort, Uncalculated, Failed, UnknownFunction, NotThreadSafe, ErrorValue] {
        with_workbook(|book| book.refusals = vec![(Request::Date, status)]);
        assert_eq!(call("GCH_AIP", &example("GCH_AIP")), PRICE);
        add_in.enter(cell, "GCH_AIP", &[&[Value::text("X1")], &example("GCH_AIP")[1..]].concat());
        assert_eq!(add_in.why(cell).contains("X1"), !matches!(status, Abort | Uncalculated), "{status:?}");
    }
}

/// It runs alone, because a call also asks for its cell while any cell has an error.
#[test]
fn an_ordinary_call_asks_excel_nothing_else() {
    alone(|| {
        for name in ["FRN_DM_P", "GCH_AIP", "FRN_CF"] {
            call(name, &example(name));
            assert_eq!(with_workbook(|book| book.last_requests.clone()), [Request::Date], "{name}");
        }
    });
}
