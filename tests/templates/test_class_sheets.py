"""The class workbooks with a student's own figures, lists and slips. Their opening figures are in docs/problems.md."""

from math import log

import pytest
from pytest import approx

from stirfut_xl.templates import generate
from stirfut_xl.templates.kit.writer import calculated
from tests.templates.books import changed, results, stored_values


def test_only_a_continuous_adjustment_is_taken_from_the_continuous_rate():
    textbook = results("convexity", mean_reversion=0, underlying="continuous")
    assert textbook["forward_rate"] == approx(0.05563, abs=5e-6)
    term = results("convexity", mean_reversion=0)
    assert term["forward_rate"] == approx(0.06 - term["adjustment_bp"] / 1e4)
    assert term["textbook_rate"] == approx(0.05563, abs=5e-6)


@pytest.mark.parametrize("contracts", [1, 12])
def test_the_zero_curve_takes_a_shorter_or_longer_list(contracts):
    days = [90 * place for place in range(1, contracts + 1)]
    named = results("convexity", contract_days=days, contract_quotes=[95] * contracts, curve_volatility=0)
    forward = log(1.0125) * 365 / 90
    expected = [approx([(0.04 + forward * place) / (place + 1)]) for place in range(contracts + 1)]
    assert named["zero_rates"] == expected
    assert named["hand_zero_rates"] == expected
    assert named["checks_ok"] is True


def test_a_one_month_contract_hedges_a_deposit_in_euros():
    terms = {"hedge_amount": 30e6, "hedge_months": 2, "hedge_size": 3e6, "hedge_contract_months": 1}
    named = results("futures_pricing", hedge_side="Deposit", hedge_currency="EUR", hedge_quote=97, **terms)
    assert named["hedge_verdict"].startswith("Buy 20 contracts to lock in about 3.000%, or EUR 150,000 of interest.")
    assert named["hedge_profits"][0] == approx([20 * 3e6 * 0.02 / 12])
    assert named["checks_ok"] is True


def test_no_rate_is_locked_in_without_a_contract():
    assert "stays unhedged" in results("futures_pricing", hedge_amount=200_000)["hedge_verdict"]


def test_days_typed_as_months_are_questioned():
    assert "in days?" in results("futures_pricing", hedge_months=90)["hedge_caution"]
    assert not results("futures_pricing", hedge_months=12)["hedge_caution"]


@pytest.mark.parametrize("slip", [{"hedge_side": "Borrow"}, {"hedge_side": None}, {"hedge_amount": -5e7}])
def test_no_trade_is_named_when_the_side_is_in_doubt(slip):
    named = results("futures_pricing", **slip)
    assert named["checks_ok"] is False
    assert named["hedge_verdict"].startswith("There is no answer")


@pytest.mark.parametrize(
    ("template", "slip", "words"),
    [
        ("futures_pricing", {"hedge_tail": "Y"}, "is Yes or No"),
        ("futures_pricing", {"rate_moves": [-1, 1]}, "over 10%"),
        ("convexity", {"underlying": None}, '"Underlying rate" is'),
        ("convexity", {"underlying": "continuous "}, '"Underlying rate" is'),
        ("convexity", {"expiries": list(range(1, 11))}, "their 9 rows"),
        ("convexity", {"tree_model": "bdt "}, "is ho-lee or bdt"),
        ("convexity", {"contract_days": [300, None, 398], "contract_quotes": [95, None, 94]}, "skip none"),
        ("convexity", {"contract_days": list(range(90, 1200, 90)), "contract_quotes": [95] * 13}, "their 12 rows"),
    ],
)
def test_a_slip_that_no_function_sees_fails_a_check(template, slip, words):
    named = results(template, **slip)
    assert named["checks_ok"] is False
    assert words in named["status"]


@pytest.mark.parametrize(
    ("template", "lists"),
    [
        ("convexity", {"expiries": [1, 2], "gap_rates": [0.02, 0.04], "hedge_rates": [0, 0.05]}),
        ("futures_pricing", {"quote_moves": [-1, 1], "rate_moves": [-0.01, 0.01]}),
        ("repo_arbitrage", {"repo_changes": [-0.01, 0.01]}),
        ("hjm", {"spot_rates": [0.05] * 5, "volatilities": [0.01], "grid_expiries": [1, 2]}),
    ],
)
def test_a_shorter_list_leaves_no_error(template, lists):
    shown = [str(value) for value in calculated(changed(template, **lists)).values()]
    assert [value for value in shown if value.startswith(("#", "There is no answer"))] == []
    assert "All checks pass. Yellow cells are inputs." in shown


@pytest.mark.parametrize(
    ("template", "inputs", "words"),
    [
        ("spread_trades", {"currency": "EUR"}, "or EUR 4,644."),
        ("futures_pricing", {"contract_name": "Short Sterling", "exit_quote": 91.9}, "loses GBP 125.00."),
    ],
)
def test_the_answer_names_its_currency(template, inputs, words):
    assert any(words in str(value) for value in stored_values(generate(template, values=inputs)).values())
