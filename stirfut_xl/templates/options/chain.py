"""The sheet that one expiry's options are pasted into."""

from stirfut_xl.cells.option_quantities import PREMIUM
from stirfut_xl.tables import chain_files
from stirfut_xl.templates import samples
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import call
from stirfut_xl.templates.kit.layout import Column, add_sheet
from stirfut_xl.templates.kit.model import Area, Book, Style
from stirfut_xl.templates.options import sample
from stirfut_xl.templates.options.shared import CHAIN, OPTIONS


def add_chain(book: Book) -> None:
    page = add_sheet(
        book, "Chain", "Paste the chain",
        "One expiry's calls and puts, in any order, with premiums in index points. Clear the list first, and then "
        "enter the date and the futures quote on the Smile sheet.", [25, 10, 2, 25, 9, 10, 11, 10, 42], landscape=False,
    )
    page.put(Area(page.row, 0, page.row, 0), "Source, for your record", Style("label"))
    page.put(Area(page.row, 1, page.row, page.right), samples.MADE_UP, Style("input"), "chain_source")
    page.advance()
    pasted, read = page.panel(0, 1), page.panel(3)
    pasted.heading("The chain")
    chain = sample.chain()
    columns = [
        Column("Ticker", "chain_tickers", values=list(chain), is_input=True),
        Column("Premium", "chain_premiums", f.FOUR_PLACES, list(chain.values()), is_input=True, valid=PREMIUM),
    ]
    pasted.input_list("options", columns, OPTIONS, marked=len(chain))
    book.tables["chain"] = {chain_files.OPTION: "chain_tickers", chain_files.OPTION_PREMIUM: "chain_premiums"}
    read.heading("As it is read. A normal volatility of 1% is 100 bp a year")
    results = [
        ("smile_tickers", f.TEXT), ("smile_strikes", f.FOUR_PLACES), ("smile_premiums", f.FOUR_PLACES),
        ("implied_volatilities", f.PERCENT_3), ("fitted_volatilities", f.PERCENT_3), ("smile_notes", f.TEXT),
    ]
    read.result("smile", call("STIR_SMILE", *CHAIN), results, OPTIONS)
    _, notes = book.names["smile_notes"]
    page.sheet.cells[notes.top, notes.left].style = Style("note")  # it is about the whole chain, and may be long
