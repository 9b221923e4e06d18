"""The stub that shows an editor each function of stirfut_xl.frames, which are made as the module loads."""

from textwrap import fill, indent

from stirfut_xl.frames.binding import documentation, python_name
from stirfut_xl.registry.declaration import Function
from stirfut_xl.udfs.topics import REGISTRY

_OPENING = """\
# Written by `python -m tools.regenerate` from the declarations in stirfut_xl/udfs.
from typing import Any
"""


def _definition(function: Function) -> str:
    parameters = (f"{a.name}: Any" + (f" = {a.cell_default!r}" if a.optional else "") for a in function.arguments)
    lines = "".join(f"    {parameter},\n" for parameter in parameters)
    text = "\n".join(fill(line, 112, subsequent_indent="    ") for line in documentation(function).splitlines())
    return f'def {python_name(function)}(\n{lines}) -> Any:\n    """{indent(text, "    ").lstrip()}\n    """\n'


def frames_stub() -> str:
    return "\n".join([_OPENING, *map(_definition, REGISTRY.values())])
