"""Workbooks in the forms that Excel is documented to save them in."""

import json
from datetime import datetime

import pytest
from pytest import approx
from xlsxwriter import Workbook

from tests.support import stirfut


def calc(path, cells, *words, **options):
    with Workbook(path, options | {"default_date_format": "yyyy-mm-dd"}) as book:
        sheet = book.add_worksheet()
        for row, (name, content) in enumerate(cells.items()):
            sheet.write(row, 0, content)
            book.define_name(name, f"=Sheet1!$A${row + 1}")
    done = stirfut("calc", path, "--json", *words)
    assert done.exit_code == 0, done.stderr
    return json.loads(done.stdout)


@pytest.mark.parametrize(
    "prefix",
    ["[1]!", "_xldudf_", "stirfut_xl.xlam!", r"'C:\Users\Zoë O''Neil\AppData\XLSTART\stirfut_xl.xlam'!"],
)
def test_a_prefix_before_the_name(tmp_path, prefix):
    cells = {"price": f"={prefix}STIR_CASHPRICE({prefix}STIR_QUOTE(0.058))", "words": '="[1]!STIR_RATE("'}
    assert calc(tmp_path / "book.xlsx", cells) == {"price": approx(98.55), "words": "[1]!STIR_RATE("}


def test_implicit_intersection_as_excel_stores_it(tmp_path):
    assert calc(tmp_path / "book.xlsx", {"price": "=_xlfn.SINGLE([1]!STIR_CASHPRICE(92))"}) == {"price": 98}


def test_1904_dates(tmp_path):
    cells = {
        "issued": datetime(2024, 2, 29),
        "from_cells": "=STIR_BILLYIELD(98.799306,issued,issued+91)",
        "from_date": '=STIR_BILLYIELD(98.799306,DATE(2023,3,2),"2023-06-01")',
        "its_year": "=YEAR(issued)",
    }
    named = calc(tmp_path / "book.xlsx", cells, "--set", "issued=2023-03-02", date_1904=True)
    published = approx(0.04888, abs=5e-6)
    assert named == {"issued": "2023-03-02", "from_cells": published, "from_date": published, "its_year": 2023}


def test_a_copied_sheets_own_names_stay_apart(tmp_path):
    with Workbook(tmp_path / "book.xlsx") as book:
        book.add_worksheet("One").write_column(0, 0, [94, "=STIR_RATE(q)"])
        book.add_worksheet("Two").write(0, 0, 95)
        for name, cell in {"q": "One!$A$1", "rate": "One!$A$2", "Two!q": "Two!$A$1"}.items():
            book.define_name(name, f"={cell}")
    named = json.loads(stirfut("calc", tmp_path / "book.xlsx", "--set", "q=90,5", "--json").stdout)
    assert named == {"q": 90.5, "rate": 0.095, "Two!q": 95}


def test_references_to_an_excel_table(tmp_path):
    expected = {
        "SUM(Quotes[Price])": 92 + 96,
        "SUM(STIR_CASHPRICE(quotes[price]))": 98 + 99,
        "SUM(Quotes[Cash])": 98 + 99,
        "ROWS(Quotes[#All])": 4,
        "ROWS(Quotes)*10+COLUMNS(Quotes[])": 23,
        "INDEX(Quotes[#Headers],1,2)": "Lots [#]",
        "Quotes[[#Totals],[Price]]": 188,
        "ROWS(Quotes[[#Headers],[#Data],[Price]])": 3,
        "SUM(Quotes[Lots '['#']])": 1 + 2,
        "SUM(Quotes[[Price]:[Lots '['#']]])": 92 + 96 + 1 + 2,
        "SUM(prices)+twice": 3 * 188,
        '"Quotes[Price]"': "Quotes[Price]",
        "ERROR.TYPE(Quotes[Gone])": 4,
    }
    with Workbook(tmp_path / "book.xlsx") as book:
        columns = [
            {"header": "Price", "total_function": "sum"},
            {"header": "Lots [#]"},
            {"header": "Cash", "formula": "=STIR_CASHPRICE([@Price])"},
        ]
        table = {"name": "Quotes", "columns": columns, "data": [[92, 1], [96, 2]], "total_row": True}
        book.add_worksheet("Zoë's data").add_table("B2:D5", table)
        book.add_worksheet("Sums").write_column(0, 0, [f"={formula}" for formula in expected])
        book.define_name("prices", "=Quotes[Price]")
        book.define_name("twice", "=2*SUM(prices)")
        book.define_name("sums", f"=Sums!$A$1:$A${len(expected)}")
    named = json.loads(stirfut("calc", tmp_path / "book.xlsx", "--json").stdout)
    assert named["sums"] == [[value] for value in expected.values()]
    assert named["prices"] == [[92], [96]]
