"""A workbook as plain data: what the layout makes and the writer reads. Rows and columns count from 0."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Literal, NamedTuple, TypeAlias

from xlsxwriter.utility import quote_sheetname, xl_range_abs

from stirfut_xl.cells.dates import Day
from stirfut_xl.cells.numbers import Number
from stirfut_xl.hosts.plain_books import is_valid_name
from stirfut_xl.tables.records import Field
from stirfut_xl.templates.kit.formats import DATE, TEXT

Role: TypeAlias = Literal[
    "title", "purpose", "status", "answer", "heading", "header", "label", "note", "text", "input", "value", "key",
    "caution", "warning", "arrow", "spare",
]  # fmt: skip
Align: TypeAlias = Literal["left", "indented", "right"]
Validation: TypeAlias = Number | Day | Sequence[str] | None

_LONGEST_SHEET_NAME = 31


class Area(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    def positions(self) -> list[tuple[int, int]]:
        return [
            (row, column) for row in range(self.top, self.bottom + 1) for column in range(self.left, self.right + 1)
        ]


class Style(NamedTuple):
    role: Role
    number_format: str = TEXT
    align: Align = "left"


@dataclass
class Cell:
    """A value, or a formula. A STIR_ formula fills `spill`; text may be merged across `span` columns."""

    style: Style
    value: Any = None
    formula: str = ""
    spill: Area | None = None
    span: int = 1

    @property
    def is_table(self) -> bool:
        """Whether it holds a function's table, padded to its size."""
        return "STIR_FIT(" in self.formula


class Series(NamedTuple):
    """With `is_live`, the label is the name of a cell that holds it."""

    label: str
    x: str
    y: str
    is_live: bool = False


@dataclass(frozen=True)
class Chart:
    """`lines` is a scatter chart, so that its x axis is to scale. A series names its ranges."""

    kind: Literal["lines", "points", "columns"]
    title: str
    x_axis: tuple[str, str]  # title and number format
    y_axis: tuple[str, str]
    series: Sequence[Series]
    y_max: float | None = None


@dataclass
class Sheet:
    name: str
    widths: Sequence[float]
    landscape: bool = True
    prints_top_only: bool = False  # one page of a download or of workings is enough
    cells: dict[tuple[int, int], Cell] = field(default_factory=dict)
    least_lines: dict[int, int] = field(default_factory=dict)
    validations: list[tuple[Area, Validation]] = field(default_factory=list)
    charts: list[tuple[Area, Chart]] = field(default_factory=list)
    totals: list[Area] = field(default_factory=list)
    trees: list[Area] = field(default_factory=list)
    shaded: list[Area] = field(default_factory=list)  # probabilities: the larger, the darker
    spare: list[Area] = field(default_factory=list)  # input rows that turn yellow as a list reaches them
    next_row: int = 0

    def __post_init__(self) -> None:
        # Excel refuses the whole file for such a name, where the hosts that the tests run in accept some of them.
        if (
            not 0 < len(self.name.encode("utf-16-le")) // 2 <= _LONGEST_SHEET_NAME
            or any(character in "[]:*?/\\" or character < " " for character in self.name)
            or self.name != self.name.strip("'")
            or self.name.lower() == "history"
        ):
            raise ValueError(f"Excel would refuse a sheet named {self.name!r}")

    def reference(self, area: Area) -> str:
        return f"{quote_sheetname(self.name)}!{xl_range_abs(*area)}"


@dataclass
class Book:
    title: str
    sheets: list[Sheet] = field(default_factory=list)
    names: dict[str, tuple[Sheet, Area]] = field(default_factory=dict)
    checks: list[tuple[str, str]] = field(default_factory=list)
    # What a file may fill, by the name that --table gives it: the input that each field goes to, or one for all of it.
    tables: dict[str, Mapping[Field, str] | str] = field(default_factory=dict)

    def add(self, sheet: Sheet) -> None:
        if any(sheet.name.lower() == other.name.lower() for other in self.sheets):
            raise ValueError(f"Excel would refuse a second sheet named {sheet.name!r}")
        self.sheets.append(sheet)

    def define(self, name: str, sheet: Sheet, area: Area) -> None:
        if name in self.names or not is_valid_name(name):
            raise ValueError(f"{name} is taken, or is not a valid name")
        self.names[name] = sheet, area

    def put_last(self, sheet: Sheet) -> None:
        self.sheets.sort(key=lambda each: each is sheet)

    def reference(self, name: str) -> str:
        sheet, area = self.names[name]
        return sheet.reference(area)

    def enter(self, name: str, value: Any) -> None:
        """Replace what a named input holds, as pasting would: a value, a column of them, or rows."""
        sheet, area = self.names[name]
        for position in area.positions():
            if position in sheet.cells:
                sheet.cells[position].value = None
        for row, cells in enumerate(value if isinstance(value, list) else [value], area.top):
            for column, cell in enumerate(cells if isinstance(cells, list) else [cells], area.left):
                if area.width > 1 or (row, column) not in sheet.cells:  # a pasted table brings its own formats
                    sheet.cells[row, column] = Cell(Style("input", DATE if isinstance(cell, date) else TEXT, "right"))
                sheet.cells[row, column].value = cell

    def check(self, claim: str, formula: str) -> None:
        """Add an identity that must hold for any inputs."""
        self.checks.append((claim, formula))
