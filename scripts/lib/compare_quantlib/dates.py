"""Holidays, business days, day counts and schedules."""

from random import Random

import QuantLib as ql

from .conventions import BUILT_IN, CALENDARS, DAY_COUNTS, ROLLS, SOUTH_AFRICA, draw_date, draw_dates, serials
from .host import AddIn
from .report import ROUNDING, SAME, Report


def compare_holidays(add_in: AddIn, report: Report) -> None:
    for holidays, first_year in BUILT_IN:
        for year in range(first_year, 2200):
            first, last = ql.Date(1, 1, year), ql.Date(30 if year == 2199 else 31, 12, year)
            span = {"d_from": first.serialNumber(), "d_to": last.serialNumber()}
            listed = add_in.column("CAL_HOLIDAYS", 0, calendar=holidays.hl, **span)
            weekdays = [day for day in listed if ql.WeekendsOnly().isBusinessDay(ql.Date(int(day)))]
            theirs = serials(holidays.calendar.holidayList(first, last))
            report.check(f"Calendar: {holidays} holidays of a year", weekdays, theirs, SAME, year)


def compare_business_days(add_in: AddIn, draw: Random, report: Report) -> None:
    date, holidays = draw_date(draw, 2012, 2050), draw.choice(CALENDARS)
    given = {"date": date.serialNumber(), "hl": holidays.hl}
    days = draw.choice([-1, 1]) * draw.choice([1, 2, 3, 5, draw.randint(6, 300)])
    ours = [add_in.number("CAL_ADVANCE", business_days=days, **given)]
    theirs = [holidays.calendar.advance(date, days, ql.Days)]
    for name, roll in ROLLS.items():
        ours.append(add_in.number("CAL_ADJUST", d_rul=name, **given))
        theirs.append(holidays.calendar.adjust(date, roll))
    report.check("Calendar: advancing, and five rolls", ours, serials(theirs), SAME, (date, days, holidays))


def compare_day_counts(add_in: AddIn, draw: Random, report: Report) -> None:
    # The years run over 2100, which is no leap year.
    year = draw.randint(2001, 2110)
    start, end = sorted(draw_date(draw, year, year + draw.choice([0, 1, 5])) for _ in range(2))
    others = {"bus/252": ql.Business252(SOUTH_AFRICA.calendar)}
    # The French convention is the same unless the span starts or ends at the end of February.
    if not any(date.month() == 2 and date.dayOfMonth() >= 28 for date in (start, end)):
        others["act/365 (actual)"] = ql.ActualActual(ql.ActualActual.AFB)
    for name, day_count in (DAY_COUNTS | others).items():
        ours = add_in.number("CAL_YEARFRAC", d_from=start.serialNumber(), d_to=end.serialNumber(), acc=name, hl="ZA")
        report.check(f"Day count: {name}", [ours], [day_count.yearFraction(start, end)], ROUNDING, (start, end))


def compare_schedule(add_in: AddIn, draw: Random, report: Report) -> None:
    dates = draw_dates(draw)
    arguments = dates.arguments() | {"d_v": dates.start.serialNumber() - 10}
    ours = add_in.column("FRN_TABLES", 1, **arguments)[:1] + add_in.column("FRN_TABLES", 2, **arguments)
    report.check("Schedule: coupon dates", ours, serials(dates.schedule()), SAME, dates)
