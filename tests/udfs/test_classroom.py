"""Standard course problems, each worked here by hand."""

from math import exp, log

import pytest
from pytest import approx

from stirfut_xl import udfs as x
from tests.support import assert_refused, columns_of, vertical


def continuous(quote):
    return log(1 + (100 - quote) / 400) * 365 / 90


def test_the_futures_rate_is_made_continuous_before_it_is_adjusted():
    forward = continuous(94) - 0.012**2 * 8 * 8.25 / 2
    assert x.STIR_ADJUSTEDRATE(94, 0.012, 8) == approx(forward) == approx(0.05563, abs=5e-6)
    assert x.STIR_ADJUSTEDRATE(94, 0.012, 8, 0, "simple/360") == approx(4 * (exp(forward * 90 / 365) - 1))
    assert x.STIR_ADJUSTEDRATE(94, 0, 8, 0, "simple/360") == approx(0.06)


def test_a_zero_curve_is_extended_contract_by_contract():
    curve = columns_of(x.STIR_ZEROCURVE(0.048, vertical(400, 491), vertical(94.7, 94.5), 0.01))
    first, second = (continuous(q) - 1e-4 * d / 365 * (d / 365 + 0.25) / 2 for q, d in ((94.7, 400), (94.5, 491)))
    assert curve["Days"] == [400, 491, 581] and curve["Forward rate"] == [approx(first), approx(second), ""]
    assert curve["Zero rate"] == approx([0.048, (19.2 + 91 * first) / 491, (19.2 + 91 * first + 90 * second) / 581])


@pytest.mark.parametrize(("days", "cause"), [((491, 400), "nearest"), ((1, 1.25), "not months"), ((90, 720), "covers")])
def test_days_that_make_no_strip(days, cause):
    assert_refused(x.STIR_ZEROCURVE(0.048, vertical(*days), vertical(94.7, 94.5)), "days", cause)


def test_lots_and_tailing():
    assert x.STIR_LOTS(vertical(10e6, -10e6), 6) == vertical(20, -20)
    assert x.STIR_LOTS(50e6, 6, 5e5, 3, 0.08) == approx(200 / 1.04)
    assert_refused(x.STIR_LOTS(50, 6), "amount", "millions")


def test_the_words_that_books_use():
    assert x.STIR_CONVERTRATE(0.06, 365, "monthly", "compound/365") == approx(1.005**12 - 1)
    assert x.STIR_FAIRQUOTE(0.985, 0.97, "T-bill") == approx(100 - 400 * (1 - 0.97 / 0.985))
    assert x.STIR_CONVEXITY(0.01, 5, None, 0, "Eurodollar", 95) == x.STIR_CONVEXITY(0.01, 5, None, 0, "term", 95)


@pytest.mark.parametrize(
    "curve",
    [
        [["1M", 0.05], ["3M", 0.054], ["6M", 0.06]],
        [["Tenor", "Rate"], ["6 months", "6%"], ["1 month", "5%"]],
        [["1M", "3M", "6M"], [0.05, 0.054, 0.06]],
        [["1M", "6M"], [0.05, 0.06]],
        [[1, 0.05], [6, 0.06]],
        [["3M", 0.054], ["1Y", 0.072]],
    ],
)
def test_a_table_of_tenors_is_filled_by_straight_lines(curve):
    """With no volatility, a bill futures is at the forward price."""
    assert x.STIR_HJMFUT(curve, 0, 3, "bill") == approx(100 * (1 + 0.054 / 4) / (1 + 0.06 / 2))


def test_one_flat_rate_runs_as_far_as_it_is_needed():
    assert x.STIR_HJMFUT(0.06, 0, 24, "bill") == approx(100 * 1.12 / 1.135)
    assert columns_of(x.STIR_HJMTABLE(0.06, 0.01))["Expiry"] == list(range(1, 10))


def test_tenors_are_not_guessed_beyond_those_given():
    curve = [["3M", 0.054], ["6M", 0.06]]
    assert_refused(x.STIR_HJMFUT(curve, 0.01, 1), "expiry_months", "first tenor")
    assert_refused(x.STIR_HJMFUT(curve, 0.01, 4), "expiry_months", "stops at 6")
    assert_refused(x.STIR_HJMFUT([*curve, ["9M", None]], 0.01, 3), "spot_rates", "row 3")
    assert_refused(x.STIR_HJMFUT(vertical(0.995, 0.99, 0.985, 0.98), 0.01, 1), "spot_rates", "discount factor")
