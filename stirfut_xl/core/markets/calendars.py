"""The days on which each rate is published, from the holidays package with corrections."""

from calendar import FRIDAY, SATURDAY, SUNDAY
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stirfut_xl.core.arrays import from_ordinals
from stirfut_xl.core.errors import InputError

_YEARS = range(1949, 2153)  # a little past every date that a cell may hold
_FIRST = date(_YEARS[0], 1, 1).toordinal()
_STOP = date(_YEARS.stop, 1, 1).toordinal()
_ONE_DAY = timedelta(1)


@dataclass(eq=False, repr=False)
class Calendar:
    closures: Callable[[], Iterable[date]]

    @cached_property
    def _open(self) -> NDArray[np.bool_]:
        days = from_ordinals(np.arange(_FIRST, _STOP))
        return np.is_busday(days, holidays=list(self.closures()))

    def open_days(self, first: int, stop: int) -> NDArray[np.bool_]:
        """Whether each ordinal day from `first` up to `stop` is a business day."""
        _require_covered(first, stop)
        return self._open[first - _FIRST : stop - _FIRST]

    def business_days(self, first: date, stop: date) -> list[date]:
        """Those from `first` up to, and not including, `stop`."""
        offsets = np.flatnonzero(self.open_days(first.toordinal(), stop.toordinal()))
        return [first + timedelta(offset) for offset in offsets.tolist()]

    def is_open(self, day: date) -> bool:
        """Whether `day` is a business day."""
        ordinal = day.toordinal()
        _require_covered(ordinal, ordinal + 1)
        return bool(self._open[ordinal - _FIRST])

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


def _require_covered(first: int, stop: int) -> None:
    if first < _FIRST or stop > _STOP:
        raise InputError("date", f"needs business days outside the calendars, which cover {_YEARS[0]} to {_YEARS[-1]}.")


def _library() -> Any:
    import holidays  # on first use: it would add half as much again to Excel's first call

    return holidays


def _in_every_year(entity: Any, rules: dict[str, Any] | None = None, **options: Any) -> list[date]:
    """The library lists nothing outside the years that it has sources for. This applies its rules to all of ours."""
    years = {"start_year": _YEARS[0], "end_year": _YEARS[-1]}
    unbounded = type(type(entity).__name__, (type(entity),), years | (rules or {}))
    return list(unbounded(years=_YEARS, **options))


def _market(code: str) -> list[date]:
    return _in_every_year(_library().financial_holidays(code))


def _england() -> list[date]:
    return _in_every_year(_library().country_holidays("GB"), subdiv="ENG")


def _good_fridays() -> list[date]:
    """By date, from 20 March to 23 April: the library's names for holidays follow the user's language."""
    return [day for day in _england() if day.weekday() == FRIDAY and (3, 20) <= (day.month, day.day) <= (4, 23)]


def _united_states(code: str, closes_on_fridays: bool = False) -> list[date]:
    """A market's own holidays, and before its list starts the federal ones of the time.

    One on a Sunday is kept on Monday. `closes_on_fridays` keeps one on a Saturday on Friday, as the bond market
    does for Independence Day and Christmas.
    """
    first_year = _library().financial_holidays(code).start_year
    years = range(_YEARS[0], first_year)
    federal = [
        *_library().country_holidays("US", years=years, categories="government", observed=False),
        *(date(year, 5, 30) for year in years if year < 1971),  # Memorial Day, before it moved to a Monday
    ]
    mondays = [day + _ONE_DAY for day in federal if day.weekday() == SUNDAY]
    fridays = [day - _ONE_DAY for day in federal if day.weekday() == SATURDAY and day.month in (7, 12)]
    own = [day for day in _market(code) if day.year >= first_year]
    return [*federal, *mondays, *(fridays if closes_on_fridays else ()), *own]


def _equinox(year: int, month: int) -> tuple[int, int]:
    """Month and day in Japan, from the equinoxes of 2000 and the mean tropical year."""
    day_in_2000, since = {3: 20.69115, 9: 23.09}[month], year - 2000
    return month, int(day_in_2000 + 0.242194 * since - (since // 4 - since // 100))


def _tokyo() -> list[date]:
    """The library's table of equinoxes ends with its list, so later years take calculated ones."""
    exchange = _library().financial_holidays("JPX")
    calculated = {
        "_vernal_equinox_date": property(lambda self: _equinox(self._year, 3)),
        "_autumnal_equinox_date": property(lambda self: _equinox(self._year, 9)),
    }
    later = [day for day in _in_every_year(exchange, calculated) if day.year > exchange.end_year]
    return [*_library().financial_holidays("JPX", years=_YEARS), *later]


def _target() -> list[date]:
    """Before TARGET opened in 1999, only the two days on which all its members closed."""
    earlier = [date(year, *day) for year in range(_YEARS[0], 1999) for day in ((1, 1), (12, 25))]
    return [*earlier, *(day for day in _market("ECB") if day.year >= 1999)]


def _canadian_banks() -> list[date]:
    remembrance = [date(year, 11, 11) for year in _YEARS]
    truth_and_reconciliation = [date(year, 9, 30) for year in _YEARS if year >= 2021]
    to_monday = {5: timedelta(2), 6: timedelta(1)}
    observed = [day + to_monday.get(day.weekday(), timedelta()) for day in remembrance + truth_and_reconciliation]
    exchange_outage = date(2008, 12, 17)  # the banks were open
    return [*(day for day in _market("TSX") if day != exchange_outage), *observed]


FEDERAL_RESERVE = Calendar(lambda: _united_states("FED"))
# The bond market opens on some Good Fridays, but SOFR is never published on one.
US_BOND_MARKET = Calendar(lambda: [*_united_states("USGS", closes_on_fridays=True), *_good_fridays()])
# Fed funds are published on Good Friday, when the exchange does no business.
CHICAGO = Calendar(lambda: [*_united_states("FED"), *_good_fridays()])
TARGET = Calendar(_target)
LONDON = Calendar(_england)
# The stock exchange closes on Christmas Eve and New Year's Eve, and the repo market does not.
ZURICH = Calendar(lambda: [day for day in _market("SIX") if (day.month, day.day) not in ((12, 24), (12, 31))])
TORONTO = Calendar(_canadian_banks)
TOKYO = Calendar(_tokyo)
