"""Where a board's contracts and headers are."""

import re
from collections import Counter
from typing import NamedTuple

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.kinds import is_label
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.tickers import MONTH_SPELLINGS
from stirfut_xl.cells.values import Cell, Grid, Row, is_blank, transposed
from stirfut_xl.core.errors import show
from stirfut_xl.core.markets.contracts import YEARS, Ticker
from stirfut_xl.tables.boards.names import Month, is_day, name_in
from stirfut_xl.tables.boards.prices import Role, quote_in, role_of, says_prior
from stirfut_xl.tables.delimited import unpacked
from stirfut_xl.tables.records import words_of

_CONTRACT_HEADER = re.compile(
    r"contract|month|mmy|period|expir|deliver|matur|kontrakt|verfall|fällig|monat|échéance|mois|限月"
)


class Layout(NamedTuple):
    grid: Grid
    headers: list[str]
    key: int  # the column that names the contracts
    rows: list[int]  # those that it names
    by_dates: bool
    top: int  # the first row below the header


def find_layout(grid: Grid) -> Layout:
    grid = _with_months_joined(unpacked(grid))
    names = {(r, c): name for r, row in enumerate(grid) for c, cell in enumerate(row) if (name := name_in(cell))}
    # A volume may look like 202703, so numbers count only under a contract's header.
    headed = {c for row in grid[:50] for c, cell in enumerate(row) if _heads_contracts(cell)}
    names = {(r, c): name for (r, c), name in names.items() if isinstance(grid[r][c], str) or c in headed}
    priced = {r for r, row in enumerate(grid) if any(map(quote_in, row))}
    if not priced:
        raise CellError("has no futures quote: 100 less the rate, from 50 to 110. Paste the board with its prices.")
    down = Counter(c for r, c in names if r in priced)
    across = Counter(r for r, _ in names if r not in priced)
    if across and not down and (max(across.values()) > 1 or min(c for _, c in names) > 0):
        turned = transposed(grid[across.most_common(1)[0][0] :])
        if any(name_in(row[0]) and any(map(quote_in, row)) for row in turned):
            return find_layout(turned)
    if down:
        tickers = Counter(c for (r, c), name in names.items() if r in priced and isinstance(name, Ticker))
        key = max(down, key=lambda c: (down[c] + tickers[c], -c))
        rows = [r for r, c in names if c == key]
        _refuse_side_by_side(grid, key, list(names))
    else:
        key, rows = _dated_contracts(grid, headed)
    first = min((r for r in rows if sum(not is_blank(cell) for cell in grid[r]) > 1), default=rows[0])
    top, headers = _headers(grid, first, key)
    _refuse_other_headers(grid, top, key, rows)
    return Layout(grid, headers, key, [r for r in rows if r >= top], not down, top)


def _refuse_side_by_side(grid: Grid, key: int, named: list[tuple[int, int]]) -> None:
    """With two contracts in a row, one could be given the other's price."""
    for row, column in named:
        own, other = name_in(grid[row][key]), name_in(grid[row][column])
        if isinstance(own, Ticker) and isinstance(other, Ticker) and own != other:
            is_same = (own.product, own.month, own.year % 10) == (other.product, other.month, other.year % 10)
            if not is_same and any(map(quote_in, grid[row][max(key, column) :])):
                raise CellError(f"has both {own} and {other} in row {row + 1}. Give each contract a row of its own.")
        elif isinstance(own, Month) and isinstance(other, Month) and own != other:
            left, right = sorted((key, column))
            if any(map(quote_in, grid[row][left:right])) and any(map(quote_in, grid[row][right:])):
                raise CellError(f"has two months, each with a price, in row {row + 1}. Select one board at a time.")


def _refuse_other_headers(grid: Grid, top: int, key: int, rows: list[int]) -> None:
    """A later block may have its prices in other columns."""

    def prices_in(row: Row) -> dict[int, Role]:
        roles = {n: role_of(cell) for n, cell in enumerate(row) if n != key and is_label(cell) and len(cell) < 40}
        return {position: role for position, role in roles.items() if role < Role.UNKNOWN}

    named = set(rows)
    for number in (n - 1 for n in rows if top and n > top + 1 and n - 1 not in named):
        row = grid[number]
        is_header = (_heads_contracts(row[key]) or row[key] == grid[top - 1][key]) and not any(map(quote_in, row))
        if is_header and prices_in(row) not in ({}, prices_in(grid[top - 1])):
            raise CellError(f"has other headers in row {number + 1} than in row {top}. Select one block at a time.")


def _heads_contracts(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) < 40 and bool(_CONTRACT_HEADER.search(cell.lower()))


def _dated_contracts(grid: Grid, headed: set[int]) -> tuple[int, list[int]]:
    for key in sorted(headed):
        if rows := [r for r, row in enumerate(grid) if is_day(row[key]) and not any(map(_heads_contracts, row))]:
            return key, rows
    opening = next(cell for row in grid if any(map(quote_in, row)) for cell in row if not is_blank(cell))
    raise CellError(f"names no contract: its first row of prices starts with {show(opening)}. Write SR3H27 or Mar 27.")


def _with_months_joined(grid: Grid) -> Grid:
    """A Month column with the Year column's value in it, where a board has both."""
    for number, row in enumerate(grid[:50]):
        words = [words_of(cell).removeprefix("contract ") if isinstance(cell, str) else "" for cell in row]
        if "month" in words and "year" in words:
            month, year = words.index("month"), words.index("year")
            below = [[*r[:month], _joined(r[month], r[year]), *r[month + 1 :]] for r in grid[number + 1 :]]
            return [*grid[: number + 1], *below]
    return grid


def _joined(month: Cell, year: Cell) -> Cell:
    name, number = (show(cell).strip('"').lower() for cell in (month, year))
    if not number.isdecimal() or not (name.isdecimal() or name in MONTH_SPELLINGS):
        return month
    return f"{name}/{number if int(number) in YEARS else 2000 + int(number)}"


def _headers(grid: Grid, first: int, key: int) -> tuple[int, list[str]]:
    """The row above the contracts that names most columns, with what the row above that adds."""

    def evidence(number: int) -> tuple[int, int, int]:
        cells = [cell for position, cell in enumerate(grid[number]) if position != key]
        known = sum(is_label(cell) and len(cell) < 40 and role_of(cell) != Role.UNKNOWN for cell in cells)
        return known, sum(is_label(cell) or is_day(cell) for cell in cells), number

    candidates = [number for number in range(max(first - 50, 0), first) if not any(map(quote_in, grid[number]))]
    number = max(candidates, key=evidence, default=None)
    if number is None or not evidence(number)[1]:
        return 0, [""] * len(grid[0])
    headers = list(map(_header, grid[number]))
    return number + 1, _under_groups(headers, grid[number - 1]) if number else headers


def _header(cell: Cell) -> str:
    if isinstance(cell, str):
        return " ".join(cell.split())
    return "" if cell is None else show(DAY.any_reading(cell) if is_day(cell) else cell)


def _under_groups(headers: list[str], above: Row) -> list[str]:
    """A bulletin has two settlements, and says which is the prior day's in the line above, not always in line."""
    groups = [cell for cell in above if not is_blank(cell)]
    settles = [position for position, header in enumerate(headers) if role_of(header) == Role.SETTLE]
    if len(settles) == 2 and headers[settles[0]] == headers[settles[1]] and sum(map(says_prior, groups)) == 1:
        is_first = says_prior(groups[0]) and len(groups) > 1 and not says_prior(above[settles[1]])
        if says_prior(above[settles[0]]) and not is_blank(above[settles[1]]):
            is_first = True
        if is_first or says_prior(groups[-1]) or says_prior(above[settles[1]]):
            prior = settles[not is_first]
            return [f"Prior {header}" if position == prior else header for position, header in enumerate(headers)]
    adds = [(says_prior(cell) and len(cell) < 20) or (is_day(cell) and len(settles) > 1) for cell in above]
    return [
        f"{_header(cell)} {header}" if add else header for cell, header, add in zip(above, headers, adds, strict=True)
    ]
