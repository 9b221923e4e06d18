"""Refusals that name the argument at fault."""

from datetime import date, datetime
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

_LONGEST_SHOWN_TEXT = 40


class InputError(ValueError):
    """An input that cannot be meant. `problem` gives the value and the fix."""

    def __init__(self, argument: str, problem: str) -> None:
        super().__init__(f"{argument}: {problem}")
        self.argument = argument
        self.problem = problem


class ElementError(InputError):
    """Some elements of an array calculation are at fault; the others can still be answered."""

    def __init__(self, argument: str, wording: str, bad: ArrayLike, values: tuple[Any, ...]) -> None:
        self.bad, *self._values = np.broadcast_arrays(np.atleast_1d(bad), *values)
        self._wording = wording
        super().__init__(argument, self.problem_at(int(np.argmax(self.bad))))

    def problem_at(self, position: int) -> str:
        """The problem, worded with the values of the element at this flat position."""
        return self._wording.format(*(show(value.flat[position]) for value in self._values))


class ContractFinishedError(InputError):
    """The contract has expired or has all its fixings, so only its final settlement is left to ask for."""


class BillTooLongError(ElementError):
    """The term is longer than that of any Treasury bill."""


def require(
    holds: ArrayLike, argument: str, wording: str, *values: Any, error: type[ElementError] = ElementError
) -> None:
    """Refuse each element where `holds` is false. `values` fill the braces of `wording`."""
    if not np.all(holds):
        raise error(argument, wording, np.logical_not(holds), values)


def show(value: object) -> str:
    """A value as it should read in a message.

    >>> show(6.0), show(date(2024, 6, 19)), show("abc")
    ('6', '2024-06-19', '"abc"')
    """
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.12g}"
    if isinstance(value, datetime):
        return value.date().isoformat()
    text = " ".join(str(value).split())
    if len(text) > _LONGEST_SHOWN_TEXT:
        text = text[: _LONGEST_SHOWN_TEXT - 3] + "..."
    return text if isinstance(value, int | date) else f'"{text}"'
