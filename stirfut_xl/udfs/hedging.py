"""Hedging a floating loan."""

from datetime import date
from typing import Annotated

import numpy as np

from stirfut_xl.cells.choices import BASIS, FLAG
from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.loan_index import LOAN_INDEX, LoanIndex
from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import MONEY
from stirfut_xl.cells.results import Rows
from stirfut_xl.core.arrays import BASIS_POINT, Array
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.hedging.loans import regular_loan
from stirfut_xl.core.hedging.outcomes import Holding, index_of, locked_interest, overnight_index, shifted_costs
from stirfut_xl.core.hedging.plan import hedge_plan
from stirfut_xl.core.hedging.resizing import resized_plan
from stirfut_xl.core.hedging.sizing import size_hedge
from stirfut_xl.core.markets.contracts import Contract, listed_together
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.indices import SOFR
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.tables import fields
from stirfut_xl.tables.curves import CURVE
from stirfut_xl.tables.loans import LOAN_HEADERS, SHIFTS, Scenarios
from stirfut_xl.tables.plans import PLAN_HEADERS
from stirfut_xl.tables.records import Records
from stirfut_xl.tables.trades import TradesOf
from stirfut_xl.udfs.arguments import AsOf, HistoryUnit, StripCurve
from stirfut_xl.udfs.curves import EXAMPLE_CURVE
from stirfut_xl.udfs.loan_arguments import (
    QUARTER,
    HedgeMethod,
    HedgeRatio,
    HedgeTickers,
    LoanMargin,
    LoanTerms,
    LookbackFixings,
    ResetRule,
    Schedule,
    agreed,
    interest_table,
    looked_back_to,
)

TailCurve = Annotated[Curve | None, CURVE, "A table from STIR_STRIP, to tail the hedge."]

_SOFR = LoanIndex(SOFR)


@worksheet_function('STIR_LOAN("2027-01-29", "2028-01-29", 40000000, 3, 5000000)', 25_000_000, at=(5, 3))
def STIR_LOAN(
    start_date: Annotated[date, DAY, "The first day of interest."],
    maturity: Annotated[date, DAY, "The day the last period ends."],
    notional: Annotated[float, MONEY, "The sum borrowed; negative for a deposit."],
    months: Annotated[int, whole_number(1, 12), "The months in an interest period."] = 3,
    repayment: Annotated[float, MONEY, "The sum paid off at the end of each period."] = 0,
    index: Annotated[LoanIndex, LOAN_INDEX, "The floating rate, such as SOFR, Term SOFR, EURIBOR or SONIA."] = _SOFR,
    end_of_month: Annotated[bool, FLAG, "From a month's last business day, end every period on one."] = False,
) -> Rows:
    """A loan's schedule, modified following on its index's calendar. Columns: Start, End, Notional, Index.

    Periods count from the start, with a short last one if need be. months sets the tenor, whatever index says.
    """
    loan = regular_loan(start_date, maturity, notional, months, repayment, index.rate, end_of_month)
    return [LOAN_HEADERS, *([p.start, p.end, p.notional, str(index.for_tenor(None))] for p in loan.periods)]


@worksheet_function(f'STIR_HEDGE("2026-12-21", {QUARTER}, "SR3H27")', -91, at=(2, 4))
def STIR_HEDGE(
    as_of: AsOf,
    schedule: Schedule,
    tickers: HedgeTickers,
    reset: ResetRule = "advance",
    hedge_ratio: HedgeRatio = 1,
    method: HedgeMethod = "strip",
    curve: TailCurve = None,
    terms: LoanTerms = None,
) -> Rows:
    """The futures order that hedges a loan or a deposit, in whole lots: negative lots are sold.

    Columns: Ticker, Exposure per bp (what a rise of one basis point costs), Exact lots, Lots, Residual per bp (what
    it still costs after the order).
    """
    contracts = listed_together(tickers, as_of)
    with schedule.naming_rows():
        loan = agreed(schedule, reset, terms, contracts[0].product.index)
        hedge = size_hedge(as_of, loan, contracts, hedge_ratio, method, curve)
    rows = [[line.contract.ticker, *line[1:]] for line in hedge.lines]
    return [["Ticker", "Exposure per bp", "Exact lots", "Lots", "Residual per bp"], *rows]


@worksheet_function(f'STIR_HEDGEPLAN("2026-12-21", {QUARTER}, "SR3H27")', 91, at=(3, 3))
def STIR_HEDGEPLAN(
    as_of: AsOf,
    schedule: Schedule,
    tickers: HedgeTickers,
    reset: ResetRule = "advance",
    hedge_ratio: HedgeRatio = 1,
    method: HedgeMethod = "strip",
    curve: TailCurve = None,
    fixing_days: Annotated[
        int, whole_number(0, 10), "The business days by which a rate set in advance is fixed before its period."
    ] = 0,
    resize_days: Annotated[
        int, whole_number(0, 366), "The calendar days between trades that keep the lots right; 0 holds them still."
    ] = 0,
    terms: LoanTerms = None,
) -> Rows:
    """Every trade over the hedge's life, by date. Each ticker's lots add up to 0.

    Columns: Date, Ticker, Lots, Action. The action is open; lift, when the loan's rate has fixed; roll, out of one
    contract and into a later one; resize, to keep a contract's lots right; or settle, which needs no trade.
    """
    contracts = listed_together(tickers, as_of)
    with schedule.naming_rows():
        loan = agreed(schedule, reset, terms, contracts[0].product.index)
        if loan.reset != "advance":
            overnight_index(loan)
        hedge = size_hedge(as_of, loan, contracts, hedge_ratio, method, curve)
        plan = resized_plan(hedge, fixing_days, resize_days) if resize_days else hedge_plan(hedge, fixing_days)
    return [PLAN_HEADERS, *([t.day, t.contract.ticker, t.lots, t.action] for t in plan)]


@worksheet_function(f"STIR_LOCKRATE({EXAMPLE_CURVE}, {QUARTER}, 1%)", 1_137_500, at=(3, 5))
def STIR_LOCKRATE(
    curve: StripCurve,
    schedule: Schedule,
    margin: LoanMargin = 0,
    basis: Annotated[int | None, BASIS, "360 or 365; the curve's own if left out."] = None,
    reset: Annotated[ResetRule, "arrears also counts the days left of a period that is running."] = "advance",
    terms: LoanTerms = None,
    fixings: LookbackFixings = None,
    unit: HistoryUnit = None,
) -> Rows:
    """The rate and interest that a full hedge locks in, for each period still open at the curve's date.

    Columns: Start, End, Notional, Rate (with the margin), Interest. The last row, Total, has the average rate.
    Without fixings, a lookback to days before the curve's date takes the curve's first rate for them.
    """
    with schedule.naming_rows():
        loan = agreed(schedule, reset, terms, curve.index)
        known = looked_back_to(fixings, loan, curve.as_of, unit)
        return interest_table(locked_interest(curve, loan, margin, basis or curve.basis("basis"), known))


@worksheet_function(f'STIR_SCENARIOS({EXAMPLE_CURVE}, {QUARTER}, {{"SR3H27", -91}}, 1%, "arrears")', 910_000, at=(2, 4))
def STIR_SCENARIOS(
    curve: StripCurve,
    schedule: Schedule,
    trades: Annotated[Records, TradesOf([fields.CONTRACT, fields.POSITION]), "Ticker and Lots, as from STIR_HEDGE."],
    shifts: Annotated[Scenarios, SHIFTS, "A row a scenario: one shift for all, or one for each contract of trades."],
    reset: ResetRule = "advance",
    margin: LoanMargin = 0,
    terms: LoanTerms = None,
    fixings: LookbackFixings = None,
    unit: HistoryUnit = None,
) -> Rows:
    """The cost of the periods still open, with and without the futures, when the forward rates shift.

    Columns: Shift (bp) (the row's mean), Unhedged cost, Futures profit, Hedged cost. Nothing is discounted. A day of
    the loan takes the shift of the contract that covers it, or of the nearest. Columns of shifts follow the order of
    trades, unless tickers head them.
    """
    holdings = [Holding(t.trading_at(curve.as_of), lots) for t, lots in zip(*trades.columns.values(), strict=True)]
    grid = _shifts_by_contract(shifts, list(dict.fromkeys(holding.contract for holding in holdings)), curve.as_of)
    with schedule.naming_rows():
        loan = agreed(schedule, reset, terms, index_of(schedule, holdings))
        known = looked_back_to(fixings, loan, curve.as_of, unit)
        cost, profit = shifted_costs(curve, loan, holdings, grid, margin, known)
    rows = np.column_stack([np.round(grid.mean(axis=1) / BASIS_POINT, 8), cost, profit, cost - profit]).tolist()
    return [["Shift (bp)", "Unhedged cost", "Futures profit", "Hedged cost"], *rows]


def _shifts_by_contract(scenarios: Scenarios, contracts: list[Contract], as_of: date) -> Array:
    count, named = len(contracts), [ticker.trading_at(as_of) for ticker in scenarios.tickers]
    if named and (set(named) != set(contracts) or len(named) != count):
        odd = next(iter(set(named) ^ set(contracts)), named[0])
        raise InputError("shifts", f"its header and trades differ over {odd}. Name each contract once.")
    for row, given in scenarios.shifts.items():
        if len(given) not in (1, count):
            raise InputError(
                "shifts", f"row {row} has {len(given)} shifts. Give one, or one for each of {count} contracts."
            )
    grid = np.array([np.broadcast_to(given, count) for given in scenarios.shifts.values()])
    return grid[:, [named.index(contract) for contract in contracts]] if named else grid
