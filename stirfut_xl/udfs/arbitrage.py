"""Arbitrage."""

from typing import Annotated

from stirfut_xl.cells.quantities import CHARGE, RATE
from stirfut_xl.cells.results import Rows, summary
from stirfut_xl.core.arbitrage import carry_profit, find_arbitrage, implied_repo
from stirfut_xl.core.arrays import Floats
from stirfut_xl.core.conventions import COMPOUND_365
from stirfut_xl.core.errors import require
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.udfs.arguments import Days, Face, FuturesPrice, Price, Rate, RateConvention

SpotPrice = Annotated[Price, "Today's price of the bill to be delivered, per 100 of face."]
DeliveryDays = Annotated[Days, "The days until the futures delivers."]
RepoRate = Annotated[Rate, "The rate at which the purchase is financed."]

_WIDEST_DISCOUNT = 2  # points


def _refuse_a_quote(spot_price: Floats, futures_price: Floats) -> None:
    """A bill gains value until delivery, or at negative rates loses very little."""
    slip = "{} is over 2 points under the bill's {}. If it is the quote, STIR_CASHPRICE gives the price."
    require(futures_price >= spot_price - _WIDEST_DISCOUNT, "futures_price", slip, futures_price, spot_price)


@worksheet_function("STIR_IMPLIEDREPO(97.97, 98.55, 32)", 0.06964621, elementwise=True)
def STIR_IMPLIEDREPO(
    spot_price: SpotPrice, futures_price: FuturesPrice, days: DeliveryDays, convention: RateConvention = COMPOUND_365
) -> Floats:
    """The rate earned by buying a bill today and delivering it into the futures."""
    _refuse_a_quote(spot_price, futures_price)
    return implied_repo(spot_price, futures_price, days, convention)


@worksheet_function("STIR_ARBPROFIT(97.97, 98.55, 32, 6%)", 782.3903, elementwise=True)
def STIR_ARBPROFIT(
    spot_price: SpotPrice,
    futures_price: FuturesPrice,
    days: DeliveryDays,
    repo_rate: RepoRate,
    convention: RateConvention = COMPOUND_365,
    face: Face = 1_000_000,
) -> Floats:
    """The cash-and-carry profit at delivery. If it is negative, the reverse trade earns that sum."""
    _refuse_a_quote(spot_price, futures_price)
    return carry_profit(spot_price, futures_price, days, repo_rate, convention, face)


@worksheet_function("STIR_ARBITRAGE(97.97, 98.55, 32, 6%)", "Cash and carry", at=(3, 2))
def STIR_ARBITRAGE(
    spot_price: SpotPrice,
    futures_price: FuturesPrice,
    days: DeliveryDays,
    repo_rate: RepoRate,
    convention: RateConvention = COMPOUND_365,
    face: Face = 1_000_000,
    lend_rate: Annotated[float | None, RATE, "The rate earned in the reverse trade; repo_rate if left out."] = None,
    cost: Annotated[float, CHARGE, "Dealing costs, in money per trade."] = 0,
) -> Rows:
    """Which arbitrage pays, if either: its profit after costs, the no-arbitrage band and each leg's cash flow.

    Items: Implied repo, Trade (Cash and carry, Reverse cash and carry or None), Profit, Lowest fair price, Highest
    fair price, Bill today, Repo today, Futures at delivery, Repo at delivery, Cost. Money received is positive.
    """
    _refuse_a_quote(spot_price, futures_price)
    lending = repo_rate if lend_rate is None else lend_rate
    found = find_arbitrage(spot_price, futures_price, days, repo_rate, lending, convention, face, cost)
    return summary(
        {
            "Implied repo": implied_repo(spot_price, futures_price, days, convention),
            "Trade": found.trade,
            "Profit": found.profit,
            "Lowest fair price": found.lowest_fair_price,
            "Highest fair price": found.highest_fair_price,
            "Bill today": found.bill_today,
            "Repo today": -found.bill_today,
            "Futures at delivery": found.futures_at_delivery,
            "Repo at delivery": found.repo_at_delivery,
            "Cost": found.cost,
        }
    )
