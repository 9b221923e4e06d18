"""A board pasted whole, or given to --table, in the loan workbook. The desk's sheet is the same one."""

import pytest

from stirfut_xl.templates import describe
from stirfut_xl.templates.kit.filling import FillError, fill
from stirfut_xl.templates.loan_hedge.shared import sample_strip
from stirfut_xl.templates.samples import quote
from tests.support import cells_of
from tests.templates.books import assert_libreoffice_agrees, results

CONTRACTS = sample_strip()
QUOTES = [round(quote(contract) - 0.25, 4) for contract in CONTRACTS]
BOARD = [
    ["Month", "Last", "Prior settle"],
    *([f"{each.start:%b %y}", price, 95.0] for each, price in zip(CONTRACTS[:-1], QUOTES, strict=False)),
    [f"{CONTRACTS[-1].start:%b %y}", "-", QUOTES[-1]],
]


def entered(grid, **values):
    book = describe("loan_hedge")
    fill(book, values, {"strip": grid})
    areas = {name: book.names[name] for name in ("strip_quotes", "board")}
    return {
        name: [cell.value for at in area.positions() if (cell := sheet.cells.get(at)) and cell.value is not None]
        for name, (sheet, area) in areas.items()
    }


def test_a_board_replaces_the_two_columns(office, tmp_path):
    named = assert_libreoffice_agrees(office, tmp_path, "loan_hedge", board=BOARD, strip_root="SR3")
    typed = results("loan_hedge", strip_quotes=QUOTES)
    assert [price for price in cells_of(named["used_quotes"]) if price] == QUOTES
    assert named["locked_rate"] == typed["locked_rate"]
    assert "1 of its contracts" in named["board_caution"] and not typed["board_caution"]


def test_a_board_that_is_refused_does_not_fall_back_on_the_sample():
    named = results("loan_hedge", board=BOARD)
    assert not named["checks_ok"] and "root: is needed" in named["status"]
    assert named["total_lots"] == "No total"


def test_a_file_fills_the_columns_or_the_board_and_leaves_no_sample():
    assert entered([["Ticker", "Quote"], ["SR3M26", 96.5]]) == {"strip_quotes": [96.5], "board": []}
    assert entered(BOARD, strip_root="SR3") == {"strip_quotes": [], "board": cells_of(BOARD)}
    prior_first = [["Ticker", "Settle (prior)", "Settle"], ["SR3M26", 96.4, 96.5]]
    assert entered(prior_first)["strip_quotes"] == []


@pytest.mark.parametrize(
    ("grid", "words"),
    [(BOARD, "--set strip_root="), ([["Ticker", "Quote"], ["SR3M26", 96.5], ["SR3U2G", 96.6]], "SR3U2G")],
)
def test_a_file_in_doubt_is_refused(grid, words):
    with pytest.raises(FillError, match=words):
        entered(grid)
