"""The columns that a strip is pasted into."""

from stirfut_xl.cells.quantities import QUOTE
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.tables import fields
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.layout import Column, Panel
from stirfut_xl.templates.samples import quote


def add_strip_inputs(panel: Panel, sample: list[Contract], rows: int) -> None:
    tickers = Column("Ticker", "strip_tickers", values=list(map(str, sample)), is_input=True)
    quotes = Column("Quote", "strip_quotes", f.FOUR_PLACES, list(map(quote, sample)), is_input=True, valid=QUOTE)
    panel.input_list("contracts", [tickers, quotes], rows)
    panel.book.tables["strip"] = {fields.CONTRACT: tickers.name, fields.SETTLEMENT: quotes.name}


def holds_sample(sample: list[Contract]) -> str:
    """A formula: whether the strip still has these contracts' made-up quotes."""
    return f"ABS(SUM(strip_quotes)-{sum(map(quote, sample)):.4f})<tolerance"
