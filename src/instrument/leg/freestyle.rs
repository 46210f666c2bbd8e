//! A leg whose every date is listed.

use std::collections::HashMap;

use super::known_rates::usable_rate;
use super::periods::{Coupon, Leg, Origin, Principal, Reset};
use crate::error::Field::{CouponTable, KnownRates as ResetTable, SettlementDate};
use crate::error::{Error, Result, require};
use crate::market::{ListedRate, Rate, Today};
use crate::time::{Calendar, Date, ListedPeriods, distinct_in_order};

/// How far apart two business-day rules can put the same date.
const SLACK_DAYS: i32 = 6;

/// A listed coupon period.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PayRow {
    pub id: f64,
    pub start: Date,
    pub end: Date,
    pub notional: f64,
    pub margin: Rate,
    pub payment_date: Date,
}

/// A listed reset period, with the ID of its coupon period.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ResetRow {
    pub id: f64,
    pub reset_date: Date,
    pub start: Date,
    pub end: Date,
    pub rate: ListedRate,
    pub margin: Rate,
}

/// The terms of a freestyle leg. Each table is in order of date, and its periods end after they start.
#[derive(Clone, Debug)]
pub(crate) struct FreestyleTerms {
    pub coupons: Vec<PayRow>,
    pub resets: Vec<ResetRow>,
    pub principal: Vec<Principal>,
}

impl FreestyleTerms {
    /// What is paid after today. With no today, the leg's whole history, in which every rate is known.
    pub fn resolve<'a>(&self, calendar: &'a Calendar, today: Option<Today>) -> Result<Leg<'a>> {
        self.check_payment_dates()?;
        let is_unpaid = |date: Date| today.is_none_or(|today| date > today.date);
        let mut rows: Vec<(&PayRow, Vec<&ResetRow>)> =
            self.coupons.iter().zip(self.resets_by_coupon()?).collect();
        rows.sort_by_key(|(row, _)| row.payment_date);
        let (paid, unpaid) = rows.split_at(rows.partition_point(|(row, _)| !is_unpaid(row.payment_date)));
        require!(
            !unpaid.is_empty(),
            "{SettlementDate}: every period of {CouponTable} is paid by then; give an earlier date."
        );

        let (mut coupons, mut resets) =
            (Vec::with_capacity(unpaid.len()), Vec::with_capacity(self.resets.len()));
        let mut previous: Option<&(&PayRow, Vec<&ResetRow>)> = None;
        for period @ (row, reset_rows) in unpaid {
            let adjoining = previous.replace(period).filter(|(earlier, _)| earlier.end == row.start);
            self.check_cover(row, reset_rows, adjoining.and_then(|(_, resets)| resets.last().copied()))?;
            let first = resets.len();
            for &&ResetRow { reset_date, start, end, rate, margin, .. } in reset_rows {
                let fixing = usable_rate(Some(rate), reset_date, today)?;
                resets.push(Reset { reset_date, start, end, margin, fixing });
            }
            let PayRow { id, start, end, notional, margin, payment_date } = **row;
            coupons.push(Coupon {
                id,
                start,
                end,
                payment_date,
                notional,
                margin,
                resets: first..resets.len(),
            });
        }
        let started = Some(coupons[0].start).filter(|&start| !is_unpaid(start));
        Ok(Leg {
            origin: Origin::Listed(ListedPeriods::new(
                self.coupons.iter().flat_map(|row| [row.start, row.end]),
            )),
            calendar,
            boundaries: distinct_in_order(self.resets.iter().flat_map(|row| [row.start, row.end])),
            // Every coupon has at least one.
            resets_once_a_coupon: resets.len() == coupons.len(),
            is_set_at_start: false,
            coupons,
            resets,
            principal: self.principal.iter().copied().filter(|payment| is_unpaid(payment.date)).collect(),
            previous_payment: paid.last().map(|(row, _)| row.payment_date).or(started),
        })
    }

    /// A payment date with a slip in its year would otherwise pass for a coupon that is already paid.
    fn check_payment_dates(&self) -> Result<()> {
        for &PayRow { id, start, payment_date, .. } in &self.coupons {
            require!(
                payment_date >= start,
                "{CouponTable}: ID {id} is paid on {payment_date}, before its period starts on {start}; correct the payment date."
            );
        }
        Ok(())
    }

    fn resets_by_coupon(&self) -> Result<Vec<Vec<&ResetRow>>> {
        let mut position_of_id = HashMap::with_capacity(self.coupons.len());
        for (position, row) in self.coupons.iter().enumerate() {
            if position_of_id.insert(row.id.to_bits(), position).is_some() {
                return Err(Error::unreadable(format!(
                    "{CouponTable}: two periods have ID {}; give each its own.",
                    row.id
                )));
            }
        }
        let mut groups = vec![Vec::new(); self.coupons.len()];
        for row in &self.resets {
            let Some(&position) = position_of_id.get(&row.id.to_bits()) else {
                return Err(Error::unreadable(format!(
                    "{ResetTable}: the reset of {} has ID {}, which {CouponTable} lacks; give it its coupon period's ID.",
                    row.reset_date, row.id
                )));
            };
            groups[position].push(row);
        }
        Ok(groups)
    }

    /// A missing or stray reset row would give a believable wrong coupon, so the resets must tile the period.
    /// `before` is the last reset of a period that ends as this one starts.
    fn check_cover(&self, coupon: &PayRow, resets: &[&ResetRow], before: Option<&ResetRow>) -> Result<()> {
        let mismatch = |reached: Date, next: Date| {
            Error::not_available(format!(
                "{ResetTable}: the resets of ID {} leave a gap or an overlap between {} and {}; give one row for each reset period.",
                coupon.id,
                reached.min(next),
                reached.max(next)
            ))
        };
        let (Some(first), Some(last)) = (resets.first(), resets.last()) else {
            return Err(mismatch(coupon.start, coupon.end));
        };
        let ends = [(coupon.start, first.start, SLACK_DAYS), (last.end, coupon.end, SLACK_DAYS)];
        let joint = |earlier: &ResetRow, later: &ResetRow| {
            let shorter = (earlier.end - earlier.start).min(later.end - later.start);
            (earlier.end, later.start, SLACK_DAYS.min(shorter / 4))
        };
        let inner = resets.windows(2).map(|pair| joint(pair[0], pair[1]));
        let joints = before.map(|before| joint(before, first)).into_iter().chain(inner);
        match ends.into_iter().chain(joints).find(|&(reached, next, slack)| (next - reached).abs() > slack) {
            Some((reached, next, _)) => Err(mismatch(reached, next)),
            None => Ok(()),
        }
    }
}
