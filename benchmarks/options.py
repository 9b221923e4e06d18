"""Options as lists of cells, for us and for QuantLib in a Python loop."""

from math import exp
from typing import Any, NamedTuple

import numpy as np
import QuantLib as ql

from stirfut_xl import udfs as x

QUOTE, RATE, VOLATILITY = 96.0, 0.04, 0.009
ACCURACY = 0.01 * 0.005  # a hundredth of a tick
# QuantLib has no American normal model. Its lognormal one becomes that on a price that is shifted far enough.
SHIFT = 1e5
Column = list[list[float]]


class Chain(NamedTuple):
    strikes: Column
    years: Column
    premiums: Column


def _drawn(seed: int, count: int) -> tuple[Column, Column]:
    draws = np.random.default_rng(seed)
    years = draws.integers(30, 1460, (count, 1)) / 365
    return (QUOTE + draws.uniform(-2.5, 2.5, (count, 1)) * np.sqrt(years)).tolist(), years.tolist()


def european(seed: int) -> Chain:
    strikes, years = _drawn(seed, 10_000)
    return Chain(strikes, years, x.STIR_OPTION(QUOTE, strikes, VOLATILITY, years, "call", RATE, "european"))


def american(seed: int) -> Chain:
    return Chain(*_drawn(seed, 1000), [])


def our_volatilities(chain: Chain) -> Any:
    return x.STIR_IMPLIEDVOL(chain.premiums, QUOTE, chain.strikes, chain.years, "call", RATE, "european")


def their_volatilities(chain: Chain) -> Column:
    implied, call = ql.bachelierBlackFormulaImpliedVol, ql.Option.Call
    return [
        [implied(call, strike, QUOTE, years, premium, exp(-RATE * years)) / 100]
        for [strike], [years], [premium] in zip(*chain, strict=True)
    ]


def our_prices(chain: Chain) -> Any:
    return x.STIR_OPTION(QUOTE, chain.strikes, VOLATILITY, chain.years, "call", RATE)


def their_prices(chain: Chain, scheme: Any = None) -> Column:
    today = ql.Settings.instance().evaluationDate = ql.Date(4, 1, 2027)
    curve = ql.YieldTermStructureHandle(ql.FlatForward(today, RATE, ql.Actual365Fixed()))
    volatility = ql.BlackConstantVol(today, ql.NullCalendar(), 100 * VOLATILITY / SHIFT, ql.Actual365Fixed())
    process = ql.BlackProcess(ql.QuoteHandle(ql.SimpleQuote(SHIFT)), curve, ql.BlackVolTermStructureHandle(volatility))
    engine, prices = ql.QdFpAmericanEngine(process, scheme or ql.QdFpAmericanEngine.fastScheme()), []
    for [strike], [years] in zip(chain.strikes, chain.years, strict=True):
        payoff = ql.PlainVanillaPayoff(ql.Option.Call, SHIFT + strike - QUOTE)
        option = ql.VanillaOption(payoff, ql.AmericanExercise(today, today + round(365 * years)))
        option.setPricingEngine(engine)
        prices.append([option.NPV()])
    return prices
