"""Without a sheet, a refusal names a period by its dates."""

from datetime import date

import pytest

from stirfut_xl.core.hedging.loans import Period, PeriodError, checked_loan

FIRST = Period(date(2024, 1, 2), date(2024, 4, 2), 1e6)


def test_an_overlap_carries_both_periods_and_names_their_dates():
    second = Period(date(2024, 3, 1), date(2024, 6, 3), 1e6)
    with pytest.raises(
        PeriodError, match=r"period 2024-03-01 to 2024-06-03 .* period 2024-01-02 to 2024-04-02"
    ) as caught:
        checked_loan([FIRST, second], None)
    assert caught.value.periods == (second, FIRST)


def test_the_core_does_not_guess_that_a_gap_of_one_day_is_a_way_of_printing():
    periods = [FIRST, Period(date(2024, 4, 3), date(2024, 7, 2), 1e6)]
    assert checked_loan(periods, None).periods == periods
