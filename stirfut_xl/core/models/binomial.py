"""Recombining binomial trees. A tree is a list of steps, and a step lists its nodes from the top down."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from stirfut_xl.core.arrays import Array
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.roots import NoRootError, find_root

Nodes: TypeAlias = list[Array]
RateModel: TypeAlias = Literal["ho-lee", "bdt"]

_PRICE_TOLERANCE = 1e-12  # as a share of the discount factor


def averaged_back(final: Array, up_probability: float = 0.5) -> Nodes:
    """A futures costs nothing to enter, so each node is the undiscounted average of its two successors.

    With p the risk-neutral chance of a move up, a node is p × up + (1 - p) × down, in the units of `final`.

    >>> [step.tolist() for step in averaged_back(np.array([4.0, 2.0, 1.0]))]
    [[2.25], [3.0, 1.5], [4.0, 2.0, 1.0]]
    """
    steps = [final]
    while len(steps[-1]) > 1:
        steps.append(up_probability * steps[-1][:-1] + (1 - up_probability) * steps[-1][1:])
    return steps[::-1]


def carried_forward(weights: Array) -> Array:
    """Half of what stands at each node goes to each of its successors."""
    return np.convolve(weights, [0.5, 0.5])


def chances_and_state_prices(discounts: Iterable[Array]) -> tuple[Array, Array]:
    """After steps whose nodes discount by these: each node's probability, and today's value of 1 paid there."""
    chances = state_prices = np.ones(1)
    for step in discounts:
        chances, state_prices = carried_forward(chances), carried_forward(state_prices * step)
    return chances, state_prices


def fit_rate_tree(factors: Sequence[float], step_years: float, volatility: float, model: RateModel) -> Nodes:
    """One-step add-on rates r, as decimals, at which the tree gives back each discount factor.

    Neighbouring nodes differ by 2σ√Δt, where Δt is `step_years` and σ the annual volatility: in r for Ho-Lee,
    and in ln r for Black-Derman-Toy. Each step's level solves Σ state price/(1 + rΔt) = its discount factor.

    Ho and Lee, Term Structure Movements and Pricing Interest Rate Contingent Claims. Black, Derman and Toy,
    A One-Factor Model of Interest Rates and Its Application to Treasury Bond Options.

    >>> [round(float(step[0]), 6) for step in fit_rate_tree([1 / 1.02, 1 / 1.02 / 1.03], 0.5, 0, "ho-lee")]
    [0.04, 0.06]
    """
    tree, state_prices = [], np.ones(1)
    for step, factor in enumerate(factors):
        shocks = volatility * np.sqrt(step_years) * (step - 2 * np.arange(step + 1))
        forward = (state_prices.sum() / factor - 1) / step_years
        if abs(forward) > 1 or (model == "bdt" and forward <= 0):
            limit = "beyond 100%" if abs(forward) > 1 else "of 0 or less, which bdt cannot have"
            raise InputError("discount_factors", f"value {step + 1}, {factor:.10g}, makes a forward rate {limit}.")
        offsets, scales = (shocks, np.ones(step + 1)) if model == "ho-lee" else (np.zeros(step + 1), np.exp(shocks))
        try:
            rates = _fitted_rates(state_prices / factor, offsets, scales, forward, step_years)
        except NoRootError as error:
            raise InputError("volatility", f"{volatility:g} spreads step {step} too far to fit. Lower it.") from error
        tree.append(rates)
        state_prices = carried_forward(state_prices / (1 + rates * step_years))
    return tree


def _fitted_rates(weights: Array, offsets: Array, scales: Array, forward: float, step_years: float) -> Array:
    """The rates, level × scales + offsets, at which Σ weights / (1 + rates × step_years) = 1."""

    def miss_and_slope(level: float) -> tuple[float, float]:
        discounts = 1 / (1 + (level * scales + offsets) * step_years)
        miss = weights @ discounts - 1 if discounts.min() > 0 else np.nan
        return float(miss), float(-step_years * weights @ (scales * discounts**2))

    # At this level the mean rate is the forward. The price is convex, so Newton's method never overshoots from here.
    guess = float((forward * weights.sum() - weights @ offsets) / (weights @ scales))
    return find_root(miss_and_slope, guess, _PRICE_TOLERANCE, most_rounds=200) * scales + offsets


class RatesAtExpiry(NamedTuple):
    futures: float
    at_average_price: float  # what the average deposit price implies: it separates the gap's two causes
    forward: float


def rates_at_expiry(tree: Nodes, step_years: float, expiry: int) -> RatesAtExpiry:
    """The decimal futures and forward rates for the one-step deposit that starts at step `expiry`.

    The deposit's price is P = 1/(1 + rΔt). The futures rate is the mean of r. The forward rate is that of P's mean
    weighted by state prices. Between them lies the rate of P's plain mean: the gap above it comes from the
    curvature of P, and the gap below it from marking to market. The lecture notes, "The Convexity Adjustment".
    """
    if expiry >= len(tree):
        raise InputError("expiry_step", f"{expiry} is past the tree's last step, {len(tree) - 1}. The first is 0.")
    if min(rates.min() for rates in tree[: expiry + 1]) * step_years <= -1:
        raise InputError("rate_tree", "has a rate so negative that its deposit has no price. Check step_years.")
    *discounts, deposits = (1 / (1 + rates * step_years) for rates in tree[: expiry + 1])
    chances, state_prices = chances_and_state_prices(discounts)
    prices = chances @ deposits, state_prices @ deposits / state_prices.sum()
    average, forward = (float(1 / price - 1) / step_years for price in prices)
    return RatesAtExpiry(float(chances @ tree[expiry]), average, forward)
