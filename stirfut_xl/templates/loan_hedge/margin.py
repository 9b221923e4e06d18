"""The loan workbook's sheets on margin calls, and on whether the hedge offset the loan."""

from math import sin

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.quantities import CHARGE, LOTS, MONEY, QUOTE, RATE
from stirfut_xl.core.markets.indices import SOFR
from stirfut_xl.tables import fields
from stirfut_xl.templates import samples
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    call,
    close,
    in_currency,
    last_number,
    money,
    sentence,
    text,
    total,
    when,
)
from stirfut_xl.templates.kit.layout import Column, add_sheet
from stirfut_xl.templates.kit.model import Book

_LEDGER_DAYS, _OBSERVATIONS = 130, 60


def add_margin(book: Book) -> None:
    page = add_sheet(
        book, "Margin", "How much cash do the margin calls take?",
        "One position, day by day. The first quote is the entry; those that come with this workbook are made up.",
        [21, 12, 2, 13, 10, 12, 12, 12, 12, 13, 15], landscape=False,
    )
    page.answer(
        sentence(
            "The cash posted peaks at ", money("ledger_currency", "peak_cash"), ", and costs ",
            money("ledger_currency", "funding_cost", 2), " to fund.",
        )
    )
    inputs, ledger = page.panel(0, 1), page.panel(3)
    inputs.heading("Inputs")
    inputs.input("Contract", "ledger_contract", "SR3", f.TEXT, None)
    inputs.input("Currency", "ledger_currency", "USD", f.TEXT, f.CURRENCIES)
    inputs.input("Lots", "ledger_lots", -50, f.SIGNED, LOTS)
    inputs.input("Initial margin a lot", "ledger_initial", 900, f.MONEY, CHARGE)
    inputs.input("Maintenance a lot", "ledger_maintenance", 800, f.MONEY, CHARGE)
    inputs.input("Funding rate", "funding_rate", 0.05, f.PERCENT, RATE)
    inputs.step("Peak cash", "peak_cash", total("MAX(cash_posted)", "ledger"), f.MONEY, key=True)
    inputs.step("Funding cost", "funding_cost", total("SUM(funding_costs)", "ledger"), f.CENTS, key=True)
    inputs.advance()
    days = [SOFR.calendar.shift(samples.AS_OF, day) for day in range(20)]
    quotes = [round(200 * (96.7 + 0.008 * day + 0.04 * sin(day))) / 200 for day in range(20)]
    inputs.input_list(
        "days of the ledger",
        [
            Column("Date", "ledger_dates", f.DATE, days, is_input=True, valid=DAY),
            Column("Quote", "ledger_quotes", f.FOUR_PLACES, quotes, is_input=True, valid=QUOTE),
        ],
        _LEDGER_DAYS,
    )
    book.tables["ledger"] = {fields.DATE: "ledger_dates", fields.SETTLEMENT: "ledger_quotes"}
    ledger.heading(in_currency("The ledger", "ledger_currency"))
    held = "ledger_contract", "ledger_lots", "ledger_dates", "ledger_quotes"
    margin = call("STIR_MARGIN", *held, "ledger_initial", "ledger_maintenance", "funding_rate")
    columns = [
        f.DATE, f.FOUR_PLACES,
        ("variations", f.MONEY), f.MONEY,
        ("balances", f.MONEY),
        ("cash_posted", f.MONEY),
        ("funding_costs", f.CENTS), f.CENTS,
    ]
    has_no_days = "COUNTA(ledger_dates,ledger_quotes)=0"
    ledger.result("ledger", when(has_no_days, text("No days yet"), margin), columns, _LEDGER_DAYS)
    last_balance = last_number("balances", if_none=0)
    book.check(
        "The margin balance is the cash posted plus the variation",
        close(last_balance, "peak_cash+SUM(variations)", "(1+peak_cash)"),
    )


def add_effectiveness(book: Book) -> None:
    page = add_sheet(
        book, "Effectiveness", "Did the hedge offset the loan?",
        "Enter each period's change in value of the two. These are statistics for an auditor, and not an accounting "
        "opinion. The figures that come with this workbook are made up.", [16, 16, 2, 28, 12, 16], landscape=False,
    )
    changes, result = page.panel(0, 1), page.panel(3)
    loan = [round(90_000 * sin(2.1 * month) - 20_000, -2) for month in range(12)]
    hedge = [round(-0.97 * change + 4000 * sin(5 * month), -2) for month, change in enumerate(loan)]
    changes.heading(in_currency("Changes in value", "currency"))
    changes.input_list(
        "changes in value",
        [
            Column("Hedged item", "item_changes", f.MONEY, loan, is_input=True, valid=MONEY),
            Column("Futures", "hedge_changes", f.MONEY, hedge, is_input=True, valid=MONEY),
        ],
        _OBSERVATIONS,
    )
    result.heading("The tests")
    both = "item_changes", "hedge_changes"
    tests = when(f"{call('COUNTA', *both)}=0", text("No changes yet"), call("STIR_EFFECTIVENESS", *both))
    result.summary("effectiveness", tests, ["0.0%", f.FOUR_PLACES, f.FOUR_PLACES, f.POINTS, f.WHOLE, *[f.TEXT] * 5])
