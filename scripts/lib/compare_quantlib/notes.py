"""FINCAD-style notes against QuantLib's floating coupons."""

from dataclasses import dataclass, replace
from random import Random

import QuantLib as ql

from .conventions import DAY_COUNTS, MONTHS_APART, Dates, draw_dates, months, serials
from .curves import INTERPOLATIONS, Curve, draw_curve, draw_level
from .host import AddIn, Argument
from .report import PER_100, RATE, SAME, Report

YIELDS = {4: ql.Annual, 5: ql.Semiannual, 6: ql.Quarterly, 7: ql.Monthly}


@dataclass(frozen=True)
class Market:
    today: ql.Date
    level: float
    interpolation: str
    accruing: Curve
    discounting: Curve

    def arguments(self) -> dict[str, Argument]:
        return {
            "d_v": self.today.serialNumber(),
            "intrp": self.interpolation,
            "df_crv_acc": self.accruing.table(),
            "df_crv_disc": None if self.discounting is self.accruing else self.discounting.table(),
        }

    def index(self, step: int, lag: int, calendar: ql.Calendar, day_count: ql.DayCounter) -> ql.IborIndex:
        curve = self.accruing.handle(self.interpolation)
        return ql.IborIndex("", months(step), lag, ql.ZARCurrency(), calendar, ql.Unadjusted, False, day_count, curve)

    def publish(self, draw: Random, index: ql.IborIndex, reset_dates: list[ql.Date]) -> Argument:
        """Gives the index its past fixings, and today's half of the time. Returns them as a history."""
        latest = self.today - draw.randint(0, 1)
        history = {date: self.level + draw.uniform(-0.01, 0.01) for date in reset_dates if date <= latest}
        index.addFixings(list(history), list(history.values()))
        return list(zip(serials(history), history.values())) or None

    def value(self, leg: list[ql.CashFlow]) -> float:
        curve = self.discounting.handle(self.interpolation)
        return float(ql.CashFlows.npv(leg, curve, False, self.today, self.today))


def draw_market(draw: Random, schedule: list[ql.Date]) -> Market:
    """A value date before the start, within a period, or on or just before a coupon date. Makes it QuantLib's."""
    start, end = schedule[0], schedule[-1]
    anywhere, near_coupon = start + draw.randrange(-90, end - start), draw.choice(schedule[:-1]) - draw.randint(0, 2)
    today, level = draw.choice([anywhere, anywhere, near_coupon]), draw_level(draw)
    ql.Settings.instance().evaluationDate = today
    ql.IndexManager.instance().clearHistories()
    base = today - draw.choice([0, 0, 3, 200])
    accruing, risky = draw_curve(draw, base, end, level), draw_curve(draw, base, end, level + 0.01)
    return Market(today, level, draw.choice(INTERPOLATIONS), accruing, draw.choice([accruing, risky]))


def draw_pay_count(draw: Random, dates: Dates) -> tuple[str, ql.DayCounter]:
    # QuantLib counts a stub's notional coupon dates from their adjusted neighbours, not from the anchor.
    is_plain = dates.roll == "none" and dates.anchor.dayOfMonth() < 28
    if is_plain and draw.random() < 0.5:
        return "act/act ISMA", ql.ActualActual(ql.ActualActual.ISMA)
    isda = ql.Thirty360(ql.Thirty360.ISDA, dates.schedule().endDate())
    return draw.choice([*DAY_COUNTS.items(), ("30E/360 ISDA", isda)])


def compare_note(add_in: AddIn, draw: Random, report: Report) -> None:
    """One reset for each coupon, with stubs, a fixing lag, a scale factor and perhaps amortisation."""
    dates = draw_dates(draw)
    schedule = dates.schedule()
    boundaries = list(schedule)
    market = draw_market(draw, boundaries)
    (pay_name, pay_count), rate_name = draw_pay_count(draw, dates), draw.choice(["act/360", "act/365 fixed"])
    margin, scale = draw.uniform(-0.005, 0.03), draw.choice([1.0, 1.0, draw.uniform(0.5, 1.5)])
    # QuantLib's forward periods run between business days, so an unadjusted note has every day for one.
    is_adjusted = dates.roll != "none"
    lag, calendar = (draw.randint(0, 5), dates.holidays.calendar) if is_adjusted else (0, ql.NullCalendar())
    # The repayment comes with the second coupon. Its row is dated between that and the third.
    repaid, repayment_row = draw.choice([0.0, 40.0]), boundaries[2] + 12

    index = market.index(MONTHS_APART[dates.frequency], lag, calendar, DAY_COUNTS[rate_name])
    terms = {"gearings": [scale], "spreads": [margin], "withIndexedCoupons": False}
    coupons = ql.IborLeg([100.0, 100.0, 100.0 - repaid], schedule, index, pay_count, ql.Unadjusted, **terms)
    reset_dates = [ql.as_floating_rate_coupon(coupon).fixingDate() for coupon in coupons]
    principal = [ql.SimpleCashFlow(repaid, boundaries[2]), ql.SimpleCashFlow(100.0 - repaid, boundaries[-1])]
    leg = sorted([*coupons, *principal], key=lambda flow: flow.date().serialNumber())
    amortisation = [(dates.maturity.serialNumber(), 100.0 - repaid, 100.0 - repaid)]
    deal = dates.arguments() | market.arguments()
    deal |= {
        "frn_tbl": amortisation + ([(repayment_row.serialNumber(), 100.0, repaid)] if repaid else []),
        "acc_pay": pay_name,
        "acc_rt": rate_name,
        "reset_mktdays": lag,
        "stub_method": "non-compounding",
        draw.choice(["mgn_pay", "mgn_reset"]): margin,
        "scale_factor": scale,
        "fixed_reset_tbl": market.publish(draw, index, reset_dates),
    }
    case = (dates, market, pay_name, rate_name, lag, repaid)

    unpaid = [coupon.date() > market.today for coupon in coupons].index(True)
    if is_adjusted:
        ours = add_in.column("FRN_DGEN_CF", 1, table_type="resets", **deal)
        report.check("Note: reset dates", ours, serials(reset_dates[unpaid:]), SAME, case)
    ours = add_in.column("FRN_DGEN_CF", 1, **deal)
    report.check("Note: coupons", ours, [coupon.amount() for coupon in coupons[unpaid:]], PER_100, case)
    dirty, accrued = market.value(leg), ql.CashFlows.accruedAmount(leg, False, market.today)
    ours = add_in.column("FRN_DGEN_P", 0, stat=[[1], [2], [3]], **deal)
    report.check("Note: clean, accrued and dirty", ours, [dirty - accrued, accrued, dirty], PER_100, case)

    # QuantLib adds up time from flow to flow. So does Floater under 30/360, once the note has started.
    is_thirty = pay_name.startswith("30") and pay_name in DAY_COUNTS and market.today >= boundaries[0]
    if is_thirty or pay_name in ("act/360", "act/365 fixed", "act/act ISDA"):
        stat, frequency = draw.choice(list(YIELDS.items()))
        compounding = (pay_count, ql.Compounded, frequency, False, market.today, market.today)
        theirs = ql.CashFlows.yieldRate(leg, dirty, *compounding, 1e-13)
        report.check("Note: yield", [add_in.number("FRN_DGEN_P", stat=stat, **deal)], [theirs], RATE, case)

    discount_margin = draw.uniform(-0.005, 0.05)
    theirs = value_at_margin(market, leg, boundaries, DAY_COUNTS[rate_name], discount_margin)
    ours = [add_in.number("FRN_DGEN_DM_P", discount_margin=discount_margin, stat=3, **deal)]
    report.check("Note: value at a discount margin", ours, [theirs], PER_100, case)
    ours = [add_in.number("FRN_DGEN_DM_P", discount_margin=0.0, stat=3, **deal)]
    report.check("Note: value at a margin of zero", ours, [dirty], PER_100, case)


def value_at_margin(
    market: Market, leg: list[ql.CashFlow], boundaries: list[ql.Date], day_count: ql.DayCounter, margin: float
) -> float:
    """Each flow's value on the curve, scaled by what the margin does to its value on the grid."""
    shifted, unshifted = (on_grid(market, boundaries, day_count, added) for added in (margin, 0.0))
    unpaid = [[flow] for flow in leg if flow.date() > market.today and flow.amount() != 0.0]
    return sum(market.value(flow) * shifted.value(flow) / unshifted.value(flow) for flow in unpaid)


def on_grid(market: Market, boundaries: list[ql.Date], day_count: ql.DayCounter, margin: float) -> Market:
    """QuantLib has no discount margin. This builds Floater's from QuantLib's forward rates and interpolation."""
    curve, base = market.discounting.handle(market.interpolation), market.discounting.dates[0]
    grid, factors = [base] + [date for date in boundaries if date > base], [1.0]
    for start, end in zip(grid, grid[1:]):
        forward = curve.forwardRate(start, end, day_count, ql.Simple).rate()
        shifted = ql.InterestRate(forward + margin, day_count, ql.Simple, ql.Annual)
        factors.append(factors[-1] * shifted.discountFactor(start, end))
    return Market(market.today, market.level, market.interpolation, market.accruing, Curve(grid, factors))


def compare_unadjusted_resets(add_in: AddIn, draw: Random, report: Report) -> None:
    """The reset dates of periods that may start on a closed day."""
    dates, lag = replace(draw_dates(draw), roll="none"), draw.choice([0, 0, 1, 2])
    tenor, calendar = months(MONTHS_APART[dates.frequency]), dates.holidays.calendar
    index = ql.IborIndex("", tenor, lag, ql.ZARCurrency(), calendar, ql.Unadjusted, False, ql.Actual360())
    coupons = ql.IborLeg([100.0], dates.schedule(), index, ql.Actual360(), ql.Unadjusted)
    deal = dates.arguments() | {"d_v": dates.start.serialNumber() - 10, "reset_mktdays": lag, "stub_method": 2}
    theirs = serials(ql.as_floating_rate_coupon(coupon).fixingDate() for coupon in coupons)
    report.check("Note: unadjusted reset dates", add_in.column("FRN_TABLES", 1, table_type=2, **deal), theirs, SAME, deal)


def compare_compounding_note(add_in: AddIn, draw: Random, report: Report) -> None:
    """Several resets for each coupon, with both margins.

    QuantLib projects each reset over the index's tenor, which is the reset period only if no date moves.
    """
    pay, reset = draw.choice(["A/S", "A/Q", "A/M", "S/Q", "S/M", "Q/M"]).split("/")
    start = ql.Date(draw.randint(1, 28), draw.randint(1, 12), draw.randint(2020, 2040))
    end, every_day = start + months(12 * draw.randint(1, 6)), ql.NullCalendar()
    resets = ql.MakeSchedule(start, end, months(MONTHS_APART[reset]), calendar=every_day)
    market = draw_market(draw, list(resets))
    count_name, day_count = draw.choice(list(DAY_COUNTS.items()))
    method, averaging = draw.choice([("straight", ql.RateAveraging.Compound), ("none", ql.RateAveraging.Simple)])
    pay_margin, reset_margin = draw.uniform(-0.005, 0.02), draw.uniform(-0.005, 0.02)

    index = market.index(MONTHS_APART[reset], 0, every_day, day_count)
    terms = {"couponSpreads": [pay_margin], "rateSpreads": [reset_margin], "averagingMethod": averaging}
    coupons = ql.MultipleResetsLeg(resets, index, MONTHS_APART[pay] // MONTHS_APART[reset], [100.0], day_count, **terms)
    deal = market.arguments() | {
        "d_e": start.serialNumber(),
        "d_t": end.serialNumber(),
        "freq_pay_reset": f"{pay}/{reset}",
        "cmpd_meth": method,
        "acc_pay": count_name,
        "d_rul_pay": "none",
        "mgn_pay": pay_margin,
        "mgn_reset": reset_margin,
        "fixed_reset_tbl": market.publish(draw, index, list(resets)),
    }
    ours = [*add_in.column("FRN_CF", 1, **deal), add_in.number("FRN_P", stat=3, **deal)]
    theirs = [coupon.amount() for coupon in coupons if coupon.date() > market.today]
    theirs.append(market.value([*coupons, ql.SimpleCashFlow(100.0, end)]))
    report.check(f"Note: coupons and value, compounding {method}", ours, theirs, PER_100, deal)
