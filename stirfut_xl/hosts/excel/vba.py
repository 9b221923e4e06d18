"""The VBA of the add-in and of a macro workbook."""

from importlib.metadata import version
from importlib.resources import files

from stirfut_xl.hosts.excel.config import PROJECT_NAME
from stirfut_xl.registry.declaration import Function
from stirfut_xl.registry.xlwings_binding import CATEGORY, MODULE
from stirfut_xl.udfs.topics import REGISTRY

# -P keeps the working folder off Python's path. The DLL puts a fresh class id in place of $(CLSID).
SERVER_ARGUMENTS = "-P -m stirfut_xl.hosts.excel.server $(CLSID)"

# Excel forgets argument descriptions when it closes, and will not take them while the book is an add-in.
ON_OPEN = """\
Option Explicit

Private Sub Workbook_Open()
    Dim wasAddin As Boolean, wasSaved As Boolean
    wasAddin = ThisWorkbook.IsAddin
    wasSaved = ThisWorkbook.Saved
    On Error Resume Next
    Application.ScreenUpdating = False
    If wasAddin Then ThisWorkbook.IsAddin = False
    DescribeStirFunctions
    If wasAddin Then ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = wasSaved
    Application.ScreenUpdating = True
End Sub
"""


def modules() -> dict[str, str]:
    """Each standard module's source, by its name."""
    return {"stirfut_python": connection(), "xlwings_udfs": wrappers(), "stirfut_help": descriptions()}


def connection() -> str:
    source = files(__package__).joinpath("connection.bas").read_text(encoding="ascii")
    blanks = {
        "XLWINGS_VERSION": version("xlwings"),
        "MODULE": MODULE,
        "PROJECT_NAME": PROJECT_NAME,
        "SERVER_ARGUMENTS": SERVER_ARGUMENTS,
    }
    for blank, text in blanks.items():
        source = source.replace(f"@{blank}@", text)
    return source


def wrappers() -> str:
    return "\n".join(["Option Explicit\n", *(_wrapper(REGISTRY[name]) for name in sorted(REGISTRY))])


def _wrapper(function: Function) -> str:
    parameters = ", ".join(("Optional " if a.optional else "") + a.vba_name for a in function.arguments)
    result = f'StirfutCall("{function.name}", Array({", ".join(a.vba_name for a in function.arguments)}))'
    if function.gives_errors:
        result = f"StirfutErrors({result})"
    return f"Function {function.name}({parameters})\n    {function.name} = {result}\nEnd Function\n"


def descriptions() -> str:
    """The module that describes the functions to the function wizard. A Sub each, as VBA limits a Sub's size."""
    calls = "".join(f"    Describe_{name}\n" for name in REGISTRY)
    describe_all = f"Sub DescribeStirFunctions()\n    On Error Resume Next\n{calls}End Sub\n"
    return "\n".join(["Option Explicit\nOption Private Module\n", describe_all, *map(_description, REGISTRY.values())])


def _description(function: Function) -> str:
    options = [
        f'Macro:="\'" & Replace(ThisWorkbook.Name, "\'", "\'\'") & "\'!{function.name}"',
        f"Description:={_quoted(function.summary)}",
        f"Category:={_quoted(CATEGORY)}",
    ]
    next_line = ", _\n        "
    if function.arguments:
        options.append(f"ArgumentDescriptions:=Array({next_line.join(_quoted(a.help) for a in function.arguments)})")
    return f"Private Sub Describe_{function.name}()\n    Application.MacroOptions {next_line.join(options)}\nEnd Sub\n"


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
