"""What the lines above a schedule's header say of its rate."""

import re
from collections.abc import Iterator
from itertools import pairwise

from stirfut_xl.cells.index_names import rates_named_in
from stirfut_xl.cells.kinds import is_label
from stirfut_xl.cells.values import Cell, Row, is_blank
from stirfut_xl.tables.schedules.headers import Role, role_of

DAY_COUNT = re.compile(r"(?P<days>30e?|act(ual)?|a) ?/ ?(?P<year>36[05]|act(ual)?)\b.*")
_LONGEST_LABEL = 4  # words: a longer text is a sentence or a name


def stated_in(line: Row) -> Iterator[tuple[str, Role, Cell]]:
    """Each label, its role and its value. They may share a cell, with a colon between; an index needs no label."""
    cells: list[Cell] = [None]
    for cell in (cell for cell in line if not is_blank(cell)):
        cells += [part.strip() for part in cell.split(":", 1) if part.strip()] if isinstance(cell, str) else [cell]
    for before, cell in pairwise(cells):
        label = before if is_label(before) and len(before.split()) <= _LONGEST_LABEL else ""
        if isinstance(cell, str) and len(rates_named_in(cell)) == 1 and not _is_term(cell, role_of(label)):
            yield label or cell, Role.INDEX, cell
        elif role_of(label) is Role.TERM and not re.search(r"\d", label) and _could_be_value(cell):
            yield label, Role.TERM, cell
        elif isinstance(cell, str) and DAY_COUNT.fullmatch(cell.lower()):
            yield label or cell, Role.OTHER, cell


def _is_term(text: str, role_of_label: Role) -> bool:
    """As the label SOFR floor is, and the text beside Floor."""
    return role_of_label is Role.TERM or (role_of(text) is Role.TERM and not re.search(r"\d|zero", text))


def _could_be_value(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(re.search(r"\d|^(yes|true|zero)$", cell.lower()))
