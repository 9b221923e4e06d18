import os
import sys
from unittest.mock import MagicMock

import pytest

from stirfut_xl.hosts.libreoffice.basic import BRIDGE_FILE
from stirfut_xl.hosts.libreoffice.formulas import calculate
from stirfut_xl.hosts.libreoffice.install import INDEX, install, uninstall
from stirfut_xl.udfs.topics import REGISTRY
from tests.support import assert_refused, stirfut

BRIDGE = f"user/Scripts/python/{BRIDGE_FILE}"
USERS_MODULE = (
    '<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Mine" script:language="StarBasic">'
    "Function TWICE(n)\nTWICE = 2 * n\nEnd Function</script:module>"
)


@pytest.fixture
def with_bridge(own_office, monkeypatch):
    """LibreOffice's own Python starts only when no other Python comes first on the PATH."""
    monkeypatch.setenv("PATH", os.pathsep.join(["/usr/bin", "/bin", os.environ["PATH"]]))
    return own_office


@pytest.fixture
def with_relay(own_office):
    (own_office / BRIDGE).unlink()
    return own_office


@pytest.mark.parametrize("route", ["with_bridge", "with_relay"])
def test_examples_and_awkward_arguments_by_each_route(route, request):
    examples = [function.example for function in REGISTRY.values()]
    awkward = [
        "=STIR_INVOICE(92,,180)",
        '=STIR_INVOICE(92,"",180)',
        "=STIR_INVOICE(92,Z1,180)",
        "=ROUND(STIR_ARBPROFIT(97.97,98.55,32,6%,,2000000),0)",
        '=STIR_RATE("é−€")',
        "=STIR_RATE(95,1)",
    ]
    results = calculate(request.getfixturevalue(route), awkward + [example.one_cell_formula for example in examples])
    skipped, empty_text, blank_cell, skipped_choice, accented, too_many, *values = results
    assert [(e.formula, value) for e, value in zip(examples, values, strict=True) if not e.is_met_by(value)] == []
    assert_refused(skipped, "face", '"" to skip')
    assert (empty_text, blank_cell, skipped_choice) == (960_000, 960_000, 1565)
    assert_refused(accented, "quote", "é−€")
    assert_refused(too_many, "STIR_RATE", "at most 1")


@pytest.mark.parametrize("route", ["with_bridge", "with_relay"])
def test_strict_gives_true_errors_by_each_route(route, request):
    value, division, not_available = 3, 2, 7  # as ERROR.TYPE numbers them
    expected = {
        "=1/0": "",  # B1, a real error cell
        '=SUM(STIR_STRICT(STIR_PNL("SR3",{1,3},96,97)))': 10_000,
        '=ERROR.TYPE(SUM(STIR_STRICT(STIR_PNL("SR3",{1,2,3},{96,0.96,96},97))))': value,
        "=ERROR.TYPE(STIR_STRICT(STIR_RATE(0.96)))": value,
        '=ERROR.TYPE(STIR_STRICT("#N/A"))': not_available,
        "=ERROR.TYPE(SUM(STIR_STRICT(B1:B2)))": division,
        "=ISERROR(SUM(STIR_STRICT(1/{1,0})))": True,
        "=ISERROR(SUM(STIR_STRICT(B1:B2*1)))": True,
    }
    assert dict(zip(expected, calculate(request.getfixturevalue(route), list(expected)), strict=True)) == expected


@pytest.mark.parametrize(("first_run", "words"), [("exit 1", "stopped"), ("exec sleep 600", "no answer in 8 seconds")])
def test_a_dead_or_hung_worker_gives_a_message_and_then_recovers(with_bridge, tmp_path, monkeypatch, first_run, words):
    flaky = tmp_path / "python"
    flaky.write_text(f'#!/bin/sh\nmkdir "{tmp_path}/ran" && {first_run}\nexec "{sys.executable}" "$@"\n')
    flaky.chmod(0o755)
    bridge = with_bridge / BRIDGE
    bridge.write_text(bridge.read_text().replace(sys.executable, str(flaky)))
    monkeypatch.setenv("STIRFUT_TIMEOUT", "8")
    [both] = calculate(with_bridge, ['=STIR_CASHPRICE(92)&"|"&STIR_CASHPRICE(96)'])
    first, second = both.split("|")
    assert_refused(first, "STIR_CASHPRICE", words)
    assert second == "99"


def test_install_and_uninstall_leave_the_users_macros_alone(own_office):
    uninstall(own_office)
    index = own_office / INDEX
    index.with_name("Mine.xba").write_text(USERS_MODULE)
    end = "</library:library>"
    index.write_text(index.read_text().replace(end, f'<library:element library:name="Mine"/>\n{end}'))
    before = {path: path.read_bytes() for path in index.parent.iterdir()}
    install(own_office)
    install(own_office)
    assert calculate(own_office, ["=TWICE(STIR_CASHPRICE(92))"]) == [196]
    uninstall(own_office)
    assert {path: path.read_bytes() for path in index.parent.iterdir()} == before
    assert not (own_office / BRIDGE).exists()


def test_doctor_runs_the_examples_and_finds_a_moved_python(own_office, in_an_empty_folder):
    healthy = stirfut("doctor")
    assert healthy.exit_code == 0 and healthy.stdout.count(f"{len(REGISTRY)} of {len(REGISTRY)} are right") == 2
    for path in (own_office / BRIDGE, own_office / INDEX.with_name("StirfutXL.xba")):
        path.write_text(path.read_text().replace(sys.executable, "/gone/python"))
    broken = stirfut("doctor")
    assert broken.exit_code == 1
    assert all(text in broken.stdout for text in ("another Python", "Run: stirfut install libreoffice", "0 of "))


def test_open_starts_calc_on_a_plain_copy(own_office, in_an_empty_folder, monkeypatch):
    monkeypatch.setattr("subprocess.Popen", launch := MagicMock())
    assert stirfut("open", "spread_trades").exit_code == 0
    assert launch.call_args.args[0][-1].endswith("spread_trades.xlsx")
    assert stirfut("calc", launch.call_args.args[0][-1]).exit_code == 0
