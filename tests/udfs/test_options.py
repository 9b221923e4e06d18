"""Premiums, implied volatilities, Greeks and caps, against QuantLib and a plain tree."""

from datetime import date, timedelta
from math import exp, pi, sqrt

import numpy as np
import pytest
import QuantLib as ql
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from benchmarks import options as against_quantlib
from stirfut_xl import udfs as x
from tests.support import assert_refused

TICK = 0.005
KINDS = {"call": ql.Option.Call, "put": ql.Option.Put}
STRIKES = [93.5 + 0.25 * n for n in range(21)]


def tree(quote, strike, volatility, years, rate, steps=2000):
    """An American call in the normal model: the mean of two binomial trees, as their errors alternate."""

    def price(steps):
        move, discount = 100 * volatility * sqrt(years / steps), exp(-rate * years / steps)
        proceeds = quote - strike + move * np.arange(-steps, steps + 1, 2)
        values = np.maximum(proceeds, 0)
        for _ in range(steps):
            proceeds = proceeds[:-1] + move
            values = np.maximum(discount * (values[1:] + values[:-1]) / 2, proceeds)
        return values[0]

    return (price(steps) + price(steps + 1)) / 2


@pytest.mark.parametrize("kind", KINDS)
def test_european_premiums(kind):
    [normal] = x.STIR_OPTION(96, [STRIKES], 0.009, 1.5, kind, 0.04, "european")
    assert normal == approx(
        [ql.bachelierBlackFormula(KINDS[kind], k, 96, 0.9 * sqrt(1.5), exp(-0.06)) for k in STRIKES]
    )
    [black] = x.STIR_OPTION(96, [STRIKES], 0.3, 1.5, kind, 0.04, "european", "black")
    assert black == approx([ql.blackFormula(-KINDS[kind], 100 - k, 4, 0.3 * sqrt(1.5), exp(-0.06)) for k in STRIKES])


@pytest.mark.parametrize(("years", "rate"), [(0.1, 0.05), (2, 0.05), (4, 0.08), (3, 0.2)])
@pytest.mark.parametrize("deviations", [-1.5, 0, 0.6, 1.1, 3.2])
def test_american_premiums_are_within_a_hundredth_of_a_tick_of_a_tree(years, rate, deviations):
    strike = 96 - deviations * sqrt(years)
    converged = tree(96, strike, 0.01, years, rate, 8000)
    assert x.STIR_OPTION(96, strike, 0.01, years, "call", rate) == approx(converged, abs=0.01 * TICK)
    assert x.STIR_OPTION(96, 192 - strike, 0.01, years, "put", rate) == approx(converged, abs=0.01 * TICK)


def test_american_premiums_against_quantlib():
    chain = against_quantlib.american(0)
    chain = chain._replace(strikes=chain.strikes[:150], years=chain.years[:150])
    accurate = against_quantlib.their_prices(chain, ql.QdFpAmericanEngine.accurateScheme())
    np.testing.assert_allclose(against_quantlib.our_prices(chain), accurate, atol=0.005 * TICK, rtol=0)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("strike", [94, 96, 97.5])
def test_american_premiums_in_blacks_model(kind, strike):
    today = ql.Settings.instance().evaluationDate = ql.Date(4, 1, 2027)
    curve = ql.YieldTermStructureHandle(ql.FlatForward(today, 0.05, ql.Actual365Fixed()))
    volatility = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, ql.NullCalendar(), 0.3, ql.Actual365Fixed()))
    option = ql.VanillaOption(
        ql.PlainVanillaPayoff(-KINDS[kind], 100 - strike), ql.AmericanExercise(today, today + 730)
    )
    option.setPricingEngine(
        ql.QdFpAmericanEngine(ql.BlackProcess(ql.QuoteHandle(ql.SimpleQuote(4)), curve, volatility))
    )
    assert x.STIR_OPTION(96, strike, 0.3, 2, kind, 0.05, "american", "black") == approx(option.NPV(), abs=0.1 * TICK)


@given(
    deviations=st.floats(-6, 2), volatility=st.floats(0.001, 0.03), years=st.floats(0.003, 4),
    rate=st.sampled_from([-0.005, 0, 1e-9, 0.002, 0.05]), kind=st.sampled_from(list(KINDS)),
    style=st.sampled_from(["american", "european"]),
)  # fmt: skip
def test_an_implied_volatility_gives_the_premium_back(deviations, volatility, years, rate, kind, style):
    strike = min(max(96 - KINDS[kind] * deviations * 100 * volatility * sqrt(years), 60), 109)
    premium = x.STIR_OPTION(96, strike, volatility, years, kind, rate, style)
    implied = x.STIR_IMPLIEDVOL(premium, 96, strike, years, kind, rate, style)
    if premium == abs(96 - strike) > 0 or premium > 15:
        assert_refused(implied, "premium")
    else:
        assert implied == approx(volatility, rel=1e-6)


@pytest.mark.parametrize("style", ["american", "european"])
def test_blacks_implied_volatility(style):
    premiums = x.STIR_OPTION(96, [STRIKES[2:19]], 0.4, 1, "put", 0.03, style, "black")
    assert x.STIR_IMPLIEDVOL(premiums, 96, [STRIKES[2:19]], 1, "put", 0.03, style, "black")[0] == approx([0.4] * 17)


def test_cases_that_other_libraries_got_wrong():
    assert x.STIR_IMPLIEDVOL(x.STIR_OPTION(101, 102, 1e-5, 0.01, "put"), 101, 102, 0.01, "put") == 0
    assert x.STIR_IMPLIEDVOL(1, 96, 96, 1) == approx(sqrt(2 * pi) / 100)
    assert x.STIR_IMPLIEDVOL(1.005, 96.005, 95, 0.1) == 0
    assert x.STIR_IMPLIEDVOL(x.STIR_OPTION(96, 98, 0.001, 1), 96, 98, 1) == approx(0.001, rel=1e-10)  # 20 deviations
    for rate in (0, 0.04):
        assert [x.STIR_GREEK(name, 97, 96, 0, 1, "call", rate) for name in ("delta", "gamma", "vega")] == [1, 0, 0]
        assert [x.STIR_GREEK(name, 97, 96, 0.01, 0, "put", rate) for name in ("delta", "gamma", "theta")] == [0, 0, 0]
    assert_refused(x.STIR_GREEK("gamma", 96, 96, 0.01, 0), "strike")


def test_one_bad_premium_spoils_only_itself():
    [[below, good, in_ticks]] = x.STIR_IMPLIEDVOL([[0.9, 1.05, 12]], 96, 95, 0.5)
    assert_refused(below, "premium")
    assert good == approx(ql.bachelierBlackFormulaImpliedVol(ql.Option.Call, 95, 96, 0.5, 1.05) / 100)
    assert_refused(in_ticks, "premium")


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("style", ["american", "european"])
@pytest.mark.parametrize("strike", [92, 95.2, 96, 97])
def test_greeks_are_the_slopes_of_the_premium(kind, style, strike):
    def premium(quote=0, volatility=0, days=0):
        return x.STIR_OPTION(96 + quote, strike, 0.01 + volatility, 2 - days / 365, kind, 0.05, style)

    moved = {
        "delta": (premium(0.01) - premium(-0.01)) / 0.02,
        "gamma": (premium(0.01) + premium(-0.01) - 2 * premium()) / 0.01,
        "vega": (premium(0, 1e-4) - premium(0, -1e-4)) / 2,
        "theta": (premium(days=1) - premium(days=-1)) / 2,
    }
    greeks = {name: x.STIR_GREEK(name, 96, strike, 0.01, 2, kind, 0.05, style) for name in moved}
    assert greeks == approx(moved, rel=2e-3, abs=1e-9)


@pytest.mark.parametrize(
    ("result", "argument", "words"),
    [
        (x.STIR_OPTION(96, 96, 90, 1), "volatility", "90bp"),
        (x.STIR_OPTION(96, 96, 0.25, 1), "volatility", "about 100bp"),
        (x.STIR_OPTION(96, 96, 0.009, 1, "call", 0, "american", "black"), "volatility", "normal"),
        (x.STIR_OPTION(96, 0.04, 0.01, 1), "strike", "enter 96"),
        (x.STIR_OPTION(96, 4, 0.01, 1), "strike", "enter 96"),
        (x.STIR_OPTION(96, 9625, 0.01, 1), "strike", "96.25"),
        (x.STIR_OPTION(96, 96, 0.01, 90), "years", "days"),
        (x.STIR_OPTION(100.5, 100, 0.3, 1, "call", 0, "american", "black"), "quote", "normal"),
        (x.STIR_IMPLIEDVOL(35, 96, 96, 1), "premium", "0.175"),
        (x.STIR_IMPLIEDVOL(5, 96, 96, 1), "premium", "ticks"),
        (x.STIR_IMPLIEDVOL(4.5, 96, 96, 1, "call", 0, "european", "black"), "premium", "ticks"),
        (x.STIR_IMPLIEDVOL(0.1, 96, 96, 0), "years", "expired"),
    ],
)
def test_slips_name_their_cause(result, argument, words):
    assert_refused(result, argument)
    assert words in result


TODAY = date(2027, 3, 17)
CURVE = x.STIR_STRIP(TODAY, x.STIR_CHAIN("SO3", TODAY, 10), [[96 - 0.05 * n] for n in range(10)])


@pytest.mark.parametrize(("reset", "lives_on"), [("advance", 0), ("arrears", 1 / 3)])
@pytest.mark.parametrize("kind", ["cap", "floor"])
def test_a_cap_is_the_sum_of_its_caplets(reset, lives_on, kind):
    loan, expected = x.STIR_LOAN("2027-02-01", "2029-02-01", -5e7, 3, 5e6, "SONIA"), []
    for start, end, notional, _ in loan[2 if reset == "advance" else 1 :]:
        start = max(start.date(), TODAY)
        days, paid = (end.date() - start).days, x.STIR_DF(CURVE, end)
        forward = (x.STIR_DF(CURVE, start) / paid - 1) * 365 / days
        deviation = 0.008 * sqrt(((start - TODAY).days + lives_on * days) / 365)
        premium = ql.bachelierBlackFormula(KINDS["call" if kind == "cap" else "put"], 0.042, forward, deviation, paid)
        expected.append(-notional * days / 365 * premium)
    assert [row[3] for row in x.STIR_CAP(CURVE, loan, 0.042, 0.008, reset, kind)[1:]] == approx(
        [*expected, sum(expected)]
    )


def test_a_cap_less_a_floor_is_a_swap():
    loan = x.STIR_LOAN("2027-06-01", "2029-06-01", 1e8, 6, 1e7, "SONIA")
    cap, floor = (x.STIR_CAP(CURVE, loan, 0.045, 0.01, "arrears", kind)[-1][3] for kind in ("cap", "floor"))
    assert cap - floor == approx(x.STIR_SWAPVALUE(CURVE, loan, 0.045)[2][1])
    assert_refused(x.STIR_CAP(CURVE, loan, 95.5, 0.01), "strike")
    assert_refused(x.STIR_CAP(CURVE, loan, 0.045, 0.25), "volatility")


def test_a_caplet_that_fixes_today_has_no_time_value():
    start, end = TODAY + timedelta(2), TODAY + timedelta(94)
    loan = [["Start", "End", "Notional", "Index", "Reset date"], [start, end, 9e7, "SONIA", TODAY]]
    paid = x.STIR_DF(CURVE, end)
    forward = (x.STIR_DF(CURVE, start) / paid - 1) * 365 / 92
    assert x.STIR_CAP(CURVE, loan, forward - 0.0001, 0.01)[-1][3] == approx(9e7 * 92 / 365 * 0.0001 * paid)
