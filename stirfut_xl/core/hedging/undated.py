"""The textbook number of contracts for a loan or deposit that has no dates."""

from stirfut_xl.core.arrays import Floats
from stirfut_xl.core.errors import require


def contracts_needed(
    amount: Floats, months: Floats, contract_size: Floats, contract_months: Floats, tail_rate: Floats
) -> Floats:
    """amount/size × months/contract_months, over 1 + tail_rate × months/12. It is not rounded.

    Tailing sells fewer, since the futures' profit comes as the loan starts and earns interest until it ends.

    >>> contracts_needed(48e6, 4, 2e6, 3, 0)
    32.0
    """
    growth = 1 + tail_rate * months / 12
    require(growth > 0, "tail_rate", "{} over {} months leaves nothing to repay. Check the rate.", tail_rate, months)
    return amount / contract_size * months / contract_months / growth
