"""Numbers as people type them, and the bounds past which each kind cannot be meant."""

import math
import re
import struct
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from numbers import Real
from typing import ClassVar, Literal, NamedTuple, TypeAlias

import numpy as np

from stirfut_xl.cells.kinds import CellKind, is_label
from stirfut_xl.cells.messages import AmbiguousCell, CellError
from stirfut_xl.cells.values import Cell, error_text, plain_text
from stirfut_xl.core.arrays import Array
from stirfut_xl.core.errors import show

# What one comma on its own is taken for.
LoneComma: TypeAlias = Literal["decimal", "thousands", "either"]

_CURRENCY = r"us\$|[$€£¥]|usd|eur|gbp|chf|cad|jpy"
_NUMBER = re.compile(
    rf"(?P<sign>[-+]?) ?(?P<before>{_CURRENCY})? ?(?P<inner_sign>-?)(?P<digits>[0-9.,](?:[0-9.,' ]{{0,40}}[0-9.])?)"
    rf"(?:e(?P<exponent>[-+]?[0-9]{{1,3}}))? ?(?P<unit>%|bps?)? ?(?P<after>{_CURRENCY})?"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?P<mark>[.,' ])[0-9]{3}(?:(?P=mark)[0-9]{3})*")
_GROUP_PROOFS = {",": re.compile(r"\d,\d{3}(,\d{3}|\.\d)"), ".": re.compile(r"\d\.\d{3}(\.\d{3}|,\d)")}
_UNIT_EXPONENTS = {None: 0, "%": -2, "bp": -4, "bps": -4}


def parse_number(text: str, lone_comma: LoneComma = "decimal", units: bool = True) -> float:
    """Read typed text. `units` allows % and bp.

    >>> parse_number("5,8 %"), parse_number("25bp"), parse_number("($1,000,000)")
    (0.058, 0.0025, -1000000.0)
    """
    plain = " ".join(plain_text(text).lower().split())
    if plain.startswith("(") and plain.endswith(")"):
        plain = "-" + plain[1:-1].strip()
    found = _NUMBER.fullmatch(plain)
    if found and (units or not found["unit"]) and not (found["sign"] and found["inner_sign"]):
        dollars_or_pounds = lone_comma == "either" and found["before"] in ("$", "us$", "£")
        digits = _plain_digits(found["digits"], "thousands" if dollars_or_pounds else lone_comma, text)
        if digits:
            exponent = int(found["exponent"] or 0) + _UNIT_EXPONENTS[found["unit"]]
            return float(f"{found['sign'] or found['inner_sign']}{digits}e{exponent}")
    raise CellError(f"{show(text)} is not a number.")


def read_number(cell: Cell, lone_comma: LoneComma = "decimal", units: bool = True) -> float:
    """The finite number in a cell of any type."""
    value = math.nan
    if type(cell) is float:
        value = cell
    elif isinstance(cell, str):
        value = parse_number(cell, lone_comma, units)
    elif isinstance(cell, Real | Decimal) and not isinstance(cell, bool):
        with suppress(OverflowError, ValueError):
            value = float(cell)
    if not math.isfinite(value):
        raise CellError(f"{show(cell)} is not a number.")
    return value


def is_number(cell: Cell) -> bool:
    if cell is None or type(cell) is float or error_text(cell):
        return type(cell) is float and math.isfinite(cell)
    try:
        read_number(cell)
    except CellError:
        return False
    return True


def _plain_digits(digits: str, lone_comma: LoneComma, text: str) -> str | None:
    """The digits with a point for the decimal mark and no grouping, or None if they are malformed."""
    marks = [mark for mark in digits if mark in ".,' "]
    whole, fraction = digits, ""
    if marks and marks[-1] in ".," and marks.count(marks[-1]) == 1:
        whole, _, fraction = digits.rpartition(marks[-1])
        if len(marks) == 1 and lone_comma != "decimal" and _GROUPED.fullmatch(digits):
            if lone_comma == "either" or marks == ["."]:
                both = f"{whole}{fraction} or as about {whole}"
                raise AmbiguousCell(f"{show(text)} reads as {both}. Enter it as a number.")
            whole, fraction = digits, ""
        elif marks == [","] and lone_comma == "thousands":
            return None
    if _GROUPED.fullmatch(whole):
        whole = re.sub(r"\D", "", whole)
    return f"{whole}.{fraction}" if (whole + fraction).isdigit() else None


class Slip(NamedTuple):
    """A usual mistake in a value from `above` to `below`: what was `meant`, and how that is `typed` in a formula."""

    meant: Callable[[float], float]
    typed: Callable[[float], str]
    above: float = -math.inf
    below: float = math.inf


@dataclass(eq=False, repr=False)
class Number(CellKind[float]):
    """A number from `low` to `high`. `advice` words the refusal of one outside them."""

    dtype: ClassVar[str] = "float64"

    low: float
    high: float
    advice: Callable[[float], str] | None = None
    lone_comma: LoneComma = "decimal"
    units: bool = False
    whole: bool = False
    noun: str = ""  # what it is called in a message
    slips: tuple[Slip, ...] = ()
    is_guessed_at: bool = True  # false where several slips are as likely, so that no formula is suggested
    not_between: tuple[tuple[float, float], ...] = ()  # gaps within the limits, without their ends
    group_mark: str = ""  # where the rest of the column shows it

    def settled_by(self, column: Sequence[Cell]) -> "Number":
        if self.lone_comma != "either":
            return self
        texts = plain_text(" | ".join(cell for cell in column if isinstance(cell, str)))
        shown = [mark for mark, proof in _GROUP_PROOFS.items() if proof.search(texts)]
        return replace(self, group_mark=shown[0]) if len(shown) == 1 else self

    def convert(self, cell: Cell) -> float:
        if self.group_mark and isinstance(cell, str):
            cell = plain_text(cell)
            cell = re.sub(rf"(?<![\d.,])([1-9]\d{{0,2}})\{self.group_mark}(\d{{3}})(?![\d.,])", r"\1\2", cell)
        value = read_number(cell, self.lone_comma, self.units)
        if not self.low <= value <= self.high or any(low < value < high for low, high in self.not_between):
            usual = f"is out of range. Enter {self.low:,.12g} to {self.high:,.15g}."
            raise CellError(f"{show(value)} {self.advice(value) if self.advice else usual}")
        if self.whole and abs(value - round(value)) > 1e-9:
            raise CellError(f"{show(value)} is not a whole number.")
        return round(value) if self.whole else value

    def read_plain(self, cells: Sequence[Cell]) -> Array | None:
        if self.whole:
            return None
        try:
            values = np.frombuffer(struct.pack(f"{len(cells)}d", *cells))  # refuses text, dates and blanks
        except struct.error:
            return None
        # COM's error codes are integers near -2.1e9, which a sum of money could pass for.
        lowest, highest = values.min(), values.max()
        if not (max(self.low, -2e9) <= lowest and highest <= self.high):
            return None
        if any(np.any((low < values) & (values < high)) for low, high in self.not_between):
            return None
        might_be_flags = np.flatnonzero((values == 0) | (values == 1)).tolist() if lowest <= 1 else ()
        return values if all(type(cells[position]) in (float, int) for position in might_be_flags) else None

    def is_heading(self, cell: Cell) -> bool:
        if not is_label(cell) or not re.match(r"\W*[^\W\d]|\d+[ -]?(m|mo|months?)\b\D{3}", cell, re.IGNORECASE):
            return False
        cell = plain_text(cell)
        return not re.search(rf"^\W*({_CURRENCY}) ?-?\d|\d[.,]\d+(?![\d.,])\W*$|\d ?%\W*$", cell, re.IGNORECASE)

    def between(self, low: float, high: float) -> "Number":
        return replace(self, low=low, high=high, advice=None)


def whole_number(low: int, high: int) -> Number:
    return Number(low, high, lone_comma="thousands", whole=True)
