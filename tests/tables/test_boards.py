"""Boards of prices in many layouts. Each gives the same two quotes, or is asked about."""

import pytest

from stirfut_xl import udfs as x
from stirfut_xl.tables.text_files import text_rows
from tests.support import assert_refused, columns_of, on

TODAY = "2027-01-12"
QUOTES = {"SR3H27": 96.215, "SR3M27": 96.33}


def read(text, root=None, column=None, as_of=TODAY):
    """Lines are separated by " // "."""
    return x.STIR_QUOTES(text_rows(text.replace(" // ", "\n").encode()), root, column, as_of)


def quotes_of(table):
    assert isinstance(table, list), table
    return {ticker: quote for ticker, quote, _ in table[1:]}


BOARDS = {
    "no header": "SFRH7 Comdty,96.215 // SFRM7 Comdty,96.33",
    "a sole column under any header": "Name,Wert,Volume // SR3H27,96.215,100 // SR3M27,96.33,90",
    "titles": "Closing prices,, // 12 Jan 2027,, // ,, // RIC,CF_LAST,SETTLE // SRAH7,96.2,96.215 // SRAM7,96.3,96.33",
    "suffixes": "Symbol,Last // SQH27,96.215s // SQM27,96.33B",
    "a mid": "Code,Bid size,Bid,Offer,Ask size // /SR3H27:XCME,90,96.21,96.22,99 // CME:SR3M2027,95,96.32,96.34,97",
    "a zero": "Code,Last,Prev. close,Prior settle // SR3H27,96.215,96,96.1 // SR3M27,0,96.4,96.33",
    "an error cell": "Code,PX_LAST,PX_MID // SR3H27,96.215,96 // SR3M27,#N/A N/A,96.33",
    "one side only": "Code,Bid,Ask,PrevSettle // SR3H27,96.21,96.22,96 // SR3M27,96.2,-,96.33",
    "dated settlements": "Code,Settle 01/12,Settle 01/11,Settle 01/08 // SR3H27,96.215,96,95 // SR3M27,,96.33,95",
    "a stale settlement": "Code,Settle 11-Jan-27,Last // SR3H27,96,96.215 // SR3M27,96,96.33",
    "dates across": "Code,2027-01-11,2027-01-12,2027-01-13 // SR3H27,96,96.215,97 // SR3M27,96,96.33,97",
    "tickers across": "Date,SR3H27,SR3M27 // 2027-01-11,96,96.1 // 2027-01-12,96.215,96.33",
    "a header of two lines": ",Prior day,Today // Code,Settle,Settle // SR3H27,96,96.215 // SR3M27,96,96.33",
    "the same, turned": ",Today,Prior day // Code,Settle,Settle // SR3H27,96.215,96 // SR3M27,96.33,96",
    "decimal commas": "Kontrakt;Vortag;Letzter;Abrechnungspreis // SR3 Mrz 27;96,1;96,2;96,215 // SR3M27;96,1;0;96,330",
    "several days": "Trade date,Code,Settle // 20270111,SR3H7,96 // 20270112,SR3H7,96.215 // 20270112,SR3M7,96.33",
    "a product in the title": "Three-Month SOFR Futures, // Month,Settle // MAR 27,96.215 // JUN 27,96.33",
    "a product's column": "Sym,MMY,SettlePrice,PrevDaySettle // SR3,202703,96.215,96 // SR3,202706,96.33,96",
    "months and years apart": "Product,Month,Year,Settle // SR3,3,2027,96.215 // SR3,6,2027,96.33",
    "spreads and packs": "Code,Last // SR3H7,96.215 // SR3H7-SR3M7,-11.5 // SR3M7,96.33 // White pack SR3H7,96.4",
    "an option": "Code,Last // SR3H7,96.215 // SR3M7,96.33 // SR3M7 C9600,0.35",
    "a month beside the ticker": "Month,Code,Last // Mar 2027,SR3H7,96.215 // Jun 2027,SR3M7,96.33",
    "a name beside the ticker": "Name,Last // 3-Month SOFR Mar '27 (SQH27),96.215 // SR3M7 JUN 2027,96.33",
    "days and times": "Code,Last trade,Settlement,Last // SR3H27,16:01,2027-06-16,96.215 // SR3M27,16:02,,96.33",
    "earlier closes": "Code,PX_CLOSE_1D,Week ago,PX_LAST // SR3H27,96,95,96.215 // SR3M27,96.33,95,",
    "a settlement's own date": "Code,Last,Settle,Date,Time // SR3H27,96.215,96,11-Jan,2027-01-12 // "
    "SR3M27,,96.33,11-Jan,2027-01-12",
    "full width": "限月,清算値,前日清算値 // ＳＲ３Ｈ２７,９６.２１５,96 // SR3M27,96.33,96",
}


@pytest.mark.parametrize("name", BOARDS)
def test_a_board_that_names_its_product(name):
    assert quotes_of(read(BOARDS[name])) == QUOTES


@pytest.mark.parametrize(
    ("header", "march", "june"),
    [
        ("Month", "MAR 27", "JUN 27"),
        ("Month", "H7", "M7"),
        ("Mois", "MR27", "JN27"),
        ("限月", "2027年3月", "2027年6月"),
        ("Delivery", "03/2027", "2027-06"),
        ("Contract", on("2027-03-01"), on("2027-06-01")),  # what a spreadsheet makes of Mar-27
        ("Month", on("2026-03-27"), on("2026-06-27")),  # and of MAR 27
        ("Contract date", "17.03.2027", "16.06.2027"),
        ("Expiry", on("2027-06-15"), on("2027-09-14")),  # last trading days, three months after the named month
        ("Maturity", 46554.0, 46645.0),  # the ends of the periods, as serial numbers
    ],
)
def test_bare_months_need_a_root(header, march, june):
    board = [[header, "Last", "Settle", "Volume"], [march, 96.2, 96.215, 46500.0], [june, 96.3, 96.33, 202709.0]]
    assert quotes_of(x.STIR_QUOTES(board, "SR3", None, TODAY)) == QUOTES
    assert_refused(x.STIR_QUOTES(board, None, None, TODAY), "root")


@pytest.mark.parametrize(
    ("text", "argument", "words"),
    [
        ("Code,Settle,Settle // SR3H27,96.215,96.1", "column", ["96.215", "96.1"]),
        ("Code,Last,Close // SR3H27,96.215,96.1", "column", ["Last", "Close"]),
        ("Code,Last,Fixing // SR3H27,96.215,96.1", "column", ["Fixing"]),
        ("SR3H27,96.215,96.1 // SR3M27,96.3,96.2", "column", ["column 2", "column 3"]),
        ("Code,Open,High // SR3H27,96.215,96.3", "column", ["no settlement"]),
        ("Code,Last // SR3H27,96.215 // SO3H27,96.1", "root", ["SR3", "SO3"]),
        ("Date,Code,Last // 2027-01-07,SR3H27,96.2 // 2027-01-08,SR3H27,96.1", "as_of", ["2027-01-08"]),
        ("Code,Settle 2027-01-13 // SR3H27,96.2", "as_of", ["2027-01-13"]),
        ("Code,Last // SR3H27,96.215 // SR3H7,96.1", "table", ["row 2", "row 3"]),
        ("Code,Settle,Last // SR3H27,3.785,96.2", "table", ["looks like a rate", "SR3H27"]),
        ("Code,Last // SR3H27,9621.5", "table", ["no futures quote"]),
        ("Code,Last,Code,Settle // SR3H27,96.2,SR3M27,96.3", "table", ["SR3H27 and SR3M27"]),
        ("Code,Last // ZNH27,109.5", "table", ["ZNH27"]),
    ],
)
def test_what_could_change_the_answer_is_asked(text, argument, words):
    assert_refused(read(text), argument, *words)


def test_a_column_is_chosen_by_header_or_number():
    board = "Code,Last,Close // SR3H27,96,96.215 // SR3M27,96,96.33"
    assert quotes_of(read(board, column="close")) == quotes_of(read(board, column=3)) == QUOTES
    assert_refused(read(board, column="Settle"), "column", "Last, Close")


def test_root_picks_a_section_of_a_bulletin():
    board = (
        "MONTH,SETT // ZQ FED FUNDS, // MAR27,96.4 // JLY27,96.5 // TOTAL, // SR3 FUTURES, // MAR27,96.215 // "
        "JUN27,96.33 // TOTAL, // ZT TWO-YEAR NOTE, // MAR27,104.5 // SEP27,104.25"
    )
    assert quotes_of(read(board, "SR3")) == QUOTES
    assert quotes_of(read(board, "ZQ")) == {"ZQH27": 96.4, "ZQN27": 96.5}
    assert_refused(read(board), "root", "ZQ, SR3")
    assert_refused(read(board, "SO3"), "root", "SR3 and ZQ")


def test_jun_is_july_only_among_barcharts_sonia():
    assert list(quotes_of(read("Code,Last // JUM27,96.1 // JUN27,96.2"))) == ["SOAM27", "SOAN27"]
    assert list(quotes_of(read("Code,Last // JUN27,96.2 // JUL27,96.3", "SOA"))) == ["SOAM27", "SOAN27"]


def test_no_row_goes_without_a_note():
    board = (
        "Code,Last,Prior Settle // SR3U6,96.1A,96 // SR3H7,-,96.215 // SR3M7,-,- // SR3U7,96.4,96 // "
        "Red pack,96.5,96 // Total,,"
    )
    assert columns_of(read(board))["Note"] == [
        "Last; an ask, not a trade; expired on 2026-12-15",
        'Prior Settle, for want of Last; Left out: "SR3M7" (no price)',
        'Last; Left out: "Red pack" (not a known contract); Passed over: "Total"',
    ]


def test_a_price_of_another_day_says_so():
    assert read("Code,Last,Time // SR3H27,96.2,01/08/27")[1][2] == "Last; priced on 2027-01-08"


def test_its_own_table_reads_the_same_again():
    assert quotes_of(x.STIR_QUOTES(read(BOARDS["spreads and packs"]), None, None, TODAY)) == QUOTES


def test_a_blank_in_an_aligned_report_moves_no_price():
    report = [
        "CODE       LAST    SETTLE     PRIOR",
        "SR3H27   96.200    96.215    96.100",
        "SR3M27             96.330    96.400",
    ]
    assert quotes_of(read(" // ".join(report))) == quotes_of(x.STIR_QUOTES([[line] for line in report])) == QUOTES


@pytest.mark.parametrize(
    "header", ["Prv Settle", "Y Settle", "P.Settle", "Settle D-1", "SOD Settle", "Last Night Settle"]
)
def test_yesterdays_settlement_does_not_outrank_a_trade(header):
    assert quotes_of(read(f"Ticker,Last,{header} // SR3H27,96.215,96 // SR3M27,,96.33")) == QUOTES


@pytest.mark.parametrize(
    ("text", "root", "argument", "words"),
    [
        (
            "Ticker,Last,Settle,Vol // SR3H27,96,96,5 // Ticker,High,Low,Settle // SR1H27,97,95,96",
            None,
            "table",
            "row 3",
        ),
        (
            "Month,Settle,,Month,Settle // MAR 27,96.1,,JAN 27,96.3 // JUN 27,96,,FEB 27,96.2",
            "ZQ",
            "table",
            "two months",
        ),
        ("SONIA futures, // Month,Settle // MAR 27,96.1", "SR3", "root", "SONIA"),
        ("Description,Month,Settle // Three Month SONIA,MAR 27,96.1", "SR3", "root", "root"),
    ],
)
def test_a_price_is_not_given_to_another_contract(text, root, argument, words):
    assert_refused(read(text, root), argument, words)


def test_months_of_another_product_are_left_out_and_named():
    blocks = (
        "Three Month Euribor, // Month,Settle // MAR 27,97.6 // , // Three Month ESTR, // Month,Settle // JUN 27,97.7"
    )
    named = "Name,Month,Settle // One-Month SOFR,Feb 27,96.28 // Three-Month SOFR,Mar 27,96.215"
    for table, quotes in (read(blocks), {"ERH27": 97.6}), (read(named, "SR3"), {"SR3H27": 96.215}):
        assert quotes_of(table) == quotes and "Left out" in table[1][2]


@pytest.mark.parametrize("title", ["Trade date: 8 Jan 2027,", "As of,2027-01-08"])
def test_an_old_date_in_a_title_is_noted(title):
    board = f"{title} // Ticker,Settle // SR3H27,96.215"
    assert [read(board, as_of=day)[1][2] for day in (TODAY, "2027-01-08")] == ["Settle; priced on 2027-01-08", "Settle"]


def test_a_colour_beside_a_run_of_tickers_is_their_year_and_no_pack():
    assert quotes_of(read("Pack,Ticker,Settle // Whites,SR3H27,96.215 // ,SR3M27,96.33")) == QUOTES
    assert quotes_of(read("Pack,Ticker,Settle // ,SR3H27,96.215 // ,SR3M27,96.33 // White,SR3H27,96.4")) == QUOTES
    assert_refused(read("Pack,Ticker,Settle // Whites,SR3H27,96.4 // Reds,SR3H28,96.5"), "table", "packs")
