"""Cell addresses, alone and inside formulas."""

import re
from collections.abc import Iterator
from typing import TypeAlias

from xlsxwriter.utility import xl_cell_to_rowcol, xl_col_to_name, xl_rowcol_to_cell

Area: TypeAlias = tuple[int, int, int, int]  # first row, first column, last row, last column; from 1
Place: TypeAlias = tuple[str, int, int]  # sheet, row, column; from 1

QUOTED = r""""[^"]*"|'(?:[^']|'')*'(?=!)"""  # text, or a sheet's name
SHEET = r"(?:'(?:[^']|'')+'|[\w.]+)"
_ROWS, _COLUMNS = 1_048_576, 16_384
_COLUMN, _ROW = r"\$?[A-Za-z]{1,3}", r"\$?\d+"
_ADDRESS = re.compile(
    rf"{QUOTED}|\[[^\]]*\]|(?<![\w.$])({_COLUMN}{_ROW}|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW})(?![\w.(!\[])"
)


def area_of(reference: str) -> Area:
    first, _, last = reference.upper().partition(":")
    (top, left), (bottom, right) = xl_cell_to_rowcol(first), xl_cell_to_rowcol(last or first)
    return top + 1, left + 1, bottom + 1, right + 1


def cells_of(area: Area) -> Iterator[tuple[int, int]]:
    top, left, bottom, right = area
    return ((row, column) for row in range(top, bottom + 1) for column in range(left, right + 1))


def address(row: int, column: int) -> str:
    return str(xl_rowcol_to_cell(row - 1, column - 1))


def range_address(area: Area) -> str:
    return ":".join(dict.fromkeys([address(*area[:2]), address(*area[2:])]))


def sheet_named(written: str) -> str:
    return written[1:-1].replace("''", "'") if written.startswith("'") else written


def label(place: Place) -> str:
    """A cell as a message names it."""
    return f"{place[0]}!{address(*place[1:])}"


def on_sheet(sheet: str, reference: str) -> str:
    return "'" + sheet.replace("'", "''") + f"'!{reference}"


def shifted(formula: str, down: int, across: int) -> str:
    """The formula as it would be if copied that far. An address that leaves the sheet comes in at the other side."""

    def move(found: re.Match[str]) -> str:
        part = found[0]
        if part.startswith("$"):
            return part
        if part.isdigit():
            return str((int(part) - 1 + down) % _ROWS + 1)
        column = area_of(f"{part}1")[1]
        return str(xl_col_to_name((column - 1 + across) % _COLUMNS))

    def moved(found: re.Match[str]) -> str:
        letters = re.findall("[A-Za-z]{3}", found[1] or "")
        is_address = found[1] and all(column.upper() <= "XFD" for column in letters)  # YTM1 is a name
        return re.sub(r"\$?(?:[A-Za-z]+|\d+)", move, found[1]) if is_address else found[0]

    return _ADDRESS.sub(moved, formula)


def is_relative(formula: str) -> bool:
    """Whether it means something else in another cell."""
    by_position = re.search(r"#This Row|\[@|\b(?:ROW|COLUMN)\(\s*\)", formula, re.IGNORECASE)
    return bool(by_position) or shifted(formula, 1, 1) != formula
