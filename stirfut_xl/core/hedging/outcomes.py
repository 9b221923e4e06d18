"""What a loan and its futures cost: at the curve's rates, when those shift, and after the fact."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from stirfut_xl.core.arrays import BASIS_POINT, Array
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.hedging.loans import Loan, Period, Reset, is_fixed
from stirfut_xl.core.hedging.sizing import growth_over, open_bp_value, stretches
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.fixings import Fixings, compounded_rate
from stirfut_xl.core.markets.indices import Index
from stirfut_xl.core.markets.settlement import final_settlement
from stirfut_xl.core.markets.strips import refuse_mixed_indices
from stirfut_xl.core.quotes import profit


class Holding(NamedTuple):
    contract: Contract
    lots: float
    entry: float = np.nan
    exit: float | None = None


class Interest(NamedTuple):
    periods: Sequence[Period]
    rates: Sequence[float]
    basis: int

    @property
    def amounts(self) -> list[float]:
        """Each period's interest, in money."""
        return [period.interest(rate, self.basis) for period, rate in zip(self.periods, self.rates, strict=True)]

    def rate_of(self, cost: float) -> float:
        """The one decimal rate that would cost this much, undiscounted: cost / Σ notional × days/basis."""
        money_years = sum(period.interest(1, self.basis) for period in self.periods)
        if not money_years:
            raise InputError("schedule", "has a notional of 0 in every period that counts.")
        return cost / money_years


def locked_interest(curve: Curve, loan: Loan, margin: float, basis: int, reset: Reset) -> Interest:
    """Each open period at its forward rate: (DF(start)/DF(end) - 1) × basis/days + margin, as decimals."""
    if curve.index:
        loan.require_index(curve.index, "curve", "it")
    periods = loan.open_periods(curve.as_of, reset)
    rates = [(growth_over(curve, period.start, period) - 1) * basis / period.days + margin for period in periods]
    return Interest(periods, rates, basis)


def index_of(loan: Loan, holdings: Sequence[Holding]) -> Index:
    """The one index that the loan and all the futures must share."""
    for holding in holdings:
        loan.require_index(holding.contract.product.index, "trades", holding.contract)
    refuse_mixed_indices([holding.contract for holding in holdings], "trades")
    return holdings[0].contract.product.index


def shifted_costs(
    curve: Curve, loan: Loan, holdings: Sequence[Holding], shifts: Array, reset: Reset, margin: float
) -> tuple[Array, Array]:
    """The loan's interest and the futures' profit in money, to first order and undiscounted.

    `shifts` are decimals: a row a scenario, a column a contract. Interest rises by notional × days/basis × shift,
    over the days that each contract covers. A lot loses its `open_bp_value` for each basis point.
    """
    index = index_of(loan, holdings)
    curve.require_index(index, "trades", holdings[0].contract)
    per_bp = dict.fromkeys((holding.contract for holding in holdings), 0.0)
    for contract, lots, *_ in holdings:
        if lots and contract.last_trade < curve.as_of:
            raise InputError("trades", f"{contract} expired on {contract.last_trade}, so it no longer moves.")
        per_bp[contract] += lots * open_bp_value(contract, curve.as_of)
    live = [contract for contract in per_bp if contract.last_trade >= curve.as_of] or list(per_bp)
    locked = locked_interest(curve, loan, margin, index.basis, reset)
    per_rate = dict.fromkeys(per_bp, 0.0)
    for period in locked.periods:
        if not is_fixed(period, curve.as_of, reset):
            for stretch in stretches(period, live):
                per_rate[stretch.contract] += period.notional * stretch.days / index.basis
    return sum(locked.amounts) + shifts @ list(per_rate.values()), -shifts @ list(per_bp.values()) / BASIS_POINT


def paid_interest(loan: Loan, index: Index, fixings: Fixings, margin: float) -> Interest:
    """Each period at its fixings compounded in arrears, plus a decimal margin that is not compounded."""
    starts, ends = np.array([(period.start, period.end) for period in loan.periods], "datetime64[D]").T
    return Interest(loan.periods, (compounded_rate(fixings, index, starts, ends) + margin).tolist(), index.basis)


def futures_profit(holdings: Sequence[Holding], fixings: Fixings) -> float:
    """The money gained from each entry to its exit, or to final settlement where there is no exit."""
    total = 0.0
    for contract, lots, entry, closed_at in holdings:
        if lots:
            price = closed_at or final_settlement(contract, fixings, otherwise="give its Exit")
            total += float(profit(lots, entry, price, contract.product.bp_value))
    return total
