//! `frn reconcile` explains planted breaks, and offers no cause for a figure that was made up.

use serde_json::{Value as Json, json};

use crate::support::Folder;
use crate::support::book::{Array, Book, serial};
use crate::support::planted::{Deal, column, day, holidays};

fn note() -> Deal {
    Deal::new("aaFRN3_DM_p")
}

fn findings(book: &mut Book, options: &[&str]) -> Json {
    let run = Folder::with_book(&book.bytes())
        .frn(&[&["reconcile", "book.xlsx", "--format=json"], options].concat());
    serde_json::from_str::<Json>(&run.exits(1).stdout).unwrap()["workbooks"][0].take()
}

/// A formula to a row, each with its stored value.
fn book(cases: impl IntoIterator<Item = (String, f64)>) -> Book {
    let mut book = Book::new("Notes");
    for (row, (formula, stored)) in (1..).zip(cases) {
        book.stored(&format!("A{row}"), &formula, stored);
    }
    book
}

fn causes(found: &Json) -> Vec<&str> {
    found["agrees_if"].as_array().unwrap().iter().map(|cause| cause.as_str().unwrap()).collect()
}

/// Requires each formula to break, with the given cause among its own.
#[track_caller]
fn explains(cases: &[(String, f64, &str)]) {
    let found = findings(&mut book(cases.iter().map(|(formula, stored, _)| (formula.clone(), *stored))), &[]);
    assert_eq!(found["counts"]["break"], cases.len(), "{found:#}");
    for ((_, _, cause), found) in cases.iter().zip(found["breaks"].as_array().unwrap()) {
        assert!(causes(found).iter().any(|own| own.contains(cause)), "{cause} is not in {found:#}");
    }
}

#[test]
fn finds_each_single_change() {
    let planted =
        |name, value: floater::Value, cause| (note().formula(), note().with(name, value).figure(), cause);
    let price = note().figure();
    explains(&[
        planted("stat", 3.into(), "stat is 3 (value with accrued)"),
        planted("stat", 18.into(), "stat is 18 (modified duration)"),
        planted("acc_pay", 2.into(), "acc_pay is 2 (act/360)"),
        planted("acc_rt", 4.into(), "acc_rt is 4 (30/360 ISDA)"),
        planted("cmpd_meth", 2.into(), "cmpd_meth is 2 (flat)"),
        planted("d_rul_pay", 1.into(), "d_rul_pay is 1 (none)"),
        planted("intrp", 1.into(), "intrp is 1 (linear)"),
        planted("asset", 1.into(), "asset is 1 (none)"),
        planted("position", 2.into(), "position is 2 (short)"),
        planted("mgn_reset", 0.into(), "mgn_reset is left out"),
        planted("d_v", day("2027-02-09"), "d_v is 3 days earlier (2027-02-09)"),
        planted("hl", holidays(&["2027-12-16"]), "2028-07-17 is not a holiday"),
        planted("hl", holidays(&["2027-12-16", "2028-07-17", "2029-01-15"]), "2029-01-15 is a holiday"),
        (note().formula(), -price, "the sign is reversed"),
        (note().formula(), (price * 10.0).round() / 10.0, "ours is rounded to"),
        (
            note().with("freq_pay_reset", 7).formula(),
            price,
            "freq_pay_reset is 8 (S/Q), not 7 (A/M), which is only inferred",
        ),
        // We refuse this code, so the break is an error of ours.
        (note().with("acc_pay", 9).formula(), note().with("acc_pay", 4).figure(), "acc_pay is 4"),
    ]);
}

#[test]
fn finds_causes_in_other_functions_and_inside_formulas() {
    let (margin, leg) = (Deal::new("aaFRN3_DM_sprd").with("stat", 3), Deal::new("aaFloatlg2_p"));
    let dirty = 995_000.0 + margin.with("stat", 2).figure();
    let (call, other) = (note().formula(), note().with("acc_pay", 2).figure());
    let next_payment = leg.with("stat", 10);
    explains(&[
        (margin.formula(), margin.with("dirty_price", dirty).figure(), "dirty_price is taken as clean"),
        (
            leg.formula(),
            leg.with("hl", holidays(&["2028-07-17", "2029-10-15"])).figure(),
            "2029-10-15 is a holiday",
        ),
        (next_payment.formula(), serial("2027-04-16"), "2027-04-15 is a holiday"),
        (format!("ROUND({call}/10000,4)"), (other.round()) / 1e4, "acc_pay is 2"),
        (format!("IFERROR(-{call},0)"), -other, "acc_pay is 2"),
        (format!("{call}-{}", leg.formula()), other - leg.figure(), "acc_pay is 2 (act/360) in call 1"),
    ]);
}

#[test]
fn a_stale_value_date_takes_with_it_a_curve_that_starts_on_it() {
    let on = |start, end| {
        let curve = floater::Table::new(2, vec![day(start), 1.0.into(), day(end), 0.75.into()]).unwrap();
        note().with("d_v", day(start)).with("df_crv_acc", curve)
    };
    let today = on("2027-02-12", "2031-02-12").formula();
    explains(&[
        (today.clone(), on("2027-02-10", "2031-02-12").figure(), "(2027-02-10), with the curve's first date"),
        (today, on("2027-02-10", "2031-02-10").figure(), "(2027-02-10), with all the curve's dates"),
    ]);
}

#[test]
fn explains_the_date_functions_but_names_no_holiday_where_any_would_do() {
    let start = serial("2027-01-15");
    let cases = [
        (format!("aaDateAdjust({start},1,4,1,0)"), serial("2027-01-22")),
        // Four weeks have 20 business days.
        (format!("aaDateCount({start},{start}+28,1,1,0)"), 19.0),
    ];
    let found = findings(&mut book(cases), &[]);
    assert_eq!(causes(&found["breaks"][0]), ["adj_units is 3 (weeks)"]);
    assert_eq!(found["breaks"][1]["agrees_if"], json!([]));
}

#[test]
fn finds_pairs() {
    let planted = |deal: Deal, cause| (note().formula(), deal.figure(), cause);
    explains(&[
        planted(
            note().with("acc_pay", 2).with("acc_rt", 2),
            "acc_pay is 2 (act/360) and acc_rt is 2 (act/360)",
        ),
        planted(note().with("acc_pay", 4).with("stat", 3), "acc_pay is 4 (30/360 ISDA) and stat is 3"),
        planted(note().with("position", 2).with("intrp", 1), "position is 2 (short) and intrp is 1"),
        planted(
            note().with("d_v", day("2027-02-11")).with("cmpd_meth", 3),
            "(2027-02-11) and cmpd_meth is 3",
        ),
        (
            note().formula(),
            note().with("stat", 3).figure().round(),
            "(value with accrued) and ours is rounded",
        ),
    ]);
}

#[test]
fn gives_every_cause_that_fits_and_groups_the_breaks() {
    let deals = [1e6, 2e6, 3e6].map(|notional| note().with("npa", notional));
    let mut cases = Vec::from_iter(deals.iter().map(|it| (it.formula(), it.with("acc_pay", 4).figure())));
    cases.insert(0, (note().formula(), -note().figure()));
    Folder::with_book(&book(cases).bytes())
        .frn(&["reconcile", "book.xlsx"])
        .exits(1)
        .prints(&["Notes!A1 aaFRN3_DM_p", "agrees if position is 2 (short); or if the sign is reversed"])
        .prints(&["3 breaks: agrees if acc_pay is 4 (30/360 ISDA); or if acc_pay is 5 (30E/360)"])
        .prints(&["Notes!A2, Notes!A3, Notes!A4"]);
}

#[test]
fn offers_no_cause_for_a_made_up_figure() {
    let (note, mut random) = (note().with("npa", 100), fastrand::Rng::with_seed(1));
    let mut offset = |scale: f64| scale * (0.2 + random.f64()) * if random.bool() { 1.0 } else { -1.0 };
    let mut cases = Vec::new();
    for scale in [1.0, 0.1, 1e-2, 1e-3, 1e-4, 1e-5] {
        cases.push((note.formula(), note.figure() + offset(scale)));
    }
    // At two decimals, some value date, holiday or pair gives nearly every figure.
    let rounded = |figure: f64| (figure * 100.0).round() / 100.0;
    for cents in [-4, -3, -2, -1, 1, 2, 3, 4] {
        let stored = rounded(note.figure() + f64::from(cents) / 100.0);
        cases.extend([(format!("ROUND({},2)", note.formula()), stored), (note.formula(), stored)]);
    }
    let days_accrued = note.with("stat", 15);
    cases.push((days_accrued.formula(), days_accrued.figure() - 2.0));
    cases.push((format!("IFERROR({},0)", note.with("asset", 1).formula()), 0.0));
    let count = cases.len();
    let found = findings(&mut book(cases), &[]);
    assert_eq!(found["counts"]["break"], count);
    for found in found["breaks"].as_array().unwrap() {
        assert!(causes(found).is_empty(), "{found:#}");
    }
}

#[test]
fn sizes_an_unexplained_break_in_margin_and_per_hundred() {
    let leg = Deal::new("aaFloatlg2_p");
    let wider = note().with("discount_margin", 0.015_37).figure();
    let cases = [(note().formula(), wider), (leg.formula(), leg.with("mgn", 0.0112).figure())];
    let found = findings(&mut book(cases), &[]);
    for (index, basis_points) in [3.7, 12.0].into_iter().enumerate() {
        let found = &found["breaks"][index];
        assert!(
            causes(found).is_empty() && (found["margin_bp"].as_f64().unwrap() - basis_points).abs() < 0.01,
            "{found}"
        );
    }
    let per_hundred = found["breaks"][0]["differences"][0]["per_100"].as_f64().unwrap();
    assert!((per_hundred - (note().figure() - wider) / 1e4).abs() < 1e-12);

    let duration = note().with("stat", 18);
    let found = findings(&mut book([(duration.formula(), duration.figure() + 0.0123)]), &[]);
    assert_eq!(found["breaks"][0]["differences"][0]["per_100"], json!(null));
}

#[test]
fn explains_a_table_or_gives_its_first_differing_row() {
    let flows = Deal::new("aaFRN3_cf");
    let statistics = note().with("stat", column(&[1.0, 2.0]));
    let mut altered = flows.rows();
    altered[2][1] += 123.0;
    altered[4][1] += 456.0;
    let mut book = Book::new("Notes");
    book.array(Array::Fixed, "A1", &flows.formula(), &flows.with("cmpd_meth", 3).rows());
    book.array(Array::Spilled, "A11", &flows.formula(), &altered);
    book.array(Array::Spilled, "A21", &flows.with("freq_pay_reset", 6).formula(), &flows.rows());
    book.array(Array::Fixed, "A31", &statistics.formula(), &note().with("stat", column(&[3.0, 2.0])).rows());
    Folder::with_book(&book.bytes())
        .frn(&["reconcile", "book.xlsx"])
        .prints(&["Notes!B1 ", "agrees if cmpd_meth is 3 (none)"])
        .prints(&["Notes!B13", "no cause found", "bp of margin; the table first differs in row 3"])
        .prints(&["Notes!A21", "agrees if freq_pay_reset is 8"])
        .prints(&["Notes!A31", "agrees if entry 1 of stat is 3"]);
}

#[test]
fn a_rare_cause_is_found_after_many_of_a_common_one() {
    let note = note().with("d_t", day("2027-07-15"));
    let common = (note.formula(), note.with("stat", 3).figure());
    let rare = (note.formula(), note.with("acc_pay", 2).figure());
    let found = findings(&mut book(std::iter::repeat_n(common, 900).chain([rare])), &[]);
    assert_eq!(found["causes"][0]["cells"].as_array().unwrap().len(), 900);
    assert_eq!(found["breaks"][899]["searched_in_full"], false);
    assert_eq!(causes(&found["breaks"][900]), ["acc_pay is 2 (act/360)"]);
    assert!(found["notes"][0].as_str().unwrap().contains("--thorough"));
}
