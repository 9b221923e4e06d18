"""The desk workbook's first screen: the curve, the next meetings, and the positions."""

from stirfut_xl.cells.dates import DAY
from stirfut_xl.templates import samples
from stirfut_xl.templates.desk.curve import curve_chart
from stirfut_xl.templates.desk.meetings import is_loosely_priced
from stirfut_xl.templates.desk.odds import best_chance, likeliest_move
from stirfut_xl.templates.desk.shared import BP, MONEY_OR_WORDS, ODDS_OR_WORDS, RATE_OR_WORDS, WHOLE_BP, sample_strip
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.downloads import fixing_caution
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    all_of,
    any_of,
    as_formula,
    if_error,
    in_currency,
    index,
    is_blank,
    is_number,
    joined,
    look_up,
    position,
    says,
    sentence,
    text,
    when,
    where_given,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book
from stirfut_xl.templates.strips import holds_sample

_MEETINGS = 4


def add_morning(book: Book) -> None:
    page = add_sheet(
        book, "Morning", "What is priced this morning, and where do we stand?",
        "Set the date here. Paste quotes on the Strip or Board sheet, the rate's download on Fixings, and your trades "
        "on Positions.", [22, 13, 11, 11, 15, 11, 2, 66],
    )
    lines = sentence("", "verdict", " ", "meetings_verdict", " ", "positions_verdict")
    page.answer(when(is_number("curve_end"), lines, "NA()"), lines=2, name="morning_verdict")
    page.caution(_sample_caution(), "sample_caution")
    page.caution(joined("positions_caution", "board_caution"))
    page.caution(_fixing_caution(), "fixing_caution")
    left, right = page.panel(0, 5), page.panel(7)
    left.line("Today", "heading")
    left.input("Valuation date", "as_of", samples.AS_OF, f.DATE, DAY)
    left.step(in_currency("Positions' profit", "currency"), "", "total_profit", MONEY_OR_WORDS, key=True)
    risk = in_currency("If rates rise 1 bp", "currency")
    left.step(risk, "", "position_risk", MONEY_OR_WORDS, "By contract on the Risk sheet", key=True)
    _meetings(left)
    right.line("The curve", "heading")
    right.chart(curve_chart(), left.row - right.row)


def _sample_caution() -> str:
    gives_the_rate = all_of(is_blank("given_rate"), is_number("current_rate"))
    are_in_use = any_of('COUNTIF(curve_status,"accruing")>0', gives_the_rate)
    uses_sample_fixings = all_of(says(index("fixings", 1, 1), samples.MADE_UP), are_in_use)
    of_quotes = when(holds_sample(sample_strip()), text("The quotes are the made-up sample. "))
    of_fixings = when(uses_sample_fixings, text("The fixings in use are the made-up sample. "))
    return joined(of_quotes, of_fixings)


def _fixing_caution() -> str:
    has_met = all_of(is_number("last_meeting"), "last_meeting>=latest_fixing_date")
    because = if_error(when(has_met, text(" The bank has met since, which may explain it.")))
    return where_given(fixing_caution(), joined(fixing_caution(), because))


def _meetings(page: Panel) -> None:
    day = "[next_meetings]"

    def shown(formula: str) -> str:
        return where_given(day, if_error(formula, text("Not priced")))

    def of_path(column: str) -> str:
        cell = look_up(day, "step_meetings", column)
        return shown(when(is_number(cell), cell, "NA()"))

    row = position(day, "odds_meetings")
    chance = when(f"{best_chance(row)}>0", best_chance(row), "NA()")
    page.heading("The next meetings")
    places = range(1, _MEETINGS + 1)
    has_path = is_blank("steps_reason")
    days = [as_formula(when(has_path, index("step_meetings", n), index("view_meetings", n))) for n in places]
    page.table(
        [
            Column("Decision day", "next_meetings", f.DATE, days),
            Column("Move priced (bp)", "next_moves", BP, formula=of_path("step_changes")),
            Column("In all (bp)", "", BP, formula=of_path("step_totals")),
            Column("Rate after", "", RATE_OR_WORDS, formula=of_path("step_rates")),
            Column("Likeliest move in all (bp)", "next_likeliest", WHOLE_BP, formula=shown(likeliest_move(row))),
            Column("Its odds", "next_odds", ODDS_OR_WORDS, formula=shown(chance)),
        ]
    )
    no_odds = when(is_blank("odds_reason"), BLANK, sentence("Odds: ", "odds_reason"))
    loose = text("Small errors in the quotes would change some of these moves a lot: see the Meetings sheet. ")
    of_path_shown = joined(when(any_of(*map(is_loosely_priced, places)), loose), no_odds)
    page.caution(when(has_path, of_path_shown, "steps_reason"), "next_caution", 3)
    differ = "The odds come from the one-month contracts alone, so they can differ a little from the move priced. "
    has_both = all_of(has_path, is_blank("odds_reason"))
    page.note(as_formula(joined(when(has_both, text(differ)), "meetings_source")), 3)
