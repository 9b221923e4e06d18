"""Between futures quotes and a curve, in both directions. Rates are decimals, and days are ordinals."""

from collections.abc import Sequence
from datetime import date
from math import log1p, nan
from typing import NamedTuple, TypeAlias

import numpy as np

from stirfut_xl.core.arrays import Array
from stirfut_xl.core.errors import ContractFinishedError, InputError
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.fixings import NO_FIXINGS, Fixings, nights
from stirfut_xl.core.markets.settlement import period_rate, refuse_gaps
from stirfut_xl.core.models.convexity import convexity
from stirfut_xl.core.roots import NoRootError, find_root

_MODEL_YEAR = 365
_REPRICED = 1e-13

# From a day, to a day, with a weight. It earns weight × (DF(from)/DF(to) - 1).
Leg: TypeAlias = tuple[int, int, float]
# A rate as a function of the curve: the part that has already fixed, plus what its legs earn.
RateFormula: TypeAlias = tuple[float, Sequence[Leg]]


class Market(NamedTuple):
    """What is known on one day, besides the quotes. Only fixings from before `as_of` count."""

    as_of: date
    fixings: Fixings | None = None
    volatility: float = 0
    mean_reversion: float = 0

    def convexities(self, contracts: Sequence[Contract], futures_rates: Sequence[float]) -> list[float]:
        """Each contract's futures rate less its forward rate, in the Hull-White model. Model time is Act/365."""
        if not self.volatility:
            return [0.0] * len(contracts)
        adjustments, rates = np.zeros(len(contracts)), np.array(futures_rates)
        terms = np.array([((c.start - self.as_of).days, c.days, c.accrual) for c in contracts])
        for style in {contract.product.style for contract in contracts}:
            these = np.array([contract.product.style == style for contract in contracts])
            start, days, accrual = terms[these].T
            years = start / _MODEL_YEAR, days / _MODEL_YEAR
            adjustments[these] = convexity(self.volatility, *years, self.mean_reversion, style, rates[these], accrual)
        return list(adjustments.tolist())

    def rate_formula(self, contract: Contract) -> RateFormula:
        """A contract's forward rate. One that has not begun is (DF(start)/DF(end) - 1)/accrual; an average has a leg
        for each night."""
        product, (start, end) = contract.product, contract.ordinals
        if product.style == "term" or (product.style == "compounded" and not contract.has_fixings_by(self.as_of)):
            return 0, ((start, end, 1 / contract.accrual),)
        if product.style == "discount":
            return 0, ((end, start, -1 / contract.accrual),)
        earned = nights((self.fixings or NO_FIXINGS).before(self.as_of), product.index, contract.start, contract.end)
        known = earned.days < self.as_of.toordinal()
        if known.any() and self.fixings is None:
            raise InputError("fixings", f"are needed, as {contract} began on {contract.start}. Or leave it out.")
        refuse_gaps(contract, earned, known)
        fixed = period_rate(contract, earned.rates[known], earned.weights[known])
        days, next_days = earned.days[~known], earned.next_days[~known]
        if product.style == "compounded":
            return fixed, ((max(start, int(days[0])), end, fixed + 1 / contract.accrual),)
        weights = earned.weights[~known] / contract.days * product.index.basis / (next_days - days)
        return fixed, list(zip(days.tolist(), next_days.tolist(), weights.tolist(), strict=True))

    def futures_rate(self, curve: Curve, contract: Contract) -> float:
        """The rate at which the contract would trade on this curve."""
        curve.require_index(contract.product.index, "ticker", contract)
        if contract.last_trade < self.as_of:
            raise ContractFinishedError("ticker", f"{contract} expired on {contract.last_trade}.")
        if contract.end > curve.end:
            raise InputError("ticker", f"{contract} runs to {contract.end}, past the curve's end, {curve.end}.")
        fixed, legs = self.rate_formula(contract)
        starts, ends, weights = np.array(legs).T
        forward = fixed + weights @ np.expm1(curve.log_factor(starts) - curve.log_factor(ends))
        # The adjustment is a straight line in the futures rate that it leads to.
        at_zero, at_one = self.convexities([contract, contract], [0.0, 1.0])
        return float((forward + at_zero) / (1 - at_one + at_zero))


def bootstrap(
    market: Market, contracts: Sequence[Contract], forwards: Sequence[float], stub_rate: float | None
) -> Curve:
    """The curve, with a date at each contract's end, on which each has its forward rate.

    The continuous rate is flat between those dates. `stub_rate` is simple, and runs to the first start.
    """
    index, today = contracts[0].product.index, market.as_of.toordinal()
    formulas, targets = list(map(market.rate_formula, contracts)), list(forwards)
    days = [today, *[contract.ordinals[1] for contract in contracts]]
    if stub_rate is not None and (first_start := min(contract.ordinals[0] for contract in contracts)) > today:
        formulas.insert(0, (0, ((today, first_start, index.basis / (first_start - today)),)))
        days.insert(1, first_start)
        targets.insert(0, stub_rate)
    if "averaged" in [contract.product.style for contract in contracts]:
        daily = _solved_together(formulas, np.array(days), np.array(targets), index.basis).tolist()
    else:
        daily = _solved_in_turn(formulas, days, targets)
    log_factors, highest = [0.0], 1 / index.basis
    for segment, rate in enumerate(daily):
        if not -highest < rate < highest:
            at = contracts[max(segment - (len(targets) - len(contracts)), 0)]
            problem = f"no curve fits {at} and those before it with rates within 100%."
            raise InputError("quotes", f"{problem} Check its quote.")
        log_factors.append(log_factors[-1] - rate * (days[segment + 1] - days[segment]))
    return Curve(np.array(days), np.array(log_factors), index)


def _solved_in_turn(formulas: list[RateFormula], nodes: list[int], targets: list[float]) -> list[float]:
    """Each segment's continuous rate a day, where every rate has one leg and that ends with its segment."""
    daily: list[float] = []
    for segment, (fixed, [(start, end, weight)]) in enumerate(formulas):
        gain = (targets[segment] - fixed) / weight
        log_growth = log1p(gain) if gain > -1 else nan
        if end < start:
            start, end, log_growth = end, start, -log_growth
        own_days = end - (start if start > nodes[segment] else nodes[segment])
        while nodes[segment] > start:  # the days that it shares with earlier segments
            log_growth -= daily[segment - 1] * (nodes[segment] - max(nodes[segment - 1], start))
            segment -= 1
        daily.append(log_growth / own_days)
    return daily


def _solved_together(formulas: list[RateFormula], nodes: np.ndarray, targets: Array, basis: int) -> Array:
    """The same by Newton's method, as a month that ends on a weekend leans on the next segment. NaN if it fails."""
    guess = targets / basis
    owners, starts, ends, weights = np.array([(n, *leg) for n, (_, legs) in enumerate(formulas) for leg in legs]).T
    low, high = nodes[:-1], np.append(nodes[1:-1], np.inf)
    overlaps = np.minimum(np.maximum(ends[:, None], low), high) - np.minimum(np.maximum(starts[:, None], low), high)
    shares = (owners == np.arange(len(targets))[:, None]) * weights
    needed = targets - [fixed for fixed, _ in formulas]

    def misses_and_slopes(daily: Array) -> tuple[Array, Array]:
        gains = np.expm1(overlaps @ daily)
        return shares @ gains - needed, shares * (1 + gains) @ overlaps

    try:
        return find_root(misses_and_slopes, guess, _REPRICED)
    except NoRootError as error:  # `bootstrap` refuses the first contract that has NaN
        return np.where(np.abs(error.misses) < _REPRICED, guess, np.nan)
