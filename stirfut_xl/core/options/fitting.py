"""Which of a chain's premiums a smile is fitted to: those out of the money, less any outlier."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stirfut_xl.core.arrays import Array
from stirfut_xl.core.options.chain import BP, Chain
from stirfut_xl.core.options.sabr import Sabr, fit_sabr
from stirfut_xl.core.roots import NoRootError

_FEWEST_AFTER_OUTLIERS = 5
_OUTLIER_FLOOR, _OUTLIER_DEVIATIONS = 1 * BP, 7


class Fit(NamedTuple):
    sabr: Sabr
    places: NDArray[np.intp]  # in the chain
    misses: Array  # index points

    @property
    def error(self) -> float:
        """The root mean square of the misses, in basis points of premium."""
        return float(np.sqrt(np.mean(self.misses**2))) / BP

    @property
    def fair_error(self) -> float:
        """The most that is no poor fit, in basis points: 1, or a tenth of the premium at the money, and at least ¼."""
        return float(np.clip(self.sabr.time_value(np.array([self.sabr.quote]))[0] / BP / 10, 0.25, 1))

    @property
    def outlier_limit(self) -> float:
        """Seven standard deviations of the misses, as their median shows it, and at least a basis point."""
        return _limit(self.misses)

    def gaps(self, chain: Chain) -> Array:
        """Each premium of the chain less the smile's, in index points."""
        return chain.premiums - chain.options.premium(self.sabr.volatility(chain.options.strike))


def _limit(misses: Array) -> float:
    return max(_OUTLIER_FLOOR, _OUTLIER_DEVIATIONS * 1.4826 * float(np.median(np.abs(misses))))


def usable(chain: Chain) -> NDArray[np.intp]:
    """The places that can be fitted, by strike."""
    places = [*reversed(_wing(chain, -1)), *_wing(chain, 1)]
    return np.array(places, np.intp)


def _wing(chain: Chain, side: int) -> list[int]:
    """From the money outwards, on the side where options of this sign are out of it."""
    options, counted = chain.options, chain.counted
    keys = [(sign, strike) for sign, strike in counted if (strike >= options.quote[0]) == (side > 0)]
    # An option in the money is mostly intrinsic value, so it counts only on a side that has few others.
    has_few = sum(sign == side for sign, _ in keys) < 3
    keys = [(sign, strike) for sign, strike in keys if sign == side or (has_few and (side, strike) not in counted)]
    line = np.array([counted[key] for key in sorted(keys, key=lambda key: side * key[1])], np.intp)
    # Time value falls away from the money. So the wing ends at the second premium that has too little, and its last
    # premium, which could pull the smile furthest, is a stray if it has more than the two before it.
    has_enough, time_values = chain.has_enough_time_value[line], (chain.premiums - options.least_premium)[line]
    kept = np.flatnonzero(has_enough & (np.cumsum(~has_enough) < 2) & (chain.volatilities[line] > 0))
    if kept.size and (last := kept[-1]) > 1 and time_values[last] > time_values[last - 2 : last].max() + BP / 2:
        kept = kept[:-1]
    return list(line[kept].tolist())


def fit_to(chain: Chain, places: NDArray[np.intp], *, free_quote: bool = False) -> Fit | None:
    """The smile through all of these, or None if the search does not settle."""
    with suppress(NoRootError):
        sabr, misses = fit_sabr(chain.options.only(places), chain.volatilities[places], free_quote=free_quote)
        return Fit(sabr, places, misses)
    return None


def fit_without_outliers(chain: Chain, places: NDArray[np.intp]) -> Fit | None:
    """Leave out, one at a time, a premium that lies far from the smile through the others: a fifth of them at most.

    A bad premium pulls the smile towards itself, most of all at either end. So each suspect is judged without it.
    """
    fit = fit_to(chain, places)
    for _ in range(min(places.size // 5, places.size - _FEWEST_AFTER_OUTLIERS)):
        if fit and np.abs(fit.misses).max() < _OUTLIER_FLOOR / 100:
            break
        better = _less_one_outlier(chain, places, fit)
        if not better:
            break
        fit, places = better, better.places
    return fit


def _less_one_outlier(chain: Chain, places: NDArray[np.intp], fit: Fit | None) -> Fit | None:
    """Of the suspects that prove to be outliers, leave out the one without which the misses run most smoothly."""
    evidence = fit.misses if fit else chain.volatilities[places]
    worst, roughest = np.argsort(-np.abs(evidence))[:2], 1 + np.argmax(np.abs(np.diff(evidence, 2)))
    suspects = sorted({0, places.size - 1, int(roughest), *worst.tolist()})
    trials = {places[n]: trial for n in suspects if (trial := fit_to(chain, np.delete(places, n)))}
    proven = [trial for place, trial in trials.items() if _is_outlier(chain, place, trial)]
    return min(proven, key=lambda trial: np.square(np.diff(trial.misses)).sum(), default=None)


def _is_outlier(chain: Chain, place: int, others: Fit) -> bool:
    """Far from the smile, or from its neighbours: where the model is at fault, they miss by much the same."""
    gap, strike, strikes = others.gaps(chain)[place], chain.options.strike[place], chain.options.strike[others.places]
    if abs(gap) > others.outlier_limit:
        return True
    spike = gap + np.interp(strike, strikes, others.misses)
    return bool(min(2 * abs(gap), abs(spike)) > _limit(np.diff(others.misses)))
