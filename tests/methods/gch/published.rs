//! Examples 1 and 2 of the Bond Exchange of South Africa's bond pricing specification, 24 August 2005.
//! Example 2's iterations are tested beside the solver.

use super::{detail, terms, trade};
use crate::reference::assert_printed;
use crate::support::{Args, assert_close, column, number, row, table};

fn example_1() -> Args {
    trade("R186", "2005-08-26", 0.075).with("nominal", 1_500_000)
}

#[test]
fn example_1_exact_rows() {
    for (name, printed) in [
        ("Y", "0.075"),
        ("S", "2005-08-26"),
        ("M", "2026-12-21"),
        ("C", "0.105"),
        ("First coupon day", "21-Jun"),
        ("Second coupon day", "21-Dec"),
        ("First books-closed day", "11-Jun"),
        ("Second books-closed day", "11-Dec"),
        ("R", "100"),
        ("PROUND", "5"),
        ("LCD", "2005-06-21"),
        ("NCD", "2005-12-21"),
        ("BCD", "2005-12-11"),
        ("N", "42"),
        ("CUMEX", "1"),
        ("DAYSACC", "66"),
        ("CPN", "5.25"),
        ("CPN@NCD", "5.25"),
        ("ACCRINT", "1.89863"),
        ("CP", "131.64846"),
        ("AIP", "133.54709"),
        ("Interest consideration", "28479.45"),
        ("All-in consideration", "2003206.35"),
        ("Clean consideration", "1974726.9"),
    ] {
        assert_eq!(detail(&example_1(), name).to_string(), printed, "{name}");
    }
}

/// They are printed to 15 digits, of which a double's own rounding can move the last two.
#[test]
fn example_1_unrounded_rows_to_13_digits() {
    for (name, printed) in [
        ("F", 0.963855421686747),
        ("BP", 0.639344262295082),
        ("BPF", 0.97673802761755),
        ("dBPF", 0.647889548237297),
        ("d2BPF", -0.242427523582234),
        ("Unrounded accrued interest", 1.8986301369863),
        ("Unrounded all-in price", 133.547091364729),
        ("Unrounded clean price", 131.648461227743),
        ("dCPN", 1862.62309856317),
        ("d2CPN", 45079.3564011142),
        ("dR", 928.403928848386),
        ("d2R", 39491.9821233882),
        ("dAIP", 2814.68664663936),
        ("d2AIP", 86187.4503185668),
        ("Delta", -13.0744625769284),
        ("Modified duration", 9.79015150634829),
        ("Duration", 10.1572821878364),
        ("Second differential by yield", 1.98567065431985),
        ("Convexity", 148.686926388895),
    ] {
        assert_close(number(&detail(&example_1(), name)) / printed, 1.0, 1e-13);
    }
    assert_printed(&[number(&detail(&example_1(), "Rands per point"))], "1307.45");
}

#[test]
fn example_1_through_each_function_by_code_and_by_terms() {
    let by_terms = terms("2026-12-21", 0.105).with("books_closed", "11-Jun;11-Dec").call("GCH_BOND");
    for bond in ["R186".into(), table([row!["2026-12-21", 0.105]]), by_terms] {
        let trade = example_1().with("bond", bond);
        assert_eq!(trade.number("GCH_AIP"), 133.54709);
        assert_eq!(trade.number("GCH_CLEAN"), 131.64846);
        assert_eq!(trade.number("GCH_ACCRINT"), 1.89863);
        assert_eq!(trade.number("GCH_CONSID"), 2_003_206.35);
        assert_printed(&[trade.number("GCH_RISK")], "9.790151506348");
        let all = trade.with("stat", "all");
        assert_eq!(column(&all.call("GCH_CONSID"), 1), [2_003_206.35, 1_974_726.90, 28_479.45]);
        assert_printed(
            &column(&all.call("GCH_RISK"), 1),
            "-13.07446257693 1307.45 9.790151506348 10.15728218784 1.985670654320 148.6869263889",
        );
    }
}

#[test]
fn example_2_from_the_all_in_and_from_the_clean_price() {
    let all_in = example_1().with("price", 95.123456789);
    assert_eq!(all_in.number("GCH_IMPLY"), 0.1134459);
    assert_eq!(all_in.with("yround", 8).number("GCH_IMPLY"), 0.1134459412);
    assert_eq!(all_in.with("yround", 2).number("GCH_IMPLY"), 0.1134);
    let clean = all_in.with("price", 95.123456789 - 1.8986301369863).with("price_type", "clean");
    assert_eq!(clean.with("yround", 8).number("GCH_IMPLY"), 0.1134459412);
}
