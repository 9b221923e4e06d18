"""A shortcut for tables that one of our functions wrote, in which there is nothing to guess."""

from collections.abc import Sequence
from typing import Any

_ROW_TYPES = {list, tuple}


def own_columns(value: Any, headers: Sequence[str]) -> list[tuple[Any, ...]] | None:
    """The columns below exactly these headers, without any padding under them. None for any other table."""
    if type(value) not in _ROW_TYPES or len(value) < 2 or not set(map(type, value)) <= _ROW_TYPES:
        return None
    if set(map(len, value)) != {len(headers)} or set(map(type, value[0])) != {str} or tuple(value[0]) != tuple(headers):
        return None
    stop = len(value)
    while stop > 1 and all(cell is None or (type(cell) is str and not cell) for cell in value[stop - 1]):
        stop -= 1
    return list(zip(*value[1:stop], strict=True)) or None
