"""A schedule as it was read, which may still lack its first day."""

import re
from dataclasses import dataclass
from datetime import date, timedelta

from stirfut_xl.cells.kinds import RangeKind
from stirfut_xl.cells.loan_index import LoanIndex
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import is_number, read_number
from stirfut_xl.cells.values import Grid
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.hedging.loans import Period
from stirfut_xl.core.hedging.terms import Terms
from stirfut_xl.tables.schedules import rate_terms
from stirfut_xl.tables.schedules.columns import read_columns
from stirfut_xl.tables.schedules.headers import Role
from stirfut_xl.tables.schedules.notionals import notionals
from stirfut_xl.tables.schedules.periods import Dated, dated
from stirfut_xl.tables.schedules.stated_terms import stated_terms

MAX_PERIODS = 2400
_ADDS_A_FIGURE = re.compile(r"(\+|\bplus\b)\D*\d")
_DAY_COUNT_SLACK = 3  # days by which 30/360 can differ from the calendar


@dataclass(eq=False, repr=False)
class BankSchedule:
    starts: list[date | None]
    ends: list[date]
    notionals: list[float]
    reset_dates: list[date | None]
    index: LoanIndex | None
    row_numbers: list[int]
    first_days: float | None  # the first period's length, where the table gives it
    tenors: list[int | None]  # in months
    terms: Terms
    index_with_spread: str  # as written, where the index adds a figure: SOFR + 1.5%

    def index_names(self) -> list[str]:
        """Each row's, with its tenor."""
        return [str(self.index.for_tenor(months)) if self.index else "" for months in self.tenors]

    def periods(self, start_date: date | None = None) -> list[Period]:
        first = self.starts[0] or self._checked(start_date)
        starts = [start or first for start in self.starts]
        return list(map(Period, starts, self.ends, self.notionals, self.reset_dates, self.tenors))

    def _checked(self, start_date: date | None) -> date:
        """A start that belongs to another loan must not pass for this one's."""
        if start_date is None:
            problem = f"row {self.row_numbers[0]} has no Start: its date ends the first period, and none begins it"
            raise CellError(f"{problem}. Add a Start column, or use STIR_SCHEDULE(table, start_date).")
        days, payment = (self.ends[0] - start_date).days, f"the schedule's first payment, on {self.ends[0]}"
        fix = "Enter the day on which that period starts"
        if days <= 0:
            raise InputError("start_date", f"{start_date} is not before {payment}. {fix}.")
        longest = max(((end - s).days for s, end in zip(self.starts, self.ends, strict=True) if s), default=days)
        if self.first_days and abs(days - self.first_days) > _DAY_COUNT_SLACK:
            raise InputError(
                "start_date", f"{start_date} is {days} days before {payment}, which is for {self.first_days:g}. {fix}."
            )
        if days > 2 * longest + _DAY_COUNT_SLACK and not self.first_days:
            problem = f"{start_date} is {days} days before {payment}, and no other period is over {longest}"
            raise InputError("start_date", f"{problem}. {fix}, or give it as the first Start.")
        return start_date


class BankScheduleKind(RangeKind[BankSchedule]):
    def read(self, grid: Grid) -> BankSchedule:
        rows = dated(read_columns(grid, MAX_PERIODS))
        sums, naming = notionals(rows), rate_terms.naming_columns(rows)
        index, resets = rate_terms.index_of(rows, naming), rate_terms.reset_dates(rows)
        rate_terms.refuse_other_tenor(rows, naming, resets)
        rate_terms.refuse_other_terms(rows, index)
        days = (read_number(c.cells[0]) for c in rows.table.having(Role.DAYS) if is_number(c.cells[0]))
        first_days = next(days, None)
        return BankSchedule(
            starts=rows.starts,
            ends=[rows.ends[0] + timedelta(1)] if _ends_a_day_later(rows, first_days) else rows.ends,
            notionals=sums,
            reset_dates=resets,
            index=index,
            row_numbers=rows.table.row_numbers,
            first_days=first_days,
            tenors=rate_terms.tenors_named(rows, naming),
            terms=stated_terms(rows.table.having(Role.TERM), naming, index),
            index_with_spread=next(filter(_ADDS_A_FIGURE.search, (str(column.cells[0]) for column in naming)), ""),
        )


def _ends_a_day_later(rows: Dated, days: float | None) -> bool:
    """A single period has no gap to show that its End is its last day of interest. Its header or its Days may."""
    start, end = rows.starts[0], rows.ends[0]
    if len(rows.ends) > 1 or start is None:
        return False
    if days is None:
        return any(re.search(r"\bin[ck]l|einschl", column.header.lower()) for column in rows.table.having(Role.END))
    by_30_360 = 360 * (end.year - start.year) + 30 * (end.month - start.month) + min(end.day, 30) - min(start.day, 30)
    return days == (end - start).days + 1 != by_30_360


BANK_SCHEDULE = BankScheduleKind()
