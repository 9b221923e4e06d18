"""Finding roots: each search either converges or raises `NoRootError`."""

from collections.abc import Callable
from typing import TypeVar, cast

import numpy as np
from numpy.typing import NDArray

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


def find_each_root(
    misses: Callable[[Array, NDArray[np.intp]], Array],
    low: Array,
    high: Array,
    tolerance: float,
    most_rounds: int = 200,
) -> Array:
    """For many equations in one unknown each: the x from `low` to `high` at which a rising miss crosses 0.

    `misses(x, these)` gives those of the equations numbered `these`. Where a miss does not change its sign, the
    answer is the nearer end. Each round takes the secant's point, and halves the miss at an end that stays put (the
    Illinois rule). Every fourth bisects, so a flat stretch cannot stall it.

    >>> find_each_root(lambda x, these: x * x - np.array([2, 9])[these], np.zeros(2), np.full(2, 5.0), 1e-12).round(9)
    array([1.41421356, 3.        ])
    """
    these = np.arange(low.size)
    at_low, at_high = misses(low, these), misses(high, these)
    roots = np.where(at_low >= 0, low, high)
    state = np.array([low, at_low, high, at_high])
    is_open = (at_low < 0) & (at_high > 0)
    for number in range(1, most_rounds):
        these, state = these[is_open], state[:, is_open]
        if not these.size:
            return roots
        old, at_old, new, at_new = state
        x = (old + new) / 2 if number % 4 == 0 else new - at_new * (new - old) / (at_new - at_old)
        roots[these], at_x = x, misses(x, these)
        if not np.isfinite(at_x).all():
            raise NoRootError("a miss is not finite", at_x)
        has_crossed = (at_x < 0) != (at_new < 0)
        state = np.array([np.where(has_crossed, new, old), np.where(has_crossed, at_new, at_old / 2), x, at_x])
        is_open = (np.abs(state[0] - x) > tolerance) & (at_x != 0)
    raise NoRootError(f"it has not converged in {most_rounds} rounds", state[3])


def find_best_fit(
    equations: Callable[[Array], tuple[Array, Array]], guess: Array, tolerance: float, most_rounds: int = 500
) -> Array:
    """As `find_root` by least squares, where the guess may be poor or the misses may leave an unknown free.

    Each round solves (J'J + λI) × step = J'f. A step that lowers the sum of squares is taken and λ falls; otherwise λ
    rises (Levenberg-Marquardt). No step moves an unknown by more than 1, so scale them to suit. The last round is the
    one whose step changes no miss by as much as `tolerance`.

    >>> find_best_fit(lambda x: (np.arctan(x), np.diag(1 / (1 + x * x))), np.array([9.0]), 1e-12).round(9) + 0
    array([0.])
    """
    unknowns, (misses, slopes) = guess, equations(guess)
    if not (np.isfinite(misses).all() and np.isfinite(slopes).all()):
        raise NoRootError("a miss or a slope is not finite", misses)
    damping = 1e-3
    for _ in range(most_rounds):
        curvature = slopes.T @ slopes
        ridge = (damping * curvature.trace() + 1e-300) * np.eye(guess.size)
        step = np.linalg.solve(curvature + ridge, slopes.T @ misses)
        step /= max(1, np.abs(step).max())
        if np.abs(slopes @ step).max() < tolerance:
            return unknowns
        with np.errstate(all="ignore"):
            new_misses, new_slopes = equations(unknowns - step)
        if new_misses @ new_misses < misses @ misses and np.isfinite(new_slopes).all():
            unknowns, misses, slopes, damping = unknowns - step, new_misses, new_slopes, max(damping / 5, 1e-12)
        else:
            damping *= 4
    raise NoRootError(f"it has not converged in {most_rounds} rounds", misses)
