"""Business days in every year that a cell may hold, and in every language."""

import os
import subprocess
import sys
from datetime import date, timedelta
from functools import cache

import pytest
import QuantLib as ql

from stirfut_xl import InputError
from stirfut_xl.core.markets import calendars
from stirfut_xl.core.markets.contracts import contract
from stirfut_xl.core.markets.products import PRODUCTS

# Each starts after the last day on which QuantLib's rules and the historical record part ways: it keeps
# Martin Luther King Day from 1983 and not 1986, for one, and lacks the royal wedding of 1981.
ORACLES = {
    "FEDERAL_RESERVE": (ql.UnitedStates(ql.UnitedStates.FederalReserve), 1971),
    "US_BOND_MARKET": (ql.UnitedStates(ql.UnitedStates.SOFR), 1971),
    "TARGET": (ql.TARGET(), 1950),
    "LONDON": (ql.UnitedKingdom(), 1982),
    "ZURICH": (ql.Switzerland(), 1950),
    "TORONTO": (ql.Canada(), 1950),
    "TOKYO": (ql.Japan(), 2004),
}
BEFORE_KING_DAY = [date(1983, 1, 17), date(1984, 1, 16), date(1985, 1, 21)]
KNOWN_DIFFERENCES = {
    "FEDERAL_RESERVE": BEFORE_KING_DAY,
    "US_BOND_MARKET": [*BEFORE_KING_DAY, date(2001, 9, 12)],
    "TARGET": [date(1998, 12, 31)],
}


@pytest.mark.parametrize("name", ORACLES)
def test_against_quantlib(name):
    oracle, first_year = ORACLES[name]
    first = date(first_year, 1, 1)
    stop = date(2100 if name == "TOKYO" else 2151, 1, 1)  # QuantLib's equinoxes come two days early from 2100
    days = [first + timedelta(offset) for offset in range((stop - first).days)]
    is_open = getattr(calendars, name).is_open
    differences = [day for day in days if is_open(day) != oracle.isBusinessDay(ql.Date(day.day, day.month, day.year))]
    assert differences == KNOWN_DIFFERENCES.get(name, [])


def test_tokyo_after_2099():
    """2100 is no leap year, which moves the spring equinox of 2104 from the 19th to the 20th."""
    days = [date(2100, 1, 1), date(2100, 9, 22), date(2100, 9, 23), date(2104, 3, 19), date(2104, 3, 20)]
    assert [calendars.TOKYO.is_open(day) for day in days] == [False, True, False, True, False]


def test_memorial_day_in_the_last_century():
    assert contract(PRODUCTS["ZQ"], 1993 * 12 + 4).last_trade == date(1993, 5, 28)
    assert not calendars.FEDERAL_RESERVE.is_open(date(1968, 5, 30))


@pytest.mark.parametrize(
    "ask",
    [
        lambda calendar: calendar.is_open(date(1948, 12, 31)),
        lambda calendar: calendar.shift(date(1949, 1, 4), -5),
        lambda calendar: calendar.shift(date(2152, 12, 28), 5),
        lambda calendar: calendar.open_days(date(1948, 12, 20).toordinal(), date(1949, 2, 1).toordinal()),
        lambda calendar: calendar.open_days(date(2152, 12, 1).toordinal(), date(2153, 1, 2).toordinal()),
    ],
)
def test_a_day_past_either_end_is_refused(ask):
    with pytest.raises(InputError, match="1949 to 2152"):
        ask(calendars.TARGET)


@cache
def closures_under(locale):
    script = (
        "from stirfut_xl.core.markets import calendars\n"
        f"for name in {list(ORACLES)}: print(name, *sorted(set(getattr(calendars, name).closures())))"
    )
    env = os.environ | dict.fromkeys(("LANG", "LANGUAGE", "LC_ALL"), locale)
    return subprocess.run([sys.executable, "-c", script], env=env, capture_output=True, check=True).stdout.splitlines()


@pytest.mark.parametrize("locale", ["th_TH.UTF-8", "ja_JP.UTF-8", "de_CH.UTF-8", "fr_CA.UTF-8"])
def test_no_calendar_depends_on_the_language(locale):
    assert closures_under(locale) == closures_under("en_US.UTF-8")
    assert b"2023-04-07" in closures_under(locale)[1]  # a Good Friday on which bonds traded
