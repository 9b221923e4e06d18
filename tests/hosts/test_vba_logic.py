"""The logic of connection.bas, run by LibreOffice Basic in its VBA mode. The two Windows calls are stood in for."""

import re
from xml.sax.saxutils import escape

import pytest

from stirfut_xl.hosts.excel import vba
from stirfut_xl.hosts.libreoffice.basic import MODULE
from stirfut_xl.hosts.libreoffice.formulas import calculate

PYTHON = r"C:\Etudes, 2027\venv\Scripts\python.exe"
STAND_INS = r"""
Function LoadLibrary(fileName)
    libraries = libraries + 1
    If fileName = "C:\Etudes, 2027\venv\xlwings64-0.37.8.dll" Then LoadLibrary = 1 Else LoadLibrary = 0
End Function

Function XLPyDLLActivateAuto(result, commandLine, mode)
    starts = starts & "[" & commandLine & "]"
    result = complaint
    If complaint = "" Then XLPyDLLActivateAuto = 0 Else XLPyDLLActivateAuto = -1
End Function

Function THREE_CALLS(failure)
    Dim told As String
    complaint = failure
    StirfutCall "STIR_RATE", Array(95)
    StirfutCall "STIR_RATE", Array(95)
    told = StirfutCall("STIR_RATE", Array(95))
    THREE_CALLS = libraries & "|" & starts & "|" & told
End Function

Function KINDS()
    Dim table(1, 1), row, cell, found As String
    table(0, 0) = 1: table(0, 1) = "#VALUE!": table(1, 0) = "#1 fund": table(1, 1) = "#N/A"
    For Each row In Array(StirfutErrors(table), StirfutErrors(Array("#STIR! Python: x", 2, "#SPILL!")))
        For Each cell In row
            If IsError(cell) Then found = found & "E" Else found = found & "-"
        Next cell
        found = found & " "
    Next row
    KINDS = found & IsError(StirfutErrors("#DIV/0!"))
End Function
"""


@pytest.fixture
def run(own_office, tmp_path, monkeypatch):
    monkeypatch.setenv("USERPROFILE", str(tmp_path))

    def run(formula, configuration=f'"INTERPRETER_WIN","{PYTHON}"\r\n"INTERPRETER_WIN","C:\\old\\python.exe"\r\n'):
        (tmp_path / ".stirfut_xl").mkdir()
        if configuration:
            (tmp_path / ".stirfut_xl/stirfut_xl.conf").write_text(configuration, newline="")
        source = re.sub(r"#Else.*?#End If|#If Win64 Then|Option Private Module", "", vba.connection(), flags=re.DOTALL)
        source = re.sub(r" *Private Declare.*", "", source).replace("\\.stirfut_xl\\", "/.stirfut_xl/")
        source = source.replace("Option Explicit", "Option VBASupport 1\nPrivate libraries As Long, starts, complaint")
        module = own_office / f"user/basic/Standard/{MODULE}.xba"
        opening = re.match(r".*?StarBasic\">", module.read_text(), re.DOTALL)[0]
        module.write_text(f"{opening}{escape(source + STAND_INS)}</script:module>")
        return calculate(own_office, [formula])[0]

    return run


def test_the_configuration_is_read_once_and_every_call_names_one_command(run):
    libraries, starts, told = run('=THREE_CALLS("")').split("|")
    assert libraries == "2"  # beside Python, then one folder up
    assert starts == f'["{PYTHON}" -P -m stirfut_xl.hosts.excel.server $(CLSID)]' * 3
    assert told.startswith("#STIR! STIR_RATE: Python gave no answer")  # the stand-in is no server


@pytest.mark.parametrize(
    ("complaint", "cause"),
    [("Python process exited", "did not start."), ("Could not create Python process.", "does not let Excel start it")],
)
def test_a_failure_is_waited_for_once(run, complaint, cause):
    _, starts, told = run(f'=THREE_CALLS("{complaint}")').split("|")
    assert starts.count("[") == 1
    assert told.startswith("#STIR! Python: ") and cause in told and "stirfut doctor" in told


@pytest.mark.parametrize(
    ("configuration", "cause"), [("", "is not set up"), ('"interpreter_win","C:\\gone\\python.exe"\r\n', "has moved")]
)
def test_nothing_is_started_without_our_own_python(run, configuration, cause):
    _, starts, told = run('=THREE_CALLS("")', configuration).split("|")
    assert starts == "" and cause in told and "stirfut doctor" in told


def test_errors_are_made_in_a_table_a_row_and_one_value(run):
    table, row, single = run("=KINDS()").split()
    assert (sorted(table), row, single) == (["-", "-", "E", "E"], "E-E", "True")
