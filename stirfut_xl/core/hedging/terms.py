"""How a loan agreement turns its index into a rate."""

from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

import numpy as np

from stirfut_xl.core.arrays import Floats
from stirfut_xl.core.errors import InputError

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

    @property
    def given(self) -> dict[str, float]:
        """The items that differ from a plain loan's."""
        return {item: value for item, value in vars(self).items() if value != getattr(PLAIN, item)}

    def completed_by(self, stated: "Terms") -> "Terms":
        """These, and those that a schedule states itself. Where both give an item, they must agree."""
        own = self.given
        given: dict[str, Any] = stated.given
        for item, value in given.items():
            if abs(own.get(item, value) - value) > 1e-12:
                problem = f"gives {item.replace('_', ' ')} as {own[item]:g}, and the schedule as {value:g}"
                raise InputError("terms", f"{problem}. Fix one of them.")
        return replace(self, **given)


PLAIN = Terms()
