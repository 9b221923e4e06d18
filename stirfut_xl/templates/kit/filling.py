"""Putting a user's own values and files into a template's inputs."""

from collections.abc import Container, Mapping
from contextlib import suppress
from typing import Any

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.kinds import CellKind
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.tickers import PRODUCT
from stirfut_xl.cells.values import Grid, is_blank, transposed
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets.contracts import Ticker
from stirfut_xl.tables import fields
from stirfut_xl.tables.boards.prices import FALLBACK
from stirfut_xl.tables.boards.reader import BOARD, DATED, LEFT_OUT, UNKNOWN, Quoted, read_quotes
from stirfut_xl.tables.chain_files import COLUMN_SETTING, EXPIRY_SETTING, read_chain_file
from stirfut_xl.tables.records import read_records
from stirfut_xl.tables.schedules.reader import BANK_SCHEDULE
from stirfut_xl.tables.trades import read_trades
from stirfut_xl.templates.kit.model import Book
from stirfut_xl.udfs.arguments import HEADER_OR_NUMBER


class FillError(ValueError):
    """The text is one line that gives the fix."""


def fill(book: Book, values: Mapping[str, Any], tables: Mapping[str, Grid]) -> None:
    single = [name for name, (_, area) in book.names.items() if area.height == area.width == 1]
    inputs = [name for name in single if _role(book, name) == "input"]
    choices = (EXPIRY_SETTING, COLUMN_SETTING) if "chain" in tables else ()  # about the file, so no cell holds them
    for name, value in values.items():
        if name in choices:
            continue
        if name not in inputs:
            raise FillError(f"{name} is not an input of this template. It has: {', '.join(inputs)}.")
        book.enter(name, value)
    for name, grid in tables.items():
        if name not in book.tables:
            raise FillError(f"{name} is not a table of this template. It takes: {', '.join(book.tables) or 'none'}.")
        try:
            if name == "chain":
                _fill_chain(book, grid, values)
            else:
                _fill_table(book, name, grid, values)
        except CellError as error:
            raise FillError(f"{name}: {error}") from None


def _fill_table(book: Book, name: str, grid: Grid, values: Container[str] = ()) -> None:
    target = book.tables[name]
    if isinstance(target, str):
        _, area = book.names[target]
        book.enter(target, _fitted(grid, area.height, area.width))
        return
    room = min(book.names[column][1].height for column in target.values())
    if fields.NOTIONAL in target:
        columns = _schedule(book, grid, room, values)
    elif name == "strip":
        columns = _strip(book, grid, room)
    else:
        read = read_trades if fields.POSITION in target else read_records
        columns = read(grid, list(target), room).columns
    for field, column in target.items():
        book.enter(column, [str(v) if isinstance(v, Ticker) else v for v in columns[field.name]])


def _fill_chain(book: Book, grid: Grid, values: Mapping[str, Any]) -> None:
    """The sample's date and quote go too: the file's take their place, or none."""
    chain = read_chain_file(grid, values.get(EXPIRY_SETTING), values.get(COLUMN_SETTING))
    room = book.names["chain_tickers"][1].height
    if len(chain.tickers) > room:
        raise CellError(f"has {len(chain.tickers):,} options of one expiry, and the limit is {room:,}.")
    book.enter("chain_tickers", chain.tickers)
    book.enter("chain_premiums", chain.premiums)
    for name, value in {"as_of": chain.as_of, "futures_quote": chain.quote, "chain_source": chain.source}.items():
        if name not in values:
            book.enter(name, value)


def _strip(book: Book, grid: Grid, room: int) -> dict[str, list[Any]]:
    """The strip's two columns, if they say all that the file does. Otherwise it goes whole on the Board sheet."""
    columns: dict[str, list[Any]] = {fields.CONTRACT.name: [], fields.SETTLEMENT.name: []}
    plain, refusal = None, None
    try:
        plain = read_records(grid, [fields.CONTRACT, fields.SETTLEMENT], room).columns
    except CellError as error:
        refusal = error
    kinds = {"strip_root": PRODUCT, "strip_column": HEADER_OR_NUMBER, "as_of": DAY}
    root, column, as_of = (_entered(book, name, kind) for name, kind in kinds.items())
    if len(grid[0]) == len(columns) and column is None:
        if plain and root is None:
            return plain
        if refusal and [str(cell).lower() for cell in grid[0]] == ["ticker", "quote"] and root is None:
            with suppress(InputError):  # a mistyped ticker in our own layout is refused, not left out
                if any(UNKNOWN in line.note for line in read_quotes(BOARD.read(grid), root, column, as_of)):
                    raise refusal
    try:
        lines = read_quotes(BOARD.read(grid), root, column, as_of)
    except InputError as error:
        setting = error.argument if error.argument == "as_of" else f"strip_{error.argument}"
        raise CellError(f"{setting} {error.problem} Use --set {setting}=VALUE.") from None
    if len(lines) > room:
        raise CellError(f"has {len(lines):,} contracts, and the limit is {room:,}.")
    if plain and plain[fields.SETTLEMENT.name] == [line.quote for line in lines] and not any(map(_is_odd, lines)):
        return plain
    _fill_table(book, "board", grid)
    return columns


def _is_odd(line: Quoted) -> bool:
    return any(words in line.note for words in (FALLBACK, LEFT_OUT, DATED))


def _entered(book: Book, name: str, kind: CellKind[Any]) -> Any:
    sheet, area = book.names[name]
    value = sheet.cells[area.top, area.left].value
    try:
        return None if is_blank(value) else kind.read(value)
    except CellError as error:
        raise FillError(f"{name}: {error}") from None


def _schedule(book: Book, grid: Grid, room: int, already_set: Container[str]) -> dict[str, list[Any]]:
    """With payment dates alone, the first Start stays blank for the workbook to supply. Terms go to their inputs."""
    read = BANK_SCHEDULE.read(grid)
    for item, value in read.terms.given.items():
        if (name := "index_floor" if item == "floor" else item) not in already_set:
            book.enter(name, "Yes" if value is True else value)
    if len(read.ends) > room:
        raise CellError(f"has {len(read.ends):,} rows, and the limit is {room:,}.")
    indices = [name or None for name in read.index_names()]
    columns: list[list[Any]] = [read.starts, read.ends, read.notionals, indices, read.reset_dates]
    return {field.name: values for field, values in zip(fields.SCHEDULE, columns, strict=True)}


def _fitted(grid: Grid, height: int, width: int) -> list[list[Any]]:
    """The rows as they are, or turned if their dates run across."""
    for rows in (grid, transposed(grid)):
        if len(rows) <= height and len(rows[0]) <= width:
            return [list(row) for row in rows]
    size = f"{len(grid):,} rows by {len(grid[0]):,} columns"
    raise CellError(f"has {size}, and the sheet has room for {height:,} by {width}. Keep only the part you need.")


def _role(book: Book, name: str) -> str:
    sheet, area = book.names[name]
    return sheet.cells[area.top, area.left].style.role
