"""Calculating again, since the engine learns where a table spills only once it has.

Until then it may work out a cell too early and not come back to it: one that reads a table fed by another table, or a
lookup, whose index of a long range outlives the spill.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from stirfut_xl.hosts.embedded.references import Place

_LOOKUP = re.compile(r"(MATCH|LOOKUP)\(", re.IGNORECASE)
_MOST_ROUNDS = 5  # a random number would never settle


def may_go_stale(formula: str, is_array: bool) -> bool:
    """An array formula follows the others, and entering it again would take its spill away."""
    return not is_array or bool(_LOOKUP.search(formula))


def settle(engine: Any, places: Sequence[Place]) -> None:
    """Enter these formulas again, until that changes none of them."""
    formulas = [(place, formula) for place in places if (formula := engine.get_formula(*place))]
    values = [engine.get_value(*place) for place in places]
    for _ in range(_MOST_ROUNDS):
        for place, formula in formulas:
            with suppress(Exception):  # it loads a circular formula or a link to another file, but will not enter one
                engine.set_formula(*place, formula)
        engine.evaluate_all()
        before, values = values, [engine.get_value(*place) for place in places]
        if values == before:
            return
