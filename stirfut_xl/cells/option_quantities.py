"""The numbers that options take, with their limits and usual slips."""

from dataclasses import replace

from stirfut_xl.cells.numbers import Number
from stirfut_xl.cells.quantities import MEAN_REVERSION, QUOTE, SPOT_RATE, VOLATILITY, YEARS_TO_EXPIRY
from stirfut_xl.core.options.pricing import HIGHEST_BLACK_VOLATILITY


def _strike_advice(value: float) -> str:
    if 5000 <= value <= 11_000:
        return f"is a strike as a ticker writes it. Enter it in full, such as {value / 100:.6g}."
    if value and -5 < value < 25:
        percent = 100 * value if abs(value) < 0.25 else value
        return f"looks like a rate. A strike is a price: for {percent:.6g}% enter {100 - percent:.8g}."
    return "is not a strike. Enter a futures price, from 50 to 110."


def _volatility_advice(value: float) -> str:
    if value < 0:
        return "is negative, which no volatility is."
    return f"looks like basis points or a percent. Enter {value:.6g}bp if normal, or {value:.6g}% with the black model."


def _premium_advice(value: float) -> str:
    if value < 0:
        return "is negative. Enter the premium as quoted, whether bought or sold."
    return f"is not in index points. If it is in ticks, enter {value / 200:.6g}; if in basis points, {value / 100:.6g}."


STRIKE = replace(QUOTE, advice=_strike_advice, noun="a strike")
# Which limit holds depends on the model, so a function checks that too.
OPTION_VOLATILITY = Number(0, HIGHEST_BLACK_VOLATILITY, _volatility_advice, units=True, slips=VOLATILITY.slips[::-1])
PREMIUM = Number(0, 15, _premium_advice, noun="a premium", is_guessed_at=False)
OPTION_YEARS = replace(
    YEARS_TO_EXPIRY, high=10, advice=lambda _: "is not from 0 to 10 years. Is it in days or months, or is it a date?"
)
DISCOUNT_RATE = replace(SPOT_RATE, high=0.5)
FITTED_REVERSION = replace(MEAN_REVERSION, high=1)
