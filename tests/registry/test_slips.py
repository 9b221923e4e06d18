"""Every function against the usual slips. What cannot be seen is listed, so that a new function must be looked at."""

from itertools import combinations
from math import exp, pi, sqrt

import pytest
from pytest import approx

from stirfut_xl import udfs as x
from stirfut_xl.cells import quantities
from stirfut_xl.cells.numbers import Number
from stirfut_xl.hosts.embedded.engine import evaluate
from stirfut_xl.registry.boundary import call
from stirfut_xl.udfs.topics import REGISTRY
from tests.registry.test_boundary import example_arguments
from tests.support import assert_refused, cells_of, vertical

# The other way round, each of these is also a question that a market could ask.
SWAPS_THAT_CANNOT_BE_SEEN = {
    "PNL": "entry_quote/exit_quote",
    "YIELD": "price/days",  # of 98 and 90
    "CONVERTRATE": "from_convention/to_convention",
    **dict.fromkeys(["FORWARD", "FAIRPRICE"], "near_rate/far_rate"),
    **dict.fromkeys(["IMPLIEDREPO", "ARBPROFIT", "ARBITRAGE"], "spot_price/futures_price"),  # a negative repo rate
    "HJMSIM": "rate/volatility",
    "MODELFUT": "long_run_rate/volatility mean_reversion/long_run_rate short_rate/mean_reversion "
    "short_rate/volatility mean_reversion/expiry_years",
    "LOTS": "amount/contract_size",
    **dict.fromkeys(["HJMFUT", "HJMTABLE", "HJMTREE", "HJMNODES"], "spot_rates/volatilities"),
    "PATHCURVE": "as_of/meeting_dates meeting_dates/end_date",  # a list may run past either end of the curve
    "OPTION": "quote/strike",
    "IMPLIEDVOL": "premium/years",
    "GREEK": "quote/strike volatility/rate",
    "EFFECTIVENESS": "item_changes/hedge_changes",
}  # fmt: skip
# From a value that is right to the one that is typed by mistake.
MISTAKES = {
    quantities.IN_PERCENT: lambda value: 100 * value,
    quantities.VOLATILITY_IN_PERCENT: lambda value: 100 * value,
    quantities.RATE_FOR_QUOTE: lambda quote: 1 - quote / 100,
    quantities.PERCENT_FOR_QUOTE: lambda quote: 100 - quote,
    quantities.QUOTE_FOR_RATE: lambda rate: 100 - 100 * rate,
    quantities.PER_ONE_FOR_PER_100: lambda value: value / 100,
    quantities.PER_100_FOR_PER_ONE: lambda value: 100 * value,
    quantities.DAYS_FOR_YEARS: lambda years: 365 * years,
    quantities.YEARS_FOR_DAYS: lambda days: days / 365,
}


def is_refused(result):
    return str(cells_of(result)[0]).startswith("#STIR!")


def number_kind(argument):
    kind = getattr(argument.kind, "kind", argument.kind)  # of a list's values
    return kind if isinstance(kind, Number) else None


def each_value(value, change):
    return [each_value(part, change) for part in value] if isinstance(value, list) else change(value)


@pytest.mark.parametrize("function", REGISTRY.values(), ids=REGISTRY)
def test_each_pair_of_arguments_swapped(function):
    good, unseen = example_arguments(function.name), set()
    for one, other in combinations([n for n, value in enumerate(good) if value is not None], 2):
        swapped = list(good)
        swapped[one], swapped[other] = good[other], good[one]
        result = call(function, swapped)
        if not is_refused(result) and result != call(function, good):
            unseen.add(f"{function.arguments[one].name}/{function.arguments[other].name}")
    assert unseen == set(SWAPS_THAT_CANNOT_BE_SEEN.get(function.name.removeprefix("STIR_"), "").split())


@pytest.mark.parametrize("function", REGISTRY.values(), ids=REGISTRY)
def test_each_argument_in_the_wrong_unit(function):
    good = example_arguments(function.name)
    for position, argument in enumerate(function.arguments):
        kind, value = number_kind(argument), good[position]
        for slip in kind.slips if kind and value is not None else ():
            largest = max(map(abs, cells_of(value)))
            # Up to 1, a percent is also a decimal that some market has had.
            is_hidden = slip.meant is quantities.IN_PERCENT.meant and 100 * largest <= kind.high
            if slip in MISTAKES and not is_hidden:
                result = call(function, [*good[:position], each_value(value, MISTAKES[slip]), *good[position + 1 :]])
                assert_refused(cells_of(result)[0], argument.name)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("STIR_IMPLIEDREPO(97.97, 94.2, 32)", (98.55 / 97.97) ** (365 / 32) - 1),
        ("STIR_ARBPROFIT(97.97, 98.55, 32, 6)", 782.39034),
        ("STIR_CONVEXITY(0.012, 8, 94)", 0.004752),
        ("STIR_CONVEXITY(8, 1.2%)", 0.004752),
        ("STIR_CONVEXITY(120, 8)", 0.004752),
        ("STIR_CONVEXITY(1.2%, 2920)", 0.004752),
        ("STIR_INVOICE(94.2, 91)", 1e6 * (1 - 0.058 * 91 / 360)),
        ("STIR_CASHPRICE(90, 94.2)", 98.55),
        ("STIR_CASHPRICE(5.8)", 98.55),
        ("STIR_YIELD(90, 98.5)", 1.5 / 98.5 * 4),
        ("STIR_YIELD(98, 1)", 2 / 98 * 360 / 365),
        ("STIR_FAIRQUOTE(0.97, 0.985)", 93.814433),
        ("STIR_LOTS(4, 48000000)", 64),
        ('STIR_OPTION(96, 96, 1%, 0.16, "put", 4, "european")', 0.4 / sqrt(2 * pi) * exp(-0.04 * 0.16)),
        ("STIR_OPTION(96, 96, 1, 0.16)", 0.4 / sqrt(2 * pi)),
        ("STIR_OPTION(96, 96, 100, 0.16)", 0.4 / sqrt(2 * pi)),
    ],
)
def test_the_formula_that_is_suggested_gives_what_was_meant(typed, meant):
    assert evaluate(evaluate(typed).partition("Did you mean ")[2].removesuffix("?")) == approx(meant)


@pytest.mark.parametrize(
    ("typed", "argument"),
    [
        ("STIR_OPTION(96, 96.25, 25%, 0.5)", "volatility"),
        ('STIR_GREEK("vega", 96, 96.25, 25%, 0.5)', "volatility"),
        ('STIR_IMPLIEDVOL(0.25, 96, 96.25, 0.5, "put", 4%)', "premium"),
        ("STIR_IMPLIEDVOL(2, 96, 96.25, 0.5)", "premium"),
        ("STIR_IMPLIEDVOL(4, 96, 96.25, 0.5)", "premium"),
        ("STIR_IMPLIEDVOL(35, 96, 96.25, 0.5)", "premium"),
    ],
)
def test_no_formula_is_suggested_where_the_meaning_is_in_doubt(typed, argument):
    assert_refused(evaluate(typed), argument)
    assert "Did you mean" not in evaluate(typed)


def test_a_result_that_no_market_has_had_spoils_only_its_own_element():
    good, bad = cells_of(x.STIR_IMMINDEX(vertical(98.55, 60)))
    assert good == approx(94.2)
    assert_refused(bad, "STIR_IMMINDEX", "a quote of -60")


def test_real_extremes_keep_working():
    assert x.STIR_CASHPRICE(78.5) == approx(94.625)  # Eurodollars in 1981
    assert x.STIR_IMMINDEX(100.25) == approx(101)  # Swiss francs in 2015
    assert x.STIR_FAIRQUOTE(1.002, 1.0045) == approx(100 + 400 * (1 - 1.002 / 1.0045))
    assert x.STIR_YIELD(100 / 1.125, 90) == approx(0.5)  # the lira in 2024
    assert x.STIR_IMPLIEDREPO(85, 89, 90, "simple/360") == approx(16 / 85)
    assert x.STIR_PRICE(0.06, 91.25, "simple/365") == approx(100 / 1.015)
    assert x.STIR_YIELD(98, 91.25, "simple/365") == approx(8 / 98)
    assert x.STIR_INVOICE(94.2, 100) == approx(98.55)
