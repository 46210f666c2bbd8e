//! Each of the 23 statistics, against sums on the illustrative note.

use floater::{ErrorCode, Value};

use super::deals::{
    DATES, EXACT, FIXING, MARGIN, TODAY, curve, days, factor, flows, flows_on, forward, note, risky_factor,
    value, value_at_margin, years,
};
use crate::support::{Args, assert_close, assert_error, date, date_of, dated, row, rows, table};

const BASIS_POINT: f64 = 0.0001;
const ACCRUED: f64 = 100.0 * (FIXING + MARGIN) * 31.0 / 365.0;

fn stat(number: i32) -> f64 {
    note().stat("FRN_P", number)
}

fn dirty() -> f64 {
    value(&flows(), factor)
}

/// A curve with a shift on its nodes' quarterly act/365 zero rates, log-linear between the nodes.
fn shifted_curve(factor: fn(&str) -> f64, shift: f64) -> impl Fn(&str) -> f64 {
    let at_node = move |node: &str| {
        let quarters = 4.0 * years(TODAY, node);
        let zero_rate = 4.0 * (factor(node).powf(-1.0 / quarters) - 1.0);
        (1.0 + (zero_rate + shift) / 4.0).powf(-quarters)
    };
    let (near, far) = ("2028-02-15", "2040-02-15");
    move |on| match years(TODAY, on) {
        time if time <= 1.0 => at_node(near).powf(time),
        _ => at_node(near) * (at_node(far) / at_node(near)).powf(days(near, on) / days(near, far)),
    }
}

/// The value with that shift on the curve that both projects and discounts.
fn shifted(shift: f64) -> f64 {
    value(&flows_on(shifted_curve(factor, shift)), shifted_curve(factor, shift))
}

#[track_caller]
fn assert_compounded_yield(number: i32, per_year: f64) {
    let growth = 1.0 + stat(number) / per_year;
    assert_close(value(&flows(), |on| growth.powf(-per_year * years(TODAY, on))), dirty(), EXACT);
}

#[track_caller]
fn assert_simple_yield(number: i32, days_in_year: f64) {
    let rate = stat(number);
    assert_close(value(&flows(), |on| 1.0 / (1.0 + rate * days(TODAY, on) / days_in_year)), dirty(), EXACT);
}

/// Monthly resets, valued in the second of them.
fn compounding() -> Args {
    note()
        .with("d_v", date("2027-03-01"))
        .with("freq_pay_reset", "Q/M")
        .with("fixed_reset_tbl", dated(&[(DATES[0], 0.07), (TODAY, 0.072)]))
}

#[test]
fn stat_01_fair_value_is_the_default() {
    assert_close(stat(1), dirty() - ACCRUED, EXACT);
    assert_eq!(note().number("FRN_P"), stat(1));
}

#[test]
fn stat_02_accrued_interest() {
    assert_close(stat(2), ACCRUED, EXACT);
}

#[test]
fn stat_03_value_with_accrued() {
    assert_close(stat(3), dirty(), EXACT);
}

#[test]
fn stat_03_is_the_margin_where_the_price_is_given() {
    let price = value_at_margin(&flows(), factor, 0.03);
    let deal = note().with("dirty_price", price);
    assert_close(deal.stat("FRN_DM_SPRD", 3), 0.03, 1e-13);
    assert_close(deal.stat("FRN_DM_SPRD", 1), price - ACCRUED, EXACT);
}

#[test]
fn stat_04_annual_yield() {
    assert_compounded_yield(4, 1.0);
}

#[test]
fn stat_04_measures_time_by_acc_pay() {
    // On a flat curve the yield is the curve's own rate, restated for the day count.
    let deal = note().with("df_crv_disc", curve(risky_factor)).with("acc_pay", "act/360");
    assert_close(deal.stat("FRN_P", 4), (0.09_f64 * 360.0 / 365.0).exp_m1(), 1e-12);
}

#[test]
fn stat_05_semi_annual_yield() {
    assert_compounded_yield(5, 2.0);
}

#[test]
fn stat_06_quarterly_yield() {
    assert_compounded_yield(6, 4.0);
}

#[test]
fn stat_07_monthly_yield() {
    assert_compounded_yield(7, 12.0);
}

#[test]
fn stat_08_money_market_yield_on_365() {
    assert_simple_yield(8, 365.0);
}

#[test]
fn stat_09_money_market_yield_on_360() {
    assert_simple_yield(9, 360.0);
}

#[test]
fn stat_10_next_cash_flow_date() {
    let on = |today| date_of(&note().with("d_v", date(today)).with("stat", 10).call("FRN_P"));
    assert_eq!([on(TODAY), on(DATES[1])], [date(DATES[1]), date(DATES[2])]);
}

#[test]
fn stat_11_previous_cash_flow_date() {
    let on = |today| date_of(&note().with("d_v", date(today)).with("stat", 11).call("FRN_P"));
    assert_eq!([on(TODAY), on(DATES[1]), on("2027-08-01")], [DATES[0], DATES[1], DATES[2]].map(date));
}

#[test]
fn stat_12_actual_days_to_maturity() {
    assert_eq!([stat(12), note().with("acc_pay", "30/360").stat("FRN_P", 12)], [516.0, 516.0]);
}

#[test]
fn stat_13_years_to_maturity_by_acc_pay() {
    assert_close(stat(13), 516.0 / 365.0, 1e-15);
    assert_close(note().with("acc_pay", "30/360").stat("FRN_P", 13), 17.0 / 12.0, 1e-15);
}

#[test]
fn stat_14_actual_days_to_the_next_cash_flow() {
    assert_eq!(stat(14), 59.0);
}

#[test]
fn stat_15_days_accrued_by_acc_pay() {
    assert_eq!([stat(15), note().with("acc_pay", "30/360").stat("FRN_P", 15)], [31.0, 30.0]);
}

#[test]
fn stat_16_remaining_cash_flows() {
    assert_eq!([stat(16), note().with("d_v", date(DATES[4])).stat("FRN_P", 16)], [6.0, 2.0]);
}

#[test]
fn stat_17_basis_point_value() {
    assert_close(stat(17), shifted(BASIS_POINT) - dirty(), EXACT);
}

#[test]
fn stat_17_moves_both_curves_on_top_of_a_discount_margin() {
    let deal = note().with("df_crv_disc", curve(risky_factor)).with("discount_margin", 0.02);
    let at = |shift| {
        value_at_margin(&flows_on(shifted_curve(factor, shift)), shifted_curve(risky_factor, shift), 0.02)
    };
    assert_close(deal.stat("FRN_DM_P", 17), at(BASIS_POINT) - at(0.0), EXACT);
}

/// One payment on a curve with a flat zero rate `z` in the leg's own terms is worth `(1 + z/m)^(-m t)` of itself.
#[test]
fn stat_17_shifts_zero_rates_at_the_legs_frequency_and_day_count() {
    for (frequency, per_year) in [("A/A", 1.0), ("S/M", 2.0), ("Q/Q", 4.0), ("M/M", 12.0)] {
        for (day_count, time) in [("30/360", 10.0), ("act/360", 3653.0 / 360.0), ("act/act ISMA", 10.0)] {
            let discounted = |rate: f64| (1.0 + rate / per_year).powf(-per_year * time);
            let deal = note()
                .with("d_e", date(TODAY))
                .with("d_t", date("2037-02-15"))
                .with("freq_pay_reset", frequency)
                .with("acc_pay", day_count)
                .with("scale_factor", 0)
                .with("mgn_reset", 0)
                .with("df_crv_acc", dated(&[(TODAY, 1.0), ("2037-02-15", discounted(0.05))]));
            assert_close(deal.stat("FRN_P", 17), 100.0 * (discounted(0.0501) - discounted(0.05)), EXACT);
        }
    }
}

#[test]
fn stat_18_modified_duration() {
    assert_close(stat(18), (dirty() - shifted(BASIS_POINT)) / (dirty() * BASIS_POINT), 1e-9);
}

#[test]
fn stat_19_convexity() {
    // A second difference at one basis point magnifies rounding a hundred million times.
    let second_difference = shifted(BASIS_POINT) + shifted(-BASIS_POINT) - 2.0 * dirty();
    assert_close(stat(19), second_difference / (dirty() * BASIS_POINT * BASIS_POINT), 1e-6);
}

#[test]
fn stat_20_current_coupon_has_both_margins() {
    let rates = [(0.07, 31.0), (0.072, 28.0), (forward("2027-03-15", DATES[1]), 31.0)];
    let growth: f64 = rates.iter().map(|(rate, days)| 1.0 + (rate + MARGIN) * days / 365.0).product();
    let expected = (growth - 1.0) * 365.0 / 90.0 + 0.002;
    assert_close(compounding().with("mgn_pay", 0.002).stat("FRN_P", 20), expected, 1e-14);
}

#[test]
fn stat_21_current_reset_is_the_running_rate_without_a_margin() {
    assert_eq!(compounding().stat("FRN_P", 21), 0.072);
}

#[test]
fn stat_22_current_notional() {
    assert_eq!(note().with("npa", 250).stat("FRN_P", 22), 250.0);
}

#[test]
fn stat_23_spread_duration() {
    let at = |margin| value_at_margin(&flows(), factor, margin);
    let expected = (at(0.02) - at(0.02 + BASIS_POINT)) / (at(0.02) * BASIS_POINT);
    assert_close(note().with("discount_margin", 0.02).stat("FRN_DM_P", 23), expected, 1e-9);
    assert_close(note().with("dirty_price", at(0.02)).stat("FRN_DM_SPRD", 23), expected, 1e-9);
    assert_error(&note().with("stat", 23).call("FRN_P"), ErrorCode::Value, &["stat", "FRN_DM_P"]);
}

#[test]
fn a_list_keeps_its_order_and_direction() {
    let ask = |stats: Value| note().with("stat", stats).call("FRN_P");
    assert_eq!(ask(table([row![16, 14, 16]])), table([row![6, 59, 6]]));
    assert_eq!(ask(table([row![16], row![14]])), table([row![6], row![59]]));
}

#[test]
fn a_statistic_without_a_value_spoils_only_its_own_cell() {
    let deal = note().with("d_e", date(DATES[1])).with("stat", table([row![16, 11, 99, 22]]));
    let cells = rows(&deal.call("FRN_P")).remove(0);
    assert_eq!([&cells[0], &cells[3]], [&5.into(), &100.into()]);
    assert_error(&cells[1], ErrorCode::NotAvailable, &["stat"]);
    assert_error(&cells[2], ErrorCode::Value, &["stat", "99"]);
}
