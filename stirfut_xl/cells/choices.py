"""Arguments that are one of a few words."""

import re
from collections.abc import Mapping
from typing import Any, TypeVar, get_args

from stirfut_xl.cells.kinds import CellKind
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.values import Cell
from stirfut_xl.core.conventions import Compounding, Convention
from stirfut_xl.core.errors import show

T = TypeVar("T")


def squeezed(text: str) -> str:
    """Text without its case, spaces and joining marks, so that "Ho-Lee" and "ho lee" match."""
    return re.sub(r"[\s_\-–]+", "", text).casefold()


class Choice(CellKind[T]):
    def __init__(self, options: Mapping[str, T], advice: str = "") -> None:
        self._options = {squeezed(word): value for word, value in options.items()}
        self._advice = advice or "Enter one of: " + ", ".join(options)

    def convert(self, cell: Cell) -> T:
        try:
            return self._options[squeezed(cell if isinstance(cell, str) else show(cell))]
        except KeyError:
            raise CellError(f"{show(cell)} is not a choice here. {self._advice}.") from None


def one_of(words: Any, other_words: Mapping[str, str] = {}) -> Choice[str]:
    """The choice among the words of a Literal type. `other_words` maps what books call them to those."""
    return Choice(
        {word: word for word in get_args(words)} | dict(other_words), f"Enter one of: {', '.join(get_args(words))}"
    )


_CONVENTIONS = [Convention(compounding, basis) for compounding in get_args(Compounding) for basis in (360, 365)]

CONVENTION = Choice(
    {str(convention): convention for convention in _CONVENTIONS}
    | {word: Convention(word, 365) for word in ("quarterly", "monthly")},
    f'Enter {", ".join(get_args(Compounding))}, then /360 or /365, such as "compound/365"',
)
BASIS = Choice({"360": 360, "365": 365, "act/360": 360, "act/365": 365}, "Enter 360 or 365")
FLAG = Choice({"true": True, "false": False, "yes": True, "no": False, "1": True, "0": False}, "Enter TRUE or FALSE")
