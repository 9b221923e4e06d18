"""A loan's index as its agreement names it, which may also say how it accrues, and for what term."""

import re
from typing import NamedTuple

from stirfut_xl.cells.index_names import INDEX
from stirfut_xl.cells.kinds import CellKind
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.tenors import months_in, tenor_days
from stirfut_xl.cells.values import Cell
from stirfut_xl.core.errors import show
from stirfut_xl.core.hedging.terms import Reset
from stirfut_xl.core.markets.indices import Index

_AVERAGE = r"(30|90|180).?day.*(average|avg)|(average|avg).*(30|90|180).?day|(compounded|average).*in advance"
# The first that matches counts: "compounded in advance" is set in advance.
_WORDS: dict[Reset, str] = {
    "advance": rf"\bterm\b|in advance|{_AVERAGE}",
    "simple": r"simple|non.?compounded|arithmetic",
    "arrears": r"compound|in arrears",
}
_PREFIXES: dict[Reset | None, str] = {"advance": "Term ", "simple": "Daily Simple ", "arrears": "Compounded ", None: ""}
_NO_TERM_RATE = r"short.term|term (loan|facility|sheet)|index average"
# Words of an agreement that change the interest. A margin is not among them, as it has an argument of its own.
TERM_WORDS = re.compile(
    r"(?<!no )(?<!without )\b(look.?back|lag|lock.?out|(obs\w*\W+(period )?)?shift(ed)?|(floor|cap)(ed|ped)?|collar"
    r"|min(imum)?|max(imum)?)\b|\d ?% ?(of\b|[x×*])|\d ?[×*]",
    re.IGNORECASE,
)


class LoanIndex(NamedTuple):
    rate: Index
    reset: Reset | None = None
    is_average: bool = False  # of past fixings, as 30-day Average SOFR is
    tenor_months: int | None = None  # only of a rate that is set in advance

    def __str__(self) -> str:
        """In words that read back the same."""
        name = f"Average {self.rate} in advance" if self.is_average else f"{_PREFIXES[self.reset]}{self.rate}"
        return f"{name} {self.tenor_months}M" if self.tenor_months else name

    @property
    def is_in_advance(self) -> bool:
        return self.reset == "advance" or not self.rate.overnight

    def for_tenor(self, months: int | None) -> "LoanIndex":
        return self._replace(tenor_months=months if self.is_in_advance else None)


class LoanIndexName(CellKind[LoanIndex]):
    def convert(self, cell: Cell) -> LoanIndex:
        if TERM_WORDS.search(str(cell)):
            raise CellError(f"{show(cell)} says more than the index. Name the index alone, and give the rest in terms.")
        text = re.sub(r"\btsfr(?=\d)", "term sofr ", str(cell).lower())  # as Bloomberg writes it
        index = INDEX.convert(text if "tsfr" in str(cell).lower() else cell)
        text = re.sub(_NO_TERM_RATE, "", text)
        named = (reset for reset, words in _WORDS.items() if index.overnight and re.search(words, text))
        found = LoanIndex(index, next(named, None), index.overnight and bool(re.search(_AVERAGE, text)))
        return found.for_tenor(months_in(tenor_days(text) or 0) or None)


LOAN_INDEX = LoanIndexName()
