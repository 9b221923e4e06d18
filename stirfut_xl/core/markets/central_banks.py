"""Each central bank's published decision days, as data, and the day from which a decision applies."""

from calendar import WEDNESDAY
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets.indices import Index


@dataclass(frozen=True, eq=False)
class CentralBank:
    """`years` holds each year's months and days. The last year is whole, unless `whole_until` says otherwise."""

    name: str
    source: str
    years: Mapping[int, str]
    whole_until: date | None = None

    @cached_property
    def decisions(self) -> tuple[date, ...]:
        """The scheduled decision days, in order."""
        return tuple(date.fromisoformat(f"{year}-{day}") for year, days in self.years.items() for day in days.split())

    @property
    def first_day(self) -> date:
        """The day from which the list is whole."""
        return date(min(self.years), 1, 1)

    @property
    def last_day(self) -> date:
        """The day to which the list is whole."""
        return self.whole_until or date(max(self.years), 12, 31)


FEDERAL_RESERVE = CentralBank(
    "the Federal Reserve",
    "The FOMC's meeting calendars. The list stops in September 2027: later meetings are reported to have moved, "
    "and the reports differ.",
    {
        2021: "01-27 03-17 04-28 06-16 07-28 09-22 11-03 12-15",
        2022: "01-26 03-16 05-04 06-15 07-27 09-21 11-02 12-14",
        2023: "02-01 03-22 05-03 06-14 07-26 09-20 11-01 12-13",
        2024: "01-31 03-20 05-01 06-12 07-31 09-18 11-07 12-18",
        2025: "01-29 03-19 05-07 06-18 07-30 09-17 10-29 12-10",
        2026: "01-28 03-18 04-29 06-17 07-29 09-16 10-28 12-09",
        2027: "01-27 03-17 04-28 06-09 07-28 09-15",
    },
    whole_until=date(2027, 9, 30),
)
ECB = CentralBank(
    "the ECB",
    "The ECB's indicative operational calendars for 2026 to 2028. Earlier years are from copies of its list of "
    "monetary policy decisions.",
    {
        2021: "01-21 03-11 04-22 06-10 07-22 09-09 10-28 12-16",
        2022: "02-03 03-10 04-14 06-09 07-21 09-08 10-27 12-15",
        2023: "02-02 03-16 05-04 06-15 07-27 09-14 10-26 12-14",
        2024: "01-25 03-07 04-11 06-06 07-18 09-12 10-17 12-12",
        2025: "01-30 03-06 04-17 06-05 07-24 09-11 10-30 12-18",
        2026: "02-05 03-19 04-30 06-11 07-23 09-10 10-29 12-17",
        2027: "02-04 03-18 04-29 06-10 07-22 09-09 10-28 12-16",
        2028: "02-03 03-23 05-04 06-08 07-20 09-07 10-12 12-07",
    },
)
BANK_OF_ENGLAND = CentralBank(
    "the Bank of England",
    "The Bank's Monetary Policy Committee dates: its own notice for 2024, and copies that agree for other years.",
    {
        2021: "02-04 03-18 05-06 06-24 08-05 09-23 11-04 12-16",
        2022: "02-03 03-17 05-05 06-16 08-04 09-22 11-03 12-15",
        2023: "02-02 03-23 05-11 06-22 08-03 09-21 11-02 12-14",
        2024: "02-01 03-21 05-09 06-20 08-01 09-19 11-07 12-19",
        2025: "02-06 03-20 05-08 06-19 08-07 09-18 11-06 12-18",
        2026: "02-05 03-19 04-30 06-18 07-30 09-17 11-05 12-17",
        2027: "02-04 03-18 04-29 06-17 07-29 09-16 11-04 12-16",
    },
)
BANKS = {"USD": FEDERAL_RESERVE, "EUR": ECB, "GBP": BANK_OF_ENGLAND}

# The maintenance periods that the ECB's calendars for 2026 to 2028 do not start on a Wednesday.
_ECB_EXCEPTIONS = {date(2025, 12, 18): date(2025, 12, 23), date(2027, 4, 29): date(2027, 5, 6)}


def effective_day(index: Index, decision: date) -> date:
    """The day of the first fixing at the new rate.

    The Bank of England's decision applies on the day. The ECB's applies from its next reserve maintenance period,
    as a rule the Wednesday after. The Federal Reserve's applies from the next business day, and so does any other.

    >>> from stirfut_xl.core.markets.indices import EFFR, ESTR, SONIA
    >>> [effective_day(index, date(2024, 6, 6)).day for index in (SONIA, EFFR, ESTR)]
    [6, 7, 12]
    """
    bank = BANKS.get(index.currency)
    if bank is BANK_OF_ENGLAND:
        return index.calendar.following(decision)
    if bank is ECB:
        wednesday = decision + timedelta((WEDNESDAY - decision.weekday() - 1) % 7 + 1)
        return _ECB_EXCEPTIONS.get(decision) or index.calendar.following(wednesday)
    return index.calendar.shift(decision, 1)


def held_decisions(index: Index) -> tuple[date, ...]:
    """Every decision day that we hold for the index's bank, which may be none."""
    return BANKS[index.currency].decisions if index.currency in BANKS else ()


def decision_days(index: Index, start: date, end: date | None) -> list[date]:
    """The scheduled decisions from `start` to `end`, both included. Days that our list does not cover are refused."""
    bank = BANKS.get(index.currency)
    if bank is None:
        raise InputError("index", f"we hold no decision days for {index}, only the Fed's, ECB's and Bank of England's.")
    held = f"We hold the decision days of {bank.name} from {bank.decisions[0]} to {bank.decisions[-1]}."
    if not bank.first_day <= start <= bank.decisions[-1]:
        raise InputError("start_date", f"{start} is outside our list. {held} Type any others.")
    if end and end < start:
        raise InputError("end_date", f"{end} is before start_date, {start}.")
    if end and end > bank.last_day:
        raise InputError("end_date", f"{end} is past our list. {held} Leave it out to get them all.")
    days = [day for day in bank.decisions if start <= day <= (end or bank.last_day)]
    if not days:
        following = next(day for day in bank.decisions if day >= start)
        raise InputError("end_date", f"no decision falls from {start} to {end}. The next is on {following}.")
    return days
