//! Reading a leg's terms, rates and curves from the arguments of any function in the family.

use super::params::*;
use super::switches::Exchange;
use crate::error::{Field, Result};
use crate::instrument::leg::{
    Amortisation, Conventions, FloatingLeg, FreestyleTerms, GeneratedTerms, Leg, LegDates, Notional,
    RowDating,
};
use crate::market::{Curve, KnownRates, Rate, Today, ZeroCurve};
use crate::sheet::arguments::Arguments;
use crate::sheet::catalogue::common::MONTH_END_CURE;
use crate::sheet::catalogue::market_data::MarketData;
use crate::sheet::read::Rates;
use crate::sheet::slips;
use crate::time::{Calendar, Date, ResetTerms, Schedule, ScheduleTerms, StubResets, Stubs, check_order};

/// The ways in which the family describes a leg.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Deal {
    /// Whole periods and one notional: FRN_P.
    Regular,
    /// Odd periods and a table of notionals: FRN_DGEN_P.
    Amortising,
    /// Odd periods, one notional, and one reset for each coupon: FLOATLG_P.
    Simple,
    /// Every date listed: FRN_FS_P.
    Freestyle,
}

impl Deal {
    #[inline]
    pub fn terms(self, args: &Arguments, takes_margin: bool) -> Result<FloatingLeg> {
        let (calendar, conventions) = (args.get_or_default(&HL)?, self.conventions(args)?);
        let dates = match self {
            Self::Regular => LegDates::Generated(generated(args, Stubs::Refused, constant_notional(args)?)?),
            Self::Amortising => {
                LegDates::Generated(generated(args, stubs(args)?, Notional::Amortising(amortisation(args)?))?)
            }
            Self::Simple => LegDates::Generated(simple(args)?),
            Self::Freestyle => LegDates::Freestyle(freestyle(args)?),
        };
        Ok(FloatingLeg { dates, calendar, conventions, takes_margin })
    }

    #[inline]
    pub fn market_data(self, args: &Arguments, today: Today) -> Result<MarketData> {
        let interpolation = args.get(&INTRP)?;
        let curve = |field, nodes| {
            let curve = Curve::new(field, nodes, interpolation)?;
            args.warn(field, || slips::odd_factors(curve.nodes()));
            args.warn(field, || slips::stale_curve(curve.first_date(), today.date));
            Ok(ZeroCurve::Factors(curve))
        };
        let accruing = curve(Field::ForwardCurve, args.get(&DF_CRV_ACC)?)?;
        let (curve, forward_curve) = match args.get(&DF_CRV_DISC)?.filter(|nodes| nodes != accruing.nodes()) {
            Some(nodes) => (curve(Field::Curve, nodes)?, Some(accruing)),
            None => (accruing, None),
        };
        let known_rates = match self {
            Self::Regular | Self::Amortising => args.get(&FIXED_RESET_TBL)?.unwrap_or_default(),
            Self::Simple => args.get(&RATE_RESET)?.unwrap_or_default(),
            Self::Freestyle => KnownRates::None,
        };
        Ok(MarketData { today, settlement: today.date, curve, forward_curve, known_rates, fixings: None })
    }

    pub fn conventions(self, args: &Arguments) -> Result<Conventions> {
        let pay_day_count = args.get(&ACC_PAY)?;
        Ok(Conventions {
            pay_day_count,
            rate_day_count: match self {
                Self::Freestyle => args.get(&FS_ACC_RT)?,
                _ => args.get_or_default(&ACC_RT)?.unwrap_or(pay_day_count),
            },
            compounding: args.get_or_default(&CMPD_METH)?,
            scale: args.get_or_default(&SCALE_FACTOR)?,
            side: args.get(&POSITION)?,
        })
    }
}

/// A note with odd periods and a notional of 100, as a line of a portfolio has.
pub(in crate::sheet) fn bullet_note(args: &Arguments) -> Result<FloatingLeg> {
    Ok(FloatingLeg {
        dates: LegDates::Generated(generated(args, stubs(args)?, constant_notional(args)?)?),
        calendar: args.get(&HL)?,
        conventions: Deal::Amortising.conventions(args)?,
        takes_margin: true,
    })
}

/// A value date with no time of day stands for the whole day.
pub(super) fn today(args: &Arguments) -> Result<Today> {
    // Half a second, since a serial holds a time only roughly.
    const LEEWAY_HOURS: f64 = 0.5 / 3600.0;
    let (now, reset_hour) = (args.get(&D_V)?, args.get_or_default(&RESET_TIME)?);
    Ok(Today {
        date: now.date,
        is_past_reset_time: now.hours == 0.0 || now.hours + LEEWAY_HOURS >= reset_hour,
    })
}

/// Warns of an odd rate among those that the leg uses, and of a row that FINCAD's rule dates surprisingly.
#[inline]
pub(in crate::sheet) fn check_leg(args: &Arguments, terms: &FloatingLeg, leg: &Leg, value_date: Date) {
    args.warn(Field::KnownRates, || {
        let resets = leg.coupons().iter().flat_map(|coupon| leg.resets_of(coupon));
        let usual = if terms.calendar.codes().eq(["ZA"]) { Rates::RAND } else { Rates::USUAL };
        slips::odd_fixings(resets.filter_map(|reset| Some((reset.reset_date, reset.fixing?))), &usual)
    });
    if let LegDates::Generated(dates) = &terms.dates {
        args.warn(FRN_TBL.name, || rolled_back_row(dates, &terms.calendar, value_date));
    }
}

/// The date generator's leg, which has dates only. Without the stub arguments it has whole periods, like FRN_P.
pub(super) fn dates_only(args: &Arguments) -> Result<GeneratedTerms> {
    generated(
        args,
        if args.lists(&D_F_CPN) { stubs(args)? } else { Stubs::Refused },
        constant_notional(args)?,
    )
}

pub(super) fn history(args: &Arguments) -> Result<(FreestyleTerms, Conventions)> {
    let terms = FreestyleTerms {
        coupons: args.get(&PAY_TB)?,
        resets: args.get(&RESET_TB)?,
        principal: args.get(&FIXEDPAY_TB)?.unwrap_or_default(),
    };
    Ok((terms, Conventions { compounding: args.get(&METHOD)?, ..Deal::Regular.conventions(args)? }))
}

/// FINCAD's names keep FINCAD's stated rule for the rows' dates.
fn amortisation(args: &Arguments) -> Result<Amortisation> {
    let dating = if args.signature.is_legacy() { RowDating::Scheduled } else { RowDating::ScheduledOrPaid };
    Ok(Amortisation { rows: args.get(&FRN_TBL)?, dating })
}

/// The warning for a row of frn_tbl that FINCAD's rule gives to the coupon before the one that is paid on its date.
fn rolled_back_row(terms: &GeneratedTerms, calendar: &Calendar, value_date: Date) -> Option<String> {
    let Notional::Amortising(table @ Amortisation { dating: RowDating::Scheduled, .. }) = &terms.notional
    else {
        return None;
    };
    let (row, scheduled) =
        table.rolled_back_row(&Schedule::new(terms.schedule, calendar).ok()?, value_date)?;
    Some(format!(
        "the row dated {row} is before its coupon's scheduled date, so FINCAD's rule gives it to the coupon before; date it {scheduled}."
    ))
}

fn stubs(args: &Arguments) -> Result<Stubs> {
    Ok(Stubs::Allowed { first_coupon: args.get(&D_F_CPN)?, last_regular_coupon: args.get(&D_L_CPN)? })
}

/// A function has `asset` or `redemp_val`, and the other's default leaves it to decide.
fn constant_notional(args: &Arguments) -> Result<Notional> {
    let (amount, exchange) = (args.get_or_default(&NPA)?, args.get_or_default(&ASSET)?);
    let redemption =
        if exchange == Exchange::Never { 0.0 } else { args.get_or_default(&REDEMP_VAL)? / 100.0 };
    Ok(Notional::Constant { amount, is_lent_at_start: exchange == Exchange::AtBothEnds, redemption })
}

fn generated(args: &Arguments, stubs: Stubs, notional: Notional) -> Result<GeneratedTerms> {
    let (start, maturity, rule) = (args.get(&D_E)?, args.get(&D_T)?, args.get(&D_RUL_PAY)?);
    check_order((D_E.name, start), (D_T.name, maturity))?;
    let (frequency, reset_frequency) = args.get(&FREQ_PAY_RESET)?;
    let schedule = ScheduleTerms { start, maturity, frequency, rule, stubs };
    args.warn(D_RUL_PAY.name, || slips::lost_month_ends(&schedule, MONTH_END_CURE));
    Ok(GeneratedTerms {
        schedule,
        resets: ResetTerms {
            frequency: reset_frequency,
            rule: args.get(&D_RUL_RESET)?.unwrap_or(rule),
            stubs: args.get_or_default(&STUB_METHOD)?,
        },
        fixing_lag: args.get(&RESET_MKTDAYS)?,
        notional,
        pay_margin: args.get_or_default(&MGN_PAY)?,
        reset_margin: args.get_or_default(&MGN_RESET)?,
    })
}

fn simple(args: &Arguments) -> Result<GeneratedTerms> {
    let (start, maturity, frequency, rule) =
        (args.get(&D_E)?, args.get(&D_M)?, args.get(&FREQ)?, args.get(&D_RUL)?);
    check_order((D_E.name, start), (D_M.name, maturity))?;
    let schedule = ScheduleTerms { start, maturity, frequency, rule, stubs: stubs(args)? };
    args.warn(D_RUL.name, || slips::lost_month_ends(&schedule, MONTH_END_CURE));
    Ok(GeneratedTerms {
        schedule,
        resets: ResetTerms { frequency, rule, stubs: StubResets::Single },
        fixing_lag: 0,
        notional: constant_notional(args)?,
        pay_margin: Rate::ZERO,
        reset_margin: args.get(&MGN)?,
    })
}

fn freestyle(args: &Arguments) -> Result<FreestyleTerms> {
    Ok(FreestyleTerms {
        coupons: args.get(&FLLEG_PAY)?,
        resets: args.get(&FLLEG_R_RATE)?,
        principal: args.get(&FLLEG_FIXPAY)?.unwrap_or_default(),
    })
}
