"""Short-term interest-rate futures as spreadsheet functions.

`stirfut_xl.udfs` has them as a cell calls them, and `stirfut_xl.frames` for pandas.
"""

from os import PathLike
from typing import Any

from stirfut_xl.core.errors import InputError

__all__ = ["InputError", "read_table"]
__version__ = "0.1.0"


def read_table(path: str | PathLike[str], sheet: str | int | None = None) -> list[list[Any]]:
    """A CSV, text, xlsx, xls or ods file as the rows that the worksheet functions take.

    `sheet` is a name, or a number from 1; without it, the one visible sheet that holds a table is taken.
    A file that cannot be used raises a ValueError of one line.
    """
    from stirfut_xl.tables.files import read_rows  # on first use: no worksheet function reads a file

    return read_rows(path, sheet)
