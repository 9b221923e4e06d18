"""The terms that a schedule states itself: in a column, in a line above its header, or beside its index."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from stirfut_xl.cells.loan_index import TERM_WORDS, LoanIndex
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import is_number, read_number
from stirfut_xl.cells.values import Cell, is_missing
from stirfut_xl.core.errors import show
from stirfut_xl.core.hedging.terms import Terms
from stirfut_xl.tables.schedules.columns import Column, is_dash
from stirfut_xl.tables.terms import item_called, read_item, terms_of

_DAYS = r"(?P<value>\d+)[ -]?((business|banking|rfr) )*(days?|b?d)\W*"
_RATE = r"(?P<value>-?\d[\d.,]* ?(%|bps?)|zero)"
_WORDINGS = {
    "Lookback": [rf"{_DAYS}(look.?back|lag)\b", r"\b(look.?back|lag)( of)?\W*(?P<value>\d+)"],
    "Lockout": [rf"{_DAYS}lock.?out", r"lock.?out( of)?\W*(?P<value>\d+)"],
    "Floor": [rf"{_RATE} floor", rf"floor(ed)?( at| of)?[ :=(]*{_RATE}"],
}
_SHIFT = re.compile(r"(?P<no>\b(no|without) )?\b(obs\w*\W+(period )?)?shift(ed)?\b")
_HIGHEST_BARE_FLOOR = 0.04  # above it, 0.1 is more likely to be in percent
_FIX = "Leave it out, and give a floor, lookback or lockout in terms; a cap cannot be priced."


def without_terms(cell: Cell) -> Cell:
    """The name of an index, less the terms that are understood."""
    return _split(cell)[0] if isinstance(cell, str) and TERM_WORDS.search(cell) else cell


def stated_terms(columns: list[Column], naming_columns: list[Column], index: LoanIndex | None) -> Terms:
    found: dict[str, Any] = {}
    for item, value in (*_in_columns(columns), *_beside_index(naming_columns)):
        if found.setdefault(item, value) != value:
            raise CellError(f"gives more than one {item}. Give a schedule on one set of terms.")
    if index and index.is_in_advance and "Lookback" in found:
        found["Fixing days"] = found.pop("Lookback")  # as agreements on a term rate also call them
    return terms_of(found)


def _split(name: str) -> tuple[str, dict[str, Any]]:
    text, found = name.lower(), {}
    for item, wordings in _WORDINGS.items():
        for wording in wordings:
            if said := re.search(wording, text):
                found[item] = read_item(item, said["value"].replace("zero", "0"))
                text = text.replace(said[0], " ")
    if "Lookback" in found and (shift := _SHIFT.search(text)):
        found["Observation shift"], text = not shift["no"], text.replace(shift[0], " ")
    return (name, {}) if TERM_WORDS.search(text) else (text, found)


def _beside_index(columns: list[Column]) -> Iterator[tuple[str, Any]]:
    for column in columns:
        each = [_split(name)[1] for name in {cell for cell in column.cells if isinstance(cell, str) and cell.strip()}]
        if any(items != each[0] for items in each):
            raise CellError(f"{column} has other terms on some rows. Give a schedule on one set of terms.")
        yield from each[0].items() if each else ()


def _in_columns(columns: list[Column]) -> Iterator[tuple[str, Any]]:
    for column in columns:
        if all(is_missing(c) or is_dash(c) or str(c).lower() in ("no", "false") for c in column.cells):
            continue
        item, value = item_called(re.sub(r"\(.*?\)", "", column.header)), None
        if item and len(set(map(str, column.cells))) == 1 and not _could_be_percent(item, column):
            with suppress(CellError):
                value = read_item(item, column.cells[0])
        if item is None or value is None:
            raise CellError(f"{show(column.header)} would change the interest. {_FIX}")
        yield item, value


def _could_be_percent(item: str, column: Column) -> bool:
    cell = column.cells[0]
    if item != "Floor" or not is_number(cell) or re.search("%|bp", str(cell)):
        return False
    return abs(read_number(cell)) > (0 if re.search("%|bp", column.header) else _HIGHEST_BARE_FLOOR)
