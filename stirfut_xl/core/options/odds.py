"""The distribution of the futures rate at an option's expiry, as a smile prices it."""

import math

import numpy as np

from stirfut_xl.core.arrays import Array
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.options.sabr import Sabr

_TAIL = 0.0005  # the rows run until no more than this lies beyond them
_FARTHEST = 12  # standard deviations
_MOST_ROWS = 1000
_MOST_MENDED = 0.005


def rate_odds(smile: Sabr, step: float) -> tuple[Array, Array]:
    """Edges at the multiples of `step`, and the chance of a rate below the first, between each two, and above the last.

    The chance that the rate ends below 1 - K/100 is minus the slope in K of the undiscounted European call. So the
    distribution has the futures rate as its mean. Breeden and Litzenberger, Prices of State-Contingent Claims Implicit
    in Option Prices.

    >>> edges, chances = rate_odds(Sabr(96, 1, 0.01, 0, 0), 0.01)
    >>> edges[4:6].tolist(), round(float(chances[5]), 4)
    ([0.04, 0.05], 0.3413)
    """
    rate, deviation = 1 - smile.quote / 100, smile.at_the_money * math.sqrt(smile.years)
    grid = rate + deviation * np.linspace(-_FARTHEST, _FARTHEST, 40 * _FARTHEST + 1)
    below = _chance_below(smile, grid)
    # Hagan's formula is an expansion, and a steep enough smile prices a butterfly below 0.
    if (negative := -np.minimum(np.diff(below, prepend=0, append=1), 0).sum()) > _MOST_MENDED:
        raise InputError("premiums", f"give a smile so steep that {negative:.1%} of its odds are negative. Check them.")
    inside = grid[(below > _TAIL) & (below < 1 - _TAIL)]
    first, last = math.floor(inside[0] / step), math.ceil(inside[-1] / step)
    if last - first > _MOST_ROWS:
        raise InputError(
            "step_size", f"gives {last - first:,} rows, and the limit is {_MOST_ROWS:,}. Enter a larger one."
        )
    edges = np.round(step * np.arange(first, last + 1), 12)
    rising = np.maximum.accumulate(np.clip(_chance_below(smile, edges), 0, 1))
    return edges, np.diff(rising, prepend=0, append=1)


def _chance_below(smile: Sabr, rates: Array) -> Array:
    strikes, bump = 100 - 100 * rates, 1e-2 * smile.at_the_money * math.sqrt(smile.years)
    lower, higher = (np.maximum(smile.quote - k, 0) + smile.time_value(k) for k in (strikes - bump, strikes + bump))
    return np.asarray((lower - higher) / (2 * bump))
