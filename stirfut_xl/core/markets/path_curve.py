"""The curve of an overnight rate that steps at policy meetings."""

from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

import numpy as np

from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets.central_banks import effective_day
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.fixings import NO_FIXINGS, nights
from stirfut_xl.core.markets.indices import Index

_LONGEST_YEARS = 50


class Stretch(NamedTuple):
    """Days at one decimal overnight rate. `decision` is the meeting that set it, if it is one of the view's."""

    start: date
    end: date
    rate: float
    decision: date | None


def stretches(as_of: date, index: Index, current_rate: float, moves: Mapping[date, float], end: date) -> list[Stretch]:
    """The path from `as_of` to `end`. Each decimal move counts from its bank's effective day.

    A past decision is part of `current_rate`, unless it has yet to apply.
    """
    if not index.overnight:
        raise InputError("index", f"{index} is not an overnight rate. Enter one such as SOFR, EFFR, ESTR or SONIA.")
    if not 0 < (end - as_of).days <= 366 * _LONGEST_YEARS:
        raise InputError("end_date", f"{end} must be after as_of, {as_of}, and within {_LONGEST_YEARS} years of it.")
    path = [Stretch(as_of, end, current_rate, None)]
    for decision, move in sorted(moves.items()):
        applies = effective_day(index, decision)
        if (decision >= as_of or applies > as_of) and applies < end:
            before = path.pop()
            if before.start < applies:
                path.append(before._replace(end=applies))
            path.append(Stretch(applies, end, round(before.rate + move, 14), decision))
    return path


def path_curve(index: Index, path: list[Stretch]) -> Curve:
    """The curve with a date at each step: DF(start)/DF(end) = Π(1 + r × d/B) over the stretch's business days.

    Each fixing r covers d calendar days, in a year of B, so a weekend earns simple interest as it does in the market.
    """
    logs = [0.0]
    for stretch in path:
        covered = nights(NO_FIXINGS, index, stretch.start, stretch.end).weights
        logs.append(logs[-1] - np.log1p(stretch.rate * covered / index.basis).sum())
    days = [path[0].start.toordinal(), *(stretch.end.toordinal() for stretch in path)]
    return Curve(np.array(days), np.array(logs), index)
