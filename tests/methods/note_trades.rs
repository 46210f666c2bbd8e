//! Trading a note: a spread from a clean price, the consideration, and rands per point.

use floater::ErrorCode;

use crate::reference::figures;
use crate::support::{Args, assert_close, assert_error, cells, date, number, rows};

/// Each family's example, at a date with accrued interest.
fn listed_notes() -> [(&'static str, Args); 3] {
    ["BESA_FRN", "RFR_FRN", "FALLBACK_FRN"].map(|family| {
        let example = Args::example(&format!("{family}_CF"));
        let later = example.with("d_s", date("2027-01-21")).with("d_trade", date("2027-01-18"));
        (family, if family == "BESA_FRN" { example } else { later })
    })
}

#[test]
fn each_solver_takes_a_clean_price() {
    let money_market = ("MMS_FRN", Args::example("MMS_FRN_CF").with("trade_sprd", 0.006));
    for (family, note) in listed_notes().into_iter().chain([money_market]) {
        let price = |stat| note.stat(&format!("{family}_P"), stat);
        assert!(price("accrued") > 0.0);
        let (clean, solver) =
            (note.with("all_in", price("clean")).with("price_type", "clean"), format!("{family}_SPRD"));
        assert_close(clean.number(&solver), number(&note.get("trade_sprd")), 1e-10);
        assert_close(clean.stat(&solver, "all_in") / price("all_in"), 1.0, 1e-14);
    }
    for family in ["FRN_DM", "FRN_DGEN_DM"] {
        let note = Args::example(&format!("{family}_P")).with("position", "short");
        let price = |stat: i32| note.stat(&format!("{family}_P"), stat);
        assert!(price(2) < 0.0);
        let clean = note.with("dirty_price", price(1)).with("price_type", "clean");
        assert_close(clean.stat(&format!("{family}_SPRD"), 3), number(&note.get("discount_margin")), 1e-10);
    }
}

#[test]
fn a_consideration_is_to_the_cent_and_ties_to_the_flows() {
    for (family, note) in listed_notes() {
        let (trade, pricer) = (note.with("nominal", "R 12,345,678.90"), format!("{family}_P"));
        let stat = |stat| trade.stat(&pricer, stat);
        let present_value: f64 = figures(&trade.call(&format!("{family}_CF")), "PV").iter().sum();
        assert_eq!(stat("consideration"), (present_value * 100.0).round() / 100.0);
        assert_eq!(stat("interest_consideration"), (stat("accrued") * 12_345_678.9).round() / 100.0);
        assert_close(
            stat("clean_consideration") + stat("interest_consideration"),
            stat("consideration"),
            1e-8,
        );
        assert_eq!(
            note.with("nominal", -12_345_678.9).stat(&pricer, "consideration"),
            -stat("consideration")
        );

        let price = |spread: f64| note.with("trade_sprd", spread).number(&pricer);
        assert_close(
            note.stat(&pricer, "rands_per_point"),
            (price(0.0099) - price(0.0101)) / 2.0 * 1e4,
            1e-7,
        );
        assert_close(stat("rands_per_point") / note.stat(&pricer, "rands_per_point"), 12.3456789, 1e-12);
    }
}

#[test]
fn half_a_cent_rounds_up_and_a_vast_nominal_is_refused() {
    let trade = Args::example("BESA_FRN_SPRD").with("all_in", 101.005).with("stat", "consideration");
    assert_eq!(trade.with("nominal", 100).number("BESA_FRN_SPRD"), 101.01);
    assert_error(&trade.with("nominal", 1e14).call("BESA_FRN_SPRD"), ErrorCode::Num, &["nominal"]);
}

#[test]
fn all_lists_the_amounts_only_with_a_nominal() {
    for (family, note) in listed_notes() {
        let all = |args: &Args| args.with("stat", "all").call(&format!("{family}_P"));
        let (without, with) = (all(&note), all(&note.with("nominal", 1e6)));
        assert_eq!((rows(&without).len(), rows(&with).len()), (6, 10));
        assert_eq!(cells(&without), &cells(&with)[..12]);
    }
}
