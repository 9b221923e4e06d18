"""A stress as QuantLib would be used for it: a new curve for each shock date, and everything priced again."""

from datetime import datetime
from typing import Any, NamedTuple

import numpy as np
import QuantLib as ql

from stirfut_xl import udfs as x
from tests.markets import SOFR_DAYS, to_ql

AS_OF, SHIFT = datetime(2027, 1, 12), 0.01


class Inputs(NamedTuple):
    curve: Any
    schedule: Any
    plan: Any


def five_years_monthly(seed: int) -> Inputs:
    draws, tickers = np.random.default_rng(seed), x.STIR_CHAIN("SR3", AS_OF, 23)[1:]
    curve = x.STIR_STRIP(AS_OF, tickers, (95.5 + draws.uniform(0, 1, (len(tickers), 1))).tolist())
    schedule = x.STIR_LOAN("2027-04-01", "2032-04-01", 100e6 + 1e5 * seed, 1, 1e6)
    return Inputs(curve, schedule, x.STIR_HEDGEPLAN(AS_OF, schedule, tickers, "arrears"))


def ours(given: Inputs) -> list[float]:
    return [row[3] for row in x.STIR_STRESS(*given, SHIFT, "arrears")[1:]]


def theirs(given: Inputs) -> list[float]:
    """The hedged cost for each shock date. The coupons are built once, and are told of each new curve."""
    today = ql.Settings.instance().evaluationDate = to_ql(AS_OF)
    handle = ql.RelinkableYieldTermStructureHandle()
    index, day_count = ql.Sofr(handle), ql.Actual360()
    index.clearFixings()

    def coupon(start: ql.Date, end: ql.Date, notional: float = 1) -> ql.OvernightIndexedCoupon:
        return ql.OvernightIndexedCoupon(end, notional, start, end, index)

    coupons = [coupon(to_ql(start), to_ql(end), notional) for start, end, notional, _ in given.schedule[1:]]
    futures = {row[0]: coupon(to_ql(row[1]), to_ql(row[2])) for row in given.curve[2:]}
    trades = [(ql.Date.maxDate() if what == "settle" else to_ql(day), t, n) for day, t, n, what in given.plan[1:]]
    base = ql.DiscountCurve([to_ql(row[2]) for row in given.curve[1:]], [row[7] for row in given.curve[1:]], day_count)
    days = list(SOFR_DAYS.businessDayList(today, base.maxDate()))
    factors, nights = np.array([base.discount(day) for day in days]), np.diff([day.serialNumber() for day in days])
    # What the shift takes off each discount factor, had it come today. A later shock takes only the part after it.
    lost = np.cumprod([1, *(1 + SHIFT * nights / 360 * factors[1:] / factors[:-1])])
    # The curve needs a point only where something starts or ends.
    edges = {day for each in (*coupons, *futures.values()) for day in (each.accrualStartDate(), each.accrualEndDate())}
    closed = [day for day in edges if not SOFR_DAYS.isBusinessDay(day)]
    edges |= {today, *(SOFR_DAYS.advance(day, step, ql.Days) for day in closed for step in (-1, 1))}
    places = np.array([n for n, day in enumerate(days) if day in edges])
    points = [days[n] for n in places]
    handle.linkTo(base)
    before, costs = {ticker: future.rate() for ticker, future in futures.items()}, []
    for n in range(1, days.index(coupons[-1].accrualEndDate())):
        shifted = factors[places] / np.maximum(lost[places] / lost[n], 1)
        handle.linkTo(ql.DiscountCurve(points, shifted.tolist(), day_count))
        after, shock = {ticker: future.rate() for ticker, future in futures.items()}, days[n]
        profit = sum(250_000 * lots * (after if day >= shock else before)[ticker] for day, ticker, lots in trades)
        costs.append(sum(each.amount() for each in coupons) - profit)
    return costs
