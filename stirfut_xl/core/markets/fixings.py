"""An overnight rate's history, and interest compounded on it."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

import numpy as np

from stirfut_xl.core.arrays import Array, Dates, Ordinals, from_ordinals, to_ordinals
from stirfut_xl.core.errors import require
from stirfut_xl.core.markets.indices import Index

_LONGEST_CLOSURE = 15  # days; Tokyo closed for 10 in 2019


@dataclass(eq=False, repr=False)
class Fixings:
    """Decimal rates by the day that they apply to, oldest first."""

    days: Ordinals
    rates: Array

    @property
    def last_day(self) -> date:
        """The day of the newest fixing."""
        return date.fromordinal(int(self.days[-1]))

    def before(self, day: date) -> "Fixings":
        """The fixings that are known on `day`: those dated earlier."""
        known = self.days.searchsorted(day.toordinal())
        return Fixings(self.days[:known], self.rates[:known])

    def business_days(self, index: Index, first: int, last: int) -> tuple[Ordinals, Array]:
        """The business days from before `first` to after `last`, and their rates, with NaN where there is none.

        A fixing that was published outranks the calendar. But a table that repeats Friday's rate on Saturday has
        had its closed days filled in, and compounding on those would overstate the interest.
        """
        first, stop = first - _LONGEST_CLOSURE, last + _LONGEST_CLOSURE
        low, high = self.days.searchsorted([first, stop])
        days, published = self.days[low:high], self.rates[low:high]
        rates = np.full(stop - first, np.nan)
        rates[days - first] = published
        counted = index.calendar.open_days(first, stop).copy()
        if not counted[days - first].all():
            repeats = np.diff(published, prepend=published[0]) == 0
            is_filled = np.any(repeats[1:] & (days[1:] % 7 == 6))
            counted[(days[~repeats] if is_filled else days) - first] = True
        return np.flatnonzero(counted) + first, rates[counted]


NO_FIXINGS = Fixings(np.zeros(0, dtype=np.int64), np.zeros(0))


class Nights(NamedTuple):
    """The fixings that a period earns: each one's day, the next business day, its days in the period, and its rate."""

    days: Ordinals
    next_days: Ordinals
    weights: Ordinals
    rates: Array


def nights(fixings: Fixings, index: Index, start: date, end: date) -> Nights:
    """The fixings that count from `start` up to `end`. A period that opens on a closed day takes the one before."""
    first, stop = start.toordinal(), end.toordinal()
    days, rates = fixings.business_days(index, first, stop)
    low, high = days.searchsorted([first + 1, stop])
    edges = days[low - 1 : high + 1]
    covered = np.minimum(np.maximum(edges, first), stop)
    return Nights(edges[:-1], edges[1:], covered[1:] - covered[:-1], rates[low - 1 : high])


def compounded_rate(
    fixings: Fixings, index: Index, starts: Dates, ends: Dates, lookback: int = 0, observation_shift: bool = False
) -> Array:
    """The simple decimal rate that equals daily compounding over each period: (Π(1 + r × d/B) - 1) × B/N.

    This is the market convention: r is a business day's fixing, d the calendar days that it covers, N the days in
    the period and B the days in the index's year. A lookback takes each r from so many business days earlier.
    An observation shift takes d and N from then as well.
    """
    require(ends > starts, "end_date", "{} must be after start_date, {}.", ends, starts)
    start, end = np.broadcast_arrays(to_ordinals(starts), to_ordinals(ends))
    days, rates = fixings.business_days(index, int(start.min()) - 4 * lookback, int(end.max()))
    rate_days = days
    if observation_shift and lookback:
        start, end = days[days.searchsorted(start) - lookback], days[days.searchsorted(end) - lookback]
        require(end > start, "end_date", "leaves no business day to observe after {}.", starts)
    else:
        rates, rate_days = np.roll(rates, lookback), np.roll(days, lookback)
    first, last = days.searchsorted(start, "right") - 1, days.searchsorted(end) - 1
    gaps = np.append(np.flatnonzero(np.isnan(rates)), len(days))
    next_gap = gaps[gaps.searchsorted(first)]
    missing = f"has no {index} for {{}}. It runs from {date.fromordinal(int(fixings.days[0]))} to {fixings.last_day}."
    require(next_gap > last, "fixings", missing, from_ordinals(rate_days[np.minimum(next_gap, last)]))
    daily = np.nan_to_num(rates) / index.basis
    # so_far[k] is the log growth up to business day k, so that every period costs the same, however long.
    so_far = np.concatenate([[0], np.cumsum(np.log1p(daily[:-1] * np.diff(days)))])
    opening = np.log1p(daily[first] * (np.minimum(days[first + 1], end) - start))
    rest = so_far[last] - so_far[first + 1] + np.log1p(daily[last] * (end - days[last]))
    rate: Array = np.expm1(opening + np.where(last > first, rest, 0)) * index.basis / (end - start)
    return rate
