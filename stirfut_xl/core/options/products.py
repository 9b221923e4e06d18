"""The listed option products, as rows of data. `unverified` names the terms that no source has confirmed."""

from dataclasses import dataclass
from datetime import date
from typing import Literal, TypeAlias

from stirfut_xl.core.markets.calendars import LONDON, TARGET, US_BOND_MARKET, Calendar
from stirfut_xl.core.markets.products import PRODUCTS, Product

# friday: the Friday before the third Wednesday. with futures: that for a serial, and a quarterly ends with its futures.
# weekly: any other Friday, which a digit after the root numbers in its month. month end: the last business day.
ExpiryRule: TypeAlias = Literal["friday", "with futures", "weekly", "month end"]


def _is_for_banks_only(day: date) -> bool:
    """Columbus Day and Veterans Day, on which no SOFR is published and CME trades."""
    return day.month == 10 or (day.month == 11 and day.day <= 12)


_CME_DAYS = Calendar(lambda: [day for day in US_BOND_MARKET.closures() if not _is_for_banks_only(day)])


@dataclass(frozen=True, eq=False)
class OptionProduct:
    root: str
    name: str
    futures: Product
    months_on: int  # from the nearest futures to the one that a mid-curve delivers
    rule: ExpiryRule
    aliases: tuple[str, ...] = ()
    unverified: str = ""

    @property
    def margined(self) -> bool:
        """ICE margins a premium like a futures. At CME it is paid up front."""
        return self.futures.exchange == "ICE"

    @property
    def calendar(self) -> Calendar:
        """The days on which the option can expire."""
        return {"USD": _CME_DAYS, "EUR": TARGET, "GBP": LONDON}[self.futures.index.currency]


_SR3, _SR1, _ZQ, _ED, _ER, _SO3, _ER3 = (PRODUCTS[root] for root in ("SR3", "SR1", "ZQ", "ED", "ER", "SO3", "ER3"))

# fmt: off
OPTION_PRODUCTS = (
    OptionProduct("SR3", "Three-month SOFR", _SR3, 0, "friday", ("SFR",)),
    OptionProduct("TS2", "SOFR 3-month mid-curve", _SR3, 3, "friday", ("SRA",), "expiry"),
    OptionProduct("TS3", "SOFR 6-month mid-curve", _SR3, 6, "friday", ("SRR",), "expiry"),
    OptionProduct("TS4", "SOFR 9-month mid-curve", _SR3, 9, "friday", ("SRW",), "expiry, root SRW"),
    OptionProduct("S0", "SOFR 1-year mid-curve", _SR3, 12, "friday", ("0Q",)),
    OptionProduct("S2", "SOFR 2-year mid-curve", _SR3, 24, "friday", ("2Q",)),
    OptionProduct("S3", "SOFR 3-year mid-curve", _SR3, 36, "friday", ("3Q",)),
    OptionProduct("S4", "SOFR 4-year mid-curve", _SR3, 48, "friday", ("4Q",)),
    OptionProduct("S5", "SOFR 5-year mid-curve", _SR3, 60, "friday", ("5Q",), "root 5Q"),
    OptionProduct("S0", "SOFR weekly 1-year mid-curve", _SR3, 12, "weekly", (), "underlying"),
    OptionProduct("S2", "SOFR weekly 2-year mid-curve", _SR3, 24, "weekly", (), "underlying"),
    OptionProduct("S3", "SOFR weekly 3-year mid-curve", _SR3, 36, "weekly", (), "underlying"),
    OptionProduct("SR1", "One-month SOFR", _SR1, 0, "month end", ("SER",), "root SER"),
    OptionProduct("OZQ", "Fed funds", _ZQ, 0, "month end", ("ZQ", "FF"), "roots ZQ and FF"),
    OptionProduct("ED", "Eurodollar", _ED, 0, "with futures", ("GE",), "serials' expiry, root GE"),
    OptionProduct("GE0", "Eurodollar 1-year mid-curve", _ED, 12, "friday", ("0E",)),
    OptionProduct("GE2", "Eurodollar 2-year mid-curve", _ED, 24, "friday", ("2E",), "root GE2"),
    OptionProduct("GE3", "Eurodollar 3-year mid-curve", _ED, 36, "friday", ("3E",), "root GE3"),
    OptionProduct("GE4", "Eurodollar 4-year mid-curve", _ED, 48, "friday", ("4E",), "roots"),
    OptionProduct("GE5", "Eurodollar 5-year mid-curve", _ED, 60, "friday", ("5E",), "roots"),
    OptionProduct("ER", "Euribor", _ER, 0, "with futures", ("I",), "margining"),
    OptionProduct("K", "Euribor 1-year mid-curve", _ER, 12, "friday", ("0R",), "margining, root K"),
    OptionProduct("K2", "Euribor 2-year mid-curve", _ER, 24, "friday", ("2R",), "margining, roots"),
    OptionProduct("K3", "Euribor 3-year mid-curve", _ER, 36, "friday", ("3R",), "margining, roots"),
    OptionProduct("K4", "Euribor 4-year mid-curve", _ER, 48, "friday", ("4R",), "margining, roots"),
    OptionProduct("K5", "Euribor 5-year mid-curve", _ER, 60, "friday", ("5R",), "margining, root 5R"),
    OptionProduct("SO3", "Three-month SONIA", _SO3, 0, "friday", ("SFI",), "margining, expiry, root SO3"),
    OptionProduct("SY1", "SONIA 1-year mid-curve", _SO3, 12, "friday", ("0N",), "margining, expiry, root SY1"),
    OptionProduct("SY2", "SONIA 2-year mid-curve", _SO3, 24, "friday", (), "margining, expiry, root"),
    OptionProduct("SY3", "SONIA 3-year mid-curve", _SO3, 36, "friday", (), "margining"),
    OptionProduct("ER3", "ICE ESTR", _ER3, 0, "friday", ("TKY",), "margining, root TKY"),
    OptionProduct("EM1", "ESTR 1-year mid-curve", _ER3, 12, "friday", (), "margining"),
)
# fmt: on
WEEKS = range(1, 6)
