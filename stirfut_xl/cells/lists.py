"""Lists in a row or a column, alone or side by side."""

from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, Generic, TypeVar

from stirfut_xl.cells.kinds import CellKind, RangeKind
from stirfut_xl.cells.messages import CellError, for_argument
from stirfut_xl.cells.values import Cell, Grid, Row, is_blank, one_column, refuse_error, transposed
from stirfut_xl.core.errors import InputError

T = TypeVar("T")


@dataclass(eq=False, repr=False)
class Listed(Generic[T]):
    """A list that still has its blank rows, as None, so that it can be paired with its neighbours."""

    values: list[T | None]
    kind: CellKind[T]
    heading: Cell = None
    has_blanks: bool = True  # false only where it is known to have none


@dataclass(eq=False, repr=False)
class PairedList(RangeKind[Listed[T]]):
    """A list that runs beside others. Finish reading it with `side_by_side`."""

    kind: CellKind[T]
    most: int = 10_000

    def read_quickly(self, value: Any) -> Listed[T] | None:
        cells = one_column(value)
        plain = self.kind.read_plain(cells) if cells and len(cells) <= self.most else None
        return None if plain is None else Listed(plain.tolist(), self.kind, has_blanks=False)

    def read(self, grid: Grid) -> Listed[T]:
        cells = one_line(grid)
        heading = cells[0] if self.kind.is_heading(cells[0]) else None
        first = 0 if heading is None else 1
        if len(cells) - first > self.most:
            raise CellError(f"has {len(cells) - first:,} values, and the limit is {self.most:,}.")
        if heading is not None and len(cells) == 1:
            self.kind.read(heading)
        return Listed(read_each(self.kind, cells[first:], first + 1), self.kind, heading)


@dataclass(eq=False, repr=False)
class ListOf(RangeKind[list[T]]):
    """A list on its own. Where position carries meaning, a blank before the last value is refused."""

    kind: CellKind[T]
    positional: bool = True
    most: int = 10_000

    def read(self, grid: Grid) -> list[T]:
        listed = PairedList(self.kind, self.most).read(grid)
        if self.positional and None in listed.values:
            position = listed.values.index(None) + 1
            raise CellError(f"value {position} is blank, which would shift those after it. Fill it in.")
        return [value for value in listed.values if value is not None]


def read_each(kind: CellKind[T], cells: Row, first_row: int, label: str = "") -> list[T | None]:
    """Read a column, with None for its blanks. A refusal names the row."""
    if len(cells) > 1 and (plain := kind.read_plain(cells)) is not None:
        return list(plain.tolist())
    kind = kind.settled_by(cells)
    values: list[T | None] = []
    for row, cell in enumerate(cells, first_row):
        try:
            values.append(None if is_blank(cell) else kind.read(cell))
        except CellError as error:
            refuse_error(cell if str(cell).startswith("#STIR!") else None)
            raise CellError(f"{error} ({label}row {row})") from None
    return values


def side_by_side(**lists: Listed[Any]) -> list[list[Any]]:
    """Pair the lists row by row, then drop the rows that are blank in all of them."""
    columns = [listed.values for listed in lists.values()]
    has_blanks = any(listed.has_blanks and None in listed.values for listed in lists.values())
    if len(set(map(len, columns))) == 1 and not has_blanks:
        return columns
    heights = {len(listed.values) + (listed.heading is not None) for listed in lists.values()}
    if len(heights) == 1 and len({len(listed.values) for listed in lists.values()}) > 1:
        # The ranges line up, so a label beside a value is a mistyped value and not a header.
        for argument, listed in lists.items():
            with for_argument(argument):
                read_each(listed.kind, [listed.heading], 1)
    rows = []
    first_row = 1 + any(listed.heading is not None for listed in lists.values())
    for number, row in enumerate(zip_longest(*columns), first_row):
        filled = {argument: value for argument, value in zip(lists, row, strict=True) if value is not None}
        if len(filled) == len(lists):
            rows.append(row)
        elif filled:
            empty = next(argument for argument in lists if argument not in filled)
            other, value = next(iter(filled.items()))
            shown = f"{value:.12g}" if isinstance(value, float) else value
            raise InputError(
                empty, f"row {number} has no value beside {shown} in {other}. Fill it in or clear the row."
            )
    return [list(column) for column in zip(*rows, strict=True)]


def one_line(grid: Grid) -> Row:
    """The cells of the one row or column that the range uses, without the blank tail."""
    if len(grid) == 1:
        cells = list(grid[0])
    else:
        columns = [column for column in transposed(grid) if not all(map(is_blank, column))]
        if len(columns) > 1:
            refuse_error(grid[0][0])
            raise CellError(f"has {len(grid)} rows and {len(columns)} columns. Select one row or one column.")
        cells = list(columns[0])
    while is_blank(cells[-1]):
        cells.pop()
    return cells
