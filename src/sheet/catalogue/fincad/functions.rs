//! The FINCAD family under Floater's names.

use super::deal::Deal::{Amortising, Freestyle, Regular, Simple};
use super::examples::{AMORTISING, FREESTYLE, HISTORY, NOTE};
use super::params::*;
use super::results::{cash_flows, dates, history, margin_at_price, price, price_at_margin};
use crate::sheet::catalogue::common::PRICE_TYPE;
use crate::sheet::catalogue::declare;

macro_rules! list {
    ($then:ident) => { $then! { FloatingNotes;
        FRN_P(
            D_V, D_E, D_T, FREQ_PAY_RESET, POSITION, CMPD_METH, NPA, ACC_PAY, D_RUL_PAY, ACC_RT, D_RUL_RESET,
            RESET_MKTDAYS, RESET_TIME, MGN_PAY, MGN_RESET, SCALE_FACTOR, ASSET, FIXED_RESET_TBL, INTRP,
            DF_CRV_ACC, DF_CRV_DISC, HL, STAT
        ) {
            body: |args| price(args, Regular),
            help: "A floating rate note's or leg's value, accrued interest, yields and risk. Its periods \
                   are regular, and a coupon may compound several resets.",
            example: [NOTE],
        }
        FRN_CF(
            D_V, D_E, D_T, FREQ_PAY_RESET, POSITION, CMPD_METH, NPA, ACC_PAY, D_RUL_PAY, ACC_RT, D_RUL_RESET,
            RESET_MKTDAYS, RESET_TIME, MGN_PAY, MGN_RESET, SCALE_FACTOR, ASSET, FIXED_RESET_TBL, INTRP,
            DF_CRV_ACC, DF_CRV_DISC, HL, TABLE_TYPE, HEADERS
        ) {
            body: |args| cash_flows(args, Regular),
            help: "The cash flows, resets or coupons behind FRN_P, as a table.",
            example: [NOTE],
        }
        FRN_DM_P(
            D_V, D_E, D_T, FREQ_PAY_RESET, POSITION, CMPD_METH, NPA, ACC_PAY, D_RUL_PAY, ACC_RT, D_RUL_RESET,
            RESET_MKTDAYS, RESET_TIME, MGN_PAY, MGN_RESET, SCALE_FACTOR, ASSET, FIXED_RESET_TBL, INTRP,
            DF_CRV_ACC, DF_CRV_DISC, DISCOUNT_MARGIN, HL, DM_STAT
        ) {
            body: |args| price_at_margin(args, Regular),
            help: "A floating rate note's value at a discount margin, with its accrued interest, yields \
                   and risk.",
            example: [NOTE],
        }
        FRN_DM_SPRD(
            D_V, D_E, D_T, DIRTY_PRICE, FREQ_PAY_RESET, POSITION, CMPD_METH, NPA, ACC_PAY, D_RUL_PAY, ACC_RT,
            D_RUL_RESET, RESET_MKTDAYS, RESET_TIME, MGN_PAY, MGN_RESET, SCALE_FACTOR, ASSET, FIXED_RESET_TBL,
            INTRP, DF_CRV_ACC, DF_CRV_DISC, HL, SPRD_STAT, PRICE_TYPE
        ) {
            body: |args| margin_at_price(args, Regular),
            help: "A floating rate note's discount margin from its value with accrued interest.",
            example: [NOTE],
        }
        FRN_DGEN_P(
            D_V, D_E, D_T, D_F_CPN, D_L_CPN, FREQ_PAY_RESET, FRN_TBL, POSITION, CMPD_METH, ACC_PAY, D_RUL_PAY,
            ACC_RT, D_RUL_RESET, RESET_MKTDAYS, STUB_METHOD, MGN_PAY, MGN_RESET, SCALE_FACTOR,
            FIXED_RESET_TBL, INTRP, DF_CRV_ACC, DF_CRV_DISC, HL, STAT
        ) {
            body: |args| price(args, Amortising),
            help: "The value, accrued interest, yields and risk of a note that may amortise and may have \
                   odd first and last periods.",
            example: [NOTE, AMORTISING],
        }
        FRN_DGEN_CF(
            D_V, D_E, D_T, D_F_CPN, D_L_CPN, FREQ_PAY_RESET, FRN_TBL, POSITION, CMPD_METH, ACC_PAY, D_RUL_PAY,
            ACC_RT, D_RUL_RESET, RESET_MKTDAYS, STUB_METHOD, MGN_PAY, MGN_RESET, SCALE_FACTOR,
            FIXED_RESET_TBL, INTRP, DF_CRV_ACC, DF_CRV_DISC, HL, TABLE_TYPE, HEADERS
        ) {
            body: |args| cash_flows(args, Amortising),
            help: "The cash flows, resets or coupons behind FRN_DGEN_P, as a table.",
            example: [NOTE, AMORTISING],
        }
        FRN_DGEN_DM_P(
            D_V, D_E, D_T, D_F_CPN, D_L_CPN, FREQ_PAY_RESET, FRN_TBL, POSITION, CMPD_METH, ACC_PAY, D_RUL_PAY,
            ACC_RT, D_RUL_RESET, RESET_MKTDAYS, STUB_METHOD, MGN_PAY, MGN_RESET, SCALE_FACTOR,
            FIXED_RESET_TBL, INTRP, DF_CRV_ACC, DF_CRV_DISC, DISCOUNT_MARGIN, HL, DM_STAT
        ) {
            body: |args| price_at_margin(args, Amortising),
            help: "The value at a discount margin of a note that may amortise and may have odd periods.",
            example: [NOTE, AMORTISING],
        }
        FRN_DGEN_DM_SPRD(
            D_V, D_E, D_T, D_F_CPN, D_L_CPN, DIRTY_PRICE, FREQ_PAY_RESET, FRN_TBL, POSITION, CMPD_METH,
            ACC_PAY, D_RUL_PAY, ACC_RT, D_RUL_RESET, RESET_MKTDAYS, STUB_METHOD, MGN_PAY, MGN_RESET,
            SCALE_FACTOR, FIXED_RESET_TBL, INTRP, DF_CRV_ACC, DF_CRV_DISC, HL, SPRD_STAT, PRICE_TYPE
        ) {
            body: |args| margin_at_price(args, Amortising),
            help: "The discount margin, from its value with accrued interest, of a note that may amortise \
                   and may have odd periods.",
            example: [NOTE, AMORTISING],
        }
        FRN_FS_P(
            D_V, FLLEG_PAY, FLLEG_R_RATE, FLLEG_FIXPAY, DF_CRV_ACC, DF_CRV_DISC, FS_ACC_RT, ACC_PAY, INTRP,
            POSITION, CMPD_METH, STAT
        ) {
            body: |args| price(args, Freestyle),
            help: "The value, accrued interest, yields and risk of a freestyle leg, whose every period \
                   and reset is listed.",
            example: [NOTE, FREESTYLE],
        }
        FRN_FS_CF(
            D_V, FLLEG_PAY, FLLEG_R_RATE, FLLEG_FIXPAY, DF_CRV_ACC, DF_CRV_DISC, FS_ACC_RT, ACC_PAY, INTRP,
            POSITION, CMPD_METH, TABLE_TYPE, HEADERS
        ) {
            body: |args| cash_flows(args, Freestyle),
            help: "The cash flows, resets or coupons behind FRN_FS_P, as a table.",
            example: [NOTE, FREESTYLE],
        }
        FRN_FS_HIST_CF(PAY_TB, RESET_TB, FIXEDPAY_TB, ACC_PAY, POSITION, METHOD, HISTORY_TABLE, HEADERS) {
            body: history,
            help: "What a freestyle leg paid, from the full history of its rates, as a table.",
            example: [NOTE, HISTORY],
        }
        FLOATLG_P(
            D_V, D_E, D_M, D_F_CPN, D_L_CPN, FREQ, POSITION, NPA, ACC_PAY, ACC_RT, D_RUL, MGN, SCALE_FACTOR,
            REDEMP_VAL, RATE_RESET, INTRP, DF_CRV_ACC, DF_CRV_DISC, HL, STAT
        ) {
            body: |args| price(args, Simple),
            help: "The value, accrued interest, yields and risk of a simple floating leg: one reset for \
                   each coupon, set on the day that it starts.",
            example: [NOTE],
        }
        FLOATLG_CF(
            D_V, D_E, D_M, D_F_CPN, D_L_CPN, FREQ, POSITION, NPA, ACC_PAY, ACC_RT, D_RUL, MGN, SCALE_FACTOR,
            REDEMP_VAL, RATE_RESET, INTRP, DF_CRV_ACC, DF_CRV_DISC, HL, TABLE_TYPE, HEADERS
        ) {
            body: |args| cash_flows(args, Simple),
            help: "The cash flows, resets or coupons behind FLOATLG_P, as a table.",
            example: [NOTE],
        }
        FRN_TABLES(
            D_V, D_T, D_E, D_F_CPN, D_L_CPN, FREQ_PAY_RESET, D_RUL_PAY, D_RUL_RESET, RESET_MKTDAYS,
            RESET_TIME, STUB_METHOD, HL, DATE_TABLE, HEADERS
        ) {
            body: dates,
            help: "A note's unpaid coupon periods, their resets, or the resets that need a rate now. It \
                   gives the dates for reset tables and freestyle legs.",
            example: [NOTE],
        }
    }};
}
pub(crate) use list;
list!(declare);
