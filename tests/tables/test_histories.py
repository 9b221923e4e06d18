"""Which column, which unit, and what is refused."""

from itertools import pairwise

import pytest
from pytest import approx

from stirfut_xl import udfs as x
from tests.markets import compounded_by_hand, made_up_fixings
from tests.support import assert_refused, columns_of, on

MONDAY, TUESDAY = on("2024-06-03"), on("2024-06-04")


def rates_of(table, *more):
    return columns_of(x.STIR_FIXINGS(table, *more))["Rate (decimal)"]


@pytest.mark.parametrize(
    ("header", "unit", "rate"),
    [
        (["Date", "SOFR (decimal)"], "percent", 0.0005),
        (["Date", "SOFR (decimal)"], None, 0.05),
        (["observation_date", "SOFR"], None, 0.0005),
        (["Date", "SOFR"], "decimal", 0.05),
    ],
)
def test_the_order_in_which_the_unit_is_settled(header, unit, rate):
    assert rates_of([header, [MONDAY, 0.05]], None, unit) == approx([rate])


@pytest.mark.parametrize("header", ["SOFR", "Rate (%)"])
def test_a_bare_header_does_not_settle_the_unit(header):
    assert_refused(x.STIR_FIXINGS([["Date", header], [MONDAY, 0.05]]), "table", "unit", "0.05% or 5%")


def test_the_column_named_for_the_contracts_rate_is_taken():
    table = [["Date", "Volume", "EFFR", "SOFR"], [MONDAY, 1900, 5.33, 5.35]]
    assert [x.STIR_COMPOUND(table, MONDAY, TUESDAY, index) for index in ("SOFR", "EFFR")] == approx([0.0535, 0.0533])
    assert_refused(x.STIR_COMPOUND(table, MONDAY, TUESDAY, "SONIA"), "fixings", "SONIA is needed")
    assert rates_of(table, 4) == rates_of(table, "sofr") == approx([0.0535])
    assert_refused(x.STIR_FIXINGS(table, "TONA"), "column", "EFFR, SOFR")


def test_the_new_york_feds_file_of_several_rates():
    table = [["Effective Date", "Rate Type", "Rate (%)"], [MONDAY, "EFFR", 5.33], [MONDAY, "SOFR", 5.35]]
    assert x.STIR_COMPOUND(table, MONDAY, TUESDAY) == approx(0.0535)
    assert_refused(x.STIR_COMPOUND(table[:2], MONDAY, TUESDAY), "fixings", "EFFR")


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([[MONDAY, 5.3], [MONDAY, 5.4]], ["two values", "2024-06-03"]),
        ([[on("2024-12-06"), 5.3], ["13/06/2024", 5.4]], ["swapped", "2024-12-06"]),
        ([["13/06/2024", 5.3], ["06/14/2024", 5.4]], ["day first", "month first"]),
        ([["2024-06-31", 5.3], [MONDAY, 5.4]], ["2024-06-31", "row 2"]),
        ([["Friday", 5.3], [MONDAY, 5.4]], ["Friday", "row 2"]),
        ([[MONDAY, 5.3], ["today", 5.4]], ["today", "row 3"]),
        ([[MONDAY, 5.3], [None, 5.4], [TUESDAY, 5.3]], ["row 3", "no date"]),
        ([[MONDAY, 5.3], ["2024-06-05 5.4", None], [TUESDAY, 5.3]], ["row 3"]),
        ([[MONDAY, 5.3], [TUESDAY, "5.3l"]], ["5.3l", "row 3"]),
        ([[MONDAY, 94.7]], ["94.7%"]),
    ],
)
def test_no_row_is_dropped_or_misread_in_silence(rows, words):
    assert_refused(x.STIR_FIXINGS([["Date", "Rate"], *rows]), "table", *words)


def test_a_whole_column_reference():
    columns = [["Date", "Rate"], [MONDAY, 5.3], [TUESDAY, "#N/A"], *[[None, None]] * 1_048_573]
    assert rates_of(columns) == approx([0.053])
    assert x.STIR_RATE([[95], *[[None]] * 1_048_575]) == [[0.05], [""]]


def test_a_range_that_is_edited_in_place_is_read_afresh():
    table = [[MONDAY, 5.3]]
    assert rates_of(table) == approx([0.053])
    table[0][1] = 5.4
    assert rates_of(table) == approx([0.054])


def test_a_grid_past_the_limit():
    assert_refused(x.STIR_CASHPRICE([[95]] * 50_000, [[90] * 5000]), "days", "limit")


@pytest.mark.parametrize("headers", ["Verschil;Rente", "Tief;Schlusskurs", "Variação;Taxa", "Change;ON", "Open;Close"])
def test_a_column_before_the_rate_is_not_taken_for_it(headers):
    assert rates_of([[f"Datum;{headers}"], ["15/04/2024;0,50;5,35"]]) == approx([0.0535])


SUMMER = made_up_fixings("2024-06-03", "2024-09-30")
SR3M24 = round(100 - 100 * compounded_by_hand(SUMMER, on("2024-06-19"), on("2024-09-18")), 4)


def test_a_zero_that_a_formula_made_of_a_blank_is_no_fixing():
    holidays = [[on(day), 0.0] for day in ("2024-06-19", "2024-07-04", "2024-09-02")]
    assert x.STIR_SETTLE("SR3M24", [*SUMMER, *holidays]) == SR3M24
    filled_down = [SUMMER[0], *([day, rate * (day.month < 8)] for day, rate in SUMMER[1:])]
    assert_refused(x.STIR_SETTLE("SR3M24", filled_down), "fixings", "zeros", "2024-08-01")
    near_zero = [["Date", "SARON (decimal)"], ["2025-06-23", -0.0004], ["2025-06-24", 0.0], ["2025-06-25", -0.0003]]
    assert [row[1] for row in x.STIR_FIXINGS(near_zero)[1:]] == [-0.0004, 0, -0.0003]


@pytest.mark.parametrize(
    ("later", "own"), [("Date", "Effective Date"), ("Report Date", "Observation Date"), ("To", "From")]
)
def test_of_two_dates_the_rates_own_day_is_taken(later, own):
    rows = [[after, day, 100 * rate] for (day, rate), (after, _) in pairwise(SUMMER[1:])]
    assert x.STIR_SETTLE("SR3M24", [[later, own, "SOFR"], *rows, ["Average", None, 5.2]]) == SR3M24
    assert x.STIR_SETTLE("SR3M24", [["Date", "Value date", "SOFR"], *([b, a, rate] for a, b, rate in rows)]) == SR3M24
    published = [["Publication date", "SOFR"], *(row[::2] for row in rows)]
    assert_refused(x.STIR_SETTLE("SR3M24", published), "fixings", "Publication date")
