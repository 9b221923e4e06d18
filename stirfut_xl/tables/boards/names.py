"""Which contract each row of a board is for."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from stirfut_xl.cells.dates import DAY, MONTHS, full_year, looks_like_date
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.tickers import MONTH_SPELLINGS, parse_product, parse_ticker
from stirfut_xl.cells.values import Cell, Row, plain_text
from stirfut_xl.core.errors import show
from stirfut_xl.core.markets.contracts import YEARS, Ticker, contract, imm_date, month_number
from stirfut_xl.core.markets.products import Product

_STRATEGIES = "packs?|bundles?|spreads?|(butter)?fly|condors?|calls?|puts?|straddles?|strangles?"
_STRATEGY = re.compile(rf"\b({_STRATEGIES})\b", re.IGNORECASE)
_NOT_OUTRIGHT = re.compile(rf"\b({_STRATEGIES}|whites?|reds?|greens?)\b", re.IGNORECASE)
_NAMED_MONTH = re.compile(r"([^\W\d]+)[-/.' ]*([0-9]{4}|[0-9]{1,2})")
_YEAR_FIRST = re.compile(r"([0-9]{4})[-/.年 ]? ?([0-9]{1,2}|[^\W\d]{3,})(?:月限?)?")
_MONTH_FIRST = re.compile(r"([0-9]{1,2})[-/.]([0-9]{4})")
_MONTH_WITHIN = re.compile(r"\b([^\W\d]{3,9})[-.' ]*([0-9]{4}|[0-9]{2})\b")
_AN_END = re.compile(r"expir|matur|\bend|final|verfall|fällig|échéance", re.IGNORECASE)


class Month(NamedTuple):
    """A contract's month with no product. A `year` below 10 is only its last digit."""

    month: int
    year: int


def name_in(cell: Cell) -> Ticker | Month | None:
    if isinstance(cell, int | float) and 195_001 <= cell <= 214_912 and cell == int(cell):
        return _bare_month(str(int(cell)))
    return _name_in(cell) if isinstance(cell, str) and len(cell) <= 120 else None


@lru_cache(maxsize=4096)
def _name_in(text: str) -> Ticker | Month | None:
    """
    >>> [str(_name_in(text)) for text in ("MAR 2027 SR3H7", "JLY27", "SR3H7-SR3M7")]
    ['SR3H27', 'Month(month=7, year=2027)', 'None']
    """
    text = " ".join(plain_text(text).split())
    return parse_ticker(text) or _bare_month(text.lower()) or described_ticker(text)


def _bare_month(text: str) -> Month | None:
    if found := _NAMED_MONTH.fullmatch(text) or _MONTH_FIRST.fullmatch(text):
        month, year = found.groups()
    elif found := _YEAR_FIRST.fullmatch(text):
        year, month = found.groups()
    else:
        return None
    number = int(month) if month.isdecimal() else MONTH_SPELLINGS.get(month, 0)
    if len(year) == 1:
        return Month(number, int(year)) if number and len(month) == 1 else None
    return Month(number, full_year(int(year))) if 1 <= number <= 12 and full_year(int(year)) in YEARS else None


def described_ticker(text: str) -> Ticker | None:
    """One ticker among words, which may spell out its month. Any other figure could be a strike or a second leg."""
    spelled = [found for found in _MONTH_WITHIN.finditer(text) if found[1].lower() in MONTHS]
    rest = text.replace(spelled[0][0], " ") if spelled else text
    words = re.sub(r"\b(1|3|30|13)[- ]?(m|months?|days?|weeks?)\b|[(),]", " ", rest, flags=re.IGNORECASE).split()
    figures = [word for word in words if any(map(str.isdigit, word))]
    ticker = parse_ticker(figures[0]) if len(figures) == 1 and not _NOT_OUTRIGHT.search(text) else None
    if not ticker or not spelled:
        return ticker
    month, year = MONTHS[spelled[0][1].lower()], full_year(int(spelled[0][2]))
    agrees = month == ticker.month and ticker.year in (year, year % 10) and year in YEARS
    return Ticker(ticker.product, month, year) if agrees else ticker


def _says(words: re.Pattern[str], row: Row) -> bool:
    return any(isinstance(cell, str) and len(cell) < 40 and words.search(cell) for cell in row)


def is_outright(row: Row) -> bool:
    """False if a short cell calls the row a spread, a pack or an option."""
    return not _says(_NOT_OUTRIGHT, row)


def outrights(rows: Mapping[int, Row], key: int) -> list[int]:
    """The rows of single contracts.

    A colour may name a pack, or only the year of a single contract: as it does in a run of tickers, each listed once.
    """
    names = {number: name_in(row[key]) for number, row in rows.items() if not _says(_STRATEGY, row)}
    tickers = Counter(name for name in names.values() if isinstance(name, Ticker))
    is_a_run = len({ticker.month for ticker in tickers}) > 1
    is_single = {ticker: is_a_run and count == 1 for ticker, count in tickers.items()}
    return [
        number
        for number, name in names.items()
        if (isinstance(name, Ticker) and is_single[name]) or is_outright(rows[number])
    ]


def product_in(cell: Cell) -> Product | None:
    """The product that a title or a cell names, by its root or in full. One letter is too little to go on."""
    if not isinstance(cell, str):
        return None
    words = re.findall(r"[\w€]+", plain_text(cell[:120]))
    for length in range(min(len(words), 5), 0, -1):
        for first in range(len(words) - length + 1):
            phrase = " ".join(words[first : first + length])
            is_code = length == 1 and len(phrase) < 5
            if is_code and (len(phrase) < 2 or not phrase.isupper() or (first and phrase.isalpha())):
                continue
            if product := parse_product(phrase):
                return product
    return None


def is_day(cell: Cell) -> bool:
    """A date. A bare number counts only from 1990 to 2060, since a volume could pass for one."""
    return looks_like_date(cell) and (not isinstance(cell, int | float) or 32_874 <= cell < 58_440 or cell > 1e7)


def months_of_dates(cells: Sequence[Cell], header: str, product: Product, today: date) -> tuple[list[Month], str]:
    """The months of contracts that are named by dates, and how those were read. All must fit one reading."""
    kind = DAY.settled_by(cells)
    days = [kind.read(cell) for cell in cells]
    months = [month_number(day) for day in days]
    pairs = list(zip(days, months, strict=True))
    back = 3 if product.style == "compounded" else 0
    if all(0 <= (day - contract(product, month - back).last_trade).days <= (not back) for day, month in pairs):
        months, how = [month - back for month in months], "its last trading day"
    elif all(day.day == 1 for day in days):
        how = ""
    elif all(day == imm_date(month) for day, month in pairs):
        is_end = bool(_AN_END.search(header))
        months = [month - back * is_end for month in months]
        how = f"the {'end' if is_end and back else 'start'} of its period"
    elif len({day.year for day in days}) == 1 and -1 <= min(day.day for day in days) - today.year % 100 <= 1:
        # A spreadsheet takes MAR 27 for the 27th of March of this year.
        months, how = [12 * (2000 + day.day) + day.month - 1 for day in days], "a month and year that became a date"
    else:
        raise CellError(
            f"names contracts by dates such as {show(days[0])}, which are not all first or last days of "
            f"{product.root}. Check root, or write months, as Mar 2027."
        )
    return [Month(month % 12 + 1, month // 12) for month in months], how and f"named by {how}"
