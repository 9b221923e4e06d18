"""A plan whose lots are kept right as the loan's open days and each contract's run down at different speeds."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from stirfut_xl.core.hedging.plan import Action, Trade, routes
from stirfut_xl.core.hedging.sizing import Hedge, Piece, open_bp_value, whole
from stirfut_xl.core.markets.calendars import Calendar
from stirfut_xl.core.markets.contracts import Contract

_ONE_DAY = timedelta(1)


class _Stay(NamedTuple):
    """A piece of exposure while it is held in one contract: from the day of one trade to the day of the next."""

    piece: Piece
    since: date
    until: date


def resized_plan(hedge: Hedge, fixing_days: int, resize_days: int) -> list[Trade]:
    """The order, and then on each day of trading the lots that are right for the middle of the wait for the next.

    Right lots are -ratio × the exposure still open/the contract's open value of a basis point. Lifts and rolls keep
    their own days; resizes come at least `resize_days` calendar days apart.
    """
    stays: dict[Contract, list[_Stay]] = defaultdict(list)
    actions: dict[Contract, dict[date, Action]] = defaultdict(dict)
    for piece, exits in routes(hedge, fixing_days, is_resized=True):
        since = hedge.as_of
        for step in exits:
            stays[step.contract].append(_Stay(piece, since, step.day))
            actions[step.contract][step.day] = max(step.action, actions[step.contract].get(step.day, step.action))
            if step.into:
                actions[step.into].setdefault(step.day, "roll")
            since = step.day
    trades = [Trade(hedge.as_of, line.contract, line.lots, "open") for line in hedge.lines if line.lots]
    if not actions:
        return trades
    calendar, last_day = hedge.lines[0].contract.product.index.calendar, max(map(max, actions.values()))
    resizes = list(_resize_days(hedge.as_of, last_day, resize_days, calendar))
    reviews = [
        review
        for contract in actions
        for review in _reviews(contract, stays[contract], actions[contract], resizes, hedge)
    ]
    return [*trades, *_in_whole_lots(sorted(reviews, key=lambda review: (review.day, review.contract.end)), hedge)]


def _resize_days(as_of: date, last_day: date, resize_days: int, calendar: Calendar) -> Iterator[date]:
    day = as_of
    while (day := calendar.following(day + timedelta(resize_days))) < last_day:
        yield day


def _reviews(
    contract: Contract, stays: list[_Stay], actions: dict[date, Action], resizes: list[date], hedge: Hedge
) -> Iterator[Trade]:
    """For each day on which the contract may be traded, the exact lots to hold from then."""
    days = sorted({*actions, *resizes[: bisect_right(resizes, max(actions))]})
    for day, next_day in zip(days, [*days[1:], days[-1]], strict=True):
        # A trade guards against moves from the next day until the next trade.
        middle = day + _ONE_DAY + (next_day - day - _ONE_DAY) // 2
        right = _right_lots(contract, [stay for stay in stays if stay.since <= day < stay.until], middle, hedge)
        yield Trade(day, contract, right, actions.get(day, "resize"))


def _in_whole_lots(reviews: list[Trade], hedge: Hedge) -> Iterator[Trade]:
    """As in the order, the total is rounded: a trade also makes up what the other contracts lack, up to a lot."""
    held = defaultdict(int, {line.contract: line.lots for line in hedge.lines})
    lacking = {line.contract: line.exact_lots - line.lots for line in hedge.lines}
    for day, contract, right, action in reviews:
        others = min(max(sum(lacking.values()) - lacking.get(contract, 0), -1), 1)
        wanted = right + others if abs(right) > 1 else right
        is_due = action != "resize" or min(abs(right - held[contract]), abs(wanted - held[contract])) >= 1
        if is_due and whole(wanted) != held[contract]:
            yield Trade(day, contract, whole(wanted) - held[contract], action)
            held[contract] = whole(wanted)
        lacking[contract] = right - held[contract]


def _right_lots(contract: Contract, stays: list[_Stay], day: date, hedge: Hedge) -> float:
    lots = 0.0
    for piece, since, _ in stays:
        start, end, own, _ = piece.stretch
        open_share = 1 if hedge.reset == "advance" else max((end - max(start, day)).days, 0) / (end - start).days
        # A contract that only stands in for a later one is not topped up, which near its end would take without limit.
        lots += (
            piece.exposure
            * open_share
            / open_bp_value(contract, min(day, contract.last_trade) if own is contract else since)
        )
    untail = hedge.curve.growth_between(hedge.curve.as_of, min(day, hedge.curve.end)) if hedge.curve and stays else 1
    return -hedge.ratio * lots * untail
