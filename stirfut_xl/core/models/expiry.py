"""What follows from settling a futures at 100 less a rate, when its deposit earns add-on interest."""

from typing import Literal, TypeAlias

from stirfut_xl.core.arrays import Floats
from stirfut_xl.core.conventions import SIMPLE_360
from stirfut_xl.core.errors import require
from stirfut_xl.core.quotes import Settlement, expiry_price

LoanStyle: TypeAlias = Literal["add-on", "discount"]


def expiry_gap(rate: Floats, days: Floats) -> Floats:
    """The deposit's price less the futures price at expiry, per 100: 100 × (1/(1 + x) - (1 - x)).

    Here x = rate × days/360, for a decimal rate. "Another Look" gives 2.2167 basis points at 6%.

    >>> round(float(expiry_gap(0.06, 90)), 6)
    0.022167
    """
    deposit = 1 / SIMPLE_360.growth(rate, days)
    return 100 * (deposit - expiry_price(deposit, "eurodollar"))


def hedged_repayment(rate: Floats, futures_price: Floats, loan_style: LoanStyle, settlement: Settlement) -> Floats:
    """Sell 100/price contracts per 1 needed, borrow 1 less their profit at `rate`, and repay this.

    `rate` is a decimal for the whole period, and the price is per 100. The repayment is fixed, at 100/price, only
    for an add-on loan with a bill futures or a discount loan with a Eurodollar futures. "Another Look", Appendix B.

    >>> [round(hedged_repayment(rate, 80, "add-on", "bill"), 12) for rate in (0.01, 0.1)]
    [1.25, 1.25]
    """
    require((rate > -1) & (rate < 1), "rate", "{} leaves no positive price. Enter the rate for the whole period.", rate)
    borrowed = 100 / futures_price * expiry_price(1 / (1 + rate), settlement)
    return borrowed * (1 + rate) if loan_style == "add-on" else borrowed / (1 - rate)
