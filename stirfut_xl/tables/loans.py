"""A loan's schedule, and a table of scenario shifts."""

from typing import NamedTuple

from stirfut_xl.cells.kinds import RangeKind
from stirfut_xl.cells.lists import read_each
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import RATE
from stirfut_xl.cells.tickers import parse_ticker
from stirfut_xl.cells.values import Grid, is_blank
from stirfut_xl.core.hedging.loans import Loan, Period, checked_loan
from stirfut_xl.core.markets.contracts import Ticker
from stirfut_xl.tables import fields
from stirfut_xl.tables.records import read_records

MAX_PERIODS = 2400
MAX_SCENARIOS = 10_000


class Schedule(RangeKind[Loan]):
    def read(self, grid: Grid) -> Loan:
        records = read_records(grid, [fields.START, fields.END, fields.NOTIONAL, fields.LOAN_INDEX], MAX_PERIODS)
        starts, ends, notionals, indices = records.columns.values()
        named = {index: row for index, row in zip(indices, records.row_numbers, strict=True) if index}
        if len(named) > 1:
            both = " and ".join(f"row {row} on {index}" for index, row in list(named.items())[:2])
            raise CellError(f"has {both}. Give a schedule on one index.")
        periods = [Period(*terms) for terms in zip(starts, ends, notionals, records.row_numbers, strict=True)]
        return checked_loan(periods, next(iter(named), None))


class Scenarios(NamedTuple):
    shifts: dict[int, list[float]]  # by the row's number
    tickers: list[Ticker]  # where the header names the columns


class Shifts(RangeKind[Scenarios]):
    def read(self, grid: Grid) -> Scenarios:
        if len(grid) > MAX_SCENARIOS + 1:
            raise CellError(f"has {len(grid):,} rows, and the limit is {MAX_SCENARIOS:,}.")
        has_header = len(grid) > 1 and all(is_blank(cell) or RATE.is_heading(cell) for cell in grid[0])
        scenarios = {}
        for number, row in enumerate(grid[has_header:], 1 + has_header):
            shifts = [read_each(RATE, [cell], number)[0] for cell in row]
            given = [shift for shift in shifts if shift is not None]
            if None in shifts[: len(given)]:
                raise CellError(f"row {number} has a blank before its last shift. Enter 0 for no change.")
            if given:
                scenarios[number] = given
        named = [parse_ticker(str(cell)) for cell in grid[0]] if has_header else []
        return Scenarios(scenarios, [ticker for ticker in named if ticker])


SCHEDULE, SHIFTS = Schedule(), Shifts()
