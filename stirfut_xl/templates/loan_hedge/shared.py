"""The sizes and pieces of formula that several of the loan workbook's sheets use."""

from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.templates import samples
from stirfut_xl.templates.kit.formulas import call, optional, says, when

CONTRACTS, PERIODS = 44, 132
SAMPLE_VOLATILITY = 0.009
IN_ADVANCE = says("reset", "advance")
IS_STACK = says("method", "stack")
IS_TAILED = says("tail", "Yes")
HEDGE = "as_of", "open_periods", "used_tickers", "reset", optional("hedge_ratio"), "method", when(IS_TAILED, "curve")


def plan_with(resize_days: str | int) -> str:
    return call("STIR_HEDGEPLAN", *HEDGE, "fixing_days", resize_days, "terms")


def sample_strip() -> list[Contract]:
    return samples.contracts("SR3", 24)[1:]
