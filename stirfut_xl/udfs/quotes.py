"""Quotes and contract values."""

from typing import Annotated

from stirfut_xl.cells.quantities import BILL_PRICE, FACTOR, MONEY, QUOTE
from stirfut_xl.core import quotes
from stirfut_xl.core.arrays import Floats
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.udfs.arguments import Basis, Days, Face, Lots, Price, ProductName, Quote, Rate, SettlementStyle


@worksheet_function("STIR_RATE(94.6375)", 0.053625, elementwise=True)
def STIR_RATE(quote: Quote) -> Floats:
    """The futures rate that a quote stands for: 100 less the quote, in percent."""
    return quotes.rate_of(quote)


@worksheet_function("STIR_QUOTE(8%)", 92, elementwise=True)
def STIR_QUOTE(rate: Rate) -> Annotated[Floats, QUOTE]:
    """The quote for a futures rate."""
    return quotes.quote_of(rate)


@worksheet_function("STIR_CASHPRICE(94.2)", 98.55, elementwise=True)
def STIR_CASHPRICE(quote: Quote, days: Days = 90, basis: Basis = 360) -> Annotated[Floats, BILL_PRICE]:
    """The futures cash price per 100 of face: 100 - (100 - quote) * days / basis."""
    return quotes.cash_price(quote, days, basis)


@worksheet_function("STIR_IMMINDEX(98.55)", 94.2, elementwise=True)
def STIR_IMMINDEX(price: Price, days: Days = 90, basis: Basis = 360) -> Annotated[Floats, QUOTE]:
    """The quote (IMM index) for a futures cash price. The inverse of STIR_CASHPRICE."""
    return quotes.imm_index(price, days, basis)


@worksheet_function("STIR_INVOICE(93)", 982_500, elementwise=True)
def STIR_INVOICE(quote: Quote, face: Face = 1_000_000, days: Days = 90, basis: Basis = 360) -> Floats:
    """The value of one contract. For a delivered bill, give its own 91 or 92 days."""
    return quotes.invoice(quote, face, days, basis)


@worksheet_function("STIR_BPV(1000000, 90)", 25, elementwise=True)
def STIR_BPV(notional: Annotated[Floats, MONEY, "The sum of money."], days: Days, basis: Basis = 360) -> Floats:
    """The money that one basis point of interest is worth."""
    return quotes.bp_value(notional, days, basis)


@worksheet_function('STIR_PNL("ED", 1, 92, 92.05)', 125, elementwise=True)
def STIR_PNL(
    contract: ProductName,
    lots: Lots,
    entry_quote: Annotated[Quote, "The quote at which the position was opened."],
    exit_quote: Annotated[Quote, "The quote at which it is closed or marked."],
) -> Floats:
    """The profit on a futures position, in the contract's currency."""
    return quotes.profit(lots, entry_quote, exit_quote, contract.bp_value)


@worksheet_function("STIR_FAIRQUOTE(0.985, 0.97)", 93.814433, elementwise=True)
def STIR_FAIRQUOTE(
    near_factor: Annotated[Floats, FACTOR, "The discount factor to the contract's expiry."],
    far_factor: Annotated[Floats, FACTOR, "The discount factor to the end of its deposit."],
    settlement: SettlementStyle = "eurodollar",
    days: Days = 90,
) -> Annotated[Floats, QUOTE.between(QUOTE.low, 103)]:  # no rate has been near -3%, but swapped factors give that
    """The quote that two discount factors imply, with no convexity adjustment."""
    return quotes.fair_quote(near_factor, far_factor, settlement, days)
