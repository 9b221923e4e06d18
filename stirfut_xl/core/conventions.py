"""The ways of quoting one growth of money as a rate."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from stirfut_xl.core.arrays import Floats
from stirfut_xl.core.errors import require

Compounding: TypeAlias = Literal["simple", "discount", "compound", "semiannual", "quarterly", "monthly", "continuous"]

_PERIODS_A_YEAR = {"compound": 1, "semiannual": 2, "quarterly": 4, "monthly": 12}


@dataclass(frozen=True)
class Convention:
    compounding: Compounding
    basis: int

    def __str__(self) -> str:
        return f"{self.compounding}/{self.basis}"

    def growth(self, rate: Floats, days: Floats, argument: str = "rate") -> Floats:
        """What 1 grows to at the decimal rate r, over t = days/basis years. These are market conventions.

        Simple: 1 + rt. Discount: 1/(1 - rt). Continuous: e^(rt). Compounded m times a year: (1 + r/m)^(mt).
        `argument` is the name that a refusal gives the rate.

        >>> float(SIMPLE_360.growth(0.06, 90))
        1.015
        """
        years = np.divide(days, self.basis)
        growth: Floats
        with np.errstate(divide="ignore"):
            if self.compounding == "simple":
                growth = 1 + rate * years
            elif self.compounding == "discount":
                growth = 1 / (1 - rate * years)
            elif self.compounding == "continuous":
                growth = np.exp(rate * years)
            else:
                periods = _PERIODS_A_YEAR[self.compounding]
                growth = (1 + rate / periods) ** (periods * years)
        possible = (growth > 0) & np.isfinite(growth)
        require(possible, argument, "{} over {} days leaves no positive price. Check the rate and days.", rate, days)
        return growth

    def rate(self, growth: Floats, days: Floats) -> Floats:
        """The decimal rate at which 1 grows to `growth`: the inverse of the method of that name.

        >>> round(float(SIMPLE_360.rate(1.015, 90)), 12)
        0.06
        """
        years = np.divide(days, self.basis)
        rate: Floats
        if self.compounding == "simple":
            rate = (growth - 1) / years
        elif self.compounding == "discount":
            rate = (1 - 1 / growth) / years
        elif self.compounding == "continuous":
            rate = np.log(growth) / years
        else:
            periods = _PERIODS_A_YEAR[self.compounding]
            rate = periods * np.expm1(np.log(growth) / (periods * years))
        return rate


SIMPLE_360 = Convention("simple", 360)
DISCOUNT_360 = Convention("discount", 360)
COMPOUND_365 = Convention("compound", 365)
CONTINUOUS_365 = Convention("continuous", 365)
