"""Every row of docs/problems.md, calculated as the page tells a reader to."""

import re
from functools import cache

import pytest

from stirfut_xl.hosts.embedded.engine import Calculation, evaluate
from stirfut_xl.templates import generate
from tests.support import ROOT

LINES = (ROOT / "docs" / "problems.md").read_text(encoding="utf-8").splitlines()
ROWS = [
    [cell.strip() for cell in line.split("|")[1:4]]
    for line in LINES
    if line.startswith("|") and not line.startswith(("| Problem |", "|---"))
]
SHEET = re.compile(r"`(\w+)\.xlsx`, ([^:,]+)(?:, with ([^:]+))?: (.+)")
FIGURE = re.compile(r"(−?)[$£]?([\d,]+(?:\.(\d+))?)(%?)")


def numbers_in(value):
    """Row by row, without labels and blanks. An error or a message leaves the list short."""
    if isinstance(value, list | tuple):
        return [number for part in value for number in numbers_in(part)]
    return [value] if isinstance(value, int | float) else []


def to_the_digits_shown(figure):
    minus, digits, decimals, percent = FIGURE.fullmatch(figure).groups("")
    unit = 0.01 if percent else 1
    value = float(digits.replace(",", "")) * (-unit if minus else unit)
    return pytest.approx(value, rel=0, abs=0.5 * 10 ** -len(decimals) * unit)


@cache
def calculated(template, inputs):
    calculation = Calculation(generate(template))
    for name, value in re.findall(r"`(\w+)=([^`]+)`", inputs):
        calculation.set(name, value if value.isalpha() else float(value))
    sheets = {entry["name"]: entry.get("sheet") for entry in calculation.engine.get_named_ranges()}
    return calculation.run().named_values(), sheets


def from_a_sheet(method):
    template, sheet, inputs, cells = SHEET.fullmatch(method).groups("")
    assert (ROOT / "workbooks" / f"{template}.xlsx").exists()
    values, sheets = calculated(template, inputs)
    assert values["checks_ok"] is True, values["status"]
    assert {sheets[name] for name in re.findall(r"`(\w+)", inputs + cells)} == {sheet}
    return [values[name] for name in re.findall(r"`(\w+)`", cells)]


@pytest.mark.parametrize(("problem", "method", "answer"), ROWS, ids=[row[0] for row in ROWS])
def test_a_problem_has_the_answer_shown(problem, method, answer):
    result = evaluate(method.strip("`")) if method.startswith("`=") else from_a_sheet(method)
    assert numbers_in(result) == [to_the_digits_shown(figure) for figure in answer.split("; ")], (problem, result)


def test_each_text_and_the_standard_problems_have_a_table():
    assert sum(line.startswith("| Problem |") for line in LINES) == 6
    assert len(ROWS) >= 50
