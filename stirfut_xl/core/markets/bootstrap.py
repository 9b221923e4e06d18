"""Between futures quotes and a curve, in both directions."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from math import copysign, log1p, nan
from typing import NamedTuple

import numpy as np

from stirfut_xl.core.arrays import Array, Floats
from stirfut_xl.core.errors import ContractFinishedError, InputError
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.fixings import NO_FIXINGS, Fixings, nights
from stirfut_xl.core.markets.settlement import period_rate, refuse_gaps
from stirfut_xl.core.models.convexity import convexity
from stirfut_xl.core.roots import NoRootError, find_root

_MODEL_YEAR = 365
_REPRICED = 1e-13


@dataclass(eq=False, repr=False)
class Legs:
    """Rates as functions of a curve: each is its `fixed` part plus, over its legs, weight × (DF(from)/DF(to) - 1)."""

    fixed: list[float] = field(default_factory=list)
    rows: list[tuple[int, int, int, float]] = field(default_factory=list)  # which rate, from, to, weight

    def add(self, fixed: float, *legs: tuple[int, int, float]) -> None:
        for leg in legs:
            self.rows.append((len(self.fixed), *leg))
        self.fixed.append(fixed)


class Market(NamedTuple):
    """What is known on one day, besides the quotes. Only fixings from before `as_of` count."""

    as_of: date
    fixings: Fixings | None = None
    volatility: float = 0
    mean_reversion: float = 0

    def convexity(self, contracts: Sequence[Contract], futures_rates: Array) -> Array:
        adjustments = np.zeros(len(contracts))
        if not self.volatility:
            return adjustments
        terms = np.array([((c.start - self.as_of).days, (c.end - self.as_of).days, c.accrual) for c in contracts])
        for style in {contract.product.style for contract in contracts}:
            these = np.array([contract.product.style == style for contract in contracts])
            start, end, accrual = terms[these].T
            years = start / _MODEL_YEAR, end / _MODEL_YEAR
            adjustments[these] = convexity(
                self.volatility, *years, self.mean_reversion, style, futures_rates[these], accrual
            )
        return adjustments

    def add_legs(self, legs: Legs, contract: Contract) -> None:
        product, start, end = contract.product, contract.start.toordinal(), contract.end.toordinal()
        if product.style == "discount":
            return legs.add(0, (end, start, -1 / contract.accrual))
        if product.style == "term" or (product.style == "compounded" and not contract.has_fixings_by(self.as_of)):
            return legs.add(0, (start, end, 1 / contract.accrual))
        earned = nights((self.fixings or NO_FIXINGS).before(self.as_of), product.index, contract.start, contract.end)
        known = earned.days < self.as_of.toordinal()
        if known.any() and self.fixings is None:
            raise InputError("fixings", f"are needed, as {contract} began on {contract.start}. Or leave it out.")
        refuse_gaps(contract, earned, known)
        fixed = period_rate(contract, earned.rates[known], earned.weights[known])
        days, next_days = earned.days[~known], earned.next_days[~known]
        if product.style == "compounded":
            return legs.add(fixed, (max(start, int(days[0])), end, fixed + 1 / contract.accrual))
        weights = earned.weights[~known] / contract.days * product.index.basis / (next_days - days)
        return legs.add(fixed, *zip(days.tolist(), next_days.tolist(), weights.tolist(), strict=True))

    def futures_rate(self, curve: Curve, contract: Contract) -> float:
        """The rate at which the contract would trade on this curve."""
        curve.require_index(contract.product.index, "ticker", contract)
        if contract.last_trade < self.as_of:
            raise ContractFinishedError("ticker", f"{contract} expired on {contract.last_trade}.")
        if contract.end > curve.end:
            raise InputError("ticker", f"{contract} runs to {contract.end}, past the curve's end, {curve.end}.")
        self.add_legs(legs := Legs(), contract)
        _, starts, ends, weights = np.array(legs.rows).T
        forward = legs.fixed[0] + weights @ np.expm1(curve.log_factor(starts) - curve.log_factor(ends))
        # The adjustment is a straight line in the futures rate that it leads to.
        at_zero, at_one = self.convexity([contract, contract], np.array([0.0, 1.0]))
        return float((forward + at_zero) / (1 - at_one + at_zero))


def bootstrap(market: Market, contracts: Sequence[Contract], forwards: Floats, stub_rate: float | None) -> Curve:
    """The curve, with a date at each contract's end, on which each has its forward rate."""
    index, today = contracts[0].product.index, market.as_of.toordinal()
    legs, days, targets = Legs(), [today], np.asarray(forwards)
    first_start = min(contract.start for contract in contracts).toordinal()
    if stub_rate is not None and first_start > today:
        legs.add(0, (today, first_start, index.basis / (first_start - today)))
        days.append(first_start)
        targets = np.append(stub_rate, targets)
    for contract in contracts:
        market.add_legs(legs, contract)
        days.append(contract.end.toordinal())
    nodes = np.array(days)
    if any(contract.product.style == "averaged" for contract in contracts):
        daily = _solved_together(legs, nodes, targets, targets / index.basis)
    else:
        daily = np.array(_solved_in_turn(legs, days, targets.tolist()))
    if not np.abs(daily).max() * index.basis < 1:
        wild = int(np.argmin(np.abs(daily) * index.basis < 1))
        at = contracts[max(wild - (len(targets) - len(contracts)), 0)]
        raise InputError("quotes", f"no curve fits {at} and those before it with rates within 100%. Check its quote.")
    log_factors = np.zeros(len(days))
    log_factors[1:] = (daily * (nodes[:-1] - nodes[1:])).cumsum()
    return Curve(nodes, log_factors, index)


def _solved_in_turn(legs: Legs, nodes: list[int], targets: list[float]) -> list[float]:
    """Each segment's continuous rate a day, where every rate has one leg and that ends with its segment."""
    daily: list[float] = []
    for (segment, one, other, weight), fixed, target in zip(legs.rows, legs.fixed, targets, strict=True):
        start, gain = min(one, other), (target - fixed) / weight
        log_growth = copysign(1, other - one) * log1p(gain) if gain > -1 else nan
        while nodes[segment] > start:  # the days that it shares with earlier segments
            log_growth -= daily[segment - 1] * (nodes[segment] - max(nodes[segment - 1], start))
            segment -= 1
        daily.append(log_growth / (max(one, other) - max(start, nodes[len(daily)])))
    return daily


def _solved_together(legs: Legs, nodes: np.ndarray, targets: Array, guess: Array) -> Array:
    """The same by Newton's method, as a month that ends on a weekend leans on the next segment. NaN if it fails."""
    owners, starts, ends, weights = np.array(legs.rows).T
    low, high = nodes[:-1], np.append(nodes[1:-1], np.inf)
    overlaps = np.minimum(np.maximum(ends[:, None], low), high) - np.minimum(np.maximum(starts[:, None], low), high)
    shares = (owners == np.arange(len(targets))[:, None]) * weights
    needed = targets - legs.fixed

    def misses_and_slopes(daily: Array) -> tuple[Array, Array]:
        gains = np.expm1(overlaps @ daily)
        return shares @ gains - needed, shares * (1 + gains) @ overlaps

    try:
        return find_root(misses_and_slopes, guess, _REPRICED)
    except NoRootError as error:  # `bootstrap` refuses the first contract that has NaN
        return np.where(np.abs(error.misses) < _REPRICED, guess, np.nan)
