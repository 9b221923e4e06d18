"""Example 11.1 step by step, with exercises 5 and 6."""

from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import CHARGE, DAYS, FACE, PRICE, QUOTE, RATE
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    all_of,
    any_of,
    as_formula,
    call,
    close,
    figure,
    if_error,
    is_blank,
    is_given,
    item,
    joined,
    optional,
    percent,
    says,
    sentence,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series

_CONVENTIONS = ["compound/365", "simple/360", "simple/365", "continuous/365"]
_DELIVERABLE = all_of("deliverable_days>=90", "deliverable_days<=92")
_IS_ROUNDED = says("round_bill_price", "Yes")
_HAS_A_PRICE = is_given("quoted_bill_price")


def build() -> Book:
    book = Book("Implied repo and arbitrage")
    page = add_sheet(
        book, "Arbitrage", "Is the T-bill futures worth arbitraging?",
        "Buy a bill with borrowed money and deliver it into the futures. "
        "The inputs start as Example 11.1 of Derivatives: Theory and Practice.", [31, 15, 50, 2, 19, 15, 15],
    )
    earns = sentence(
        "", "best_trade", " earns $", figure("best_profit"), " a contract. The implied repo rate is ",
        percent("implied_repo"), " against a repo rate of ", percent("repo_rate"), ".",
    )
    none = sentence("No arbitrage pays: the futures price of ", figure("futures_price", 4), " is within the fair band.")
    undeliverable = sentence(
        "This bill cannot be delivered: it has ", figure("deliverable_days"), " days left then, not 90 to 92."
    )
    trade = when(says("best_trade", "None"), none, earns)
    page.answer(when(_DELIVERABLE, trade, undeliverable), name="verdict")
    left, right = page.panel(0, 2), page.panel(4)
    _inputs(left)
    _steps(left)
    _against_the_repo_rate(right)
    _best_trade(book)
    _exercises(book)
    return book


def _inputs(panel: Panel) -> None:
    panel.heading("Inputs")
    panel.input("Bill discount rate", "bill_discount_rate", 0.06, f.PERCENT_3, RATE, "Act/360")
    panel.input(
        "Or the bill's price", "quoted_bill_price", None, f.SIX_PLACES, PRICE,
        "Such as an auction price. If given, it is used as typed.",
    )
    panel.input("Days to the bill's maturity", "bill_days", 122, f.WHOLE, DAYS)
    panel.input("Futures quote", "futures_quote", 94.2, f.FOUR_PLACES, QUOTE, "The IMM index")
    panel.input("Days to delivery", "delivery_days", 32, f.WHOLE, DAYS)
    panel.input("Repo rate", "repo_rate", 0.06, f.PERCENT_3, RATE, "The cost of borrowing until delivery")
    panel.input(
        "Repo convention", "repo_convention", _CONVENTIONS[0], f.TEXT, _CONVENTIONS,
        "The book compounds; the repo market uses simple/360.",
    )
    panel.input("Face value of a contract", "face_value", 1_000_000, f.DOLLARS, FACE)
    panel.input(
        "Round the bill price", "round_bill_price", "Yes", f.TEXT, ["Yes", "No"], "The book rounds it before going on."
    )
    panel.input("Decimals to round to", "price_decimals", 2, f.WHOLE, whole_number(0, 10))
    panel.book.check("The rounding switch is Yes or No", any_of(_IS_ROUNDED, says("round_bill_price", "No")))


def _at_discount_rate(*decimals: str) -> str:
    """With a price typed in, the discount rate may be cleared."""
    only_a_price = all_of(is_blank("bill_discount_rate"), _HAS_A_PRICE)
    return when(only_a_price, "quoted_bill_price", call("STIR_BILLPRICE", "bill_discount_rate", "bill_days", *decimals))


def _profit(bill_price: str = "bill_price", repo_rate: str = "repo_rate") -> str:
    return call(
        "STIR_ARBPROFIT", bill_price, "futures_price", "delivery_days", repo_rate, "repo_convention", "face_value"
    )


def _profit_at(price: str) -> str:
    """At the price that is used, the profit is known already."""
    return when(f"{price}=bill_price", "arbitrage_profit", _profit(price))


def _steps(panel: Panel) -> None:
    panel.heading("Step by step")
    panel.step(
        "Bill price, unrounded", "exact_bill_price", _at_discount_rate(), f.SIX_PLACES,
        "100 × (1 − discount rate × days/360)",
    )
    rounded = _at_discount_rate(optional("price_decimals"))
    panel.step("Bill price, rounded", "rounded_bill_price", rounded, f.SIX_PLACES, "Printed: 97.97")
    from_the_rate = when(_IS_ROUNDED, "rounded_bill_price", "exact_bill_price")
    used = when(_HAS_A_PRICE, "quoted_bill_price", from_the_rate)
    panel.step("Bill price used", "bill_price", used, f.SIX_PLACES)
    can_deliver = text("Deliverable: it has 90 to 92 days left.")
    cannot_deliver = text("Not deliverable: the contract takes 90 to 92 days.")
    deliverable = as_formula(when(_DELIVERABLE, can_deliver, cannot_deliver))
    panel.step(
        "Days left on the bill at delivery", "deliverable_days", "=bill_days-delivery_days", f.WHOLE, deliverable
    )
    panel.step(
        "Futures price", "futures_price", "=STIR_CASHPRICE(futures_quote,deliverable_days)", f.SIX_PLACES,
        "100 − (100 − quote) × days left/360. Printed: 98.55",
    )
    implied = "=STIR_IMPLIEDREPO(bill_price,futures_price,delivery_days,repo_convention)"
    panel.step(
        "Implied repo rate", "implied_repo", implied, f.PERCENT_4,
        "Grows the bill price into the futures price. Printed: 6.96%", key=True,
    )
    owed = "=bill_price*100/STIR_PRICE(repo_rate,delivery_days,repo_convention)"
    panel.step(
        "Owed at delivery, per 100", "owed_at_delivery", owed, f.SIX_PLACES,
        "The bill price grown at the repo rate. Printed: 98.47",
    )
    unrounded = sentence("The unrounded bill price gives $", figure("unrounded_profit"), ".")
    as_rounded = sentence("The rounded bill price gives $", figure("rounded_profit"), ".")
    comparison = when(_HAS_A_PRICE, text("At the price typed in."), when(_IS_ROUNDED, unrounded, as_rounded))
    note = as_formula(if_error(joined(comparison, text(" Printed: $782"))))
    panel.step("Cash-and-carry profit", "arbitrage_profit", _profit(), f.DOLLARS, note, key=True)
    panel.step("Profit at the rounded price", "rounded_profit", _profit_at("rounded_bill_price"), f.DOLLARS_AND_CENTS)
    panel.step(
        "Profit at the unrounded price", "unrounded_profit", _profit_at("exact_bill_price"),
        f.DOLLARS_AND_CENTS, "A third of a cent per 100 is $33 on $1m.",
    )
    panel.book.check(
        "The profit is the futures price less what is owed, on the face value",
        close("arbitrage_profit", "(futures_price-owed_at_delivery)*face_value/100", "face_value"),
    )


def _against_the_repo_rate(panel: Panel) -> None:
    panel.heading("Profit against the repo rate")
    series = [Series("Cash and carry", "repo_rates", "profit_by_repo")]
    panel.chart(
        Chart(
            "lines", "The profit is zero at the implied repo rate", ("Repo rate", "0.0%"), ("Profit", f.DOLLARS), series
        ),
        14,
    )
    shifts = [step / 200 for step in range(-2, 5)]
    profit = _profit(repo_rate="repo_rates")
    panel.table(
        [
            Column("Change in repo rate", "repo_changes", f.SIGNED_PERCENT, shifts, is_input=True, valid=RATE),
            Column("Repo rate", "repo_rates", f.PERCENT, formula="=repo_rate+[repo_changes]"),
            Column("Profit", "profit_by_repo", f.DOLLARS, formula=profit),
        ]
    )


def _best_trade(book: Book) -> None:
    page = add_sheet(
        book, "Cash flows", "Which trade, and what moves when?",
        "The trade on the Arbitrage sheet, with dealing costs and a lower rate for lending than for borrowing.",
        [31, 23, 60],
    )
    page.answer("verdict", lines=2)
    page.heading("Inputs")
    page.input(
        "Lending rate", "lend_rate", None, f.PERCENT_3, RATE, "Earned in the reverse trade. Blank: the repo rate."
    )
    page.input("Dealing cost", "dealing_cost", 0, f.DOLLARS, CHARGE, "For the whole trade")
    page.heading("The better trade")
    page.step(
        "Trade", "best_trade", item("trade_summary", "Trade"), f.TEXT,
        "The reverse trade shorts the bill, lends the cash and buys the futures.", key=True,
    )
    page.step("Profit after costs", "best_profit", item("trade_summary", "Profit"), f.DOLLARS_AND_CENTS, key=True)
    at_implied = _profit(repo_rate="implied_repo")
    page.step(
        "Profit at the implied repo rate", "profit_at_implied_repo", at_implied, f.DOLLARS_AND_CENTS,
        "Zero, by the definition of that rate",
    )
    page.heading("In full. Money received is positive.")
    carry = "bill_price", "futures_price", "delivery_days", "repo_rate", "repo_convention", "face_value"
    formula = call("STIR_ARBITRAGE", *carry, optional("lend_rate"), "dealing_cost")
    page.summary(
        "trade_summary", formula,
        [f.PERCENT_4, f.TEXT, f.DOLLARS_AND_CENTS, *[f.SIX_PLACES] * 2, *[f.DOLLARS_AND_CENTS] * 5],
    )
    book.check(
        "Financing at the implied repo rate leaves no profit", close("profit_at_implied_repo", "0", "face_value")
    )
    book.check("Costs never add to the profit", "best_profit<=ABS(arbitrage_profit)+tolerance*face_value")


def _exercises(book: Book) -> None:
    page = add_sheet(
        book, "Exercises", "Exercises 5 and 6", "Rates on this sheet are continuous, on a 365-day year.", [36, 23, 62],
        landscape=False,
    )
    page.answer(
        sentence(
            "In exercise 5 the implied repo rate is ", percent("ex5_implied_repo"),
            ". In exercise 6 the fair futures price is ", figure("ex6_fair_price", 4), ".",
        )
    )
    continuous = text("continuous/365")
    page.heading("Exercise 5: the implied repo rate, and the arbitrage")
    page.input("Futures quote", "ex5_quote", 90, f.POINTS, QUOTE)
    page.input("Days to delivery", "ex5_delivery_days", 30, f.WHOLE, DAYS)
    page.input("Bill discount rate", "ex5_discount_rate", 0.10, f.PERCENT, RATE)
    page.input("Days to the bill's maturity", "ex5_bill_days", 120, f.WHOLE, DAYS)
    page.input("Repo rate", "ex5_repo_rate", 0.103, f.PERCENT, RATE)
    page.step("Bill price", "ex5_bill_price", "=STIR_BILLPRICE(ex5_discount_rate,ex5_bill_days)", f.FOUR_PLACES)
    page.step(
        "Futures price", "ex5_futures_price", "=STIR_CASHPRICE(ex5_quote,ex5_bill_days-ex5_delivery_days)",
        f.FOUR_PLACES,
    )
    prices = "ex5_bill_price", "ex5_futures_price", "ex5_delivery_days"
    implied = call("STIR_IMPLIEDREPO", *prices, continuous)
    page.step("Implied repo rate", "ex5_implied_repo", implied, f.PERCENT_4, key=True)
    page.step(
        "Cash-and-carry profit", "ex5_profit",
        call("STIR_ARBPROFIT", *prices, "ex5_repo_rate", continuous, "face_value"),
        f.DOLLARS_AND_CENTS, "Positive: buy the bill and sell the futures.", key=True,
    )
    page.heading("Exercise 6: a futures quoted below its fair price")
    page.input("Price of the 6-month bill", "ex6_near_price", 97.531, f.FOUR_PLACES, PRICE)
    page.input("Days to its maturity", "ex6_near_days", 182.5, f.POINTS, DAYS, "Half a year")
    page.input("Price of the 9-month bill", "ex6_far_price", 96.175, f.FOUR_PLACES, PRICE)
    page.input("Days to its maturity", "ex6_far_days", 273.75, f.POINTS, DAYS, "Three quarters of a year")
    page.input("Quoted futures price", "ex6_futures_price", 98, f.FOUR_PLACES, PRICE)
    printed = "The book says 5.3%, which does not give its price. We work from the prices."
    page.step(
        "6-month rate", "ex6_near_rate", call("STIR_YIELD", "ex6_near_price", "ex6_near_days", continuous), f.PERCENT,
        printed,
    )
    page.step(
        "9-month rate", "ex6_far_rate", f"=STIR_YIELD(ex6_far_price,ex6_far_days,{continuous})", f.PERCENT,
        "Printed: 5.2%",
    )
    fair = f"=STIR_FAIRPRICE(ex6_near_rate,ex6_near_days,ex6_far_rate,ex6_far_days,{continuous})"
    page.step("Fair futures price", "ex6_fair_price", fair, f.FOUR_PLACES, "Printed: 98.6097", key=True)
    trade = "ex6_far_price", "ex6_futures_price", "ex6_near_days", "ex6_near_rate"
    profit = call("STIR_ARBPROFIT", *trade, continuous, "face_value")
    page.step(
        "Cash-and-carry profit", "ex6_profit", profit, f.DOLLARS_AND_CENTS,
        "Negative, so do the reverse: short the 9-month bill, buy the 6-month bill and buy the futures. That earns "
        "this sum.", key=True,
    )
    book.check(
        "Exercise 6: the fair price is the ratio of the two bill prices",
        close("ex6_fair_price", "100*ex6_far_price/ex6_near_price"),
    )
