"""How many lots of which contract offset a loan's exposure."""

import math
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple, TypeAlias

from stirfut_xl.core.arrays import BASIS_POINT
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.hedging.loans import Loan, Period, PeriodError, Reset, is_fixed
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.strips import in_order, refuse_mixed_indices, still_trading

Method: TypeAlias = Literal["strip", "stack"]


class Stretch(NamedTuple):
    """Days of a period that one contract stands for. `covered` is false if it is only the nearest."""

    start: date
    end: date
    contract: Contract
    covered: bool

    @property
    def days(self) -> int:
        """Calendar days, counting the start and not the end."""
        return (self.end - self.start).days


class Piece(NamedTuple):
    period: Period
    stretch: Stretch
    exposure: float  # the money that a rise of one basis point costs


class Line(NamedTuple):
    contract: Contract
    exposure: float
    exact_lots: float
    lots: int
    residual: float


class Hedge(NamedTuple):
    as_of: date
    reset: Reset
    stack: Contract | None
    pieces: list[Piece]
    lines: list[Line]


def open_bp_value(contract: Contract, as_of: date) -> float:
    """The money that a lot moves by when the rate for every day not yet fixed moves one basis point.

    It is the contract's value of a basis point × open days/days.
    """
    open_days = (contract.end - max(contract.start, as_of)).days if contract.last_trade >= as_of else 0
    return contract.product.bp_value * open_days / contract.days


def stretches(period: Period, contracts: Sequence[Contract]) -> Iterator[Stretch]:
    """Each day goes to one contract: where several cover it, a one-month before a quarterly before a serial."""
    spans = {contract: contract.imm_period for contract in contracts}
    near = [contract for contract, (first, stop) in spans.items() if first < period.end and stop > period.start]
    edges = {
        period.start,
        period.end,
        *(day for span in spans.values() for day in span if period.start < day < period.end),
    }
    for start, end in pairwise(sorted(edges)):

        def rank(contract: Contract, start: date = start, end: date = end) -> tuple[int, int, bool, int]:
            first, stop = spans[contract]
            distance = max((first - start).days, (end - stop).days, 0)
            return distance, contract.product.months, not contract.is_quarterly, -contract.month_number

        best = min(near or contracts, key=rank)
        if rank(best)[0]:
            best = min(contracts, key=rank)
        yield Stretch(start, end, best, rank(best)[0] == 0)


def size_hedge(
    as_of: date,
    loan: Loan,
    contracts: Sequence[Contract],
    reset: Reset,
    ratio: float,
    method: Method,
    curve: Curve | None,
) -> Hedge:
    """The lots of each contract that offset `ratio` of the loan's exposure to one basis point.

    The exposure of the days that a contract covers is notional × days/basis × 0.0001, in money.
    Its lots are -ratio × exposure/`open_bp_value`. This is the market's practice of matching basis point values.
    With a `curve`, each period's exposure is discounted from its payment date: the hedge is tailed.
    """
    listed = in_order(contracts)
    for contract in listed:
        loan.require_index(contract.product.index, "tickers", contract)
    refuse_mixed_indices(listed)
    live, index = still_trading(listed, as_of), listed[0].product.index
    if curve:
        curve.require_index(index, "curve", live[0])
    pieces = []
    for period in loan.open_periods(as_of, reset):
        if period.notional and not is_fixed(period, as_of, reset):
            tail = 1 / growth_over(curve, as_of, period) if curve else 1
            a_day = tail * period.notional * BASIS_POINT / index.basis
            pieces += [Piece(period, stretch, a_day * stretch.days) for stretch in stretches(period, live)]
    stack = live[0] if method == "stack" else None
    exposures = dict.fromkeys(listed, 0.0)
    for piece in pieces:
        if not stack and not piece.stretch.covered:
            _refuse_unless_stub(piece, live)
        exposures[stack or piece.stretch.contract] += piece.exposure
    return Hedge(as_of, reset, stack, pieces, _in_whole_lots(exposures, as_of, ratio))


def growth_over(curve: Curve, since: date, period: Period) -> float:
    """What 1 grows to on the curve, from `since` to the period's end."""
    if since < curve.as_of:
        raise InputError("curve", f"is dated {curve.as_of}, after as_of, {since}. Build it for that day.")
    if period.end > curve.end:
        problem = f"stops at {curve.end}, and {{}} of the schedule runs to {period.end}."
        raise PeriodError("curve", f"{problem} Add later contracts to the strip.", period)
    return curve.growth_between(since, period.end)


def whole(lots: float) -> int:
    """The nearest whole number of lots. Halves go away from zero, so that a deposit's order mirrors a loan's.

    >>> whole(2.5), whole(-2.5)
    (3, -3)
    """
    return int(math.copysign(math.floor(abs(lots) + 0.5 + 1e-9), lots))


def _refuse_unless_stub(piece: Piece, live: Sequence[Contract]) -> None:
    start, end, nearest, _ = piece.stretch
    first, stop = nearest.imm_period
    is_at_an_end = end <= min(c.imm_period[0] for c in live) or start >= max(c.imm_period[1] for c in live)
    if not is_at_an_end or max(first - start, end - stop) > stop - first:
        wanted = nearest.later(nearest.product.months * (1 if start >= stop else -1))
        uncovered = f"none covers {start} to {end}, in {{}} of the schedule."
        raise PeriodError("tickers", f'{uncovered} Add {wanted} and any beyond it, or use "stack".', piece.period)


def _in_whole_lots(exposures: dict[Contract, float], as_of: date, ratio: float) -> list[Line]:
    """Rounding the running total keeps the whole order within half a lot."""
    per_lot = {contract: open_bp_value(contract, as_of) for contract in exposures}
    exact = [-ratio * exposure / per_lot[contract] if exposure else 0.0 for contract, exposure in exposures.items()]
    lots = [after - before for before, after in pairwise(map(whole, accumulate(exact, initial=0.0)))]
    return [
        Line(contract, exposure, share, count, round(exposure + count * per_lot[contract], 8))
        for (contract, exposure), share, count in zip(exposures.items(), exact, lots, strict=True)
    ]
