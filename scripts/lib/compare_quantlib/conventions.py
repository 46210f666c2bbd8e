"""Floater's conventions beside QuantLib's, and random terms in both forms. The two share Excel's date serials."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from random import Random

import QuantLib as ql

from .host import Argument

DAY_COUNTS = {
    "act/365 fixed": ql.Actual365Fixed(),
    "act/360": ql.Actual360(),
    "30/360 ISDA": ql.Thirty360(ql.Thirty360.BondBasis),
    "30E/360": ql.Thirty360(ql.Thirty360.European),
    "act/act ISDA": ql.ActualActual(ql.ActualActual.ISDA),
    "30/360 SIA": ql.Thirty360(ql.Thirty360.USA),
    "30/360 German": ql.Thirty360(ql.Thirty360.German),
    "NL/365": ql.Actual365Fixed(ql.Actual365Fixed.NoLeap),
}

ROLLS = {
    "none": ql.Unadjusted,
    "following": ql.Following,
    "preceding": ql.Preceding,
    "modified following": ql.ModifiedFollowing,
    "modified preceding": ql.ModifiedPreceding,
}

# Each frequency's letter, and the months from one of its dates to the next.
MONTHS_APART = {"A": 12, "S": 6, "Q": 3, "M": 1}

# Declared holidays that Floater has and QuantLib 1.44 lacks.
DECLARED_DAYS = """
    1999-06-02 1999-12-31 2000-01-03 2006-03-01 2008-05-02 2011-05-18 2011-12-27 2014-05-07 2016-12-27 2019-05-08
""".split()


def south_africa() -> ql.Calendar:
    extra = ql.BespokeCalendar("declared")
    for day in DECLARED_DAYS:
        extra.addHoliday(ql.DateParser.parseISO(day))
    return ql.JointCalendar(ql.SouthAfrica(), extra)


def serials(dates: Iterable[ql.Date]) -> list[float]:
    return [date.serialNumber() for date in dates]


def months(count: int) -> ql.Period:
    return ql.Period(count, ql.Months)


@dataclass(frozen=True)
class Holidays:
    name: str
    calendar: ql.Calendar
    hl: Argument

    def __repr__(self) -> str:
        return self.name


def listed(calendar: ql.Calendar) -> Holidays:
    days = calendar.holidayList(ql.Date(1, 1, 2010), ql.Date(31, 12, 2052))
    return Holidays(calendar.name(), calendar, [[day] for day in serials(days)])


WEEKENDS = Holidays("weekends", ql.WeekendsOnly(), None)
SOUTH_AFRICA = Holidays("ZA", south_africa(), "ZA")
SOFR = Holidays("SOFR", ql.UnitedStates(ql.UnitedStates.SOFR), "SOFR")
NEW_YORK = Holidays("US", ql.UnitedStates(ql.UnitedStates.FederalReserve), "US")
LONDON = Holidays("UK", ql.UnitedKingdom(), "UK")
TARGET = Holidays("TARGET", ql.TARGET(), "TARGET")
CALENDARS = [WEEKENDS, SOUTH_AFRICA, listed(ql.UnitedKingdom())]


def union(*parts: Holidays) -> Holidays:
    name = "+".join(part.name for part in parts)
    return Holidays(name, ql.JointCalendar(*(part.calendar for part in parts)), name)


# Each built-in calendar and two unions, with the first year that Floater covers.
BUILT_IN = [
    (SOUTH_AFRICA, 1995),
    (SOFR, 2018),
    (NEW_YORK, 1986),
    (LONDON, 1982),
    (TARGET, 1999),
    (union(SOUTH_AFRICA, LONDON), 1995),
    (union(SOFR, LONDON, TARGET), 2018),
]


def draw_date(draw: Random, first_year: int, last_year: int) -> ql.Date:
    """Half of the dates are in the last four days of a month, and a quarter are in February."""
    month = 2 if draw.random() < 0.18 else draw.randint(1, 12)
    first = ql.Date(1, month, draw.randint(first_year, last_year))
    if draw.random() < 0.5:
        return ql.Date.endOfMonth(first) - draw.choice([0, 0, 0, 1, 2, 3])
    return first + draw.randrange(28)


@dataclass(frozen=True)
class Dates:
    """What fixes a note's coupon dates."""

    start: ql.Date
    maturity: ql.Date
    first_coupon: ql.Date | None
    last_regular_coupon: ql.Date | None
    frequency: str
    roll: str
    end_of_month: bool
    holidays: Holidays

    @property
    def anchor(self) -> ql.Date:
        return self.last_regular_coupon or self.maturity

    @property
    def rule(self) -> str:
        return f"end of month {self.roll}" if self.end_of_month else self.roll

    def arguments(self) -> dict[str, Argument]:
        return {
            "d_e": self.start.serialNumber(),
            "d_t": self.maturity.serialNumber(),
            "d_f_cpn": self.first_coupon.serialNumber() if self.first_coupon else None,
            "d_l_cpn": self.last_regular_coupon.serialNumber() if self.last_regular_coupon else None,
            "freq_pay_reset": self.frequency,
            "d_rul_pay": self.rule,
            "hl": self.holidays.hl,
        }

    def schedule(self) -> ql.Schedule:
        return ql.Schedule(
            self.start,
            self.maturity,
            months(MONTHS_APART[self.frequency]),
            self.holidays.calendar,
            ROLLS[self.roll],
            ROLLS[self.roll],
            ql.DateGeneration.Backward,
            # QuantLib would also apply the rule from a month's last business day.
            self.end_of_month and ql.Date.isEndOfMonth(self.anchor),
            self.first_coupon or ql.Date(),
            self.last_regular_coupon or ql.Date(),
        )


def draw_dates(draw: Random, calendars: Sequence[Holidays] = CALENDARS) -> Dates:
    """Three to twelve regular periods, with a short stub, a long one or none at each end."""
    frequency, roll = draw.choice(list(MONTHS_APART)), draw.choice(list(ROLLS))
    step, anchor = MONTHS_APART[frequency], draw_date(draw, 2026, 2048)
    end_of_month = roll != "modified preceding" and draw.random() < 0.4
    first = ql.NullCalendar().advance(anchor, months(-step * draw.randint(3, 12)), ql.Unadjusted, end_of_month)
    stub_days = {"none": 0, "short": draw.randint(1, 27 * step), "long": draw.randint(32 * step, 55 * step)}
    front, back = draw.choices(list(stub_days), k=2)
    names_first = front == "long" or (front == "short" and draw.random() < 0.5)
    return Dates(
        start=first - stub_days[front],
        maturity=anchor + stub_days[back],
        first_coupon=first if names_first else None,
        last_regular_coupon=None if back == "none" else anchor,
        frequency=frequency,
        roll=roll,
        end_of_month=end_of_month,
        holidays=draw.choice(calendars),
    )
