"""A curve as a table: writing it, and reading back that or any dates with their discount factors."""

from collections.abc import Mapping, Sequence
from math import exp
from typing import Any

import numpy as np

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.kinds import RangeKind, Text
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.quantities import FACTOR
from stirfut_xl.cells.results import FinishedRows, date_cell
from stirfut_xl.cells.tickers import parse_ticker
from stirfut_xl.cells.values import Grid
from stirfut_xl.core.arrays import BASIS_POINT, to_ordinals
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.indices import INDICES
from stirfut_xl.core.quotes import rate_of
from stirfut_xl.tables.own_tables import own_columns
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


def strip_table(
    curve: Curve, quotes: Mapping[Contract, float], convexities: Mapping[Contract, float], stub_rate: float | None
) -> FinishedRows:
    """`convexities` holds the contracts that made the curve, in its order. Any other that is quoted has expired."""
    as_of, (first, *days) = curve.as_of, curve.days.tolist()
    today = date_cell(as_of)
    logs = curve.log_factors.tolist()[1:]
    points = [(exp(log), 365 * log / (first - day) + 0.0) for day, log in zip(days, logs, strict=True)]
    rows: list[list[Any]] = [list(STRIP_HEADERS), [TODAY, today, today, "", "", "", "", 1.0, "", ""]]
    if len(points) > len(convexities):
        rows.append([STUB, today, date_cell(as_of.fromordinal(days[0])), "", "", "", stub_rate, *points.pop(0), ""])
    for (contract, convexity), (factor, zero_rate) in zip(convexities.items(), points, strict=True):
        quote, start, end = quotes[contract], date_cell(contract.start), date_cell(contract.end)
        rate, status = rate_of(quote), "accruing" if start < today else "live"
        in_bp = convexity / BASIS_POINT
        rows.append([contract.ticker, start, end, quote, rate, in_bp, rate - convexity, factor, zero_rate, status])
    for contract, quote in quotes.items():
        if contract not in convexities:
            dates = date_cell(contract.start), date_cell(contract.end)
            rows.append([contract.ticker, *dates, quote, rate_of(quote), "", "", "", "", "expired"])
    return FinishedRows(rows)


def curve_as_written(columns: Sequence[Sequence[Any]]) -> Curve | None:
    """From the columns of a table that is just as `strip_table` made it, with no expired contract. Else None."""
    labels, ends, factors = (columns[STRIP_HEADERS.index(name)] for name in ("Ticker", "End", "Discount factor"))
    if set(map(type, labels)) != {str} or set(map(type, factors)) != {float} or len(labels) < 2:
        return None
    ticker, dates, values = parse_ticker(labels[-1]), DAY.read_plain(ends), np.array(factors)
    if (
        ticker is None
        or dates is None
        or factors[0] != 1
        or not FACTOR.low <= values.min() <= values.max() <= FACTOR.high
    ):
        return None
    days = to_ordinals(dates)
    return Curve(days, np.log(values), ticker.product.index) if (days[1:] > days[:-1]).all() else None


class CurveKind(RangeKind[Curve]):
    def read_quickly(self, value: Any) -> Curve | None:
        columns = own_columns(value, STRIP_HEADERS)
        return curve_as_written(columns) if columns else None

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
        named = next((index for index in INDICES if index.name in labels), None)  # a path has no contracts
        return Curve(days.astype(np.int64), np.log(values), tickers[0].product.index if tickers else named)


CURVE = CurveKind()
