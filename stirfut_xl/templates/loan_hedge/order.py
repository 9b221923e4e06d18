"""The loan workbook's sheets on the quotes, the trades and the rate that they lock in."""

from stirfut_xl.cells.quantities import LOTS, MEAN_REVERSION, QUOTE, VOLATILITY
from stirfut_xl.tables import fields
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.downloads import FIXINGS
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    all_of,
    call,
    close,
    figure,
    in_currency,
    is_given,
    joined,
    money,
    optional,
    sentence,
    text,
    total,
    unless_refused,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book
from stirfut_xl.templates.loan_hedge.shared import CONTRACTS, HEDGE, PERIODS, SAMPLE_VOLATILITY, plan_with, sample_strip
from stirfut_xl.templates.strips import add_board_sheet, add_strip_inputs

_PLANNED_TRADES, _DEALT_TRADES = 900, 300
_CURVE_FORMATS = [
    f.TEXT, f.DATE, f.DATE, f.FOUR_PLACES, f.PERCENT_3, "0.0", f.PERCENT_3, f.SIX_PLACES, f.PERCENT_3, f.TEXT,
]
NO_TRADES = "COUNTA(trade_tickers)=0"


def _curve(volatility: str | int, mean_reversion: str | int) -> str:
    quoted = "as_of", "used_tickers", "used_quotes", FIXINGS
    return call("STIR_STRIP", *quoted, volatility, mean_reversion, BLANK, "fixings_unit")


def add_strip(book: Book) -> None:
    page = add_sheet(
        book, "Strip", "Today's futures quotes",
        "Clear the yellow columns and paste contracts on the loan's index, far enough to pass its maturity. A board on "
        "the Board sheet is used in their place. The quotes that come with this workbook are made up.",
        [22, 10, 2, 9, 12, 12, 10, 12, 10, 10, 12, 10, 10], landscape=False,
    )
    strip, curve = page.panel(0, 1), page.panel(3)
    strip.heading("Strip")
    add_strip_inputs(strip, sample_strip(), CONTRACTS)
    curve.heading("The curve, with no convexity adjustment: a hedger locks in the futures rates themselves")
    columns = [f.TEXT, ("curve_starts", f.DATE), *_CURVE_FORMATS[2:-1], ("curve_status", f.TEXT)]
    curve.result("curve", _curve(0, 0), columns, CONTRACTS + 1)
    add_board_sheet(book)


def add_order(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Order", "What is traded, and when?",
        "Sold lots are negative. lift: close, as the loan's rate has fixed. roll: move to a later contract. resize: "
        "keep the lots right. settle: do nothing.", [28, 13, 10, 8, 12, 2, 13, 11, 8, 9], landscape=False,
    )
    page.step("Lots in all", "total_lots", total("SUM(order_lots)", "order"), f.SIGNED, key=True)
    before, after = total("SUM(exposures)", "order"), total("SUM(residuals)", "order")
    page.step(in_currency("Cost of a 1 bp rise, before", "currency"), "exposure_per_bp", before, f.CENTS)
    page.step(in_currency("And after the hedge", "currency"), "residual_per_bp", after, f.CENTS)
    order, plan = page.panel(0, 4), page.panel(6)
    order.heading(in_currency("Today's order", "currency"))
    columns = [
        ("order_tickers", f.TEXT),
        ("exposures", f.CENTS),
        ("exact_lots", f.POINTS),
        ("order_lots", f.SIGNED),
        ("residuals", f.CENTS),
    ]
    order.result("order", call("STIR_HEDGE", *HEDGE, "terms"), columns, CONTRACTS)
    plan.heading("Every trade, to the end")
    trade_columns = [f.DATE, f.TEXT, ("plan_lots", f.SIGNED), ("plan_actions", f.TEXT)]
    plan.result("plan", plan_with("resize_days"), trade_columns, _PLANNED_TRADES)
    book.check("The order is within half a lot of the exact one", "ABS(total_lots-SUM(exact_lots))<=1/2+tolerance")
    book.check(
        "A stack goes in a contract that has not begun to accrue, so clear any that has from the strip",
        'OR(method<>"stack",COUNTIF(curve_status,"accruing")=0)',
    )
    book.check("The plan closes every lot that it opens", unless_refused("SUM(plan_lots)=0", "plan"))
    _order_in_words(workings)


def _order_in_words(workings: Panel) -> None:
    workings.heading("The order in words")
    leg = when("N([order_lots])=0", BLANK, joined(figure("ABS([order_lots])"), text(" "), "[order_tickers]"))
    comma = when(all_of(is_given("[order_words-1]"), is_given("[order_legs]")), text(", "))
    so_far = joined("[order_words-1]", comma, "[order_legs]")
    workings.table(
        [
            Column("Leg", "order_legs", formula=leg),
            Column("Joined, not shown", "order_words", ";;;", formula=so_far, first="=[order_legs]"),
        ],
        CONTRACTS,
    )


def add_locked_rate(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Locked rate", "What rate does each period lock in?",
        "The curve's forward rate, on the loan's terms and with its margin. A swap has no margin, spread or floor, and "
        "its rate is below the futures' by the convexity. The volatility that comes with this workbook is made up.",
        [14, 14, 16, 11, 16, 2, 20, 13], landscape=False,
    )
    locked, swap = page.panel(0, 4), page.panel(6)
    locked.heading(in_currency("The periods not yet fixed", "currency"))
    columns = [f.DATE, f.DATE, f.MONEY, ("locked_rates", f.PERCENT_4), ("locked_amounts", f.CENTS)]
    agreed = "loan_margin", BLANK, "reset", "terms", FIXINGS, "fixings_unit"
    locked.result("locked", call("STIR_LOCKRATE", "curve", "open_periods", *agreed), columns, PERIODS + 1)
    book.check(
        "With no move in rates, the loan costs the locked interest",
        close("base_cost", "locked_interest", "ABS(locked_interest)"),
    )
    swap.heading(in_currency("A swap on them", "currency"))
    swap.input("Volatility a year", "rate_volatility", SAMPLE_VOLATILITY, f.PERCENT, VOLATILITY)
    swap.input("Mean reversion", "mean_reversion", 0.03, f.POINTS, MEAN_REVERSION)
    swap.summary("swap", call("STIR_SWAPVALUE", "swap_curve", "open_periods"), [f.PERCENT_4, f.MONEY, f.MONEY])
    workings.heading("The curve less convexity, for swaps and caps")
    workings.result("swap_curve", _curve("rate_volatility", "mean_reversion"), _CURVE_FORMATS, CONTRACTS + 1)


def add_upkeep(book: Book) -> None:
    page = add_sheet(
        book, "Upkeep", "Which trades are due today?",
        "Change Today on the Summary sheet, paste today's quotes, and list every trade dealt so far. Give an Exit for "
        "one that has settled. Needed is for a strip that is not tailed; a trade of a lot or two can wait.",
        [14, 9, 11, 11, 2, 12, 10, 10, 10, 16], landscape=False,
    )
    bought, sold = figure('SUMIF(due_lots,">0")'), figure('ABS(SUMIF(due_lots,"<0"))')
    profit = money("currency", "SUM(profits_so_far)")
    due = sentence("Buy ", bought, " and sell ", sold, ". The profit so far is ", profit, ".")
    has_answer = when("COUNT(due_lots)=0", text("There is no answer: see the reason below."), due)
    page.answer(when(NO_TRADES, text("No trade is listed yet. The first order is on the Summary sheet."), has_answer))
    held = "as_of", "loan_periods", "trades", "used_tickers", "used_quotes", "reset", optional("hedge_ratio")
    rehedge = when(NO_TRADES, text("No trades"), call("STIR_REHEDGE", *held, "terms"))
    table = page.optional("upkeep", rehedge, CONTRACTS * 2, 5)
    trades, result = page.panel(0, 3), page.panel(5)
    result.heading(in_currency("Due today", "currency"))
    columns = [f.TEXT, f.SIGNED, f.SIGNED, ("due_lots", f.SIGNED), ("profits_so_far", f.MONEY)]
    result.padded_result("upkeep", table, columns, CONTRACTS * 2)
    trades.heading("Trades as dealt; sold lots are negative")
    body = trades.input_list(
        "trades",
        [
            Column("Ticker", "trade_tickers", is_input=True),
            Column("Lots", "trade_lots", f.SIGNED, is_input=True, valid=LOTS),
            Column("Entry", "trade_entries", f.FOUR_PLACES, is_input=True, valid=QUOTE),
            Column("Exit", "trade_exits", f.FOUR_PLACES, is_input=True, valid=QUOTE),
        ],
        _DEALT_TRADES,
    )
    book.define("trades", page.sheet, body._replace(top=body.top - 1))
    book.tables["trades"] = {
        fields.CONTRACT: "trade_tickers", fields.POSITION: "trade_lots", fields.ENTRY: "trade_entries",
        fields.EXIT: "trade_exits",
    }
