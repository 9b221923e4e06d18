"""The interest that a schedule shows, as evidence of the sum that earned it."""

from itertools import combinations, product

import numpy as np

from stirfut_xl.cells.numbers import is_number, read_number
from stirfut_xl.core.arrays import Array
from stirfut_xl.tables.schedules.amounts import Amounts
from stirfut_xl.tables.schedules.headers import Role
from stirfut_xl.tables.schedules.periods import Dated

_TOLERANCE = 0.001  # a rate of 4% printed to three decimals is good to an eighth of this
_HIGHEST_RATE = 0.25


class InterestShown:
    def __init__(self, rows: Dated, amounts: Amounts) -> None:
        days = np.array([(end - start).days if start else 0 for start, end in zip(rows.starts, rows.ends, strict=True)])
        found = amounts.having(Role.INTEREST)
        interest = max((each.values for each in found), key=np.sum, default=np.zeros(len(days)))
        self._shown = (interest > 0) & (days > 0)
        self._interest, days = interest[self._shown], days[self._shown]
        whole_months = np.maximum(np.round(days / 30.4), 1)
        self._years = [days / 360, days / 365, (days + 1) / 360, (days + 1) / 365, whole_months / 12]
        rates = [
            np.array([read_number(cell) if is_number(cell) else np.nan for cell in column.cells])[self._shown]
            for column in rows.table.having(Role.RATE)[:4]
        ]
        self._rates = [*rates, *(index + margin for index, margin in combinations(rates, 2))]

    def is_earned_by(self, sums: Array) -> bool:
        """At a rate that is shown, or, where none is, at one rate throughout. An unknown sum is passed over."""
        sums = sums[self._shown]
        known = ~np.isnan(sums)
        if not known.any() or np.any(sums[known] <= 0):
            return False
        implied = [(self._interest / sums / years)[known] for years in self._years]
        if not self._rates:
            return known.sum() > 2 and any(_is_close(each, each[0]) for each in implied)
        ways = product(implied, self._rates, (1, 100))
        return any(_is_close(scale * each, rate[known]) for each, rate, scale in ways)

    def is_too_much_for(self, sums: Array, could_be_repayments: bool) -> bool:
        """A rate that is shown may be only part of the whole, so it sets the limit only where there is doubt."""
        rates = [np.where(np.abs(rate) > _HIGHEST_RATE, rate / 100, rate) for rate in self._rates]
        shown = max((rate.max() for rate in rates if len(rate) and not np.isnan(rate).any()), default=0)
        highest = 1.25 * shown if could_be_repayments and shown > 0 else _HIGHEST_RATE
        return bool(self._interest.sum() > highest * (sums[self._shown] * self._years[0]).sum())


def _is_close(one: Array, other: Array) -> bool:
    return bool(np.all(np.abs(one - other) <= _TOLERANCE * np.abs(other)))
