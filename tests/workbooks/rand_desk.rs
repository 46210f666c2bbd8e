//! The rand note's Desk sheet, against the released workbook, direct calls and sums worked out here.

use std::fs::{self, File};
use std::io::Write;

use chrono::{Datelike, Days, NaiveDate};
use floater::Value;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::support::{RAND_NOTE, folder, parts, printed, recalc, rows_shown};

const DESK: &str = "Method Headline DeskWarnings AllIn CleanPrice Accrued DealSpreadBp Consideration \
                    InterestConsideration RandsPerPoint FlowsTie CashFlows BesaAllIn MmsAllIn FallbackAllIn";

/// What one recalculation printed.
struct Desk(String);

impl Desk {
    /// `settings` have spaces between them.
    #[track_caller]
    fn with(file: &str, settings: &str, status: i32) -> Self {
        let [settings, names] = [settings, DESK].map(|list| Vec::from_iter(list.split_whitespace()));
        Self(printed(&mut recalc(file, &settings, &names), status))
    }

    fn text(&self, name: &str) -> String {
        rows_shown(&self.0, name).concat()
    }

    #[track_caller]
    fn assert(&self, name: &str, expected: f64, tolerance: f64) {
        let actual: f64 = self.text(name).parse().unwrap();
        assert!((actual - expected).abs() <= tolerance, "{name} is {actual}, not {expected}");
    }

    #[track_caller]
    fn assert_priced_by(&self, method: &str) {
        assert_eq!(["Method", "FlowsTie", "DeskWarnings"].map(|name| self.text(name)), [method, "yes", ""]);
    }
}

/// The figures are those that the first release's workbook stores.
#[test]
fn the_shipped_note_falls_back_keeps_its_released_figures_and_prints_no_warning() {
    let released = "AccrueExtra AdjustmentSpread BesaAccrued BesaClean BesaCurveDuration BesaFlows BesaSpread \
        BesaSpreadDuration BooksClosed Cessation CouponFrequency DateRule EquivalentSpread FallbackAccrued \
        FallbackClean FallbackCurveDuration FallbackFlows FallbackLessBesa FallbackSpreadDuration IssueDate \
        IssueSpread JibarCurve JibarQuotes LastReset Lookback Maturity MmsAccrued MmsClean MmsCurveDuration MmsFlows \
        MmsSpread MmsSpreadDuration ObservationShift QuotedPrice ResetRate Settlement SettlementDays TradeDate \
        TradingSpread ZaroniaCurve ZaroniaFixings ZaroniaQuotes ZaroniaSoFar ZaroniaSpread Note!G5 ZARONIA!G5";
    let names = Vec::from_iter(DESK.split_whitespace().chain(released.split_whitespace()));
    let output = recalc(RAND_NOTE, &[""; 0], &names).output().unwrap();
    assert_eq!((output.status.code(), &*String::from_utf8_lossy(&output.stderr)), (Some(0), ""));
    let desk = Desk(String::from_utf8(output.stdout).unwrap());
    assert!(desk.0.contains("The workbook accepts 1 warning"));
    desk.assert_priced_by("fallback");
    for (names, price) in [
        (&["BesaAllIn", "Note!G5"][..], 101.073616186559),
        (&["MmsAllIn"], 101.062038947748),
        (&["FallbackAllIn", "ZARONIA!G5", "AllIn"], 101.057046912523),
    ] {
        names.iter().for_each(|name| desk.assert(name, price, 1e-9));
    }
    desk.assert("Consideration", 10_105_704.69, 0.0);
    // 37 days at JIBAR plus the margin.
    desk.assert("InterestConsideration", 1e7 * 0.07975 * 37.0 / 365.0, 0.005);
    let headline = "All-in 101.05705, or R10,105,704.69 to pay on 24 Dec 2026, at 122.00 bp over ZARONIA.";
    assert!(desk.text("Headline").starts_with(headline), "{}", desk.text("Headline"));
}

#[test]
fn a_jibar_note_with_no_later_reset_is_sold_at_a_clean_price_by_besas_method() {
    let history = "ResetRate= Fixings!E8=2026-11-17 Fixings!F8=7";
    let trade = "Maturity=2027-02-17 DealPrice=100.02 PriceType=clean Nominal=-5000000";
    let desk = Desk::with(RAND_NOTE, &format!("{history} {trade}"), 0);
    desk.assert_priced_by("BESA");
    let all_in = 100.02 + (7.0 + 1.2) * 37.0 / 365.0;
    desk.assert("AllIn", all_in, 1e-9);
    desk.assert("Consideration", -50_000.0 * all_in, 0.005);
    assert!(desk.text("Headline").contains("to receive") && desk.text("Headline").contains("over JIBAR"));
    let flows = rows_shown(&desk.0, "CashFlows");
    let cells = Vec::from_iter(flows[0].split_whitespace().take(8));
    assert_eq!(cells, ["2026-11-17", "2027-02-17", "2027-02-17", "92", "JIBAR", "fixed", "0.07", "0.082"]);
}

#[test]
fn a_jibar_rate_from_an_earlier_period_gives_no_price() {
    let desk = Desk::with(RAND_NOTE, "LastReset=2026-08-17", 1);
    let headline = desk.text("Headline");
    assert!(headline.starts_with("No price: reset_rate") && headline.contains("2026-11-17"), "{headline}");
    assert!(["AllIn", "Consideration", "CashFlows"].iter().all(|name| desk.text(name).starts_with('#')));
}

/// Replaces a worksheet's rows from the eighth on with dates in column B and figures in column C.
fn paste(part: &mut String, rows: &[(NaiveDate, f64)]) {
    let end = part.find("</sheetData>").unwrap();
    let row = |(row, (date, rate)): (usize, &(NaiveDate, f64))| {
        let serial = Value::from(*date).as_number().unwrap();
        format!(r#"<row r="{row}"><c r="B{row}"><v>{serial}</v></c><c r="C{row}"><v>{rate}</v></c></row>"#)
    };
    part.replace_range(
        part.find(r#"<row r="8""#).unwrap_or(end)..end,
        &(8..).zip(rows).map(row).collect::<String>(),
    );
}

#[test]
fn both_kinds_of_note_take_a_daily_curve_and_years_of_fixings_after_jibar_ends() {
    let trade = NaiveDate::from_ymd_opt(2027, 3, 8).unwrap();
    let curve = Vec::from_iter((1..=15_000).map(|day| (trade + Days::new(day), 6.5 + day as f64 / 1e4)));
    let past = (1..1_650).map(|day| (trade - Days::new(day), 0.065 + (day % 9) as f64 / 1e5));
    let fixings = Vec::from_iter(past.filter(|(date, _)| date.weekday().number_from_monday() < 6));

    let mut parts = parts(&fs::read(folder().join(RAND_NOTE)).unwrap());
    paste(parts.get_mut("xl/worksheets/sheet4.xml").unwrap(), &curve);
    paste(parts.get_mut("xl/worksheets/sheet5.xml").unwrap(), &fixings);
    let scratch = tempfile::tempdir().unwrap();
    let copy = scratch.path().join(RAND_NOTE);
    let mut archive = ZipWriter::new(File::create(&copy).unwrap());
    for (name, part) in parts {
        archive
            .start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))
            .unwrap();
        archive.write_all(part.as_bytes()).unwrap();
    }
    archive.finish().unwrap();

    let table = |rows: &[(NaiveDate, f64)], unit: f64| {
        let rows = rows.iter().map(|&(date, rate)| vec![date.into(), (rate * unit).into()]);
        Value::Table(floater::Table::from_rows(rows.collect()).unwrap())
    };
    let shared = [
        ("d_s", "2027-03-11".into()),
        ("d_trade", trade.into()),
        ("d_issue", "2025-11-17".into()),
        ("d_m", "2028-11-17".into()),
        ("issue_sprd", 0.012.into()),
        ("trade_sprd", 0.0122.into()),
        ("fixings", table(&fixings, 1.0)),
        ("zero_crv", table(&curve, 0.01)),
        ("crv_basis", "NACC".into()),
    ];
    for (settings, method, function, own) in [
        ("NoteType=ZARONIA PaymentDelay=2", "ZARONIA", "RFR_FRN_P", ("pay_delay", 2.0.into())),
        ("", "fallback", "FALLBACK_FRN_P", ("adj_sprd", 0.001619.into())),
    ] {
        let given = |name: &str| shared.iter().chain([&own]).find(|it| it.0 == name).map(|it| it.1.clone());
        let names = floater::function(function).unwrap().arguments();
        let arguments = Vec::from_iter(names.map(|it| given(it.name()).unwrap_or(Value::Empty)));
        let price = floater::call(function, &arguments).as_number().unwrap();

        let settings = format!("TradeDate={trade} CurveSource=published {settings}");
        let desk = Desk::with(copy.to_str().unwrap(), &settings, 0);
        desk.assert_priced_by(method);
        desk.assert("AllIn", price, 1e-9);
        desk.assert("Consideration", price * 1e5, 0.005);
        assert_eq!(["BesaAllIn", "MmsAllIn"].map(|name| desk.text(name)), ["n/a"; 2]);
        let paid = if method == "ZARONIA" { "2027-05-19" } else { "2027-05-17" };
        assert!(desk.text("CashFlows").starts_with(&format!("2027-02-17  2027-05-17  {paid}")));
    }
}
