"""Which rows of a sheet are printed, and where its pages break.

LibreOffice ignores a print area that is a formula, and prints cells that hold empty text as blank pages. So the area
is fixed when the workbook is written, and the sheet says so once there is something below it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from stirfut_xl.templates.kit.model import Sheet

MARGINS = {"left": 0.5, "right": 0.5, "top": 0.5, "bottom": 0.7}  # inches
_A4, _POINTS_PER_INCH = (595, 842), 72
_POINTS_PER_CHARACTER = 5.25
_SAFE_SHARE = 0.95  # of a page's height, since hosts measure columns differently
_MOST_SHRINKING = 1.45  # a little is better than a second page
_ROWS_TO_PASTE_IN = [15] * 200
_LEAST_SHARE = 0.4  # of a page that is filled before it may end at a heading


@dataclass(frozen=True)
class Printout:
    """Rows count from 0. Without `last_row` the whole sheet is printed."""

    is_one_page: bool
    last_row: int | None = None
    breaks: Sequence[int] = ()  # the first row of each later page
    repeated_row: int | None = None


def plan(sheet: Sheet, heights: Sequence[float], values: Mapping[tuple[int, int], Any]) -> Printout:
    """`heights` has every row's, in points, and `values` what each cell shows."""
    room = _page_height(sheet)
    if sheet.prints_top_only:
        inputs = {values[at] for at, cell in sheet.cells.items() if cell.style.role == "input"}
        if inputs == {None}:  # nothing is pasted, so the empty cells are left off
            return Printout(False, min(_rows_of(sheet, "header"), default=len(heights) - 1))
        return Printout(False, _page_end([*heights, *_ROWS_TO_PASTE_IN], 0, room * _SAFE_SHARE) - 1)
    if sum(heights) <= room * _MOST_SHRINKING:
        return Printout(True)
    last_row = max(_last_chart_row(sheet), *(row for (row, _), value in values.items() if value not in (None, "")))
    printed = heights[: last_row + 1]
    breaks = [] if sum(printed) <= room * _MOST_SHRINKING else _breaks(sheet, printed, room * _SAFE_SHARE)
    limit = last_row if len(printed) < len(heights) else None
    return Printout(not breaks and sum(printed) > room * _SAFE_SHARE, limit, breaks, _repeated_row(sheet, breaks))


def _page_height(sheet: Sheet) -> float:
    """The points of row that a page holds once the sheet is shrunk to its width."""
    across, down = reversed(_A4) if sheet.landscape else _A4
    width = across - _POINTS_PER_INCH * (MARGINS["left"] + MARGINS["right"])
    height = down - _POINTS_PER_INCH * (MARGINS["top"] + MARGINS["bottom"])
    return height * max(1, _POINTS_PER_CHARACTER * sum(sheet.widths) / width)


def _last_chart_row(sheet: Sheet) -> int:
    return max((area.bottom for area, _ in sheet.charts), default=0)


def _page_end(heights: Sequence[float], top: int, room: float) -> int:
    """The first row that does not fit on a page that starts at `top`."""
    end = top + 1
    while end < len(heights) and sum(heights[top : end + 1]) <= room:
        end += 1
    return end


def _rows_of(sheet: Sheet, role: str) -> set[int]:
    return {row for (row, _), cell in sheet.cells.items() if cell.style.role == role}


def _breaks(sheet: Sheet, heights: Sequence[float], room: float) -> list[int]:
    """Before a heading if one is near; never through a chart or a tree, nor straight after a heading or a header."""
    headings = _rows_of(sheet, "heading")
    drawings = [*(area for area, _ in sheet.charts), *sheet.trees]
    barred = {row for area in drawings for row in range(area.top + 1, area.bottom + 1)}
    barred |= {row + 1 for row in headings | _rows_of(sheet, "header")}
    breaks, top = [], 0
    while (end := _page_end(heights, top, room)) < len(heights):
        allowed = [row for row in range(top + 1, end + 1) if row not in barred]
        at_headings = [row for row in allowed if row in headings and sum(heights[top:row]) >= room * _LEAST_SHARE]
        top = max(at_headings or allowed, default=end)
        breaks.append(top)
    return breaks


def _repeated_row(sheet: Sheet, breaks: Sequence[int]) -> int | None:
    """The last table's header, if that table runs over. A repeated row tops every later page, so no other's can."""
    header = max(_rows_of(sheet, "header"), default=None)
    later = [row for row in breaks if header is not None and row > header]
    return header if later and later[0] not in _rows_of(sheet, "heading") else None
