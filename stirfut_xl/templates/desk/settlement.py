"""The desk workbook's sheet on where a contract will settle."""

from stirfut_xl.cells.quantities import RATE
from stirfut_xl.templates.desk.shared import quote_of
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.downloads import FIXINGS
from stirfut_xl.templates.kit.formulas import (
    call,
    figure,
    if_error,
    index,
    is_blank,
    is_number,
    percent,
    sentence,
    strict,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series


def add_settlement(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Settlement", "Where will the front contract settle?",
        "The fixings before the valuation date are known. The quote prices the days that are left.",
        [28, 15, 38, 2, 19, 15, 15],
    )
    answer = sentence(
        "At ", figure("front_quote", 4), ", ", "front_ticker", " prices the overnight rate at ",
        percent("rest_rate", 4), " for the rest of its period.",
    )
    has_rate = is_blank("front_reason")
    page.answer(when(has_rate, answer, text("There is no settlement to work out for this contract.")))
    rest = call("STIR_RESTRATE", "front_ticker", "front_quote", FIXINGS, "fixings_unit", "as_of")
    page.reason("front_reason", is_blank("rest_rate"), rest)
    left, right = page.panel(0, 2), page.panel(4)
    left.heading("Inputs")
    left.input("Contract", "chosen_ticker", None, f.TEXT, None, "Any in the strip. Blank: the first.")
    left.heading("Step by step")
    chosen = when(is_blank("chosen_ticker"), "first_ticker", "chosen_ticker")
    ticker = call("STIR_CONTRACT", chosen, text("ticker"), "as_of")
    left.step("Contract used", "front_ticker", ticker, f.TEXT)
    for label, field in (("Period starts", "start"), ("Period ends", "end"), ("Last trading day", "last_trade")):
        left.step(label, f"front_{field}", call("STIR_CONTRACT", "front_ticker", text(field)), f.DATE)
    left.step("Quote", "front_quote", quote_of("front_ticker"), f.FOUR_PLACES)
    left.step(
        "Rate implied for the days left", "rest_rate", if_error(strict(rest)), f.PERCENT_4,
        "Flat, from the valuation date", key=True,
    )
    right.heading("Final settlement if the days left fix at another rate")
    series = [Series("settlement_label", "settlement_chart_rates", "settlement_chart_prices", is_live=True)]
    right.chart(Chart("lines", "Final settlement", ("Rate", f.PERCENT), ("", f.POINTS), series), 13)
    assumed = when(has_rate, "rest_rate+[rate_changes]")
    settle = call("STIR_SETTLE", when(has_rate, "front_ticker"), FIXINGS, "assumed_rates", "fixings_unit", "as_of")
    changes = [-0.0025, -0.001, 0, 0.001, 0.0025]
    right.table(
        [
            Column("Change in that rate", "rate_changes", f.SIGNED_PERCENT, changes, is_input=True, valid=RATE),
            Column("Rate", "assumed_rates", f.PERCENT_4, formula=assumed),
            Column("Settlement", "settlements", f.FOUR_PLACES, formula=settle),
        ]
    )
    _chart_points(workings, has_rate, len(changes))


def _chart_points(workings: Panel, has_rate: str, rows: int) -> None:
    """With no days left to price, as for Euribor, the chart shows what holds for any contract: 100 less its rate."""
    workings.heading("Points for the settlement chart")
    label = when(has_rate, text("By the rate for the days left"), text("By the final rate: 100 less that rate"))
    workings.step("Legend", "settlement_label", label, f.TEXT)
    quote = when(is_number("front_quote"), "front_quote", index("live_quotes", 1))
    rate = when(has_rate, "[assumed_rates]", if_error(f"1-{quote}/100+[rate_changes]", 0))
    price = when(has_rate, "[settlements]", "100-100*[settlement_chart_rates]")
    workings.table(
        [
            Column("Rate", "settlement_chart_rates", f.PERCENT_4, formula=rate),
            Column("Settlement", "settlement_chart_prices", f.FOUR_PLACES, formula=price),
        ],
        rows,
    )
