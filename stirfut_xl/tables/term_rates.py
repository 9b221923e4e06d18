"""A history with a column a tenor."""

import re
from itertools import compress

import numpy as np

from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.tenors import tenor_days
from stirfut_xl.core.arrays import Array, Ordinals
from stirfut_xl.tables.histories import History
from stirfut_xl.tables.rate_columns import Unit, by_date, decimal_rates

_LONGEST = 120  # months


def _tenor_of(history: History, position: int, alone: bool = False) -> int | None:
    """A column that is `alone` may have its tenor in the title above the table."""
    titles = [*history.titles(position), history.heading_text if alone else ""]
    return next(filter(None, map(tenor_days, titles)), None)


def read_term_rates(history: History, unit: Unit | None) -> tuple[list[int], Ordinals, Array]:
    """The tenors in months, the days that have all of them, and the decimal rates. Weekly tenors are passed over."""
    return history.derived(("term rates", unit), lambda: _read_term_rates(history, unit))


def _read_term_rates(history: History, unit: Unit | None) -> tuple[list[int], Ordinals, Array]:
    columns = _monthly_columns(history)
    rates, _ = decimal_rates(history, list(columns.values()), unit)
    in_use = ~np.isnan(rates).all(axis=0)
    days, rates = by_date(history.days, rates[:, in_use])
    whole = ~np.isnan(rates).any(axis=1)
    if not whole.any():
        raise CellError("has no day with a rate for every tenor. Leave out the tenors that were not published.")
    return list(compress(columns, np.asarray(in_use))), days[whole], rates[whole]


def _monthly_columns(history: History) -> dict[int, int]:
    """Each tenor's column, the shortest first. With no header at all, the columns are 1M, 2M and so on."""
    beside = history.other_columns
    if not history.heading_text:
        return dict(enumerate(beside[history.date_column :][:_LONGEST], 1))
    titled = [position for position in beside if history.titles(position)]
    columns: dict[int, int] = {}
    for position in titled:
        title = history.titles(position)[0]
        days = 30 * int(title) if re.fullmatch("[0-9]{1,3}", title) else _tenor_of(history, position, len(titled) == 1)
        if days and days % 30 == 0 and days <= 30 * _LONGEST and columns.setdefault(days // 30, position) != position:
            raise CellError(f"has two columns for {days // 30}M. Keep one.")
    if not columns:
        raise CellError("has no column headed by a tenor. Head them 1M, 2M and so on.")
    return dict(sorted(columns.items()))
