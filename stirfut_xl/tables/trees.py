"""A binomial tree as a triangle of cells: a column a step, with the top node in the first row."""

from itertools import zip_longest

import numpy as np

from stirfut_xl.cells.kinds import RangeKind
from stirfut_xl.cells.lists import read_each
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.quantities import RATE
from stirfut_xl.cells.results import Rows
from stirfut_xl.cells.values import Grid, is_blank, transposed
from stirfut_xl.core.models.binomial import Nodes

MAX_STEPS = 360
# The edges of a long tree pass 100%. A tree typed in percent still shows at its root.
_OUTER_RATE = RATE.between(-1e100, 1e100)


class RateTree(RangeKind[Nodes]):
    def read(self, grid: Grid) -> Nodes:
        has_header = len(grid) > 1 and RATE.is_heading(grid[0][0])
        columns = list(transposed(grid[has_header:]))
        while columns and all(map(is_blank, columns[-1])):
            columns.pop()
        if not 0 < len(columns) <= MAX_STEPS + 1:
            raise CellError(f"has {len(columns):,} columns. Give one a step, {MAX_STEPS + 1} at most.")
        tree = []
        for step, cells in enumerate(columns):
            rates = read_each(_OUTER_RATE if step else RATE, cells, 1 + has_header, f"column {step + 1}, ")
            if [rate is not None for rate in [*rates, None]].index(False) != step + 1 or any(
                r is not None for r in rates[step + 1 :]
            ):
                raise CellError(f"column {step + 1} must hold {step + 1} rates from the top row down, and no more.")
            tree.append(np.array(rates[: step + 1]))
        return tree


def triangle(tree: Nodes) -> Rows:
    return list(zip_longest(*(step.tolist() for step in tree), fillvalue=""))


RATE_TREE = RateTree()
