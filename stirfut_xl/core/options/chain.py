"""The premiums of one expiry, before any smile: their volatilities, their units, and the futures that they imply."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from stirfut_xl.core.arrays import Array
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.options.pricing import SIGNS, Kind, Options

BP = 0.01  # in index points
_HIGHEST_PREMIUM, _HIGHEST_VOLATILITY = 15, 0.1
_PAIRS_FOR_PARITY = 5


class Quoted(NamedTuple):
    kind: Kind
    strike: float
    premium: float


@dataclass(frozen=True, eq=False)
class Chain:
    """American options of one expiry, with their premiums in index points."""

    options: Options
    premiums: Array

    @classmethod
    def of(cls, quotes: Sequence[Quoted], quote: float, years: float, rate: float) -> Self:
        """`rate` is continuous, and 0 for options that are margined."""
        signs, strikes, premiums = np.array([(SIGNS[kind], *rest) for kind, *rest in quotes], float).reshape(-1, 3).T
        return cls(Options.of(quote, strikes, years, signs, rate), premiums)

    @cached_property
    def is_priced(self) -> NDArray[np.bool_]:
        """Vendors write 0 for an option that has no price."""
        return (self.premiums > 0) & (self.premiums <= _HIGHEST_PREMIUM)

    @cached_property
    def has_enough_time_value(self) -> NDArray[np.bool_]:
        """Under a basis point, which is two ticks, a time value is mostly rounding."""
        return self.premiums - self.options.least_premium > BP - 1e-9

    @cached_property
    def volatilities(self) -> Array:
        """Each premium's normal volatility, or NaN where it implies none that a market has had."""
        found = self.options.implied_volatility(np.where(self.is_priced, self.premiums, 0))
        return np.where((found > 0) & (found <= _HIGHEST_VOLATILITY), found, np.nan)

    @cached_property
    def listings(self) -> dict[tuple[float, float], list[int]]:
        """Where each sign and strike has a price."""
        places = defaultdict(list)
        for place in np.flatnonzero(self.is_priced).tolist():
            places[self.options.sign[place], self.options.strike[place]].append(place)
        return dict(places)

    @cached_property
    def counted(self) -> dict[tuple[float, float], int]:
        """The one listing that counts for each sign and strike. Two that disagree are both left out."""
        return {key: places[0] for key, places in self.listings.items() if np.ptp(self.premiums[places]) < 1e-9}

    @cached_property
    def pairs(self) -> NDArray[np.intp]:
        """A row for each strike that has both: the call's place, and the put's."""
        counted = self.counted
        both = [(place, counted[-1, k]) for (sign, k), place in counted.items() if sign > 0 and (-1, k) in counted]
        return np.array(both, np.intp).reshape(-1, 2)

    def futures_by_parity(self) -> Array:
        """The futures price that each of the few pairs nearest the money implies, whatever the quote.

        It is the F at which the call and the put have one volatility: K + C - P, if they are margined.
        """
        differences = self.premiums[self.pairs] @ [1, -1]
        nearest = np.argsort(np.abs(differences))[:_PAIRS_FOR_PARITY]
        places = self.pairs[nearest].ravel()
        options, premiums = self.options.only(places), self.premiums[places]
        futures: Array = options.strike[::2] + differences[nearest]
        for _ in range(3):  # C - P moves almost one for one with F, so each round adds a digit or more
            options = replace(options, quote=futures.repeat(2))
            both = options.implied_volatility(premiums).reshape(-1, 2)
            volatility = np.where(differences[nearest] < 0, both[:, 0], both[:, 1]).repeat(2)
            misses = (premiums - options.premium(volatility)).reshape(-1, 2) @ [1, -1]
            futures = futures + misses
        return futures

    def require_index_points(self) -> None:
        """In index points, a premium moves by no more than its strike does. In ticks it moves 200 times as far."""
        slopes: list[float] = []
        for sign in SIGNS.values():
            these = (self.options.sign == sign) & (self.premiums > 0)
            strikes, first = np.unique(self.options.strike[these], return_index=True)
            slopes += np.abs(np.diff(self.premiums[these][first]) / np.diff(strikes)).tolist()
        moving, given = np.array([slope for slope in slopes if slope]), self.premiums[self.premiums > 0]
        # One bad quote makes two steep slopes.
        is_steep = (moving > 2).sum() > max(2, moving.size / 2)
        is_dear = (given > _HIGHEST_PREMIUM).sum() > given.size / 2
        if is_steep or is_dear:
            raise InputError(
                "premiums",
                f"run up to {given.max():.6g}, and are not in index points. Divide ticks by 200, or bp by 100."
                " If they are in points, check that each is beside its own option.",
            )
