//! That the bond workbook's linker, carry and typed settlement date reach the right arguments.

use crate::support::{BONDS, printed, recalc, rows_shown};

#[track_caller]
fn shown<const N: usize>(settings: &str, names: [&str; N]) -> [String; N] {
    let printed = printed(&mut recalc(BONDS, &Vec::from_iter(settings.split("; ")), &names), 0);
    names.map(|name| rows_shown(&printed, name).concat())
}

/// The GCH specification's Example 1.
#[test]
fn a_typed_settlement_date_replaces_the_trade_dates() {
    let trade = "Bond=R186; Yield=7.5%; TypedSettlement='26 August 2005";
    assert_eq!(shown(trade, ["Settlement", "AllIn", "Warnings"]), ["2005-08-26", "133.54709", ""]);
    let [date, warning] = shown("TypedSettlement=2026-12-25", ["Settlement", "Warnings"]);
    assert!(date == "2026-12-25" && warning.contains("not a business day"), "{date}: {warning}");
}

/// The Bond Exchange's R189, with its CPI and its base each divided by four to suit the present series.
#[test]
fn a_linker_gives_the_published_price_and_a_half_cent_rounds_up() {
    let cpi = "CPI!B32=2005-06-01; CPI!C32=31.85; CPI!B33=2005-07-01; CPI!C33=32.125";
    let terms =
        "OwnLinkerMaturity=2013-03-31; OwnRealCoupon=6.25%; OwnBaseCpi=23.920967741935475; OwnRealYield=2.7%";
    // The built-in linker's flows need every later month, so they fail, and the run with them.
    let settings = format!("{cpi}; {terms}; LinkerSettlement=2005-10-10; LinkerNominal=12500");
    let names = ["OwnLinkerAllIn", "OwnLinkerConsideration"];
    let printed = printed(&mut recalc(BONDS, &Vec::from_iter(settings.split("; ")), &names), 1);
    assert_eq!(names.map(|name| rows_shown(&printed, name).concat()), ["165.58012", "20697.52"]);
}

#[test]
fn a_built_in_linker_follows_the_cpi_sheet() {
    let names = ["IndexRatio", "LinkerAllIn", "LinkerConsideration"];
    let [ratio, price, amount] =
        shown("LinkerSettlement=2027-01-01", names).map(|text| text.parse::<f64>().unwrap());
    assert!((ratio - 107.3 / 53.835_029_750_955_1).abs() < 1e-8, "{ratio}");
    assert!((amount - price * 1e5).abs() < 1e-6, "{amount}");
    let quoted = format!("LinkerSettlement=2027-01-01; LinkerPrice={price}; LinkerPriceType=all_in");
    assert_eq!(shown(&quoted, ["ImpliedRealYield"]), ["0.0425"]);
}

/// A figure from QuantSA's tests.
#[test]
fn a_carry_gives_the_published_forward_price() {
    let carry = "CarryBond=R186; CarryYield=7.15%; CarryStart=2006-06-08; CarryEnd=2006-06-29; RepoRate=6.5%; \
                 QuotedForward=135.91926582";
    let names = ["ForwardPrice", "ImpliedRepo", "BookedPrice", "SecondLegConsideration"];
    let [forward, repo, booked, amount] = shown(carry, names).map(|text| text.parse::<f64>().unwrap());
    assert!((forward - 135.919_265_82).abs() < 1e-7 && (repo - 0.065).abs() < 1e-8, "{forward} {repo}");
    assert!((amount - booked * 5e5).abs() < 1e-6, "{amount}");
}
