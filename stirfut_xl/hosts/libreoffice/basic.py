"""The Basic module that gives Calc the function names."""

import sys
from importlib.resources import files
from pathlib import Path
from xml.sax.saxutils import escape

from stirfut_xl.registry.declaration import Function
from stirfut_xl.udfs.topics import REGISTRY

MODULE = "StirfutXL"
BRIDGE_FILE = "stirfut_xl_bridge.py"


def _wrapper(function: Function) -> str:
    # The prefix keeps clear of Basic's keywords. The spare argument lets one too many be reported, not ignored.
    names = [f"a_{argument.name}" for argument in function.arguments] + ["one_too_many"]
    values = ", ".join(f"StirfutValue({name})" for name in names)
    return (
        f"Function {function.name}({', '.join(f'Optional {name}' for name in names)})\n"
        f'    {function.name} = StirfutCall("{function.name}", Array({values}))\n'
        "End Function\n"
    )


def module_xml() -> str:
    dispatcher = files(__package__).joinpath("dispatcher.bas").read_text(encoding="utf-8")
    dispatcher = dispatcher.replace("@BRIDGE_FILE@", BRIDGE_FILE)
    dispatcher = dispatcher.replace("@INTERPRETER_URL@", Path(sys.executable).as_uri())
    source = "\n".join([dispatcher, *map(_wrapper, REGISTRY.values())])
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<!DOCTYPE script:module PUBLIC "-//OpenOffice.org//DTD OfficeDocument 1.0//EN" "module.dtd">\n'
        f'<script:module xmlns:script="http://openoffice.org/2000/script" script:name="{MODULE}" '
        f'script:language="StarBasic">{escape(source)}</script:module>\n'
    )
