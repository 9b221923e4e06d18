"""The stirfut export command."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from stirfut_xl.cells.files import FileError, read_bytes
from stirfut_xl.hosts.embedded.freeze import freeze
from stirfut_xl.terminal import say


def export(
    book: Annotated[Path, typer.Argument(help="An .xlsx or .xlsm workbook. It is not changed.")],
    copy: Annotated[Path, typer.Argument(help="The .xlsx to write, or an .xlsm to keep the macros.")],
    force: Annotated[bool, typer.Option("--force", help="Replace the copy if it exists.")] = False,
) -> None:
    """Write a copy that opens without the add-in: each STIR_ formula becomes its value."""
    content = read_bytes(book)
    if copy.exists() and copy.samefile(book):
        raise FileError(f"{copy} is the workbook itself, which would lose its formulas. Give the copy another name.")
    if copy.suffix.lower() not in (".xlsx", ".xlsm"):
        raise FileError(f"{copy} must end in .xlsx or .xlsm.")
    if copy.exists() and not force:
        raise FileError(f"{copy} exists. Give another path, or add --force to replace it.")
    frozen = freeze(content, str(book), date.today(), macros=copy.suffix.lower() == ".xlsm")
    copy.parent.mkdir(parents=True, exist_ok=True)
    copy.write_bytes(frozen.content)
    say(f"Wrote {copy}. STIR_ formulas replaced by their values: {frozen.fixed:,}.")
    for warning in frozen.warnings:
        say(" ".join(warning.split()), "red", error=True)
