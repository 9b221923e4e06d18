"""Choosing the fixings among a history's columns, and making sure that they are the right rate's."""

import re
from dataclasses import replace

from stirfut_xl.cells.choices import squeezed
from stirfut_xl.cells.index_names import is_name_of, rates_named_in
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import is_number
from stirfut_xl.cells.values import is_blank
from stirfut_xl.core.errors import InputError, show
from stirfut_xl.core.markets.fixings import Fixings
from stirfut_xl.core.markets.indices import Index
from stirfut_xl.tables.histories import History
from stirfut_xl.tables.rate_columns import Unit, by_date, decimal_rates
from stirfut_xl.tables.tenors import tenor_days, tenor_of

# The names of SONIA, SARON and CORRA hold "average" and "index" themselves, so those words alone prove nothing.
_AVERAGES = re.compile(
    r"\d+\W*(d|days?|w|weeks?|m|months?)\W*(avg|average|compound)|(avg|average)\W*\d+\W*[dwm]|compounded|sofrai"
    r"|term sofr|(sofr|sonia|saron|str|corra|current)\W*index|^index$"
)
_BESIDE_THE_RATE = re.compile(
    r"percentile|volum|target|deviation|intra day|number of|footnote|revision"
    r"|\b(change|chg|varia|verschil|zmiana|ver[aä]nderung|diff)"
)
_RATE_WORDS = re.compile(
    r"\b(rate|fixing|value|close|last|taux|valeur|clôture|zins|satz|zinssatz|wert|kurs|schluss|schlusskurs|rente"
    r"|tasa|tipo|cierre|tasso|chiusura|taxa|stopa)\b"
)
_SAMPLE = 50


def read_fixings(history: History, index: Index | None, unit: Unit | None, column: str | int | None = None) -> Fixings:
    """With an `index`, the fixings of another are refused."""
    return history.derived((index, unit, column), lambda: _read(history, index, unit, column))


def _read(history: History, index: Index | None, unit: Unit | None, column: str | int | None) -> Fixings:
    history, named = _rows_of_one_rate(history, index)
    position = _rate_column(history, index) if column is None else _chosen_column(history, column)
    named = rates_named_in(_title(history, position)) or named or rates_named_in(_preamble(history))
    if index and named and not any(is_name_of(index, name) for name in named):
        raise CellError(f"holds {named[0]}, and {index} is needed here.")
    days, rates = by_date(history.days, decimal_rates(history, [position], unit))
    if not days.size:
        raise CellError("has dates and no rates beside them.")
    return Fixings(days, rates[:, 0])


def _title(history: History, position: int) -> str:
    return " | ".join(history.titles(position)).lower().replace("_", " ")


def _preamble(history: History) -> str:
    above_the_headers = [row for row in history.heading if not all(map(is_blank, row))][:-1]
    return " ".join(str(cell) for row in above_the_headers for cell in row if not is_blank(cell))


def _rows_of_one_rate(history: History, index: Index | None) -> tuple[History, list[str]]:
    """The New York Fed names the rate in a column, and may put several in one file."""
    for position, cell in enumerate(history.rows[0]):
        if isinstance(cell, str) and len(cell) < 12 and (rates_named_in(cell) or cell == "SOFRAI"):
            labels = [str(row[position]) for row in history.rows]
            names = {label: rates_named_in(label) for label in dict.fromkeys(labels)}
            named = list(dict.fromkeys(name for each in names.values() for name in each))
            if index is None and len(named) > 1:
                raise CellError(f"holds {', '.join(named)} together. Keep the rows of one.")
            if index and index.name in named and len(named) > 1:
                kept = [n for n, label in enumerate(labels) if index.name in names[label]]
                rows, numbers = [history.rows[n] for n in kept], [history.row_numbers[n] for n in kept]
                return replace(history, days=history.days[kept], rows=rows, row_numbers=numbers), named
            return history, named
    return history, []


def _numeric_columns(history: History) -> list[int]:
    sample = [*history.rows[:_SAMPLE], *history.rows[:: max(len(history.rows) // _SAMPLE, 1)]]
    beside = history.other_columns
    # A second date, or the rows' own numbers, may come before the rate.
    numbers = {p: [row[p] for row in sample if is_number(row[p])] for p in beside}
    counters = {p for p, cells in numbers.items() if all(isinstance(c, int | float) and c > 18_000 for c in cells)}
    counters |= {
        p for p in range(history.date_column) if not _RATE_WORDS.search(_title(history, p)) and _is_whole(numbers[p])
    }
    return [position for position in beside if position not in counters]


def _is_whole(cells: list[object]) -> bool:
    return all(re.fullmatch(r"\d+(\.0)?", str(cell).strip()) for cell in cells)


def _rate_column(history: History, index: Index | None) -> int:
    titles = {position: _title(history, position) for position in _numeric_columns(history)}
    averages = [position for position, title in titles.items() if _AVERAGES.search(title)]
    rates = {p: title for p, title in titles.items() if p not in averages and not _BESIDE_THE_RATE.search(title)}
    rates = rates or {p: title for p, title in titles.items() if p not in averages and rates_named_in(title)}
    if not rates and averages:
        raise CellError(f"holds averages, such as {show(history.titles(averages[0])[0])}. Give the daily fixings.")
    if not rates:
        history.column(history.other_columns[0])
        raise CellError("has dates and no rates beside them. Select both columns.")
    if index and not index.overnight:
        return _three_month_column(history, list(rates), index)

    def preference(position: int) -> tuple[bool, bool]:
        names = rates_named_in(rates[position])
        is_ours = index is not None and any(is_name_of(index, name) for name in names)
        return not is_ours, not (names or _RATE_WORDS.search(rates[position]))

    best = min(rates, key=preference)
    if index and (tenor_days(rates[best]) or 0) > 1:
        raise CellError(f"holds term rates, such as {show(history.titles(best)[0])}, and {index} is an overnight rate.")
    return best


def _three_month_column(history: History, positions: list[int], index: Index) -> int:
    tenors = {position: tenor_of(history, position, alone=len(positions) == 1) for position in positions}
    for position, days in tenors.items():
        if days in (90, 91):
            return position
    if any(tenors.values()):
        raise CellError(f"has no three-month column, which a contract on {index} settles on.")
    return positions[0]


def _chosen_column(history: History, column: str | int) -> int:
    positions = history.other_columns
    if isinstance(column, int):
        matches = [position for position in positions if position + 1 == column]
    else:
        titles = {position: [squeezed(title) for title in history.titles(position)] for position in positions}
        wanted, tenor = squeezed(column), tenor_days(column)
        matches = (
            [position for position, each in titles.items() if wanted in each][:1]
            or [position for position in positions if tenor and tenor_of(history, position) == tenor]
            or [position for position, each in titles.items() if wanted in "".join(each)]
        )
    if len(matches) != 1:
        headers = ", ".join(title for position in positions[:6] for title in history.titles(position)[:1])[:100]
        problem = "matches several columns" if matches else "is not a column of rates"
        raise InputError(
            "column", f"{show(column)} {problem}. Give its number or its header: {headers or 'none here'}."
        )
    return matches[0]
