"""A board as one quote a contract, each with a note of where it came from."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date

from stirfut_xl.cells.dates import DAY, readings
from stirfut_xl.cells.kinds import RangeKind
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.values import Cell, Grid, Row, is_blank, refuse_error
from stirfut_xl.core.errors import InputError, show
from stirfut_xl.core.markets.contracts import Contract, Ticker, listed_together
from stirfut_xl.core.markets.products import Product
from stirfut_xl.tables.boards.layout import Layout, find_layout
from stirfut_xl.tables.boards.names import Month, is_day, months_of_dates, name_in, outrights
from stirfut_xl.tables.boards.prices import PriceColumn, Role, chosen_column, day_in, price_columns, price_of, quote_in
from stirfut_xl.tables.boards.products import rows_by_product
from stirfut_xl.tables.records import words_of

LEFT_OUT = "Left out"  # in a note, before the rows that have a contract or a quote and are not used
DATED = "priced on"  # in a note, before a day that is not the valuation date
UNKNOWN = "not a known contract"
_MOST_ROWS = 20_000
_LONGEST_NOTE = 250
_TRADE_DATE = re.compile(
    r"((trade|trading|business|report|price|quote|settle(ment)?|last) )?(date|day|time(stamp)?)( gmt| utc)?"
    r"|as of( date)?|updated|ts event|datum|handelstag|biz dt|日付"
)
_DATED_TITLE = re.compile(r"\b((trade|trading|business) da(te|y)|as of|handelstag)\b(.*)", re.IGNORECASE)


@dataclass
class Quoted:
    row: int
    contract: Contract
    quote: float
    notes: list[str] = field(default_factory=list)

    @property
    def note(self) -> str:
        words = "; ".join(self.notes)
        return words if len(words) <= _LONGEST_NOTE else words[: _LONGEST_NOTE - 3] + "..."


class Board(RangeKind[Layout]):
    def read(self, grid: Grid) -> Layout:
        refuse_error(grid[0][0])
        if len(grid) > _MOST_ROWS:
            raise CellError(f"has {len(grid):,} rows, and the limit is {_MOST_ROWS:,}. Keep one day's prices.")
        return find_layout(grid)


BOARD = Board()


def read_quotes(board: Layout, root: Product | None, column: str | int | None, as_of: date | None) -> list[Quoted]:
    """In the board's order. A row that is not used is named in the note of the nearest one above it that is."""
    today = as_of or date.today()
    unused: dict[int, str] = {}
    tickers, how = _tickers(board, root, today)
    _keep_one_product(tickers, root, unused)
    days = _trade_days(board, list(tickers), today)
    _keep_one_day(tickers, days, as_of, unused)
    headers = ["" if position == board.key else header for position, header in enumerate(board.headers)]
    rows = [board.grid[number] for number in tickers]
    columns = price_columns(headers, rows, as_of) if column is None else [chosen_column(board.headers, column)]
    if as_of in days.values():
        _demote_stale_settlements(columns, headers, rows, today)
    unknown = [str(each) for each in columns if each.role == Role.UNKNOWN]
    quoted: dict[Contract, Quoted] = {}
    for number, contract in zip(tickers, listed_together(list(tickers.values()), today), strict=True):
        price = price_of(board.grid[number], columns, contract.ticker)
        if price is None:
            unused[number] = "no price"
        elif contract not in quoted:
            dated = f"{DATED} {days[number]}" if as_of and days.get(number, as_of) != as_of else ""
            expired = f"expired on {contract.last_trade}" if contract.last_trade < today else ""
            notes = filter(None, (price.source, price.remark, how.get(number), dated, expired))
            quoted[contract] = Quoted(number, contract, price.quote, list(notes))
        elif quoted[contract].quote == price.quote:
            unused[number] = "a repeat"
        else:
            both = f"{show(quoted[contract].quote)} in row {quoted[contract].row + 1} and {show(price.quote)}"
            raise CellError(f"has {contract} at {both} in row {number + 1}. Keep one product and one day.")
    if not quoted:
        raise InputError(
            "column", "is needed: no settlement, last trade or mid was found. Give the prices' header or number."
        )
    lines = list(quoted.values())
    if unknown and not any(line.notes[0].startswith(unknown[0]) for line in lines):
        lines[0].notes.append(f"not understood: {', '.join(unknown)}")
    _note_unused(board, lines, unused)
    return lines


def _demote_stale_settlements(columns: list[PriceColumn], headers: list[str], rows: list[Row], today: date) -> None:
    """On a board of today's trades, a settlement with an earlier date beside it is the prior one."""
    for column in columns:
        beside = column.position + 1
        if column.role == Role.SETTLE and beside < len(headers) and words_of(headers[beside]).endswith("date"):
            cells = [row[beside] for row in rows if not is_blank(row[beside])]
            days = [_nearest_reading(cell, today) if is_day(cell) else day_in(str(cell), today) for cell in cells]
            if any(days) and max(filter(None, days)) < today:
                column.role = Role.PRIOR


def _tickers(board: Layout, root: Product | None, today: date) -> tuple[dict[int, Ticker], dict[int, str]]:
    """Each outright's ticker by its row, and what was assumed to get it."""
    rows = outrights({number: board.grid[number] for number in board.rows}, board.key)
    names = {number: name_in(board.grid[number][board.key]) for number in rows}
    tickers = {number: name for number, name in names.items() if isinstance(name, Ticker)}
    cells = {number: str(board.grid[number][board.key]).upper() for number in rows}
    if sibling := next((ticker for number, ticker in tickers.items() if cells[number].startswith("JU")), None):
        # Among Barchart's JUK27 and JUM27, JUN27 is July.
        junes = {n: name for n, name in names.items() if isinstance(name, Month) and cells[n].startswith("JUN")}
        tickers |= {number: Ticker(sibling.product, 7, name.year) for number, name in junes.items()}
    bare = [number for number in rows if number not in tickers]
    how = {}
    for product, numbers in rows_by_product(board, bare, root, {ticker.product for ticker in tickers.values()}).items():
        months, remark = [names[number] for number in numbers], ""
        if board.by_dates:
            days = [board.grid[number][board.key] for number in numbers]
            months[:], remark = months_of_dates(days, board.headers[board.key], product, today)
        for number, month in zip(numbers, months, strict=True):
            if isinstance(month, Month):
                tickers[number], how[number] = Ticker(product, *month), remark
    if not tickers:
        raise CellError("has spreads, packs or options, and no single contract. Paste the futures' own prices.")
    return dict(sorted(tickers.items())), how


def _keep_one_product(tickers: dict[int, Ticker], root: Product | None, unused: dict[int, str]) -> None:
    """Products on one rate make one strip, unless `root` picks among them."""
    products = dict.fromkeys(ticker.product for ticker in tickers.values())
    if root in products:
        for number in [number for number, ticker in tickers.items() if ticker.product is not root]:
            unused[number] = tickers.pop(number).product.root
    elif len({product.index for product in products}) > 1:
        listed = ", ".join(product.root for product in products)
        raise InputError("root", f"must pick one of the board's products, which are on different rates: {listed}.")


def _trade_days(board: Layout, rows: list[int], today: date) -> dict[int, date]:
    for position, header in enumerate(board.headers):
        words = words_of(header)
        if position != board.key and _TRADE_DATE.fullmatch(words):
            cells = {number: cell for number in rows if is_day(cell := board.grid[number][position])}
            days = {number: _nearest_reading(cell, today) for number, cell in cells.items()}
            # Under these headers a vendor may give the contract's own last day.
            if days and not (words.startswith(("settle", "last")) and max(days.values()) > today):
                return days
    for row in board.grid[: max(board.top - 1, 0)]:
        title = " ".join(show(cell).strip('"') for cell in row if not is_blank(cell))
        if (said := _DATED_TITLE.search(title)) and (day := day_in(said[4], today)):
            return dict.fromkeys(rows, day)
    return {}


def _nearest_reading(cell: Cell, today: date) -> date:
    found = readings(cell).values() if isinstance(cell, str) else ()
    return min(found, key=lambda day: abs(day - today)) if found else DAY.read(cell)


def _keep_one_day(
    tickers: dict[int, Ticker], days: dict[int, date], as_of: date | None, unused: dict[int, str]
) -> None:
    """Where a contract has rows for several days, only the valuation date's are kept."""
    if len({(tickers[number], day) for number, day in days.items()}) == len({tickers[number] for number in days}):
        return
    if as_of not in days.values():
        span = f"{min(days.values())} to {max(days.values())}"
        raise InputError("as_of", f"must be one of the board's trade dates, which run from {span}.")
    for number in [number for number in tickers if days.get(number) != as_of]:
        del tickers[number]
        unused[number] = "another day"


def _note_unused(board: Layout, lines: list[Quoted], unused: dict[int, str]) -> None:
    by_row = {line.row: line for line in lines}
    groups: dict[tuple[int, str, str], list[Cell]] = defaultdict(list)
    host = lines[0].row
    for number, row in enumerate(board.grid[board.top :], board.top):
        filled = [cell for cell in (row[board.key], *row) if not is_blank(cell)]
        if number in by_row:
            host = number
        elif number in unused:
            groups[host, LEFT_OUT, unused[number]].append(filled[0])
        elif filled and not str(filled[0]).lower().startswith("total") and any(map(quote_in, row)):
            groups[host, LEFT_OUT, UNKNOWN].append(filled[0])
        elif filled:
            groups[host, "Passed over", ""].append(filled[0])
    for (number, what, why), names in sorted(groups.items()):
        more = f" and {len(names) - 2:,} more" if len(names) > 2 else ""
        by_row[number].notes.append(f"{what}: {', '.join(map(show, names[:2]))}{more}" + (why and f" ({why})"))
