"""The normal SABR smile, and its fit to premiums."""

from dataclasses import dataclass

import numpy as np

from stirfut_xl.core.arrays import Array
from stirfut_xl.core.options.european import normal_time_value
from stirfut_xl.core.options.pricing import Options
from stirfut_xl.core.roots import find_best_fit

_MOST_CORRELATION = 0.999
_BUMP = 1e-6
_TOLERANCE = 1e-9  # index points


@dataclass(frozen=True)
class Sabr:
    """SABR with β = 0: σ = α(ζ/x)[1 + (2 - 3ρ²)ν²T/24], with ζ = ν(F - K)/α, on the futures price.

    For one expiry the bracket only scales α. So the smile is held by its volatility at the money, which the bracket
    cannot then turn negative, by ρ, and by `bend`, which is ν/α for each index point.

    Hagan, Kumar, Lesniewski and Woodward, Managing Smile Risk.
    """

    quote: float
    years: float
    at_the_money: float
    correlation: float
    bend: float

    def volatility(self, strike: Array) -> Array:
        """The normal volatility, 0.01 being 100 bp a year. x = asinh((ζ - ρ)/√(1 - ρ²)) + atanh ρ.

        >>> Sabr(96, 1, 0.00923355, 0.3, 0.6 / 0.9).volatility(np.array([94, 96, 98])).round(7).tolist()
        [0.0098607, 0.0092336, 0.0123426]
        """
        zeta, rho = self.bend * (self.quote - strike), self.correlation
        x = np.arcsinh((zeta - rho) / np.sqrt(1 - rho * rho)) + np.arctanh(rho)
        near = 1 - rho * zeta / 2 + (2 - 3 * rho * rho) * zeta * zeta / 12
        return np.asarray(self.at_the_money * np.divide(zeta, x, out=near, where=np.abs(zeta) > 1e-4))

    def time_value(self, strike: Array) -> Array:
        """Of a European option, in index points and before discounting."""
        return normal_time_value(self.quote - strike, 100 * self.volatility(strike) * np.sqrt(self.years))


def fit_sabr(options: Options, volatilities: Array, *, free_quote: bool = False) -> tuple[Sabr, Array]:
    """The smile whose European premiums are nearest to those of these volatilities, by least squares, and its misses.

    The options share one expiry and one quote, which with `free_quote` is a fourth unknown. A miss is in index points,
    so a far strike, whose volatility one tick moves a long way, counts for little.
    """
    quote, years, strikes, discount = options.quote[0], options.years[0], options.strike, options.discount
    targets = options.european_premium(volatilities)
    level = float(np.median(volatilities[np.argsort(np.abs(strikes - quote))[:3]]))
    deviation = 100 * level * np.sqrt(years)

    def smile(unknowns: Array) -> Sabr:
        scale, tilt, bend, *shift = np.clip(unknowns, -20, 20)
        shape = level * np.exp(scale), _MOST_CORRELATION * np.tanh(tilt), np.exp(bend) / deviation
        return Sabr(quote + deviation * sum(shift), years, *shape)

    def misses(unknowns: Array) -> Array:
        trial = smile(unknowns)
        return discount * (np.maximum(options.sign * (trial.quote - strikes), 0) + trial.time_value(strikes)) - targets

    def equations(unknowns: Array) -> tuple[Array, Array]:
        here, bumped = misses(unknowns), [misses(unknowns + bump) for bump in _BUMP * np.eye(unknowns.size)]
        return here, (np.array(bumped) - here).T / _BUMP

    best = find_best_fit(equations, np.array([0, 0, -0.5, 0][: 3 + free_quote]), _TOLERANCE)
    return smile(best), misses(best)
