"""Array types shared by the core."""

from datetime import date, timedelta
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Floats: TypeAlias = float | Array
Dates: TypeAlias = NDArray[np.datetime64]
Ordinals: TypeAlias = NDArray[np.int64]  # days, as date.toordinal counts them

BASIS_POINT = 1e-4
_NUMPY_ZERO = date(1970, 1, 1).toordinal()


def or_else(values: Floats, fallback: Floats) -> Floats:
    """Fill the elements that were left out, which are held as NaN."""
    return np.where(np.isnan(values), fallback, values)


def days_between(start: Dates, end: Dates) -> Array:
    """Calendar days from `start` to `end`."""
    return (end - start).astype(np.float64)


def add_months(days: Dates, months: int | NDArray[np.int64]) -> Dates:
    """The same day of a later month, or that month's last day if it is shorter."""
    month = days.astype("datetime64[M]")
    later = month + months
    last_day = (later + 1).astype("datetime64[D]") - 1
    shifted: Dates = np.minimum(later.astype("datetime64[D]") + (days - month), last_day)
    return shifted


def months_after(day: date, months: int) -> date:
    """`add_months` for one day."""
    year, month_after = divmod(12 * day.year + day.month + months, 12)
    last_day = date(year, month_after + 1, 1) - timedelta(1)
    return last_day.replace(day=min(day.day, last_day.day))


def to_ordinals(days: Dates) -> Ordinals:
    """Numpy dates as the day numbers of `date.toordinal`."""
    return days.astype(np.int64) + _NUMPY_ZERO


def from_ordinals(ordinals: Ordinals) -> Dates:
    """Day numbers of `date.toordinal` as numpy dates."""
    return (ordinals - _NUMPY_ZERO).astype("datetime64[D]")
