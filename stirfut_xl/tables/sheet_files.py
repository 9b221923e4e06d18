"""One sheet of a saved workbook as rows."""

import re
from collections.abc import Iterable
from datetime import date, datetime
from io import BytesIO
from itertools import islice
from posixpath import join, normpath
from xml.etree import ElementTree as ET
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum
from xlsxwriter.utility import xl_cell_to_rowcol

from stirfut_xl.cells.dates import looks_like_date
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import is_number
from stirfut_xl.cells.tickers import parse_ticker
from stirfut_xl.cells.values import Cell, Grid, Row, as_grid, is_blank, refuse_oversize, refuse_too_many_cells
from stirfut_xl.tables.delimited import unpacked
from stirfut_xl.tables.error_cells import ErrorCell, ods_errors, xls_errors, xlsx_errors

_SAMPLE = 200  # the rows, and the cells of each, that are searched for data
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})([0-9]{1,7})"[^>]*(?<!/)>')


def sheet_parts(archive: ZipFile) -> dict[str, str]:
    """Where each sheet lies in an .xlsx, by its name."""
    links = {
        link.get("Id"): link.get("Target", "") for link in ET.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    }
    parts = {}
    for sheet in ET.fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet"):
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        parts[sheet.attrib["name"]] = normpath(join("xl", links[link])).lstrip("/")
    return parts


def sheet_rows(content: bytes, archive: ZipFile | None, sheet: str | int | None) -> list[list[Cell]]:
    """The sheet of that name or number, or else the one visible sheet that holds a table."""
    book = _Workbook(content, archive)
    return _only_table(book) if sheet is None else book.rows(book.name_of(sheet))


class _Workbook:
    def __init__(self, content: bytes, archive: ZipFile | None) -> None:
        self._content, self._archive = content, archive
        self._book = CalamineWorkbook.from_filelike(BytesIO(content))
        self._parts = sheet_parts(archive) if archive and "xl/workbook.xml" in archive.namelist() else {}
        self.visible = [
            each.name
            for each in self._book.sheets_metadata
            if each.visible == SheetVisibleEnum.Visible and each.typ == SheetTypeEnum.WorkSheet
        ]

    def name_of(self, sheet: str | int) -> str:
        """Text is a sheet's name before it is its number, and an integer the other way round."""
        names = self._book.sheet_names
        by_name = {name.casefold(): name for name in names}
        by_number = {str(number): name for number, name in enumerate(names, 1)}
        known = by_number | by_name if isinstance(sheet, str) else by_name | by_number
        if str(sheet).casefold() not in known:
            raise CellError(f"has no sheet {sheet}. It has: {', '.join(names)}.")
        return known[str(sheet).casefold()]

    def rows(self, name: str) -> list[list[Cell]]:
        xml = self._archive.read(self._parts[name]) if self._archive and self._parts else b""
        _refuse_sprawl(xml)
        loaded = self._book.get_sheet_by_name(name)
        refuse_oversize(loaded.total_height + 1, loaded.total_width + 1)
        rows = [[_typed(cell) for cell in row] for row in loaded.to_python(skip_empty_area=False)]
        for row, column, text in self._errors(name, xml):
            refuse_oversize(row + 1, column + 1)
            rows.extend([] for _ in range(len(rows), row + 1))
            rows[row].extend([None] * (column + 1 - len(rows[row])))
            rows[row][column] = text
        return rows

    def _errors(self, name: str, xml: bytes) -> Iterable[ErrorCell]:
        if self._archive is None:
            return xls_errors(self._content, name)
        if "content.xml" in self._archive.namelist():
            return ods_errors(self._archive.read("content.xml"), name)
        return xlsx_errors(xml)


def _only_table(book: _Workbook) -> list[list[Cell]]:
    filled: list[str] = []
    tables: list[str] = []
    chosen: list[list[Cell]] = []
    for name in book.visible:
        try:
            rows = book.rows(name)
            if all(is_blank(cell) for row in rows for cell in row):
                continue
            is_table = len(book.visible) == 1 or _holds_data(rows)
        except CellError:  # too large or malformed to judge, so it may be the one
            rows, is_table = [], True
        if not tables:
            chosen = rows
        filled.append(name)
        if is_table:
            tables.append(name)
    candidates = tables or filled
    if len(candidates) > 1:
        how = f'--table "NAME=FILE#{candidates[0]}" or read_table(path, "{candidates[0]}")'
        raise CellError(f"has several sheets that could be the table: {', '.join(candidates)}. Name one, as in {how}.")
    return chosen or (book.rows(candidates[0]) if candidates else [])


def _holds_data(rows: Grid) -> bool:
    """Whether there are records or a list, down or across. A page of notes has only a stray date or number."""
    filled = islice((row for row in rows if not all(map(is_blank, row))), _SAMPLE)
    sample = unpacked(as_grid([row[:_SAMPLE] for row in filled]))
    down = [_kinds(row) for row in sample]
    columns = ["".join(column) for column in zip(*down, strict=True)]
    records = [kinds.replace(" ", "") for kinds in down]
    has_keyed_number = any("k" in record and "n" in record for record in records)
    has_like_rows = sum(record.startswith("k") or record.count("n") > 1 for record in records) > 1
    has_list = any("kkk" in line for line in (*records, *columns)) or any("tnnn" in line for line in columns)
    runs_across = sum("kn" in column for column in columns) > 1
    return has_keyed_number or has_like_rows or has_list or runs_across


def _kinds(row: Row) -> str:
    """A letter a cell: k for a key (a date or a ticker), n for a number, t for other text, and a space for a blank."""
    return "".join(" " if is_blank(cell) else "k" if _is_key(cell) else "n" if is_number(cell) else "t" for cell in row)


def _is_key(cell: Cell) -> bool:
    return looks_like_date(cell) or (isinstance(cell, str) and parse_ticker(cell) is not None)


def _refuse_sprawl(xml: bytes) -> None:
    """The reader fills the whole rectangle, so one stray cell far away would take all the memory."""
    refuse_too_many_cells(xml.count(b"</c>"))
    refuse_oversize(xml.count(b"</c></row>"), 1)
    height, last_column = 0, b"A"
    for found in _FILLED_CELL.finditer(xml):
        height = max(height, int(found[2]))
        if (len(found[1]), found[1]) > (len(last_column), last_column):
            last_column = found[1]
    refuse_oversize(height, xl_cell_to_rowcol(f"{last_column.decode()}1")[1] + 1)


def _typed(cell: Cell) -> Cell:
    if isinstance(cell, date):
        return datetime(cell.year, cell.month, cell.day)
    if isinstance(cell, str | bool):
        return None if cell == "" else cell
    return float(cell) if isinstance(cell, int | float) else str(cell)
