"""The one way into a worksheet function: cells in, cells out, and never an exception."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from stirfut_xl.cells.messages import CellError, for_argument, message
from stirfut_xl.cells.numbers import Number
from stirfut_xl.cells.results import to_cells
from stirfut_xl.core.errors import InputError
from stirfut_xl.registry.advice import worded
from stirfut_xl.registry.declaration import Argument, Function
from stirfut_xl.registry.elementwise import call_elementwise
from stirfut_xl.registry.reading import read_argument
from stirfut_xl.registry.slips import refuse_swapped_days, with_suggestion

FAULT = "a fault in stirfut_xl"


def call(function: Function, values: Sequence[Any], *, skipped_is_zero: bool = False) -> Any:
    """Evaluate `function` on what the cells held.

    `skipped_is_zero` is for hosts that hand over 0 for an argument left empty between two commas.
    """
    arguments = function.arguments
    given = [*values, *[None] * (len(arguments) - len(values))]
    try:
        if len(values) > len(arguments):
            raise CellError(f"takes at most {len(arguments)} arguments, not {len(values)}. See STIR_HELP.")
        if len(values) < len(arguments) and not arguments[len(values)].optional:
            raise InputError(arguments[len(values)].name, f"is missing. Write {function.syntax}.")
        if skipped_is_zero:
            given = list(map(_without_false_zero, arguments, given))
    except (InputError, CellError) as error:
        return _message_for(function, error)
    result = _answer(function, given)
    if type(result) is float or (type(result) is list and len(result) > 1) or not function.can_suggest:
        return result
    return with_suggestion(function, given, result, partial(_answer, function))


def _answer(function: Function, given: Sequence[Any]) -> Any:
    try:
        # Overflow is not a warning here: a result that is not finite becomes a message.
        with np.errstate(all="ignore"):
            if function.elementwise:
                return call_elementwise(function, given)
            values = list(map(read_argument, function.arguments, given))
            if function.days_and_prices:
                refuse_swapped_days(function, dict(zip(function.signature.parameters, values, strict=True)))
            result = function.body(*values)
            return result if function.gives_errors else to_cells(result)
    except Exception as error:
        return _message_for(function, error)


def _message_for(function: Function, error: Exception) -> str:
    if isinstance(error, InputError):
        return message(error.argument, worded(error))
    if isinstance(error, CellError):
        return message(function.name, error)
    return message(function.name, f"{FAULT}; please report these inputs. {type(error).__name__}: {error}")


def _without_false_zero(argument: Argument, value: Any) -> Any:
    if not argument.optional or type(value) not in (int, float) or value != 0:
        return value
    with for_argument(argument.name):
        if isinstance(argument.kind, Number) and argument.default != 0:
            raise CellError('a skipped argument arrives here as 0. Write "" to skip it, or "0" for zero.')
    return None
