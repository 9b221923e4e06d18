from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stirfut_xl import udfs as x
from tests.support import assert_refused, items_of, rows_of, vertical


@pytest.mark.parametrize(("decimals", "dollars", "percent"), [(2, 782, 6.96), (None, 816, 7.01)])
def test_example_11_1_needs_the_rounded_bill_price(decimals, dollars, percent):
    bill, futures = x.STIR_BILLPRICE(0.06, 122, decimals), x.STIR_CASHPRICE(94.2)
    assert round(x.STIR_ARBPROFIT(bill, futures, 32, 0.06)) == dollars
    assert round(100 * x.STIR_IMPLIEDREPO(bill, futures, 32), 2) == percent


@given(st.floats(95, 99.9), st.floats(0, 0.5), st.integers(20, 300))
def test_financing_at_the_implied_repo_leaves_nothing(bill, gain, days):
    implied = x.STIR_IMPLIEDREPO(bill, bill + gain, days)
    assert x.STIR_ARBPROFIT(bill, bill + gain, days, implied) == approx(0, abs=1e-7)
    assert items_of(x.STIR_ARBITRAGE(bill, bill + gain, days, implied))["Trade"] == "None"


@pytest.mark.parametrize(
    ("futures", "trade", "profit"),
    [(98.60, "Cash and carry", 1000), (98.45, "None", 0), (98.30, "Reverse cash and carry", 820)],
)
def test_the_band_between_lending_and_borrowing(futures, trade, profit):
    # 98 grows to 98.49 at 6% and to 98.392 at 4.8%; the cost is 0.01 per 100.
    found = items_of(x.STIR_ARBITRAGE(98, futures, 30, 0.06, "simple/360", None, 0.048, 100))
    assert (found["Trade"], found["Profit"]) == (trade, approx(profit))
    assert (found["Lowest fair price"], found["Highest fair price"]) == approx((98.382, 98.5))
    legs = ["Bill today", "Repo today", "Futures at delivery", "Repo at delivery", "Cost"]
    assert sum(found[leg] for leg in legs) == approx(profit)


def test_lending_above_the_borrowing_rate_is_refused():
    assert_refused(x.STIR_ARBITRAGE(98, 98.5, 30, 0.05, None, None, 0.06), "lend_rate", "repo_rate")


def test_tables_11_2_and_11_3_with_the_misprint_fixed():
    risk = x.STIR_SPREADRISK(vertical(3, 6), vertical(1, -1))
    assert risk[0] == ["Position", "3M", "6M", "9M", "Parallel"]
    assert [line[1:] for line in risk[1:]] == [[1, -2, 0, -1], [0, -2, 3, 1], [1, -4, 3, 0]]


def test_a_serial_expiry_makes_the_columns_monthly():
    net = rows_of(x.STIR_SPREADRISK(1, 3))["Net"]
    assert [net[f"{months}M"] for months in (1, 2, 3, 4)] == approx([1, 0, 0, -4])


def test_a_long_spread_can_lose_on_a_steeper_curve():
    assert x.STIR_SPREADPNL([3, 6], [1, -1], [0.01, 0.02, 0.021]) == approx(-0.7)


def test_a_spread_shows_exactly_zero_on_a_parallel_shift():
    assert x.STIR_SPREADPNL([3, 6], [1, -1], [0.01] * 3) == 0


def test_the_exact_gain_against_arithmetic_in_fractions():
    def spread(*percents):
        three, six, nine = (1 + Fraction(rate) / 400 * quarters for quarters, rate in enumerate(percents, 1))
        return 400 * (nine / six - six / three)

    gain = x.STIR_SPREADPNL([3, 6], [1, -1], [0.01, 0.02, 0.03], [0.04, 0.041, 0.042])
    assert gain == approx(float(spread("5", "6.1", "7.2") - spread("4", "4.1", "4.2")), abs=1e-12)


def test_too_few_shifts_are_refused_with_the_tenors_wanted():
    assert_refused(x.STIR_SPREADPNL([3, 6], [1, -1], [0.01, 0.02]), "shifts", "3M to 9M")
