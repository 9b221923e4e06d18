"""Convexity, and the gap at expiry."""

from dataclasses import replace
from typing import Annotated

import numpy as np

from stirfut_xl.cells.choices import one_of
from stirfut_xl.cells.quantities import RATE, YEARS, YEARS_TO_EXPIRY, YIELD
from stirfut_xl.core.arrays import Floats, or_else
from stirfut_xl.core.conventions import CONTINUOUS_365
from stirfut_xl.core.errors import require
from stirfut_xl.core.models.convexity import Underlying, convexity
from stirfut_xl.core.models.expiry import LoanStyle, expiry_gap, hedged_repayment
from stirfut_xl.core.models.zero_curve import adjusted_rate
from stirfut_xl.core.quotes import rate_of
from stirfut_xl.registry.declaration import OMITTED, worksheet_function
from stirfut_xl.udfs.arguments import (
    Days,
    MeanReversion,
    Price,
    Quote,
    Rate,
    RateConvention,
    SettlementStyle,
    SpotRate,
    Volatility,
)

_QUARTER, _LONGEST_PERIOD = 0.25, 10


@worksheet_function("STIR_CONVEXITY(1.2%, 8)", 0.004752, elementwise=True)
def STIR_CONVEXITY(
    volatility: Volatility,
    start_years: Annotated[Floats, replace(YEARS_TO_EXPIRY, low=-1), "The years until the contract's period starts."],
    end_years: Annotated[
        Floats, replace(YEARS, slips=()), "The years until it ends; a quarter after the start if left out."
    ] = OMITTED,
    mean_reversion: MeanReversion = 0,
    underlying: Annotated[
        Underlying,
        one_of(Underlying, {"eurodollar": "term"}),
        "continuous (the textbook figure), term or eurodollar (also Euribor), compounded (SR3) or averaged (SR1).",
    ] = "continuous",
    quote: Annotated[Quote, "The futures quote. Needed for term and compounded."] = OMITTED,
) -> Annotated[Floats, RATE]:
    """The futures rate less the forward rate, in the Hull-White model.

    For a compounded or averaged contract that is already accruing, give a negative start_years.
    """
    period: Floats = _QUARTER
    if not np.isnan(end_years).all() or np.min(start_years) < 0:
        period = or_else(end_years - start_years, _QUARTER)
        end, too_early = start_years + period, "{} must be after 0 and start_years, {}."
        require((period > 0) & (end > 0), "end_years", too_early, end, start_years)
        too_long = "{} is over 10 years after start_years, {}. Is it a quote, or in days?"
        require(period <= _LONGEST_PERIOD, "end_years", too_long, end, start_years)
    if underlying in ("term", "compounded"):
        require(~np.isnan(quote), "quote", f"is needed for a {underlying} rate. Enter the futures quote.")
    return convexity(volatility, start_years, period, mean_reversion, underlying, rate_of(quote), period)


@worksheet_function("STIR_ADJUSTEDRATE(94, 1.2%, 8)", 0.0556296, elementwise=True)
def STIR_ADJUSTEDRATE(
    quote: Quote,
    volatility: Volatility,
    start_years: Annotated[Floats, YEARS_TO_EXPIRY, "The years until the contract's period starts."],
    mean_reversion: MeanReversion = 0,
    convention: RateConvention = CONTINUOUS_365,
) -> Annotated[Floats, YIELD]:
    """The textbook forward rate: the futures rate over 90 days made continuous/365, less STIR_CONVEXITY.

    The result is restated in convention, over 90 days.
    """
    return adjusted_rate(quote, volatility, start_years, mean_reversion, convention)


@worksheet_function("STIR_EXPIRYGAP(6%)", 0.02216749, elementwise=True)
def STIR_EXPIRYGAP(rate: Annotated[SpotRate, "The deposit rate at expiry, add-on Act/360."], days: Days = 90) -> Floats:
    """The deposit's price less the futures price at expiry, per 100 of face. The two do not converge."""
    return expiry_gap(rate, days)


@worksheet_function('STIR_HEDGEREPAY(2%, 95, "discount", "eurodollar")', 1.0526316, elementwise=True)
def STIR_HEDGEREPAY(
    rate: Annotated[Rate, "The rate at expiry, for the whole period and not a year."],
    futures_price: Annotated[Price, "The cash price at which the futures are sold, per 100."],
    loan_style: Annotated[LoanStyle, one_of(LoanStyle), "add-on pays interest at the end; discount deducts it first."],
    settlement: SettlementStyle,
) -> Floats:
    """What is repaid per 1 borrowed, after selling 100/price futures against a one-period loan.

    It is the same at every rate only for a discount loan with eurodollar, or an add-on loan with bill.
    """
    return hedged_repayment(rate, futures_price, loan_style, settlement)
