"""A curve as the fixings that it expects."""

from datetime import date

import numpy as np

from stirfut_xl.core.markets.curve import Curve
from stirfut_xl.core.markets.fixings import NO_FIXINGS, Fixings
from stirfut_xl.core.markets.indices import Index

_DAYS_BACK = 400  # further than any running contract, or any lookback, reaches
_DAYS_ON = 20


def overnight_path(curve: Curve, index: Index, until: date, known: Fixings | None = None) -> Fixings:
    """A rate for each business day: (DF(day)/DF(next business day) - 1) × basis/days.

    A day before the curve's date has its `known` fixing, or else the curve's first rate.
    """
    today = curve.as_of.toordinal()
    first = today - _DAYS_BACK
    days = np.flatnonzero(index.calendar.open_days(first, until.toordinal() + _DAYS_ON)) + first
    logs = curve.log_factor(days)
    rates = np.expm1(logs[:-1] - logs[1:]) * index.basis / np.diff(days)
    days, gone = days[:-1], int(days.searchsorted(today))
    rates[:gone] = rates[gone]
    published = (known or NO_FIXINGS).before(curve.as_of)
    rates[np.isin(days, published.days)] = published.rates[np.isin(published.days, days)]
    return Fixings(days, rates)
