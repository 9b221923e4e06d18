"""Defined names that stand for formulas. The engine leaves those out, so each is written where it is used."""

import re
from collections.abc import Mapping
from typing import TypeAlias
from xml.etree import ElementTree as ET

from stirfut_xl.hosts.embedded.references import QUOTED, SHEET, Place, sheet_named, shifted

Names: TypeAlias = Mapping[tuple[str, str], str]  # by sheet ("" for the workbook's own) and name, in lower case

_PLAIN_RANGE = re.compile(rf"{SHEET}!\$[A-Z]+\$\d+(?::\$[A-Z]+\$\d+)?")
_NAME = re.compile(
    rf"(?<![\w.$#!\]])(?:(?P<sheet>{SHEET})!)?(?P<name>(?:[^\W\d]|\\)[\w.\\?]*+)(?![!\[$])"
    rf"|{QUOTED}|\[(?:\[[^\]]*\]|[^\[\]])*\]"
)
_LONGEST = 100_000  # names that each use another several times grow without bound


def read_names(book: ET.Element) -> Names:
    sheets = {str(number): sheet.attrib["name"] for number, sheet in enumerate(book.iterfind("{*}sheets/{*}sheet"))}
    return {
        (sheets.get(name.get("localSheetId", ""), "").lower(), name.attrib["name"].lower()): name.text or ""
        for name in book.iterfind("{*}definedNames/{*}definedName")
    }


def with_names_written_out(formula: str, names: Names, place: Place, ranges_too: bool = False) -> str:
    def write_out(text: str, inside: frozenset[tuple[str, str]]) -> str:
        def meaning(found: re.Match[str]) -> str:
            name = (found["name"] or "").lower()
            key = (sheet_named(found["sheet"]) if found["sheet"] else place[0]).lower(), name
            key = key if key in names else ("", name)
            if key not in names or key in inside:
                return found[0]
            if _PLAIN_RANGE.fullmatch(names[key]):
                return names[key] if ranges_too else found[0]
            # A relative name is stored as seen from A1.
            written = write_out(shifted(names[key], place[1] - 1, place[2] - 1), inside | {key})
            if len(written) > _LONGEST:
                return found[0]
            return written if _is_reference(written) else f"({written})"

        return _NAME.sub(meaning, text)

    return write_out(formula, frozenset())


def _is_reference(text: str) -> bool:
    return bool(re.fullmatch(rf"{SHEET}![$A-Z\d:]+", text))
