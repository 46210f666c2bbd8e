//! FRN_WHY gives the reason for the error that is now in a cell, or says that it holds none. It never gives another
//! cell's or an old one, and `""` means that there is no error.

use crate::host::{
    AddIn, Area, Cell, ReferenceStyle, Request, Sheet, Status, Value, error, example, with_workbook,
};

const NA: Value = Value::Error(error::NA);
const UNREADABLE: Value = Value::Error(error::VALUE);
const NONE_HELD: &str = "no reason is held";

/// Runs a test from the top of a new sheet, once for each kind of reference.
fn with_both_references(test: impl Fn(&AddIn, Cell)) {
    for style in [ReferenceStyle::Local, ReferenceStyle::WithSheetId] {
        with_workbook(|book| (book.style, book.refusals) = (style, Vec::new()));
        test(AddIn::shared(), Sheet::fresh().cell(2, 1));
    }
}

/// GCH_AIP's arguments for these bonds, in so many columns. An unknown code gives #N/A, and its reason quotes it.
fn bonds(columns: usize, codes: &[&str]) -> Vec<Value> {
    let mut arguments = example("GCH_AIP");
    arguments[0] = Value::array(columns, codes.iter().map(|code| Value::text(code)));
    arguments
}

fn price(add_in: &AddIn, caller: impl Into<Area>, codes: &[&str]) -> Value {
    add_in.enter(caller, "GCH_AIP", &bonds(1, codes))
}

fn show(cell: Cell, formula: &str, result: &Value) {
    with_workbook(|book| book.show(cell, formula, result));
}

fn refuse(request: Request, status: Status) {
    with_workbook(|book| book.refusals = vec![(request, status)]);
}

#[track_caller]
fn assert_mentions(reason: String, phrase: &str) {
    assert!(reason.contains(phrase), "{phrase:?} is not in {reason:?}");
}

#[test]
fn each_cell_of_each_sheet_has_its_own_reason() {
    with_both_references(|add_in, cell| {
        let twin = Cell { sheet: Sheet::fresh(), ..cell };
        let cells = [(cell, "X1"), (cell.offset(1, 0), "X2"), (cell.offset(0, 1), "X3"), (twin, "X4")];
        for (cell, code) in cells {
            assert_eq!(price(add_in, cell, &[code]), NA);
        }
        for (cell, code) in cells {
            assert_mentions(add_in.why(cell), code);
            assert_mentions(add_in.why_from(Sheet::fresh(), cell), code);
        }
        price(add_in, twin, &["R186"]);
        assert_eq!(add_in.why(twin), "");
        assert_mentions(add_in.why(cell), "X1");
    });
}

#[test]
fn spilled_cells_have_their_own_reasons_and_a_range_gives_its_first() {
    with_both_references(|add_in, cell| {
        price(add_in, cell, &["R186", "X1", "R186", "X2"]);
        assert_eq!([add_in.why(cell), add_in.why(cell.offset(2, 0))], ["", ""]);
        assert_mentions(add_in.why(cell.offset(1, 0)), "X1");
        assert_mentions(add_in.why(cell.offset(3, 0)), "X2");
        assert_mentions(add_in.why(cell.offset(2, -1).block(5, 3)), "X2");

        let across = cell.offset(10, 0);
        add_in.enter(across, "GCH_AIP", &bonds(3, &["R186", "R186", "X3"]));
        assert_mentions(add_in.why(across.offset(0, 2)), "X3");
    });
}

#[test]
fn every_cell_of_an_array_formula_has_the_reason() {
    with_both_references(|add_in, cell| {
        price(add_in, cell.block(3, 2), &["X1"]);
        cell.block(3, 2).cells().for_each(|cell| assert_mentions(add_in.why(cell), "X1"));
    });
}

#[test]
fn a_table_that_does_not_spill_leaves_the_cells_below_it_alone() {
    with_both_references(|add_in, cell| {
        let (own, other) = (cell.offset(1, 0), cell.offset(2, 0));
        price(add_in, own, &["X1"]);
        show(other, "=NA()", &NA);
        add_in.call(cell, "GCH_AIP", &bonds(1, &["R186", "X2", "X3"]));
        show(cell, "=COUNT(GCH_AIP(A1:A3))", &Value::Number(1.0));
        assert_mentions(add_in.why(own), "X1");
        assert!(add_in.holds_no_reason(other));
    });
}

#[test]
fn a_reason_ends_with_its_error() {
    with_both_references(|add_in, cell| {
        let after = |change: &dyn Fn()| {
            price(add_in, cell, &["X1"]);
            change();
            add_in.why(cell)
        };
        assert_mentions(after(&|| drop(price(add_in, cell, &["X2"]))), "X2");
        assert_eq!(after(&|| drop(price(add_in, cell, &["R186"]))), "");
        for typed in [Value::Nil, Value::Number(1.0)] {
            assert_eq!(after(&|| with_workbook(|book| book.type_value(cell, typed.clone()))), "");
        }
        assert_mentions(after(&|| with_workbook(|book| book.type_value(cell, NA))), NONE_HELD);
        assert_mentions(after(&|| show(cell, "=NA()", &NA)), NONE_HELD);
        assert_mentions(after(&|| show(cell, "=MY_GCH_AIP(A1)+GCH_AIP_2(A1)", &NA)), NONE_HELD);
        assert_mentions(after(&|| show(cell, "=1/0+GCH_AIP(A1)", &Value::Error(error::DIV0))), NONE_HELD);
        // The call now succeeds, and another part of the formula gives the same error.
        let mended = || {
            add_in.call(cell, "GCH_AIP", &bonds(1, &["R186"]));
            show(cell, "=GCH_AIP(A1)*VLOOKUP(A1,B:C,2,0)", &NA);
        };
        assert_mentions(after(&mended), NONE_HELD);
    });
}

#[test]
fn a_spill_that_shrinks_or_goes_takes_its_reasons_with_it() {
    with_both_references(|add_in, cell| {
        let last = cell.offset(2, 0);
        price(add_in, cell, &["R186", "R186", "X1"]);
        price(add_in, cell, &["R186", "R186"]);
        with_workbook(|book| book.type_value(last, NA));
        assert!(add_in.holds_no_reason(last));

        price(add_in, cell, &["R186", "R186", "X1"]);
        with_workbook(|book| book.type_value(cell, Value::Nil));
        assert!(add_in.holds_no_reason(last));
    });
}

/// `=GCH_AIP("R186", CAL_ADJUST(CAL_ADVANCE("soon", 3), 2), 7.5%)`
fn enter_nested_calls(add_in: &AddIn, cell: Cell) {
    let advanced = add_in.call(cell, "CAL_ADVANCE", &[Value::text("soon"), Value::Number(3.0)]);
    let mut arguments = example("GCH_AIP");
    arguments[1] = add_in.call(cell, "CAL_ADJUST", &[advanced, Value::Number(2.0)]);
    assert_eq!(add_in.call(cell, "GCH_AIP", &arguments), UNREADABLE);
    show(cell, "=_xll.GCH_AIP(A1,cal_adjust(CAL_ADVANCE(A2,3),2),7.5%)", &UNREADABLE);
}

#[test]
fn nested_calls_give_the_innermost_reason_while_that_call_is_there() {
    with_both_references(|add_in, cell| {
        enter_nested_calls(add_in, cell);
        assert_mentions(add_in.why(cell), "\"soon\"");

        add_in.enter(cell, "GCH_CLEAN", &[Value::text("R186"), UNREADABLE]);
        assert_mentions(add_in.why(cell), "d_s: it holds #VALUE!");
    });
}

#[test]
fn a_call_inside_frn_why_gives_its_reason() {
    with_both_references(|add_in, cell| {
        let why_of = |code| add_in.call(cell, "FRN_WHY", &[add_in.call(cell, "GCH_AIP", &bonds(1, &[code]))]);
        assert_mentions(why_of("X1").expect_text(), "X1");
        assert_eq!(why_of("R186"), Value::text(""));
        assert_mentions(add_in.call(cell, "FRN_WHY", &[NA]).expect_text(), NONE_HELD);
    });
}

#[test]
fn a_nested_list_gives_its_first_error_wherever_that_is() {
    with_both_references(|add_in, cell| {
        for columns in [1, 4] {
            let prices = add_in.call(cell, "GCH_AIP", &bonds(columns, &["R186", "R186", "X1", "X2"]));
            assert_mentions(add_in.call(cell, "FRN_WHY", &[prices]).expect_text(), "X1");
            show(cell, "=SUM(GCH_AIP(A1:A4))", &NA);
            assert_mentions(add_in.why(cell), "X1");
        }
    });
}

/// `=GCH_AIP("R186", CAL_ADVANCE(dates, 3), 7.5%)`, and then those dates as the holidays of another call.
#[test]
fn a_list_that_is_handed_on_keeps_the_reason_of_each_entry() {
    with_both_references(|add_in, cell| {
        let dates = Value::array(1, ["2005-08-23", "soon", "later"].map(Value::text));
        let advanced = || add_in.call(cell, "CAL_ADVANCE", &[dates.clone(), Value::Number(3.0)]);
        let prices = add_in.call(cell, "GCH_AIP", &[Value::text("R186"), advanced(), Value::Number(0.075)]);
        show(cell, "=GCH_AIP(A1,CAL_ADVANCE(B1:B3,3),7.5%)", &prices);
        assert_mentions(add_in.why(cell.offset(1, 0)), "\"soon\"");
        assert_mentions(add_in.why(cell.offset(2, 0)), "\"later\"");

        let day =
            add_in.call(cell, "CAL_ADJUST", &[Value::text("2005-08-23"), Value::Number(2.0), advanced()]);
        show(cell, "=CAL_ADJUST(A1,2,CAL_ADVANCE(B1:B3,3))", &day);
        assert_mentions(add_in.why(cell), "\"soon\"");
    });
}

/// Excel shows the saved error, and has not called the function.
#[test]
fn after_a_workbook_is_reopened_it_says_how_to_get_the_reason_back() {
    with_both_references(|add_in, cell| {
        show(cell, "=GCH_AIP(A1)", &NA);
        assert_mentions(add_in.why(cell), "no reason is held for this #N/A");
        assert_mentions(add_in.why(cell), "Ctrl+Alt+F9");
        price(add_in, cell, &["X1"]);
        assert_mentions(add_in.why(cell), "X1");
    });
}

#[test]
fn a_whole_sheet_is_refused_before_excel_is_asked_to_copy_it() {
    with_both_references(|add_in, cell| {
        let sheet = Value::Reference(Sheet::fresh().cell(0, 0).block(1 << 20, 1 << 14));
        assert_eq!(add_in.enter(cell, "FRN_WHY", &[sheet]), Value::Error(error::NUM));
        assert_mentions(add_in.why(cell), "more cells than a whole column");
    });
}

/// Excel 2010 has no FORMULATEXT, and Microsoft does not say whether a thread-safe function may call it.
#[test]
fn without_formula_text_it_gives_only_what_one_call_left() {
    for status in [Status::UnknownFunction, Status::NotThreadSafe, Status::ErrorValue, Status::Uncalculated] {
        with_both_references(|add_in, cell| {
            refuse(Request::FormulaText, status);
            price(add_in, cell, &["X1"]);
            assert_mentions(add_in.why(cell), "X1");
            with_workbook(|book| book.type_value(cell, Value::Number(1.0)));
            assert_eq!(add_in.why(cell), "");

            enter_nested_calls(add_in, cell);
            assert_mentions(add_in.why(cell), "d_s: it holds #VALUE!");

            price(add_in, cell.offset(1, 0), &["X2"]);
            price(add_in, cell, &["R186", "X3"]);
            assert!(add_in.holds_no_reason(cell.offset(1, 0)));
        });
    }
}

/// The host also fails any callback that follows xlretAbort or xlretUncalced.
#[test]
fn any_other_refusal_costs_the_reason_and_nothing_else() {
    let add_in = AddIn::shared();
    for request in [Request::Caller, Request::SheetName, Request::SheetId, Request::Coerce] {
        for status in [Status::Abort, Status::Failed, Status::Uncalculated, Status::NotThreadSafe] {
            refuse(request, status);
            let cell = Sheet::fresh().cell(0, 0);
            assert_eq!(price(add_in, cell, &["X1"]), NA);
            assert_mentions(add_in.why(cell), "Ctrl+Alt+F9");
            assert_eq!(price(add_in, cell, &["R186"]), Value::Number(133.54709));
        }
    }
}

/// These are xlfCaller's answers for a macro, a shape and a toolbar.
#[test]
fn a_caller_that_is_no_cell_gets_its_result() {
    let toolbar = Value::array(2, [Value::text("Pricing"), Value::Number(1.0)]);
    for caller in [Value::Error(error::REF), Value::text("Button 1"), toolbar] {
        with_workbook(|book| book.other_caller = Some(caller));
        assert_eq!(price(AddIn::shared(), Sheet::fresh().cell(0, 0), &["X1"]), NA);
    }
}
