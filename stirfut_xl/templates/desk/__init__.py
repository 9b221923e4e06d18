"""A pasted strip and its fixings: the curve, spreads, the front contract, meetings and positions."""

from datetime import date

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import LOTS, MEAN_REVERSION, QUOTE, RATE, VOLATILITY
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.tables import fields
from stirfut_xl.templates import samples
from stirfut_xl.templates.desk.meetings import add_meetings
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.downloads import FIXINGS, add_fixings_sheet, fixing_caution
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    all_of,
    any_of,
    call,
    close,
    figure,
    if_error,
    index,
    is_blank,
    is_number,
    iso_date,
    joined,
    look_up,
    optional,
    percent,
    says,
    sentence,
    strict,
    text,
    total,
    when,
)
from stirfut_xl.templates.kit.layout import Column, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series
from stirfut_xl.templates.strips import add_strip_inputs, holds_sample

_CONTRACTS, _POSITIONS, _CHART_POINTS = 60, 30, 30
_STRIP = "as_of", "strip_tickers", "strip_quotes"
_MODEL = FIXINGS, "volatility", "mean_reversion"
_FIRST_CONTRACT_ROW = when(says(index("curve_tickers", 2), "Stub"), 3, 2)


def build() -> Book:
    book = Book("Futures desk")
    _curve(book)
    _strip(book)
    _settlement(book)
    add_meetings(book)
    _positions(book)
    purpose = "They are needed while a contract is accruing."
    first_quoted_day = call("MAX", "as_of", index("curve_starts", _FIRST_CONTRACT_ROW))
    add_fixings_sheet(book, purpose, samples.fixings(date(2026, 3, 13)), "curve_index", first_quoted_day)
    _workings(book)
    return book


def _curve(book: Book) -> None:
    page = add_sheet(
        book, "Curve", "What curve does the strip imply?",
        "Paste tickers and quotes on the Strip sheet and the download on the Fixings sheet, and set the date here. "
        "The quotes that come with this workbook are made up.", [16, 13, 14, 10, 13, 15, 13, 15, 11, 11],
        landscape=False,
    )
    page.answer(
        sentence(
            "", "curve_index", " is priced at ", percent("INDEX(chart_forwards,1)"), " now and ",
            percent(f"INDEX(chart_forwards,{_CHART_POINTS})"), " by ", iso_date("curve_end"), ", from ",
            "contracts_used", " contracts.",
        ),
        name="verdict",
    )
    uses_sample_fixings = all_of(says(index("fixings", 1, 1), samples.MADE_UP), 'COUNTIF(curve_status,"accruing")>0')
    of_quotes = when(holds_sample(_sample_strip()), text("The quotes are the made-up sample. "))
    of_fixings = when(uses_sample_fixings, text("The fixings in use are the made-up sample."))
    page.caution(joined(of_quotes, of_fixings))
    page.caution(fixing_caution(), "fixing_caution")
    left, right = page.panel(0, 2), page.panel(4)
    left.heading("Inputs")
    left.input("Valuation date", "as_of", samples.AS_OF, f.DATE, DAY)
    left.input("Volatility", "volatility", 0.008, f.PERCENT, VOLATILITY, "0: no convexity")
    left.input("Mean reversion", "mean_reversion", 0.03, f.PERCENT, MEAN_REVERSION)
    left.input("Stub rate", "stub_rate", None, f.PERCENT_3, RATE, "Optional")
    left.heading("Par swap rates, paid yearly")
    next_weekday = "WORKDAY(EDATE(as_of,[swap_months])-1,1)"
    ends = when(f"{next_weekday}>curve_end", BLANK, next_weekday)
    left.table(
        [
            Column("Months", "swap_months", f.WHOLE, [3, 6, 12, 24, 36, 60], is_input=True, valid=whole_number(1, 600)),
            Column("Ends", "swap_ends", f.DATE, formula=ends),
            Column("Rate", "swap_rates", f.PERCENT_4, formula="=STIR_SWAPRATE(curve,as_of,swap_ends)"),
        ]
    )
    right.heading("Rates along the curve")
    series = [
        Series("Forward rate", "chart_dates", "chart_forwards"),
        Series("Zero rate, continuous/365", "chart_dates", "chart_zeros"),
    ]
    right.chart(Chart("lines", "Forward and zero rates", ("", f.MONTH), ("", f.PERCENT), series), 13)
    below = page.panel(0)
    below.heading("The curve")
    below.result(
        "curve", call("STIR_STRIP", *_STRIP, *_MODEL, optional("stub_rate"), "fixings_unit"),
        [
            ("curve_tickers", f.TEXT),
            ("curve_starts", f.DATE),
            ("curve_ends", f.DATE),
            ("curve_quotes", f.FOUR_PLACES), f.PERCENT_4, "0.000", f.PERCENT_4,
            ("curve_factors", f.EIGHT_PLACES), f.PERCENT_4,
            ("curve_status", f.TEXT),
        ],
        _CONTRACTS + 2,
    )


def _sample_strip() -> list[Contract]:
    return samples.contracts("SR1", 8) + samples.contracts("SR3", 13)


def _strip(book: Book) -> None:
    page = add_sheet(
        book, "Strip", "The strip, its spreads and its packs",
        "Clear the yellow columns and paste contracts on one index, in any order and any usual spelling.",
        [27, 10, 2, 9, 12, 14, 12, 10, 2, 8, 10, 10, 10, 10], landscape=False,
    )
    strip, spreads, packs = page.panel(0, 1), page.panel(3, 7), page.panel(9)
    strip.heading("Strip")
    strip.advance()
    add_strip_inputs(strip, _sample_strip(), _CONTRACTS)
    spreads.heading("Spreads and butterflies")
    spreads.input("Gap", "spread_gap", 1, f.WHOLE, whole_number(1, 100), "Places between the legs")
    spreads.result(
        "spreads", "STIR_SPREADS(strip_tickers,strip_quotes,spread_gap,as_of)",
        [f.TEXT, f.SIGNED_POINTS, f.SIGNED_POINTS, f.TEXT, f.TEXT], _CONTRACTS,
    )
    packs.heading("Packs and bundles")
    columns = [f.TEXT, f.TEXT, f.TEXT, "0.00000", f.PERCENT_4]
    packs.optional_result("packs", call("STIR_PACKS", *_STRIP), columns, 19)


def _settlement(book: Book) -> None:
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
    left.step("Quote", "front_quote", _quote_of("front_ticker"), f.FOUR_PLACES)
    left.step(
        "Rate implied for the days left", "rest_rate", if_error(strict(rest)), f.PERCENT_4,
        "Flat, from the valuation date", key=True,
    )
    right.heading("Final settlement if the days left fix at another rate")
    series = [Series("Settlement", "assumed_rates", "settlements")]
    right.chart(Chart("lines", "Final settlement", ("Rate for the days left", f.PERCENT), ("", f.POINTS), series), 13)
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


def _quote_of(ticker: str) -> str:
    return if_error(look_up(ticker, "curve_tickers", "curve_quotes"), text("Not in the strip"))


def _position_terms(field: str) -> str:
    return call("STIR_CONTRACT", "position_tickers", text(field), "as_of")


def _positions(book: Book) -> None:
    page = add_sheet(
        book, "Positions", "What have the positions made?",
        "Marked at the strip's quotes, in the contracts' currency. Bought lots are positive.",
        [20, 11, 12, 12, 16, 13, 14, 16], landscape=False,
    )
    made = sentence(
        "The positions have made ", figure("total_profit", 2), ", and gain ", figure("SUM(position_bpvs)", 2),
        " for each basis point that rates fall.",
    )
    unmarked = text("Some rows cannot be marked, so there is no total.")
    page.answer(when(is_number("total_profit"), made, unmarked), lines=2)
    all_marked = 'COUNTIF(position_profits,"No mark")=0'
    page.step("Profit", "total_profit", when(all_marked, "SUM(position_profits)", text("No total")), f.CENTS, key=True)
    held = [samples.contracts("SR3", 8)[place] for place in (1, 3, 7)]
    entries = [samples.quote(contract) + move for contract, move in zip(held, (-0.035, -0.02, 0.015), strict=True)]
    is_sample = close("SUM(position_entries)", f"{sum(entries):.4f}")
    page.caution(when(is_sample, text("These positions are the made-up sample.")))
    marked = "COUNT([position_lots],[position_entries],[position_marks])=3"
    is_empty_row = "COUNTA([position_tickers],[position_lots],[position_entries])=0"
    gain = "100*([position_marks]-[position_entries])*[position_bpvs]"
    profit = when(is_empty_row, BLANK, when(marked, gain, text("No mark")))
    mark = when(is_blank("[position_contracts]"), BLANK, _quote_of("[position_contracts]"))
    page.input_list(
        "positions",
        [
            Column("Ticker", "position_tickers", values=list(map(str, held)), is_input=True),
            Column("Lots", "position_lots", f.SIGNED, [100, -200, 150], is_input=True, valid=LOTS),
            Column("Entry", "position_entries", f.FOUR_PLACES, entries, is_input=True, valid=QUOTE),
            Column("Contract", "position_contracts", formula=_position_terms("ticker")),
            Column("Mark", "position_marks", f.FOUR_PLACES, formula=mark),
            Column("1 bp on a lot", "lot_bpvs", f.CENTS, formula=_position_terms("bp_value")),
            Column("1 bp on all", "position_bpvs", f.CENTS, formula=when(marked, "[position_lots]*[lot_bpvs]")),
            Column("Profit", "position_profits", f.CENTS, formula=profit),
        ],
        _POSITIONS,
    )
    book.tables["positions"] = {
        fields.CONTRACT: "position_tickers", fields.POSITION: "position_lots", fields.ENTRY: "position_entries",
    }


def _day_of(point: str) -> str:
    """The chart's points are evenly spaced from the valuation date to the curve's end."""
    return f"as_of+ROUND({point}*(curve_end-as_of)/MAX(chart_points),0)"


def _workings(book: Book) -> None:
    page = add_sheet(
        book, "Workings", "Workings", "What the other sheets' charts, lookups and checks read.",
        [20, 13, 13, 13, 13, 2, 13, 14, 14], landscape=False,
    )
    chart, repricing = page.panel(0, 4), page.panel(6)
    chart.heading("The curve")
    chart.step("Contracts used", "contracts_used", "=COUNT(repriced_quotes)", f.WHOLE)
    chart.step("The first", "first_ticker", index("curve_tickers", _FIRST_CONTRACT_ROW), f.TEXT)
    chart.step("Index", "curve_index", '=STIR_CONTRACT(first_ticker,"index")', f.TEXT)
    chart.step("Last date", "curve_end", total("MAX(curve_ends)", "curve"), f.DATE)
    chart.heading("Points for the chart")
    start = call("MIN", "[chart_dates]-1", _day_of("([chart_points]-1)"))
    end = call("MAX", "as_of+1", _day_of("[chart_points]"))
    chart.table(
        [
            Column("Point", "chart_points", f.WHOLE, range(1, _CHART_POINTS + 1)),
            Column("From", "chart_starts", f.DATE, formula=when(is_number("curve_end"), start)),
            Column("To", "chart_dates", f.DATE, formula=when(is_number("curve_end"), end)),
            Column(
                "Forward rate", "chart_forwards", f.PERCENT_4, formula="=STIR_TERMRATE(curve,chart_starts,chart_dates)"
            ),
            Column(
                "Zero rate", "chart_zeros", f.PERCENT_4,
                formula='=STIR_TERMRATE(curve,as_of,chart_dates,"continuous/365")',
            ),
        ]
    )
    repricing.heading("Each quote, back from the curve")
    is_used = any_of(says("[curve_status]", "live"), says("[curve_status]", "accruing"))
    used = when(is_used, "[curve_tickers]")
    repriced = call("STIR_CURVEQUOTE", "curve", "used_tickers", *_MODEL, "fixings_unit")
    miss = when(is_blank("[used_tickers]"), BLANK, "ABS([repriced_quotes]-[curve_quotes])")
    repricing.table(
        [
            Column("Ticker", "used_tickers", formula=used),
            Column("Quote", "repriced_quotes", f.EIGHT_PLACES, formula=repriced),
            Column("Miss", "repricing_misses", f.EIGHT_PLACES, formula=miss),
        ],
        _CONTRACTS + 2,
    )
    book.check("The curve gives back every quote", "AND(contracts_used>0,MAX(repricing_misses)<=tolerance)")
