"""A floating loan in; the order, the locked rate, the worst miss and the cash for margin out, on one page to sign."""

from datetime import date

from stirfut_xl.templates import samples
from stirfut_xl.templates.kit.downloads import add_fixings_sheet
from stirfut_xl.templates.kit.formulas import call, index, says, when
from stirfut_xl.templates.kit.layout import add_sheet
from stirfut_xl.templates.kit.model import Book
from stirfut_xl.templates.loan_hedge.bill import add_afterwards, add_bill
from stirfut_xl.templates.loan_hedge.choices import add_choices
from stirfut_xl.templates.loan_hedge.margin import add_effectiveness, add_margin
from stirfut_xl.templates.loan_hedge.order import add_locked_rate, add_order, add_strip, add_upkeep
from stirfut_xl.templates.loan_hedge.scenarios import add_scenarios
from stirfut_xl.templates.loan_hedge.schedule import add_schedule
from stirfut_xl.templates.loan_hedge.stress import add_stress
from stirfut_xl.templates.loan_hedge.summary import add_summary


def build() -> Book:
    book = Book("Loan hedge")
    workings = add_sheet(book, "Workings", "Workings", "What the other sheets read.", [22, *[14] * 9], landscape=False)
    add_summary(book, workings)
    add_strip(book)
    add_schedule(book, workings)
    add_order(book, workings)
    add_locked_rate(book, workings)
    add_stress(book, workings)
    add_scenarios(book, workings)
    add_choices(book, workings)
    add_upkeep(book)
    add_bill(book, workings)
    add_afterwards(book)
    add_margin(book)
    add_effectiveness(book)
    purpose = "They are needed for a contract that is accruing, and for the Bill and Afterwards sheets."
    first_contract_row = when(says(index("curve", 3, 1), "Stub"), 3, 2)
    first_quoted_day = call("MAX", "as_of", index("curve_starts", first_contract_row))
    add_fixings_sheet(book, purpose, samples.fixings(date(2026, 3, 13)), "loan_index", first_quoted_day)
    book.put_last(workings.sheet)
    return book
