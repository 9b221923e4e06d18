"""From a Book to the bytes of a workbook, with each formula's value stored beside it."""

from collections.abc import Callable, Mapping
from datetime import datetime
from functools import cache
from io import BytesIO
from textwrap import wrap
from typing import Any, TypeAlias

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from stirfut_xl.cells.dates import FIRST_DAY, LAST_DAY, Day
from stirfut_xl.cells.numbers import Number
from stirfut_xl.hosts.embedded.engine import Calculation
from stirfut_xl.hosts.plain_books import write_value
from stirfut_xl.templates.kit import look, printing
from stirfut_xl.templates.kit.layout import STATUS_ROW
from stirfut_xl.templates.kit.model import Area, Book, Cell, Sheet, Style, Validation

Stored: TypeAlias = Mapping[tuple[str, int, int], Any]

_CREATED = datetime(2026, 1, 1)  # fixed, so that the same book gives the same bytes
_A4 = 9  # Excel's code for the paper
_PIXELS_PER_CHARACTER, _CELL_PADDING = 7, 5


def calculated(book: Book) -> Stored:
    """The value of every formula cell. The engine cannot save a faithful file, so a book is written twice."""
    calculation = Calculation(write(book, {})).run()
    stored: dict[tuple[str, int, int], Any] = {}
    for sheet in book.sheets:
        for (row, column), cell in sheet.cells.items():
            if cell.formula:
                area = cell.spill or Area(row, column, row, column)
                rows = calculation.values(sheet.name, (area.top + 1, area.left + 1, area.bottom + 1, area.right + 1))
                values = (value for cells in rows for value in cells)
                stored |= {(sheet.name, *at): value for at, value in zip(area.positions(), values, strict=True)}
    return stored


def write(book: Book, stored: Stored, finish: Callable[[Any], None] | None = None) -> bytes:
    """`finish` gets the XlsxWriter workbook just before it closes."""
    content = BytesIO()
    with Workbook(content, {"in_memory": True}) as workbook:
        workbook.set_properties({"title": book.title, "created": _CREATED})
        workbook.set_size(2800, 1600)
        formats = cache(lambda style: workbook.add_format(look.cell_format(style)))
        for sheet in book.sheets:
            _write_sheet(workbook, book, sheet, stored, formats)
        for name in book.names:
            workbook.define_name(name, f"={book.reference(name)}")
        if finish:
            finish(workbook)
    return content.getvalue()


def _write_sheet(workbook: Any, book: Book, sheet: Sheet, stored: Stored, formats: Callable[[Style], Any]) -> None:
    page = workbook.add_worksheet(sheet.name)
    page.hide_gridlines(2)
    for column, width in enumerate(sheet.widths):
        page.set_column(column, column, width)
    heights: dict[int, float] = {}
    values = {at: stored.get((sheet.name, *at), cell.value) for at, cell in sheet.cells.items()}
    for (row, column), cell in sorted(sheet.cells.items()):
        value = values[row, column]
        _write_cell(page, row, column, cell, value, formats(cell.style))
        if isinstance(value, str) or cell.formula:
            heights[row] = max(heights.get(row, 15), _height(sheet, row, column, cell, value))
    for row, height in heights.items():
        page.set_row(row, height)
    every_height = [heights.get(row, 15) for row in range(max(sheet.next_row, max(sheet.cells)[0] + 1))]
    _set_up_printing(workbook, page, sheet, printing.plan(sheet, every_height, values), len(every_height))
    for area, valid in sheet.validations:
        if valid is not None:
            page.data_validation(*area, _rule(valid))
    for area, chart in sheet.charts:
        drawn = look.draw(workbook, book, chart)
        width = sum(width * _PIXELS_PER_CHARACTER + _CELL_PADDING for width in sheet.widths[area.left : area.right + 1])
        height = sum(heights.get(row, 15) for row in range(area.top, area.bottom + 1)) * 4 / 3
        drawn.set_size({"width": width - 4, "height": height - 8})
        page.insert_chart(area.top, area.left, drawn, {"x_offset": 2, "y_offset": 4, "description": chart.title})
    _highlight(workbook, page, Area(STATUS_ROW, 0, STATUS_ROW, 0), "NOT(checks_ok)", look.FAILED)
    for area in sheet.trees:
        _highlight(workbook, page, area, f"ISNUMBER({xl_rowcol_to_cell(area.top, area.left)})", look.NODE)
    for area in sheet.totals:
        label = xl_rowcol_to_cell(area.top, area.left, col_abs=True)
        _highlight(workbook, page, area, f'OR({label}="Total",{label}="Net")', look.TOTAL)
    for area in sheet.shaded:
        page.conditional_format(*area, dict(look.SHADES))
    for area in sheet.spare:
        above = xl_rowcol_to_cell(area.top - 1, area.left, col_abs=True)
        own = xl_rowcol_to_cell(area.top, area.left, col_abs=True)
        _highlight(workbook, page, area, f"COUNTA({above}:{own})>0", look.INPUT)


def _set_up_printing(workbook: Any, page: Any, sheet: Sheet, printout: printing.Printout, rows: int) -> None:
    page.set_paper(_A4)
    page.set_margins(**printing.MARGINS)
    if sheet.landscape:
        page.set_landscape()
    page.fit_to_pages(1, 1 if printout.is_one_page else 0)
    page.set_h_pagebreaks(list(printout.breaks))
    if printout.repeated_row is not None:
        page.repeat_rows(printout.repeated_row)
    extent = ""
    if printout.last_row is not None:
        printed = Area(0, 0, printout.last_row, len(sheet.widths) - 1)
        page.print_area(*printed)
        extent = f"&C&8Print area: rows 1 to {printed.height}"
        if not sheet.prints_top_only:
            _warn_of_unprinted(workbook, page, printed._replace(top=printed.height, bottom=rows - 1))
    page.set_footer(f"&L&8&F: &A{extent}&R&8Page &P of &N")


def _warn_of_unprinted(workbook: Any, page: Any, below: Area) -> None:
    """Adds to the status line by its format, as the stored values are worked out before the print area is known."""
    is_used = f"COUNTBLANK({xl_range_abs(*below)})<{below.height * below.width}"
    warning = f" The print area was set to end at row {below.top}. To print the rows below, extend it."
    style = look.UNPRINTED | {"num_format": f'@"{warning}"'}
    _highlight(workbook, page, Area(STATUS_ROW, 0, STATUS_ROW, 0), is_used, style)


def _write_cell(page: Any, row: int, column: int, cell: Cell, value: Any, style: Any) -> None:
    if cell.span > 1:
        page.merge_range(row, column, row, column + cell.span - 1, "", style)
    cached = "" if value is None else value
    if cell.spill:
        # As a dynamic array, so that Excel adds no @ to a function that it does not know.
        page.write_dynamic_array_formula(*cell.spill, cell.formula, style, cached)
    elif cell.formula:
        page.write_formula(row, column, cell.formula, style, cached)
    else:
        write_value(page, row, column, value, style)


def _height(sheet: Sheet, row: int, column: int, cell: Cell, value: Any) -> float:
    """Points for a cell's text. No host fits a row to merged or calculated text by itself."""
    role = look.ROLES[cell.style.role]
    size: float = role.get("font_size", 11)
    lines = sheet.least_lines.get(row, 1)
    if role.get("text_wrap") and isinstance(value, str):
        width = sum(sheet.widths[column : column + cell.span]) - role.get("indent", 0)
        characters = width * 11 / size * (1.08 if role.get("bold") else 1.16)
        lines = max(lines, len(wrap(value, max(int(characters), 1))))
    return 0.75 * round((lines * size * 1.25 + (12 if cell.style.role == "answer" else 2)) / 0.75)


def _rule(valid: Validation) -> dict[str, Any]:
    if isinstance(valid, Day):
        rule = {"validate": "date", "minimum": FIRST_DAY, "maximum": LAST_DAY, "error_message": "Enter a date."}
    elif isinstance(valid, Number):
        bounds = (f"{bound:.0%}" if valid.units else f"{bound:,.15g}" for bound in (valid.low, valid.high))
        rule = {
            "validate": "integer" if valid.whole else "decimal",
            "minimum": valid.low,
            "maximum": valid.high,
            "error_message": f"Enter a {'whole ' if valid.whole else ''}number from {' to '.join(bounds)}.",
        }
    else:
        return {"validate": "list", "source": list(valid or ()), "error_message": "Choose from the list."}
    return rule | {"criteria": "between"}


def _highlight(workbook: Any, page: Any, area: Area, condition: str, style: dict[str, Any]) -> None:
    page.conditional_format(
        *area, {"type": "formula", "criteria": f"={condition}", "format": workbook.add_format(style)}
    )
