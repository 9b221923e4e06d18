"""The desk workbook's decision days, and the move that the strip prices for each."""

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.quantities import RATE
from stirfut_xl.core.markets.central_banks import BANKS
from stirfut_xl.core.markets.indices import INDICES
from stirfut_xl.tables import fields
from stirfut_xl.templates.desk.shared import BP_IN_ONE, MEETINGS_TO_COME, STRIP, move_in_words, refusing
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.downloads import FIXINGS
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    all_of,
    as_formula,
    call,
    if_error,
    index,
    is_blank,
    is_number,
    is_one_of,
    iso_date,
    padded,
    percent,
    sentence,
    strict,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series

_LISTED, _MARKED, _CHART_STEPS = 80, 8, 24
_LONGEST_WAIT = 100  # days; the Swiss National Bank meets once a quarter
_IS_TERM_RATE = is_one_of("curve_index", [rate.name for rate in INDICES if not rate.overnight])
_IS_LISTED = "COUNTA(meeting_dates)>0"
MEETINGS = when(_IS_LISTED, "meeting_dates", "near_meetings")
NO_RATE = (
    is_blank("rate_in_force"), "Overnight rate",
    "paste last night's fixing on the Fixings sheet, or enter today's rate on the Meetings sheet.",
)


def count_of_meetings(comparison: str, day: str) -> str:
    criterion = sentence(comparison, f"({day})")
    own, held = (call("COUNTIF", days, criterion) for days in ("meeting_dates", "held_meetings"))
    return when(_IS_LISTED, own, held)


def meeting_after(day: str) -> str:
    return _meeting_at(f"{count_of_meetings('<=', day)}+1")


def meeting_before(day: str) -> str:
    return _meeting_at(count_of_meetings("<", day))


def _meeting_at(place: str) -> str:
    own, held = (call("SMALL", days, place) for days in ("meeting_dates", "held_meetings"))
    return if_error(when(_IS_LISTED, own, held))


def is_loosely_priced(row: int) -> str:
    """Whether the step's Note says that small errors in the quotes would move it far."""
    return is_number(call("SEARCH", text("can move it"), index("step_notes", row)))


def if_meetings_apply(formula: str, *other_refusals: tuple[str, str, str]) -> str:
    """A list left over from another date would put every earlier move on its first meeting."""
    is_stale = all_of(
        "COUNT(meeting_dates)>0",
        f"{count_of_meetings('>=', 'as_of')}={count_of_meetings('>', f'as_of+{_LONGEST_WAIT}')}",
    )
    has_none = all_of("COUNTA(meeting_dates)=0", f"{count_of_meetings('>=', 'as_of')}=0")
    return refusing(
        formula,
        ("live_count=0", "Curve", "there is none until the inputs are fixed."),
        (_IS_TERM_RATE, "Strip", "it is on a term rate. Meetings need contracts on an overnight one, such as ER3."),
        (has_none, "Decision days", "none are held for this rate and date. List them on the Meetings sheet."),
        (is_stale, "Decision days", f"none is within {_LONGEST_WAIT} days of the valuation date. List the next ones."),
        *other_refusals,
    )


def add_meetings(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Meetings", "What does the strip price for each meeting?",
        "The central bank's published decision days are used, unless you list your own. Keep your list whole: a "
        "meeting that is left out is taken to bring no change.",
        [20, 10, 2, 13, 10, 12, 16, 14, 58], landscape=False,
    )
    first = sentence(
        "The meeting of ", iso_date(index("step_meetings", 1)), " is priced for ",
        move_in_words(index("step_changes", 1), 1), ", from ", percent("rate_in_force", 3), "",
        when(is_loosely_priced(1), text(", but only loosely."), text(".")),
    )
    no_path = text("No meeting is priced.")
    page.answer(when(is_blank("steps_reason"), first, no_path), name="meetings_verdict")
    path = call("STIR_MEETINGS", *STRIP, MEETINGS, "current_rate", FIXINGS, "fixings_unit")
    path = if_meetings_apply(path, (is_blank("current_rate"), *NO_RATE[1:]))
    columns = [
        ("step_meetings", f.DATE), ("step_rates", f.PERCENT_3), ("step_changes", f.SIGNED_POINTS),
        ("step_totals", f.SIGNED_POINTS), f.POINTS, ("step_notes", f.TEXT),
    ]
    workings.heading("Why no meeting is priced, if none is")
    table = workings.optional("steps", path, MEETINGS_TO_COME, len(columns))
    page.caution("steps_reason", lines=2)
    page.line(as_formula(_source_of_days()), "note", name="meetings_source")
    inputs, steps = page.panel(0, 1), page.panel(3)
    _inputs(inputs)
    steps.heading("The path of the overnight rate that fits the strip best")
    series = [Series("step_label", "step_chart_dates", "step_chart_rates", is_live=True)]
    steps.chart(Chart("lines", "The rate, step by step", ("", f.MONTH), ("", f.PERCENT), series), 14)
    steps.padded_result("steps", table, columns, MEETINGS_TO_COME)
    _held_days(workings)
    _chart_points(workings)


def _source_of_days() -> str:
    held = sentence(
        "Decision days: the central bank's, which we hold to ", iso_date("MAX(held_meetings)"),
        ". For later ones, list them all on the Meetings sheet.",
    )
    return when(_IS_LISTED, text("Decision days: your own list."), when("COUNT(held_meetings)>0", held))


def _inputs(page: Panel) -> None:
    page.heading("Inputs")
    page.input("Overnight rate today", "given_rate", None, f.PERCENT, RATE)
    page.note("Blank: the last fixing.")
    # Compounding over one night is that night's fixing, and is refused if it is missing or another index's.
    last_night = call("STIR_COMPOUND", FIXINGS, "as_of-1", "as_of", "curve_index", 0, BLANK, "fixings_unit")
    used = when(is_blank("given_rate"), if_error(f"1*{last_night}"), "given_rate")
    page.step("Rate used", "current_rate", used, f.PERCENT_3)
    # Just after a decision the last fixing is out of date, and the fit starts from the rate that the strip implies.
    fitted = f"{index('step_rates', 1)}-{index('step_changes', 1)}/{BP_IN_ONE}"
    in_force = when(is_blank("steps_reason"), if_error(fitted), "current_rate")
    page.step("Path starts from", "rate_in_force", in_force, f.PERCENT_3)
    page.caution(when(is_blank("current_rate"), text("There is no fixing for last night.")))
    days = Column("Your decision days", "meeting_dates", f.DATE, is_input=True, valid=DAY)
    page.input_list("decision days", [days], _LISTED, _MARKED)
    page.book.tables["meetings"] = {fields.MEETING: "meeting_dates"}


def _held_days(workings: Panel) -> None:
    workings.heading("The central bank's decision days")
    # Past decisions count too: one may fall within a contract that is accruing.
    first_held = call("DATE", max(bank.first_day for bank in BANKS.values()).year, 1, 1)
    start = call("MAX", f"as_of-{_LONGEST_WAIT}", call("MIN", "as_of", first_held))
    held = call("STIR_MEETINGDATES", "curve_index", start)
    table = if_error(strict(padded(held, _LISTED, 1)))
    is_near = all_of(is_number("[held_meetings]"), f"[held_meetings]<=N(curve_end)+{_LONGEST_WAIT}")
    workings.table(
        [
            Column("All that are held", "held_meetings", f.DATE, formula=table),
            Column("Near the strip", "near_meetings", f.DATE, formula=when(is_near, "[held_meetings]")),
        ],
        _LISTED,
    )


def _chart_points(workings: Panel) -> None:
    """Two points a step. A chart needs a number in every cell, so the spare points repeat the last one.

    Where no meeting is priced, the steps are the contracts' own forward rates.
    """
    workings.heading("Points for the step chart")
    has_path = is_blank("steps_reason")
    by_meeting = text("Overnight rate, by decision day")
    by_contract = text("Forward rate, by contract: no meeting is priced")
    workings.step("Legend", "step_label", when(has_path, by_meeting, by_contract), f.TEXT)
    count = when(has_path, "COUNT(step_rates)+1", "MAX(1,live_count)")
    workings.step("Steps", "step_count", call("MIN", _CHART_STEPS, count), f.WHOLE)
    step, edge = "[step_chart_steps]", "[step_chart_edges]"
    rate = when(f"{step}=1", "rate_in_force", index("step_rates", f"{step}-1"))
    forward = index("curve_forwards", f"first_row+{step}-1")
    a_month_on = call("EDATE", index("step_meetings", f"{edge}-1"), 1)
    meeting = when(is_number(index("step_meetings", edge)), index("step_meetings", edge), a_month_on)
    day = when(f"{edge}=0", "as_of", when(has_path, meeting, index("live_ends", edge)))
    workings.table(
        [
            Column("Point", "step_chart_points", f.WHOLE, range(1, 2 * _CHART_STEPS + 1)),
            Column("Step", "step_chart_steps", f.WHOLE, formula="MIN(step_count,ROUNDUP([step_chart_points]/2,0))"),
            Column("Steps ended", "step_chart_edges", f.WHOLE, formula="MIN(step_count,INT([step_chart_points]/2))"),
            Column("Date", "step_chart_dates", f.DATE, formula=day),
            Column("Rate", "step_chart_rates", f.PERCENT_3, formula=when(has_path, rate, forward)),
        ]
    )
