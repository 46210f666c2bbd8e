//! One deal has one value, whichever function or table gives it.

use floater::Value;
use proptest::prelude::*;

use super::deals::{EXACT, FIXING, MARGIN, any_note, curve, in_every_form, note, risky_factor, total};
use crate::support::{Args, assert_close, date, number, rows, seeded};

#[track_caller]
fn assert_same_cells(actual: &Value, expected: &Value) {
    let (actual, expected) = (rows(actual).concat(), rows(expected).concat());
    assert_eq!(actual.len(), expected.len());
    for (actual, expected) in actual.iter().zip(&expected) {
        match expected {
            Value::Number(expected) => assert_close(number(actual), *expected, EXACT),
            _ => assert_eq!(actual, expected),
        }
    }
}

/// Every statistic and every table, from functions named by their stems.
#[track_caller]
fn assert_agree(deal: &Args, stem: &str, others: &[&str]) {
    for other in others {
        let all = deal.with("stat", "all");
        assert_same_cells(&all.call(&format!("{other}_P")), &all.call(&format!("{stem}_P")));
        for table in [1, 2, 3].map(|table_type| deal.with("table_type", table_type)) {
            assert_same_cells(&table.call(&format!("{other}_CF")), &table.call(&format!("{stem}_CF")));
        }
    }
}

/// The note in FLOATLG_P's arguments too.
fn as_simple_leg(deal: &Args) -> Args {
    in_every_form(deal)
        .with("d_m", deal.get("d_t"))
        .with("freq", deal.get("freq_pay_reset"))
        .with("d_rul", deal.get("d_rul_pay"))
        .with("mgn", MARGIN)
        .with("rate_reset", FIXING)
}

#[test]
fn a_plain_note_is_the_same_in_all_four_forms() {
    let deal =
        note().with("d_t", date("2029-01-15")).with("hl", "ZA").with("df_crv_disc", curve(risky_factor));
    for frequency in ["annual", "semi-annual", "quarterly"] {
        for rule in 1..=4 {
            let deal =
                deal.with("freq_pay_reset", frequency).with("d_rul_pay", rule).with("position", 1 + rule % 2);
            assert_agree(&as_simple_leg(&deal), "FRN", &["FRN_DGEN", "FLOATLG", "FRN_FS"]);
        }
    }
}

#[test]
fn a_note_with_stubs_is_the_same_in_the_three_forms_that_allow_them() {
    let deal = note()
        .with("d_e", date("2026-12-03"))
        .with("d_f_cpn", date("2027-04-15"))
        .with("d_l_cpn", date("2028-04-15"))
        .with("d_t", date("2028-06-01"))
        .with("freq_pay_reset", "quarterly")
        .with("stub_method", "non-compounding");
    for day_count in ["act/360", "30/360", "act/act ISMA"] {
        assert_agree(&as_simple_leg(&deal.with("acc_pay", day_count)), "FRN_DGEN", &["FLOATLG", "FRN_FS"]);
    }
}

#[test]
fn headers_add_a_row_of_text_and_change_nothing_else() {
    let deal = as_simple_leg(&note().with("freq_pay_reset", "quarterly"));
    for function in ["FRN_CF", "FRN_DGEN_CF", "FRN_FS_CF", "FLOATLG_CF", "FRN_TABLES"] {
        for table in [1, 2, 3].map(|table_type| deal.with("table_type", table_type)) {
            let headed = rows(&table.with("headers", true).call(function));
            assert!(headed[0].iter().all(|cell| matches!(cell, Value::Text(_))), "{function}");
            assert_eq!(headed[1..], rows(&table.call(function)), "{function}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn a_compounding_note_is_the_same_generated_or_listed(deal in any_note()) {
        assert_agree(&in_every_form(&deal), "FRN", &["FRN_DGEN", "FRN_FS"]);
    }

    #[test]
    fn the_tables_add_up_to_the_price(deal in any_note(), asset in 1..=3, position in 1..=2) {
        let deal = deal.with("asset", asset).with("position", position);
        let (flows, coupons) = (deal.call("FRN_CF"), deal.with("table_type", 3).call("FRN_CF"));
        let (dirty, accrued) = (deal.stat("FRN_P", 3), deal.stat("FRN_P", 2));
        assert_close(total(&flows, 6), dirty, EXACT);
        assert_close(total(&flows, 4) + total(&flows, 5), dirty, EXACT);
        assert_close(total(&coupons, 7) + total(&flows, 5), dirty, EXACT);
        assert_close(total(&flows, 1) + total(&flows, 2), total(&flows, 3), EXACT);
        assert_close(total(&flows, 7), accrued, EXACT);
        assert_close(total(&coupons, 8), accrued, EXACT);
    }
}
