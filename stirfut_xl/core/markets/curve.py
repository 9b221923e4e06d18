"""Discount factors, log-linear between their dates, and the rates that follow from them."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np

from stirfut_xl.core.arrays import Array, Dates, Ordinals, from_ordinals, to_ordinals
from stirfut_xl.core.errors import InputError, require
from stirfut_xl.core.markets.indices import Index
from stirfut_xl.core.markets.schedules import period_ends


@dataclass(eq=False, repr=False)
class Curve:
    """`index` is None for bare dates and factors, which name no contract."""

    days: Ordinals
    log_factors: Array
    index: Index | None

    @cached_property
    def as_of(self) -> date:
        """The curve's first date."""
        return date.fromordinal(int(self.days[0]))

    @property
    def end(self) -> date:
        """The curve's last date."""
        return date.fromordinal(int(self.days[-1]))

    def basis(self, argument: str) -> int:
        """The days in the index's year. A curve with no index asks for `argument` instead."""
        if self.index is None:
            raise InputError(argument, "is needed, as the curve has no Ticker column to tell its day count.")
        return self.index.basis

    def require_index(self, index: Index, argument: str, owner: object) -> None:
        """Refuse `argument` if its `owner` is on another index than the curve."""
        if self.index not in (None, index):
            raise InputError(argument, f"{owner} is on {index}, and the curve on {self.index}. They must match.")

    def log_factor(self, days: Ordinals) -> Array:
        """The log of the discount factor, linear between the curve's dates, so that the forward rate is flat there.

        The last forward continues past the end, for a month whose last fixing covers a weekend.
        """
        last_slope = (self.log_factors[-1] - self.log_factors[-2]) / (self.days[-1] - self.days[-2])
        logs: Array = np.interp(days, self.days, self.log_factors) + last_slope * np.maximum(days - self.days[-1], 0)
        return logs

    def factor(self, dates: Dates, argument: str) -> Array:
        """The discount factor DF: the value of 1 paid on each date. A date off the curve is refused as `argument`."""
        days = to_ordinals(dates)
        outside = f"{{}} is outside the curve, which runs from {self.as_of} to {self.end}."
        require((self.days[0] <= days) & (days <= self.days[-1]), argument, outside, dates)
        return np.exp(self.log_factor(days))

    def growth(self, starts: Dates, ends: Dates) -> Array:
        """What 1 grows to over each period: DF(start)/DF(end)."""
        require(ends > starts, "end_date", "{} must be after start_date, {}.", ends, starts)
        return self.factor(starts, "start_date") / self.factor(ends, "end_date")

    def growth_between(self, start: date, end: date) -> float:
        """`growth` for one period."""
        return float(self.growth(np.array(start, "datetime64[D]"), np.array(end, "datetime64[D]")))

    def swap_rate(self, start: date, end: date, months: int, basis: int) -> float:
        """The decimal fixed rate, paid every `months`, that is worth the same as the floating one.

        This is the market's par rate on one curve: (DF(start) - DF(end)) / Σ days/basis × DF(payment date).
        """
        self.growth_between(start, end)  # refuses dates that are reversed or off the curve
        dates = [start, *period_ends(start, end, months, self.index.calendar if self.index else None)]
        days = np.array([day.toordinal() for day in dates])
        factors = self.factor(from_ordinals(days), "end_date")
        return float((factors[0] - factors[-1]) / (np.diff(days) / basis @ factors[1:]))
