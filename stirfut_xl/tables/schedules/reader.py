"""A schedule as it was read, which may still lack its first day."""

from dataclasses import dataclass
from datetime import date

from stirfut_xl.cells.kinds import RangeKind
from stirfut_xl.cells.loan_index import LoanIndex
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import is_number, read_number
from stirfut_xl.cells.values import Grid
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.hedging.loans import Period
from stirfut_xl.tables.schedules import rate_terms
from stirfut_xl.tables.schedules.columns import read_columns
from stirfut_xl.tables.schedules.headers import Role
from stirfut_xl.tables.schedules.notionals import notionals
from stirfut_xl.tables.schedules.periods import dated

MAX_PERIODS = 2400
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

    def periods(self, start_date: date | None = None) -> list[Period]:
        first = self.starts[0] or self._checked(start_date)
        starts = [start or first for start in self.starts]
        return list(map(Period, starts, self.ends, self.notionals, self.reset_dates))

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
        sums = notionals(rows)
        index, resets = rate_terms.index_of(rows), rate_terms.reset_dates(rows)
        rate_terms.refuse_other_tenor(rows, resets)
        rate_terms.refuse_other_terms(rows, index)
        days = (read_number(c.cells[0]) for c in rows.table.having(Role.DAYS) if is_number(c.cells[0]))
        return BankSchedule(rows.starts, rows.ends, sums, resets, index, rows.table.row_numbers, next(days, None))


BANK_SCHEDULE = BankScheduleKind()
