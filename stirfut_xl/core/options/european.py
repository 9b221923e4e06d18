"""The time value of a European option, before discounting. It is the same for a call and a put."""

import numpy as np

from stirfut_xl.core.arrays import Array, Floats
from stirfut_xl.core.options.gaussian import ROOT_TWO_PI, cumulative, density

_FARTHEST = 40  # standard deviations, past which a float holds no time value

# Jäckel's two rational functions, highest power first.
_TAIL_BELOW = -0.001882039271
_CENTRE = (
    (-0.000096066952861, 0.0026207332461, -0.016969777977, 0.032114372355),
    (-0.010472855461, 0.14528712196, -0.6635646938, 1),
)
_TAIL = (
    (2.1464093351, 0.58556997323, -9.6320903635, 9.4883409779),
    (-0.000066437847132, -1.5120247828, -0.65174820867, 1),
)


def in_deviations(distance: Floats, deviation: Floats) -> Array:
    """distance/deviation, which stays finite where the deviation is 0."""
    ratios: Array = distance / np.maximum(deviation, np.maximum(np.abs(distance) / _FARTHEST, 1e-300))
    return ratios


def normal_time_value(distance: Floats, deviation: Floats) -> Array:
    """s[φ(x) - xΦ(-x)], with x = |F - K|/s and s = σ√T, all in the units of the price.

    Bachelier, Théorie de la spéculation.

    >>> round(float(normal_time_value(0.25, 0.5**0.5)), 6)
    0.174544
    """
    x = in_deviations(np.abs(distance), deviation)
    values: Array = deviation * np.maximum(density(x) - x * cumulative(-x), 0)
    return values


def normal_deviation(distance: Floats, time_value: Floats) -> Array:
    """The s = σ√T that gives a time value, to the last digits and with no search.

    It solves Φ(x) + φ(x)/x = -time value/|F - K| for x = -|F - K|/s. Jäckel, Implied Normal Volatility.

    >>> round(float(normal_deviation(0.25, 0.174544331115)) ** 2, 9)
    0.5
    """
    away = np.abs(distance)
    is_away = (away > 1e-14 * time_value) & (time_value > 1e-300)
    p = np.where(is_away, -time_value / np.where(is_away, away, 1), -1)
    g, h = 1 / (p - 0.5), np.sqrt(-np.log(np.minimum(-p, -_TAIL_BELOW)))
    centre = g * (1 / ROOT_TWO_PI + g * g * np.polyval(_CENTRE[0], g * g) / np.polyval(_CENTRE[1], g * g))
    x = np.where(p < _TAIL_BELOW, centre, np.polyval(_TAIL[0], h) / np.polyval(_TAIL[1], h))
    # One step of Householder's method.
    q = (cumulative(x) - p) / density(x) + 1 / x
    qx, xx = q * x, x * x
    x = x + 3 * qx * x * (2 - qx * (2 + xx)) / (6 + qx * (-12 + x * (6 * q + x * (-6 + qx * (3 + xx)))))
    return np.where(is_away, away / np.abs(x), ROOT_TWO_PI * time_value)


def black_time_value(forward: Floats, strike: Floats, deviation: Floats) -> Array:
    """lΦ(d) - hΦ(d - s), with l and h the lower and higher of forward and strike, and d = ln(l/h)/s + s/2.

    Both must be above 0, and s = σ√T is proportional. Black, The Pricing of Commodity Contracts.

    >>> round(float(black_time_value(4.0, 4.0, 0.2)), 6)
    0.318623
    """
    low, high = np.minimum(forward, strike), np.maximum(forward, strike)
    d = in_deviations(np.log(low / high), deviation) + deviation / 2
    values: Array = np.maximum(low * cumulative(d) - high * cumulative(d - deviation), 0)
    return values
