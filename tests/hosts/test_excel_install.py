"""Install, upgrade, doctor and uninstall, against a stand-in Windows profile."""

import subprocess
import sys
import sysconfig
from pathlib import Path
from unittest.mock import MagicMock, PropertyMock

import pytest
import xlwings

from stirfut_xl.hosts.embedded.engine import evaluate
from stirfut_xl.hosts.excel import host, machine, windows
from stirfut_xl.udfs.topics import REGISTRY
from tests.support import assert_fails_in_one_line, stirfut

HOME = Path("Zoë Müller")
ADDIN = HOME / "AppData/Roaming/Microsoft/Excel/XLSTART/stirfut_xl.xlam"
CONFIG = HOME / ".stirfut_xl/stirfut_xl.conf"
STORE_PYTHON = r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.12_3.12.2800.0_x64__qbz5n2kfra8p0"


@pytest.fixture(autouse=True)
def excel(in_an_empty_folder, tmp_path, monkeypatch):
    """A machine with Excel, and a virtual environment whose path has a space and an accent."""
    environment = tmp_path / "Études 2027"
    environment.mkdir()
    (environment / f"xlwings64-{xlwings.__version__}.dll").touch()
    interpreter = environment / "Scripts/python.exe"
    interpreter.parent.mkdir()
    write_program(interpreter, "exit 0")
    monkeypatch.setattr(sys, "executable", str(interpreter))
    monkeypatch.setattr(windows, "has_excel", lambda: True)
    application = MagicMock()
    cells = application.Workbooks.Add().Worksheets().Range()
    type(cells).Value2 = PropertyMock(side_effect=lambda: [[evaluate(formula)] for [formula] in cells.Formula])
    monkeypatch.setattr(windows, "new_excel", lambda: application)
    return application


def write_program(path, script):
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)


def profile():
    return {path: path.read_bytes() for path in HOME.rglob("*") if path.is_file()}


def test_install_writes_the_addin_and_an_ansi_configuration():
    assert "FAIL" not in stirfut("install").stdout
    assert set(profile()) == {ADDIN, CONFIG}
    assert CONFIG.read_bytes().decode("cp1252").split("\r\n") == [
        f'"INTERPRETER_WIN","{sys.executable}"',
        '"UDF MODULES","stirfut_xl.udfs"',
        '"ADD_WORKBOOK_TO_PYTHONPATH","False"',
        "",
    ]


def test_upgrade_and_uninstall_keep_what_is_the_users():
    theirs = {ADDIN.with_name("PERSONAL.XLSB"): b"mine", CONFIG: b'"SHOW CONSOLE","True"\r\n'}
    for path, content in theirs.items():
        path.parent.mkdir(parents=True)
        path.write_bytes(content)
    CONFIG.write_bytes(b'"interpreter_win","C:\\old\\python.exe"\n' + theirs[CONFIG])
    ADDIN.write_bytes(b"an older add-in")
    stirfut("install", "excel")
    assert b"old" not in CONFIG.read_bytes() and stirfut("doctor").exit_code == 0
    stirfut("uninstall")
    assert profile() == theirs


def test_uninstall_leaves_no_trace():
    stirfut("install")
    assert stirfut("uninstall", "excel").stdout.count("Removed") == 2
    assert profile() == {} and not CONFIG.parent.exists()


@pytest.mark.parametrize(("command", "action"), [("install", "replace"), ("uninstall", "unlink")])
def test_an_addin_that_excel_has_open_changes_nothing(monkeypatch, command, action):
    stirfut("install")
    before, unlocked = profile(), getattr(Path, action)

    def locked(*paths, **options):
        if paths[-1].name == ADDIN.name:
            raise PermissionError(13, "The process cannot access the file")
        return unlocked(*paths, **options)

    monkeypatch.setattr(Path, action, locked)
    assert_fails_in_one_line(stirfut(command, "excel"), "Close every Excel window")
    assert profile() == before


def test_a_path_outside_the_code_page_is_refused_before_anything_is_written(monkeypatch):
    monkeypatch.setattr(sys, "executable", "C:\\Users\\田中\\python.exe")
    assert_fails_in_one_line(stirfut("install"), "田中", "virtual environment")
    assert profile() == {}


def test_off_windows_it_points_to_lite(monkeypatch):
    monkeypatch.delenv("APPDATA")
    assert_fails_in_one_line(stirfut("install", "excel"), "stirfut install lite")


def test_doctor_loads_the_addin_and_runs_every_example(excel):
    stirfut("install")
    done = stirfut("doctor")
    assert done.exit_code == 0 and done.stdout.count(f"{len(REGISTRY)} of {len(REGISTRY)} are right") == 2
    excel.Workbooks.Open.assert_called_once_with(str(ADDIN.absolute()))
    excel.Quit.assert_called_once_with()
    assert str(Path.home()) not in done.stdout


@pytest.mark.parametrize(
    ("spoil", "told"),
    [
        (lambda patch: patch.setattr(host, "version", lambda _: "0.99.0"), "built for 0.37.8, and 0.99.0"),
        (lambda patch: patch.setitem(REGISTRY, "STIR_NEW", REGISTRY["STIR_RATE"]), "this version in STIR_NEW"),
        (lambda patch: patch.setattr(sys, "executable", "/elsewhere/bin/python"), "FAIL  INTERPRETER_WIN"),
        (lambda _: ADDIN.write_bytes(b"cut short"), "cannot be read"),
        (lambda _: ADDIN.unlink(), "not installed"),
        (lambda _: CONFIG.unlink(), "not set"),
    ],
)
def test_doctor_names_each_drift_with_its_fix(monkeypatch, spoil, told):
    stirfut("install")
    spoil(monkeypatch)
    done = stirfut("doctor")
    assert done.exit_code == 1 and told in done.stdout and "Run: stirfut install excel" in done.stdout


@pytest.mark.parametrize(
    ("spoil", "told"),
    [
        (lambda patch: patch.setattr(sysconfig, "get_platform", lambda: "win32"), "32-bit Python"),
        (lambda patch: patch.setattr(sysconfig, "get_platform", lambda: "win-arm64"), "ARM64 Python"),
        (lambda patch: patch.setattr(sys, "base_prefix", STORE_PYTHON), "Microsoft Store Python"),
    ],
)
def test_an_unsuitable_python_is_named_with_its_fix(monkeypatch, spoil, told):
    spoil(monkeypatch)
    assert_fails_in_one_line(stirfut("install"), told, "(64-bit)")
    assert profile() == {}
    done = stirfut("doctor")
    assert done.exit_code == 1 and told in done.stdout and "(64-bit)" in done.stdout


@pytest.mark.parametrize("command", ["install", "doctor"])
def test_a_blocked_child_process_is_named_with_its_fix(monkeypatch, command):
    monkeypatch.setattr(subprocess, "run", MagicMock(side_effect=OSError(1260, "Blocked by group policy")))
    done = stirfut(command, "excel")
    assert done.exit_code == 1 and "child process: blocked: Blocked by group policy" in done.stdout
    assert "IT team" in done.stdout


@pytest.mark.parametrize(("mode", "is_told"), [("1", True), ("2", False)])
def test_defenders_rule_as_intune_sets_it(monkeypatch, mode, is_told):
    rules = f"be9ba2d9-53ea-4cdc-84e5-9b1eeee46550=1|D4F940AB-401B-4EFC-AADC-AD5F3C50688A={mode}"
    monkeypatch.setattr(machine, "_machine_setting", lambda _, name: rules if name == "ASRRules" else "")
    done = stirfut("install")
    assert done.exit_code == 0 and ("Defender" in done.stdout) is is_told


def test_doctor_shows_why_the_server_dies():
    stirfut("install")
    write_program(Path(sys.executable), "echo 'Traceback\nImportError: DLL load failed' >&2; exit 1")
    done = stirfut("doctor")
    assert done.exit_code == 1 and "child process: ImportError: DLL load failed" in done.stdout


def test_open_picks_a_macro_workbook_and_keeps_the_users_copy(monkeypatch):
    opened = []
    monkeypatch.setattr(windows, "start", opened.append)
    assert_fails_in_one_line(stirfut("open", "repo_arbitrage"), "stirfut install excel")
    stirfut("install")
    stirfut("open", "repo_arbitrage")
    copy = Path("stirfut-workbooks/repo_arbitrage.xlsm")
    assert stirfut("calc", copy).exit_code == 0
    copy.write_bytes(b"my work")
    stirfut("open", "repo_arbitrage")
    assert opened == [copy, copy] and copy.read_bytes() == b"my work"
