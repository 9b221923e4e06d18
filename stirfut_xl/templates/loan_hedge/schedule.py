"""The loan workbook's schedule: from the terms or from the bank, without the periods that have fixed."""

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.messages import message
from stirfut_xl.cells.numbers import MONEY
from stirfut_xl.tables import fields
from stirfut_xl.tables.records import Field
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import BLANK, all_of, call, index, is_blank, says, text, when
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Validation

PERIODS = 120
_PARTS: dict[str, tuple[Field, str, Validation]] = {
    "starts": (fields.START, f.DATE, DAY),
    "ends": (fields.END, f.DATE, DAY),
    "notionals": (fields.NOTIONAL, f.MONEY, MONEY),
    "indices": (fields.LOAN_INDEX, f.TEXT, None),
}


def add_schedule(book: Book) -> None:
    page = add_sheet(
        book, "Schedule", "The loan's periods",
        "They follow from the Summary sheet. To use the bank's own schedule, paste it in the yellow columns.",
        [14, 13, 14, 11, 2, 13, 13, 14, 11, 2, 13, 13, 14, 11, 9], landscape=False,
    )
    page.step("Own schedule", "uses_own_schedule", "=COUNTA(own_starts,own_ends,own_notionals)>0", f.TEXT)
    page.step(
        "Fixed through", "fixed_through", "=IF(fixing_days=0,as_of,WORKDAY(as_of,fixing_days))", f.DATE,
        "A rate set in advance is known by now if its period starts by this day.",
    )
    own, regular, used = page.panel(0, 3), page.panel(5, 8), page.panel(10)
    own.heading("The bank's schedule, if you have one")
    inputs = [
        Column(field.name, f"own_{part}", style, is_input=True, valid=valid)
        for part, (field, style, valid) in _PARTS.items()
    ]
    own.input_list("bank's periods", inputs, PERIODS)
    book.tables["schedule"] = {field: f"own_{part}" for part, (field, *_) in _PARTS.items()}
    regular.heading("From the terms")
    from_terms = call("STIR_LOAN", "start_date", "maturity", "notional", "period_months", "repayment", "loan_index")
    loan = when("uses_own_schedule", text("Not used"), from_terms)
    regular.result(
        "regular_schedule", loan, [(f"regular_{part}", style) for part, (_, style, _) in _PARTS.items()], PERIODS
    )
    _still_to_fix(used)


def _own_or_regular(part: str) -> str:
    own = f"[own_{part}]"
    return when("uses_own_schedule", when(is_blank(own), BLANK, own), f"[regular_{part}]")


def _still_to_fix(panel: Panel) -> None:
    panel.heading("Still to fix")
    given = {part: _own_or_regular(part) for part in _PARTS}
    period_index = when(is_blank("[own_indices]"), "loan_index", "[own_indices]")
    given["indices"] = when(is_blank("[used_ends]"), BLANK, period_index)
    start = given["starts"]
    is_fixed = all_of(says("reset", "advance"), f"{start}<=fixed_through")
    fixed_or_open = when(is_fixed, text("fixed"), text("open"))
    state = Column("Rate", "period_states", formula=when(is_blank(start), BLANK, fixed_or_open))
    shown = {part: when(says("[period_states]", "fixed"), BLANK, formula) for part, formula in given.items()}
    # With no period left, the first cell says why. STIR_LOAN's own message stands where its header would.
    all_fixed = message("schedule", "every rate has fixed already, so there is nothing to hedge.")
    none_left = when('COUNTIF(period_states,"fixed")>0', text(all_fixed), index("regular_schedule", 1, 1))
    first = when('COUNTIF(period_states,"open")=0', none_left, shown["starts"])
    columns = [
        Column(field.name, f"used_{part}", style, formula=shown[part], first=first if part == "starts" else "")
        for part, (field, style, _) in _PARTS.items()
    ]
    body = panel.table([*columns, state], PERIODS)
    panel.book.define("schedule", panel.sheet, body._replace(top=body.top - 1, right=body.right - 1))
