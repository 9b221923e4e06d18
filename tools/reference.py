"""The function reference and the table of contracts, written from the code."""

from itertools import groupby
from pathlib import Path

from stirfut_xl import udfs
from stirfut_xl.core.options.products import OPTION_PRODUCTS
from stirfut_xl.registry.declaration import Function
from stirfut_xl.udfs.topics import REGISTRY

ROOT = Path(__file__).parent.parent
_TABLE_MARK = "<!-- table by tools.regenerate -->"
_OPTIONS_MARK = "<!-- options by tools.regenerate -->"
_CATALOGUE_COLUMNS = (
    "Root",
    "Name",
    "Index",
    "Style",
    "Bp value",
    "Decimals",
    "Ties",
    "Other roots",
    "Unverified",
    "Note",
)

_OPENING = """\
# Function reference

<!-- Written by `python -m tools.regenerate` from the declarations in stirfut_xl/udfs. -->

Optional arguments are in brackets, with their defaults. A function marked ↕ takes a range wherever it takes one
cell, and answers in the range's shape. [Inputs and messages](inputs.md) has the units and the rules that all share.
"""


def _entry(function: Function) -> str:
    arguments = [f"| `{argument.name}` | {argument.help} |" for argument in function.arguments]
    gives = function.example.gives
    parts = [
        f"### {function.name}",
        f"`{function.syntax}`" + (" ↕" if function.elementwise else ""),
        function.description,
        "\n".join(["| Argument | Meaning |", "|---|---|", *arguments]) if arguments else "",
        f"`{function.example.one_cell_formula}` gives {gives if isinstance(gives, str) else format(gives, '.12g')}",
    ]
    return "\n\n".join(filter(None, parts)) + "\n"


def reference() -> str:
    topics = {topic: list(group) for topic, group in groupby(REGISTRY.values(), lambda function: function.topic)}
    contents = [
        f"| {topic} | {', '.join(f'[{f.name}](#{f.name.lower()})' for f in functions)} |"
        for topic, functions in topics.items()
    ]
    parts = [_OPENING, "\n".join(["| Topic | Functions |", "|---|---|", *contents, ""])]
    for topic, functions in topics.items():
        parts += [f"## {topic}\n", *map(_entry, functions)]
    return "\n".join(parts)


def _with_table(page: str, mark: str, rows: list[list[str]]) -> str:
    header, *lines = ["| " + " | ".join(row) + " |" for row in rows]
    before, _, after = page.split(mark)
    return mark.join([before, "\n".join(["", "", header, "|---" * len(rows[0]) + "|", *lines, "", ""]), after])


def _option_rows() -> list[list[str]]:
    rows = [["Root", "Name", "Futures", "Months on", "Expiry", "Premium", "Other roots", "Unverified"]]
    for p in OPTION_PRODUCTS:
        root = f"{p.root}1 to {p.root}5" if p.rule == "weekly" else p.root
        terms = [p.futures.root, str(p.months_on), p.rule, "margined" if p.margined else "up front"]
        rows.append([root, p.name, *terms, ", ".join(p.aliases), p.unverified])
    return rows


def catalogue() -> str:
    """The contracts page, with its table of futures as STIR_CATALOG gives it, and that of options."""
    header, *products = udfs.STIR_CATALOG()
    shown = [header.index(name) for name in _CATALOGUE_COLUMNS]
    rows = [[f"{row[n]:g}" if isinstance(row[n], float) else row[n] for n in shown] for row in [header, *products]]
    page = (ROOT / "docs/contracts.md").read_text(encoding="utf-8")
    return _with_table(_with_table(page, _TABLE_MARK, rows), _OPTIONS_MARK, _option_rows())
