"""How a position in several futures responds to the spot curve. Gains are in index points."""

from collections.abc import Sequence
from math import gcd
from typing import NamedTuple

import numpy as np

from stirfut_xl.core.arrays import Array
from stirfut_xl.core.errors import InputError


class Position(NamedTuple):
    expiry_months: Sequence[int]
    lots: Sequence[float]
    tenor_months: int

    @property
    def spot_months(self) -> range:
        """The evenly spaced spot rates that take in every expiry and every deposit's end."""
        step = gcd(self.tenor_months, *self.expiry_months)
        return range(step, max(self.expiry_months) + self.tenor_months + 1, step)

    def sensitivities(self) -> Array:
        """Points gained per 1% rise: a row a leg, a column a spot rate.

        To first order, a contract that expires at t1 on a deposit that ends at t2 gains t1/(t2 - t1) from the t1 rate,
        and loses t2/(t2 - t1) from the t2 rate. Cuthbertson, Nitzsche and O'Sullivan, chapter 11.

        >>> Position([3, 6], [1, -1], 3).sensitivities().sum(axis=0).tolist()
        [1.0, -4.0, 3.0]
        """
        months = np.array(self.spot_months)
        start = np.array(self.expiry_months)[:, None]
        side = (months == start).astype(np.float64) - (months == start + self.tenor_months)
        gains: Array = np.array(self.lots)[:, None] * side * months / self.tenor_months
        return gains

    def first_order_gain(self, shifts: Sequence[float]) -> float:
        """Points gained, Σ sensitivity × shift, for a decimal shift in each of the `spot_months`.

        >>> Position([3, 6], [1, -1], 3).first_order_gain([0.01, 0.02, 0.021])  # 1 - 4 × 2 + 3 × 2.1
        -0.7
        """
        gain = 100 * self.sensitivities().sum(axis=0) @ self._one_per_spot_rate(shifts, "shifts")
        return round(float(gain), 12)  # legs that cancel must show 0, not -0.00

    def exact_gain(self, shifts: Sequence[float], spot_rates: Sequence[float]) -> float:
        """Points gained when each leg is repriced at 100 less its forward rate. Rates and shifts are decimals.

        The forward is ((1 + r2 × t2)/(1 + r1 × t1) - 1)/(t2 - t1), with simple spot rates r and t = months/12.
        """
        before = self._one_per_spot_rate(spot_rates, "spot_rates")
        after = before + self._one_per_spot_rate(shifts, "shifts")
        return float(100 * np.dot(self.lots, self._forwards(before, "spot_rates") - self._forwards(after, "shifts")))

    def _forwards(self, spot_rates: Array, argument: str) -> Array:
        months = self.spot_months
        growth = np.concatenate([[1], 1 + spot_rates * np.array(months) / 12])
        if growth.min() <= 0:
            raise InputError(argument, f"the {months[int(growth.argmin()) - 1]}M rate leaves no positive price.")
        start = np.array(self.expiry_months) // months.step
        forwards: Array = (growth[start + self.tenor_months // months.step] / growth[start] - 1) * 12
        return forwards / self.tenor_months

    def _one_per_spot_rate(self, values: Sequence[float], argument: str) -> Array:
        months = self.spot_months
        if len(values) != len(months):
            tenors = f"{months[0]}M to {months[-1]}M in steps of {months.step}"
            raise InputError(argument, f"has {len(values)} values. Give {len(months)}, one a spot rate: {tenors}.")
        return np.array(values, dtype=np.float64)
