"""References to Excel Tables, such as Quotes[Price], as the plain ranges that the engine reads."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from posixpath import basename, dirname, join, normpath
from xml.etree import ElementTree as ET

from xlsxwriter.utility import xl_col_to_name

from stirfut_xl.hosts.embedded.references import QUOTED, Area, Place, area_of, on_sheet

_INSIDE = r"(?:'.|[^\[\]'])*"  # an apostrophe escapes the next character
_REFERENCE = re.compile(
    rf"{QUOTED}|(?<![\w.!$#\]\\])(?P<table>(?:[^\W\d]|\\)[\w.\\]*+)?"
    rf"(?P<items>\[(?:\[{_INSIDE}\]|'.|[^\[\]'])*\])?(?(table)|(?(items)|(?!)))(?![\w(!\[])"
)
_ITEM = re.compile(rf"\[({_INSIDE})\]|([^\[\],:\s][^\[\],:]*)")  # a simple name needs no brackets


@dataclass(frozen=True)
class Table:
    sheet: str
    area: Area
    header_rows: int
    total_rows: int
    columns: list[str]

    def holds(self, place: Place) -> bool:
        top, left, bottom, right = self.area
        return place[0] == self.sheet and top <= place[1] <= bottom and left <= place[2] <= right

    def reference(self, items: str, row: int | None) -> str:
        inside = items[1:-1].strip()
        this_row = inside.startswith("@")
        inside = inside.removeprefix("@")
        words = list(map("".join, _ITEM.findall(inside))) if inside.startswith("[") else [inside] * bool(inside)
        parts = ["#this row"] if this_row else [word.lower() for word in words if word.startswith("#")]
        names = [_key(re.sub("'(.)", r"\1", word)) for word in words if not word.startswith("#")]
        if not set(names) <= set(self.columns):
            return "#REF!"
        top, left, bottom, right = self.area
        columns = [left + self.columns.index(name) for name in names] or [left, right]
        first, last = top + self.header_rows, bottom - self.total_rows
        if parts == ["#this row"]:
            if row is None or not first <= row <= last:
                return "#VALUE!"
            start = end = str(row)  # relative, since the cells below may share this formula
        else:
            spans = {
                "#all": range(top, bottom + 1),
                "#data": range(first, last + 1),
                "#headers": range(top, first),
                "#totals": range(last + 1, bottom + 1),
            }
            filled = [span for part in parts or ["#data"] if (span := spans.get(part))]
            if not filled:
                return "#REF!"
            start, end = f"${min(span[0] for span in filled)}", f"${max(span[-1] for span in filled)}"
        corners = f"${xl_col_to_name(min(columns) - 1)}{start}", f"${xl_col_to_name(max(columns) - 1)}{end}"
        return on_sheet(self.sheet, ":".join(dict.fromkeys(corners)))


def _key(name: str) -> str:
    return re.sub("_x([0-9A-Fa-f]{4})_", lambda found: chr(int(found[1], 16)), name).strip().casefold()


def read_tables(parts: Mapping[str, bytes], sheets: Mapping[str, str]) -> dict[str, Table]:
    tables = {}
    for sheet, part in sheets.items():
        for table in _tables_of(parts, part):
            tables[_key(table.get("displayName") or table.attrib["name"])] = Table(
                sheet,
                area_of(table.attrib["ref"]),
                int(table.get("headerRowCount") != "0"),
                int(table.get("totalsRowCount", "0") != "0"),
                [_key(column.attrib["name"]) for column in table.iterfind("{*}tableColumns/{*}tableColumn")],
            )
    return tables


def _tables_of(parts: Mapping[str, bytes], sheet_part: str) -> Iterator[ET.Element]:
    folder = dirname(sheet_part)
    for link in ET.fromstring(parts.get(f"{folder}/_rels/{basename(sheet_part)}.rels", b"<none/>")):
        if link.get("Type", "").endswith("/table"):
            yield ET.fromstring(parts[normpath(join(folder, link.attrib["Target"])).lstrip("/")])


def with_plain_ranges(formula: str, tables: Mapping[str, Table], place: Place | None = None) -> str:
    """`place` is the formula's cell. A defined name has none."""

    def plain(found: re.Match[str]) -> str:
        table = tables.get(_key(found["table"] or ""))
        if found["items"] and not found["table"] and place:
            table = next((table for table in tables.values() if table.holds(place)), None)
        return table.reference(found["items"] or "[]", place[1] if place else None) if table else found[0]

    return _REFERENCE.sub(plain, formula) if tables else formula
