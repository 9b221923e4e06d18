"""Spreads and packs."""

from datetime import date
from typing import Annotated

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.results import Rows
from stirfut_xl.core.markets.packs import packs, spreads
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.udfs.arguments import AsOf, Quotes, Tickers, quotes_by_contract

_YEAR = '{"SR3H27";"SR3M27";"SR3U27";"SR3Z27"}, {96;96.1;96.15;96.25}'


@worksheet_function(f"STIR_SPREADS({_YEAR})", -5, at=(2, 3))
def STIR_SPREADS(
    tickers: Tickers,
    quotes: Quotes,
    gap: Annotated[int, whole_number(1, 100), "The places between legs: 4 gives one-year spreads of quarterlies."] = 1,
    as_of: Annotated[date | None, DAY, "Settles the decade of a one-digit year; today if left out."] = None,
) -> Rows:
    """Calendar spreads (this quote less the next) and butterflies (1, -2, 1), on the first leg's row.

    Columns: Ticker, Spread (bp), Butterfly (bp), Second leg, Third leg. Legs are of one product, in date order.
    A butterfly whose legs are unevenly spaced is left blank.
    """
    found = spreads(quotes_by_contract(tickers, quotes, as_of or date.today()), gap)
    rows = [[s.first.ticker, s.spread, s.butterfly, str(s.second or ""), str(s.third or "")] for s in found]
    return [["Ticker", "Spread (bp)", "Butterfly (bp)", "Second leg", "Third leg"], *rows]


@worksheet_function(f'STIR_PACKS("2026-12-21", {_YEAR})', 96.125, at=(2, 4))
def STIR_PACKS(as_of: AsOf, tickers: Tickers, quotes: Quotes) -> Rows:
    """Packs (White, Red and so on) and bundles (2Y, 3Y and so on) of the quarterlies that have not begun.

    Columns: Name, First, Last, Quote (the mean of the legs), Strip rate (the legs compounded, as one simple rate).
    """
    found = packs(quotes_by_contract(tickers, quotes, as_of), as_of)
    rows = [[pack.name, pack.first.ticker, pack.last.ticker, pack.quote, pack.strip_rate] for pack in found]
    return [["Name", "First", "Last", "Quote", "Strip rate"], *rows]
