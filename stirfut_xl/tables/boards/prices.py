"""What each column of a board holds, and which price a row takes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from enum import IntEnum
from typing import NamedTuple

from stirfut_xl.cells.dates import readings
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import is_number, read_number
from stirfut_xl.cells.quantities import QUOTE
from stirfut_xl.cells.values import Cell, Row, error_text, is_missing, plain_text
from stirfut_xl.core.errors import InputError, show
from stirfut_xl.tables.boards.names import is_day
from stirfut_xl.tables.records import words_of

FALLBACK = "for want of"  # in the note of each row that lacks the board's best price


class Role(IntEnum):
    """Up to PRIOR, in order of preference."""

    CHOSEN = 0
    SETTLE = 1
    LAST = 2
    MID = 3
    PRIOR = 4
    BID = 5
    ASK = 6
    UNKNOWN = 7
    OTHER = 8


_NOT_A_PRICE = re.compile(
    r"\b(open(ing)?|high|low|hi|lo|ch(an)?ge?|net|diff|vol(ume)?|oi|int(erest)?|size|qty|quantity|lots|time|date|"
    r"updated?|ago|limit|vwap|strike|yield|rate|days|year|eröffnung|erster|hoch|tief|umsatz|datum|zeit|ouverture|haut|bas)\b"
    r"|始値|高値|安値|前日比|出来高|取引高|建玉"
)
_PRIOR = re.compile(
    r"\b(prior|pre?v(ious)?|yest(erday)?|yday|old|[td] 1|1d|hst|sod|last night|(y|p|pre)(?= (sett|close))|vortag\w*"
    r"|veille|précédent|anterior)\b|前日"
)
_ROLES = {
    Role.BID: re.compile(r"\b(bid|geld(kurs)?|achat)\b|買"),
    Role.ASK: re.compile(r"\b(ask|offer|brief(kurs)?|vente)\b|売"),
    Role.SETTLE: re.compile(
        r"\b(sett?le(d|ment)?|sett|stl|settl|e?dsp|abrechnung\w*|compensation|règlement|liquidación)\b|清算"
    ),
    Role.MID: re.compile(r"\b(mid(point)?|mitte)\b"),
    Role.LAST: re.compile(r"\b(last|latest|close|closing|letzter?|schluss\w*|dernier|último|ultimo)\b|終値|現在値"),
}
_ANY_PRICE = re.compile(r"((futures?|trade) )?(price|px|kurs|preis|cours|prix|precio|prezzo)|trdprc 1")
_FAR_BACK = re.compile(r"\b(weeks?|wk|months?|(?!1d)[0-9]+ ?[dwmy]|ytd|mtd|avg|average|theo\w*|fair|model)\b")
_DATE_WITHIN = re.compile(
    r"\d{4}-\d\d-\d\d|\d{8}|\d\d?[/.]\d\d?([/.]\d{2,4})?|\d\d?[- ]?[a-z]{3,9}([- ]?\d{2,4})?"
    r"|[a-z]{3,9} \d\d?\b(, \d{4})?"
)
_MARKED = re.compile(r"(.*\d) ?([sabpcn*#]{1,2})", re.IGNORECASE)
_MARKS = {"s": "marked as a settlement", "a": "an ask, not a trade", "b": "a bid, not a trade", "p": "marked P"}
_NO_PRICE = re.compile(r"[-–—_. ]+|unch\w*|unq\w*|n/?q|cab", re.IGNORECASE)


@dataclass
class PriceColumn:
    position: int
    header: str
    role: Role
    day: date | None = None

    def __str__(self) -> str:
        return self.header[:40] or f"column {self.position + 1}"


class Price(NamedTuple):
    quote: float
    source: str
    remark: str = ""


def role_of(header: str) -> Role:
    """
    >>> [role_of(header).name for header in ("PX_SETTLE", "Settle (prior day)", "Last size", "Mark")]
    ['SETTLE', 'PRIOR', 'OTHER', 'UNKNOWN']
    """
    words = words_of(header)
    if _NOT_A_PRICE.search(words):
        return Role.OTHER
    if _FAR_BACK.search(words):
        return Role.UNKNOWN
    role = next((role for role, pattern in _ROLES.items() if pattern.search(words)), None)
    if _PRIOR.search(words):
        return Role.OTHER if role in (Role.BID, Role.ASK, Role.MID) else Role.PRIOR
    if words in ("quote", "quotes"):
        return Role.CHOSEN
    return role or (Role.LAST if _ANY_PRICE.fullmatch(words) else Role.UNKNOWN)


def says_prior(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_PRIOR.search(words_of(cell)))


def day_in(header: str, today: date) -> date | None:
    """The date in a header. Where its year or order is open, the reading nearest to today."""
    text = plain_text(header[:80]).lower()
    for start in (found.start() for found in re.finditer(r"(?<![a-z0-9])[a-z0-9]", text)):
        if found := _DATE_WITHIN.match(text, start):
            spellings = [found[0]] if readings(found[0]) else [f"{found[0]} {today.year + n}" for n in (-1, 0, 1)]
            if days := [day for spelling in spellings for day in readings(spelling).values()]:
                return min(days, key=lambda day: abs(day - today))
    return None


def price_columns(headers: Sequence[str], rows: Sequence[Row], as_of: date | None) -> list[PriceColumn]:
    """The columns that may hold a row's price, by their headers or, failing that, their values."""
    columns = []
    for position, header in enumerate(headers):
        column = PriceColumn(position, header, role_of(header), day_in(header, as_of or date.today()))
        quotes = [quote for row in rows if (quote := quote_in(row[position]))]
        if not quotes and any(_is_a_day_or_time(row[position]) for row in rows):  # as under Last trade
            continue
        if column.role == Role.UNKNOWN:
            numbers = sum(is_number(row[position]) and read_number(row[position]) != 0 for row in rows)
            if not quotes or 2 * len(quotes) < numbers:
                continue
            if column.day:
                column.role = Role.SETTLE
        if column.role != Role.OTHER:
            columns.append(column)
    _rank_by_day(columns, as_of)
    known = [column for column in columns if column.role != Role.UNKNOWN]
    if not known and len(columns) == 1:
        columns[0].role = Role.CHOSEN
    return [column for column in columns if column.role != Role.OTHER]


def _is_a_day_or_time(cell: Cell) -> bool:
    return is_day(cell) or (isinstance(cell, str) and bool(re.search(r"\d:\d\d", cell)))


def _rank_by_day(columns: list[PriceColumn], as_of: date | None) -> None:
    """Of dated columns, the valuation date's is today's, and the latest before that is the prior one."""
    dated = {column.position: column.day for column in columns if column.day and column.role < Role.PRIOR}
    if not dated:
        return
    today = as_of or max(dated.values())
    if min(dated.values()) > today:
        raise InputError("as_of", f"{today} is before the board's prices, of {min(dated.values())}. Check the date.")
    prior = max((day for day in dated.values() if day < today), default=None)
    for column in columns:
        if dated.get(column.position, today) != today:
            column.role = Role.PRIOR if column.day == prior else Role.OTHER


def chosen_column(headers: Sequence[str], wanted: str | int) -> PriceColumn:
    if isinstance(wanted, int) or (wanted.isdecimal() and wanted not in headers):
        found = [position for position in range(len(headers)) if position + 1 == int(wanted)]
    else:
        found = [position for position, header in enumerate(headers) if words_of(header) == words_of(wanted)]
    if len(found) > 1:
        raise InputError("column", f"{show(wanted)} heads columns {found[0] + 1} and {found[1] + 1}. Give the number.")
    if not found:
        listed = ", ".join(header[:20] for header in headers if header) or f"{len(headers)} columns and no header"
        raise InputError("column", f"{show(wanted)} is not a column of the board. It has {listed}.")
    return PriceColumn(found[0], headers[found[0]], Role.CHOSEN)


def quote_in(cell: Cell) -> float | None:
    """The cell's value, if it could be a quote."""
    try:
        return _read(cell)[0]
    except CellError:
        return None


def _read(cell: Cell) -> tuple[float | None, str]:
    """A quote and what its suffix says. Vendors write 0, a dash or an error where there is none."""
    remark = ""
    if is_missing(cell) or error_text(cell):
        return None, remark
    if isinstance(cell, str):
        cell = plain_text(cell).strip()
        if _NO_PRICE.fullmatch(cell):
            return None, remark
        if found := _MARKED.fullmatch(cell):
            cell, remark = found[1], _MARKS.get(found[2].lower(), f"marked {found[2]}")
    return (None, "") if is_number(cell) and read_number(cell) == 0 else (QUOTE.convert(cell), remark)


def price_of(row: Row, columns: Sequence[PriceColumn], name: str) -> Price | None:
    """Today's settlement, else the last trade, else the mid, else the prior settlement."""
    wanting = ""
    for role in (Role.CHOSEN, Role.SETTLE, Role.LAST, Role.MID, Role.PRIOR):
        alike = [column for column in columns if column.role == role]
        prices = _prices(row, alike, name)
        if role == Role.MID:
            sides = [[column for column in columns if column.role == side] for side in (Role.BID, Role.ASK)]
            prices = prices or _mid(*(_prices(row, side, name) for side in sides))
            alike = alike or (sides[0] if all(sides) else [])
        if role == Role.PRIOR:  # a prior settlement is better than a prior close
            prices = [price for price in prices if _ROLES[Role.SETTLE].search(words_of(price.source))] or prices
        if prices:
            _refuse_rivals([*prices, *(_unknown(row, columns) if role > Role.SETTLE else ())], name)
            quote, source, remark = prices[0]
            return Price(quote, source + wanting, remark)
        if alike and not wanting:
            wanting = f", {FALLBACK} {'a mid' if role == Role.MID else alike[0]}"
    if unknown := _unknown(row, columns):
        _refuse_rivals(unknown, name)
        return Price(unknown[0].quote, unknown[0].source + wanting)
    return None


def _prices(row: Row, columns: Sequence[PriceColumn], name: str) -> list[Price]:
    prices = []
    for column in columns:
        try:
            quote, remark = _read(row[column.position])
        except CellError as error:
            raise CellError(f"{error} ({column} of {name})") from None
        if quote:
            prices.append(Price(quote, str(column), remark))
    return prices


def _unknown(row: Row, columns: Sequence[PriceColumn]) -> list[Price]:
    unknown = [column for column in columns if column.role == Role.UNKNOWN]
    return [Price(quote, str(column)) for column in unknown if (quote := quote_in(row[column.position]))]


def _mid(bids: list[Price], asks: list[Price]) -> list[Price]:
    if not bids or not asks:
        return []
    bid, ask = max(bids), min(asks)
    width = round(100 * (ask.quote - bid.quote), 6)
    remark = "the bid is above the ask" if width < 0 else f"{width:g} bp wide" if width > 2 else ""
    return [Price(round((bid.quote + ask.quote) / 2, 10), f"Mid of {bid.source} and {ask.source}", remark)]


def _refuse_rivals(prices: Sequence[Price], name: str) -> None:
    first = prices[0]
    for other in prices:
        if other.quote != first.quote:
            both = f"{show(first.source)} has {show(first.quote)} and {show(other.source)} has {show(other.quote)}"
            raise InputError("column", f"is needed: for {name}, {both}. Give the header or number of the one to use.")
