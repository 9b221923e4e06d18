"""The payment dates of a swap or a loan."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import count, takewhile

from stirfut_xl.core.arrays import months_after
from stirfut_xl.core.markets.calendars import Calendar

# An end this near a regular date is that date moved off a holiday, and not one more period.
_SHORTEST_STUB = timedelta(7)


def period_ends(
    start: date, end: date, months: int, calendar: Calendar | None, end_of_month: bool = False
) -> list[date]:
    """Every `months` from the start, modified following, and then `end` as it is given.

    With `end_of_month`, a start on a month's last business day makes each of them one too.
    """
    regular: Iterator[date] = (months_after(start, months * periods) for periods in count(1))
    if end_of_month and calendar and calendar.shift(start, 1).month != start.month:
        regular = (months_after(day.replace(day=1), 1) - timedelta(1) for day in regular)
    before_the_end = takewhile(lambda day: day <= end - _SHORTEST_STUB, regular)
    return [*(calendar.modified_following(day) if calendar else day for day in before_the_end), end]
