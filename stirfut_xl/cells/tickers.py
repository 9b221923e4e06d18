"""Product roots and tickers, in the spellings of exchanges and vendors."""

import re
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from stirfut_xl.cells.dates import MONTHS, full_year
from stirfut_xl.cells.kinds import CellKind, is_label
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.values import Cell, plain_text
from stirfut_xl.core.errors import show
from stirfut_xl.core.markets.contracts import MONTH_CODES, YEARS, Ticker
from stirfut_xl.core.markets.products import PRODUCTS, Product

_LONGEST = 80
# CME's bulletin writes July as JLY, and Montreal has two letters for each quarterly month.
MONTH_SPELLINGS = (
    MONTHS
    | {code.lower(): month for month, code in enumerate(MONTH_CODES, 1)}
    | {"jly": 7, "mr": 3, "jn": 6, "se": 9, "de": 12}
)
_VENUES = "x?cme|cbo?t|xcbt|globex|ice(eur|us)?|ifll|liffe|eurex|xeur|tmx|mx|xmod|ose|jpx"
_VENUE = re.compile(rf"^({_VENUES})(_dl)?:|[.:@ ]({_VENUES})$", re.IGNORECASE)
_ICE_SYMBOL = re.compile(r"(\w+) +FM([A-Z])00([0-9]{2})!?")
_DECADE_MARK = re.compile(r"(.+\D)([0-9]{1,2})\^([0-9])")
_YEAR_AT_THE_END = re.compile(r"(.+\D)([0-9]{4}|[0-9]{1,2})")
_HEADING = re.compile(r"(ticker|contract|symbol|future|month)s?\W*$", re.IGNORECASE)


def _plain(text: str) -> str:
    words = re.sub(r"[\W_]+|comdty|futures?", "", plain_text(text).casefold().replace("€", "e"))
    return words.replace("threemonth", "3m").replace("onemonth", "1m").replace("month", "m")


def _spellings(product: Product) -> list[str]:
    bare_name = _plain(product.name).removeprefix(term := f"{product.months}m")
    named = [term + bare_name, bare_name + term]
    return [*named, *map(_plain, (product.root, product.name, *product.aliases))]


_BY_NAME = {name: product for product in PRODUCTS.values() for name in _spellings(product)}


@lru_cache(maxsize=4096)
def parse_ticker(text: str) -> Ticker | None:
    """
    >>> [str(parse_ticker(text)) for text in ("SFRZ6 Comdty", "sr3 Dec26", "Eurodollar 3 Month Mar 2018")]
    ['SR3Z6', 'SR3Z26', 'EDH18']
    >>> [str(parse_ticker(text)) for text in ("SRAH3^2", "ZQF27.CBT", "CME:SR3H2027", "SO3 FMH0027!")]
    ['SR3H23', 'ZQF27', 'SR3H27', 'SO3H27']
    """
    found = _YEAR_AT_THE_END.fullmatch(_plain(_undecorated(text))) if len(text) <= _LONGEST else None
    if found and found[1] not in MONTHS:  # JUN27 is a month, though JU is a root
        letters, digits = found.groups()
        year = int(digits) if len(digits) != 2 else full_year(int(digits))
        for cut in range(1, len(letters)):
            if letters[:cut] in _BY_NAME and letters[cut:] in MONTH_SPELLINGS and (len(digits) == 1 or year in YEARS):
                return Ticker(_BY_NAME[letters[:cut]], MONTH_SPELLINGS[letters[cut:]], year)
    return None


def _undecorated(text: str) -> str:
    """Without the exchange's name, and with the year as a plain number. Refinitiv puts the decade after a caret."""
    text = _VENUE.sub("", plain_text(text).strip())
    if found := _ICE_SYMBOL.fullmatch(text):
        return "".join(found.groups())
    if found := _DECADE_MARK.fullmatch(text):
        letters, year, decade = found.groups()
        return letters + decade + year[-1] if year[:-1] in ("", decade) else ""
    return "" if "^" in text[1:] else text


def parse_product(text: str) -> Product | None:
    """The product that goes by this root or name."""
    return _BY_NAME.get(_plain(text))


class TickerKind(CellKind[Ticker]):
    def convert(self, cell: Cell) -> Ticker:
        ticker = parse_ticker(cell) if isinstance(cell, str) else None
        if ticker is None:
            raise CellError(f"{show(cell)} is not a ticker. Write root, month and year, as SR3Z26; see STIR_CATALOG.")
        return ticker

    def read_plain(self, cells: Sequence[Cell]) -> NDArray[np.object_] | None:
        tickers = [parse_ticker(cell) if type(cell) is str else None for cell in cells]
        return np.fromiter(tickers, object, len(tickers)) if all(tickers) else None

    def is_heading(self, cell: Cell) -> bool:
        return (
            isinstance(cell, str)
            and not parse_ticker(cell)
            and is_label(cell)
            and (super().is_heading(cell) or bool(_HEADING.search(cell)))
        )


class RootOrTicker(CellKind[Product]):
    def convert(self, cell: Cell) -> Product:
        ticker = parse_ticker(str(cell))
        product = ticker.product if ticker else parse_product(str(cell))
        if product is None:
            raise CellError(f"{show(cell)} is not a known product. Roots: {', '.join(PRODUCTS)}.")
        return product


TICKER = TickerKind()
PRODUCT = RootOrTicker()
