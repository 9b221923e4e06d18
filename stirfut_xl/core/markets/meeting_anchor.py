"""The overnight rate in force, from which the next policy move is measured. Rates are decimals."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from stirfut_xl.core.arrays import BASIS_POINT
from stirfut_xl.core.markets.central_banks import effective_day, held_decisions
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.fixings import NO_FIXINGS, Fixings, nights
from stirfut_xl.core.markets.indices import Index
from stirfut_xl.core.quotes import rate_of

# The next meeting may come this soon after the last one listed, and a contract that runs longer is priced on it.
SHORTEST_INTERVAL = timedelta(42)
FAIR_LEVERAGE = 4  # so that half a tick moves a result by 1 bp at most
MOST_LEVERAGE = 10  # and by a tenth of a usual move
_HALF_A_TICK = 0.25 * BASIS_POINT
_DAILY_NOISE = 2 * BASIS_POINT
_HALF_A_MOVE = 12.5 * BASIS_POINT
_RECENT_DAYS = 5  # business days


class Estimate(NamedTuple):
    rate: float
    leverage: float  # how far it can move if every quote is off by 1

    def rules_out(self, rate: float) -> bool:
        """Whether `rate` is further away than rounding and an ordinary day's noise can explain."""
        gap = abs(rate - self.rate) - self.leverage * _HALF_A_TICK
        tolerance = _DAILY_NOISE if self.leverage <= FAIR_LEVERAGE else _HALF_A_MOVE
        return self.leverage <= MOST_LEVERAGE and gap > tolerance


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

    It is the last fixing, except on the morning after a decision or a month's end, or when the quotes rule it out.
    It is then `implied_rate`. Where that is too loose, the median of the last five fixings stands in for a spike.
    """
    index, known = next(iter(quotes)).product.index, fixings.before(as_of)
    implied = implied_rate(as_of, quotes, meeting_dates, known)
    past = past_decisions(index, meeting_dates, as_of)
    since = max([index.calendar.shift(as_of, -_RECENT_DAYS), *(effective_day(index, day) for day in past[-1:])])
    recent = known.rates[known.days >= since.toordinal()]
    if not recent.size:
        return implied
    last, usual = float(recent[-1]), float(np.median(recent))
    ends_a_month = index.calendar.shift(known.last_day, 1).month != known.last_day.month
    if implied and implied.rules_out(last):
        return implied
    if implied and implied.leverage <= FAIR_LEVERAGE:
        return implied if ends_a_month else Estimate(last, 1)
    # Repo rates spike upwards. A jump of half a move may instead be a decision that nobody listed.
    is_spike = ends_a_month or _DAILY_NOISE < round(last - usual, 10) < _HALF_A_MOVE
    return Estimate(usual if is_spike else last, 1)


def implied_rate(
    as_of: date, quotes: Mapping[Contract, float], meeting_dates: Sequence[date], fixings: Fixings | None
) -> Estimate | None:
    """The rate in force as the live one-month contracts price it, if they do.

    Each that ends before the next decision but one gives: futures rate = its known fixings' part + u × this rate +
    v × the rate after the next decision, where u and v are shares of its days. They are solved by least squares.
    Without fixings, the days gone by count in u.
    """
    index, known = next(iter(quotes)).product.index, (fixings or NO_FIXINGS).before(as_of)
    applies = sorted({effective_day(index, day) for day in meeting_dates if day >= as_of})
    horizon = min([*applies[1:2], applies[0] + SHORTEST_INTERVAL])
    shares, rests = [], []
    for contract, quote in quotes.items():
        if contract.product.style == "averaged" and contract.end <= horizon:
            earned = nights(known, index, contract.start, contract.end)
            gone = (earned.days < as_of.toordinal()) & (fixings is not None)
            weights, after = earned.weights / contract.days, earned.days >= applies[0].toordinal()
            if not np.isnan(fixed := earned.rates[gone] @ weights[gone]):
                shares.append([weights[~gone & ~after].sum(), weights[after].sum()])
                rests.append(rate_of(quote) - fixed)
    if not shares:
        return None
    responses = np.linalg.pinv(np.array(shares))[0]
    if not np.allclose(responses @ shares, [1, 0]):  # the two rates cannot be told apart
        return None
    return Estimate(float(responses @ rests), float(np.abs(responses).sum()))
