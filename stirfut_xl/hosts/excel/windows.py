"""All that only Windows can run."""

import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from stirfut_xl.cells.values import error_text
from stirfut_xl.hosts.errors import HostError


def has_excel() -> bool:
    if sys.platform == "win32":
        import winreg

        with suppress(OSError), winreg.OpenKey(winreg.HKEY_CLASSES_ROOT, r"Excel.Application\CLSID"):
            return True
    return False


def start(workbook: Path) -> None:
    if sys.platform == "win32":
        os.startfile(workbook.absolute())


def new_excel() -> Any:
    """A hidden Excel of our own. Not xlwings' App, whose quit also kills each Excel that has no workbook window."""
    return import_module("win32com.client").DispatchEx("Excel.Application")


def calculate(addin: Path, formulas: Sequence[str]) -> list[Any]:
    """In an Excel of our own, so that the user's open workbooks are not touched."""
    try:
        excel = new_excel()
        try:
            excel.DisplayAlerts = False
            excel.Workbooks.Open(str(addin))  # an Excel started by a program skips XLSTART
            cells = excel.Workbooks.Add().Worksheets(1).Range(f"A1:A{len(formulas)}")
            cells.Formula = [[formula] for formula in formulas]
            excel.Calculate()
            return [error_text(value) or value for [value] in cells.Value2]
        finally:
            excel.Quit()
    except Exception as error:  # COM's errors have no common class off Windows
        raise HostError(f"Excel could not be driven: {error}") from None
