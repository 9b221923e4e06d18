"""Looking up again, where the engine may have used an index of what a range held before a table spilled into it."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from stirfut_xl.hosts.embedded.references import Place, address, area_of, on_sheet

LOOKUP = re.compile(r"(MATCH|LOOKUP)\(", re.IGNORECASE)
_INDEXED_FROM = 64  # rows or columns
_MOST_ROUNDS = 10  # a lookup of a random number would never settle


def settle_lookups(engine: Any, places: Sequence[Place]) -> None:
    """Entering a formula again makes the engine drop its indexes. One lookup may feed another, so repeat."""
    long_ones = [place for place in places if _reads_a_long_range(engine, place)]
    for _ in range(_MOST_ROUNDS):
        before = [engine.get_value(*place) for place in long_ones]
        for place in long_ones:
            engine.set_formula(*place, engine.get_formula(*place))
        if long_ones:
            engine.evaluate_all()
        if [engine.get_value(*place) for place in long_ones] == before:
            return


def _reads_a_long_range(engine: Any, place: Place) -> bool:
    precedents = engine.precedents(on_sheet(place[0], address(*place[1:]))).to_dict()["precedents"]
    for cells in _ranges(each["reference"] for each in precedents):
        top, left, bottom, right = area_of(cells.rpartition("!")[2])
        if max(bottom - top, right - left) + 1 >= _INDEXED_FROM:
            return True
    return False


def _ranges(references: Iterator[dict[str, Any]]) -> Iterator[str]:
    for reference in references:
        if cells := (reference["resolution"] or reference)["resolved"]:
            yield cells
