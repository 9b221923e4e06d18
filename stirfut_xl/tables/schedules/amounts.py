"""A schedule's columns of money, as arrays that can be held against each other."""

import re
from dataclasses import dataclass

import numpy as np

from stirfut_xl.cells.messages import CellError
from stirfut_xl.core.arrays import Array
from stirfut_xl.tables.schedules.columns import Column
from stirfut_xl.tables.schedules.headers import BALANCES, Role
from stirfut_xl.tables.schedules.periods import Dated, days_in, sums_in

_MOVEMENTS = (Role.REPAYMENT, Role.DRAWDOWN)
_SCALED = re.compile(
    r"000|\b(usd|eur|gbp|chf|cad|jpy)?(k|m|mm|mn|mio|bn)\b|\b[tkm](eur|usd|gbp|chf)\b|\bt€|thousand|tausend|tsd|\bmi[lg]|[千万億]円",
    re.IGNORECASE,
)
_ROUNDING = 1.5  # three figures, each printed to a whole unit


def same(one: Array | float, other: Array | float) -> bool:
    return bool(np.all(np.abs(one - other) <= _ROUNDING))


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
    def has_both_signs(self) -> bool:
        return bool(self.values.min() < -_ROUNDING)


class Amounts:
    def __init__(self, rows: Dated) -> None:
        self._rows, self.all = rows, []
        table, line = rows.table, rows.drawdown_line
        needed = (Role.NOTIONAL,) if table.having(Role.NOTIONAL) else (*BALANCES, *_MOVEMENTS)
        for column in table.having(*BALANCES, *_MOVEMENTS, Role.PAYMENT, Role.INTEREST, Role.UNKNOWN):
            if column.role not in BALANCES and holds_dates(rows, column):
                continue
            sums = table.sums(column) if column.role in needed else sums_in(table, column)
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


def refuse_scaled(column: Column) -> None:
    if _SCALED.search(column.header):
        raise CellError(f"{column} is in thousands or millions. Give whole sums, headed Notional.")


def holds_dates(rows: Dated, column: Column) -> bool:
    """A date may come as its serial number, which only its nearness to the row's own dates tells from a sum."""
    days = [(day, end) for day, end in zip(days_in(rows.table, column), rows.ends, strict=False) if day]
    if any(isinstance(cell, float) and cell % 1 for cell in column.cells):
        return False
    return bool(days) and (not sums_in(rows.table, column) or all(-400 < (day - end).days < 40 for day, end in days))
