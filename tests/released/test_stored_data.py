"""What a release wrote still opens: workbooks, Lite's script, the LibreOffice profile and the configuration."""

import json
import os
from pathlib import Path

import openpyxl
import pytest
from pytest import approx

from stirfut_xl.hosts.excel import config
from stirfut_xl.hosts.libreoffice import formulas
from stirfut_xl.hosts.libreoffice.office import default_profile
from stirfut_xl.templates import describe
from tests.support import stirfut

BOOKS = ["repo_arbitrage", "spread_trades", "futures_pricing", "convexity", "hjm", "desk", "loan_hedge"]


def named_cells(path):
    book = openpyxl.load_workbook(path, data_only=True)
    places = {name: next(place.destinations) for name, place in book.defined_names.items()}
    return {name: (sheet, book[sheet][address.replace("$", "")]) for name, (sheet, address) in places.items()}


@pytest.mark.parametrize("template", BOOKS)
def test_a_saved_workbook_gives_the_numbers_that_it_stored(release, template):
    path = release.folder / f"workbooks/{template}.xlsx"
    done = stirfut("calc", path, "--json")
    assert done.exit_code == 0, done.stderr
    now, cells = json.loads(done.stdout), named_cells(path)
    then = {name: cell.value for name, (_, cell) in cells.items() if type(getattr(cell, "value", "")) in (int, float)}
    assert len(then) > 5 and {name: now[name] for name in then} == approx(then, rel=1e-7, abs=1e-7)
    public = {name for name, (sheet, _) in cells.items() if sheet != "Workings"}
    assert public <= set(describe(template).names)


def test_a_saved_macro_workbook_calculates(release, tmp_path):
    release.python("-m", "stirfut_xl", "new", "repo_arbitrage", tmp_path / "book.xlsm")
    assert json.loads(stirfut("calc", tmp_path / "book.xlsm", "--json").stdout)["arbitrage_profit"] == approx(782.39034)


def test_lites_script_is_recognised_and_upgraded(release, in_an_empty_folder):
    release.python("-m", "stirfut_xl", "install", "lite", cwd=Path.cwd())
    assert stirfut("install", "lite").exit_code == stirfut("doctor", "lite").exit_code == 0


def test_a_libreoffice_set_up_by_the_release_reaches_todays_functions(release, office, in_an_empty_folder):
    release.python("-m", "stirfut_xl", "install", "libreoffice")
    assert formulas.calculate(default_profile(), ["=STIR_CASHPRICE(94.2)"]) == [approx(98.55)]


def test_the_configuration_needs_no_change_and_the_addin_is_upgraded(release, in_an_empty_folder):
    release.python("-c", "from stirfut_xl.hosts.excel.host import Excel; Excel().install()")
    path = Path(os.environ["USERPROFILE"], ".stirfut_xl/stirfut_xl.conf")
    saved = path.read_bytes()
    assert config.parse(saved) == config.our_settings()
    assert "FAIL  Add-in's functions" in stirfut("doctor", "excel").stdout
    assert "Add-in" not in stirfut("install", "excel").stdout
    assert path.read_bytes() == saved
