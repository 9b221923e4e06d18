"""Options' tickers, in the spellings of Bloomberg, exchanges and brokers."""

import re
from functools import lru_cache

from stirfut_xl.cells.dates import full_year
from stirfut_xl.cells.kinds import CellKind, is_label
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.option_quantities import STRIKE
from stirfut_xl.cells.tickers import MONTH_SPELLINGS
from stirfut_xl.cells.values import Cell, plain_text
from stirfut_xl.core.errors import show
from stirfut_xl.core.markets.contracts import YEARS
from stirfut_xl.core.options.contracts import OptionTicker
from stirfut_xl.core.options.products import OPTION_PRODUCTS, WEEKS

_LONGEST = 80
_BY_ROOT = {
    f"{root}{week or ''}".lower(): (product, week)
    for product in OPTION_PRODUCTS
    for root in (product.root, *product.aliases)
    for week in (WEEKS if product.rule == "weekly" else [0])
}
_SERIES = rf"(?P<root>{'|'.join(_BY_ROOT)}) ?(?P<month>{'|'.join(MONTH_SPELLINGS)}) ?(?P<year>\d{{4}}|\d\d?)"
_KIND, _STRIKE = r"(?P<kind>c|p|calls?|puts?)", r"(?P<strike>\d+(?:[.,]\d+)?)"
_LAYOUTS = [
    re.compile(rf"{_SERIES}{rest}(?: comb| pit| elec)?(?: comdty)?", re.ASCII)
    for rest in (f" ?{_KIND} ?{_STRIKE}", f" {_STRIKE} ?{_KIND}", "")
]


@lru_cache(maxsize=4096)
def parse_option(text: str) -> OptionTicker | None:
    """
    >>> [parse_option(text).strike for text in ("SFRH6C 96.0625 Comdty", "SR3H6 P9618", "0QZ25 96.93 put", "ERH6")]
    [96.0625, 96.1875, 96.9375, None]
    """
    plain = " ".join(plain_text(text).lower().replace("_", " ").split())
    found = next(filter(None, (layout.fullmatch(plain) for layout in _LAYOUTS)), None)
    if not found or len(plain) > _LONGEST:
        return None
    digits = found["year"]
    year = full_year(int(digits)) if len(digits) == 2 else int(digits)
    if len(digits) > 1 and year not in YEARS:
        return None
    series = *_BY_ROOT[found["root"]], MONTH_SPELLINGS[found["month"]], year
    if "strike" not in found.groupdict():
        return OptionTicker(*series)
    return OptionTicker(*series, "call" if found["kind"][0] == "c" else "put", _strike(found["strike"]))


def _strike(digits: str) -> float:
    """Globex leaves out the point, and cuts a sixteenth to two decimals: 9618 is 96.1875."""
    whole, _, decimals = digits.replace(",", ".").partition(".")
    point = 3 if whole.startswith("1") else 2
    if not decimals and len(whole) >= point + 2:
        whole, decimals = whole[:point], whole[point:]
    try:
        strike = STRIKE.convert(float(f"{whole}.{decimals}"))
    except CellError as error:
        raise CellError(f"the ticker's {error}") from None
    sixteenth = round(16 * strike) / 16
    # What was cut off is less than 0.8 of the last place. That leaves multiples of 0.05 alone.
    return sixteenth if abs(sixteenth - strike) < 0.8 * 10 ** -max(2, len(decimals.rstrip("0"))) else strike


class OptionTickerKind(CellKind[OptionTicker]):
    def convert(self, cell: Cell) -> OptionTicker:
        ticker = parse_option(cell) if isinstance(cell, str) else None
        if ticker is None:
            raise CellError(f"{show(cell)} is not a known option. Write it as SFRZ6C 96.25 or SR3Z6 P9625.")
        return ticker

    def is_heading(self, cell: Cell) -> bool:
        return is_label(cell) and not re.search(r"\d\d", cell) and not parse_option(cell)


OPTION_TICKER = OptionTickerKind()
