"""A loan's bill, and a swap on it."""

from typing import Annotated

from stirfut_xl.cells.choices import BASIS
from stirfut_xl.cells.messages import for_argument
from stirfut_xl.cells.quantities import RATE
from stirfut_xl.cells.results import Rows, summary
from stirfut_xl.core.arrays import BASIS_POINT
from stirfut_xl.core.errors import InputError, show
from stirfut_xl.core.hedging.outcomes import paid_interest
from stirfut_xl.core.markets.indices import INDICES, Index
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.tables.histories import History
from stirfut_xl.tables.series.columns import series_in
from stirfut_xl.udfs.arguments import FixingsTable, HistoryUnit, KnownFixings, StripCurve
from stirfut_xl.udfs.curves import EXAMPLE_CURVE
from stirfut_xl.udfs.loan_arguments import (
    IN_ARREARS,
    QUARTER,
    LoanMargin,
    LoanTerms,
    ResetRule,
    Schedule,
    agreed,
    interest_table,
    loan_fixings,
    swap_of,
)


@worksheet_function(
    'STIR_INTEREST({"2024-06-03","2024-06-04",36000000,"SOFR"}, {"2024-06-03",5.35}, "arrears", 1%)', 6350, at=(3, 5)
)
def STIR_INTEREST(
    schedule: Schedule,
    fixings: FixingsTable,
    reset: ResetRule = IN_ARREARS,
    margin: LoanMargin = 0,
    terms: LoanTerms = None,
    unit: HistoryUnit = None,
) -> Rows:
    """The bank's bill: each period's interest on its published fixings, as the agreement words it.

    Columns: Start, End, Notional, Rate (with the spread and the margin), Interest (not rounded). The last row, Total,
    has the average rate. In advance, fixings must hold the term rate of each period's tenor, and the rate is that of
    the period's first day unless the schedule has a Reset date or terms has Fixing days.
    """
    index = schedule.index or _only_index(fixings)
    with schedule.naming_rows():
        loan = agreed(schedule, reset, terms, index)
        if schedule.index_with_spread and not (margin or loan.terms.spread):
            problem = f"is 0, and the schedule says {show(schedule.index_with_spread)}"
            raise InputError("margin", f"{problem}. Give what is added to the index as margin, or as Spread in terms.")
        return interest_table(paid_interest(loan, index, loan_fixings(fixings, loan, index, unit), margin))


@worksheet_function(f"STIR_SWAPVALUE({EXAMPLE_CURVE}, {QUARTER})", 0.04, at=(2, 2))
def STIR_SWAPVALUE(
    curve: StripCurve,
    schedule: Schedule,
    fixed_rate: Annotated[float | None, RATE, "The swap's fixed rate; the par rate if left out."] = None,
    basis: Annotated[int | None, BASIS, "The fixed leg's days in a year, 360 or 365; the index's if left out."] = None,
    fixings: Annotated[KnownFixings, "Dates and fixings, for a swap whose period is running."] = None,
    unit: HistoryUnit = None,
) -> Rows:
    """A swap on a loan's schedule, for the payer of fixed. Both legs pay at the end of each period.

    Items: Par rate, Value (with the interest accrued so far), Per bp (what one basis point more of fixed rate costs).
    A deposit's swap receives fixed, so its Value has the other sign.
    """
    with schedule.naming_rows():
        swap = swap_of(curve, schedule, basis, fixings, unit)
    value = 0 if fixed_rate is None else swap.value(curve, fixed_rate)
    per_bp = abs(swap.annuity.values(curve).sum()) * BASIS_POINT
    return summary({"Par rate": swap.par_rate(curve), "Value": value, "Per bp": per_bp})


def _only_index(history: History) -> Index:
    with for_argument("fixings"):
        rates = {rate for series in series_in(history) for rate in series.identity.rates}
    named = [index for index in INDICES if index.name in rates]
    if len(named) != 1:
        raise InputError("schedule", "needs an Index column, such as SOFR, since the fixings name no single rate.")
    return named[0]
