"""Boards of prices."""

from datetime import date
from typing import Annotated

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.messages import for_argument
from stirfut_xl.cells.results import Rows
from stirfut_xl.cells.tickers import PRODUCT
from stirfut_xl.core.markets.products import Product
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.tables.boards.layout import Layout
from stirfut_xl.tables.boards.reader import BOARD, read_quotes
from stirfut_xl.udfs.arguments import HEADER_OR_NUMBER


@worksheet_function('STIR_QUOTES({"Month","Bid","Ask";"Mar 2027",96,96.01}, "SR3")', 96.005, at=(2, 2))
def STIR_QUOTES(
    table: Annotated[Layout, BOARD, "An exchange's or vendor's board of prices, titles and all."],
    root: Annotated[
        Product | None, PRODUCT, "The product of bare months, such as SR3, or the one to take from several."
    ] = None,
    column: Annotated[
        str | int | None, HEADER_OR_NUMBER, "The prices' header, or their column's number; found if left out."
    ] = None,
    as_of: Annotated[
        date | None, DAY, "Picks among trade dates, and settles the decade of a one-digit year; today if left out."
    ] = None,
) -> Rows:
    """A board as it comes, as three clean columns: Ticker, Quote and Note.

    Each row takes today's settlement, else the last trade, else the mid, else the prior settlement. Note names the
    column used, anything unusual about the row, and any rows below it that were left out.
    """
    with for_argument("table"):
        lines = read_quotes(table, root, column, as_of)
    return [["Ticker", "Quote", "Note"], *([line.contract.ticker, line.quote, line.note] for line in lines)]
