from datetime import datetime
from pathlib import Path

from typer.testing import CliRunner

from stirfut_xl.cli import app
from stirfut_xl.registry.boundary import FAULT

ROOT = Path(__file__).parent.parent
on = datetime.fromisoformat


def vertical(*values):
    return [[value] for value in values]


def cells_of(result):
    return [cell for line in result for cell in line] if isinstance(result, list) else [result]


def columns_of(table):
    return {header: list(values) for header, *values in zip(*table, strict=True)}


def rows_of(table):
    return {line[0]: dict(zip(table[0], line, strict=True)) for line in table[1:]}


def items_of(summary):
    assert summary[0] == ["Item", "Value"], summary
    return dict(summary[1:])


def assert_refused(result, argument, *words):
    assert isinstance(result, str), result
    assert result.startswith(f"#STIR! {argument}: "), result
    assert len(result) < 255 and "\n" not in result and FAULT not in result and not result.endswith("..."), result
    assert all(word in result for word in words), result


def stirfut(*words):
    return CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)


def assert_fails_in_one_line(done, *words):
    assert done.exit_code == 1
    assert len(done.stderr.splitlines()) == 1 and all(word in done.stderr for word in words), done.stderr


RECALCULATE_ON_LOAD = (
    '<item oor:path="/org.openoffice.Office.Calc/Formula/Load">'
    '<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item></oor:items>'
)


def never_trust_stored_values(profile):
    choices = profile / "user/registrymodifications.xcu"
    choices.write_bytes(choices.read_bytes().replace(b"</oor:items>", RECALCULATE_ON_LOAD.encode()))
