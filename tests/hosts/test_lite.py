"""The script for xlwings Lite, in real Pyodide with only its requirements."""

import json
import os
from pathlib import Path
from subprocess import PIPE, Popen
from threading import Timer

import pytest

from stirfut_xl.hosts.embedded.engine import evaluate
from stirfut_xl.hosts.lite.script import main_py
from stirfut_xl.udfs.topics import REGISTRY
from tests.support import assert_fails_in_one_line, assert_refused, stirfut

START_SECONDS, CALL_SECONDS = 180, 60
SERVER = """
import datetime, importlib.util, json, runpy, sys
assert sys.platform == "emscripten" and not importlib.util.find_spec("stirfut_xl")
runpy.run_path("main.py")
script = runpy.run_path("main.py")  # Lite runs it again after every edit

def answer(line):
    name, values = json.loads(line)
    return json.dumps(script[name](*values), default=lambda day: (day - datetime.datetime(1899, 12, 30)).days)
"""


def as_lite_sends(value):
    """Always rows, with whole numbers as int and blank cells as None."""
    rows = value if isinstance(value, list) else [[value]]
    return [[int(c) if isinstance(c, float) and c.is_integer() else None if c == "" else c for c in r] for r in rows]


@pytest.fixture(scope="session")
def lite(tmp_path_factory):
    """Calls a function of main.py. Lite's own conversion of arguments is closed source, so it is imitated."""
    if not (pyodide := os.environ.get("STIRFUT_PYODIDE")):
        pytest.skip("STIRFUT_PYODIDE does not name a folder made by .ci/prepare-pyodide")
    folder = tmp_path_factory.mktemp("lite")
    (folder / "main.py").write_text(main_py(), encoding="utf-8")
    (folder / "server.py").write_text(SERVER, encoding="utf-8")
    log = folder / "errors.log"
    command = ["node", Path(__file__).with_name("pyodide.mjs"), Path(pyodide).resolve(), "main.py", "server.py"]
    with (
        log.open("w") as errors,
        Popen(command, cwd=folder, stdin=PIPE, stdout=PIPE, stderr=errors, encoding="utf-8") as node,
    ):

        def read(seconds):
            limit = Timer(seconds, node.kill)  # which ends the read
            limit.start()
            try:
                line = node.stdout.readline()
            finally:
                limit.cancel()
            assert line, f"Pyodide stopped, or took over {seconds} s:\n{log.read_text(encoding='utf-8')[-3000:]}"
            return json.loads(line)

        def call(name, values):
            sent = [None if value is None else as_lite_sends(value) for value in values]
            print(json.dumps([name, sent]), file=node.stdin, flush=True)
            return read(CALL_SECONDS)

        try:
            assert read(START_SECONDS) == "ready"
            yield call
        finally:
            node.kill()


@pytest.mark.parametrize("function", REGISTRY.values(), ids=REGISTRY)
def test_every_example(lite, function):
    formula = f"INDEX({function.example.formula}, {', '.join(map(str, function.example.at or (1, 1)))})"
    assert function.example.is_met_by(evaluate(formula, caller=lite))


def test_serial_dates_skipped_arguments_true_zeros_and_errors(lite):
    assert lite("STIR_BILLYIELD", [98.799306, 44_987, 45_078]) == [[pytest.approx(0.04888, abs=5e-6)]]
    assert lite("STIR_INVOICE", [92, None, 180]) == [[960_000]]
    assert lite("STIR_BILLPRICE", [0.06, 122, 0]) == [[98]]
    assert_refused(lite("STIR_INVOICE", [92, "#DIV/0!"])[0][0], "face", "#DIV/0!")


def test_strict_gives_the_text_that_lite_makes_a_true_error(lite):
    message = lite("STIR_RATE", ["oops"])[0][0]
    assert_refused(message, "quote")
    given = [[25, message, "#N/A"], ["words", "#SPILL!", None]]
    assert lite("STIR_STRICT", [given]) == [[25, "#VALUE!", "#N/A"], ["words", "#VALUE!", ""]]


def test_strict_gives_that_text_for_its_own_refusal_too(lite):
    too_long = [[1]] * 200_001
    assert_refused(lite("STIR_FIT", [too_long, 2, 2]), "table")  # as any other function says it
    assert lite("STIR_STRICT", [too_long]) == "#VALUE!"


def test_install_upgrades_its_own_files_and_never_an_edited_one(in_an_empty_folder):
    assert "replace STIR_ with STIR_" in stirfut("install", "lite").stdout
    assert stirfut("install", "lite").exit_code == stirfut("doctor", "lite").exit_code == 0
    script = Path("stirfut-lite/main.py")
    script.write_text(edited := script.read_text() + "# mine\n")
    assert_fails_in_one_line(stirfut("install", "lite"), "main.py")
    assert stirfut("doctor", "lite").exit_code == 1
    stirfut("uninstall", "lite")
    assert list(script.parent.iterdir()) == [script] and script.read_text() == edited
