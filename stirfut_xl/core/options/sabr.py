"""The normal SABR smile, and its fit to premiums."""

from dataclasses import dataclass

import numpy as np

from stirfut_xl.core.arrays import Array
from stirfut_xl.core.options.european import normal_time_value
from stirfut_xl.core.roots import find_best_fit

_MOST_CORRELATION = 0.999
_BUMP = 1e-6
_TOLERANCE = 1e-8  # index points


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


def fit_sabr(quote: float, years: float, strikes: Array, volatilities: Array) -> tuple[Sabr, Array]:
    """The smile whose time values are nearest to those of these volatilities, by least squares, and its misses.

    A miss is in index points, so a far strike, whose volatility one tick moves a long way, counts for little.
    """
    targets = normal_time_value(quote - strikes, 100 * volatilities * np.sqrt(years))
    level = float(np.median(volatilities[np.argsort(np.abs(strikes - quote))[:3]]))
    deviation = 100 * level * np.sqrt(years)

    def smile(unknowns: Array) -> Sabr:
        scale, tilt, bend = np.clip(unknowns, -20, 20)
        return Sabr(quote, years, level * np.exp(scale), _MOST_CORRELATION * np.tanh(tilt), np.exp(bend) / deviation)

    def equations(unknowns: Array) -> tuple[Array, Array]:
        values = smile(unknowns).time_value(strikes)
        bumped = [smile(unknowns + bump).time_value(strikes) for bump in _BUMP * np.eye(3)]
        return values - targets, (np.array(bumped) - values).T / _BUMP

    fitted = smile(find_best_fit(equations, np.array([0, 0, -0.5]), _TOLERANCE))
    return fitted, fitted.time_value(strikes) - targets
