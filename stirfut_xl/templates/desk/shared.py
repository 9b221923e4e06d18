"""The sizes and pieces of formula that several of the desk workbook's sheets use."""

from stirfut_xl.cells.messages import message
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.templates import samples
from stirfut_xl.templates.kit.downloads import FIXINGS
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    call,
    figure,
    if_error,
    index,
    look_up,
    optional,
    says,
    sentence,
    text,
    when,
)

CONTRACTS, MEETINGS_TO_COME = 60, 62
STRIP = "as_of", "used_tickers", "used_quotes"
MODEL = FIXINGS, "volatility", "mean_reversion"
FIRST_CONTRACT_ROW = when(says(index("curve_tickers", 2), "Stub"), 3, 2)
# Words in a figure's place stand to the right, as the figure would.
BP, WHOLE_BP = "+0.0;-0.0;0.0;* @", "+0;-0;0;* @"
RATE_OR_WORDS, ODDS_OR_WORDS = "0.000%;-0.000%;0.000%;* @", "0%;;0%;* @"
MONEY_OR_WORDS, CENTS_OR_WORDS = "#,##0;-#,##0;0;* @", "#,##0.00;-#,##0.00;0.00;* @"
BP_IN_ONE = 10_000


def sample_strip() -> list[Contract]:
    return samples.contracts("SR1", 8) + samples.contracts("SR3", 13)


def curve_of(tickers: str, quotes: str) -> str:
    return call("STIR_STRIP", "as_of", tickers, quotes, *MODEL, optional("stub_rate"), "fixings_unit")


def quote_of(ticker: str) -> str:
    return if_error(look_up(ticker, "curve_tickers", "curve_quotes"), text("Not in the strip"))


def for_live(formula: str) -> str:
    """For a table with a row for each contract that makes the curve."""
    return when(f"[live_tickers]={BLANK}", BLANK, formula)


def refusing(formula: str, *refusals: tuple[str, str, str]) -> str:
    """A message in the formula's place for the first refusal that holds. Each is a condition, a subject and words."""
    for condition, subject, words in reversed(refusals):
        formula = when(condition, text(message(subject, words)), formula)
    return formula


def move_in_words(bp: str, decimals: int) -> str:
    """Such as "a cut of 25 bp"."""
    way = when(f"{bp}<0", text("a cut of "), text("a rise of "))
    move = sentence("", way, "", figure(f"ABS({bp})", decimals), " bp")
    return when(f"ROUND({bp},{decimals})=0", text("no change"), move)
