"""A table from STIR_STRIP, read back with the contracts that made its curve."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.kinds import RangeKind, Text
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.quantities import RATE
from stirfut_xl.cells.tickers import parse_ticker
from stirfut_xl.cells.values import Grid
from stirfut_xl.core.hedging.ladder import Pillar
from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.tables.curves import CURVE, STRIP_HEADERS, STUB, TODAY, curve_as_written
from stirfut_xl.tables.own_tables import own_columns
from stirfut_xl.tables.records import Field, read_records

_FIELDS = (
    Field("End", DAY, ["end"]),
    Field("Ticker", Text(), ["ticker"], required=False),
    Field("Futures rate", RATE, ["futures rate"], required=False),
    Field("Forward rate", RATE, ["forward rate"], required=False),
)


class Strip(NamedTuple):
    curve: Curve
    pillars: list[Pillar]


class StripKind(RangeKind[Strip]):
    def read_quickly(self, value: Any) -> Strip | None:
        columns = own_columns(value, STRIP_HEADERS)
        curve = curve_as_written(columns) if columns else None
        if columns is None or curve is None:
            return None
        return _strip(curve, *(columns[STRIP_HEADERS.index(field.name)] for field in _FIELDS[1:]))

    def read(self, grid: Grid) -> Strip:
        curve = CURVE.read(grid)
        if grid[0][0] == TODAY:  # selected without its header
            grid = [[*STRIP_HEADERS, *[""] * len(grid[0])][: len(grid[0])], *grid]
        strip = "End" in grid[0] and _strip(curve, *list(read_records(grid, _FIELDS).columns.values())[1:])
        if not strip:
            raise CellError("must be a whole table from STIR_STRIP, with a contract for each of its dates.")
        return strip


def _strip(curve: Curve, labels: Sequence[Any], futures_rates: Sequence[Any], forwards: Sequence[Any]) -> Strip | None:
    as_of = curve.as_of
    pillars = [
        Pillar(ticker.trading_at(as_of), futures, forward)
        for label, futures, forward in zip(labels, futures_rates, forwards, strict=True)
        if type(futures) is type(forward) is float and (ticker := parse_ticker(label or ""))
    ]
    is_whole = [pillar.contract.ordinals[1] for pillar in pillars] == curve.days[1 + (STUB in labels) :].tolist()
    return Strip(curve, pillars) if is_whole else None


STRIP = StripKind()
