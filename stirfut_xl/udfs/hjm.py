"""The Heath-Jarrow-Morton tree."""

from typing import Annotated

import numpy as np

from stirfut_xl.cells.choices import one_of
from stirfut_xl.cells.lists import ListOf
from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import VOLATILITY
from stirfut_xl.cells.results import Rows, table
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.models import hjm_nodes
from stirfut_xl.core.models.binomial import chances_and_state_prices
from stirfut_xl.core.models.hjm import DEPOSIT_MONTHS, Drift, Tree, forward_price
from stirfut_xl.core.quotes import imm_index
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.tables.spot_rates import MAX_MONTHS, SPOT_RATES, SpotRates
from stirfut_xl.tables.trees import triangle
from stirfut_xl.udfs.arguments import SettlementStyle

_FLAT_CURVE_MONTHS = 12
_FLAT = "{0.06;0.06;0.06;0.06}"

Rates = Annotated[
    SpotRates,
    SPOT_RATES,
    "Add-on Act/360 rates for 1, 2, 3, ... months; or one flat rate; or tenors (1M, 3M, ...) beside their rates.",
]
Volatilities = Annotated[
    list[float],
    ListOf(VOLATILITY, most=MAX_MONTHS),
    "One absolute volatility for all forwards, or one each from month 1.",
]
ExpiryMonths = Annotated[int, whole_number(1, MAX_MONTHS), "The months until the futures expires."]
DriftRule = Annotated[Drift, one_of(Drift), "no-arbitrage, or published to match the paper's tables."]
StepsPerMonth = Annotated[int, whole_number(1, 300), "Settlements a month: 30 marks to market daily."]


@worksheet_function(f'STIR_HJMFUT({_FLAT}, 1.6%, 1, "bill")', 98.529412, elementwise=True)
def STIR_HJMFUT(
    spot_rates: Rates,
    volatilities: Volatilities,
    expiry_months: ExpiryMonths,
    settlement: SettlementStyle = "eurodollar",
    drift: DriftRule = "no-arbitrage",
    steps_per_month: StepsPerMonth = 1,
) -> float:
    """The cash price per 100 of a futures on a three-month deposit, in a binomial Heath-Jarrow-Morton tree."""
    tree = _tree(spot_rates, volatilities, drift, expiry_months, steps_per_month)
    return tree.futures_price(expiry_months, settlement)


@worksheet_function(f"STIR_HJMTABLE({_FLAT}, 1.6%)", 98.529412, at=(2, 2))
def STIR_HJMTABLE(
    spot_rates: Rates,
    volatilities: Volatilities,
    drift: DriftRule = "no-arbitrage",
    steps_per_month: StepsPerMonth = 1,
) -> Rows:
    """For each expiry, the Eurodollar futures price less the forward price, split into its two causes.

    Columns: Expiry, Forward price, Futures price, Quote, Total (bp), Daily settlement (bp) (a bill futures less the
    forward), Expiry settlement (bp) (the Eurodollar futures less the bill futures).
    """
    tree = _tree(spot_rates, volatilities, drift, None, steps_per_month)
    expiries = [expiry for expiry in tree.expiries if expiry >= spot_rates.first_known]
    tree.require_expiry(spot_rates.first_known)
    forward = np.array([100 * forward_price(tree.bonds, expiry) for expiry in expiries])
    bill = np.array([tree.futures_price(expiry, "bill") for expiry in expiries])
    futures = np.array([tree.futures_price(expiry, "eurodollar") for expiry in expiries])
    return table(
        {
            "Expiry": expiries,
            "Forward price": forward,
            "Futures price": futures,
            "Quote": np.asarray(imm_index(futures)),
            "Total (bp)": np.round(100 * (futures - forward), 11),
            "Daily settlement (bp)": np.round(100 * (bill - forward), 11),
            "Expiry settlement (bp)": np.round(100 * (futures - bill), 11),
        }
    )


@worksheet_function(f'STIR_HJMTREE({_FLAT}, 1.6%, 1, "bill")', 98.529412, at=(1, 1), has_header=False)
def STIR_HJMTREE(
    spot_rates: Rates,
    volatilities: Volatilities,
    expiry_months: ExpiryMonths,
    settlement: SettlementStyle = "eurodollar",
    drift: DriftRule = "no-arbitrage",
) -> Rows:
    """The futures price at every node, as a triangle with no header: a column a month, the highest rates on top."""
    tree = _tree(spot_rates, volatilities, drift, expiry_months)
    return triangle(hjm_nodes.futures_prices(tree, expiry_months, settlement))


@worksheet_function(f"STIR_HJMNODES({_FLAT}, 1.6%, 1)", 0.49751244, at=(2, 3))
def STIR_HJMNODES(
    spot_rates: Rates, volatilities: Volatilities, expiry_months: ExpiryMonths, drift: DriftRule = "no-arbitrage"
) -> Rows:
    """The tree's nodes at expiry, the highest rates first, with all that goes into each one's payoff.

    Columns: Ups, Probability, State price (today's value of 1 paid there), Month 1, Month 2, Month 3 (the deposit's
    continuous one-month forwards), Deposit price (per 100).
    """
    tree = _tree(spot_rates, volatilities, drift, expiry_months)
    tree.require_expiry(expiry_months)
    curves = hjm_nodes.forward_curves(tree, expiry_months)
    chances, state_prices = chances_and_state_prices(hjm_nodes.monthly_discounts(curves[:-1]))
    columns = {"Ups": np.arange(expiry_months, -1, -1), "Probability": chances, "State price": state_prices}
    forwards = {f"Month {month + 1}": curves[-1][:, month] for month in range(DEPOSIT_MONTHS)}
    return table({**columns, **forwards, "Deposit price": 100 * hjm_nodes.deposit_prices(curves[-1])})


def _tree(rates: SpotRates, volatilities: list[float], drift: Drift, expiry: int | None, steps: int = 1) -> Tree:
    if expiry and expiry < rates.first_known:
        raise InputError(
            "expiry_months", f"{expiry} is before the first tenor, {rates.first_known}M. Add a shorter one."
        )
    needed = expiry + DEPOSIT_MONTHS if expiry else _FLAT_CURVE_MONTHS
    return Tree(rates.to_month(len(volatilities) + 1 if len(volatilities) > 1 else needed), volatilities, drift, steps)
