"""A history as the fixings of one rate, with what was taken to get them."""

import re
from dataclasses import dataclass

from stirfut_xl.cells.messages import CellError
from stirfut_xl.core.errors import show
from stirfut_xl.core.markets.fixings import Fixings
from stirfut_xl.core.markets.indices import INDICES, Index
from stirfut_xl.tables.histories import History
from stirfut_xl.tables.rate_columns import Unit, by_date, decimal_rates
from stirfut_xl.tables.series.choice import Term, only_series, series_called, series_for
from stirfut_xl.tables.series.columns import Series, series_in

_RATE_HEADER = "Rate (decimal)"
_PUBLISHED_NEXT_DAY = [(index.name,) for index in INDICES if index.overnight]


class RateHeader(str):
    """`Rate (decimal)` and then the series' name, so that a cleaned table still says what it holds.

    In Python it also equals the bare `Rate (decimal)`, by which programs have always found this column.
    """

    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        return str.__eq__(self, other) is True or (type(other) is str and other == _RATE_HEADER)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(_RATE_HEADER)


@dataclass(eq=False, repr=False)
class Reading:
    fixings: Fixings
    series: Series
    unit: Unit
    others: list[Series]
    is_vouched_for: bool  # the user named the column, so a header that we do not know is no doubt

    @property
    def rate_header(self) -> str:
        identity = self.series.identity
        is_in_doubt = identity.is_in_doubt and not self.is_vouched_for
        name = f"unidentified {self.series.header}" if is_in_doubt else str(identity)
        return RateHeader(f"{_RATE_HEADER} {name}") if name else _RATE_HEADER


def read_fixings(
    history: History, index: Index | None, unit: Unit | None, column: str | int | None = None, term: Term | None = None
) -> Reading:
    """With an `index`, any other series is refused. With a `term` too, its rate for that term is taken."""
    return history.derived((index, unit, column, term), lambda: _read(history, index, unit, column, term))


def _read(
    history: History, index: Index | None, unit: Unit | None, column: str | int | None, term: Term | None
) -> Reading:
    found = series_in(history)
    if not found:
        decimal_rates(history, history.other_columns[:1], unit)  # names a cell that is not a number
        raise CellError("has dates and no rates beside them. Select both columns.")
    if column is None:
        series = series_for(found, index, term) if index else only_series(found)
    else:
        series = series_called(found, column)
        if index and series.identity.says_something:
            series_for([series], index, term, is_vouched_for=True)
    is_overnight = index.overnight and not term if index else series.identity.rates in _PUBLISHED_NEXT_DAY
    if is_overnight and re.search("publi|release", history.date_header.lower()):
        problem = f"is dated by {show(history.date_header)}, and an overnight rate is published the day after its own"
        raise CellError(f"{problem}. Give the rates' own days, headed Date.")
    rates, unit = decimal_rates(series.history, [series.position], unit)
    days, rates = by_date(series.history.days, rates)
    others = [other for other in found if other is not series]
    return Reading(Fixings(days, rates[:, 0]), series, unit, others, column is not None)
