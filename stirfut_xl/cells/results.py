"""Typed results back to what every host can put in a cell: float, str and datetime."""

import math
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from stirfut_xl.cells.messages import CellError

Rows: TypeAlias = Sequence[Sequence[Any]]

_NUMPY_TYPES = (np.generic, np.ndarray)
NO_ANSWER = "these inputs have no finite answer. Check their units."


class FinishedRows(NamedTuple):
    """Rows that already hold only finite floats, text and `date_cell`s, and so need no second pass."""

    rows: list[list[Any]]


@lru_cache(maxsize=32_768)
def date_cell(day: date) -> datetime:
    return datetime(day.year, day.month, day.day)


def to_cell(value: Any) -> float | str | datetime:
    if type(value) is date:
        return date_cell(value)
    if isinstance(value, _NUMPY_TYPES):
        value = value.item()
    if value is None:
        return ""
    if isinstance(value, str):
        return value
    if isinstance(value, date):
        return to_cell(date(value.year, value.month, value.day))
    if not math.isfinite(value):
        raise CellError(NO_ANSWER)
    return float(value) + 0.0  # also turns -0.0 into 0.0


def to_cells(result: Any) -> Any:
    if type(result) is FinishedRows:
        return result.rows
    if isinstance(result, list):
        # Nearly every value is text or an ordinary float, and those need no call.
        return [
            [
                value + 0.0
                if type(value) is float and -1e308 < value < 1e308
                else value
                if type(value) is str
                else to_cell(value)
                for value in row
            ]
            for row in result
        ]
    return to_cell(result)


def table(columns: dict[Any, Iterable[Any]]) -> Rows:
    """A header row and then plain rows, from columns by their headers."""
    cells = (column.tolist() if isinstance(column, np.ndarray) else column for column in columns.values())
    return [list(columns), *zip(*cells, strict=True)]


def summary(items: dict[str, Any]) -> Rows:
    return table({"Item": items, "Value": items.values()})
