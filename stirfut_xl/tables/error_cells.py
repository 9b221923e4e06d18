"""Where a saved sheet has error cells. Calamine gives them as blanks, which would pass for values left out."""

import re
from collections.abc import Iterator
from io import BytesIO, StringIO
from itertools import product
from typing import TypeAlias
from xml.etree import ElementTree as ET

import xlrd
from xlsxwriter.utility import xl_cell_to_rowcol

from stirfut_xl.cells.values import error_text, is_missing

ErrorCell: TypeAlias = tuple[int, int, str]  # row and column from 0, and the error as it shows

_UNNAMED_ERROR = "#ERROR!"
_XLSX_ERROR = re.compile(rb'<c r="(\w+)"[^>]* t="e"[^>]*>(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)?<v>([^<]*)</v>')
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ODS_MAY_HAVE_ERROR = re.compile(rb'value-type="error"|<text:p>(#|Err:)')


def xlsx_errors(sheet_xml: bytes) -> Iterator[ErrorCell]:
    for address, text in _XLSX_ERROR.findall(sheet_xml) if b't="e"' in sheet_xml else ():
        row, column = xl_cell_to_rowcol(address.decode())
        yield row, column, text.decode()


def xls_errors(content: bytes, name: str) -> Iterator[ErrorCell]:
    # Without a log of its own, xlrd prints its warnings among the command's output.
    with xlrd.open_workbook(
        file_contents=content, logfile=StringIO(), on_demand=True, ragged_rows=True, ignore_workbook_corruption=True
    ) as book:
        sheet = book.sheet_by_name(name)
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind == xlrd.XL_CELL_ERROR:
                    yield row, column, xlrd.error_text_from_code.get(sheet.cell_value(row, column), _UNNAMED_ERROR)


def ods_errors(content_xml: bytes, name: str) -> Iterator[ErrorCell]:
    if not _ODS_MAY_HAVE_ERROR.search(content_xml):
        return
    row, is_wanted = 0, False
    for event, element in ET.iterparse(BytesIO(content_xml), ("start", "end")):
        if event == "start" and element.tag == f"{_TABLE}table":
            row, is_wanted = 0, element.get(f"{_TABLE}name") == name
        elif event == "end" and element.tag == f"{_TABLE}table-row":
            rows = range(row, row + int(element.get(f"{_TABLE}number-rows-repeated", 1)))
            if is_wanted and (errors := list(_ods_row_errors(element))):
                yield from ((number, column, text) for number, (column, text) in product(rows, errors))
            row = rows.stop
            element.clear()


def _ods_row_errors(row: ET.Element) -> Iterator[tuple[int, str]]:
    column = 0
    for cell in row:
        columns = range(column, column + int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
        column = columns.stop
        shown = cell.findtext("{*}p", "")
        is_marked = any(key.endswith("}value-type") and value == "error" for key, value in cell.items())
        if is_marked or (f"{_TABLE}formula" in cell.attrib and error_text(shown)):
            # The file has the error in the language of whoever saved it.
            text = error_text(shown) or ("#N/A" if shown and is_missing(shown) else _UNNAMED_ERROR)
            yield from ((number, text) for number in columns)
