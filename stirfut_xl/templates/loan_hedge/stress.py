"""The loan workbook's test of the plan, by carrying it out."""

from stirfut_xl.cells.numbers import Number
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    call,
    figure,
    if_error,
    in_currency,
    index,
    item,
    padded,
    position,
    sentence,
    total,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series
from stirfut_xl.templates.loan_hedge.shared import plan_with

_SHOCK_DATES = 2800  # the business days of the longest strip
_POINTS = 130
_DATE, _MISS = 1, 5  # the first and last columns of STIR_STRESS
_IS_RESIZED = "resize_days>0"


def miss_chart() -> Chart:
    series = [Series("Held still", "chart_dates", "chart_still"), Series("Re-sized", "chart_dates", "chart_resized")]
    return Chart("lines", "The miss, by the day on which rates rise 1%", ("", f.MONTH), ("bp", "0.0"), series)


def _stress_column(plan: str, column: int) -> str:
    """One column is kept, since the embedded engine fills at most 10,000 cells from one formula."""
    stress = call("STIR_STRESS", "curve", "open_periods", plan, "stress_shift", "reset", "loan_margin", "terms")
    return index(padded(stress, _SHOCK_DATES + 1, _MISS), 0, column)


def _if_any(misses: str, formula: str) -> str:
    """A refused stress leaves no numbers, which MAX would take for no miss."""
    return total(when(f"COUNT({misses})=0", "NA()", formula))


def _worst(misses: str) -> str:
    return f"MAX(MAX({misses}),-MIN({misses}))"


def add_stress(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Stress", "How far can the plan miss the rate?",
        "For each business day, rates rise 1% that day and stay. The loan's interest and each trade's price are then "
        "worked out afresh. A fall gives much the same miss with the other sign, unless the loan has a floor.",
        [40, 16, 52], landscape=False,
    )
    page.answer(
        sentence(
            "At worst it misses by ", figure("worst_still_bp", 1), " bp held still, and by ",
            figure("worst_resized_bp", 1), " bp re-sized every ", "days_compared", " days.",
        )
    )
    _worst_misses(page)
    _worst_day(page)
    _gaps(page)
    page.advance()
    page.chart(miss_chart())
    _tables(workings)
    book.check("The stress has an answer for both plans", "COUNT(misses,other_misses)=2*shock_count")


def _worst_misses(page: Panel) -> None:
    page.heading("The worst miss")
    page.step("Rise in rates", "stress_shift", 0.01, f.PERCENT)
    days = when(_IS_RESIZED, "resize_days", 7)
    page.step("Days between re-sizing trades", "days_compared", days, f.WHOLE, "As on the Summary, or else a week")
    own, other = _if_any("misses", _worst("misses")), _if_any("other_misses", _worst("other_misses"))
    page.step("Held still (bp)", "worst_still_bp", when(_IS_RESIZED, other, own), "0.0", key=True)
    note = "A share left unhedged, or a tail, shows in both"
    page.step("Re-sized (bp)", "worst_resized_bp", when(_IS_RESIZED, own, other), "0.0", note, key=True)
    page.input("The Summary warns above (bp)", "notable_miss_bp", 5, "0.0", Number(0, 100))


def _worst_day(page: Panel) -> None:
    page.heading("The worst day for the plan on the Summary")
    miss = when("MAX(misses)>=-MIN(misses)", "MAX(misses)", "MIN(misses)")
    page.step("Miss (bp)", "worst_day_miss", _if_any("misses", miss), "+0.0;-0.0;0.0", "Above 0, the loan costs more")
    place = position("worst_day_miss", "misses")
    page.step("Rates rise on", "worst_day", if_error(index("shock_dates", place)), f.DATE)
    in_money = if_error("worst_day_miss/10000*locked_interest/locked_rate")
    page.step(in_currency("Cost above the locked interest", "currency"), "worst_day_cost", in_money, f.MONEY)


def _gaps(page: Panel) -> None:
    page.heading("What the order cannot lock in")
    page.step("Days that no quote covers", "unquoted_days", item("gaps", "Unquoted days"), f.WHOLE)
    note = "For each 1% that the guess for those days is wrong"
    page.step("Their share of the rate (bp)", "unquoted_bp", item("gaps", "Unquoted (bp)"), "0.0", note)
    note = "Not 0 in a stack, or where contracts overlap"
    others = item("gaps", "Other contracts (bp)")
    page.step("Rate less the traded contracts' (bp)", "other_contracts_bp", others, "+0.0;-0.0;0.0", note)
    page.input("The Summary warns above (bp)", "notable_bp", 0.5, "0.0", Number(0, 100))


def _tables(workings: Panel) -> None:
    workings.heading("What the order cannot lock in")
    gaps = call("STIR_HEDGEGAPS", "curve", "open_periods", "strip_tickers", "reset", "method", "terms")
    workings.summary("gaps", gaps, [f.WHOLE, f.POINTS, f.POINTS])
    _chart_points(workings)
    workings.heading("The miss of the plan, and of the other plan: held still or re-sized")
    own, other = workings.beside(1), workings.beside(2)
    no_trades = index("plan", 1, 0)
    workings.padded_result("stress", _stress_column(no_trades, _DATE), [("shock_dates", f.DATE)], _SHOCK_DATES)
    own.padded_result("own_stress", _stress_column("plan", _MISS), [("misses", f.POINTS)], _SHOCK_DATES)
    other_plan = plan_with(when(_IS_RESIZED, 0, "days_compared"))
    other.padded_result("other_stress", _stress_column(other_plan, _MISS), [("other_misses", f.POINTS)], _SHOCK_DATES)


def _chart_points(workings: Panel) -> None:
    """A chart needs a number in every cell. So each point stands for a run of days, and shows the worst of them."""
    workings.heading("The chart's points")
    workings.step("Shock dates", "shock_count", "MAX(1,COUNT(shock_dates))", f.WHOLE)
    last = "ROUNDUP([point_numbers]*shock_count/ROWS(point_numbers),0)"

    def worst_of_run(misses: str) -> str:
        run = f"{index(misses, '[run_starts]')}:{index(misses, '[run_ends]')}"
        return when(f"MAX({run})>=-MIN({run})", f"MAX({run})", f"MIN({run})")

    own, other = worst_of_run("misses"), worst_of_run("other_misses")
    workings.table(
        [
            Column("Point", "point_numbers", f.WHOLE, range(1, _POINTS + 1)),
            Column("From", "run_starts", f.WHOLE, formula="MIN([run_ends-1]+1,[run_ends])", first="1"),
            Column("To", "run_ends", f.WHOLE, formula=call("MIN", "shock_count", last)),
            Column("Date", "chart_dates", f.DATE, formula=call("N", index("shock_dates", "[run_ends]"))),
            Column("Held still", "chart_still", f.POINTS, formula=when(_IS_RESIZED, other, own)),
            Column("Re-sized", "chart_resized", f.POINTS, formula=when(_IS_RESIZED, own, other)),
        ]
    )
