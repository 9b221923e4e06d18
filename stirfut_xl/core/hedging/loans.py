"""A floating loan as its interest periods. A negative notional is a deposit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from math import copysign
from typing import Literal, NamedTuple, TypeAlias

from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets.indices import Index
from stirfut_xl.core.markets.schedules import period_ends

Reset: TypeAlias = Literal["advance", "arrears"]


class Period(NamedTuple):
    start: date
    end: date
    notional: float

    @property
    def days(self) -> int:
        """Calendar days, counting the start and not the end."""
        return (self.end - self.start).days

    def interest(self, rate: float, basis: int) -> float:
        """Simple interest in money, at a decimal rate: notional × rate × days/basis."""
        return self.notional * rate * self.days / basis


class PeriodError(InputError):
    """A refusal about some periods of a loan. `wording` has a pair of braces for each of `periods`."""

    def __init__(self, argument: str, wording: str, *periods: Period) -> None:
        self._wording = wording
        self.periods = periods
        super().__init__(argument, self.problem_with(lambda period: f"the period {period.start} to {period.end}"))

    def problem_with(self, name: Callable[[Period], str]) -> str:
        """The problem, with each period called by the `name` that the caller has for it."""
        return self._wording.format(*map(name, self.periods))


@dataclass(eq=False, repr=False)
class Loan:
    periods: Sequence[Period]
    index: Index | None

    def require_index(self, index: Index, argument: str, owner: object) -> None:
        """Refuse `argument` if its `owner` is on another index than the loan."""
        if self.index not in (None, index):
            raise InputError(
                argument,
                f"{owner} is on {index}, and the loan on {self.index}. Change the loan's index, or the contracts.",
            )

    def open_periods(self, as_of: date, reset: Reset) -> list[Period]:
        """Those that start on or after `as_of`; in arrears, also the days left of the one that is running."""
        periods = [
            period._replace(start=max(period.start, as_of))
            for period in self.periods
            if period.start >= as_of or (reset == "arrears" and period.end > as_of)
        ]
        if not periods:
            last = self.periods[-1]
            raise InputError(
                "schedule", f"has no rate left to fix at {as_of}. Its last period is {last.start} to {last.end}."
            )
        return periods


def is_fixed(period: Period, as_of: date, reset: Reset) -> bool:
    """A rate set in advance is known by the period's first day."""
    return reset == "advance" and period.start <= as_of


def checked_loan(periods: Sequence[Period], index: Index | None) -> Loan:
    """The periods in date order. Each must end after it starts, none may overlap, and all must have one sign."""
    for period in periods:
        if period.end <= period.start:
            raise PeriodError("schedule", f"{{}} ends on {period.end}, not after its start, {period.start}.", period)
    ordered = sorted(periods, key=lambda period: period.start)
    for one, other in pairwise(ordered):
        if other.start < one.end:
            overlap = f"{{}} starts on {other.start}, before {{}} ends on {one.end}"
            raise PeriodError("schedule", f"{overlap}. Periods must not overlap.", other, one)
    lent, borrowed = min(periods, key=lambda p: p.notional), max(periods, key=lambda p: p.notional)
    if lent.notional < 0 < borrowed.notional:
        raise PeriodError("schedule", "{} is a deposit and {} a loan. Hedge each alone.", lent, borrowed)
    return Loan(ordered, index)


def regular_loan(start: date, maturity: date, notional: float, months: int, repayment: float, index: Index) -> Loan:
    """A loan with periods of `months`, modified following, of which `repayment` is paid off after each period."""
    first, last = map(index.calendar.modified_following, (start, maturity))
    if last <= first:
        raise InputError("maturity", f"{maturity} must be after start_date, {start}.")
    if notional == 0:
        raise InputError("notional", "is 0. Enter the sum borrowed, or a negative sum for a deposit.")
    if repayment < 0 < notional:
        raise InputError("repayment", f"{repayment:,.2f} is negative. Enter the sum paid off each period.")
    dates = [first, *period_ends(start, maturity, months, index.calendar)[:-1], last]
    count = len(dates) - 1
    if abs(repayment) * (count - 1) >= abs(notional):
        most = f"Equal repayments would be {abs(notional) / count:,.2f}."
        raise InputError(
            "repayment", f"{abs(repayment):,.2f} pays it all off before the last of {count} periods. {most}"
        )
    step = copysign(repayment, notional)
    return Loan([Period(a, b, notional - n * step) for n, (a, b) in enumerate(pairwise(dates))], index)
