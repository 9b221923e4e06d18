"""Forward and futures prices in the Vasicek and Cox-Ingersoll-Ross models, with risk-neutral parameters.

In both a bond is worth A e^(-B r), so a futures price follows from the moment-generating function of r at expiry.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from stirfut_xl.core.arrays import Array, Floats
from stirfut_xl.core.errors import require
from stirfut_xl.core.models.convexity import decay, integral_variance
from stirfut_xl.core.models.simulation import QUARTER
from stirfut_xl.core.quotes import Settlement, expiry_price


@dataclass(eq=False, repr=False)
class ShortRateModel(ABC):
    short_rate: float
    mean_reversion: float
    long_run_rate: float
    volatility: float

    @abstractmethod
    def bond_terms(self, years: Floats) -> tuple[Floats, Floats]:
        """ln A and B, where a bond that pays 1 after `years` is worth A e^(-B r) at the short rate r."""

    @abstractmethod
    def log_moment(self, weight: Floats, years: Array) -> Floats:
        """ln E[e^(weight × r)] after `years`."""

    def forward_price(self, expiries: Array) -> Floats:
        """Per 1 of face, for the three-month deposit that starts after T years: bond(T + 0.25)/bond(T)."""
        (near_a, near_b), (far_a, far_b) = self.bond_terms(expiries), self.bond_terms(expiries + QUARTER)
        return np.exp(far_a - near_a - (far_b - near_b) * self.short_rate)

    def futures_price(self, expiries: Array, settlement: Settlement) -> Floats:
        """Per 1 of face: the mean of the settlement price, with `expiries` in years. Our own derivation.

        With the deposit worth P = A e^(-B r) at expiry, a bill futures is E[P] and a Eurodollar futures 2 - E[1/P].
        """
        log_a, b = self.bond_terms(QUARTER)
        side = 1 if settlement == "bill" else -1  # one averages the deposit's price, and the other its reciprocal
        return expiry_price(np.exp(log_a + side * self.log_moment(-side * b, expiries)), settlement)


class Vasicek(ShortRateModel):
    """dr = a(θ - r)dt + σ dW, for mean reversion a, long-run rate θ and volatility σ, all annual decimals.

    Vasicek, An Equilibrium Characterization of the Term Structure.
    """

    def bond_terms(self, years: Floats) -> tuple[Floats, Floats]:
        """B = (1 - e^(-at))/a and ln A = V/2 - θ(t - B), where V is the variance of the integral of r over t years."""
        b = decay(years, self.mean_reversion)
        variance = self.volatility**2 * integral_variance(years, self.mean_reversion)
        return variance / 2 - self.long_run_rate * (years - b), b

    def log_moment(self, weight: Floats, years: Array) -> Floats:
        """weight × mean + weight² × variance/2, as r is normal."""
        mean = self.long_run_rate + (self.short_rate - self.long_run_rate) * np.exp(-self.mean_reversion * years)
        return weight * mean + (weight * self.volatility) ** 2 * decay(years, 2 * self.mean_reversion) / 2


class CoxIngersollRoss(ShortRateModel):
    """dr = a(θ - r)dt + σ√r dW, with the symbols of `Vasicek`.

    The formulas are rearranged so that they stay accurate as σ goes to 0.

    Cox, Ingersoll and Ross, A Theory of the Term Structure of Interest Rates.
    """

    @property
    def _variance(self) -> float:
        return max(self.volatility**2, 1e-60)

    @property
    def _shape(self) -> float:
        return 2 * self.mean_reversion * self.long_run_rate / self._variance

    def bond_terms(self, years: Floats) -> tuple[Floats, Floats]:
        """B = D/(1 - hD) and ln A = -(2aθ/σ²)(ht + ln(1 - hD)), over t years.

        Here g = √(a² + 2σ²) is `gamma`, h = (g - a)/2 is `half_gap` and D = (1 - e^(-gt))/g is `annuity`.
        """
        gamma = np.sqrt(self.mean_reversion**2 + 2 * self._variance)
        half_gap = self._variance / (gamma + self.mean_reversion)  # (gamma - a)/2, without the subtraction
        annuity = decay(years, gamma)
        log_a = -self._shape * (half_gap * years + np.log1p(-half_gap * annuity))
        return log_a, annuity / (1 - half_gap * annuity)

    def log_moment(self, weight: Floats, years: Array) -> Floats:
        """weight × r e^(-at)/(1 - s) - (2aθ/σ²) ln(1 - s), as r becomes a scaled non-central chi-square.

        Here s = weight × σ²(1 - e^(-at))/(2a) is `scaled_weight`. From s = 1 on, the mean is infinite.
        """
        scaled_weight = weight * self._variance * decay(years, self.mean_reversion) / 2
        require(
            scaled_weight < 1, "volatility", "{} gives the futures no finite price at {} years.", self.volatility, years
        )
        decayed_rate = self.short_rate * np.exp(-self.mean_reversion * years)
        return np.asarray(weight * decayed_rate / (1 - scaled_weight) - self._shape * np.log1p(-scaled_weight))
