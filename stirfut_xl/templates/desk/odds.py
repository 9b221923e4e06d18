"""The desk workbook's odds of each move by each meeting."""

from stirfut_xl.cells.quantities import RATE
from stirfut_xl.templates.desk.meetings import MEETINGS, if_meetings_apply
from stirfut_xl.templates.desk.shared import BP_IN_ONE, MEETINGS_TO_COME, STRIP, move_in_words
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.downloads import FIXINGS
from stirfut_xl.templates.kit.formulas import (
    all_of,
    as_formula,
    call,
    figure,
    if_error,
    index,
    is_blank,
    is_number,
    iso_date,
    joined,
    percent,
    position,
    sentence,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Panel, add_sheet
from stirfut_xl.templates.kit.model import Area, Book, Style

_PRINTED_MOVES, _MOST_MOVES = 18, 40
_CHANCE = "0.0%;;;"  # hides a nil, and a note, which is too long for these columns


def best_chance(row: str | int) -> str:
    return call("MAX", index("odds_chances", row, 0))


def likeliest_move(row: str | int) -> str:
    return index("odds_moves", 1, position(best_chance(row), index("odds_chances", row, 0)))


def add_odds(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Odds", "What are the odds at each meeting?",
        "From the strip's one-month contracts, by FedWatch's method. A column is the total move since today, in basis "
        "points, under the overnight rate that it leads to.", [17, *[7.5] * _PRINTED_MOVES],
    )
    page.answer(when(is_blank("odds_reason"), _headline(), text("There are no odds.")), name="odds_verdict")
    odds = call("STIR_MEETINGODDS", *STRIP, MEETINGS, "step_size", FIXINGS, "fixings_unit")
    workings.heading("Why there are no odds, if there are none")
    table = workings.optional("odds", if_meetings_apply(odds), MEETINGS_TO_COME, _MOST_MOVES + 1)
    page.caution("odds_reason", lines=2)
    page.line(as_formula(_against_the_path()), "note", 2, "odds_comparison")
    page.input("Size of a move", "step_size", 0.0025, f.PERCENT, RATE)
    page.caution(_cautions(), "odds_caution")
    _grid(page, table)


def _headline() -> str:
    move = likeliest_move(1)
    rate = percent(f"(rate_in_force+{move}/{BP_IN_ONE})")
    level = when(is_number("rate_in_force"), sentence(", for a rate of ", rate))
    return sentence(
        "On ", iso_date(index("odds_meetings", 1)), " the odds are ", percent(best_chance(1), 0), " on ",
        move_in_words(move, 0), "", level, ".",
    )


def _against_the_path() -> str:
    mean = call("SUMPRODUCT", "odds_moves", index("odds_chances", 1, 0))
    fitted = index("step_changes", 1)
    words = sentence(
        "The first row's odds average ", figure(mean, 1), " bp, and the Meetings sheet has ", figure(fitted, 1),
        " bp. That sheet starts from today's rate, ", percent("rate_in_force", 3), ", and fits every contract at once. "
        "This one takes the rates before and after a meeting from the one-month contracts around it. So a fixing that "
        "is 1 bp from what they imply opens a gap of 1 bp.",
    )
    return if_error(when(all_of(is_blank("odds_reason"), is_blank("steps_reason")), words))


def _cautions() -> str:
    notes = index("odds_chances", 0, position(text("Note"), "odds_moves"))
    lacking = if_error(sentence("Blank rows: ", call("VLOOKUP", text("Needs*"), notes, 1, "FALSE"), ". "))
    no_rates = when(is_blank("rate_in_force"), text("For the columns' rates, enter today's on the Meetings sheet. "))
    runs_on = when(f"COUNT(odds_moves)>{_PRINTED_MOVES}", text("The table runs on to the right of the printed page."))
    return when(is_blank("odds_reason"), joined(lacking, no_rates, runs_on))


def _grid(page: Panel, table: str) -> None:
    rates_row, header = page.row, page.row + 1
    page.put(Area(rates_row, 0, rates_row, 0), "Overnight rate", Style("key"))
    for column in range(1, _MOST_MOVES + 1):
        move = index("odds_moves", 1, column)
        rate = when(all_of(is_number(move), is_number("rate_in_force")), f"rate_in_force+{move}/{BP_IN_ONE}")
        style = Style("key" if column <= _PRINTED_MOVES else "value", f.PERCENT, "right")
        page.put(Area(rates_row, column, rates_row, column), as_formula(rate), style)
    page.advance()
    page.padded_result("odds", table, [("odds_meetings", f.DATE), *[_CHANCE] * _MOST_MOVES], MEETINGS_TO_COME)
    moves = Area(header, 1, header, _MOST_MOVES)
    for cell in moves.positions():
        page.sheet.cells[cell].style = Style("header", "+General;-General;0;", "right")
    chances = moves._replace(top=header + 1, bottom=header + MEETINGS_TO_COME)
    page.book.define("odds_rates", page.sheet, moves._replace(top=rates_row, bottom=rates_row))
    page.book.define("odds_moves", page.sheet, moves)
    page.book.define("odds_chances", page.sheet, chances)
    page.sheet.shaded.append(chances)
