"""From an option's normal volatility to that of the short rate in the Hull-White model."""

from datetime import date

import numpy as np

from stirfut_xl.core.arrays import Floats
from stirfut_xl.core.models.convexity import decay, integral_variance
from stirfut_xl.core.options.contracts import Series


def short_rate_volatility(series: Series, as_of: date, volatility: Floats, rate: Floats, reversion: Floats) -> Floats:
    """The σ at which the futures rate R has this normal volatility until the option's expiry T, at the money.

    The futures' period runs from S to E, for τ years, and earns δ years of interest. With B, G and V as in `convexity`,
    the variance by T of the short rate's expected integral over the period is

        v = σ²B(τ)²exp(-2a(S - T))G(T)     if T is before S
        v = σ²B(τ)²G(S) + V(τ) - V(E - T)   if the option lives on into the period, of which only the open days count

    1 + δR is lognormal, so the volatility is (R + 1/δ)√(v/T). An averaged rate is normal, and has (1/δ)√(v/T).
    """
    futures, expiry = series.underlying, series.years_from(as_of, "option")
    start, end = (max((day - as_of).days, 0) / 365 for day in (futures.start, futures.end))
    before = min(start, expiry)
    variance = (decay(end - start, reversion) * np.exp(-reversion * (start - before))) ** 2 * decay(
        before, 2 * reversion
    )
    if expiry > start:
        variance = variance + integral_variance(end - start, reversion) - integral_variance(end - expiry, reversion)
    scale = 1 / futures.accrual + rate * (futures.product.style != "averaged")
    return np.asarray(volatility / (scale * np.sqrt(variance / expiry)))
