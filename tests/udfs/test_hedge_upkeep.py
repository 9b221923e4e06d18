"""The stress, the gaps in a locked rate, and the trades due on a hedge that is on."""

from math import log

import pytest
from pytest import approx

from stirfut_xl import udfs as x
from tests.markets import made_up_fixings
from tests.plain_stress import MARKETS, PlainMarket
from tests.support import assert_refused, columns_of, items_of, on, vertical

TODAY = on("2027-01-12")
QUARTER = [["2027-03-17", "2027-06-16", 90e6]]
FLAT = x.STIR_STRIP(TODAY, ["SR3H27", "SR3M27"], [96, 96])


@pytest.mark.parametrize(
    ("root", "start", "months", "reset", "terms", "shift", "ratio", "resize_days"),
    [
        ("SR3", "2027-05-03", 3, "arrears", {}, 0.01, 1, 0),
        ("SR3", "2027-01-25", 1, "arrears", {"Lookback": 5}, -0.02, 1, 7),
        ("SR3", "2027-02-01", 3, "advance", {"Fixing days": 2, "Floor": 0.035, "Spread": 0.001}, -0.01, 0.5, 7),
        ("SR1", "2027-01-20", 1, "simple", {"Lookback": 2}, 0.01, 1, 0),
        ("SR1", "2027-02-10", 3, "advance", {"Fixing days": 2}, 0.01, 1, 14),
        ("SO3", "2027-02-26", 3, "arrears", {"Lookback": 5, "Floor": 0.037}, -0.005, 1, 0),
        ("ER", "2027-03-19", 3, "advance", {"Fixing days": 2}, 0.01, 1, 0),
        ("ER", "2027-02-02", 1, "advance", {"Fixing days": 2}, -0.01, 0.6, 7),
    ],
)
def test_the_stress_agrees_with_repricing_each_night(root, start, months, reset, terms, shift, ratio, resize_days):
    tickers, index = x.STIR_CHAIN(root, TODAY, 12 if root == "SR1" else 5), x.STIR_CONTRACT(f"{root}H27", "index")
    fixings = None if root == "ER" else made_up_fixings("2026-12-01", "2027-01-11", 0.038, MARKETS[index][0])
    curve = x.STIR_STRIP(TODAY, tickers, [[96 + 0.11 * (n % 4)] for n in range(len(tickers))], fixings)
    loan, items = x.STIR_LOAN(start, "2027-09-24", 1e8, months, 7e6, index), list(terms.items()) or None
    plan = x.STIR_HEDGEPLAN(TODAY, loan, tickers, reset, ratio, None, None, 0, resize_days, items)
    market = PlainMarket(index, curve, fixings)
    money_years = sum(notional * (b - a).days / market.basis for a, b, notional, _ in loan[1:])
    locked = market.interest(loan, reset, terms, TODAY, 0)
    assert x.STIR_LOCKRATE(curve, loan, 0, None, reset, items)[-1][-1] == approx(locked, abs=0.01)
    rows = x.STIR_STRESS(curve, loan, plan, shift, reset, 0.02, items, fixings)[1:]
    assert (rows[0][0], rows[-1][0]) == (on("2027-01-13"), on("2027-09-23"))
    for day, *figures in rows[:: 5 if resize_days else 1]:
        cost, profit = market.interest(loan, reset, terms, day, shift), market.profit(plan, day, shift)
        paid, miss = cost + 0.02 * money_years, 1e4 * (cost - profit - locked) / money_years
        assert figures == approx([paid, profit, paid - profit, miss], abs=1e-3), day


def test_with_no_trades_the_miss_is_the_move_on_the_days_left():
    plan = x.STIR_HEDGEPLAN(TODAY, [["2027-03-17", "2027-06-16", 1e5]], "SR3H27", "simple")
    for day, _, profit, _, miss in x.STIR_STRESS(FLAT, QUARTER, plan, 0.01, "simple")[1:]:
        assert (profit, miss) == (0, approx(100 * min((on("2027-06-16") - day).days / 91, 1)))


def test_a_running_loan_is_stressed_on_the_days_that_are_left():
    as_of, fixings = on("2027-04-20"), made_up_fixings("2027-03-01", "2027-04-19", 0.038)
    curve, plan = x.STIR_STRIP(as_of, "SR3H27", 96, fixings), x.STIR_HEDGEPLAN(TODAY, QUARTER, "SR3H27", "arrears")
    misses = columns_of(x.STIR_STRESS(curve, QUARTER, plan, 0.01, "arrears", 0, None, fixings))["Miss (bp)"]
    assert max(map(abs, misses)) < 0.5


def test_a_shifted_period_may_have_only_a_weekend_left():
    curve, loan = x.STIR_STRIP("2027-03-13", "SR3H27", 96), [["2026-12-15", "2027-03-15", 9e7], *QUARTER]
    locked = x.STIR_LOCKRATE(curve, loan, 0, None, "arrears", [["Lookback", 5], ["Observation shift", True]])
    assert locked[1][3] == approx(360 / 91 * log(1 + 0.04 * 91 / 360), abs=1e-5)


@pytest.mark.parametrize("terms", [None, [["Fixing days", 2]]])
def test_a_euribor_loan_on_a_contracts_own_dates_does_not_miss(terms):
    loan = [["2027-03-17", "2027-06-16", 90e6]]
    plan = x.STIR_HEDGEPLAN(TODAY, loan, "ERH27", None, 1, None, None, 0, 0, terms)
    stress = x.STIR_STRESS(x.STIR_STRIP(TODAY, "ERH27", 97), loan, plan, 0.01, None, 0, terms)
    assert max(map(abs, columns_of(stress)["Miss (bp)"])) < 1e-6


def test_a_stress_of_things_that_do_not_belong_together_is_refused():
    euribor, sold = x.STIR_STRIP(TODAY, "ERH27", 97), [[TODAY, "ERH27", -91]]
    assert_refused(x.STIR_STRESS(FLAT, QUARTER, sold, 0.01), "plan", "EURIBOR")
    assert_refused(x.STIR_STRESS(euribor, QUARTER, sold, 0.01, "arrears"), "reset", "advance")
    assert_refused(x.STIR_STRESS(euribor, [["2027-03-17", "2028-03-17", 1e6]], sold, 0.01), "curve", "2028-03-17")


def test_gaps_count_unquoted_days_and_price_other_contracts():
    tickers, loan = ["SR3H27", "SR3M27"], [["2027-03-17", "2027-06-16", 9e7], ["2027-06-16", "2027-09-15", 3e7]]
    curve = x.STIR_STRIP(TODAY, tickers, [96, 95.6])
    assert list(items_of(x.STIR_HEDGEGAPS(curve, loan, tickers, "arrears")).values()) == [0, 0, 0]
    # A quarter of the exposure is priced by June and sold in March.
    apart = 1e4 * 360 / 91 * log((1 + 0.044 * 91 / 360) / (1 + 0.04 * 91 / 360))
    stack = items_of(x.STIR_HEDGEGAPS(curve, loan, tickers, "arrears", "stack"))
    assert list(stack.values()) == approx([0, 0, apart / 4], abs=1e-5)
    early = items_of(x.STIR_HEDGEGAPS(curve, [["2027-02-15", "2027-04-16", 1e7]], tickers, "arrears"))
    assert list(early.values()) == approx([30, 50, 0])


def test_gaps_where_a_month_prices_days_of_the_quarter_that_is_sold():
    curve = x.STIR_STRIP(TODAY, vertical("SR1H27", "SR1J27", "SR3H27"), vertical(95.7, 95.8, 96))
    found = items_of(x.STIR_HEDGEGAPS(curve, [["2027-05-03", "2027-06-03", 1e8]], ["SR1H27", "SR1J27", "SR3H27"]))
    # 15 days at 4.3% and 30 at 4.2% leave about 3.73% for the other 46, where the quarter compounds from 3.98%.
    assert found["Other contracts (bp)"] == approx(100 * ((3.98 * 91 - 4.3 * 15 - 4.2 * 30) / 46 - 3.98), abs=1)


HALF_YEAR = [*QUARTER, ["2027-06-16", "2027-09-15", 90e6]]


@pytest.mark.parametrize("year", ["27", "7"])
def test_expired_and_closed_trades_count_only_for_their_profit(year):
    march, june = f"SR3H{year}", f"SR3M{year}"
    trades = [[march, -91, 96, 95.9], [june, -100, 96, None], [june, 4, 95.8, None], [june, -10, 96.2, 96.1]]
    expected = [["SR3H27", 0, 0, 0, approx(22_750)], ["SR3M27", -96, -91, 5, approx(75_000 - 1000 + 2500)]]
    assert x.STIR_REHEDGE("2027-07-01", HALF_YEAR, trades, june, 95.7, "arrears")[1:] == expected
    trades[0][3] = None
    assert x.STIR_REHEDGE("2027-07-01", HALF_YEAR, trades, [march, june], [95.9, 95.7], "arrears")[1:] == expected
    assert_refused(x.STIR_REHEDGE("2027-07-01", HALF_YEAR, trades, june, 95.7, "arrears"), "trades", "SR3H27", "Exit")


@pytest.mark.parametrize("as_of", ["2027-06-16", "2027-07-01"])
def test_once_every_rate_is_fixed_all_is_bought_back(as_of):
    found = x.STIR_REHEDGE(as_of, HALF_YEAR, [["SR3M27", -91, 96]], "SR3M27", 96.1)
    assert found[1:] == [["SR3M27", -91, 0, 91, approx(-22_750)]]


def test_upkeep_follows_the_days_left_and_needs_a_quote_for_what_is_held():
    loan, trades = [["2027-05-03", "2027-06-16", 90e6]], [["SR3H27", -22, 96]]
    # The loan has 44 days open and the contract 55, so half of it needs 45 × 91/90 × 44/55 lots.
    assert x.STIR_REHEDGE("2027-04-22", loan, trades, "SR3H27", 96, "arrears", 0.5)[1][1:4] == [-22, -36, -14]
    assert_refused(x.STIR_REHEDGE("2027-04-22", loan, trades, "SR3M27", 96, "arrears"), "tickers", "SR3H27")
    assert_refused(x.STIR_REHEDGE("2027-04-22", loan, trades, ["SR3H27", "SR3H7"], [96, 97]), "tickers", "SR3H27")


def test_below_its_floor_a_loan_stops_saving_while_the_futures_go_on_losing():
    terms, years = [["Floor", 0.036], ["Spread", 0.001]], 90e6 * 91 / 360
    found = x.STIR_SCENARIOS(FLAT, QUARTER, [["SR3H27", -91]], vertical(0.01, -0.01), None, 0, terms)
    assert [row[3] / years for row in found[1:]] == approx([0.041, 0.046])
