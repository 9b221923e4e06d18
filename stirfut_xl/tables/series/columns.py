"""Every series in a history, with what its headers, its labels and its values show it to be."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from stirfut_xl.cells.dates import readings
from stirfut_xl.cells.numbers import is_number, read_number
from stirfut_xl.cells.values import Cell, Row, is_blank, is_missing
from stirfut_xl.tables.histories import History
from stirfut_xl.tables.series.identity import Identity, identify

_SAMPLE = 50
_MOST_LABELS = 500
_HIGHEST_PERCENT = 50
_LONGEST_DEPOSIT = 366  # days
# The first cell of a header row, or the header of a column of labels, says whether that names the series.
_NAMING_KEY = re.compile(
    r"titl?e|serie|descri|name|symbol|\bcode|\bkey|ticker|rate type|^index|benchmark|instrument|indicator|tenor"
    r"|data.type",
    re.IGNORECASE,
)
_OTHER_KEY = re.compile(
    r"\W*(units?|unidades|multiplier|currency|fre[cq]|source|fuente|quelle|not[ea]s?|comment|release|seasonal|last up"
    r"|date range|publish|decimals|time format|category|einheit|stand)",
    re.IGNORECASE,
)


@dataclass(eq=False, repr=False)
class Series:
    """One column of `history`, which holds only this series' rows."""

    history: History
    position: int
    header: str
    identity: Identity
    looks_like_rates: bool

    def __str__(self) -> str:
        return str(self.identity) or self.header or f"column {self.position + 1}"


def series_in(history: History) -> list[Series]:
    """Each column that holds numbers; where the series are listed by rows, once for each label."""
    return history.derived("series", lambda: _with_yield_curves(list(_series(history))))


def _series(whole: History) -> Iterator[Series]:
    for label, labelled, history in _by_label(whole):
        numbers = {position: found for position in history.other_columns if (found := _numbers(history, position))}
        for position, found in numbers.items():
            own = _from_headers(history, position)
            identity = own.completed_by(labelled)
            if not identity.rates:
                identity = identity.completed_by(_from_further_off(history, position, len(numbers) == 1))
            header = " ".join(filter(None, [label, *history.titles(position)[:1]]))
            # A row's label names every column of the row, and so cannot show which of them is the rate.
            named = own if own.unknown_words else identity
            yield Series(history, position, header, identity, _look_like_rates(found, named, header))


def _numbers(history: History, position: int) -> list[float]:
    """A sample of them, from along the whole column."""
    cells = [cell for row in history.rows if (cell := row[position]) is not None and cell != ""]
    cells = [*cells[:_SAMPLE], *cells[_SAMPLE :: max(len(cells) // _SAMPLE, 1)]]
    numbers = [read_number(cell) for cell in cells if is_number(cell)]
    return numbers if 4 * len(numbers) >= sum(not is_missing(cell) for cell in cells) else []


def _look_like_rates(numbers: list[float], identity: Identity, header: str) -> bool:
    """Flags, counts and row numbers are whole; volumes, prices and index levels are large."""
    is_called_a_rate = (bool(identity.rates) or "rate" in header.lower()) and not identity.unknown_words
    is_small = bool(np.median(np.abs(numbers)) <= _HIGHEST_PERCENT)
    return is_small and (is_called_a_rate or any(number % 1 for number in numbers))


def _header_rows(history: History) -> list[Row]:
    """The nearest first, without those that give a unit, a source or a note."""
    rows = (row for row in reversed(history.heading) if not all(map(is_blank, row)))
    return [row for row in rows if not _OTHER_KEY.match(str(row[0] or "")) or history.date_column]


def _from_headers(history: History, position: int) -> Identity:
    found = []
    for height, row in enumerate(_header_rows(history)):
        if not is_blank(row[position]):
            # Above the header there may be prose, whose unknown words say nothing against the column.
            is_header = height == 0 or is_blank(row[0]) or _NAMING_KEY.search(str(row[0]))
            identity = identify(str(row[position]))
            found.append(identity if is_header else replace(identity, unknown_words=False))
    return reduce(Identity.completed_by, found, Identity())


def _from_further_off(history: History, position: int, is_alone: bool) -> Identity:
    """A merged header to the left, or a title. Of several columns, a title can tell only which rate they are."""
    for row in reversed(_header_rows(history)[1:]):
        if is_blank(row[position]):
            nearest = next((cell for cell in reversed(row[:position]) if not is_blank(cell)), "")
            identity = replace(identify(str(nearest)), unknown_words=False)
            if identity.rates and is_alone:
                return identity
            if identity.rates:
                return Identity(identity.rates, identity.tenor, "averages" if identity.statistic == "averages" else "")
    titles = (identify(str(row[0])) for row in _header_rows(history)[1:] if is_alone and len(str(row[0])) < 60)
    return next((Identity(tenor=title.tenor) for title in titles if title.tenor), Identity())


def _with_yield_curves(found: list[Series]) -> list[Series]:
    """No deposit rate is fixed for over a year, so bare tenors that run longer are a curve of yields or swaps."""
    bare = [series for series in found if series.identity.tenor and not series.identity.rates]
    as_the_treasury_writes = bare and all(re.fullmatch(r"[\d.]+ (Mo|Yr|Month)", series.header) for series in bare)
    is_treasurys = as_the_treasury_writes and any(series.header.endswith("Mo") for series in bare)
    if is_treasurys or any((series.identity.tenor or 0) > _LONGEST_DEPOSIT for series in bare):
        for series in bare:
            series.identity = replace(series.identity, rates=("Treasury yield" if is_treasurys else "yield curve",))
    return found


def _by_label(history: History) -> Iterator[tuple[str, Identity, History]]:
    """The rows of each series, where a column says which series a row belongs to."""
    columns = _label_columns(history)
    if not columns:
        yield "", Identity(), history
        return
    groups: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for number, labels in enumerate(zip(*columns, strict=True)):
        groups[labels].append(number)
    # A row with no label could be any series', so none may drop it.
    unlabelled = groups.pop(("",) * len(columns), [])
    for labels, numbers in groups.items():
        identity = reduce(Identity.completed_by, map(identify, labels), Identity())
        if not identity.by_code and (whole_key := identify(".".join(labels))).by_code:
            identity = whole_key  # SDMX gives each part of a series' code a column
        rows = history if len(groups) == 1 else history.only(sorted(numbers + unlabelled))
        yield max(labels, key=len), identity, rows


def _label_columns(history: History) -> list[list[str]]:
    found = []
    has_repeats = len(np.unique(history.days)) < len(history.days)
    for position in history.other_columns:
        if not any(_is_label(row[position]) for row in history.rows[:_SAMPLE]):
            continue
        cells = [row[position] for row in history.rows]
        spelled = {cell: cell.strip().upper() if _is_label(cell) else "" for cell in set(filter(_is_text, cells))}
        labels = [spelled[cell] if _is_text(cell) else "" for cell in cells]
        distinct = set(spelled.values()) - {""}
        if 2 * labels.count("") > len(labels) or len(distinct) > _MOST_LABELS:
            continue
        names_series = any(identify(label).rates or (has_repeats and identify(label).tenor) for label in distinct)
        is_headed_so = any(_NAMING_KEY.search(title) for title in history.titles(position)[:1])
        if names_series or is_headed_so or (has_repeats and _separates_days(history, labels)):
            found.append(labels)
    return found


def _separates_days(history: History, labels: list[str]) -> bool:
    """Whether most days appear several times, and never twice under one label."""
    days = history.days.tolist()
    return len(set(zip(days, labels, strict=True))) == len(days) > 1.5 * len(set(days))


def _is_text(cell: Cell) -> bool:
    return isinstance(cell, str)


def _is_label(cell: Cell) -> bool:
    is_short_text = isinstance(cell, str) and len(cell) < 200 and any(map(str.isalpha, cell))
    return is_short_text and not (is_missing(cell) or is_number(cell) or readings(cell))
