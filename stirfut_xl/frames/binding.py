"""A declared function as a Python function, with its signature and its text."""

from collections.abc import Callable
from keyword import iskeyword
from typing import Any

from stirfut_xl.frames.inputs import cells_for
from stirfut_xl.frames.outputs import from_cells
from stirfut_xl.registry.boundary import call
from stirfut_xl.registry.declaration import Function


def python_name(function: Function) -> str:
    name = function.name.removeprefix("STIR_").lower()
    return f"{name}_" if iskeyword(name) else name


def documentation(function: Function) -> str:
    arguments = "\n".join(f"{argument.name}: {argument.help}" for argument in function.arguments)
    return "\n\n".join(filter(None, [function.description, arguments, f"In a cell: {function.name}"]))


def bind(function: Function) -> Callable[..., Any]:
    signature = function.signature

    def exposed(*values: Any, **named: Any) -> Any:
        given = signature.bind(*values, **named).arguments
        cells, labels = cells_for(function, [given.get(argument.name) for argument in function.arguments])
        return from_cells(function, call(function, cells), labels)

    exposed.__name__ = exposed.__qualname__ = python_name(function)
    exposed.__module__ = "stirfut_xl.frames"
    exposed.__doc__ = documentation(function)
    exposed.__annotations__ = {}
    exposed.__signature__ = signature  # type: ignore[attr-defined]
    return exposed
