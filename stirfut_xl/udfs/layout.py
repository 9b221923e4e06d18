"""Laying out and adding up results."""

from datetime import date
from itertools import pairwise
from typing import Annotated, Any

from stirfut_xl.cells.kinds import AsGiven, RangeKind
from stirfut_xl.cells.messages import PREFIX, for_argument, message
from stirfut_xl.cells.numbers import read_number, whole_number
from stirfut_xl.cells.results import Rows, to_cell
from stirfut_xl.cells.values import (
    MAX_ROWS,
    Cell,
    Grid,
    as_grid,
    error_text,
    is_range,
    refuse_error,
    refuse_oversize,
    used_part,
)
from stirfut_xl.core.errors import InputError
from stirfut_xl.registry.declaration import worksheet_function


class _AnyTable(RangeKind[Grid]):
    def read(self, grid: Grid) -> Grid:
        return [[error_text(cell) or _plain(cell) for cell in row] for row in grid]


def _plain(cell: Cell) -> Cell:
    return cell if cell is None or isinstance(cell, str | date | bool) else read_number(cell)


@worksheet_function("STIR_FIT({1,2;3,4}, 3, 3)", 4, at=(2, 2), has_header=False)
def STIR_FIT(
    table: Annotated[Grid, _AnyTable(), "Any table, such as another function's result."],
    rows: Annotated[int, whole_number(1, MAX_ROWS), "The rows to fill, the header included."],
    columns: Annotated[int, whole_number(1, 16_384), "The columns to fill."],
) -> Rows:
    """A table padded with empty text to a fixed size, or a message if it does not fit.

    LibreOffice fills an array formula's spare cells with #N/A, and cuts a table that is too large without a word.
    This avoids both, and lets a sheet keep its layout as a list grows or shrinks.
    """
    with for_argument("rows"):
        refuse_oversize(rows, columns)
    if len(table) > rows or len(table[0]) > columns:
        size = f"{len(table)} rows by {len(table[0])} columns"
        table = [[message("table", f"{size} do not fit in {rows} by {columns}. Make room for them.")]]
    padded = [[*row, *[""] * (columns - len(row))] for row in table]
    return padded + [[""] * columns] * (rows - len(padded))


@worksheet_function("STIR_PEAKS({1,5;2,-9;3,4;4,2}, 2)", -9, at=(1, 2), has_header=False)
def STIR_PEAKS(
    table: Annotated[Grid, _AnyTable(), "A table whose last column holds numbers, such as STIR_STRESS gives."],
    rows: Annotated[int, whole_number(1, 10_000), "The rows to give, not counting a header."],
) -> Rows:
    """A table as exactly so many rows, for a chart: of each run of rows, the one whose last figure is furthest from 0.

    So no peak is lost. A shorter table repeats its rows, and a header stays on top.
    """
    with for_argument("table"):
        refuse_error(table[0][0])
    has_header = isinstance(table[0][-1], str)
    body = table[has_header:]
    sizes = [abs(row[-1]) for row in body if isinstance(row[-1], float | int)]
    if not body or len(sizes) < len(body):
        raise InputError("table", "needs a number in the last column of every row below its header.")
    edges = [len(body) * place // rows for place in range(rows + 1)]
    peaks = (max(range(first, max(stop, first + 1)), key=sizes.__getitem__) for first, stop in pairwise(edges))
    return [*table[:has_header], *(body[peak] for peak in peaks)]


@worksheet_function("STIR_STRICT({25,50})", 50, at=(1, 2), gives_errors=True, has_header=False)
def STIR_STRICT(values: Annotated[Any, AsGiven(), "Any cells, such as another function's results."]) -> Any:
    """The same values, with each #STIR! message turned into #VALUE!, so that SUM cannot pass over it.

    Write SUM(STIR_STRICT(range)) wherever results are added up. Errors stay errors, and blank cells become empty text.
    """
    with for_argument("values"):
        grid = as_grid(values)
        rows = [list(map(_strict, row)) for row in (used_part(grid) or grid[:1] if len(grid) > MAX_ROWS else grid)]
    return rows if is_range(values) else rows[0][0]


def _strict(cell: Cell) -> Cell:
    if text := error_text(cell):
        return "#VALUE!" if text.startswith(PREFIX) else text
    return cell if isinstance(cell, bool) else to_cell(_plain(cell))
