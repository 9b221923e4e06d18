import pytest

from stirfut_xl.cells.messages import CellError
from stirfut_xl.tables.chain_files import read_chain_file
from tests.support import on

CALL, PUT, LATER = "SFRZ6C 96.75", "SR3Z26 P9650", "SFRH7C 96.75"
VENDOR = [
    ["Options"] + [None] * 6,
    ["Date", "Ticker", "Bid", "Ask", "Settle", "Delta", "Underlying price"],
    ["2026-04-08 17:00", CALL, 0.23, 0.24, 0.2375, 0.48, 96.735],
    ["2026-04-08 17:00", LATER, 0.3, 0.31, 0.3025, 0.5, 96.76],
    ["2026-04-08 17:01", PUT, 0, 0.16, "0,15", -0.34, 96.735],
]


def test_one_expiry_is_taken_with_its_own_date_and_futures():
    chain = read_chain_file(VENDOR, "SR3Z26", "settle")
    assert (chain.tickers, chain.premiums) == ([CALL, PUT], [0.2375, 0.15])
    assert (chain.as_of, chain.quote) == (on("2026-04-08").date(), 96.735)
    assert "premiums from Settle" in chain.source


def test_a_mid_needs_both_sides():
    assert read_chain_file(VENDOR, "SFRZ6", "mid").premiums == [0.235, None]


@pytest.mark.parametrize("header", [[], [["Ticker", "Premium"]], [["Option", "PX_LAST"]]])
def test_a_plain_list_keeps_its_unreadable_rows(header):
    rows = [["SFRZ6X 96", 0.5], [CALL, "n/a"], [PUT, 0.15], ["SFRZ6Q 97", None]]
    chain = read_chain_file([*header, *rows, ["Total", 0.65], ["Source: a broker's sheet", None]])
    assert [list(row) for row in zip(chain.tickers, chain.premiums, strict=True)] == rows
    assert (chain.as_of, chain.quote) == (None, None)


@pytest.mark.parametrize(
    ("grid", "choices", "words"),
    [
        (VENDOR, (), "chain_expiry.*SR3Z6, SR3H7.*chain_column.*Bid, Ask, Settle, mid"),
        (VENDOR, ("SFRM7", "Settle"), "no expiry"),
        (VENDOR, ("SFRZ6", "Close"), "no column"),
        ([["Ticker", "Premium", "Mark"], [CALL, 0.2, 0.21]], (), "chain_column.*Premium, Mark"),
        ([["Ticker", "Prior settle"], [CALL, 0.2]], (), "chain_column"),
        ([["Ticker", "Delta"], [CALL, 0.2]], (), "no column of premiums"),
        ([[CALL, 0.2, PUT, 0.1]], (), "more than one column"),
        ([["Ticker", "Quote"], ["SFRZ6", 96.7]], (), "no column of options"),
        ([["Date", "Ticker", "Last"], ["2026-04-07", CALL, 0.2], ["2026-04-08", PUT, 0.1]], (), "several days"),
    ],
)
def test_what_could_change_the_answer_is_asked(grid, choices, words):
    with pytest.raises(CellError, match=words):
        read_chain_file(grid, *choices)
