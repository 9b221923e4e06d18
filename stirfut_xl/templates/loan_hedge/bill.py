"""The loan workbook's sheets on what was paid."""

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.quantities import MONEY
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.downloads import FIXINGS
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    all_of,
    call,
    if_error,
    in_currency,
    is_blank,
    is_number,
    item,
    joined,
    last_number,
    money,
    percent,
    sentence,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Panel, add_sheet
from stirfut_xl.templates.kit.model import Book
from stirfut_xl.templates.loan_hedge.order import NO_TRADES
from stirfut_xl.templates.loan_hedge.schedule import add_part_of_loan
from stirfut_xl.templates.loan_hedge.shared import PERIODS

_NOTHING_BILLED = "COUNT(billed_ends)=0"
_SEE_BELOW = text("There is no answer: see the reason below.")


def add_bill(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Bill", "Is the bank's bill right?",
        "The interest on the Summary's terms, from the published rates on the Fixings sheet. In advance, those must "
        "include the term rate of the loan's tenor.", [28, 16, 18, 14, 20], landscape=False,
    )
    _bill_answer(page)
    page.input("Periods that end from", "bill_from", None, f.DATE, DAY, "Empty: from the first")
    page.input("And by", "bill_until", None, f.DATE, DAY, "Empty: by today")
    page.input(in_currency("The bank's figure", "currency"), "bank_interest", None, f.CENTS, MONEY)
    rounded = if_error(call("ROUND", last_number("billed_amounts"), 2))
    page.step(in_currency("Interest", "currency"), "billed_interest", rounded, f.CENTS, key=True)
    interest = call("STIR_INTEREST", "billed_periods", FIXINGS, "reset", "loan_margin", "terms", "fixings_unit")
    table = page.optional("bill", when(_NOTHING_BILLED, text("No period yet"), interest), PERIODS + 1, 5)
    page.line(in_currency("Period by period", "currency"), "heading")
    page.padded_result("bill", table, [f.DATE, f.DATE, f.MONEY, "0.000000%", ("billed_amounts", f.CENTS)], PERIODS + 1)
    workings.heading("The periods that are billed")
    until = when(is_blank("bill_until"), "as_of", "bill_until")
    is_billed = all_of("N([loan_ends])>0", "[loan_ends]>=N(bill_from)", f"[loan_ends]<={until}")
    add_part_of_loan(workings, "billed_periods", "billed", is_billed, {})


def _bill_answer(page: Panel) -> None:
    gap = "ROUND(ABS(bank_interest)-ABS(billed_interest),2)"
    more_or_less = when(f"{gap}>0", text(" more."), text(" less."))
    differs = joined(text(" The bank's is "), money("currency", f"ABS({gap})", 2), more_or_less)
    against_bank = when(is_blank("bank_interest"), BLANK, when(f"{gap}=0", text(" The bank's is the same."), differs))
    interest = sentence("The interest is ", money("currency", "billed_interest", 2), ".", against_bank)
    billed = when(is_number("billed_interest"), interest, _SEE_BELOW)
    none_ended = text("No period of the loan ends within the dates below.")
    page.answer(when(_NOTHING_BILLED, none_ended, billed), 2, "bill_verdict")


def add_afterwards(book: Book) -> None:
    page = add_sheet(
        book, "Afterwards", "What did the loan really cost?",
        "Once the loan has ended: its interest from the Fixings sheet, less the profit of the trades on the Upkeep "
        "sheet. A trade with no Exit is held to settlement.", [28, 18, 56], landscape=False,
    )
    rates = percent(item("achieved", "Hedged rate"), 3), percent(item("achieved", "Unhedged rate"), 3)
    cost = if_error(sentence("It cost ", rates[0], " with the hedge, and ", rates[1], " without."), _SEE_BELOW)
    page.answer(when(NO_TRADES, text("No trade is listed on the Upkeep sheet yet."), cost))
    dealt = "loan_periods", "trades", FIXINGS
    result = call("STIR_HEDGERESULT", *dealt, "loan_margin", "fixings_unit", "terms", "reset")
    formats = [*[f.CENTS] * 3, *[f.PERCENT_4] * 2]
    table = page.optional("achieved", when(NO_TRADES, text("No trades yet"), result), len(formats), 2)
    page.line(in_currency("The result", "currency"), "heading")
    page.padded_summary("achieved", table, formats)
