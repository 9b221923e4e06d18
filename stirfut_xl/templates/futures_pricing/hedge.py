"""Hedging a loan or a deposit that has no dates: the lots, the tail, and the outcome."""

from stirfut_xl.cells.numbers import Number
from stirfut_xl.cells.quantities import FACE, MONTHS, QUOTE
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    all_of,
    call,
    close,
    figure,
    in_currency,
    is_one_of,
    money,
    percent,
    says,
    sentence,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series

_CURRENCY = "hedge_currency"
_IS_LOAN = says("hedge_side", "Loan")
_SIDES = ["Loan", "Deposit"]
_LARGEST_MOVE = 0.1
_MOVES = [-0.02, -0.01, 0, 0.01, 0.02]


def add_hedge(book: Book) -> None:
    page = add_sheet(
        book, "Hedge", "How many contracts hedge a loan or a deposit?",
        "It starts as the futures expires, at the rate that the futures settles on. A month is a twelfth of a year. "
        "The figures are made up.", [29, 17, 15, 15, 15, 15, 11, 2, 28, 28],
    )
    _answer(page)
    left, right = page.panel(0, 6), page.panel(8)
    _inputs(left)
    _lots(left)
    _outcomes(left)
    right.heading("The hedge holds the rate still")
    series = [Series("Unhedged", "final_rates", "final_rates"), Series("Hedged", "final_rates", "hedged_rates")]
    right.chart(Chart("points", "Rate paid or earned", ("Rate at expiry", "0.0%"), ("", "0.0%"), series), 18)


def _answer(page: Panel) -> None:
    trade = sentence(
        "", when(_IS_LOAN, text("Sell "), text("Buy ")), "", figure("ABS(hedge_lots)"), "",
        when("ABS(hedge_lots)=1", text(" contract"), text(" contracts")), " to lock in about ",
        percent("hedge_rate", 3), ", or ", money(_CURRENCY, "locked_interest"), " of interest. In the table below the "
        "hedged rate runs from ", percent("MIN(hedged_rates)", 3), " to ", percent("MAX(hedged_rates)", 3), ".",
    )
    too_small = text("The amount needs less than half a contract, so it stays unhedged.")
    is_understood = all_of(is_one_of("hedge_side", _SIDES), "hedge_amount>0")
    page.answer(when(is_understood, when("hedge_lots=0", too_small, trade), "NA()"), name="hedge_verdict")
    too_long = "That is over a year at one rate. Are the months in days? For a rate that resets, use loan_hedge."
    page.caution(when("hedge_months>12", text(too_long)), "hedge_caution")


def _inputs(panel: Panel) -> None:
    panel.heading("Inputs")
    panel.choice("Position", "hedge_side", "Loan", _SIDES)
    panel.input("Currency", _CURRENCY, "USD", f.TEXT, f.CURRENCIES)
    panel.input(in_currency("Amount", _CURRENCY), "hedge_amount", 50_000_000, f.MONEY, FACE)
    panel.input("Months that it runs", "hedge_months", 6, f.TEXT, MONTHS)
    panel.input(in_currency("Contract size", _CURRENCY), "hedge_size", 1_000_000, f.MONEY, FACE)
    panel.input("Months of the contract's deposit", "hedge_contract_months", 3, f.TEXT, MONTHS.between(1, 12))
    panel.input("Futures quote", "hedge_quote", 95, f.FOUR_PLACES, QUOTE)
    panel.choice(
        "Tail the hedge", "hedge_tail", "Yes", ["Yes", "No"],
        "The futures pay as the period starts, and interest is due as it ends.",
    )
    panel.book.check("The amount is above 0, for a loan and a deposit alike", "hedge_amount>0")


def _lots(panel: Panel) -> None:
    panel.heading("Step by step")
    terms = "hedge_amount", "hedge_months", "hedge_size", "hedge_contract_months"
    panel.step("Futures rate", "hedge_rate", call("STIR_RATE", "hedge_quote"), f.PERCENT_3, "100 − quote")
    panel.step("Years that it runs", "hedge_years", "hedge_months/12", f.FOUR_PLACES)
    panel.step(
        in_currency("Interest at that rate", _CURRENCY), "locked_interest", "hedge_amount*hedge_rate*hedge_years",
        f.MONEY,
    )
    panel.step(
        "Contracts", "untailed_lots", call("STIR_LOTS", *terms), f.POINTS, "Amount/size × months/the contract's months"
    )
    panel.step(
        "Contracts, tailed", "tailed_lots", call("STIR_LOTS", *terms, "hedge_rate"), f.POINTS,
        "Divided by 1 + futures rate × years",
    )
    panel.step("Direction", "hedge_sign", when(_IS_LOAN, -1, 1), f.SIGNED, "A borrower sells, and a depositor buys.")
    whole_lots = call("ROUND", when(says("hedge_tail", "Yes"), "tailed_lots", "untailed_lots"), 0)
    panel.step("Lots to trade", "hedge_lots", f"hedge_sign*{whole_lots}", f.SIGNED, "To the nearest contract", key=True)
    tick = call("STIR_BPV", "hedge_size", "30*hedge_contract_months")
    panel.step(in_currency("Value of 1 bp a lot", _CURRENCY), "hedge_tick", tick, f.CENTS)
    exposure = "hedge_amount*hedge_years/10000"
    panel.book.check(
        "A basis point moves the untailed contracts as much as the interest",
        close("untailed_lots*hedge_tick", exposure, "hedge_amount"),
    )
    panel.book.check(
        "So it does the tailed contracts, once their profit has earned interest",
        close("tailed_lots*hedge_tick*(1+hedge_rate*hedge_years)", exposure, "hedge_amount"),
    )


def _outcomes(panel: Panel) -> None:
    panel.heading(in_currency("If rates fall or rise", _CURRENCY))
    carried = "[hedge_profits]*(1+[final_rates]*hedge_years)"
    panel.table(
        [
            Column(
                "Move in the rate", "rate_moves", f.SIGNED_PERCENT, _MOVES, is_input=True,
                valid=Number(-_LARGEST_MOVE, _LARGEST_MOVE, units=True),
            ),
            Column("Rate at expiry", "final_rates", f.PERCENT_3, formula="hedge_rate+[rate_moves]"),
            Column("Interest", "unhedged_interest", f.MONEY, formula="hedge_amount*[final_rates]*hedge_years"),
            Column("Futures profit", "hedge_profits", f.MONEY, formula="-hedge_lots*hedge_tick*10000*[rate_moves]"),
            Column("With interest to the end", "carried_profits", f.MONEY, formula=carried),
            Column(
                "Interest, net of the futures", "hedged_interest", f.MONEY,
                formula="[unhedged_interest]+hedge_sign*[carried_profits]",
            ),
            Column("As a rate", "hedged_rates", f.PERCENT_3, formula="[hedged_interest]/hedge_amount/hedge_years"),
        ]
    )
    panel.note("The rate still moves, as lots are whole and the futures' profit earns the new rate.")
    panel.book.check(
        f"No move in the rate is over {_LARGEST_MOVE:.0%}", f"MAX(MAX(rate_moves),-MIN(rate_moves))<={_LARGEST_MOVE}"
    )
