"""Help."""

from typing import Annotated

from stirfut_xl import __version__
from stirfut_xl.cells.kinds import CellKind
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.results import Rows, summary, table
from stirfut_xl.cells.values import Cell
from stirfut_xl.core.errors import show
from stirfut_xl.registry.declaration import REGISTRY, Function, worksheet_function


class _FunctionName(CellKind[Function]):
    def convert(self, cell: Cell) -> Function:
        name = "STIR_" + str(cell).strip(" =()").upper().removeprefix("STIR_")
        if name not in REGISTRY:
            from difflib import get_close_matches

            nearest = get_close_matches(name[:40], REGISTRY, n=1, cutoff=0)[0]
            raise CellError(f"{show(cell)} is not a function. The nearest is {nearest}; STIR_HELP() lists them all.")
        return REGISTRY[name]


@worksheet_function('STIR_HELP("CASHPRICE")', "quote", at=(4, 1))
def STIR_HELP(
    name: Annotated[Function | None, _FunctionName(), "A function's name, with or without STIR_."] = None,
) -> Rows:
    """A list of all the functions, or one function's arguments and an example."""
    if name is None:
        functions = REGISTRY.values()
        return table(
            {"Function": REGISTRY, "Topic": [f.topic for f in functions], "Gives": [f.summary for f in functions]}
        )
    arguments = {argument.name: argument.help for argument in name.arguments}
    example = {"Example": name.example.one_cell_formula.removeprefix("="), "Example gives": name.example.gives}
    return summary({"Syntax": name.syntax, "Gives": name.summary} | arguments | example)


@worksheet_function("STIR_VERSION()", __version__)
def STIR_VERSION() -> str:
    """The version of stirfut_xl that is calculating."""
    return __version__
