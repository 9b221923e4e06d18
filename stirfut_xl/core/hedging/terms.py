"""How a loan agreement turns its index into a rate."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from stirfut_xl.core.arrays import Floats

# advance: fixed once, before the period. arrears: compounded day by day. simple: in arrears, at simple interest.
Reset: TypeAlias = Literal["advance", "arrears", "simple"]


@dataclass(frozen=True)
class Terms:
    """Days are business days, and rates are decimals."""

    fixing_days: int | None = None  # in advance: by which the rate is set before its period
    lookback: int = 0
    observation_shift: bool = False
    lockout: int = 0
    spread: float = 0  # a credit adjustment, which is not compounded
    floor: float | None = None  # on the index plus the spread
    rate_decimals: int | None = None  # of the cumulative rate, in percent

    def floored(self, index_rates: Floats) -> Floats:
        """The index as it counts: max(index + spread, floor) - spread."""
        return index_rates if self.floor is None else np.maximum(index_rates, self.floor - self.spread)


PLAIN = Terms()
