"""A loan's schedule, and a table of scenario shifts."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import pairwise
from operator import lt
from typing import Any, NamedTuple

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.kinds import RangeKind
from stirfut_xl.cells.lists import read_each
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.quantities import MONEY, RATE
from stirfut_xl.cells.tickers import parse_ticker
from stirfut_xl.cells.values import Grid, is_blank
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.hedging.loans import Loan, Period, PeriodError, checked_loan
from stirfut_xl.core.markets.contracts import Ticker
from stirfut_xl.core.markets.indices import INDICES
from stirfut_xl.tables.own_tables import own_columns
from stirfut_xl.tables.schedules.reader import BANK_SCHEDULE, MAX_PERIODS, BankSchedule

MAX_SCENARIOS = 10_000
LOAN_HEADERS = ("Start", "End", "Notional", "Index")
_WRITTEN_INDICES = {index.name: index for index in INDICES}


@dataclass(eq=False, repr=False)
class LoanTable(Loan):
    """A loan that knows which row each period came from."""

    rows_by_end: dict[date, int] = field(default_factory=dict)  # the core may move a start, but never an end
    index_with_spread: str = ""

    @contextmanager
    def naming_rows(self) -> Iterator[None]:
        """Within this block, a refusal about a period names its row."""
        try:
            yield
        except PeriodError as error:
            problem = error.problem_with(lambda period: f"row {self.rows_by_end[period.end]}")
            raise InputError(error.argument, problem) from error


class Schedule(RangeKind[LoanTable]):
    def read_quickly(self, value: Any) -> LoanTable | None:
        """A table as STIR_LOAN wrote it: each period starts as the one before ends, and all are on one index."""
        columns = own_columns(value, LOAN_HEADERS)
        if columns is None or len(columns[0]) > MAX_PERIODS or set(map(type, columns[3])) != {str}:
            return None
        starts, ends, sums, indices = columns
        days, index = DAY.read_plain([*starts, *ends]), _WRITTEN_INDICES.get(indices[0])
        if days is None or index is None or len(set(indices)) > 1 or set(map(type, sums)) != {float}:
            return None
        dates = days.tolist()
        firsts, lasts = dates[: len(starts)], dates[len(starts) :]
        is_one_sign = all(0 < each <= MONEY.high for each in sums) or all(MONEY.low <= each < 0 for each in sums)
        if firsts[1:] != lasts[:-1] or not all(map(lt, firsts, lasts)) or not is_one_sign:
            return None
        rows_by_end = {end: row for row, end in enumerate(lasts, 2)}
        return LoanTable(list(map(Period, firsts, lasts, sums)), index, rows_by_end=rows_by_end)

    def read(self, grid: Grid) -> LoanTable:
        return loan_table(BANK_SCHEDULE.read(grid))


def loan_table(given: BankSchedule, start_date: date | None = None, argument: str = "schedule") -> LoanTable:
    periods = given.periods(start_date)
    index, reset, is_average, _ = given.index or (None, None, False, None)
    # By identity, as a row that was pasted twice gives two equal periods.
    row_of = dict(zip(map(id, periods), given.row_numbers, strict=True))
    try:
        loan = checked_loan(periods, index)
        exact = _with_true_ends(loan.periods)
    except PeriodError as error:
        raise InputError(argument, error.problem_with(lambda period: f"row {row_of[id(period)]}")) from error
    rows_by_end = {period.end: row_of[id(read)] for period, read in zip(exact, loan.periods, strict=True)}
    return LoanTable(exact, index, reset, given.terms, is_average, rows_by_end, given.index_with_spread)


def _with_true_ends(ordered: Sequence[Period]) -> Sequence[Period]:
    """Some banks print a period's last day of interest, and not the day on which it ends. Then every gap is a day."""
    gaps = {(other.start - one.end).days: other for one, other in pairwise(ordered)}
    if set(gaps) == {1}:
        return [period._replace(end=period.end + timedelta(1)) for period in ordered]
    if min(gaps, default=0) == 1:
        uneven = f"{{}} starts {max(gaps)} days after the row before ends, and others one day after"
        raise PeriodError("schedule", f"{uneven}. Make each End the day on which its interest stops.", gaps[max(gaps)])
    return ordered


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
