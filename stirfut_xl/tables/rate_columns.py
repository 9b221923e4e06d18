"""Reading a history's columns as decimal rates. The unit is never guessed."""

import re
from collections.abc import Sequence
from datetime import date
from typing import Literal, TypeAlias

import numpy as np

from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import read_number
from stirfut_xl.cells.values import Cell, is_missing, plain_text, refuse_error
from stirfut_xl.core.arrays import Array, Ordinals
from stirfut_xl.tables.histories import History

Unit: TypeAlias = Literal["percent", "decimal"]

_SURELY_PERCENT = 0.25
_HIGHEST_RATE = 0.5
_FAR_FROM_ZERO = 0.003
_LONGEST_BREAK = 5  # rows: Easter, or Japan's Golden Week
_HUNDREDFOLD = 60, 160  # from one day to the next, allowing for a real move as well
_FEW, _WILD = 3, 5  # so many values, so many times the rest
# Marks of a whole header block that only the publisher writes. All of these publish in percent.
_PUBLISHERS = re.compile(
    r"effective date \| rate type \| rate \(%\)"  # New York Fed
    r"|observation_date \| |series id:.*units:[ |]*percent"  # FRED
    r"|iudsoia|eu000a2x2a25|ch0049613687|avg\.intwo|strdclucon"  # Bank of England, ECB, SIX, Canada, Japan
)


def decimal_rates(history: History, positions: Sequence[int], unit: Unit | None) -> tuple[Array, Unit]:
    """A column per position, with NaN on a day that has no value; and the unit that the cells were in."""
    columns = [_numbers(history, position) for position in positions]
    numbers, has_own_unit = (np.column_stack(part) for part in zip(*columns, strict=True))
    bare = np.where(has_own_unit, np.nan, numbers)
    unit = unit or ("percent" if np.isnan(bare).all() else _unit(history, positions, bare))
    if unit == "percent":
        numbers = np.where(has_own_unit, numbers, np.round(numbers / 100, 14))
    too_high = np.argwhere(np.abs(numbers) > _HIGHEST_RATE)
    if too_high.size:
        row, column = too_high[0]
        rate = f"{100 * numbers[row, column]:.6g}%"
        raise CellError(f"would have a rate of {rate} {_where(history, row)}. Check it, and the unit.")
    for column in numbers.T:
        _clear_zeros_for_blanks(history, column)
    return numbers, unit


def _clear_zeros_for_blanks(history: History, column: Array) -> None:
    """A formula gives 0 for a blank cell. Between rates that are far from 0, that is a day with no value."""
    if not (column == 0).any():
        return
    rows = np.argsort(history.days, kind="stable")
    rows = rows[~np.isnan(column[rows])]
    edges = np.flatnonzero(np.diff(column[rows] == 0, prepend=False, append=False))
    for first, stop in edges.reshape(-1, 2).tolist():
        beside = column[np.concatenate([rows[max(first - 1, 0) : first], rows[stop : stop + 1]])]
        if beside.size and (beside.min() > _FAR_FROM_ZERO or beside.max() < -_FAR_FROM_ZERO):
            if stop - first > _LONGEST_BREAK:
                found = f"has {stop - first:,} zeros, the first {_where(history, rows[first])}"
                raise CellError(f"{found}, beside {100 * beside[0]:.6g}%. Clear the cells that hold no fixing.")
            column[rows[first:stop]] = np.nan


def by_date(days: Ordinals, rates: Array) -> tuple[Ordinals, Array]:
    """Oldest first and each day once, without the rows that hold nothing."""
    held = ~np.isnan(rates).all(axis=1)
    order = np.argsort(days[held], kind="stable")
    days, rates = days[held][order], rates[held][order]
    again = np.flatnonzero(days[1:] == days[:-1]) + 1
    for row in again:
        if not np.array_equal(rates[row], rates[row - 1], equal_nan=True):
            column = int(np.argmax(np.nan_to_num(rates[row], nan=9) != np.nan_to_num(rates[row - 1], nan=9)))
            both = " and ".join(f"{100 * rate:.8g}%" for rate in rates[row - 1 : row + 1, column])
            raise CellError(f"has two values for {date.fromordinal(days[row])}, {both}. Keep one.")
    return np.delete(days, again), np.delete(rates, again, axis=0)


def _numbers(history: History, position: int) -> tuple[Array, np.ndarray]:
    """A column's numbers, and which were written with their own % or bp."""
    cells = history.column(position)
    has_own_unit = np.zeros(len(cells), dtype=bool)
    for row, cell in enumerate(cells):
        if type(cell) is not float or not -1e300 < cell < 1e300:
            cells[row] = _number(cell, history.row_numbers[row])
            has_own_unit[row] = isinstance(cell, str) and bool(re.search("%|bp", plain_text(cell).lower()))
    return np.array(cells, dtype=np.float64), has_own_unit


def _number(cell: Cell, row_number: int) -> float:
    if is_missing(cell):
        return np.nan
    try:
        refuse_error(cell)
        return read_number(cell)
    except CellError as error:
        raise CellError(f"{error} (row {row_number})") from None


def _unit(history: History, positions: Sequence[int], bare: Array) -> Unit:
    if any("(decimal)" in title.lower() for position in positions for title in history.titles(position)):
        return "decimal"
    is_published = bool(_PUBLISHERS.search(history.heading_text.lower()))
    for column in bare.T:
        _refuse_mixed_units(history, column, is_published)
    largest = np.nanmax(np.abs(bare))
    if largest > _SURELY_PERCENT or is_published:
        return "percent"
    both = f"{largest:.6g}% or {100 * largest:.6g}%"
    raise CellError(f'its highest value, {largest:.6g}, could be {both}. Set unit to "percent" or "decimal".')


def _refuse_mixed_units(history: History, column: Array, is_published: bool) -> None:
    """One value typed in percent among decimals must not turn all the others into hundredths of themselves."""
    rows = np.argsort(history.days, kind="stable")
    rows = rows[~np.isnan(column[rows])]
    values = column[rows]
    is_large = np.abs(values) > _SURELY_PERCENT
    for step in np.flatnonzero(is_large[1:] != is_large[:-1]).tolist():
        large, small = (step, step + 1) if is_large[step] else (step + 1, step)
        are_few = 2 * is_large.sum() <= len(values)
        is_hundredfold = values[small] != 0 and _HUNDREDFOLD[0] < values[large] / values[small] < _HUNDREDFOLD[1]
        # Or a few wild values are all the evidence of percent that there is.
        is_wild = (
            are_few and not is_published and np.abs(values[~is_large]).max() * _WILD < np.abs(values[is_large]).min()
        )
        if is_hundredfold or (is_wild and is_large.sum() <= _FEW):
            odd, usual = (large, small) if are_few else (small, large)
            found = f"has {values[odd]:.6g} {_where(history, rows[odd])} beside {values[usual]:.6g}"
            raise CellError(f"{found}, as if in another unit. Fix that value, or if it is right, give unit.")


def _where(history: History, row: int) -> str:
    return f"on {date.fromordinal(history.days[row])} (row {history.row_numbers[row]})"
