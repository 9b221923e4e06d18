"""A hedge that is already on, against the one that is right today."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

from stirfut_xl.core.errors import InputError
from stirfut_xl.core.hedging.loans import Loan, NothingOpenError
from stirfut_xl.core.hedging.outcomes import Holding
from stirfut_xl.core.hedging.sizing import size_hedge
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.quotes import profit


class Adjustment(NamedTuple):
    contract: Contract
    held: float
    needed: int
    profit: float


def rehedge(
    as_of: date, loan: Loan, holdings: Sequence[Holding], quotes: Mapping[Contract, float], ratio: float
) -> list[Adjustment]:
    """For each contract held or quoted: the lots still open, those that a strip needs today, and the profit in money.

    A trade with an exit is closed, and an expired contract is no longer held.
    """
    for contract in quotes:
        loan.require_index(contract.product.index, "tickers", contract)
    try:
        needed = {
            line.contract: line.lots for line in size_hedge(as_of, loan, list(quotes), ratio, "strip", None).lines
        }
    except NothingOpenError:
        needed = {}
    adjustments = []
    for contract in sorted({*quotes, *(holding.contract for holding in holdings)}, key=lambda c: (c.end, c.ticker)):
        own = [holding for holding in holdings if holding.contract is contract]
        held = sum(holding.lots for holding in own if holding.exit is None)
        has_expired = contract.last_trade < as_of
        if held and contract not in quotes and has_expired:
            problem = f"{contract} expired on {contract.last_trade}. Give its final settlement price as the Exit."
            raise InputError("trades", problem)
        if held and contract not in quotes:
            raise InputError("tickers", f"has no {contract}, which trades holds. Add it, with today's quote.")
        mark = quotes.get(contract, 100)  # where the open lots add up to 0, any price gives the same profit
        gain = sum(profit(lots, entry, closed or mark, contract.product.bp_value) for _, lots, entry, closed in own)
        adjustments.append(Adjustment(contract, 0 if has_expired else held, needed.get(contract, 0), float(gain)))
    return adjustments
