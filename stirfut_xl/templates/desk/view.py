"""The desk workbook's view: a move for each meeting, and what each contract is worth on it."""

from stirfut_xl.cells.numbers import Number
from stirfut_xl.templates.desk.meetings import NO_RATE, if_meetings_apply, meeting_after, meeting_before
from stirfut_xl.templates.desk.shared import BP, BP_IN_ONE, CONTRACTS, RATE_OR_WORDS, for_live
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.downloads import FIXINGS
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    all_of,
    as_formula,
    call,
    figure,
    if_error,
    index,
    is_blank,
    is_number,
    look_up,
    padded,
    position,
    sentence,
    strict,
    text,
    when,
    where_given,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book

_MEETINGS, _LARGEST_MOVE = 16, 200
_SAMPLE_MOVES = [0, 0, -25, 0, -25, 0]
_DAYS_TO_NEXT_MEETING = 42  # the soonest that one follows another
_DAYS_SPARE = 10  # a contract's last fixing may run over a holiday
_FAIR_WITHIN = 0.25  # bp: the finest tick
_RICHNESS = "100*([live_quotes]-[fair_quotes])"


def add_view(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "View", "What is each contract worth on your view?",
        "Type the move that you expect at each meeting, in basis points: -25 is a cut, and 0 is no change. The view "
        "ends with your last entry. The dates move up as meetings pass, and your moves do not.",
        [13, 11, 11, 11, 2, 10, 10, 10, 12, 22], landscape=False,
    )
    page.answer(when(is_blank("view_reason"), _headline(), text("No view is priced.")), name="view_verdict")
    fair = _fair_prices()
    workings.heading("Why no view is priced, if none is")
    workings.reason("view_reason", "COUNT(fair_quotes)=0", index(padded(fair, CONTRACTS, 1), 1, 1))
    page.caution("view_reason", lines=2)
    typed = (f"{index('view_moves', place)}={move}" for place, move in enumerate(_SAMPLE_MOVES, 1))
    is_sample = all_of(f"COUNT(view_moves)={len(_SAMPLE_MOVES)}", *typed)
    page.caution(when(is_sample, text("This view is the made-up sample.")))
    moves, contracts = page.panel(0, 3), page.panel(5)
    _moves(moves)
    _path(workings)
    _prices(workings, fair)
    _contracts(contracts)


def _headline() -> str:
    largest = when("MAX(view_gaps)>=-MIN(view_gaps)", "MAX(view_gaps)", "MIN(view_gaps)")
    side = when(f"{largest}>0", text(" bp rich: sell it."), text(" bp cheap: buy it."))
    ticker = index("live_tickers", position(largest, "view_gaps"))
    furthest = sentence("On this view ", ticker, " is furthest from fair, at ", figure(f"ABS({largest})", 1), "", side)
    all_fair = when(f"ABS({largest})<{_FAIR_WITHIN}", text("On this view the contracts are fairly priced."), furthest)
    too_short = text("Every contract runs past your view. Type a move for more meetings.")
    return when("COUNT(view_gaps)=0", too_short, all_fair)


def _fair_prices() -> str:
    """A contract settles on the path itself, so there is no convexity."""
    end = f"curve_end+{_DAYS_SPARE}"
    path = call("STIR_PATHCURVE", "as_of", "curve_index", "view_start", "path_meetings", "path_moves", end)
    fractions = 'COUNTIF(view_moves,">-1")-COUNTIF(view_moves,">=1")-COUNTIF(view_moves,0)'
    too_large = f"MAX(MAX(view_moves),-MIN(view_moves))>{_LARGEST_MOVE}"
    is_not_bp = f"OR(COUNT(view_moves)<COUNTA(view_moves),{fractions}>0,{too_large})"
    has_stray = f"SUMPRODUCT((view_meetings={BLANK})*(view_moves<>0))>0"
    just_met = "N(last_meeting)>=as_of-7"
    may_be_stale = all_of(just_met, is_blank("given_rate"), 'steps_reason<>""')
    return if_meetings_apply(
        call("STIR_CURVEQUOTE", path, "live_tickers", FIXINGS, 0, 0, "fixings_unit"),
        ("COUNT(meeting_dates)<COUNTA(meeting_dates)", "Decision days", "some are text. Enter them as dates."),
        NO_RATE,
        (may_be_stale, "Overnight rate", "the bank has just met. Enter the rate since then on the Meetings sheet."),
        (is_not_bp, "Your move", f"type basis points, from 1 to {_LARGEST_MOVE} either way: -25 for a cut of 0.25%."),
        (has_stray, "Your move", "one has no meeting beside it. Clear it, or list more meetings."),
    )


def _moves(page: Panel) -> None:
    page.heading("Your view")
    page.caution(when("COUNT(view_meetings)=0", text("There are no decision days.")))
    later = where_given("[view_meetings-1]", meeting_after("[view_meetings-1]"))
    priced = if_error(f"1*{look_up('[view_meetings]', 'step_meetings', 'step_changes')}", text("Not priced"))
    valid = Number(-_LARGEST_MOVE, _LARGEST_MOVE)

    def rate_from(before: str) -> str:
        return where_given("[view_meetings]", if_error(f"{before}+[view_moves]/{BP_IN_ONE}", text("No rate")))

    page.table(
        [
            Column("Meeting", "view_meetings", f.DATE, formula=later, first=meeting_after("as_of-1")),
            Column("Priced (bp)", "view_priced", BP, formula=where_given("[view_meetings]", priced)),
            Column("Your move (bp)", "view_moves", "+General;-General;0", _SAMPLE_MOVES, is_input=True, valid=valid),
            Column(
                "Rate after", "view_rates", RATE_OR_WORDS, formula=rate_from("[view_rates-1]"),
                first=rate_from(when(is_number("rate_in_force"), "rate_in_force", "NA()")),
            ),
        ],
        _MEETINGS,
    )


def _path(workings: Panel) -> None:
    """The ECB's decision waits some days to apply. Until then it is the path's first move, at the size priced."""
    workings.heading("The view's path")
    workings.step("Last decision", "last_meeting", meeting_before("as_of"), f.DATE)
    trial_end = f"as_of+{_DAYS_SPARE}"
    trial = call("STIR_PATHCURVE", "as_of", "curve_index", 0, "last_meeting", BLANK, trial_end)
    first_step_ends = index(trial, 3, 3)
    workings.step("It has yet to apply", "is_pending", if_error(f"1*{first_step_ends}<{trial_end}", "FALSE"), f.TEXT)
    workings.step("Rate today", "view_start", when("is_pending", "current_rate", "rate_in_force"), f.PERCENT_3)
    days = [when("is_pending", "last_meeting")]
    moves = [when("is_pending", if_error("rate_in_force-current_rate"))]
    typed = [BLANK]
    for place in range(1, _MEETINGS + 1):
        typed.append(when(is_number(index("view_moves", place)), place))
        days.append(index("view_meetings", place))
        moves.append(f"N({index('view_moves', place)})/{BP_IN_ONE}")
    workings.table(
        [
            Column("Meeting", "path_meetings", f.DATE, list(map(as_formula, days))),
            Column("Move", "path_moves", f.SIGNED_PERCENT, list(map(as_formula, moves))),
            Column("Place, if typed", "typed_places", f.WHOLE, list(map(as_formula, typed))),
        ]
    )


def _prices(workings: Panel, fair: str) -> None:
    workings.heading("Each contract on the view")
    workings.step("Meetings in the view", "view_length", "MAX(typed_places)", f.WHOLE)
    first_left_out = index("view_meetings", "view_length+1")
    unlisted = f"MAX(view_meetings)+{_DAYS_TO_NEXT_MEETING}"
    workings.step("It ends", "view_end", when("view_length<COUNT(view_meetings)", first_left_out, unlisted), f.DATE)
    is_covered = "[live_ends]<=view_end+1"
    gap = when(is_number("[fair_quotes]"), when(is_covered, _RICHNESS))
    prices = if_error(strict(padded(fair, CONTRACTS, 1)))
    workings.table(
        [
            Column("Fair price", "fair_quotes", f.FOUR_PLACES, formula=prices),
            Column("Rich, within the view (bp)", "view_gaps", BP, formula=gap),
        ],
        CONTRACTS,
    )


def _contracts(page: Panel) -> None:
    page.heading("The market against it")
    page.advance()
    has_price = is_number("[fair_quotes]")
    richness = when(has_price, call("ROUND", _RICHNESS, 1))
    side = when(f"ABS([view_gaps])<{_FAIR_WITHIN}", text("Fair"), when("[view_gaps]>0", text("Rich"), text("Cheap")))
    verdict = when(is_number("[view_gaps]"), side, text("Runs past your view"))
    page.table(
        [
            Column("Ticker", "view_tickers", formula="[live_tickers]"),
            Column("Quote", "", f.FOUR_PLACES, formula="[live_quotes]"),
            Column("Fair price", "view_prices", f.FOUR_PLACES, formula=when(has_price, "[fair_quotes]")),
            Column("Quote less fair (bp)", "view_richness", BP, formula=richness),
            Column("Verdict", "view_verdicts", formula=for_live(when(has_price, verdict, text("Not priced")))),
        ],
        CONTRACTS,
    )
