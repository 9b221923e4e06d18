"""Slips that show only across arguments or in the result, and the formula that was probably meant."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from stirfut_xl.cells.messages import LONGEST_MESSAGE, refusal_in
from stirfut_xl.cells.numbers import Number, is_number, read_number
from stirfut_xl.cells.values import as_grid, is_blank, is_range
from stirfut_xl.core.errors import require
from stirfut_xl.registry.declaration import Argument, Function

_LOOKS_LIKE_A_PRICE = 50, 110
_SKIPPED = '""'


def refuse_swapped_days(function: Function, values: Mapping[str, Any]) -> None:
    """90 for the price and 98.5 for the days are each within their limits. Only together do they show the swap."""
    for days_name, price_name in function.days_and_prices:
        days, price = values[days_name], values[price_name]
        is_price_like = (_LOOKS_LIKE_A_PRICE[0] <= days) & (days <= _LOOKS_LIKE_A_PRICE[1]) & (days % 1 != 0)
        if np.any(is_price_like):
            # A quarter or a few months of a year is not a whole number of days either.
            is_months = np.any(
                [np.abs(np.round(days * 12 / year) * year / 12 - days) < 0.01 for year in (365, 365.25)], 0
            )
            swapped = f"{{}} looks like a price, and {price_name}, {{}}, like days. Are they swapped?"
            require(~(is_price_like & ~is_months & (price % 1 == 0)), days_name, swapped, days, price)


def refuse_impossible(function: Function, result: Any) -> None:
    """Refuse each element of a result that lies outside the limits of its kind."""
    kind = function.result_kind
    if kind and not kind.low <= np.min(result) <= np.max(result) <= kind.high:
        shown = np.round(100 * result, 1) if kind.units else np.round(result, 2)
        wording = f"these inputs give {kind.noun} of {{}}{'%' * kind.units}, which no market has had."
        is_outside = np.isfinite(result) & ((result < kind.low) | (result > kind.high))
        require(~is_outside, function.name, f"{wording} Check their order and units.", shown)


def with_suggestion(function: Function, given: Sequence[Any], result: Any, call: Callable[[list[Any]], Any]) -> Any:
    """A refusal of single cells, followed by the formula with one slip undone, if that gives an answer."""
    [[refused, *beside], *below] = as_grid(result)
    refusal = refusal_in(refused) if isinstance(refused, str) and not beside and not below else None
    cells = list(map(_one_cell, given))
    if refusal is None or any(map(is_range, cells)):
        return result
    for meant, typed in _without_one_slip(function.arguments, cells, refusal.argument):
        answer = as_grid(call(meant))[0][0]
        if not (isinstance(answer, str) and refusal_in(answer)):
            longer = f"{refused} Did you mean {function.name}({', '.join(typed)})?"
            if len(longer) <= LONGEST_MESSAGE:
                return [[longer]] if isinstance(result, list) else longer
    return result


def _without_one_slip(
    arguments: Sequence[Argument], cells: list[Any], blamed: str
) -> Iterator[tuple[list[Any], list[str]]]:
    """Each likely correction, as values and as typed: a swap, then a change of unit, then a skipped argument."""
    kinds = {n: a.kind for n, a in enumerate(arguments) if isinstance(a.kind, Number)}
    numbers = {n: read_number(cells[n]) for n in kinds if is_number(cells[n])}
    is_blamed = any(argument.name == blamed for argument in arguments)  # otherwise the result was refused
    suspects = [n for n in numbers if (arguments[n].name == blamed or not is_blamed) and kinds[n].is_guessed_at]

    def changed(changes: dict[int, Any], written: str = "") -> tuple[list[Any], list[str]]:
        meant = [changes.get(n, cell) for n, cell in enumerate(cells)]
        typed = [written if written and n in changes else _typed(cell) for n, cell in enumerate(meant)]
        while typed[-1] == _SKIPPED:
            typed.pop()
        return meant, typed

    def swaps() -> Iterator[tuple[list[Any], list[str]]]:
        for one in suspects:
            for other in numbers.keys() - {one}:
                # Days are whole, so a price does not go there.
                if not any(kinds[a].noun == "days" and numbers[b] % 1 for a, b in ((one, other), (other, one))):
                    yield changed({one: cells[other], other: cells[one]})

    def units() -> Iterator[tuple[list[Any], list[str]]]:
        for one in suspects:
            for slip in kinds[one].slips:
                if slip.above <= numbers[one] <= slip.below:
                    yield changed({one: slip.meant(numbers[one])}, slip.typed(numbers[one]))

    def skips() -> Iterator[tuple[list[Any], list[str]]]:
        for one in suspects:
            for later in kinds:
                if later > one and arguments[one].optional and is_blank(cells[later]) and kinds[later].noun:
                    yield changed({one: "", later: cells[one]})

    # A value that is within its own limits, or optional, is more likely in the wrong unit than in the wrong place.
    is_in_place = all(kinds[n].low <= numbers[n] <= kinds[n].high or arguments[n].optional for n in suspects)
    for corrections in (units, swaps, skips) if is_in_place and is_blamed else (swaps, units, skips):
        yield from corrections()


def _one_cell(value: Any) -> Any:
    """A range of one cell as that cell."""
    while isinstance(value, list | tuple) and len(value) == 1:
        value = value[0]
    return value


def _typed(cell: Any) -> str:
    if isinstance(cell, float | int):
        return f"{cell:.10g}".upper() if not isinstance(cell, bool) else str(cell).upper()
    return _SKIPPED if is_blank(cell) else f'"{str(cell).removesuffix(" 00:00:00")}"'
