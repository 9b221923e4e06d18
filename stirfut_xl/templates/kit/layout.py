"""Laying out a sheet from the top down, a block at a time."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from stirfut_xl.cells.messages import PREFIX
from stirfut_xl.templates.kit.formats import TEXT, WHOLE
from stirfut_xl.templates.kit.formulas import (
    all_of,
    as_formula,
    call,
    if_error,
    index,
    is_one_of,
    joined,
    padded,
    says,
    sentence,
    strict,
    text,
    when,
)
from stirfut_xl.templates.kit.model import Align, Area, Book, Cell, Chart, Role, Sheet, Style, Validation

STATUS_ROW = 2
# Empty text that is volatile. On loading, LibreOffice recalculates array formulas but not the cells that read them.
ALWAYS_FRESH = "T(TODAY())"
NO_PYTHON = "Python did not start. Run stirfut doctor."
_NOT_SHOWN = "None"
_OVERFLOW_ROWS = 1000
_SAME_ROW = re.compile(r"\[(\w+)(-1)?\]")


@dataclass(frozen=True)
class Column:
    """One column of a table. It holds `values`, or one `formula`.

    A formula that calls a STIR_ function fills the column at once. Any other is copied down the rows, with
    [name] for that column's cell in the same row and [name-1] for the row above; `first` replaces it in row one.
    """

    header: str
    name: str = ""
    number_format: str = TEXT
    values: Sequence[Any] = ()
    formula: str = ""
    first: str = ""
    is_input: bool = False
    valid: Validation = None


class Panel:
    """A run of columns on a sheet, with its own place down the page."""

    def __init__(self, book: Book, sheet: Sheet, left: int, right: int) -> None:
        self.book, self.sheet, self.left, self.right = book, sheet, left, right
        self.row = sheet.next_row

    def panel(self, left: int, right: int | None = None) -> "Panel":
        """A new panel below everything so far. Make side-by-side panels before filling either."""
        return Panel(self.book, self.sheet, left, len(self.sheet.widths) - 1 if right is None else right)

    def beside(self, offset: int) -> "Panel":
        """The right-hand part of this panel, from the same row."""
        panel = Panel(self.book, self.sheet, self.left + offset, self.right)
        panel.row = self.row
        return panel

    def advance(self, rows: int = 1) -> None:
        self.row += rows
        self.sheet.next_row = max(self.sheet.next_row, self.row)

    def put(self, area: Area, content: Any, style: Style, name: str = "") -> None:
        """Fill an area: a STIR_ formula spills over it, and anything else is merged across it."""
        formula = content if isinstance(content, str) and content.startswith("=") else ""
        cell = Cell(style, None if formula else content, formula)
        if "STIR_" in re.sub(r'"[^"]*"', "", formula):
            cell.spill = area
            self.sheet.cells.update({position: Cell(style) for position in area.positions()})
        else:
            cell.span = area.width
        self.sheet.cells[area.top, area.left] = cell
        if name:
            self.book.define(name, self.sheet, area if cell.spill else area._replace(right=area.left))

    def line(self, content: str, role: Role, lines: int = 1, name: str = "") -> None:
        """Text across the panel. `lines` reserves room for a formula whose text may grow."""
        self.put(Area(self.row, self.left, self.row, self.right), content, Style(role), name)
        self.sheet.least_lines[self.row] = max(lines, self.sheet.least_lines.get(self.row, 1))
        self.advance()

    def answer(self, formula: str, lines: int = 1, name: str = "") -> None:
        answer = if_error(formula, text("There is no answer until the inputs are fixed."))
        shown = when("python_started", answer, text(NO_PYTHON))
        self.line(as_formula(joined(shown, ALWAYS_FRESH)), "answer", lines, name)

    def heading(self, words: str) -> None:
        self.advance()
        self.line(words, "heading")

    def note(self, words: str, lines: int = 1) -> None:
        self.line(words, "note", lines)

    def input(self, label: str, name: str, value: Any, number_format: str, valid: Validation, note: str = "") -> None:
        self.sheet.validations.append((self._cell(1), valid))
        self._labelled(label, name, value, Style("input", number_format, "right"), note)

    def choice(self, label: str, name: str, value: str, choices: Sequence[str], note: str = "") -> None:
        """An input that the sheet's own formulas compare with words. Pasting gets past validation, so it is checked."""
        self.input(label, name, value, TEXT, choices, note)
        self.book.check(f'"{label}" is {", ".join(choices[:-1])} or {choices[-1]}', is_one_of(name, choices))

    def step(
        self, label: str, name: str, formula: str | float, number_format: str, note: str = "", key: bool = False
    ) -> None:
        content = as_formula(formula) if isinstance(formula, str) else formula
        self._labelled(label, name, content, Style("key" if key else "value", number_format, "right"), note)

    def _labelled(self, label: str, name: str, content: Any, style: Style, note: str) -> None:
        self.put(self._cell(0), label, Style("label"))
        self.put(self._cell(1), content, style, name)
        if note:
            self.put(self._cell(2)._replace(right=self.right), note, Style("note"))
        self.advance()

    def _cell(self, offset: int) -> Area:
        return Area(self.row, self.left + offset, self.row, self.left + offset)

    def table(self, columns: Sequence[Column], rows: int = 0) -> Area:
        """Columns side by side under their headers. Returns the area below the headers."""
        rows = rows or max(len(column.values) for column in columns)
        body = Area(self.row + 1, self.left, self.row + rows, self.left + len(columns) - 1)
        for offset, column in enumerate(columns):
            if column.name:
                self.book.define(
                    column.name, self.sheet, body._replace(left=self.left + offset, right=self.left + offset)
                )
        for offset, column in enumerate(columns):
            self._column(column, self._cell(offset), rows)
        self.advance(rows + 1)
        return body

    def _column(self, column: Column, header: Area, rows: int) -> None:
        role: Role = "input" if column.is_input else "value"
        style = Style(role, column.number_format, self._align(header.left, column.number_format))
        self.put(header, column.header, Style("header", TEXT, style.align))
        area = header._replace(top=header.top + 1, bottom=header.top + rows)
        if column.is_input:
            self.sheet.validations.append((area, column.valid))
        if "STIR_" in column.formula and not _SAME_ROW.search(column.formula):
            self.put(area, as_formula(column.formula), style)
            return
        for place, (row, left) in enumerate(area.positions()):
            content = column.values[place] if place < len(column.values) else None
            if formula := column.first if place == 0 and column.first else column.formula:
                content = as_formula(self._in_row(formula, place))
            self.put(Area(row, left, row, left), content, style)

    def _align(self, column: int, number_format: str) -> Align:
        """Words keep clear of the figures to their left."""
        return "right" if number_format != TEXT else "left" if column == self.left else "indented"

    def _in_row(self, formula: str, place: int) -> str:
        def address(found: re.Match[str]) -> str:
            sheet, area = self.book.names[found[1]]
            row = area.top + place - bool(found[2])
            if sheet is self.sheet:
                return str(xl_rowcol_to_cell(row, area.left))
            return sheet.reference(Area(row, area.left, row, area.left)).replace("$", "")

        return _SAME_ROW.sub(address, formula)

    def input_list(self, what: str, columns: Sequence[Column], rows: int, marked: int = 0) -> Area:
        """A list that the user may shorten or lengthen. It must be the last thing in its columns.

        With `marked`, only so many rows are yellow at first, and the others turn yellow as the list reaches them.
        The input columns must then come first.
        """
        body = self.table(columns, rows)
        self._check_room(what, body)
        if marked:
            inputs = sum(column.is_input for column in columns)
            self.keep_spare(body._replace(top=body.top + marked, right=body.left + inputs - 1))
        return body

    def keep_spare(self, area: Area) -> None:
        """Leave these input rows plain until their list reaches them."""
        for cell in (self.sheet.cells[position] for position in area.positions()):
            cell.style = cell.style._replace(role="spare")
        self.sheet.spare.append(area)

    def paste_area(self, what: str, name: str, sample: list[list[Any]], rows: int) -> None:
        """Room for a whole download, across the panel. It must be the last thing on its sheet."""
        area = Area(self.row, self.left, self.row + rows - 1, self.right)
        self.book.define(name, self.sheet, area)
        self.book.enter(name, sample)
        self.book.tables[name] = name
        self.sheet.prints_top_only = True
        self._check_room(what, area)

    def _check_room(self, what: str, area: Area) -> None:
        below = self.sheet.reference(area._replace(top=area.bottom + 1, bottom=area.bottom + _OVERFLOW_ROWS))
        self.book.check(f"The {what} fit in their {area.height:,} rows", f"COUNTA({below})=0")

    def caution(self, formula: str, name: str = "", lines: int = 1) -> None:
        """A line that is empty unless there is something to warn of. With more `lines`, it wraps within the panel.

        Its cells are then merged, so the formula may call no STIR_ function.
        """
        if lines > 1:
            self.line(as_formula(formula), "warning", lines, name)
            return
        self.put(self._cell(0), as_formula(formula), Style("caution"), name)
        self.advance()

    def reason(self, name: str, is_empty: str, first_cell: str) -> None:
        """Why a part that not every input allows is left empty. Unlike a message, it fails no check.

        `first_cell` gives the message. It is calculated only if the part is empty: to keep the message in a cell
        would make `stirfut calc` report a problem.
        """
        without_prefix = call("MID", first_cell, len(PREFIX) + 2, 255)
        because = sentence("Not shown. ", without_prefix)
        self.caution(if_error(when(all_of("python_started", is_empty), because)), name)

    def optional_result(
        self, name: str, formula: str, columns: Sequence[Sequence[str]], rows: int, caution: str = ""
    ) -> None:
        """A function's table that not every input allows, below `name`_reason and any `caution`."""
        table = self.optional(name, formula, rows, len(columns))
        if caution:
            self.caution(caution)
        self.padded_result(name, table, columns, rows)

    def optional(self, name: str, formula: str, rows: int, columns: int) -> str:
        """Puts `name`_reason here, and returns the padded formula for the table `name` to hold."""
        table = padded(formula, rows + 1, columns)
        self.reason(f"{name}_reason", says(index(name, 1, 1), _NOT_SHOWN), index(table, 1, 1))
        return if_error(strict(table), text(_NOT_SHOWN))

    def result(
        self, name: str, formula: str, columns: Sequence[Sequence[str]], rows: int, header: bool = True
    ) -> None:
        """A function's table, padded to `rows` below its header.

        Each column is a number format, or a name for the column and its number format.
        """
        self.padded_result(name, padded(formula, rows + header, len(columns)), columns, rows, header)

    def padded_result(
        self, name: str, formula: str, columns: Sequence[Sequence[str]], rows: int, header: bool = True
    ) -> None:
        """As `result`, for a formula that has the right size already."""
        area = Area(self.row, self.left, self.row + rows - (not header), self.left + len(columns) - 1)
        self.put(area, as_formula(formula), Style("value"), name)
        for left, column in enumerate(columns, self.left):
            column_name, number_format = ("", column) if isinstance(column, str) else column
            style = Style("value", number_format, self._align(left, number_format))
            for row in range(area.top, area.bottom + 1):
                self.sheet.cells[row, left].style = style
            if header:
                self.sheet.cells[area.top, left].style = Style("header", TEXT, style.align)
            if column_name:
                self.book.define(column_name, self.sheet, Area(area.top + header, left, area.bottom, left))
        self.sheet.totals.append(area)
        self.advance(area.height)

    def summary(self, name: str, formula: str, number_formats: Sequence[str]) -> None:
        """An Item and Value table, with a number format for each item."""
        self.padded_summary(name, padded(formula, len(number_formats) + 1, 2), number_formats)

    def padded_summary(self, name: str, formula: str, number_formats: Sequence[str]) -> None:
        top = self.row + 1
        self.padded_result(name, formula, [TEXT, WHOLE], len(number_formats))
        for row, number_format in enumerate(number_formats, top):
            self.sheet.cells[row, self.left + 1].style = Style("value", number_format, "right")

    def chart(self, chart: Chart, rows: int = 15) -> None:
        self.sheet.charts.append((Area(self.row, self.left, self.row + rows - 1, self.right), chart))
        self.advance(rows)


def add_sheet(
    book: Book, name: str, title: str, purpose: str, widths: Sequence[float], landscape: bool = True
) -> Panel:
    """A sheet that opens with what it answers and whether the workbook's checks pass."""
    sheet = Sheet(name, widths, landscape, prints_top_only=name == "Workings")
    book.add(sheet)
    page = Panel(book, sheet, 0, len(widths) - 1)
    page.line(title, "title")
    page.line(purpose, "purpose")
    page.line(f"=status&{ALWAYS_FRESH}", "status", lines=1 if sum(widths) > 150 else 2)
    return page
