"""The overnight rate after each policy meeting, fitted to a strip by least squares."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from stirfut_xl.core.arrays import BASIS_POINT, Array
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets.central_banks import effective_day
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.fixings import NO_FIXINGS, Fixings, Nights, nights
from stirfut_xl.core.markets.meeting_anchor import (
    SHORTEST_INTERVAL,
    implied_rate,
    past_decisions,
    rate_in_force,
    unseen_decision,
)
from stirfut_xl.core.markets.settlement import period_rate, period_rate_slopes, refuse_gaps
from stirfut_xl.core.markets.strips import live_strip
from stirfut_xl.core.quotes import rate_of
from stirfut_xl.core.roots import NoRootError, find_root

_RATE_TOLERANCE = 1e-13
_SAME_RATE = 0.01 * BASIS_POINT
_SMALLEST_MOVE = 5 * BASIS_POINT


class Steps(NamedTuple):
    """`rates` stops short of `meetings` where the strip ends, or cannot tell one meeting from the next."""

    meetings: list[date]
    start_rate: float  # before the first of them
    decided: date | None  # the past decision whose outcome had to be fitted
    rival_rate: float | None  # what the quotes put the start at, if they rule out the one that was given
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

    The rate is flat between meetings, and steps on the bank's effective day. The method is our own.
    Without fixings, the days gone by take the current rate. A current rate that is just the last fixing gives way to
    `rate_in_force`. The outcome of a decision that it cannot show yet is fitted with the others.
    """
    strip, meetings = live_strip(quotes, as_of), meetings_to_come(meeting_dates, as_of)
    index = strip[0].product.index
    if not index.overnight:
        raise InputError("tickers", f"{strip[0]} is on {index}. Give contracts on an overnight rate, such as ZQ.")
    usable = strip if fixings is not None else _clear_of_past_decisions(as_of, strip, meeting_dates)
    live, decided = {contract: quotes[contract] for contract in usable}, unseen_decision(index, meeting_dates, as_of)
    given = _given_rates(as_of, live, meeting_dates, current_rate, fixings, decided)
    to_fit = decided if len(given) == 1 else None
    applies = [effective_day(index, day) for day in ([decided, *meetings] if decided else meetings)]
    settled = len(applies) - len(meetings)  # 1 if a decision has been taken
    horizon = applies[-1] + SHORTEST_INTERVAL
    fitted, count = _most_that_can_be_fitted(usable, applies[len(given) - 1 :], horizon)
    if count <= bool(to_fit):
        raise _not_priced(applies[settled], to_fit, strip[0] not in usable)
    applies = applies[: len(given) - 1 + count]
    periods = [_nights(contract, as_of, current_rate, fixings) for contract in fitted]
    # For each night, how many decisions have come into force.
    regimes = [np.searchsorted([day.toordinal() for day in applies], period.days, "right") for period in periods]

    def misses_and_slopes(rates: Array) -> tuple[Array, Array]:
        misses, slopes = [], []
        for contract, period, regime in zip(fitted, periods, regimes, strict=True):
            path = np.where(np.isnan(period.rates), np.append(given, rates)[regime], period.rates)
            misses.append(period_rate(contract, path, period.weights) - rate_of(quotes[contract]))
            by_regime = np.bincount(regime, period_rate_slopes(contract, path, period.weights), len(applies) + 1)
            slopes.append(by_regime[len(given) :])
        return np.array(misses), np.array(slopes)

    try:
        rates = find_root(misses_and_slopes, np.full(count, current_rate), _RATE_TOLERANCE, least_squares=True)
    except NoRootError as error:
        raise InputError("quotes", "no path of rates comes near them. Check them against current_rate.") from error
    misses, slopes = misses_and_slopes(rates)
    start_rate, *after = np.append(given, rates)[settled:].tolist()
    # Each rate is measured from the start, which has errors of its own if it was fitted.
    responses = np.vstack([np.zeros((len(given), len(fitted))), np.linalg.pinv(slopes)])[settled:]
    leverages = np.abs(responses[1:] - responses[0]).sum(axis=1)
    fit_error, runs_on = float(np.sqrt(np.mean(misses**2))), fitted[-1].end > horizon
    implied = implied_rate(as_of, live, meeting_dates, fixings)
    rival = implied.rate if implied and not to_fit and implied.rules_out(start_rate) else None
    return Steps(meetings, start_rate, to_fit, rival, np.array(after), leverages, fit_error, fitted, runs_on)


def _given_rates(
    as_of: date,
    quotes: Mapping[Contract, float],
    meeting_dates: Sequence[date],
    current_rate: float,
    fixings: Fixings | None,
    decided: date | None,
) -> list[float]:
    """The rates that need no fitting: the first, and the outcome of the `decided` meeting if the user knows it."""
    known = (fixings or NO_FIXINGS).before(as_of)
    if not known.rates.size:
        return [current_rate]
    last_fixing = float(known.rates[-1])
    if decided:  # a rate that is a move away from the last fixing has been brought up to date
        return [last_fixing, current_rate] if abs(current_rate - last_fixing) >= _SMALLEST_MOVE else [current_rate]
    in_force = rate_in_force(as_of, quotes, meeting_dates, known)
    return [in_force.rate if in_force and abs(current_rate - last_fixing) < _SAME_RATE else current_rate]


def _clear_of_past_decisions(as_of: date, strip: list[Contract], meeting_dates: Sequence[date]) -> list[Contract]:
    """The contracts whose days gone by were all at today's rate, and so need no fixings."""
    index = strip[0].product.index
    moved = [day for day in past_decisions(index, meeting_dates, as_of) if effective_day(index, day) <= as_of][-1:]
    mixed = [contract for contract in strip if moved and contract.start < effective_day(index, moved[0])]
    if mixed and moved[0] in meeting_dates:
        raise InputError("fixings", f"are needed, as the meeting of {moved[0]} fell within {mixed[0]}.")
    return [contract for contract in strip if contract not in mixed]


def _not_priced(applies: date, decided: date | None, lacks_fixings: bool) -> InputError:
    problem = f"cannot price the decision that applies from {applies} separately from"
    if lacks_fixings:
        return InputError("fixings", "are needed, as the bank has met since the front contract began.")
    if decided:
        fix = "Add nearer contracts, or give the fixings and, as current_rate, the rate that it set."
        return InputError("tickers", f"{problem} that of {decided}, which no fixing shows yet. {fix}")
    return InputError("tickers", f"{problem} later ones. Add the one-month contracts around it.")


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
    return [], 0


def _nights(contract: Contract, as_of: date, current_rate: float, fixings: Fixings | None) -> Nights:
    earned = nights((fixings or NO_FIXINGS).before(as_of), contract.product.index, contract.start, contract.end)
    past = earned.days < as_of.toordinal()
    if fixings is None:
        earned.rates[past] = current_rate
    refuse_gaps(contract, earned, past)
    return earned
