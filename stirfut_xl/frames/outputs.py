"""A function's cells as pandas and numpy objects, or as the error that a message stands for."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

import numpy as np
import pandas as pd

from stirfut_xl.cells.messages import refusal_in
from stirfut_xl.cells.values import Cell, Grid, as_grid, error_text, transposed
from stirfut_xl.core.errors import InputError
from stirfut_xl.frames.inputs import Labels
from stirfut_xl.registry.declaration import Function


def from_cells(function: Function, result: Any, labels: Labels) -> Any:
    if labels.is_empty:
        return np.zeros(0) if labels.index is None else pd.Series(index=labels.index, dtype="float64")
    rows = as_grid(result)
    _raise_first_refusal(function, rows, labels)
    if not isinstance(result, list):
        return np.nan if result == "" else pd.Timestamp(result) if isinstance(result, datetime) else result
    if rows[0] == ["Item", "Value"]:
        return pd.Series(dict(result[1:]), name="Value").rename_axis("Item")
    if labels.dimensions:
        return _in_the_arguments_shape(rows, labels)
    if not function.has_header:
        return _frame(rows)
    return _frame(rows[1:]).reindex(columns=range(len(rows[0]))).set_axis(list(rows[0]), axis="columns")


def _raise_first_refusal(function: Function, rows: Grid, labels: Labels) -> None:
    for number, row in enumerate(rows):
        for cell in row:
            if type(cell) is str and error_text(cell):
                refusal = refusal_in(cell) or InputError(function.arguments[0].name, f"holds {cell}.")
                if not labels.dimensions or len(rows) == 1:
                    raise refusal
                label = labels.index[number] if labels.index is not None else number
                raise InputError(refusal.argument, f"{refusal.problem} (at {label})")


def _in_the_arguments_shape(rows: Grid, labels: Labels) -> Any:
    frame = _frame(rows)
    if labels.index is None:
        return (frame if labels.dimensions == 2 else frame[0]).to_numpy()
    if len(frame) != len(labels.index):
        raise InputError("index", f"has {len(labels.index)} labels, and another argument {len(frame)} values.")
    frame = frame.set_axis(labels.index)
    if labels.dimensions == 1:
        return frame[0].rename(None)
    return frame if labels.columns is None else frame.set_axis(labels.columns, axis="columns")


def _frame(rows: Grid) -> pd.DataFrame:
    return pd.DataFrame(dict(enumerate(map(_column, transposed(rows)))))


def _column(cells: Sequence[Cell]) -> Any:
    """Among numbers or dates, a blank is a missing value."""
    types = {type(cell) for cell in cells if cell != ""}
    if types == {str}:
        return pd.Series(cells)
    dtype = "float64" if types <= {float} else "datetime64[ns]" if types == {datetime} else "object"
    return pd.Series([None if cell == "" else cell for cell in cells], dtype=dtype)
