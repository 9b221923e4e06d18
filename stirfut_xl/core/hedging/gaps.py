"""Where a loan's rate on the curve rests on something that its order does not trade."""

from datetime import date
from typing import NamedTuple

import numpy as np

from stirfut_xl.core.hedging.loans import require_curve_reaches
from stirfut_xl.core.hedging.sizing import Hedge
from stirfut_xl.core.markets.curve import Curve


class Gaps(NamedTuple):
    unquoted_days: int
    unquoted_share: float  # of the exposure
    basis: float  # a decimal rate


def gaps(hedge: Hedge, curve: Curve) -> Gaps:
    """An order takes each day's rate to be that of the contract traded for it, over all that contract's open days.

    The basis is the curve's rate for the day less that one, averaged by exposure.
    """
    total = sum(piece.exposure for piece in hedge.pieces)
    unquoted = {piece.stretch for piece in hedge.pieces if not piece.stretch.covered}
    share = basis = 0.0
    for period, stretch, exposure, _ in hedge.pieces:
        require_curve_reaches(curve, period)
        first, stop = (hedge.stack or stretch.contract).imm_period
        traded = _mean_rate(curve, max(first, curve.as_of), stop)
        basis += exposure / total * (_mean_rate(curve, stretch.start, stretch.end) - traded)
        share += exposure / total * (stretch in unquoted)
    days_a_year = hedge.lines[0].contract.product.index.basis
    return Gaps(sum(stretch.days for stretch in unquoted), share, basis * days_a_year)


def _mean_rate(curve: Curve, start: date, end: date) -> float:
    """Continuous and by the day, so that periods of unlike lengths compare."""
    at_start, at_end = curve.log_factor(np.array([start.toordinal(), end.toordinal()]))
    return float(at_start - at_end) / (end - start).days
