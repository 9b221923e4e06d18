"""The overnight rate in force, from which the next policy move is measured. Rates are decimals."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from stirfut_xl.core.arrays import BASIS_POINT
from stirfut_xl.core.markets.central_banks import effective_day, held_decisions
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.fixings import Fixings, nights
from stirfut_xl.core.markets.indices import Index
from stirfut_xl.core.quotes import rate_of

QUOTE_ERROR = 0.25 * BASIS_POINT  # half a tick
MOST_LEVERAGE = 10  # so that half a tick moves a result by a tenth of a usual move at most
_HALF_A_MOVE = 12.5 * BASIS_POINT
_RECENT_DAYS = 5  # business days


class Estimate(NamedTuple):
    rate: float
    leverage: float  # how far it can move if every quote is off by 1


def past_decisions(index: Index, meeting_dates: Sequence[date], as_of: date) -> list[date]:
    """The decisions before `as_of`, in order. A list with none of them is filled in from the bank's own."""
    listed = sorted({day for day in meeting_dates if day < as_of})
    return listed or [day for day in held_decisions(index) if day < as_of]


def unseen_decision(index: Index, meeting_dates: Sequence[date], as_of: date) -> date | None:
    """The decision, if any, that has been taken and that no fixing from before `as_of` can show."""
    past = past_decisions(index, meeting_dates, as_of)
    return past[-1] if past and effective_day(index, past[-1]) >= as_of else None


def rate_in_force(
    as_of: date, quotes: Mapping[Contract, float], meeting_dates: Sequence[date], fixings: Fixings
) -> Estimate | None:
    """The rate until the next decision applies, or None if neither the fixings nor the live `quotes` show it.

    It is the last fixing, except on the morning after a decision or a month's end, or when the quotes are more than
    half a move from it. It then comes from the one-month contracts, less their known fixings. If the front one takes
    in the next decision, the median of the last five fixings stands in for a month's last.
    """
    index, known = next(iter(quotes)).product.index, fixings.before(as_of)
    implied = _implied(as_of, quotes, min(day for day in meeting_dates if day >= as_of), known)
    past = past_decisions(index, meeting_dates, as_of)
    since = max([index.calendar.shift(as_of, -_RECENT_DAYS), *(effective_day(index, day) for day in past[-1:])])
    recent = known.rates[known.days >= since.toordinal()]
    if not recent.size:
        return implied
    last = Estimate(float(recent[-1]), 1)
    if implied and abs(implied.rate - last.rate) > _HALF_A_MOVE + implied.leverage * QUOTE_ERROR:
        return implied
    if index.calendar.shift(known.last_day, 1).month != known.last_day.month:
        return implied or Estimate(float(np.median(recent)), 1)
    return last


def _implied(as_of: date, quotes: Mapping[Contract, float], meeting: date, known: Fixings) -> Estimate | None:
    """The flat rate r that best solves futures rate = fixed part + r × open share, for each month before `meeting`."""
    shares, rests = [], []
    for contract, quote in quotes.items():
        index = contract.product.index
        if contract.product.style == "averaged" and contract.end <= effective_day(index, meeting):
            earned = nights(known, index, contract.start, contract.end)
            gone, weights = earned.days < as_of.toordinal(), earned.weights / contract.days
            if not np.isnan(fixed := earned.rates[gone] @ weights[gone]):
                shares.append(weights[~gone].sum())
                rests.append(rate_of(quote) - fixed)
    if not (size := float(np.dot(shares, shares))):
        return None
    return Estimate(float(np.dot(shares, rests)) / size, float(sum(shares)) / size)
