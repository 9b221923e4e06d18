"""The parts of a workbook, opened for editing."""

from collections.abc import Callable
from io import BytesIO
from posixpath import basename, dirname, join, normpath
from xml.etree import ElementTree as ET
from xml.parsers import expat
from zipfile import ZIP_DEFLATED, ZipFile

BOOK, BOOK_LINKS, CONTENT_TYPES = "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "[Content_Types].xml"


def _parse(xml: bytes) -> ET.Element:
    """With prefixes as written. ElementTree would drop those that mc:Ignorable lists, and Excel needs them."""
    builder, parser = ET.TreeBuilder(), expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = builder.start, builder.end
    parser.CharacterDataHandler = builder.data
    parser.Parse(xml, True)
    root = builder.close()
    prefix, colon, _ = root.tag.partition(":")
    if colon:
        root.set("xmlns", root.attrib[f"xmlns:{prefix}"])
        for element in root.iter():
            element.tag = element.tag.removeprefix(f"{prefix}:")
    return root


def link_of(element: ET.Element) -> str:
    return next(value for key, value in element.items() if key.endswith(":id"))


def links_part(part: str) -> str:
    return f"{dirname(part)}/_rels/{basename(part)}.rels"


def remove(root: ET.Element, is_unwanted: Callable[[ET.Element], bool]) -> None:
    """Remove elements at any depth."""
    for parent in list(root.iter()):
        parent[:] = [child for child in parent if not is_unwanted(child)]


class Package:
    def __init__(self, archive: ZipFile) -> None:
        self.parts = {part: archive.read(part) for part in archive.namelist()}
        self._edited: dict[str, ET.Element] = {}

    def xml(self, part: str) -> ET.Element:
        if part not in self._edited:
            self._edited[part] = _parse(self.parts[part])
        return self._edited[part]

    def linked(self, kind: str) -> dict[str, str]:
        """The workbook's parts of one kind, such as externalLink, by the id of their link."""
        return {
            link.attrib["Id"]: normpath(join("xl", link.attrib["Target"])).lstrip("/")
            for link in self.xml(BOOK_LINKS)
            if link.attrib["Type"].endswith(f"/{kind}")
        }

    def drop(self, kind: str, link: str | None = None) -> None:
        """Remove the part with that link, or all of that kind."""
        links = {known: part for known, part in self.linked(kind).items() if link in (None, known)}
        remove(self.xml(BOOK_LINKS), lambda element: element.get("Id") in links)
        for part in links.values():
            self.drop_part(part)

    def drop_part(self, part: str) -> None:
        self.parts.pop(part, None)
        self.parts.pop(links_part(part), None)
        remove(self.xml(CONTENT_TYPES), lambda element: element.get("PartName") == f"/{part}")

    def packed(self) -> bytes:
        content = BytesIO()
        with ZipFile(content, "w", ZIP_DEFLATED) as archive:
            for part, data in self.parts.items():
                if part in self._edited:
                    data = ET.tostring(self._edited[part], "UTF-8", xml_declaration=True).replace(b"\r", b"&#13;")
                archive.writestr(part, data)
        return content.getvalue()
