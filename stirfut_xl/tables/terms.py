"""The terms of a loan agreement, as a table of items and values."""

from dataclasses import replace
from typing import Any

from stirfut_xl.cells.choices import FLAG, squeezed
from stirfut_xl.cells.kinds import CellKind, RangeKind
from stirfut_xl.cells.lists import read_each
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import SPREAD
from stirfut_xl.cells.values import Grid, is_blank, refuse_error, transposed
from stirfut_xl.core.errors import show
from stirfut_xl.core.hedging.terms import Terms

CREDIT_SPREAD = replace(SPREAD, low=-0.02, high=0.02)
FLOOR = replace(SPREAD, low=-0.05, high=0.2)
# Each item's kind, and the other names that agreements give it.
_ITEMS: dict[str, tuple[CellKind[Any], tuple[str, ...]]] = {
    "Fixing days": (whole_number(0, 10), ("Fixing lag",)),
    "Lookback": (whole_number(0, 30), ("Lookback days", "Lag")),
    "Observation shift": (FLAG, ()),
    "Lockout": (whole_number(0, 30), ("Lockout days",)),
    "Spread": (CREDIT_SPREAD, ("Credit spread", "Credit adjustment", "Credit adjustment spread", "CAS", "CSA")),
    "Floor": (FLOOR, ()),
    "Rate decimals": (whole_number(0, 10), ()),
}
_BY_NAME = {squeezed(name): item for item, (_, others) in _ITEMS.items() for name in (item, *others)}


class TermsKind(RangeKind[Terms]):
    def read(self, grid: Grid) -> Terms:
        refuse_error(grid[0][0])
        is_across = len(grid[0]) > 1 and squeezed(str(grid[0][1])) in _BY_NAME
        rows = transposed(grid) if is_across or len(grid[0]) == 1 else grid
        values: dict[str, Any] = {}
        for number, (label, value, *notes) in enumerate(([*row, None] for row in rows), 1):
            name = squeezed(str(label or "").rstrip(": "))
            if (is_blank(label) and is_blank(value)) or (number == 1 and name in ("item", "term", "terms")):
                continue
            if name not in _BY_NAME:
                raise CellError(f"{show(label or '')} in row {number} is not an item. They are: {', '.join(_ITEMS)}.")
            item = _BY_NAME[name]
            if any(_BY_NAME.get(squeezed(str(note)), item) != item for note in notes):
                raise CellError(f"has more than one item in row {number}. Give each item a row, with its value.")
            if item in values:
                raise CellError(f"gives {item} twice. Keep one.")
            [values[item]] = read_each(_ITEMS[item][0], [value], number, f"{item}, ")
        terms = Terms(**{item.lower().replace(" ", "_"): value for item, value in values.items() if value is not None})
        if terms.observation_shift and not terms.lookback:
            raise CellError("has an Observation shift and no Lookback. Give the business days to shift by as Lookback.")
        return terms


TERMS = TermsKind()
