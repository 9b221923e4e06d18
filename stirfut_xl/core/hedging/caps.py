"""A cap or a floor on a loan's index, in the normal model."""

from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from stirfut_xl.core.arrays import Array
from stirfut_xl.core.hedging.loans import Loan
from stirfut_xl.core.hedging.outcomes import Interest, locked_interest
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.options.european import normal_time_value

CapKind: TypeAlias = Literal["cap", "floor"]

_MODEL_YEAR = 365


class Caplets(NamedTuple):
    forwards: Interest
    values: Array


def caplets(curve: Curve, loan: Loan, strike: float, volatility: float, kind: CapKind, basis: int) -> Caplets:
    """Each open period's value to the buyer, in money: |notional| × days/basis × DF(end) × Bachelier's premium.

    The variance is σ²t, with t the years to the period's start, or to its reset date. A rate in arrears goes on moving
    while it accrues, which adds a third of the period. Lyashenko and Mercurio, Looking Forward to Backward-Looking
    Rates.
    """
    forwards, today = locked_interest(curve, loan, 0, basis), curve.as_of
    days_of_variance = [
        (min(period.fixing_day, period.start) - today).days
        if loan.reset == "advance"
        else (row.start - today).days + row.days / 3
        for period in loan.open_interest_periods(today)
        for row in period.rows
    ]
    in_the_money = (np.array(forwards.rates) - strike) * (1 if kind == "cap" else -1)
    deviations = volatility * np.sqrt(np.array(days_of_variance) / _MODEL_YEAR)
    premiums = np.maximum(in_the_money, 0) + normal_time_value(in_the_money, deviations)
    discounts = np.exp(curve.log_factor(np.array([row.end.toordinal() for row in forwards.periods])))
    return Caplets(forwards, np.abs([row.interest(1, basis) for row in forwards.periods]) * discounts * premiums)
