"""One option: its premium or its volatility, and its Greeks in money."""

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.option_quantities import DISCOUNT_RATE, PREMIUM
from stirfut_xl.cells.quantities import LOTS, QUOTE, VOLATILITY
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    all_of,
    any_of,
    as_formula,
    call,
    close,
    figure,
    if_error,
    in_currency,
    index,
    is_blank,
    is_given,
    is_number,
    item,
    joined,
    money,
    says,
    sentence,
    strict,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book
from stirfut_xl.templates.options.shared import (
    BP_IN_POINT,
    CHAIN_IS_READ,
    DAYS_A_YEAR,
    OPTION_ROW,
    as_listed,
    discounting,
    either,
    from_the_smile,
    in_bp,
    refusal,
)

_TERMS = "option_years", "option_kind", "option_rate_used"
_IS_READ = is_number("option_strike")
_HAS_VOLATILITY = is_number("option_value")
_TAKES_VOLATILITY = all_of(is_blank("option_premium"), is_blank("option_volatility"))
_BUMP = 0.0001  # index points


def add_option(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Option", "What is this option worth, and how does it move?",
        "In the normal model, with early exercise. An input that you leave empty comes from the chain, as on the "
        "Smile sheet. A put on the price gains when rates rise.", [24, 23, 36, 2, 40, 12, 14],
    )
    page.answer(_headline(), 2, "option_verdict")
    page.caution(_cautions(), "option_caution", lines=2)
    left, right = page.panel(0, 2), page.panel(4)
    _inputs(left)
    _used(left)
    _greeks(right)
    _terms(right)
    _workings(workings)
    _checks(book)


def _headline() -> str:
    lots = when("ABS(option_lots)=1", text(" lot"), text(" lots"))
    gains = when("option_dv01<0", text(" loses "), text(" gains "))
    return sentence(
        "", "option_name", " is worth ", figure("option_value+0", 4), ", or ",
        money("option_currency", "option_point*option_value"), " a lot, at a volatility of ",
        in_bp("option_volatility_used"), " bp a year. If rates rise 1 bp, a position of ", "option_lots", "", lots,
        "", gains, "", money("option_currency", "ABS(option_dv01)"), ".",
    )


def _cautions() -> str:
    borrows = any_of(is_blank("option_quote"), _TAKES_VOLATILITY)
    is_beyond = all_of(_TAKES_VOLATILITY, "option_is_in_series", f"{index('wanted_beyond', OPTION_ROW)}=1")
    beyond = when(is_beyond, text("The strike is beyond the chain's, so its volatility is a guess. "))
    is_fitted = all_of(_TAKES_VOLATILITY, "option_is_in_series", is_blank("listed_volatility"))
    fit = when(is_fitted, sentence("", "fit_line", " "))
    no_date = when(all_of("chain_is_sample", is_blank("option_date")), text("The date is the sample's. Enter yours."))
    return joined(beyond, fit, when(borrows, "chain_caution", no_date))


def _inputs(page: Panel) -> None:
    page.heading("Your option")
    page.input("Ticker", "option_ticker", None, f.TEXT, None, "As SFRZ6C 96.75 or ERZ6P 97.5")
    page.input("Lots", "option_lots", 100, f.SIGNED, LOTS, "Negative if sold")
    page.input("Date", "option_date", None, f.DATE, DAY)
    page.input("Futures quote", "option_quote", None, f.FOUR_PLACES, QUOTE)
    page.input("Premium", "option_premium", None, f.FOUR_PLACES, PREMIUM, "In index points: a tick is 0.005")
    page.input("Or normal volatility", "option_volatility", None, f.PERCENT_3, VOLATILITY, "1% is 100 bp a year")
    page.input("Interest rate to expiry", "option_rate", None, f.PERCENT, DISCOUNT_RATE)


def _used(page: Panel) -> None:
    page.heading("What is used")
    nearest = as_formula(when(is_blank("option_ticker"), text("The chain's nearest the money")))
    page.step("Ticker", "option_name", either("option_ticker", "money_ticker"), f.TEXT, nearest)
    page.step("Date", "option_date_used", either("option_date", when(is_given("as_of"), "as_of")), f.DATE)
    no_quote = refusal("option_quote", "is empty, and the chain is not on this option's futures. Enter its quote.")
    quote = either("option_quote", when("option_underlying=chain_underlying", "futures_quote", no_quote))
    page.step("Futures quote", "option_quote_used", when(_IS_READ, quote), f.FOUR_PLACES)
    entered = either("option_rate", when(all_of("option_is_in_series", is_given("discount_rate")), "discount_rate"))
    rate = if_error(when(_IS_READ, discounting("option_margined", entered, "option_quote_used")), 0)
    page.step("Interest rate", "option_rate_used", rate, f.PERCENT, "If empty, the futures' rate; 0 if margined")
    page.step("Normal volatility", "option_volatility_used", _volatility(), f.PERCENT_3, _source(), key=True)
    value = call("STIR_OPTION", "option_quote_used", "option_strike", "option_volatility_used", *_TERMS)
    is_refused = says("LEFT(option_volatility_used,1)", "#")
    page.step("Premium", "option_value", when(_IS_READ, when(is_refused, BLANK, value)), f.FOUR_PLACES, key=True)
    black = call(
        "STIR_IMPLIEDVOL", "option_value", "option_quote_used", "option_strike", *_TERMS,
        text("american"), text("black"),
    )
    black = when(_HAS_VOLATILITY, if_error(strict(black), text("None")))
    page.step("Black volatility", "black_volatility", black, "0.00%;;0.00%;* @", "On the rate, as Bloomberg shows it")


def _volatility() -> str:
    implied = call("STIR_IMPLIEDVOL", "option_premium", "option_quote_used", "option_strike", *_TERMS)
    both = refusal("option_volatility", "is given beside a premium. Clear one of them.")
    neither = refusal("option_premium", "is empty, and the chain gives this option no volatility. Enter either.")
    fitted = from_the_smile(OPTION_ROW)
    of_chain = either("listed_volatility", when(all_of("option_is_in_series", is_number(fitted)), fitted, neither))
    no_premium = either("option_volatility", of_chain)
    found = when(is_blank("option_premium"), no_premium, when(is_blank("option_volatility"), implied, both))
    expired = refusal("option_ticker", "has expired by the date used. Check both.")
    priced = when(says("LEFT(option_quote_used,1)", "#"), "option_quote_used", found)
    return when(_IS_READ, when("option_expiry<=option_date_used", expired, priced))


def _source() -> str:
    of_chain = when(is_blank("listed_volatility"), text("From the fitted smile"), text("From the chain's premium"))
    yours = when(is_blank("option_premium"), text("Yours"), text("From your premium"))
    return as_formula(when(_HAS_VOLATILITY, when(_TAKES_VOLATILITY, of_chain, yours)))


def _greeks(page: Panel) -> None:
    page.heading("What it is worth, and its Greeks")
    bp = f"option_point/{BP_IN_POINT}"
    rows = {
        "worth": (in_currency("Premium", "option_currency"), "option_point*option_value"),
        "delta": ("Delta (futures)", "unit_delta+0"),
        "dv01": (in_currency("Gain if rates rise 1 bp", "option_currency"), f"-{bp}*unit_delta"),
        "gamma": (in_currency("Gamma: that gain's change a bp", "option_currency"), f"{bp}*unit_gamma"),
        "vega": (in_currency("Vega: for 1 bp of volatility", "option_currency"), "option_point*unit_vega"),
        "theta": (in_currency("Theta: for a calendar day", "option_currency"), "option_point*unit_theta"),
    }
    labels, formulas = zip(*rows.values(), strict=True)
    body = page.table(
        [
            Column("", values=labels),
            Column("A lot", "lot_figures", "#,##0.000", [as_formula(if_error(formula)) for formula in formulas]),
            Column("The position", "position_figures", f.CENTS, formula=if_error("option_lots*[lot_figures]")),
        ]
    )
    for row, name in enumerate(rows, body.top):
        page.book.define(f"option_{name}", page.sheet, body._replace(top=row, bottom=row, left=body.right))


def _terms(page: Panel) -> None:
    page.heading("Its terms")
    page.step("Futures", "option_underlying", item("option_terms", "underlying"), f.TEXT)
    page.step("Kind", "option_kind", item("option_terms", "kind"), f.TEXT)
    page.step("Strike", "option_strike", item("option_terms", "strike"), f.FOUR_PLACES)
    page.step("Expiry", "option_expiry", item("option_terms", "expiry"), f.DATE)
    years = if_error(f"(option_expiry-option_date_used)/{DAYS_A_YEAR}")
    page.step("Years to expiry", "option_years", years, f.FOUR_PLACES)
    page.step("Margined like a futures", "option_margined", item("option_terms", "margined"), '"Yes";;"No"')
    point = if_error(f"{BP_IN_POINT}*{item('option_futures', 'bp_value')}")
    page.step(in_currency("A point a lot", "option_currency"), "option_point", point, f.MONEY)


def _workings(page: Panel) -> None:
    page.heading("The option, and its futures")
    futures = page.beside(3)
    terms = call("STIR_OPTIONTERMS", "option_name", BLANK, "option_date_used")
    page.summary("option_terms", terms, [f.TEXT, f.DATE, f.FOUR_PLACES, f.TEXT, f.WHOLE])
    contract = call("STIR_CONTRACT", "option_underlying", BLANK, "option_date_used")
    formats = f.TEXT, f.DATE, f.DATE, f.DATE, f.WHOLE, f.CENTS, f.FOUR_PLACES, f.TEXT, f.TEXT
    futures.summary("option_futures", contract, formats)
    page.row = futures.row
    page.step("Currency", "option_currency", item("option_futures", "currency"), f.TEXT)
    is_in_series = all_of(CHAIN_IS_READ, "option_underlying=chain_underlying", "option_expiry=chain_expiry_date")
    page.step("It has the chain's expiry", "option_is_in_series", if_error(is_in_series, "FALSE"), f.TEXT)
    for name, column in (("volatility", "volatilities"), ("premium", "premiums")):
        mean = when("option_is_in_series", if_error(as_listed(f"row_{column}", "option_strike", "option_kind")))
        page.step(f"Its {name} in the chain", f"listed_{name}", mean, f.SIX_PLACES)
    market = "option_strike", "option_volatility_used", *_TERMS
    for greek in ("delta", "gamma", "vega", "theta"):
        slope = call("STIR_GREEK", text(greek), "option_quote_used", *market)
        page.step(greek.title(), f"unit_{greek}", when(_HAS_VOLATILITY, slope), f.EIGHT_PLACES)
    up, down = (call("STIR_OPTION", f"option_quote_used{sign}{_BUMP}", *market) for sign in "+-")
    page.step("Delta, by repricing", "repriced_delta", if_error(f"({up}-{down})/{2 * _BUMP}"), f.EIGHT_PLACES)


def _checks(book: Book) -> None:
    book.check("The option's ticker has a kind and a strike", _IS_READ)
    book.check("The option's lots are a number", is_number("option_lots"))
    is_as_listed = all_of(
        _TAKES_VOLATILITY, is_number("listed_premium"), is_blank("option_date&option_quote&option_rate")
    )
    listed = when(is_as_listed, close("option_value", "listed_premium"), _HAS_VOLATILITY)
    back = when(is_blank("option_premium"), listed, close("option_value", "option_premium"))
    book.check("The option's implied volatility gives its premium back", back)
    book.check("The option's delta is what repricing it gives", "ABS(unit_delta-repriced_delta)<0.001")
