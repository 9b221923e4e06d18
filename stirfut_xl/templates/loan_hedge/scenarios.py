"""The loan workbook's sheet on moves in the curve today."""


from stirfut_xl.cells.quantities import RATE
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.downloads import FIXINGS
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    call,
    in_currency,
    index,
    is_blank,
    is_number,
    padded,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series
from stirfut_xl.templates.loan_hedge.shared import CONTRACTS

_TWISTS = {
    "Steeper": (-0.005, 0.005),
    "Flatter": (0.005, -0.005),
    "Near rates rise": (0.01, 0),
    "Far rates rise": (0, 0.01),
}


def _scenarios(shifts: str | int) -> str:
    agreed = "reset", "loan_margin", "terms", FIXINGS, "fixings_unit"
    return call("STIR_SCENARIOS", "curve", "open_periods", "order", shifts, *agreed)


def add_scenarios(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Scenarios", "What if rates move today?",
        "The interest still to be fixed, with and without the futures, to first order. A deposit's cost is negative: "
        "it is income. The Stress sheet tests a move on a later day.",
        [17, 11, 11, 11, 16, 16, 16], landscape=False,
    )
    page.step("Cost with no move", "base_cost", index(padded(_scenarios(0), 2, 4), 2, 2), f.MONEY)
    page.heading(in_currency("All rates move together", "currency"))
    results = page.beside(3)
    moves = [-0.02, -0.01, -0.005, 0, 0.005, 0.01, 0.02]
    page.table([Column("Move", "parallel_shifts", f.SIGNED_PERCENT, moves, is_input=True, valid=RATE)])
    columns = [("shifts_bp", f.SIGNED), ("unhedged_costs", f.MONEY), f.MONEY, ("hedged_costs", f.MONEY)]
    results.result("parallel_scenarios", _scenarios("parallel_shifts"), columns, len(moves))
    page.heading(in_currency("The curve twists, from the first contract to the loan's last", "currency"))
    results = page.beside(3)
    near, far = zip(*_TWISTS.values(), strict=True)
    page.table(
        [
            Column("Twist", values=list(_TWISTS)),
            Column("First", "near_shifts", f.SIGNED_PERCENT, near, is_input=True, valid=RATE),
            Column("Last", "far_shifts", f.SIGNED_PERCENT, far, is_input=True, valid=RATE),
        ]
    )
    results.result("twisted_scenarios", _scenarios("TRANSPOSE(twists)"), [f.SIGNED, *[f.MONEY] * 3], len(_TWISTS))
    page.note(
        "Shift is the mean over all the contracts listed. A strip holds in a twist, and a stack does not. A tailed "
        "hedge looks short here, as nothing is discounted."
    )
    series = [Series("Unhedged", "shifts_bp", "unhedged_costs"), Series("Hedged", "shifts_bp", "hedged_costs")]
    page.chart(Chart("lines", "Interest cost if rates move", ("Move in rates (bp)", f.SIGNED), ("", f.MONEY), series))
    _twists(workings)


def _shift_in(twist: int) -> str:
    """A straight line from the first contract's shift to the last's."""
    near, far = index("near_shifts", twist), index("far_shifts", twist)
    return when(is_blank("[along]"), BLANK, f"{near}*(1-[along])+{far}*[along]")


def _twists(panel: Panel) -> None:
    panel.heading("Each contract's shift in each twist")
    ends = '=STIR_CONTRACT(order_tickers,"end")'
    first_end = "MIN(contract_ends)"
    last_end = "MIN(MAX(contract_ends),MAX(used_ends))"
    span = call("MAX", 1, f"{last_end}-{first_end}")
    along = when(is_number("[contract_ends]"), call("MIN", 1, f"([contract_ends]-{first_end})/{span}"))
    twists = [Column(name, "", f.SIGNED_PERCENT, formula=_shift_in(place)) for place, name in enumerate(_TWISTS, 1)]
    body = panel.table(
        [Column("Ends", "contract_ends", f.DATE, formula=ends), Column("Along", "along", "0%", formula=along), *twists],
        CONTRACTS,
    )
    panel.book.define("twists", panel.sheet, body._replace(left=body.left + 2))
