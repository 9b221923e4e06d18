"""Trades and positions as brokers and blotters list them, brought to signed Lots, an Entry and an Exit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from stirfut_xl.cells.choices import squeezed
from stirfut_xl.cells.kinds import RangeKind
from stirfut_xl.cells.lists import read_each
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import is_number
from stirfut_xl.cells.quantities import LOTS
from stirfut_xl.cells.tickers import parse_product, parse_ticker
from stirfut_xl.cells.values import Cell, Grid, is_blank, is_missing, plain_text, refuse_error
from stirfut_xl.core.errors import show
from stirfut_xl.core.markets.contracts import Ticker
from stirfut_xl.tables import trade_words as words
from stirfut_xl.tables.boards.names import Month, is_day, is_outright, name_in
from stirfut_xl.tables.boards.prices import quote_in
from stirfut_xl.tables.delimited import unpacked
from stirfut_xl.tables.fields import CONTRACT, DATE, ENTRY, EXIT, POSITION
from stirfut_xl.tables.records import TOTAL, Field, Records, layout, named, read_records, words_of

# Enough to find the header row. Which column is which is then decided with the values.
_FOR_HEADER = {
    CONTRACT: replace(CONTRACT, spellings=[*CONTRACT.spellings, words.INSTRUMENT]),
    POSITION: replace(POSITION, spellings=[*POSITION.spellings, words.ANY_QUANTITY]),
    ENTRY: replace(ENTRY, required=False),
}


class _Column(NamedTuple):
    position: int
    header: Cell
    title: str
    cells: dict[int, Cell]  # by row, counted from 1, for the rows that name a contract

    def __str__(self) -> str:
        return show(self.header) if self.title else f"column {self.position + 1}"

    @property
    def filled(self) -> dict[int, Cell]:
        return {row: cell for row, cell in self.cells.items() if not is_missing(cell)}

    @property
    def quotes(self) -> list[float | None]:
        return list(map(quote_in, self.cells.values()))

    def says(self, pattern: str) -> bool:
        return bool(re.search(rf"\b({pattern})\b", self.title))


@dataclass(eq=False, repr=False)
class TradesOf(RangeKind[Records]):
    fields: Sequence[Field]

    def read(self, grid: Grid) -> Records:
        return read_trades(grid, self.fields)


def read_trades(grid: Grid, fields: Sequence[Field], most: int = 10_000) -> Records:
    """As `read_records`, for fields that include Ticker and Lots."""
    refuse_error(grid[0][0])
    view, first, found = layout(unpacked(grid), [_FOR_HEADER.get(each, each) for each in fields])
    header = view[first - 1] if first else [*found, *[None] * (len(view[0]) - len(found))]
    tickers = _tickers(view, first, found[CONTRACT.name])
    if not tickers:
        return read_records(grid, fields, most)  # refuses, naming the cell
    others = [each for each in fields if each not in (CONTRACT, POSITION, ENTRY, EXIT)]
    places = {CONTRACT.name: found[CONTRACT.name], **named(header, others)}
    columns = [
        _Column(
            place, title, words_of(title) if isinstance(title, str) else "", {n: view[n - 1][place] for n in tickers}
        )
        for place, title in enumerate(header[:200])
        if place not in places.values()
    ]
    sides = _sides(columns)
    places[POSITION.name], lots = _lots([each for each in columns if each not in sides], ENTRY in fields)
    read: dict[str, dict[int, Cell]] = {CONTRACT.name: tickers, POSITION.name: _signed(lots, sides)}
    columns = [each for each in columns if each.position != places[POSITION.name] and each not in sides]
    if ENTRY in fields:
        entry = _entry(columns)
        places[ENTRY.name], read[EXIT.name] = entry.position, _exits(columns, entry)
    elif DATE not in fields:
        _refuse_closed(columns)
    rows: list[list[Cell]] = [[None] * len(fields)] * first
    for number, row in enumerate(view[first:], first + 1):
        raw = {name: row[place] for name, place in places.items()}
        if number not in tickers and any(isinstance(cell, str) and TOTAL.fullmatch(cell.strip()) for cell in row):
            raw = {}
        rows.append([read.get(each.name, {}).get(number, raw.get(each.name)) for each in fields])
    if first:
        rows[first - 1] = [each.name for each in fields]
    return read_records(rows, fields, most)


def _tickers(view: Grid, first: int, headed: int) -> dict[int, Cell]:
    """By row. A statement may give only the root under Symbol, and the contract or its month beside that."""
    tickers: dict[int, Cell] = {}
    for number, row in enumerate(view[first:], first + 1):
        cell = row[headed]
        if isinstance(cell, str) and parse_ticker(cell):
            tickers[number] = cell
        elif isinstance(own := name_in(cell), Ticker):
            tickers[number] = str(own)
        elif isinstance(cell, str) and (own or parse_product(cell)) and is_outright(row):
            texts = [each for each in row if isinstance(each, str)]
            names = list(map(name_in, texts))
            products = {parse_product(text) for text in texts if len(text) > 1} - {None}
            whole = {name for name in names if isinstance(name, Ticker)} or {
                Ticker(product, *name) for name in names if isinstance(name, Month) for product in products if product
            }
            if len(whole) == 1:
                tickers[number] = str(whole.pop())
    for number in tickers:
        if kind := next((cell for cell in view[number - 1] if str(cell).lower() in words.OPTIONS), None):
            raise CellError(f"row {number} is marked {show(kind)}, and options are not priced here. Leave it out.")
    return tickers


def _word(cell: Cell) -> str:
    text = plain_text(cell).strip() if isinstance(cell, str) else show(cell)
    return text if text in ("+", "-") or is_number(text) else squeezed(text).rstrip(".")


def _sides(columns: Sequence[_Column]) -> list[_Column]:
    """The columns that say bought or sold, under whatever header."""
    sides = []
    for column in columns:
        values = {_word(cell) for cell in column.filled.values()}
        is_headed = bool(re.fullmatch(words.SIDE, column.title))
        if values and (is_headed or values & words.SIDES.keys() or values in words.LETTER_PAIRS):
            sides.append(column)
    if not sides:
        for column in columns:
            values = {_word(cell) for cell in column.filled.values()}
            is_vague = re.fullmatch(words.MAYBE_SIDE, column.title) and not values <= words.NOT_SIDES
            has_signs = any(
                str(cell).startswith(("-", "(", "−")) for each in _quantities(columns) for cell in each.cells.values()
            )
            if (is_vague or values in ({"s"}, {"v"})) and not has_signs:
                raise CellError(f"{column} could be the side. Head it Side and write Buy or Sell, or leave it out.")
    return sides


def _signed(lots: dict[int, float | None], sides: Sequence[_Column]) -> dict[int, float | None]:
    signed = dict(lots)
    for row, count in lots.items():
        signs = set()
        for column in sides:
            if not is_blank(cell := column.cells[row]):
                if not (sign := words.SIDES.get(_word(cell)) or words.SIDE_MARKS.get(_word(cell))):
                    raise CellError(f"{show(cell)} under {column} in row {row} is not a side. Write Buy or Sell.")
                signs.add(sign)
        if len(signs) > 1:
            raise CellError(f"row {row} is bought in one column and sold in another. Keep one, headed Side.")
        if count and sides:
            if not signs and count > 0:
                raise CellError(f"row {row} has no side under {sides[0]}. Write Buy or Sell.")
            if signs == {1} and count < 0:
                raise CellError(f"row {row} is a buy of {show(count)} lots. Give the sign one way only.")
            signed[row] = abs(count) * (signs.pop() if signs else -1)
    return signed


def _quantities(columns: Sequence[_Column]) -> list[_Column]:
    return [each for each in columns if each.says(words.QUANTITY) and not each.says(words.NOT_A_QUANTITY)]


def _counts(column: _Column, dashes: bool = False) -> dict[int, float | None]:
    cells = column.filled if dashes else column.cells
    return {row: read_each(LOTS, [cells.get(row)], row, "Lots, ")[0] for row in column.cells}


def _lots(columns: Sequence[_Column], is_priced: bool) -> tuple[int, dict[int, float | None]]:
    """Their column, and each row's."""
    longs, shorts = ([each for each in columns if re.fullmatch(way, each.title)] for way in (words.LONG, words.SHORT))
    plain = [each for each in _quantities(columns) if each not in (*longs, *shorts)]
    plain = [each for each in plain if not each.filled or any(map(is_number, each.filled.values()))] or plain
    if exact := [each for each in plain if each.title in ("lot", "lots")]:
        plain = exact
    elif filled := [each for each in plain if each.says(words.FILLED)]:
        plain = filled
    readings = [(each, _counts(each)) for each in plain]
    if longs or shorts:
        for way in (longs, shorts):
            if len(way) > 1:
                raise _doubt(way[0], way[1], "Lots")
        bought, sold = (_counts(way[0], dashes=True) if way else {} for way in (longs, shorts))
        net: dict[int, float | None] = {}
        for row in columns[0].cells:
            if is_priced and bought.get(row) and sold.get(row):
                raise CellError(f"row {row} has lots both bought and sold. Give each a row with its own price.")
            net[row] = (bought.get(row) or 0) - abs(sold.get(row) or 0)
        readings.insert(0, ((longs or shorts)[0], net))
    if not readings:
        raise CellError("has no Lots column. Head the number of contracts Lots.")
    column, lots = readings[0]
    for other, counts in readings[1:]:
        # Of two that differ only in sign, the signed one says more.
        if any(abs(lots[row] or 0) != abs(counts[row] or 0) for row in lots):
            raise _doubt(column, other, "Lots")
        if any((count or 0) < 0 for count in counts.values()):
            if lots != counts and any((count or 0) < 0 for count in lots.values()):
                raise _doubt(column, other, "Lots")
            lots = counts
    return column.position, lots


def _doubt(one: _Column, other: _Column, name: str) -> CellError:
    return CellError(f"{one} or {other} could be the {name}. Head the right one {name}, and leave the other out.")


def _holds_prices(column: _Column) -> bool:
    quotes = [quote for quote in column.quotes if quote]
    if not quotes or column.says(words.NOT_A_PRICE):
        return False
    return column.says(words.PRICE) or (min(quotes) > 80 and any(quote % 1 for quote in quotes))


def _entry(columns: Sequence[_Column]) -> _Column:
    unmarked = [each for each in columns if not each.says(f"{words.MARK}|{words.EXIT}|{words.CLOSE}")]
    exact = [each for each in unmarked if re.fullmatch(ENTRY.spellings[0], each.title)]
    costs = [each for each in unmarked if each.says(f"{words.OPENED}|{words.COST}")]
    plain = [each for each in unmarked if re.fullmatch(words.PLAIN_PRICE, each.title)]
    found = exact or list(filter(_holds_prices, costs)) or plain or [each for each in costs if each.says(words.PRICE)]
    if not found:
        raise CellError("has no Entry column. Head the price that was dealt Entry.")
    entry = found[0]
    rivals = [each for each in found if each.quotes != entry.quotes]
    if entry in plain:
        rivals += [each for each in unmarked if _holds_prices(each) and each.quotes != entry.quotes]
        has_mark = any(each.says(f"{words.MARK}|{words.CLOSE}") and _holds_prices(each) for each in columns)
        valued = [each for each in columns if each.says(words.VALUED) and each.filled]
        if valued and not has_mark and not rivals:
            raise CellError(f"{entry} could be today's, beside {valued[0]}. Head the price that was dealt Entry.")
    if rivals:
        raise _doubt(entry, rivals[0], "Entry")
    return entry


def _closed_rows(columns: Sequence[_Column]) -> dict[int, bool]:
    """Whether each row is closed, where a status or a closing date says."""
    closed = {}
    for column in columns:
        is_headed = column.says(words.STATUS)
        for row, cell in column.filled.items():
            word = _word(cell)
            if word in words.NOT_DEALT:
                raise CellError(f"row {row} is marked {show(cell)}. List only the lots that were dealt.")
            has_ended = column.says(f"{words.EXIT}|{words.CLOSE}") and (word in words.YES or _is_a_date(column, cell))
            if has_ended or word in words.CLOSED or (is_headed and word in ("c", "close")):
                closed[row] = True
            elif word in words.OPEN and is_headed:
                closed.setdefault(row, False)
            elif is_headed and word not in words.DEALT:
                raise CellError(f"{show(cell)} under {column} in row {row} is not understood. Write Open or Closed.")
    return closed


def _is_a_date(column: _Column, cell: Cell) -> bool:
    return is_day(cell) and (not is_number(cell) or column.says("date|time|on"))


def _exits(columns: Sequence[_Column], entry: _Column) -> dict[int, Cell]:
    closed = _closed_rows(columns)
    rest = [each for each in columns if each is not entry]
    found = [each for each in rest if each.says(words.EXIT) and _holds_prices(each)]
    found = [each for each in rest if re.fullmatch(EXIT.spellings[0], each.title)] or found
    exits = found[0].filled if found else {}
    if rivals := [each for each in found if each.quotes != found[0].quotes]:
        raise _doubt(found[0], rivals[0], "Exit")
    for column in [] if found else filter(_holds_prices, rest):
        is_mark = column.says(words.MARK) or (entry.says(words.COST) and re.fullmatch(words.PLAIN_PRICE, column.title))
        if column.says(words.CLOSE) and not is_mark:
            # A statement's closing price is the day's, and a journal's is the trade's.
            is_statement = any(each.says(words.VALUED) for each in columns)
            if any(closed.values()):
                exits = {row: cell for row, cell in column.filled.items() if closed.get(row)}
            elif None in column.quotes or (entry.says(words.OPENED) and not is_statement and not closed):
                exits = column.filled
            elif not (is_statement or closed):
                raise CellError(f"{column} could be the Exit or the day's close. Head it Exit, or Mark.")
        elif not (is_mark or column.quotes == entry.quotes):
            raise CellError(f"{column} could be the Exit. Head it Exit or Mark, or leave it out.")
    exits = {row: cell for row, cell in exits.items() if cell not in (0, "0")}
    for row, is_closed in closed.items():
        if is_closed and row not in exits:
            raise CellError(f"row {row} is closed, and has no exit price. Give one under Exit, or leave the row out.")
        if not is_closed and row in exits:
            raise CellError(f"row {row} is open, and has an exit price. Clear one or the other.")
    return exits


def _refuse_closed(columns: Sequence[_Column]) -> None:
    """Where only the lots are read, those of a closed trade would count as held."""
    closed = [row for row, is_closed in _closed_rows(columns).items() if is_closed]
    closed += [row for each in columns if each.says(words.EXIT) and _holds_prices(each) for row in each.filled]
    if closed:
        raise CellError(f"row {min(closed)} is a closed trade. List only what is held.")
