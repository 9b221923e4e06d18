"""Bills, yields and forwards."""

from typing import Annotated

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import BILL_PRICE, DAYS_TO_EXPIRY, PRICE, YIELD
from stirfut_xl.core import bills
from stirfut_xl.core.arrays import Dates, Floats
from stirfut_xl.core.conventions import SIMPLE_360
from stirfut_xl.registry.declaration import OMITTED, worksheet_function
from stirfut_xl.udfs.arguments import Days, Price, Rate, RateConvention, SpotRate

NearRate = Annotated[SpotRate, "The spot rate to the start of the forward period."]
NearDays = Annotated[Floats, DAYS_TO_EXPIRY, "The days to the start of the forward period."]
FarRate = Annotated[SpotRate, "The spot rate to its end."]
FarDays = Annotated[Days, "The days to its end."]


@worksheet_function("STIR_BILLPRICE(6%, 122, 2)", 97.97, elementwise=True)
def STIR_BILLPRICE(
    discount_rate: Annotated[Rate, "The bill's discount rate, Act/360."],
    days: Days,
    decimals: Annotated[Floats, whole_number(0, 10), "The places to round to; unrounded if left out."] = OMITTED,
) -> Annotated[Floats, BILL_PRICE]:
    """A bill's price per 100 of face, from its discount rate."""
    return bills.bill_price(discount_rate, days, decimals)


@worksheet_function('STIR_YIELD(98, 90, "simple/365")', 0.08276644, elementwise=True)
def STIR_YIELD(
    price: Annotated[Floats, PRICE, "A price per 100 of face."], days: Days, convention: RateConvention = SIMPLE_360
) -> Annotated[Floats, YIELD]:
    """The rate that a zero-coupon price earns."""
    return convention.rate(100 / price, days)


@worksheet_function("STIR_PRICE(6%, 90)", 98.522167, elementwise=True)
def STIR_PRICE(rate: SpotRate, days: Days, convention: RateConvention = SIMPLE_360) -> Floats:
    """The zero-coupon price per 100 of face at a rate."""
    return 100 / convention.growth(rate, days)


@worksheet_function('STIR_BILLYIELD(99.559444, "1990-06-01", "1990-06-21")', 0.08075725, elementwise=True)
def STIR_BILLYIELD(
    price: Price,
    settle_date: Annotated[Dates, DAY, "The day the bill is issued or bought."],
    maturity: Annotated[Dates, DAY, "The day it matures."],
) -> Annotated[Floats, YIELD]:
    """A bill's investment rate (coupon equivalent), as the US Treasury publishes it.

    The year has 366 days when a 29 February falls in the twelve months after settlement. Excel's TBILLEQ always
    takes 365, so the two differ then.
    """
    return bills.investment_rate(price, settle_date, maturity)


@worksheet_function('STIR_CONVERTRATE(10%, 122, "compound/365", "continuous/365")', 0.09531018, elementwise=True)
def STIR_CONVERTRATE(rate: Rate, days: Days, from_convention: RateConvention, to_convention: RateConvention) -> Floats:
    """The rate in another convention that earns the same over the same days."""
    return to_convention.rate(from_convention.growth(rate, days), days)


@worksheet_function('STIR_FORWARD(10%, 122, 12%, 212, "compound/365")', 0.1476929, elementwise=True)
def STIR_FORWARD(
    near_rate: NearRate,
    near_days: NearDays,
    far_rate: FarRate,
    far_days: FarDays,
    convention: RateConvention = SIMPLE_360,
) -> Annotated[Floats, YIELD]:
    """The forward rate between two spot rates, all in one convention."""
    growth = bills.forward_growth(near_rate, near_days, far_rate, far_days, convention)
    return convention.rate(growth, far_days - near_days)


@worksheet_function('STIR_FAIRPRICE(10%, 122, 12%, 212, "compound/365")', 96.66037, elementwise=True)
def STIR_FAIRPRICE(
    near_rate: NearRate,
    near_days: NearDays,
    far_rate: FarRate,
    far_days: FarDays,
    convention: RateConvention = SIMPLE_360,
) -> Annotated[Floats, PRICE]:
    """The no-arbitrage price of a futures that delivers, at the near date, a bill maturing at the far date."""
    return 100 / bills.forward_growth(near_rate, near_days, far_rate, far_days, convention)
