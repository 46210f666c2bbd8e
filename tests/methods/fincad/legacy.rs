//! FINCAD's 27 floating-note names: their argument lists, and that each gives what its twin does.

use std::collections::BTreeSet;

use floater::{ErrorCode, Value, functions};

use super::deals::{DATES, curve, in_every_form, note, risky_factor};
use crate::support::{Args, assert_error, date, dated, row, rows, table};

const FRN: &str = "d_v d_e d_t freq_pay_reset position cmpd_meth npa acc_pay d_rul_pay acc_rt d_rul_reset \
    reset_mktdays reset_time mgn_pay mgn_reset scale_factor asset fixed_reset_tbl intrp df_crv_acc df_crv_disc hl stat";
const DGEN: &str = "d_v d_e d_t d_f_cpn d_l_cpn freq_pay_reset frn_tbl position cmpd_meth acc_pay d_rul_pay acc_rt \
    d_rul_reset reset_mktdays stub_method mgn_pay mgn_reset scale_factor fixed_reset_tbl intrp df_crv_acc df_crv_disc hl stat";
const FREESTYLE: &str = "d_v flleg_pay flleg_r_rate flleg_fixpay df_crv_acc df_crv_disc acc_rt acc_pay intrp position cmpd_meth stat";
const HISTORY: &str = "pay_tb reset_tb fixedpay_tb acc_pay position method table_type";
const LEG: &str = "d_v d_e d_m d_f_cpn d_l_cpn freq position npa acc_pay acc_rt d_rul mgn scale_factor redemp_val \
    rate_reset intrp df_crv_acc df_crv_disc hl stat";
const TABLES: &str = "d_v d_t d_e d_f_cpn d_l_cpn freq_pay_reset d_rul_pay d_rul_reset reset_mktdays reset_time \
    stub_method hl table_type";

/// Each name, its twin, and FINCAD's arguments for it.
fn names() -> Vec<(&'static str, &'static str, String)> {
    let without = |list: &str, names: &str| list.replace(&format!(" {names}"), "");
    let (frn2, leg2) = (without(FRN, "scale_factor"), without(LEG, "scale_factor"));
    let pairs = [
        (["aaFRN3", "aaFRN3_cf"], ["FRN_P", "FRN_CF"], FRN.into()),
        (["aaFRN2", "aaFRN2_cf"], ["FRN_P", "FRN_CF"], frn2.clone()),
        (["aaFRN", "aaFRN_cf"], ["FRN_P", "FRN_CF"], without(&frn2, "cmpd_meth")),
        (["aaFRN3_dgen", "aaFRN3_dgen_cf"], ["FRN_DGEN_P", "FRN_DGEN_CF"], DGEN.into()),
        (["aaFRN2_dgen", "aaFRN2_dgen_cf"], ["FRN_DGEN_P", "FRN_DGEN_CF"], without(DGEN, "scale_factor")),
        (
            ["aaFRN_dgen", "aaFRN_dgen_cf"],
            ["FRN_DGEN_P", "FRN_DGEN_CF"],
            without(&without(DGEN, "scale_factor"), "cmpd_meth"),
        ),
        (["aaFRN2_fs", "aaFRN2_fs_cf"], ["FRN_FS_P", "FRN_FS_CF"], FREESTYLE.into()),
        (["aaFRN_fs", "aaFRN_fs_cf"], ["FRN_FS_P", "FRN_FS_CF"], without(FREESTYLE, "cmpd_meth")),
        (["aaFloatlg3_p", "aaFloatlg3_cf"], ["FLOATLG_P", "FLOATLG_CF"], LEG.into()),
        (["aaFloatlg2_p", "aaFloatlg2_cf"], ["FLOATLG_P", "FLOATLG_CF"], leg2.clone()),
        (["aaFloatlg_p", "aaFloatlg_cf"], ["FLOATLG_P", "FLOATLG_CF"], leg2.replace("redemp_val", "asset")),
    ];
    let singles = [
        ("aaFRN3_DM_p", "FRN_DM_P", FRN.replace("hl", "discount_margin hl")),
        ("aaFRN3_DM_sprd", "FRN_DM_SPRD", FRN.replace("d_t", "d_t dirty_price")),
        ("aaFRN_fs_hist_cf", "FRN_FS_HIST_CF", HISTORY.into()),
        ("aaFRN_tables2", "FRN_TABLES", TABLES.into()),
        ("aaFRN_tables", "FRN_TABLES", without(&without(TABLES, "d_f_cpn d_l_cpn"), "stub_method")),
    ];
    let both = pairs.into_iter().flat_map(|(names, twins, list)| {
        [(names[1], twins[1], list.replace("stat", "table_type")), (names[0], twins[0], list)]
    });
    both.chain(singles).collect()
}

/// A deal in which no argument has its default, so that one left out or misplaced would show.
fn deal() -> Args {
    let generated = note()
        .with("freq_pay_reset", 10)
        .with("position", 2)
        .with("cmpd_meth", 2)
        .with("npa", 5000)
        .with("d_rul_pay", 2)
        .with("acc_rt", 2)
        .with("d_rul_reset", 3)
        .with("reset_mktdays", 2)
        .with("reset_time", 11)
        .with("mgn_pay", 0.002)
        .with("scale_factor", 0.9)
        .with("asset", 1)
        .with("fixed_reset_tbl", dated(&[("2027-01-13", 0.07), ("2027-02-11", 0.072)]))
        .with("df_crv_disc", curve(risky_factor))
        .with("hl", date("2027-07-15"));
    let history = Args::example("FRN_FS_HIST_CF");
    in_every_form(&generated)
        .with("d_f_cpn", date(DATES[2]))
        .with("d_l_cpn", date(DATES[4]))
        .with("stub_method", 2)
        .with("d_m", date(DATES[6]))
        .with("freq", 3)
        .with("d_rul", 4)
        .with("mgn", 0.003)
        .with("redemp_val", 0)
        .with("rate_reset", 0.071)
        .with("discount_margin", 0.02)
        .with("dirty_price", -530)
        .with("pay_tb", history.get("pay_tb"))
        .with("reset_tb", history.get("reset_tb"))
        .with("fixedpay_tb", history.get("fixedpay_tb"))
        .with("method", 2)
        .with("stat", table((1..=22).map(|stat| row![stat])))
}

#[test]
fn these_are_all_27_names_with_fincads_arguments() {
    let is_a_note = |name: &str| name.starts_with("aaFRN") || name.starts_with("aaFloatlg");
    let declared = functions().iter().filter(|function| is_a_note(function.name())).map(|function| {
        (function.name(), function.arguments().map(|argument| argument.name()).collect::<Vec<_>>().join(" "))
    });
    let expected: BTreeSet<_> = names().into_iter().map(|(name, _, list)| (name, list)).collect();
    assert_eq!(expected.len(), 27);
    assert_eq!(declared.collect::<BTreeSet<_>>(), expected);
}

#[test]
fn each_name_gives_what_its_twin_does_with_defaults_for_the_arguments_it_lacks() {
    for table_type in 1..=3 {
        let deal = deal().with("table_type", table_type);
        for (name, twin, list) in names() {
            let by_position: Vec<Value> = list.split(' ').map(|argument| deal.get(argument)).collect();
            // No exchange of principal is a redemption value of 0.
            let list = list.replace("asset", "asset redemp_val");
            let has = |argument| list.split(' ').any(|listed| listed == argument);
            let lacking =
                floater::function(twin).unwrap().arguments().filter(|argument| !has(argument.name()));
            let same = lacking.fold(deal.clone(), |deal, argument| deal.with(argument.name(), Value::Empty));
            assert_eq!(rows(&floater::call(name, &by_position)), rows(&same.call(twin)), "{name}");
        }
    }
}

#[test]
fn a_row_of_statistics_gives_a_column() {
    let deal = note().with("stat", table([row![3, 1, 2]]));
    let in_a_row = rows(&deal.call("FRN_P")).remove(0);
    assert_eq!(deal.call("aaFRN3"), table(in_a_row.into_iter().map(|cell| vec![cell])));
}

#[test]
fn the_date_generator_without_stub_arguments_refuses_an_odd_period() {
    let result = note().with("d_e", date("2027-02-01")).call("aaFRN_tables");
    assert_error(&result, ErrorCode::Num, &["d_e", "2027-02-01", "FRN_DGEN_P"]);
}
