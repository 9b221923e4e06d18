"""The HJM workbook's sheets that study a pasted history."""

from datetime import timedelta
from math import sin
from typing import Any

from stirfut_xl.core.markets.contracts import contract
from stirfut_xl.core.markets.products import PRODUCTS
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.downloads import add_download_sheet, used_part
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    call,
    close,
    figure,
    index,
    says,
    sentence,
    text,
    unless_refused,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series
from stirfut_xl.templates.samples import MADE_UP

_YEARS, _MONTHS, _EXPIRIES = 32, 12, 9
_RATES = used_part("history")
_READING = "history_unit", "fill_method"
_SAMPLE_YEARS = 6
_SAMPLE_YEAR = 2041  # far off, so that the made-up futures never match a day of a real history


def add_study(book: Book) -> None:
    _study(book)
    _by_year(book)
    _traded(book)
    rates, futures = _samples()
    add_download_sheet(
        book,
        "history",
        f"Dates, and deposit rates headed 1M, 2M and so on, to {_MONTHS}M at most.",
        rates,
        sheet="Rates",  # Excel keeps the name History for itself
    )
    add_download_sheet(
        book, "futures", "Date, ticker and quote of Eurodollar or Euribor futures.", futures, has_rates=False
    )


def _warn_of_sample(page: Panel, name: str, sheet: str) -> None:
    is_sample = says(index(name, 1, 1), MADE_UP)
    page.caution(when(is_sample, text(f"The {sheet} sheet still holds its made-up sample.")))


def _study(book: Book) -> None:
    page = add_sheet(
        book,
        "Study",
        "What does the tree give over a history?",
        "The paper's Tables III to VII, on the rates that you paste in the Rates sheet. The drift is the Gap sheet's.",
        [22, *[12] * 6, 2, 26, 26],
    )
    last = call("COUNT", "study_1")
    mean = figure(index("study_1", last), 2)
    page.answer(sentence("At ", last, " months the futures price less the forward averages ", mean, " bp."))
    _warn_of_sample(page, "history", "Rates")
    left, right = page.panel(0, 6), page.panel(8)
    left.heading("Inputs")
    left.input(
        "Settlement",
        "study_settlement",
        "eurodollar",
        f.TEXT,
        ["eurodollar", "bill"],
        "Table IV is eurodollar; V to VII are bill.",
    )
    left.input(
        "Volatility from",
        "window",
        "sample",
        f.TEXT,
        ["sample", "yearly", "prior-year"],
        "Table VI is yearly, and VII prior-year.",
    )
    left.input("Fill missing tenors by", "fill_method", "spline", f.TEXT, ["spline", "linear", "quadratic"])
    left.heading("Futures less forward, in basis points")
    headers = ["Mean", "Std dev", "Min", "Max"]
    left.table(
        [
            Column("Months to expiry", "study_expiries", f.WHOLE, range(1, _EXPIRIES + 1)),
            *(
                Column(header, f"study_{n}", f.FOUR_PLACES, formula=index("study", n + 1, "[study_expiries]+1"))
                for n, header in enumerate(headers, 1)
            ),
        ]
    )
    left.heading("The one-month forward rates (Table III)")
    columns = [f.WHOLE, f.PERCENT, f.PERCENT, f.PERCENT, f.PERCENT, f.PERCENT, ("whole_days", f.WHOLE)]
    statistics = call("STIR_FWDSTATS", _RATES, "history_unit", BLANK, "fill_method")
    left.result("forward_statistics", statistics, columns, _MONTHS)
    right.heading("The mean by expiry")
    series = [Series("Mean", "study_expiries", "study_1")]
    right.chart(
        Chart("columns", "Futures less forward", ("Months to expiry", "0"), ("Basis points", "0.0"), series, y_max=0),
        15,
    )


def _by_year(book: Book) -> None:
    page = add_sheet(
        book,
        "By year",
        "How do the years differ?",
        f"Each year's volatilities (the paper's Figure 2), for up to {_YEARS} years.",
        [9, 9, *[9] * (_MONTHS - 1)],
        landscape=False,
    )
    _warn_of_sample(page, "history", "Rates")
    page.heading("The volatility of each forward, by its month")
    series = [Series(f"Month {month}", "volatility_years", f"month_{month}_volatilities") for month in (1, 3)]
    page.chart(Chart("columns", "Volatility by year", ("", "0"), ("", "0.0%"), series), 12)
    columns = [
        ("volatility_years", "0"),
        ("year_days", f.WHOLE),
        *((f"month_{m}_volatilities", f.PERCENT) for m in range(1, _MONTHS)),
    ]
    page.result("yearly_volatilities", call("STIR_YEARVOLS", _RATES, *_READING), columns, _YEARS)
    adds_up = close("SUM(year_days)", "INDEX(whole_days,1)")
    book.check("The years' days add up to the history's", unless_refused(adds_up, "yearly_volatilities"))
    page = add_sheet(
        book,
        "Gap by year",
        "What is each year's mean gap?",
        "Futures less forward in basis points, with the Study sheet's choices (the paper's Tables VI and VII).",
        [13, *[10] * _EXPIRIES],
        landscape=False,
    )
    _warn_of_sample(page, "history", "Rates")
    study = call("TRANSPOSE", call("STIR_HJMSTUDY", _RATES, "study_settlement", "window", "drift", *_READING))
    page.result("study", study, [f.TEXT, *[f.FOUR_PLACES] * _EXPIRIES], 4 + _YEARS)


def _traded(book: Book) -> None:
    page = add_sheet(
        book,
        "Traded",
        "How did traded futures compare with forwards?",
        "The paper's Tables I and II: the prices on the Futures sheet, on days exactly 30, 60, … 270 before expiry, "
        "less the forward prices from the Rates sheet.",
        [10, *[14] * 7],
        landscape=False,
    )
    _warn_of_sample(page, "futures", "Futures")
    columns = [f.WHOLE, f.WHOLE, f.FOUR_PLACES, f.FOUR_PLACES, f.POINTS, f.FOUR_PLACES, f.FOUR_PLACES, "0.0%"]
    for name, title, adjusted in (
        ("plain_gaps", "Against the forward price", "FALSE"),
        ("adjusted_gaps", "Against the forward priced as the futures settles", "TRUE"),
    ):
        page.heading(title)
        gaps = call("STIR_MARKETGAP", _RATES, used_part("futures"), adjusted, *_READING)
        page.optional_result(name, gaps, columns, _EXPIRIES)


def _samples() -> tuple[list[list[Any]], list[list[Any]]]:
    """A slow wave in rates, on the days that match a contract, and quotes near each day's forward."""
    rates: dict[Any, list[float]] = {}
    futures = []
    for quarter in range(4 * _SAMPLE_YEARS):
        listed = contract(PRODUCTS["ED"], 12 * _SAMPLE_YEAR + 8 + 3 * quarter)
        for months in range(1, _EXPIRIES + 1):
            day = listed.last_trade - timedelta(30 * months)
            if day.weekday() < 5 and _SAMPLE_YEAR <= day.year < _SAMPLE_YEAR + _SAMPLE_YEARS:
                level = 5 + 1.6 * sin(day.toordinal() / 170)
                spot = rates[day] = [round(level + 0.03 * month, 3) for month in range(_MONTHS)]
                growth = (1200 + spot[months + 2] * (months + 3)) / (1200 + spot[months - 1] * months)
                futures.append([day, listed.ticker, round(100 - 400 * (growth - 1) + 0.04 * sin(day.toordinal()), 2)])
    header = ["Date", *(f"{month}M" for month in range(1, _MONTHS + 1))]
    history: list[list[Any]] = [[MADE_UP], header, *([day, *spot] for day, spot in sorted(rates.items()))]
    return history, [[MADE_UP], ["Date", "Ticker", "Quote"], *sorted(futures)]
