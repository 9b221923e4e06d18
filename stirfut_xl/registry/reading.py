"""Reading an argument that is taken whole: one cell, or one list or table."""

from typing import Any

from stirfut_xl.cells.kinds import AsGiven, RangeKind
from stirfut_xl.cells.messages import CellError, for_argument
from stirfut_xl.cells.values import as_grid, is_blank, refuse_error, used_part
from stirfut_xl.registry.declaration import Argument


def read_argument(argument: Argument, value: Any) -> Any:
    if argument.optional and (value is None or value is argument.default):
        return argument.default
    if isinstance(argument.kind, AsGiven):
        return value
    if isinstance(argument.kind, RangeKind) and (known := argument.kind.read_quickly(value)) is not None:
        return known
    with for_argument(argument.name):
        grid = used_part(as_grid(value))
        if not grid:
            if argument.optional:
                return argument.default
            raise CellError("is blank. Enter a value.")
        if isinstance(argument.kind, RangeKind):
            return argument.kind.read(grid)
        if len(grid) > 1 or not all(map(is_blank, grid[0][1:])):
            refuse_error(grid[0][0])
            raise CellError(f"has {len(grid)} rows and {len(grid[0])} columns. Select one cell.")
        return argument.kind.read(grid[0][0])
