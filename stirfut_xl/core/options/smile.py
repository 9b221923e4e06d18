"""A smile through one expiry's premiums, with what must be said of it: its fit, its quote, and each bad premium."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from stirfut_xl.core.errors import InputError
from stirfut_xl.core.options.chain import BP, Chain
from stirfut_xl.core.options.fitting import Fit, fit_to, fit_without_outliers, usable

_FEWEST = 4  # one more than the unknowns, so that a fit can fail
_PARITY_NOTED, _PARITY_REFUSED = 0.75 * BP, 3 * BP
_DEEP = 0.25  # index points
_SHORT_CHAIN = 7  # strikes, among which an outlier is hard to tell from its neighbour
_INTEREST_NOTED = 0.01  # rT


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
    """Normal SABR through the options that are out of the money. Premiums in the wrong unit are refused."""
    chain.require_index_points()
    parity_gap, doubts = _against_parity(chain)
    places = usable(chain)
    fit = fit_without_outliers(chain, places) if places.size >= _FEWEST else None
    if fit:
        doubts += _without_parity(chain, fit, places) + _one_sided(chain, fit)
    doubts += [] if margined else _without_interest(chain)
    notes, are_bad = zip(*_notes(chain, fit, places, parity_gap), strict=True)
    return Smile(fit, _verdict(fit, places.size), doubts, list(notes), sum(are_bad))


def _verdict(fit: Fit | None, usable_count: int) -> str:
    if usable_count < _FEWEST:
        return f"No fit: it takes {_FEWEST} strikes with a time value of 0.01 or more, and the chain has {usable_count}"
    if not fit:
        return "No fit: the search for a smile did not settle. Check quote and premiums"
    size = f"{fit.places.size} premiums to {fit.error:.2f} bp (rms)"
    return f"Poor fit: {size}. Check quote and premiums" if fit.error > fit.fair_error else f"Fits {size}"


def _against_parity(chain: Chain) -> tuple[float, list[str]]:
    """How far the quote is from what the calls and puts imply, and a doubt if that is more than rounding."""
    if not chain.pairs.size:
        return 0, []
    quote, implied = chain.options.quote[0], chain.futures_by_parity()
    # Of one or two pairs, a bad premium could be the cause.
    futures = np.median(implied) if implied.size > 2 else implied[np.argmin(np.abs(implied - quote))]
    gap, agreeing = float(abs(futures - quote)), (np.abs(implied - futures) < _PARITY_REFUSED / 2).sum()
    finding = f"parity puts the futures at {round(futures * 400) / 400:.8g}, {gap / BP:.1f} bp from"
    if gap > _PARITY_REFUSED and agreeing > max(1, implied.size / 2):
        raise InputError(
            "quote", f"put-call {finding} {quote:.8g}. Enter the underlying's price at the premiums' time."
        )
    return (gap if agreeing > 1 else 0), [f"Check quote: put-call {finding} it"] * (gap > _PARITY_NOTED)


def _without_parity(chain: Chain, fit: Fit, places: NDArray[np.intp]) -> list[str]:
    """With hardly a pair, a wrong quote still shows as a step between the puts' volatilities and the calls'."""
    if len(chain.pairs) > 1:
        return []
    if futures_shown := _by_intrinsic_values(chain):
        return [f"Check quote: the options deep in the money put the futures near {futures_shown:.2f}"]
    fixed, free = fit_to(chain, places), fit_to(chain, places, free_quote=True)
    if fixed and free and places.size > _FEWEST + 1 and free.error < min(0.75 * fixed.error, 2 * fit.error):
        futures = free.sabr.quote
        if abs(futures - fit.sabr.quote) > _PARITY_REFUSED / 2 and fixed.error > fit.fair_error / 2:
            return [f"Check quote: the premiums fit better with the futures near {futures:.2f}"]
    signs = {sign for sign, _ in chain.counted}
    return [f"With {'calls' if 1 in signs else 'puts'} alone, parity cannot check the quote"] * (len(signs) == 1)


def _by_intrinsic_values(chain: Chain) -> float | None:
    """The futures price, where options that have no time value left agree on another than the quote.

    Each option bounds that price at its strike plus or less its premium, and these lie on the bound.
    """
    options = chain.options
    for sign in (1, -1):
        these = (options.sign == sign) & chain.is_priced & (chain.premiums > _DEEP)
        bounds, strikes = sign * options.strike[these] + chain.premiums[these], options.strike[these]
        if bounds.size >= _FEWEST:
            bound = np.sort(bounds)[1]  # the lowest may be a bad quote
            on_it = strikes[np.abs(bounds - bound) < 0.3 * BP]
            is_clear = on_it.size >= 3 and np.ptp(on_it) >= _DEEP
            # Time value can hold a bound a little too high, but nothing takes it below the futures.
            if is_clear and not -_PARITY_NOTED <= bound - sign * options.quote[0] <= _PARITY_REFUSED:
                return float(sign * bound)
    return None


def _one_sided(chain: Chain, fit: Fit) -> list[str]:
    strikes, quote = chain.options.strike[fit.places], fit.sabr.quote
    side = "above" if strikes.max() <= quote else "below" if strikes.min() >= quote else ""
    return [f"No strike {side} the quote is fitted, so that side is a guess"] if side else []


def _without_interest(chain: Chain) -> list[str]:
    """At the money, early exercise wins back about a quarter of the discount."""
    options = chain.options
    interest = (1 - options.quote[0] / 100) * options.years[0]
    if options.rate[0] != 0 or interest < _INTEREST_NOTED:
        return []
    return [f"Enter rate: at 0, these volatilities are about {0.75 * interest:.0%} too low"]


def _notes(chain: Chain, fit: Fit | None, places: NDArray[np.intp], parity_gap: float) -> list[tuple[str, bool]]:
    """What to say of each option, and whether that marks a bad quote and not just one that says little."""
    options, premiums = chain.options, chain.premiums
    shortfall = np.where(options.is_below_least(premiums), options.least_premium - premiums, 0)
    has_time_value = options.has_time_value(premiums)
    gaps, is_off = np.zeros(premiums.size), np.zeros(premiums.size, bool)
    if fit:
        gaps, fitted = fit.gaps(chain), options.strike[fit.places]
        is_stray = (options.in_the_money < 0) & ((options.strike < fitted[0]) | (options.strike > fitted[-1]))
        is_off = np.abs(gaps) > max(fit.outlier_limit, np.abs(fit.misses).max() + BP) + parity_gap
        is_off |= is_stray & chain.has_enough_time_value
        is_off[np.setdiff1d(places, fit.places)] = True

    def note(place: int) -> tuple[str, bool]:
        premium, key = premiums[place], (options.sign[place], options.strike[place])
        if premium <= 0:
            return ("No premium" if premium == 0 else "The premium is negative"), True
        if chain.is_priced[place] and chain.counted.get(key) != place:
            is_same = key in chain.counted
            return "Listed twice, and counted once" if is_same else "Listed with different premiums: left out", True
        if shortfall[place]:
            return f"Below its intrinsic value by {shortfall[place] / BP:.2f} bp", True
        if not has_time_value[place]:
            return "No time value", bool(is_off[place])
        if np.isnan(chain.volatilities[place]):
            return "Too high for any market. Is it in ticks or basis points?", True
        if is_off[place]:
            side = "above" if gaps[place] > 0 else "below"
            doubt = ". With so few strikes, a neighbour may be the bad one" * (
                place in places and places.size <= _SHORT_CHAIN
            )
            return f"{abs(gaps[place]) / BP:.1f} bp {side} the smile: left out{doubt}", True
        return "" if chain.has_enough_time_value[place] else "Time value under 0.01: too small to fit", False

    return [note(place) for place in range(premiums.size)]
