"""The two places that quotes are pasted into: a strip's two columns, and a sheet for a whole board."""

from stirfut_xl.cells.quantities import QUOTE
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.products import PRODUCTS
from stirfut_xl.tables import fields
from stirfut_xl.tables.boards.prices import FALLBACK
from stirfut_xl.tables.boards.reader import DATED, LEFT_OUT
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    all_of,
    call,
    if_error,
    index,
    joined,
    says,
    sentence,
    text,
    when,
    where_given,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book
from stirfut_xl.templates.samples import quote

_BOARD_ROWS, _BOARD_COLUMNS = 500, 24
_YELLOW_ROWS, _YELLOW_COLUMNS = 20, 9
_READ_WIDTHS = [14, 11, 54, 2]
_FIRST_CELL = index("board_table", 1, 1)
_IS_REFUSED = says(call("LEFT", _FIRST_CELL, 1), "#")


def add_strip_inputs(panel: Panel, sample: list[Contract], rows: int) -> None:
    tickers = Column("Ticker", "strip_tickers", values=list(map(str, sample)), is_input=True)
    quotes = Column("Quote", "strip_quotes", f.FOUR_PLACES, list(map(quote, sample)), is_input=True, valid=QUOTE)
    panel.input_list("contracts", [tickers, quotes], rows)
    panel.book.tables["strip"] = {fields.CONTRACT: tickers.name, fields.SETTLEMENT: quotes.name}


def holds_sample(sample: list[Contract]) -> str:
    """A formula: whether the quotes in use are still these contracts' made-up ones."""
    return f"ABS(SUM(used_quotes)-{sum(map(quote, sample)):.4f})<tolerance"


def add_board_sheet(book: Book) -> None:
    """After `add_strip_inputs`. Defines what formulas read, `used_tickers` and `used_quotes`, and `board_caution`."""
    whole = add_sheet(
        book, "Board", "Paste a whole board",
        "Paste an exchange's or vendor's prices at the yellow corner, titles and all, after clearing the last ones. "
        "A board replaces the quotes on the Strip sheet.",
        [*_READ_WIDTHS, 16, *[12] * (_YELLOW_COLUMNS - 1)],
    )
    rows = book.names["strip_tickers"][1].height
    page = whole.panel(0)
    page.input("Root", "strip_root", None, f.TEXT, None, _root_advice())
    page.input("Price column", "strip_column", None, f.TEXT, None, "Its header or number. Blank: found row by row.")
    page.step("Cells pasted", "board_cells", "COUNTA(board)", f.WHOLE, "With none, the Strip sheet is used.")
    page.caution(_caution(), "board_caution")
    read, pasted = whole.panel(0, 2), whole.panel(len(_READ_WIDTHS))
    _paste_area(pasted)
    read.heading("What is read from it")
    quotes = call("STIR_QUOTES", "board", "strip_root", "strip_column", "as_of")
    columns = [("board_tickers", f.TEXT), ("board_quotes", f.FOUR_PLACES), ("board_notes", f.TEXT)]
    read.result("board_table", when("board_cells=0", text("No board"), quotes), columns, rows)
    read.heading("The quotes in use")
    # The message takes the first ticker's place, so that every result gives the same reason.
    first = when(all_of("board_cells>0", _IS_REFUSED), _FIRST_CELL, _in_use("tickers"))
    read.table(
        [
            Column("Ticker", "used_tickers", formula=_in_use("tickers"), first=first),
            Column("Quote", "used_quotes", f.FOUR_PLACES, formula=_in_use("quotes")),
        ],
        rows,
    )


def _root_advice() -> str:
    return f"For a board of bare months, or of several products: {', '.join(PRODUCTS)}."


def _in_use(part: str) -> str:
    return when("board_cells>0", f"[board_{part}]", where_given(f"[strip_{part}]", f"[strip_{part}]"))


def _paste_area(page: Panel) -> None:
    """It is wider than the sheet's titles, which would otherwise run off the screen and shrink the printed page."""
    page.heading(f"The board: up to {_BOARD_ROWS} rows and {_BOARD_COLUMNS} columns")
    page.right = page.left + _BOARD_COLUMNS - 1
    page.paste_area("rows of the board", "board", [[None] * _YELLOW_COLUMNS] * _YELLOW_ROWS, _BOARD_ROWS)
    sheet, area = page.book.names["board"]
    beyond = sheet.reference(area._replace(left=area.right + 1, right=area.right + 2))
    page.book.check(f"The board fits in its {_BOARD_COLUMNS} columns", f"COUNTA({beyond})=0")


def _caution() -> str:
    fallbacks, gaps, stale = (
        call("COUNTIF", "board_notes", text(f"*{words}*")) for words in (FALLBACK, LEFT_OUT, DATED)
    )
    findings = joined(
        when(f"{fallbacks}>0", sentence(" A fallback price is used for ", fallbacks, " of its contracts.")),
        when(f"{gaps}>0", text(" Some of its rows are left out.")),
        when(f"{stale}>0", text(" Some of its prices are of another day.")),
    )
    return if_error(when(f"{fallbacks}+{gaps}+{stale}>0", joined(text("Check the board's notes."), findings)))
