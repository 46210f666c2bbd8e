//! The inputs and figures of the published examples: Examples 1 and 3 of FINCAD's reference page on floating
//! rate notes, and Examples 1 and 2 of the South African bond pricing specification (the GCH formula).

use chrono::NaiveDate;

use crate::add_in::Arguments;
use crate::value::Value::{self, Number, Table};

pub const GCH_1_ALL_IN_PRICE: f64 = 133.54709;
pub const GCH_2_YIELD: f64 = 0.1134459;
/// With no discount margin.
pub const FINCAD_3_PRICE: f64 = 100.3836643;
/// The discount margin at which the note is worth par.
pub const FINCAD_3_PAR_MARGIN: f64 = 0.002;

/// Each payment date with its interest, principal and total, their present values, and accrued interest,
/// printed in whole units.
pub const FINCAD_1_CASH_FLOWS: [(&str, [f64; 7]); 14] = [
    ("2003-07-01", [27_655.0, 0.0, 27_655.0, 27_427.0, 0.0, 27_427.0, 18_301.0]),
    ("2004-01-02", [25_728.0, 0.0, 25_728.0, 24_894.0, 0.0, 24_894.0, 0.0]),
    ("2004-07-01", [25_196.0, 0.0, 25_196.0, 23_798.0, 0.0, 23_798.0, 0.0]),
    ("2005-01-03", [25_938.0, 0.0, 25_938.0, 23_898.0, 0.0, 23_898.0, 0.0]),
    ("2005-07-01", [24_962.0, 0.0, 24_962.0, 22_455.0, 0.0, 22_455.0, 0.0]),
    ("2006-01-03", [25_938.0, 0.0, 25_938.0, 22_760.0, 0.0, 22_760.0, 0.0]),
    ("2006-07-03", [25_245.0, 0.0, 25_245.0, 21_622.0, 0.0, 21_622.0, 0.0]),
    ("2007-01-02", [25_515.0, 0.0, 25_515.0, 21_325.0, 0.0, 21_325.0, 0.0]),
    ("2007-07-02", [25_221.0, 0.0, 25_221.0, 20_576.0, 0.0, 20_576.0, 0.0]),
    ("2008-01-02", [25_587.0, 0.0, 25_587.0, 20_369.0, 0.0, 20_369.0, 0.0]),
    ("2008-07-01", [25_196.0, 0.0, 25_196.0, 19_579.0, 0.0, 19_579.0, 0.0]),
    ("2009-01-02", [25_797.0, 0.0, 25_797.0, 19_556.0, 0.0, 19_556.0, 0.0]),
    ("2009-07-01", [25_104.0, 0.0, 25_104.0, 18_578.0, 0.0, 18_578.0, 0.0]),
    ("2010-01-04", [26_080.0, 1_000_000.0, 1_026_080.0, 18_824.0, 721_787.0, 740_611.0, 0.0]),
];

const HOLIDAYS_2003: &str = "\
    2000-01-01 2000-09-04 2001-01-01 2001-09-03 2002-01-01 2002-09-02 2003-01-01 2003-09-01 \
    2004-01-01 2004-09-06 2005-01-01 2005-09-05 2006-01-02 2006-09-04 2007-01-01 2007-09-03 \
    2008-01-01 2008-09-01 2009-01-01 2009-09-07 2010-01-01 2010-09-06 2011-01-01 2011-09-05 \
    2012-01-02 2012-09-03 2013-01-01 2013-09-02";

/// Reset date, effective date, terminating date and rate.
const RESETS_2003: [(&str, &str, &str, f64); 5] = [
    ("2002-12-31", "2003-01-02", "2003-02-03", 0.05234),
    ("2003-01-31", "2003-02-03", "2003-03-03", 0.05345),
    ("2003-02-28", "2003-03-03", "2003-04-01", 0.05456),
    ("2003-03-31", "2003-04-01", "2003-05-01", 0.05567),
    ("2003-04-30", "2003-05-01", "2003-06-02", 0.05678),
];

const CURVE_2007: [(&str, f64); 20] = [
    ("2007-03-02", 1.0),
    ("2007-03-05", 0.999558528),
    ("2007-03-06", 0.999411458),
    ("2007-03-09", 0.998968565),
    ("2007-03-16", 0.997935383),
    ("2007-03-23", 0.996906268),
    ("2007-04-02", 0.99543978),
    ("2007-05-02", 0.991024484),
    ("2007-06-04", 0.986197616),
    ("2007-07-02", 0.982126927),
    ("2007-08-02", 0.977682682),
    ("2007-09-04", 0.972994221),
    ("2007-10-02", 0.969065804),
    ("2007-11-02", 0.964768012),
    ("2007-12-03", 0.960528675),
    ("2008-01-02", 0.956503025),
    ("2008-02-04", 0.952122519),
    ("2008-03-03", 0.948627329),
    ("2008-09-02", 0.927050992),
    ("2009-03-02", 0.906193237),
];

/// An ISO date as Excel's serial number.
pub fn date(iso: &str) -> Value {
    let day_zero = NaiveDate::from_ymd_opt(1899, 12, 30).unwrap();
    let day: NaiveDate = iso.parse().unwrap();
    Number((day - day_zero).num_days() as f64)
}

pub fn gch_1() -> Arguments {
    vec![("bond", Value::text("R186")), ("d_s", date("2005-08-26")), ("yld", Number(0.075))]
}

pub fn gch_2() -> Arguments {
    vec![("bond", Value::text("R186")), ("d_s", date("2005-08-26")), ("price", Number(95.123456789))]
}

/// A ten-year note that pays twice a year and resets monthly.
pub fn fincad_1() -> Arguments {
    vec![
        ("d_v", date("2003-04-30")),
        ("d_e", date("2000-01-01")),
        ("d_t", date("2010-01-01")),
        ("freq_pay_reset", Number(9.0)),
        ("npa", Number(1_000_000.0)),
        ("acc_pay", Number(4.0)),
        ("d_rul_pay", Number(2.0)),
        ("reset_mktdays", Number(1.0)),
        ("mgn_pay", Number(0.001)),
        ("mgn_reset", Number(0.0005)),
        ("fixed_reset_tbl", Table(RESETS_2003.map(reset_row).into())),
        ("intrp", Number(3.0)),
        ("df_crv_acc", Table((0..12).map(five_percent_curve_row).collect())),
        ("hl", Table(HOLIDAYS_2003.split(' ').map(|day| vec![date(day)]).collect())),
    ]
}

fn reset_row((reset, effective, terminating, rate): (&str, &str, &str, f64)) -> Vec<Value> {
    vec![Number(1.0), date(reset), date(effective), date(terminating), Number(rate)]
}

fn five_percent_curve_row(years: i32) -> Vec<Value> {
    vec![date(&format!("{}-04-30", 2003 + years)), Number(1.05_f64.powi(-years))]
}

/// A two-year quarterly note, with one more argument: its discount margin or its price.
pub fn fincad_3(argument: &'static str, value: f64) -> Arguments {
    vec![
        ("d_v", date("2007-03-02")),
        ("d_e", date("2007-03-02")),
        ("d_t", date("2009-03-02")),
        ("freq_pay_reset", Number(3.0)),
        ("acc_pay", Number(2.0)),
        ("d_rul_pay", Number(1.0)),
        ("mgn_reset", Number(0.002)),
        ("df_crv_acc", Table(CURVE_2007.map(|(day, factor)| vec![date(day), Number(factor)]).into())),
        ("stat", Number(3.0)),
        (argument, Number(value)),
    ]
}
