"""How each role of cell, and each chart, looks."""

from typing import Any

from stirfut_xl.templates.kit.formats import TEXT
from stirfut_xl.templates.kit.model import Book, Chart, Role, Style

NAVY, GREY, RULE = "#1F3864", "#595959", "#D9D9D9"
FAILED = {"font_color": "#9C0006", "bg_color": "#FFC7CE"}
UNPRINTED = {"font_color": "#9C5700", "bg_color": "#FFEB9C"}
NODE = {"bg_color": "#DDEBF7", "border": 1, "border_color": NAVY}
TOTAL = {"bold": True, "top": 1}
INPUT = {"bg_color": "#FFF9DB", "border": 1, "border_color": RULE}
SHADES = {
    "type": "2_color_scale",
    "min_type": "num", "min_value": 0, "min_color": "#FFFFFF",
    "max_type": "num", "max_value": 1, "max_color": "#5B9BD5",
}
_SERIES_COLOURS = (NAVY, "#D9730D", "#2E8B75", "#8E6BB8", "#8C8C8C", "#C0392B")

ROLES: dict[Role, dict[str, Any]] = {
    "title": {"font_size": 18, "bold": True, "font_color": NAVY},
    "purpose": {"font_color": GREY, "text_wrap": True},
    "status": {"font_size": 10, "font_color": "#2E7D32", "text_wrap": True},
    "answer": {
        "font_size": 14,
        "bold": True,
        "font_color": NAVY,
        "bg_color": "#DDEBF7",
        "text_wrap": True,
        "indent": 1,
    },
    "heading": {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY},
    "header": {"bold": True, "font_color": NAVY, "bottom": 1, "text_wrap": True, "valign": "bottom"},
    "label": {"text_wrap": True},
    "note": {"font_size": 10, "font_color": GREY, "text_wrap": True, "indent": 1},
    "caution": {"font_size": 10, "font_color": "#B45309"},
    "warning": {"font_size": 10, "font_color": "#B45309", "text_wrap": True},
    "arrow": {"font_color": GREY, "align": "center"},
    "text": {"text_wrap": True},
    "input": {"font_color": "#0000FF"} | INPUT,
    "spare": {"font_color": "#0000FF"},
    "value": {},
    "key": {"bold": True, "bg_color": "#DDEBF7"},
}


def cell_format(style: Style) -> dict[str, Any]:
    # Numbers go right unasked. Unaligned, a message in their place shows its start and not its end.
    is_placed = style.number_format == TEXT or style.role in ("input", "spare")
    placed: dict[str, Any] = {"align": style.align} if is_placed else {}
    if style.align == "indented":
        placed = {"align": "left", "indent": 1}
    return {"valign": "vcenter", "num_format": style.number_format} | placed | ROLES[style.role]


def draw(workbook: Any, book: Book, chart: Chart) -> Any:
    drawn = workbook.add_chart(
        {"type": "column"} if chart.kind == "columns" else {"type": "scatter", "subtype": "straight"}
    )
    for series, colour in zip(chart.series, _SERIES_COLOURS, strict=False):
        label = f"={book.reference(series.label)}" if series.is_live else series.label
        options = {"name": label, "categories": book.reference(series.x), "values": book.reference(series.y)}
        if chart.kind == "columns":
            drawn.add_series(options | {"fill": {"color": colour}, "gap": 60})
            continue
        marker = {"type": "circle", "size": 5, "fill": {"color": colour}, "border": {"color": colour}}
        line = {"line": {"color": colour, "width": 2}}
        drawn.add_series(options | line | ({"marker": marker} if chart.kind == "points" else {}))
    drawn.set_title({"name": chart.title, "name_font": {"size": 11, "color": NAVY}})
    drawn.set_x_axis(_axis(*chart.x_axis))
    gridlines = {"visible": True, "line": {"color": RULE}}
    drawn.set_y_axis(_axis(*chart.y_axis) | {"major_gridlines": gridlines, "max": chart.y_max})
    has_legend = len(chart.series) > 1 or chart.series[0].is_live
    drawn.set_legend({"position": "bottom", "font": {"size": 9}} if has_legend else {"none": True})
    drawn.set_chartarea({"border": {"color": RULE}})
    return drawn


def _axis(title: str, number_format: str) -> dict[str, Any]:
    return {
        "name": title,
        "name_font": {"size": 9, "bold": False, "color": GREY},
        "num_format": number_format,
        "num_font": {"size": 9, "color": GREY},
        "label_position": "low",
        "line": {"color": "#A6A6A6"},
    }
