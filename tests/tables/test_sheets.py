"""Which sheet of a workbook is read, its error cells, and Japanese files."""

import shutil
import subprocess
from datetime import datetime

import openpyxl
import pytest

from stirfut_xl import read_table
from stirfut_xl.cli.options import tables_of

DAYS = [datetime(2025, 3, day) for day in (17, 18, 19)]
RATES = [["Date", "Rate"], [DAYS[0], 4.25], [DAYS[1], 4.5], [DAYS[2], 4.75]]
NOTES = [["About this file"], ["Updated", DAYS[2]], ["Observations", 3], ["Source: a central bank"]]


def saved(path, hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize(
    "table",
    [
        RATES,
        [list(column) for column in zip(*RATES, strict=True)],
        [["Ticker", "Lots"], ["SR3Z26", 5]],
        [["Meeting"], [DAYS[0]], [DAYS[2]]],
        [["Date,Rate"], ["2025-03-17,4.25"]],
        [["Quote"], [95.5], [95.6], [95.7]],
    ],
)
def test_the_sheet_with_the_data_is_taken_whatever_its_name(tmp_path, table):
    assert read_table(saved(tmp_path / "in.xlsx", Data=NOTES, README=table, More=NOTES)) == table


def test_hidden_and_empty_sheets_do_not_count(tmp_path):
    path = saved(tmp_path / "in.xlsx", hidden=["Old"], Empty=[], Old=RATES, Notes=[["Only words"]])
    assert read_table(path) == [["Only words"]]


def test_of_several_tables_none_is_guessed(tmp_path):
    with pytest.raises(ValueError, match=r"table: Daily, Weekly\. .*FILE#Daily"):
        read_table(saved(tmp_path / "in.xlsx", Notes=NOTES, Daily=RATES, Weekly=RATES[:2]))


def test_the_table_option_names_a_sheet(tmp_path):
    path = saved(tmp_path / "in#1.xlsx", **{"Daily": RATES, "No #2": RATES[:2], "1": RATES[:3]})
    assert tables_of([f"a={path}#no #2", f"b={path}#2", f"c={path}#1"]) == {
        "a": RATES[:2],
        "b": RATES[:2],
        "c": RATES[:3],
    }
    (tmp_path / "in#1.xlsx#Daily").write_text("7")
    assert tables_of([f"a={path}#Daily"]) == {"a": [[7]]}


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_error_cells_are_not_blanks(tmp_path, kind):
    rows = [[], [], [DAYS[0], None, None, "=1/0"], [DAYS[1], 4.5, "=NA()", 1], ['="a"+1', "=1/0", "=1/0", "=1/0"]]
    source = saved(tmp_path / "in.xlsx", Notes=[["=1/0"]], Rates=rows)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(["soffice", profile, "--headless", "--convert-to", kind, "--outdir", tmp_path, source], check=True)
    assert read_table(source.with_suffix(f".{kind}")) == [
        [None] * 4,
        [None] * 4,
        [DAYS[0], None, None, "#DIV/0!"],
        [DAYS[1], 4.5, "#N/A", 1],
        ["#VALUE!", "#DIV/0!", "#DIV/0!", "#DIV/0!"],
    ]


@pytest.mark.parametrize(
    ("header", "encoding"),
    [("無担保コールレート", "cp932"), ("金利", "cp932"), ("Référence", "cp1252"), ("d’avril", "cp1252")],
)
def test_shift_jis_is_told_from_western_text(tmp_path, header, encoding):
    (tmp_path / "in.csv").write_bytes(f"Date,{header}\n2025/03/19,0.477\n".encode(encoding))
    assert read_table(tmp_path / "in.csv") == [["Date", header], ["2025/03/19", 0.477]]


def test_a_file_in_full_width_characters(tmp_path):
    (tmp_path / "in.csv").write_bytes("題\nＳＲ３Ｚ２６,９６．５\n".encode("cp932"))
    assert read_table(tmp_path / "in.csv")[1] == ["ＳＲ３Ｚ２６", 96.5]
