"""Cash-and-carry between a bill and the futures that it can be delivered into."""

from typing import Literal, NamedTuple

from stirfut_xl.core.arrays import Floats
from stirfut_xl.core.conventions import Convention
from stirfut_xl.core.errors import require

_NOISE = 1e-12  # of face: a smaller profit is float error, not a trade


def implied_repo(spot: Floats, futures: Floats, days: Floats, convention: Convention) -> Floats:
    """Rate earned by buying the bill now and delivering it into the futures. Prices are per 100 of face.

    It is the rate at which 1 grows to futures/spot. Cuthbertson, Nitzsche and O'Sullivan, Example 11.1.

    >>> round(float(implied_repo(97.97, 98.55, 32, Convention("compound", 365))), 4)
    0.0696
    """
    return convention.rate(futures / spot, days)


def carry_profit(
    spot: Floats, futures: Floats, days: Floats, repo_rate: Floats, convention: Convention, face: Floats
) -> Floats:
    """Money at delivery: face/100 × (futures - spot × growth at the repo rate). Negative when the futures is cheap.

    Prices are per 100 of face. Cuthbertson, Nitzsche and O'Sullivan, Example 11.1.

    >>> round(float(carry_profit(97.97, 98.55, 32, 0.06, Convention("compound", 365), 1e6)))
    782
    """
    return face / 100 * (futures - spot * convention.growth(repo_rate, days, "repo_rate"))


class Arbitrage(NamedTuple):
    """The better trade. Cash flows are signed, in money, and all zero when there is no trade."""

    trade: Literal["Cash and carry", "Reverse cash and carry", "None"]
    lowest_fair_price: Floats
    highest_fair_price: Floats
    bill_today: Floats = 0
    futures_at_delivery: Floats = 0
    repo_at_delivery: Floats = 0
    cost: Floats = 0

    @property
    def profit(self) -> Floats:
        """Money at delivery, after costs."""
        return self.futures_at_delivery + self.repo_at_delivery + self.cost


def find_arbitrage(
    spot: Floats,
    futures: Floats,
    days: Floats,
    repo_rate: Floats,
    lend_rate: Floats,
    convention: Convention,
    face: Floats,
    cost: Floats,
) -> Arbitrage:
    """Compare the futures with the bill carried at the borrowing rate and at the lending rate.

    Prices are per 100, and `face` and `cost` are money. There is no trade while
    bill × growth(lend_rate) - cost ≤ futures invoice ≤ bill × growth(repo_rate) + cost.
    The band is our own extension of Cuthbertson, Nitzsche and O'Sullivan, Example 11.1.
    """
    crossed = "{} is above repo_rate, {}. Cash is lent at no more than it is borrowed at."
    require(lend_rate <= repo_rate, "lend_rate", crossed, lend_rate, repo_rate)
    bill, delivery = face * spot / 100, face * futures / 100
    owed = bill * convention.growth(repo_rate, days, "repo_rate")
    earned = bill * convention.growth(lend_rate, days, "lend_rate")
    band = 100 * (earned - cost) / face, 100 * (owed + cost) / face
    if delivery - owed - cost > _NOISE * face:
        return Arbitrage("Cash and carry", *band, -bill, delivery, -owed, -cost)
    if earned - delivery - cost > _NOISE * face:
        return Arbitrage("Reverse cash and carry", *band, bill, -delivery, earned, -cost)
    return Arbitrage("None", *band)
