"""A contract's final settlement from its fixings, and the rate that a quote implies for the days left."""

from datetime import date

import numpy as np

from stirfut_xl.core.arrays import Array, Ordinals
from stirfut_xl.core.errors import ContractFinishedError, InputError
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.fixings import Fixings, Nights, nights
from stirfut_xl.core.quotes import rate_of
from stirfut_xl.core.roots import NoRootError, find_root
from stirfut_xl.core.rounding import round_to

_RATE_TOLERANCE = 1e-13


def period_rate(contract: Contract, rates: Array, weights: Ordinals) -> float:
    """The contract's decimal rate, from each fixing r and the days d that it covers, as the exchanges define it.

    With N days in the period and a year of B days, a compounded rate is (Π(1 + r × d/B) - 1) × B/N.
    Any other is the mean, Σ r × d/N.
    """
    if contract.product.style != "compounded":
        return float(rates @ weights / contract.days)
    interest = rates * weights / contract.product.index.basis
    return float(np.expm1(np.log1p(interest).sum()) / contract.accrual)


def period_rate_slopes(contract: Contract, rates: Array, weights: Ordinals) -> Array:
    """The derivative of `period_rate` R in each fixing r.

    Averaged, it is d/N. Compounded, it is d/N × (1 + R × N/B) / (1 + r × d/B).
    """
    shares: Array = weights / contract.days
    if contract.product.style != "compounded":
        return shares
    growth = 1 + period_rate(contract, rates, weights) * contract.accrual
    return shares * growth / (1 + rates * weights / contract.product.index.basis)


def final_settlement(
    contract: Contract, fixings: Fixings, assumed_rate: float | None = None, otherwise: str = "give assumed_rate"
) -> float:
    """The final quote, in index points. The exchange rounds the rate in percent, and then takes it from 100.

    Some first round each fixing's growth factor, 1 + r × d/B.
    Days after the last fixing take `assumed_rate`. Without it they are refused, with `otherwise` as the way out.
    """
    product = contract.product
    earned, to_come = _fixed_and_to_come(contract, fixings)
    rates = earned.rates
    if to_come.any():
        if assumed_rate is None:
            needed = f"{contract} needs them to {date.fromordinal(int(earned.days[-1]))}"
            raise InputError("fixings", f"end on {fixings.last_day}, and {needed}. Add them, or {otherwise}.")
        rates = np.where(to_come, assumed_rate, rates)
    if product.factor_decimals:
        years = earned.weights / product.index.basis
        rates = round_to(rates * years, product.factor_decimals) / years
    percent = 100 * period_rate(contract, rates, earned.weights)
    return round(100 - float(round_to(percent, product.decimals, product.ties)), product.decimals)


def rest_rate(contract: Contract, quote: float, fixings: Fixings) -> float:
    """The flat decimal rate after the last fixing at which the contract would settle at `quote`.

    It solves period_rate(the fixings, and then this rate) = (100 - quote)/100, without the exchange's rounding.
    """
    earned, to_come = _fixed_and_to_come(contract, fixings)
    if not to_come.any():
        raise ContractFinishedError("ticker", f"{contract} has every fixing, so no days are left.")

    def miss_and_slope(rate: float) -> tuple[float, float]:
        path = np.where(to_come, rate, earned.rates)
        miss = period_rate(contract, path, earned.weights) - rate_of(quote)
        return miss, float(period_rate_slopes(contract, path, earned.weights)[to_come].sum())

    out_of_range = f"{quote:g} would need a rate beyond 100% for the days left of {contract}."
    try:
        rate = find_root(miss_and_slope, float(rate_of(quote)), _RATE_TOLERANCE)
    except NoRootError as error:
        raise InputError("quote", out_of_range) from error
    if abs(rate) > 1:
        raise InputError("quote", out_of_range)
    return rate


def refuse_gaps(contract: Contract, earned: Nights, due: np.ndarray) -> None:
    """Every night that is `due` must have its fixing."""
    missing = earned.days[due & np.isnan(earned.rates)]
    if missing.size:
        more = f" and {missing.size - 1} later days" if missing.size > 1 else ""
        day = date.fromordinal(int(missing[0]))
        raise InputError("fixings", f"has no {contract.product.index} for {day}{more}, which {contract} needs.")


def _fixed_and_to_come(contract: Contract, fixings: Fixings) -> tuple[Nights, np.ndarray]:
    if contract.product.index.overnight:
        earned = nights(fixings, contract.product.index, contract.start, contract.end)
    else:
        day = np.array([contract.last_trade.toordinal()])
        rates = np.append(fixings.rates[fixings.days == day], np.nan)[:1]
        earned = Nights(day, day + 1, np.array([contract.days]), rates)
    to_come = earned.days > fixings.days[-1]
    refuse_gaps(contract, earned, ~to_come)
    return earned, to_come
