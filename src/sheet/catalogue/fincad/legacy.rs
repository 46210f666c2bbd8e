//! FINCAD's own floating-note names. Each is an argument list over a body that one of Floater's names has too.

use super::deal::Deal::{Amortising, Freestyle, Regular, Simple};
use super::examples::{AMORTISING, FREESTYLE, HISTORY, NOTE};
use super::params::*;
use super::results::{cash_flows, dates, history, margin_at_price, price, price_at_margin};
use crate::sheet::catalogue::declare;

macro_rules! list {
    ($then:ident) => { $then! { Legacy;
        aaFRN3(
            D_V, D_E, D_T, FREQ_PAY_RESET, POSITION, CMPD_METH, NPA, ACC_PAY, D_RUL_PAY, ACC_RT, D_RUL_RESET,
            RESET_MKTDAYS, RESET_TIME, MGN_PAY, MGN_RESET, SCALE_FACTOR, ASSET, FIXED_RESET_TBL, INTRP,
            DF_CRV_ACC, DF_CRV_DISC, HL, STAT
        ) {
            body: |args| price(args, Regular),
            help: "FINCAD's name for FRN_P.",
            example: [NOTE],
        }
        aaFRN3_cf(
            D_V, D_E, D_T, FREQ_PAY_RESET, POSITION, CMPD_METH, NPA, ACC_PAY, D_RUL_PAY, ACC_RT, D_RUL_RESET,
            RESET_MKTDAYS, RESET_TIME, MGN_PAY, MGN_RESET, SCALE_FACTOR, ASSET, FIXED_RESET_TBL, INTRP,
            DF_CRV_ACC, DF_CRV_DISC, HL, TABLE_TYPE
        ) {
            body: |args| cash_flows(args, Regular),
            help: "FINCAD's name for FRN_CF.",
            example: [NOTE],
        }
        aaFRN2(
            D_V, D_E, D_T, FREQ_PAY_RESET, POSITION, CMPD_METH, NPA, ACC_PAY, D_RUL_PAY, ACC_RT, D_RUL_RESET,
            RESET_MKTDAYS, RESET_TIME, MGN_PAY, MGN_RESET, ASSET, FIXED_RESET_TBL, INTRP, DF_CRV_ACC,
            DF_CRV_DISC, HL, STAT
        ) {
            body: |args| price(args, Regular),
            help: "FINCAD's name for FRN_P without scale_factor.",
            example: [NOTE],
        }
        aaFRN2_cf(
            D_V, D_E, D_T, FREQ_PAY_RESET, POSITION, CMPD_METH, NPA, ACC_PAY, D_RUL_PAY, ACC_RT, D_RUL_RESET,
            RESET_MKTDAYS, RESET_TIME, MGN_PAY, MGN_RESET, ASSET, FIXED_RESET_TBL, INTRP, DF_CRV_ACC,
            DF_CRV_DISC, HL, TABLE_TYPE
        ) {
            body: |args| cash_flows(args, Regular),
            help: "FINCAD's name for FRN_CF without scale_factor.",
            example: [NOTE],
        }
        aaFRN(
            D_V, D_E, D_T, FREQ_PAY_RESET, POSITION, NPA, ACC_PAY, D_RUL_PAY, ACC_RT, D_RUL_RESET,
            RESET_MKTDAYS, RESET_TIME, MGN_PAY, MGN_RESET, ASSET, FIXED_RESET_TBL, INTRP, DF_CRV_ACC,
            DF_CRV_DISC, HL, STAT
        ) {
            body: |args| price(args, Regular),
            help: "FINCAD's name for FRN_P without cmpd_meth and scale_factor.",
            example: [NOTE],
        }
        aaFRN_cf(
            D_V, D_E, D_T, FREQ_PAY_RESET, POSITION, NPA, ACC_PAY, D_RUL_PAY, ACC_RT, D_RUL_RESET,
            RESET_MKTDAYS, RESET_TIME, MGN_PAY, MGN_RESET, ASSET, FIXED_RESET_TBL, INTRP, DF_CRV_ACC,
            DF_CRV_DISC, HL, TABLE_TYPE
        ) {
            body: |args| cash_flows(args, Regular),
            help: "FINCAD's name for FRN_CF without cmpd_meth and scale_factor.",
            example: [NOTE],
        }
        aaFRN3_DM_p(
            D_V, D_E, D_T, FREQ_PAY_RESET, POSITION, CMPD_METH, NPA, ACC_PAY, D_RUL_PAY, ACC_RT, D_RUL_RESET,
            RESET_MKTDAYS, RESET_TIME, MGN_PAY, MGN_RESET, SCALE_FACTOR, ASSET, FIXED_RESET_TBL, INTRP,
            DF_CRV_ACC, DF_CRV_DISC, DISCOUNT_MARGIN, HL, DM_STAT
        ) {
            body: |args| price_at_margin(args, Regular),
            help: "FINCAD's name for FRN_DM_P.",
            example: [NOTE],
        }
        aaFRN3_DM_sprd(
            D_V, D_E, D_T, DIRTY_PRICE, FREQ_PAY_RESET, POSITION, CMPD_METH, NPA, ACC_PAY, D_RUL_PAY, ACC_RT,
            D_RUL_RESET, RESET_MKTDAYS, RESET_TIME, MGN_PAY, MGN_RESET, SCALE_FACTOR, ASSET, FIXED_RESET_TBL,
            INTRP, DF_CRV_ACC, DF_CRV_DISC, HL, SPRD_STAT
        ) {
            body: |args| margin_at_price(args, Regular),
            help: "FINCAD's name for FRN_DM_SPRD.",
            example: [NOTE],
        }
        aaFRN3_dgen(
            D_V, D_E, D_T, D_F_CPN, D_L_CPN, FREQ_PAY_RESET, FRN_TBL, POSITION, CMPD_METH, ACC_PAY, D_RUL_PAY,
            ACC_RT, D_RUL_RESET, RESET_MKTDAYS, STUB_METHOD, MGN_PAY, MGN_RESET, SCALE_FACTOR,
            FIXED_RESET_TBL, INTRP, DF_CRV_ACC, DF_CRV_DISC, HL, STAT
        ) {
            body: |args| price(args, Amortising),
            help: "FINCAD's name for FRN_DGEN_P.",
            example: [NOTE, AMORTISING],
        }
        aaFRN3_dgen_cf(
            D_V, D_E, D_T, D_F_CPN, D_L_CPN, FREQ_PAY_RESET, FRN_TBL, POSITION, CMPD_METH, ACC_PAY, D_RUL_PAY,
            ACC_RT, D_RUL_RESET, RESET_MKTDAYS, STUB_METHOD, MGN_PAY, MGN_RESET, SCALE_FACTOR,
            FIXED_RESET_TBL, INTRP, DF_CRV_ACC, DF_CRV_DISC, HL, TABLE_TYPE
        ) {
            body: |args| cash_flows(args, Amortising),
            help: "FINCAD's name for FRN_DGEN_CF.",
            example: [NOTE, AMORTISING],
        }
        aaFRN2_dgen(
            D_V, D_E, D_T, D_F_CPN, D_L_CPN, FREQ_PAY_RESET, FRN_TBL, POSITION, CMPD_METH, ACC_PAY, D_RUL_PAY,
            ACC_RT, D_RUL_RESET, RESET_MKTDAYS, STUB_METHOD, MGN_PAY, MGN_RESET, FIXED_RESET_TBL, INTRP,
            DF_CRV_ACC, DF_CRV_DISC, HL, STAT
        ) {
            body: |args| price(args, Amortising),
            help: "FINCAD's name for FRN_DGEN_P without scale_factor.",
            example: [NOTE, AMORTISING],
        }
        aaFRN2_dgen_cf(
            D_V, D_E, D_T, D_F_CPN, D_L_CPN, FREQ_PAY_RESET, FRN_TBL, POSITION, CMPD_METH, ACC_PAY, D_RUL_PAY,
            ACC_RT, D_RUL_RESET, RESET_MKTDAYS, STUB_METHOD, MGN_PAY, MGN_RESET, FIXED_RESET_TBL, INTRP,
            DF_CRV_ACC, DF_CRV_DISC, HL, TABLE_TYPE
        ) {
            body: |args| cash_flows(args, Amortising),
            help: "FINCAD's name for FRN_DGEN_CF without scale_factor.",
            example: [NOTE, AMORTISING],
        }
        aaFRN_dgen(
            D_V, D_E, D_T, D_F_CPN, D_L_CPN, FREQ_PAY_RESET, FRN_TBL, POSITION, ACC_PAY, D_RUL_PAY,
            ACC_RT, D_RUL_RESET, RESET_MKTDAYS, STUB_METHOD, MGN_PAY, MGN_RESET, FIXED_RESET_TBL, INTRP,
            DF_CRV_ACC, DF_CRV_DISC, HL, STAT
        ) {
            body: |args| price(args, Amortising),
            help: "FINCAD's name for FRN_DGEN_P without cmpd_meth and scale_factor. That argument list is inferred.",
            example: [NOTE, AMORTISING],
        }
        aaFRN_dgen_cf(
            D_V, D_E, D_T, D_F_CPN, D_L_CPN, FREQ_PAY_RESET, FRN_TBL, POSITION, ACC_PAY, D_RUL_PAY,
            ACC_RT, D_RUL_RESET, RESET_MKTDAYS, STUB_METHOD, MGN_PAY, MGN_RESET, FIXED_RESET_TBL, INTRP,
            DF_CRV_ACC, DF_CRV_DISC, HL, TABLE_TYPE
        ) {
            body: |args| cash_flows(args, Amortising),
            help: "FINCAD's name for FRN_DGEN_CF without cmpd_meth and scale_factor. That argument list is inferred.",
            example: [NOTE, AMORTISING],
        }
        aaFRN2_fs(
            D_V, FLLEG_PAY, FLLEG_R_RATE, FLLEG_FIXPAY, DF_CRV_ACC, DF_CRV_DISC, FS_ACC_RT, ACC_PAY, INTRP,
            POSITION, CMPD_METH, STAT
        ) {
            body: |args| price(args, Freestyle),
            help: "FINCAD's name for FRN_FS_P.",
            example: [NOTE, FREESTYLE],
        }
        aaFRN2_fs_cf(
            D_V, FLLEG_PAY, FLLEG_R_RATE, FLLEG_FIXPAY, DF_CRV_ACC, DF_CRV_DISC, FS_ACC_RT, ACC_PAY, INTRP,
            POSITION, CMPD_METH, TABLE_TYPE
        ) {
            body: |args| cash_flows(args, Freestyle),
            help: "FINCAD's name for FRN_FS_CF.",
            example: [NOTE, FREESTYLE],
        }
        aaFRN_fs(
            D_V, FLLEG_PAY, FLLEG_R_RATE, FLLEG_FIXPAY, DF_CRV_ACC, DF_CRV_DISC, FS_ACC_RT, ACC_PAY, INTRP,
            POSITION, STAT
        ) {
            body: |args| price(args, Freestyle),
            help: "FINCAD's name for FRN_FS_P without cmpd_meth.",
            example: [NOTE, FREESTYLE],
        }
        aaFRN_fs_cf(
            D_V, FLLEG_PAY, FLLEG_R_RATE, FLLEG_FIXPAY, DF_CRV_ACC, DF_CRV_DISC, FS_ACC_RT, ACC_PAY, INTRP,
            POSITION, TABLE_TYPE
        ) {
            body: |args| cash_flows(args, Freestyle),
            help: "FINCAD's name for FRN_FS_CF without cmpd_meth.",
            example: [NOTE, FREESTYLE],
        }
        aaFRN_fs_hist_cf(PAY_TB, RESET_TB, FIXEDPAY_TB, ACC_PAY, POSITION, METHOD, HISTORY_TABLE) {
            body: history,
            help: "FINCAD's name for FRN_FS_HIST_CF.",
            example: [NOTE, HISTORY],
        }
        aaFloatlg3_p(
            D_V, D_E, D_M, D_F_CPN, D_L_CPN, FREQ, POSITION, NPA, ACC_PAY, ACC_RT, D_RUL, MGN, SCALE_FACTOR,
            REDEMP_VAL, RATE_RESET, INTRP, DF_CRV_ACC, DF_CRV_DISC, HL, STAT
        ) {
            body: |args| price(args, Simple),
            help: "FINCAD's name for FLOATLG_P.",
            example: [NOTE],
        }
        aaFloatlg3_cf(
            D_V, D_E, D_M, D_F_CPN, D_L_CPN, FREQ, POSITION, NPA, ACC_PAY, ACC_RT, D_RUL, MGN, SCALE_FACTOR,
            REDEMP_VAL, RATE_RESET, INTRP, DF_CRV_ACC, DF_CRV_DISC, HL, TABLE_TYPE
        ) {
            body: |args| cash_flows(args, Simple),
            help: "FINCAD's name for FLOATLG_CF.",
            example: [NOTE],
        }
        aaFloatlg2_p(
            D_V, D_E, D_M, D_F_CPN, D_L_CPN, FREQ, POSITION, NPA, ACC_PAY, ACC_RT, D_RUL, MGN, REDEMP_VAL,
            RATE_RESET, INTRP, DF_CRV_ACC, DF_CRV_DISC, HL, STAT
        ) {
            body: |args| price(args, Simple),
            help: "FINCAD's name for FLOATLG_P without scale_factor.",
            example: [NOTE],
        }
        aaFloatlg2_cf(
            D_V, D_E, D_M, D_F_CPN, D_L_CPN, FREQ, POSITION, NPA, ACC_PAY, ACC_RT, D_RUL, MGN, REDEMP_VAL,
            RATE_RESET, INTRP, DF_CRV_ACC, DF_CRV_DISC, HL, TABLE_TYPE
        ) {
            body: |args| cash_flows(args, Simple),
            help: "FINCAD's name for FLOATLG_CF without scale_factor.",
            example: [NOTE],
        }
        aaFloatlg_p(
            D_V, D_E, D_M, D_F_CPN, D_L_CPN, FREQ, POSITION, NPA, ACC_PAY, ACC_RT, D_RUL, MGN, ASSET,
            RATE_RESET, INTRP, DF_CRV_ACC, DF_CRV_DISC, HL, STAT
        ) {
            body: |args| price(args, Simple),
            help: "FINCAD's name for FLOATLG_P without scale_factor, and with asset for redemp_val.",
            example: [NOTE],
        }
        aaFloatlg_cf(
            D_V, D_E, D_M, D_F_CPN, D_L_CPN, FREQ, POSITION, NPA, ACC_PAY, ACC_RT, D_RUL, MGN, ASSET,
            RATE_RESET, INTRP, DF_CRV_ACC, DF_CRV_DISC, HL, TABLE_TYPE
        ) {
            body: |args| cash_flows(args, Simple),
            help: "FINCAD's name for FLOATLG_CF without scale_factor, and with asset for redemp_val.",
            example: [NOTE],
        }
        aaFRN_tables2(
            D_V, D_T, D_E, D_F_CPN, D_L_CPN, FREQ_PAY_RESET, D_RUL_PAY, D_RUL_RESET, RESET_MKTDAYS,
            RESET_TIME, STUB_METHOD, HL, DATE_TABLE
        ) {
            body: dates,
            help: "FINCAD's name for FRN_TABLES.",
            example: [NOTE],
        }
        aaFRN_tables(
            D_V, D_T, D_E, FREQ_PAY_RESET, D_RUL_PAY, D_RUL_RESET, RESET_MKTDAYS, RESET_TIME, HL, DATE_TABLE
        ) {
            body: dates,
            help: "FINCAD's name for FRN_TABLES without d_f_cpn, d_l_cpn and stub_method.",
            example: [NOTE],
        }
    }};
}
pub(crate) use list;
list!(declare);
