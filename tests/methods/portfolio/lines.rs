//! Each line's figures are those of its type's own function.

use floater::Value;

use super::book::*;
use crate::support::{Args, assert_close, cells, date, number, row, rows, table};

/// The arguments of a line's own function, with the function's name.
fn own_call(id: &str) -> (Args, &'static str) {
    let curve = |name| table(nodes(name, date(TODAY), 91, &|_| 0.0));
    let on = Args::default().with("d_s", date(TODAY)).with("crv_basis", "NACC");
    let note = |issue, maturity, margin: f64, spread: f64, index| {
        let dated = on.with("d_issue", date(issue)).with("d_m", date(maturity)).with("issue_sprd", margin);
        let rates = dated.with("reset_rate", table(history("JIBAR"))).with("fixings", table(history(index)));
        rates.with("trade_sprd", spread).with("zero_crv", curve(index))
    };
    match id {
        "R2035" => (on.with("bond", "R2035").with("yld", 0.085), "GCH_AIP"),
        "CORP" => (on.with("bond", grid("2031-12-07,0.0975")).with("yld", 0.091), "GCH_AIP"),
        "I2038" => (on.with("bond", "I2038").with("yld", 0.042).with("cpi", table(history("CPI"))), "ILB_P"),
        "BILL" => (on.with("d_m", date("2027-05-19")).with("yld", 0.069), "NCD_P"),
        "NCD" => (
            note("2026-06-18", "2027-06-18", 0.0, 0.0, "JIBAR").with("rate", 0.07575).with("yld", 0.072),
            "NCD_P",
        ),
        "BESA" => (note("2024-01-22", "2029-01-22", 0.0105, 0.011, "JIBAR"), "BESA_FRN_P"),
        "MMS" => {
            let note = note("2026-07-20", "2027-07-20", 0.0055, 0.0, "JIBAR");
            (note.with("d_last_reset", date("2026-10-20")).with("market_sprd", 0.005), "MMS_FRN_P")
        }
        "FALL" => (
            note("2024-06-11", "2029-06-11", 0.0128, 0.014, "ZARONIA").with("adj_sprd", 0.001_619),
            "FALLBACK_FRN_P",
        ),
        "ZAR" => (note("2026-02-03", "2031-02-03", 0.0115, 0.012, "ZARONIA"), "RFR_FRN_P"),
        "SOFR" => (
            note("2026-01-15", "2029-01-15", 0.009, 0.008, "SOFR").with("index", "SOFR").with("hl", "SOFR"),
            "RFR_FRN_P",
        ),
        "FRB" => {
            let bond = on.with("d_m", date("2029-03-10")).with("coupon", 0.0795).with("benchmark", 0.0692);
            (bond.with("contracted_sprd", 0.01).with("desired_sprd", 0.0125), "FRB_P")
        }
        _ => {
            let factors = floater::call("CRV_FROM_ZERO", &row![date(TODAY), curve("JIBAR"), "NACC"]);
            let note =
                on.with("d_v", date(TODAY)).with("d_e", date("2025-03-18")).with("d_t", date("2030-03-18"));
            let note = note
                .with("freq_pay_reset", "Q/Q")
                .with("acc_pay", "act/365")
                .with("d_rul_pay", "modified following");
            let note = note
                .with("frn_tbl", grid("2030-03-18,100,100"))
                .with("mgn_reset", 0.021)
                .with("df_crv_acc", factors);
            (
                note.with("fixed_reset_tbl", table(history("JIBAR")))
                    .with("discount_margin", 0.02)
                    .with("stat", 3.0),
                "FRN_DGEN_DM_P",
            )
        }
    }
}

#[test]
fn every_price_is_its_own_functions_to_the_bit() {
    let results = Results::of(&book(&LINES), "PORT_VALUE");
    for id in LINES.map(id_of) {
        let (args, function) = own_call(id);
        let own = if function == "FRB_P" { args.stat(function, "dirty") } else { args.number(function) };
        assert_eq!(results.number(id, "All in"), own, "{id}");
        assert_close(results.number(id, "Clean") + results.number(id, "Accrued"), own, 1e-12);
        let nominal = results.number(id, "Nominal");
        assert_close(results.number(id, "Market value"), own * nominal / 100.0, 0.005_001);
    }
    for id in ["BESA", "MMS", "FALL", "ZAR"] {
        let (args, function) = own_call(id);
        assert_eq!(results.number(id, "Mod duration"), args.stat(function, "curve_duration"), "{id}");
        assert_eq!(results.number(id, "Spread duration"), args.stat(function, "spread_duration"), "{id}");
    }
    let bond = own_call("CORP").0.with("nominal", -2.5e6);
    assert_eq!(results.number("CORP", "Market value"), bond.number("GCH_CONSID"));
    assert_eq!(results.number("CORP", "Mod duration"), bond.stat("GCH_RISK", "modified duration"));
}

#[test]
fn a_price_as_the_mark_gives_back_the_yield_or_spread() {
    let results = Results::of(&book(&LINES), "PORT_VALUE");
    for (mark, heading) in [("clean", "Clean"), ("all_in", "All in")] {
        let marks = LINES.map(|line| row![id_of(line), results.number(id_of(line), heading)]);
        let marks = table([row!["id", mark]].into_iter().chain(marks));
        let solved = Results::of(&book(&LINES).with("marks", marks), "PORT_VALUE");
        for id in LINES.map(id_of) {
            let rate = if results.cell(id, "Yield").as_number().is_some() { "Yield" } else { "Spread" };
            assert_close(solved.number(id, rate), results.number(id, rate), 1.1e-7);
            assert_eq!(solved.number(id, "Total"), results.number(id, "Total"), "{id}");
        }
    }
}

/// The CORP's books close on 27 November, and the fallback note's on 6 December.
#[test]
fn the_total_keeps_a_coupon_that_is_ex() {
    let on = |day| Results::of(&book_on(day, &LINES), "PORT_VALUE");
    let (cum, ex) = (on("2026-11-26"), on("2026-11-27"));
    assert_eq!([cum.number("CORP", "Coupon due"), ex.number("CORP", "Coupon due")], [0.0, -121_875.0]);
    // It gains a day's interest, and the coupon is no longer discounted for the ten days left of 183.
    let growth = |days: f64| 1.0455_f64.powf(days / 183.0);
    let expected = cum.number("CORP", "Total") * growth(1.0) - 121_875.0 * (1.0 - 1.0 / growth(10.0));
    assert_close(ex.number("CORP", "Total"), expected, 0.5);

    // JIBAR was set on 11 September, for 91 days.
    let coupon = 7e6 * (0.068 + 11e-5 + 0.0128) * 91.0 / 365.0;
    assert_close(on("2026-12-07").number("FALL", "Coupon due"), coupon, 0.005);
    assert_eq!(on("2026-12-11").number("FALL", "Coupon due"), 0.0);
}

/// Each line is valued on the last day before a coupon, for settlement after it.
#[test]
fn a_coupon_that_is_paid_before_settlement_is_still_due() {
    let jibar = |day: f64, margin: f64, days: f64| (0.068 + day * 1e-5 + margin) * days / 365.0;
    for (line, today, paid, coupon) in [
        (0, "2027-02-26", "2027-02-28", 5e6 * 0.08875 / 2.0),
        (1, "2026-12-04", "2026-12-07", -121_875.0),
        (5, "2027-01-21", "2027-01-22", 4e6 * jibar(22.0, 0.0105, 92.0)),
        (6, "2027-01-19", "2027-01-20", 6e6 * jibar(20.0, 0.0055, 92.0)),
        (7, "2026-12-10", "2026-12-11", 7e6 * jibar(11.0, 0.0128, 91.0)),
        (10, "2027-03-09", "2027-03-10", 9e6 * 0.0795 / 2.0),
        (11, "2026-12-17", "2026-12-18", 1.2e6 * jibar(18.0, 0.021, 91.0)),
    ] {
        let (id, on_the_day) = (id_of(LINES[line]), book_on(today, &LINES[line..=line]));
        for days in [0, 3] {
            let later = on_the_day.with("d_s", date(paid) + chrono::Days::new(days));
            let results = Results::of(&later, "PORT_VALUE");
            assert_close(results.number(id, "Coupon due"), coupon, 0.005_001);
            let same_day = Results::of(&on_the_day, "PORT_VALUE").number(id, "Total");
            assert_close(results.number(id, "Total") / same_day, 1.0, 0.002);
            assert_eq!(*Results::of(&later, "PORT_CF").cell(id, "Date"), date(paid).into(), "{id}");
        }
    }
    let week_later =
        Results::of(&book_on("2026-12-08", &LINES[1..2]).with("d_s", date("2026-12-11")), "PORT_VALUE");
    assert_eq!(week_later.number("CORP", "Coupon due"), 0.0);
}

#[test]
fn two_marks_for_one_line_get_a_warning() {
    let holdings = grid("id,nominal,yield|R2035,100,0.085|R2035,100,0.07");
    let results = Results::of(&book(&LINES).with("holdings", holdings), "PORT_VALUE");
    assert_eq!(results.0[1][15], "".into());
    assert_eq!(results.0[2][6], 0.085.into());
    assert!(results.0[2][15].to_string().contains("row 3: the mark: the table of marks gives another"));
}

#[test]
fn the_flows_are_the_holders_for_the_whole_nominal() {
    let flows = rows(&book(&LINES).call("PORT_CF"));
    let of = |id: &str| flows.iter().filter(|row| row[0] == id.into()).cloned().collect::<Vec<_>>();
    assert_eq!(of("CORP")[0], row!["CORP", date("2026-12-07"), -121_875.0, 0.0, "fixed"]);
    assert_eq!(of("CORP").len(), 11);
    assert_eq!(of("BILL"), [row!["BILL", date("2027-05-19"), 0.0, 1e6, "fixed"]]);
    let own = rows(&own_call("ZAR").0.with("nominal", 8e6).call("RFR_FRN_CF"));
    assert_eq!(own.len(), of("ZAR").len());
    for (own, ours) in own.iter().zip(of("ZAR")) {
        assert_close(number(&ours[2]), number(&own[7]), 1e-8);
        assert_eq!([&ours[1], &ours[4]], [&own[1], &own[4]]);
    }
}

#[test]
fn a_second_source_is_compared_in_price_and_in_basis_points() {
    let theirs = own_call("ZAR").0.with("trade_sprd", 0.0135).number("RFR_FRN_P");
    let marks = table([row!["id", "spread", "their_all_in"], row!["ZAR", 0.012, theirs]]);
    let results = Results::of(&book(&LINES[8..9]).with("marks", marks), "PORT_VALUE");
    assert_close(
        results.number("ZAR", "Price difference"),
        own_call("ZAR").0.number("RFR_FRN_P") - theirs,
        1e-11,
    );
    assert_close(results.number("ZAR", "Difference bp"), -15.0, 1e-7);
}

#[test]
fn a_jibar_note_past_cessation_is_warned_of_and_not_converted() {
    let results = Results::of(&book(&LINES), "PORT_VALUE");
    results.assert_problem("BESA", &["row 7", "JIBAR", "2026-12-31", "make its type fallback note"]);
    for id in ["R2035", "CORP", "I2038", "BILL", "NCD", "FALL", "ZAR", "SOFR", "FRB"] {
        assert_eq!(*results.cell(id, "Problem"), "".into(), "{id}");
    }
    assert!(!cells(&book(&LINES).call("PORT_VALUE")).iter().any(|cell| matches!(cell, Value::Error(_))));
}
