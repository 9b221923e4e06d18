"""A desk's morning from a pasted board: the curve, the meetings priced, a view, and the positions' profit and risk."""

from datetime import date

from stirfut_xl.templates import samples
from stirfut_xl.templates.desk.curve import add_curve, add_strip
from stirfut_xl.templates.desk.meetings import add_meetings
from stirfut_xl.templates.desk.morning import add_morning
from stirfut_xl.templates.desk.odds import add_odds
from stirfut_xl.templates.desk.positions import add_positions
from stirfut_xl.templates.desk.risk import add_risk
from stirfut_xl.templates.desk.settlement import add_settlement
from stirfut_xl.templates.desk.shared import FIRST_CONTRACT_ROW
from stirfut_xl.templates.desk.view import add_view
from stirfut_xl.templates.desk.workings import add_workings
from stirfut_xl.templates.kit.downloads import add_fixings_sheet
from stirfut_xl.templates.kit.formulas import call, index
from stirfut_xl.templates.kit.model import Book
from stirfut_xl.templates.strips import add_board_sheet


def build() -> Book:
    book = Book("Futures desk")
    workings = add_workings(book)
    add_morning(book)
    add_strip(book, workings)
    add_board_sheet(book)
    add_curve(book)
    add_settlement(book, workings)
    add_meetings(book, workings)
    add_odds(book, workings)
    add_view(book, workings)
    add_positions(book)
    add_risk(book, workings)
    purpose = "They are needed while a contract is accruing, and give the overnight rate today."
    first_quoted_day = call("MAX", "as_of", index("curve_starts", FIRST_CONTRACT_ROW))
    add_fixings_sheet(book, purpose, samples.fixings(date(2026, 3, 13)), "curve_index", first_quoted_day)
    book.put_last(workings.sheet)
    return book
