"""The interest on a loan, fixing by fixing, as its agreement words it.

Each function answers for a path of rates that may be shifted from some day on, for many such days at once.
"""

from datetime import date
from typing import NamedTuple

import numpy as np

from stirfut_xl.core.arrays import Array, Floats, Ordinals
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.hedging.loans import InterestPeriod, Loan
from stirfut_xl.core.hedging.terms import Terms
from stirfut_xl.core.markets.fixings import Fixings
from stirfut_xl.core.markets.indices import Index
from stirfut_xl.core.rounding import round_to


class Shock(NamedTuple):
    """On each of `days`, as a case of its own, every rate from that day on is `shift` higher."""

    days: Ordinals
    shift: float


NO_SHOCK = Shock(np.array([date.max.toordinal()]), 0)


class _Observed(NamedTuple):
    """For each night of a period: its first day, and the day, rate and weight of the fixing that it earns."""

    starts: Ordinals
    fixing_days: Ordinals
    rates: Array
    weights: Ordinals


def rates_in_arrears(period: InterestPeriod, fixings: Fixings, index: Index, loan: Loan, shock: Shock) -> Array:
    """The index rate that each row of the period earns, without spread or margin: a row of the result for each.

    With U(t) the cumulative rate to day t, times days/basis, a row from a to b earns U(b) - U(a). That is the
    non-cumulative compounded rate of the sterling loan market, and for one row the ordinary compounded rate.
    """
    observed = _observed(period, fixings, index, loan.terms)
    first_shifted = observed.fixing_days.searchsorted(shock.days)
    earned: list[Floats] = [0.0]
    for row in period.rows:
        rate = _cumulative_rate(observed, row.end.toordinal(), first_shifted, shock.shift, index.basis, loan)
        earned.append(rate * (row.end - period.start).days)
    return np.array([(earned[n + 1] - earned[n]) / row.days for n, row in enumerate(period.rows)])


def rate_as_agreed(term_rate: Floats, terms: Terms) -> Floats:
    """A rate that was set in advance, floored and rounded."""
    return _rounded(terms.floored(term_rate), terms)


def fixing_on(day: date, fixings: Fixings, index: Index) -> float:
    """The rate published on a day, or on the business day before if the market was closed."""
    for fixed in (day, day if index.calendar.is_open(day) else index.calendar.shift(day, -1)):
        if (found := fixings.rates[fixings.days == fixed.toordinal()]).size:
            return float(found[0])
    raise _missing(fixed, fixings, index)


def _observed(period: InterestPeriod, fixings: Fixings, index: Index, terms: Terms) -> _Observed:
    start, end = period.start.toordinal(), period.end.toordinal()
    days, rates = fixings.business_days(index, start - 4 * (terms.lookback + terms.lockout), end)
    # What is left of a period may be only a weekend, which has no days to shift.
    is_shifted = terms.observation_shift and terms.lookback > 0 and days.searchsorted(start) < days.searchsorted(end)
    # A period that opens on a closed day takes the fixing before it.
    first = days.searchsorted(start) if is_shifted else days.searchsorted(start, "right") - 1
    nights = np.arange(first, days.searchsorted(end))
    starts, sources = np.maximum(days[nights], start), nights - terms.lookback
    weights = days[sources + 1] - days[sources] if is_shifted else np.diff(starts, append=end)
    sources = np.minimum(sources, max(sources[-1] - terms.lockout, sources[0]))
    if np.isnan(rates[sources]).any():
        raise _missing(date.fromordinal(days[sources[np.isnan(rates[sources])][0]]), fixings, index)
    return _Observed(starts, days[sources], rates[sources], weights)


def _cumulative_rate(
    observed: _Observed, until: int, first_shifted: Ordinals, shift: float, basis: int, loan: Loan
) -> Floats:
    """(Π(1 + r × d/basis) - 1) × basis/Σd over the nights before `until`, or at simple interest Σ(r × d)/Σd."""
    terms, count = loan.terms, max(int(observed.starts.searchsorted(until)), 1)
    weights = observed.weights[:count].copy()
    if not (terms.observation_shift and terms.lookback):
        weights[-1] = until - observed.starts[count - 1]  # a row may end within a weekend

    def running_total(rates: Array) -> Array:
        interest = terms.floored(rates) * weights / basis
        return np.concatenate([[0], np.cumsum(interest if loan.reset == "simple" else np.log1p(interest))])

    before, after = running_total(observed.rates[:count]), running_total(observed.rates[:count] + shift)
    split = np.minimum(first_shifted, count)
    total = before[split] + after[-1] - after[split]
    return _rounded((total if loan.reset == "simple" else np.expm1(total)) * basis / weights.sum(), terms)


def _rounded(rate: Floats, terms: Terms) -> Floats:
    if terms.rate_decimals is None:
        return rate
    return np.sign(rate) * round_to(100 * np.abs(rate), terms.rate_decimals) / 100


def _missing(day: date, fixings: Fixings, index: Index) -> InputError:
    span = f"It runs from {date.fromordinal(int(fixings.days[0]))} to {fixings.last_day}."
    return InputError("fixings", f"has no {index} for {day}. {span}")
