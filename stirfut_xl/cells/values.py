"""What a host can hand over for one cell, or for a range of them."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

from stirfut_xl.cells.messages import CellError, upstream_problem

Cell: TypeAlias = Any
Row: TypeAlias = Sequence[Cell]
Grid: TypeAlias = Sequence[Row]

MAX_ROWS = 200_000
MAX_CELLS = 2_000_000
# What Japanese input types for each ASCII character. Unicode's NFKC would also turn a footnote's ² into a digit.
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
PLAIN_SIGNS = _FULL_WIDTH | str.maketrans("−–‒ー‑‐’￥￡", "------'¥£")

# COM reports an error cell as this number plus Excel's error code. xlwings names only the seven classic ones.
_COM_ERROR_BASE = -2146828288
_ERRORS_BY_CODE = {
    2000: "#NULL!", 2007: "#DIV/0!", 2015: "#VALUE!", 2023: "#REF!", 2029: "#NAME?", 2036: "#NUM!", 2042: "#N/A",
    2043: "#GETTING_DATA", 2045: "#SPILL!", 2046: "#CONNECT!", 2047: "#BLOCKED!", 2048: "#UNKNOWN!", 2049: "#FIELD!",
    2050: "#CALC!", 2051: "#BUSY!",
}  # fmt: skip
_ERROR_TEXTS = (*_ERRORS_BY_CODE.values(), "#STIR!", "#ERROR!", "#CIRC!", "Err:")
_MISSING_MARKS = frozenset([
    "", ".", "..", "-", "--", "–", "—", "na", "n/a", "n.a.", "nd", "nan", "null", "none", "tbd", "tbc", "tba",
    "_", "__", "...", "…", "---", "―", "n.a", "n.d.", "n/d",
    "#n/a", "#n/a n/a", "#nv", "#n/d", "holiday", "bank holiday", "no value available",
])  # fmt: skip


def plain_text(text: str) -> str:
    """The text with full-width characters, dashes and apostrophes in their plain forms.

    >>> plain_text("－０．２５％"), plain_text("5²")
    ('-0.25%', '5²')
    """
    return text if text.isascii() else text.translate(PLAIN_SIGNS)


def is_blank(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_missing(cell: Cell) -> bool:
    """Blank, or one of the marks that publishers write for a day with no value."""
    return is_blank(cell) or plain_text(str(error_text(cell) or cell)).strip().lower() in _MISSING_MARKS


def error_text(cell: Cell) -> str | None:
    if isinstance(cell, str):
        return cell.strip() if cell.lstrip().startswith(_ERROR_TEXTS) else None
    if type(cell) is int and 2000 <= cell - _COM_ERROR_BASE < 2100:
        return _ERRORS_BY_CODE.get(cell - _COM_ERROR_BASE, "#ERROR!")
    return None


def refuse_error(cell: Cell) -> None:
    if text := error_text(cell):
        raise CellError(upstream_problem(text))


def is_range(value: Any) -> bool:
    return isinstance(value, (list, tuple)) or (isinstance(value, np.ndarray) and value.ndim > 0)


def as_grid(value: Any) -> Grid:
    """Any argument as rows of equal length. A flat list is one row."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if not is_range(value):
        return [[value]]
    if not value or not is_range(value[0]):
        return [value or [None]]
    rows: Grid = value
    if not set(map(type, rows)) <= {list, tuple}:
        rows = [list(row) if is_range(row) else [row] for row in rows]
    widths = set(map(len, rows))
    if len(widths) == 1 and 0 not in widths:
        return rows
    width = max(*widths, 1)
    refuse_oversize(len(rows), width)
    return [[*row, *[None] * (width - len(row))] for row in rows]


def one_column(value: Any) -> Row | None:
    """The cells of a range that is one column of several rows, in a single pass; otherwise None."""
    if type(value) not in (list, tuple) or not 1 < len(value) <= MAX_ROWS or type(value[0]) not in (list, tuple):
        return None
    try:
        return [cell for [cell] in value]
    except (TypeError, ValueError):
        return None


def used_height(grid: Grid) -> int:
    """The rows down to the last one that holds anything."""
    height, chunk = len(grid), 4096
    empty = (None,) * len(grid[-1]) if isinstance(grid[-1], tuple) else [None] * len(grid[-1])
    # A whole-column reference brings a million empty rows, so drop them by the block.
    while height > chunk and grid[height - chunk : height].count(empty) == chunk:
        height -= chunk
    while height and (grid[height - 1] == empty or all(map(is_blank, grid[height - 1]))):
        height -= 1
    return height


def used_part(grid: Grid) -> Grid:
    """The grid without its blank tail, refused if it is still past the limits."""
    height = used_height(grid)
    refuse_oversize(height, len(grid[0]))
    return grid if height == len(grid) else grid[:height]


def refuse_oversize(height: int, width: int) -> None:
    if height > MAX_ROWS or height * width > MAX_CELLS:
        limit = f"{MAX_ROWS:,} rows and {MAX_CELLS:,} cells"
        raise CellError(f"{height:,} rows by {width:,} columns is past the limit of {limit}. Select less.")


def refuse_too_many_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise CellError(f"has more than the limit of {MAX_CELLS:,} cells. Keep only the part you need.")


def transposed(grid: Grid) -> Grid:
    return list(zip(*grid, strict=True))
