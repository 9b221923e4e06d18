"""Monte Carlo of a flat forward curve under constant volatility, beside the exact answer."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from stirfut_xl.core.arrays import Array
from stirfut_xl.core.quotes import Settlement, expiry_price, imm_index

QUARTER = 0.25
_DRAWS_AT_ONCE = 1_000_000


class Estimate(NamedTuple):
    quote: float
    standard_error: float
    exact_quote: float


def simulate(
    rate: float, volatility: float, expiry: float, settlement: Settlement, paths: int, steps: int, seed: int
) -> Estimate:
    """The futures quote on a three-month deposit, in index points, as the mean over `paths`.

    `rate` is a flat continuous decimal rate, `volatility` σ is absolute and annual, and `expiry` is in years.
    At time t, a step dt moves the forward for time u by σ²(u - t)dt + σ dW, where dW is normal with variance dt.
    Only the deposit's own forwards are followed. The exact quote is our own derivation: with T the expiry and
    τ = 0.25, minus the deposit's log price is normal, with mean rate × τ + σ²τT(T + τ)/2 and variance σ²τ²T.
    """
    step = expiry / steps
    midpoints = (np.arange(steps) + 0.5) * step
    drift = volatility**2 * (expiry + QUARTER / 2 - midpoints).sum() * step
    forwards = rate + drift + volatility * np.sqrt(step) * _summed_shocks(paths, steps, seed)
    quotes = np.asarray(imm_index(100 * expiry_price(np.exp(-QUARTER * forwards), settlement)))
    error = float(quotes.std(ddof=1) / np.sqrt(paths))
    return Estimate(float(quotes.mean()), error, _exact_quote(rate, volatility, expiry, settlement))


def _exact_quote(rate: float, volatility: float, expiry: float, settlement: Settlement) -> float:
    mean = rate * QUARTER + volatility**2 * QUARTER * expiry * (expiry + QUARTER) / 2
    half_variance = (volatility * QUARTER) ** 2 * expiry / 2
    side = 1 if settlement == "bill" else -1  # one averages the deposit's price, and the other its reciprocal
    return float(imm_index(100 * expiry_price(np.exp(side * half_variance - mean), settlement)))


@lru_cache(maxsize=2)
def _summed_shocks(paths: int, steps: int, seed: int) -> Array:
    """A grid of rates, volatilities and expiries shares its draws."""
    draws = np.random.RandomState(seed)  # numpy has frozen this stream, so a saved workbook keeps its figures
    block = max(_DRAWS_AT_ONCE // steps, 1)
    sizes = [min(block, paths - done) for done in range(0, paths, block)]
    return np.concatenate([draws.standard_normal((size, steps)).sum(axis=1) for size in sizes])
