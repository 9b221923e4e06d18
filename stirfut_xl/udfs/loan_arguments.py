"""Arguments that the loan functions share, and the steps that finish reading them."""

from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from typing import Annotated, cast

from stirfut_xl.cells.choices import one_of
from stirfut_xl.cells.lists import ListOf
from stirfut_xl.cells.loan_index import LoanIndex
from stirfut_xl.cells.quantities import HEDGE_RATIO, SPREAD
from stirfut_xl.cells.results import Rows
from stirfut_xl.cells.tickers import TICKER
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.hedging.loans import FixingsFor, InterestPeriod, Loan
from stirfut_xl.core.hedging.outcomes import Interest, overnight_index
from stirfut_xl.core.hedging.sizing import Method
from stirfut_xl.core.hedging.swaps import Swap, swap_on
from stirfut_xl.core.hedging.terms import PLAIN, Reset, Terms
from stirfut_xl.core.markets.contracts import Contract, Ticker
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.fixings import Fixings
from stirfut_xl.core.markets.indices import Index
from stirfut_xl.tables import fields
from stirfut_xl.tables.histories import History
from stirfut_xl.tables.loans import SCHEDULE, LoanTable
from stirfut_xl.tables.rate_columns import Unit
from stirfut_xl.tables.records import Records
from stirfut_xl.tables.series.choice import Term
from stirfut_xl.tables.terms import TERMS
from stirfut_xl.tables.trades import TradesOf
from stirfut_xl.udfs.arguments import MAX_CONTRACTS, KnownFixings, fixings_of, term_fixings_of

Schedule = Annotated[
    LoanTable, SCHEDULE, "Start, End, Notional and, if you like, Index and Reset date: from STIR_LOAN or from the bank."
]
LoanMargin = Annotated[float, SPREAD, "The loan's margin over its index."]
ResetRule = Annotated[
    Reset,
    one_of(Reset, {"in advance": "advance", "in arrears": "arrears", "daily simple": "simple"}),
    "advance (Term SOFR, Euribor), arrears (compounded day by day) or simple (in arrears, at daily simple interest).",
]
LoanTerms = Annotated[
    Terms | None,
    TERMS,
    "Items beside their values: Fixing days, Lookback, Observation shift, Lockout, Spread, Floor, Rate decimals.",
]
LookbackFixings = Annotated[KnownFixings, "Dates and fixings, for a lookback to days before the curve's date."]
HedgeTickers = Annotated[list[Ticker], ListOf(TICKER, False, MAX_CONTRACTS), "The contracts to hedge with."]
HedgeMethod = Annotated[Method, one_of(Method), "strip matches each period; stack puts all in the first contract."]
HedgeRatio = Annotated[float, HEDGE_RATIO, "The share of the exposure to hedge."]
Trades = Annotated[Records, TradesOf([fields.CONTRACT, fields.POSITION, fields.ENTRY, fields.EXIT])]

QUARTER = '{"2027-03-17", "2027-06-16", 90000000}'


class _LeftOut(str):
    """A default that can be told from the same word typed in."""

    __slots__ = ()


IN_ARREARS = cast(Reset, _LeftOut("arrears"))


def agreed(schedule: Loan, reset: Reset, terms: Terms | None, index: Index | None) -> Loan:
    """An index that names its accrual decides the reset. A default yields to it, and any other conflict is refused."""
    index = schedule.index or index
    if reset is IN_ARREARS:
        reset = schedule.reset or ("advance" if index and not index.overnight else "arrears")
    if index and schedule.reset and reset not in ("advance", schedule.reset):
        named = LoanIndex(index, schedule.reset, schedule.is_on_average)
        raise InputError("reset", f'"{reset}" conflicts with the schedule\'s {named}. Enter "{schedule.reset}".')
    if (schedule.terms.lookback or schedule.terms.lockout) and (schedule.reset or reset) == "advance":
        raise InputError(
            "reset", 'is advance, and the schedule has a lookback or lockout. Enter "arrears" or "simple".'
        )
    return schedule.agreed(schedule.reset or reset, terms or PLAIN, index)


def index_alone(schedule: Loan) -> Loan:
    """A swap or a cap is on the index, whatever terms the loan's schedule states."""
    return replace(schedule, terms=PLAIN)


def contract_for(loan: Loan, ticker: Ticker, day: date) -> Contract:
    """A one-digit year is the contract trading on that day. If that lies far beyond the loan, it is the nearest."""
    trading = ticker.trading_at(day)
    return trading if trading.start <= loan.periods[-1].end + timedelta(366) else ticker.nearest_to(day)


def loan_fixings(history: History, loan: Loan, index: Index, unit: Unit | None) -> FixingsFor:
    """The series that each period is billed on: in advance, the term rate of its own tenor."""

    def term_rates(period: InterestPeriod) -> Fixings:
        *preferred, last = loan.tenors_of(period)
        for months in preferred:
            with suppress(InputError):
                return term_fixings_of(history, index, Term(months, loan.is_on_average), unit)
        return term_fixings_of(history, index, Term(last, loan.is_on_average), unit)

    return term_rates if loan.reset == "advance" else lambda _: fixings_of(history, overnight_index(loan), unit)


def looked_back_to(history: History | None, loan: Loan, as_of: date, unit: Unit | None) -> Fixings | None:
    """The overnight fixings, if days still to come will earn some that are already published."""
    if history is None or not loan.terms.lookback:
        return None
    index = overnight_index(loan)
    is_needed = index.calendar.shift(loan.periods[0].start, -loan.terms.lookback) < as_of
    return fixings_of(history, index, unit) if is_needed else None


def swap_of(curve: Curve, schedule: Loan, basis: int | None, history: History | None, unit: Unit | None) -> Swap:
    """A swap's floating leg follows the market: overnight rates in arrears, and term rates two days in advance."""
    if curve.index:
        schedule.require_index(curve.index, "curve", "it")
    index = schedule.index or curve.index
    usual = Terms(fixing_days=0 if index and index.currency == "GBP" else 2)
    loan = agreed(index_alone(schedule), IN_ARREARS, usual, index)
    known = loan_fixings(history, loan, index, unit) if history and index else None
    return swap_on(loan, curve, index, basis or (index.basis if index else curve.basis("basis")), known)


def interest_table(interest: Interest) -> Rows:
    periods = zip(interest.periods, interest.rates, interest.amounts, strict=True)
    rows = [[period.start, period.end, period.notional, rate, amount] for period, rate, amount in periods]
    total = sum(interest.amounts)
    return [["Start", "End", "Notional", "Rate", "Interest"], *rows, ["Total", "", "", interest.rate_of(total), total]]
