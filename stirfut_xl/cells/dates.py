"""Dates as date cells, serial numbers or text."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from numbers import Real
from typing import Any, ClassVar, Literal, TypeAlias

import numpy as np

from stirfut_xl.cells.kinds import CellKind
from stirfut_xl.cells.messages import AmbiguousCell, CellError
from stirfut_xl.cells.values import Cell, plain_text
from stirfut_xl.core.arrays import Dates, from_ordinals
from stirfut_xl.core.errors import show

Order: TypeAlias = Literal["day first", "month first"]

# Later than any count of days or any year that might be typed where a date belongs.
FIRST_DAY, LAST_DAY = date(1950, 1, 1), date(2150, 12, 31)

_ZERO_OF_1900 = date(1899, 12, 30).toordinal()
_SERIAL_ZERO = ContextVar("serial_zero", default=_ZERO_OF_1900)
_MONTH_NAMES = [
    "january januar janvier janv enero ene gennaio gen januari jän",
    "february februar février févr fév fevr febrero febbraio februari",
    "march märz mär mrz mars marzo maart mrt",
    "april avril avr abril abr aprile",
    "may mai mayo maggio mag mei",
    "june juni juin junio giugno giu",
    "july juli juillet juil julio luglio lug",
    "august août aout agosto ago augustus",
    "september sept septembre septiembre settembre set",
    "october oktober okt octobre octubre ottobre ott",
    "november novembre noviembre",
    "december dezember dez décembre déc diciembre dic dicembre",
]
MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES, 1) for name in (names[:3], *names.split())}

_NOISE = re.compile(
    r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? "  # a weekday
    r"|[t ]\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m)? ?(z|utc|[-+]\d\d:?\d\d)?$"  # a time of day
    r"|(?<=\d)(st|nd|rd|th)\b"
)
_THREE_PARTS = re.compile(r"([0-9]{1,4}|[^\W\d]+)[-/.,年 ]*([0-9]{1,2}|[^\W\d]+)[-/.,'月 ]*([0-9]{1,4})[.日]?")
_NUMERIC = re.compile(r"([0-9]{1,2})[-/. ] ?([0-9]{1,2})[-/. ] ?([0-9]{4}|[0-9]{2})")
_SERIAL_TEXT = re.compile(r"[0-9]{5}([.,][0-9]*)?")
_LOWEST_SERIAL = 16_000  # before 1950 in either date system
_YEAR_FIRST = re.compile(r"([0-9]{4})(?:[-/.年 ]([0-9]{1,2})[-/.月 ]([0-9]{1,2})日?|([0-9]{2})([0-9]{2}))")


@contextmanager
def serials_from_1904() -> Iterator[None]:
    """Count serial numbers as a workbook on Excel's 1904 date system does."""
    token = _SERIAL_ZERO.set(date(1904, 1, 1).toordinal())
    try:
        yield
    finally:
        _SERIAL_ZERO.reset(token)


def to_serial(day: date) -> float:
    return float(day.toordinal() - _SERIAL_ZERO.get())


def with_serials(result: Any) -> Any:
    """A result with each date as its serial number."""
    if isinstance(result, list):
        return [[to_serial(cell) if isinstance(cell, date) else cell for cell in row] for row in result]
    return to_serial(result) if isinstance(result, date) else result


def from_serial(serial: float) -> date | None:
    return date.fromordinal(_SERIAL_ZERO.get() + math.floor(serial)) if 0 < serial < 100_000 else None


def date_system() -> int:
    """Differs between workbooks in which one serial number means different days."""
    return _SERIAL_ZERO.get()


def full_year(year: int) -> int:
    """Two-digit years run from 1970 to 2069."""
    return year if year >= 100 else year + (1900 if year >= 70 else 2000)


@lru_cache(maxsize=32_768)
def readings(text: str) -> dict[Order | None, date]:
    """Every date that the text could be: under None if its spelling settles that, else by order.

    >>> list(readings("12 May 25")), list(readings("13/05/2025")), list(readings("12/05/2025"))
    ([None], ['day first'], ['day first', 'month first'])
    """
    plain = _NOISE.sub("", " ".join(plain_text(text).lower().split()))
    spelled: dict[Order | None, tuple[int, int, int]] = {}
    if found := _NUMERIC.fullmatch(plain):
        first, second, year = map(int, found.groups())
        spelled = {"day first": (year, second, first), "month first": (year, first, second)}
    elif found := _YEAR_FIRST.fullmatch(plain):
        year, month, day = map(int, filter(None, found.groups()))
        spelled = {None: (year, month, day)} if year >= 100 else {}
    elif found := _THREE_PARTS.fullmatch(plain):
        one, two, three = found.groups()
        if one in MONTHS and two.isdecimal() and len(three) in (2, 4) and found.end(2) < found.start(3):
            spelled = {None: (int(three), MONTHS[one], int(two))}
        elif two in MONTHS and one.isdecimal() and (len(one) == 4 or len(three) in (2, 4)):
            year, day = (int(one), int(three)) if len(one) == 4 else (int(three), int(one))
            spelled = {None: (year, MONTHS[two], day)}
    possible = {order: _existing(*parts) for order, parts in spelled.items()}
    return {order: day for order, day in possible.items() if day}


def _existing(year: int, month: int, day: int) -> date | None:
    try:
        return date(full_year(year), month, day)
    except ValueError:
        return None


def looks_like_date(cell: Cell) -> bool:
    if isinstance(cell, str):
        return len(cell) < 60 and bool(
            readings(cell) or (_SERIAL_TEXT.fullmatch(plain_text(cell).strip()) and DAY.any_reading(cell))
        )
    if type(cell) is float and cell < _LOWEST_SERIAL:
        return False
    return cell is not None and DAY.any_reading(cell) is not None


@dataclass(eq=False, repr=False)
class Day(CellKind[date]):
    """`order` is known where the rest of the column has settled it."""

    dtype: ClassVar[str] = "datetime64[D]"

    order: Order | None = None

    def settled_by(self, column: Sequence[Cell]) -> "Day":
        spelled = {cell: readings(cell) for cell in column if isinstance(cell, str) and len(cell) < 60}
        numeric = {text: found for text, found in spelled.items() if found and None not in found}
        proofs = {next(iter(found)): text for text, found in numeric.items() if len(found) == 1}
        if len(proofs) > 1:
            both = f"{show(proofs['day first'])} is day first and {show(proofs['month first'])} month first"
            raise CellError(f"{both}. Write all the dates one way, such as 2027-03-17.")
        converted = [day for cell in column if not isinstance(cell, str) and (day := self.any_reading(cell))]
        # A spreadsheet set to the other order converts every date whose day could be a month, and no other.
        only_those_left = proofs and all(len(found) == 1 for found in numeric.values())
        turned = [day for day in converted if day.day != day.month]
        if only_those_left and turned and all(day.day <= 12 for day in turned):
            raise CellError(
                f"Excel has swapped day and month in some dates, such as {turned[0]}, and left others as text, "
                f"such as {show(next(iter(numeric)))}. Import the file again with its dates as text."
            )
        return Day(next(iter(proofs), self.order))

    def any_reading(self, cell: Cell) -> date | None:
        if isinstance(cell, str) and readings(cell):
            return next(iter(readings(cell).values()))
        try:
            return self.convert(cell)
        except CellError:
            return None

    def convert(self, cell: Cell) -> date:
        day = None
        if isinstance(cell, np.datetime64):
            cell = cell.astype("datetime64[D]").item()
        if isinstance(cell, date) and cell == cell:  # pandas' NaT is a date that differs from itself
            day = date(cell.year, cell.month, cell.day)
        elif isinstance(cell, str):
            day = self._from_text(cell)
        elif isinstance(cell, Real) or (isinstance(cell, Decimal) and cell.is_finite()):
            day = self._from_number(cell)
        if day is None or not FIRST_DAY <= day <= LAST_DAY:
            raise CellError(f"{show(cell)} is not a date from 1950 to 2150. Enter one such as 2027-03-17.")
        return day

    def _from_text(self, text: str) -> date | None:
        if _SERIAL_TEXT.fullmatch(plain_text(text).strip()):
            return self._from_number(int(text.strip()[:5]))
        found = readings(text)
        if self.order in found:
            return found[self.order]
        possible = sorted(set(found.values()))
        if len(possible) > 1:
            raise AmbiguousCell(f"{show(text)} could be {possible[0]} or {possible[1]}. Write it one of those ways.")
        return possible[0] if possible else None

    def _from_number(self, number: Cell) -> date | None:
        if 19_500_101 <= number <= 21_501_231:
            return self._from_text(str(int(number)))
        return from_serial(number)

    def read_plain(self, cells: Sequence[Cell]) -> Dates | None:
        types = set(map(type, cells))
        if types <= {datetime, date}:
            ordinals = np.fromiter(map(date.toordinal, cells), np.int64, len(cells))
        elif types <= {float, int} and all(0 < cell < 100_000 for cell in cells):
            ordinals = np.array(cells).astype(np.int64) + _SERIAL_ZERO.get()
        else:
            return None
        within = FIRST_DAY.toordinal() <= ordinals.min() and ordinals.max() <= LAST_DAY.toordinal()
        return from_ordinals(ordinals) if within else None


DAY = Day()
