"""Arguments that several topics share, and the steps that finish reading them."""

from datetime import date
from typing import Annotated

from stirfut_xl.cells.choices import BASIS, CONVENTION, one_of
from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.kinds import CellKind
from stirfut_xl.cells.lists import Listed, PairedList, side_by_side
from stirfut_xl.cells.messages import for_argument
from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import (
    BILL_PRICE,
    DAYS,
    FACE,
    FUTURES_PRICE,
    LOTS,
    MEAN_REVERSION,
    QUOTE,
    RATE,
    SPOT_RATE,
    VOLATILITY,
)
from stirfut_xl.cells.tickers import PRODUCT, TICKER
from stirfut_xl.cells.values import Cell
from stirfut_xl.core.arrays import Dates, Floats
from stirfut_xl.core.conventions import Convention
from stirfut_xl.core.errors import show
from stirfut_xl.core.markets.contracts import Contract, Ticker, listed_together
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.fixings import Fixings
from stirfut_xl.core.markets.indices import Index
from stirfut_xl.core.markets.products import Product
from stirfut_xl.core.markets.strips import in_order
from stirfut_xl.core.quotes import Settlement
from stirfut_xl.tables.curves import CURVE
from stirfut_xl.tables.fixings import read_fixings
from stirfut_xl.tables.histories import HISTORY, History
from stirfut_xl.tables.rate_columns import Unit
from stirfut_xl.tables.series.choice import Term

Rate = Annotated[Floats, RATE, "A rate, such as 5.8%."]
Quote = Annotated[Floats, QUOTE, "The futures quote in index points, such as 94.2."]
Price = Annotated[Floats, BILL_PRICE, "A price per 100 of face."]
FuturesPrice = Annotated[
    Floats, FUTURES_PRICE, "The futures cash price per 100 of face, from STIR_CASHPRICE: not the quote."
]
SpotRate = Annotated[Floats, SPOT_RATE, "A rate, such as 5.8%."]
Days = Annotated[Floats, DAYS, "The days that the bill or deposit runs for."]
Face = Annotated[Floats, FACE, "The face value of one contract."]
Lots = Annotated[Floats, LOTS, "The number of contracts: positive if bought, negative if sold."]
Basis = Annotated[int, BASIS, "The days in a year: 360 or 365."]
ProductName = Annotated[Product, PRODUCT, "A product's root, such as ED, or any of its tickers."]
Volatility = Annotated[Floats, VOLATILITY, "The short rate's absolute (normal) volatility a year, such as 1.2%."]
MeanReversion = Annotated[Floats, MEAN_REVERSION, "The speed of mean reversion a year; 0 is Ho-Lee."]
RateConvention = Annotated[
    Convention,
    CONVENTION,
    "simple, discount, compound (annual), semiannual, quarterly, monthly or continuous, then /360 or /365.",
]
SettlementStyle = Annotated[
    Settlement,
    one_of(Settlement, {"T-bill": "bill", "Treasury bill": "bill"}),
    "eurodollar pays 100 less rate times term; bill (or T-bill) pays the zero-coupon price.",
]

MAX_CONTRACTS = 400

AsOf = Annotated[date, DAY, "The valuation date."]
StartDates = Annotated[Dates, DAY, "The period's first day."]
EndDates = Annotated[Dates, DAY, "The day it ends, which earns no interest."]
OneTicker = Annotated[Ticker, TICKER, "A ticker, such as SR3Z26, SFRZ6 Comdty or SR3 Dec26."]
Tickers = Annotated[Listed[Ticker], PairedList(TICKER, MAX_CONTRACTS), "The contracts' tickers, in any order."]
Quotes = Annotated[Listed[float], PairedList(QUOTE, MAX_CONTRACTS), "Their quotes, in index points."]
StripCurve = Annotated[Curve, CURVE, "The table from STIR_STRIP."]
FixingsTable = Annotated[History, HISTORY, "Dates and fixings, or the publisher's whole download."]
KnownFixings = Annotated[History | None, HISTORY, "Dates and fixings, for a contract that is already accruing."]
HistoryUnit = Annotated[Unit | None, one_of(Unit), "percent or decimal, where the history does not show which."]


class _HeaderOrNumber(CellKind[str | int]):
    def convert(self, cell: Cell) -> str | int:
        if isinstance(cell, date):
            return show(cell)
        return cell.strip() if isinstance(cell, str) else int(whole_number(1, 16_384).convert(cell))


HEADER_OR_NUMBER = _HeaderOrNumber()


def quotes_by_contract(tickers: Listed[Ticker], quotes: Listed[float], as_of: date) -> dict[Contract, float]:
    written, values = side_by_side(tickers=tickers, quotes=quotes)
    contracts = listed_together(written, as_of)
    quoted = dict(zip(contracts, values, strict=True))
    if len(quoted) < len(contracts):
        in_order(contracts)  # refuses the contract that is listed twice
    return quoted


def fixings_of(history: History, index: Index, unit: Unit | None) -> Fixings:
    with for_argument("fixings"):
        return read_fixings(history, index, unit).fixings


def term_fixings_of(history: History, index: Index, term: Term, unit: Unit | None) -> Fixings:
    """The rate that a loan set in advance pays: Term SOFR, Euribor, or a published average."""
    with for_argument("fixings"):
        return read_fixings(history, index, unit, term=term).fixings
