"""The bank's bill and the swap, against published figures, QuantLib and sums by hand."""

import random
from datetime import timedelta
from itertools import pairwise

import pandas as pd
import pytest
import QuantLib as ql
from pytest import approx

from stirfut_xl import InputError, frames
from stirfut_xl import udfs as x
from tests.markets import (
    APRIL_29,
    SOFR_DAYS,
    SR3_QUOTES,
    averaged_by_hand,
    compounded_by_hand,
    earned,
    from_ql,
    made_up_fixings,
    ql_sofr,
    to_ql,
)
from tests.support import assert_refused, columns_of, items_of, on

HEADER = ["Start", "End", "Notional", "Index", "Reset date"]
FIXINGS = made_up_fixings("2024-01-02", "2024-12-31")
MAY, AUGUST = on("2024-05-01"), on("2024-08-01")
EURIBOR = made_up_fixings("2024-01-02", "2024-12-31", 0.03, ql.TARGET())
CURVE = x.STIR_STRIP(APRIL_29, list(SR3_QUOTES), list(SR3_QUOTES.values()))


def one_period(start, end, index="SOFR"):
    return [HEADER[:4], [start, end, 1e8, index]]


def rate_of(*arguments):
    bill = x.STIR_INTEREST(*arguments)
    assert isinstance(bill, list), bill
    return bill[-1][3]


def in_quantlib(curve):
    ql.Settings.instance().evaluationDate = to_ql(curve[1][2])
    return ql.DiscountCurve([to_ql(row[2]) for row in curve[1:]], [row[7] for row in curve[1:]], ql.Actual360())


@pytest.mark.parametrize(
    ("end", "terms", "published"),
    [
        ("2019-07-15", {"Lookback": 5}, 0.024781644454),
        ("2019-07-31", {"Lookback": 5, "Observation shift": True}, 0.024603611707),
        ("2019-07-31", {"Lookback": 5, "Observation shift": True, "Lockout": 3}, 0.024693783702),
    ],
)
def test_the_arrcs_figures_for_july_2019(sofr, end, terms, published):
    assert rate_of(one_period("2019-07-01", end), sofr, None, 0, list(terms.items())) == approx(published, abs=1e-11)


def test_the_sterling_working_groups_loan_with_a_repayment(download):
    rows = [
        [a, b, n, "SONIA", "2019-04-15"]
        for a, b, n in (("2019-04-15", "2019-04-30", 100e6), ("2019-04-30", "2019-05-15", 90e6))
    ]
    terms = [["Lookback", 5], ["CAS", "5bp"], ["Rate decimals", 4]]
    bill = x.STIR_INTEREST([HEADER, *rows], download("fixings/boe_sonia.csv"), None, "2%", terms)
    assert bill[-1][-1] == approx(215_439.45, abs=0.01)


@pytest.mark.parametrize(
    ("reset", "lookback", "is_shifted", "lockout"),
    [
        ("arrears", 0, False, 0),
        ("arrears", 5, False, 0),
        ("arrears", 2, True, 0),
        ("arrears", 0, False, 3),
        ("arrears", 5, False, 2),
        ("arrears", 5, True, 2),
        ("simple", 0, False, 0),
    ],
)
def test_random_periods_of_real_sofr_agree_with_quantlib(sofr, reset, lookback, is_shifted, lockout):
    history = [["Date", "Rate (decimal)"], *(row[:2] for row in x.STIR_FIXINGS(sofr)[1:])]
    ql.Settings.instance().evaluationDate = ql.Date(1, 1, 2030)
    index, draws = ql_sofr(history), random.Random(lookback + lockout)
    method = ql.RateAveraging.Simple if reset == "simple" else ql.RateAveraging.Compound
    options = {"lookbackDays": lookback, "lockoutDays": lockout, "applyObservationShift": is_shifted}
    terms = [["Lookback", lookback], ["Observation shift", is_shifted], ["Lockout", lockout]]
    for first in draws.sample(range(20, 1700), 12):
        start, end = history[first][0], history[first + draws.randint(8, 130)][0]
        coupon = ql.OvernightIndexedCoupon(
            to_ql(end), 1e8, to_ql(start), to_ql(end), index, spread=0.015, averagingMethod=method, **options
        )
        assert rate_of(one_period(start, end), history, reset, 0.015, terms) == approx(coupon.rate(), abs=1e-12)


@pytest.mark.parametrize("reset", ["arrears", "simple"])
def test_a_floor_is_on_each_days_index_plus_spread(reset):
    floored = [FIXINGS[0], *([day, max(rate + 0.001, 0.053) - 0.001] for day, rate in FIXINGS[1:])]
    by_hand = (compounded_by_hand if reset == "arrears" else averaged_by_hand)(floored, MAY, AUGUST)
    terms = [["Spread", 0.001], ["Floor", 0.053]]
    assert rate_of(one_period(MAY, AUGUST), FIXINGS, reset, 0.02, terms) == approx(by_hand + 0.021, abs=1e-13)


def test_simple_interest_with_a_lookback_keeps_each_days_weight():
    later = [FIXINGS[0], *([day, rate] for (day, _), (_, rate) in zip(FIXINGS[6:], FIXINGS[1:], strict=False))]
    found = rate_of(one_period(MAY, AUGUST), FIXINGS, "simple", 0, [["Lookback", 5]])
    assert found == approx(averaged_by_hand(later, MAY, AUGUST), abs=1e-13)


def test_a_period_from_a_saturday_to_a_sunday_with_its_rate_rounded():
    start, end = on("2024-05-04"), on("2024-08-04")
    expected = round(100 * compounded_by_hand(FIXINGS, start, end), 3) / 100
    assert rate_of(one_period(start, end), FIXINGS, None, 0, [["Rate decimals", 3]]) == approx(expected, abs=1e-13)


def test_rows_that_share_a_reset_date_compound_as_one_period():
    middle = on("2024-06-12")
    bill = x.STIR_INTEREST([HEADER, [MAY, middle, 9e7, "SOFR", MAY], [middle, AUGUST, 4e7, "SOFR", MAY]], FIXINGS)
    growth, interest = 1, 0
    for notional, start, end in ((9e7, MAY, middle), (4e7, middle, AUGUST)):
        for rate, days in earned(FIXINGS, start, end):
            interest += notional * growth * rate * days / 360
            growth *= 1 + rate * days / 360
    assert bill[-1][-1] == approx(interest, abs=1e-5)


def test_in_advance_a_reset_date_outranks_fixing_days_and_may_be_shared():
    rates, two_days = dict(EURIBOR[1:]), [["Fixing days", 2]]
    history = [["Date", "Euribor 1M", "Euribor 3M"], *([day, 9.9, 100 * rate] for day, rate in rates.items())]
    loan = one_period("2024-04-02", "2024-07-02", "EURIBOR")
    assert rate_of(loan, history) == approx(rates[on("2024-04-02")])
    assert rate_of(loan, history, None, 0, two_days) == approx(rates[on("2024-03-27")])  # back over Easter
    days = "2024-04-02", "2024-05-02", "2024-06-03", "2024-07-02"
    shared = [HEADER, *([a, b, 1e8 - 1e7 * n, "EURIBOR", "2024-03-25"] for n, (a, b) in enumerate(pairwise(days)))]
    bill = columns_of(x.STIR_INTEREST(shared, history, None, 0.01, two_days))
    assert bill["Rate"] == approx([rates[on("2024-03-25")] + 0.01] * 4)


def test_a_negative_term_rate_is_floored_with_its_spread():
    history = [["Date", "Euribor 3M (%)"], ["2021-02-01", -0.543]]
    loan = one_period("2021-02-01", "2021-05-03", "EURIBOR")
    assert rate_of(loan, history, None, 0.015, [["Floor", 0], ["Spread", 0.001]]) == approx(0.015)
    assert rate_of(loan, history, None, 0.015, [["Rate decimals", 2]]) == approx(0.0096)


@pytest.mark.parametrize(
    ("arguments", "argument", "words"),
    [
        ((one_period("2024-11-01", "2025-02-03"), FIXINGS), "fixings", "2025-01-02"),
        ((one_period("2024-01-03", MAY), FIXINGS, None, 0, [["Lookback", 5]]), "fixings", "2023-12-26"),
        ((one_period(MAY, AUGUST, "EURIBOR"), EURIBOR, "arrears"), "reset", "advance"),
        ((one_period(MAY, AUGUST, "EURIBOR"), EURIBOR, None, 0, [["Lookback", 5]]), "terms", "Lookback"),
        (([[MAY, AUGUST, 1e8]], FIXINGS), "schedule", "Index"),
        (([HEADER, [MAY, AUGUST, 1e8, "EURIBOR", "2024-07-25"]], EURIBOR), "schedule", "not set in advance"),
        ((one_period(MAY, AUGUST), FIXINGS, None, 0, [["Lookback", 5, "Floor", 0]]), "terms", "more than one"),
        ((one_period(MAY, AUGUST), FIXINGS, None, 0, [["Cap", 0.05]]), "terms", "not an item"),
        ((one_period(MAY, AUGUST), FIXINGS, None, 0, [["Lag", 5], ["Lookback", 2]]), "terms", "twice"),
        ((one_period(MAY, AUGUST), FIXINGS, None, 0, [["Observation shift", True]]), "terms", "Lookback"),
        ((one_period(MAY, AUGUST), FIXINGS, None, 0, [["Spread", 0.26161]]), "terms", "Spread"),
        ((one_period(MAY, AUGUST), FIXINGS, None, 0, [["Floor", 0.15, "%"]]), "terms", "unit"),
        ((one_period(MAY, AUGUST), FIXINGS, None, 0, [["Floor", 0, None], ["Lag", None, 5]]), "terms", "too far"),
        ((one_period(MAY, AUGUST), FIXINGS, None, 0, [["Fixing lag", 5]]), "terms", "Lookback"),
        ((one_period(MAY, AUGUST), FIXINGS, None, 0, [["Floor", "TBC"]]), "terms", "Floor"),
        ((one_period(MAY, AUGUST, "SOFR + CAS 0.26161%"), FIXINGS), "margin", "CAS"),
    ],
)
def test_a_bill_that_cannot_be_right_is_refused(arguments, argument, words):
    assert_refused(x.STIR_INTEREST(*arguments), argument, words)


def test_terms_may_run_across_or_have_notes_and_blanks():
    layouts = (
        [["Lookback", 5], ["Lockout", 2]],
        [["Lookback", "Lockout", "Floor"], [5, 2, None]],
        [["Lookback", None, 5], ["Lockout", None, 2]],
        [["Terms:", None], ["Lookback", 5], ["Lockout", 2]],
        [["Look-back period", "5 business days"], ["Lockout", "2 days"], ["Floor", "None"]],
        [["Item", "Value", None], ["Lookback:", 5, "Clause 9"], [None] * 3, ["lockout days", 2, "Lockout"]],
    )
    plain, *others = (rate_of(one_period(MAY, AUGUST), FIXINGS, None, 0, terms) for terms in layouts)
    assert others == [plain] * 5 and plain != rate_of(one_period(MAY, AUGUST), FIXINGS)


def test_an_index_that_names_its_accrual_decides_unless_reset_says_otherwise():
    loan, simple = one_period(MAY, AUGUST, "Daily Simple SOFR"), approx(averaged_by_hand(FIXINGS, MAY, AUGUST))
    assert [rate_of(loan, FIXINGS, reset) for reset in (None, "", "advance", "simple")] == [simple] * 4
    assert_refused(x.STIR_INTEREST(loan, FIXINGS, "arrears"), "reset", "Daily Simple SOFR")
    assert_refused(x.STIR_HEDGE(APRIL_29, one_period(MAY, AUGUST, "Term SOFR"), "SR3M24", "simple"), "reset", "Term")
    frame, history = (pd.DataFrame(table[1:], columns=table[0]) for table in (loan, FIXINGS))
    assert frames.interest(frame, history)["Rate"].iloc[0] == simple
    with pytest.raises(InputError, match="conflicts"):
        frames.interest(frame, history, reset="arrears")


@pytest.mark.parametrize("start", ["2026-06-30", "2027-02-26", "2026-10-30", "2026-06-29"])
@pytest.mark.parametrize("months", [1, 3])
def test_month_end_rolls_agree_with_quantlib(start, months):
    rule, tenor, end = ql.ModifiedFollowing, ql.Period(months, ql.Months), ql.Date(15, 8, 2029)
    theirs = ql.Schedule(to_ql(on(start)), end, tenor, SOFR_DAYS, rule, rule, ql.DateGeneration.Forward, True)
    ours = columns_of(x.STIR_LOAN(start, "2029-08-15", 1e6, months, 0, "SOFR", True))
    assert ours["Start"] == [from_ql(day) for day in theirs][:-1]


def assert_swap_is(found, curve, floating, fixed_rate, day_count):
    fixed = [
        ql.FixedRateCoupon(c.date(), c.nominal(), fixed_rate, day_count, c.accrualStartDate(), c.accrualEndDate())
        for c in floating
    ]
    receives, pays = (ql.CashFlows.npv(leg, ql.YieldTermStructureHandle(curve), False) for leg in (floating, fixed))
    expected = {"Par rate": fixed_rate * receives / pays, "Value": receives - pays}
    assert items_of(found) == approx(expected | {"Per bp": abs(pays) / fixed_rate / 1e4}, rel=1e-8)


@pytest.mark.parametrize("index", ["SOFR", "Daily Simple SOFR"])
@pytest.mark.parametrize(
    ("start", "notional"), [("2024-07-31", 6e7), ("2024-04-29", 6e7), ("2024-01-10", 6e7), ("2024-03-11", -6e7)]
)
def test_an_amortising_swap_agrees_with_quantlib_running_or_not(index, start, notional):
    loan, curve = x.STIR_LOAN(start, "2025-12-10", notional, 3, 5e6, index), in_quantlib(CURVE)
    sofr = ql_sofr([FIXINGS[0], *(row for row in FIXINGS[1:] if row[0] < APRIL_29)], curve)
    method = ql.RateAveraging.Compound if index == "SOFR" else ql.RateAveraging.Simple
    floating = [
        ql.OvernightIndexedCoupon(to_ql(b), n, to_ql(a), to_ql(b), sofr, averagingMethod=method)
        for a, b, n, _ in loan[1:]
    ]
    assert_swap_is(x.STIR_SWAPVALUE(CURVE, loan, 0.045, 365, FIXINGS), curve, floating, 0.045, ql.Actual365Fixed())


@pytest.mark.parametrize("start", ["2024-02-14", "2024-04-30", "2024-06-14"])
def test_a_euribor_swap_agrees_with_quantlib(start):
    strip = x.STIR_STRIP(APRIL_29, x.STIR_CHAIN("ER", APRIL_29, 6), [[96.3 + 0.15 * n] for n in range(6)])
    loan, curve = x.STIR_LOAN(start, on(start) + timedelta(365), 5e7, 3, 5e6, "EURIBOR"), in_quantlib(strip)
    euribor = ql.Euribor3M(ql.YieldTermStructureHandle(curve))
    euribor.clearFixings()
    for day, rate in (row for row in EURIBOR[1:] if row[0] < APRIL_29):
        euribor.addFixing(to_ql(day), rate)
    dates = ql.Schedule([to_ql(day) for day in (loan[1][0], *(row[1] for row in loan[1:]))], ql.TARGET())
    floating = [ql.as_coupon(flow) for flow in ql.IborLeg([row[2] for row in loan[1:]], dates, euribor)]
    assert_swap_is(x.STIR_SWAPVALUE(strip, loan, 0.03, None, EURIBOR), curve, floating, 0.03, ql.Actual360())


def test_a_running_swap_needs_fixings_and_a_finished_one_has_no_value():
    assert_refused(x.STIR_SWAPVALUE(CURVE, one_period("2024-03-01", AUGUST)), "fixings", "2024-03-01")
    assert_refused(x.STIR_SWAPVALUE(CURVE, one_period("2024-01-02", APRIL_29)), "schedule", "nothing left")
    assert_refused(x.STIR_SWAPVALUE(CURVE, one_period(MAY, "2027-01-04")), "curve", "2027-01-04")


def test_the_result_of_a_hedge_takes_the_loans_terms():
    terms, trades = [["Spread", 0.002]], [["SR3M24", -10, 94.7, 94.6]]
    result = items_of(x.STIR_HEDGERESULT(one_period(MAY, AUGUST), trades, FIXINGS, 0.01, None, terms, "simple"))
    interest = 1e8 * 92 / 360 * (averaged_by_hand(FIXINGS, MAY, AUGUST) + 0.012)
    assert [result["Loan interest"], result["Net cost"]] == approx([interest, interest - 2500])


def test_futures_beside_a_loan_in_advance_settle_on_their_own_rate():
    both = [["Date", "SOFR (%)", "Term SOFR 3M (%)"], *([day, 100 * rate, 4.5] for day, rate in FIXINGS[1:])]
    loan = one_period("2024-06-20", "2024-09-20", "Term SOFR")
    result = items_of(x.STIR_HEDGERESULT(loan, [["SR3M24", -10, 95]], both))
    final = round(100 - 100 * compounded_by_hand(FIXINGS, on("2024-06-19"), on("2024-09-18")), 4)
    assert [result["Unhedged rate"], result["Futures profit"]] == approx([0.045, 25_000 * (95 - final)])
    assert_refused(x.STIR_HEDGERESULT(loan, [["SR3M24", -10, 95]], [row[::2] for row in both]), "fixings")


@pytest.mark.parametrize("ticker", ["ERM24", "ERM4"])
def test_a_euribor_contract_that_expires_as_the_loan_fixes(ticker):
    history = [["Date", "Euribor 3M (%)", "Euribor 6M (%)"], ["2024-06-14", 3.6, 3.5], ["2024-06-17", 3.711, 3.69]]
    loan = one_period("2024-06-19", "2024-12-19", "EURIBOR")
    result = items_of(x.STIR_HEDGERESULT(loan, [[ticker, -10, 96.5]], history, 0, None, [["Fixing days", 2]]))
    assert [result["Unhedged rate"], result["Futures profit"]] == approx([0.0369, 25_000 * 0.211])


TENORS = [
    ["Date", "Euribor 1M (%)", "Euribor 3M (%)", "Euribor 6M (%)"],
    *([day, 2.0, 2.5, 3.0] for day, _ in made_up_fixings("2025-01-02", "2026-03-31", calendar=ql.TARGET())[1:]),
]


def in_periods(days, indices):
    return [HEADER[:4], *([a, b, 1e8, index] for (a, b), index in zip(pairwise(days), indices, strict=True))]


def test_each_period_is_billed_on_the_tenor_that_is_named_or_else_on_its_own():
    days = "2025-01-15", "2025-02-17", "2025-05-19", "2025-08-19", "2026-02-19"
    by_hand = 1e8 * (0.02 * 33 + 0.025 * (91 + 92) + 0.03 * 184) / 360
    for indices in ["Euribor"] * 4, ["Euribor 1M", "Euribor 3M", "3M Euribor", "EURIBOR 6 months"]:
        assert x.STIR_INTEREST(in_periods(days, indices), TENORS)[-1][-1] == approx(by_hand)
    stub = in_periods(days[:2], ["Euribor 3M"])
    assert [rate_of(stub, TENORS), rate_of(x.STIR_SCHEDULE(stub), TENORS)] == approx([0.025] * 2)
    only_3m = [row[::2] for row in TENORS]
    assert rate_of(in_periods(days[:4], ["Euribor"] * 3), only_3m) == approx(0.025)
    assert_refused(x.STIR_INTEREST(in_periods(days, ["Euribor"] * 4), only_3m), "fixings", "6M")


def test_an_average_of_past_fixings_is_not_term_sofr():
    averages = [["Date", "30-Day Average SOFR", "90-Day Average SOFR"], ["2022-06-30", 1.1, 0.7]]
    quarter = "2022-06-30", "2022-09-30"
    for index in "Term SOFR", "SOFR":
        assert_refused(x.STIR_INTEREST(one_period(*quarter, index), averages, "advance"), "fixings", "Term SOFR 3M")
    for index in "90-day Average SOFR", "Compounded SOFR in advance":
        loans = one_period(*quarter, index), x.STIR_LOAN(*quarter, 1e8, 3, 0, index)
        assert [rate_of(loan, averages, None, 0, None, "percent") for loan in loans] == approx([0.007] * 2)
    term = [["Date", "Term SOFR 3M (%)"], ["2022-06-30", 2.1]]
    assert_refused(x.STIR_INTEREST(one_period(*quarter, "90-day Average SOFR"), term), "fixings", "90-day average")


def test_a_lookback_to_days_before_the_curve_takes_their_fixings():
    start, end, terms = APRIL_29, on("2024-07-29"), [["Lookback", 5]]
    known = made_up_fixings("2024-01-02", "2024-04-26", 0.06)
    sofr = ql_sofr(known, in_quantlib(CURVE))
    coupon = ql.OvernightIndexedCoupon(to_ql(end), 1e8, to_ql(start), to_ql(end), sofr, lookbackDays=5)
    locked = x.STIR_LOCKRATE(CURVE, one_period(start, end), 0, None, "arrears", terms, known)
    unmoved = x.STIR_SCENARIOS(CURVE, one_period(start, end), [["SR3M24", -1]], 0, "arrears", 0, terms, known)
    assert [locked[-1][-1], unmoved[1][1]] == approx([coupon.amount()] * 2, rel=1e-6)


def test_euribor_is_refused_in_arrears_where_that_changes_the_answer():
    running, tickers = x.STIR_LOAN("2025-04-15", "2026-01-15", 1e8, 3, 0, "Euribor"), ["ERM25", "ERU25", "ERZ25"]
    assert_refused(x.STIR_HEDGE("2025-05-07", running, tickers, "arrears"), "reset", "advance")
    assert_refused(x.STIR_HEDGEPLAN("2025-04-01", running, tickers, "arrears"), "reset", "advance")
