"""The loan workbook's page to sign."""

from datetime import date

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import CHARGE, HEDGE_RATIO, MONEY, RATE
from stirfut_xl.tables.terms import CREDIT_SPREAD, FLOOR
from stirfut_xl.templates import samples
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.downloads import fixing_caution
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    all_of,
    any_of,
    as_formula,
    call,
    figure,
    if_error,
    in_currency,
    index,
    is_number,
    item,
    joined,
    last_number,
    percent,
    sentence,
    strict,
    text,
    total,
    when,
    where_given,
)
from stirfut_xl.templates.kit.layout import ALWAYS_FRESH, Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book
from stirfut_xl.templates.loan_hedge.shared import CONTRACTS, IN_ADVANCE, IS_STACK, sample_strip
from stirfut_xl.templates.loan_hedge.stress import miss_chart
from stirfut_xl.templates.strips import holds_sample

_INDICES = ["SOFR", "EURIBOR", "ESTR", "SONIA", "SARON", "CORRA", "TONA", "EFFR"]
_WIDEST_MARGIN = 0.2
_VERB = when("total_lots>0", text("Buy "), text("Sell "))
_NOT_EURIBOR = 'loan_index<>"EURIBOR"'
_IS_FLOORED = is_number("index_floor")
_IS_ON_AVERAGE = 'COUNTIF(loan_indices,"Average *")>0'
_IS_PART_UNQUOTED = "unquoted_bp>notable_bp"
_RESTS_ON_OTHERS = "ABS(other_contracts_bp)>notable_bp"
_TERMS = {
    "Fixing days": "fixing_days", "Lookback": "lookback", "Observation shift": "observation_shift",
    "Lockout": "lockout", "Spread": "credit_spread", "Floor": "index_floor", "Rate decimals": "rate_decimals",
}


def add_summary(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Summary", "How many futures hedge this loan, and at what rate?",
        "Enter the loan as its agreement words it, and paste today's futures quotes on the Strip or Board sheet.",
        [31, 15, 2, 35, 15, 13], landscape=False,
    )
    _verdict(page)
    made_up = "The quotes on the Strip sheet are the made-up sample. Paste today's before you act on this."
    page.caution(when(holds_sample(sample_strip()), text(made_up), "board_caution"))
    page.caution(fixing_caution(), "fixing_caution")
    page.caution(_miss_caution(), "miss_caution")
    loan, hedge = page.panel(0, 1), page.panel(3)
    _loan(loan)
    _results(hedge)
    _hedge(hedge)
    below = page.panel(0)
    replaced = "The Schedule sheet holds the bank's schedule, which replaces the amount, dates and repayment above."
    below.caution(when("uses_own_schedule", text(replaced)))
    _cautions(below)
    _order(below)
    below.chart(miss_chart(), 13)
    below.note(
        "Risks that remain: the loan's index may differ from the futures'; early repayment leaves the futures open; "
        "margin is paid in cash long before the interest is saved; and dealing costs are not in the rate."
    )
    below.advance()
    below.line("Approved by  ______________________________          Date  ______________", "text")
    _terms(workings)


def _verdict(page: Panel) -> None:
    is_in_doubt = any_of(IS_STACK, _IS_FLOORED, _IS_ON_AVERAGE, _IS_PART_UNQUOTED, _RESTS_ON_OTHERS)
    effect = when(is_in_doubt, text(" contracts to aim at "), text(" contracts to lock in "))
    share = when("hedge_ratio=1", BLANK, sentence(" on ", percent("hedge_ratio", 0), " of it"))
    order = joined(_VERB, figure("ABS(total_lots)"), effect, percent("locked_rate", 3))
    verdict = sentence("", order, " all-in", share, ".")
    verdict = when("total_lots=0", text("The exposure comes to less than half a contract."), verdict)
    page.answer(when("checks_ok", verdict, text("There is no order until the line above is fixed.")), name="verdict")


def _miss_caution() -> str:
    missed = sentence("If rates move 1% on the worst day, it misses that rate by ", figure("worst_miss_bp"), " bp.")
    better = sentence(" Re-sized every ", "days_compared", " days, it would miss by ", figure("worst_resized_bp"), ".")
    would_help = "worst_resized_bp<worst_miss_bp/2"
    is_notable = all_of("checks_ok", "worst_miss_bp>notable_miss_bp")
    return if_error(when(is_notable, joined(missed, when(would_help, better))))


def _loan(loan: Panel) -> None:
    loan.heading("The loan")
    loan.input(in_currency("Amount; deposit: negative", "currency"), "notional", 50_000_000, f.MONEY, MONEY)
    loan.input("First day", "start_date", date(2026, 6, 30), f.DATE, DAY)
    loan.input("Maturity", "maturity", date(2028, 6, 30), f.DATE, DAY)
    loan.input("Months in a period", "period_months", 3, f.WHOLE, whole_number(1, 12))
    loan.choice("Periods keep to month ends", "end_of_month", "No", ["No", "Yes"])
    loan.input(in_currency("Repaid each period", "currency"), "repayment", 2_500_000, f.MONEY, CHARGE)
    loan.input("Index", "loan_index", "SOFR", f.TEXT, _INDICES)
    margins = RATE.between(-_WIDEST_MARGIN, _WIDEST_MARGIN)
    loan.input("Margin over the index", "loan_margin", 0.015, f.PERCENT_3, margins)
    loan.input("Credit adjustment spread", "credit_spread", None, "0.00000%", CREDIT_SPREAD)
    loan.input("Floor on index plus spread", "index_floor", None, f.PERCENT, FLOOR)
    loan.choice("Rate set in", "reset", "advance", ["advance", "arrears", "simple"])
    loan.input("In advance: fixing days", "fixing_days", 2, f.WHOLE, whole_number(0, 10))
    loan.input("In arrears: lookback days", "lookback", None, f.WHOLE, whole_number(0, 30))
    loan.choice("In arrears: observation shift", "observation_shift", "No", ["No", "Yes"])
    loan.input("In arrears: lockout days", "lockout", None, f.WHOLE, whole_number(0, 30))
    loan.input("Decimals in the rate", "rate_decimals", None, f.WHOLE, whole_number(0, 10))
    loan.book.check(
        f"The margin is within {_WIDEST_MARGIN:.0%}: for 0.75% enter the % sign too",
        f"ABS(loan_margin)<={_WIDEST_MARGIN}",
    )
    loan.book.check("Euribor is set in advance", any_of(_NOT_EURIBOR, IN_ADVANCE))


def _results(page: Panel) -> None:
    page.heading("What it gives")
    page.step("All-in rate", "locked_rate", last_number("locked_rates"), f.PERCENT_3, "With margin", key=True)
    worst = when("resize_days>0", "worst_resized_bp", "worst_still_bp")
    page.step("Worst miss if rates rise 1% (bp)", "worst_miss_bp", worst, "0.0", "See Stress", key=True)
    initial = "ABS(total_lots)*initial_margin"
    margin_calls = "10000*adverse_move*ABS(exposure_per_bp-residual_per_bp)"
    cash = total(f"{initial}+{margin_calls}")
    page.step(in_currency("Cash to set aside", "currency"), "margin_cash", cash, f.MONEY, "For margin", key=True)
    trades = total('COUNT(plan_lots)-COUNTIF(plan_actions,"settle")', "plan")
    page.step("Trades in the whole plan", "trade_count", trades, f.WHOLE, "See Order", key=True)
    swap_rate = item("swap", "Par rate")
    page.step("Par swap rate, for a bank's offer", "par_swap_rate", swap_rate, f.PERCENT_3, "No margin", key=True)
    interest = last_number("locked_amounts")
    page.step(in_currency("Interest at the all-in rate", "currency"), "locked_interest", interest, f.MONEY)


def _hedge(hedge: Panel) -> None:
    hedge.heading("The hedge")
    hedge.input("Today", "as_of", samples.AS_OF, f.DATE, DAY)
    hedge.input("Share to hedge", "hedge_ratio", 1, "0%", HEDGE_RATIO)
    hedge.input("Method", "method", "strip", f.TEXT, ["strip", "stack"])
    hedge.choice("Tail it", "tail", "No", ["No", "Yes"])
    hedge.input("Days between re-sizing trades", "resize_days", 0, f.WHOLE, whole_number(0, 366), "0: hold still")
    hedge.input(in_currency("Initial margin a lot", "currency"), "initial_margin", 900, f.MONEY, CHARGE, "Ask a broker")
    hedge.input("Adverse move to allow for", "adverse_move", 0.015, f.PERCENT, RATE.between(0, 1))


def _cautions(page: Panel) -> None:
    unquoted = sentence(
        "No quote covers ", "unquoted_days", " days of the loan, so their rate is a guess: each 1% that it is wrong "
        "adds ", figure("unquoted_bp", 1), " bp to the all-in rate. ",
    )
    others = sentence(
        "The rate rests on other contracts than the order trades: theirs is ", figure("ABS(other_contracts_bp)", 1),
        " bp ", when("other_contracts_bp>0", text("lower"), text("higher")), ", and that gap is not hedged. ",
    )
    floored = text("Futures cannot lock a floored loan: below the floor they keep losing, and the loan saves nothing. ")
    lagged = text("The loan pays an average of past days, and is priced here as a term rate: the lag is not hedged. ")
    is_unusual = all_of(IN_ADVANCE, 'ISERROR(SEARCH("SOFR",loan_index))', _NOT_EURIBOR)
    in_arrears = sentence("", "loan_index", " is nearly always set in arrears: check the loan.")
    cautions = joined(
        when(all_of(is_number("unquoted_bp"), _IS_PART_UNQUOTED), unquoted),
        if_error(when(_RESTS_ON_OTHERS, others)),
        when(_IS_FLOORED, floored),
        when(_IS_ON_AVERAGE, lagged),
        when(is_unusual, in_arrears),
    )
    page.line(as_formula(cautions), "warning", 3, "cautions")


def _order(page: Panel) -> None:
    page.line("The order", "heading")
    legs = index("order_words", CONTRACTS)
    words = when("total_lots=0", text("No trade."), joined(_VERB, legs, text(".")))
    page.line(as_formula(joined(when("checks_ok", words), ALWAYS_FRESH)), "text", 4, "order_ticket")
    keeps_moving = (
        "The loan fixes at the start of each period, but these futures keep moving to the end of theirs. Close them "
        "on the dates in the Order sheet: held longer, they are a bet on rates."
    )
    otherwise = "Later trades, if any, are on the Order sheet."
    later_trades = when(all_of(IN_ADVANCE, _NOT_EURIBOR), text(keeps_moving), text(otherwise))
    page.line(as_formula(later_trades), "warning", 2)


def _terms(workings: Panel) -> None:
    workings.heading("The loan's terms")
    first_ticker = index("used_tickers", call("MATCH", text("?*"), "used_tickers", 0))
    currency = call("STIR_CONTRACT", first_ticker, text("currency"), "as_of")
    workings.step("Currency", "currency", if_error(strict(currency), text("currency")), f.TEXT)
    values = [as_formula(where_given(name, name)) for name in _TERMS.values()]
    body = workings.table([Column("Item", values=list(_TERMS)), Column("Value", values=values)])
    workings.book.define("terms", workings.sheet, body)
