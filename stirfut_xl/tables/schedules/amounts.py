"""A schedule's columns of money, as arrays that can be held against each other."""

import re
from dataclasses import dataclass

import numpy as np

from stirfut_xl.cells.numbers import is_number
from stirfut_xl.core.arrays import Array
from stirfut_xl.tables.schedules.columns import Column
from stirfut_xl.tables.schedules.headers import BALANCES, Role
from stirfut_xl.tables.schedules.periods import Dated, days_in, sums_in

_MOVEMENTS = (Role.REPAYMENT, Role.DRAWDOWN)
NEAR = 10  # days, within which a date is its period's start or end, give or take a lag
_ROUNDING = 1.5  # three figures, each printed to a whole unit


def same(one: Array | float, other: Array | float) -> bool:
    """But for rounding, which must not swallow small sums whole."""
    allowed = np.clip(0.001 * np.maximum(np.abs(one), np.abs(other)), 0.05, _ROUNDING)
    return bool((np.abs(one - other) <= allowed).all())


@dataclass(eq=False, repr=False)
class Amount:
    """`values` has 0 for a blank, and is turned positive where the whole column is negative."""

    column: Column
    values: Array
    is_negative: bool
    brought_forward: float | None  # on the drawdown line

    @property
    def role(self) -> Role:
        return self.column.role

    @property
    def is_constant(self) -> bool:
        return same(self.values, self.values[0])

    @property
    def could_be_sum_lent(self) -> bool:
        """Some banks repeat it on every row."""
        is_headed_so = self.role is Role.PRINCIPAL or bool(
            re.search("nominal|original|initial", self.column.header.lower())
        )
        return self.is_constant and is_headed_so

    @property
    def has_both_signs(self) -> bool:
        return bool(self.values.min() < -_ROUNDING)


class Amounts:
    def __init__(self, rows: Dated) -> None:
        self._rows, self.all = rows, []
        table, line = rows.table, rows.drawdown_line
        if not table.having(*BALANCES) and any(column.role in BALANCES for column in table.columns):
            raise table.lacks(0, "Notional")
        needed = (Role.NOTIONAL,) if table.having(Role.NOTIONAL) else (*BALANCES, *_MOVEMENTS)
        for column in table.having(*BALANCES, *_MOVEMENTS, Role.PAYMENT, Role.INTEREST, Role.UNKNOWN):
            if column.role not in BALANCES and holds_dates(rows, column):
                continue
            is_needed = column.role is Role.NOTIONAL or (column.role in needed and any(map(is_number, column.cells)))
            sums = table.sums(column) if is_needed else sums_in(table, column)
            if not sums:
                continue
            values = np.array([each or 0.0 for each in sums])
            is_negative = bool(values.max() <= _ROUNDING and values.min() < -_ROUNDING)
            above = sums_in(line, line.columns[table.columns.index(column)]) if line else []
            first = abs(above[0]) if above and above[0] else None
            self.all.append(Amount(column, -values if is_negative else values, is_negative, first))

    def having(self, *roles: Role) -> list[Amount]:
        return [each for role in roles for each in self.all if each.role is role]

    def total(self, role: Role) -> Array:
        return sum((each.values for each in self.having(role)), np.zeros(len(self._rows.ends)))

    def as_given(self, amount: Amount) -> list[float]:
        """With its signs. A blank is refused."""
        sums = self._rows.table.sums(amount.column)
        if None in sums:
            raise self._rows.table.lacks(sums.index(None), "Notional")
        return sums


def holds_dates(rows: Dated, column: Column) -> bool:
    """A date may come as its serial number, which only its nearness to the row's own dates tells from a sum."""
    days = [(day, end) for day, end in zip(days_in(rows.table, column), rows.ends, strict=False) if day]
    if not days or not sums_in(rows.table, column):
        return bool(days)
    if any((each or 0) % 1 for each in sums_in(rows.table, column)):
        return False
    if column.role is Role.RESET_DATE or "date" in column.header.lower():
        return all(-400 < (day - end).days < 40 for day, end in days)
    edges = np.array([day.toordinal() for day in (*rows.starts, *rows.ends) if day])
    near = sum(np.abs(edges - day.toordinal()).min() <= NEAR for day, _ in days)
    return column.role in (Role.UNKNOWN, Role.RATE) and 2 * near >= len(days)
