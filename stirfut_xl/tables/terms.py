"""The terms of a loan agreement, as a table of items and values."""

import re
from dataclasses import replace
from typing import Any

from stirfut_xl.cells.choices import FLAG, squeezed
from stirfut_xl.cells.kinds import CellKind, RangeKind
from stirfut_xl.cells.lists import read_each
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import is_number, read_number, whole_number
from stirfut_xl.cells.quantities import SPREAD
from stirfut_xl.cells.values import Cell, Grid, is_blank, refuse_error, transposed
from stirfut_xl.core.errors import show
from stirfut_xl.core.hedging.terms import Terms

CREDIT_SPREAD = replace(SPREAD, low=-0.02, high=0.02)
FLOOR = replace(SPREAD, low=-0.05, high=0.2)
# Each item's kind, and the other names that agreements give it.
_ITEMS: dict[str, tuple[CellKind[Any], tuple[str, ...]]] = {
    "Fixing days": (whole_number(0, 10), ("Fixing lag",)),
    "Lookback": (whole_number(0, 30), ("Lookback days", "Lookback period", "Lag")),
    "Observation shift": (FLAG, ("Observation period shift",)),
    "Lockout": (whole_number(0, 30), ("Lockout days", "Lockout period")),
    "Spread": (CREDIT_SPREAD, ("Credit spread", "Credit adjustment", "Credit adjustment spread", "CAS", "CSA")),
    "Floor": (FLOOR, ("Index floor", "Rate floor", "Floor rate")),
    "Rate decimals": (whole_number(0, 10), ()),
}
_BY_NAME = {squeezed(name): item for item, (_, others) in _ITEMS.items() for name in (item, *others)}
_DAYS = re.compile(r"\s*(\d+) ?((business|banking|rfr) )*(days?|bd)\s*", re.IGNORECASE)
_NOTHING = ("none", "n/a", "na", "n.a.", "-", "–", "—")
_UNITS = ("%", "percent", "bp", "bps")


def item_called(label: Cell) -> str | None:
    return _BY_NAME.get(squeezed(str(label or "").rstrip(": ")))


def read_item(item: str, value: Cell) -> Any:
    """None for a blank, or for a word such as n/a."""
    value = _as_figure(value)
    return None if is_blank(value) else _ITEMS[item][0].read(value)


def _as_figure(value: Cell) -> Cell:
    """TBC is not among the words for nothing: that item is still to be given."""
    if not isinstance(value, str):
        return value
    days = _DAYS.fullmatch(value)
    return None if value.strip().lower() in _NOTHING else days[1] if days else value


def terms_of(values: dict[str, Any]) -> Terms:
    return Terms(**{item.lower().replace(" ", "_"): value for item, value in values.items() if value is not None})


class TermsKind(RangeKind[Terms]):
    def read(self, grid: Grid) -> Terms:
        refuse_error(grid[0][0])
        if len(grid[0]) > 2:  # a label that is merged across columns leaves empty ones
            grid = transposed([column for column in transposed(grid) if not all(map(is_blank, column))] or grid)
            grid = [[*row, None] for row in grid]
        is_across = len(grid[0]) > 1 and item_called(grid[0][1])
        rows = transposed(grid) if is_across or len(grid[0]) == 1 else grid
        values: dict[str, Any] = {}
        for number, (label, value, *notes) in enumerate(([*row, None] for row in rows), 1):
            item, name = item_called(label), squeezed(str(label or "").rstrip(": "))
            if (is_blank(label) and is_blank(value)) or (number == 1 and name in ("item", "term", "terms")):
                continue
            if item is None:
                raise CellError(f"{show(label or '')} in row {number} is not an item. They are: {', '.join(_ITEMS)}.")
            if any(item_called(note) not in (None, item) for note in notes):
                raise CellError(f"has more than one item in row {number}. Give each item a row, with its value.")
            if item in values:
                raise CellError(f"gives {item} twice. Keep one.")
            _refuse_scattered(value, notes[0] if notes else None, f"({item}, row {number})")
            [values[item]] = read_each(_ITEMS[item][0], [_as_figure(value)], number, f"{item}, ")
        terms = terms_of(values)
        if terms.observation_shift and not terms.lookback:
            raise CellError("has an Observation shift and no Lookback. Give the business days to shift by as Lookback.")
        return terms


def _refuse_scattered(value: Cell, beside: Cell, where: str) -> None:
    if is_blank(value) and is_number(beside):
        raise CellError(f"has a value one column too far to the right. Put it beside its item. {where}")
    if str(beside).strip().lower() in _UNITS and is_number(value) and read_number(value):
        fix = "Write both in one, such as 0.1%, and leave that column out."
        raise CellError(f"has a unit in a cell of its own. {fix} {where}")


TERMS = TermsKind()
