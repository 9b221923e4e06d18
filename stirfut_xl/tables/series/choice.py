"""Taking the series that a contract needs, on evidence that it is that one; otherwise asking."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from stirfut_xl.cells.choices import squeezed
from stirfut_xl.cells.index_names import is_name_of
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.tenors import OVERNIGHT, months_in, tenor_text
from stirfut_xl.core.errors import InputError, show
from stirfut_xl.core.markets.indices import INDICES, Index
from stirfut_xl.tables.series.columns import Series
from stirfut_xl.tables.series.identity import Identity, identify

_FUTURES_MONTHS = 3
_MOST_LISTED = 4


class Term(NamedTuple):
    """Of a rate that is set in advance. Term SOFR looks forward, and an average looks back."""

    months: int
    is_average: bool = False


def series_for(
    found: Sequence[Series], index: Index, in_advance: Term | None = None, is_vouched_for: bool = False
) -> Series:
    """The series on which `index`'s futures settle, or else its rate that is set `in_advance`.

    `is_vouched_for` says that the user named the column, so only what is known of it can count against it.
    """
    months, is_average = in_advance or (None, False)
    other_kind = "term rate" if is_average else "averages"
    term = months or (None if index.overnight else _FUTURES_MONTHS)
    wanted = f"{index} {term}M" if term else str(index)
    possible = [s for s in found if _could_be(s.identity, index, term) and s.identity.statistic != other_kind]
    named = [series for series in possible if series.identity.rates]
    best = _surest(_with_tenor(named) if months else named) if named else _prefer(possible, _looks_like_rates)
    if term:
        best = _with_tenor(best)
    others = [series for series in found if series.looks_like_rates and series not in best]
    if not best or (others and not named and not best[0].looks_like_rates):
        needed = f"{index} is needed here. Give its {'three-month' if term else 'daily'} fixings"
        if months:
            name = f"the {30 * months}-day average" if is_average else f"{'Term ' * index.overnight}{wanted}"
            needed = f"a {months}-month rate set in advance is needed here. Give {name}"
            if index.overnight and not is_average and any(series.identity.statistic == "averages" for series in found):
                needed = f"{name} is needed. For a loan on an average, give its Index as Average {index} in advance"
        raise CellError(f"holds {_listed(others or found)}, and {needed}.")
    if not _are_one(best):
        raise CellError(f"{_headers(best)} could each be {wanted}. Head only the right one {wanted}.")
    if best[0].identity.is_in_doubt and not is_vouched_for:
        raise CellError(f"holds {show(best[0].header)}, which is not known to be {wanted}. If it is, head it {wanted}.")
    return best[0]


def only_series(found: Sequence[Series]) -> Series:
    """With no contract to say which is needed: the one rate that the table holds."""
    rates = _prefer([series for series in found if not series.identity.statistic], _looks_like_rates)
    in_advance = [series for series in found if _is_set_in_advance(series.identity)]
    if not rates and len(in_advance) > 1:
        raise CellError(f"holds {_listed(in_advance)}. Give the daily fixings, or name one in the argument column.")
    rates = rates or in_advance
    if not rates:
        raise CellError(f"holds {_listed(found)}, and no rate as it was fixed. Give the daily fixings.")
    if all(series.identity.tenor for series in rates) and len({series.identity.rates for series in rates}) == 1:
        # One rate at several tenors. The result's header names the tenor, so it cannot pass for another.
        rates = [series for series in rates if series.identity.tenor == rates[0].identity.tenor]
    best = _prefer(rates, lambda series: any(_is_named_as(series.identity, index) for index in INDICES))
    if len({series.identity.rates for series in best}) == 1 and best[0].identity.rates:
        best = _surest(best)
    if not _are_one(best):
        raise CellError(f"holds {_headers(best)}. Name one in the argument column, or give index.")
    return best[0]


def series_called(found: Sequence[Series], column: str | int) -> Series:
    """By its column's number, its header or label, or what it is, such as 3M."""
    if isinstance(column, int):
        matches = [series for series in found if series.position + 1 == column]
    else:
        wanted, asked = squeezed(column), identify(column)
        titles = {s: [squeezed(title) for title in (s.header, *s.history.titles(s.position))] for s in found}
        matches = (
            [series for series in found if wanted in titles[series]]
            or [series for series in found if asked.says_something and _is_described_by(series.identity, asked)]
            or [series for series in found if wanted in "".join(titles[series])]
        )
    if len(matches) > 1 and not isinstance(column, int):
        matches = _surest(_prefer(matches, lambda series: not series.identity.statistic))
    if not matches or not _are_one(matches):
        problem = "matches several columns" if matches else "is not a column of rates"
        headers = ", ".join(series.header for series in matches or found if series.header)[:100]
        raise InputError(
            "column", f"{show(column)} {problem}. Give its number or its header: {headers or 'none here'}."
        )
    return matches[0]


def _could_be(identity: Identity, index: Index, months: int | None) -> bool:
    """Whether nothing that is known of it is against that."""
    if identity.rates and not _is_named_as(identity, index):
        return False
    if months is None:
        return not identity.statistic and identity.tenor in (None, OVERNIGHT)
    if identity.tenor is None:
        # An overnight rate's bare name means the overnight rate.
        return (
            identity.statistic == "term rate" if index.overnight and identity.says_something else not identity.statistic
        )
    is_fixed = not identity.statistic or (index.overnight and _is_set_in_advance(identity))
    return is_fixed and months_in(identity.tenor) == months


def _is_set_in_advance(identity: Identity) -> bool:
    """Term SOFR and the 30-day average are what some loans pay, though no futures settles on them."""
    is_overnight = all(index.overnight for index in INDICES if _is_named_as(identity, index))
    return identity.statistic == "term rate" or (
        identity.statistic == "averages" and bool(identity.tenor) and is_overnight
    )


def _with_tenor(found: Sequence[Series]) -> list[Series]:
    return _prefer(found, lambda series: series.identity.tenor is not None)


def _is_named_as(identity: Identity, index: Index) -> bool:
    return len(identity.rates) == 1 and is_name_of(index, identity.rates[0])


def _is_described_by(identity: Identity, asked: Identity) -> bool:
    same_rate = asked.rates in ((), identity.rates) and asked.tenor in (None, identity.tenor)
    return same_rate and asked.statistic == identity.statistic and not asked.unknown_words


def _surest(named: Sequence[Series]) -> list[Series]:
    """Of columns that bear one name: rates before counts, a code before words, and the name alone before more."""
    best = _prefer(_prefer(named, _looks_like_rates), lambda series: series.identity.by_code)
    return _prefer(best, lambda series: not series.identity.unknown_words)


def _prefer(found: Sequence[Series], test: Callable[[Series], bool]) -> list[Series]:
    return list(filter(test, found)) or list(found)


def _looks_like_rates(series: Series) -> bool:
    return series.looks_like_rates


def _are_one(found: Sequence[Series]) -> bool:
    """One series, or copies of it."""
    first, *others = found
    return all(
        other.identity.rates == first.identity.rates
        and other.history is first.history
        and all(row[other.position] == row[first.position] for row in first.history.rows)
        for other in others
    )


def _listed(found: Sequence[Series]) -> str:
    def described(series: Series) -> str:
        identity, header = series.identity, show(series.header)
        if identity.rates and squeezed(str(identity)) == squeezed(series.header):
            return str(identity)
        if identity.tenor and not identity.rates and not identity.statistic:
            return f"{tenor_text(identity.tenor)} term rates"
        return f"{identity} ({header})" if str(identity) and series.header else str(series)

    return _shortened(list(dict.fromkeys(map(described, found))))


def _headers(found: Sequence[Series]) -> str:
    return _shortened([f"{show(s.header)} (column {s.position + 1})" if s.header else str(s) for s in found])


def _shortened(names: list[str]) -> str:
    """As many as leave room in one line for the fix."""
    shown = names[:_MOST_LISTED]
    while len(shown) > 1 and len(", ".join(shown)) > 125:
        shown.pop()
    return ", ".join(shown) + (f" and {len(names) - len(shown)} more" if len(shown) < len(names) else "")
