"""Calendar spreads, butterflies, packs and bundles."""

from collections.abc import Iterator, Mapping
from datetime import date
from itertools import islice
from math import prod
from typing import NamedTuple

from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets.contracts import Contract, chain
from stirfut_xl.core.markets.strips import in_order, refuse_mixed_indices
from stirfut_xl.core.quotes import basis_points, rate_of

_COLOURS = ("White", "Red", "Green", "Blue", "Gold", "Purple", "Orange", "Pink", "Silver", "Copper")


class Spread(NamedTuple):
    first: Contract
    spread: float | None = None
    butterfly: float | None = None
    second: Contract | None = None
    third: Contract | None = None


class Pack(NamedTuple):
    name: str
    first: Contract
    last: Contract
    quote: float
    strip_rate: float


def spreads(quotes: Mapping[Contract, float], gap: int) -> Iterator[Spread]:
    """Each contract against the one `gap` places later in its own product, in basis points.

    By market convention a spread is first - second, and a butterfly is first - 2 × second + third.
    A butterfly is given only where the three are evenly spaced.
    """
    ordered = in_order(quotes)
    for product in dict.fromkeys(contract.product for contract in ordered):
        listed = [contract for contract in ordered if contract.product is product]
        for place, first in enumerate(listed):
            second, third = [*listed[place + gap : place + 2 * gap + 1 : gap], None, None][:2]
            if second is None:
                yield Spread(first)
                continue
            near = basis_points(quotes[first] - quotes[second])
            if third is None or first.month_number + third.month_number != 2 * second.month_number:
                yield Spread(first, near, None, second)
            else:
                yield Spread(
                    first, near, basis_points(quotes[first] - 2 * quotes[second] + quotes[third]), second, third
                )


def packs(quotes: Mapping[Contract, float], as_of: date) -> list[Pack]:
    """Every whole year of quarterlies from the first that has not begun to accrue, and then the bundles.

    By market convention the quote is the mean of the legs' quotes. The strip rate is the simple decimal rate
    that equals rolling through the legs: (Π growth - 1)/Σ accrual.
    """
    ordered = in_order(quotes)
    refuse_mixed_indices(ordered)
    given = {c.month_number: c for c in ordered if c.is_quarterly and _is_unstarted(c, as_of)}
    if not given:
        raise InputError("tickers", f"has no three-month quarterly that starts after {as_of}. A pack needs four.")
    unstarted = (c for c in chain(given[min(given)].product, as_of) if _is_unstarted(c, as_of))
    for wanted in islice(unstarted, max(len(given), 4)):
        if wanted.month_number not in given:
            raise InputError("tickers", f"{wanted} is missing. Packs are four quarterlies in a row, from the whites.")
    legs = list(given.values())
    years = range(min(len(legs) // 4, len(_COLOURS)))
    runs = {_COLOURS[year]: legs[4 * year : 4 * year + 4] for year in years}
    runs |= {f"{year + 1}Y": legs[: 4 * year + 4] for year in years[1:]}
    return [_pack(name, run, quotes) for name, run in runs.items()]


def _is_unstarted(contract: Contract, as_of: date) -> bool:
    return contract.start > as_of if contract.product.index.overnight else contract.last_trade >= as_of


def _pack(name: str, legs: list[Contract], quotes: Mapping[Contract, float]) -> Pack:
    interest = [rate_of(quotes[leg]) * leg.accrual for leg in legs]
    growth = prod(1 / (1 - each) if legs[0].product.style == "discount" else 1 + each for each in interest)
    quote = round(sum(quotes[leg] for leg in legs) / len(legs), 12)
    return Pack(name, legs[0], legs[-1], quote, (growth - 1) / sum(leg.accrual for leg in legs))
