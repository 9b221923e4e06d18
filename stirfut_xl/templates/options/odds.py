"""The distribution of the futures rate that the smile prices."""

from stirfut_xl.cells.quantities import RATE
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    call,
    if_error,
    index,
    is_blank,
    is_number,
    iso_date,
    percent,
    sentence,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series
from stirfut_xl.templates.options.shared import CHAIN, add_chain_cautions, count_where, either

_RANGES = 110
_USUAL_STEP, _LEAST_STEP = 0.0025, 0.000625
_HAS_ODDS = "COUNT(odds_chances)>0"


def add_odds(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Odds", "Where does the market price the rate at expiry?",
        "The futures rate on the options' last day, from the fitted smile. These are the market's prices, and not "
        "forecasts: they include what hedgers pay for protection.", [13, 13, 13, 13, 2, 27, 12, 52],
    )
    priced = sentence(
        "The market prices an 80% chance that the rate of ", "chain_underlying", " is from ", percent("low_rate"),
        " to ", percent("high_rate"), " on ", iso_date("chain_expiry_date"), ".",
    )
    page.answer(when(_HAS_ODDS, priced, text("There are no odds.")), name="odds_verdict")
    add_chain_cautions(page, "odds_reason")
    workings.heading("The odds, or why there are none")
    table = workings.optional("odds", call("STIR_RATEODDS", *CHAIN, "step_used"), _RANGES, 4)
    beside = workings.beside(5)
    columns = [("odds_starts", f.PERCENT_4), ("odds_ends", f.PERCENT_4), ("odds_chances", f.PERCENT_3), ";;;"]
    workings.padded_result("odds", table, columns, _RANGES)
    _middles(beside)
    _outline(workings)
    left, right = page.panel(0, 3), page.panel(5)
    _summary(right)
    _table(left)
    book.check("The chain gives odds, and they add up to 1", "ABS(SUM(odds_chances)-1)<=tolerance")
    # The middle of a range is a poor guide to its mean where the range is wide for the distribution.
    book.check("The odds have the futures rate as their mean", "ABS(mean_rate-futures_rate)<=step_used^2/deviation/4")


def _summary(page: Panel) -> None:
    page.heading("The distribution")
    widths = RATE.between(0.0001, 0.01)
    page.input("Width of a range", "step_size", None, f.PERCENT_4, widths, "If empty, to suit the volatility")
    # The usual step, halved or doubled until a standard deviation holds about two or three.
    finer, coarser = (f"ROUND(LN(deviation/{ranges}/{_USUAL_STEP})/LN(2),0)" for ranges in (3, 2))
    doublings = f"MEDIAN({finer},0,{coarser})"
    suited = if_error(f"MEDIAN({_LEAST_STEP},{_USUAL_STEP}*2^{doublings},0.01)", str(_USUAL_STEP))
    page.step("Width used", "step_used", either("step_size", suited), f.PERCENT_4)
    page.step("Futures rate today", "futures_rate", when(_HAS_ODDS, "1-futures_quote/100"), f.PERCENT_3)
    mean = when(_HAS_ODDS, "SUMPRODUCT(range_chances,range_middles)")
    page.step("Mean", "mean_rate", mean, f.PERCENT_3, "From the middles of the ranges")
    page.step("10% chance of less than", "low_rate", _quantile(0.1), f.PERCENT)
    page.step("10% chance of more than", "high_rate", _quantile(0.9), f.PERCENT, "Interpolated within a range")
    page.advance()
    series = [Series("Chance", "outline_rates", "outline_chances")]
    title = "The chance of each range, as priced. It is not a forecast"
    page.chart(Chart("lines", title, ("Futures rate at expiry", "0.0%"), ("", "0%"), series), 16)


def _quantile(chance: float) -> str:
    row = f"{count_where(f'range_totals<{chance}')}+1"
    over = f"({index('range_totals', row)}-{chance})/{index('range_chances', row)}"
    return when(_HAS_ODDS, f"{index('range_middles', row)}+step_used*(0.5-{over})")


def _table(page: Panel) -> None:
    def shown(value: str, if_open: str = "") -> str:
        return when(is_number("[odds_chances]"), when(is_blank(value), text(if_open), value) if if_open else value)

    page.heading("Each range")
    rate = "0.000%;-0.000%;0.000%;* @"
    page.table(
        [
            Column("From", "", rate, formula=shown("[odds_starts]", "Any lower")),
            Column("To", "", rate, formula=shown("[odds_ends]", "Any higher")),
            Column("Chance", "", "0.0%", formula=shown("[odds_chances]")),
            Column("This or lower", "", "0.0%", formula=shown("[range_totals]")),
        ],
        _RANGES,
    )


def _middles(page: Panel) -> None:
    """An open range at either end is taken to be as wide as the others."""
    so_far = "[range_totals-1]+[range_chances]"
    middle = when(is_number("[odds_ends]"), "[odds_ends]-step_used/2", "[odds_starts]+step_used/2")
    page.table(
        [
            Column("Chance", "range_chances", f.PERCENT_3, formula="N([odds_chances])"),
            Column("So far", "range_totals", f.PERCENT_3, first="[range_chances]", formula=so_far),
            Column("Middle", "range_middles", f.PERCENT_4, formula=when(is_number("[odds_chances]"), middle, 0)),
        ],
        _RANGES,
    )


def _outline(page: Panel) -> None:
    page.heading("The odds' chart: both corners of each closed range. The last point repeats to fill it")
    point = "MIN([outline_points],2*COUNT(odds_chances)-5)"
    chance = index("odds_chances", f"2+INT({point}/2)")
    rate = f"{index('odds_ends', 1)}+step_used*INT(({point}+1)/2)"
    page.table(
        [
            Column("Point", "outline_points", f.WHOLE, range(2 * _RANGES)),
            Column("Rate", "outline_rates", f.PERCENT_4, formula=when(_HAS_ODDS, rate, 0)),
            Column("Chance", "outline_chances", f.PERCENT_3, formula=when(_HAS_ODDS, chance, 0)),
        ]
    )
