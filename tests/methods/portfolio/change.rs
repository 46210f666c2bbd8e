//! The change in value adds up, and each cause holds only its own part.

use super::book::*;
use crate::support::{Args, assert_close, date};

const CAUSES: [&str; 5] = ["Time", "Fixings", "Curve", "Spread", "Trading"];

fn between(before: &str, today: &str, lines: &[&str]) -> Args {
    book_on(today, lines)
        .with("d_before", date(before))
        .with("curves_before", curves(date(before), 91, &|_| 0.0))
}

#[track_caller]
fn assert_adds_up(change: &Results, id: &str) {
    let figure = |heading| change.number(id, heading);
    let cents = |amount: f64| (amount * 100.0).round();
    assert_eq!(
        cents(figure("Total") + figure("Cash") - figure("Total before")),
        cents(CAUSES.map(figure).iter().sum()),
        "{id}"
    );
}

/// Among them the periods cross each line's coupon dates and books-closed dates, and the end of JIBAR.
#[test]
fn it_runs_from_one_valuation_to_the_other_with_nothing_left_over() {
    for (before, today) in [
        ("2026-10-30", "2026-11-30"),
        ("2026-11-30", "2026-12-08"),
        ("2026-12-08", "2027-01-29"),
        ("2026-10-01", "2027-03-19"),
    ] {
        let change = Results::of(&between(before, today, &LINES), "PORT_PNL");
        let [then, now] = [before, today].map(|day| Results::of(&book_on(day, &LINES), "PORT_VALUE"));
        for id in LINES.map(id_of) {
            assert_eq!(change.number(id, "Total before"), then.number(id, "Total"), "{id}");
            assert_eq!(change.number(id, "Total"), now.number(id, "Total"), "{id}");
            assert_adds_up(&change, id);
            assert_eq!([change.number(id, "Spread"), change.number(id, "Trading")], [0.0, 0.0], "{id}");
            // Every line earns between 3% and 12% a year, whether or not a coupon falls in between.
            let years = (date(today) - date(before)).num_days() as f64 / 365.0;
            let earned = change.number(id, "Time") / change.number(id, "Total before") / years;
            assert!((0.03..0.12).contains(&earned), "{id} earns {earned} from {before}");
        }
    }
}

#[test]
fn cash_is_what_was_paid_and_a_coupon_that_is_ex_is_not_cash() {
    let cash =
        |before, today, id| Results::of(&between(before, today, &LINES), "PORT_PNL").number(id, "Cash");
    assert_eq!(cash("2026-11-20", "2026-11-30", "CORP"), 0.0);
    assert_eq!(cash("2026-11-30", "2026-12-07", "CORP"), -121_875.0);
    // The second coupon's rate was set in between, on 22 October.
    let coupon = |days: f64| 4e6 * (0.068 + 22e-5 + 0.0105) * days / 365.0;
    assert_close(cash("2026-10-01", "2027-01-29", "BESA"), coupon(92.0) + coupon(92.0), 0.01);
}

#[test]
fn each_cause_holds_only_its_own_change() {
    let lines = [LINES[0], LINES[8]];
    let args = between(TODAY, TODAY, &lines);
    let only = |args: Args, id, cause| {
        let change = Results::of(&args, "PORT_PNL");
        assert_adds_up(&change, id);
        for other in CAUSES {
            assert_eq!(change.number(id, other) != 0.0, other == cause, "{other} of {id}");
        }
    };
    only(args.with("curves_before", curves(date(TODAY), 91, &|_| 0.002)), "ZAR", "Curve");
    only(args.with("marks_before", grid("id,yield,spread|R2035,0.09,|ZAR,,0.012")), "R2035", "Spread");
    only(args.with("holdings_before", holdings(&["R2035,,1000000,,,,,,,,,,", LINES[8]])), "R2035", "Trading");
}

/// On 19 January the curve foresaw about 6.8% for the reset of the 22nd. A fixing 1% higher is worth 1% for a quarter.
#[test]
fn a_fixing_that_the_curve_did_not_foresee_is_under_fixings() {
    let fixings = |rate: f64| grid(&format!("date,JIBAR|2026-10-22,0.068|2027-01-22,{rate}"));
    let change = |rate| {
        Results::of(
            &between("2027-01-19", "2027-01-25", &LINES[5..6]).with("fixings", fixings(rate)),
            "PORT_PNL",
        )
    };
    let (usual, high) = (change(0.069), change(0.079));
    assert_eq!(high.number("BESA", "Time"), usual.number("BESA", "Time"));
    let surprise = high.number("BESA", "Fixings") - usual.number("BESA", "Fixings");
    assert_close(surprise, 4e6 * 0.01 * 90.0 / 365.0 * (-0.079_f64 * 87.0 / 365.0).exp(), 2.0);
}

#[test]
fn a_line_may_be_bought_sold_or_matured() {
    let matured = "BILL,bill,1000000,,2026-11-18,,,,,,,,";
    let args = between("2026-10-30", TODAY, &[LINES[8], matured])
        .with("holdings_before", holdings(&[LINES[0], matured]));
    let (change, today) = (Results::of(&args, "PORT_PNL"), Results::of(&book(&LINES), "PORT_VALUE"));
    ["ZAR", "BILL", "R2035"].into_iter().for_each(|id| assert_adds_up(&change, id));
    assert_eq!(
        [change.number("ZAR", "Total before"), change.number("ZAR", "Trading")],
        [0.0, today.number("ZAR", "Total")]
    );
    assert_eq!(
        [change.number("R2035", "Total"), change.number("R2035", "Trading")],
        [0.0, -today.number("R2035", "Total")]
    );
    assert_eq!([change.number("BILL", "Total"), change.number("BILL", "Cash")], [0.0, 1e6]);
    assert_close(change.number("BILL", "Time"), 1e6 - 1e6 / (1.0 + 0.069 * 19.0 / 365.0), 0.005);
}
