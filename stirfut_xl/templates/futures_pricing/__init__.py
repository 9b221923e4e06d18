"""From quote to invoice, and from spot rates to the fair futures price and back."""

from stirfut_xl.cells.numbers import Number
from stirfut_xl.cells.quantities import DAYS, FACTOR, LOTS, QUOTE, RATE
from stirfut_xl.templates.futures_pricing.hedge import add_hedge
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    all_equal,
    call,
    close,
    figure,
    in_currency,
    look_up,
    money,
    percent,
    sentence,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series

_CONTRACTS = {
    "Short Sterling": ("L", "GBP", 500_000, "Cash"),
    "Eurodollar": ("ED", "USD", 1_000_000, "Cash"),
    "T-bill": ("TB", "USD", 1_000_000, "Delivery"),
    "Euribor": ("ER", "EUR", 1_000_000, "Cash"),
}


def build() -> Book:
    book = Book("Futures pricing")
    page = add_sheet(
        book, "Quote to invoice", "What is a quote worth, and what does a move earn?",
        "Sections 11.1 to 11.4 and 11.7 of Derivatives: Theory and Practice.",
        [28, 15, 12, 11, 12, 13, 2, 18, 18, 18],
    )
    page.answer(
        sentence(
            "A quote of ", figure("entry_quote", 3), " is a rate of ", percent("futures_rate", 3),
            " and a contract worth ", money("currency", "invoice"), ". Closing at ", figure("exit_quote", 3), "",
            when("outright_profit<0", text(" loses "), text(" makes ")), "",
            money("currency", "ABS(outright_profit)", 2), ".",
        )
    )
    left, right = page.panel(0, 5), page.panel(7)
    _quote_to_invoice(left)
    _contract_terms(left)
    _profit_by_exit(right)
    add_hedge(book)
    _bill_beside_eurodollar(book)
    _appendix(book)
    return book


def _quote_to_invoice(panel: Panel) -> None:
    panel.heading("Inputs")
    panel.input("Contract", "contract_name", "Eurodollar", f.TEXT, list(_CONTRACTS))
    panel.input("Quote", "entry_quote", 92, f.FOUR_PLACES, QUOTE, "The IMM index")
    panel.input("Lots", "position_lots", 1, f.SIGNED, LOTS, "Buy if you expect rates to fall; sold lots are negative.")
    panel.input("Quote when closed", "exit_quote", 92.05, f.FOUR_PLACES, QUOTE)
    panel.input(
        "Days of the deposit", "deposit_days", 90, f.WHOLE, DAYS, "91 or 92 for the invoice of a delivered bill"
    )
    panel.heading("Step by step")
    panel.step("Futures rate", "futures_rate", "=STIR_RATE(entry_quote)", f.PERCENT_3, "100 − quote. Printed: 8%")
    panel.step(
        "Futures price", "cash_price", "=STIR_CASHPRICE(entry_quote,deposit_days)", f.FOUR_PLACES,
        "100 − (100 − quote) × days/360. Printed: 98",
    )
    panel.step("Currency", "currency", look_up("contract_name", "contract_names", "contract_currencies"), f.TEXT)
    size = look_up("contract_name", "contract_names", "contract_sizes")
    panel.step(in_currency("Contract size", "currency"), "contract_size", size, f.MONEY)
    panel.step(
        in_currency("Value of one contract", "currency"), "invoice",
        "=STIR_INVOICE(entry_quote,contract_size,deposit_days)", f.CENTS,
        "Size × price/100. Printed: 980,000", key=True,
    )
    panel.step(
        "Yield locked in", "locked_yield", '=STIR_YIELD(cash_price,deposit_days,"simple/365")', f.PERCENT,
        "Simple, on 365 days. Printed: 8.28%",
    )
    profit = "=STIR_PNL(contract_name,position_lots,entry_quote,exit_quote)"
    panel.step(
        in_currency("Profit", "currency"), "outright_profit", profit, f.CENTS,
        "Lots × basis points moved × tick value. Printed: 125", key=True,
    )
    panel.book.check(
        "The contract's value is its size times its price",
        close("invoice", "contract_size*cash_price/100", "contract_size"),
    )


def _contract_terms(panel: Panel) -> None:
    panel.heading("Table 11.1: contract terms, with Euribor added")
    roots, currencies, sizes, settlements = zip(*_CONTRACTS.values(), strict=True)
    panel.table(
        [
            Column("Contract", "contract_names", values=list(_CONTRACTS)),
            Column("Root", values=roots),
            Column("Settlement", values=settlements),
            Column("Currency", "contract_currencies", values=currencies),
            Column("Size", "contract_sizes", f.MONEY, sizes),
            Column("Value of 1 bp", "tick_values", f.CENTS, formula="=STIR_BPV(contract_sizes,nominal_days)"),
        ]
    )
    panel.step(
        "Days that a tick is valued on", "nominal_days", 90, f.WHOLE,
        "All four expire in March, June, September and December.",
    )
    tick_value = look_up("contract_name", "contract_names", "tick_values")
    by_ticks = f"position_lots*(exit_quote-entry_quote)*100*{tick_value}"
    panel.book.check(
        "The profit is the basis points moved times the tick value", close("outright_profit", by_ticks, "contract_size")
    )


def _profit_by_exit(panel: Panel) -> None:
    panel.heading("Profit against the closing quote")
    series = [Series("Profit", "exit_quotes", "exit_profits")]
    panel.chart(
        Chart("lines", "Every basis point is worth the same", ("Closing quote", f.POINTS), ("Profit", f.MONEY), series),
        14,
    )
    panel.table(
        [
            Column(
                "Move in quote", "quote_moves", f.SIGNED_POINTS, [-0.5, -0.25, 0, 0.25, 0.5], is_input=True,
                valid=Number(-10, 10),
            ),
            Column("Closing quote", "exit_quotes", f.FOUR_PLACES, formula="=entry_quote+[quote_moves]"),
            Column(
                in_currency("Profit", "currency"), "exit_profits", f.CENTS,
                formula="=STIR_PNL(contract_name,position_lots,entry_quote,exit_quotes)",
            ),
        ]
    )


def _bill_beside_eurodollar(book: Book) -> None:
    page = add_sheet(
        book, "Bill and Eurodollar", "Why do two futures on one curve have different quotes?",
        "A bill futures quotes a discount rate, and a Eurodollar futures an add-on rate. The figures are those of "
        "Interest Rate Management.", [34, 15, 15, 15, 36],
    )
    page.answer(
        sentence(
            "The bill futures is quoted at ", figure("INDEX(fair_quotes,1)", 2), " and the Eurodollar at ",
            figure("INDEX(fair_quotes,2)", 2), ".",
        )
    )
    page.heading("Two futures from two discount factors")
    page.input("Discount factor to expiry", "near_factor", 0.985, f.SIX_PLACES, FACTOR)
    page.input("Discount factor 90 days later", "far_factor", 0.97, f.SIX_PLACES, FACTOR)
    page.step(
        "Forward price of the bill", "forward_price", "=100*far_factor/near_factor", f.FOUR_PLACES, "Printed: 98.48"
    )
    page.advance()
    page.table(
        [
            Column("Settlement", "settlements", values=["bill", "eurodollar"]),
            Column(
                "Quote", "fair_quotes", f.FOUR_PLACES, formula="=STIR_FAIRQUOTE(near_factor,far_factor,settlements)"
            ),
            Column("Futures rate", "fair_rates", f.PERCENT_4, formula="=STIR_RATE(fair_quotes)"),
            Column("Cash price", "fair_prices", f.FOUR_PLACES, formula="=STIR_CASHPRICE(fair_quotes)"),
            Column("Printed", values=["93.91, 6.09% and 98.48", "93.81, 6.19% and 98.45"]),
        ]
    )
    book.check("The bill futures' cash price is the forward price", close("INDEX(fair_prices,1)", "forward_price"))
    page.heading("A bill's discount rate, price and yield")
    page.input("Discount rate", "bill_discount_rate", 0.06, f.PERCENT, RATE)
    page.input("Days to maturity", "bill_days", 90, f.WHOLE, DAYS)
    page.step("Price", "bill_price", "=STIR_BILLPRICE(bill_discount_rate,bill_days)", f.FOUR_PLACES, "Printed: 98.5")
    page.step(
        "Add-on yield", "bill_yield", "=STIR_YIELD(bill_price,bill_days)", f.PERCENT_4,
        "The discount rate over the price. Printed: 6.09%",
    )
    book.check(
        "The bill's yield is its discount rate over its price", close("bill_yield", "100*bill_discount_rate/bill_price")
    )


def _appendix(book: Book) -> None:
    page = add_sheet(
        book, "Appendix 11.A", "Does the rate convention change the futures price?",
        "Spot yields give forward rates, and those give futures prices. The June futures expires on the first date "
        "and the September futures on the second.", [30, *[14] * 6], landscape=False,
    )
    page.answer(
        sentence(
            "No: June is ", figure("INDEX(june_price,1)", 2), " and September ", figure("INDEX(september_price,1)", 2),
            " in every convention.",
        )
    )
    page.heading("Inputs")
    for number, days, rate in (("first", 32, 0.09), ("second", 122, 0.10), ("third", 212, 0.12)):
        page.input(f"Days to the {number} date", f"{number}_days", days, f.WHOLE, DAYS)
        page.input("Spot yield to it", f"{number}_yield", rate, f.PERCENT, RATE, "Compound, on 365 days")
    page.heading("Spot yields in each convention")
    spots = [
        Column(
            f"{number.title()} date", f"{number}_spot", f.PERCENT_3,
            formula=call("STIR_CONVERTRATE", f"{number}_yield", f"{number}_days", text("compound/365"), "conventions"),
        )
        for number in ("first", "second", "third")
    ]
    page.table([Column("Convention", "conventions", values=["compound/365", "continuous/365", "simple/365"]), *spots])
    for month, near, far, printed in (
        ("june", "first", "second", "10.36%, 9.86% and 9.976%; 97.60; 9.603%; 90.396"),
        ("september", "second", "third", "14.77%, 13.78% and 14.012%; 96.66; 13.358%; 86.641"),
    ):
        _futures_and_back(page, month, near, far)
        page.note(f"Printed: {printed}. The book cuts the last digit of some figures instead of rounding it.")
    _exercise_4(page)


def _futures_and_back(page: Panel, month: str, near: str, far: str) -> None:
    page.heading(f"The {month.title()} futures, and from its price back to the {far} spot yield")
    near_spot = f"{near}_spot", f"{near}_days"
    far_spot = f"{far}_spot", f"{far}_days"
    price = f"{month}_price"
    forward = call("STIR_FORWARD", *near_spot, *far_spot, "conventions")
    fair_price = call("STIR_FAIRPRICE", *near_spot, *far_spot, "conventions")
    quote = call("STIR_IMMINDEX", price, f"{far}_days-{near}_days")
    near_bill = call("STIR_PRICE", *near_spot, "conventions")
    far_yield = call("STIR_YIELD", f"{month}_bill", f"{far}_days", "conventions")
    page.table(
        [
            Column("Convention", formula="=[conventions]"),
            Column("Forward rate", f"{month}_forward", f.PERCENT_3, formula=forward),
            Column("Futures price", price, f.FOUR_PLACES, formula=fair_price),
            Column("Discount rate", "", f.PERCENT_4, formula=call("STIR_RATE", f"{month}_quote")),
            Column("IMM index", f"{month}_quote", f.FOUR_PLACES, formula=quote),
            Column("Bill price", f"{month}_bill", f.FOUR_PLACES, formula=f"{near_bill}*{price}/100"),
            Column("Spot yield", f"{month}_spot", f.PERCENT_3, formula=far_yield),
        ],
        rows=3,
    )
    page.book.check(f"Every convention gives one {month.title()} price", all_equal(price))
    page.book.check(
        f"The {month.title()} price gives back the spot yield", close(f"INDEX({month}_spot,1)", f"{far}_yield")
    )


def _exercise_4(page: Panel) -> None:
    page.heading("Exercise 4: continuous rates, and months of 30 days")
    page.input("6-month spot rate", "ex4_near_rate", 0.09, f.PERCENT, RATE)
    page.input("Days", "ex4_near_days", 180, f.WHOLE, DAYS)
    page.input("9-month spot rate", "ex4_far_rate", 0.10, f.PERCENT, RATE)
    page.input("Days", "ex4_far_days", 270, f.WHOLE, DAYS)
    rates = "ex4_near_rate", "ex4_near_days", "ex4_far_rate", "ex4_far_days", text("continuous/360")
    page.step("Forward rate", "ex4_forward", call("STIR_FORWARD", *rates), f.PERCENT_3)
    page.step("Futures price", "ex4_price", call("STIR_FAIRPRICE", *rates), f.FOUR_PLACES, key=True)
    page.step("IMM index", "ex4_quote", "=STIR_IMMINDEX(ex4_price,ex4_far_days-ex4_near_days)", f.FOUR_PLACES, key=True)
    page.step("Forward discount rate", "ex4_discount_rate", "=STIR_RATE(ex4_quote)", f.PERCENT_3, key=True)
