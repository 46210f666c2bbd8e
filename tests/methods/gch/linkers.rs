//! Inflation-linked bonds. CPI from 2024 on is illustrative.

use floater::{ErrorCode, Value};

use super::trade;
use crate::reference::{assert_all_close, figures, words};
use crate::support::{Args, assert_close, assert_error, cells, column, date, dated, number, row, table};
use crate::warnings::{assert_warns, check};

const I2033_BASE: f64 = 63.149_953_968_272_6;

fn real_terms(maturity: &str, coupon: f64) -> Value {
    table([row![date(maturity), coupon]])
}

/// The Bond Exchange's example, as T. Gebbie quotes it.
fn r189() -> Args {
    trade(real_terms("2013-03-31", 0.0625), "2005-10-10", 0.027)
        .with("cpi", dated(&[("2005-06-01", 127.4), ("2005-07-01", 128.5)]))
        .with("base_cpi", 95.683_870_967_741_9)
}

fn i2033() -> Args {
    let cpi = dated(&[("2024-12-01", 100.0), ("2026-08-01", 107.0), ("2026-09-01", 107.31)]);
    trade("I2033", "2026-12-29", 0.042).with("cpi", cpi)
}

#[test]
fn the_bond_exchanges_r189() {
    for (stat, printed) in [("all_in", 165.58012), ("clean", 165.35156), ("accrued", 0.22856)] {
        assert_eq!(r189().stat("ILB_P", stat), printed, "{stat}");
    }
    assert_close(r189().stat("ILB_P", "index_ratio"), 1.334_805_475_018_54, 1e-13);
    assert_close(r189().stat("ILB_P", "mod_duration"), 6.156, 5e-4);
    assert_close(r189().with("date", "2005-10-10").number("CPI_REFERENCE"), 127.719_354_838_71, 1e-11);
    for (price, price_type) in [(165.58012, "all_in"), (165.35156, "clean")] {
        assert_eq!(r189().with("price", price).with("price_type", price_type).number("ILB_IMPLY"), 0.027);
    }
}

/// The closing prices of 31 July 2015 for the R211, R197 and I2050, from QLNet's tests.
#[test]
fn a_column_of_published_closes() {
    let bonds = [("2017-01-31", 0.025), ("2023-12-07", 0.055), ("2050-12-31", 0.025)];
    let list = |figures: [f64; 3]| table(figures.map(|figure| row![figure]));
    let (yields, prices) = ([0.00825, 0.01525, 0.01925], [134.22128, 293.22573, 135.41703]);
    let closes = trade(dated(&bonds), "2015-08-05", 0.0)
        .with("yld", list(yields))
        .with("price", list(prices))
        .with("base_cpi", list([110.44, 65.050_403_23, 122.761_290_3]))
        .with("cpi", dated(&[("2015-04-01", 144.5647), ("2015-05-01", 144.9448)]));
    assert_eq!(column(&closes.call("ILB_P"), 0), prices);
    assert_all_close(&column(&closes.with("yround", 4).call("ILB_IMPLY"), 0), &yields, 1e-15);
}

#[test]
fn each_built_in_linker_has_its_listed_terms() {
    for (code, coupon, maturity, base) in [
        ("R210", 0.026, "2028-03-31", 39.186_184_138_111_1),
        ("i2033", 0.01875, "2033-02-28", I2033_BASE),
        ("R202", 0.0345, "2033-12-07", 33.720_344_902_001_4),
        ("I2038", 0.0225, "2038-01-31", 53.835_029_750_955_1),
        ("I2046", 0.025, "2046-03-31", 57.118_587_096_838_9),
        ("I2050", 0.025, "2050-12-31", 53.884_587_259_734_2),
    ] {
        // 29 December is 28 days into a month of 31. The I2050 is then ex its coupon.
        let ratio = (107.0 + 0.31 * 28.0 / 31.0) / base;
        let (linker, real) = (i2033().with("bond", code), i2033().with("bond", real_terms(maturity, coupon)));
        assert_close(linker.number("ILB_P"), real.number("GCH_AIP") * ratio, 5e-6);
        assert_close(linker.stat("ILB_P", "accrued"), real.number("GCH_ACCRINT") * ratio, 5e-6);
        for (stat, scale) in [
            ("delta", ratio),
            ("rands_per_point", ratio),
            ("mod_duration", 1.0),
            ("duration", 1.0),
            ("second_diff", ratio),
            ("convexity", 1.0),
        ] {
            assert_close(linker.stat("ILB_P", stat), real.stat("GCH_RISK", stat) * scale, 1e-9);
        }
        assert_eq!(check("ILB_P", &linker), "");
    }
}

#[test]
fn the_first_of_a_month_needs_one_index_and_any_other_day_two() {
    let on = |day| i2033().with("date", date(day)).call("CPI_REFERENCE");
    assert_eq!(number(&on("2027-01-01")), 107.31);
    assert_error(&on("2027-01-02"), ErrorCode::NotAvailable, &["cpi: ", "2026-10", "2027-01-02"]);
    assert_error(&on("2026-11-30"), ErrorCode::NotAvailable, &["2026-07"]);
}

#[test]
fn a_month_that_reads_two_ways_is_refused() {
    for rows in [vec![row!["01/08/2026", 107]], vec![row!["05/08/2026", 107], row!["05/09/2026", 107.31]]] {
        let args = Args::default().with("date", "2026-12-01").with("cpi", table(rows));
        assert_error(&args.call("CPI_REFERENCE"), ErrorCode::Value, &["could be"]);
    }
}

#[test]
fn a_month_is_read_however_it_is_written() {
    let reference =
        |cpi: Value| Args::default().with("date", "2026-12-29").with("cpi", cpi).call("CPI_REFERENCE");
    for months in [
        row![date("2026-08-31"), date("2026-09-15")],
        row![202_608, 202_609],
        row![20_260_801, 20_260_901],
        row!["2026-08", "2026-09"],
        row!["2026/8", "2026/9"],
        row!["08/2026", "09/2026"],
        row!["Aug 2026", "Sept 2026"],
        row!["August 2026", "2026 September"],
        row!["Aug-26", "Sep-26"],
        row!["2026M08", "2026-M09"],
        row!["202608", "202609"],
        row!["MO082026", "MO092026"],
        row!["31/08/2026", "30/09/2026"],
        row!["01/08/2026", "01/09/2026"],
        row!["8/1/2026", "9/1/2026"],
    ] {
        let (one, two) = (|| months[0].clone(), || months[1].clone());
        for layout in [
            vec![row![one(), 107], row![two(), 107.31]],
            vec![row![two(), "107.31"], row![one(), "107.00"], row!["2026-10", "n/a"]],
            vec![row![one(), two()], row![107, 107.31]],
            vec![row!["Month", one(), two()], row!["CPI", 107, 107.31]],
            vec![row!["Month", "Index (2024=100)"], row![one(), 107], row![two(), 107.31]],
            vec![
                row!["Headline CPI", "", ""],
                row!["CPI y/y (%)", "CPI (Dec 2024 = 100)", "Period"],
                row![3.4, 107, one()],
                row![3.5, 107.31, two()],
                row!["Source: illustrative", "", ""],
            ],
        ] {
            let result = reference(table(layout.clone()));
            let is_right = result.as_number().is_some_and(|cpi| (cpi - 107.28).abs() < 1e-12);
            assert!(is_right, "{layout:?}: {result:?}");
        }
    }
    let twice = dated(&[("2026-08-01", 107.0), ("2026-08-31", 107.1), ("2026-09-01", 107.31)]);
    assert_error(&reference(twice), ErrorCode::Value, &["cpi", "two values"]);
    let spoilt = table([row!["2026-08", 107], row!["2026-13", 107.31], row!["2026-10", 107.5]]);
    assert_error(&reference(spoilt), ErrorCode::Value, &["row 2", "2026-13"]);
    let rates = table([row!["Month", "CPI (%)"], row!["2026-08", 3.4], row!["2026-09", 3.5]]);
    assert_error(&reference(rates), ErrorCode::Value, &["give the index itself"]);
}

#[test]
fn a_built_in_base_refuses_a_series_on_an_older_base() {
    let recent = [("2026-08-01", 107.0 * 1.162), ("2026-09-01", 107.31 * 1.162)];
    for cpi in [dated(&[("2024-12-31", 116.2), recent[0], recent[1]]), dated(&recent)] {
        let old = i2033().with("cpi", cpi).with("price", 150);
        for function in ["ILB_P", "ILB_IMPLY", "ILB_CF"] {
            assert_error(&old.call(function), ErrorCode::Num, &["cpi: ", "December 2024 = 100", "base_cpi"]);
        }
        assert_error(&old.with("base_cpi", 63.15).call("ILB_P"), ErrorCode::Num, &["December 2024"]);
        let matched = old.with("base_cpi", I2033_BASE * 1.162);
        assert_eq!((matched.number("ILB_P"), check("ILB_P", &matched)), (i2033().number("ILB_P"), "".into()));
    }
}

#[test]
fn likely_slips_are_warned_of() {
    assert_warns("ILB_P", &i2033().with("base_cpi", 73.4), &["base_cpi: ", "63.1499"]);
    assert_warns("ILB_P", &r189().with("base_cpi", 195.7), &["base_cpi: ", "same base"]);
    assert_warns("ILB_P", &i2033().with("yld", 0.09), &["yld: ", "nominal"]);
    assert_warns("ILB_IMPLY", &i2033().with("price", 87.5), &["price: ", "index ratio"]);
    let spliced = dated(&[("2024-11-01", 116.1), ("2024-12-01", 100.0), ("2026-08-01", 107.0)]);
    assert_warns("ILB_P", &i2033().with("d_s", "2026-12-01").with("cpi", spliced), &["cpi: ", "116.1"]);
    assert_warns("ILB_CF", &i2033().with("d_s", "2027-06-01"), &["cpi: it ends in 2026-09"]);
}

#[test]
fn each_family_refuses_the_others_bonds() {
    for function in ["GCH_AIP", "GCH_CF", "GCH_DETAIL"] {
        assert_error(&i2033().with("bond", "R202").call(function), ErrorCode::NotAvailable, &["ILB_P"]);
    }
    for function in ["ILB_P", "ILB_CF"] {
        let nominal = i2033().with("bond", "R2033").with("base_cpi", 63);
        assert_error(&nominal.call(function), ErrorCode::NotAvailable, &["GCH_AIP"]);
    }
    let by_terms = |maturity, coupon| i2033().with("bond", real_terms(maturity, coupon));
    assert_warns("GCH_AIP", &by_terms("2033-02-28", 0.01875), &["I2033", "ILB_P"]);
    assert_warns("ILB_P", &by_terms("2033-03-31", 0.1).with("base_cpi", 63), &["R2033", "GCH_AIP"]);
    assert_error(&by_terms("2029-03-31", 0.02).call("ILB_P"), ErrorCode::Value, &["base_cpi: "]);
}

#[test]
fn a_blotter_mixes_codes_and_terms_and_a_bad_row_spoils_only_itself() {
    let bonds = table([
        row!["Code", "Maturity", "Coupon"],
        row!["I2033", "", ""],
        row!["R2035", "", ""],
        row!["OWN33", date("2033-02-28"), 0.01875],
        row!["I2033", date("2033-02-28"), 0.01875],
    ]);
    let bases = table([row!["Base CPI"], row![""], row![""], row![I2033_BASE], row![""]]);
    let result = i2033().with("bond", bonds).with("base_cpi", bases).call("ILB_P");
    let [first, bad, by_terms, by_both] = cells(&result) else { panic!("{result:?}") };
    assert_eq!([first, by_terms, by_both].map(number), [i2033().number("ILB_P"); 3]);
    assert_error(bad, ErrorCode::NotAvailable, &["entry 2", "R2035"]);
}

#[test]
fn flows_are_scaled_on_their_own_dates_and_then_projected() {
    let cpi = dated(&[("2026-11-01", 107.5), ("2026-12-01", 107.81)]);
    let r210 = trade("R210", "2027-03-05", 0.04).with("cpi", cpi).with("nominal", 1e6).with("headers", true);
    let grown = |months: f64| 107.81 * 1.05_f64.powf(months / 12.0);
    let projected = [
        grown(5.0) + (grown(6.0) - grown(5.0)) * 29.0 / 30.0,
        grown(11.0) + (grown(12.0) - grown(11.0)) * 30.0 / 31.0,
    ];
    for (args, later) in [(r210.clone(), [107.81; 2]), (r210.with("inflation", 0.05), projected)] {
        let (flows, ratios) =
            (args.call("ILB_CF"), [107.8, later[0], later[1]].map(|cpi| cpi / 39.186_184_138_111_1));
        assert_eq!(words(&flows, "Date"), "2027-03-31 2027-09-30 2028-03-31");
        assert_eq!(words(&flows, "CPI"), "published projected projected");
        assert_all_close(&figures(&flows, "Index ratio"), &ratios, 1e-13);
        assert_all_close(&figures(&flows, "Coupon"), &ratios.map(|ratio| 13_000.0 * ratio), 1e-8);
        assert_all_close(&figures(&flows, "Redemption"), &[0.0, 0.0, 1e6 * ratios[2]], 1e-7);
    }
    assert_eq!(figures(&r210.with("d_s", "2027-03-21").call("ILB_CF"), "Coupon")[0], 0.0);
}
