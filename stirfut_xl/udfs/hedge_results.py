"""Margin, and the hedge in hindsight."""

from datetime import date
from typing import Annotated

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.lists import Listed, PairedList, side_by_side
from stirfut_xl.cells.quantities import CHARGE, LOTS, MONEY, QUOTE, RATE
from stirfut_xl.cells.results import Rows, summary
from stirfut_xl.core.hedging.effectiveness import effectiveness
from stirfut_xl.core.hedging.margin import ledger
from stirfut_xl.core.hedging.outcomes import Holding, futures_profit, index_of, paid_interest
from stirfut_xl.core.markets.fixings import NO_FIXINGS
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.udfs.arguments import FixingsTable, HistoryUnit, ProductName, fixings_of
from stirfut_xl.udfs.loan_arguments import (
    IN_ARREARS,
    LoanMargin,
    LoanTerms,
    ResetRule,
    Schedule,
    Trades,
    agreed,
    contract_for,
    loan_fixings,
)


@worksheet_function(
    'STIR_HEDGERESULT({"2024-06-03","2024-06-04",36000000}, {"SR1M24",-2,94.7,94.6}, {"2024-06-03",5.35})',
    4516.6,
    at=(4, 2),
)
def STIR_HEDGERESULT(
    schedule: Schedule,
    trades: Annotated[Trades, "Ticker, Lots, Entry and Exit. A blank Exit is held to final settlement."],
    fixings: FixingsTable,
    margin: LoanMargin = 0,
    unit: HistoryUnit = None,
    terms: LoanTerms = None,
    reset: ResetRule = IN_ARREARS,
) -> Rows:
    """What a loan really cost, with and without its futures.

    Items: Loan interest, Futures profit, Net cost, Unhedged rate, Hedged rate. The rates are the cost over the sum of
    notional times years, undiscounted. For a loan set in advance, fixings must hold its term rate, and also the
    futures' own rate if a trade has no Exit.
    """
    rows = zip(*trades.columns.values(), strict=True)
    holdings = [Holding(contract_for(schedule, ticker, schedule.periods[0].start), *trade) for ticker, *trade in rows]
    index = index_of(schedule, holdings)
    with schedule.naming_rows():
        loan = agreed(schedule, reset, terms, index)
        paid = paid_interest(loan, index, loan_fixings(fixings, loan, index, unit), margin)
    is_any_settled = any(holding.lots and not holding.exit for holding in holdings)
    profit = futures_profit(holdings, fixings_of(fixings, index, unit) if is_any_settled else NO_FIXINGS)
    interest = sum(paid.amounts)
    return summary(
        {
            "Loan interest": interest,
            "Futures profit": profit,
            "Net cost": interest - profit,
            "Unhedged rate": paid.rate_of(interest),
            "Hedged rate": paid.rate_of(interest - profit),
        }
    )


@worksheet_function('STIR_MARGIN("SR3", -10, {"2027-01-04";"2027-01-05"}, {96;96.1}, 1000, 900)', 2500, at=(3, 4))
def STIR_MARGIN(
    contract: ProductName,
    lots: Annotated[float, LOTS, "The number of contracts: positive if bought, negative if sold."],
    dates: Annotated[Listed[date], PairedList(DAY), "The days, oldest first."],
    quotes: Annotated[Listed[float], PairedList(QUOTE), "The entry quote, and then each day's settlement."],
    initial: Annotated[float, CHARGE, "The initial margin for one lot."] = 0,
    maintenance: Annotated[float, CHARGE, "The balance for one lot below which a call restores the initial."] = 0,
    funding_rate: Annotated[float, RATE, "What the cash posted costs, simple on the contract's day count."] = 0,
) -> Rows:
    """The daily margin ledger of one position. Gains stay in the account.

    Columns: Date, Quote, Variation, Margin call, Balance (after the call), Cash posted (the initial margin and the
    calls so far, so its last row is the peak), Funding cost (since the row before), Funding to date.
    """
    marks = list(zip(*side_by_side(dates=dates, quotes=quotes), strict=True))
    header = ["Date", "Quote", "Variation", "Margin call", "Balance", "Cash posted", "Funding cost", "Funding to date"]
    return [header, *ledger(contract, lots, marks, initial, maintenance, funding_rate)]


@worksheet_function("STIR_EFFECTIVENESS({100;-50;80;20}, {-95;52;-70;-22})", 0.9, at=(2, 2))
def STIR_EFFECTIVENESS(
    item_changes: Annotated[Listed[float], PairedList(MONEY), "Each period's change in the hedged item's value."],
    hedge_changes: Annotated[
        Listed[float], PairedList(MONEY), "The change in the hedge's value over the same periods."
    ],
) -> Rows:
    """Dollar-offset and regression tests of a hedge. These are statistics for an auditor, not an accounting opinion.

    Items: Dollar offset, Slope (hedge on item), R squared, t, Observations, and then Yes or No for each usual
    threshold. A figure that the data leave open is blank, as t is for a perfect fit.
    """
    item, hedge = side_by_side(item_changes=item_changes, hedge_changes=hedge_changes)
    found = effectiveness(item, hedge)
    return summary(
        {
            "Dollar offset": found.dollar_offset,
            "Slope": found.slope,
            "R squared": found.r_squared,
            "t": found.t,
            "Observations": len(item),
            "Offset from 80% to 125%": _is_within(found.dollar_offset, 0.8, 1.25),
            "Slope from -1.25 to -0.8": _is_within(found.slope, -1.25, -0.8),
            "R squared at least 0.8": _is_within(found.r_squared, 0.8, 1),
            "Slope significant at 5%": _is_within(found.p_value, 0, 0.05),
            "At least 30 observations": _is_within(len(item), 30, len(item)),
        }
    )


def _is_within(figure: float | None, low: float, high: float) -> str:
    return "Yes" if figure is not None and low <= round(figure, 12) <= high else "No"
