"""The cells of one sheet's XML: finding its formulas, and writing values."""

import re
from dataclasses import dataclass
from typing import Any
from xml.etree import ElementTree as ET

from stirfut_xl.hosts.embedded.references import Area, Place, address, area_of, range_address, shifted

# Newer errors, such as #SPILL!, are stored as #VALUE!.
STORED_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


class Error(str):
    """An error value, as against text that reads like one."""


@dataclass
class Formula:
    place: Place
    element: ET.Element
    text: str  # a shared formula's, as it reads in this cell
    area: Area  # as stored
    is_dynamic: bool

    @property
    def kind(self) -> str:
        return self.element.get("t", "normal")


class Sheet:
    def __init__(self, name: str, root: ET.Element) -> None:
        self.name, self.root = name, root
        self._rows: dict[int, ET.Element] = {}
        self._cells: dict[tuple[int, int], ET.Element] = {}
        row = 0
        for line in root.iterfind("sheetData/row"):
            row, column = int(line.get("r", row + 1)), 0
            line.set("r", str(row))
            self._rows[row] = line
            for cell in line.iterfind("c"):
                column = area_of(cell.attrib["r"])[1] if "r" in cell.attrib else column + 1
                cell.set("r", address(row, column))
                self._cells[row, column] = cell
        self._has_grown = False

    def formulas(self) -> list[Formula]:
        found = [(at, cell, element) for at, cell in self._cells.items() if (element := cell.find("f")) is not None]
        shared = {element.get("si"): (at, element.text) for at, _, element in found if element.text}
        formulas = []
        for (row, column), cell, element in found:
            text, kind = element.text or "", element.get("t")
            if kind == "shared" and not text:
                (top, left), first = shared[element.get("si")]
                text = shifted(first, row - top, column - left)
            area = area_of(element.get("ref", cell.attrib["r"]) if kind in ("array", "dataTable") else cell.attrib["r"])
            if text or kind == "dataTable":
                formulas.append(Formula((self.name, row, column), element, text, area, "cm" in cell.attrib))
        return formulas

    def stored(self, row: int, column: int) -> float | str | None:
        """The number, truth value (as 1 or 0) or text saved with a formula. None for an error, or nothing."""
        cell = self._cells[row, column]
        text, kind = cell.findtext("v"), cell.get("t", "n")
        if not text or kind not in ("n", "b", "str"):
            return None
        return text if kind == "str" else float(text)

    def store(self, row: int, column: int, value: Any) -> None:
        """Set a cell's value, and keep its formula and format."""
        if value is None and (row, column) not in self._cells:
            return
        cell = self._cell(row, column)
        cell[:] = [child for child in cell if child.tag == "f"]
        for attribute in ("t", "vm"):
            cell.attrib.pop(attribute, None)
        if value is None:
            return
        if isinstance(value, Error):
            kind, text = "e", str(value) if value in STORED_ERRORS else "#VALUE!"
        elif isinstance(value, str):
            kind, text = "str", _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", value)
        else:
            kind, text = ("b", str(int(value))) if isinstance(value, bool) else ("n", repr(value).removesuffix(".0"))
        cell.set("t", kind)
        ET.SubElement(cell, "v").text = text

    def fix(self, row: int, column: int, value: Any) -> None:
        """Make a cell hold this value and no formula."""
        if value is None and (row, column) not in self._cells:
            return
        cell = self._cell(row, column)
        del cell[:]
        cell.attrib.pop("cm", None)
        if value == "":
            # LibreOffice loads empty text as a blank cell, which other formulas would then take for 0.
            ET.SubElement(cell, "f").text = '""'
        self.store(row, column, value)
        if value and cell.get("t") == "str":
            cell.set("t", "inlineStr")
            text = cell[0].text
            del cell[:]
            ET.SubElement(ET.SubElement(cell, "is"), "t", {"xml:space": "preserve"}).text = text

    def _cell(self, row: int, column: int) -> ET.Element:
        if (row, column) not in self._cells:
            line = self._rows.setdefault(row, ET.Element("row", r=str(row)))
            cell = self._cells[row, column] = ET.Element("c", r=address(row, column))
            if style := self._inherited_style(line, column):
                cell.set("s", style)
            self._has_grown = True
        return self._cells[row, column]

    def _inherited_style(self, line: ET.Element, column: int) -> str | None:
        """An empty cell shows its row's or column's format, but a written one needs its own."""
        if line.get("customFormat") in ("1", "true"):
            return line.get("s")
        columns = self.root.iterfind("cols/col")
        return next((c.get("style") for c in columns if int(c.attrib["min"]) <= column <= int(c.attrib["max"])), None)

    def close(self) -> None:
        """Put new cells in their places."""
        if not self._has_grown:
            return
        for line in self._rows.values():
            del line[:]
            line.attrib.pop("spans", None)
        for (row, _), cell in sorted(self._cells.items()):
            self._rows[row].append(cell)
        for data in self.root.iterfind("sheetData"):
            data[:] = [line for _, line in sorted(self._rows.items())]
        rows, columns = zip(*self._cells, strict=True)
        for dimension in self.root.iterfind("dimension"):
            dimension.set("ref", range_address((min(rows), min(columns), max(rows), max(columns))))
