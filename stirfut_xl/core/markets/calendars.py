"""The days on which each rate is published, from the holidays package with corrections."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stirfut_xl.core.arrays import from_ordinals

_YEARS = range(1949, 2153)  # a little past every date that a cell may hold
_FIRST = date(_YEARS[0], 1, 1).toordinal()
_ONE_DAY = timedelta(1)


@dataclass(eq=False, repr=False)
class Calendar:
    closures: Callable[[], Iterable[date]]

    @cached_property
    def _open(self) -> NDArray[np.bool_]:
        days = from_ordinals(np.arange(_FIRST, date(_YEARS.stop, 1, 1).toordinal()))
        return np.is_busday(days, holidays=list(self.closures()))

    def open_days(self, first: int, stop: int) -> NDArray[np.bool_]:
        """Whether each ordinal day from `first` up to `stop` is a business day."""
        return self._open[first - _FIRST : stop - _FIRST]

    def is_open(self, day: date) -> bool:
        """Whether `day` is a business day."""
        return bool(self._open[day.toordinal() - _FIRST])

    def shift(self, day: date, business_days: int) -> date:
        """So many business days later, or earlier if negative. With 0 it is `day`, even if that is closed."""
        step = _ONE_DAY if business_days > 0 else -_ONE_DAY
        for _ in range(abs(business_days)):
            day += step
            while not self.is_open(day):
                day += step
        return day

    def following(self, day: date) -> date:
        """The first business day on or after `day`."""
        return day if self.is_open(day) else self.shift(day, 1)

    def modified_following(self, day: date) -> date:
        """The following business day, or the preceding one if that would change the month."""
        later = self.following(day)
        return later if later.month == day.month else self.shift(day, -1)


def _library() -> Any:
    import holidays  # on first use: it would add half as much again to Excel's first call

    return holidays


def _market(code: str) -> dict[date, str]:
    return dict(_library().financial_holidays(code, years=_YEARS))


def _good_fridays() -> list[date]:
    return list(_library().country_holidays("GB", subdiv="ENG", years=_YEARS).get_named("Good Friday"))


def _canadian_banks() -> list[date]:
    remembrance = [date(year, 11, 11) for year in _YEARS]
    truth_and_reconciliation = [date(year, 9, 30) for year in _YEARS if year >= 2021]
    to_monday = {5: timedelta(2), 6: timedelta(1)}
    observed = [day + to_monday.get(day.weekday(), timedelta()) for day in remembrance + truth_and_reconciliation]
    return [*_market("TSX"), *observed]


FEDERAL_RESERVE = Calendar(lambda: _market("FED"))
# The bond market opens on some Good Fridays, but SOFR is never published on one.
US_BOND_MARKET = Calendar(lambda: [*_market("USGS"), *_good_fridays()])
TARGET = Calendar(lambda: _market("ECB"))
LONDON = Calendar(lambda: _library().country_holidays("GB", subdiv="ENG", years=_YEARS))
# The stock exchange closes on Christmas Eve and New Year's Eve, and the repo market does not.
ZURICH = Calendar(lambda: [day for day in _market("SIX") if (day.month, day.day) not in ((12, 24), (12, 31))])
TORONTO = Calendar(_canadian_banks)
TOKYO = Calendar(lambda: _market("JPX"))
