"""A schedule's columns under their headers, without its titles, totals and notes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise
from typing import Any

from stirfut_xl.cells.dates import DAY, looks_like_date, readings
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
from stirfut_xl.tables.schedules.preamble import stated_in

ENDS = (Role.END, Role.PAYMENT_DATE, Role.DATE)
_WIDEST = 100
_TOTAL = re.compile(
    r"\W*((grand|sub|year(ly)?|annual)\W*)?(total[es]?|sum|(zwischen|jahres)?summe|gesamt|[合小]?計)\b.*"
)
# Or a bare unit with no figure before it, so not "USD 50 million facility".
_SCALE = re.compile(
    r"\b(in|en) (\w{3} )?(thousand|million|tausend|tsd|mio|milliers|teur)|['’$€£]000|千円|百万円"
    r"|(?<![\d.,])(?<!\d )(\b(thousands?|millions?|millionen|tausend|tsd|mio|milliers|miles de|millones|migliaia"
    r"|milioni|000s?|[tkm](eur|usd|gbp|chf)|in (mm|mn)|(usd|eur|gbp|chf) ?(k|mm?|mn))\b(?!\.? ?\d)"
    r"|\b[tkm][€$£]|[€$£] ?(k|mm?|mn)\b)"
)
_SCALED = re.compile(
    r"000|\b(usd|eur|gbp|chf|cad|jpy)?(k|m|mm|mn|mio|bn)\b|\b[tkm](eur|usd|gbp|chf)\b|\bt€|thousand|tausend|tsd|\bmi[lg]|[千万億]円",
    re.IGNORECASE,
)
_PERIOD_DATES = (Role.START, Role.END)
_ADJUSTED = re.compile(r"\badj(usted)?\b", re.IGNORECASE)  # to a business day, so the day from which interest runs
_SPAN = re.compile(r" +(?:[-–]|to|bis|au) +| *[~～〜] *")


@dataclass(eq=False, repr=False)
class Column:
    header: str
    role: Role
    cells: list[Cell]
    is_above: bool = False  # one value, from a line above the header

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
        values: list[Any] = []
        for row, (cell, number) in enumerate(zip(cells, self.row_numbers, strict=True)):
            is_repeated = row and isinstance(cell, str) and cell == cells[row - 1]
            values += values[-1:] if is_repeated else read_each(kind, [cell], number, f"{name}, ")
        return values

    def days(self, column: Column | None, name: str) -> list[Any]:
        if column is None:
            return [None] * len(self.row_numbers)
        return self.read(self.day, [None if is_dash(cell) else cell for cell in column.cells], name)

    def sums(self, column: Column) -> list[Any]:
        return self.read(self.money, list(map(_plain_sum, column.cells)), column.header[:40] or "Notional")

    def lacks(self, row: int, name: str) -> CellError:
        return CellError(f"row {self.row_numbers[row]} has no {name}. Fill it in or clear the row.")


def refuse_scaled(column: Column) -> None:
    if _SCALED.search(column.header):
        raise CellError(f"{column} is in thousands or millions. Give whole sums, headed Notional.")


def is_dash(cell: Cell) -> bool:
    return isinstance(cell, str) and plain_text(cell).strip(" $€£") in ("-", "--", "—")


def _plain_sum(cell: Cell) -> Cell:
    """Accounts write a dash for nothing, and some put the minus last."""
    if not isinstance(cell, str):
        return cell
    text = plain_text(cell).strip()
    if text.endswith("円"):
        text = text[:-1].replace(",", "")  # yen have no decimals
    return 0.0 if is_dash(cell) else f"-{text[:-1]}" if text.endswith("-") else text


def read_columns(grid: Grid, most: int) -> Table:
    refuse_error(grid[0][0])
    grid, first, headers = _under_headers(_with_spans_split(unpacked(grid)))
    for opening in grid[first : first + 1]:  # a formula under the headers may hold another's refusal
        refuse_error(opening[0])
    roles = list(map(role_of, headers))
    for cell in (cell for row in grid[:first] for cell in row if isinstance(cell, str)):
        if _SCALE.search(cell.lower()) and cell.strip() not in headers:
            raise CellError(
                f"{show(cell)} says that it is in thousands or millions. Give whole sums, without that line."
            )
    if sum(role in ENDS for role in roles) > 1:  # the French échéance is a day, or the sum due on it
        roles = [Role.PAYMENT if h.lower() == "échéance" else role for h, role in zip(headers, roles, strict=True)]
    adjusted = {role for h, role in zip(headers, roles, strict=True) if _ADJUSTED.search(h) and role in _PERIOD_DATES}
    roles = [
        Role.OTHER if r in adjusted and not _ADJUSTED.search(h) else r for h, r in zip(headers, roles, strict=True)
    ]
    dates = [n for n, role in enumerate(roles) if role in (Role.START, *ENDS)]
    balances = [n for n, role in enumerate(roles) if role in BALANCES]
    header = grid[first - 1] if first else None
    rows = [n for n in range(first, len(grid)) if grid[n] != header and _holds_data(grid[n], dates, balances)]
    if first and rows[:1] == [first] and len(rows) > 1 and _holds_units(grid[first]):
        rows.pop(0)
    while rows and _is_note(grid[rows[-1]], dates, balances):
        rows.pop()
    if not rows:
        raise CellError("has a header and no rows under it.")
    if len(rows) > most:
        raise CellError(f"has {len(rows):,} rows, and the limit is {most:,}.")
    columns = [Column(header, roles[p], [grid[n][p] for n in rows]) for p, header in enumerate(headers)]
    above = (each for row in grid[: max(first - 1, 0)] for each in stated_in(row[:_WIDEST]))
    columns += [Column(label, role, [value] * len(rows), is_above=True) for label, role, value in above]
    table = Table(columns, [n + 1 for n in rows])
    # One table writes all its dates one way, and all its sums, so any column may settle that for the rest.
    table.day = DAY.settled_by([cell for c in table.having(Role.START, *ENDS, Role.RESET_DATE) for cell in c.cells])
    table.money = MONEY.settled_by([cell for row in grid[first:] for cell in row[:_WIDEST] if _could_be_sum(cell)])
    return table


def _could_be_sum(cell: Cell) -> bool:
    return isinstance(cell, str) and not looks_like_date(cell)


def _with_spans_split(grid: Grid) -> Grid:
    """A column of periods, each written as two dates, becomes Start and End."""

    def span(cell: Cell) -> list[Cell]:
        parts = _SPAN.split(cell.strip()) if isinstance(cell, str) and 12 < len(cell) < 60 else []
        return parts if len(parts) == 2 and all(map(readings, parts)) else []

    for number, (above, row) in enumerate(pairwise(grid[:DEEPEST_HEADER])):
        if not any(isinstance(cell, str) and role_of(cell) in BALANCES for cell in above[:_WIDEST]):
            continue
        if any(isinstance(cell, str) and role_of(cell) is Role.START for cell in above[:_WIDEST]):
            break
        for p in (p for p, cell in enumerate(row[:_WIDEST]) if span(cell) and is_label(above[p])):
            split: list[Row] = [span(each[p]) or [each[p], None] for each in grid]
            split[number] = ["Start", "End"]
            return [[*each[:p], *dates, *each[p + 1 :]] for each, dates in zip(grid, split, strict=True)]
    return grid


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
                if all(roles & each for each in needed) and not _is_title(row):
                    return transposed(grid) if turned else grid, number + 1, headers
    grid, first, positions = layout(grid, fields.SCHEDULE)
    if first:
        return grid, first, _headers(grid[first - 1], [None] * len(grid[0]))
    names, reset = list(positions), positions.get(fields.RESET_DATE.name)
    return grid, 0, names if reset and any(looks_like_date(row[reset]) for row in grid) else names[:4]


def _is_title(row: Row) -> bool:
    """As in: From, a date, To, a date."""
    return any(isinstance(a, str) and role_of(a) in ENDS and looks_like_date(b) for a, b in pairwise(row[:_WIDEST]))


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


def _holds_units(row: Row) -> bool:
    """A second row of header, with no figure in it."""
    texts = [str(cell) for cell in row if not is_blank(cell)]
    return len(texts) > 1 and not any(re.search(r"\d|^#", text) or _SCALED.search(text) for text in texts)


def _is_total(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_TOTAL.fullmatch(cell.lower().strip()))


def _is_note(row: Row, dates: list[int], balances: list[int]) -> bool:
    """Words where data should be, with no data beside them."""
    if any(looks_like_date(row[n]) for n in dates) or any(is_number(row[n]) for n in balances):
        return False
    first = next(row[n] for n in (*dates, *balances) if not is_blank(row[n]))
    return is_label(first) and (len(first.split()) > 2 or not any(map(str.isdigit, first)))
