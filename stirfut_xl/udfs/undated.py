"""Curves and hedges with no dates."""

from dataclasses import replace
from typing import Annotated

import numpy as np

from stirfut_xl.cells.lists import Listed, PairedList, side_by_side
from stirfut_xl.cells.quantities import DAYS_TO_EXPIRY, FACE, MONEY, MONTHS, QUOTE, RATE, SPOT_RATE, VOLATILITY
from stirfut_xl.cells.results import Rows, table
from stirfut_xl.core.arrays import Floats
from stirfut_xl.core.errors import require
from stirfut_xl.core.hedging.undated import contracts_needed
from stirfut_xl.core.models.zero_curve import adjusted_rate, extended_zero_rates
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.udfs.arguments import MAX_CONTRACTS

_LONGEST_STEP = 190  # days: two quarters, as when every other contract is given
_SMALLEST_SHARE = 1e-3


@worksheet_function("STIR_ZEROCURVE(4%, {300;398;489}, {95.83;95.62;95.48})", 0.04050731, at=(3, 3))
def STIR_ZEROCURVE(
    first_rate: Annotated[float, SPOT_RATE, "The continuous/365 zero rate to the first of days."],
    days: Annotated[
        Listed[float],
        PairedList(replace(DAYS_TO_EXPIRY, high=30 * 365), MAX_CONTRACTS),
        "The days to each contract's start.",
    ],
    quotes: Annotated[Listed[float], PairedList(QUOTE, MAX_CONTRACTS), "Their quotes, in index points."],
    volatility: Annotated[float, VOLATILITY, "The short rate's absolute volatility a year, for convexity."] = 0,
) -> Rows:
    """A zero curve extended by futures, as textbooks do it: each forward runs to the next start, the last for 90 days.

    Columns: Days, Forward rate (from that day, as STIR_ADJUSTEDRATE gives it), Zero rate. All are continuous/365.
    """
    starts, quoted = map(np.array, side_by_side(days=days, quotes=quotes))
    steps = np.diff(starts)
    too_close = "{} and {} are under a week apart. Give days, not months or years; or are days and quotes swapped?"
    require((steps <= 0) | (steps >= 7), "days", too_close, starts[:-1], starts[1:])
    require(steps <= _LONGEST_STEP, "days", "nothing covers {} to {}. Add the contracts.", starts[:-1], starts[1:])
    forwards = np.asarray(adjusted_rate(quoted, volatility, starts / 365))
    ends, zero_rates = extended_zero_rates(first_rate, starts, forwards)
    return table({"Days": ends, "Forward rate": [*forwards.tolist(), ""], "Zero rate": zero_rates})


@worksheet_function("STIR_LOTS(48000000, 4, 2000000)", 32, elementwise=True)
def STIR_LOTS(
    amount: Annotated[Floats, MONEY, "The sum borrowed or deposited."],
    months: Annotated[Floats, MONTHS, "The months that it runs for."],
    contract_size: Annotated[Floats, FACE, "The face value of one contract."] = 1_000_000,
    contract_months: Annotated[Floats, MONTHS.between(1, 12), "The months of the contract's own deposit."] = 3,
    tail_rate: Annotated[Floats, RATE, "The rate at which to tail the hedge; 0 for none."] = 0,
) -> Floats:
    """The contracts that hedge a loan or deposit, unrounded: sell them against a loan, buy them against a deposit.

    It is amount/contract_size * months/contract_months, over 1 + tail_rate * months/12.
    """
    in_millions = "{} is tiny beside a contract of {}. If it is in millions, write it in full."
    require(
        (amount == 0) | (np.abs(amount) >= _SMALLEST_SHARE * contract_size),
        "amount",
        in_millions,
        amount,
        contract_size,
    )
    return contracts_needed(amount, months, contract_size, contract_months, tail_rate)
