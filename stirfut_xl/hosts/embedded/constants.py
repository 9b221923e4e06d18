"""STIR_ calls outside cells, in names and rules, replaced by constants."""

import re
from typing import Any

from stirfut_xl.cells.values import as_grid, error_text
from stirfut_xl.hosts.embedded.engine import Calculation
from stirfut_xl.hosts.embedded.formulas import without_prefixes
from stirfut_xl.hosts.embedded.references import QUOTED, is_relative

_BRACKET = re.compile(rf"{QUOTED}|(?<![\w.])(STIR_\w+)?(\()|(\()|(\))", re.IGNORECASE)
_LONGEST_TEXT, _LONGEST_FORMULA = 255, 8192  # Excel's limits


def with_constants(formula: str, sheet: str, calculation: Calculation, arrays: bool) -> str:
    """A call stays if its value depends on the cell that uses it, or cannot be written in a formula."""
    formula = without_prefixes(formula)
    calls, start, depth = [], None, 0
    for found in _BRACKET.finditer(formula):
        if start is None and found[1]:
            start, depth = found.start(), 0
        depth += bool(found[2] or found[3]) - bool(found[4])
        if start is not None and depth == 0:
            calls.append((start, found.end()))
            start = None
    for start, end in reversed(calls):
        call = calculation.prepared.for_engine(formula[start:end], (sheet, 1, 1))
        if is_relative(call) or is_relative(formula[start:end]) or "_xlpm." in call:
            continue
        rows = [[_constant(cell) for cell in row] for row in as_grid(calculation.value_of(call, sheet))]
        text = ";".join(map(",".join, rows))
        is_single = len(rows) == len(rows[0]) == 1
        if all(map(all, rows)) and (is_single or arrays) and len(formula) + len(text) < _LONGEST_FORMULA:
            formula = formula[:start] + (text if is_single else f"{{{text}}}") + formula[end:]
    return formula


def _constant(value: Any) -> str:
    if value is None or error_text(value) or len(str(value)) > _LONGEST_TEXT:
        return ""
    return '"' + value.replace('"', '""') + '"' if isinstance(value, str) else repr(value).upper()
