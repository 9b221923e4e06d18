"""The root finder, on problems whose answers are known by hand, and what its callers say when it fails."""

from datetime import date
from math import log, nan, sqrt

import numpy as np
import pytest

from stirfut_xl.cells.tickers import parse_ticker
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets import bootstrap, meeting_steps, settlement
from stirfut_xl.core.markets.fixings import Fixings
from stirfut_xl.core.models import binomial
from stirfut_xl.core.roots import NoRootError, find_root


def test_one_unknown_is_found_to_full_precision_and_stays_a_float():
    root = find_root(lambda x: (x * x - 2, 2 * x), 1.0, 1e-9)
    assert type(root) is float
    assert root == pytest.approx(sqrt(2), abs=1e-15)


def test_a_line_meets_a_circle():
    def equations(point):
        x, y = point
        return np.array([x * x + y * y - 25, y - x - 1]), np.array([[2 * x, 2 * y], [-1, 1]])

    assert find_root(equations, np.array([1.0, 1.0]), 1e-12) == pytest.approx([3, 4], abs=1e-14)


def test_least_squares_converges_though_misses_remain():
    def equations(x):  # the best e^x is the mean, 3
        return np.exp(x) - [1, 2, 6], np.full((3, 1), np.exp(x))

    assert find_root(equations, np.zeros(1), 1e-12, least_squares=True) == pytest.approx([log(3)], abs=1e-14)


@pytest.mark.parametrize(
    ("equations", "guess", "reason"),
    [
        (lambda x: (x**3 - 2 * x + 2, 3 * x * x - 2), 0.0, "50 rounds"),  # Newton's method cycles: 0, 1, 0, ...
        (lambda x: (x * x + 1, 2 * x), 0.0, "slopes"),
        (lambda x: (np.log(x), 1 / x), 3.0, "not finite"),  # the first step lands below 0
        (lambda x: (x, nan), 1.0, "not finite"),
        (lambda x: (x.sum() - np.array([1, 2]), np.ones((2, 2))), np.zeros(2), "slopes"),
    ],
)
def test_a_failure_is_raised_and_never_returned(equations, guess, reason):
    with pytest.raises(NoRootError, match=reason):
        find_root(equations, guess, 1e-12)


def test_a_failure_carries_its_last_misses():
    with pytest.raises(NoRootError) as caught:
        find_root(lambda x: (x - [1, 5], np.eye(2)), np.ones(2), 1e-12, most_rounds=1)
    assert caught.value.misses.tolist() == [0, -4]


TODAY = date(2024, 7, 1)
JULY, AUGUST = (parse_ticker(name).trading_at(TODAY) for name in ("ZQN24", "ZQQ24"))
FIRST_FIXING = Fixings(np.array([TODAY.toordinal()]), np.array([0.05]))


@pytest.mark.parametrize(
    ("module", "function", "arguments", "blamed"),
    [
        (settlement, "rest_rate", (JULY, 95, FIRST_FIXING), "quote"),
        (bootstrap, "bootstrap", (bootstrap.Market(TODAY), [JULY, AUGUST], np.full(2, 0.05), None), "quotes"),
        (meeting_steps, "fit_steps", (TODAY, {JULY: 95, AUGUST: 95}, [date(2024, 7, 31)], 0.05, None), "quotes"),
        (binomial, "fit_rate_tree", ([0.97, 0.94], 0.5, 0.01, "ho-lee"), "volatility"),
    ],
)
def test_each_caller_turns_a_failure_into_a_refusal(monkeypatch, module, function, arguments, blamed):
    def fail(*_, **__):
        raise NoRootError("made to fail", np.ones(2))

    getattr(module, function)(*arguments)
    monkeypatch.setattr(module, "find_root", fail)
    with pytest.raises(InputError) as caught:
        getattr(module, function)(*arguments)
    assert caught.value.argument == blamed
