"""The sizes and pieces of formula that several of the options workbook's sheets use."""

from stirfut_xl.cells.messages import message
from stirfut_xl.templates import samples
from stirfut_xl.templates.kit.formulas import (
    all_of,
    call,
    figure,
    if_error,
    index,
    is_blank,
    is_number,
    iso_date,
    joined,
    sentence,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Panel
from stirfut_xl.templates.options import sample

OPTIONS, LEGS = 300, 8
BP_IN_ONE, BP_IN_POINT, DAYS_A_YEAR = 10_000, 100, 365
CHAIN = "as_of", "chain_tickers", "chain_premiums", "futures_quote", "chain_rate"
# The rows of the Workings table that reads the smile at any strike.
MONEY_ROW, OPTION_ROW, FIRST_LEG_ROW = 1, 2, 3
BP = "0.0"
_ROUNDING = 0.003  # index points: settlements come in steps of 0.0025
CHAIN_IS_READ = is_number("money_row")


def in_bp(volatility: str) -> str:
    return figure(f"{BP_IN_ONE}*{volatility}", 1)


def either(entered: str, otherwise: str) -> str:
    return when(is_blank(entered), otherwise, entered)


def refusal(subject: str, words: str) -> str:
    return text(message(subject, words))


def count_where(*conditions: str) -> str:
    """How many rows meet every condition."""
    return call("SUMPRODUCT", "*".join(["1", *(f"({condition})" for condition in conditions)]))


def as_listed(column: str, strike: str, kind: str = "") -> str:
    """The mean of a column over the chain's good quotes at this strike, or an error if it has none."""
    these = [f"row_strikes={strike}", "row_volatilities>0", *([f"row_kinds={kind}"] if kind else [])]
    return f"{count_where(*these, column)}/{count_where(*these)}"


def discounting(margined: str, entered: str, quote: str) -> str:
    """The rate to expiry. The futures' own is near enough, as a premium depends on it so little."""
    return when(f"{margined}=1", 0, either(entered, f"1-{quote}/100"))


def from_the_smile(row: int | str) -> str:
    return index("wanted_volatilities", row)


def chain_title() -> str:
    return sentence("options on ", "chain_underlying", " that expire on ", iso_date("chain_expiry_date"))


def add_chain_cautions(page: Panel, *own: str) -> None:
    """For each sheet that rests on the chain, with any cautions of its own."""
    page.line("=fit_line", "note")
    page.caution(joined("chain_caution", *own), lines=2)


def chain_caution() -> str:
    day = samples.AS_OF
    old_date = when(f"as_of=DATE({day.year},{day.month},{day.day})", text("The date is still the sample's. "))
    old_quote = when(f"futures_quote={sample.QUOTE}", text("The futures quote is still the sample's. "))
    made_up = text("The chain is a made-up sample. Paste yours on the Chain sheet. ")
    is_off = all_of(is_number("parity_gap"), f"parity_gap>{_ROUNDING}")
    parity = sentence("Calls and puts imply a futures quote near ", figure("parity_quote", 3), ". ")
    bad = sentence("Premiums left out: ", "bad_quotes", ". The Chain sheet's notes say why. ")
    return joined(
        when("chain_is_sample", made_up, joined(old_date, old_quote)),
        if_error(when(is_off, parity)),
        when("bad_quotes>0", bad),
    )
