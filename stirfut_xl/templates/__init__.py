"""The template workbooks, a module or a folder each."""

from collections.abc import Mapping
from importlib import import_module
from importlib.resources import files
from typing import Any

from stirfut_xl.cells.values import Grid
from stirfut_xl.hosts.excel.projects import add_macros
from stirfut_xl.templates.kit.checks import add_checks
from stirfut_xl.templates.kit.filling import fill
from stirfut_xl.templates.kit.model import Book
from stirfut_xl.templates.kit.writer import calculated, write

TEMPLATES = (
    "repo_arbitrage",
    "spread_trades",
    "futures_pricing",
    "convexity",
    "hjm",
    "desk",
    "loan_hedge",
    "options",
)


def describe(template: str) -> Book:
    book: Book = import_module(f"{__name__}.{template}").build()
    add_checks(book)
    return book


class FilledTemplate:
    """A template with a user's values and tables in it, calculated once."""

    def __init__(self, template: str, values: Mapping[str, Any] = {}, tables: Mapping[str, Grid] = {}) -> None:
        self._book = describe(template)
        fill(self._book, values, tables)
        self._stored = calculated(self._book)

    def __getitem__(self, name: str) -> Any:
        """The value of a named cell."""
        sheet, area = self._book.names[name]
        return self._stored.get((sheet.name, area.top, area.left), sheet.cells[area.top, area.left].value)

    def content(self, macros: bool = False) -> bytes:
        """The workbook with its values stored: an .xlsx, or with `macros` an .xlsm."""
        return write(self._book, self._stored, add_macros if macros else None)


def generate(
    template: str, macros: bool = False, values: Mapping[str, Any] = {}, tables: Mapping[str, Grid] = {}
) -> bytes:
    return FilledTemplate(template, values, tables).content(macros)


def sample(template: str, macros: bool = False) -> bytes:
    """A template as it comes. An installed package carries each .xlsx ready made, so that the demo is quick."""
    ready = files(__name__) / "ready" / f"{template}.xlsx"
    return ready.read_bytes() if ready.is_file() and not macros else generate(template, macros)
