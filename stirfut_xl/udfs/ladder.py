"""A swap's risk, contract by contract."""

from typing import Annotated

from stirfut_xl.cells.quantities import RATE
from stirfut_xl.cells.results import FinishedRows
from stirfut_xl.core.hedging.ladder import ladder
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.tables.pillars import STRIP, Strip
from stirfut_xl.udfs.arguments import HistoryUnit, KnownFixings
from stirfut_xl.udfs.curves import EXAMPLE_CURVE
from stirfut_xl.udfs.loan_arguments import QUARTER, Schedule, swap_of


# At par, one basis point on 90 million for 91 days, discounted over them at 4%.
@worksheet_function(f"STIR_LADDER({EXAMPLE_CURVE}, {QUARTER})", 2275 / (1 + 0.04 * 91 / 360), at=(2, 2))
def STIR_LADDER(
    curve: Annotated[Strip, STRIP, "The table from STIR_STRIP."],
    schedule: Schedule,
    fixed_rate: Annotated[float | None, RATE, "The swap's fixed rate; the par rate if left out."] = None,
    fixings: Annotated[KnownFixings, "Dates and fixings, for a swap whose period is running."] = None,
    unit: HistoryUnit = None,
) -> FinishedRows:
    """The risk of a swap on a schedule to each contract of the curve, for the payer of fixed.

    Columns: Ticker, Per bp (the gain if this contract's rate alone rises one basis point), Lots (to offset that, not
    rounded: positive lots are bought). A stub rate is held still.
    """
    with schedule.naming_rows():
        swap = swap_of(curve.curve, schedule, None, fixings, unit)
    gains = ladder(*curve, swap, swap.par_rate(curve.curve) if fixed_rate is None else fixed_rate).round(8) + 0.0
    contracts = (pillar.contract for pillar in curve.pillars)
    rows = ([c.ticker, gain, gain / c.product.bp_value] for c, gain in zip(contracts, gains.tolist(), strict=True))
    return FinishedRows([["Ticker", "Per bp", "Lots"], *rows])
