"""A sheet that tells the reader of a copy that its results are fixed."""

from collections.abc import Sequence
from itertools import count
from xml.etree import ElementTree as ET

from stirfut_xl.hosts.embedded.package import BOOK, BOOK_LINKS, CONTENT_TYPES, Package
from stirfut_xl.hosts.embedded.sheets import Sheet

_TITLE = "Fixed values"
_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_SHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_EMPTY_SHEET = (
    b'<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetViews>'
    b'<sheetView showGridLines="0" tabSelected="1" workbookViewId="0"/></sheetViews><sheetData/></worksheet>'
)


def add_notice(package: Package, sheets: Sequence[Sheet], lines: Sequence[str]) -> None:
    """The copy opens on it. It goes last, so that the other sheets keep their numbers."""
    book = package.xml(BOOK)
    [listed] = book.iterfind("sheets")
    titles = {sheet.attrib["name"].lower() for sheet in listed}
    title = next(t for n in count(1) if (t := _TITLE + f" {n}" * (n > 1)).lower() not in titles)
    first_free = 1 + max(int(sheet.attrib["sheetId"]) for sheet in listed)
    number = next(n for n in count(first_free) if f"xl/worksheets/sheet{n}.xml" not in package.parts)
    target, link = f"worksheets/sheet{number}.xml", f"rIdNotice{number}"
    package.parts[f"xl/{target}"] = _EMPTY_SHEET
    notice = Sheet(title, package.xml(f"xl/{target}"))
    for row, line in enumerate(lines, 1):
        notice.fix(row, 1, line)
    notice.close()
    ET.SubElement(package.xml(CONTENT_TYPES), "Override", PartName=f"/xl/{target}", ContentType=_SHEET_TYPE)
    ET.SubElement(package.xml(BOOK_LINKS), "Relationship", Id=link, Type=f"{_LINKS}/worksheet", Target=target)
    ET.SubElement(listed, "sheet", {"name": title, "sheetId": str(number), "xmlns:r": _LINKS, "r:id": link})
    for sheet in sheets:
        for view in sheet.root.iter("sheetView"):
            view.attrib.pop("tabSelected", None)
    if book.find("bookViews") is None:
        views = ET.Element("bookViews")
        ET.SubElement(views, "workbookView")
        book.insert(list(book).index(listed), views)
    for view in book.iter("workbookView"):
        view.set("activeTab", str(len(listed) - 1))
