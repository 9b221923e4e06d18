"""The monthly HJM tree node by node, for showing its arithmetic. Nodes run from the highest rates down."""

import numpy as np

from stirfut_xl.core.arrays import Array
from stirfut_xl.core.models.binomial import Nodes, averaged_back
from stirfut_xl.core.models.hjm import DEPOSIT_MONTHS, MONTH, Tree, forward_moves, forward_rates
from stirfut_xl.core.quotes import Settlement, expiry_price


def forward_curves(tree: Tree, steps: int) -> list[Array]:
    """For each step to `steps`, a row a node and a column a forward, from that step's own month on."""
    centre = forward_rates(tree.bonds)
    curves = [centre[None, :]]
    for step in range(1, steps + 1):
        drifts, shocks = forward_moves(tree.volatilities, step - 1, tree.drift)
        centre = centre[1:] + drifts
        curves.append(centre + np.outer(step - 2 * np.arange(step + 1), shocks))
    return curves


def deposit_prices(curves: Array) -> Array:
    """At each node, the three-month deposit's price per 1 of face: exp(-d × the first three forwards' sum)."""
    return np.asarray(np.exp(-MONTH * curves[:, :DEPOSIT_MONTHS].sum(axis=1)))


def futures_prices(tree: Tree, expiry: int, settlement: Settlement) -> Nodes:
    """The futures price per 100 at every node: the settlement prices in month `expiry`, averaged back."""
    tree.require_expiry(expiry)
    deposits = deposit_prices(forward_curves(tree, expiry)[-1])
    return averaged_back(100 * np.asarray(expiry_price(deposits, settlement)))


def monthly_discounts(curves: list[Array]) -> list[Array]:
    """For each step, what its nodes discount the coming month by."""
    return [np.exp(-MONTH * step[:, 0]) for step in curves]
