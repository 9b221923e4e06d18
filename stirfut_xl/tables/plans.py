"""A plan of dated trades, as STIR_HEDGEPLAN writes it."""

from typing import get_args

from stirfut_xl.cells.choices import Choice
from stirfut_xl.cells.kinds import RangeKind
from stirfut_xl.cells.values import Grid
from stirfut_xl.core.hedging.plan import Action, Trade
from stirfut_xl.tables import fields
from stirfut_xl.tables.records import Field
from stirfut_xl.tables.trades import read_trades

PLAN_HEADERS = ["Date", "Ticker", "Lots", "Action"]
_ACTIONS = Choice(
    {action: action for action in get_args(Action)}, "Enter open, lift, roll, resize or settle, and sign the Lots"
)
_FIELDS = [fields.DATE, fields.CONTRACT, fields.POSITION, Field("Action", _ACTIONS, ["action"], required=False)]


class Plan(RangeKind[list[Trade]]):
    def read(self, grid: Grid) -> list[Trade]:
        if [list(row) for row in grid] == [PLAN_HEADERS]:  # a hedge too small for one lot has no trades
            return []
        rows = zip(*read_trades(grid, _FIELDS).columns.values(), strict=True)
        return [Trade(day, ticker.trading_at(day), lots, action or "open") for day, ticker, lots, action in rows]


PLAN = Plan()
