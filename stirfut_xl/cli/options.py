"""Reading what is typed on the command line."""

import re
from contextlib import suppress
from pathlib import Path
from typing import Any

from stirfut_xl.cells.dates import readings
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import parse_number
from stirfut_xl.cells.values import Grid, plain_text
from stirfut_xl.tables.files import read_rows
from stirfut_xl.templates import TEMPLATES


class OptionError(Exception):
    """The text is one line that gives the fix."""


def known_template(template: str) -> str:
    name = template.lower().removesuffix(".xlsx").replace("-", "_")
    if name not in TEMPLATES:
        raise OptionError(f"There is no template {template}. Choose from: {', '.join(TEMPLATES)}.")
    return name


def typed_formula(text: str) -> str:
    """A formula in which text may also stand in single quotes, since Windows' shells drop inner double quotes."""
    if text.startswith("'=") and text.endswith("'"):  # cmd.exe passes single quotes on
        text = text[1:-1]
    return re.sub(r"""("[^"]*"|'[^']*'!)|'([^'"]*)\'""", lambda found: found[1] or f'"{found[2]}"', text)


def values_of(options: list[str] | None) -> dict[str, Any]:
    return {name: _as_typed_in_a_cell(name, text) for name, text in _pairs(options, "--set repo_rate=5%").items()}


def tables_of(options: list[str] | None) -> dict[str, Grid]:
    paths = _pairs(options, "--table fixings=sofr.csv")
    return {name: read_rows(*_file_and_sheet(path)) for name, path in paths.items()}


def _file_and_sheet(text: str) -> tuple[Path, str | None]:
    """FILE or FILE#SHEET. Either name may hold a # of its own, so the longest that names a file is the file."""
    cuts = [len(text), *(cut for cut in reversed(range(len(text))) if text[cut] == "#")]
    for cut in cuts:
        with suppress(OSError):  # a sheet's name may be no valid file name
            if (path := Path(text[:cut]).expanduser()).is_file():
                return path, text[cut + 1 :] or None
    return Path(text).expanduser(), None


def _pairs(options: list[str] | None, example: str) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for option in options or ():
        name, equals, value = option.partition("=")
        if not (equals and name) or name in pairs:
            raise OptionError(f"{option} needs a name of its own and an equals sign, as in {example}.")
        pairs[name.strip()] = value.strip()
    return pairs


def _as_typed_in_a_cell(name: str, text: str) -> Any:
    if text.upper() in ("TRUE", "FALSE"):
        return text.upper() == "TRUE"
    with suppress(CellError):
        number, plain = parse_number(text), plain_text(text)
        if "%" in plain or not re.fullmatch(r"\D*[1-9]\d{0,2},\d{3}\D*", plain):
            return number
        raise OptionError(
            f"{name}: the comma in {text} reads two ways. Use a point for decimals, and no thousands mark."
        )
    days = set(readings(text).values())
    return days.pop() if len(days) == 1 else text or None
