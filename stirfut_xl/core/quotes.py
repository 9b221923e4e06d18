"""From a futures quote to a rate, a cash price and money. Quotes are index points; prices are per 100."""

from typing import Literal, TypeAlias, TypeVar

from stirfut_xl.core.arrays import BASIS_POINT, Array, Floats
from stirfut_xl.core.errors import require

Settlement: TypeAlias = Literal["eurodollar", "bill"]
_Same = TypeVar("_Same", float, Array, Floats)


def rate_of(quote: _Same) -> _Same:
    """The decimal rate of a quote: (100 - quote)/100."""
    return (100 - quote) / 100


def quote_of(rate: Floats) -> Floats:
    """The quote of a decimal rate: 100 - 100 × rate."""
    return 100 - 100 * rate


def cash_price(quote: Floats, days: Floats = 90, basis: Floats = 360) -> Floats:
    """The price per 100 of face: 100 - (100 - quote) × days/basis.

    Cuthbertson, Nitzsche and O'Sullivan, Example 11.1.

    >>> round(cash_price(94.2), 6)
    98.55
    """
    price = 100 - (100 - quote) * days / basis
    require(
        price > 0, "days", "{} days at a quote of {} leaves no positive price. Enter the term in days.", days, quote
    )
    return price


def imm_index(price: Floats, days: Floats = 90, basis: Floats = 360) -> Floats:
    """The quote that has this cash price: 100 - (100 - price) × basis/days.

    >>> round(imm_index(98.55), 6)
    94.2
    """
    return 100 - (100 - price) * basis / days


def invoice(quote: Floats, face: Floats, days: Floats, basis: Floats) -> Floats:
    """The money paid at delivery: face × cash price/100."""
    return face * cash_price(quote, days, basis) / 100


def bp_value(notional: Floats, days: Floats, basis: Floats) -> Floats:
    """The money that one basis point of simple interest is worth: notional × days/basis × 0.0001.

    >>> round(bp_value(1_000_000, 90, 360), 6)
    25.0
    """
    return notional * days / basis * BASIS_POINT


def basis_points(points: _Same) -> _Same:
    """Index points × 100. Quotes are short decimals, so this is rounded to remove the binary remainder."""
    return (points * 1e10 + 0.5) // 1 / 1e8


def profit(lots: Floats, entry_quote: Floats, exit_quote: Floats, money_per_bp: float) -> Floats:
    """Money gained: lots × (exit - entry) in basis points × money_per_bp. Lots that were sold are negative.

    >>> profit(1, 92, 92.05, 25)
    125.0
    """
    return lots * basis_points(exit_quote - entry_quote) * money_per_bp


def expiry_price(deposit_price: Floats, settlement: Settlement) -> Floats:
    """What the futures settles at, per 1 of face, when the deposit is worth P = `deposit_price` per 1.

    A bill futures settles at P. A Eurodollar futures settles at 1 less the deposit's interest, which is 2 - 1/P.
    "Another Look" calls these the add-on and the discount contract.
    """
    return deposit_price if settlement == "bill" else 2 - 1 / deposit_price


def fair_quote(near_factor: Floats, far_factor: Floats, settlement: Settlement, days: Floats) -> Floats:
    """The quote at which futures and forward agree, from the discount factors to the deposit's start and end.

    The deposit's forward price is far_factor/near_factor, and the quote is that of its `expiry_price`.

    >>> round(fair_quote(0.985, 0.97, "eurodollar", 90), 2)
    93.81
    """
    return imm_index(100 * expiry_price(far_factor / near_factor, settlement), days)
