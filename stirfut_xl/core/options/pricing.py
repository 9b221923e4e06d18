"""An option on a futures: its premium, and the volatility that a premium implies."""

from dataclasses import dataclass, fields, replace
from typing import Literal, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from stirfut_xl.core.arrays import Array, Floats
from stirfut_xl.core.options.american import black_american, boundary, normal_early_premium
from stirfut_xl.core.options.european import black_time_value, normal_deviation, normal_time_value
from stirfut_xl.core.roots import find_each_root

Kind: TypeAlias = Literal["call", "put"]
Exercise: TypeAlias = Literal["american", "european"]
# normal: a volatility of 0.01 is 100 bp, or one index point, a year. black: proportional, on the rate.
Model: TypeAlias = Literal["normal", "black"]

SIGNS: dict[Kind, int] = {"call": 1, "put": -1}
HIGHEST_BLACK_VOLATILITY = 5.0
_ROUNDING = 1e-12  # of a premium less its intrinsic value
_VOLATILITY_TOLERANCE = 1e-13


@dataclass(frozen=True, eq=False)
class Options:
    """Any number of options, as arrays of one length. `sign` is 1 for a call on the price, and -1 for a put.

    `rate` is continuous. At 0 an option is margined like a futures: no discount, and no gain from early exercise.
    """

    quote: Array
    strike: Array
    years: Array
    sign: Array
    rate: Array
    style: Exercise = "american"
    model: Model = "normal"

    @classmethod
    def of(cls, *terms: Floats, style: Exercise = "american", model: Model = "normal") -> Self:
        """From quote, strike, years, sign and rate, each a number or an array."""
        quote, strike, years, sign, rate = np.broadcast_arrays(*(np.atleast_1d(term).astype(float) for term in terms))
        return cls(quote, strike, years, sign, rate, style, model)

    def only(self, these: NDArray[np.bool_] | NDArray[np.intp]) -> Self:
        """Some of the options."""
        arrays = (field.name for field in fields(self) if field.type is Array)
        return replace(self, **{name: getattr(self, name)[these] for name in arrays})

    @property
    def in_the_money(self) -> Array:
        """What exercise would pay now, which is negative out of the money."""
        return self.sign * (self.quote - self.strike)

    @property
    def discount(self) -> Array:
        """exp(-rT)."""
        return np.exp(-self.rate * self.years)

    @property
    def may_pay_to_exercise(self) -> NDArray[np.bool_]:
        """Early exercise of a futures option gains only the interest on its proceeds."""
        return (self.rate * self.years > 0) & (self.style == "american")

    @property
    def least_premium(self) -> Array:
        """The premium with no volatility."""
        return np.maximum(self.in_the_money, 0) * np.where(self.may_pay_to_exercise, 1, self.discount)

    def european_premium(self, volatility: Floats) -> Array:
        """exp(-rT) × (intrinsic value + time value). A put on the price is a call on the rate."""
        deviation = volatility * np.sqrt(self.years)
        if self.model == "normal":
            time_value = normal_time_value(self.quote - self.strike, 100 * deviation)
        else:
            time_value = black_time_value(100 - self.quote, 100 - self.strike, deviation)
        return self.discount * (np.maximum(self.in_the_money, 0) + time_value)

    def premium(self, volatility: Floats) -> Array:
        """The European premium and any gain from early exercise, and never less than exercise pays.

        >>> Options.of(96, 96.25, 0.5, np.array([1, -1]), 0.04).premium(0.01).round(5).tolist()
        [0.17159, 0.41815]
        """
        premiums, volatilities = self.european_premium(volatility), np.broadcast_to(volatility, self.quote.shape)
        if (early := self.may_pay_to_exercise).any():
            premiums[early] = self.only(early)._with_early_exercise(premiums[early], volatilities[early])
        return premiums

    def _with_early_exercise(self, european: Array, volatility: Array) -> Array:
        deviation, interest, proceeds = volatility * np.sqrt(self.years), self.rate * self.years, self.in_the_money
        if self.model == "normal":
            gain = normal_early_premium(proceeds, 100 * deviation, interest)
            is_due = proceeds > 100 * deviation * boundary(interest)
        else:
            in_tree, gain = black_american(100 - self.quote, 100 - self.strike, -self.sign, deviation, interest)
            is_due = in_tree <= proceeds
        return np.where(is_due, proceeds, np.maximum(european + gain, proceeds))

    def has_time_value(self, premium: Floats) -> NDArray[np.bool_]:
        """Whether a premium is above the least by more than rounding."""
        return premium - self.least_premium > np.where(self.in_the_money > 0, _ROUNDING, 0)

    def is_below_least(self, premium: Floats) -> NDArray[np.bool_]:
        """Whether no volatility gives so low a premium."""
        return premium - self.least_premium < -_ROUNDING

    def implied_volatility(self, premium: Floats) -> Array:
        """The volatility that gives each premium: 0 if it has no time value, and infinite if none is high enough.

        >>> Options.of(96, 96.25, 0.5, 1, 0.04).implied_volatility(0.171587).round(6).tolist()
        [0.01]
        """
        premiums = np.broadcast_to(premium, self.quote.shape)
        volatilities, priced = np.zeros(premiums.shape), self.has_time_value(premiums)
        if priced.all():
            return self._implied(premiums)
        if priced.any():
            volatilities[priced] = self.only(priced)._implied(premiums[priced])
        return volatilities

    def _implied(self, premiums: Array) -> Array:
        if self.model == "black":
            highest = np.full(premiums.shape, HIGHEST_BLACK_VOLATILITY)
            found = self._between(np.zeros(premiums.shape), highest, premiums)
            return np.where(found < highest, found, np.inf)
        found = self._normal_european(premiums / self.discount)
        if (early := self.may_pay_to_exercise).any():
            # An American option is worth more than a European one, and less than one that is margined.
            some = self.only(early)
            found[early] = some._between(some._normal_european(premiums[early]), found[early], premiums[early])
        return found

    def _normal_european(self, undiscounted: Array) -> Array:
        time_value = undiscounted - np.maximum(self.in_the_money, 0)
        return np.asarray(normal_deviation(self.quote - self.strike, time_value) / (100 * np.sqrt(self.years)))

    def _between(self, low: Array, high: Array, premiums: Array) -> Array:
        def misses(volatility: Array, these: NDArray[np.intp]) -> Array:
            return self.only(these).premium(volatility) - premiums[these]

        return find_each_root(misses, low, high, _VOLATILITY_TOLERANCE)
