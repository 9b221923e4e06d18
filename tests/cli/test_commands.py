import json
import sys
from pathlib import Path

import pytest
from pytest import approx

from tests.support import ROOT, assert_fails_in_one_line, stirfut

REPO = ROOT / "workbooks/repo_arbitrage.xlsx"


pytestmark = pytest.mark.usefixtures("in_an_empty_folder")


def test_demo_prints_the_trade_and_keeps_a_workbook_that_was_edited():
    assert "$782" in stirfut("demo").stdout
    mine = Path("stirfut-workbooks/repo_arbitrage.xlsx")
    mine.write_bytes(b"my work")
    assert "$782" in stirfut("demo").stdout
    assert mine.read_bytes() == b"my work"


def test_calc_sets_a_named_cell():
    named = json.loads(stirfut("calc", REPO, "--set", "repo_rate=7%", "--json").stdout)
    assert named["arbitrage_profit"] == approx(985_500 - 979_700 * 1.07 ** (32 / 365))


def test_calc_exits_1_and_names_the_cell_in_error():
    done = stirfut("calc", REPO, "--set", "repo_rate=6")
    assert done.exit_code == 1
    assert "Arbitrage!B" in done.stderr and "600%" in done.stderr


def test_eval_prints_a_value_or_exits_1():
    assert json.loads(stirfut("eval", "=STIR_CASHPRICE({92,96})", "--json").stdout) == [[98, 99]]
    assert stirfut("eval", "=STIR_CASHPRICE(5)").exit_code == 1


def test_text_from_a_cell_is_not_terminal_markup():
    assert stirfut("eval", '="[red]x[/nope]"&CHAR(27)&"[2J"').stdout.strip() == "[red]x[/nope]?[2J"


def test_new_overwrites_only_when_forced():
    Path("mine.xlsx").write_bytes(b"my work")
    assert_fails_in_one_line(stirfut("new", "spread_trades", "mine.xlsx"), "--force")
    assert Path("mine.xlsx").read_bytes() == b"my work"
    assert stirfut("new", "spread_trades", "mine.xlsx", "--force").exit_code == 0
    assert stirfut("calc", "mine.xlsx").exit_code == 0


@pytest.mark.parametrize(
    ("words", "told"),
    [
        (["calc", "absent.xlsx"], "absent.xlsx"),
        (["calc", ROOT / "README.md"], "not an .xlsx"),
        (["calc", REPO, "--set", "repo=5%"], "repo_rate"),
        (["calc", REPO, "--set", "repo_rate"], "equals sign"),
        (["calc", REPO, "--set", "face_value=1,000"], "two ways"),
        (["eval", "=STIR_RATE(95"], "cannot be read"),
        (["new", "nonesuch"], "repo_arbitrage"),
        (["new", "repo_arbitrage", "book.csv"], ".xlsx"),
    ],
)
def test_bad_input_gets_one_line(words, told):
    assert_fails_in_one_line(stirfut(*words), told)


def test_text_in_eval_may_stand_in_single_quotes():
    assert stirfut("eval", "=STIR_PNL('SR3',1,96,97)&\" isn't it's\"").stdout.strip() == "2500 isn't it's"


def test_without_the_engine_doctor_still_reports(monkeypatch):
    monkeypatch.setitem(sys.modules, "formualizer", None)
    assert_fails_in_one_line(stirfut("demo"), "stirfut doctor")
    assert "FAIL  Examples: The calculation engine cannot be loaded" in stirfut("doctor", "lite").stdout


def test_export_refuses_in_one_line():
    assert stirfut("export", REPO, "copy.xlsx").exit_code == 0
    assert_fails_in_one_line(stirfut("export", REPO, "copy.xlsx"), "--force")
