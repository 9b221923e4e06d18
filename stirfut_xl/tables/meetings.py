"""Decision days as a list or as a bank's whole calendar, the moves typed beside them, and their path as a table."""

import re
from datetime import date
from itertools import zip_longest
from math import exp
from typing import Any

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.kinds import RangeKind, Text, is_label
from stirfut_xl.cells.lists import Listed, PairedList
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import Number
from stirfut_xl.cells.quantities import IN_BASIS_POINTS, IN_PERCENT
from stirfut_xl.cells.results import Rows
from stirfut_xl.cells.values import Grid, as_grid, is_blank, refuse_error, transposed, used_part
from stirfut_xl.core.errors import InputError, show
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.path_curve import Stretch
from stirfut_xl.tables.curves import STRIP_HEADERS, TODAY
from stirfut_xl.tables.records import Field, plain_title, read_records

_MOST = 1000
_DECISION = Field(
    "Decision day",
    DAY,
    ["(decision|announcement)( day| date)?s?", "end( date)?", "meetings?( dates?)?|dates?|datum|fecha|data"],
    rivals="decision (day|date)|announce",
)
_TYPE = Field("Type", Text(), ["(meeting )?(type|kind)"], required=False)
_AFTER_DECISION = re.compile(r"effect|maintenance|wirksam", re.IGNORECASE)
_NO_DECISION = re.compile(r"notation|non.?monetary|cancel|strategy", re.IGNORECASE)


class DecisionDays(RangeKind[Listed[date]]):
    """A list, or a table with a header. A row whose type shows that it sets no rate reads as a blank."""

    def read(self, grid: Grid) -> Listed[date]:
        if len(grid) == 1 or sum(not all(map(is_blank, column)) for column in transposed(grid)) == 1:
            listed = PairedList(DAY, _MOST).read(grid)
            if _AFTER_DECISION.search(str(listed.heading)):
                raise CellError(f"is headed {show(listed.heading)}. Give the days of the decisions, which come before.")
            return listed
        refuse_error(grid[0][0])
        titles = [plain_title(cell) for cell in grid[0] if is_label(cell)]
        if not any(re.fullmatch(spelling, title) for spelling in _DECISION.spellings for title in titles):
            shape = f"has {len(grid)} rows and {len(grid[0])} columns"
            raise CellError(f"{shape}. Select one row or one column, or head the right column {_DECISION.name}.")
        records = read_records(grid, (_DECISION, _TYPE), _MOST)
        days: list[date | None] = [None] * (records.row_numbers[-1] - 1)
        for number, day, kind in zip(records.row_numbers, *records.columns.values(), strict=True):
            days[number - 2] = None if _NO_DECISION.search(kind or "") else day
        if not any(days):
            raise CellError("has no meeting that sets a rate. List the decision days.")
        return Listed(days, DAY, _DECISION.name)


class Moves(PairedList[float]):
    """A list that may be blank throughout."""

    def read_quickly(self, value: Any) -> Listed[float] | None:
        return super().read_quickly(value) if used_part(as_grid(value)) else Listed([], self.kind)


def _move_advice(value: float) -> str:
    in_bp = value if abs(value) >= 5 else 100 * value
    return f"would be a move of {100 * value:.6g}%. For {in_bp:.6g} bp enter {in_bp / 100:.6g}% or {in_bp / 1e4:.6g}."


DECISION_DAYS = DecisionDays()
MOVES = Moves(Number(-0.02, 0.02, _move_advice, units=True, slips=(IN_PERCENT, IN_BASIS_POINTS)), _MOST)


def days_of(meeting_dates: Listed[date]) -> list[date]:
    return [day for day in meeting_dates.values if day]


def moves_by_day(meeting_dates: Listed[date], moves: Listed[float]) -> dict[date, float]:
    """Each decision day with the move beside it, where a blank is no move."""
    for headed, bare in ((meeting_dates, moves), (moves, meeting_dates)):
        if headed.heading is not None and bare.heading is None and bare.values[:1] == [None]:
            raise InputError("moves", "may be a row out from meeting_dates. Select both with a header, or neither.")
    paired: dict[date, float] = {}
    first_row = 1 + (moves.heading is not None)
    for row, (day, move) in enumerate(zip_longest(meeting_dates.values, moves.values), first_row):
        if day in paired:
            raise InputError("meeting_dates", f"{day} is listed twice. Keep one.")
        if day:
            paired[day] = move or 0.0
        elif move:
            raise InputError("meeting_dates", f"row {row} has no decision day beside {show(move)} in moves. Add it.")
    return paired


def path_table(curve: Curve, path: list[Stretch]) -> Rows:
    """In a strip's columns, so that it fits wherever one does. The index stands where a ticker would."""
    today = curve.as_of
    rows: list[list[Any]] = [list(STRIP_HEADERS), [TODAY, today, today, "", "", "", "", 1.0, "", ""]]
    for (start, end, rate, decision), log in zip(path, curve.log_factors[1:], strict=True):
        status = f"after {decision}" if decision else "current"
        zero_rate = -365 * log / (end - today).days
        rows.append([str(curve.index), start, end, "", "", "", rate, exp(log), zero_rate, status])
    return rows
