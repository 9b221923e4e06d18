"""What a piece of header says about a series."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from unicodedata import normalize

from stirfut_xl.cells.index_names import RATE_NAMES
from stirfut_xl.cells.tenors import OVERNIGHT, TENOR, tenor_days, tenor_text
from stirfut_xl.tables.series import vocabulary
from stirfut_xl.tables.series.codes import CODES


@dataclass(frozen=True)
class Identity:
    """Each part is empty where nothing was said of it. `statistic` is empty for the rate itself."""

    rates: tuple[str, ...] = ()
    tenor: int | None = None
    statistic: str = ""
    by_code: bool = False  # from a publisher's own code, which outranks words
    unknown_words: bool = False
    is_qualified: bool = False  # an unknown word or a sum stands by the name, which may make it another thing

    def __str__(self) -> str:
        """In words that read back as the same identity."""
        tenor = tenor_text(self.tenor) if self.tenor and not (self.tenor == OVERNIGHT and self.rates) else ""
        return " ".join(filter(None, [" and ".join(self.rates), tenor, self.statistic]))

    @property
    def says_something(self) -> bool:
        return bool(self.rates or self.tenor or self.statistic)

    @property
    def is_in_doubt(self) -> bool:
        """As "Cash Rate" and "SOFR futures" are, and "SOFR (our desk)" is not."""
        return self.unknown_words and (self.is_qualified or not self.rates)

    def completed_by(self, other: "Identity") -> "Identity":
        """This, with what it leaves open taken from a header that is further away."""
        if self.by_code:
            return self
        if other.by_code:
            # One code may cover a rate's averages over several terms.
            tenor = other.tenor or (self.tenor if other.statistic == "averages" else None)
            return replace(other, tenor=tenor, statistic=self.statistic or other.statistic)
        return Identity(
            self.rates or other.rates,
            self.tenor or other.tenor,
            self.statistic or other.statistic,
            unknown_words=self.unknown_words or other.unknown_words,
            is_qualified=self.is_qualified if self.rates else other.is_qualified,
        )


def _whole_words(pattern: str) -> re.Pattern[str]:
    """Japanese has no spaces, so only Latin letters continue a word."""
    return re.compile(rf"(?<![a-zà-ÿ])(?:{pattern})(?![a-zà-ÿ])")


_CODES = [(re.compile(rf"(?<![a-z0-9])(?:{code.pattern})(?![a-z0-9])"), code) for code in CODES]
_NAMES = {name: _whole_words(words) for name, words in (RATE_NAMES | vocabulary.OTHER_RATES).items()}
_STATISTICS = {name: _whole_words(words) for name, words in vocabulary.STATISTICS.items()}
_METHODS, _NEUTRAL = _whole_words(vocabulary.METHODS), _whole_words(vocabulary.NEUTRAL)
_OVERNIGHT = _whole_words(vocabulary.OVERNIGHT)
_WORD = re.compile(r"[a-zà-ÿ]{3,}|[a-z]{2}\d|[^\W\da-zà-ÿ]{2,}")
_QUALIFIED = re.compile(rf"¤\s*(?:[a-zà-ÿ]{{3,}}|\+\s*\d)|\b({vocabulary.QUALIFIERS})\s*¤")


@lru_cache(maxsize=4096)
def identify(header: str) -> Identity:
    """
    >>> [str(identify(text)) for text in ("EURIBOR six-month funds", "SOFR99", "Official Bank Rate", "Close")]
    ['EURIBOR 6M', 'SOFR percentile', 'policy rate', '']
    """
    text = " ".join(normalize("NFKC", header[:400]).lower().split())
    for pattern, code in _CODES:
        if found := pattern.search(text):
            tenor = 30 * int(found["months"]) if found.groupdict().get("months") else code.tenor
            if code.statistic == "averages":
                tenor = tenor or tenor_days(text)
            return Identity((code.rate,), tenor, code.statistic, by_code=True)
    text = text.replace("_", " ")
    rates: list[str] = []
    tenor = tenor_days(text)
    # Each phrase is struck out once it is understood, so that SONIA's own "index average" is not a statistic.
    for name, pattern in _NAMES.items():
        text, count = pattern.subn(" ¤ ", text)
        if count and not any(known.endswith(f" {name}") for known in rates):
            rates.append(name)
    text = _METHODS.sub(" ", text)
    statistic = next((name for name, pattern in _STATISTICS.items() if pattern.search(text)), "")
    tenor = tenor or (OVERNIGHT if _OVERNIGHT.search(text) else None)
    left_over = _NEUTRAL.sub(" ", _OVERNIGHT.sub(" ", TENOR.sub(" ", text)))
    is_qualified = bool(_QUALIFIED.search(left_over))
    unknown_words = not statistic and (is_qualified or bool(_WORD.search(left_over)))
    return Identity(tuple(rates), tenor, statistic, unknown_words=unknown_words, is_qualified=is_qualified)
