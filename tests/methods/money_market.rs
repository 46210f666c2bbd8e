//! The Money Market Subcommittee's method, against the three examples in its specification of 13 November 2012.

use floater::{ErrorCode, Value};
use proptest::prelude::*;

use crate::reference::{
    assert_all_close, assert_printed, dates, days, duration, figures, linear, plus_days, words,
};
use crate::support::{Args, assert_close, assert_error, column, date, dated, seeded};

/// The first example, on its printed discount factors. The last is not printed, and comes from its forward rate.
fn at_issue() -> Args {
    let curve = dated(&[
        ("2013-01-15", 0.98736978),
        ("2013-04-15", 0.97567769),
        ("2013-07-15", 0.96421097),
        ("2013-10-15", 0.96421097 / (1.0 + 0.0479 * 92.0 / 365.0)),
    ]);
    Args::default()
        .with("d_s", date("2012-10-15"))
        .with("d_m", date("2013-10-15"))
        .with("d_last_reset", date("2012-10-15"))
        .with("reset_rate", 0.05075)
        .with("issue_sprd", "45bp")
        .with("market_sprd", "45bp")
        .with("zero_crv", curve)
        .with("crv_basis", "DF")
        .with("nominal", 1e6)
        .with("headers", true)
}

/// The buy-backs' zero rates at each coupon date, as their "Rate at start" and "Rate at end" columns print them.
const BUY_BACK_RATES: [(&str, f64); 6] = [
    ("2013-01-04", 0.0503),
    ("2013-04-04", 0.0503),
    ("2013-07-04", 0.0499),
    ("2013-10-04", 0.0497),
    ("2014-01-06", 0.0499),
    ("2014-04-04", 0.0501),
];

/// Those rates to more places: each later one is backed out of its period's printed interest. The specification
/// gives them no basis. They are taken to be semi-annual, the only one in which they round to the printed.
fn buy_back_curve() -> Vec<(&'static str, f64)> {
    let half_years = |day| 2.0 * days(date("2012-11-13"), date(day)) / 365.0;
    let mut curve = vec![BUY_BACK_RATES[0]];
    for (&(end, _), interest) in
        BUY_BACK_RATES[1..].iter().zip([14_548.69, 14_442.44, 14_629.14, 15_220.29, 14_377.45])
    {
        let (start, rate) = curve[curve.len() - 1];
        let over_the_period = 1.0 + interest / 1e6 - 0.009 * days(date(start), date(end)) / 365.0;
        let growth = (1.0 + rate / 2.0).powf(half_years(start)) * over_the_period;
        curve.push((end, 2.0 * (growth.powf(1.0 / half_years(end)) - 1.0)));
    }
    curve
}

fn buy_back(market_spread: f64) -> Args {
    at_issue()
        .with("d_s", date("2012-11-13"))
        .with("d_m", date("2014-04-04"))
        .with("d_last_reset", date("2012-11-05"))
        .with("issue_sprd", 0.009)
        .with("market_sprd", market_spread)
        .with("zero_crv", dated(&buy_back_curve()))
        .with("crv_basis", "NACS")
}

#[test]
fn the_note_at_issue_has_the_published_table() {
    let flows = at_issue().call("MMS_FRN_CF");
    assert_eq!(words(&flows, "Start"), "2012-10-15 2013-01-15 2013-04-15 2013-07-15");
    assert_eq!(words(&flows, "End"), "2013-01-15 2013-04-15 2013-07-15 2013-10-15");
    for (heading, printed) in [
        ("Term", "0.25205 0.24658 0.24932 0.25205"),
        ("Discount factor at start", "1.00000000 0.98736978 0.97567769 0.96421097"),
        ("Forward rate", "0.050750 0.048600 0.047700 0.047900"),
        ("Interest", "13926.03 13093.15 13014.25 13207.67"),
        ("Total", "13926.03 13093.15 13014.25 1013207.67"),
        ("Period DF", "0.9862652 0.9870761 0.9871529 0.9869645"),
    ] {
        assert_printed(&figures(&flows, heading), printed);
    }
    // The curve is printed to eight places, so these follow from it to 1e-8, a cent on the million. The first
    // factor needs no curve, and section 3.3 gives it in full.
    let zero_factors = figures(&flows, "Zero DF");
    assert_all_close(&zero_factors, &[0.986265242, 0.973518813, 0.961011961, 0.948484689], 1e-8);
    assert_printed(&zero_factors[..1], "0.9862652432");
    assert_all_close(&figures(&flows, "PV"), &[13_734.76, 12_746.43, 12_506.85, 961_011.96], 0.01);
    // Discount factors give no rate for the settlement date itself.
    assert_printed(&figures(&flows, "Zero rate at start")[1..], "0.050750 0.049994 0.049626");
    assert_printed(
        &column(&at_issue().with("stat", "all").call("MMS_FRN_P"), 1)[..3],
        "1000000.00 1000000.00 0.00",
    );
}

/// Section 3.1, from the zero rates as printed. The first is for the settlement date, so no flow uses it.
#[test]
fn the_published_zero_rates_give_the_published_forwards() {
    let zeros =
        [("2012-10-15", 0.0476), ("2013-01-15", 0.05075), ("2013-04-15", 0.049994), ("2013-07-15", 0.049626)];
    let note = at_issue().with("d_m", date("2013-07-15")).with("crv_basis", Value::Empty);
    let [flows, without_the_first] =
        [&zeros[..], &zeros[1..]].map(|it| note.with("zero_crv", dated(it)).call("MMS_FRN_CF"));
    assert_printed(&figures(&flows, "Zero rate at start"), "0.047600 0.050750 0.049994");
    assert_printed(&figures(&flows, "Forward rate"), "0.05075 0.0486 0.0477");
    assert_eq!(figures(&flows, "PV"), figures(&without_the_first, "PV"));
}

/// With the next test, this shows that one curve has both the printed zero rates and the printed amounts.
#[test]
fn the_buy_backs_curve_rounds_to_their_published_zero_rates() {
    let rates = |curve: &[(&str, f64)]| Vec::from_iter(curve.iter().map(|&(_, rate)| rate));
    assert_all_close(&rates(&buy_back_curve()), &rates(&BUY_BACK_RATES), 0.5e-4);
}

/// Nothing here is backed out of the printed amounts. A separate sum on the printed rates gives the same figure,
/// four cents from the published 1,009,287.36.
#[test]
fn the_first_buy_back_on_its_printed_rates_alone() {
    let note = buy_back(0.003).with("zero_crv", dated(&BUY_BACK_RATES));
    assert_printed(&[note.number("MMS_FRN_P")], "1009287.32");
}

/// The interest amounts that make the curve are rounded to the cent, which can move a value by as much.
#[test]
fn the_buy_backs_have_the_published_tables_and_prices() {
    for (spread, period_factors, zero_factors, present_values, all_in, clean) in [
        (
            0.003,
            "0.992401 0.987099 0.987219 0.987053 0.986509 0.987234",
            "0.992401 0.979598 0.967078 0.954557 0.941679 0.929658",
            [9_747.28, 14_251.87, 13_966.96, 13_964.35, 14_332.64, 943_024.26],
            1_009_287.36,
            1_007_977.77,
        ),
        (
            0.0118,
            "0.991167 0.984990 0.985085 0.984897 0.984309 0.985171",
            "0.991167 0.976290 0.961729 0.947203 0.932341 0.918515",
            [9_735.17, 14_203.74, 13_889.70, 13_856.77, 14_190.49, 931_720.50],
            997_596.38,
            996_286.79,
        ),
    ] {
        let note = buy_back(spread);
        let flows = note.call("MMS_FRN_CF");
        assert_eq!(
            words(&flows, "Start"),
            "2012-11-05 2013-01-04 2013-04-04 2013-07-04 2013-10-04 2014-01-06"
        );
        assert_eq!(words(&flows, "End"), "2013-01-04 2013-04-04 2013-07-04 2013-10-04 2014-01-06 2014-04-04");
        for (heading, printed) in [
            ("Term", "0.164 0.247 0.249 0.252 0.258 0.241"),
            ("Interest", "9821.92 14548.69 14442.44 14629.14 15220.29 14377.45"),
            ("Notional", "0.00 0.00 0.00 0.00 0.00 1000000.00"),
            ("Total", "9821.92 14548.69 14442.44 14629.14 15220.29 1014377.45"),
            ("Period DF", period_factors),
            ("Zero DF", zero_factors),
        ] {
            assert_printed(&figures(&flows, heading), printed);
        }
        assert_printed(&figures(&flows, "Forward rate")[1..], "0.0500 0.0489 0.0490 0.0501 0.0506");
        assert_all_close(&figures(&flows, "PV"), &present_values, 0.015);
        assert_printed(&[note.stat("MMS_FRN_P", "accrued")], "1309.59");
        assert_printed(
            &[note.number("MMS_FRN_P"), note.stat("MMS_FRN_P", "clean")],
            &format!("{all_in} {clean}"),
        );
        assert_close(note.with("all_in", all_in).number("MMS_FRN_SPRD"), spread, 1e-8);
    }
}

/// Illustrative simple zero rates, on dates that are not coupon dates.
const CURVE: [(&str, f64); 3] = [("2026-06-01", 0.0675), ("2026-09-01", 0.0695), ("2027-06-01", 0.074)];

fn note() -> Args {
    Args::default()
        .with("d_s", date("2026-03-02"))
        .with("d_m", date("2027-01-31"))
        .with("d_last_reset", date("2026-01-30"))
        .with("reset_rate", 0.068)
        .with("issue_sprd", 0.009)
        .with("market_sprd", 0.006)
        .with("zero_crv", dated(&CURVE))
}

/// Section 3.3 for `note()` over these period dates, with every forward and discounting rate shifted.
fn summed(listed: &str, spread: f64, shift: f64) -> f64 {
    let settlement = date("2026-03-02");
    let growth = |day| 1.0 + linear(&CURVE, day) * days(settlement, day) / 365.0;
    let (mut value, mut factor) = (0.0, 1.0);
    for period in dates(listed).windows(2) {
        let (start, end, term) = (period[0], period[1], days(period[0], period[1]) / 365.0);
        let (paid, discounted) = if start <= settlement {
            (0.068, 0.068 + shift)
        } else {
            let forward = (growth(end) / growth(start) - 1.0) / term + shift;
            (forward, forward)
        };
        factor /= 1.0 + (discounted + spread) * days(start.max(settlement), end) / 365.0;
        value += 100.0 * (paid + 0.009) * term * factor;
    }
    value + 100.0 * factor
}

#[test]
fn each_frequency_matches_its_sums_with_both_durations() {
    for (freq, maturity, last_reset, listed) in [
        (4, "2027-01-31", "2026-01-30", "2026-01-30 2026-04-30 2026-07-31 2026-10-30 2027-01-29"),
        (2, "2027-01-31", "2026-01-30", "2026-01-30 2026-07-31 2027-01-29"),
        (12, "2026-05-31", "2026-02-27", "2026-02-27 2026-03-31 2026-04-30 2026-05-29"),
        (4, "2026-04-27", "2026-01-27", "2026-01-27 2026-04-28"),
    ] {
        let note =
            note().with("freq", freq).with("d_m", date(maturity)).with("d_last_reset", date(last_reset));
        let (all_in, accrued) =
            (summed(listed, 0.006, 0.0), 7.7 * days(date(last_reset), date("2026-03-02")) / 365.0);
        let expected = [
            all_in,
            all_in - accrued,
            accrued,
            0.006,
            duration(|shift| summed(listed, 0.006, shift)),
            duration(|shift| summed(listed, 0.006 + shift, 0.0)),
        ];
        assert_all_close(&column(&note.with("stat", "all").call("MMS_FRN_P"), 1), &expected, 1e-10);
    }
}

#[test]
fn discount_factors_are_turned_into_zero_rates_and_never_interpolated() {
    let factors = note().with("d_v", date("2026-03-02")).with("crv_basis", "simple").call("CRV_FROM_ZERO");
    let price = note().with("zero_crv", factors).with("crv_basis", "DF").number("MMS_FRN_P");
    assert_close(price, summed("2026-01-30 2026-04-30 2026-07-31 2026-10-30 2027-01-29", 0.006, 0.0), 1e-11);
}

#[test]
fn a_stale_or_future_reset_is_refused() {
    let refused = |name, day, phrases: &[&str]| {
        assert_error(&note().with(name, date(day)).call("MMS_FRN_P"), ErrorCode::Num, phrases);
    };
    refused("d_last_reset", "2025-10-31", &["d_last_reset", "2026-01-30"]);
    refused("d_s", "2026-04-30", &["d_last_reset", "2026-04-30"]);
    refused("d_last_reset", "2026-03-03", &["d_last_reset", "after d_s"]);
    refused("d_s", "2027-01-29", &["d_s", "repaid"]);
}

#[test]
fn a_price_per_100_is_not_taken_for_the_value_of_the_nominal() {
    let result = note().with("nominal", 1e6).with("all_in", 100.9).call("MMS_FRN_SPRD");
    assert_error(&result, ErrorCode::Num, &["all_in", "notional"]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn discount_par_and_premium_follow_the_spreads(
        term in 20..440_i64,
        spread in -0.01..0.04,
        gap in 1e-5..0.1,
        freq in prop::sample::select(vec![1, 2, 4, 12]),
    ) {
        let today = date("2026-03-02");
        let note = note().with("d_last_reset", today).with("d_m", plus_days(today, term));
        let note = note.with("freq", freq).with("issue_sprd", spread);
        let price = |market: f64| note.with("market_sprd", market).number("MMS_FRN_P");
        assert_close(price(spread), 100.0, 1e-11);
        prop_assert!(price(spread + gap) < 100.0 && 100.0 < price(spread - gap));
        assert_close(note.with("all_in", price(spread + gap)).number("MMS_FRN_SPRD"), spread + gap, 1e-11);
    }
}
