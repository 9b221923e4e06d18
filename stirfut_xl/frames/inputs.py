"""pandas and numpy objects as the cells that a function reads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from stirfut_xl.cells.kinds import AsGiven, CellKind
from stirfut_xl.cells.lists import ListOf, PairedList
from stirfut_xl.cells.values import Cell, is_range
from stirfut_xl.core.errors import InputError
from stirfut_xl.registry.declaration import Argument, Function


@dataclass
class Labels:
    """The shape of the arguments that are answered element by element, which the result takes."""

    dimensions: int = 0
    index: Any = None
    columns: Any = None
    is_empty: bool = False


def cells_for(function: Function, values: Sequence[Any]) -> tuple[list[Any], Labels]:
    cells, labels, paired = [], Labels(), Labels()
    for argument, value in zip(function.arguments, values, strict=True):
        value = pd.Series(value) if isinstance(value, Mapping) else value
        if isinstance(argument.kind, AsGiven) or (function.elementwise and isinstance(argument.kind, CellKind)):
            cells.append(_values(_aligned(argument, value, labels)))
            labels.dimensions = max(labels.dimensions, _dimensions(value))
            labels.is_empty |= isinstance(cells[-1], list) and not cells[-1]
        elif isinstance(argument.kind, PairedList):
            cells.append(_values(_aligned(argument, value, paired, must_match=False)))
        elif isinstance(argument.kind, ListOf | CellKind) or not isinstance(value, pd.Series | pd.DataFrame):
            cells.append(_values(value))
        else:
            cells.append(_table(value))
    return cells, labels


def _aligned(argument: Argument, value: Any, labels: Labels, must_match: bool = True) -> Any:
    """pandas pairs by label, so the same labels in another order are put in the first argument's order."""
    if not isinstance(value, pd.Series | pd.DataFrame):
        return value
    for name, own in zip(("index", "columns"), value.axes, strict=False):
        first = getattr(labels, name)
        if first is None:
            setattr(labels, name, own)
        elif not own.equals(first):
            if own.is_unique and first.is_unique and set(own) == set(first):
                value = value.reindex(**{name: first})
            elif must_match:
                raise InputError(argument.name, f"has other labels in its {name} than the arguments before it.")
    return value


def _dimensions(value: Any) -> int:
    if isinstance(value, list | tuple | range):
        return 2 if value and is_range(value[0]) else 1
    return int(getattr(value, "ndim", 0))


def _values(value: Any) -> Any:
    """One cell, or rows with no header. Anything flat is a column."""
    if not _dimensions(value):
        return _cell(value[()] if isinstance(value, np.ndarray) else value)
    if _dimensions(value) == 1:
        return [[_cell(each)] for each in value]
    rows = value.itertuples(index=False, name=None) if isinstance(value, pd.DataFrame) else value
    return [list(map(_cell, row)) for row in rows]


def _table(value: Any) -> list[list[Cell]]:
    """With its headers, and with its index as the first column unless that only counts the rows."""
    frame = value.to_frame("" if value.name is None else value.name) if isinstance(value, pd.Series) else value
    rows = _values(frame)
    has_header = list(frame.columns) != list(range(frame.shape[1]))
    levels = range(frame.columns.nlevels if has_header else 0)
    headers = [list(map(_header, frame.columns.get_level_values(level))) for level in levels]
    if frame.index.name is not None or not pd.api.types.is_integer_dtype(frame.index):
        headers = [[*frame.index.names, *header] for header in headers]
        rows = [[*keys, *row] for keys, row in zip(_values(frame.index.to_frame()), rows, strict=True)]
    return [*headers, *rows]


def _header(name: Any) -> Cell:
    return None if str(name).startswith("Unnamed: ") else _cell(name)  # read_csv's name for a blank header


def _cell(value: Any) -> Cell:
    if type(value) is float:
        return value if value == value else None
    if isinstance(value, np.datetime64):
        value = pd.Timestamp(value)
    if value is pd.NaT or value is pd.NA:
        return None
    if isinstance(value, pd.Timestamp):
        return value.date()
    if isinstance(value, np.floating):
        return _cell(float(str(value)))  # a float32 of 94.2 means 94.2
    return value.item() if isinstance(value, np.generic) else value
