"""One sheet of a saved workbook as rows."""

import re
from datetime import date, datetime
from io import BytesIO
from posixpath import join, normpath
from xml.etree import ElementTree as ET
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, SheetVisibleEnum
from xlsxwriter.utility import xl_cell_to_rowcol

from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.values import Cell, refuse_oversize, refuse_too_many_cells

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})([0-9]{1,7})"[^>]*(?<!/)>')
_ERROR_CELL = re.compile(rb'<c r="(\w+)"[^>]* t="e"[^>]*>(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)?<v>([^<]*)</v>')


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
    """The sheet of that name or number, or else the first visible one that holds anything."""
    book = CalamineWorkbook.from_filelike(BytesIO(content))
    names = [
        each.name for each in book.sheets_metadata if sheet is not None or each.visible == SheetVisibleEnum.Visible
    ]
    if sheet is not None:
        wanted = [
            name for number, name in enumerate(names, 1) if str(sheet).casefold() in (name.casefold(), str(number))
        ]
        if not wanted:
            raise CellError(f"has no sheet {sheet}. It has: {', '.join(names)}.")
        names = wanted[:1]
    for name in names:
        is_xlsx = archive is not None and "xl/workbook.xml" in archive.namelist()
        xml = archive.read(sheet_parts(archive)[name]) if archive and is_xlsx else b""
        _refuse_sprawl(xml)
        loaded = book.get_sheet_by_name(name)
        refuse_oversize(loaded.total_height + 1, loaded.total_width + 1)
        rows = [[_typed(cell) for cell in row] for row in loaded.to_python(skip_empty_area=False)]
        # The reader gives an error cell as blank, which a function would take for a value left out.
        for address, text in _ERROR_CELL.findall(xml) if b't="e"' in xml else ():
            row, column = xl_cell_to_rowcol(address.decode())
            rows[row][column] = text.decode()
        if rows:
            return rows
    return []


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
