"""The daily margin account of one futures position. Gains stay in the account."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets.products import Product
from stirfut_xl.core.quotes import profit


class Entry(NamedTuple):
    day: date
    quote: float
    variation: float
    call: float
    balance: float
    posted: float  # the initial margin and every call so far
    funding: float
    funding_to_date: float


def ledger(
    product: Product,
    lots: float,
    marks: Sequence[tuple[date, float]],
    initial: float,
    maintenance: float,
    funding_rate: float,
) -> list[Entry]:
    """The account on each day of `marks`, which are dates and quotes, starting with the entry.

    `initial` and `maintenance` are money per lot. By market convention the day's profit is added to the balance,
    and a balance below maintenance is called back up to initial. Funding is cash posted × rate × days/basis.
    """
    if maintenance > initial:
        problem = f"{maintenance:,.10g} a lot of {product.root} is above initial, {initial:,.10g}."
        raise InputError("maintenance", f"{problem} Enter the lower figure here.")
    required, floor = abs(lots) * initial, abs(lots) * maintenance
    entries = [Entry(*marks[0], 0, 0, required, required, 0, 0)]
    for (before, _), (day, quote) in pairwise(marks):
        if day < before or (day == before and len(entries) > 1):  # the entry's own day may settle too
            raise InputError("dates", f"{day} follows {before}. List each day once, oldest first.")
        last = entries[-1]
        variation = float(profit(lots, last.quote, quote, product.bp_value))
        balance = round(last.balance + variation, 6)
        call = required - balance if balance < round(floor, 6) else 0
        funding = last.posted * funding_rate * (day - before).days / product.index.basis
        entries.append(
            Entry(
                day, quote, variation, call, balance + call, last.posted + call, funding, last.funding_to_date + funding
            )
        )
    return entries
