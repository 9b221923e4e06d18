"""Reading generated workbooks back, with a library that did not write them."""

from datetime import datetime
from io import BytesIO

import openpyxl
from openpyxl.utils.datetime import to_excel
from pytest import approx

from stirfut_xl.hosts.embedded.engine import Calculation
from stirfut_xl.hosts.libreoffice.office import convert
from stirfut_xl.templates import describe
from stirfut_xl.templates.kit.writer import calculated, write

CLASS_BOOKS = "repo_arbitrage", "spread_trades", "futures_pricing", "convexity", "hjm"


def stored_values(content):
    book = openpyxl.load_workbook(BytesIO(content), data_only=True)
    cells = {(sheet.title, cell.coordinate): cell.value for sheet in book for row in sheet for cell in row}
    return {at: to_excel(v) if isinstance(v, datetime) else v for at, v in cells.items() if v not in (None, "")}


def differences(one, other):
    close = {at: approx(v, rel=1e-9, abs=1e-6) if type(v) in (int, float) else v for at, v in other.items()}
    return {at: (one.get(at), other.get(at)) for at in one | other if one.get(at) != close.get(at)}


def changed(template, **inputs):
    book = describe(template)
    for name, value in inputs.items():
        book.enter(name, value)
    return book


def results(template, **inputs):
    return Calculation(write(changed(template, **inputs), {})).run().named_values()


def assert_libreoffice_agrees(office, folder, template, **inputs):
    """The file keeps the values from before the change, so only a real recalculation can match."""
    book = changed(template, **inputs)
    stale, fresh = write(book, calculated(describe(template))), write(book, calculated(book))
    assert differences(stored_values(stale), stored_values(fresh))
    (folder / "book.xlsx").write_bytes(stale)
    recalculated = convert(office, folder / "book.xlsx", "xlsx", folder / "out").read_bytes()
    unlike = differences(stored_values(recalculated), stored_values(fresh))
    assert not unlike, list(unlike.items())[:10]
    named = Calculation(fresh).run().named_values()
    assert named["checks_ok"], named["status"]
    return named
