"""Finding the dated rows in a table as a publisher wrote it: under titles, above notes, down or across."""

import re
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from typing import Any, TypeVar

import numpy as np

from stirfut_xl.cells.dates import DAY, date_system, looks_like_date
from stirfut_xl.cells.kinds import RangeKind, is_label
from stirfut_xl.cells.lists import read_each
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import is_number, read_number
from stirfut_xl.cells.values import Cell, Grid, Row, error_text, is_blank, is_missing, refuse_error, transposed
from stirfut_xl.core.arrays import Ordinals, to_ordinals
from stirfut_xl.tables.delimited import unpacked

T = TypeVar("T")

_SAMPLE = 40
_NOT_THE_RATES_DAY = re.compile(r"publi|release|updated|download|realtime|maturity", re.IGNORECASE)
_THE_RATES_DAY = re.compile(r"effective|observ|(rate|fixing|reference|value|trade).?da|from|start", re.IGNORECASE)
_LONGEST_LAG = 4  # days
_STARTS_AS_A_DATE = re.compile(r"\W*\d{1,4}[-/. ]\w{1,9}[-/. ]\d{2,4}\W+\d")
_SUMMARY = re.compile(
    r"\W*(date|total|sum|average|avg|mean|median|min|max|high|low|count|rows|std|note|source|durchschnitt|mittel|moyenne)",
    re.IGNORECASE,
)
_CACHED = 4
_HIGHEST_SERIAL = 100_000


@dataclass(eq=False, repr=False)
class History:
    """The rows that have a date, in the order given. Their other cells are not yet read."""

    days: Ordinals
    rows: Grid
    row_numbers: Sequence[int]
    date_column: int
    heading: Grid  # every row above the first date
    undated: Sequence[tuple[int, Row]]  # rows among or below them that have no date
    _derived: dict[Hashable, Any] = field(default_factory=dict)

    @property
    def other_columns(self) -> list[int]:
        """The position of every column but the dates'."""
        return [position for position in range(len(self.rows[0])) if position != self.date_column]

    @property
    def date_header(self) -> str:
        return "".join(self.titles(self.date_column)[:1])

    def column(self, position: int) -> list[Cell]:
        for number, row in self.undated:
            has_value = is_number(row[position]) or (error_text(row[position]) and not is_missing(row[position]))
            # A line that was not split holds its value in the date's own cell.
            if has_value or _STARTS_AS_A_DATE.match(str(row[self.date_column])):
                read_each(DAY, [row[self.date_column]], number)
                raise CellError(f"row {number} has a value and no date. Give it one, or clear the row.")
        return [row[position] for row in self.rows]

    def only(self, kept: list[int]) -> "History":
        """Some of the rows, by their places among the dated ones."""
        rows, numbers = [self.rows[n] for n in kept], [self.row_numbers[n] for n in kept]
        return History(self.days[kept], rows, numbers, self.date_column, self.heading, self.undated)

    def titles(self, position: int) -> list[str]:
        """A column's headers, the nearest first. A line of prose above the table is not one."""
        lines = [row for row in reversed(self.heading) if not all(map(is_blank, row))]
        block = lines[:1]
        for row in lines[1:]:
            if is_blank(row[position]) or str(row[0]).rstrip().endswith(":") or sum(not is_blank(c) for c in row) < 2:
                break
            block.append(row)
        return [_text(row[position]) for row in block if not is_blank(row[position])]

    @property
    def heading_text(self) -> str:
        return " | ".join(_text(cell) for row in self.heading for cell in row if not is_blank(cell))

    def derived(self, key: Hashable, work: Callable[[], T]) -> T:
        if key not in self._derived:
            self._derived[key] = work()
        found: T = self._derived[key]
        return found


class HistoryKind(RangeKind[History]):
    """Many cells read one range, so the last few are kept. They are matched by content, and so cannot go stale."""

    def __init__(self) -> None:
        self._recent: list[tuple[int, Grid, History]] = []

    def read_quickly(self, value: Any) -> History | None:
        with suppress(ValueError):  # an array among the cells has no plain equality
            for system, known, history in self._recent if type(value) is list else ():
                # A header may equal one that names another series: see RateHeader.
                if system == date_system() and known == value and repr(known[0]) == repr(value[0]):
                    return history
        return None

    def read(self, grid: Grid) -> History:
        if known := self.read_quickly(grid):
            return known
        copy = [row[:] for row in grid]
        history = _find_history(copy)
        self._recent = [(date_system(), copy, history), *self._recent[: _CACHED - 1]]
        return history


def _find_history(grid: Grid) -> History:
    refuse_error(None if is_missing(grid[0][0]) else grid[0][0])
    grid = unpacked(grid)
    down, across = _date_counts(grid), [_date_count(row) for row in grid[:_SAMPLE]]
    is_written_down = max(down) > 1 and _has_written_dates(grid, down.index(max(down)))
    if max(across) > max(down) and (not is_written_down or _are_written_dates(grid[across.index(max(across))])):
        grid = transposed(grid)
        down = _date_counts(grid)
    candidates = [position for position, count in enumerate(down) if 2 * count > max(down)]
    if not candidates or len(grid[0]) < 2:
        raise CellError("needs a column of dates and one of rates. Select both, or the whole download.")
    # A volume such as 57,200 could be a serial number too.
    written = [position for position in candidates if _has_written_dates(grid, position)]
    candidates = written or sorted(candidates, key=lambda position: _usual_step(grid, position))
    histories = (_dated_by(grid, position) for position in candidates)
    first = next(histories)
    if _NOT_THE_RATES_DAY.search(first.date_header):
        return next(histories, first)
    return next(filter(None, (_if_earlier(first, grid, position) for position in candidates[1:])), first)


def _if_earlier(first: History, grid: Grid, position: int) -> History | None:
    """A rate is published, and paid, after its own day. So a column that is headed as that day must come earlier."""
    if _THE_RATES_DAY.search("".join(first.titles(position)[:1])):
        with suppress(CellError):
            other = _dated_by(grid, position)
            _, own, others = np.intersect1d(first.row_numbers, other.row_numbers, return_indices=True)
            if own.size and 1 <= np.median(first.days[own] - other.days[others]) <= _LONGEST_LAG:
                return other
    return None


def _has_written_dates(grid: Grid, position: int) -> bool:
    return _are_written_dates([row[position] for row in [*grid[:_SAMPLE], *grid[-_SAMPLE:]]])


def _are_written_dates(cells: Row) -> bool:
    """Whether most of the dates among them are more than bare serial numbers."""
    dates = [cell for cell in cells[: 2 * _SAMPLE] if not is_blank(cell) and looks_like_date(cell)]
    return 2 * sum(is_number(cell) and read_number(cell) < _HIGHEST_SERIAL for cell in dates) < len(dates)


def _usual_step(grid: Grid, position: int) -> float:
    """Dates move by a day or so from row to row, and volumes by more."""
    serials = [read_number(row[position]) for row in grid[: 2 * _SAMPLE] if is_number(row[position])]
    return float(np.median(np.abs(np.diff(serials)))) if len(serials) > 1 else 0


def _date_counts(grid: Grid) -> list[int]:
    sample = [*grid[:_SAMPLE], *grid[_SAMPLE :: max(len(grid) // _SAMPLE, 1)]]
    return [_date_count([row[position] for row in sample], 2 * _SAMPLE) for position in range(min(len(grid[0]), 30))]


def _date_count(cells: Row, most: int = _SAMPLE) -> int:
    # Twice the same day is one, as a row may give its date in two spellings.
    found = (cell for cell in cells[:most] if not is_blank(cell) and looks_like_date(cell))
    return len({DAY.any_reading(cell) for cell in found})


def _dated_by(grid: Grid, position: int) -> History:
    cells = [row[position] for row in grid]
    is_dated = [isinstance(cell, date) or looks_like_date(cell) for cell in cells]
    first = _first_data_row(grid, is_dated, position)
    dated = [n for n in range(first, len(grid)) if is_dated[n]]
    # A mistyped date must not pass for a title or a note, even on the first or last rows.
    while first and _holds_a_rate(grid[first - 1], position):
        first -= 1
    others = (n for n in range(first, len(grid)) if not is_dated[n])
    undated = [(n + 1, grid[n]) for n in others if not _is_summary(grid[n][0] if is_blank(cells[n]) else cells[n])]
    days = DAY.read_plain(date_cells := [cells[n] for n in dated])
    if days is None:
        kind = DAY.settled_by(date_cells)
        ordinals = np.array([_read_day(kind, cells[n], n + 1).toordinal() for n in dated])
    else:
        ordinals = to_ordinals(days)
    return History(ordinals, [grid[n] for n in dated], [n + 1 for n in dated], position, grid[:first], undated)


def _first_data_row(grid: Grid, is_dated: list[bool], position: int) -> int:
    """A date among the titles, such as the day of the download, has no number beside it."""
    for number, row in enumerate(grid):
        if is_dated[number] and any(is_number(cell) for column, cell in enumerate(row) if column != position):
            while number and is_dated[number - 1]:
                number -= 1
            return number
    return is_dated.index(True)


def _holds_a_rate(row: Row, date_column: int) -> bool:
    """Whole numbers may be tenors in a header, and a number after a colon belongs to a title."""
    if _is_summary(row[date_column]) or str(row[date_column]).rstrip().endswith(":"):
        return False
    return any(is_number(cell) and read_number(cell) % 1 for cell in row)


def _is_summary(cell: Cell) -> bool:
    return is_label(cell) and bool(_SUMMARY.match(cell))


def _read_day(kind: Any, cell: Cell, number: int) -> date:
    try:
        day: date = kind.convert(cell)
    except CellError as error:
        raise CellError(f"{error} (row {number})") from None
    return day


def _text(cell: Cell) -> str:
    return " ".join((f"{cell:g}" if isinstance(cell, float) else str(cell)).split())


HISTORY = HistoryKind()
