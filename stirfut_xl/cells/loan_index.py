"""A loan's index as its agreement names it, which may also say how it accrues."""

import re
from typing import NamedTuple

from stirfut_xl.cells.index_names import INDEX
from stirfut_xl.cells.kinds import CellKind
from stirfut_xl.cells.values import Cell
from stirfut_xl.core.hedging.terms import Reset
from stirfut_xl.core.markets.indices import Index

# The first that matches counts: "compounded in advance" is set in advance.
_WORDS: dict[Reset, str] = {
    "advance": r"\bterm\b|in advance|\d+.day average",
    "simple": r"simple|non.?compounded",
    "arrears": r"compound|in arrears",
}
_PREFIXES: dict[Reset | None, str] = {"advance": "Term ", "simple": "Daily Simple ", "arrears": "Compounded ", None: ""}


class LoanIndex(NamedTuple):
    rate: Index
    reset: Reset | None = None

    def __str__(self) -> str:
        return f"{_PREFIXES[self.reset]}{self.rate}"


class LoanIndexName(CellKind[LoanIndex]):
    def convert(self, cell: Cell) -> LoanIndex:
        # The euro short-term rate is no term rate.
        index, text = INDEX.convert(cell), re.sub(r"short.term", "", str(cell).lower())
        named = (reset for reset, words in _WORDS.items() if index.overnight and re.search(words, text))
        return LoanIndex(index, next(named, None))


LOAN_INDEX = LoanIndexName()
