"""A formula, script or program written against a release still works."""

from importlib import import_module

from pytest import approx

import stirfut_xl
from stirfut_xl import udfs
from stirfut_xl.hosts.embedded.engine import evaluate
from tests.released.surface import calculate, commands, signature

# These describe the add-in itself, so only their width is promised.
ABOUT_THE_ADDIN = ("STIR_HELP", "STIR_VERSION", "STIR_CATALOG")


def near(cell):
    return approx(cell, rel=1e-9, abs=1e-9) if isinstance(cell, float) else cell


def test_arguments_keep_their_names_order_and_defaults(surface):
    promised = [(udfs, surface["signatures"]), (stirfut_xl, surface["imports"])]
    for module, name, then in ((module, *each) for module, listed in promised for each in listed.items()):
        now = signature(getattr(module, name))
        assert now[: len(then)] == then, name
        assert all("=" in added for added in now[len(then) :]), name


def test_every_example_gives_the_same_table(surface):
    assert len(surface["examples"]) >= 66
    for name, (formula, then) in surface["examples"].items():
        now = calculate(formula)
        now, then = (now, then) if isinstance(then, list) else ([[now]], [[then]])
        assert len(now[0]) == len(then[0]), name
        if name not in ABOUT_THE_ADDIN:
            assert now[: len(then)] == [list(map(near, row)) for row in then], name


def test_a_saved_macro_workbook_sends_only_the_arguments_of_its_release(surface):
    def old_wrapper(name, values):
        return getattr(udfs, name)(*values, *[None] * (len(surface["signatures"][name]) - len(values)))

    for name, (formula, _) in surface["examples"].items():
        assert evaluate(formula, caller=old_wrapper) == evaluate(formula), name


def test_commands_keep_their_arguments_and_flags(surface):
    now = commands()
    for name, then in surface["commands"].items():
        assert [each for each in now[name] if each in then] == then, name
        assert not any(required for *_, required in (each for each in now[name] if each not in then)), name


def test_the_modules_that_installed_hosts_start_are_still_there():
    assert all(import_module(f"stirfut_xl.hosts.{name}").serve for name in ("libreoffice.worker", "libreoffice.relay"))
