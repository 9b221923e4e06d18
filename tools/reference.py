"""The function reference and the table of contracts, written from the code."""

from itertools import groupby
from pathlib import Path

from stirfut_xl import udfs
from stirfut_xl.registry.declaration import Function
from stirfut_xl.udfs.topics import REGISTRY

ROOT = Path(__file__).parent.parent
_TABLE_MARK = "<!-- table by tools.regenerate -->"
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


def catalogue() -> str:
    """The contracts page, with its table as STIR_CATALOG gives it."""
    header, *products = udfs.STIR_CATALOG()
    shown = [header.index(name) for name in _CATALOGUE_COLUMNS]
    rows = [[f"{row[n]:g}" if isinstance(row[n], float) else row[n] for n in shown] for row in [header, *products]]
    lines = ["| " + " | ".join(row) + " |" for row in rows]
    page = (ROOT / "docs/contracts.md").read_text(encoding="utf-8")
    before, _, after = page.split(_TABLE_MARK)
    return _TABLE_MARK.join(
        [before, "\n".join(["", "", lines[0], "|---" * len(shown) + "|", *lines[1:], "", ""]), after]
    )
