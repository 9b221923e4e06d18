"""Fixings and settlement."""

from datetime import date
from typing import Annotated

from stirfut_xl.cells import results
from stirfut_xl.cells.choices import FLAG
from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.index_names import INDEX
from stirfut_xl.cells.messages import for_argument
from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import QUOTE, RATE
from stirfut_xl.cells.results import Rows
from stirfut_xl.core.arrays import Floats, from_ordinals
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets.contracts import Ticker
from stirfut_xl.core.markets.fixings import Fixings, compounded_rate
from stirfut_xl.core.markets.indices import SOFR, Index
from stirfut_xl.core.markets.settlement import final_settlement, rest_rate
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.tables.fixings import read_fixings
from stirfut_xl.tables.histories import History
from stirfut_xl.tables.rate_columns import Unit
from stirfut_xl.udfs.arguments import (
    HEADER_OR_NUMBER,
    EndDates,
    FixingsTable,
    HistoryUnit,
    OneTicker,
    StartDates,
    fixings_of,
)

Before = Annotated[date | None, DAY, "Use only the fixings dated before this day; all if left out."]
WantedIndex = Annotated[Index | None, INDEX, "The rate to take, such as SOFR. Any other is then refused."]
_TWO_DAYS = '{"2024-05-31", 5.34; "2024-06-03", 5.35}'


@worksheet_function(f"STIR_FIXINGS({_TWO_DAYS})", 0.0535, at=(3, 2))
def STIR_FIXINGS(
    table: FixingsTable,
    column: Annotated[
        str | int | None, HEADER_OR_NUMBER, "The rate's header, or its column's number; found if left out."
    ] = None,
    unit: HistoryUnit = None,
    index: WantedIndex = None,
) -> Rows:
    """A publisher's download as two clean columns, oldest first: Date and Rate (decimal).

    Where the download says which series it is, the second header goes on to name it, as in Rate (decimal) SOFR.
    """
    with for_argument("table"):
        reading = read_fixings(table, index, unit, column)
    return results.table({"Date": from_ordinals(reading.fixings.days), reading.rate_header: reading.fixings.rates})


@worksheet_function(f"STIR_FIXINGSINFO({_TWO_DAYS})", 0.0535, at=(7, 2))
def STIR_FIXINGSINFO(
    table: FixingsTable, index: WantedIndex = None, unit: HistoryUnit = None, as_of: Before = None
) -> Rows:
    """What is taken from a download, so that you can check it.

    Items: Column, Series, Unit, First date, Last date, Latest rate, Fixings (their number), Passed over (the other
    columns of numbers).
    """
    with for_argument("table"):
        reading = read_fixings(table, index, unit)
    known, series = _before(reading.fixings, as_of), reading.series
    return results.summary(
        {
            "Column": f"{series.position + 1}: {series.header[:80] or 'no header'}",
            "Series": str(series.identity) or (f"Not named; taken for {index}" if index else "Not named"),
            "Unit": reading.unit,
            "First date": date.fromordinal(int(known.days[0])),
            "Last date": known.last_day,
            "Latest rate": known.rates[-1],
            "Fixings": known.days.size,
            "Passed over": ", ".join(other.header[:40] or str(other) for other in reading.others)[:250] or "Nothing",
        }
    )


@worksheet_function(f'STIR_COMPOUND({_TWO_DAYS}, "2024-05-31", "2024-06-04")', 0.05343095, elementwise=True)
def STIR_COMPOUND(
    fixings: FixingsTable,
    start_date: StartDates,
    end_date: EndDates,
    index: Annotated[Index, INDEX, "SOFR, EFFR, ESTR, SONIA, SARON, CORRA or TONA."] = SOFR,
    lookback_days: Annotated[int, whole_number(0, 30), "Take each rate from this many business days earlier."] = 0,
    observation_shift: Annotated[bool, FLAG, "TRUE to take the days' weights from the earlier period too."] = False,
    unit: HistoryUnit = None,
) -> Floats:
    """An overnight rate compounded in arrears, as a simple rate on the index's day count. It is not rounded."""
    if not index.overnight:
        raise InputError("index", f"{index} is not an overnight rate, so it is not compounded.")
    known = fixings_of(fixings, index, unit)
    return compounded_rate(known, index, start_date, end_date, lookback_days, observation_shift)


@worksheet_function(f'STIR_SETTLE("SR1M24", {_TWO_DAYS}, 5.32%)', 94.678, elementwise=True)
def STIR_SETTLE(
    ticker: OneTicker,
    fixings: FixingsTable,
    assumed_rate: Annotated[float | None, RATE, "The rate for the days after the last fixing."] = None,
    unit: HistoryUnit = None,
    as_of: Before = None,
) -> float:
    """A contract's final settlement price, rounded as its exchange does.

    A one-digit year means the contract nearest in time to the last fixing.
    """
    known = _known(fixings, ticker, unit, as_of)
    return final_settlement(ticker.nearest_to(known.last_day), known, assumed_rate)


@worksheet_function(f'STIR_RESTRATE("SR1M24", 94.7, {_TWO_DAYS})', 0.05295185, elementwise=True)
def STIR_RESTRATE(
    ticker: OneTicker,
    quote: Annotated[float, QUOTE, "The contract's quote."],
    fixings: FixingsTable,
    unit: HistoryUnit = None,
    as_of: Before = None,
) -> float:
    """The flat overnight rate that a quote implies for the contract's days after the last fixing."""
    if not ticker.product.index.overnight:
        raise InputError("ticker", f"{ticker} settles on one fixing, not on an overnight rate. Use STIR_RATE.")
    known = _known(fixings, ticker, unit, as_of)
    return rest_rate(ticker.nearest_to(known.last_day), quote, known)


def _known(history: History, ticker: Ticker, unit: Unit | None, as_of: date | None) -> Fixings:
    return _before(fixings_of(history, ticker.product.index, unit), as_of)


def _before(fixings: Fixings, as_of: date | None) -> Fixings:
    known = fixings.before(as_of) if as_of else fixings
    if not known.days.size:
        raise InputError("fixings", f"has none before {as_of}.")
    return known
