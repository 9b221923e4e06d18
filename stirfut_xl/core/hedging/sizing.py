"""How many lots of which contract offset a loan's exposure."""

import math
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple, TypeAlias

from stirfut_xl.core.arrays import BASIS_POINT
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.hedging.loans import Loan, Period, PeriodError, require_curve_reaches
from stirfut_xl.core.hedging.terms import Reset
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.indices import Index
from stirfut_xl.core.markets.strips import in_order, refuse_mixed_indices, still_trading

Method: TypeAlias = Literal["strip", "stack"]

_MOST_TIMES_THE_LOTS = 2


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
    fixing_day: date | None  # in advance, where the loan states it


class Line(NamedTuple):
    contract: Contract
    exposure: float
    exact_lots: float
    lots: int
    residual: float


class Hedge(NamedTuple):
    as_of: date
    reset: Reset | None
    ratio: float
    curve: Curve | None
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


def exposure_pieces(as_of: date, loan: Loan, contracts: Sequence[Contract], index: Index) -> Iterator[Piece]:
    """Each row's notional × days/basis × 0.0001, spread evenly over the days whose rates set it, from `as_of` on.

    In advance those are its whole interest period. In arrears a lookback moves them earlier, and a lockout cuts them.
    """
    terms, shift = loan.terms, index.calendar.shift
    for period in loan.open_interest_periods(as_of):
        if loan.reset == "advance" and min(period.fixing_day, period.start) <= as_of:
            continue
        stated = period.fixing_day if period.rows[0].reset_date or terms.fixing_days is not None else None
        last_observed = shift(period.end, -terms.lookback - terms.lockout)
        for row in (row for row in period.rows if row.notional):
            first, stop = period.start, period.end
            if loan.reset != "advance":
                stop = min(shift(row.end, -terms.lookback), last_observed)
                first = min(shift(row.start, -terms.lookback), stop - timedelta(1))
            a_day = row.interest(BASIS_POINT, index.basis) / (stop - first).days
            if stop > as_of:
                for stretch in stretches(Period(max(first, as_of), stop, row.notional), contracts):
                    yield Piece(row, stretch, a_day * stretch.days, stated)


def size_hedge(
    as_of: date,
    loan: Loan,
    contracts: Sequence[Contract],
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
    pieces = list(exposure_pieces(as_of, loan, live, index))
    if curve:
        pieces = [p._replace(exposure=p.exposure / growth_over(curve, as_of, p.period)) for p in pieces]
    stack = live[0] if method == "stack" else None
    if stack:
        _refuse_spent_stack(stack, pieces, as_of)
    exposures = dict.fromkeys(listed, 0.0)
    for piece in pieces:
        if not stack and not piece.stretch.covered:
            _refuse_unless_stub(piece, live)
        exposures[stack or piece.stretch.contract] += piece.exposure
    return Hedge(as_of, loan.reset, ratio, curve, stack, pieces, _in_whole_lots(exposures, as_of, ratio))


def growth_over(curve: Curve, since: date, period: Period) -> float:
    """What 1 grows to on the curve, from `since` to the period's end."""
    if since < curve.as_of:
        raise InputError("curve", f"is dated {curve.as_of}, after as_of, {since}. Build it for that day.")
    require_curve_reaches(curve, period)
    return curve.growth_between(since, period.end)


def whole(lots: float) -> int:
    """The nearest whole number of lots. Halves go away from zero, so that a deposit's order mirrors a loan's.

    >>> whole(2.5), whole(-2.5)
    (3, -3)
    """
    return int(math.copysign(math.floor(abs(lots) + 0.5 + 1e-9), lots))


def _refuse_spent_stack(stack: Contract, pieces: Sequence[Piece], as_of: date) -> None:
    """A contract that has mostly fixed barely moves, so standing in for later ones would take many times the lots."""
    total = sum(abs(piece.exposure) for piece in pieces)
    own = sum(abs(p.exposure) for p in pieces if p.stretch.covered and p.stretch.contract is stack)
    as_a_strip = own + (total - own) * open_bp_value(stack, as_of) / stack.product.bp_value
    if round(total - _MOST_TIMES_THE_LOTS * as_a_strip, 6) > 0:  # exactly at the limit is within it
        problem = f"{stack} is accruing, so a stack in it would need {total / as_a_strip:.1f} times the lots."
        raise InputError("tickers", f"{problem} Leave it out, and stack in {stack.later(stack.product.months)}.")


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
