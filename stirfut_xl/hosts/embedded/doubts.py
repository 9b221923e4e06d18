"""Finding the formulas whose values the engine cannot be trusted with, and all that follow from them."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from math import isclose
from typing import Any

from stirfut_xl.hosts.embedded.engine import Calculation
from stirfut_xl.hosts.embedded.formulas import without_prefixes
from stirfut_xl.hosts.embedded.library import formualizer
from stirfut_xl.hosts.embedded.references import QUOTED, SHEET, Area, Place, area_of, label, sheet_named
from stirfut_xl.hosts.embedded.sheets import Formula
from stirfut_xl.udfs.topics import REGISTRY

_CALL = re.compile(rf"{QUOTED}|([^\W\d][\w.]*)\(")
_RANGE = re.compile(
    rf"(?:({SHEET})!)?(?:(\$?[A-Z]+\$?\d+(?::\$?[A-Z]+\$?\d+)?)|([$A-Z]+):([$A-Z]+)|([$\d]+):([$\d]+))", re.IGNORECASE
)
_OTHER_WORKBOOK = re.compile(r'"[^"]*"|(?<![\w\]\[])(\[\d+\])')
_READS_ANYWHERE = re.compile(r"\b(?:INDIRECT|OFFSET)\(|\):|:[\w.]+\(", re.IGNORECASE)


def doubts(formulas: Sequence[Formula], calculation: Calculation) -> dict[Place, str]:
    """Each such formula's cell, with the cause, such as "Sheet1!A1 calls MYRATE, which ..."."""
    found = {}
    for formula in formulas:
        if fault := _fault(formula, calculation):
            found[formula.place] = f"{label(formula.place)} {fault}"
    if not found:
        return found
    waiting = [formula for formula in formulas if formula.place in found]
    others = {f.place: (f, _reads(f, calculation)) for f in formulas if f.place not in found}
    while waiting:
        cause = waiting.pop()
        filled = [cause.area, calculation.extent(cause.place)]
        for place, (formula, ranges) in list(others.items()):
            if ranges is None or any(
                sheet == cause.place[0].lower() and _overlap(area, part) for sheet, area in ranges for part in filled
            ):
                found[place] = found[cause.place]
                waiting.append(formula)
                del others[place]
    return found


def differs(stored: float | str | None, value: Any) -> bool:
    """Whether the program that saved the workbook got another answer."""
    # Programs that cannot calculate store 0 or nothing, and text varies with the language.
    if isinstance(stored, str):
        return not isinstance(value, str) and not stored.startswith("#")
    if not stored:
        return False
    return not isinstance(value, int | float) or not isclose(stored, value, rel_tol=1e-7, abs_tol=1e-7)


def _fault(formula: Formula, calculation: Calculation) -> str | None:
    if formula.kind == "dataTable":
        return "is a what-if data table, which stirfut cannot calculate"
    text = calculation.prepared.for_engine(formula.text, formula.place)
    if any(_OTHER_WORKBOOK.findall(text)):
        return "reads another workbook"
    called = [
        *_calls(without_prefixes(formula.text)),
        *_calls(text),
    ]  # as written, it also shows a call to a named LAMBDA
    if unknown := next((name for name in called if not _is_known(name)), None):
        return f"calls {unknown.removeprefix('_XLFN.')}, which stirfut cannot calculate"
    sheet, row, column = formula.place
    value = calculation.values(sheet, (row, column, row, column))[0][0]
    if value in ("#CIRC!", "#ERROR!"):
        return "is in or follows a circular reference" if value == "#CIRC!" else "cannot be calculated by stirfut"
    # The engine spills every array, where a spreadsheet fits this kind of formula to its own cells.
    is_fitted = not formula.is_dynamic and not any(name in REGISTRY for name in _calls(text))
    if is_fitted and (value == "#SPILL!" or calculation.extent(formula.place) != formula.area):
        return "gives an array of another size than its cells"
    return None


def _calls(formula: str) -> Iterator[str]:
    return (name.upper() for name in _CALL.findall(formula) if name and not name.startswith("_xlpm."))


@cache
def _is_known(function: str) -> bool:
    """Asked of the function itself, since an IFERROR around the call would hide its #NAME?."""
    if function in REGISTRY or function in ("TOP_LEFT", "_XLFN.ANCHORARRAY", "_XLFN.SINGLE"):
        return True
    book = formualizer().Workbook()
    book.add_sheet("Trial")
    try:
        book.set_formula("Trial", 1, 1, f"={function}()")
        value = book.evaluate_cell("Trial", 1, 1)
    except Exception:  # the engine has errors of several classes
        return False
    return not (isinstance(value, dict) and value["kind"] in ("Name", "NImpl"))


def _reads(formula: Formula, calculation: Calculation) -> list[tuple[str, Area]] | None:
    """The ranges that a formula reads, or None if they could be any."""
    text = calculation.prepared.for_engine(formula.text, formula.place, ranges_too=True)
    if _READS_ANYWHERE.search(text):
        return None
    ranges = []
    for token in formualizer().tokenize(f"={text}"):
        if token is None or str(token.subtype) != "Range" or token.value.startswith("_xlpm."):
            continue
        if not (found := _RANGE.fullmatch(token.value)):
            return None
        sheet, cells, left, right, top, bottom = found.groups()
        area = area_of(cells or (f"{left}1:{right}1048576" if left else f"A{top}:XFD{bottom}"))
        ranges.append(((sheet_named(sheet) if sheet else formula.place[0]).lower(), area))
    return ranges


def _overlap(one: Area, other: Area) -> bool:
    return one[0] <= other[2] and other[0] <= one[2] and one[1] <= other[3] and other[1] <= one[3]
