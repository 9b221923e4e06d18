"""The functions through xlwings' real DLL and COM server, on Windows Python. Only the VBA and Excel are played."""

import re
from datetime import datetime

import pytest
from pytest import approx

from stirfut_xl.hosts.embedded.engine import evaluate
from stirfut_xl.udfs.topics import REGISTRY
from tests.hosts.wine import PYTHON, SERVER_COMMAND
from tests.support import assert_refused

# As xlwings' own VBA words it, in a macro workbook saved by the first release.
RELEASED_COMMAND = (
    f'cmd.exe  /K ""{PYTHON}" -B -c "import sys, os;import xlwings.utils;xlwings.utils.prepare_sys_path('
    r"\"False;C:\\desk.xlsm;C:\\desk.xlsm;;;;\");import xlwings; xlwings.serve('$(CLSID)')" + '""'
)


@pytest.fixture(scope="module")
def ask(windows):
    windows.started()
    with windows.excel() as ask:
        assert isinstance(reply := ask(f"connect({SERVER_COMMAND!r})"), int), reply
        yield ask
    assert "task" not in windows.started()


@pytest.fixture(scope="module")
def call(ask):
    def call(name, *values, counts_from_1904=False):
        """Each value is Python for play_excel.py. A wrapper always sends every argument."""
        sent = [*map(str, values), *["MISSING"] * (len(REGISTRY[name].arguments) - len(values))]
        return ask(f"call({SERVER_COMMAND!r}, {name!r}, [{', '.join(sent)}], {counts_from_1904})")

    return call


def with_dates(result):
    if isinstance(result, list):
        return list(map(with_dates, result))
    return datetime.fromisoformat(result["date"]) if isinstance(result, dict) and "date" in result else result


@pytest.mark.parametrize("function", REGISTRY.values(), ids=REGISTRY)
def test_every_example(call, function):
    def through_com(name, values):
        sent = [f"cells({tuple(map(tuple, v))!r})" if isinstance(v, list) else repr(v) for v in values]
        result = with_dates(call(name, *sent))
        return [result] if isinstance(result, list) and not isinstance(result[0], list) else result

    assert function.example.is_met_by(evaluate(function.example.one_cell_formula, caller=through_com))


def test_the_four_headline_functions(call):
    assert call("STIR_CASHPRICE", 94.2) == approx(98.55)
    assert call("STIR_IMPLIEDREPO", 97.97, 98.55, 32) == approx((98.55 / 97.97) ** (365 / 32) - 1)
    assert call("STIR_CONVEXITY", 0.012, 8) == approx(0.012**2 * 8 * 8.25 / 2)
    assert call("STIR_HJMFUT", "cells(((0.06,),) * 12)", 0.016, 1, "'bill'") == approx(100 * 1.005 / 1.02)


def test_one_python_serves_every_caller(ask):
    assert ask(f"connect({SERVER_COMMAND!r})") == ask(f"connect({SERVER_COMMAND!r})")


def test_a_python_that_cannot_start_is_reported_and_not_waited_for(ask):
    """After its two minutes the DLL says "Could not activate" instead. connection.bas looks for the second text."""
    broken = SERVER_COMMAND.replace("excel.server", "excel.absent")
    assert "Python process exited" in ask(f"connect({broken!r})")
    assert "Could not create Python process" in ask(f"connect({SERVER_COMMAND.replace('venv', 'moved')!r})")


def test_a_released_macro_workbook_still_gets_answers(ask):
    assert isinstance(reply := ask(f"connect({RELEASED_COMMAND!r})"), int), reply
    assert ask(f"call({RELEASED_COMMAND!r}, 'STIR_CASHPRICE', [94.2, MISSING, MISSING])") == approx(98.55)


def test_a_currency_cell_keeps_all_its_digits(call):
    price = "cells(((currency('98.2679'),), (None,)), ((98.267889,), (None,)))"
    assert call("STIR_IMMINDEX", price, 360) == [[approx(98.267889, abs=1e-12)], [""]]


@pytest.mark.parametrize(("counts_from_1904", "first_of_june"), [(False, 45_078.0), (True, 43_616.0)])
def test_a_date_cell_and_a_computed_date(call, counts_from_1904, first_of_june):
    issued = "cells(day('2023-03-02'))"
    found = call("STIR_BILLYIELD", 98.799306, issued, first_of_june, counts_from_1904=counts_from_1904)
    assert found == approx(0.04888, abs=5e-6)


def test_a_date_comes_back_in_the_workbooks_own_system(call):
    assert call("STIR_CONTRACT", "'SR3M23'", "'start'") == {"date": "2023-06-21"}
    assert call("STIR_CONTRACT", "'SR3M23'", "'start'", counts_from_1904=True) == 43_616 + 20


def test_a_reference_of_several_areas_is_refused(call):
    assert_refused(call("STIR_CASHPRICE", "cells(((92.0,), (96.0,)), areas=2)"), "quote", "several areas")
    assert_refused(call("STIR_INVOICE", 92, "cells(1e6, areas=2)"), "face", "several areas")


@pytest.mark.parametrize(
    ("code", "shown"),
    [
        *[(-2146826281, "#DIV/0!"), (-2146826246, "#N/A"), (-2146826259, "#NAME?"), (-2146826288, "#NULL!")],
        *[(-2146826252, "#NUM!"), (-2146826265, "#REF!"), (-2146826273, "#VALUE!")],
        *[(-2146826243, "#SPILL!"), (-2146826238, "#CALC!")],
    ],
)
def test_an_error_cell_is_neither_blank_nor_a_sum_of_money(call, code, shown):
    assert_refused(call("STIR_INVOICE", 92, f"cells({code})"), "face", shown)
    good, bad = call("STIR_BPV", f"cells(((1e6, {code}),))", 90)
    assert good == 25
    assert_refused(bad, "notional", shown)


@pytest.mark.parametrize("skipped", ["MISSING", "cells(None)", "''"])
def test_a_skipped_middle_argument_takes_its_default(call, skipped):
    assert call("STIR_INVOICE", 92, skipped, 180) == 960_000


def test_a_row_stays_a_row_and_a_column_a_column(call):
    assert call("STIR_CASHPRICE", "cells(((92.0, 96.0),))") == [98, 99]
    assert call("STIR_CASHPRICE", "cells(((92.0,), (96.0,)))") == [[98], [99]]
    assert call("STIR_CASHPRICE", (92.0, 96.0)) == [98, 99]


def test_strict_hands_the_vba_the_names_of_errors(call):
    assert call("STIR_STRICT", "cells(((1.0, '#STIR! x', -2146826246),))") == [1, "#VALUE!", "#N/A"]


def test_import_functions_wraps_each_function_once_in_ascii(windows):
    script = (
        "import sys, types; from xlwings import udfs; name = 'stirfut_xl.udfs'; book = types.SimpleNamespace(Name='B');"
        "udfs.generate_vba_wrapper(name, udfs.get_udf_module(name, None), sys.stdout, book)"
    )
    vba = windows.succeed(PYTHON, "-c", script)
    assert re.findall(r"^Function (\w+)", vba, re.MULTILINE) == sorted(REGISTRY)
    assert "Function STIR_CASHPRICE(quote, Optional days, Optional basis)" in vba
    assert "Function STIR_MODELVOL(as_of, option_, " in vba  # Option is a keyword
    assert vba.isascii()
