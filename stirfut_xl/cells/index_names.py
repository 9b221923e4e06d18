"""The reference rates as people and publishers name them."""

import re

from stirfut_xl.cells.kinds import CellKind
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.values import Cell
from stirfut_xl.core.errors import show
from stirfut_xl.core.markets.indices import INDICES, Index

RATE_NAMES = {
    "SOFR": "sofr|secured overnight financing",
    "EFFR": "effr|dff|fedl01|fed(eral)? ?funds",
    "ESTR": r"[e€]?str|ester|euro short.term rate|eu000a2x2a25",
    "SONIA": "sonia|iudsoia|sterling overnight( index average)?",
    "SARON": "saron|swiss average rate",
    "CORRA": "corra|canadian overnight repo( rate average)?",
    "TONA": "tonar?|tokyo overnight( average)?|uncollaterali[sz]ed overnight( call)?|無担保コール",
    "EURIBOR": "eur[ií]bor|euro interbank offered",
    "USD LIBOR": r"usd.?libor|libor.{0,20}(usd|u\.?s\.? dollar)",
    "GBP LIBOR": r"gbp.?libor|libor.{0,20}(gbp|sterling|british pound)",
    "T-BILL": "t.?bills?|treasury bills?|bank discount",
    # No contract here settles on these, but a file of one must not pass for another rate's.
    "LIBOR": "libor",
    "OBFR": "obfr|overnight bank funding",
    "TGCR": "tgcr|tri.?party general collateral",
    "BGCR": "bgcr|broad general collateral",
    "EONIA": "eonia",
}
_BY_NAME = {index.name: index for index in INDICES}


def rates_named_in(text: str) -> list[str]:
    """
    >>> rates_named_in("Daily Sterling overnight index average (SONIA)"), rates_named_in("USD LIBOR")
    (['SONIA'], ['USD LIBOR'])
    """
    plain = " ".join(text.lower().split())
    names = [name for name, words in RATE_NAMES.items() if re.search(rf"(?<![a-z])({words})(?![a-z])", plain)]
    return [name for name in names if not any(other.endswith(f" {name}") for other in names)]


def is_name_of(index: Index, name: str) -> bool:
    return index.name == name or index.name.endswith(f" {name}")


class IndexName(CellKind[Index]):
    def convert(self, cell: Cell) -> Index:
        names = rates_named_in(str(cell)[:100])
        if len(names) != 1 or names[0] not in _BY_NAME:
            raise CellError(f"{show(cell)} is not an index. Enter one of: {', '.join(_BY_NAME)}.")
        return _BY_NAME[names[0]]


INDEX = IndexName()
