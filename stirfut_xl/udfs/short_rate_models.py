"""Simulation and short-rate models."""

from typing import Annotated

import numpy as np

from stirfut_xl.cells.choices import Choice
from stirfut_xl.cells.lists import ListOf
from stirfut_xl.cells.messages import for_argument
from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import (
    MEAN_REVERSION,
    PROPORTIONAL_VOLATILITY,
    RATE,
    SIMULATED_VOLATILITY,
    SPOT_RATE,
    VOLATILITY,
    YEARS_TO_EXPIRY,
)
from stirfut_xl.cells.results import Rows, table
from stirfut_xl.core.arrays import BASIS_POINT
from stirfut_xl.core.errors import InputError, require
from stirfut_xl.core.models.equilibrium import CoxIngersollRoss, ShortRateModel, Vasicek
from stirfut_xl.core.models.simulation import simulate
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.udfs.arguments import SettlementStyle

ExpiryYears = Annotated[list[float], ListOf(YEARS_TO_EXPIRY, positional=False, most=400), "The years to each expiry."]

_MOST_DRAWS = 100_000_000


@worksheet_function("STIR_HJMSIM(1.5%, 3%, 1)", 98.429425, at=(2, 4))
def STIR_HJMSIM(
    rate: Annotated[float, SPOT_RATE, "The flat continuous rate today."],
    volatility: Annotated[float, SIMULATED_VOLATILITY, "The absolute volatility of every forward, a year."],
    expiry_years: ExpiryYears,
    settlement: SettlementStyle = "eurodollar",
    paths: Annotated[int, whole_number(2, 1_000_000), "The paths to simulate."] = 20_000,
    steps: Annotated[int, whole_number(1, 10_000), "The time steps to each expiry."] = 200,
    seed: Annotated[int, whole_number(0, 2_000_000_000), "The same seed gives the same figures."] = 0,
) -> Rows:
    """The futures quote by Monte Carlo of the forward curve, with its standard error, beside the exact quote.

    Columns: Expiry, Quote, Standard error, Exact quote. All expiries share their draws, so their errors lean one way.
    """
    if paths * max(steps, len(expiry_years)) > _MOST_DRAWS:
        raise InputError(
            "paths", f"{paths:,} paths by {steps:,} steps is past the limit of {_MOST_DRAWS:,}. Use fewer."
        )
    rows = [[years, *simulate(rate, volatility, years, settlement, paths, steps, seed)] for years in expiry_years]
    return [["Expiry", "Quote", "Standard error", "Exact quote"], *rows]


@worksheet_function('STIR_MODELFUT("vasicek", 6%, 0.3, 6%, 0, 2, "bill")', 98.511194, at=(2, 3))
def STIR_MODELFUT(
    model: Annotated[type[ShortRateModel], Choice({"vasicek": Vasicek, "cir": CoxIngersollRoss}), "vasicek or cir."],
    short_rate: Annotated[float, RATE, "The continuous short rate today."],
    mean_reversion: Annotated[float, MEAN_REVERSION, "The risk-neutral speed of mean reversion a year."],
    long_run_rate: Annotated[float, RATE, "The risk-neutral level that it reverts to."],
    volatility: Annotated[float, PROPORTIONAL_VOLATILITY, "Absolute for vasicek; for cir, times the rate's root."],
    expiry_years: ExpiryYears,
    settlement: SettlementStyle = "eurodollar",
) -> Rows:
    """Forward and futures prices of a quarter-year deposit in the Vasicek or Cox-Ingersoll-Ross model.

    Columns: Expiry, Forward price, Futures price, Total (bp), which is futures less forward.
    """
    if model is Vasicek:
        with for_argument("volatility"):
            VOLATILITY.read(volatility)
    else:
        for name, rate in (("short_rate", short_rate), ("long_run_rate", long_run_rate)):
            require(rate >= 0, name, "{} is negative, which cir cannot have. Use vasicek.", rate)
    fitted, years = model(short_rate, mean_reversion, long_run_rate, volatility), np.array(expiry_years)
    forward, futures = np.asarray(fitted.forward_price(years)), np.asarray(fitted.futures_price(years, settlement))
    total = (futures - forward) / BASIS_POINT
    return table({"Expiry": years, "Forward price": 100 * forward, "Futures price": 100 * futures, "Total (bp)": total})
