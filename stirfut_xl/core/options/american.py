"""What the right to exercise early adds to a futures option whose premium is paid up front."""

from functools import cache

import numpy as np
from numpy.polynomial import chebyshev, legendre

from stirfut_xl.core.arrays import Array
from stirfut_xl.core.options.european import black_time_value, in_deviations
from stirfut_xl.core.options.gaussian import cumulative, density
from stirfut_xl.core.roots import NoRootError

_LOG_INTEREST = np.log(1e-7), np.log(10.0)  # the range of ln rt over which the boundary is held
_TERMS, _NODES = 20, 24
_TREE_STEPS = 200


def normal_early_premium(in_the_money: Array, deviation: Array, interest: Array) -> Array:
    """In the normal model: s∫θe^(-θu)[dΦ(z) + √u φ(z)]du from 0 to 1, with z = [d - √(1 - u) y(θ(1 - u))]/√u.

    s = σ√T, d = `in_the_money`/s and θ = rT, which must be above 0. This is the interest on the option's proceeds,
    for as long as the price lies beyond the boundary y. Kim, The Analytic Valuation of American Options.
    """
    d, (u, weights) = in_deviations(in_the_money, deviation)[:, None], _quadrature()
    # A chain has one θ for all its strikes.
    thetas, which = np.unique(interest, return_inverse=True)
    theta = thetas[:, None]
    z = (d - (np.sqrt(1 - u) * boundary(theta * (1 - u)))[which]) / np.sqrt(u)
    earned = (theta * np.exp(-theta * u))[which] * (d * cumulative(z) + np.sqrt(u) * density(z))
    premiums: Array = deviation * (earned @ weights)
    return premiums


def boundary(interest: Array) -> Array:
    """y(rt): with t years left, exercise once the option is y standard deviations σ√t in the money.

    >>> boundary(np.array([0.01, 0.1])).round(3).tolist()
    [2.295, 1.487]
    """
    return _boundary_from(_boundary_terms(), interest)


def _boundary_from(terms: Array, interest: Array) -> Array:
    low, high = _LOG_INTEREST
    place = (2 * np.clip(np.log(interest), low, high) - low - high) / (high - low)
    values: Array = chebyshev.chebval(place, terms)
    return values


@cache
def _quadrature() -> tuple[Array, Array]:
    """Gauss-Legendre for u from 0 to 1. With u = sin², the square roots at both ends become smooth."""
    nodes, weights = legendre.leggauss(_NODES)
    angles = (nodes + 1) * np.pi / 4
    return np.sin(angles) ** 2, weights * np.sin(2 * angles) * np.pi / 4


@cache
def _boundary_terms() -> Array:
    """Chebyshev terms in ln θ. At the boundary the price is the intrinsic value, which makes y a fixed point.

    Andersen, Lake and Offengenden, High-Performance American Option Pricing.
    """
    (low, high), (u, weights), places = _LOG_INTEREST, _quadrature(), chebyshev.chebpts1(_TERMS)
    thetas = np.exp((low + high + places * (high - low)) / 2)
    theta, to_terms = thetas[:, None], np.linalg.inv(chebyshev.chebvander(places, _TERMS - 1))
    earned, discount = theta * np.exp(-theta * u) * weights, np.exp(-thetas)
    y = np.sqrt(np.log1p(1 / thetas))
    for _ in range(200):
        z = (y[:, None] - np.sqrt(1 - u) * _boundary_from(to_terms @ y, theta * (1 - u))) / np.sqrt(u)
        gain = discount * density(y) + (earned * np.sqrt(u) * density(z)).sum(axis=1)
        y, before = gain / (discount * cumulative(-y) + (earned * cumulative(-z)).sum(axis=1)), y
        if np.abs(y - before).max() < 1e-7:
            terms: Array = to_terms @ y
            return terms
    raise NoRootError("the exercise boundary has not converged", y - before)


def black_american(
    forward: Array, strike: Array, sign: Array, deviation: Array, interest: Array
) -> tuple[Array, Array]:
    """In Black's model, from one binomial tree: the American price, and how much of it comes from early exercise.

    `sign` is 1 for a call on the forward and -1 for a put. The last step uses Black's formula, which smooths the tree.
    Broadie and Detemple, American Option Valuation: New Bounds, Approximations, and a Comparison of Existing Methods.
    """
    step, discount = deviation / np.sqrt(_TREE_STEPS), np.exp(-interest / _TREE_STEPS)
    up = np.exp(step)
    up_weight, down_weight = discount / (1 + up), discount * up / (1 + up)
    levels = forward * np.exp(np.arange(1 - _TREE_STEPS, _TREE_STEPS, 2)[:, None] * step)
    european = discount * (np.maximum(sign * (levels - strike), 0) + black_time_value(levels, strike, step))
    american = np.maximum(european, sign * (levels - strike))
    for _ in range(_TREE_STEPS - 1):
        levels = levels[:-1] * up
        european = up_weight * european[1:] + down_weight * european[:-1]
        american = np.maximum(up_weight * american[1:] + down_weight * american[:-1], sign * (levels - strike))
    return american[0], american[0] - european[0]
