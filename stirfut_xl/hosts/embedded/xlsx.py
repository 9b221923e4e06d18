"""Making a saved workbook fit for the engine, and noting what the engine does not report."""

import re
import zlib
from dataclasses import dataclass, field
from io import BytesIO
from xml.etree import ElementTree as ET
from zipfile import BadZipFile, ZipFile

from stirfut_xl.hosts.embedded.formulas import for_the_engine
from stirfut_xl.hosts.embedded.names import Names, read_names, with_names_written_out
from stirfut_xl.hosts.embedded.references import Area, Place, area_of
from stirfut_xl.hosts.embedded.settling import may_go_stale
from stirfut_xl.hosts.embedded.tables import Table, read_tables, with_plain_ranges
from stirfut_xl.tables.files import FileError, open_archive
from stirfut_xl.tables.sheet_files import sheet_parts

_BUILT_IN_DATE_FORMATS = {"14", "15", "16", "17", "22"}
_NOT_FORMAT_CODES = re.compile(r'"[^"]*"|\[[^\]]*\]|\\.')


@dataclass
class Prepared:
    content: bytes = b""
    dates_from_1904: bool = False
    formula_areas: dict[str, list[Area]] = field(default_factory=dict)
    date_cells: set[tuple[str, int, int]] = field(default_factory=set)
    to_settle: list[Place] = field(default_factory=list)
    tables: dict[str, Table] = field(default_factory=dict)
    names: Names = field(default_factory=dict)

    def for_engine(self, formula: str, place: Place, ranges_too: bool = False) -> str:
        """With `ranges_too`, even the names of plain ranges are written out."""
        in_full = with_names_written_out(formula, self.names, place, ranges_too) if self.names else formula
        return for_the_engine(with_plain_ranges(in_full, self.tables, place))


def damaged(name: str) -> FileError:
    return FileError(f"{name} is damaged, or is not an .xlsx or .xlsm workbook. Save it again as one.")


def prepare(content: bytes, name: str) -> Prepared:
    try:
        return _prepare(open_archive(content, name))
    except (KeyError, ET.ParseError, BadZipFile, zlib.error):
        raise damaged(name) from None


def _prepare(archive: ZipFile) -> Prepared:
    parts = {part: archive.read(part) for part in archive.namelist()}
    book = ET.fromstring(parts["xl/workbook.xml"])
    date_styles = _date_styles(parts.get("xl/styles.xml", b"<none/>"))
    prepared = Prepared(dates_from_1904=any(e.get("date1904") in ("1", "true") for e in book.iterfind("{*}workbookPr")))
    sheets = sheet_parts(archive)
    prepared.tables = read_tables(parts, sheets)
    prepared.names = read_names(book)
    for name in book.iterfind("{*}definedNames/{*}definedName"):
        name.text = for_the_engine(with_plain_ranges(name.text or "", prepared.tables))
    parts["xl/workbook.xml"] = _written(book)
    for sheet, part in sheets.items():
        parts[part] = _prepare_sheet(parts[part], sheet, date_styles, prepared)
    packed = BytesIO()
    with ZipFile(packed, "w") as out:
        for part, data in parts.items():
            out.writestr(part, data)
    prepared.content = packed.getvalue()
    return prepared


def _prepare_sheet(xml: bytes, name: str, date_styles: set[str], prepared: Prepared) -> bytes:
    root = ET.fromstring(xml)
    areas = prepared.formula_areas[name] = []
    spills: list[Area] = []
    for line in root.iterfind("{*}sheetData/{*}row"):
        for cell in line:
            if "r" not in cell.attrib:
                continue
            row, column, *_ = here = area_of(cell.attrib["r"])
            if cell.get("s") in date_styles:
                prepared.date_cells.add((name, row, column))
            formula = cell.find("{*}f")
            if formula is not None and formula.text:
                formula.text = prepared.for_engine(formula.text, (name, row, column))
                spills = [spill for spill in spills if spill[2] >= row]
                if formula.get("t") == "array":
                    here = area_of(formula.get("ref", cell.attrib["r"]))
                    spills.append(here)
                areas.append(here)
                if may_go_stale(formula.text, formula.get("t") == "array"):
                    prepared.to_settle.append((name, row, column))
            elif formula is not None and formula.get("t") == "shared":
                areas.append(here)
                prepared.to_settle.append((name, row, column))
            elif any(left <= column <= right and row <= bottom for _, left, bottom, right in spills):
                # The values stored under an array formula would block it from spilling.
                cell.attrib.pop("t", None)
                del cell[:]
    return _written(root)


def _written(root: ET.Element) -> bytes:
    # The engine looks for a sheet's link under its usual prefix.
    ET.register_namespace("r", "http://schemas.openxmlformats.org/officeDocument/2006/relationships")
    ET.register_namespace("", root.tag[1:].partition("}")[0])
    return bytes(ET.tostring(root, encoding="utf-8"))


def _date_styles(xml: bytes) -> set[str]:
    styles = ET.fromstring(xml)
    date_formats = _BUILT_IN_DATE_FORMATS | {
        custom.get("numFmtId")
        for custom in styles.iterfind("{*}numFmts/{*}numFmt")
        if re.search("[dy]", _NOT_FORMAT_CODES.sub("", custom.get("formatCode", "")), re.IGNORECASE)
    }
    cell_styles = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(number) for number, style in cell_styles if style.get("numFmtId") in date_formats}
