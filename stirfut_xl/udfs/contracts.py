"""Listed contracts."""

from datetime import date
from itertools import islice
from typing import Annotated, Literal, TypeAlias

from stirfut_xl.cells.choices import one_of
from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.results import Rows, summary, table
from stirfut_xl.core.markets.contracts import chain
from stirfut_xl.core.markets.products import PRODUCTS
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.udfs.arguments import MAX_CONTRACTS, AsOf, OneTicker, ProductName

_Field: TypeAlias = Literal["ticker", "start", "end", "last_trade", "days", "bp_value", "tick", "currency", "index"]


@worksheet_function("STIR_CATALOG()", "SR3", at=(2, 1))
def STIR_CATALOG() -> Rows:
    """Every product and its terms.

    Columns: Root, Name, Exchange, Index, Currency, Style, Months, Basis, Bp value, Tick, Front tick, Decimals, Ties,
    Other roots, Unverified, Note. Decimals and Ties are those of the final rate, in percent.
    """
    products = PRODUCTS.values()
    return table(
        {
            "Root": PRODUCTS,
            "Name": [p.name for p in products],
            "Exchange": [p.exchange for p in products],
            "Index": [p.index.name for p in products],
            "Currency": [p.index.currency for p in products],
            "Style": [p.style for p in products],
            "Months": [p.months for p in products],
            "Basis": [p.index.basis for p in products],
            "Bp value": [p.bp_value for p in products],
            "Tick": [p.tick for p in products],
            "Front tick": [p.front_tick for p in products],
            "Decimals": [p.decimals for p in products],
            "Ties": [p.ties for p in products],
            "Other roots": [", ".join(p.aliases) for p in products],
            "Unverified": [p.unverified for p in products],
            "Note": [p.note for p in products],
        }
    )


@worksheet_function('STIR_CONTRACT("SR3H28", "days")', 98, elementwise=True)
def STIR_CONTRACT(
    ticker: OneTicker,
    field: Annotated[
        _Field | None,
        one_of(_Field),
        "ticker, start, end, last_trade, days, bp_value, tick, currency or index; a summary of all if left out.",
    ] = None,
    as_of: Annotated[date | None, DAY, "Settles the decade of a one-digit year; today if left out."] = None,
) -> Rows | str | float | date:
    """A contract's dates and terms.

    The tick is the usual one. STIR_CATALOG gives the finer tick that some contracts take near expiry.
    """
    contract = ticker.trading_at(as_of or date.today())
    product = contract.product
    terms: dict[str, str | float | date] = {
        "ticker": contract.ticker,
        "start": contract.start,
        "end": contract.end,
        "last_trade": contract.last_trade,
        "days": contract.days,
        "bp_value": product.bp_value,
        "tick": product.tick,
        "currency": product.index.currency,
        "index": product.index.name,
    }
    return terms[field] if field else summary(terms)


@worksheet_function('STIR_CHAIN("SR3", "2026-12-21", 4)', "SR3H27", at=(2, 1))
def STIR_CHAIN(
    root: ProductName, as_of: AsOf, count: Annotated[int, whole_number(1, MAX_CONTRACTS), "How many to list."] = 12
) -> Rows:
    """A column of the tickers still trading, nearest first: quarterlies for a three-month product."""
    return [[contract.ticker] for contract in islice(chain(root, as_of), count)]
