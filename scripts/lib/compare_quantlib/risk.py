"""A portfolio's risk by bucket, against QuantLib's overnight notes on a curve with a piecewise spread."""

from random import Random

import QuantLib as ql

from .conventions import draw_date
from .curves import draw_level
from .host import AddIn
from .overnight import UNROUNDED, Observation, publish
from .report import PER_100, Report

BUCKET_MONTHS = [3, 6, 12, 24, 36, 60, 84, 120, 180, 240, 360]
BASIS_POINT = 1e-4
FIRST_BUCKET_COLUMN = 2


def compare_buckets(add_in: AddIn, draw: Random, report: Report) -> None:
    """The note has no discount margin, which QuantLib lacks, so its risk is that of its running coupon and its margin."""
    observation = Observation("ZARONIA", "lookback", draw.randint(0, 5), 0)
    calendar, day_count = observation.holidays.calendar, ql.Actual365Fixed()
    start = calendar.adjust(draw_date(draw, 2028, 2032))
    maturity = start + ql.Period(draw.randint(1, 12), ql.Years)
    today = calendar.advance(start, draw.randint(1, 40), ql.Days)
    level, margin = draw_level(draw), draw.uniform(0.005, 0.03)
    dates = [today + 730 * node for node in range(17)]
    rates = [level + draw.uniform(0.0, 0.005) for _ in dates]

    shifts = [ql.SimpleQuote(0.0) for _ in BUCKET_MONTHS]
    bumped = ql.SpreadedLinearZeroInterpolatedTermStructure(
        ql.YieldTermStructureHandle(ql.ZeroCurve(dates, rates, day_count)),
        [ql.QuoteHandle(shift) for shift in shifts],
        [today + ql.Period(months, ql.Months) for months in BUCKET_MONTHS],
    )
    curve = ql.YieldTermStructureHandle(bumped)
    index = observation.index(curve)
    fixings = publish(draw, index, start, today, level)
    rule = ql.ModifiedFollowing
    schedule = list(ql.Schedule(start, maturity, ql.Period(ql.Quarterly), calendar, rule, rule, ql.DateGeneration.Backward, False))
    coupons = [observation.coupon(index, begins, ends, margin) for begins, ends in zip(schedule, schedule[1:])]

    def value(raised: int | None) -> float:
        for bucket, shift in enumerate(shifts):
            shift.setValue(BASIS_POINT if bucket == raised else 0.0)
        return float(ql.CashFlows.npv([*coupons, ql.SimpleCashFlow(100.0, schedule[-1])], curve, False, today, today))

    base = value(None)
    theirs = [value(bucket) - base for bucket in range(len(shifts))]
    terms: dict[str, str | float] = {
        "type": "overnight note",
        "nominal": 100.0,
        "issue_date": start.serialNumber(),
        "maturity": maturity.serialNumber(),
        "margin": margin,
        "spread": 0.0,
        "lookback": observation.lookback,
        "decimals": UNROUNDED,
        "d_rul": "modified following",
    }
    ours = [
        add_in.column(
            "PORT_RISK",
            FIRST_BUCKET_COLUMN + bucket,
            d_v=today.serialNumber(),
            holdings=[tuple(terms), tuple(terms.values())],
            curves=[("Date", "ZARONIA (NACC)"), *((date.serialNumber(), rate) for date, rate in zip(dates, rates))],
            fixings=fixings,
        )[0]
        for bucket in range(len(shifts))
    ]
    report.check("Portfolio risk by bucket, ZARONIA notes", ours, theirs, PER_100, (start, maturity, today, observation))
