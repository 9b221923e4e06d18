"""How closely a hedge's changes in value offset those of the hedged item. None is a figure that the data leave open."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

_NOISE = 1e-12


class Effectiveness(NamedTuple):
    dollar_offset: float | None
    slope: float | None = None
    r_squared: float | None = None
    t: float | None = None
    p_value: float | None = None


def effectiveness(item_changes: Sequence[float], hedge_changes: Sequence[float]) -> Effectiveness:
    """The dollar offset, -Σ hedge/Σ item, and an ordinary least-squares line of the hedge on the item.

    The changes are money, one a period. The line has an intercept, and t tests its slope against 0.

    >>> found = effectiveness([1, 2, 3], [-1, -3, -2])
    >>> found.dollar_offset, found.slope, found.r_squared
    (1.0, -0.5, 0.25)
    """
    item, hedge = np.array(item_changes), np.array(hedge_changes)
    offset = float(-hedge.sum() / item.sum()) if abs(item.sum()) > _NOISE * np.abs(item).sum() else None
    x, y, freedom = item - item.mean(), hedge - hedge.mean(), len(item) - 2
    if freedom < 1 or x @ x <= _NOISE**2 * (item @ item):
        return Effectiveness(offset)
    slope = float(x @ y / (x @ x))
    if y @ y <= _NOISE**2 * (hedge @ hedge):
        return Effectiveness(offset, 0.0)
    unexplained = float(np.sum((y - slope * x) ** 2))
    r_squared = 1 - unexplained / float(y @ y)
    if unexplained <= _NOISE**2 * (y @ y):
        return Effectiveness(offset, slope, r_squared, None, 0.0)
    t = slope / math.sqrt(unexplained / freedom / float(x @ x))
    return Effectiveness(offset, slope, r_squared, t, _two_sided_p(t, freedom))


def _two_sided_p(t: float, freedom: int) -> float:
    """Student's distribution, which for whole degrees of freedom is a finite series.

    >>> round(_two_sided_p(2.228, 10), 3), round(_two_sided_p(3.182, 3), 3)
    (0.05, 0.05)
    """
    angle = math.atan(abs(t) / math.sqrt(freedom))
    odd = freedom % 2
    series, term = 0.0, math.cos(angle) ** odd
    for power in range(odd, freedom - 1, 2):
        series += term
        term *= math.cos(angle) ** 2 * (power + 1) / (power + 2)
    inside = math.sin(angle) * series
    return max(1 - (2 / math.pi * (angle + inside) if odd else inside), 0.0)
