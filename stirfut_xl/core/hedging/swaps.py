"""A swap on a loan's schedule, for the payer of fixed. One curve both projects and discounts."""

import itertools
from datetime import date
from typing import NamedTuple

import numpy as np

from stirfut_xl.core.arrays import Array, Ordinals
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.hedging.accrual import NO_SHOCK, fixing_on, rates_in_arrears
from stirfut_xl.core.hedging.loans import FixingsFor, InterestPeriod, Loan, Period, require_curve_reaches
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.fixings import Fixings
from stirfut_xl.core.markets.indices import Index

# An amount that grows at the curve's rate from one day to another, and is paid on a third.
_Flow = tuple[float, date, date, date]


class Flows(NamedTuple):
    """Each is worth amount × DF(start)/DF(end) × DF(payment)."""

    amounts: Array
    days: Ordinals  # three rows: the starts, the ends and the payments

    def values(self, curve: Curve) -> Array:
        """Each flow's value today, in money."""
        starts, ends, payments = curve.log_factor(self.days)
        values: Array = self.amounts * np.exp(starts - ends + payments)
        return values


class Swap(NamedTuple):
    floating: Flows
    annuity: Flows  # the fixed leg at a rate of 1

    def net_flows(self, fixed_rate: float) -> Flows:
        """Those of the floating leg, and those of the fixed one with a minus sign."""
        amounts = np.concatenate([self.floating.amounts, -fixed_rate * self.annuity.amounts])
        return Flows(amounts, np.concatenate([self.floating.days, self.annuity.days], axis=1))

    def par_rate(self, curve: Curve) -> float:
        """The fixed rate at which the two legs are worth the same, as a decimal."""
        return float(self.floating.values(curve).sum() / self.annuity.values(curve).sum())

    def value(self, curve: Curve, fixed_rate: float) -> float:
        """The floating leg less the fixed one, in money, with the interest accrued in a running period."""
        return float(self.net_flows(fixed_rate).values(curve).sum())


def swap_on(loan: Loan, curve: Curve, index: Index | None, fixed_basis: int, fixings_for: FixingsFor | None) -> Swap:
    """Each row that ends after the curve's date pays on its last day."""
    periods = [period for period in loan.interest_periods() if period.end > curve.as_of]
    rows = [row for period in periods for row in period.rows if row.end > curve.as_of]
    if not any(row.notional for row in rows):
        raise InputError("schedule", f"has nothing left to pay after {curve.as_of}.")
    require_curve_reaches(curve, rows[-1])
    floating: list[_Flow] = []
    for period in periods:
        is_running = (period.fixing_day if loan.reset == "advance" else period.start) < curve.as_of
        fixings = fixings_for(period) if fixings_for and is_running else None
        if period.start < curve.as_of and (fixings is None or index is None):
            raise InputError("fixings", f"are needed, as the period from {period.start} has begun.")
        floating += (_in_advance if loan.reset == "advance" else _in_arrears)(period, loan, curve.as_of, index, fixings)
    annuity = [(row.interest(1, fixed_basis), row.end, row.end, row.end) for row in rows]
    return Swap(_as_arrays([flow for flow in floating if flow[3] > curve.as_of]), _as_arrays(annuity))


def _in_advance(
    period: InterestPeriod, _: Loan, as_of: date, index: Index | None, known: Fixings | None
) -> list[_Flow]:
    is_published = known and period.fixing_day < as_of and period.fixing_day <= known.last_day
    if known and index and (period.start < as_of or is_published):
        rate = fixing_on(period.fixing_day, known, index)
        return [(row.interest(rate, index.basis), row.end, row.end, row.end) for row in period.rows]
    shares = [(row.notional * row.days / (period.end - period.start).days, row.end) for row in period.rows]
    return [flow for n, paid in shares for flow in ((n, period.start, period.end, paid), (-n, paid, paid, paid))]


def _in_arrears(
    period: InterestPeriod, loan: Loan, as_of: date, index: Index | None, known: Fixings | None
) -> list[_Flow]:
    if len(period.rows) == 1 and period.start >= as_of and loan.reset != "simple":
        [(start, end, notional, *_)] = period.rows
        return [(notional, start, end, end), (-notional, end, end, end)]
    since, accrued = max(period.start, as_of), {period.start: 0.0}
    if known and index and period.start < as_of:
        for day in {as_of, *(row.start for row in period.rows if period.start < row.start < as_of)}:
            so_far = InterestPeriod([Period(period.start, day, 1)], period.fixing_day)
            rate = rates_in_arrears(so_far, known, index, loan, NO_SHOCK).item()
            accrued[day] = so_far.rows[0].interest(rate, index.basis)
    flows: list[_Flow] = []
    for row in (row for row in period.rows if row.end > as_of):
        first = max(row.start, since)
        if loan.reset == "simple" and index:
            days = [first, *(day for day in index.calendar.business_days(first, row.end) if day > first), row.end]
            fixed = accrued[since] - accrued[row.start] if row.start < since else 0
            flows += [(row.notional, one, other, row.end) for one, other in itertools.pairwise(days)]
            flows.append((row.notional * (fixed - len(days) + 1), row.end, row.end, row.end))
        else:
            # The row earns the growth of the whole period to its end, less that to its start.
            at_start = accrued[min(row.start, since)]
            flows.append((row.notional * (1 + accrued[since]), since, row.end, row.end))
            flows.append((-row.notional * (1 + at_start), since, first, row.end))
    return flows


def _as_arrays(flows: list[_Flow]) -> Flows:
    amounts, *days = zip(*flows, strict=True)
    return Flows(np.array(amounts), np.array([list(map(date.toordinal, each)) for each in days]))
