"""Policy meetings."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from typing import Annotated, Any

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.index_names import INDEX
from stirfut_xl.cells.lists import Listed
from stirfut_xl.cells.numbers import Number
from stirfut_xl.cells.quantities import RATE
from stirfut_xl.cells.results import Rows
from stirfut_xl.core.arrays import BASIS_POINT
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets.central_banks import decision_days
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.fixings import Fixings
from stirfut_xl.core.markets.indices import Index
from stirfut_xl.core.markets.meeting_odds import meeting_odds
from stirfut_xl.core.markets.meeting_steps import fit_steps
from stirfut_xl.core.markets.path_curve import path_curve, stretches
from stirfut_xl.core.markets.strips import live_strip
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.tables.histories import History
from stirfut_xl.tables.meetings import DECISION_DAYS, MOVES, days_of, moves_by_day, path_table
from stirfut_xl.tables.rate_columns import Unit
from stirfut_xl.udfs.arguments import AsOf, HistoryUnit, KnownFixings, Quotes, Tickers, fixings_of, quotes_by_contract
from stirfut_xl.udfs.curves import known_fixings

MeetingDates = Annotated[
    Listed[date], DECISION_DAYS, "The decision days, past ones too, or a whole calendar less its notation votes."
]
_STEP = Number(1e-4, 0.01, lambda _: "is not a step from 1bp to 1%. Enter one such as 0.25%.", units=True)
_LEVERAGE_WORTH_A_NOTE = 6
_SHOWN = 0.05 * BASIS_POINT
_NOT_PRICED = "The strip does not price it separately"
# A cut of 25 bp on 17 March is in force for 14 of the month's 31 days.
_SPRING = '"2027-03-01", {"ZQH27";"ZQJ27"}, {96.112903226;96.25}, "2027-03-17"'


@worksheet_function(f"STIR_MEETINGS({_SPRING}, 4%)", -25, at=(2, 3))
def STIR_MEETINGS(
    as_of: AsOf,
    tickers: Tickers,
    quotes: Quotes,
    meeting_dates: MeetingDates,
    current_rate: Annotated[float, RATE, "The overnight rate today, or the last fixing."],
    fixings: Annotated[KnownFixings, "Dates and fixings. If left out, days gone by take current_rate."] = None,
    unit: HistoryUnit = None,
) -> Rows:
    """The overnight rate after each policy meeting that best fits the quotes, by least squares.

    Columns: Meeting, Rate, Change (bp), Cumulative (bp), Fit error (bp) (the root mean square over the contracts),
    Note. Contracts that would take in a later meeting are not fitted; the first Note says which are. A meeting that
    the strip cannot price apart has a Note and no figures. After a decision, a month's end or a spike, the last fixing
    is not the rate in force: the first Note then gives the rate that the changes start from.
    """
    quoted = quotes_by_contract(tickers, quotes, as_of)
    steps = fit_steps(as_of, quoted, days_of(meeting_dates), current_rate, _fixings(fixings, quoted, as_of, unit))
    start = steps.start_rate
    rows: list[list[Any]] = [[meeting, "", "", "", "", _NOT_PRICED] for meeting in steps.meetings]
    for row, before, rate, leverage in zip(rows, [start, *steps.rates], steps.rates, steps.leverages, strict=False):
        in_bp = [round(change / BASIS_POINT, 8) for change in (rate - before, rate - start, steps.fit_error)]
        row[1:] = [
            rate,
            *in_bp,
            f"1 bp in the quotes can move it {leverage:.0f} bp" if leverage > _LEVERAGE_WORTH_A_NOTE else "",
        ]
    if steps.runs_on:
        rows[-1][-1] = f"Takes in any unlisted meeting up to {steps.fitted[-1].end}"
    notes = [f"Fitted to {steps.fitted[0]} to {steps.fitted[-1]}"]
    if abs(start - current_rate) > _SHOWN:
        notes.append(
            f"From {start:.3%}, " + (f"priced after {steps.decided}" if steps.decided else "the rate in force")
        )
    if steps.rival_rate is not None:
        notes.insert(0, f"Check current_rate: the quotes put it at {steps.rival_rate:.3%}")
    rows[0][-1] = ". ".join(filter(None, [*notes, rows[0][-1]]))
    return [["Meeting", "Rate", "Change (bp)", "Cumulative (bp)", "Fit error (bp)", "Note"], *rows]


@worksheet_function(f"STIR_MEETINGODDS({_SPRING}, 0.5%)", 0.5, at=(2, 2))
def STIR_MEETINGODDS(
    as_of: AsOf,
    tickers: Tickers,
    quotes: Quotes,
    meeting_dates: MeetingDates,
    step_size: Annotated[float, _STEP, "The size of one policy move."] = 0.0025,
    fixings: Annotated[KnownFixings, "Dates and fixings, for a meeting that comes early in its month."] = None,
    unit: HistoryUnit = None,
) -> Rows:
    """The odds of each total move by each meeting, from the one-month contracts, by FedWatch's method.

    Columns: Meeting, then one for each total move, headed by its basis points. If the strip does not reach some
    meeting, a last column, Note, says which contract it needs. A meeting early in its month is measured from
    the rate in force, and may need the fixings.
    """
    quoted = quotes_by_contract(tickers, quotes, as_of)
    monthly = {contract: quote for contract, quote in quoted.items() if contract.product.style == "averaged"}
    known = _fixings(fixings, monthly, as_of, unit) if monthly else None
    odds = meeting_odds(as_of, quoted, days_of(meeting_dates), step_size, known)
    reached = [move for chances in odds.values() if isinstance(chances, dict) for move in chances]
    moves = range(min(0, *reached), max(0, *reached) + 1)
    rows: list[list[Any]] = [["Meeting", *(round(move * step_size / BASIS_POINT, 6) for move in moves), "Note"]]
    for meeting, chances in odds.items():
        if isinstance(chances, str):
            rows.append([meeting, *[""] * len(moves), chances])
        else:
            rows.append([meeting, *(chances.get(move, 0.0) for move in moves), ""])
    return rows if rows[-1][-1] else [row[:-1] for row in rows]


@worksheet_function('STIR_MEETINGDATES("SOFR", "2025-01-01", "2025-06-30")', 45735, at=(2, 1), has_header=False)
def STIR_MEETINGDATES(
    index: Annotated[Index, INDEX, "A dollar, euro or sterling rate, such as SOFR, EURIBOR or SONIA."],
    start_date: Annotated[date, DAY, "The first day to list, from 2021."],
    end_date: Annotated[date | None, DAY, "The last day to list; all that we hold if left out."] = None,
) -> Rows:
    """The published decision days of the Federal Reserve, the ECB or the Bank of England, as a column.

    There is no header. Scheduled meetings only: a bank may move a future one, so check it before you trade on it.
    """
    return [[day] for day in decision_days(index, start_date, end_date)]


@worksheet_function(
    'STIR_PATHCURVE("2027-03-16", "EFFR", 4%, "2027-03-17", -0.25%, "2027-03-19")',
    1 / (1 + 0.04 / 360) ** 2 / (1 + 0.0375 / 360),
    at=(4, 8),
)
def STIR_PATHCURVE(
    as_of: AsOf,
    index: Annotated[Index, INDEX, "An overnight rate, such as SOFR, EFFR, ESTR or SONIA."],
    current_rate: Annotated[float, RATE, "The overnight rate today, before any of the moves."],
    meeting_dates: MeetingDates,
    moves: Annotated[Listed[float], MOVES, "The move beside each decision day, such as -0.25%. A blank is no move."],
    end_date: Annotated[date, DAY, "The curve's last date: the end of the last contract to price, or later."],
) -> Rows:
    """The curve of an overnight rate that steps as you expect. Use it wherever a curve is asked for.

    It has the columns of STIR_STRIP, with a row for each step. Ticker names the index, Forward rate is the overnight
    rate, and Status names the decision that set it. A move that is already in force is part of current_rate.
    """
    path = stretches(as_of, index, current_rate, moves_by_day(meeting_dates, moves), end_date)
    return path_table(path_curve(index, path), path)


def _fixings(
    history: History | None, quoted: Mapping[Contract, float], as_of: date, unit: Unit | None
) -> Fixings | None:
    """Before any contract has begun they still show the rate in force, but another rate's are no mistake."""
    strip = live_strip(quoted, as_of)
    known = known_fixings(history, strip, as_of, unit)
    if history and known is None:
        with suppress(InputError):
            return fixings_of(history, strip[0].product.index, unit)
    return known
