"""A plan carried out on repriced cash flows. It uses none of the sensitivities that sized the plan."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

import numpy as np

from stirfut_xl.core.arrays import BASIS_POINT, Array, Ordinals
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.hedging.accrual import NO_SHOCK, Shock, rate_as_agreed, rates_in_arrears
from stirfut_xl.core.hedging.loans import InterestPeriod, Loan, Period, require_curve_reaches
from stirfut_xl.core.hedging.outcomes import overnight_index
from stirfut_xl.core.hedging.plan import Trade
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.fixings import Fixings
from stirfut_xl.core.markets.indices import Index
from stirfut_xl.core.markets.overnight_path import overnight_path


class Stress(NamedTuple):
    """One element for each shock date. Sums are in money, undiscounted, and `misses` are decimal rates."""

    shock_days: Ordinals
    interest: Array
    profit: Array
    misses: Array


def stress(
    curve: Curve, index: Index, loan: Loan, trades: Sequence[Trade], shift: float, margin: float, known: Fixings | None
) -> Stress:
    """What the loan costs and the trades earn if every rate moves by `shift` on one day, and stays.

    That day's prices already know of it. The miss is the hedged cost, less the cost with no move, over
    Σ notional × days/basis.
    """
    periods = loan.open_interest_periods(curve.as_of)
    if loan.reset != "advance":
        overnight_index(loan)
    elif loan.terms.fixing_days is None and not index.overnight:
        periods = [_fixed_with_its_contract(period, trades) for period in periods]
    require_curve_reaches(curve, periods[-1].rows[-1])
    first, stop = curve.as_of.toordinal() + 1, periods[-1].end.toordinal()
    days = np.flatnonzero(index.calendar.open_days(first, stop)) + first
    # The last case has no move at all.
    shock = Shock(np.append(days, NO_SHOCK.days), shift)
    last_day = max([periods[-1].end, *(trade.contract.end for trade in trades)])
    market = _Market(curve, index, overnight_path(curve, index, last_day, known), shock)
    interest, money_years = np.zeros(len(shock.days)), 0.0
    for period in periods:
        for row, rate in zip(period.rows, market.loan_rates(period, loan), strict=True):
            interest += row.interest(1, index.basis) * (rate + loan.terms.spread + margin)
            money_years += row.interest(1, index.basis)
    if not money_years:
        raise InputError("schedule", "has a notional of 0 in every period that counts.")
    profit = _profit(trades, market)
    return Stress(days, interest[:-1], profit[:-1], (interest - profit - interest[-1])[:-1] / money_years)


def _fixed_with_its_contract(period: InterestPeriod, trades: Sequence[Trade]) -> InterestPeriod:
    """Where no fixing day is given, a term rate that starts with a contract's deposit is fixed when that is."""
    for contract in () if period.rows[0].reset_date else (trade.contract for trade in trades):
        if contract.last_trade < period.start <= contract.start:
            return period._replace(fixing_day=contract.last_trade)
    return period


@dataclass(eq=False, repr=False)
class _Market:
    curve: Curve
    index: Index
    path: Fixings
    shock: Shock

    def loan_rates(self, period: InterestPeriod, loan: Loan) -> Sequence[Array] | Array:
        """The index rate of each row of the period, in each case."""
        if loan.reset != "advance":
            return rates_in_arrears(period, self.path, self.index, loan, self.shock)
        rates = self.term_rate(period.start, period.end, period.fixing_day)
        return [np.asarray(rate_as_agreed(rates, loan.terms))] * len(period.rows)

    def term_rate(self, start: date, end: date, fixing_day: date) -> Array:
        """A rate that is set once for the whole term takes the move only if that has come by then."""
        if self.index.overnight:
            from_the_start = Shock(np.array([0, *NO_SHOCK.days]), self.shock.shift)
            moved, unmoved = self.over_nights(start, end, "arrears", from_the_start)
        else:
            logs = self.curve.log_factor(np.array([start.toordinal(), end.toordinal()]))
            unmoved = np.expm1(logs[0] - logs[1]) * self.index.basis / (end - start).days
            moved = unmoved + self.shock.shift
        rates: Array = np.where(self.shock.days <= fixing_day.toordinal(), moved, unmoved)
        return rates

    def over_nights(self, start: date, end: date, reset: str, shock: Shock) -> Array:
        """The overnight rate from one day to another, with none of a loan's own terms."""
        plain = Loan([Period(start, end, 1)], self.index, "simple" if reset == "simple" else "arrears")
        rates: Array = rates_in_arrears(plain.interest_periods()[0], self.path, self.index, plain, shock)[0]
        return rates

    def final_rate(self, contract: Contract) -> Array:
        """What the contract would settle at, unrounded, in each case."""
        if not self.index.overnight:
            return self.term_rate(contract.start, contract.end, contract.last_trade)
        reset = "simple" if contract.product.style == "averaged" else "arrears"
        return self.over_nights(contract.start, contract.end, reset, self.shock)


def _profit(trades: Sequence[Trade], market: _Market) -> Array:
    """A trade before the move is at the old price, and one after it at the new. What is left open is settled."""
    by_contract: dict[Contract, list[Trade]] = defaultdict(list)
    for trade in trades:
        by_contract[trade.contract].append(trade)
    profit = np.zeros(len(market.shock.days))
    for contract, own in by_contract.items():
        if contract.last_trade < market.curve.as_of:
            continue
        quotes = 100 - 100 * market.final_rate(contract)
        dealt = [trade for trade in own if trade.action != "settle"]
        has_moved = np.array([trade.day.toordinal() for trade in dealt])[:, None] >= market.shock.days
        lots = np.array([trade.lots for trade in dealt])
        paid = lots @ np.where(has_moved, quotes, quotes[-1])
        profit += (lots.sum() * quotes - paid) * contract.product.bp_value / (100 * BASIS_POINT)
    return profit
