"""Every trade over a hedge's life: each piece of exposure is followed from contract to contract until it is gone."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from typing import Literal, NamedTuple, TypeAlias

from stirfut_xl.core.hedging.loans import Period
from stirfut_xl.core.hedging.sizing import Hedge, Piece, open_bp_value, stretches, whole
from stirfut_xl.core.markets.contracts import Contract

Action: TypeAlias = Literal["open", "lift", "roll", "resize", "settle"]

_NOT_WORTH_ENTERING = timedelta(7)  # a contract that would have to be left again this soon


class Trade(NamedTuple):
    day: date
    contract: Contract
    lots: float
    action: Action


class Exit(NamedTuple):
    day: date
    contract: Contract
    action: Action
    into: Contract | None = None


def hedge_plan(hedge: Hedge, fixing_days: int) -> list[Trade]:
    """The trades that open, roll and close the hedge, by date.

    `fixing_days` is the business days by which a rate set in advance is fixed before its period.
    """
    leaving: dict[Exit, float] = defaultdict(float)
    for piece, exits in routes(hedge, fixing_days):
        for step in exits:
            leaving[step] += abs(piece.exposure)
    return _trades(hedge, leaving)


def routes(hedge: Hedge, fixing_days: int, is_resized: bool = False) -> Iterator[tuple[Piece, list[Exit]]]:
    """Each piece of exposure, and how it leaves each contract that holds it.

    A plan that `is_resized` never waits in a contract that is fixing for days which lie beyond it.
    """
    held_pieces = list(_by_own_contract(hedge, leave_stubs_early=is_resized))
    floats_until: dict[Contract, date] = {}
    for _, piece in held_pieces:
        if piece.stretch.covered:
            own = piece.stretch.contract
            floats_until[own] = max(piece.stretch.end, floats_until.get(own, date.min))
    for held, piece in held_pieces:
        own = piece.stretch.contract
        if hedge.reset == "advance":
            needed_until = piece.fixing_day or own.product.index.calendar.shift(piece.period.start, -fixing_days)
        else:  # the contract fixes day by day with the loan, so it is held while any of its days float
            needed_until = floats_until[own] if piece.stretch.covered else piece.stretch.end
        is_exact = hedge.reset == "advance" and bool(piece.fixing_day or fixing_days)
        yield piece, list(_exits(held, own, needed_until, hedge.as_of, is_exact, is_resized))


def _by_own_contract(hedge: Hedge, leave_stubs_early: bool) -> Iterator[tuple[Contract, Piece]]:
    """The contract that first holds each piece. A stack must roll through those that cover the loan, named or not."""
    for piece in hedge.pieces:
        start, end, nearest, _ = piece.stretch
        chain = [hedge.stack or nearest]
        if not hedge.stack and not (leave_stubs_early and start >= nearest.imm_period[1]):
            yield nearest, piece
            continue
        while chain[-1].imm_period[1] < end:
            chain.append(chain[-1].later(chain[0].product.months))
        for stretch in stretches(Period(start, end, piece.period.notional), chain):
            yield chain[0], piece._replace(stretch=stretch, exposure=piece.exposure * stretch.days / (end - start).days)


def _exits(
    held: Contract, own: Contract, needed_until: date, since: date, is_exact: bool, is_resized: bool
) -> Iterator[Exit]:
    """Unless `needed_until` `is_exact`, a term rate that starts with a contract's deposit is taken to fix with it."""
    product, calendar = held.product, held.product.index.calendar
    lift_day = max(since, needed_until if calendar.is_open(needed_until) else calendar.shift(needed_until, -1))
    while True:
        is_early = held.month_number < own.month_number
        roll_day = _roll_day(held, is_early, since)
        if is_resized and is_early and product.index.overnight and held.start <= since:
            roll_day = min(roll_day, calendar.shift(since, 1))
        if product.index.overnight:
            leaves_sooner = is_early and (is_resized or roll_day < held.start)
            is_settled = held.last_trade < needed_until <= held.end and not leaves_sooner
        else:
            is_settled = held.last_trade <= needed_until <= (held.last_trade if is_exact else held.start)
        if is_settled:
            yield Exit(held.last_trade, held, "settle")
            return
        if lift_day <= (roll_day if is_early else held.last_trade):
            yield Exit(lift_day, held, "lift")
            return
        into = held.later(product.months)
        while (
            into.month_number < own.month_number and _roll_day(into, True, date.min) <= roll_day + _NOT_WORTH_ENTERING
        ):
            into = into.later(product.months)
        yield Exit(roll_day, held, "roll", into)
        held, since = into, roll_day


def _roll_day(contract: Contract, is_early: bool, since: date) -> date:
    """The business day before expiry. A stack leaves sooner, before the contract starts to fix and so stops moving."""
    calendar = contract.product.index.calendar
    before_it_fixes = calendar.shift(min(contract.start, contract.last_trade), -1)
    if is_early and before_it_fixes >= since:
        return before_it_fixes
    return max(calendar.shift(contract.last_trade, -1), since)


def _trades(hedge: Hedge, leaving: dict[Exit, float]) -> list[Trade]:
    """Lots leave a contract in proportion to the exposure that does, so the last to leave takes all that remain."""
    trades = [Trade(hedge.as_of, line.contract, line.lots, "open") for line in hedge.lines]
    lots = defaultdict(int, {line.contract: line.lots for line in hedge.lines})
    held: dict[Contract, float] = defaultdict(float)
    for piece in hedge.pieces:
        held[hedge.stack or piece.stretch.contract] += abs(piece.exposure)
    for step in sorted(leaving, key=lambda step: (step.day, step.contract.end, step.action)):
        share = min(leaving[step] / held[step.contract], 1)
        closed = whole(lots[step.contract] * share)
        lots[step.contract] -= closed
        held[step.contract] = max(held[step.contract] - leaving[step], 1e-300)
        trades.append(Trade(step.day, step.contract, -closed, step.action))
        if step.into:
            opened = whole(closed * open_bp_value(step.contract, hedge.as_of) / step.into.product.bp_value)
            lots[step.into] += opened
            held[step.into] += leaving[step]
            trades.append(Trade(step.day, step.into, opened, "roll"))
    return [trade for trade in trades if trade.lots]
