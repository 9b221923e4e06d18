"""Printing for the command line. Text from a cell or a file is never taken as markup or as a control code."""

import json
import re
from datetime import date
from typing import Any, NoReturn

import typer
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

_CONTROL_CODES = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def plain(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.12g}"
    if isinstance(value, date):
        return value.isoformat()[:10]
    return "" if value is None else _CONTROL_CODES.sub("?", str(value))


def say(text: str = "", style: str = "", error: bool = False) -> None:
    console = Console(stderr=error, soft_wrap=True)
    console.print(Text(_printable(plain(text), console), style))


def fail(text: str) -> NoReturn:
    say(text, "red", error=True)
    raise typer.Exit(1)


def show_rows(rows: list[list[Any]]) -> None:
    """A table at its full width: a narrow terminal must not cut digits off."""
    console = Console(width=100_000)
    table = Table(box=box.SIMPLE, show_header=False, show_edge=False, pad_edge=False)
    for row in rows:
        table.add_row(*(Text(_printable(plain(cell), console)) for cell in row))
    with console.capture() as captured:
        console.print(table)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


def show_json(value: Any) -> None:
    print(json.dumps(value, default=plain))


def _printable(text: str, console: Console) -> str:
    return text.encode(console.encoding, "replace").decode(console.encoding)
