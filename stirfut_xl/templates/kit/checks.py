"""The Checks sheet that closes every workbook."""

from collections import defaultdict

from stirfut_xl.cells.messages import PREFIX
from stirfut_xl.cells.numbers import Number
from stirfut_xl.templates.kit.formats import TEXT
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    all_of,
    as_formula,
    call,
    if_error,
    is_blank,
    is_number,
    joined,
    look_up,
    sentence,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import ALWAYS_FRESH, NO_PYTHON, Column, add_sheet
from stirfut_xl.templates.kit.model import Area, Book, Sheet

_NOT_INSTALLED = (
    "The STIR_ functions are not available here. Python did not start. Run stirfut install, or stirfut doctor."
)
_TRUE_OR_FALSE = '"TRUE";"TRUE";"FALSE"'  # LibreOffice would show an array formula's TRUE as 1
# Without Python a host gives an error, or any text at all. A version opens with a digit, and has a dot and no space.
_OPENS_WITH_A_DIGIT = is_number(call("FIND", "LEFT(addin_version,1)", text("0123456789")))
_HAS_A_DOT = is_number(call("FIND", text("."), "addin_version"))
_HAS_NO_SPACE = call("ISERROR", call("FIND", text(" "), "addin_version"))
_IS_A_VERSION = if_error(all_of(_OPENS_WITH_A_DIGIT, _HAS_A_DOT, _HAS_NO_SPACE), "FALSE")


def add_checks(book: Book) -> None:
    watched = [sheet for sheet in book.sheets if _function_columns(sheet)]
    page = add_sheet(book, "Checks", "Checks", "Identities that hold for any inputs.", [84, 14], landscape=False)
    page.heading("Result")
    all_pass = all_of(all_of("check_results"), is_blank("first_message"))
    page.step("Every check passes", "checks_ok", if_error(all_pass, "FALSE"), TEXT, key=True)
    page.input("Tolerance", "tolerance", 1e-7, "0E+00", Number(0, 1))
    page.step("Version of stirfut_xl", "addin_version", "=STIR_VERSION()", TEXT)
    page.step("Python started", "python_started", _IS_A_VERSION, TEXT)
    page.heading("Checks")
    claims, tests = zip(*book.checks, strict=True)
    results = [as_formula(if_error(test, "FALSE")) for test in tests]
    holds = Column("Holds", "check_results", _TRUE_OR_FALSE, results)
    page.table([Column("Check", "check_claims", values=claims), holds])
    page.heading("Messages from the functions: the first on each sheet, then the first of all")
    top = page.row
    for sheet in watched:
        page.line(as_formula(_first_message(_function_columns(sheet))), "note")
    per_sheet = page.sheet.reference(Area(top, 0, page.row - 1, 0))
    no_python = when("ISERROR(addin_version)", text(_NOT_INSTALLED), text(NO_PYTHON))
    first = when("python_started", _first_message([per_sheet]), no_python)
    page.line(as_formula(first), "note", name="first_message")
    failed = sentence("A check fails: ", look_up("FALSE", "check_results", "check_claims"), ".")
    problem = when(is_blank("first_message"), failed, "first_message")
    status = when("checks_ok", text("All checks pass. Yellow cells are inputs."), problem)
    page.line(as_formula(joined(status, ALWAYS_FRESH)), "note", name="status")


def _function_columns(sheet: Sheet) -> list[str]:
    """For each column that STIR_ formulas fill, the stretch from the first to the last."""
    rows: dict[int, list[int]] = defaultdict(list)
    for cell in sheet.cells.values():
        if cell.spill:
            # A table's message is in its first cell; over a range, any cell may hold one.
            last = cell.spill.left if cell.is_table else cell.spill.right
            for column in range(cell.spill.left, last + 1):
                rows[column] += [cell.spill.top, cell.spill.bottom]
    return [sheet.reference(Area(min(used), column, max(used) + 1, column)) for column, used in sorted(rows.items())]


def _first_message(columns: list[str]) -> str:
    formula = BLANK
    for column in reversed(columns):
        found = call("VLOOKUP", text(f"{PREFIX}*"), column, 1, "FALSE")
        formula = if_error(found, formula)
    return formula
