"""Options on futures."""

from typing import Annotated

import numpy as np

from stirfut_xl.cells.choices import one_of
from stirfut_xl.cells.option_quantities import DISCOUNT_RATE, OPTION_VOLATILITY, OPTION_YEARS, PREMIUM, STRIKE
from stirfut_xl.cells.quantities import VOLATILITY
from stirfut_xl.core.arrays import Array, Floats
from stirfut_xl.core.errors import require
from stirfut_xl.core.options import greeks
from stirfut_xl.core.options.greeks import Greek
from stirfut_xl.core.options.pricing import SIGNS, Exercise, Kind, Model, Options
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.udfs.arguments import Quote

Strike = Annotated[Floats, STRIKE, "The strike, as a futures price such as 96.25."]
OptionVolatility = Annotated[Floats, OPTION_VOLATILITY, "A year: normal, such as 100bp or 1%; or black, such as 25%."]
Years = Annotated[Floats, OPTION_YEARS, "The years to the option's expiry: calendar days over 365."]
OptionKind = Annotated[
    Kind, one_of(Kind, {"c": "call", "p": "put"}), "call or put, on the price. A put gains when rates rise."
]
DiscountRate = Annotated[
    Floats, DISCOUNT_RATE, "The continuous rate to expiry; 0 for an option that is margined like a futures."
]
ExerciseStyle = Annotated[Exercise, one_of(Exercise), "american, as CME's are, or european."]
OptionModel = Annotated[
    Model, one_of(Model, {"bachelier": "normal", "lognormal": "black"}), "normal, or black (on the rate)."
]

_LOWEST_BLACK_VOLATILITY = 0.02
_HIGHEST_LIKELY_VOLATILITY = 0.03
_WIDEST_RATE_GAP = 0.2


@worksheet_function("STIR_OPTION(96, 96.25, 1%, 0.5)", 0.17454433, elementwise=True)
def STIR_OPTION(
    quote: Quote,
    strike: Strike,
    volatility: OptionVolatility,
    years: Years,
    kind: OptionKind = "call",
    rate: DiscountRate = 0,
    style: ExerciseStyle = "american",
    model: OptionModel = "normal",
) -> Floats:
    """The premium of an option on a futures, in index points."""
    options = _options(quote, strike, years, kind, rate, style, model, volatility)
    _require_of_model(volatility, options)
    return options.premium(volatility)


@worksheet_function("STIR_IMPLIEDVOL(0.17454433, 96, 96.25, 0.5)", 0.01, elementwise=True)
def STIR_IMPLIEDVOL(
    premium: Annotated[Floats, PREMIUM, "The option's price in index points, such as 0.175."],
    quote: Quote,
    strike: Strike,
    years: Years,
    kind: OptionKind = "call",
    rate: DiscountRate = 0,
    style: ExerciseStyle = "american",
    model: OptionModel = "normal",
) -> Floats:
    """The volatility that gives an option its premium. A normal one of 1% is 100 basis points a year."""
    options = _options(quote, strike, years, kind, rate, style, model, premium)
    require(years > 0, "years", "is 0. An option that has expired implies no volatility.")
    if not options.has_time_value(premium).all():
        least = options.least_premium.round(6)
        too_low = f"{{}} is below the {kind}'s intrinsic value, {{}}. Check the quote, the strike and the kind."
        require(~options.is_below_least(premium), "premium", too_low, premium, least)
        is_open = options.may_pay_to_exercise & (options.in_the_money > 0) & ~options.has_time_value(premium)
        require(~is_open, "premium", "{} has no time value. Any low volatility gives it, so it implies none.", premium)
    volatility: Array = options.implied_volatility(premium)
    too_high = "{} implies a volatility that no market has had. Is it in ticks or basis points? 1 tick is 0.005."
    require(volatility <= (VOLATILITY if model == "normal" else OPTION_VOLATILITY).high, "premium", too_high, premium)
    if model == "normal":
        is_like_ticks = (premium % 1 == 0) & (volatility > _HIGHEST_LIKELY_VOLATILITY)
        require(~is_like_ticks, "premium", "{} looks like ticks. Enter index points: 1 tick is 0.005.", premium)
    return volatility


@worksheet_function('STIR_GREEK("delta", 96, 96.25, 1%, 0.5, "call", 4%, "european")', 0.35467196, elementwise=True)
def STIR_GREEK(
    greek: Annotated[Greek, one_of(Greek), "delta, gamma, vega or theta."],
    quote: Quote,
    strike: Strike,
    volatility: Annotated[Floats, VOLATILITY, "The normal volatility a year, such as 100bp or 1%."],
    years: Years,
    kind: OptionKind = "call",
    rate: DiscountRate = 0,
    style: ExerciseStyle = "american",
) -> Floats:
    """How an option's premium moves, in the normal model.

    Delta is in futures a lot. Gamma is the change in delta as the price rises one basis point. Vega is in index points
    for one basis point of volatility, and theta in index points a calendar day.
    """
    slopes = greeks.greek(greek, _options(quote, strike, years, kind, rate, style, "normal", volatility), volatility)
    require(
        np.isfinite(slopes), "strike", f"{{}} is at the money with no time value left, so {greek} has no limit.", strike
    )
    return slopes


def _options(
    quote: Floats, strike: Floats, years: Floats, kind: Kind, rate: Floats, style: Exercise, model: Model, each: Floats
) -> Options:
    """One option for `each` premium or volatility."""
    far_above = "{} is far above the futures' own rate. Is it in percent, or swapped with years?"
    require(rate <= 1 - quote / 100 + _WIDEST_RATE_GAP, "rate", far_above, rate)
    if model == "black":
        for name, price in (("quote", quote), ("strike", strike)):
            require(
                price < 100, name, '{} is a rate of 0 or less, which Black\'s model cannot take. Use "normal".', price
            )
    return Options.of(quote, strike, years, np.full(np.shape(each), SIGNS[kind]), rate, style=style, model=model)


def _require_of_model(volatility: Floats, options: Options) -> None:
    in_percent = np.round(100 * volatility, 6)
    if options.model == "normal":
        in_bp = np.round(100 * volatility * (100 - options.quote))
        like_black = '{}% is no normal volatility. If it is Black\'s, enter the model "black", or about {}bp.'
        require(volatility <= VOLATILITY.high, "volatility", like_black, in_percent, in_bp)
    else:
        like_normal = '{}% is too low for Black\'s model. If it is a normal volatility, enter the model "normal".'
        require((volatility == 0) | (volatility >= _LOWEST_BLACK_VOLATILITY), "volatility", like_normal, in_percent)
