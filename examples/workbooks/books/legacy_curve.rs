//! The legacy workbook's sheet that goes from quotes to a curve to a price. FINCAD printed no such example, and storing
//! Floater's results would reconcile Floater with itself. So the quotes are ones whose curve has a closed form.

use anyhow::Result;
use chrono::NaiveDate;

use crate::layout::Kind::{Amount, Date, Decimal, Percent, Whole};
use crate::layout::{Arguments, Choices, Column, Sheet, Table};

/// Every date here is a business day, so none moves.
const VALUE_DATE: &str = "2027-03-15";
const DEPOSITS: [(&str, f64); 2] = [("2027-06-15", 0.068), ("2027-09-15", 0.069)];
/// Each pays once a year, and ends a year after the one before.
const SWAPS: [(&str, f64); 3] = [("2028-03-15", 0.07), ("2029-03-15", 0.072), ("2030-03-15", 0.0735)];
const MARGIN: f64 = 0.0125;

const METHOD: &str = "The stored results are not FINCAD's or Floater's. With t in act/365 years, a deposit's factor is \
    1/(1 + r t). A swap's is (1 - r A)/(1 + r t), where A is the sum of t times the factor over its earlier coupons. \
    The note is worth 100, plus its margin on the whole of that sum.";

/// The curve's rows, the sum of accrual times factor over the swaps' dates, and the last year's forward rate.
fn closed_form() -> Result<(String, f64, f64)> {
    let years = |from: &str, to: &str| -> Result<f64> {
        Ok((to.parse::<NaiveDate>()? - from.parse::<NaiveDate>()?).num_days() as f64 / 365.0)
    };
    let mut factors = Vec::new();
    for (end, rate) in DEPOSITS {
        factors.push((end, 1.0 / (1.0 + rate * years(VALUE_DATE, end)?)));
    }
    let (mut previous, mut annuity, mut forward) = ((VALUE_DATE, 1.0), 0.0, 0.0);
    for (end, rate) in SWAPS {
        let accrual = years(previous.0, end)?;
        let factor = (1.0 - rate * annuity) / (1.0 + rate * accrual);
        (annuity, forward) = (annuity + accrual * factor, (previous.1 / factor - 1.0) / accrual);
        previous = (end, factor);
        factors.push(previous);
    }
    let mut rows = String::new();
    for (date, factor) in factors {
        let spot = factor.powf(-1.0 / years(VALUE_DATE, date)?) - 1.0;
        if rows.is_empty() {
            rows = format!("{VALUE_DATE},1,{spot:.12}\n");
        }
        rows += &format!("{date},{factor:.12},{spot:.12}\n");
    }
    Ok((rows, annuity, forward))
}

pub fn sheet() -> Result<Sheet> {
    let subtitle =
        "Illustrative quotes. The stored results come from the formulas stated below, not from FINCAD.";
    let widths = [30, 14, 16, 2, 13, 15, 11, 11, 11, 11, 7];
    let mut sheet = Sheet::new("Quotes to price", "From quotes to a curve to a price", subtitle, &widths)?
        .with_stacked_tables();
    let (rows, annuity, forward) = closed_form()?;
    quotes(&mut sheet)?;

    #[rustfmt::skip]
    let curve = Arguments::new(&[
        ("d_v", "Crv_ValueDate"), ("cash_crv", "Crv_Deposits"), ("fut_crv", "0"), ("swp_crv", "Crv_Swaps"), ("boot_swap", "1"),
        ("boot_intrp", "3"), ("fut_splice", "1"), ("rate_basis", "1"), ("acc_rate", "1"), ("hl", "0"), ("method_gen", "2"),
        ("min_years", "0"), ("extend_method", "1"), ("sprd", "0"), ("sprdtype", "1"), ("table_type", "3"),
    ]);
    let columns = [("Date", Date), ("Discount factor", Decimal(9)), ("Spot rate", Percent(4))];
    let table = Table {
        title: "2. Curve",
        caption: "aaSwap_crv3, as an array formula. The note takes all three columns.",
        columns: columns.map(|(heading, kind)| Column::fixed(heading, kind)).into(),
        rows: &rows,
        spare: 0,
    };
    sheet.stored_array("F19", "Crv_Curve", &curve.call("aaSwap_crv3")?, table)?;

    #[rustfmt::skip]
    let note = Arguments::new(&[
        ("d_v", "Crv_ValueDate"), ("d_e", "Crv_ValueDate"), ("d_m", "Crv_Maturity"), ("d_f_cpn", "0"), ("d_l_cpn", "0"),
        ("freq", "1"), ("position", "1"), ("npa", "Crv_Notional"), ("acc_pay", "1"), ("acc_rt", "1"), ("d_rul", "4"),
        ("mgn", "Crv_Margin"), ("scale_factor", "1"), ("redemp_val", "100"), ("rate_reset", "0"), ("intrp", "3"),
        ("df_crv_acc", "Crv_Curve"), ("df_crv_disc", "Crv_Curve"), ("hl", "0"), ("stat", "3"),
    ]);
    let mut panel = sheet.panel("B4", "A note that pays yearly")?;
    panel.input("Value date and start", "Crv_ValueDate", Date, VALUE_DATE)?;
    panel.input("Years", "Crv_Years", Whole, "3")?;
    panel.input("Margin", "Crv_Margin", Percent(2), &format!("{:.2}%", MARGIN * 100.0))?;
    panel.input("Notional", "Crv_Notional", Amount(0), "100")?;
    panel.section("3. Price")?;
    let maturity = "_xll.aaDateAdjust(Crv_ValueDate,Crv_Years,5,1,0)";
    panel.stored("Maturity (aaDateAdjust)", "Crv_Maturity", Date, maturity, SWAPS[2].0)?;
    let last_rate = "_xll.aaRatefwd(_xll.aaDateAdjust(Crv_Maturity,-1,5,4,0),Crv_Maturity,3,1,Crv_Curve)";
    panel.stored(
        "Last year's rate (aaRatefwd)",
        "Crv_Forward",
        Percent(4),
        last_rate,
        &format!("{forward:.12}"),
    )?;
    let price = format!("{:.10}", 100.0 * (1.0 + MARGIN * annuity));
    panel.stored("Value (aaFloatlg3_p)", "Crv_Value", Decimal(7), &note.call("aaFloatlg3_p")?, &price)?;
    sheet.note("B15:D19", METHOD)?;
    Ok(sheet)
}

fn quotes(sheet: &mut Sheet) -> Result<()> {
    let switch = |heading, function, argument| {
        Choices::codes(function, argument).map(|codes| Column::switch(heading, codes))
    };
    let with = |switches: Vec<Column>| {
        let first =
            [Column::input("Start", Date), Column::input("End", Date), Column::input("Rate", Percent(3))];
        first.into_iter().chain(switches).chain([Column::input("Use", Whole)]).collect()
    };
    let rows = |quotes: &[(&str, f64)], codes: &str| -> String {
        quotes
            .iter()
            .map(|(end, rate)| format!("{VALUE_DATE},{end},{:.2}%,{codes},1\n", rate * 100.0))
            .collect()
    };
    let day_count = || switch("Day count", "aaAccrual_factor", "acc");

    let columns = with(vec![switch("Basis", "aaConvertR_DF", "rate_basis")?, day_count()?]);
    let caption = "Basis 7 is simple, and day count 1 is act/365. A row counts if Use is 1.";
    let deposits =
        Table { title: "1. Quotes: deposits", caption, columns, rows: &rows(&DEPOSITS, "7,1"), spare: 0 };
    sheet.argument("F4", "Crv_Deposits", deposits)?;

    let columns = with(vec![
        switch("Frequency", "aaFloatlg3_p", "freq")?,
        day_count()?,
        switch("Date rule", "aaFloatlg3_p", "d_rul")?,
    ]);
    let caption = "Frequency 1 is annual, and date rule 4 is modified following.";
    let swaps =
        Table { title: "1. Quotes: par swaps", caption, columns, rows: &rows(&SWAPS, "1,1,4"), spare: 0 };
    sheet.argument("F11", "Crv_Swaps", swaps)
}
