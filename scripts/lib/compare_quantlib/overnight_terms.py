"""Overnight notes with a simple average, a daily floor, missing fixings, a payment delay, a lockout in the last
period only, and a fixing calendar of their own."""

import math
from dataclasses import replace
from random import Random

import QuantLib as ql

from .conventions import MONTHS_APART, NEW_YORK, TARGET
from .curves import draw_curve, draw_level
from .host import AddIn, Argument
from .overnight import Observation, draw_long_periods, draw_observation
from .report import PER_100, Report

TERMS = ["simple average", "daily floor", "missing fixings", "payment delay", "last lockout", "fixing calendar"]
LONGEST_GAP = 2


def publish(draw: Random, index: ql.OvernightIndex, days: list[ql.Date], level: float, has_gaps: bool) -> Argument:
    """Gives QuantLib a rate for every day, and returns the table for Floater. In a gap QuantLib's rate is repeated."""
    rates: list[float] = []
    table, gap = [], 0
    for day in days:
        is_missing = has_gaps and day not in (days[0], days[-1]) and gap < LONGEST_GAP and draw.random() < 0.2
        gap = gap + 1 if is_missing else 0
        rates.append(rates[-1] if is_missing else level + draw.uniform(-0.005, 0.005))
        if not is_missing:
            table.append((day.serialNumber(), rates[-1]))
    index.clearFixings()
    index.addFixings(days, rates)
    return table


def coupon(
    observation: Observation, index: ql.OvernightIndex, dates: list[ql.Date], margin: float, is_simple: bool
) -> ql.OvernightIndexedCoupon:
    start, end, paid = dates
    return ql.OvernightIndexedCoupon(
        paid,
        100.0,
        start,
        end,
        index,
        spread=margin,
        averagingMethod=ql.RateAveraging.Simple if is_simple else ql.RateAveraging.Compound,
        lookbackDays=observation.lookback,
        lockoutDays=observation.lockout,
        applyObservationShift="shift" in observation.style,
    )


def amount_by_day(coupon: ql.OvernightIndexedCoupon, floor: float, is_simple: bool) -> float:
    """Works on the coupon's daily rates and weights, for what QuantLib's own pricers do not offer."""
    daily = [max(rate, floor) * years for rate, years in zip(coupon.indexFixings(), coupon.dt())]
    interest = sum(daily) if is_simple else math.prod(1.0 + each for each in daily) - 1.0
    return float(100.0 * (interest / sum(coupon.dt()) + coupon.spread()) * coupon.accrualPeriod())


def compare_note(add_in: AddIn, draw: Random, report: Report) -> None:
    """Each note has the term that names its line in the report, and any of the others."""
    named = draw.choice(TERMS)
    terms = {named} | {term for term in TERMS if draw.random() < 0.25}
    observation = draw_observation(draw)
    paying = draw.choice([NEW_YORK, TARGET]) if "fixing calendar" in terms else observation.holidays
    dates = draw_long_periods(draw, paying)
    boundaries, fixing_calendar = list(dates.schedule()), observation.holidays.calendar
    delay = draw.randint(1, 5) if "payment delay" in terms else 0
    last_lockout = draw.randint(0, 5) if "last lockout" in terms else None
    payments = [paying.calendar.advance(end, delay, ql.Days) if delay else end for end in boundaries[1:]]
    if last_lockout is not None:
        payments[-1] = boundaries[-1]
    anywhere = boundaries[0] + draw.randrange(boundaries[-1] - boundaries[0])
    today = draw.choice([anywhere, draw.choice(boundaries[1:-1]) + draw.randint(0, 4)])
    today = max(fixing_calendar.adjust(today, ql.Preceding), fixing_calendar.adjust(boundaries[0]))
    periods = [list(period) for period in zip(boundaries, boundaries[1:], payments) if period[2] > today]

    level, margin = draw_level(draw), draw.uniform(-0.005, 0.03)
    curve = draw_curve(draw, today, payments[-1], level)
    handle = curve.handle("exponential")
    index = observation.index(handle)
    ql.Settings.instance().evaluationDate = today
    days = list(fixing_calendar.businessDayList(periods[0][0] - 30, today - 1))
    scheduled = dates.arguments()
    deal = observation.arguments() | {
        "d_s": today.serialNumber(),
        "d_issue": scheduled["d_e"],
        "d_m": scheduled["d_t"],
        "d_f_cpn": scheduled["d_f_cpn"],
        "d_l_cpn": scheduled["d_l_cpn"],
        "freq": 12 // MONTHS_APART[dates.frequency],
        "d_rul": dates.rule,
        "issue_sprd": margin,
        "trade_sprd": 0.0,
        "books_closed": 0,
        "fixings": publish(draw, index, days, level, "missing fixings" in terms),
        "zero_crv": curve.table(),
        "crv_basis": "DF",
        "hl": paying.hl,
        "fix_hl": observation.holidays.hl if "fixing calendar" in terms else None,
        "averaging": "simple" if "simple average" in terms else None,
        "daily_floor": level if "daily floor" in terms else None,
        "max_gap": LONGEST_GAP if "missing fixings" in terms else None,
        "pay_delay": delay,
        "last_lockout": last_lockout,
    }
    last = observation if last_lockout is None else replace(observation, lockout=last_lockout)
    is_simple, floor = "simple average" in terms, level if "daily floor" in terms else -math.inf
    is_by_day = "daily floor" in terms or (is_simple and (observation.style != "plain" or bool(last_lockout)))
    coupons = [
        coupon(last if period is periods[-1] else observation, index, period, margin, is_simple and not is_by_day)
        for period in periods
    ]
    amounts = [amount_by_day(each, floor, is_simple) if is_by_day else each.amount() for each in coupons]
    leg = [ql.SimpleCashFlow(amount, each.date()) for amount, each in zip(amounts, coupons)]
    value = ql.CashFlows.npv([*leg, ql.SimpleCashFlow(100.0, payments[-1])], handle, False, today, today)

    ours = [*add_in.column("RFR_FRN_CF", 7, **deal), add_in.number("RFR_FRN_P", **deal)]
    case = (sorted(terms), observation, last_lockout, delay, dates, today)
    report.check(f"Overnight note, coupons and value: {named}", ours, [*amounts, value], PER_100, case)
