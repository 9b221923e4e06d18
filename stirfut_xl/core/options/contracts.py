"""One expiry of an option product: its last day, the futures that it delivers, and the decade of a one-digit year."""

from calendar import FRIDAY
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets.contracts import MONTH_CODES, Contract, contract, first_of, imm_date, month_number
from stirfut_xl.core.options.pricing import Kind
from stirfut_xl.core.options.products import OptionProduct

_LISTED_MONTHS = 60  # no exchange lists an option that expires further ahead


@dataclass(frozen=True)
class Series:
    """The calls and puts of one product and expiry."""

    product: OptionProduct
    name: str
    expiry: date
    underlying: Contract

    def years_from(self, as_of: date, argument: str) -> float:
        """Calendar days to expiry, over 365. One with none left is refused under the name `argument`."""
        if self.expiry <= as_of:
            when = "expires" if self.expiry == as_of else "expired"
            raise InputError(argument, f"{self.name} {when} on {self.expiry}, so it has no time left at {as_of}.")
        return (self.expiry - as_of).days / 365


@dataclass(frozen=True)
class OptionTicker:
    """An option as it was written. A `year` below 10 is only its last digit. A whole series has no kind or strike."""

    product: OptionProduct
    week: int  # 0 unless it is a weekly
    month: int
    year: int
    kind: Kind | None = None
    strike: float | None = None

    def series_at(self, as_of: date, argument: str) -> Series:
        """A one-digit year lies within five years of `as_of`, either way: one that has expired stays expired."""
        month = 12 * self.year + self.month - 1
        if self.year < 10:
            latest = month_number(as_of) + _LISTED_MONTHS
            month = latest - (latest - month) % 120
        return _series(self.product, month, self.week, argument)


@lru_cache(maxsize=1024)
def _series(product: OptionProduct, month: int, week: int, argument: str) -> Series:
    name = f"{product.root}{week or ''}{MONTH_CODES[month % 12]}{month // 12 % 100:02}"
    if product.rule == "month end":
        underlying = contract(product.futures, month)
        return Series(product, name, product.calendar.shift(underlying.end, -1), underlying)
    friday = imm_date(month) - timedelta(5)
    if week:
        first, monthly = first_of(month), friday
        friday = first + timedelta((FRIDAY - first.weekday()) % 7 + 7 * (week - 1))
        if friday.month != first.month:
            raise InputError(argument, f"{name} is not listed: its month has only four Fridays.")
        if friday == monthly:
            raise InputError(argument, f"{name} is not listed: the monthly {product.root} option takes {friday}.")
        month += friday > monthly  # it delivers what the next monthly option does
    underlying = contract(product.futures, month + (2 - month) % 3 + product.months_on)
    if product.rule == "with futures" and underlying.month_number == month:
        return Series(product, name, underlying.last_trade, underlying)
    return Series(product, name, product.calendar.shift(friday + timedelta(1), -1), underlying)
