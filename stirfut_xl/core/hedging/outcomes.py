"""What a loan and its futures cost: at the curve's rates, when those shift, and after the fact."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from stirfut_xl.core.arrays import BASIS_POINT, Array
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.hedging.accrual import NO_SHOCK, fixing_on, rate_as_agreed, rates_in_arrears
from stirfut_xl.core.hedging.loans import (
    FixingsFor,
    InterestPeriod,
    Loan,
    Period,
    require_curve_reaches,
    require_overnight,
)
from stirfut_xl.core.hedging.sizing import exposure_pieces, open_bp_value
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.fixings import Fixings
from stirfut_xl.core.markets.indices import Index
from stirfut_xl.core.markets.overnight_path import overnight_path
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


def locked_interest(curve: Curve, loan: Loan, margin: float, basis: int, known: Fixings | None = None) -> Interest:
    """Each open period at its forward rate: (DF(start)/DF(end) - 1) × basis/days + spread + margin, as decimals.

    Where the agreement works in arrears in any other way, it is applied to the fixings that the curve expects.
    A lookback that reaches before the curve's date takes `known` fixings, or else the curve's first rate.
    A floor applies to the forward, and so has no time value.
    """
    if curve.index:
        loan.require_index(curve.index, "curve", "it")
    periods, terms = loan.open_interest_periods(curve.as_of), loan.terms
    rows = [row for period in periods for row in period.rows]
    for row in rows:
        require_curve_reaches(curve, row)
    is_by_nights = loan.reset == "simple" or len(rows) > len(periods) or terms.lookback or terms.lockout
    if loan.reset == "advance" or not (is_by_nights or terms.floor is not None):
        forwards = [(curve.growth_between(p.start, p.end) - 1) * basis / (p.end - p.start).days for p in periods]
        rates = _for_each_row(periods, [float(rate_as_agreed(forward, terms)) for forward in forwards])
    else:
        index = overnight_index(loan)
        path = overnight_path(curve, index, rows[-1].end, known)
        rates = _in_arrears(periods, path, index, loan) * basis / index.basis
    return Interest(rows, (rates + terms.spread + margin).tolist(), basis)


def _for_each_row(periods: Sequence[InterestPeriod], rates: Sequence[float]) -> Array:
    return np.repeat(rates, [len(period.rows) for period in periods])


def _in_arrears(periods: Sequence[InterestPeriod], fixings: Fixings, index: Index, loan: Loan) -> Array:
    return np.concatenate([rates_in_arrears(period, fixings, index, loan, NO_SHOCK)[:, 0] for period in periods])


def overnight_index(loan: Loan) -> Index:
    """The index of a loan that accrues by the day."""
    if loan.index is None:
        raise InputError("schedule", "needs an Index column, since nothing else names its rate.")
    require_overnight(loan.index)
    return loan.index


def index_of(loan: Loan, holdings: Sequence[Holding], argument: str = "trades") -> Index:
    """The one index that the loan and all the futures must share."""
    for holding in holdings:
        loan.require_index(holding.contract.product.index, argument, holding.contract)
    refuse_mixed_indices([holding.contract for holding in holdings], argument)
    return holdings[0].contract.product.index


def shifted_costs(
    curve: Curve, loan: Loan, holdings: Sequence[Holding], shifts: Array, margin: float, known: Fixings | None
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
    locked = locked_interest(curve, loan, margin, index.basis, known)
    places, columns = {row: n for n, row in enumerate(locked.periods)}, {c: n for n, c in enumerate(per_bp)}
    per_rate = np.zeros((len(columns), len(places)))
    for piece in exposure_pieces(curve.as_of, loan, live, index):
        per_rate[columns[piece.stretch.contract], places[piece.period]] += piece.exposure / BASIS_POINT
    rises = shifts @ per_rate
    if loan.terms.floor is not None:
        no_floor = replace(loan, terms=replace(loan.terms, floor=None))
        unfloored = locked_interest(curve, no_floor, 0, index.basis, known)
        money_years = np.array([row.interest(1, index.basis) for row in locked.periods])
        rates, moves = np.array(unfloored.rates), rises / np.where(money_years, money_years, 1)
        rises = (np.maximum(rates + moves, loan.terms.floor) - np.maximum(rates, loan.terms.floor)) * money_years
    return sum(locked.amounts) + rises.sum(axis=1), -shifts @ list(per_bp.values()) / BASIS_POINT


def paid_interest(loan: Loan, index: Index, fixings_for: FixingsFor, margin: float) -> Interest:
    """The bank's bill: each period on its fixings, plus the spread and a decimal margin, which are not compounded."""
    periods = loan.interest_periods()
    if loan.reset == "advance":
        fixed = [fixing_on(period.fixing_day, fixings_for(period), index) for period in periods]
        rates = _for_each_row(periods, [float(rate_as_agreed(rate, loan.terms)) for rate in fixed])
    else:
        rates = _in_arrears(periods, fixings_for(periods[0]), overnight_index(loan), loan)
    return Interest(loan.periods, (rates + loan.terms.spread + margin).tolist(), index.basis)


def futures_profit(holdings: Sequence[Holding], fixings: Fixings) -> float:
    """The money gained from each entry to its exit, or to final settlement where there is no exit."""
    total = 0.0
    for contract, lots, entry, closed_at in holdings:
        if lots:
            price = closed_at or final_settlement(contract, fixings, otherwise="give its Exit")
            total += float(profit(lots, entry, price, contract.product.bp_value))
    return total
