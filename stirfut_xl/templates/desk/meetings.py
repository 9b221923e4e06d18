"""The desk workbook's two sheets on policy meetings."""

from stirfut_xl.cells.dates import DAY, to_serial
from stirfut_xl.cells.messages import message
from stirfut_xl.cells.quantities import RATE
from stirfut_xl.tables import fields
from stirfut_xl.templates import samples
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.downloads import FIXINGS
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    all_of,
    call,
    figure,
    if_error,
    index,
    is_blank,
    iso_date,
    position,
    sentence,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Column, add_sheet
from stirfut_xl.templates.kit.model import Book

_LISTED, _TO_COME, _MOST_MOVES = 80, 32, 22
_LONGEST_WAIT = 100  # days; the Swiss National Bank meets once a quarter
_STRIP = "as_of", "strip_tickers", "strip_quotes", "meeting_dates"


def add_meetings(book: Book) -> None:
    _steps(book)
    _odds(book)


def _if_the_list_is_current(formula: str) -> str:
    """A list left over from another date would put every earlier move on its first meeting."""
    to_come = call("COUNTIF", "meeting_dates", sentence(">=", "as_of"))
    far_off = call("COUNTIF", "meeting_dates", sentence(">", f"(as_of+{_LONGEST_WAIT})"))
    is_stale = all_of("COUNT(meeting_dates)>0", f"{to_come}-{far_off}=0")
    stale = message("meeting_dates", f"none is within {_LONGEST_WAIT} days of the valuation date. List the next ones.")
    return when(is_stale, text(stale), formula)


def _steps(book: Book) -> None:
    page = add_sheet(
        book, "Meetings", "What does the strip price for each meeting?",
        "List the decision days, and keep the list whole: a meeting that is left out is taken to bring no change.",
        [20, 10, 2, 13, 10, 12, 16, 14, 52], landscape=False,
    )
    first = sentence(
        "The meeting of ", iso_date("INDEX(step_meetings,1)"), " is priced for a move of ",
        figure("INDEX(step_changes,1)", 1), " bp.",
    )
    page.answer(when(is_blank("steps_reason"), first, text("The strip and the meetings listed give no path of rates.")))
    is_sample = f"SUM(meeting_dates)={sum(map(to_serial, samples.MOVES)):.0f}"
    page.caution(when(is_sample, text("The decision days are the sample: five meetings of the FOMC in 2026.")))
    inputs, steps = page.panel(0, 1), page.panel(3)
    inputs.heading("Inputs")
    inputs.input("Overnight rate today", "given_rate", None, f.PERCENT, RATE)
    inputs.note("Blank: the last fixing.")
    # Compounding over one night is that night's fixing, and is refused if it is missing or another index's.
    last_night = call("STIR_COMPOUND", FIXINGS, "as_of-1", "as_of", "curve_index", 0, BLANK, "fixings_unit")
    used = when(is_blank("given_rate"), if_error(f"1*{last_night}"), "given_rate")
    inputs.step("Rate used", "current_rate", used, f.PERCENT)
    inputs.advance()
    days = Column("Decision days", "meeting_dates", f.DATE, list(samples.MOVES), is_input=True, valid=DAY)
    inputs.input_list("decision days", [days], _LISTED)
    book.tables["meetings"] = {fields.MEETING: "meeting_dates"}
    steps.heading("The path of the overnight rate that fits the strip best")
    path = call("STIR_MEETINGS", *_STRIP, "current_rate", FIXINGS, "fixings_unit")
    steps.optional_result(
        "steps", _if_the_list_is_current(path),
        [("step_meetings", f.DATE), f.PERCENT_3, ("step_changes", f.SIGNED_POINTS), f.SIGNED_POINTS, f.POINTS, f.TEXT],
        _TO_COME,
    )


def _odds(book: Book) -> None:
    page = add_sheet(
        book, "Odds", "What are the odds at each meeting?",
        "From the strip's one-month contracts, by FedWatch's method. A column is the total move since today, in basis "
        "points.", [14, *[7] * _MOST_MOVES],
    )
    page.input("Size of a move", "step_size", 0.0025, f.PERCENT, RATE)
    odds = _if_the_list_is_current(call("STIR_MEETINGODDS", *_STRIP, "step_size"))
    # A reason is too long for these narrow columns, so the first is shown once, above them.
    notes = index("odds", 0, position(text("Note"), index("odds", 1, 0)))
    first_note = call("VLOOKUP", text("Needs*"), notes, 1, "FALSE")
    lacking = if_error(sentence("Blank rows: ", first_note))
    page.optional_result("odds", odds, [f.DATE, *["0.0%;;0.0%;"] * _MOST_MOVES], _TO_COME, caution=lacking)
