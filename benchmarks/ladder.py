"""A 4.5-year swap's ladder on 20 contracts. QuantLib keeps its curve and its swap, and moves each quote in turn."""

from collections.abc import Callable
from datetime import datetime

import numpy as np
import QuantLib as ql

from stirfut_xl import udfs as x
from tests.markets import SOFR_DAYS, to_ql

AS_OF, FIXED_RATE, NOTIONAL = datetime(2027, 3, 17), 0.04, 1e8
START, MATURITY = datetime(2027, 5, 3), datetime(2031, 11, 3)
MONTHS = [(month, year) for year in range(2027, 2032) for month in (3, 6, 9, 12)]
TICKERS = [[f"SR3{'HMUZ'[month // 3 - 1]}{year % 100}"] for month, year in MONTHS]
SCHEDULE = x.STIR_LOAN(START, MATURITY, NOTIONAL, 6)

Quotes = list[list[float]]


def quotes(seed: int) -> Quotes:
    return (95.5 + np.random.default_rng(seed).uniform(0, 1, (len(MONTHS), 1))).tolist()


def ours(quoted: Quotes) -> list[float]:
    return [row[1] for row in x.STIR_LADDER(x.STIR_STRIP(AS_OF, TICKERS, quoted), SCHEDULE, FIXED_RATE)[1:]]


def kept_curve() -> Callable[[Quotes], list[float]]:
    today = ql.Settings.instance().evaluationDate = to_ql(AS_OF)
    prices, day_count = [ql.SimpleQuote(96) for _ in MONTHS], ql.Actual360()
    helpers = [
        ql.SofrFutureRateHelper(ql.QuoteHandle(price), month, year, ql.Quarterly)
        for price, (month, year) in zip(prices, MONTHS, strict=True)
    ]
    curve = ql.YieldTermStructureHandle(ql.PiecewiseLogLinearDiscount(today, helpers, day_count))
    index = ql.Sofr(curve)
    index.clearFixings()
    dates = ql.Schedule([to_ql(START), *(to_ql(row[1]) for row in SCHEDULE[1:])], SOFR_DAYS, ql.ModifiedFollowing)
    # With telescopic value dates, which is QuantLib's quick way to price a coupon that has not begun.
    swap = ql.OvernightIndexedSwap(
        ql.Swap.Payer, NOTIONAL, dates, FIXED_RATE, day_count, index, 0, 0, ql.Following, SOFR_DAYS, True
    )
    swap.setPricingEngine(ql.DiscountingSwapEngine(curve))

    def bumped(quoted: Quotes) -> list[float]:
        for price, [quote] in zip(prices, quoted, strict=True):
            price.setValue(quote)
        value, gains = swap.NPV(), []
        for price, [quote] in zip(prices, quoted, strict=True):
            price.setValue(quote - 0.01)
            gains.append(swap.NPV() - value)
            price.setValue(quote)
        return gains

    return bumped
