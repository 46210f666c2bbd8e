//! The inputs and printed figures of the three examples in FINCAD's "Floating Rate Notes and Floating Legs of Swaps"
//! (FinancialCAD Corporation, 2008).

use anyhow::{Context, Result};
use chrono::{Datelike, NaiveDate, Weekday};

use crate::layout::Kind::{Amount, Date, Decimal, Percent, Switch, Whole};
use crate::layout::{Arguments, Choices, Column, Kind, Panel, Sheet, Table};

/// The printed tables, which the library's tests hold it to.
macro_rules! published {
    ($file:literal) => {
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/methods/fincad/published/", $file))
    };
}

const CREDIT: &str =
    "From FINCAD's Floating Rate Notes and Floating Legs of Swaps (FinancialCAD Corporation, 2008).";
pub const RECOVERED: &str =
    "FINCAD omits the day count, curve, interpolation and holidays. These were inferred from its figures.";

pub const FIRST_RESETS: &str = published!("example-1-resets.csv");
pub const THIRD_PRINTED: [&str; 3] = ["100.3836643", "100.0000000", "0.20%"];
const THIRD_CURVE: &str = published!("example-3-curve.csv");

/// The argument, its label, its cell's name, and what it holds.
const TERMS: [(&str, &str, &str, Kind); 20] = [
    ("d_v", "Value date", "ValueDate", Date),
    ("d_e", "Effective date", "EffectiveDate", Date),
    ("d_t", "Terminating date", "Maturity", Date),
    ("d_f_cpn", "First coupon date", "FirstCoupon", Date),
    ("d_l_cpn", "Last regular coupon", "LastCoupon", Date),
    ("freq_pay_reset", "Pays / resets", "PayReset", Switch),
    ("position", "Position", "Position", Switch),
    ("cmpd_meth", "Compounding", "Compounding", Switch),
    ("npa", "Notional", "Notional", Amount(0)),
    ("acc_pay", "Day count, payments", "PayDayCount", Switch),
    ("d_rul_pay", "Date rule, payments", "PayDateRule", Switch),
    ("acc_rt", "Day count, resets", "ResetDayCount", Switch),
    ("d_rul_reset", "Date rule, resets", "ResetDateRule", Switch),
    ("reset_mktdays", "Reset lag (business days)", "ResetLag", Whole),
    ("reset_time", "Reset hour", "ResetHour", Whole),
    ("stub_method", "Odd periods", "StubMethod", Switch),
    ("mgn_pay", "Margin on each coupon", "PayMargin", Percent(3)),
    ("mgn_reset", "Margin on each reset", "ResetMargin", Percent(3)),
    ("asset", "Exchange of principal", "Exchange", Switch),
    ("intrp", "Interpolation", "Interpolation", Switch),
];

pub struct Example {
    number: u8,
    title: &'static str,
    /// A value for each of [`TERMS`], or nothing where the example's functions have no such argument.
    values: &'static str,
    /// The other arguments, but for the market.
    rest: &'static [(&'static str, &'static str)],
    /// The one curve that both accrues and discounts.
    curve: &'static str,
    holidays: &'static str,
    pub cash_flows: &'static str,
    pub coupons: &'static str,
    /// The resets that are known on the value date.
    pub resets: &'static str,
}

pub const FIRST: Example = Example {
    number: 1,
    title: "monthly resets, paid half-yearly",
    values: "2003-04-30,2000-01-01,2010-01-01,,,9,1,1,1000000,4,2,4,2,1,0,,0.1%,0.05%,3,3",
    rest: &[("fixed_reset_tbl", "Ex1_Resets")],
    curve: "Ex1_Curve",
    holidays: "Ex1_Holidays",
    cash_flows: published!("example-1-cash-flows.csv"),
    coupons: published!("example-1-coupons.csv"),
    resets: "
        1, 2002-12-31, 2003-01-02, 2003-02-03, 5.234%
        1, 2003-01-31, 2003-02-03, 2003-03-03, 5.345%
        1, 2003-02-28, 2003-03-03, 2003-04-01, 5.456%
        1, 2003-03-31, 2003-04-01, 2003-05-01, 5.567%
        1, 2003-04-30, 2003-05-01, 2003-06-02, 5.678%",
};

pub const SECOND: Example = Example {
    number: 2,
    title: "amortising, with odd first and last periods",
    values: "2003-04-30,2003-04-15,2013-04-15,2003-07-01,2013-01-01,9,1,1,,4,2,4,2,1,,1,0.1%,0.05%,,3",
    rest: &[("frn_tbl", "Ex2_Amortisation"), ("fixed_reset_tbl", "Ex2_Resets")],
    curve: "Ex1_Curve",
    holidays: "Ex1_Holidays",
    cash_flows: published!("example-2-cash-flows.csv"),
    coupons: published!("example-2-coupons.csv"),
    resets: "
        1, 2003-04-14, 2003-04-15, 2003-05-01, 5.567%
        1, 2003-04-30, 2003-05-01, 2003-06-02, 5.678%",
};

pub const THIRD: Example = Example {
    number: 3,
    title: "par price and discount margin",
    values: "2007-03-02,2007-03-02,2009-03-02,,,3,1,1,100,2,1,2,1,0,0,,0%,0.2%,3,1",
    rest: &[("scale_factor", "1"), ("fixed_reset_tbl", "0")],
    curve: "Ex3_Curve",
    holidays: "0",
    cash_flows: "",
    coupons: "",
    resets: "",
};

/// How a sheet shows its switches.
#[derive(Clone, Copy)]
pub enum Spelling {
    Words,
    Codes,
}

impl Example {
    pub fn name(&self, name: &str) -> String {
        format!("Ex{}_{name}", self.number)
    }

    pub fn sheet(&self, widths: &[u8]) -> Result<Sheet> {
        let name = format!("Example {}", self.number);
        Sheet::new(&name, &format!("FINCAD's {name}: {}", self.title), CREDIT, widths)
    }

    /// Writes the example's inputs, and gives the arguments that refer to them.
    pub fn inputs(&self, panel: &mut Panel, spelling: Spelling) -> Result<Arguments> {
        let market = [("df_crv_acc", self.curve), ("df_crv_disc", self.curve), ("hl", self.holidays)];
        let mut deal = Arguments::new(self.rest).and(&market);
        for ((argument, label, name, kind), value) in TERMS.into_iter().zip(self.values.split(',')) {
            if value.is_empty() {
                continue;
            }
            let name = self.name(name);
            deal = deal.and(&[(argument, &name)]);
            if kind != Switch {
                panel.input(label, &name, kind, value)?;
                continue;
            }
            let function = if argument == "stub_method" { "FRN_DGEN_P" } else { "FRN_P" };
            let codes = Choices::codes(function, argument)?;
            match spelling {
                Spelling::Codes => panel.switch(label, &name, codes, value)?,
                Spelling::Words => {
                    let word = codes.other_spelling(value).context("no such code")?;
                    panel.switch(label, &name, Choices::words(function, argument)?, word)?;
                }
            }
        }
        Ok(deal)
    }
}

/// One of Example 3's results, in the order of [`THIRD_PRINTED`].
pub struct Case {
    pub label: &'static str,
    pub name: &'static str,
    pub kind: Kind,
    pub formula: String,
}

/// Writes the inputs that differ between Example 3's results, and gives those results.
pub fn third_cases(panel: &mut Panel, deal: &Arguments, [price, margin]: [&str; 2]) -> Result<[Case; 3]> {
    panel.input("First discount margin", "Ex3_FirstMargin", Percent(3), "0%")?;
    panel.input("Second discount margin", "Ex3_SecondMargin", Percent(3), "0.2%")?;
    panel.input("Price with accrued", "Ex3_QuotedPrice", Decimal(7), "100")?;
    let case = |label, name, kind, function, given| -> Result<Case> {
        Ok(Case { label, name, kind, formula: deal.and(&[given, ("stat", "3")]).call(function)? })
    };
    let at = |name| ("discount_margin", name);
    Ok([
        case("Price at the first margin", "Ex3_FirstPrice", Decimal(7), price, at("Ex3_FirstMargin"))?,
        case("Price at the second margin", "Ex3_SecondPrice", Decimal(7), price, at("Ex3_SecondMargin"))?,
        case(
            "Discount margin at that price",
            "Ex3_Margin",
            Percent(2),
            margin,
            ("dirty_price", "Ex3_QuotedPrice"),
        )?,
    ])
}

/// A printed table without its headings.
pub fn body(csv: &str) -> &str {
    csv.split_once('\n').map_or("", |(_, rows)| rows)
}

pub fn rows(csv: &str) -> impl Iterator<Item = Vec<&str>> {
    body(csv).lines().map(|line| line.split(',').collect())
}

/// The examples' input tables.
pub fn data() -> Result<Sheet> {
    let widths = [12, 13, 13, 13, 9, 2, 13, 15, 2, 13, 13, 2, 13, 15];
    let mut sheet =
        Sheet::new("Example data", "Tables for FINCAD's examples", CREDIT, &widths)?.with_stacked_tables();
    let table = |title, caption, columns, rows| Table { title, caption, columns, rows, spare: 0 };
    let input = Column::input;
    for (address, title, example) in
        [("B4", "Example 1: known resets", FIRST), ("B14", "Example 2: known resets", SECOND)]
    {
        let dates = ["Reset date", "Effective", "Terminating"].map(|heading| input(heading, Date));
        let columns =
            [input("ID", Whole)].into_iter().chain(dates).chain([input("Rate", Percent(3))]).collect();
        sheet.argument(
            address,
            &example.name("Resets"),
            table(title, "As printed.", columns, example.resets),
        )?;
    }
    let columns = vec![input("Date", Date), input("Notional", Amount(0)), input("Repayment", Amount(0))];
    let steps = "2005-01-01, 1000000, 300000 \n 2013-04-15, 700000, 700000";
    sheet.argument(
        "B21",
        "Ex2_Amortisation",
        table("Example 2: amortisation", "As printed.", columns, steps),
    )?;

    let curve = || vec![input("Date", Date), input("Discount factor", Decimal(9))];
    let (flat, holidays) = (flat_curve(), holidays()?);
    let caption = "Inferred: a flat 5% a year gives every printed figure.";
    sheet.argument("H4", "Ex1_Curve", table("Examples 1 and 2: curve", caption, curve(), &flat))?;
    let columns = vec![input("New Year", Date), input("September", Date)];
    let caption = "Inferred from the printed dates.";
    sheet.argument("K4", "Ex1_Holidays", table("Examples 1 and 2: holidays", caption, columns, &holidays))?;
    sheet.argument(
        "N4",
        "Ex3_Curve",
        table("Example 3: curve", "As printed.", curve(), body(THIRD_CURVE)),
    )?;
    Ok(sheet)
}

fn flat_curve() -> String {
    let factors = std::iter::successors(Some(1.0), |factor| Some(factor / 1.05));
    (2003..=2014)
        .zip(factors)
        .map(|(year, factor): (_, f64)| format!("{year}-04-30,{factor:.12}\n"))
        .collect()
}

/// New Year's Day, or the Monday where it is a Sunday, and the first Monday of September.
fn holidays() -> Result<String> {
    let row = |year| {
        let new_year = NaiveDate::from_ymd_opt(year, 1, 1)?;
        let observed = new_year.with_day(1 + u32::from(new_year.weekday() == Weekday::Sun))?;
        Some(format!("{observed},{}\n", NaiveDate::from_weekday_of_month_opt(year, 9, Weekday::Mon, 1)?))
    };
    (2000..=2013).map(row).collect::<Option<_>>().context("no such date")
}
