//! Slips that leave a plausible figure: each must stop the sign-off or the total and name the check, or show a warning.

use crate::books;
use crate::support::{BONDS, COMMITTEE, PRICER, RAND_NOTE, printed, recalc, rows_shown};

/// The named cells after some settings, with or without errors elsewhere in the workbook.
#[track_caller]
fn shown<const N: usize>(file: &str, settings: &str, names: [&str; N]) -> [String; N] {
    let settings = Vec::from_iter(settings.split(';').map(str::trim).filter(|setting| !setting.is_empty()));
    let output = recalc(file, &settings, &names).output().unwrap();
    assert!(matches!(output.status.code(), Some(0 | 1)), "{}", String::from_utf8_lossy(&output.stderr));
    names.map(|name| rows_shown(&String::from_utf8_lossy(&output.stdout), name).concat())
}

/// `settings` have semicolons between them.
#[track_caller]
fn assert_fails(settings: &str, finding: &str) {
    let [ready, failed] = shown(COMMITTEE, settings, ["ReadyToSign", "FailedChecks"]);
    assert!(ready == "no" && failed.contains(finding), "{settings}: {ready}, {failed}");
}

#[track_caller]
fn assert_passes(settings: &str) {
    assert_eq!(shown(COMMITTEE, settings, ["ReadyToSign", "FailedChecks"]), ["yes", "None."], "{settings}");
}

#[test]
fn a_mistyped_spread() {
    assert_fails("Bonds!I12=0.35", "Size of spreads: Bonds!I12, Spreads!F12.");
    assert_fails("Bonds!I12='0.35", "Size of spreads: Bonds!I12");
    assert_fails("Bonds!I12=3500bp", "Spreads!F12.");
    assert_fails("Bonds!I8=-0.2", "Size of spreads: Bonds!I8");
    // This bond has traded, so its polled spread is not used today.
    assert_fails("Bonds!I9=0.25", "Size of spreads: Bonds!I9.");
    assert_fails("Bonds!E12=0.04", "Size of spreads: Bonds!E12.");
}

#[test]
fn a_mistyped_coupon_yield_or_cut_off() {
    for (cell, value) in [
        ("Bonds!H9", "0.84"),
        ("Bonds!H14", "0.815%"),
        ("Bonds!H8", "0"),
        ("Evidence!D10", "0.81%"),
        ("Evidence!K9", "81.8%"),
        ("Evidence!L12", "0.825%"),
        ("Benchmarks!J9", "0.804%"),
        ("Benchmarks!M13", "0"),
    ] {
        assert_fails(&format!("{cell}={value}"), &format!("Size of rates: {cell}"));
    }
}

#[test]
fn the_committee_can_widen_a_limit_but_not_lose_it() {
    assert_fails("Bonds!I12=2.5%", "Size of spreads");
    assert_passes("Bonds!I12=2.5%; SpreadLimit=3%");
    assert_fails("SpreadLimit=wide", "SpreadLimit is not a number");
    assert_fails("RateLimit=", "RateLimit is not a number");
}

#[test]
fn anything_under_a_table() {
    for cell in [
        "Bonds!B15",
        "Bonds!I40",
        "Evidence!B43",
        "Evidence!N20000",
        "Benchmarks!B11",
        "Benchmarks!I34",
        "Benchmarks!M35",
    ] {
        let sheet = cell.split('!').next().unwrap();
        assert_fails(&format!("{cell}=1"), &format!("Rows under a table: {sheet}."));
    }
}

#[test]
fn a_bond_with_anothers_name_or_none() {
    assert_fails("Bonds!B13=FRB 2016", "Each bond listed once: Bonds!B12, Bonds!B13.");
    assert_fails("Bonds!B8=", "Each bond listed once: Bonds!B8.");
}

/// The pack rolled on to 2026 with new bonds, and with this many weekly auctions of each bill.
fn rolled_forward(auctions: usize) -> String {
    let bonds = (8..=14).map(|row| format!("Bonds!D{row}=2031-06-07; Bonds!G{row}=2027-06-07"));
    let days = ["12-16", "12-09", "12-02", "11-25", "11-18", "11-11"].into_iter().take(auctions);
    let cutoffs = days.zip(15..).map(|(day, row)| {
        format!("Benchmarks!I{row}=2026-{day}; Benchmarks!J{row}=7.5%; Benchmarks!L{row}=2026-{day}; Benchmarks!M{row}=7.4%")
    });
    Vec::from_iter(bonds.chain(cutoffs).chain(["ValuationDate=2026-12-21".to_owned()])).join(";")
}

#[test]
fn old_auctions_in_an_average() {
    assert_fails(&rolled_forward(1), "Consecutive auctions: 364 DTB - 3, 364 DTB - 6, 182 DTB - 3.");
    assert_fails(&rolled_forward(5), "Consecutive auctions: 364 DTB - 6.");
    assert_passes(&rolled_forward(6));
}

#[test]
fn a_missing_or_late_auction() {
    assert_fails("Benchmarks!L12=; Benchmarks!M12=", "Consecutive auctions: 182 DTB - 3.");
    assert_fails("ValuationDate=2013-02-28", "Latest auction: 15 days old.");
    // A holiday brings an auction forward by a day.
    assert_passes("Benchmarks!L11=2013-01-15");
}

#[test]
fn a_benchmark_on_other_bills() {
    let renamed = "Benchmarks!B10=91 DTB - 3; Bonds!F14=91 DTB - 3";
    assert_fails(renamed, "Bills match the benchmark: 91 DTB - 3.");
    assert_fails(&format!("{renamed}; Benchmarks!C10=91"), "Bills match the benchmark: 91 DTB - 3.");
    assert_fails("Benchmarks!C8=182", "Bills match the benchmark: 364 DTB - 3.");
    assert_fails("Benchmarks!D9=3", "Bills match the benchmark: 364 DTB - 6.");
    assert_fails("Bonds!F14=91 DTB - 3", "Every bond priced: Prices!E14.");
    let [rate] = shown(COMMITTEE, "Benchmarks!C10=91", ["Benchmarks!E10"]);
    assert!(rate.starts_with("#N/A"), "{rate}");
}

#[test]
fn a_trade_under_the_blotter_stops_its_totals() {
    assert_eq!(shown(BONDS, "", ["BlotterCheck"]), [""]);
    for trade in
        ["Blotter!C43=2026-12-21; Blotter!D43=R2030; Blotter!E43=1000000; Blotter!F43=7.5%", "Blotter!E900=1"]
    {
        let [check, totals @ ..] =
            shown(BONDS, trade, ["BlotterCheck", "NetConsideration", "NetInterest", "NetRisk"]);
        assert_eq!(check, "Failed: rows under a table");
        assert!(totals.iter().all(|total| total.starts_with("#N/A")), "{totals:?}");
    }
}

#[test]
fn a_warning_holds_up_the_sign_off_until_it_is_answered() {
    let month_end = "Bonds!D14=2020-06-30; Bonds!G14=2013-06-30";
    assert_fails(month_end, "No warnings: Prices!J14.");
    assert_passes(&format!("{month_end}; Bonds!J14=yes"));
}

#[test]
fn a_slip_is_shown_beside_the_price() {
    for (file, setting, cell, warning) in [
        (BONDS, "Yield=0.815", "Warnings", "yld: "),
        (BONDS, "OwnYield=0.92", "Warnings", "yld: "),
        (BONDS, "RealYield=9%", "LinkerWarnings", "yld: "),
        (BONDS, "RepoRate=0.685", "CarryWarnings", "repo: "),
        (BONDS, "Blotter!F9=0.747", "Blotter!N9", "yld: "),
        (BONDS, "'Closing prices'!C10=0.76", "'Closing prices'!J10", "yld: "),
        (PRICER, "DiscountMargin=0.95", "Warnings", "discount_margin: "),
        (PRICER, "Market!C15=65.6%", "Warnings", "zero_crv: "),
        (PRICER, "Market!I36=2027-01-15", "Warnings", "under a table on the Market sheet"),
        (PRICER, "Ladder!B9=0.75", "Ladder!F9", "discount_margin: "),
        (RAND_NOTE, "TradingSpread=0.95", "Warnings", "trade_sprd: "),
        (RAND_NOTE, "Curves!D32=7.1%", "Warnings", "under a table on the Curves sheet"),
        (RAND_NOTE, "ZaroniaSpread=0.95", "FallbackWarnings", "trade_sprd: "),
        (RAND_NOTE, "Fixings!C5008=6.5%", "FallbackWarnings", "under a table on the Fixings sheet"),
        (COMMITTEE, "Bonds!I12=0.35", "Prices!J12", "desired_sprd: "),
    ] {
        let [text] = shown(file, setting, [cell]);
        assert!(text.contains(warning), "{file}, {setting}: {text}");
    }
}

/// The rand note's first sheet projects JIBAR past its last fixing on purpose, to compare with the fallback.
#[test]
fn no_other_sample_deal_has_a_warning() {
    for book in books::all().unwrap() {
        let names = Vec::from_iter(book.results.iter().filter(|name| name.ends_with("Warnings")));
        if names.is_empty() {
            continue;
        }
        let printed = printed(&mut recalc(book.file, &[""; 0], &names), 0);
        for name in names {
            let text = rows_shown(&printed, name).concat();
            if (book.file, name.as_str()) == (RAND_NOTE, "Warnings") {
                assert!(text.starts_with("d_m: ") && text.contains("JIBAR"), "{text}");
            } else {
                assert_eq!(text, "", "{} {name}", book.file);
            }
        }
    }
}
