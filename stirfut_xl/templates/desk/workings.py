"""The desk workbook's Workings: the contracts that make the curve, and the points of its chart."""

from stirfut_xl.templates.desk.shared import CONTRACTS, FIRST_CONTRACT_ROW, MODEL, for_live
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import call, if_error, index, is_number, strict, text, total, when
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book

CHART_POINTS = 30


def add_workings(book: Book) -> Panel:
    """Other sheets add their own workings below."""
    page = add_sheet(
        book, "Workings", "Workings", "What the other sheets' charts, lookups and checks read.",
        [24, *[13] * 7], landscape=False,
    )
    _curve(page)
    _live_contracts(page)
    _chart_points(page)
    return page


def _curve(page: Panel) -> None:
    page.heading("The curve")
    page.step("First contract's row", "first_row", FIRST_CONTRACT_ROW, f.WHOLE)
    trading = 'COUNTIF(curve_status,"live")+COUNTIF(curve_status,"accruing")'
    page.step("Contracts trading", "live_count", trading, f.WHOLE)
    page.step("Contracts used", "contracts_used", "COUNT(repriced_quotes)", f.WHOLE)
    page.step("The first", "first_ticker", index("curve_tickers", "first_row"), f.TEXT)
    page.step("Index", "curve_index", call("STIR_CONTRACT", "first_ticker", text("index")), f.TEXT)
    currency = when("live_count>0", strict(call("STIR_CONTRACT", "first_ticker", text("currency"))), "NA()")
    page.step("Currency", "currency", if_error(currency, text("currency")), f.TEXT)
    page.step("Last date", "curve_end", total("MAX(curve_ends)", "curve"), f.DATE)


def _live_contracts(page: Panel) -> None:
    def from_curve(column: str) -> str:
        return when("[live_places]<=live_count", index(column, "first_row+[live_places]-1"))

    page.heading("Each quote, back from the curve")
    repriced = call("STIR_CURVEQUOTE", "curve", "live_tickers", *MODEL, "fixings_unit")
    miss = for_live("ABS([repriced_quotes]-[live_quotes])")
    page.table(
        [
            Column("Place", "live_places", f.WHOLE, range(1, CONTRACTS + 1)),
            Column("Ticker", "live_tickers", formula=from_curve("curve_tickers")),
            Column("End", "live_ends", f.DATE, formula=from_curve("curve_ends")),
            Column("Quote", "live_quotes", f.FOUR_PLACES, formula=from_curve("curve_quotes")),
            Column("From the curve", "repriced_quotes", f.EIGHT_PLACES, formula=repriced),
            Column("Miss", "repricing_misses", f.EIGHT_PLACES, formula=miss),
            Column("Rate up 1 bp", "bumped_quotes", f.FOUR_PLACES, formula=for_live("[live_quotes]-1/100")),
        ]
    )
    page.book.check("The curve gives back every quote", "AND(contracts_used>0,MAX(repricing_misses)<=tolerance)")


def _day_of(point: str) -> str:
    """The chart's points are evenly spaced from the valuation date to the curve's end."""
    return f"as_of+ROUND({point}*(curve_end-as_of)/MAX(chart_points),0)"


def _chart_points(page: Panel) -> None:
    page.heading("Points for the curve's chart")
    start = call("MIN", "[chart_dates]-1", _day_of("([chart_points]-1)"))
    end = call("MAX", "as_of+1", _day_of("[chart_points]"))
    forwards = call("STIR_TERMRATE", "curve", "chart_starts", "chart_dates")
    zeros = call("STIR_TERMRATE", "curve", "as_of", "chart_dates", text("continuous/365"))
    page.table(
        [
            Column("Point", "chart_points", f.WHOLE, range(1, CHART_POINTS + 1)),
            Column("From", "chart_starts", f.DATE, formula=when(is_number("curve_end"), start)),
            Column("To", "chart_dates", f.DATE, formula=when(is_number("curve_end"), end)),
            Column("Forward rate", "chart_forwards", f.PERCENT_4, formula=forwards),
            Column("Zero rate", "chart_zeros", f.PERCENT_4, formula=zeros),
        ]
    )
