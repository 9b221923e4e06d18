"""A smile through one expiry's premiums: which of them count, how well it fits, and what to say of the rest."""

from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stirfut_xl.core.arrays import Array
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.options.chain import Chain
from stirfut_xl.core.options.sabr import Sabr, fit_sabr
from stirfut_xl.core.roots import NoRootError

_BP = 0.01  # in index points
_LEAST_TIME_VALUE = 1 * _BP  # two ticks; below it a premium is mostly rounding
_FEWEST = 4  # one more than the unknowns, so that a fit can fail
_FEWEST_AFTER_OUTLIERS = 5
_OUTLIER_FLOOR, _OUTLIER_DEVIATIONS = 1 * _BP, 5
_PARITY_NOTED, _PARITY_REFUSED = 0.4 * _BP, 3 * _BP
_INTEREST_NOTED = 0.01  # a share of the premium


class Fit(NamedTuple):
    sabr: Sabr
    places: NDArray[np.intp]  # in the chain
    misses: Array  # index points

    @property
    def error(self) -> float:
        """The root mean square of the misses, in basis points of premium."""
        return float(np.sqrt(np.mean(self.misses**2))) / _BP

    @property
    def fair_error(self) -> float:
        """The most that is no poor fit, in basis points: 1, or a tenth of the premium at the money, and at least ¼."""
        return float(np.clip(self.sabr.time_value(np.array([self.sabr.quote]))[0] / _BP / 10, 0.25, 1))

    @property
    def outlier_limit(self) -> float:
        """Five standard deviations of the misses, as their median shows it, and at least a basis point."""
        return max(_OUTLIER_FLOOR, _OUTLIER_DEVIATIONS * 1.4826 * float(np.median(np.abs(self.misses))))


@dataclass(frozen=True, eq=False)
class Smile:
    fit: Fit | None
    verdict: str  # how well it fits, or why there is no fit
    doubts: list[str]  # about the whole chain
    notes: list[str]  # one for each option, and blank if there is nothing to say
    bad_quotes: int

    @property
    def is_poor(self) -> bool:
        """Whether there is no fit, or one that misses by more than is fair."""
        return self.fit is None or self.fit.error > self.fit.fair_error


def fit_smile(chain: Chain, margined: bool) -> Smile:
    """Normal SABR through the options that are out of the money, less any outlier."""
    chain.require_index_points()
    gap, doubts = _against_parity(chain)
    usable, fit = _usable(chain), None
    if usable.size < _FEWEST:
        verdict = f"No fit: it takes {_FEWEST} strikes with a time value of 0.01 or more, and there are {usable.size}"
    elif fit := _without_outliers(chain, usable):
        verdict = f"{fit.places.size} premiums by {fit.error:.2f} bp (rms)"
        is_poor = fit.error > fit.fair_error
        verdict = f"Poor fit: it misses {verdict}. Check quote and premiums" if is_poor else f"The fit misses {verdict}"
        doubts += _one_sided(fit.sabr.quote, chain.options.strike[fit.places])
    else:
        verdict = "No fit: the search for a smile through these premiums did not settle. Check them and the quote"
    options = chain.options
    interest = (1 - options.quote[0] / 100) * options.years[0]
    if not margined and options.rate[0] == 0 and interest > _INTEREST_NOTED:
        doubts.append(
            f"Enter rate: premiums are paid up front, so at 0 the volatilities are about {0.8 * interest:.0%} low"
        )
    notes = _notes(chain, fit, usable, gap)
    return Smile(fit, verdict, doubts, [note for note, _ in notes], sum(is_bad for _, is_bad in notes))


def _against_parity(chain: Chain) -> tuple[float, list[str]]:
    """How far the quote is from what the calls and puts imply, and a doubt if that is more than rounding."""
    if not chain.pairs.size:
        return 0, []
    quote, implied = chain.options.quote[0], chain.futures_by_parity()
    # Of one or two pairs, a bad premium could be the cause.
    futures = np.median(implied) if implied.size > 2 else implied[np.argmin(np.abs(implied - quote))]
    gap, agreeing = float(abs(futures - quote)), (np.abs(implied - futures) < _PARITY_REFUSED / 2).sum()
    finding = f"parity puts the futures at {round(futures * 400) / 400:.8g}, {gap / _BP:.1f} bp from"
    if gap > _PARITY_REFUSED and agreeing > max(1, implied.size / 2):
        raise InputError(
            "quote", f"put-call {finding} {quote:.8g}. Enter the underlying's price at the premiums' time."
        )
    return (gap if agreeing > 1 else 0), [f"Check quote: put-call {finding} it"] * (gap > _PARITY_NOTED)


def _usable(chain: Chain) -> NDArray[np.intp]:
    """By strike. An option in the money is mostly intrinsic value, so it counts only on a side that has few others."""
    options, counted = chain.options, chain.counted
    has_enough = (chain.premiums - options.least_premium > _LEAST_TIME_VALUE - 1e-9) & (chain.volatilities > 0)
    sides = {key: 1 if key[1] >= options.quote[0] else -1 for key in counted}  # the sign that is out of the money
    outside = [sign for (sign, _), side in sides.items() if sign == side]
    places = [
        place
        for (sign, strike), place in counted.items()
        if sign == sides[sign, strike] or ((-sign, strike) not in counted and outside.count(-sign) < 3)
    ]
    return np.array(sorted((place for place in places if has_enough[place]), key=options.strike.__getitem__), np.intp)


def _fit(chain: Chain, places: NDArray[np.intp]) -> Fit | None:
    options = chain.options
    with suppress(NoRootError):
        sabr, misses = fit_sabr(options.quote[0], options.years[0], options.strike[places], chain.volatilities[places])
        return Fit(sabr, places, misses * options.discount[0])
    return None


def _without_outliers(chain: Chain, usable: NDArray[np.intp]) -> Fit | None:
    """Leave out, one at a time, a premium that lies far from the smile through the others: a fifth of them at most.

    A bad premium pulls the smile towards itself, most of all at either end. So each suspect is judged without it.
    """
    fit, places = _fit(chain, usable), usable
    for _ in range(min(usable.size // 5, usable.size - _FEWEST_AFTER_OUTLIERS)):
        if fit and np.abs(fit.misses).max() < _OUTLIER_FLOOR / 100:
            break
        worst = np.argsort(-np.abs(fit.misses) if fit else -chain.volatilities[places])[:2].tolist()
        trials = {n: trial for n in {0, places.size - 1, *worst} if (trial := _fit(chain, np.delete(places, n)))}
        if not trials:
            break
        suspect = min(trials, key=lambda n: trials[n].error)
        if abs(_off_the_smile(chain, trials[suspect])[places[suspect]]) <= trials[suspect].outlier_limit:
            break
        fit = trials[suspect]
        places = fit.places
    return fit


def _off_the_smile(chain: Chain, fit: Fit) -> Array:
    return chain.premiums - chain.options.premium(fit.sabr.volatility(chain.options.strike))


def _one_sided(quote: float, strikes: Array) -> list[str]:
    side = "above" if strikes.max() <= quote else "below" if strikes.min() >= quote else ""
    return [f"No strike {side} the quote is fitted, so that side is a guess"] if side else []


def _notes(chain: Chain, fit: Fit | None, usable: NDArray[np.intp], parity_gap: float) -> list[tuple[str, bool]]:
    """What to say of each option, and whether that marks a bad quote and not just one that says little."""
    options, premiums = chain.options, chain.premiums
    least, has_time_value = options.least_premium, options.has_time_value(premiums)
    off = _off_the_smile(chain, fit) if fit else np.zeros(premiums.size)
    fitted = set(fit.places.tolist() if fit else usable.tolist())
    outliers = set(usable.tolist()) - fitted
    limit = max(fit.outlier_limit, np.abs(fit.misses).max() + _OUTLIER_FLOOR) + parity_gap if fit else np.inf

    def note(place: int) -> tuple[str, bool]:
        premium, key = premiums[place], (options.sign[place], options.strike[place])
        if premium <= 0:
            return ("No premium" if premium == 0 else "The premium is negative"), True
        if chain.is_priced[place] and chain.counted.get(key) != place:
            is_same = key in chain.counted
            return "Listed twice, and counted once" if is_same else "Listed with different premiums: left out", True
        if options.only(np.array([place])).is_below_least(premium)[0]:
            return f"Below its intrinsic value by {(least[place] - premium) / _BP:.2f} bp", True
        if not has_time_value[place]:
            return "No time value", abs(off[place]) > limit
        if np.isnan(chain.volatilities[place]):
            return "Too high for any market. Is it in ticks or basis points?", True
        if place in outliers or abs(off[place]) > limit:
            return f"{abs(off[place]) / _BP:.1f} bp {'above' if off[place] > 0 else 'below'} the smile: left out", True
        is_small = premium - least[place] < _LEAST_TIME_VALUE - 1e-9
        return "Time value under 0.01: too small to fit" if is_small else "", False

    return [note(place) for place in range(premiums.size)]
