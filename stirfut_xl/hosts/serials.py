"""Calling a function from a host that knows dates only as serial numbers, and sends 0 for a skipped argument."""

from collections.abc import Callable, Sequence
from typing import Any

from stirfut_xl.cells.messages import message
from stirfut_xl.cells.values import error_text
from stirfut_xl.registry.boundary import call
from stirfut_xl.udfs.topics import REGISTRY


def call_by_name(name: str, values: Sequence[Any]) -> Any:
    if name not in REGISTRY:
        return message(name, "is not in this version of stirfut_xl. Run stirfut install again.")
    return call(REGISTRY[name], values, skipped_is_zero=True)


def with_errors(name: str, result: Any, error_of: Callable[[str], Any]) -> Any:
    """Where the function `gives_errors`, its result with the host's own error for each error text or message."""
    if name not in REGISTRY or not REGISTRY[name].gives_errors:
        return result

    def convert(cell: Any) -> Any:
        return error_of(text) if (text := error_text(cell)) else cell

    return [list(map(convert, row)) for row in result] if isinstance(result, list) else convert(result)
