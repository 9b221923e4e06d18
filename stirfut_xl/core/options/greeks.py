"""How a premium moves, in the normal model and in a desk's units."""

from dataclasses import replace
from typing import Literal, TypeAlias

import numpy as np

from stirfut_xl.core.arrays import Array, Floats
from stirfut_xl.core.options.american import boundary
from stirfut_xl.core.options.european import in_deviations
from stirfut_xl.core.options.gaussian import cumulative, density
from stirfut_xl.core.options.pricing import Options

Greek: TypeAlias = Literal["delta", "gamma", "vega", "theta"]

# From points, and years, to basis points and days.
_UNITS: dict[Greek, float] = {"delta": 1, "gamma": 0.01, "vega": 0.01, "theta": 1 / 365}
_BUMP = 1e-3  # as a share of the standard deviation, the volatility or the time


def greek(name: Greek, options: Options, volatility: Floats) -> Array:
    """Delta in futures a lot, gamma in delta per bp, vega in points per bp of volatility, theta in points a day.

    For a European option, with s = σ√T, d = w(F - K)/s and D = exp(-rT), they come from wDΦ(d), Dφ(d)/s, D√T φ(d)
    and rV - Dσφ(d)/(2√T). The gain from early exercise adds its own slopes, by central differences.

    >>> round(greek("delta", Options.of(96, 96.25, 0.5, 1, 0.04, style="european"), 0.01).item(), 6)
    0.354672
    """
    volatilities = np.broadcast_to(volatility, options.quote.shape)
    slopes = _european(name, options, volatilities)
    if (early := options.may_pay_to_exercise).any():
        slopes[early] = _american(name, options.only(early), volatilities[early], slopes[early])
    return slopes * _UNITS[name]


def _european(name: Greek, options: Options, volatility: Array) -> Array:
    root_years, discount = np.sqrt(options.years), options.discount
    deviation = 100 * volatility * root_years
    d = in_deviations(options.in_the_money, deviation)
    if name == "delta":
        return options.sign * discount * cumulative(d)
    if name == "vega":
        return discount * root_years * density(d)
    gamma = np.divide(discount * density(d), deviation, out=np.where(d == 0, np.inf, 0), where=deviation > 0)
    if name == "gamma":
        return np.asarray(gamma)
    decay = np.where(volatility > 0, gamma, 0) * (100 * volatility) ** 2 / 2
    return np.asarray(options.rate * options.european_premium(volatility) - decay)


def _american(name: Greek, options: Options, volatility: Array, european: Array) -> Array:
    deviation = 100 * volatility * np.sqrt(options.years)
    is_due = options.in_the_money > deviation * boundary(options.rate * options.years)
    if name == "theta":
        size, moved = _BUMP * options.years, "years"
    else:
        size, moved = _BUMP * (100 * volatility if name == "vega" else deviation), "quote"

    def gain(by: Floats) -> Array:
        if name == "vega":
            return options.premium(volatility + by / 100) - options.european_premium(volatility + by / 100)
        bumped = replace(options, **{moved: getattr(options, moved) + by})
        return bumped.premium(volatility) - bumped.european_premium(volatility)

    change = gain(size) + gain(-size) - 2 * gain(0) if name == "gamma" else (gain(size) - gain(-size)) / 2
    slope = np.divide(change, size ** (1 + (name == "gamma")), out=np.zeros_like(change), where=size > 0)
    held = european - slope if name == "theta" else european + slope
    return np.where(is_due, options.sign if name == "delta" else 0, held)
