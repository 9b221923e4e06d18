"""The chain's volatility at the money as that of the Hull-White model, for the desk workbook's strip."""

from stirfut_xl.cells.option_quantities import FITTED_REVERSION
from stirfut_xl.cells.quantities import VOLATILITY
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import all_of, call, if_error, is_given, is_number, percent, sentence, text, when
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book
from stirfut_xl.templates.options.shared import CHAIN_IS_READ, DAYS_A_YEAR, add_chain_cautions, either

_REVERSIONS = 0, 0.01, 0.03, 0.05, 0.1
_HAS_VOLATILITY = all_of(CHAIN_IS_READ, is_given("normal_volatility"))


def add_hull_white(book: Book) -> None:
    page = add_sheet(
        book, "Hull-White", "Which volatility goes in the desk's strip?",
        "The volatility of the short rate that gives the chain's at the money. Real volatilities differ by expiry, so "
        "use a chain that expires near the contracts that matter to you.", [36, 14, 62],
    )
    page.answer(
        sentence(
            "In the desk workbook, enter a volatility of ", percent("model_volatility", 3),
            " with a mean reversion of ", percent("mean_reversion"), ".",
        ),
        name="model_verdict",
    )
    add_chain_cautions(page)
    page.heading("From the options to the model")
    page.input("Mean reversion", "mean_reversion", 0.03, f.PERCENT, FITTED_REVERSION, "One expiry cannot show it")
    page.input("Your normal volatility", "own_volatility", None, f.PERCENT_3, VOLATILITY, "If empty, the chain's")
    used = either("own_volatility", "money_volatility")
    page.step("Normal volatility used", "normal_volatility", used, f.PERCENT_3, "At the money")
    page.step("Hull-White volatility", "model_volatility", _model("mean_reversion"), f.PERCENT_3, key=True)
    _rule_of_thumb(page)
    page.heading("At other mean reversions")
    page.table(
        [
            Column("Mean reversion", "other_reversions", f.PERCENT, _REVERSIONS, is_input=True, valid=FITTED_REVERSION),
            Column("Volatility", "other_volatilities", f.PERCENT_3, formula=_model("other_reversions")),
        ]
    )


def _model(reversion: str) -> str:
    found = call("STIR_MODELVOL", "as_of", "money_ticker", "normal_volatility", "futures_quote", reversion)
    return when(_HAS_VOLATILITY, found)


def _rule_of_thumb(page: Panel) -> None:
    """A shock at time t has faded by exp(-a(M - t)) at the middle M of the futures' period."""
    start, end = (call("STIR_CONTRACT", "chain_underlying", text(field), "as_of") for field in ("start", "end"))
    page.heading("A rule of thumb, as a check")
    page.step("The futures' period starts", "period_start", when(CHAIN_IS_READ, start), f.DATE)
    page.step("It ends", "period_end", when(CHAIN_IS_READ, end), f.DATE)
    gap = if_error(f"((period_start+period_end)/2-chain_expiry_date)/{DAYS_A_YEAR}")
    page.step("Years from expiry to its middle", "fading_years", gap, f.FOUR_PLACES)
    twice = "(2*mean_reversion*chain_years)"
    left = f"EXP(-mean_reversion*fading_years)*{when('mean_reversion=0', 1, f'SQRT((1-EXP(-{twice}))/{twice})')}"
    rough = if_error(when("chain_expiry_date<=period_start", f"normal_volatility/({left})"))
    note = "It ignores day counts. Empty if the option lives into the period"
    page.step("Hull-White volatility, roughly", "rough_volatility", rough, f.PERCENT_3, note)
    agrees = "ABS(rough_volatility-model_volatility)<=0.05*model_volatility"
    holds = when(is_number("rough_volatility"), agrees, is_number("model_volatility"))
    page.book.check("The Hull-White volatility is within 5% of the rule of thumb", holds)
