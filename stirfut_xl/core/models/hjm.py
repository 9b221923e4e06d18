"""A one-factor binomial Heath-Jarrow-Morton tree on monthly forwards.

Each forward keeps its own volatility, so the tree recombines: after n steps the deposit's log price is its
starting value, less a drift, less one shock times the number of up moves net of down moves. The average over
the nodes is then a power of cosh, which prices any number of curves at once.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from stirfut_xl.core.arrays import Array, Floats
from stirfut_xl.core.errors import InputError, require
from stirfut_xl.core.quotes import Settlement, expiry_price

Drift: TypeAlias = Literal["no-arbitrage", "published"]

MONTH = 30 / 365  # the years over which one forward is earned
DEPOSIT_MONTHS = 3
_PUBLISHED_STEP = 1 / 12


def bond_prices(spot_rates: Array, argument: str = "spot_rates") -> Array:
    """Zero-coupon prices B(0), B(1), ... per 1 of face, along the last axis.

    B(i) = 1/(1 + L(i) × 30i/360), where L(i) is the decimal add-on rate for i months of 30 days.

    >>> bond_prices(np.array([0.12])).round(6).tolist()  # 1/1.01
    [1.0, 0.990099]
    """
    growth = 1 + spot_rates * np.arange(1, spot_rates.shape[-1] + 1) * 30 / 360
    if np.any(growth <= 0):
        raise InputError(argument, "a rate is so negative that its deposit has no price. Check the units.")
    return np.concatenate([np.ones_like(growth[..., :1]), 1 / growth], axis=-1)


def forward_rates(bonds: Array) -> Array:
    """The continuous one-month forwards, as decimals: f(j) = -ln(B(j+1)/B(j))/d, with d = 30/365."""
    return -np.diff(np.log(bonds), axis=-1) / MONTH


def forward_price(bonds: Array, expiry: int) -> Array:
    """B(n+3)/B(n), per 1 of face, for the three-month deposit that starts in month n = `expiry`."""
    price: Array = bonds[..., expiry + DEPOSIT_MONTHS] / bonds[..., expiry]
    return price


class DepositMoves(NamedTuple):
    """What each step takes off the log price of the deposit: its drift, and plus or minus the shock."""

    drifts: Array
    shock: float

    def futures_price(self, forward: Floats, settlement: Settlement) -> Floats:
        """The undiscounted average payoff per 1 of face, where the deposit's forward price is `forward`.

        After n steps a bill futures is forward × e^(-Σ drifts) × cosh(shock)^n. Our own derivation.
        """
        # One contract averages the deposit's price, and the other its reciprocal.
        side = 1 if settlement == "bill" else -1
        return expiry_price(
            forward * np.exp(side * len(self.drifts) * _log_cosh(self.shock) - self.drifts.sum()), settlement
        )


def forward_moves(volatilities: Array, step: int, drift: Drift) -> tuple[Array, Array]:
    """The drift and the shock that monthly step `step` gives each forward after its own month, as decimal rates.

    σ(j) is the annual volatility of forward j, and d = 30/365.

    no-arbitrage: the shock is σ(j)√d. The drifts of the forwards up to J, times d, add up to ln cosh(d Σ shocks).
    This is our own derivation, from the condition that the tree reprices every bond.

    published: with h = 1/12, the shock is σ(J)√h and the drift h[σ(J) Σσ(1..J) - σ(J)²/2]. This is the drift of
    Grant and Vora as we infer that "Another Look" applied it, by matching its tables. It is not free of arbitrage.
    """
    if drift == "published":
        drifts = _PUBLISHED_STEP * (volatilities * np.cumsum(volatilities) - volatilities**2 / 2)
        return drifts[step:], np.sqrt(_PUBLISHED_STEP) * volatilities[step:]
    shocks = np.sqrt(MONTH) * volatilities[step:]
    return np.diff(_log_cosh(MONTH * np.cumsum(shocks)), prepend=0) / MONTH, shocks


def deposit_moves(volatilities: Array, expiry: int, drift: Drift, steps_per_month: int = 1) -> DepositMoves:
    """The moves of the deposit that starts in month `expiry`. `volatilities[0]` belongs to forward 1."""
    needed = volatilities[: expiry + DEPOSIT_MONTHS - 1]
    if drift == "published":
        if steps_per_month != 1:
            problem = f'{steps_per_month} needs the "no-arbitrage" drift. The published one takes monthly steps only.'
            raise InputError("steps_per_month", problem)
        drifts, shocks = forward_moves(needed, expiry - 1, drift)  # the same at every step
        return DepositMoves(np.full(expiry, MONTH * drifts.sum()), MONTH * shocks.sum())
    steps = expiry * steps_per_month
    per_forward = np.repeat(np.concatenate([needed[:1], needed]), steps_per_month)
    # A bond's price volatility over one step is the sum of the shocks to its forwards, times the step's length.
    bond_volatility = np.cumsum(per_forward) * (MONTH / steps_per_month) ** 1.5
    to_end = bond_volatility[-1] - bond_volatility[:steps]
    to_start = bond_volatility[steps - 1] - bond_volatility[:steps]
    return DepositMoves(_log_cosh(to_end) - _log_cosh(to_start), to_end[-1])


def _log_cosh(x: Floats) -> Array:
    return np.asarray(np.log1p(2 * np.sinh(x / 2) ** 2))


class Tree:
    """One curve with its volatilities, checked against each other."""

    def __init__(
        self, spot_rates: Sequence[float], volatilities: Sequence[float], drift: Drift, steps_per_month: int = 1
    ) -> None:
        forwards = len(spot_rates) - 1
        if len(spot_rates) <= DEPOSIT_MONTHS:
            raise InputError("spot_rates", f"has {len(spot_rates)} rates. Give 1, 2, ... months, to 4 at least.")
        if len(volatilities) not in (1, forwards):
            fix = f"Give one for all, or {forwards}: one for each forward from month 1 to {forwards}."
            raise InputError("volatilities", f"has {len(volatilities)} values. {fix}")
        self.bonds = bond_prices(np.array(spot_rates))
        self.volatilities: Array = np.broadcast_to(np.array(volatilities), forwards)
        self.drift = drift
        self.steps_per_month = steps_per_month
        self.expiries = range(1, len(spot_rates) - DEPOSIT_MONTHS + 1)

    def require_expiry(self, expiry: int) -> None:
        """Refuse an expiry, in months, whose deposit ends after the last spot rate."""
        too_few = f"{{}} needs spot rates to {{}} months, and spot_rates stops at {len(self.bonds) - 1}."
        require(expiry in self.expiries, "expiry_months", too_few, expiry, expiry + DEPOSIT_MONTHS)

    def futures_price(self, expiry: int, settlement: Settlement) -> float:
        """Per 100 of face. One step from expiry, a bill futures is the forward.

        >>> round(Tree([0.06] * 12, [0.016], "no-arbitrage").futures_price(1, "bill"), 8)
        98.52941176
        """
        self.require_expiry(expiry)
        moves = deposit_moves(self.volatilities, expiry, self.drift, self.steps_per_month)
        return float(100 * moves.futures_price(forward_price(self.bonds, expiry), settlement))
