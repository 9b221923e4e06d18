"""A made-up chain: a smile of our own choosing, with its premiums rounded as an exchange's are."""

import numpy as np

from stirfut_xl.cells.option_tickers import OPTION_TICKER
from stirfut_xl.core.options.pricing import SIGNS, Options
from stirfut_xl.core.options.sabr import Sabr
from stirfut_xl.core.quotes import rate_of
from stirfut_xl.templates import samples

_NAME = "SR3Z26"
_SERIES = OPTION_TICKER.read(_NAME).series_at(samples.AS_OF, "option")
_STRIKES = np.arange(95.5, 98.1, 0.125)
_IN_THE_MONEY = 0.3  # so far are both a call and a put listed
QUOTE = samples.quote(_SERIES.underlying)


def chain() -> dict[str, float]:
    """Each ticker's premium."""
    years = _SERIES.years_from(samples.AS_OF, "option")
    smile = Sabr(QUOTE, years, at_the_money=0.0075, correlation=-0.2, bend=1.1)
    premiums = {}
    for kind in ("put", "call"):
        strikes = _STRIKES[SIGNS[kind] * (QUOTE - _STRIKES) < _IN_THE_MONEY]
        options = Options.of(QUOTE, strikes, years, SIGNS[kind], rate_of(QUOTE))
        for strike, premium in zip(strikes, options.premium(smile.volatility(strikes)), strict=True):
            premiums[f"{_NAME}{kind[0].upper()} {strike:g}"] = round(400 * premium) / 400
    return premiums
