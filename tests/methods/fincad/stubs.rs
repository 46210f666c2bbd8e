//! Short and long first and last periods, compounding or not.

use floater::{ErrorCode, Value};

use super::deals::{EXACT, MARGIN, boundaries, factor, forward, note, years};
use crate::support::{Args, assert_close, assert_error, column, date, row, table};

/// A note that starts in the future, paid quarterly on the 15th and reset monthly.
fn odd(start: &str, first_coupon: Option<&str>, last_regular: Option<&str>, maturity: &str) -> Args {
    let optional = |given: Option<&str>| given.map_or(Value::from(0), |iso| date(iso).into());
    note()
        .with("freq_pay_reset", "Q/M")
        .with("d_e", date(start))
        .with("d_f_cpn", optional(first_coupon))
        .with("d_l_cpn", optional(last_regular))
        .with("d_t", date(maturity))
        .with("frn_tbl", table([row![date(maturity), 100, 100]]))
}

/// Checks the dates and the value of a note with two coupons, given as their reset boundaries: first with
/// the stub split into those resets, and then with one rate for it.
#[track_caller]
fn assert_stub(deal: &Args, coupons: [&[&str]; 2], stub: usize) {
    let whole_stub = [coupons[stub][0], coupons[stub][coupons[stub].len() - 1]];
    let mut unsplit = coupons;
    unsplit[stub] = &whole_stub;
    for (stub_method, [first, second]) in [(1, coupons), (2, unsplit)] {
        let deal = deal.with("stub_method", stub_method);
        let end = second[second.len() - 1];
        assert_eq!(boundaries(&deal, 1), [first[0], second[0], end]);
        assert_eq!(boundaries(&deal, 2), [first, &second[1..]].concat());
        let growth = |resets: &[&str]| -> f64 {
            resets.windows(2).map(|on| 1.0 + (forward(on[0], on[1]) + MARGIN) * years(on[0], on[1])).product()
        };
        let expected = 100.0 * ((growth(first) - 1.0) * factor(second[0]) + growth(second) * factor(end));
        assert_close(deal.number("FRN_DGEN_P"), expected, EXACT);
    }
}

const REGULAR: &[&str] = &["2027-07-15", "2027-08-15", "2027-09-15", "2027-10-15"];

#[test]
fn a_short_first_period_needs_no_first_coupon_date() {
    for first_coupon in [None, Some("2027-07-15")] {
        let deal = odd("2027-06-03", first_coupon, None, "2027-10-15");
        assert_stub(&deal, [&["2027-06-03", "2027-06-15", "2027-07-15"], REGULAR], 0);
    }
}

#[test]
fn a_long_first_period_counts_its_resets_back_from_its_end() {
    let stub = ["2027-03-25", "2027-04-15", "2027-05-15", "2027-06-15", "2027-07-15"];
    assert_stub(&odd("2027-03-25", Some("2027-07-15"), None, "2027-10-15"), [&stub, REGULAR], 0);
}

#[test]
fn a_short_last_period_counts_its_resets_on_from_its_start() {
    let stub = ["2027-10-15", "2027-11-15", "2027-12-01"];
    assert_stub(&odd("2027-07-15", None, Some("2027-10-15"), "2027-12-01"), [REGULAR, &stub], 1);
}

#[test]
fn a_long_last_period_counts_its_resets_on_from_its_start() {
    let stub = ["2027-10-15", "2027-11-15", "2027-12-15", "2028-01-15", "2028-02-15", "2028-02-18"];
    assert_stub(&odd("2027-07-15", None, Some("2027-10-15"), "2028-02-18"), [REGULAR, &stub], 1);
}

#[test]
fn a_long_stub_is_split_even_where_a_regular_coupon_has_one_reset() {
    let deal = odd("2027-03-25", Some("2027-07-15"), None, "2027-10-15").with("freq_pay_reset", "Q/Q");
    assert_stub(&deal, [&["2027-03-25", "2027-04-15", "2027-07-15"], &["2027-07-15", "2027-10-15"]], 0);
}

#[test]
fn a_full_period_is_no_stub_though_its_date_is_given() {
    let regular = odd("2027-04-15", None, None, "2028-01-15");
    let spelled_out = odd("2027-04-15", Some("2027-07-15"), Some("2027-10-15"), "2028-01-15");
    for pair in ["Q/M", "Q/W"] {
        let resets = |deal: &Args| boundaries(&deal.with("freq_pay_reset", pair).with("stub_method", 2), 2);
        assert_eq!(resets(&spelled_out), resets(&regular));
    }
}

#[test]
fn a_note_may_be_one_odd_period() {
    assert_eq!(boundaries(&odd("2027-06-03", None, None, "2027-07-15"), 1), ["2027-06-03", "2027-07-15"]);
    let long = odd("2027-03-03", Some("2027-07-15"), None, "2027-07-15");
    assert_eq!(boundaries(&long, 1), ["2027-03-03", "2027-07-15"]);
}

#[test]
fn act_act_isma_measures_stubs_against_regular_periods() {
    // With no floating rate, the interest is the margin's.
    let deal = odd("2027-03-25", Some("2027-07-15"), Some("2027-10-15"), "2027-12-01")
        .with("acc_pay", "act/act ISMA")
        .with("scale_factor", 0)
        .with("cmpd_meth", "none");
    let quarters = [1.0 + 21.0 / 90.0, 1.0, 47.0 / 92.0];
    for (interest, quarters) in column(&deal.call("FRN_DGEN_CF"), 1).into_iter().zip(quarters) {
        assert_close(interest, 100.0 * MARGIN * quarters / 4.0, EXACT);
    }
}

#[test]
fn coupon_dates_that_do_not_fit_are_refused() {
    for (first_coupon, last_regular, phrases) in [
        (Some("2027-07-20"), None, ["d_f_cpn", "2027-07-15"]),
        (Some("2027-01-15"), None, ["d_f_cpn", "2027-03-25"]),
        (Some("2027-10-15"), Some("2027-07-15"), ["d_f_cpn", "2027-07-15"]),
        (None, Some("2028-01-15"), ["d_l_cpn", "2027-10-15"]),
    ] {
        let result = odd("2027-03-25", first_coupon, last_regular, "2027-10-15").call("FRN_DGEN_P");
        assert_error(&result, ErrorCode::Num, &phrases);
    }
}
