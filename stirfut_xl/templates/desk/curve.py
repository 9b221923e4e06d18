"""The desk workbook's strip, with its spreads and packs, and the curve that it implies."""

from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import MEAN_REVERSION, RATE, VOLATILITY
from stirfut_xl.templates.desk.shared import CONTRACTS, STRIP, curve_of, sample_strip
from stirfut_xl.templates.desk.workings import CHART_POINTS
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import BLANK, call, index, is_given, iso_date, percent, sentence, text, when
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series
from stirfut_xl.templates.strips import add_strip_inputs

_PACKS = 19


def curve_chart() -> Chart:
    series = [
        Series("Forward rate", "chart_dates", "chart_forwards"),
        Series("Zero rate, continuous/365", "chart_dates", "chart_zeros"),
    ]
    return Chart("lines", "Forward and zero rates", ("", f.MONTH), ("", f.PERCENT), series)


def add_strip(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Strip", "The strip, its spreads and its packs",
        "Clear the yellow columns and paste contracts on one index, in any order and any usual spelling. Or paste a "
        "whole board on the Board sheet, which is then used in their place.",
        [27, 10, 2, 9, 12, 14, 12, 10, 2, 8, 10, 10, 10, 10], landscape=False,
    )
    page.caution(when(is_given("packs_reason"), sentence("Packs: ", "packs_reason")))
    strip, spreads, packs = page.panel(0, 1), page.panel(3, 7), page.panel(9)
    strip.heading("Strip")
    strip.advance()
    add_strip_inputs(strip, sample_strip(), CONTRACTS)
    _, tickers = book.names["strip_tickers"]
    strip.keep_spare(tickers._replace(top=tickers.top + len(sample_strip()), right=tickers.right + 1))
    spreads.heading("Spreads and butterflies")
    spreads.input("Gap", "spread_gap", 1, f.WHOLE, whole_number(1, 100), "Places between the legs")
    spreads.result(
        "spreads", call("STIR_SPREADS", "used_tickers", "used_quotes", "spread_gap", "as_of"),
        [f.TEXT, f.SIGNED_POINTS, f.SIGNED_POINTS, f.TEXT, f.TEXT], CONTRACTS,
    )
    packs.heading("Packs and bundles")
    columns = [f.TEXT, f.TEXT, f.TEXT, "0.00000", f.PERCENT_4]
    workings.heading("Why there are no packs, if there are none")
    table = workings.optional("packs", call("STIR_PACKS", *STRIP), _PACKS, len(columns))
    packs.advance()
    packs.padded_result("packs", table, columns, _PACKS)


def add_curve(book: Book) -> None:
    page = add_sheet(
        book, "Curve", "What curve does the strip imply?",
        "The discount factors give back every quote. The valuation date is on the Morning sheet.",
        [16, 13, 14, 10, 13, 15, 13, 15, 11, 11], landscape=False,
    )
    page.answer(
        sentence(
            "", "curve_index", " is priced at ", percent(index("chart_forwards", 1)), " now and ",
            percent(index("chart_forwards", CHART_POINTS)), " by ", iso_date("curve_end"), ", from ",
            "contracts_used", " contracts.",
        ),
        name="verdict",
    )
    page.caution("sample_caution")
    left, right = page.panel(0, 2), page.panel(4)
    left.heading("Inputs")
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
    left.caution(when("COUNT(swap_ends)<COUNT(swap_months)", text("Blank: the swap would outlast the strip.")))
    right.heading("Rates along the curve")
    right.chart(curve_chart(), 13)
    below = page.panel(0)
    below.heading("The curve")
    below.result(
        "curve", curve_of("used_tickers", "used_quotes"),
        [
            ("curve_tickers", f.TEXT),
            ("curve_starts", f.DATE),
            ("curve_ends", f.DATE),
            ("curve_quotes", f.FOUR_PLACES), f.PERCENT_4, "0.000",
            ("curve_forwards", f.PERCENT_4),
            ("curve_factors", f.EIGHT_PLACES), f.PERCENT_4,
            ("curve_status", f.TEXT),
        ],
        CONTRACTS + 2,
    )
