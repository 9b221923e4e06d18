"""The add-in and the macro workbook, read back by libraries that did not write them."""

import csv
import re
from importlib.metadata import requires
from importlib.resources import files
from zipfile import ZipFile

import openpyxl
import pytest
import xlwings
from oletools.olevba import VBA_Parser
from pyvbaanalysis import analyze_workbook

from stirfut_xl.cli.doctor import CHECKED_XLWINGS
from stirfut_xl.hosts.excel import config, projects, vba
from stirfut_xl.templates import generate
from stirfut_xl.udfs.topics import REGISTRY
from tests.support import ROOT

STOCK = {".xlam": "quickstart_addin.xlam", ".xlsm": "quickstart_standalone.xlsm"}


@pytest.fixture(scope="module", params=STOCK)
def built(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("built") / f"book{request.param}"
    path.write_bytes(projects.addin() if request.param == ".xlam" else generate("repo_arbitrage", macros=True))
    return path


def modules_of(path):
    macros = VBA_Parser(str(path)).extract_macros()
    return {name.partition(".")[0]: source.replace("\r\n", "\n") for *_, name, source in macros}


def test_each_wrapper_sends_its_arguments_in_order(built):
    source = modules_of(built)["xlwings_udfs"]
    assert re.findall(r"^Function (\w+)", source, re.MULTILINE) == sorted(REGISTRY) and source.isascii()
    assert (
        "Function STIR_CASHPRICE(quote, Optional days, Optional basis)\n"
        '    STIR_CASHPRICE = StirfutCall("STIR_CASHPRICE", Array(quote, days, basis))\n'
    ) in source
    assert re.findall(r"(\w+) = StirfutErrors", source) == ["STIR_STRICT"]


def test_nothing_takes_settings_from_a_workbook_or_goes_through_cmd(built):
    modules = modules_of(built)
    assert {name for name in modules if not name.startswith("Sheet")} == {"ThisWorkbook", *vba.modules()}
    source = "".join(modules.values())
    assert [word for word in ("GetConfig", ".Sheets", ".FullName", ".Path", "cmd.exe", "@") if word in source] == []


def test_the_dll_is_declared_as_xlwings_declares_it(built):
    def declared(source):
        found = re.findall(r'XLPyDLLActivateAuto Lib ("[^"]+") \((.*)\) As Long', source)
        return {(library, *re.findall(r"(ByRef|ByVal) \w+ As (\w+)", parameters)) for library, parameters in found}

    ours = declared(modules_of(built)["stirfut_python"])
    assert len(ours) == 2 and ours == declared(modules_of(files("xlwings") / STOCK[built.suffix])["xlwings"])


def test_every_function_is_described_on_opening_within_vbas_limits(built):
    modules = modules_of(built)
    assert "    DescribeStirFunctions\n" in modules["ThisWorkbook"]
    source = modules["stirfut_help"]
    assert source.isascii() and max(map(len, source.splitlines())) < 1023
    assert re.findall(r"^    Describe_(\w+)$", source, re.MULTILINE) == list(REGISTRY)
    for function, body in zip(REGISTRY.values(), source.split("Private Sub ")[1:], strict=True):
        texts = [text.replace('""', '"') for text in re.findall(r'"((?:[^"]|"")*)"', body)]
        assert texts[3:] == [
            f"'!{function.name}",
            function.summary,
            "STIR futures",
            *(a.help for a in function.arguments),
        ]
        assert body.count(" _\n") <= 24


def test_the_vba_passes_the_linter(built):
    found = analyze_workbook(built)
    assert [d for diagnostics in found.values() for d in diagnostics if d.severity.value == "error"] == []
    assert [found[name] for name in ("ThisWorkbook", *vba.modules())] == [[]] * 4


def test_a_macro_workbook_is_typed_as_one(tmp_path):
    path = tmp_path / "book.xlsm"
    path.write_bytes(generate("repo_arbitrage", macros=True))
    assert b"sheet.macroEnabled.main" in ZipFile(path).read("[Content_Types].xml")
    assert openpyxl.load_workbook(path).code_name == "ThisWorkbook"


def test_the_vba_of_released_macro_workbooks_reads_our_configuration():
    source = modules_of(files("xlwings") / STOCK[".xlsm"])["xlwings"]
    assumed = [
        'Environ("USERPROFILE") & "\\." & PROJECT_NAME & "\\" & PROJECT_NAME & ".conf"',
        "Input #iFileNum, sVarName, sVarValue",  # ANSI, with quotes
        *(f'GetConfig("{key}"' for key in config.our_settings()),
        '"xlwings64-0.37.8.dll"',
    ]
    assert [text for text in assumed if text not in source] == []


def test_the_configuration_for_import_functions_names_the_module():
    content = (ROOT / "xlwings.conf").read_bytes()
    assert dict(csv.reader(content.decode().split("\r\n")[:-1]))["UDF MODULES"] == "stirfut_xl.udfs"


@pytest.mark.parametrize("function", REGISTRY.values(), ids=REGISTRY)
def test_descriptions_fit_the_function_wizard(function):
    texts = [function.summary, *(argument.help for argument in function.arguments)]
    assert all(0 < len(text) <= 255 and text.isascii() for text in texts)


def test_our_setting_keeps_xlwings_from_resolving_a_onedrive_url(monkeypatch):
    monkeypatch.setattr("sys.path", [])
    monkeypatch.setattr(xlwings.utils, "fullname_url_to_local_path", lambda **_: pytest.fail("it looked"))
    url = "https://onedrive.invalid/Documents/book.xlsx"
    xlwings.utils.prepare_sys_path(f"{config.SAFE_ON_ONEDRIVE['ADD_WORKBOOK_TO_PYTHONPATH']};{url};{url};;;;")
    assert not any(xlwings.utils.sys.path)


def test_xlwings_is_bound_to_the_version_checked():
    assert f"xlwings=={CHECKED_XLWINGS}" in requires("stirfut-xl")
