"""Testing a hedge, and keeping it right."""

from datetime import date
from typing import Annotated

import numpy as np

from stirfut_xl.cells.lists import side_by_side
from stirfut_xl.cells.quantities import SHIFT
from stirfut_xl.cells.results import Rows, summary
from stirfut_xl.core.arrays import BASIS_POINT
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.hedging.gaps import gaps
from stirfut_xl.core.hedging.outcomes import Holding, index_of
from stirfut_xl.core.hedging.plan import Trade
from stirfut_xl.core.hedging.sizing import size_hedge
from stirfut_xl.core.hedging.stress import stress
from stirfut_xl.core.hedging.upkeep import rehedge
from stirfut_xl.core.markets.contracts import listed_together
from stirfut_xl.core.markets.strips import in_order
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.tables.plans import PLAN
from stirfut_xl.udfs.arguments import (
    AsOf,
    HistoryUnit,
    KnownFixings,
    Quotes,
    StripCurve,
    Tickers,
    fixings_of,
)
from stirfut_xl.udfs.curves import EXAMPLE_CURVE
from stirfut_xl.udfs.loan_arguments import (
    QUARTER,
    HedgeMethod,
    HedgeRatio,
    HedgeTickers,
    LoanMargin,
    LoanTerms,
    ResetRule,
    Schedule,
    Trades,
    agreed,
    contract_for,
)


# 91 lots offset the quarter exactly, so the cost stays 4% of 90 million for 91 days.
@worksheet_function(
    f'STIR_STRESS({EXAMPLE_CURVE}, {QUARTER}, {{"2026-12-21", "SR3H27", -91}}, 1%, "arrears")', 910_000, at=(2, 4)
)
def STIR_STRESS(
    curve: StripCurve,
    schedule: Schedule,
    plan: Annotated[list[Trade], PLAN, "Date, Ticker, Lots and Action, as from STIR_HEDGEPLAN."],
    shift: Annotated[float, SHIFT, "The move in every rate, such as 1% or -50bp."],
    reset: ResetRule = "advance",
    margin: LoanMargin = 0,
    terms: LoanTerms = None,
    fixings: Annotated[KnownFixings, "Dates and overnight fixings, for days before the curve's date."] = None,
    unit: HistoryUnit = None,
) -> Rows:
    """A plan carried out on repriced cash flows, as if rates moved on one day and stayed, for each business day.

    Columns: Shock date, Unhedged cost, Futures profit, Hedged cost, Miss (bp) (the hedged cost less the cost with no
    move, as a rate). Nothing is discounted, so a tailed plan seems too small. Lots that the plan leaves open are
    settled. In advance, give terms the Fixing days that the plan was made with.
    """
    holdings = [Holding(trade.contract, trade.lots) for trade in plan]
    index = index_of(schedule, holdings, "plan") if holdings else schedule.index or curve.index
    if index is None:
        raise InputError("schedule", "needs an Index column, since nothing else names its rate.")
    curve.require_index(index, "plan" if holdings else "schedule", holdings[0].contract if holdings else "it")
    known = fixings_of(fixings, index, unit) if fixings and index.overnight else None
    with schedule.naming_rows():
        days, cost, profit, misses = stress(
            curve, index, agreed(schedule, reset, terms, index), plan, shift, margin, known
        )
    figures = np.column_stack([cost, profit, cost - profit, np.round(misses / BASIS_POINT, 8) + 0.0]).tolist()
    rows = [[date.fromordinal(day), *row] for day, row in zip(days.tolist(), figures, strict=True)]
    return [["Shock date", "Unhedged cost", "Futures profit", "Hedged cost", "Miss (bp)"], *rows]


# No quote covers the 14 days before the contract, of the loan's 105.
@worksheet_function(
    'STIR_HEDGEGAPS(STIR_STRIP("2027-01-12", "SR3H27", 96), {"2027-03-03", "2027-06-16", 90000000}, "SR3H27")',
    100 * 14 / 105,
    at=(3, 2),
)
def STIR_HEDGEGAPS(
    curve: StripCurve,
    schedule: Schedule,
    tickers: HedgeTickers,
    reset: ResetRule = "advance",
    method: HedgeMethod = "strip",
    terms: LoanTerms = None,
) -> Rows:
    """How much of the rate from STIR_LOCKRATE the order from STIR_HEDGE cannot lock in.

    Items: Unquoted days (of the loan, that no contract covers), Unquoted (bp) (what the rate misses by for each 1%
    that the guess for those days is wrong), Other contracts (bp) (the rate, less that of the contracts traded for the
    same days: it is not 0 in a stack, or where one-month and three-month contracts overlap).
    """
    contracts = listed_together(tickers, curve.as_of)
    curve.require_index(contracts[0].product.index, "tickers", contracts[0])
    with schedule.naming_rows():
        loan = agreed(schedule, reset, terms, contracts[0].product.index)
        days, share, basis = gaps(size_hedge(curve.as_of, loan, contracts, 1, method, None), curve)
    return summary(
        {
            "Unquoted days": days,
            "Unquoted (bp)": 100 * share,
            "Other contracts (bp)": round(basis / BASIS_POINT, 6) + 0.0,
        }
    )


@worksheet_function(
    f'STIR_REHEDGE("2027-01-12", {QUARTER}, {{"SR3H27", -100, 96.1}}, "SR3H27", 96, "arrears")', 9, at=(2, 4)
)
def STIR_REHEDGE(
    as_of: AsOf,
    schedule: Schedule,
    trades: Annotated[Trades, "Every trade so far: Ticker, Lots, Entry and, for one that is closed or settled, Exit."],
    tickers: Tickers,
    quotes: Quotes,
    reset: ResetRule = "advance",
    hedge_ratio: HedgeRatio = 1,
    terms: LoanTerms = None,
) -> Rows:
    """The trades that are due today on a hedge that is already on: negative lots are sold.

    Columns: Ticker, Held, Needed (as STIR_HEDGE would order today), Trade (Needed less Held), Profit (so far, at the
    quotes). An expired contract is no longer held.
    """
    written, values = side_by_side(tickers=tickers, quotes=quotes)
    contracts = [contract_for(schedule, ticker, as_of) for ticker in written]
    in_order(contracts)  # refuses one that is listed twice
    quoted = dict(zip(contracts, values, strict=True))
    holdings = [
        Holding(ticker.trading_at(as_of) if ticker.trading_at(as_of) in quoted else ticker.nearest_to(as_of), *trade)
        for ticker, *trade in zip(*trades.columns.values(), strict=True)
    ]
    with schedule.naming_rows():
        found = rehedge(
            as_of, agreed(schedule, reset, terms, index_of(schedule, holdings)), holdings, quoted, hedge_ratio
        )
    rows = [[contract.ticker, held, needed, needed - held, profit] for contract, held, needed, profit in found]
    return [["Ticker", "Held", "Needed", "Trade", "Profit"], *rows]
