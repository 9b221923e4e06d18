"""Policy meetings."""

from datetime import date
from typing import Annotated, Any

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.lists import ListOf
from stirfut_xl.cells.numbers import Number
from stirfut_xl.cells.quantities import RATE
from stirfut_xl.cells.results import Rows
from stirfut_xl.core.arrays import BASIS_POINT
from stirfut_xl.core.markets.meeting_odds import meeting_odds
from stirfut_xl.core.markets.meeting_steps import fit_steps
from stirfut_xl.core.markets.strips import live_strip
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.udfs.arguments import AsOf, HistoryUnit, KnownFixings, Quotes, Tickers, quotes_by_contract
from stirfut_xl.udfs.curves import known_fixings

MeetingDates = Annotated[
    list[date], ListOf(DAY, positional=False, most=1000), "The decision days. Those on or after as_of count."
]
_STEP = Number(1e-4, 0.01, lambda _: "is not a step from 1bp to 1%. Enter one such as 0.25%.", units=True)
_LEVERAGE_WORTH_A_NOTE = 6
_NOT_PRICED = "The strip does not price it separately"
# A cut of 25 bp on 17 March is in force for 14 of the month's 31 days.
_SPRING = '"2027-03-01", {"ZQH27";"ZQJ27"}, {96.112903226;96.25}, "2027-03-17"'


@worksheet_function(f"STIR_MEETINGS({_SPRING}, 4%)", -25, at=(2, 3))
def STIR_MEETINGS(
    as_of: AsOf,
    tickers: Tickers,
    quotes: Quotes,
    meeting_dates: MeetingDates,
    current_rate: Annotated[float, RATE, "The overnight rate today."],
    fixings: Annotated[KnownFixings, "Dates and fixings. If left out, days gone by take current_rate."] = None,
    unit: HistoryUnit = None,
) -> Rows:
    """The overnight rate after each policy meeting that best fits the quotes, by least squares.

    Columns: Meeting, Rate, Change (bp), Cumulative (bp), Fit error (bp) (the root mean square over the contracts),
    Note. Contracts that would take in a later meeting are not fitted; the first Note says which are. A meeting that
    the strip cannot price apart has a Note and no figures.
    """
    quoted = quotes_by_contract(tickers, quotes, as_of)
    known = known_fixings(fixings, live_strip(quoted, as_of), as_of, unit)
    steps = fit_steps(as_of, quoted, meeting_dates, current_rate, known)
    rows: list[list[Any]] = [[meeting, "", "", "", "", _NOT_PRICED] for meeting in steps.meetings]
    for row, before, rate, leverage in zip(
        rows, [current_rate, *steps.rates], steps.rates, steps.leverages, strict=False
    ):
        in_bp = [round(change / BASIS_POINT, 8) for change in (rate - before, rate - current_rate, steps.fit_error)]
        row[1:] = [
            rate,
            *in_bp,
            f"1 bp in the quotes can move it {leverage:.0f} bp" if leverage > _LEVERAGE_WORTH_A_NOTE else "",
        ]
    if steps.runs_on:
        rows[-1][-1] = f"Takes in any unlisted meeting up to {steps.fitted[-1].end}"
    rows[0][-1] = f"Fitted to {steps.fitted[0]} to {steps.fitted[-1]}. {rows[0][-1]}".strip(". ")
    return [["Meeting", "Rate", "Change (bp)", "Cumulative (bp)", "Fit error (bp)", "Note"], *rows]


@worksheet_function(f"STIR_MEETINGODDS({_SPRING}, 0.5%)", 0.5, at=(2, 2))
def STIR_MEETINGODDS(
    as_of: AsOf,
    tickers: Tickers,
    quotes: Quotes,
    meeting_dates: MeetingDates,
    step_size: Annotated[float, _STEP, "The size of one policy move."] = 0.0025,
) -> Rows:
    """The odds of each total move by each meeting, from the one-month contracts, by FedWatch's method.

    Columns: Meeting, then one for each total move, headed by its basis points. If the strip does not reach some
    meeting, a last column, Note, says which contract it needs.
    """
    odds = meeting_odds(as_of, quotes_by_contract(tickers, quotes, as_of), meeting_dates, step_size)
    reached = [move for chances in odds.values() if isinstance(chances, dict) for move in chances]
    moves = range(min(0, *reached), max(0, *reached) + 1)
    rows: list[list[Any]] = [["Meeting", *(round(move * step_size / BASIS_POINT, 6) for move in moves), "Note"]]
    for meeting, chances in odds.items():
        if isinstance(chances, str):
            rows.append([meeting, *[""] * len(moves), chances])
        else:
            rows.append([meeting, *(chances.get(move, 0.0) for move in moves), ""])
    return rows if rows[-1][-1] else [row[:-1] for row in rows]
