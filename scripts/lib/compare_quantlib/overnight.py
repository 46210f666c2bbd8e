"""Compounded overnight rates, and the notes that pay them, against QuantLib's overnight coupons."""

from dataclasses import dataclass
from random import Random

import QuantLib as ql

from .conventions import MONTHS_APART, LONDON, SOFR, SOUTH_AFRICA, Dates, Holidays, draw_date, draw_dates, listed, serials
from .curves import draw_curve, draw_level
from .host import AddIn, Argument
from .report import PER_100, RATE, Report

INDICES = {
    "ZARONIA": (ql.Actual365Fixed(), SOUTH_AFRICA),
    "SOFR": (ql.Actual360(), listed(SOFR.calendar)),
    "SONIA": (ql.Actual365Fixed(), LONDON),
}
STYLES = ["plain", "lookback", "shift", "lockout", "lookback and lockout", "shift and lockout"]
UNROUNDED = 15


@dataclass(frozen=True)
class Observation:
    index_name: str
    style: str
    lookback: int
    lockout: int

    @property
    def holidays(self) -> Holidays:
        return INDICES[self.index_name][1]

    def arguments(self) -> dict[str, Argument]:
        return {
            "index": self.index_name,
            "lookback": self.lookback,
            "obs_shift": "shift" in self.style,
            "lockout": self.lockout,
            "decimals": UNROUNDED,
            "hl": self.holidays.hl,
        }

    def index(self, curve: ql.YieldTermStructureHandle) -> ql.OvernightIndex:
        day_count = INDICES[self.index_name][0]
        return ql.OvernightIndex(self.index_name, 0, ql.ZARCurrency(), self.holidays.calendar, day_count, curve)

    def coupon(self, index: ql.OvernightIndex, start: ql.Date, end: ql.Date, margin: float) -> ql.Coupon:
        return ql.OvernightIndexedCoupon(
            end,
            100.0,
            start,
            end,
            index,
            spread=margin,
            lookbackDays=self.lookback,
            lockoutDays=self.lockout,
            applyObservationShift="shift" in self.style,
        )


def draw_observation(draw: Random) -> Observation:
    style = draw.choice(STYLES)
    lookback = draw.randint(1, 10) if "lookback" in style or "shift" in style else 0
    return Observation(draw.choice(list(INDICES)), style, lookback, draw.randint(1, 5) if "lockout" in style else 0)


def publish(draw: Random, index: ql.OvernightIndex, start: ql.Date, today: ql.Date, level: float) -> Argument:
    """Gives the index a fixing for each business day from a month before `start` to yesterday, and returns them."""
    ql.Settings.instance().evaluationDate = today
    index.clearFixings()
    days = list(index.fixingCalendar().businessDayList(start - 30, today - 1))
    rates = [level + draw.uniform(-0.005, 0.005) for _ in days]
    index.addFixings(days, rates)
    return list(zip(serials(days), rates))


def compare_rate(add_in: AddIn, draw: Random, report: Report) -> None:
    observation = draw_observation(draw)
    index, calendar = observation.index(ql.YieldTermStructureHandle()), observation.holidays.calendar
    # Either end may be a closed day.
    start = draw_date(draw, 2020, 2040)
    end = calendar.advance(start, draw.randint(7, 130), ql.Days) + draw.randint(0, 2)
    fixings = publish(draw, index, start, end + 1, draw_level(draw))
    period = {"d_start": start.serialNumber(), "d_end": end.serialNumber()}
    ours = add_in.number("RFR_RATE", fixings=fixings, **period, **observation.arguments())
    theirs = observation.coupon(index, start, end, 0.0).rate()
    report.check(f"Overnight rate: {observation.style}", [ours], [theirs], RATE, (observation, start, end))


def draw_long_periods(draw: Random, holidays: Holidays) -> Dates:
    """Every period is longer than any lockout. An unadjusted note's may start on closed days."""
    while True:
        dates = draw_dates(draw, [holidays])
        boundaries = list(dates.schedule())
        shortest = min(end - start for start, end in zip(boundaries, boundaries[1:]))
        if (dates.roll == "none" or holidays.calendar.isBusinessDay(dates.start)) and shortest >= 14:
            return dates


def compare_note(add_in: AddIn, draw: Random, report: Report) -> None:
    """A note that is partly fixed and partly projected, cum its next coupon and with no discount margin."""
    observation = draw_observation(draw)
    dates = draw_long_periods(draw, observation.holidays)
    boundaries, calendar = list(dates.schedule()), observation.holidays.calendar
    anywhere = boundaries[0] + draw.randrange(boundaries[-1] - boundaries[0])
    near_coupon = draw.choice(boundaries[1:-1]) - draw.randint(0, 10)
    today = calendar.adjust(draw.choice([anywhere, anywhere, near_coupon]), ql.Preceding)
    today = max(today, calendar.adjust(boundaries[0]))
    periods = [(start, end) for start, end in zip(boundaries, boundaries[1:]) if end > today]
    level, margin = draw_level(draw), draw.uniform(-0.005, 0.03)
    curve = draw_curve(draw, today, boundaries[-1], level)
    handle = curve.handle("exponential")
    index = observation.index(handle)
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
        "fixings": publish(draw, index, periods[0][0], today, level),
        "zero_crv": curve.table(),
        "crv_basis": "DF",
    }
    coupons = [observation.coupon(index, start, end, margin) for start, end in periods]
    leg = [*coupons, ql.SimpleCashFlow(100.0, boundaries[-1])]
    case = (observation, dates, today)

    ours = [*add_in.column("RFR_FRN_CF", 7, **deal), add_in.number("RFR_FRN_P", **deal)]
    theirs = [*(coupon.amount() for coupon in coupons), ql.CashFlows.npv(leg, handle, False, today, today)]
    report.check(f"Overnight note, coupons and value: {observation.style}", ours, theirs, PER_100, case)
    accrued = add_in.number("RFR_FRN_P", stat="accrued", **deal)
    report.check(
        f"Overnight note, accrued: {observation.style}", [accrued], [coupons[0].accruedAmount(today)], PER_100, case
    )
