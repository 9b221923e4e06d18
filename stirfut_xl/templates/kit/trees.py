"""Drawing a triangle of nodes as a tree that opens from left to right."""

from stirfut_xl.templates.kit.formulas import as_formula, index, is_number, text, when
from stirfut_xl.templates.kit.layout import Panel
from stirfut_xl.templates.kit.model import Area, Style


def tree_widths(steps: int, node_width: float = 10) -> list[float]:
    """Columns for the nodes, and narrow ones between them for the arrows."""
    return [*[node_width, 3] * steps, node_width]


def draw_tree(panel: Panel, triangle: str, steps: int, number_format: str, step_name: str = "Step") -> None:
    """`triangle` names a range with a column a step. Nodes that it leaves empty do not show."""
    top, middle = panel.row + 1, panel.row + 1 + 2 * steps

    def put(row: int, column: int, content: str, style: Style) -> None:
        panel.put(Area(row, panel.left + column, row, panel.left + column), content, style)

    for step in range(steps + 1):
        put(panel.row, 2 * step, f"{step_name} {step}", Style("header", align="right"))
        for downs in range(step + 1):
            node = index(triangle, downs + 1, step + 1)
            row = middle - 2 * step + 4 * downs
            put(row, 2 * step, as_formula(when(is_number(node), node)), Style("value", number_format, "right"))
            for offset, arrow, has_parent in ((1, "↗", downs < step), (-1, "↘", downs > 0)):
                if has_parent:
                    put(row + offset, 2 * step - 1, as_formula(when(is_number(node), text(arrow))), Style("arrow"))
    panel.sheet.trees.append(Area(top, panel.left, top + 4 * steps, panel.left + 2 * steps))
    panel.advance(4 * steps + 2)
