"""A text file's bytes as rows."""

import codecs
import re
from contextlib import suppress

from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.values import MAX_ROWS, Cell, plain_text, refuse_oversize, refuse_too_many_cells
from stirfut_xl.tables.delimited import split_lines

_MARKED = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?")
_POINT_MAY_GROUP = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")
_HAS_DECIMAL_COMMA = re.compile(
    r"(^|[;\t|\"])\s?[-−]?[0-9.]*[0-9],([0-9]{1,2}|[0-9]{4,})\s?%?($|[;\t|\"])", re.MULTILINE
)
_KANA_OR_FULL_WIDTH = re.compile(r"[\u3000-\u30ff\uff01-\uff5e]|[0-9]年[0-9]")
_KANJI_PAIR = re.compile(r"[\u4e00-\u9fff]{2}")
_FIRST_RARE_KANJI = b"\x98\x9f"  # in Shift-JIS
# A line end inside quotes, as in a header of two lines.
_QUOTED_BREAK = re.compile(r'(?:^|(?<=[,;\t]))"[^"]{0,500}"(?=[,;\t]|$)', re.MULTILINE)


def text_rows(content: bytes) -> list[list[Cell]]:
    """Plain numbers become floats. Dates, and numbers that read two ways, stay text for their column to settle."""
    text = _decoded(content).replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").rstrip("\x1a\n")
    if "\x00" in text:
        raise CellError("is not a text file or a workbook. Save it as CSV or .xlsx.")
    if text.count("\n") > MAX_ROWS:
        refuse_oversize(text.count("\n") + 1, 1)
    refuse_too_many_cells(max(map(text.count, ",;\t|")))
    text = _QUOTED_BREAK.sub(lambda quoted: quoted[0].replace("\n", " "), re.sub(r"\Asep=.\n", "", text))
    rows = split_lines(text.split("\n"))
    sample = text[:200_000]
    points_may_group = bool(_HAS_DECIMAL_COMMA.search(sample)) or sample.count(";") >= sample.count("\n") > 0
    return [[_typed(cell.strip(), points_may_group) for cell in row] for row in rows]


def _typed(text: str, points_may_group: bool) -> Cell:
    plain = plain_text(text)
    if _PLAIN_NUMBER.fullmatch(plain) and not (points_may_group and _POINT_MAY_GROUP.fullmatch(plain)):
        return float(plain)
    return text or None


def _decoded(content: bytes) -> str:
    for mark, encoding in _MARKED.items():
        if content.startswith(mark):
            return content.decode(encoding, "replace")
    opening = content[:400]
    for encoding, high_bytes in (("utf-16-le", opening[1::2]), ("utf-16-be", opening[::2])):
        if high_bytes.count(0) > 0.7 * len(high_bytes):
            return content.decode(encoding, "replace")
    with suppress(UnicodeDecodeError):
        return content.decode()
    with suppress(UnicodeDecodeError):
        if _is_japanese(text := content.decode("cp932")):
            return text
    # Digits and separators are the same in every Windows code page, so a wrong guess can spoil only words.
    return content.decode("cp1252", "replace")


def _is_japanese(text: str) -> bool:
    """Western text may decode as Shift-JIS too, but its accented letters give only rare kanji, and no kana."""
    return bool(_KANA_OR_FULL_WIDTH.search(text)) or any(
        pair[0] != pair[1] and all(kanji.encode("cp932") < _FIRST_RARE_KANJI for kanji in pair)
        for pair in _KANJI_PAIR.findall(text)
    )
