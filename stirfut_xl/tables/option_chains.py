"""A column of options beside a column of premiums. A cell that cannot be read spoils only its own row."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from itertools import zip_longest

from stirfut_xl.cells.kinds import RangeKind, is_label
from stirfut_xl.cells.lists import one_line
from stirfut_xl.cells.messages import CellError, for_argument
from stirfut_xl.cells.numbers import is_number, read_number
from stirfut_xl.cells.option_tickers import OPTION_TICKER
from stirfut_xl.cells.values import Cell, Grid, Row, error_text, is_blank, is_missing, refuse_error
from stirfut_xl.core.errors import InputError, show
from stirfut_xl.core.options.chain import Quoted
from stirfut_xl.core.options.contracts import OptionTicker, Series

_MOST_ROWS = 2000


class _Cells(RangeKind[Row]):
    def read(self, grid: Grid) -> Row:
        cells = one_line(grid)
        if len(cells) > _MOST_ROWS:
            raise CellError(f"has {len(cells):,} values, and the limit is {_MOST_ROWS:,}. Select one expiry.")
        return cells


CHAIN_COLUMN = _Cells()


@dataclass
class ChainRow:
    label: str
    ticker: OptionTicker | None = None
    premium: float | None = None
    problem: str = ""

    @property
    def quoted(self) -> Quoted | None:
        ticker = self.ticker
        if ticker and ticker.kind and ticker.strike and self.premium is not None:
            return Quoted(ticker.kind, ticker.strike, self.premium)
        return None


def read_chain(options: Row, premiums: Row, as_of: date) -> tuple[Series, list[ChainRow]]:
    """The one series that the options belong to, and a row for each that is not wholly blank."""
    options, premiums = _without_headings(options, premiums)
    pairs = [pair for pair in zip_longest(options, premiums) if not all(map(is_blank, pair))]
    rows = [_row(*pair) for pair in pairs]
    # Where no cell of a column can be read, the first says why.
    if not any(row.ticker for row in rows):
        with for_argument("options"):
            _ticker(next(cell for cell in options if not is_blank(cell)))
    if not any(row.quoted for row in rows):
        with for_argument("premiums"):
            refuse_error(first := next(cell for cell in premiums if not is_blank(cell)))
            raise CellError(f"has no number beside an option: it starts with {show(first)}. Select their prices.")
    counts = Counter(row.ticker.series_at(as_of, "options") for row in rows if row.ticker)
    if len(counts) > 1:
        (most, _), (other, _) = counts.most_common(2)
        raise InputError(
            "options", f"has {len(counts)} series, such as {most.name} and {other.name}. Select one expiry."
        )
    return next(iter(counts)), rows


def _without_headings(options: Row, premiums: Row) -> tuple[Row, Row]:
    """Text beside the first option is a bad quote, unless the premiums run one row further."""
    if len(options) > 1 and OPTION_TICKER.is_heading(options[0]):
        is_beside = len(premiums) >= len(options) or is_label(premiums[0]) or is_blank(premiums[0])
        # A number beside the heading may be the premium of a mistyped option, so that row stays.
        if is_beside and is_number(premiums[0]):
            return options, premiums
        return options[1:], premiums[is_beside and len(premiums) > 1 :]
    return options, premiums[is_label(premiums[0]) and len(premiums) > len(options) :]


def _ticker(cell: Cell) -> OptionTicker:
    ticker = OPTION_TICKER.read(cell)
    if ticker.strike is None:
        raise CellError(f"{show(cell)} has no kind and strike. Write it as SFRZ6C 96.25 or SR3Z6 P9625.")
    return ticker


def _row(option: Cell, premium: Cell) -> ChainRow:
    is_text = isinstance(option, str) and not error_text(option)
    row = ChainRow(option.strip() if is_text else "")
    try:
        row.premium = read_number(premium, units=False)
    except CellError:
        row.problem = "No premium" if is_missing(premium) else "The premium is not a number"
    if error_text(premium):
        row.premium, row.problem = None, "No premium" if is_missing(premium) else "The premium's cell is in error"
    try:
        row.ticker = _ticker(option)
    except CellError as error:
        row.problem = f"Not read: {error}".removesuffix(".") if row.label else "No ticker"
    return row
