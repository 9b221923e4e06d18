"""The sheet that a publisher's download is pasted into."""

from typing import Any

from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import RATE
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    all_of,
    call,
    figure,
    if_error,
    index,
    is_number,
    iso_date,
    item,
    percent,
    sentence,
    strict,
    when,
)
from stirfut_xl.templates.kit.layout import Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Style

ROWS, COLUMNS = 10_000, 20
_BLANK_ROWS = 50  # allowed for; with more, the whole area is read
# Column, Series, Unit, First date, Last date, Latest rate, Fixings, Passed over
_TAKEN_FORMATS = f.TEXT, f.TEXT, f.TEXT, f.DATE, f.DATE, f.PERCENT_4, f.WHOLE, f.TEXT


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
    _paste_area(_download_page(book, name, purpose, has_rates, sheet), name, sample)


def add_fixings_sheet(
    book: Book, purpose: str, sample: list[list[Any]], wanted_index: str, first_quoted_day: str
) -> None:
    """A download sheet that shows what is taken for `wanted_index`, and how that compares with the book's `curve`."""
    page = _download_page(book, "fixings", purpose, has_rates=True)
    page.sheet.widths = [20, 13, 11, 13, 13, *page.sheet.widths[5:]]
    comparison, taken = page.panel(0, 1), page.panel(3, 10)
    _comparison(comparison, first_quoted_day)
    _taken(taken, wanted_index)
    _paste_area(page.panel(0), "fixings", sample)


def _taken(page: Panel, wanted_index: str) -> None:
    page.heading("What is taken, of the fixings before the valuation date")
    info = call("STIR_FIXINGSINFO", FIXINGS, wanted_index, "fixings_unit", "as_of")
    page.optional_result("fixings_taken", info, [f.TEXT, f.TEXT], len(_TAKEN_FORMATS))
    _, area = page.book.names["fixings_taken"]
    for row, number_format in enumerate(_TAKEN_FORMATS, area.top + 1):
        page.sheet.cells[row, area.right].style = Style("value", number_format)  # so long headers run on to the right


def _comparison(page: Panel, first_quoted_day: str) -> None:
    """The latest fixing beside the strip's first days. It can show up a wrong series or unit where no header does."""
    page.heading("Latest fixing against the strip")
    page.input("Gap allowed", "fixing_gap_allowed", 0.005, f.PERCENT, RATE.between(0, 1))
    page.input("Plus, per year of age", "fixing_drift_allowed", 0.02, f.PERCENT, RATE.between(0, 1))
    page.input("Days of the strip used", "first_days", 7, f.WHOLE, whole_number(1, 90))
    page.step("Latest fixing", "latest_fixing", item("fixings_taken", "Latest rate"), f.PERCENT_4)
    page.step("Its date", "latest_fixing_date", item("fixings_taken", "Last date"), f.DATE)
    page.step("Quotes start", "first_quoted_day", if_error(first_quoted_day), f.DATE)
    implied = call("STIR_TERMRATE", "curve", "first_quoted_day", "first_quoted_day+first_days")
    page.step("The strip implies", "first_days_rate", if_error(strict(implied)), f.PERCENT_4)
    has_both = all_of(is_number("latest_fixing"), is_number("first_days_rate"))
    page.step("Gap", "fixing_gap", when(has_both, "ABS(latest_fixing-first_days_rate)"), f.PERCENT_4)
    years_apart = "(first_quoted_day-latest_fixing_date)/365"
    limit = f"fixing_gap_allowed+fixing_drift_allowed*{years_apart}"
    page.step("Warn above", "fixing_gap_limit", when(has_both, limit), f.PERCENT_4)


def fixing_caution() -> str:
    """For a first screen: words if the Fixings sheet finds too wide a gap, and otherwise none."""
    words = sentence(
        "The latest fixing, ", percent("latest_fixing"), " on ", iso_date("latest_fixing_date"), ", is ",
        figure("10000*fixing_gap"), " bp from the strip's ", percent("first_days_rate"), ". Check the Fixings sheet.",
    )
    return if_error(when(all_of(is_number("fixing_gap"), "fixing_gap>fixing_gap_limit"), words))


def _download_page(book: Book, name: str, purpose: str, has_rates: bool, sheet: str = "") -> Panel:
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
    return page


def _paste_area(page: Panel, name: str, sample: list[list[Any]]) -> None:
    page.heading(f"Up to {ROWS:,} rows and {COLUMNS} columns")
    page.paste_area(f"rows of the {name}", name, sample, ROWS)
