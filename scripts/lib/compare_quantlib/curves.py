"""Random curves in both forms, and their interpolation."""

import math
from dataclasses import dataclass
from random import Random

import QuantLib as ql

from .conventions import draw_date, serials
from .host import AddIn, Argument
from .report import ROUNDING, Report

INTERPOLATIONS = ["linear", "cubic spline", "exponential", "linear in spot rates"]
TIME = ql.Actual365Fixed()


@dataclass(frozen=True, repr=False)
class Curve:
    dates: list[ql.Date]
    factors: list[float]

    def table(self) -> Argument:
        return list(zip(serials(self.dates), self.factors))

    def handle(self, interpolation: str) -> ql.YieldTermStructureHandle:
        if interpolation == "exponential":
            curve = ql.DiscountCurve(self.dates, self.factors, TIME)
        elif interpolation == "linear in spot rates":
            later = zip(self.dates[1:], self.factors[1:])
            zeros = [-math.log(factor) / TIME.yearFraction(self.dates[0], date) for date, factor in later]
            curve = ql.ZeroCurve(self.dates, zeros[:1] + zeros, TIME)
        else:
            # QuantLib's curves interpolate logarithms, so these two get a node on every day.
            method = ql.LinearInterpolation if interpolation == "linear" else ql.CubicNaturalSpline
            factor_on = method(serials(self.dates), self.factors)
            days = range(self.dates[0].serialNumber(), self.dates[-1].serialNumber() + 1)
            curve = ql.DiscountCurve([ql.Date(day) for day in days], list(map(factor_on, days)), TIME)
        return ql.YieldTermStructureHandle(curve)


def draw_level(draw: Random) -> float:
    """A level of rates, which is negative one time in four."""
    return draw.uniform(-0.015, 0.0) if draw.random() < 0.25 else draw.uniform(0.0, 0.12)


def draw_curve(draw: Random, first: ql.Date, last: ql.Date, level: float) -> Curve:
    """Uneven nodes up to `last` or beyond, with forward rates within a point of the level."""
    dates, factors = [first], [1.0]
    while dates[-1] < last or len(dates) < 3:
        days = draw.randint(7, 60 * len(dates))
        dates.append(dates[-1] + days)
        factors.append(factors[-1] * math.exp(-(level + draw.uniform(-0.01, 0.01)) * days / 365))
    return Curve(dates, factors)


def compare_factors(add_in: AddIn, draw: Random, report: Report) -> None:
    first, interpolation = draw_date(draw, 2020, 2040), draw.choice(INTERPOLATIONS)
    curve = draw_curve(draw, first, first + 3650, draw_level(draw))
    dates = [first + draw.randint(0, 3650) for _ in range(20)]
    listed = [[serial] for serial in serials(dates)]
    ours = add_in.column("CRV_DF", 0, df_crv=curve.table(), dates=listed, intrp=interpolation)
    theirs = list(map(curve.handle(interpolation).discount, dates))
    report.check(f"Curve: {interpolation}", ours, theirs, ROUNDING, (curve.table(), dates))
