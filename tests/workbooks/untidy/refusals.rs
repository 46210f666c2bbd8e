//! Inputs that must be refused by name: what rests on one is an error with a reason, and never a number.

use calamine::Data;
use rust_xlsxwriter::utility::quote_sheet_name;

use super::edited::{book, defined, holds};
use crate::layout::Place;
use crate::support::{
    BONDS, COMMITTEE, LEGACY, PRICER, RAND_NOTE, folder, is_as_stored, printed, recalc, stored_values,
};

/// A setting, a result that it must make an error, and the phrases of that error's reason, with `|` between them.
type Fault = (&'static str, &'static str, &'static str);

/// The committee's checks, which count what is left.
const COUNTS: [&str; 2] = ["BondsPriced", "BondsPolled"];

/// Makes all the faults at once, so no two may spoil the same result.
#[track_caller]
fn assert_refused(file: &str, faults: &[Fault]) {
    let (book, scratch) = (book(file), tempfile::tempdir().unwrap());
    let copy = scratch.path().join(file);
    let settings = Vec::from_iter(faults.iter().map(|&(setting, ..)| setting));
    let listed = printed(recalc(file, &settings, &[""; 0]).arg("-o").arg(&copy), 1);
    let (before, after) = (stored_values(&folder().join(file)), stored_values(&copy));

    for (setting, result, phrases) in faults {
        let says_why = |text: &str| phrases.split('|').all(|phrase| text.contains(phrase));
        let result = defined(book, result);
        let cells = (result.first.row..=result.last.row).map(|row| Place { row, ..result.first });
        let sheet = quote_sheet_name(&result.sheet);
        let is_listed = |cell: Place| {
            listed.lines().any(|line| line.starts_with(&format!("{sheet}!{cell}  #")) && says_why(line))
        };
        assert!(cells.into_iter().any(is_listed), "{file}, {setting}: {}\n{listed}", result.name);
        // FINCAD's users have no FRN_WHY, so the legacy workbook shows no reasons.
        let is_on_a_sheet = after.values().any(|value| matches!(value, Data::String(text) if says_why(text)));
        assert!(is_on_a_sheet || file == LEGACY, "{file}, {setting}: no cell gives the reason");
    }

    for (cell @ (sheet, row, column), value) in &after {
        let place = Place { row: *row as u32 - 1, column: *column as u16 - 1 };
        let is_input = book.inputs.iter().any(|input| holds(input, sheet, place));
        let name = book.names.iter().find(|name| name.sheet == *sheet && name.first == place);
        let name = name.map_or("", |name| &name.name);
        if name == "ReadyToSign" {
            assert_eq!(value, "no", "{settings:?}");
        }
        if matches!(value, Data::Float(_) | Data::DateTime(_)) && !is_input && !COUNTS.contains(&name) {
            let is_untouched = before.get(cell).is_some_and(|stored| is_as_stored(file, stored, value));
            assert!(is_untouched, "{file}, {settings:?}: {sheet}!{place} has become {value}");
        }
    }
}

/// The pricer's own faults, and those of FINCAD's examples, which it shares with the legacy workbook.
#[track_caller]
fn assert_notes_refuse(own: Fault, examples: &[Fault]) {
    assert_refused(PRICER, &[&[own], examples].concat());
    assert_refused(LEGACY, examples);
}

#[test]
fn a_date_that_reads_two_ways() {
    assert_refused(
        BONDS,
        &[
            ("TradeDate='04/01/2027", "AllIn", "04/01/2027|2027-01-04|2027-04-01"),
            ("Blotter!C9='12/11/2026", "BlotterConsiderations", "12/11/2026|2026-11-12|2026-12-11"),
        ],
    );
    assert_notes_refuse(
        ("ValueDate='04/01/2027", "AllIn", "d_v|2027-01-04|2027-04-01"),
        &[
            ("Ex1_Maturity='04/01/2010", "Ex1_CashFlows", "d_t|2010-01-04|2010-04-01"),
            ("Ex2_FirstCoupon='01/07/2003", "Ex2_CashFlows", "d_f_cpn|2003-07-01|2003-01-07"),
            ("Ex3_ValueDate='02/03/2007", "Ex3_FirstPrice", "d_v|2007-03-02|2007-02-03"),
        ],
    );
    assert_refused(RAND_NOTE, &[("Maturity='04/01/2029", "BesaAllIn", "d_m|2029-01-04|2029-04-01")]);
    assert_refused(
        COMMITTEE,
        &[("ValuationDate='04/01/2013", "BenchmarkRates", "d_v|2013-01-04|2013-04-01")],
    );
}

#[test]
fn a_date_that_reads_two_ways_in_a_column_that_does_not_settle_it() {
    assert_notes_refuse(
        ("Market!B12='06/07/2027", "Curve", "zero_crv|row 2|2027-07-06|2027-06-07"),
        &[
            ("'Example data'!D9='03/02/2003", "Ex1_CashFlows", "fixed_reset_tbl|row 2|2003-02-03|2003-03-02"),
            ("'Example data'!B25='01/02/2005", "Ex2_CashFlows", "frn_tbl|row 1|2005-02-01|2005-01-02"),
            ("'Example data'!N9='05/03/2007", "Ex3_FirstPrice", "df_crv_acc|row 2|2007-03-05|2007-05-03"),
        ],
    );
    assert_refused(
        RAND_NOTE,
        &[("Fixings!B9='10/11/2026", "ZaroniaSoFar", "fixings|row 2|2026-11-10|2026-10-11")],
    );
    assert_refused(
        COMMITTEE,
        &[
            ("Benchmarks!L8='05/12/2012", "BenchmarkRates", "cutoffs|row 1|2012-12-05|2012-05-12"),
            ("Evidence!C9='02/01/2013", "DesiredSpreads", "trades|row 2|2013-01-02|2013-02-01"),
        ],
    );
}

#[test]
fn a_percentage_typed_as_a_number() {
    assert_refused(
        BONDS,
        &[
            ("Yield=7.5", "AllIn", "yld|7.5%"),
            ("OwnCoupon=10.5", "OwnAllIn", "coupon|10.5%"),
            ("Blotter!F9=7.47", "BlotterConsiderations", "yld|7.47%"),
            ("'Closing prices'!C10=7.605", "ClosingPrices", "yld|entry 3|7.605%"),
        ],
    );
    assert_notes_refuse(
        ("ResetMargin=45", "AllIn", "mgn_reset|45%"),
        &[
            ("'Example data'!F9=5.345", "Ex1_CashFlows", "fixed_reset_tbl|row 2|5.345%"),
            ("Ex2_PayMargin=10", "Ex2_CashFlows", "mgn_pay|10%"),
            ("Ex3_SecondMargin=20", "Ex3_SecondPrice", "discount_margin|20%"),
        ],
    );
    assert_refused(
        RAND_NOTE,
        &[
            ("TradingSpread=45", "MmsAllIn", "market_sprd|45%"),
            ("Curves!K10=6.59", "ZaroniaCurve", "quotes|row 3|6.59%"),
        ],
    );
    assert_refused(
        COMMITTEE,
        &[
            ("Bonds!E8=0.45", "CleanPrices", "contracted_sprd|0.45%"),
            ("Benchmarks!M13=7.98", "BenchmarkRates", "cutoffs|row 6|7.98%"),
            ("Evidence!D9=8.11", "DesiredSpreads", "trades|row 2|8.11%"),
        ],
    );
}

#[test]
fn a_row_with_a_date_and_no_value() {
    assert_refused(
        BONDS,
        &[
            ("Blotter!F9=", "BlotterConsiderations", "yld|empty"),
            ("'Closing prices'!C10=", "ClosingPrices", "yld|entry 3|empty"),
        ],
    );
    assert_notes_refuse(
        ("Market!C13=", "Curve", "zero_crv|row 3|2027-09-21"),
        &[
            ("'Example data'!F9=", "Ex1_CashFlows", "fixed_reset_tbl|2003-01-31"),
            ("'Example data'!C25=", "Ex2_CashFlows", "frn_tbl|row 1|2005-01-01"),
            ("'Example data'!O10=", "Ex3_FirstPrice", "df_crv_acc|row 3|2007-03-06"),
        ],
    );
    assert_refused(
        RAND_NOTE,
        &[
            ("Curves!D10=", "JibarCurve", "quotes|row 3"),
            ("Fixings!C20=", "ZaroniaSoFar", "fixings|2026-11-25"),
        ],
    );
    assert_refused(
        COMMITTEE,
        &[
            ("Benchmarks!M12=", "BenchmarkRates", "cutoffs|2013-01-30"),
            ("Evidence!D9=", "DesiredSpreads", "trades|row 2|2013-02-26"),
        ],
    );
}

#[test]
fn a_bad_cell_in_a_table() {
    assert_refused(
        BONDS,
        &[
            ("Blotter!E9=tbc", "BlotterConsiderations", "nominal|tbc"),
            ("'Closing prices'!B10=tbc", "ClosingPrices", "bond|entry 3|tbc"),
        ],
    );
    assert_notes_refuse(
        ("Market!J21=tbc", "AllIn", "fixed_reset_tbl|row 11|2026-11-16"),
        &[
            ("'Example data'!K12=tbc", "Ex1_CashFlows", "hl|row 5|tbc"),
            ("'Example data'!O15=tbc", "Ex3_FirstPrice", "df_crv_acc|row 8|tbc"),
        ],
    );
    assert_refused(
        RAND_NOTE,
        &[
            ("Curves!D10=tbc", "JibarCurve", "quotes|row 3|tbc"),
            ("Fixings!B20=tbc", "ZaroniaSoFar", "fixings|row 13|tbc"),
        ],
    );
    assert_refused(
        COMMITTEE,
        &[
            ("Benchmarks!L13=tbc", "BenchmarkRates", "cutoffs|row 6|tbc"),
            ("Evidence!K9=tbc", "DesiredSpreads", "quotes|row 2|tbc"),
        ],
    );
}

#[test]
fn a_date_with_two_values() {
    assert_refused(BONDS, &[("CPI!B9=2024-12-01", "LinkerAllIn", "cpi|row 1|row 2|two values")]);
    assert_notes_refuse(
        ("Market!B13=2027-06-21", "Curve", "zero_crv|row 2|row 3|two values"),
        &[
            ("'Example data'!H10=2004-04-30", "Ex1_CashFlows", "df_crv_acc|row 2|row 3|two values"),
            ("'Example data'!N12=2007-03-09", "Ex3_FirstPrice", "df_crv_acc|row 4|row 5|two values"),
        ],
    );
    assert_refused(
        RAND_NOTE,
        &[
            ("Curves!C10=1M", "JibarCurve", "quotes|row 2|row 3"),
            ("Fixings!B21=2026-11-25", "ZaroniaSoFar", "fixings|row 13|row 14|two values"),
        ],
    );
    assert_refused(
        COMMITTEE,
        &[
            ("Benchmarks!L13=2013-01-30", "BenchmarkRates", "cutoffs|row 5|row 6|two values"),
            ("Evidence!J9=12", "DesiredSpreads", "quotes|row 1|row 2|two values"),
        ],
    );
}

#[test]
fn an_empty_required_input() {
    assert_refused(BONDS, &[("Yield=", "AllIn", "yld|empty"), ("OwnCoupon='", "OwnAllIn", "coupon|empty")]);
    assert_notes_refuse(
        ("DiscountMargin=", "AllIn", "discount_margin|empty"),
        &[
            ("Ex1_ValueDate=", "Ex1_CashFlows", "d_v|empty"),
            ("Ex2_PayDayCount='", "Ex2_CashFlows", "acc_pay|empty"),
            ("Ex3_QuotedPrice=", "Ex3_Margin", "dirty_price|empty"),
        ],
    );
    assert_refused(RAND_NOTE, &[("IssueSpread=", "BesaAllIn", "issue_sprd|empty")]);
    assert_refused(COMMITTEE, &[("ValuationDate=", "BenchmarkRates", "d_v|empty")]);
}

#[test]
fn an_unknown_switch_or_calendar() {
    assert_refused(BONDS, &[("PriceType=mid", "ImpliedYield", "price_type|mid")]);
    assert_notes_refuse(
        ("Market!L11=Tokyo", "AllIn", "hl|Tokyo"),
        &[
            ("Ex1_PayDayCount=9", "Ex1_CashFlows", "acc_pay|9|30/360"),
            ("Ex2_PayReset=99", "Ex2_CashFlows", "freq_pay_reset|99"),
            ("Ex3_Interpolation=smooth", "Ex3_FirstPrice", "intrp|smooth"),
        ],
    );
    assert_refused(RAND_NOTE, &[("CouponFrequency=3", "BesaAllIn", "freq: 3")]);
    assert_refused(COMMITTEE, &[("DayCount=act/act", "CleanPrices", "acc|act/act")]);
}
