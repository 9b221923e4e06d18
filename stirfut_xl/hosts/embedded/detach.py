"""Removing what ties a workbook to the add-in, outside its cells."""

import re
from collections.abc import Callable, Iterator, Sequence
from xml.etree import ElementTree as ET

from stirfut_xl.hosts.embedded.formulas import calls_ours
from stirfut_xl.hosts.embedded.package import BOOK, CONTENT_TYPES, Package, link_of, links_part, remove
from stirfut_xl.hosts.embedded.references import QUOTED
from stirfut_xl.hosts.embedded.sheets import Sheet

SETTINGS_SHEET = "stirfut_xl.conf"

_FORMULA_TAGS = ("f", "formula", "formula1", "formula2", "definedName", "calculatedColumnFormula", "totalsRowFormula")
_RULE_TAGS = {"cfRule": "conditional format", "dataValidation": "validation"}
_LINK_NUMBER = re.compile(r'"[^"]*"|(?<![\w\]\[])\[(\d+)\](?![\],:])')
_SPILL = re.compile(rf"((?:_xlfn\.)?ANCHORARRAY\(((?:{QUOTED}|[^()'])+)\))|{QUOTED}", re.IGNORECASE)
_BOOK_TYPES = {
    False: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml",
    True: "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
}


def _tag(element: ET.Element) -> str:
    return element.tag.rpartition(":")[2]


def formulas_in(root: ET.Element) -> list[ET.Element]:
    return [element for element in root.iter() if _tag(element) in _FORMULA_TAGS and element.text]


def with_spills_as_ranges(formula: str, range_of: Callable[[str], str | None]) -> str:
    """`range_of` gives the range that a cell filled, or None if that cell still has its formula."""
    return _SPILL.sub(lambda found: (found[2] and range_of(found[2])) or found[0], formula)


def rules_of(sheet: Sheet) -> Iterator[ET.Element]:
    return (element for part in sheet.root if part.tag != "sheetData" for element in formulas_in(part))


def drop_rules(sheet: Sheet, is_ours: Callable[[str], bool]) -> list[str]:
    """Remove the conditional formats and validations that still need the add-in, and say which kinds went."""
    parts = ET.Element("parts")
    parts[:] = [part for part in sheet.root if part.tag != "sheetData"]
    rules = [e for e in parts.iter() if _tag(e) in _RULE_TAGS and any(is_ours(f.text or "") for f in formulas_in(e))]
    if not rules:
        return []
    remove(sheet.root, lambda element: element in rules)
    # Excel refuses a list with nothing in it.
    remove(sheet.root, lambda e: _tag(e) == "conditionalFormatting" and "cfRule" not in map(_tag, e))
    for lists in (("conditionalFormattings", "dataValidations"), ("ext",), ("extLst",)):
        remove(sheet.root, lambda e, lists=lists: _tag(e) in lists and len(e) == 0)  # type: ignore[misc]
    for element in sheet.root.iter():
        if _tag(element) == "dataValidations":
            element.set("count", str(len(element)))
    return sorted({_RULE_TAGS[_tag(rule)] for rule in rules})


def drop_table_formulas(package: Package, is_ours: Callable[[str], bool]) -> None:
    """An Excel Table would write its column's formula into each new row."""
    for part in [part for part in package.parts if re.fullmatch(r"xl/tables/[^/]+\.xml", part)]:
        for column in package.xml(part).iter("tableColumn"):
            for formula in formulas_in(column):
                if is_ours(formula.text or ""):
                    column.remove(formula)
                    if formula.tag == "totalsRowFormula":
                        column.attrib.pop("totalsRowFunction", None)


def drop_links_to_the_addin(package: Package, sheets: Sequence[Sheet]) -> None:
    """Formulas name the other workbooks by their place in a list, so those that stay are numbered again."""
    book, parts = package.xml(BOOK), package.linked("externalLink")
    if not parts:
        return
    others = [package.xml(part) for part in package.parts if re.fullmatch(r"xl/(charts|tables)/[^/]+\.xml", part)]
    formulas = [f for root in (book, *(sheet.root for sheet in sheets), *others) for f in formulas_in(root)]
    used = {number for formula in formulas for number in _LINK_NUMBER.findall(formula.text or "")}
    numbers: dict[str, str] = {}
    for listed in book.findall("externalReferences"):
        for number, reference in enumerate(list(listed), 1):
            part = parts[link_of(reference)]
            is_addin = b"stirfut_xl.xlam" in package.parts.get(links_part(part), b"").lower() or any(
                calls_ours(f"{name.get('name')}(") for name in package.xml(part).iter("definedName")
            )
            if is_addin and str(number) not in used:
                package.drop("externalLink", link_of(reference))
                listed.remove(reference)
            else:
                numbers[str(number)] = f"[{len(numbers) + 1}]"
        if len(listed) == 0:
            book.remove(listed)
    for formula in formulas:
        formula.text = _LINK_NUMBER.sub(lambda found: numbers.get(found[1], found[0]), formula.text or "")


def set_file_type(package: Package, macros: bool) -> None:
    types = package.xml(CONTENT_TYPES)
    remove(types, lambda entry: entry.get("PartName") == f"/{BOOK}")
    ET.SubElement(types, "Override", PartName=f"/{BOOK}", ContentType=_BOOK_TYPES[macros])
    if macros:
        return
    package.drop("vbaProject")
    for part in [part for part in package.parts if part.startswith("xl/vba")]:
        package.drop_part(part)
    if not any(part.endswith(".bin") for part in package.parts):
        remove(types, lambda entry: entry.get("Extension") == "bin")
    _drop_settings_sheet(package)


def _drop_settings_sheet(package: Package) -> None:
    book = package.xml(BOOK)
    titles = [sheet.get("name") for sheet in book.iterfind("sheets/sheet")]
    if SETTINGS_SHEET not in titles[1:]:
        return
    number = titles.index(SETTINGS_SHEET)
    sheet = book.findall("sheets/sheet")[number]
    package.drop("worksheet", link_of(sheet))
    remove(book, lambda element: element is sheet or element.get("localSheetId") == str(number))
    for element in book.iter():
        for attribute in ("localSheetId", "activeTab", "firstSheet"):
            if int(element.get(attribute, "0")) >= number:
                element.set(attribute, str(int(element.attrib[attribute]) - 1))
    if "docProps/app.xml" in package.parts:
        remove(package.xml("docProps/app.xml"), lambda element: element.tag in ("HeadingPairs", "TitlesOfParts"))
