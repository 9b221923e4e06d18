"""What the layers above the core add to its refusals: a function to use instead, and a schedule's rows."""

from stirfut_xl import udfs as x
from stirfut_xl.core.errors import BillTooLongError, ContractFinishedError, InputError
from stirfut_xl.registry.advice import worded
from tests.support import assert_refused

HEADER = ["Start", "End", "Notional"]
FIRST, SECOND = ["2027-03-17", "2027-06-16", 1e6], ["2027-06-16", "2028-06-21", 1e6]


def test_advice_follows_the_class_of_the_error():
    assert worded(ContractFinishedError("ticker", "expired.")) == "expired. Use STIR_SETTLE."
    assert worded(BillTooLongError("maturity", "a.", True, ()), "b.") == "b. For longer terms use STIR_YIELD."
    assert worded(InputError("ticker", "expired.")) == "expired."


def test_a_period_that_no_contract_covers_is_named_by_its_row_before_sorting():
    assert_refused(x.STIR_HEDGE("2026-12-21", [HEADER, SECOND, FIRST], "SR3H27"), "tickers", "row 2 of the schedule")


def test_a_period_past_the_curve_is_named_by_its_row_when_it_is_already_running():
    curve = [["2027-07-01", 1], ["2027-12-01", 0.98]]
    refusal = x.STIR_LOCKRATE(curve, [HEADER, FIRST, SECOND], 0, 360, "arrears")
    assert_refused(refusal, "curve", "row 3 of the schedule")


def test_a_row_pasted_twice_is_named_twice():
    assert_refused(x.STIR_HEDGE("2026-12-21", [HEADER, FIRST, FIRST], "SR3H27"), "schedule", "row 3", "row 2")
