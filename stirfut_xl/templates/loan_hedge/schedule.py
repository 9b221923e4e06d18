"""The loan workbook's schedule: from the terms or from the bank, and the part of it that is still to fix."""

from collections.abc import Mapping

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.messages import message
from stirfut_xl.cells.quantities import MONEY
from stirfut_xl.tables import fields
from stirfut_xl.tables.records import Field
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    all_of,
    any_of,
    call,
    in_currency,
    index,
    is_blank,
    is_number,
    padded,
    says,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Area, Book, Validation
from stirfut_xl.templates.loan_hedge.shared import IN_ADVANCE, PERIODS

_PARTS: dict[str, tuple[Field, str, Validation]] = {
    "starts": (fields.START, f.DATE, DAY),
    "ends": (fields.END, f.DATE, DAY),
    "notionals": (fields.NOTIONAL, f.MONEY, MONEY),
    "indices": (fields.LOAN_INDEX, f.TEXT, None),
    "reset_dates": (fields.RESET_DATE, f.DATE, DAY),
}
_ACCRUALS = [("advance", "Term *"), ("advance", "Average *"), ("arrears", "Compounded *"), ("simple", "Daily Simple *")]


def add_schedule(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Schedule", "The loan's periods",
        "They follow from the Summary sheet. To use the bank's own schedule, paste it in the yellow columns. With "
        "payment dates alone, leave Start empty: the first period then starts on the Summary's first day.",
        [14, 12, 13, 27, 12, 2, 12, 12, 13, 27, 12, 7], landscape=False,
    )
    page.step("Own schedule", "uses_own_schedule", "=COUNTA(own_starts,own_ends,own_notionals)>0", f.TEXT)
    page.step(
        "Fixed through", "fixed_through", "=IF(fixing_days=0,as_of,WORKDAY(as_of,fixing_days))", f.DATE,
        "With no reset date, a rate set in advance is known by now if its period starts by this day",
    )
    # The status line takes the first message that a function's cell holds, and this sheet comes before the order's.
    opening = when("uses_own_schedule", index("bank_schedule", 1, 1), index("regular_schedule", 1, 1))
    verdict = when(says(call("LEFT", opening, 1), "#"), opening, text("Yes"))
    page.step("Understood", "schedule_understood", padded(verdict, 1, 1), f.TEXT)
    own, used = page.panel(0, 4), page.panel(6)
    own.heading("The bank's schedule, if you have one")
    inputs = [
        Column(field.name, f"own_{part}", style, is_input=True, valid=valid)
        for part, (field, style, valid) in _PARTS.items()
    ]
    _define(own, "own_schedule", own.input_list("bank's periods", inputs, PERIODS))
    book.tables["schedule"] = {field: f"own_{part}" for part, (field, *_) in _PARTS.items()}
    _as_read(workings)
    _whole_loan(used)
    _still_to_fix(workings)
    agrees = [any_of(says("reset", reset), f'COUNTIF(loan_indices,"{words}")=0') for reset, words in _ACCRUALS]
    claim = 'The index agrees with "Rate set in": Term is advance, Compounded is arrears, Daily Simple is simple'
    book.check(claim, all_of(*agrees))


def add_part_of_loan(
    panel: Panel, name: str, prefix: str, is_kept: str, changed: Mapping[str, str], first: str = ""
) -> Area:
    """The loan's periods for which `is_kept` holds, as a schedule. `first` stands in its first cell if none does."""
    columns = []
    for part, (field, style, _) in _PARTS.items():
        cell = when(is_kept, changed.get(part, f"[loan_{part}]"))
        opening = when(is_kept, changed.get(part, f"[loan_{part}]"), first) if first and part == "starts" else ""
        columns.append(Column(field.name, f"{prefix}_{part}", style, formula=cell, first=opening))
    return _define(panel, name, panel.table(columns, PERIODS))


def _define(panel: Panel, name: str, body: Area) -> Area:
    """A schedule is its parts under their headers."""
    area = body._replace(top=body.top - 1, right=body.left + len(_PARTS) - 1)
    panel.book.define(name, panel.sheet, area)
    return area


def _as_read(workings: Panel) -> None:
    workings.heading("The schedule from the terms")
    terms = "start_date", "maturity", "notional", "period_months", "repayment", "loan_index", "end_of_month"
    regular = when("uses_own_schedule", text("Not used"), call("STIR_LOAN", *terms))
    columns = [(f"regular_{part}", style) for part, (_, style, _) in _PARTS.items()]
    workings.result("regular_schedule", regular, columns[:-1], PERIODS)
    workings.heading("The bank's schedule as it is read")
    read = when("uses_own_schedule", call("STIR_SCHEDULE", "own_schedule", "start_date"), text("Not used"))
    workings.result("bank_schedule", read, [(f"bank_{part}", style) for part, (_, style, _) in _PARTS.items()], PERIODS)


def _whole_loan(panel: Panel) -> None:
    panel.heading(in_currency("The periods used", "currency"))
    cells = {part: when("uses_own_schedule", f"[bank_{part}]", f"[regular_{part}]") for part in _PARTS}
    named_or_usual = when(is_blank(cells["indices"]), "loan_index", cells["indices"])
    cells["indices"] = when(is_blank("[loan_ends]"), BLANK, named_or_usual)
    cells["reset_dates"] = "[bank_reset_dates]"
    is_set = when(is_number("[loan_reset_dates]"), "[loan_reset_dates]<=as_of", "[loan_starts]<=fixed_through")
    is_fixed = when(IN_ADVANCE, any_of(is_set, "[loan_starts]<=as_of"), "[loan_ends]<=as_of")
    state = when(is_blank("[loan_starts]"), BLANK, when(is_fixed, text("fixed"), text("open")))
    columns = [
        Column(field.name, f"loan_{part}", style, formula=cells[part]) for part, (field, style, _) in _PARTS.items()
    ]
    _define(panel, "loan_periods", panel.table([*columns, Column("Rate", "period_states", formula=state)], PERIODS))


def _still_to_fix(workings: Panel) -> None:
    workings.heading("The days still to fix")
    # With no period left, the first cell says why.
    all_fixed = message("schedule", "every rate has fixed already, so there is nothing to hedge.")
    why = when('COUNTIF(period_states,"fixed")>0', text(all_fixed), "schedule_understood")
    none_left = when('COUNTIF(period_states,"open")=0', why)
    from_today = {"starts": call("MAX", "[loan_starts]", "as_of")}
    area = add_part_of_loan(workings, "open_periods", "used", says("[period_states]", "open"), from_today, none_left)
    workings.book.define("schedule", workings.sheet, area._replace(right=area.right - 1))
