"""The overnight rate after each policy meeting, fitted to a strip by least squares."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from stirfut_xl.core.arrays import Array
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.fixings import NO_FIXINGS, Fixings, Nights, nights
from stirfut_xl.core.markets.settlement import period_rate, period_rate_slopes, refuse_gaps
from stirfut_xl.core.markets.strips import live_strip
from stirfut_xl.core.quotes import rate_of
from stirfut_xl.core.roots import NoRootError, find_root

# The next meeting may come this soon after the last one listed, and a contract that runs longer is priced on it.
_SHORTEST_INTERVAL = timedelta(42)
_RATE_TOLERANCE = 1e-13


class Steps(NamedTuple):
    """`rates` stops short of `meetings` where the strip ends, or cannot tell one meeting from the next."""

    meetings: list[date]
    rates: Array
    leverages: Array  # how far each rate can move if every quote is off by 1
    fit_error: float  # root mean square
    fitted: list[Contract]
    runs_on: bool  # whether the last rate may take in meetings that are not listed


def meetings_to_come(meeting_dates: Sequence[date], as_of: date) -> list[date]:
    """The meetings on or after `as_of`, in order. There must be one."""
    coming = sorted({day for day in meeting_dates if day >= as_of})
    if not coming:
        raise InputError("meeting_dates", f"has none on or after {as_of}. The last is {max(meeting_dates)}.")
    return coming


def fit_steps(
    as_of: date,
    quotes: Mapping[Contract, float],
    meeting_dates: Sequence[date],
    current_rate: float,
    fixings: Fixings | None,
) -> Steps:
    """The decimal overnight rate after each meeting that minimises Σ (period rate - futures rate)² over the strip.

    The rate is flat between meetings, and a decision applies from the next business day.
    Without fixings, the days gone by take the current rate. The method is our own.
    """
    strip, meetings = live_strip(quotes, as_of), meetings_to_come(meeting_dates, as_of)
    index = strip[0].product.index
    if not index.overnight:
        raise InputError("tickers", f"{strip[0]} is on {index}. Give contracts on an overnight rate, such as ZQ.")
    applies = [index.calendar.shift(meeting, 1) for meeting in meetings]
    horizon = applies[-1] + _SHORTEST_INTERVAL
    fitted, count = _most_that_can_be_fitted(strip, applies, horizon)
    applies = applies[:count]
    periods = [_nights(contract, as_of, meeting_dates, current_rate, fixings) for contract in fitted]
    # For each night, how many decisions have come into force.
    regimes = [np.searchsorted([day.toordinal() for day in applies], period.days, "right") for period in periods]

    def misses_and_slopes(rates: Array) -> tuple[Array, Array]:
        misses, slopes = [], []
        for contract, period, regime in zip(fitted, periods, regimes, strict=True):
            path = np.where(np.isnan(period.rates), np.append(current_rate, rates)[regime], period.rates)
            misses.append(period_rate(contract, path, period.weights) - rate_of(quotes[contract]))
            slopes.append(np.bincount(regime, period_rate_slopes(contract, path, period.weights), count + 1)[1:])
        return np.array(misses), np.array(slopes)

    try:
        rates = find_root(misses_and_slopes, np.full(count, current_rate), _RATE_TOLERANCE, least_squares=True)
    except NoRootError as error:
        raise InputError("quotes", "no path of rates comes near them. Check them against current_rate.") from error
    misses, slopes = misses_and_slopes(rates)
    leverages = np.abs(np.linalg.pinv(slopes)).sum(axis=1)
    return Steps(meetings, rates, leverages, float(np.sqrt(np.mean(misses**2))), fitted, fitted[-1].end > horizon)


def _most_that_can_be_fitted(strip: list[Contract], applies: list[date], horizon: date) -> tuple[list[Contract], int]:
    """The most meetings that contracts clear of every later meeting can separate, and those contracts."""
    first_end_after_last = next((contract.end for contract in strip if contract.end > applies[-1]), horizon)
    attempts = [(len(applies), horizon), (len(applies), max(horizon, first_end_after_last))]
    for count, cut_off in [*attempts, *((count, applies[count]) for count in range(len(applies) - 1, 0, -1))]:
        clear = [contract for contract in strip if contract.end <= cut_off]
        if len(clear) >= count:
            days_after = [[max((c.end - max(day, c.start)).days, 0) for day in applies[:count]] for c in clear]
            if np.linalg.matrix_rank(np.array(days_after)) == count:
                return clear, count
    problem = f"cannot price the decision that applies from {applies[0]} separately from later ones."
    raise InputError("tickers", f"{problem} Add the one-month contracts around it.")


def _nights(
    contract: Contract, as_of: date, meetings: Sequence[date], current_rate: float, fixings: Fixings | None
) -> Nights:
    earned = nights((fixings or NO_FIXINGS).before(as_of), contract.product.index, contract.start, contract.end)
    past = earned.days < as_of.toordinal()
    if fixings is not None:
        refuse_gaps(contract, earned, past)
    elif gone := [day for day in meetings if contract.start <= day < as_of]:
        raise InputError("fixings", f"are needed, as the meeting of {gone[-1]} fell within {contract}.")
    else:
        earned.rates[past] = current_rate
    return earned
