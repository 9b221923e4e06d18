"""The rules that every function shares."""

import math
from datetime import date, datetime
from decimal import Decimal
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from stirfut_xl import udfs as x
from stirfut_xl.hosts.embedded.engine import evaluate
from stirfut_xl.hosts.serials import call_by_name
from stirfut_xl.registry.boundary import FAULT, call
from stirfut_xl.udfs.topics import REGISTRY
from tests.support import assert_refused, cells_of, items_of, vertical

AWKWARD = [
    *(None, "", " ", True, False, 0, -1, 1, 2, 0.5, 1e-320, 1e308, -1e308, 10**400, 45_000, 100, 50, 110, -2146826243),
    *(math.nan, math.inf, Decimal("NaN"), Decimal("1e999"), np.float32(0.05), np.datetime64("NaT"), b"1", 1j, {}),
    *("#N/A", "#STIR! x: y", "{0}", "{", "²", "١٢", "1e999", "\x00", "x" * 5000, "Date", "SR3Z26", "5%", "2024-02-30"),
    *(date.min, datetime.max, datetime(1950, 1, 1), datetime(2150, 12, 31), [], [[]], [[None]], [[1], [1, 2]]),
]
any_cell = st.one_of(st.sampled_from(AWKWARD), st.floats(), st.floats(-1, 1), st.text(max_size=12), st.datetimes())
any_argument = st.one_of(any_cell, st.lists(st.lists(any_cell, max_size=3), max_size=4))


@cache
def example_arguments(name):
    calls = {}

    def record(function, values):
        calls[function] = values
        return call_by_name(function, values)

    evaluate(REGISTRY[name].example.formula, caller=record)
    return [*calls[name], *[None] * (len(REGISTRY[name].arguments) - len(calls[name]))]


def assert_fit_for_cells(result):
    for cell in cells_of(result):
        assert type(cell) in (float, str, datetime, bool)  # STIR_STRICT keeps TRUE, which SUM passes over
        assert not isinstance(cell, float) or math.isfinite(cell)
        if isinstance(cell, str) and cell.startswith("#STIR!"):
            assert FAULT not in cell and len(cell) < 255 and "\n" not in cell, cell
    assert not isinstance(result, list) or len({len(row) for row in result}) == 1


@pytest.mark.parametrize("name", REGISTRY)
def test_no_awkward_value_in_any_argument_gives_a_traceback(name):
    good = example_arguments(name)
    for position in range(len(good)):
        for value in AWKWARD:
            assert_fit_for_cells(call(REGISTRY[name], [*good[:position], value, *good[position + 1 :]]))


@pytest.mark.parametrize("name", [name for name in REGISTRY if REGISTRY[name].arguments])
@settings(max_examples=30)
@given(st.data())
def test_no_cells_whatever_give_a_traceback(name, data):
    values = list(example_arguments(name))
    for position in data.draw(st.sets(st.integers(0, len(values) - 1), min_size=1, max_size=2)):
        if isinstance(values[position], list) and data.draw(st.booleans()):
            values[position] = [list(row) for row in values[position]]
            row = data.draw(st.sampled_from(values[position]))
            row[data.draw(st.integers(0, len(row) - 1))] = data.draw(any_cell)
        else:
            values[position] = data.draw(any_argument)
    assert_fit_for_cells(call(REGISTRY[name], values))


@pytest.mark.parametrize("name", [name for name in REGISTRY if name not in ("STIR_FIT", "STIR_STRICT")])
def test_an_error_in_any_argument_is_reported_under_its_name(name):
    good = example_arguments(name)
    for position, argument in enumerate(REGISTRY[name].arguments):
        result = call(REGISTRY[name], [*good[:position], "#DIV/0!", *good[position + 1 :]])
        assert_refused(cells_of(result)[0], argument.name, "#DIV/0!")


def test_a_chain_of_errors_keeps_its_first_cause():
    result = x.STIR_QUOTE(6)
    for _ in range(10):
        result = x.STIR_CASHPRICE(result)
    assert_refused(result, "quote", "rate: 6 would be 600%")


def test_a_row_against_a_column_gives_a_grid():
    assert x.STIR_CASHPRICE(vertical(92, 96), [[90, 180]]) == [[98, 96], [99, 98]]


def test_ranges_of_different_lengths_are_refused():
    assert_refused(x.STIR_CASHPRICE(vertical(92, 96, 97), vertical(90, 180)), "days", "2 by 1")


def test_a_blank_row_is_blank_and_half_a_row_is_a_mistake():
    whole, blank, half = cells_of(x.STIR_BPV(vertical(1e6, None, 1e6), vertical(90, "", None)))
    assert (whole, blank) == (25, "")
    assert_refused(half, "days", "blank")


def test_an_element_that_the_core_refuses_spoils_only_itself():
    good, bad, other = cells_of(x.STIR_FORWARD(0, 90, 0.02, vertical(180, 60, 270)))
    assert (good, other) == approx((0.04, 0.03))
    assert_refused(bad, "far_days", "60")


def test_a_choice_can_differ_by_row():
    assert cells_of(x.STIR_PRICE(0.1, 180, vertical("simple/360", "Discount/360"))) == approx([100 / 1.05, 95])


@pytest.mark.parametrize("skipped", [None, "", "  "])
def test_a_blank_optional_argument_takes_its_default(skipped):
    assert x.STIR_INVOICE(92, skipped, 180) == 960_000


def test_named_arguments_work_from_python():
    assert x.STIR_INVOICE(92, days=180) == 960_000


@pytest.mark.parametrize(
    ("months", "lots"),
    [
        ([3, 6], [1, -1]),
        (vertical("Months", 3, None, 6, None), vertical("Lots", 1, "", -1)),
        (vertical("Months", "3", 6), [[1, "-1"]]),
    ],
)
def test_lists_lie_either_way_with_or_without_a_header(months, lots):
    assert x.STIR_SPREADRISK(months, lots)[-1] == ["Net", 1, -4, 3, 0]


def test_lists_are_paired_before_their_blanks_are_dropped():
    assert_refused(x.STIR_SPREADRISK(vertical(3, None, 6), vertical(1, -1, None)), "expiry_months", "row 2")


def test_a_mistyped_first_value_is_not_taken_for_a_header():
    assert_refused(x.STIR_SPREADRISK(vertical("three", 6), vertical(1, -1)), "expiry_months", "three")


def test_help_lists_every_function_and_suggests_the_nearest_name():
    assert [line[0] for line in x.STIR_HELP()[1:]] == list(REGISTRY)
    assert items_of(x.STIR_HELP("stir_cashprice"))["Syntax"] == "STIR_CASHPRICE(quote, [days=90], [basis=360])"
    assert_refused(x.STIR_HELP("cashprise"), "name", "STIR_CASHPRICE")


def test_fit_pads_a_table_and_never_cuts_one():
    assert x.STIR_FIT([[1, "a"]], 2, 3) == [[1, "a", ""], ["", "", ""]]
    assert_refused(x.STIR_FIT(vertical(1, 2, 3), 2, 1)[0][0], "table", "3 rows")


@pytest.mark.parametrize("first", ["ca. 4.5%", "about 0.045", "TBC"])
def test_a_rate_with_words_does_not_shift_the_tenors_as_a_header(first):
    assert_refused(x.STIR_HJMFUT(vertical(first, 0.05, 0.055, 0.06, 0.065), 0.016, 1), "spot_rates", first)
