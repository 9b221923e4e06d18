"""Caps and floors."""

from dataclasses import replace
from typing import Annotated

from stirfut_xl.cells.choices import one_of
from stirfut_xl.cells.quantities import RATE, VOLATILITY
from stirfut_xl.cells.results import Rows
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.hedging.caps import CapKind, caplets
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.udfs.arguments import StripCurve
from stirfut_xl.udfs.curves import EXAMPLE_CURVE
from stirfut_xl.udfs.loan_arguments import ResetRule, Schedule, agreed, index_alone

CAP_STRIKE = replace(RATE, low=-0.05, high=0.3)


# At the money: 90,000,000 × 91/360 × 1% × √(91/365/2π), discounted over two quarters at 4%.
@worksheet_function(
    f'STIR_CAP({EXAMPLE_CURVE}, {{"2027-06-16", "2027-09-15", 90000000}}, 4%, 1%)', 44_414.77, at=(3, 4)
)
def STIR_CAP(
    curve: StripCurve,
    schedule: Schedule,
    strike: Annotated[float, CAP_STRIKE, "The strike, as a rate such as 4.5%: on the index, without any margin."],
    volatility: Annotated[float, VOLATILITY, "The normal volatility a year, such as 90bp or 0.9%."],
    reset: ResetRule = "advance",
    kind: Annotated[CapKind, one_of(CapKind), "cap or floor."] = "cap",
) -> Rows:
    """The value today of a cap or a floor on a loan's index, in the normal model.

    Columns: Start, End, Forward, Value (to the buyer). The last row, Total, has the average forward. A period whose
    rate has fixed is left out; of one that is running in arrears, only the days from the curve's date are covered.
    """
    if 0.002 <= strike <= 0.02 and volatility >= max(0.025, 2 * strike):
        raise InputError(
            "volatility", f"{volatility:.2%} looks like a strike, and {strike:.2%} like a volatility. Swap them."
        )
    index = schedule.index or curve.index
    if index is None:
        raise InputError("schedule", "needs an Index column, since nothing else names its rate.")
    with schedule.naming_rows():
        loan = agreed(index_alone(schedule), reset, None, index)
        forwards, values = caplets(curve, loan, strike, volatility, kind, index.basis)
    each = zip(forwards.periods, forwards.rates, values.tolist(), strict=True)
    rows = [[period.start, period.end, forward, value] for period, forward, value in each]
    total = ["Total", "", forwards.rate_of(sum(forwards.amounts)), values.sum()]
    return [["Start", "End", "Forward", "Value"], *rows, total]
