"""The stirfut command on Windows Python, installed from a wheel in a path with spaces and accents."""

import pytest

from stirfut_xl.udfs.topics import REGISTRY
from tests.hosts.wine import PYTHON, STIRFUT

RULES = r"HKLM\SOFTWARE\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"


@pytest.fixture(autouse=True)
def no_process_is_listed_or_ended(windows):
    windows.started()
    yield
    started = windows.started()
    assert "task" not in started and "os.kill" not in started, started


def test_xlwings_alone_does_list_processes(windows):
    """Which shows that the other tests here would notice."""
    windows.succeed(PYTHON, "-c", "import xlwings")
    assert "tasklist" in windows.started()


@pytest.mark.parametrize("modules", ["stirfut_xl.udfs", "xlwings, stirfut_xl.udfs"])
def test_a_bare_import(windows, modules):
    assert windows.succeed(PYTHON, "-c", f"import {modules}; print(stirfut_xl.udfs.STIR_BPV(1e6, 90))") == "25.0\n"


def test_demo(windows):
    assert "$782" in windows.succeed(STIRFUT, "demo")


def test_install_doctor_open_and_uninstall(windows):
    assert windows.succeed(STIRFUT, "install", "excel").count("Wrote") == 2
    report = windows.run(STIRFUT, "doctor", "excel").stdout
    failures = [line.strip() for line in report.splitlines() if "FAIL" in line]
    assert failures == ["FAIL  Examples: not run: the program was not found"]
    assert f"{len(REGISTRY)} of {len(REGISTRY)} are right" in report and "child process: starts" in report
    assert "Neither Excel" in windows.run(STIRFUT, "open", "desk").stderr
    assert windows.succeed(STIRFUT, "uninstall", "excel").count("Removed") == 2


def test_install_names_defenders_rule(windows):
    windows.succeed("reg", "add", RULES, "/v", "D4F940AB-401B-4EFC-AADC-AD5F3C50688A", "/d", "1", "/f")
    try:
        told = windows.succeed(STIRFUT, "install", "excel")
    finally:
        windows.succeed("reg", "delete", RULES, "/f")
    assert "Defender blocks Office from starting a child process" in told and "stirfut install lite" in told


def test_new_also_writes_a_macro_workbook_and_keeps_one_that_is_there(windows):
    assert "In Excel, open spread_trades.xlsm" in windows.succeed(STIRFUT, "new", "spread_trades")
    assert "checks_ok" in windows.succeed(STIRFUT, "calc", "spread_trades.xlsm")
    (windows.home / "mine.xlsm").write_bytes(b"my work")
    assert "Left mine.xlsm" in windows.succeed(STIRFUT, "new", "spread_trades", "mine.xlsx", "--force")
    assert (windows.home / "mine.xlsm").read_bytes() == b"my work"


def test_percent_and_dollar_signs_reach_eval(windows):
    assert windows.succeed(STIRFUT, "eval", "='%OS% $OS *'&STIR_QUOTE(5.8%)").strip() == "%OS% $OS *94.2"


@pytest.mark.parametrize(
    ("typed", "shown"), [("\"=STIR_PNL('SR3', 1, STIR_QUOTE(4%), '$97')\"", "2500"), ("'=STIR_QUOTE(8%)'", "92")]
)
def test_eval_typed_in_cmd(windows, typed, shown):
    (windows.home / "typed.bat").write_text(f'@set PROGRAM="%~1"\r\n@%PROGRAM% eval {typed.replace("%", "%%")}\r\n')
    assert windows.succeed("cmd", "/c", "typed.bat", STIRFUT).strip() == shown


def test_a_path_outside_the_code_page_names_its_letters(windows):
    script = "from stirfut_xl.hosts.excel import config; config.formatted({'A': 'C:/\\u7530\\u4e2d/python.exe'})"
    assert "path has 田中 in it" in windows.run(PYTHON, "-c", script).stderr
