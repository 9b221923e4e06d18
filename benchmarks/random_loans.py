"""Seeded random loans, each with a curve and the contracts to hedge it."""

from datetime import datetime, timedelta
from typing import Any, NamedTuple

import numpy as np

from stirfut_xl import udfs as x

ROOTS = {"SOFR": "SR3", "SONIA": "SO3", "EURIBOR": "ER"}
MONTHS = (3, 6, 12, 24, 60)


class Case(NamedTuple):
    as_of: datetime
    index: str
    months: int
    schedule: Any
    tickers: Any
    curve: Any
    reset: str
    terms: Any

    def plan(self, resize_days: int, method: str = "strip", is_tailed: bool = False) -> Any:
        order = self.as_of, self.schedule, self.tickers, self.reset, 1, method, self.curve if is_tailed else None
        return x.STIR_HEDGEPLAN(*order, 0, resize_days, self.terms)

    def worst_miss(self, plan: Any) -> float:
        """In basis points, for a rise of 1% on the worst day."""
        stress = x.STIR_STRESS(self.curve, self.schedule, plan, 0.01, self.reset, 0, self.terms)
        return float(max(abs(row[-1]) for row in stress[1:]))


def random_loan(seed: int) -> Case:
    """100 million, starting within six months. Half of those with several periods are paid off in equal parts."""
    draws = np.random.default_rng(seed)
    index, months = list(ROOTS)[seed % len(ROOTS)], MONTHS[seed % len(MONTHS)]
    as_of = datetime(2027, 1, 4) + timedelta(7 * int(draws.integers(104)) + int(draws.integers(1, 4)))
    start = as_of + timedelta(int(draws.integers(7, 183)))
    frequency = int(draws.choice([each for each in (1, 3, 6) if each <= months]))
    repayment = 100e6 * frequency / months * int(draws.integers(2))
    month = start.month - 1 + months
    maturity = datetime(start.year + month // 12, month % 12 + 1, 1) + timedelta(start.day - 1)
    schedule = x.STIR_LOAN(start, maturity, 100e6, frequency, repayment, index)
    reset = "advance" if index == "EURIBOR" else str(draws.choice(["advance", "arrears", "simple"]))
    if reset == "advance":
        terms = [["Fixing days", 0 if index == "SONIA" else 2]]
    else:
        terms = [["Lookback", int(draws.choice([0, 5]))]]
    tickers = x.STIR_CHAIN(ROOTS[index], as_of, months // 3 + 5)
    quotes = draws.uniform(95, 98) + draws.normal(0, 0.08, len(tickers)).cumsum()
    # The front contract may be accruing. Its days so far have fixed at its own rate.
    history = [[as_of - timedelta(back), 1 - quotes[0] / 100] for back in range(100, 0, -1)]
    fixings = None if index == "EURIBOR" else [["Date", "Rate (decimal)"], *history]
    curve = x.STIR_STRIP(as_of, tickers, quotes[:, None].tolist(), fixings)
    return Case(as_of, index, months, schedule, tickers, curve, reset, terms)
