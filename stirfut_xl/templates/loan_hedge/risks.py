"""The loan workbook's sheets on what can go wrong, and on what did happen."""

from math import sin

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.numbers import CHARGE, LOTS, MONEY, QUOTE, RATE
from stirfut_xl.core.markets.indices import SOFR
from stirfut_xl.tables import fields
from stirfut_xl.templates import samples
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.downloads import FIXINGS
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    call,
    close,
    figure,
    index,
    is_blank,
    is_number,
    last_number,
    padded,
    sentence,
    text,
    total,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book

CONTRACTS = 44
_LEDGER_DAYS, _OBSERVATIONS, _TRADES = 130, 60, 60
_TWISTS = {
    "Steeper": (-0.005, 0.005),
    "Flatter": (0.005, -0.005),
    "Near rates rise": (0.01, 0),
    "Far rates rise": (0, 0.01),
}


def _scenarios(shifts: str | int) -> str:
    return call("STIR_SCENARIOS", "curve", "schedule", "order", shifts, "reset", "loan_margin")


def add_scenarios(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Scenarios", "What if rates move?",
        "The interest still to be fixed, with and without the futures. A deposit's cost is negative: it is income.",
        [17, 11, 11, 11, 16, 16, 16], landscape=False,
    )
    page.step("Cost with no move", "base_cost", index(padded(_scenarios(0), 2, 4), 2, 2), f.MONEY)
    page.heading("All rates move together")
    results = page.beside(3)
    moves = [-0.02, -0.01, -0.005, 0, 0.005, 0.01, 0.02]
    page.table([Column("Move", "parallel_shifts", f.SIGNED_PERCENT, moves, is_input=True, valid=RATE)])
    columns = [("shifts_bp", f.SIGNED), ("unhedged_costs", f.MONEY), f.MONEY, ("hedged_costs", f.MONEY)]
    results.result("parallel_scenarios", _scenarios("parallel_shifts"), columns, len(moves))
    page.heading("The curve twists, from the first contract to the loan's last")
    results = page.beside(3)
    near, far = zip(*_TWISTS.values(), strict=True)
    page.table(
        [
            Column("Twist", values=list(_TWISTS)),
            Column("First", "near_shifts", f.SIGNED_PERCENT, near, is_input=True, valid=RATE),
            Column("Last", "far_shifts", f.SIGNED_PERCENT, far, is_input=True, valid=RATE),
        ]
    )
    results.result("twisted_scenarios", _scenarios("TRANSPOSE(twists)"), [f.SIGNED, *[f.MONEY] * 3], len(_TWISTS))
    page.note(
        "Shift is the mean over all the contracts listed. A strip holds in a twist, and a stack does not. A tailed "
        "hedge looks short here, as nothing is discounted."
    )
    _twists(workings)


def _shift_in(twist: int) -> str:
    """A straight line from the first contract's shift to the last's."""
    near, far = index("near_shifts", twist), index("far_shifts", twist)
    return when(is_blank("[along]"), BLANK, f"{near}*(1-[along])+{far}*[along]")


def _twists(panel: Panel) -> None:
    panel.heading("Each contract's shift in each twist")
    ends = '=STIR_CONTRACT(order_tickers,"end")'
    first_end = "MIN(contract_ends)"
    last_end = "MIN(MAX(contract_ends),MAX(used_ends))"
    span = call("MAX", 1, f"{last_end}-{first_end}")
    along = when(is_number("[contract_ends]"), call("MIN", 1, f"([contract_ends]-{first_end})/{span}"))
    twists = [Column(name, "", f.SIGNED_PERCENT, formula=_shift_in(place)) for place, name in enumerate(_TWISTS, 1)]
    body = panel.table(
        [Column("Ends", "contract_ends", f.DATE, formula=ends), Column("Along", "along", "0%", formula=along), *twists],
        CONTRACTS,
    )
    panel.book.define("twists", panel.sheet, body._replace(left=body.left + 2))


def add_margin(book: Book) -> None:
    page = add_sheet(
        book, "Margin", "How much cash do the margin calls take?",
        "One position, day by day. The first quote is the entry; those that come with this workbook are made up.",
        [21, 12, 2, 13, 10, 12, 12, 12, 12, 13, 15], landscape=False,
    )
    page.answer(
        sentence(
            "The cash posted peaks at ", figure("peak_cash"), ", and costs ", figure("funding_cost", 2), " to fund."
        )
    )
    inputs, ledger = page.panel(0, 1), page.panel(3)
    inputs.heading("Inputs")
    inputs.input("Contract", "ledger_contract", "SR3", f.TEXT, None)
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
    ledger.heading("The ledger")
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


def add_afterwards(book: Book) -> None:
    page = add_sheet(
        book, "Afterwards", "What did the loan really cost?",
        "For a loan compounded in arrears, once it has ended. Enter the trades as dealt, and paste the fixings. "
        "Leave Exit blank for a contract held to settlement.", [16, 10, 11, 11, 2, 22, 18, 40], landscape=False,
    )
    trades, result = page.panel(0, 3), page.panel(5)
    trades.heading("Trades")
    body = trades.input_list(
        "trades",
        [
            Column("Ticker", "trade_tickers", is_input=True),
            Column("Lots", "trade_lots", f.SIGNED, is_input=True, valid=LOTS),
            Column("Entry", "trade_entries", f.FOUR_PLACES, is_input=True, valid=QUOTE),
            Column("Exit", "trade_exits", f.FOUR_PLACES, is_input=True, valid=QUOTE),
        ],
        _TRADES,
    )
    book.define("trades", page.sheet, body._replace(top=body.top - 1))
    book.tables["trades"] = {
        fields.CONTRACT: "trade_tickers", fields.POSITION: "trade_lots", fields.ENTRY: "trade_entries",
        fields.EXIT: "trade_exits",
    }
    result.heading("The result")
    achieved = call("STIR_HEDGERESULT", "schedule", "trades", FIXINGS, "loan_margin", "fixings_unit")
    once_traded = when("COUNTA(trade_tickers)=0", text("No trades yet"), achieved)
    shown = when('reset<>"arrears"', text("Not for a rate set in advance"), once_traded)
    result.summary("achieved", shown, [*[f.CENTS] * 3, *[f.PERCENT_4] * 2])
    _effectiveness(book)


def _effectiveness(book: Book) -> None:
    page = add_sheet(
        book, "Effectiveness", "Did the hedge offset the loan?",
        "Enter each period's change in value of the two. These are statistics for an auditor, and not an accounting "
        "opinion. The figures that come with this workbook are made up.", [16, 16, 2, 28, 12, 16], landscape=False,
    )
    changes, result = page.panel(0, 1), page.panel(3)
    loan = [round(90_000 * sin(2.1 * month) - 20_000, -2) for month in range(12)]
    hedge = [round(-0.97 * change + 4000 * sin(5 * month), -2) for month, change in enumerate(loan)]
    changes.heading("Changes in value")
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
