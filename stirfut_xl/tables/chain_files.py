"""A vendor's file of options, cut down to one expiry and one price. Where it has several, the user must choose."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from stirfut_xl.cells.dates import DAY, readings
from stirfut_xl.cells.kinds import is_label
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import is_number, read_number
from stirfut_xl.cells.option_quantities import PREMIUM
from stirfut_xl.cells.option_tickers import OPTION_TICKER, parse_option
from stirfut_xl.cells.values import Cell, Grid, Row, is_blank
from stirfut_xl.core.errors import show
from stirfut_xl.core.markets.contracts import MONTH_CODES
from stirfut_xl.core.options.contracts import OptionTicker
from stirfut_xl.tables.boards.prices import Role, quote_in, role_of
from stirfut_xl.tables.delimited import unpacked
from stirfut_xl.tables.records import TOTAL, Field, words_of

OPTION = Field("Ticker", OPTION_TICKER, ["tickers?"])
OPTION_PREMIUM = Field("Premium", PREMIUM, ["premiums?"])
EXPIRY_SETTING, COLUMN_SETTING = "chain_expiry", "chain_column"

_PREMIUM = re.compile(r"(opt(ion)? )?(premiums?|price|px|prämie|prime|prima|premio)")
_NO_PREMIUM = re.compile(r"\b(i?vol\w*|iv|implied|delta|gamma|vega|theta|rho|expir\w*|maturity|d?factor)\b")
_FUTURES = re.compile(r"\b(fut(ures?)?|underlying|undl?)\b")
_DAY = re.compile(
    r"((trade|quote|price|settle(ment)?|business|valuation) )?date|as ?of( date)?|snapshot.*|timestamp|datum"
)
_MID = "mid"


@dataclass(frozen=True)
class ChainFile:
    """`as_of` and `quote` are None unless the file gives one of each. `source` says where everything came from."""

    tickers: list[Cell]
    premiums: list[Cell]
    as_of: date | None
    quote: float | None
    source: str


@dataclass(frozen=True)
class _Column:
    title: str
    cells: Row
    is_headed: bool

    @property
    def words(self) -> str:
        return words_of(self.title) if self.is_headed else ""


def read_chain_file(grid: Grid, expiry: Cell = None, column: Cell = None) -> ChainFile:
    """A row whose ticker or premium cannot be read is kept, so that the sheet shows it with a note."""
    header, rows, place = _layout(unpacked(grid))
    series = [_series(_option(row[place])) for row in rows]
    names = list(dict.fromkeys(filter(None, series)))
    wanted = _wanted_series(expiry, names)
    kept = [row for row, name in zip(rows, series, strict=True) if not wanted or name in (wanted, None)]
    columns = [
        _Column(str(title).strip() if is_label(title) else f"column {n + 1}", [row[n] for row in kept], is_label(title))
        for n, title in enumerate(header)
    ]
    others = [each for each in columns if each is not columns[place]]
    prices = _prices(others)
    chosen = _evident(prices) if is_blank(column) else _named(column, columns, prices)
    if not wanted or not chosen:
        raise CellError(_question([] if wanted else names, [] if chosen else prices))
    (as_of, dated), (quote, quoted) = _day(others), _quote(others)
    source = "; ".join([f"{wanted}: premiums from {chosen.title}", *dated, *quoted])
    premiums = [read_number(cell, units=False) if _is_plain_number(cell) else cell for cell in chosen.cells]
    return ChainFile(list(columns[place].cells), premiums, as_of, quote, source)


def _option(cell: Cell) -> OptionTicker | None:
    try:
        ticker = parse_option(cell) if isinstance(cell, str) else None
    except CellError:
        return None
    return ticker if ticker and ticker.strike else None


def _series(ticker: OptionTicker | None) -> str | None:
    """With one digit for the year, as tickers may have."""
    if ticker is None:
        return None
    return f"{ticker.product.root}{ticker.week or ''}{MONTH_CODES[ticker.month - 1]}{ticker.year % 10}"


def _is_plain_number(cell: Cell) -> bool:
    return is_number(cell) and not re.search("%|bp", str(cell), re.IGNORECASE)


def _layout(grid: Grid) -> tuple[Row, list[Row], int]:
    """The header, which may be blank, the rows under it, and the tickers' place."""
    found = [(n, place) for n, row in enumerate(grid) for place, cell in enumerate(row) if _option(cell)]
    if not found:
        raise CellError("has no column of options. Give each a whole ticker, such as SFRZ6C 96.25 or SR3Z6 P9625.")
    first, place = found[0]
    if any(other != place for _, other in found):
        raise CellError("has options in more than one column. Put them all in one, with a premium beside each.")
    top = next((n for n in reversed(range(first)) if _is_header(grid[n], place)), None)
    header: Row = [None] * len(grid[0]) if top is None else grid[top]
    below = grid if top is None else grid[top + 1 :]
    return header, [row for row in below if row != header and _is_quote(row, place)], place


def _is_quote(row: Row, place: int) -> bool:
    """Not a total, nor a title or a note, which is words alone."""
    if not _option(row[place]) and any(isinstance(cell, str) and TOTAL.fullmatch(cell.strip()) for cell in row):
        return False
    looks_like_ticker = bool(re.match(r"\s*\w{2,5}\d\S*( \S+){0,3}\s*$", str(row[place])))
    return bool(_option(row[place])) or looks_like_ticker or any(map(is_number, row))


def _is_header(row: Row, place: int) -> bool:
    is_over_tickers = is_blank(row[place]) or OPTION_TICKER.is_heading(row[place])
    return is_over_tickers and any(map(is_label, [*row[:place], *row[place + 1 :]])) and not any(map(is_number, row))


def _wanted_series(expiry: Cell, names: list[str]) -> str | None:
    if is_blank(expiry):
        return names[0] if len(names) == 1 else None
    name = _series(parse_option(str(expiry)))
    if name not in names:
        raise CellError(f"has no expiry {show(expiry)}. Set {EXPIRY_SETTING} to one of {_some(names, 20)}.")
    return name


def _prices(columns: Sequence[_Column]) -> list[_Column]:
    """Every column that could be the premium, and the middle of a bid and an ask."""
    prices = []
    for each in columns:
        numbers = [read_number(cell) for cell in each.cells if is_number(cell)]
        role = role_of(each.words)
        if not numbers or role == Role.OTHER or _NO_PREMIUM.search(each.words) or _FUTURES.search(each.words):
            continue
        is_named = role != Role.UNKNOWN or _PREMIUM.fullmatch(each.words)
        if is_named or 2 * sum(0 <= number <= PREMIUM.high for number in numbers) > len(numbers):
            prices.append(each)
    bids, asks, mids = ([p for p in prices if role_of(p.words) == role] for role in (Role.BID, Role.ASK, Role.MID))
    if len(bids) == len(asks) == 1 and not mids:
        prices.append(_Column(_MID, list(map(_middle, bids[0].cells, asks[0].cells)), is_headed=True))
    return prices


def _middle(bid: Cell, ask: Cell) -> float | None:
    if not (_is_plain_number(bid) and _is_plain_number(ask) and 0 < read_number(bid) <= read_number(ask)):
        return None
    return round((read_number(bid) + read_number(ask)) / 2, 10)


def _evident(prices: Sequence[_Column]) -> _Column | None:
    if not prices:
        raise CellError("has no column of premiums. Head it Premium, and give them in index points.")
    [first, *others] = prices
    is_todays = role_of(first.words) <= Role.MID or _PREMIUM.fullmatch(first.words) or not first.is_headed
    return first if is_todays and not others else None


def _named(column: Cell, columns: Sequence[_Column], prices: Sequence[_Column]) -> _Column:
    title = f"{column:g}" if isinstance(column, float) else str(column)
    if title.isdecimal() and 1 <= int(title) <= len(columns):
        return columns[int(title) - 1]
    for among in (columns, prices):
        found = [each for each in among if words_of(each.title) == words_of(title)]
        if len(found) > 1:
            raise CellError(f"has {len(found)} columns headed {show(title)}. Set {COLUMN_SETTING} to a number.")
        if found:
            return found[0]
    raise CellError(f"has no column {show(title)}. Set {COLUMN_SETTING} to one of {_some([p.title for p in prices])}.")


def _question(names: list[str], prices: Sequence[_Column]) -> str:
    asked = []
    if names:
        asked.append(f"--set {EXPIRY_SETTING}=NAME for one of its {len(names)} expiries ({_some(names)})")
    if prices:
        asked.append(f"--set {COLUMN_SETTING}=NAME for the premium ({_some([each.title[:16] for each in prices])})")
    return f"needs a choice. Add {', and '.join(asked)}."


def _some(names: list[str], most: int = 5) -> str:
    return ", ".join(names if len(names) <= most else [*names[: most - 1], "...", names[-1]])


def _day(columns: Sequence[_Column]) -> tuple[date | None, list[str]]:
    for each in (each for each in columns if _DAY.fullmatch(each.words)):
        cells = list(dict.fromkeys(map(_without_time, each.cells)).keys() - {None, ""})
        try:
            days = {DAY.read(cell) for cell in cells}
        except CellError:  # such as 08/12/2025, which reads two ways
            days = set()
        if len(days) > 1 or (not days and sum(isinstance(c, str) and bool(readings(c)) for c in cells) > 1):
            raise CellError(f"has prices of several days under {show(each.title)}. Keep one day's rows.")
        if days:
            [day] = days
            return day, [f"{each.title} is {day}"]
    return None, []


def _without_time(cell: Cell) -> Cell:
    return re.sub(r"[ T](\d{6}|\d\d?:\d\d.*)$", "", cell.strip()) if isinstance(cell, str) else cell


def _quote(columns: Sequence[_Column]) -> tuple[float | None, list[str]]:
    futures = [each for each in columns if _FUTURES.search(each.words) and role_of(each.words) != Role.PRIOR]
    quotes = {quote: each.title for each in futures for cell in each.cells if (quote := quote_in(cell))}
    if len(quotes) != 1:
        return None, []
    [(quote, title)] = quotes.items()
    return quote, [f"{title} is {quote:.8g}"]
