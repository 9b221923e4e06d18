"""The add-in and the macro workbook: our VBA, in the empty projects that the installed xlwings ships.

The VBA names xlwings' DLL by version, so nothing made here is committed.
"""

import re
from dataclasses import dataclass
from importlib.resources import as_file, files
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZipFile

from pyopenvba import ExcelFile

from stirfut_xl.hosts.errors import HostError
from stirfut_xl.hosts.excel import vba

_DLL_VERSION = re.compile(r'"xlwings64-([^"]+)\.dll"')
_STOCK_MODULES = ("Module1", "xlwings", "Dictionary")


@dataclass(frozen=True)
class AddinContents:
    xlwings_version: str
    functions: set[str]
    is_current: bool


def addin() -> bytes:
    return _with_our_modules("quickstart_addin.xlam")


def add_macros(workbook: Any) -> None:
    """Make an XlsxWriter workbook carry its own wrappers. It holds no path, so it can go to another machine."""
    stock = _with_our_modules("quickstart_standalone.xlsm")
    workbook.add_vba_project(BytesIO(ZipFile(BytesIO(stock)).read("xl/vbaProject.bin")), is_stream=True)


def read_addin(path: Path) -> AddinContents:
    try:
        with ExcelFile(path) as book:
            source = "\n".join(map(book.get_module, book.module_names()))
        version = _DLL_VERSION.findall(source)[0]
    except Exception as error:  # the readers under pyopenvba each have errors of their own
        raise HostError(f"{path} cannot be read ({type(error).__name__}).") from None
    is_current = all(_crlf(module) in source for module in vba.modules().values())
    return AddinContents(version, set(re.findall(r"^Function (STIR_\w+)", source, re.MULTILINE)), is_current)


def _with_our_modules(stock_name: str) -> bytes:
    with as_file(files("xlwings") / stock_name) as stock, ExcelFile(stock) as book, TemporaryDirectory() as folder:
        book.set_module("ThisWorkbook", _crlf(vba.ON_OPEN))
        project = book.vba_project()
        for name in _STOCK_MODULES:
            project.delete_module(name)
        for name, source in vba.modules().items():
            project.add_module(name, _crlf(source))
        book.save(Path(folder, stock_name))
        return Path(folder, stock_name).read_bytes()


def _crlf(source: str) -> str:
    return source.replace("\n", "\r\n")
