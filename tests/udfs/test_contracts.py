from datetime import date

import pytest
import QuantLib as ql
from hypothesis import given
from hypothesis import strategies as st

from stirfut_xl import udfs as x
from stirfut_xl.core.markets import indices
from stirfut_xl.core.markets.products import PRODUCTS
from tests.markets import from_ql
from tests.support import assert_refused, cells_of, columns_of, items_of, on, rows_of

THEIR_CALENDARS = {
    indices.SOFR: ql.UnitedStates(ql.UnitedStates.SOFR),
    indices.EFFR: ql.UnitedStates(ql.UnitedStates.FederalReserve),
    indices.ESTR: ql.TARGET(),
    indices.SONIA: ql.UnitedKingdom(),
    indices.SARON: ql.Switzerland(),
    indices.CORRA: ql.Canada(),
    indices.TONA: ql.Japan(),
}


def open_days(index, first, last):
    days = map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1))
    return {day for day in days if index.calendar.is_open(day)}


@pytest.mark.parametrize("index", THEIR_CALENDARS, ids=str)
def test_calendars_agree_with_quantlib(index):
    theirs = THEIR_CALENDARS[index].businessDayList(ql.Date(1, 4, 2018), ql.Date(31, 12, 2035))
    assert open_days(index, date(2018, 4, 1), date(2035, 12, 31)) ^ {from_ql(day).date() for day in theirs} == set()


@pytest.mark.parametrize(
    ("index", "name", "since"),
    [
        (indices.SOFR, "fred_sofr_blank_holidays.csv", 2018),
        (indices.EFFR, "fred_effr_resaved_ddmmyyyy.csv", 2007),
        (indices.SONIA, "boe_sonia.csv", 1998),
        (indices.ESTR, "ecb_estr.csv", 2019),
        (indices.SARON, "six_saron_hsrron.csv", 2010),
    ],
    ids=str,
)
def test_calendars_are_the_days_on_which_rates_were_published(download, index, name, since):
    published = {day.date() for day in columns_of(x.STIR_FIXINGS(download(f"fixings/{name}")))["Date"]}
    published = {day for day in published if day.year >= since}
    assert open_days(index, min(published), max(published)) ^ published == set()


@pytest.mark.parametrize(
    ("ticker", "start", "end", "last_trade"),
    [
        ("SR3M18", "2018-06-20", "2018-09-19", "2018-09-18"),
        ("SR3F25", "2025-01-15", "2025-04-16", "2025-04-15"),  # a serial month is three months long too
        ("SR3M30", "2030-06-19", "2030-09-18", "2030-09-17"),  # Juneteenth
        ("SR1H24", "2024-03-01", "2024-04-01", "2024-03-28"),  # Good Friday is no SOFR day
        ("ZQH18", "2018-03-01", "2018-04-01", "2018-03-29"),  # nor does the exchange trade, though EFFR is published
        ("ZQH13", "2013-03-01", "2013-04-01", "2013-03-28"),
        ("EDG15", "2015-02-18", "2015-05-18", "2015-02-16"),  # a US holiday, and London is open
        ("ERJ22", "2022-04-20", "2022-07-20", "2022-04-14"),  # back over Easter
        ("ERH28", "2028-03-15", "2028-06-15", "2028-03-13"),
        ("LZ19", "2019-12-18", "2020-03-18", "2019-12-18"),
        ("TBF3F25", "2025-01-16", "2025-04-17", "2025-01-13"),
        ("TBF3G25", "2025-02-20", "2025-05-22", "2025-02-18"),  # Presidents' Day puts the auction off
    ],
)
def test_dates(ticker, start, end, last_trade):
    terms = items_of(x.STIR_CONTRACT(ticker))
    assert (terms["start"], terms["end"], terms["last_trade"]) == (on(start), on(end), on(last_trade))


@pytest.mark.parametrize(
    ("written", "canonical"),
    [
        *[(text, "SR3Z26") for text in ("SR3Z6", "SFRZ6 Comdty", "sr3 z26", "SR3 Dec-26", "/SR3Z2026", "SRAZ26")],
        ("Three-Month SOFR December 2026", "SR3Z26"),
        ("SERF7", "SR1F27"),
        ("FFF7", "ZQF27"),
        ("ER3Z6", "ER3Z26"),
        ("ERZ6 Comdty", "ERZ26"),
        ("L Z19", "LZ19"),
        ("GEM98", "EDM98"),
    ],
)
def test_spellings(written, canonical):
    assert x.STIR_CONTRACT(written, "ticker", on("2026-06-01")) == canonical


@given(st.sampled_from(list(PRODUCTS)), st.dates(date(1980, 1, 1), date(2055, 1, 1)))
def test_a_chains_tickers_read_back_with_one_digit_or_two(root, as_of):
    tickers = cells_of(x.STIR_CHAIN(root, as_of, 12))
    for written in (tickers, [ticker[:-2] + ticker[-1] for ticker in tickers]):
        assert x.STIR_CONTRACT(written, "ticker", as_of) == [tickers]


def test_a_one_digit_year_while_the_contract_still_accrues():
    days = [[on("2026-01-15"), on("2026-03-17"), on("2026-03-18")]]
    assert x.STIR_CONTRACT("SR3Z5", "ticker", days) == [["SR3Z25", "SR3Z25", "SR3Z35"]]


def test_a_chain_opens_with_the_accruing_contract():
    assert cells_of(x.STIR_CHAIN("SFR", on("2026-12-21"), 2)) == ["SR3Z26", "SR3H27"]
    assert cells_of(x.STIR_CHAIN("ER", on("2026-12-21"), 2)) == ["ERH27", "ERM27"]
    assert cells_of(x.STIR_CHAIN("ZQ", on("2026-12-21"), 2)) == ["ZQZ26", "ZQF27"]


@pytest.mark.parametrize("text", ["SR3", "SR3A26", "SR4Z26", "SR3Z", "SR3Z126", 95.5])
def test_what_is_not_a_ticker(text):
    assert_refused(x.STIR_CONTRACT(text, "start"), "ticker", "SR3Z26")


def test_the_catalogue_marks_what_is_unverified():
    catalogue = rows_of(x.STIR_CATALOG())
    assert [catalogue[root]["Bp value"] for root in ("SR3", "ZQ", "L", "TOA3M")] == [25, 41.67, 12.5, 2500]
    assert "ties" in catalogue["SR3"]["Unverified"] and catalogue["ER3"]["Unverified"] == "root TKY"


@pytest.mark.parametrize(
    ("written", "meant"),
    [("SRAH3^2", "SR3H23"), ("EDZ9^1", "EDZ19"), ("EDH0^0", "EDH00"), ("FEIM8^9", "ERM98"), ("SRAH24^2", "SR3H24")],
)
def test_refinitivs_mark_gives_the_decade(written, meant):
    assert x.STIR_CONTRACT(written, "ticker", "2026-12-18") == meant


def test_a_mark_that_contradicts_the_year_is_refused():
    assert_refused(x.STIR_CONTRACT("SRAH24^1"), "ticker")


def test_in_a_list_a_ticker_that_has_just_expired_keeps_its_decade():
    def listed(tickers):
        return [row[0] for row in x.STIR_SPREADS(tickers, [97] * len(tickers), 1, "2026-12-15")[1:]]

    assert listed(["ERH7", "ERZ6", "ERM7"]) == ["ERZ26", "ERH27", "ERM27"]
    ten_years = [f"ER{code}{year}" for year in range(27, 37) for code in "HMUZ"]
    one_digit = [ticker[:3] + ticker[-1] for ticker in ten_years]
    assert listed(one_digit) == listed(one_digit[::-1]) == ten_years
    assert listed(["ERZ6", *one_digit[:-1]]) == ["ERZ26", *ten_years[:-1]]
