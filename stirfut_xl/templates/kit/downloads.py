"""The sheet that a publisher's download is pasted into."""

from typing import Any

from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import call, index, when
from stirfut_xl.templates.kit.layout import add_sheet
from stirfut_xl.templates.kit.model import Book

ROWS, COLUMNS = 10_000, 20
_BLANK_ROWS = 50  # allowed for; with more, the whole area is read


def used_part(name: str) -> str:
    """The download without its empty rows, which LibreOffice would be slow to hand over at every call."""
    return _top_rows(name, f"{name}_rows")


def _top_rows(name: str, rows: str) -> str:
    return f"{index(name, 1, 1)}:{index(name, rows, COLUMNS)}"


FIXINGS = used_part("fixings")


def add_download_sheet(
    book: Book, name: str, purpose: str, sample: list[list[Any]], has_rates: bool = True, sheet: str = ""
) -> None:
    """Defines `name` for the table, and with `has_rates`, `name`_unit. The sheet has that name too, unless given."""
    how = "Clear the table below, then paste the whole download at its top left corner, titles and all."
    page = add_sheet(book, sheet or name.title(), f"Paste the {name}", f"{purpose} {how}", [15, *[11] * (COLUMNS - 1)])
    if has_rates:
        page.input(
            "Unit", f"{name}_unit", None, f.TEXT, ["percent", "decimal"],
            "Needed only when every rate is 0.25 or less and the header does not tell.",
        )
    room = call("ROWS", name)
    filled_rows = call("COUNTA", index(name, 0, 1))
    page.step("Likely length", f"{name}_length", call("MIN", room, f"{filled_rows}+{_BLANK_ROWS}"), f.WHOLE)
    likely_part = _top_rows(name, f"{name}_length")
    holds_everything = f"COUNTA({likely_part})=COUNTA({name})"
    page.step("Rows read", f"{name}_rows", when(holds_everything, f"{name}_length", room), f.WHOLE)
    page.heading(f"Up to {ROWS:,} rows and {COLUMNS} columns")
    page.paste_area(f"rows of the {name}", name, sample, ROWS)
