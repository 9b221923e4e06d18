"""Spread trades."""

from typing import Annotated

from stirfut_xl.cells.lists import Listed, ListOf, PairedList, side_by_side
from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import LOTS, RATE, SPOT_RATE
from stirfut_xl.cells.results import Rows
from stirfut_xl.core.spread_risk import Position
from stirfut_xl.registry.declaration import worksheet_function

Expiries = Annotated[Listed[int], PairedList(whole_number(0, 360), 1000), "The months to each leg's expiry."]
LegLots = Annotated[Listed[float], PairedList(LOTS, 1000), "Each leg's lots: positive if bought, negative if sold."]
TenorMonths = Annotated[int, whole_number(1, 12), "The months that the contracts' deposit runs for."]


@worksheet_function("STIR_SPREADRISK({3;6}, {1;-1})", -4, at=(4, 3))
def STIR_SPREADRISK(expiry_months: Expiries, lots: LegLots, tenor_months: TenorMonths = 3) -> Rows:
    """The points that a position gains per 1% rise in each spot rate, to first order.

    Columns: Position, then 3M, 6M and so on to the last deposit's end, then Parallel. A row a leg, then Net.
    Expiries between the quarters make the columns monthly.
    """
    position = _position(expiry_months, lots, tenor_months)
    gains = position.sensitivities()
    legs = zip(position.expiry_months, position.lots, strict=True)
    labels = [f"{'Short' if count < 0 else 'Long'} {abs(count):g} x {months}M" for months, count in legs]
    rows = zip([*labels, "Net"], [*gains, gains.sum(axis=0)], strict=True)
    header = ["Position", *(f"{months}M" for months in position.spot_months), "Parallel"]
    return [header, *([label, *row.tolist(), row.sum()] for label, row in rows)]


@worksheet_function("STIR_SPREADPNL({3;6}, {1;-1}, {0.01;0.02;0.03})", 2)
def STIR_SPREADPNL(
    expiry_months: Expiries,
    lots: LegLots,
    shifts: Annotated[list[float], ListOf(RATE), "The change in each spot rate that STIR_SPREADRISK lists."],
    spot_rates: Annotated[
        list[float] | None, ListOf(SPOT_RATE), "Those spot rates today, simple, for an exact result."
    ] = None,
    tenor_months: TenorMonths = 3,
) -> float:
    """The points that a position gains when the spot rates shift: to first order, or exactly given spot_rates."""
    position = _position(expiry_months, lots, tenor_months)
    return position.first_order_gain(shifts) if spot_rates is None else position.exact_gain(shifts, spot_rates)


def _position(expiry_months: Listed[int], lots: Listed[float], tenor_months: int) -> Position:
    months, counts = side_by_side(expiry_months=expiry_months, lots=lots)
    return Position(months, counts, tenor_months)
