"""The right series from a publisher's layout, or a question. The figures are made up."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from stirfut_xl import udfs as x
from stirfut_xl.cells.index_names import INDEX
from stirfut_xl.core.errors import InputError
from stirfut_xl.tables.histories import HISTORY
from stirfut_xl.tables.series.choice import Term
from stirfut_xl.udfs.arguments import term_fixings_of
from tests.support import assert_refused, items_of, on

DAYS = ["2025-03-17", "2025-03-18", "2025-03-19"]
RIGHT, WRONG = [2.311, 2.315, 2.319], [2.28, 2.29, 2.27]
VALUES = {"right": RIGHT, "wrong": WRONG, "flag": [0, 1, 0], "large": [57200.5, 57090.5, 56980.5]}


def download(*columns, titles=()):
    """Each column is its headers, top first and separated by |, and the name of its values."""
    headers = [header.split("|") for header, _ in columns]
    height = max(map(len, headers))
    above = zip(*([None] * (height - len(each)) + each for each in headers), strict=True)
    rows = [["Date" if n == height - 1 else None, *row] for n, row in enumerate(above)]
    body = [[day, *(VALUES[name][n] for _, name in columns)] for n, day in enumerate(DAYS)]
    return [*([title] for title in titles), *rows, *body]


def taken(table, index):
    """The first day's rate in percent, as a contract on that index would read it."""
    result = x.STIR_FIXINGS(table, None, None, index)
    return result if isinstance(result, str) else round(100 * result[1][1], 9)


def through_a_sheet(table):
    return json.loads(json.dumps(table, default=str))


BESIDE = {
    "ESTR": [
        ("Calculation method", "Volume-weighted trimmed mean rate"),
        ("Rate at 25th percentile of volume", "Volume-weighted trimmed mean rate"),
        ("€STR (EST.B.EU000A2X2A25.R75)", "€STR (EST.B.EU000A2X2A25.WT)"),
        ("Deposit facility", "Euro short-term rate"),
        ("ECBESTRRT25THPCTVOL", "ECBESTRVOLWGTTRMDMNRT"),
        ("D_X1|Tipos de interés. Euríbor. A 3 meses", "D_X2|Tipos de interés. STR. 1 día"),
    ],
    "SONIA": [("Official Bank Rate IUDBEDR", "IUDSOIA"), ("SONIA 10th percentile", "SONIA"), ("IUDXYZ1", "SONIA")],
    "SOFR": [
        ("SOFR30DAYAVG", "SOFR"),
        ("SOFR1", "SOFR"),
        ("Term SOFR", "SOFR"),
        ("SOFR-EFFR", "SOFR"),
        ("Low", "Rate"),
    ],
    "EFFR": [("Federal funds target", "Federal funds"), ("DFEDTARU", "DFF"), ("RIFSPBLP_N.B", "RIFSPFF_N.B")],
    "SARON": [("SARON|Fixing 12:00", "SARON|Close"), ("SAR3M", "SARON"), ("Swiss Current Rate ON", "SARON")],
    "CORRA": [("CORRA_RATE_AT_TRIM", "AVG.INTWO"), ("Target for the overnight rate", "CORRA")],
    "TONA": [("FM01'STRDCLUCONH", "FM01'STRDCLUCON"), ("無担保コール 最高", "無担保コール 平均")],
    "EURIBOR": [("Euribor six-month", "Euribor three-month"), ("EUR006M Index", "EUR003M Index"), ("1W", "3M")],
}


@pytest.mark.parametrize(("index", "other", "rate"), [(i, *pair) for i, pairs in BESIDE.items() for pair in pairs])
def test_the_rate_is_found_on_either_side_and_its_neighbour_alone_is_refused(index, other, rate):
    assert taken(download((other, "wrong"), (rate, "right")), index) == RIGHT[0]
    assert taken(download((rate, "right"), (other, "wrong")), index) == RIGHT[0]
    assert_refused(taken(download((other, "wrong")), index), "table", index)


@pytest.mark.parametrize(
    ("table", "index", "named"),
    [
        (download(("IUDBEDR", "wrong")), "SONIA", "policy rate"),
        (download(("Rate", "wrong"), titles=["Official Bank Rate history"]), "SONIA", "policy rate"),
        (download(("Market yield on Treasury securities|RIFLGFCM03_N.B", "wrong")), "T-BILL", "Treasury yield"),
        (download(("1 Mo", "wrong"), ("3 Mo", "right")), "T-BILL", "Treasury yield"),
        (download(("3M", "wrong"), ("5Y", "right")), "EURIBOR", "yield curve"),
        (download(("BBIG1.D.D0.EUR.MMKT.EURIBOR.M06.BID._Z", "wrong")), "EURIBOR", "6M"),
        (download(("Sechsmonatsgeld", "wrong")), "EURIBOR", "6M"),
        (download(("Rate", "wrong"), titles=["Euribor twelve months"]), "EURIBOR", "12M"),
        (download(("NIBOR", "wrong")), "ESTR", "NIBOR"),
        (download(("Cash Rate", "wrong")), "SOFR", "Cash Rate"),
        ([["Title:", "Some other series"], *download(("VALUE", "wrong"))], "SOFR", "not known"),
        ([["date", "symbol", "value"], [DAYS[0], "SAR3MC", 0.75]], "SARON", "SARON 3M averages"),
    ],
)
def test_another_series_is_named_and_cleaning_does_not_disguise_it(table, index, named):
    assert_refused(taken(table, index), "table", named)
    cleaned = x.STIR_FIXINGS(table)
    assert isinstance(cleaned, str) or isinstance(taken(through_a_sheet(cleaned), index), str)


def test_a_cleaned_table_keeps_its_series_and_its_old_header_still_finds_it():
    plain, effr = (x.STIR_FIXINGS(download((header, "right"))) for header in ("Rate", "EFFR"))
    assert through_a_sheet(effr)[0] == ["Date", "Rate (decimal) EFFR"] and effr[0].index("Rate (decimal)") == 1
    assert taken(plain, "SOFR") == taken(effr, "EFFR") == RIGHT[0]
    assert_refused(taken(effr, "SOFR"), "table", "EFFR")


def test_where_several_could_be_it_the_user_is_asked_and_can_name_one():
    table = download(("Desk", "wrong"), ("Vendor", "right"))
    assert_refused(taken(table, "SOFR"), "table", '"Desk" (column 2)', "Head only the right one SOFR")
    assert_refused(x.STIR_FIXINGS(table), "table", "Vendor", "column")
    assert taken(x.STIR_FIXINGS(table, "vendor"), "SOFR") == RIGHT[0]
    assert_refused(taken([row[:1] + row[1:] for row in table[1:]], "SOFR"), "table", "column 2, column 3")


def test_a_merged_header_names_the_columns_under_it():
    table = [
        [None, "EFFR", None, "SOFR", None],
        ["Date", "Volume", "Rate", "Volume", "Rate"],
        [DAYS[0], 9, 4.1, 9, 4.2],
    ]
    assert [taken(table, index) for index in ("EFFR", "SOFR")] == [4.1, 4.2]


@pytest.mark.parametrize(("other", "wanted"), [("LZ", "SARON"), ("EST.B.EU000A2X2A25.R25", "EST.B.EU000A2X2A25.WT")])
def test_series_listed_by_rows(other, wanted):
    pairs = zip(DAYS, WRONG, RIGHT, strict=True)
    rows = [row for day, wrong, right in pairs for row in ([day, other, wrong, "A"], [day, wanted, right, "A"])]
    table = [["Date", "D0", "Value", "Status"], *rows]
    assert [100 * rate for _, rate in x.STIR_FIXINGS(table)[1:]] == approx(RIGHT)
    assert 100 * x.STIR_FIXINGS(table, other)[1][1] == approx(WRONG[0])


@pytest.mark.parametrize(
    ("rates", "odd"),
    [
        ([0.0534, 5.35, 0.0533, 0.0534], "5.35 on 2026-06-16 (row 2)"),
        ([0.0534, 0.0535, 0.0533, 5.34], "5.34 on 2026-06-18 (row 4)"),
        ([5.34, 5.35, 0.0533, 5.34], "0.0533 on 2026-06-17 (row 3)"),
        ([0.0534, 0.535, 0.0533, 0.0534], "0.535 on 2026-06-16 (row 2)"),
        ([-0.0055, -0.55, -0.0056, -0.0055], "-0.55 on 2026-06-16 (row 2)"),
    ],
)
def test_one_value_in_another_unit_is_named(rates, odd):
    assert_refused(x.STIR_FIXINGS([[f"2026-06-{15 + n}", rate] for n, rate in enumerate(rates)]), "table", odd)


def test_a_real_fall_to_near_zero_is_not_a_slip():
    """SOFR in March 2020."""
    rates = [1.1, 0.26, 0.54, 0.1, 0.06, 0.04, 0.02, 0.01]
    assert x.STIR_FIXINGS([[f"2020-03-{13 + n}", rate] for n, rate in enumerate(rates)])[-1][1] == approx(0.0001)


def test_what_was_taken_is_shown():
    table = download(("Bank Rate", "wrong"), ("SONIA", "right"))
    assert items_of(x.STIR_FIXINGSINFO(table, "SONIA", None, DAYS[2])) == {
        "Column": "3: SONIA",
        "Series": "SONIA",
        "Unit": "percent",
        "First date": on(DAYS[0]),
        "Last date": on(DAYS[1]),
        "Latest rate": approx(0.02315),
        "Fixings": 2,
        "Passed over": "Bank Rate",
    }


UNRELATED = ["", "Value", "Rate", "Close", "Gold", "Bank Rate", "EONIA", "3M", "High", "Count", "XY12", "Kurs", "金"]


@settings(max_examples=400)
@given(
    st.sampled_from(["SOFR", "Rate", "Close", "Fixing", "Secured Overnight Financing Rate", "", "ON"]),
    st.lists(
        st.tuples(st.sampled_from(UNRELATED) | st.text("abcdefg %", max_size=9), st.sampled_from(list(VALUES)[1:])),
        min_size=1,
        max_size=3,
    ),
    st.integers(0, 3),
    st.integers(0, 4),
    st.sampled_from([None, "SOFR"]),
)
def test_an_unrelated_column_in_any_position_never_changes_the_answer_in_silence(header, others, place, dates, index):
    table = download(*others[:place], (header, "right"), *others[place:])
    table = [[*row[1 : dates + 1], row[0], *row[dates + 1 :]] for row in table]
    result = x.STIR_FIXINGS(table, None, None, index)
    if isinstance(result, str):
        assert_refused(result, "table")
        assert "SOFR" not in header and "Secured" not in header
    else:
        assert [100 * rate for _, rate in result[1:]] == approx(RIGHT)


@pytest.mark.parametrize("header", ["SOFR futures", "SOFR rate forecast", "SOFR + 150bp"])
def test_a_name_that_is_qualified_is_asked_about_until_the_user_names_the_column(header):
    table = download((header, "wrong"))
    assert_refused(taken(table, "SOFR"), "table", header, "head it SOFR")
    assert_refused(taken(through_a_sheet(x.STIR_FIXINGS(table)), "SOFR"), "table", "not known")
    assert 100 * x.STIR_FIXINGS(table, 2, None, "SOFR")[1][1] == approx(WRONG[0])
    assert taken(download((header, "wrong"), ("SOFR", "right")), "SOFR") == RIGHT[0]


@pytest.mark.parametrize("header", ["SOFR (our desk)", "Desk SOFR", "SOFR from FRED", "SOFR - vendor"])
def test_a_remark_beside_the_name_is_no_doubt(header):
    assert taken(download((header, "right")), "SOFR") == RIGHT[0]


@pytest.mark.parametrize(
    ("table", "index", "named"),
    [
        (download(("SOFR Index", "wrong")), "SOFR", "index level"),
        (download(("SOFR Average", "wrong")), "SOFR", "averages"),
        (download(("FM.M.U2.EUR.RT.MM.EURIBOR3MD_.HSTA", "wrong")), "EURIBOR", "averages"),
        (download(("EURIBOR6", "wrong")), "EURIBOR", "6M"),
        (download(("Euribor 6 kk", "wrong")), "EURIBOR", "6M"),
        (download(("13 WEEKS BANK DISCOUNT", "wrong")), "EURIBOR", "T-BILL"),
        (download(("1M", "wrong"), ("3M", "right"), titles=["STIBOR"]), "EURIBOR", "another market"),
        (download(("Rate", "wrong"), titles=["AONIA history"]), "SOFR", "another market"),
    ],
)
def test_a_near_relation_of_the_rate_does_not_pass_for_it(table, index, named):
    assert_refused(taken(table, index), "table", named)


def test_sdmx_gives_a_code_in_parts_and_whole_numbers_beside_the_rate():
    header = ["BENCHMARK_ITEM", "DATA_TYPE_EST", "TIME_PERIOD", "OBS_VALUE", "DECIMALS", "UNIT_MULT"]
    quartile, mean = (
        [["EU000A2X2A25", part, day, rate, 3, 0] for day, rate in zip(DAYS, rates, strict=True)]
        for part, rates in (("R25", WRONG), ("WT", RIGHT))
    )
    assert taken([header, *quartile, *mean], "ESTR") == RIGHT[0]
    assert_refused(taken([header, *quartile], "ESTR"), "table", "percentile")


def for_term(table, index, months, is_average=False):
    found = term_fixings_of(HISTORY.read(table), INDEX.read(index), Term(months, is_average), None)
    return [100 * rate for rate in found.rates]


@pytest.mark.parametrize(
    ("right", "wrong", "index", "months"),
    [
        ("Term SOFR 3M", "SOFR", "SOFR", 3),
        ("1-Month CME Term SOFR", "3-Month CME Term SOFR", "SOFR", 1),
        ("SOFR 6M Term", "SOFR 3M Term", "SOFR", 6),
        ("TSFR1M Index", "SOFRRATE Index", "SOFR", 1),
        ("Term SOFR", "SOFR", "SOFR", 3),
        ("30-Day Average SOFR", "90-Day Average SOFR", "SOFR", 1),
        ("30-day SOFR average", "SOFR Index", "SOFR", 1),
        ("SOFR90DAYAVG", "SOFR30DAYAVG", "SOFR", 3),
        ("Euribor 6M", "Euribor 3M", "EURIBOR", 6),
        ("Euribor 1 year", "Euribor 1 week", "EURIBOR", 12),
        ("1M", "3M", "EURIBOR", 1),
    ],
)
def test_a_loan_set_in_advance_takes_the_rate_for_its_term(right, wrong, index, months):
    both, is_average = download((wrong, "wrong"), (right, "right")), "day" in right.lower()
    for table in (both, x.STIR_FIXINGS(both, 3), x.STIR_FIXINGS(download((right, "right")))):
        assert for_term(through_a_sheet(table), index, months, is_average) == approx(RIGHT)
    for table in (download((wrong, "wrong")), x.STIR_FIXINGS(both, 2)):
        with pytest.raises(InputError, match=f"{months}-month rate"):
            for_term(through_a_sheet(table), index, months, is_average)


def test_a_term_rate_may_be_neutrally_headed_but_not_one_of_two_or_a_monthly_mean():
    assert for_term(download(("Rate", "right")), "SOFR", 3) == approx(RIGHT)
    with pytest.raises(InputError, match="could each be"):
        for_term(download(("Term SOFR 1M", "right"), ("CME 1M Term SOFR", "wrong")), "SOFR", 1)
    with pytest.raises(InputError, match="averages"):
        for_term(download(("Euribor 3M monthly average", "wrong")), "EURIBOR", 3)
    assert_refused(taken(x.STIR_FIXINGS(download(("Term SOFR", "wrong"))), "SOFR"), "table", "term rate")


def test_the_new_york_feds_averages_are_told_apart_under_their_one_code():
    header = ["Effective Date", "Rate Type", "30-Day Average SOFR", "90-Day Average SOFR", "SOFR Index"]
    rows = [[day, "SOFRAI", wrong, right, 1.18] for day, wrong, right in zip(DAYS, WRONG, RIGHT, strict=True)]
    assert for_term([header, *rows], "SOFR", 3, is_average=True) == approx(RIGHT)


def test_a_full_width_percent_sign_gives_the_unit():
    assert taken([["Date", "TONA"], *([day, "０．０７７％"] for day in DAYS)], "TONA") == 0.077


@pytest.mark.parametrize("header", ["SOFR 99th", "SOFR 99%", "Forward SOFR", "Adjusted SOFR", "Fallback SOFR"])
def test_a_word_before_the_name_or_an_ordinal_makes_it_another_series(header):
    assert_refused(taken(download((header, "wrong")), "SOFR"), "table", header)


@pytest.mark.parametrize("title", ["Overnight Bank Funding Rate", "Tri-Party General Collateral Rate"])
def test_a_title_that_spells_out_another_rate(title):
    assert_refused(taken([[title, None], *download(("Rate", "wrong"))], "EFFR"), "table", "EFFR is needed")
