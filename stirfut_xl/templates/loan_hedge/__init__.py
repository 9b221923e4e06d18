"""A floating loan in; the order, the locked rate and the cash for margin out, on one page to sign."""

from datetime import date

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import CHARGE, HEDGE_RATIO, MONEY, RATE
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.templates import samples
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.downloads import FIXINGS, add_fixings_sheet, fixing_caution
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    all_of,
    any_of,
    as_formula,
    call,
    close,
    figure,
    if_error,
    index,
    is_given,
    is_number,
    joined,
    last_number,
    optional,
    percent,
    says,
    sentence,
    text,
    total,
    unless_refused,
    when,
)
from stirfut_xl.templates.kit.layout import ALWAYS_FRESH, Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series
from stirfut_xl.templates.loan_hedge.risks import CONTRACTS, add_afterwards, add_margin, add_scenarios
from stirfut_xl.templates.loan_hedge.schedule import PERIODS, add_schedule
from stirfut_xl.templates.strips import add_strip_inputs, holds_sample

_TRADES = 360
_WIDEST_MARGIN = 0.2
_NOTABLE_STUB = 31  # days
_VERB = when("total_lots>0", text("Buy "), text("Sell "))
_IN_ADVANCE = says("reset", "advance")
_IS_TAILED = says("tail", "Yes")
_NOT_EURIBOR = 'loan_index<>"EURIBOR"'
_HEDGE = "as_of", "schedule", "strip_tickers", "reset", optional("hedge_ratio"), "method", when(_IS_TAILED, "curve")


def build() -> Book:
    book = Book("Loan hedge")
    _summary(book)
    _strip(book)
    add_schedule(book)
    _order(book)
    _locked_rate(book)
    workings = add_sheet(
        book, "Workings", "Workings", "What the other sheets read.", [16, 10, 13, 9, *[15] * 4], landscape=False
    )
    add_scenarios(book, _order_in_words(workings))
    add_margin(book)
    add_afterwards(book)
    purpose = "They are needed for a contract that is accruing, and for the Afterwards sheet."
    first_contract_row = when(says(index("curve", 3, 1), "Stub"), 3, 2)
    first_quoted_day = call("MAX", "as_of", index("curve_starts", first_contract_row))
    add_fixings_sheet(book, purpose, samples.fixings(date(2026, 3, 13)), "loan_index", first_quoted_day)
    book.put_last(workings.sheet)
    return book


def _summary(book: Book) -> None:
    page = add_sheet(
        book, "Summary", "How many futures hedge this loan, and at what rate?",
        "Enter the loan here, and paste today's futures quotes on the Strip sheet.", [25, 16, 2, 27, 16, 14],
        landscape=False,
    )
    effect = when(says("method", "stack"), text(" contracts to aim at "), text(" contracts to lock in "))
    share = when("hedge_ratio=1", BLANK, sentence(" on ", percent("hedge_ratio", 0), " of it"))
    order = joined(_VERB, figure("ABS(total_lots)"), effect, percent("locked_rate", 3))
    verdict = sentence("", order, " all-in", share, ".")
    verdict = when("total_lots=0", text("The exposure comes to less than half a contract."), verdict)
    page.answer(when("checks_ok", verdict, text("There is no order until the line above is fixed.")), name="verdict")
    made_up = "The quotes on the Strip sheet are the made-up sample. Paste today's before you act on this."
    page.caution(when(holds_sample(_sample_strip()), text(made_up)))
    page.caution(fixing_caution(), "fixing_caution")
    loan, hedge = page.panel(0, 1), page.panel(3)
    loan.heading("The loan")
    loan.input("Amount (deposit: negative)", "notional", 50_000_000, f.MONEY, MONEY)
    loan.input("First day", "start_date", date(2026, 6, 30), f.DATE, DAY)
    loan.input("Maturity", "maturity", date(2028, 6, 30), f.DATE, DAY)
    loan.input("Months in a period", "period_months", 3, f.WHOLE, whole_number(1, 12))
    loan.input("Repaid each period", "repayment", 2_500_000, f.MONEY, CHARGE)
    loan.input(
        "Index", "loan_index", "SOFR", f.TEXT, ["SOFR", "EURIBOR", "ESTR", "SONIA", "SARON", "CORRA", "TONA", "EFFR"]
    )
    loan.input("Rate set in", "reset", "advance", f.TEXT, ["advance", "arrears"])
    loan.input(
        "Margin over the index", "loan_margin", 0.015, f.PERCENT_3, RATE.between(-_WIDEST_MARGIN, _WIDEST_MARGIN)
    )
    hedge.heading("The hedge")
    hedge.input("Today", "as_of", samples.AS_OF, f.DATE, DAY)
    hedge.input("Share to hedge", "hedge_ratio", 1, "0%", HEDGE_RATIO)
    hedge.input("Method", "method", "strip", f.TEXT, ["strip", "stack"])
    hedge.input("Tail it", "tail", "No", f.TEXT, ["No", "Yes"])
    hedge.input("Fixed, business days before", "fixing_days", 2, f.WHOLE, whole_number(0, 10), "In advance only")
    hedge.input("Initial margin a lot", "initial_margin", 900, f.MONEY, CHARGE, "Ask your broker")
    hedge.input("Adverse move to allow for", "adverse_move", 0.005, f.PERCENT, RATE.between(0, 1))
    book.check(
        f"The margin is within {_WIDEST_MARGIN:.0%}: for 0.75% enter the % sign too",
        f"ABS(loan_margin)<={_WIDEST_MARGIN}",
    )
    book.check("Euribor is set in advance", any_of(_NOT_EURIBOR, _IN_ADVANCE))
    book.check("The tail switch is Yes or No", any_of(_IS_TAILED, says("tail", "No")))
    below = page.panel(0)
    replaced = "The Schedule sheet holds the bank's schedule, which replaces the amount, dates and repayment above."
    below.caution(when("uses_own_schedule", text(replaced)))
    _cautions(below)
    _order_and_result(below)


def _cautions(page: Panel) -> None:
    unquoted = "SMALL(curve_starts,2)-MAX(as_of,MIN(used_starts))"
    stub = sentence("No quote covers the first ", unquoted, " days, so their rate is a guess and is not locked in. ")
    unusual = all_of(_IN_ADVANCE, 'loan_index<>"SOFR"', _NOT_EURIBOR)
    in_arrears = sentence("", "loan_index", " is nearly always set in arrears: check the loan.")
    is_notable = all_of(is_number("total_lots"), f"{unquoted}>{_NOTABLE_STUB}")  # MIN passes over a refused schedule
    cautions = joined(if_error(when(is_notable, stub)), when(unusual, in_arrears))
    page.line(as_formula(cautions), "warning", 2, "cautions")


def _order_and_result(page: Panel) -> None:
    page.line("The order", "heading")
    legs = index("order_words", CONTRACTS)
    words = when("total_lots=0", text("No trade."), joined(_VERB, legs, text(".")))
    page.line(as_formula(joined(when("checks_ok", words), ALWAYS_FRESH)), "text", 5, "order_ticket")
    keeps_moving = (
        "The loan fixes at the start of each period, but these futures keep moving to the end of theirs. Close them "
        "on the dates in the Order sheet: held longer, they are a bet on rates."
    )
    otherwise = "Later trades, if any, are on the Order sheet."
    later_trades = when(all_of(_IN_ADVANCE, _NOT_EURIBOR), text(keeps_moving), text(otherwise))
    page.line(as_formula(later_trades), "warning", 2)
    page.heading("What it gives")
    page.step(
        "All-in rate", "locked_rate", last_number("locked_rates"), f.PERCENT_3,
        "With the margin, over the periods not yet fixed", key=True,
    )
    page.step("Interest at that rate", "locked_interest", last_number("locked_amounts"), f.MONEY)
    page.step("Cost of a 1 bp rise, before", "exposure_per_bp", total("SUM(exposures)", "order"), f.CENTS)
    page.step("And after the hedge", "residual_per_bp", total("SUM(residuals)", "order"), f.CENTS)
    initial = "ABS(total_lots)*initial_margin"
    margin_calls = "10000*adverse_move*ABS(exposure_per_bp-residual_per_bp)"
    cash = total(f"{initial}+{margin_calls}")
    page.step(
        "Cash to set aside", "margin_cash", cash, f.MONEY, "Initial margin, and the calls after the adverse move",
        key=True,
    )
    page.advance()
    series = [
        Series("Without the hedge", "shifts_bp", "unhedged_costs"),
        Series("With it", "shifts_bp", "hedged_costs"),
    ]
    page.chart(
        Chart("lines", "Interest cost if rates move", ("Move in rates (bp)", f.SIGNED), ("", f.MONEY), series), 15
    )
    page.note(
        "Risks that remain: the loan's dates and index differ a little from the futures'; early repayment leaves the "
        "futures open; margin is paid in cash long before the interest is saved; and a stack is exposed to the "
        "curve's slope."
    )
    page.advance()
    page.line("Approved by  ______________________________          Date  ______________", "text")


def _sample_strip() -> list[Contract]:
    return samples.contracts("SR3", 24)[1:]


def _strip(book: Book) -> None:
    page = add_sheet(
        book, "Strip", "Today's futures quotes",
        "Clear the yellow columns and paste contracts on the loan's index, far enough to pass its maturity. The quotes "
        "that come with this workbook are made up.", [22, 10, 2, 9, 12, 12, 10, 12, 10, 10, 12, 10, 10],
        landscape=False,
    )
    strip, curve = page.panel(0, 1), page.panel(3)
    strip.heading("Strip")
    add_strip_inputs(strip, _sample_strip(), CONTRACTS)
    curve.heading("The curve, with no convexity adjustment: a hedger locks in the futures rates themselves")
    columns = [
        f.TEXT,
        ("curve_starts", f.DATE), f.DATE, f.FOUR_PLACES, f.PERCENT_3, "0.0", f.PERCENT_3, f.SIX_PLACES, f.PERCENT_3,
        ("curve_status", f.TEXT),
    ]
    no_convexity = 0, 0
    strip_curve = call(
        "STIR_STRIP", "as_of", "strip_tickers", "strip_quotes", FIXINGS, *no_convexity, BLANK, "fixings_unit"
    )
    curve.result("curve", strip_curve, columns, CONTRACTS + 1)


def _order(book: Book) -> None:
    page = add_sheet(
        book, "Order", "What is traded, and when?",
        "Sold lots are negative. lift: close, as the loan's rate has fixed. roll: move to a later contract. settle: do "
        "nothing.", [11, 16, 11, 9, 16, 2, 13, 11, 9, 9], landscape=False,
    )
    page.step("In all", "total_lots", total("SUM(order_lots)", "order"), f.SIGNED, key=True)
    order, plan = page.panel(0, 4), page.panel(6)
    order.heading("Today's order")
    columns = [
        ("order_tickers", f.TEXT),
        ("exposures", f.CENTS),
        ("exact_lots", f.POINTS),
        ("order_lots", f.SIGNED),
        ("residuals", f.CENTS),
    ]
    order.result("order", call("STIR_HEDGE", *_HEDGE), columns, CONTRACTS)
    plan.heading("Every trade, to the end")
    trades = call("STIR_HEDGEPLAN", *_HEDGE, "fixing_days")
    plan.result("plan", trades, [f.DATE, f.TEXT, ("plan_lots", f.SIGNED), f.TEXT], _TRADES)
    book.check("The order is within half a lot of the exact one", "ABS(total_lots-SUM(exact_lots))<=1/2+tolerance")
    book.check(
        "A stack goes in a contract that has not begun to accrue, so clear any that has from the strip",
        'OR(method<>"stack",COUNTIF(curve_status,"accruing")=0)',
    )
    book.check("The plan closes every lot that it opens", unless_refused("SUM(plan_lots)=0", "plan"))


def _locked_rate(book: Book) -> None:
    page = add_sheet(
        book, "Locked rate", "What rate does each period lock in?", "The curve's forward rate, plus the loan's margin.",
        [16, 16, 20, 14, 20], landscape=False,
    )
    columns = [f.DATE, f.DATE, f.MONEY, ("locked_rates", f.PERCENT_4), ("locked_amounts", f.CENTS)]
    page.result("locked", 'STIR_LOCKRATE(curve,schedule,loan_margin,"",reset)', columns, PERIODS + 1)
    book.check(
        "With no move in rates, the loan costs the locked interest",
        close("base_cost", "locked_interest", "ABS(locked_interest)"),
    )


def _order_in_words(workings: Panel) -> Panel:
    """Returns the rest of the sheet, beside it."""
    words, rest = workings.panel(0, 1), workings.panel(2)
    words.heading("The order in words")
    leg = when("N([order_lots])=0", BLANK, joined(figure("ABS([order_lots])"), text(" "), "[order_tickers]"))
    comma = when(all_of(is_given("[order_words-1]"), is_given("[order_legs]")), text(", "))
    so_far = joined("[order_words-1]", comma, "[order_legs]")
    words.table(
        [
            Column("Leg", "order_legs", formula=leg),
            Column("Joined, not shown", "order_words", ";;;", formula=so_far, first="=[order_legs]"),
        ],
        CONTRACTS,
    )
    return rest
