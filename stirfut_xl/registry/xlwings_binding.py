"""A declared function as xlwings wants it: plain arguments, no type hints, and its decorators."""

import atexit
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import chain
from typing import Any

import xlwings as xw
from xlwings.conversion import Accessor, CleanDataFromReadStage, Ensure2DStage, Pipeline

from stirfut_xl.cells.dates import serials_from_1904, with_serials
from stirfut_xl.cells.messages import message
from stirfut_xl.cells.values import as_grid, used_height
from stirfut_xl.registry.boundary import call
from stirfut_xl.registry.declaration import Function

MODULE = "stirfut_xl.udfs"
CATEGORY = "STIR futures"

_WINDOWS_ENGINE = sys.modules.get("xlwings._xlwindows")
_SEVERAL_AREAS = [[object()]]

# At exit xlwings lists the user's Excel processes, and on Windows kills each that has no workbook window.
for _engine in filter(None, (_WINDOWS_ENGINE, sys.modules.get("xlwings._xlmac"))):
    atexit.unregister(_engine.cleanup)


def _read_range(context: Any) -> None:
    """Read a range, without the cut to four decimals that Excel makes in currency-formatted cells.

    `.Value2` alone would do that, but it also turns dates into serials, which lose their date system.
    """
    if context.range is None:
        return
    cells = context.range.api
    if hasattr(cells, "Areas") and cells.Areas.Count > 1:  # .Value would give the first area alone
        context.value = _SEVERAL_AREAS
        return
    rows = as_grid(cells.Value)
    if Decimal in set(map(type, chain.from_iterable(rows[: used_height(rows)]))):
        rows = [
            [exact if isinstance(cell, Decimal) else cell for cell, exact in zip(row, exact_row, strict=True)]
            for row, exact_row in zip(rows, as_grid(cells.Value2), strict=True)
        ]
    context.value = rows


class _Cells(Accessor):
    @classmethod
    def reader(cls, options: dict[str, Any]) -> Any:
        return Pipeline([_read_range, Ensure2DStage(), CleanDataFromReadStage(options)])


def _call_from_excel(function: Function, values: Sequence[Any]) -> Any:
    for argument, value in zip(function.arguments, values, strict=False):
        if type(value) is list and len(value) == 1 and type(value[0]) is list and _is_several_areas(value[0]):
            return message(argument.name, "is a reference of several areas. Select one block of cells.")
    if not _caller_counts_from_1904():
        return call(function, values)
    with serials_from_1904():
        return with_serials(call(function, values))


def _is_several_areas(row: list[Any]) -> bool:
    return len(row) == 1 and row[0] is _SEVERAL_AREAS[0][0]


def _caller_counts_from_1904() -> bool:
    """A computed date arrives as a bare serial, so only the workbook can say which day it is."""
    book = getattr(_WINDOWS_ENGINE, "BOOK_CALLER", None)
    with suppress(Exception):  # a Python program may call on after the workbook that started it has closed
        return book is not None and book.Date1904 in (True, -1)
    return False


def bind(function: Function) -> Callable[..., Any]:
    signature = function.signature

    def exposed(*values: Any, **named: Any) -> Any:
        if named:
            bound = signature.bind(*values, **named)
            bound.apply_defaults()
            values = bound.args
        return _call_from_excel(function, values) if _WINDOWS_ENGINE else call(function, values)

    exposed.__name__ = exposed.__qualname__ = function.name
    exposed.__module__ = MODULE
    exposed.__doc__ = function.summary
    exposed.__annotations__ = {}  # xlwings would take them for converters
    exposed.__signature__ = signature  # type: ignore[attr-defined]
    for argument in function.arguments:
        xw.arg(argument.name, _Cells, ndim=2, err_to_str=True, doc=argument.help)(exposed)
    bound: Callable[..., Any] = xw.func(category=CATEGORY)(exposed)
    # Import Functions writes its VBA from these. Without an Excel engine, xlwings keeps none.
    for argument, described in zip(function.arguments, getattr(bound, "__xlfunc__", {}).get("args", ()), strict=False):
        described["name"] = argument.vba_name
    return bound
