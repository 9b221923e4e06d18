"""Reading back the table that STIR_STRIP returns, or any dates with their discount factors."""

import numpy as np

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.kinds import RangeKind, Text
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import FACTOR
from stirfut_xl.cells.tickers import parse_ticker
from stirfut_xl.cells.values import Grid
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.tables.records import Field, read_records

TODAY, STUB = "Today", "Stub"
STRIP_HEADERS = (
    "Ticker", "Start", "End", "Quote", "Futures rate", "Convexity (bp)", "Forward rate", "Discount factor",
    "Zero rate", "Status",
)  # fmt: skip
_FIELDS = (
    Field("End", DAY, ["end", "end date|date|maturity"]),
    Field("Discount factor", FACTOR, ["discount factors?|df|factor"], gaps=True),
    Field("Ticker", Text(), ["ticker"], required=False),
)


class CurveKind(RangeKind[Curve]):
    def read(self, grid: Grid) -> Curve:
        if isinstance(grid[0][0], str) and grid[0][0] == TODAY:  # selected without its header
            grid = [[*STRIP_HEADERS, *[""] * len(grid[0])][: len(grid[0])], *grid]
        records = read_records(grid, _FIELDS)
        ends, factors, labels = records.columns.values()
        tickers = [ticker for label in labels if label and (ticker := parse_ticker(label))]
        points = []
        for number, end, factor, label in zip(records.row_numbers, ends, factors, labels, strict=True):
            ticker = parse_ticker(label or "")
            if factor is not None:
                points.append((end.toordinal(), factor))
            elif not ticker or ticker.trading_at(ends[0]).last_trade >= ends[0]:
                raise CellError(f"row {number} has no Discount factor. Fill it in or clear the row.")
        days, values = np.array(sorted(points)).reshape(-1, 2).T
        if len(points) < 2 or values[0] != 1:
            raise CellError("must open with today's date and a factor of 1, and go on from there. Use STIR_STRIP.")
        if len(set(days)) < len(days):
            raise CellError("has two factors for one date. Keep one.")
        return Curve(days.astype(np.int64), np.log(values), tickers[0].product.index if tickers else None)


CURVE = CurveKind()
