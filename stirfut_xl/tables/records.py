"""Tables whose columns are found by name, or by position where there is no header."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from stirfut_xl.cells.kinds import CellKind, RangeKind, is_label
from stirfut_xl.cells.lists import read_each
from stirfut_xl.cells.messages import AmbiguousCell, CellError
from stirfut_xl.cells.values import Cell, Grid, Row, is_blank, plain_text, refuse_error, transposed
from stirfut_xl.core.errors import show
from stirfut_xl.tables.delimited import unpacked

DEEPEST_HEADER = 200
TOTAL = re.compile(r"(grand )?(totals?|totale|sum|summe|gesamt)\W*", re.IGNORECASE)


@dataclass(eq=False, repr=False)
class Field:
    """`spellings` are patterns for its header, the surest first. `gaps` allows blanks in a required column.

    Unless it is found by its surest spelling, another header that matches `rivals` leaves it in doubt.
    """

    name: str
    kind: CellKind[Any]
    spellings: Sequence[str]
    required: bool = True
    gaps: bool = False
    rivals: str = ""


class Records(NamedTuple):
    """Each field's values, with None for a blank or an absent column, and the rows that they came from."""

    columns: dict[str, list[Any]]
    row_numbers: list[int]


@dataclass(eq=False, repr=False)
class RecordsOf(RangeKind[Records]):
    fields: Sequence[Field]
    most: int = 10_000

    def read(self, grid: Grid) -> Records:
        return read_records(grid, self.fields, self.most)


def read_records(grid: Grid, fields: Sequence[Field], most: int = 10_000) -> Records:
    refuse_error(grid[0][0])
    grid, first, positions = layout(unpacked(grid), fields)
    if first:
        _refuse_doubtful(grid[first - 1], fields, positions)
    used = positions.values()
    numbers = [n for n in range(first, len(grid)) if not all(is_blank(grid[n][position]) for position in used)]
    while numbers and _is_footer(grid[numbers[-1]], fields, positions):
        numbers.pop()
    if not numbers:
        raise CellError("has a header and no rows under it.")
    if len(numbers) > most:
        raise CellError(f"has {len(numbers):,} rows, and the limit is {most:,}.")
    body = grid[first : numbers[-1] + 1]
    columns = {}
    for each in fields:
        values: list[Any] = [None] * len(numbers)
        if each.name in positions:
            # One table writes all its dates one way, so any column of them may settle the order for the rest.
            alike = [positions[other.name] for other in fields if other.kind is each.kind and other.name in positions]
            kind = each.kind.settled_by([row[position] for row in body for position in alike])
            read = read_each(kind, [row[positions[each.name]] for row in body], first + 1, f"{each.name}, ")
            values = [read[n - first] for n in numbers]
        if each.required and not each.gaps and None in values:
            raise CellError(f"row {numbers[values.index(None)] + 1} has no {each.name}. Fill it in or clear the row.")
        columns[each.name] = values
    return Records(columns, [n + 1 for n in numbers])


def _refuse_doubtful(header: Row, fields: Sequence[Field], positions: dict[str, int]) -> None:
    unread = [cell for position, cell in enumerate(header) if is_label(cell) and position not in positions.values()]
    for each in fields:
        found = header[positions[each.name]] if each.name in positions else ""
        rivals = [cell for cell in unread if each.rivals and re.search(each.rivals, plain_title(cell))]
        if rivals and not re.fullmatch(each.spellings[0], plain_title(found)):
            doubt = f"{show(found)} or {show(rivals[0])}" if found else show(rivals[0])
            fix = f"Head the right one {each.name}." if found else f"Head it {each.name}, or leave it out."
            raise CellError(f"{doubt} could be the {each.name}. {fix}")


def layout(grid: Grid, fields: Sequence[Field]) -> tuple[Grid, int, dict[str, int]]:
    """The grid turned so that records are rows, its first record's row, and each field's column."""
    required = [each for each in fields if each.required]
    for turned in (False, True):
        view = transposed([row[:DEEPEST_HEADER] for row in grid[:DEEPEST_HEADER]]) if turned else grid
        for number, row in enumerate(view[:DEEPEST_HEADER]):
            positions = named(row, fields)
            if all(each.name in positions for each in required):
                return transposed(grid) if turned else grid, number + 1, positions
    by_position = {each.name: position for position, each in enumerate(fields)}
    for view in (grid, transposed(grid) if len(grid) <= len(fields) else []):
        top = next((row for row in view if not all(map(is_blank, row))), [])
        if len(top) >= len(required) and all(parses(each.kind, top[by_position[each.name]]) for each in required):
            return view, 0, {name: position for name, position in by_position.items() if position < len(top)}
    top = next(row for row in grid if not all(map(is_blank, row)))
    if len(top) >= len(required) and any(map(parses, (each.kind for each in required), top)):
        return grid, 0, {each.name: by_position[each.name] for each in required}  # reading it will name the bad cell
    header = max(grid[:DEEPEST_HEADER], key=lambda row: len(named(row, fields)))
    lacking = next(each.name for each in required if each.name not in named(header, fields))
    names = ", ".join(each.name for each in required)
    raise CellError(f"has no {lacking} column; it starts with {show(top[0] or '')}. Head its columns {names}.")


def named(row: Row, fields: Sequence[Field]) -> dict[str, int]:
    titles = {position: plain_title(cell) for position, cell in enumerate(row[:100]) if is_label(cell)}
    positions: dict[str, int] = {}
    for each in fields:
        for spelling in each.spellings:
            matches = [
                p for p, title in titles.items() if re.fullmatch(spelling, title) and p not in positions.values()
            ]
            if matches:
                positions[each.name] = matches[0]
                break
    return positions


def plain_title(header: str) -> str:
    """In plain lower-case words, without a unit in brackets."""
    return " ".join(re.sub(r"[\W_]+", " ", re.sub(r"[(\[].*?[)\]]", " ", header[:200].lower())).split())


def words_of(header: str) -> str:
    """In plain lower-case words, with those in brackets, and with AvgPrice as two."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", plain_text(header[:200]))
    return " ".join(re.sub(r"[\W_]+", " ", spaced.lower()).split())


def parses(kind: CellKind[Any], cell: Cell) -> bool:
    try:
        kind.read(cell)
    except AmbiguousCell:
        return True
    except CellError:
        return False
    return True


def _is_footer(row: Row, fields: Sequence[Field], positions: dict[str, int]) -> bool:
    """A total, or a note: words where data should be, with no data beside them."""
    if any(isinstance(cell, str) and TOTAL.fullmatch(cell.strip()) for cell in row[: min(positions.values()) + 1]):
        return True
    cells = [(each.kind, row[positions[each.name]]) for each in fields if each.name in positions]
    filled = [(kind, cell) for kind, cell in cells if not is_blank(cell)]
    if any(parses(kind, cell) for kind, cell in filled if kind is not filled[0][0] or len(str(cell)) < 30):
        return False
    return is_label(filled[0][1]) and (len(filled[0][1].split()) > 2 or not any(map(str.isdigit, filled[0][1])))
