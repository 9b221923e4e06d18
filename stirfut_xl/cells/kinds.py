"""The two families of argument: those read from one cell, and those read from a whole range."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, ClassVar, Generic, TypeVar

from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.values import Cell, Grid, error_text, is_blank, is_missing, refuse_error

T = TypeVar("T", covariant=True)

_WORD = re.compile(r"[^\W\d_]{2}")


class CellKind(ABC, Generic[T]):
    dtype: ClassVar[str] = "object"

    @abstractmethod
    def convert(self, cell: Cell) -> T:
        """The typed value of a cell that is neither blank nor an error."""

    def read(self, cell: Cell) -> T:
        refuse_error(cell)
        if is_blank(cell):
            raise CellError("is blank. Enter a value.")
        return self.convert(cell)

    def settled_by(self, column: Sequence[Cell]) -> "CellKind[T]":
        """This kind, knowing what the whole column shows about cells that read two ways."""
        return self

    def read_plain(self, cells: Sequence[Cell]) -> Any | None:
        """A shortcut: all the cells as one array if none needs a closer look, else None."""
        return None

    def is_heading(self, cell: Cell) -> bool:
        """True for a label, and false for data and for data mistyped, which must not vanish as a header."""
        return is_label(cell) and not any(map(str.isdigit, cell))


class Text(CellKind[str]):
    def convert(self, cell: Cell) -> str:
        return str(cell).strip()


class RangeKind(ABC, Generic[T]):
    @abstractmethod
    def read(self, grid: Grid) -> T:
        """The typed value of a range that holds something and has no blank tail."""

    def read_quickly(self, value: Any) -> T | None:
        """A shortcut: the typed value of an argument as it came, or None if it needs the full reading."""
        return None


class AsGiven(RangeKind[Any]):
    """A cell or a range that keeps its shape, blank tail and all."""

    def read(self, grid: Grid) -> Grid:
        return grid


def is_label(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_WORD.search(cell)) and not is_missing(cell) and not error_text(cell)
