"""One month's contract of a product: its dates, and which decade a one-digit year means."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cache, cached_property
from itertools import count

from stirfut_xl.core.arrays import months_after
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets.products import Product

MONTH_CODES = "FGHJKMNQUVXZ"
YEARS = range(1950, 2150)
_NINE_YEARS = timedelta(3287)


@dataclass(frozen=True, eq=False)
class Contract:
    """Named for the month in which its period starts. The period is never moved for a holiday.

    `contract` makes each only once, so two are equal only if they are the same object.
    """

    product: Product = field(repr=False)
    month_number: int  # months since the year 0
    ticker: str
    start: date
    end: date
    last_trade: date

    def __str__(self) -> str:
        return self.ticker

    @cached_property
    def ordinals(self) -> tuple[int, int]:
        """The start and the end, as day numbers."""
        return self.start.toordinal(), self.end.toordinal()

    @cached_property
    def days(self) -> int:
        """Calendar days in the period."""
        return (self.end - self.start).days

    @cached_property
    def accrual(self) -> float:
        """The period in years, on the index's day count."""
        return self.days / self.product.index.basis

    @property
    def is_quarterly(self) -> bool:
        """Whether it is a three-month contract of March, June, September or December."""
        return self.product.months == 3 and self.month_number % 3 == 2

    def has_fixings_by(self, as_of: date) -> bool:
        """Whether a fixing from before `as_of` counts towards it. Over a holiday, one reaches past that day."""
        index = self.product.index
        return index.overnight and (self.start - as_of).days < 15 and self.start < index.calendar.following(as_of)

    def later(self, months: int) -> "Contract":
        """The same product's contract so many months on."""
        return contract(self.product, self.month_number + months)

    @cached_property
    def imm_period(self) -> tuple[date, date]:
        """The period without the few days by which deposits miss or overlap each other."""
        if self.product.index.overnight:
            return self.start, self.end
        return imm_date(self.month_number), imm_date(self.month_number + 3)


def month_number(day: date) -> int:
    """Months since January of the year 0."""
    return 12 * day.year + day.month - 1


def first_of(month: int) -> date:
    """The first day of a month, from its number."""
    return date(month // 12, month % 12 + 1, 1)


def imm_date(month: int) -> date:
    """The third Wednesday.

    >>> imm_date(month_number(date(2024, 6, 1)))
    datetime.date(2024, 6, 19)
    """
    first = first_of(month)
    return first + timedelta(14 + (2 - first.weekday()) % 7)


@cache
def contract(product: Product, month: int) -> Contract:
    """The contract named for a month, with the dates that its exchange's rules give it."""
    if month // 12 not in YEARS:
        raise InputError("as_of", f"leads to a contract of {month // 12}, outside {YEARS[0]} to {YEARS[-1]}.")
    calendar, imm = product.index.calendar, imm_date(month)
    if product.style == "term":
        start, end = imm, calendar.modified_following(months_after(imm, 3))
        last_trade = calendar.shift(imm, -product.fixing_lag)
    elif product.style == "discount":
        # The bill is auctioned on the Monday of that week, and runs from Thursday to Thursday.
        last_trade, start, end = (calendar.following(imm + timedelta(days)) for days in (-2, 1, 92))
    else:
        start, end = (
            (first_of(month), first_of(month + 1)) if product.style == "averaged" else (imm, imm_date(month + 3))
        )
        last_trade = (product.trading_days or calendar).shift(end, -1)
    ticker = f"{product.root}{MONTH_CODES[month % 12]}{month // 12 % 100:02}"
    return Contract(product, month, ticker, start, end, last_trade)


def chain(product: Product, as_of: date) -> Iterator[Contract]:
    """The contracts still trading, nearest first: quarterlies for a three-month product."""
    listed = (contract(product, month) for month in count(month_number(as_of) - 3))
    return (each for each in listed if each.last_trade >= as_of and (each.is_quarterly or product.months == 1))


@dataclass(frozen=True)
class Ticker:
    """A contract as it was written. A `year` below 10 is only its last digit."""

    product: Product
    month: int
    year: int

    def __str__(self) -> str:
        return f"{self.product.root}{MONTH_CODES[self.month - 1]}{str(self.year)[-2:]}"

    def trading_at(self, as_of: date) -> Contract:
        """For a one-digit year, the first such contract still trading."""
        if self.year >= 10:
            return contract(self.product, 12 * self.year + self.month - 1)
        earlier = self._in(self._first_year_from(as_of.year - 1))
        return earlier if earlier.last_trade >= as_of else earlier.later(120)

    def nearest_to(self, day: date) -> Contract:
        """For a one-digit year, the contract that starts nearest to that day."""
        if self.year >= 10:
            return self._in(self.year)
        earlier = self._in(self._first_year_from(day.year - 10))
        return min(earlier, earlier.later(120), key=lambda each: abs(each.start - day))

    def _first_year_from(self, year: int) -> int:
        return year + (self.year - year) % 10

    def _in(self, year: int) -> Contract:
        return contract(self.product, 12 * year + self.month - 1)


def listed_together(tickers: Sequence[Ticker], as_of: date) -> list[Contract]:
    """The contracts of one list, in its order.

    A one-digit year could mean a contract that expired in the past year, or its namesake ten years on. It is the
    later one only if the list reaches to within a year of that, and does not open with it just before its nearest.
    """
    contracts = [ticker.trading_at(as_of) for ticker in tickers]
    doubtful = [
        place
        for place, (ticker, later) in enumerate(zip(tickers, contracts, strict=True))
        if ticker.year < 10 and later.last_trade > as_of + _NINE_YEARS
    ]
    if not doubtful:
        return contracts
    sure = {place: each.month_number for place, each in enumerate(contracts) if place not in doubtful}
    opening = min(sure) if len(sure) > 1 and sure[min(sure)] == min(sure.values()) else 0
    reach = max(sure.values(), default=0)
    for place in sorted(doubtful, key=lambda place: contracts[place].month_number):
        if place >= opening and contracts[place].month_number <= reach + 12:
            reach = max(reach, contracts[place].month_number)
        else:
            contracts[place] = contracts[place].later(-120)
    return contracts
