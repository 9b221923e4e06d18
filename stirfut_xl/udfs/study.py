"""Studying a history of deposit rates."""

from typing import Annotated, Any

import numpy as np

from stirfut_xl.cells.choices import FLAG, one_of
from stirfut_xl.cells.messages import for_argument
from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.results import Rows, table
from stirfut_xl.cells.values import MAX_ROWS, refuse_oversize
from stirfut_xl.core.arrays import Array, from_ordinals
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.models.study import TermHistory, Window, market_gaps, model_gaps
from stirfut_xl.core.models.tenors import FillMethod, filled
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.tables import fields
from stirfut_xl.tables.histories import HISTORY, History
from stirfut_xl.tables.rate_columns import Unit
from stirfut_xl.tables.records import Records, RecordsOf
from stirfut_xl.tables.term_rates import read_term_rates
from stirfut_xl.udfs.arguments import HistoryUnit, SettlementStyle
from stirfut_xl.udfs.hjm import DriftRule

TermRates = Annotated[
    History, HISTORY, "Dates and a column a tenor (1M, 2M, ...). A day that lacks a rate is left out."
]
Fill = Annotated[
    FillMethod | None,
    one_of(FillMethod),
    "spline, linear or quadratic, to fill missing tenors as STIR_FILLTENORS does.",
]

_TWO_DAYS = '{"Date","1M","2M","3M","4M";"1999-05-15",6,6,6,6;"1999-11-13",5,5,5,5}'
_SAME_IN_EVERY_DAY = 1e-9  # of a basis point: a smaller spread is float error, and gives no t


def _monthly(history: History, unit: Unit | None, fill: FillMethod | None) -> TermHistory:
    with for_argument("history"):
        months, days, rates = read_term_rates(history, unit)
    if fill:
        return TermHistory(days, filled(months, rates, fill))
    if len(months) != months[-1]:
        lacking = next(month for month in range(1, months[-1]) if month not in months)
        raise InputError("history", f"has no {lacking}M column. Add it, or fill the gaps with fill or STIR_FILLTENORS.")
    return TermHistory(days, rates)


@worksheet_function('STIR_FILLTENORS({"Date","1M","3M";"1999-05-17",5,6}, "linear")', 0.055, at=(2, 3))
def STIR_FILLTENORS(
    history: TermRates,
    method: Annotated[
        FillMethod, one_of(FillMethod), "spline (natural cubic), linear, or quadratic (a regression on the tenor)."
    ] = "spline",
    unit: HistoryUnit = None,
) -> Rows:
    """A history with every month from 1 to its longest tenor, oldest first, in decimals. Given rates are kept."""
    with for_argument("history"):
        months, days, rates = read_term_rates(history, unit)
        refuse_oversize(len(days), months[-1] + 1)
    columns = {f"{month}M (decimal)": column for month, column in enumerate(filled(months, rates, method).T, 1)}
    return table({"Date": from_ordinals(days), **columns})


@worksheet_function(f"STIR_FWDSTATS({_TWO_DAYS})", 0.06068175, at=(2, 5))
def STIR_FWDSTATS(
    history: TermRates,
    unit: HistoryUnit = None,
    year: Annotated[int | None, whole_number(1950, 2150), "One calendar year; the whole history if left out."] = None,
    fill: Fill = None,
) -> Rows:
    """Statistics of each continuous one-month forward rate over a history.

    Columns: Month (0 is spot), Mean, Std dev, Median, Max, Min, Days (those with every rate).
    """
    forwards = _monthly(history, unit, fill).forwards(year)
    days, months = forwards.shape
    return table(
        {
            "Month": range(months),
            "Mean": forwards.mean(axis=0),
            "Std dev": forwards.std(axis=0, ddof=1),
            "Median": np.median(forwards, axis=0),
            "Max": forwards.max(axis=0),
            "Min": forwards.min(axis=0),
            "Days": [days] * months,
        }
    )


@worksheet_function(f"STIR_YEARVOLS({_TWO_DAYS})", 0.0070717463, at=(2, 3))
def STIR_YEARVOLS(history: TermRates, unit: HistoryUnit = None, fill: Fill = None) -> Rows:
    """Each year's volatility of each one-month forward, as STIR_HJMSTUDY's yearly window takes it.

    Columns: Year, Days, then one for each forward from month 1, headed by that number. A year of one day has none.
    """
    monthly = _monthly(history, unit, fill)
    forwards = range(1, monthly.rates.shape[1])
    rows: list[list[Any]] = [["Year", "Days", *forwards]]
    for year, days in zip(*np.unique(monthly.years, return_counts=True), strict=True):
        rows.append([year, days, *(monthly.volatilities(year) if days > 1 else [""] * len(forwards))])
    return rows


@worksheet_function(f"STIR_HJMSTUDY({_TWO_DAYS})", -1.8651959, at=(2, 2))
def STIR_HJMSTUDY(
    history: TermRates,
    settlement: SettlementStyle = "eurodollar",
    window: Annotated[
        Window, one_of(Window), "The days that set the volatility: sample (all), yearly, or prior-year."
    ] = "sample",
    drift: DriftRule = "no-arbitrage",
    unit: HistoryUnit = None,
    fill: Fill = None,
) -> Rows:
    """The HJM futures price less the forward price, on every day of a history.

    Columns: Expiry, Mean (bp), Std dev (bp), Min (bp), Max (bp), then each year's mean, headed by that year. With
    prior-year, a year that has none before it is left out.
    """
    by_year = model_gaps(_monthly(history, unit, fill), settlement, window, drift)
    gaps = np.concatenate(list(by_year.values()))
    rows = [
        [expiry, *_spread(column), *(round(year[:, expiry - 1].mean(), 11) for year in by_year.values())]
        for expiry, column in enumerate(gaps.T, 1)
    ]
    return [["Expiry", "Mean (bp)", "Std dev (bp)", "Min (bp)", "Max (bp)", *by_year], *rows]


@worksheet_function(f'STIR_MARKETGAP({_TWO_DAYS}, {{"1999-05-15","EDM99",94}})', -2.9411765, at=(2, 3))
def STIR_MARKETGAP(
    history: TermRates,
    futures: Annotated[
        Records, RecordsOf([fields.DATE, fields.CONTRACT, fields.SETTLEMENT], MAX_ROWS), "Date, ticker and quote."
    ],
    adjusted: Annotated[
        bool, FLAG, "TRUE prices the forward as the futures settles: 100 less rate times term."
    ] = False,
    unit: HistoryUnit = None,
    fill: Fill = None,
) -> Rows:
    """Traded futures prices less forward prices, on the days exactly 30, 60, ... 270 before a last trading day.

    Columns: Expiry, Count, Mean (bp), Std dev (bp), t, Min (bp), Max (bp), Share above 0.
    """
    quotes = zip(*futures.columns.values(), strict=True)
    gaps = market_gaps(_monthly(history, unit, fill), ((day, t.trading_at(day), q) for day, t, q in quotes), adjusted)
    rows: list[list[Any]] = [
        ["Expiry", "Count", "Mean (bp)", "Std dev (bp)", "t", "Min (bp)", "Max (bp)", "Share above 0"]
    ]
    for expiry, found in gaps.items():
        mean, deviation, lowest, highest = _spread(found)
        t = mean / deviation * len(found) ** 0.5 if (deviation or 0) > _SAME_IN_EVERY_DAY else None
        rows.append(
            [expiry, len(found), mean, deviation, t, lowest, highest, (found > 0).mean() if len(found) else None]
        )
    return rows


def _spread(gaps: Array) -> list[Any]:
    """The mean, standard deviation, least and greatest, with None for any that too few values leave open."""
    if not len(gaps):
        return [None] * 4
    figures = gaps.mean(), gaps.std(ddof=1) if len(gaps) > 1 else None, gaps.min(), gaps.max()
    return [figure and round(float(figure), 11) for figure in figures]
