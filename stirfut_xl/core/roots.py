"""The one root finder: Newton's method, which either converges or raises `NoRootError`."""

from collections.abc import Callable
from typing import TypeVar, cast

import numpy as np

from stirfut_xl.core.arrays import Array, Floats

_Unknowns = TypeVar("_Unknowns", float, Array)


class NoRootError(ArithmeticError):
    """The search failed. `misses` are those of its last round, so that a caller can name the equation at fault."""

    def __init__(self, reason: str, misses: Floats) -> None:
        super().__init__(f"no root was found: {reason}")
        self.misses: Array = np.atleast_1d(misses)


def find_root(
    equations: Callable[[_Unknowns], tuple[_Unknowns, _Unknowns]],
    guess: _Unknowns,
    tolerance: float,
    *,
    least_squares: bool = False,
    most_rounds: int = 50,
) -> _Unknowns:
    """The x near `guess` at which every miss is 0, or with `least_squares` at which their squares add up to least.

    `equations(x)` gives the misses f and their slopes J. For one unknown both are numbers. For several,
    J[i, j] is the slope of miss i in unknown j. A miss of NaN says that x is not allowed.

    Each round solves J × step = f, by least squares if asked (Gauss-Newton), and moves to x - step.
    The last round is the one whose step changes no miss by as much as `tolerance`.

    >>> round(find_root(lambda x: (x * x - 2, 2 * x), 1.0, 1e-12), 12)
    1.414213562373
    """
    unknowns = guess
    misses: Floats = np.nan
    for _ in range(most_rounds):
        with np.errstate(all="ignore"):
            misses, slopes = equations(unknowns)
        if not (np.isfinite(misses).all() and np.isfinite(slopes).all()):
            raise NoRootError("a miss or a slope is not finite", misses)
        matrix, column = np.atleast_2d(slopes), np.atleast_1d(misses)
        try:
            step = np.linalg.lstsq(matrix, column)[0] if least_squares else np.linalg.solve(matrix, column)
        except np.linalg.LinAlgError:
            raise NoRootError("the slopes do not determine a step", misses) from None
        unknowns = unknowns - cast(_Unknowns, step if np.ndim(guess) else step.item())
        removable = matrix @ step if least_squares else column
        if np.abs(removable).max() < tolerance:
            return unknowns
    raise NoRootError(f"it has not converged in {most_rounds} rounds", misses)
