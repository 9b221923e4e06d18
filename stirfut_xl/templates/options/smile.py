"""The chain's market, and its implied and fitted volatilities."""

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.option_quantities import DISCOUNT_RATE
from stirfut_xl.cells.quantities import QUOTE
from stirfut_xl.templates import samples
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    call,
    if_error,
    in_currency,
    index,
    is_blank,
    is_number,
    iso_date,
    says,
    sentence,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series
from stirfut_xl.templates.options import sample
from stirfut_xl.templates.options.shared import (
    BP_IN_POINT,
    CHAIN_IS_READ,
    DAYS_A_YEAR,
    MONEY_ROW,
    add_chain_cautions,
    as_listed,
    chain_title,
    from_the_smile,
    in_bp,
    refusal,
)


def add_smile(book: Book) -> None:
    page = add_sheet(
        book, "Smile", "What volatility does the chain price?",
        "Each premium on the Chain sheet as a normal volatility, and a SABR smile through them. They are the market's "
        "prices, and not forecasts.", [27, 13, 34, 2, 76],
    )
    priced = sentence(
        "On ", iso_date("as_of"), ", ", chain_title(), " price ", in_bp("money_volatility"), " bp a year at the money."
    )
    page.answer(when(CHAIN_IS_READ, when("has_fit", priced, text("The chain gives no smile.")), "NA()"), name="verdict")
    add_chain_cautions(page)
    left, right = page.panel(0, 2), page.panel(4)
    _market(left)
    _terms(left)
    _at_the_money(left)
    _checks(book)
    right.advance()
    series = [
        Series("Implied", "plotted_strikes", "plotted_implied"),
        Series("fitted_label", "plotted_strikes", "plotted_fitted", is_live=True),
    ]
    title = "The smile, where the time value is 0.01 or more"
    right.chart(Chart("points", title, ("Strike", "0.00"), ("Normal volatility (bp a year)", "0"), series), 20)


def _market(page: Panel) -> None:
    page.heading("The market when the premiums were taken")
    page.input("Date", "as_of", samples.AS_OF, f.DATE, DAY)
    page.input("Futures quote", "futures_quote", sample.QUOTE, f.FOUR_PLACES, QUOTE, "Of the options' own futures")
    page.input("Interest rate", "discount_rate", None, f.PERCENT, DISCOUNT_RATE, "If empty, the futures' rate")


def _terms(page: Panel) -> None:
    def term(field: str) -> str:
        return when(CHAIN_IS_READ, call("STIR_OPTIONTERMS", "money_ticker", text(field), "as_of"))

    def of_futures(field: str) -> str:
        return when(CHAIN_IS_READ, call("STIR_CONTRACT", "chain_underlying", text(field), "as_of"))

    page.heading("The options")
    no_date = refusal("as_of", "is empty. Enter the premiums' date on the Smile sheet, and their futures_quote.")
    no_quote = refusal("futures_quote", "is empty. Enter the futures' price at the premiums' time on the Smile sheet.")
    underlying = when(is_blank("as_of"), no_date, when(is_blank("futures_quote"), no_quote, term("underlying")))
    page.step("Futures", "chain_underlying", underlying, f.TEXT)
    page.step("Expiry", "chain_expiry_date", term("expiry"), f.DATE)
    page.step("Years to expiry", "chain_years", if_error(f"(chain_expiry_date-as_of)/{DAYS_A_YEAR}"), f.FOUR_PLACES)
    page.step("Margined like a futures", "chain_margined", term("margined"), '"Yes";;"No"')
    used = when(CHAIN_IS_READ, when("chain_margined=1", 0, "chain_rate"))
    page.step("Interest rate used", "chain_rate_used", used, f.PERCENT, "Continuous; 0 if margined")
    page.step("Currency", "chain_currency", of_futures("currency"), f.TEXT)
    point = if_error(f"{BP_IN_POINT}*{of_futures('bp_value')}")
    page.step(in_currency("A point a lot", "chain_currency"), "chain_point", point, f.MONEY)


def _at_the_money(page: Panel) -> None:
    """The fit can miss the market here, so it gives only the step from the strike to the quote."""
    page.heading("The normal volatility at the money")
    page.step("Nearest strike", "money_strike", when(CHAIN_IS_READ, index("smile_strikes", "money_row")), f.FOUR_PLACES)
    implied = if_error(as_listed("row_volatilities", "money_strike"))
    page.step("Implied there", "strike_volatility", implied, f.PERCENT_3, "The mean of its call and put")
    fitted = when("has_fit", index("fitted_volatilities", "money_row"))
    page.step("Fitted there", "strike_fitted", fitted, f.PERCENT_3)
    moved = if_error(when("has_fit", f"strike_volatility+{from_the_smile(MONEY_ROW)}-strike_fitted"))
    page.step("At the futures quote", "money_volatility", moved, f.PERCENT_3, "Moved along the smile", key=True)
    deviation = when(is_number("money_volatility"), "money_volatility*SQRT(chain_years)")
    page.step("Standard deviation", "deviation", deviation, f.PERCENT_3, "Of the rate at expiry")


def _checks(book: Book) -> None:
    verdict = index("smile_notes", 1)
    book.check("A smile fits the chain's premiums", says(call("LEFT", verdict, 4), "Fits"))
    holds = when(is_number("pair_row"), "parity_gap<=parity_allowed", "TRUE")
    book.check("The futures quote agrees with put-call parity, if a strike has a call and a put", holds)
    book.check("The smile leaves the quote in no doubt", call("ISERROR", call("FIND", text("Check quote"), verdict)))
