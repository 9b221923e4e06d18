"""Zero-coupon prices, their yields, and the forward between two of them."""

import numpy as np

from stirfut_xl.core.arrays import Dates, Floats, add_months, days_between, or_else
from stirfut_xl.core.conventions import DISCOUNT_360, Convention
from stirfut_xl.core.errors import BillTooLongError, require
from stirfut_xl.core.rounding import round_to

_LONGEST_BILL_DAYS = 371  # 52 weeks, and one more for an issue or maturity that was moved


def bill_price(discount_rate: Floats, days: Floats, decimals: Floats) -> Floats:
    """The price per 100 of face: 100 × (1 - rate × days/360), rounded where `decimals` is given.

    Cuthbertson, Nitzsche and O'Sullivan, Example 11.1.

    >>> float(bill_price(0.06, 122, 2))
    97.97
    """
    price = 100 / DISCOUNT_360.growth(discount_rate, days, "discount_rate")
    return or_else(round_to(price, decimals), price)


def investment_rate(price: Floats, settle_date: Dates, maturity: Dates) -> Floats:
    """The US Treasury's coupon-equivalent yield i, as a decimal, from a price per 100 of face.

    By market convention, with t the term in years of 365 or 366 days, 100/price is 1 + it up to half a year,
    and (1 + i/2)(1 + i(t - 1/2)) beyond.
    """
    days = days_between(settle_date, maturity)
    require(days > 0, "maturity", "{} must be after settle_date, {}.", maturity, settle_date)
    too_long = "{} is over a year after settle_date, {}."
    require(days <= _LONGEST_BILL_DAYS, "maturity", too_long, maturity, settle_date, error=BillTooLongError)
    years = days / _days_in_the_year_after(settle_date)
    gain = (100 - price) / price
    second_half = np.maximum(years - 0.5, 0)
    # The root of (1 + i/2)(1 + i × second_half) = 1 + gain, in a form that holds as second_half goes to 0.
    rate: Floats = 2 * gain / (years + np.sqrt(years**2 + 2 * second_half * gain))
    return rate


def _days_in_the_year_after(day: Dates) -> Floats:
    """366 where a 29 February falls in the twelve months after `day`."""
    return days_between(day, add_months(day, 12))


def forward_growth(
    near_rate: Floats, near_days: Floats, far_rate: Floats, far_days: Floats, convention: Convention
) -> Floats:
    """What 1 grows to between the near date and the far one: growth to the far date over growth to the near one.

    >>> round(float(forward_growth(0.04, 90, 0.06, 180, Convention("simple", 360))), 6)  # 1.03/1.01
    1.019802
    """
    require(far_days > near_days, "far_days", "{} must be more than near_days, {}.", far_days, near_days)
    return convention.growth(far_rate, far_days, "far_rate") / convention.growth(near_rate, near_days, "near_rate")
