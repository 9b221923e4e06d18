"""A formula as Excel saves it, rewritten for the engine."""

import re
from typing import Any

from stirfut_xl.cells.values import Grid, as_grid
from stirfut_xl.hosts.embedded.references import QUOTED
from stirfut_xl.udfs.topics import REGISTRY

# Excel puts the add-in's link number, file or path before the name; xlwings Lite puts _xldudf_.
_TEXT_OR_PREFIX = re.compile(
    r"""("[^"]*")|(?:\[\d+\]!|'(?:[^']|'')*'!|[\w.]+\.xl\w+!|_xldudf_|_xludf\.|_xll\.)+(?=STIR_\w+\()""", re.IGNORECASE
)
_OUR_CALL = re.compile(rf"{QUOTED}|(?<![\w.])(STIR_\w+)\(", re.IGNORECASE)
# The engine has no range between two INDEX results, which the templates use because OFFSET is volatile.
_TOP_LEFT_PART = re.compile(r"INDEX\((\w+),1,1\):INDEX\(\1,(\w+,\w+)\)")
_TOKEN = re.compile(r""""[^"]*"|'[^']*'|\w*\(|[^"'(){},\s]+?(?=\w*\(|["'){},\s]|$)|\s+|.""")


def top_left(value: Any, rows: float = 1, columns: float = 1) -> Grid:
    """TOP_LEFT, which stands in for those, and for Excel's @ before a function."""
    return [row[: int(columns)] for row in as_grid(value)[: int(rows)]]


def without_prefixes(formula: str) -> str:
    return _TEXT_OR_PREFIX.sub(lambda found: found[1] or "", formula)


def calls_ours(formula: str) -> bool:
    return any(_OUR_CALL.findall(without_prefixes(formula)))


def for_the_engine(formula: str) -> str:
    bare = without_prefixes(formula)
    bare = bare.replace("_xlfn.SINGLE(STIR_", "TOP_LEFT(STIR_")
    bare = _TOP_LEFT_PART.sub(r"TOP_LEFT(\1,\2)", bare)
    return _with_blanks_for_required(bare) if re.search(r"[(,]\s*,|,\s*\)", bare) else bare


def _with_blanks_for_required(formula: str) -> str:
    """The engine sends 0 for a skipped argument. For a required one, a rate say, that would pass for a value."""
    written: list[str] = []
    calls: list[tuple[str, int]] = []  # each open bracket's function, and the argument that it has reached
    is_empty = False
    for token in _TOKEN.findall(formula):
        if token in (",", ")", "}") and calls:
            name, position = calls.pop()
            arguments = REGISTRY[name].arguments if name in REGISTRY else ()
            if is_empty and position < len(arguments) and not arguments[position].optional:
                written.append('""')
            if token == ",":
                calls.append((name, position + 1))
        elif token.endswith(("(", "{")):
            calls.append((token[:-1].upper(), 0))
        is_empty = is_empty if token.isspace() else token.endswith(("(", ","))
        written.append(token)
    return "".join(written)
