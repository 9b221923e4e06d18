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
    position,
    sentence,
    total,
    when,
)
from stirfut_xl.templates.kit.layout import Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series
from stirfut_xl.templates.loan_hedge.shared import plan_with

_POINTS = 130
_IS_RESIZED = "resize_days>0"


def miss_chart() -> Chart:
    series = [
        Series("Held still", "still_dates", "still_misses"),
        Series("Re-sized", "resized_dates", "resized_misses"),
    ]
    return Chart("lines", "The miss, by the day on which rates rise 1%", ("", f.MONTH), ("bp", "0.0"), series)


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


def _worst_misses(page: Panel) -> None:
    page.heading("The worst miss")
    page.step("Rise in rates", "stress_shift", 0.01, f.PERCENT)
    days = when(_IS_RESIZED, "resize_days", 7)
    page.step("Days between re-sizing trades", "days_compared", days, f.WHOLE, "As on the Summary, or else a week")
    page.step("Held still (bp)", "worst_still_bp", _worst("still"), "0.0", key=True)
    note = "A share left unhedged, or a tail, shows in both"
    page.step("Re-sized (bp)", "worst_resized_bp", _worst("resized"), "0.0", note, key=True)
    page.input("The Summary warns above (bp)", "notable_miss_bp", 5, "0.0", Number(0, 100))


def _worst(plan: str) -> str:
    return total(f"MAX(MAX({plan}_misses),-MIN({plan}_misses))", f"{plan}_stress")


def _worst_day(page: Panel) -> None:
    page.heading("The worst day for the plan on the Summary")

    def that_day(part: str) -> str:
        resized, still = (index(f"{plan}_{part}", f"worst_{plan}_row") for plan in ("resized", "still"))
        return if_error(when(_IS_RESIZED, resized, still))

    page.step("Rates rise on", "worst_day", that_day("dates"), f.DATE)
    for label, part in (("Interest", "interest"), ("Futures profit", "profit"), ("Cost with the hedge", "cost")):
        page.step(in_currency(label, "currency"), f"worst_day_{part}", that_day(part), f.MONEY)
    page.step("Miss (bp)", "worst_day_miss", that_day("misses"), "+0.0;-0.0;0.0", "Above 0, the loan costs more")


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
    gaps = call("STIR_HEDGEGAPS", "curve", "open_periods", "used_tickers", "reset", "method", "terms")
    workings.summary("gaps", gaps, [f.WHOLE, f.POINTS, f.POINTS])
    plans = {
        "still": when(_IS_RESIZED, plan_with(0), "plan"),
        "resized": when(_IS_RESIZED, "plan", plan_with("days_compared")),
    }
    for name, plan in plans.items():
        workings.heading(f"The worst of each run of shock dates: {name}")
        rise, fall = (position(f"{sign}worst_{name}_bp", f"{name}_misses") for sign in ("", "-"))
        workings.step("The worst row", f"worst_{name}_row", if_error(rise, if_error(fall)), f.WHOLE)
        stress = call("STIR_STRESS", "curve", "open_periods", plan, "stress_shift", "reset", "loan_margin", "terms")
        money = [(f"{name}_{part}", f.MONEY) for part in ("interest", "profit", "cost")]
        columns = [(f"{name}_dates", f.DATE), *money, (f"{name}_misses", f.POINTS)]
        workings.result(f"{name}_stress", call("STIR_PEAKS", stress, _POINTS), columns, _POINTS)
