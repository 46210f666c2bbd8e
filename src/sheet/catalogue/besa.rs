//! Listed South African floating rate notes, by BESA's method.

use super::common::{D_M, D_S, HEADERS};
use super::declare;
use super::spread_notes::*;
use super::zero_curves::zero_curve;
use crate::error::Result;
use crate::pricing::besa::{BesaFlow, BesaNote, BesaTerms, LatePayment};
use crate::sheet::Value;
use crate::sheet::param::{Arguments, Param};
use crate::sheet::read::YesNo;
use crate::sheet::slips;
use crate::sheet::spill::{self, row};
use crate::time::Roll;

const NOTE: &str = "d_s=2026-03-02; d_issue=2024-01-15; d_m=2027-01-15; issue_sprd=0.012; trade_sprd=0.01; reset_rate=0.0675; \
    zero_crv=2026-04-15,0.067|2027-01-15,0.0665; all_in=101.2; headers=TRUE";

macro_rules! besa_notes {
    ($then:ident) => { $then! { SouthAfricanNotes;
        BESA_FRN_P(
            D_S, D_ISSUE, D_M, ISSUE_SPRD, TRADE_SPRD, RESET_RATE, ZERO_CRV, D_TRADE, FREQ, BOOKS_CLOSED, D_F_CPN,
            FIRST_RATE, D_RUL, ACCRUE_EXTRA, CRV_BASIS, HL, STAT
        ) {
            body: |args| statistics(args, Quoted::AtSpread(&TRADE_SPRD)),
            help: "A listed JIBAR note's price per 100, accrued interest and durations from its trading spread, by BESA's method.",
            example: [NOTE, "stat=all"],
        }
        BESA_FRN_SPRD(
            D_S, D_ISSUE, D_M, ISSUE_SPRD, ALL_IN, RESET_RATE, ZERO_CRV, D_TRADE, FREQ, BOOKS_CLOSED, D_F_CPN,
            FIRST_RATE, D_RUL, ACCRUE_EXTRA, CRV_BASIS, HL, SPRD_STAT
        ) {
            body: |args| statistics(args, Quoted::AtPrice(&ALL_IN)),
            help: "A listed JIBAR note's trading spread from its all-in price, by BESA's method.",
            example: [NOTE],
        }
        BESA_FRN_CF(
            D_S, D_ISSUE, D_M, ISSUE_SPRD, TRADE_SPRD, RESET_RATE, ZERO_CRV, D_TRADE, FREQ, BOOKS_CLOSED, D_F_CPN,
            FIRST_RATE, D_RUL, ACCRUE_EXTRA, CRV_BASIS, HL, HEADERS
        ) {
            body: cash_flows,
            help: "The periods behind BESA_FRN_P, with their rates, flows and present values.",
            example: [NOTE],
        }
    }};
}
pub(crate) use besa_notes;
besa_notes!(declare);

static ACCRUE_EXTRA: Param<YesNo> = Param::or(
    "accrue_extra",
    "TRUE if a coupon that is paid late earns the extra days. FALSE if interest stops on the scheduled date.",
    YesNo,
    || true,
);

fn note(args: &Arguments) -> Result<BesaNote> {
    let terms = BesaTerms {
        dates: listed_dates(args, args.get(&D_RUL)?, args.get(&BOOKS_CLOSED)?)?,
        issue_spread: args.get(&ISSUE_SPRD)?,
        set_rates: set_rates(args)?,
        late_payment: if args.get(&ACCRUE_EXTRA)? {
            LatePayment::AccruesToPayment
        } else {
            LatePayment::AccruesToSchedule
        },
    };
    let (curve, _) = zero_curve(args, &ZERO_CRV, &CRV_BASIS, terms.dates.settlement)?;
    let calendar = args.get(&HL)?;
    let note = terms.resolve(&calendar, curve)?;
    check_running_jibar(args, note.flows[0].reference_rate);
    let fixing_days = note.flows.iter().map(|flow| calendar.adjust(flow.period.start, Roll::Preceding));
    args.warn(D_M.name, || slips::jibar_after_cessation(fixing_days.clone()));
    Ok(note)
}

fn statistics(args: &Arguments, quoted: Quoted) -> Result<Value> {
    let note = note(args)?;
    quoted.statistics(args, &note, |spread| note.curve_duration(spread))
}

fn cash_flows(args: &Arguments) -> Result<Value> {
    let note = note(args)?;
    let (spread, _) = Quoted::AtSpread(&TRADE_SPRD).read(args, &note)?;
    let rows = note.flows.iter().map(|&flow| {
        let BesaFlow { period, reference_rate, coupon_rate, coupon, principal } = flow;
        let (total, factor) = (coupon + principal, flow.discount_factor(spread));
        row![
            period.start,
            period.end,
            period.payment_date,
            period.end - period.start,
            reference_rate,
            coupon_rate,
            coupon,
            principal,
            total,
            period.spot.rate,
            factor,
            total * factor
        ]
    });
    #[rustfmt::skip]
    let headings = [
        "Start", "End", "Payment date", "Days", "Reference rate", "Coupon rate", "Coupon", "Principal", "Total",
        "Zero rate (NACQ)", "Discount factor", "PV",
    ];
    Ok(spill::table(args.get(&HEADERS)?, headings, rows))
}
