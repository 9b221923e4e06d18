"""The listed products, as rows of data. `unverified` names the terms that no source has confirmed."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from stirfut_xl.core.markets import indices as on
from stirfut_xl.core.markets.calendars import CHICAGO, Calendar
from stirfut_xl.core.markets.indices import Index
from stirfut_xl.core.rounding import Ties

# compounded: an overnight rate from IMM date to IMM date. averaged: its mean over a calendar month.
# term: a three-month deposit rate, fixed once. discount: the discount rate of a 13-week bill.
Style: TypeAlias = Literal["compounded", "averaged", "term", "discount"]


@dataclass(frozen=True, eq=False)
class Product:
    root: str
    name: str
    exchange: str
    index: Index
    style: Style
    bp_value: float
    tick: float
    front_tick: float
    decimals: int  # of the final rate, in percent
    ties: Ties  # of the rate, so a tie that goes up lowers the price
    aliases: tuple[str, ...] = ()
    unverified: str = ""
    fixing_lag: int = 0  # business days from a term rate's fixing to its deposit
    note: str = ""
    factor_decimals: int = 0  # of each day's growth factor, where the exchange rounds those
    trading_days: Calendar | None = None  # where they are not the index's, on a day that could be the last

    @property
    def months(self) -> int:
        """The length of one contract's period."""
        return 1 if self.style == "averaged" else 3


# fmt: off
_ROWS = (
    Product("SR3", "Three-month SOFR", "CME", on.SOFR, "compounded", 25, 0.005, 0.0025, 4, "up",
            ("SFR", "SRA", "SQ"), "ties"),
    Product("SR1", "One-month SOFR", "CME", on.SOFR, "averaged", 41.67, 0.005, 0.0025, 3, "up",
            ("SER", "S1R", "SL"), "ties, roots S1R and SL"),
    Product("ZQ", "Fed funds", "CBOT", on.EFFR, "averaged", 41.67, 0.005, 0.0025, 3, "up",
            ("FF", "30 Day Federal Funds"), "ties", trading_days=CHICAGO),
    Product("ED", "Eurodollar", "CME", on.USD_LIBOR, "term", 25, 0.005, 0.0025, 4, "up", ("GE",), "ties",
            fixing_lag=2, note="Ended in 2023"),
    Product("TB", "T-bill", "CME", on.T_BILL, "discount", 25, 0.01, 0.01, 3, "up", (),
            "later tick, dates, decimals, ties",
            note="Delisted. It was delivered, on dates that followed the bill calendar; these are TBF3's"),
    Product("TBF3", "13-week T-bill", "CME", on.T_BILL, "discount", 25, 0.005, 0.0025, 3, "up", ("TZR",), "ties"),
    Product("ER", "Euribor", "ICE", on.EURIBOR, "term", 25, 0.005, 0.005, 3, "down", ("I", "FEI", "IM"),
            "roots FEI and IM", fixing_lag=2),
    Product("FEU3", "Eurex Euribor", "Eurex", on.EURIBOR, "term", 25, 0.005, 0.005, 3, "down", ("FP",),
            "decimals, ties, root FP", fixing_lag=2),
    Product("ESR", "CME ESTR", "CME", on.ESTR, "compounded", 25, 0.005, 0.0025, 4, "up", ("KTR", "SRE", "EB"),
            "last trade, decimals, ties"),
    Product("ER3", "ICE ESTR", "ICE", on.ESTR, "compounded", 25, 0.0025, 0.0025, 5, "down", ("TKY",),
            "root TKY", factor_decimals=8, note="Each day's factor is rounded to 8 places"),
    Product("FST3", "Eurex ESTR", "Eurex", on.ESTR, "compounded", 25, 0.0025, 0.0025, 4, "down", ("JDB",),
            "decimals, ties"),
    Product("SO3", "Three-month SONIA", "ICE", on.SONIA, "compounded", 25, 0.005, 0.0025, 4, "down",
            ("SFI", "SON3", "J8"), "ties, daily rounding, roots SFI, SON3 and J8"),
    Product("SOA", "One-month SONIA", "ICE", on.SONIA, "averaged", 25, 0.005, 0.0025, 4, "up", ("SOO", "SON1", "JU"),
            "roots SOA, SOO and SON1"),
    Product("L", "Short Sterling", "ICE", on.GBP_LIBOR, "term", 12.5, 0.01, 0.01, 3, "down", ("FSS",),
            "later tick, last trade, decimals, ties, root FSS", note="Ended in 2021"),
    Product("SA3", "ICE SARON", "ICE", on.SARON, "compounded", 25, 0.005, 0.0025, 5, "down", ("SSY", "SARO3"),
            "front tick, month naming, last trade, roots SSY and SARO3"),
    Product("FSR3", "Eurex SARON", "Eurex", on.SARON, "compounded", 25, 0.005, 0.005, 3, "down", ("SZA",), "ties"),
    Product("CRA", "Three-month CORRA", "Montreal", on.CORRA, "compounded", 25, 0.005, 0.0025, 4, "up", ("COR",),
            "decimals, ties, root COR"),
    Product("TOA3M", "Three-month TONA", "Osaka", on.TONA, "compounded", 2500, 0.0025, 0.0025, 4, "up", ("TONA",),
            "root, decimals, ties"),
)
# fmt: on
PRODUCTS = {product.root: product for product in _ROWS}
