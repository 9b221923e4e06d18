"""One day's deposit rates: a rate for each month, one flat rate, or a table of tenors and rates."""

from dataclasses import dataclass
from math import ceil

import numpy as np

from stirfut_xl.cells.kinds import CellKind, RangeKind
from stirfut_xl.cells.lists import ListOf, read_each
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import is_number, read_number
from stirfut_xl.cells.quantities import SPOT_RATE
from stirfut_xl.cells.tenors import tenor_days
from stirfut_xl.cells.values import Cell, Grid, Row, is_blank, transposed
from stirfut_xl.core.errors import show

MAX_MONTHS = 360


@dataclass(eq=False, repr=False)
class SpotRates:
    """`monthly` runs from one month. Before `first_known` it is only the first tenor's rate, repeated."""

    monthly: list[float]
    first_known: int = 1
    is_flat: bool = False

    def to_month(self, months: int) -> list[float]:
        """A flat rate runs as far as it is needed; any other stops where it was given."""
        return self.monthly * months if self.is_flat else self.monthly


class _TenorInMonths(CellKind[float]):
    def convert(self, cell: Cell) -> float:
        days = 30 * read_number(cell) if is_number(cell) else tenor_days(str(cell))
        if not days or not 0 < days <= 30 * MAX_MONTHS or (is_number(cell) and days % 30):
            raise CellError(f"{show(cell)} is not a tenor. Write it as 1M, 3M or 1Y.")
        return days / 30


class SpotRatesKind(RangeKind[SpotRates]):
    def read(self, grid: Grid) -> SpotRates:
        columns = [column for column in transposed(grid) if not all(map(is_blank, column))]
        for lines in (columns, grid):
            is_one_pair = len(lines[0]) == 1 and isinstance(lines[0][0], str) and tenor_days(lines[0][0])
            if len(lines) == 2 and (len(lines[0]) > 1 or is_one_pair) and _are_tenors(lines[0]):
                return _filled(lines)
        if len(columns) == 2 and len(grid) > 1:
            return _filled(columns)  # names the cell that is not a tenor
        monthly = ListOf(SPOT_RATE, most=MAX_MONTHS).read(grid)
        return SpotRates(monthly, is_flat=len(monthly) == 1)


def _are_tenors(cells: Row) -> bool:
    return all(tenor_days(str(cell)) or (is_number(cell) and read_number(cell) >= 1) for cell in cells[1:] or cells)


def _filled(lines: Grid) -> SpotRates:
    """By straight lines between the tenors."""
    first = int(SPOT_RATE.is_heading(lines[1][0]))
    months = read_each(_TenorInMonths(), lines[0][first:], first + 1)
    rates = read_each(SPOT_RATE, lines[1][first:], first + 1)
    known: dict[float, float] = {}
    for row, (month, rate) in enumerate(zip(months, rates, strict=True), first + 1):
        if (month is None) != (rate is None):
            raise CellError(f"row {row} needs both a tenor and a rate. Fill it in or clear it.")
        if month is not None and rate is not None and known.setdefault(month, rate) != rate:
            raise CellError(f"has two rates for {month:g}M. Keep one.")
    if len(known) < 2:
        raise CellError("has fewer than two tenors. Add one, or give one flat rate with no tenor.")
    tenors = sorted(known)
    monthly = np.interp(np.arange(1, int(tenors[-1]) + 1), tenors, [known[tenor] for tenor in tenors])
    return SpotRates(monthly.tolist(), ceil(tenors[0]))


SPOT_RATES = SpotRatesKind()
