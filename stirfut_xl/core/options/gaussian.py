"""The standard normal distribution, without scipy, which a browser would have to load."""

import math

import numpy as np

from stirfut_xl.core.arrays import Array, Floats

ROOT_TWO_PI = math.sqrt(2 * math.pi)


def density(x: Floats) -> Array:
    """φ(x) = exp(-x²/2)/√(2π)."""
    values: Array = np.exp(-0.5 * np.square(x)) / ROOT_TWO_PI
    return values


def cumulative(x: Floats) -> Array:
    """Φ(x) = erfc(-x/√2)/2. That keeps its digits in the left tail, where 1 + erf loses them.

    >>> f"{float(cumulative(-10.0)):.6e}"
    '7.619853e-24'
    """
    scaled = np.asarray(x) / -math.sqrt(2)
    return 0.5 * np.fromiter(map(math.erfc, scaled.ravel().tolist()), np.float64, scaled.size).reshape(scaled.shape)
