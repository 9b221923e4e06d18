"""A floating loan as its interest periods. A negative notional is a deposit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property
from itertools import groupby, pairwise
from math import copysign
from statistics import multimode
from typing import NamedTuple, Self, TypeAlias

from stirfut_xl.core.errors import InputError
from stirfut_xl.core.hedging.terms import PLAIN, Reset, Terms
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.fixings import Fixings
from stirfut_xl.core.markets.indices import Index
from stirfut_xl.core.markets.schedules import period_ends

_DAYS_A_MONTH = 365.25 / 12
_ROLL_SLACK = 0.2  # months, by which holidays and February can change a period's length
_PUBLISHED_TENORS = (1, 3, 6, 12)
_USUAL_FIXING_DAYS = 2
_LONG_WEEKEND = timedelta(4)  # a period that starts on a closed day may be fixed after it


class Period(NamedTuple):
    start: date
    end: date
    notional: float
    reset_date: date | None = None  # periods that share one are a single interest period
    tenor_months: int | None = None  # of a rate set in advance, where the schedule names it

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


class InterestPeriod(NamedTuple):
    """One fixing in advance, or one run of compounding in arrears. Its notional may change from row to row."""

    rows: Sequence[Period]
    fixing_day: date  # in advance

    @property
    def start(self) -> date:
        """The first day of interest."""
        return self.rows[0].start

    @property
    def end(self) -> date:
        """The day on which interest stops."""
        return self.rows[-1].end

    @property
    def months(self) -> float:
        """Its length, in months of the usual length."""
        return (self.end - self.start).days / _DAYS_A_MONTH


# The published series on which a period is billed.
FixingsFor: TypeAlias = Callable[[InterestPeriod], Fixings]


@dataclass(eq=False, repr=False)
class Loan:
    periods: Sequence[Period]
    index: Index | None
    reset: Reset | None = None  # until `agreed`, only if the index names it
    terms: Terms = PLAIN  # until `agreed`, only those that the schedule states
    is_on_average: bool = False  # set in advance on an average of past fixings, and not on a term rate

    def agreed(self, reset: Reset, terms: Terms, index: Index | None) -> Self:
        """The loan with its way of resetting and its terms. `index` serves if it names none."""
        terms = terms.completed_by(self.terms)
        if reset != "advance" and (terms.fixing_days or 0) > _USUAL_FIXING_DAYS and not terms.lookback:
            raise InputError("terms", "Fixing days apply in advance, and reset is not advance. Give them as Lookback.")
        in_arrears = {"Lookback": terms.lookback, "Lockout": terms.lockout}
        for item in (item for item, days in in_arrears.items() if days and reset == "advance"):
            raise InputError("terms", f"{item} applies in arrears, and reset is advance. Fix one of them.")
        for period in self.periods if reset == "advance" else ():
            if period.reset_date and period.reset_date >= period.end:
                raise PeriodError("schedule", "{} resets at or after its end, so it is not set in advance.", period)
            if period.reset_date and period.reset_date > period.start + _LONG_WEEKEND:
                problem = f"{{}} resets on {period.reset_date}, after its start, so it is not set in advance."
                raise PeriodError("schedule", f"{problem} Check reset, or start a row on that day.", period)
        return replace(self, index=self.index or index, reset=reset, terms=terms)

    def interest_periods(self) -> list[InterestPeriod]:
        """In advance, a reset date is the fixing itself; without one, the fixing days count back from the start."""
        found = []
        for _, sharing in groupby(self.periods, lambda period: period.reset_date or period):
            rows = list(sharing)
            start, days = rows[0].start, self.terms.fixing_days if self.reset == "advance" else 0
            counted = self.index.calendar.shift(start, -days) if days and self.index else start
            found.append(InterestPeriod(rows, rows[0].reset_date or counted))
        return found

    def tenors_of(self, period: InterestPeriod) -> list[int]:
        """In months, the term rates that may serve a period set in advance, the best first.

        That is the tenor which the schedule names, or else the period's own. A stub may take the loan's usual one.
        """
        if stated := period.rows[0].tenor_months:
            return [stated]
        own = max(round(period.months), 1)
        is_published = own in _PUBLISHED_TENORS and abs(period.months - own) <= _ROLL_SLACK
        if period.start > self.periods[0].start and period.end < self.periods[-1].end and is_published:
            return [own]
        if not is_published:
            return [self._usual_tenor]
        return [own] if own >= self._usual_tenor else [own, self._usual_tenor]

    @cached_property
    def _usual_tenor(self) -> int:
        return max(multimode(max(round(period.months), 1) for period in self.interest_periods()))

    def require_index(self, index: Index, argument: str, owner: object) -> None:
        """Refuse `argument` if its `owner` is on another index than the loan."""
        if self.index not in (None, index):
            raise InputError(
                argument,
                f"{owner} is on {index}, and the loan on {self.index}. Change the loan's index, or the contracts.",
            )

    def open_interest_periods(self, as_of: date) -> list[InterestPeriod]:
        """In advance, those that are fixed on or after `as_of`. In arrears, all the days from `as_of`."""
        periods = self.interest_periods()
        if self.reset == "advance":
            periods = [period for period in periods if min(period.fixing_day, period.start) >= as_of]
        else:
            if self.index and any(period.start <= as_of < period.end for period in periods):
                require_overnight(self.index)
            periods = [period._replace(rows=_from(as_of, period.rows)) for period in periods if period.end > as_of]
        if not periods:
            last = self.periods[-1]
            problem = f"has no rate left to fix at {as_of}. Its last period is {last.start} to {last.end}."
            raise NothingOpenError("schedule", problem)
        return periods


class NothingOpenError(InputError):
    """Every rate of the loan is already known."""


def _from(day: date, rows: Sequence[Period]) -> list[Period]:
    return [row._replace(start=max(row.start, day)) for row in rows if row.end > day]


def require_overnight(index: Index) -> None:
    """Only an overnight rate can be set in arrears."""
    if not index.overnight:
        raise InputError("reset", f'{index} is set in advance, and does not accrue by the day. Enter "advance".')


def require_curve_reaches(curve: Curve, period: Period) -> None:
    """A curve is not extended to price a period."""
    if period.end > curve.end:
        problem = f"stops at {curve.end}, and {{}} of the schedule runs to {period.end}."
        raise PeriodError("curve", f"{problem} Add later contracts to the strip.", period)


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
        if one.reset_date and one.reset_date == other.reset_date and other.start > one.end:
            raise PeriodError("schedule", "{} and {} share a reset date, but have days between them.", one, other)
    lent, borrowed = min(periods, key=lambda p: p.notional), max(periods, key=lambda p: p.notional)
    if lent.notional < 0 < borrowed.notional:
        raise PeriodError("schedule", "{} is a deposit and {} a loan. Hedge each alone.", lent, borrowed)
    return Loan(ordered, index)


def regular_loan(
    start: date,
    maturity: date,
    notional: float,
    months: int,
    repayment: float,
    index: Index,
    end_of_month: bool = False,
) -> Loan:
    """A loan with periods of `months`, modified following, of which `repayment` is paid off after each period."""
    first, last = map(index.calendar.modified_following, (start, maturity))
    if last <= first:
        raise InputError("maturity", f"{maturity} must be after start_date, {start}.")
    if notional == 0:
        raise InputError("notional", "is 0. Enter the sum borrowed, or a negative sum for a deposit.")
    if repayment < 0 < notional:
        raise InputError("repayment", f"{repayment:,.2f} is negative. Enter the sum paid off each period.")
    dates = [first, *period_ends(start, maturity, months, index.calendar, end_of_month)[:-1], last]
    count = len(dates) - 1
    if abs(repayment) * (count - 1) >= abs(notional):
        most = f"Equal repayments would be {abs(notional) / count:,.2f}."
        raise InputError(
            "repayment", f"{abs(repayment):,.2f} pays it all off before the last of {count} periods. {most}"
        )
    step = copysign(repayment, notional)
    return Loan([Period(a, b, notional - n * step) for n, (a, b) in enumerate(pairwise(dates))], index)
