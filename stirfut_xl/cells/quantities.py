"""Each kind of number: the limits past which no market has been, and the slips that lead there.

A function inherits both from the kinds of its arguments and of its result.
"""

from dataclasses import replace

from stirfut_xl.cells.numbers import Number, Slip

IN_PERCENT = Slip(lambda value: value / 100, lambda value: f"{value:.8g}%")
IN_BASIS_POINTS = Slip(lambda value: value / 10_000, lambda value: f"{value / 100:.8g}%")
# A smaller volatility may be a proportional one, which no change of unit makes absolute.
VOLATILITY_IN_PERCENT, VOLATILITY_IN_BASIS_POINTS = IN_PERCENT._replace(above=0.6), IN_BASIS_POINTS._replace(above=5)
QUOTE_FOR_RATE = Slip(lambda quote: (100 - quote) / 100, lambda quote: f"STIR_RATE({quote:.8g})", above=50, below=110)
RATE_FOR_QUOTE = Slip(lambda rate: 100 - 100 * rate, lambda rate: f"STIR_QUOTE({100 * rate:.8g}%)", below=0.25)
PERCENT_FOR_QUOTE = Slip(lambda percent: 100 - percent, lambda percent: f"STIR_QUOTE({percent:.8g}%)", above=0.25)
QUOTE_FOR_PRICE = Slip(lambda quote: 75 + quote / 4, lambda quote: f"STIR_CASHPRICE({quote:.8g})", above=50, below=110)
PER_ONE_FOR_PER_100 = Slip(lambda value: 100 * value, lambda value: f"{100 * value:.8g}", above=0.5, below=1.1)
PER_100_FOR_PER_ONE = Slip(lambda value: value / 100, lambda value: f"{value / 100:.8g}", above=50)
DAYS_FOR_YEARS = Slip(lambda days: days / 365, lambda days: f"{days:.8g}/365", above=30)
YEARS_FOR_DAYS = Slip(lambda years: years * 365, lambda years: f"{years:.8g}*365", below=10)
DAYS_FOR_MONTHS = Slip(lambda days: days / 30, lambda days: f"{days:.8g}/30", above=28)


def _rate_advice(value: float) -> str:
    if 50 <= value <= 110:
        return f"looks like a futures quote. Enter its rate, {100 - value:.6g}%."
    return f"would be {100 * value:.6g}%. Enter {value:.6g}% or {value / 100:.6g}."


def _spot_rate_advice(value: float) -> str:
    if 0 < value <= 1.1:
        return f"would be {100 * value:.6g}%. If it is a discount factor, enter its rate, from STIR_YIELD."
    return _rate_advice(value)


def _quote_advice(value: float) -> str:
    if value == 0 or not -5 < value < 25:
        return "is not a futures quote. Enter 100 less the rate, from 50 to 110."
    if 0.5 <= value <= 1.1:
        return "is not a futures quote. Enter index points, such as 94.2, with no % sign."
    percent = 100 * value if abs(value) < 0.25 else value
    return f"looks like a rate. A quote is 100 less the rate: for {percent:.6g}% enter {100 - percent:.8g}."


def _bill_price_advice(value: float) -> str:
    if -5 < value < 25 and not 0.5 <= value <= 1.1:
        return "looks like a rate. Enter a price per 100 of face, such as 98.55: STIR_BILLPRICE gives it."
    return "is not a bill or futures price per 100 of face, from 50 to 110. Enter one such as 98.55."


def _volatility_advice(value: float) -> str:
    if value < 0:
        return "is negative, which no volatility is."
    if value <= 1:
        return (
            f"would be {100 * value:.6g}% a year, as a proportional (Black) one is. Times the rate, that is absolute."
        )
    return f"would be {100 * value:.6g}% a year. Enter absolute volatility, such as 1.2% or 120bp."


def _face_advice(value: float) -> str:
    return "is not a contract's face value. Enter one such as 1000000, or 100 for a result per 100."


RATE = Number(-1, 1, _rate_advice, units=True, noun="a rate", slips=(QUOTE_FOR_RATE, IN_PERCENT))
SPOT_RATE = replace(RATE, low=-0.2, high=0.9, advice=_spot_rate_advice)
SPREAD = replace(RATE, low=-0.1, high=0.25, slips=(IN_PERCENT, IN_BASIS_POINTS))
SHIFT = replace(SPREAD, low=-0.25)
# As a result. It is wider than RATE, as compounding takes a high rate further.
YIELD = replace(RATE, low=-0.5, high=2)
QUOTE = Number(50, 110, _quote_advice, noun="a quote", slips=(PER_ONE_FOR_PER_100, RATE_FOR_QUOTE, PERCENT_FOR_QUOTE))
BILL_PRICE = Number(50, 110, _bill_price_advice, noun="a price", slips=(PER_ONE_FOR_PER_100,))
FUTURES_PRICE = replace(BILL_PRICE, slips=(PER_ONE_FOR_PER_100, QUOTE_FOR_PRICE))
# A zero-coupon bond may be long.
PRICE = replace(
    BILL_PRICE, low=5, high=200, advice=lambda _: "is not a price per 100 of face. Enter one such as 98.55."
)
FACTOR = Number(
    1e-6, 2, lambda _: "is not a discount factor. Enter one such as 0.985.", units=True, slips=(PER_100_FOR_PER_ONE,)
)
VOLATILITY = Number(0, 0.1, _volatility_advice, units=True, slips=(VOLATILITY_IN_PERCENT, VOLATILITY_IN_BASIS_POINTS))
# The simulation also rebuilds printed tables, whose volatilities no market has had.
SIMULATED_VOLATILITY = replace(VOLATILITY, high=0.5)
PROPORTIONAL_VOLATILITY = Number(
    0, 2, lambda _: "is not a volatility from 0 to 200%. Enter one such as 20%.", units=True, slips=(IN_PERCENT,)
)
HEDGE_RATIO = Number(
    0, 2, lambda _: "is not a share from 0 to 200%. Enter one such as 75% or 0.75.", units=True, slips=(IN_PERCENT,)
)
MEAN_REVERSION = Number(0, 10, units=True, slips=(IN_PERCENT,))
DAYS = Number(
    1, 36_525, lambda _: "is not a number of days from 1 to 36,525.", "thousands", noun="days", slips=(YEARS_FOR_DAYS,)
)
DAYS_TO_EXPIRY = replace(
    DAYS, low=0, not_between=((0, 1),), advice=lambda _: "is not 0 or a number of days. Is it in years?"
)
MONTHS = Number(0.25, 120, lambda _: "is not a period of up to 120 months. Is it in days?", slips=(DAYS_FOR_MONTHS,))
YEARS = Number(0, 100, slips=(DAYS_FOR_YEARS,))
YEARS_TO_EXPIRY = replace(
    YEARS, high=30, advice=lambda _: "is not from 0 to 30 years. Is it in days or months, or is it a quote?"
)
LOTS = Number(-1e7, 1e7, lone_comma="thousands")
MONEY = Number(-1e15, 1e15, lone_comma="either")
FACE = replace(MONEY, low=1, advice=_face_advice, not_between=((1, 100), (100, 1000)))
CHARGE = MONEY.between(0, 1e15)
