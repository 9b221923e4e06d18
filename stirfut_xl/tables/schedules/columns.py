"""A schedule's columns under their headers, without its titles, totals and notes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from stirfut_xl.cells.dates import DAY, looks_like_date
from stirfut_xl.cells.kinds import CellKind, is_label
from stirfut_xl.cells.lists import read_each
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import is_number
from stirfut_xl.cells.quantities import MONEY
from stirfut_xl.cells.values import Cell, Grid, Row, is_blank, plain_text, refuse_error, transposed
from stirfut_xl.core.errors import show
from stirfut_xl.tables import fields
from stirfut_xl.tables.delimited import unpacked
from stirfut_xl.tables.records import DEEPEST_HEADER, layout
from stirfut_xl.tables.schedules.headers import BALANCES, Role, role_of

ENDS = (Role.END, Role.PAYMENT_DATE, Role.DATE)
_WIDEST = 100
_TOTAL = re.compile(
    r"\W*((grand|sub|year(ly)?|annual)\W*)?(total[es]?|sum|(zwischen|jahres)?summe|gesamt|[合小]?計)\b.*"
)
_SCALE = re.compile(r"\b(in|en) (\w{3} )?(thousand|million|tausend|tsd|mio|milliers|teur)|['’$€£]000|千円|百万円")


@dataclass(eq=False, repr=False)
class Column:
    header: str
    role: Role
    cells: list[Cell]

    def __str__(self) -> str:
        return show(self.header) if self.header else "a column with no header"


@dataclass(eq=False, repr=False)
class Table:
    columns: list[Column]
    row_numbers: list[int]
    day: CellKind[date] = DAY
    money: CellKind[float] = MONEY

    def having(self, *roles: Role) -> list[Column]:
        """The columns that hold something, in the order of `roles`."""
        return [c for role in roles for c in self.columns if c.role is role and not all(map(is_blank, c.cells))]

    def only(self, rows: Sequence[int]) -> "Table":
        columns = [replace(column, cells=[column.cells[n] for n in rows]) for column in self.columns]
        return replace(self, columns=columns, row_numbers=[self.row_numbers[n] for n in rows])

    def read(self, kind: CellKind[Any], cells: Sequence[Cell], name: str) -> list[Any]:
        """With None for a blank. A refusal names the row."""
        if cells and (plain := kind.read_plain(cells)) is not None:
            return list(plain.tolist())
        rows = zip(cells, self.row_numbers, strict=True)
        return [read_each(kind, [cell], number, f"{name}, ")[0] for cell, number in rows]

    def days(self, column: Column | None, name: str) -> list[Any]:
        if column is None:
            return [None] * len(self.row_numbers)
        return self.read(self.day, [None if is_dash(cell) else cell for cell in column.cells], name)

    def sums(self, column: Column) -> list[Any]:
        return self.read(self.money, list(map(_plain_sum, column.cells)), column.header[:40] or "Notional")

    def lacks(self, row: int, name: str) -> CellError:
        return CellError(f"row {self.row_numbers[row]} has no {name}. Fill it in or clear the row.")


def is_dash(cell: Cell) -> bool:
    return isinstance(cell, str) and plain_text(cell).strip(" $€£") in ("-", "--", "—")


def _plain_sum(cell: Cell) -> Cell:
    """Accounts write a dash for nothing, and some put the minus last."""
    if not isinstance(cell, str):
        return cell
    text = plain_text(cell).strip().removesuffix("円")
    return 0.0 if is_dash(cell) else f"-{text[:-1]}" if text.endswith("-") else text


def read_columns(grid: Grid, most: int) -> Table:
    refuse_error(grid[0][0])
    grid, first, headers = _under_headers(unpacked(grid))
    roles = list(map(role_of, headers))
    for cell in (cell for row in grid[:first] for cell in row if isinstance(cell, str)):
        if _SCALE.search(cell.lower()) and cell.strip() not in headers:
            raise CellError(
                f"{show(cell)} says that it is in thousands or millions. Give whole sums, without that line."
            )
    dates = [n for n, role in enumerate(roles) if role in (Role.START, *ENDS)]
    balances = [n for n, role in enumerate(roles) if role in BALANCES]
    header = grid[first - 1] if first else None
    rows = [n for n in range(first, len(grid)) if grid[n] != header and _holds_data(grid[n], dates, balances)]
    while rows and _is_note(grid[rows[-1]], dates, balances):
        rows.pop()
    if not rows:
        raise CellError("has a header and no rows under it.")
    if len(rows) > most:
        raise CellError(f"has {len(rows):,} rows, and the limit is {most:,}.")
    columns = [Column(header, roles[p], [grid[n][p] for n in rows]) for p, header in enumerate(headers)]
    table = Table(columns, [n + 1 for n in rows])
    # One table writes all its dates one way, and all its sums, so any column may settle that for the rest.
    table.day = DAY.settled_by([cell for c in table.having(Role.START, *ENDS, Role.RESET_DATE) for cell in c.cells])
    table.money = MONEY.settled_by([cell for column in columns for cell in column.cells if not looks_like_date(cell)])
    return table


def _under_headers(grid: Grid) -> tuple[Grid, int, list[str]]:
    """The grid turned so that periods are rows, its first period's row, and each column's header."""
    views = grid[:DEEPEST_HEADER], transposed([row[:DEEPEST_HEADER] for row in grid[:_WIDEST]])
    for needed in ({Role.START}, set(BALANCES)), ({Role.START},), (set(BALANCES),):
        for turned, view in enumerate(views):
            for number, row in enumerate(view):
                if not any(isinstance(cell, str) and role_of(cell) in ENDS for cell in row[:_WIDEST]):
                    continue
                headers = _headers(row, view[number - 1] if number else [None] * len(row))
                roles = set(map(role_of, headers))
                if all(roles & each for each in needed) and not any(map(looks_like_date, row)):
                    return transposed(grid) if turned else grid, number + 1, headers
    grid, first, positions = layout(grid, fields.SCHEDULE)
    return grid, first, list(positions)


def _headers(row: Row, above: Row) -> list[str]:
    """A header may stand in the row above, or begin there, as Opening does over Balance."""
    found = []
    for cell, over in zip(row[:_WIDEST], above, strict=False):
        own, upper = (each.strip() if isinstance(each, str) else "" for each in (cell, over))
        both = f"{upper} {own}".strip()
        is_one = len(upper.split()) == 1 and role_of(own) in (Role.BALANCE, Role.PRINCIPAL)
        found.append(both if not own or (is_one and role_of(both) in (Role.OPENING, Role.CLOSING)) else own)
    return found


def _holds_data(row: Row, dates: list[int], balances: list[int]) -> bool:
    if any(looks_like_date(row[n]) for n in dates):
        return not any(_is_total(cell) for cell in row[: min(dates)])
    return not all(is_blank(row[n]) for n in (*dates, *balances)) and not any(map(_is_total, row))


def _is_total(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_TOTAL.fullmatch(cell.lower().strip()))


def _is_note(row: Row, dates: list[int], balances: list[int]) -> bool:
    """Words where data should be, with no data beside them."""
    if any(looks_like_date(row[n]) for n in dates) or any(is_number(row[n]) for n in balances):
        return False
    first = next(row[n] for n in (*dates, *balances) if not is_blank(row[n]))
    return is_label(first) and (len(first.split()) > 2 or not any(map(str.isdigit, first)))
