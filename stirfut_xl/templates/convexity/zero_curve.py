"""Extending a zero curve with futures, by the function and by hand."""

from stirfut_xl.cells.quantities import DAYS_TO_EXPIRY, QUOTE, RATE, VOLATILITY
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    call,
    close,
    figure,
    if_error,
    index,
    is_number,
    last_number,
    percent,
    sentence,
    unless_refused,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series

_MOST_CONTRACTS = 12
_DAYS = [300, 398, 489, 580, 671, 762, 853, 944]
_QUOTES = [95.83, 95.62, 95.48, 95.36, 95.26, 95.18, 95.12, 95.07]


def add_zero_curve(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Zero curve", "How do futures extend a zero curve?",
        "Each contract's forward rate runs to the next one's start, and the last for 90 days. Rates are continuous, "
        "on 365 days. The quotes are made up.", [17, 10, 12, 12, 13, 11, 2, 8, 13, 10, 2, 25, 25],
    )
    page.answer(
        sentence(
            "The futures take the zero rate from ", percent("first_zero_rate", 3), " at ",
            figure(index("curve_days", 1)), " days to ", percent(last_number("zero_rates"), 3), " at ",
            figure(last_number("curve_days")), " days.",
        )
    )
    left, right = page.panel(0, 9), page.panel(11)
    left.heading("Inputs")
    left.input("First zero rate", "first_zero_rate", 0.04, f.PERCENT_3, RATE, "To the start of the first contract")
    left.input("Volatility", "curve_volatility", 0.01, f.PERCENT, VOLATILITY, "Absolute, a year; 0 for no adjustment")
    left.note("Next zero rate = (zero rate × its days + forward rate × the days between) / the next days")
    by_hand, by_function = left.beside(0), left.beside(7)
    by_hand.right = 5
    by_function.heading("By STIR_ZEROCURVE")
    curve = call("STIR_ZEROCURVE", "first_zero_rate", "contract_days", "contract_quotes", "curve_volatility")
    columns = [("curve_days", f.WHOLE), ("curve_forwards", f.PERCENT_4), ("zero_rates", f.PERCENT_4)]
    by_function.result("zero_curve", curve, columns, _MOST_CONTRACTS + 1)
    _by_hand(by_hand)
    _chart(right, workings)
    count = call("COUNT", "contract_days")
    top_rows = f"{index('contract_days', 1)}:{index('contract_days', count)}"
    book.check("The contracts start in the first row, and skip none", f"COUNT({top_rows})={count}")
    agrees = close(last_number("zero_rates"), last_number("hand_zero_rates"))
    book.check("The last zero rate is the one worked by hand", unless_refused(agrees, "zero_curve"))


def _by_hand(panel: Panel) -> None:
    def if_quoted(formula: str) -> str:
        return when(is_number("[contract_quotes]"), if_error(formula))

    panel.heading("The contracts, and the curve by hand")
    steps = panel.beside(2)
    panel.input_list(
        "contracts",
        [
            Column("Days to the start", "contract_days", f.WHOLE, _DAYS, is_input=True, valid=DAYS_TO_EXPIRY),
            Column("Quote", "contract_quotes", f.FOUR_PLACES, _QUOTES, is_input=True, valid=QUOTE),
        ],
        _MOST_CONTRACTS,
    )
    continuous = "LN(1+(100-[contract_quotes])/100*90/360)*365/90"
    ho_lee = "10000*curve_volatility^2*[contract_days]/365*([contract_days]/365+3/12)/2"
    forward = "[hand_futures_rates]-[hand_adjustments]/10000"
    interest = "[hand_zero_rates-1]*[curve_days-1]+[hand_forwards-1]*([curve_days]-[curve_days-1])"
    steps.table(
        [
            Column("Futures rate, continuous", "hand_futures_rates", f.PERCENT_4, formula=if_quoted(continuous)),
            Column("Adjustment (bp)", "hand_adjustments", f.POINTS, formula=if_quoted(ho_lee)),
            Column("Forward rate", "hand_forwards", f.PERCENT_4, formula=if_quoted(forward)),
            Column(
                "Zero rate", "hand_zero_rates", f.PERCENT_4, first="first_zero_rate",
                formula=when(is_number("[curve_days]"), if_error(f"({interest})/[curve_days]")),
            ),
        ],
        _MOST_CONTRACTS + 1,
    )


def _chart(panel: Panel, workings: Panel) -> None:
    def drawn(header: str, name: str, number_format: str, source: str, last: str) -> Column:
        place = call("MIN", "[drawn_points]", call("COUNT", last))
        return Column(header, name, number_format, formula=when(is_number(index(last, 1)), index(source, place), 0))

    workings.heading("The zero curve's chart: the last point repeats, as a chart cannot skip empty text")
    workings.table(
        [
            Column("Point", "drawn_points", f.WHOLE, range(1, _MOST_CONTRACTS + 2)),
            drawn("Days", "drawn_days", f.WHOLE, "curve_days", "zero_rates"),
            drawn("Zero rate", "drawn_zero_rates", f.PERCENT_4, "zero_rates", "zero_rates"),
            drawn("Start", "drawn_starts", f.WHOLE, "curve_days", "curve_forwards"),
            drawn("Forward rate", "drawn_forwards", f.PERCENT_4, "curve_forwards", "curve_forwards"),
        ]
    )
    panel.heading("A zero rate averages the forward rates before it")
    series = [
        Series("Zero rate", "drawn_days", "drawn_zero_rates"),
        Series("Forward rate from that day", "drawn_starts", "drawn_forwards"),
    ]
    panel.chart(Chart("points", "The extended curve", ("Days", "0"), ("", "0.0%"), series), 20)
