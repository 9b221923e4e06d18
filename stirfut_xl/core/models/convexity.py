"""Futures rate less forward rate in the Hull-White model, which is Ho-Lee without mean reversion."""

from math import factorial
from typing import Literal, TypeAlias

import numpy as np

from stirfut_xl.core.arrays import Floats
from stirfut_xl.core.errors import require

Underlying: TypeAlias = Literal["continuous", "term", "compounded", "averaged"]

# V(x)/(σ²x³) as a power series in ax, highest power first. The closed form cancels badly near 0.
_VARIANCE_SERIES = [(-1) ** k * (2 - 2 ** (k - 1)) / factorial(k) for k in range(14, 2, -1)]
_SERIES_BELOW = 0.2


def decay(years: Floats, mean_reversion: Floats) -> Floats:
    """B(x) = (1 - e^(-ax))/a, in years: how far a shock to the short rate moves its integral over x years.

    a is the speed of mean reversion a year. At a = 0, B(x) = x.
    """
    if not np.any(mean_reversion):
        return years
    minus_speed = -np.maximum(mean_reversion, 1e-100)
    return np.expm1(minus_speed * years) / minus_speed


def integral_variance(years: Floats, mean_reversion: Floats) -> Floats:
    """V(x)/σ²: the variance of the short rate's integral over x years, per unit of variance.

    V(x) = σ²(x - 2B(x) + G(x))/a², with G(x) = (1 - e^(-2ax))/(2a). It tends to σ²x³/3.
    """
    small = mean_reversion * years < _SERIES_BELOW
    series = years**3 * np.polyval(_VARIANCE_SERIES, mean_reversion * years)
    if np.all(small):
        return series
    spread = years - 2 * decay(years, mean_reversion) + decay(years, 2 * mean_reversion)
    return np.where(small, series, spread / np.where(small, 1, mean_reversion) ** 2)


def convexity(
    volatility: Floats,
    start_years: Floats,
    period_years: Floats,
    mean_reversion: Floats,
    underlying: Underlying | Literal["discount"],
    futures_rate: Floats,
    accrual: Floats,
) -> Floats:
    """The futures rate less the forward rate, as a decimal, for a period that earns `accrual` years of interest.

    The period runs from t to T = t + τ. σ is the absolute volatility and F the futures rate.

        continuous   σ² B(τ) [B(τ)G(t) + B(t)²] / 2τ, which is σ²tT/2 at a = 0
        term         (1 - e^-z)(F + 1/accrual), with z = σ² B(τ) [B(τ)G(t) + B(t)²/2]
        compounded   the same, with z = [σ²B(τ)²G(t) + V(τ) + V(T) - V(t)]/2
        averaged     [V(T) - V(t)] / (2 accrual)
        discount     (e^z - 1)(1/accrual - F), with z = σ² B(τ) B(t)²/2

    Each is the mean of a normal or lognormal variable in the Hull-White model; `term` is QuantLib's convexityBias.
    A negative start is a contract already accruing: only its days to come carry volatility.

    Hull and White, Pricing Interest-Rate-Derivative Securities. Ho and Lee, Term Structure Movements and Pricing
    Interest Rate Contingent Claims.

    >>> round(float(convexity(0.012, 8, 0.25, 0, "continuous", 0.06, 0.25)), 6)
    0.004752
    """
    start, open_years = start_years, period_years
    if np.min(start_years) < 0:
        fixed = f"{{}} is in the past, so a {underlying} rate has already fixed. Enter 0 or more."
        require((start_years >= 0) | (underlying in ("averaged", "compounded")), "start_years", fixed, start_years)
        start, open_years = np.maximum(start_years, 0), period_years + np.minimum(start_years, 0)
    variance = volatility**2
    if underlying in ("averaged", "compounded"):
        drift = integral_variance(start + open_years, mean_reversion) - integral_variance(start, mean_reversion)
        if underlying == "averaged":
            return variance * drift / (2 * accrual)
    over_period, to_start = decay(open_years, mean_reversion), decay(start, mean_reversion)

    def weighted(share: float) -> Floats:
        """σ² B(τ) [B(τ)G(t) + share × B(t)²], by G = B - aB²/2."""
        scale = variance * over_period
        return to_start * (scale * over_period + scale * (share - over_period * mean_reversion / 2) * to_start)

    if underlying == "continuous":
        return weighted(1) / (2 * open_years)
    if underlying == "discount":  # a bill futures averages the price, and not its reciprocal
        return np.expm1(variance * over_period * to_start**2 / 2) * (1 / accrual - futures_rate)
    if underlying == "term":
        exponent = weighted(0.5)
    else:
        exponent = (weighted(0) + variance * (integral_variance(open_years, mean_reversion) + drift)) / 2
    adjustment: Floats = np.expm1(-exponent) * (-1 / accrual - futures_rate)
    return adjustment
