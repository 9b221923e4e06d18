"""Checks on a list of contracts that are to be used together."""

from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from itertools import pairwise
from operator import attrgetter

from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets.contracts import Contract

# Deposits and bills miss each other by up to a week. A missing month leaves a fortnight at least.
_WIDEST_NORMAL_GAP = timedelta(10)


def in_order(contracts: Iterable[Contract]) -> list[Contract]:
    """By their ends, refusing two that cover the same period."""
    ordered = sorted(contracts, key=attrgetter("end"))
    for one, other in pairwise(ordered):
        if one.end == other.end and one.product.index is other.product.index:
            twice = f"{one} is listed twice" if one is other else f"{one} and {other} cover the same period"
            raise InputError("tickers", f"{twice}. Keep one.")
    return ordered


def refuse_mixed_indices(contracts: Sequence[Contract], argument: str = "tickers") -> None:
    """One curve or one hedge needs contracts on one index."""
    first = contracts[0]
    for other in contracts:
        if other.product.index is not first.product.index:
            both = f"{first} is on {first.product.index} and {other} on {other.product.index}"
            raise InputError(argument, f"{both}. Give contracts on one index.")


def still_trading(ordered: Sequence[Contract], as_of: date) -> list[Contract]:
    """Those whose last trading day is `as_of` or later. There must be one."""
    live = [contract for contract in ordered if contract.last_trade >= as_of]
    if not live:
        raise InputError("tickers", f"all had expired by {as_of}, even {ordered[-1]}. Check as_of.")
    return live


def live_strip(contracts: Iterable[Contract], as_of: date) -> list[Contract]:
    """The contracts still trading, in order: on one index, with none twice and no month missing."""
    ordered = in_order(contracts)
    refuse_mixed_indices(ordered)
    live = still_trading(ordered, as_of)
    furthest, *others = sorted(live, key=attrgetter("start"))
    for contract in others:
        if contract.start > furthest.end and contract.start - furthest.end > _WIDEST_NORMAL_GAP:
            fix = f"Add {furthest.later(furthest.product.months)}."
            if contract.start.year - as_of.year >= 9 and contract.start.year - furthest.end.year > 1:
                fix = f"If {contract.later(-120)} was meant, it has expired: write its year in two digits."
            raise InputError("tickers", f"nothing covers the time between {furthest} and {contract}. {fix}")
        if contract.end > furthest.end:
            furthest = contract
    return live
