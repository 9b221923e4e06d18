"""A swap's risk to each futures contract of its curve, by derivatives and not by rebuilding the curve."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from stirfut_xl.core.arrays import BASIS_POINT, Array, Ordinals
from stirfut_xl.core.hedging.swaps import Swap
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.fixings import NO_FIXINGS, nights


class Pillar(NamedTuple):
    """A contract that made a curve, with its decimal rates before and after the convexity adjustment."""

    contract: Contract
    futures_rate: float
    forward_rate: float


def ladder(curve: Curve, pillars: Sequence[Pillar], swap: Swap, fixed_rate: float) -> Array:
    """The money that the payer of fixed gains as each contract's rate alone rises one basis point.

    With y the log discount factors at the curve's dates, F the forwards and V the swap's value, dV/dF solves
    (dF/dy)ᵀ dV/dF = dV/dy: the implicit function theorem, as in Henrard, Interest Rate Modelling in the Multi-curve
    Framework. A stub rate, which makes the curve's first date if there is one more than contracts, is held still.
    """
    size, stubs = len(curve.days), len(curve.days) - 1 - len(pillars)
    legs = [(row, *leg) for row, pillar in enumerate(pillars, 1 + stubs) for leg in _open_legs(curve, pillar)]
    rows, starts, ends, slopes = np.array(legs).T
    flows = swap.net_flows(fixed_rate)
    values = flows.values(curve)
    # Row 0 is the value, and each other row the rate that ends on that date.
    jacobian = _by_curve_date(
        curve,
        np.concatenate([rows, rows, np.zeros(flows.days.size)]).astype(np.int64),
        np.concatenate([starts, ends, flows.days.ravel()]),
        np.concatenate([slopes, -slopes, values, -values, values]),
    ).reshape(size, size)
    jacobian[1 : 1 + stubs, 1] = 1
    per_forward = np.linalg.solve(jacobian[1:, 1:].T, jacobian[0, 1:])[stubs:]
    gains: Array = per_forward * [_forward_per_futures(pillar) * BASIS_POINT for pillar in pillars]
    return gains


def _by_curve_date(curve: Curve, rows: Ordinals, days: Array, slopes: Array) -> Array:
    """Slopes in any day's log discount factor, shared between the curve's dates on either side, row after row."""
    size = len(curve.days)
    left = curve.days[1:-1].searchsorted(days, "right")
    before = curve.days[left]
    later_share = slopes * (days - before) / (curve.days[left + 1] - before)
    cells = rows * size + left
    shared = np.bincount(cells, slopes - later_share, size * size) + np.bincount(cells + 1, later_share, size * size)
    return np.asarray(shared, np.float64)


def _open_legs(curve: Curve, pillar: Pillar) -> Sequence[tuple[float, float, float]]:
    """From a day, to a day, and how the forward moves with the log of the growth between them. Fixings drop out."""
    contract, _, forward = pillar
    index, (start, end) = contract.product.index, contract.ordinals
    if contract.product.style == "discount":
        return [(start, end, 1 / contract.accrual - forward)]
    if contract.product.style != "averaged":
        if contract.has_fixings_by(curve.as_of):
            start = index.calendar.following(curve.as_of).toordinal()
        return [(start, end, 1 / contract.accrual + forward)]
    days, next_days, weights = _open_nights(contract, curve.as_of)
    growths = np.exp(curve.log_factor(days) - curve.log_factor(next_days))
    slopes = growths * weights / contract.days * index.basis / (next_days - days)
    return list(zip(days.tolist(), next_days.tolist(), slopes.tolist(), strict=True))


def _open_nights(contract: Contract, as_of: date) -> tuple[Ordinals, Ordinals, Ordinals]:
    earned = nights(NO_FIXINGS, contract.product.index, contract.start, contract.end)
    is_open = earned.days >= as_of.toordinal()
    return earned.days[is_open], earned.next_days[is_open], earned.weights[is_open]


def _forward_per_futures(pillar: Pillar) -> float:
    """The convexity adjustment is a straight line in the futures rate: see `convexity`."""
    contract, futures, forward = pillar
    if contract.product.style == "averaged":
        return 1
    sign = -1 if contract.product.style == "discount" else 1
    return 1 - (futures - forward) / (futures + sign / contract.accrual)
