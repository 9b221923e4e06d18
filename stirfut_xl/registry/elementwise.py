"""Functions over ranges: the result takes the ranges' shape, and a bad element spoils only itself."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from stirfut_xl.cells.kinds import CellKind
from stirfut_xl.cells.messages import CellError, for_argument, message
from stirfut_xl.cells.results import NO_ANSWER, to_cell, to_cells
from stirfut_xl.cells.values import (
    MAX_ROWS,
    Grid,
    as_grid,
    is_blank,
    is_range,
    one_column,
    refuse_oversize,
    used_height,
)
from stirfut_xl.core.errors import ElementError, InputError
from stirfut_xl.registry.advice import worded
from stirfut_xl.registry.declaration import Argument, Function
from stirfut_xl.registry.reading import read_argument
from stirfut_xl.registry.slips import refuse_impossible, refuse_swapped_days

Shape: TypeAlias = tuple[int, int]
Positions: TypeAlias = NDArray[np.intp]


@dataclass(eq=False, repr=False)
class _Operand:
    """One argument's cells, read. The arrays have the range's own shape."""

    argument: Argument
    values: NDArray[Any]
    blank: NDArray[np.bool_] | None = None
    messages: NDArray[np.object_] | None = None


class _Answers:
    """The result, flat. An element is open until it has a value or a text."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self.open = np.ones(shape[0] * shape[1], dtype=bool)
        self.cells: NDArray[Any] = np.zeros(self.open.size)

    def flat(self, array: NDArray[Any]) -> NDArray[Any]:
        return (array if array.shape == self.shape else np.broadcast_to(array, self.shape)).ravel()

    def put(self, where: Positions | slice, values: Any) -> None:
        if self.cells.dtype != object and np.asarray(values).dtype != np.float64:
            self.cells = self.cells.astype(object)
        self.cells[where] = values
        self.open[where] = False

    def put_if_open(self, mask: NDArray[np.bool_], texts: str | NDArray[np.object_]) -> None:
        where = np.flatnonzero(self.flat(mask) & self.open)
        if where.size:
            self.put(where, texts if isinstance(texts, str) else self.flat(texts)[where])


def call_elementwise(function: Function, given: Sequence[Any]) -> Any:
    by_argument = list(zip(function.arguments, given, strict=True))
    per_cell = [(argument, value) for argument, value in by_argument if isinstance(argument.kind, CellKind)]
    if not any(argument.takes_arrays or _is_many_or_blank(argument, value) for argument, value in per_cell):
        return _call_once(function, given, any(is_range(value) for _, value in per_cell))
    plain = {a.name: operand for a, value in per_cell if (operand := _plain_column(a, value))}
    grids = _grids([(argument, value) for argument, value in per_cell if argument.name not in plain])
    shapes = {name: (len(grid), len(grid[0])) for name, grid in grids.items()}
    shapes |= {name: (operand.values.size, 1) for name, operand in plain.items()}
    answers = _Answers(_common_shape({argument.name: shapes[argument.name] for argument, _ in per_cell}))
    operands = [plain.get(argument.name) or _read(argument, grids[argument.name]) for argument, _ in per_cell]
    _mark_blanks_and_messages(operands, answers)
    try:
        whole = {a.name: read_argument(a, value) for a, value in by_argument if a.name not in shapes}
    except InputError as error:
        answers.put_if_open(np.ones(answers.shape, dtype=bool), message(error.argument, worded(error)))
    else:
        for where, shared in _groups(operands, answers):
            if table := _solve(function, operands, answers, where, whole | shared):
                return table
    rows = answers.cells.reshape(answers.shape).tolist()
    return rows if any(is_range(value) for _, value in per_cell) else rows[0][0]


def _is_many_or_blank(argument: Argument, value: Any) -> bool:
    while isinstance(value, list) and len(value) == 1:
        value = value[0]
    return is_range(value) or (is_blank(value) and not argument.optional)


def _call_once(function: Function, given: Sequence[Any], as_range: bool) -> Any:
    """One value from single cells needs none of the arrays below, which would cost more than the work itself."""
    try:
        result = to_cells(function.body(*map(read_argument, function.arguments, given)))
    except InputError as error:
        result = message(error.argument, worded(error))
    return [[result]] if as_range and not isinstance(result, list) else result


def _grids(per_cell: list[tuple[Argument, Any]]) -> dict[str, Grid]:
    grids = {}
    for argument, value in per_cell:
        with for_argument(argument.name):
            grids[argument.name] = as_grid(value)
    # Whole-column references lose their blank tail, all at the same row so that they still line up.
    whole_columns = {name: grid for name, grid in grids.items() if len(grid) > MAX_ROWS}
    height = max([2, *map(used_height, whole_columns.values())])
    return grids | {name: grid[:height] for name, grid in whole_columns.items()}


def _plain_column(argument: Argument, value: Any) -> _Operand | None:
    """The usual large input, a column in which no cell needs a closer look, straight into an array."""
    cells = one_column(value) if argument.takes_arrays else None
    assert isinstance(argument.kind, CellKind)
    values = argument.kind.read_plain(cells) if cells else None
    return None if values is None else _Operand(argument, values.reshape(-1, 1))


def _common_shape(shapes: dict[str, Shape]) -> Shape:
    height = width = 1
    for name, (rows, columns) in shapes.items():
        with for_argument(name):
            if (rows not in (1, height) and height > 1) or (columns not in (1, width) and width > 1):
                raise CellError(f"is {rows} by {columns}, and the ranges before it {height} by {width}. Match them.")
            height, width = max(height, rows), max(width, columns)
            refuse_oversize(height, width)
    return height, width


def _read(argument: Argument, grid: Grid) -> _Operand:
    kind, shape = argument.kind, (len(grid), len(grid[0]))
    assert isinstance(kind, CellKind)
    cells = list(chain.from_iterable(grid))
    if argument.takes_arrays and len(cells) > 1 and (plain := kind.read_plain(cells)) is not None:
        return _Operand(argument, plain.reshape(shape))
    values = np.zeros(len(cells), dtype=kind.dtype if argument.takes_arrays else object)
    blank, messages = np.zeros(len(cells), dtype=bool), np.full(len(cells), "", dtype=object)
    for position, cell in enumerate(cells):
        if not is_blank(cell):
            try:
                values[position] = kind.read(cell)
            except CellError as error:
                messages[position] = message(argument.name, error)
        elif argument.optional:
            values[position] = argument.default
        else:
            blank[position] = True
            messages[position] = message(argument.name, "is blank. Enter a value.")
    if not any(messages):
        return _Operand(argument, values.reshape(shape))
    return _Operand(argument, values.reshape(shape), blank.reshape(shape), messages.reshape(shape))


def _mark_blanks_and_messages(operands: list[_Operand], answers: _Answers) -> None:
    """A row is blank when all the required ranges that run side by side are; half a row is a mistake."""
    beside: dict[tuple[int, ...], list[_Operand]] = defaultdict(list)
    for operand in operands:
        if not operand.argument.optional:
            beside[operand.values.shape].append(operand)
    if len(beside) > 1:
        beside.pop((1, 1), None)
    for group in beside.values():
        blanks = [operand.blank for operand in group if operand.blank is not None]
        if len(blanks) == len(group):
            answers.put_if_open(np.logical_and.reduce(blanks), "")
    for operand in operands:
        if operand.messages is not None:
            answers.put_if_open(operand.messages != "", operand.messages)


def _groups(operands: list[_Operand], answers: _Answers) -> Iterator[tuple[Positions, dict[str, Any]]]:
    """The open elements, gathered by the arguments that the body takes one at a time."""
    where = np.flatnonzero(answers.open)
    singly = {o.argument.name: o.values for o in operands if not o.argument.takes_arrays}
    fixed = {name: values.item() for name, values in singly.items() if values.size == 1}
    varying = {name: answers.flat(values)[where] for name, values in singly.items() if values.size > 1}
    if not varying:
        yield where, fixed
        return
    members = defaultdict(list)
    for position, key in zip(where.tolist(), zip(*varying.values(), strict=True), strict=True):
        members[key].append(position)
    for key, positions in members.items():
        yield np.array(positions), fixed | dict(zip(varying, key, strict=True))


def _solve(
    function: Function, operands: list[_Operand], answers: _Answers, where: Positions, shared: dict[str, Any]
) -> Any:
    """Answer one group, setting aside the elements that the body refuses. Returns a table if the body gave one."""
    arrays = {o.argument.name: o.values for o in operands if o.argument.takes_arrays}
    while where.size:
        picked = slice(None) if where.size == answers.open.size else where
        own = {name: a.ravel() if a.size == 1 else answers.flat(a)[picked] for name, a in arrays.items()}
        try:
            refuse_swapped_days(function, shared | own)
            result = function.body(**shared, **own)
            refuse_impossible(function, result)
        except InputError as error:
            if not isinstance(error, ElementError) or error.bad.shape != where.shape:
                answers.put(where, message(error.argument, worded(error)))
                break
            bad = np.flatnonzero(error.bad)
            problems = [worded(error, error.problem_at(each)) for each in bad.tolist()]
            answers.put(where[bad], [message(error.argument, problem) for problem in problems])
            where = where[~error.bad]
            continue
        if isinstance(result, list):
            if answers.open.size > 1:
                raise CellError("gives a table for these inputs, so it takes single cells. See STIR_HELP.")
            return to_cells(result)
        if isinstance(result, np.ndarray) and result.dtype == np.float64:
            answers.put(picked, result + 0.0)
            if not np.isfinite(result).all():
                answers.put(
                    where[~np.isfinite(np.broadcast_to(result, where.shape))], message(function.name, NO_ANSWER)
                )
        else:
            answers.put(picked, to_cell(result))
        break
    return None
