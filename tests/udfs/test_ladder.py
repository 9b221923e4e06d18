"""The ladder's derivatives, against curves that are built again with one quote moved."""

from datetime import date, timedelta

import pytest
from pytest import approx

from benchmarks import ladder as against_quantlib
from stirfut_xl import udfs as x
from tests.support import assert_refused

AS_OF = date(2027, 2, 10)
FIXINGS = [
    [AS_OF - timedelta(n), 3.6 + 0.01 * (n % 5)] for n in range(120, 0, -1) if (AS_OF - timedelta(n)).weekday() < 5
]


def chain(root, count, skip=0):
    return [ticker for [ticker] in x.STIR_CHAIN(root, AS_OF, count + skip)[skip:]]


CASES = {
    "accruing": (chain("SR3", 10), "SOFR", "2027-05-03", "2029-02-05", 6, None),
    "running swap": (chain("SR3", 10), "SOFR", "2026-12-01", "2028-12-01", 12, None),
    "daily simple": (chain("SR3", 6), "Daily Simple SOFR", "2027-01-15", "2028-01-18", 3, None),
    "in advance": (chain("SR3", 6), "Term SOFR", "2027-03-01", "2028-03-01", 1, None),
    "stub": (chain("SR3", 8, skip=1), "SOFR", "2027-02-12", "2028-02-14", 3, 0.037),
    "no stub": (chain("SO3", 8, skip=1), "SONIA", "2027-02-12", "2028-02-14", 3, None),
    "averages": (chain("ZQ", 13), "EFFR", "2027-02-12", "2028-01-31", 3, None),
    "mixed": (chain("SR1", 4) + chain("SR3", 6, skip=1), "SOFR", "2027-02-12", "2028-02-14", 3, None),
    "deposits": (chain("ER", 12), "EURIBOR", "2027-04-20", "2029-04-20", 3, 0.035),
    "bills": (chain("TB", 4), "T-BILL", "2027-04-20", "2028-01-20", 3, None),
}


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("volatility", [0, 0.03])
def test_each_step_is_what_moving_that_quote_does(case, volatility):
    tickers, index, start, maturity, months, stub = CASES[case]
    loan = x.STIR_LOAN(start, maturity, 1e8, months, 2e6, index)

    def curve(moved=None, by=0):
        quotes = [[96.3 - 0.02 * n - by * (ticker == moved)] for n, ticker in enumerate(tickers)]
        return x.STIR_STRIP(AS_OF, [[ticker] for ticker in tickers], quotes, FIXINGS, volatility, 0.03, stub)

    def value(*move):
        return x.STIR_SWAPVALUE(curve(*move), loan, 0.02, None, FIXINGS)[2][1]

    steps = {ticker: gain for ticker, gain, _ in x.STIR_LADDER(curve(), loan, 0.02, FIXINGS)[1:]}
    assert steps == approx({each: (value(each, 0.01) - value(each, -0.01)) / 2 for each in tickers}, abs=0.002)


def test_it_agrees_with_quantlib():
    quotes = against_quantlib.quotes(0)
    assert against_quantlib.ours(quotes) == approx(against_quantlib.kept_curve()(quotes), abs=0.5)


def test_the_lots_offset_a_receiver_too():
    curve = x.STIR_STRIP("2027-03-17", [["SR3H27"], ["SR3M27"], ["SR3Z26"]], [[96], [96], [96]])
    payer, receiver = (x.STIR_LADDER(curve, [["2027-03-17", "2027-06-16", sum_]]) for sum_ in (9e7, -9e7))
    assert [row[0] for row in payer[1:]] == ["SR3H27", "SR3M27"]
    assert payer[1][2] == approx(91 / (1 + 0.04 * 91 / 360)) == -receiver[1][2]
    assert x.STIR_LADDER(curve[1:], [["2027-03-17", "2027-06-16", 9e7]]) == payer


def test_a_curve_without_its_contracts_is_refused():
    curve, loan = (
        x.STIR_STRIP(AS_OF, [["ERH27"], ["ERM27"], ["ERU27"]], [[97]] * 3),
        [["2027-04-01", "2027-07-01", 1e6]],
    )
    bare = [["Date", "Discount factor"], *([row[2], row[7]] for row in curve[1:])]
    view = x.STIR_PATHCURVE(AS_OF, "SOFR", 0.04, "2027-03-17", -0.0025, "2028-01-01")
    for table in (bare, view):
        assert_refused(x.STIR_LADDER(table, loan), "curve")
