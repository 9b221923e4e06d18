"""The textbook route from a futures quote to a forward rate, and from forward rates to a zero curve."""

import numpy as np

from stirfut_xl.core.arrays import Array, Floats
from stirfut_xl.core.conventions import CONTINUOUS_365, SIMPLE_360, Convention
from stirfut_xl.core.errors import require
from stirfut_xl.core.models.convexity import convexity
from stirfut_xl.core.quotes import rate_of

DEPOSIT_DAYS = 90
_QUARTER = 0.25


def adjusted_rate(
    quote: Floats,
    volatility: Floats,
    start_years: Floats,
    mean_reversion: Floats = 0,
    convention: Convention = CONTINUOUS_365,
) -> Floats:
    """The forward rate behind a quote, as a decimal in `convention` over 90 days.

    The adjustment σ²tT/2 is to a continuous rate, so the futures rate F is made one first:
    forward = ln(1 + 90F/360) × 365/90 - adjustment. At 94, 6% is 6.038%, and less 47.5 bp that is 5.563%.

    >>> round(float(adjusted_rate(94, 0.012, 8)), 5)
    0.05563
    """
    futures = CONTINUOUS_365.rate(SIMPLE_360.growth(rate_of(quote), DEPOSIT_DAYS), DEPOSIT_DAYS)
    forward = futures - convexity(volatility, start_years, _QUARTER, mean_reversion, "continuous", futures, _QUARTER)
    return convention.rate(CONTINUOUS_365.growth(forward, DEPOSIT_DAYS), DEPOSIT_DAYS)


def extended_zero_rates(first_rate: float, starts: Array, forwards: Array) -> tuple[Array, Array]:
    """The days to each contract's start and to the last one's end, and the continuous zero rate to each.

    `first_rate` runs to the first start, and each forward to the next: R₂ = (R₁T₁ + F(T₂ - T₁))/T₂.

    >>> extended_zero_rates(0.04, np.array([270.0]), np.array([0.08]))[1].round(6).tolist()
    [0.04, 0.05]
    """
    out_of_order = "{} comes after {}. List the contracts from the nearest, each once."
    require(np.diff(starts) > 0, "days", out_of_order, starts[1:], starts[:-1])
    days = np.append(starts, starts[-1] + DEPOSIT_DAYS)
    interest = first_rate * days[0] + np.cumsum(forwards * np.diff(days))
    return days, np.append(first_rate, interest / days[1:])
