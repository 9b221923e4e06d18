"""Curves."""

from datetime import date
from operator import sub
from typing import Annotated

from stirfut_xl.cells.choices import BASIS, CONVENTION
from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import MEAN_REVERSION, RATE, VOLATILITY
from stirfut_xl.cells.results import FinishedRows
from stirfut_xl.core.arrays import Dates, Floats, days_between
from stirfut_xl.core.conventions import Convention
from stirfut_xl.core.markets.bootstrap import Market, bootstrap
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.fixings import Fixings
from stirfut_xl.core.markets.strips import live_strip
from stirfut_xl.core.quotes import quote_of, rate_of
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.tables.curves import strip_table
from stirfut_xl.tables.histories import History
from stirfut_xl.tables.rate_columns import Unit
from stirfut_xl.udfs.arguments import (
    AsOf,
    EndDates,
    HistoryUnit,
    KnownFixings,
    OneTicker,
    Quotes,
    StartDates,
    StripCurve,
    Tickers,
    fixings_of,
    quotes_by_contract,
)

CurveVolatility = Annotated[float, VOLATILITY, "The short rate's absolute volatility a year, for convexity."]
CurveReversion = Annotated[float, MEAN_REVERSION, "The speed of mean reversion a year; 0 is Ho-Lee."]

# Two 91-day quarters at 4%, from the first day of the first.
EXAMPLE_CURVE = 'STIR_STRIP("2027-03-17", {"SR3H27";"SR3M27"}, {96;96})'


@worksheet_function(EXAMPLE_CURVE, 0.98999010, at=(3, 8))
def STIR_STRIP(
    as_of: AsOf,
    tickers: Tickers,
    quotes: Quotes,
    fixings: KnownFixings = None,
    volatility: CurveVolatility = 0,
    mean_reversion: CurveReversion = 0,
    stub_rate: Annotated[
        float | None, RATE, "The simple rate to the first contract's start; its own forward if left out."
    ] = None,
    unit: HistoryUnit = None,
) -> FinishedRows:
    """The discount curve from a strip of one-month and three-month contracts on one index.

    Columns: Ticker, Start, End, Quote, Futures rate, Convexity (bp), Forward rate, Discount factor, Zero rate
    (continuous/365), Status (live, accruing or expired). The first row is Today, then Stub if stub_rate has days to
    cover. Expired contracts come last, and are not used.
    """
    quoted = quotes_by_contract(tickers, quotes, as_of)
    live = live_strip(quoted, as_of)
    market = Market(as_of, known_fixings(fixings, live, as_of, unit), volatility, mean_reversion)
    futures = [rate_of(quoted[contract]) for contract in live]
    convexities = market.convexities(live, futures)
    curve = bootstrap(market, live, list(map(sub, futures, convexities)), stub_rate)
    return strip_table(curve, quoted, dict(zip(live, convexities, strict=True)), stub_rate)


def known_fixings(history: History | None, contracts: list[Contract], as_of: date, unit: Unit | None) -> Fixings | None:
    """They are read only if a contract has begun, so that a sheet's old download does not stop another strip."""
    if history and any(contract.has_fixings_by(as_of) for contract in contracts):
        return fixings_of(history, contracts[0].product.index, unit)
    return None


@worksheet_function(f'STIR_DF({EXAMPLE_CURVE}, "2027-09-15")', 0.98008040, elementwise=True)
def STIR_DF(curve: StripCurve, dates: Annotated[Dates, DAY, "A date within the curve."]) -> Floats:
    """The discount factor to a date, log-linear between the contracts' ends."""
    return curve.factor(dates, "dates")


@worksheet_function(f'STIR_TERMRATE({EXAMPLE_CURVE}, "2027-03-17", "2027-09-15")', 0.04020222, elementwise=True)
def STIR_TERMRATE(
    curve: StripCurve,
    start_date: StartDates,
    end_date: EndDates,
    convention: Annotated[
        Convention | None, CONVENTION, "Such as continuous/365; simple on the curve's own day count if left out."
    ] = None,
) -> Floats:
    """The forward rate between two dates."""
    convention = convention or Convention("simple", curve.basis("convention"))
    return convention.rate(curve.growth(start_date, end_date), days_between(start_date, end_date))


@worksheet_function(f'STIR_SWAPRATE({EXAMPLE_CURVE}, "2027-03-17", "2027-09-15")', 0.04020222, elementwise=True)
def STIR_SWAPRATE(
    curve: StripCurve,
    start_date: Annotated[date, DAY, "The swap's first day."],
    end_date: Annotated[date, DAY, "Its last payment date."],
    months: Annotated[int, whole_number(1, 12), "The months between fixed payments."] = 12,
    basis: Annotated[int | None, BASIS, "360 or 365, on actual days; the curve's own if left out."] = None,
) -> float:
    """The par fixed rate of a swap against the curve's index.

    Payments fall every so many months from the start, modified following, with a short last period if need be.
    """
    return curve.swap_rate(start_date, end_date, months, basis or curve.basis("basis"))


@worksheet_function(f'STIR_CURVEQUOTE({EXAMPLE_CURVE}, "SR3J27")', 96, elementwise=True)
def STIR_CURVEQUOTE(
    curve: StripCurve,
    ticker: OneTicker,
    fixings: KnownFixings = None,
    volatility: CurveVolatility = 0,
    mean_reversion: CurveReversion = 0,
    unit: HistoryUnit = None,
) -> Floats:
    """The quote that a curve implies for a contract. Give the volatility that the curve was built with."""
    contract = ticker.trading_at(curve.as_of)
    market = Market(curve.as_of, known_fixings(fixings, [contract], curve.as_of, unit), volatility, mean_reversion)
    return quote_of(market.futures_rate(curve, contract))
