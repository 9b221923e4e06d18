"""What every plan must keep to, and how far plans miss."""

from collections import Counter
from datetime import timedelta
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from benchmarks import loans, replay, stress
from stirfut_xl import udfs as x
from tests.markets import to_ql
from tests.plain_stress import MARKETS
from tests.support import assert_refused, cells_of, on

TODAY = on("2026-12-21")


def flat_curve(as_of, tickers):
    history = [["Date", "Rate (decimal)"], *([as_of - timedelta(back), 0.04] for back in range(100, 0, -1))]
    return x.STIR_STRIP(as_of, tickers, [96] * len(tickers), None if tickers[0].startswith("ER") else history)


def worst_miss(as_of, loan, tickers, reset, method, fixing_days, resize_days):
    terms = [["Fixing days", fixing_days]]
    plan = x.STIR_HEDGEPLAN(as_of, loan, tickers, reset, 1, method, None, fixing_days, resize_days)
    return max(abs(row[-1]) for row in x.STIR_STRESS(flat_curve(as_of, tickers), loan, plan, 0.01, reset, 0, terms)[1:])


@given(
    st.sampled_from(["SR3", "SR1", "ER", "SO3"]),
    st.integers(0, 120),
    st.integers(-60, 200),
    st.sampled_from([1, 3, 6]),
    st.sampled_from([3e5, 77e6, -20e6]),
    st.sampled_from(["advance", "arrears"]),
    st.sampled_from(["strip", "stack"]),
    st.sampled_from([0, 0, 1, 7, 30]),
    st.booleans(),
)
def test_any_plan_opens_the_order_and_closes_it_while_each_contract_trades(
    root, day, lead, months, notional, reset, method, resize_days, is_tailed
):
    as_of = TODAY + timedelta(day)
    tickers = cells_of(x.STIR_CHAIN(root, as_of, 26 if root == "SR1" else 9))
    index = x.STIR_CONTRACT(tickers[0], "index")
    loan = x.STIR_LOAN(
        as_of + timedelta(lead), as_of + timedelta(lead + 400), notional, months, abs(notional) / 20, index
    )
    reset = "advance" if root == "ER" else reset
    terms = as_of, loan, tickers, reset, 1, method, flat_curve(as_of, tickers) if is_tailed else None
    order, plan, held = x.STIR_HEDGE(*terms), x.STIR_HEDGEPLAN(*terms, 2, resize_days), Counter()
    if isinstance(order, str):
        start, end = (x.STIR_CONTRACT(tickers[0], field) for field in ("start", "end"))
        assert method == "stack" and as_of - start > end - as_of and plan == order
        assert_refused(order, "tickers", "accruing", tickers[1])
        return
    assert {t: lots for _, t, lots, action in plan[1:] if action == "open"} == {r[0]: r[3] for r in order[1:] if r[3]}
    last_trades = {ticker: x.STIR_CONTRACT(ticker, "last_trade") for ticker in {row[1] for row in plan[1:]}}
    # The most is the whole loan in a contract that is half spent. One in advance may need its own twice over.
    most = 2 + 2.1 * abs(notional) * (400 if method == "stack" or root == "ER" else 95) / 360e4 / 25
    for when, ticker, lots, _ in plan[1:]:
        held[ticker] += lots
        assert as_of <= when <= last_trades[ticker] and held[ticker] * notional <= 0 and abs(held[ticker]) <= most
        assert when == as_of or MARKETS[index][0].isBusinessDay(to_ql(when))
    assert not any(held.values()) and [row[0] for row in plan[1:]] == sorted(row[0] for row in plan[1:])
    resized = sorted({as_of, *(row[0] for row in plan[1:] if row[3] == "resize")})
    assert all((later - earlier).days >= resize_days > 0 for earlier, later in pairwise(resized))


def test_a_stack_in_a_contract_that_has_mostly_fixed_is_refused():
    loan = x.STIR_LOAN("2027-04-01", "2028-04-03", 1e8)
    refusal = x.STIR_HEDGE("2027-03-10", loan, ["SR3Z26", "SR3H27"], "arrears", 1, "stack")
    assert_refused(refusal, "tickers", "13.0 times", "SR3H27")  # 7 of its 91 days are open


def test_resizing_follows_the_open_days_of_loan_and_contract():
    loan = [["2027-05-03", "2027-08-03", 1e8]]
    plan = x.STIR_HEDGEPLAN(TODAY, loan, ["SR3H27", "SR3M27"], "arrears", 1, None, None, 0, 7)[1:]
    march, held = [row for row in plan if row[1] == "SR3H27"], 0
    assert sum(row[3] == "resize" for row in march) >= 6
    for day, _, lots, action in march:
        held += lots
        left = (on("2027-06-16") - day).days - 4  # from the middle of the week that follows
        if action == "resize" and left > 7:
            assert -held == approx(1e4 / 360 / 25 * min(left, 44) * 91 / left, abs=1.5)


@pytest.mark.parametrize("start", ["2027-03-16", "2027-03-17", "2027-03-18", "2027-03-19", "2027-03-22"])
@pytest.mark.parametrize("resize_days", [0, 7])
def test_a_euribor_loan_that_fixes_just_after_an_expiry_stays_hedged(start, resize_days):
    loan = x.STIR_LOAN(start, on(start) + timedelta(91), 1e8, 3, 0, "EURIBOR")
    assert worst_miss(TODAY, loan, ["ERH27", "ERM27"], "advance", "strip", 2, resize_days) < 1.1  # a lot is 1 bp


def test_a_stack_does_not_wait_in_a_contract_that_ends_as_the_loan_fixes():
    loan = [["2027-06-16", "2027-09-15", 9e7]]
    assert worst_miss(TODAY, loan, ["SR3H27", "SR3M27"], "advance", "stack", 0, 0) < 0.1


def test_a_resized_stack_leaves_a_contract_that_is_accruing():
    loan, tickers = x.STIR_LOAN("2027-04-01", "2028-04-03", 1e8), cells_of(x.STIR_CHAIN("SR3", "2027-01-12", 6))
    assert worst_miss(on("2027-01-12"), loan, tickers, "arrears", "stack", 0, 7) < 3


def test_random_loans_miss_by_little_when_resized():
    for (_, months), pairs in loans.random_misses(15).items():
        still, weekly = zip(*pairs, strict=True)
        assert max(weekly) < 1.5 + 18 / months and max(weekly) <= max(still) + 0.5


def test_hedges_at_real_prices_hold_their_rate_and_their_cash(market_data):
    market = replay.read_market(market_data)
    for _, pairs in loans.replays(market, every=40):
        hedged, unhedged = (max(map(abs, column)) for column in zip(*pairs, strict=True))
        assert len(pairs) >= 4 and hedged < unhedged / 3
    peak, set_aside = replay.cash_against_rule(market, on("2024-04-29"))
    assert 2.5e6 < peak < set_aside


def test_the_stress_of_five_years_agrees_with_quantlib():
    given = stress.five_years_monthly(0)
    assert stress.ours(given) == approx(stress.theirs(given), abs=0.01)


def test_a_stack_that_needs_exactly_twice_the_lots_is_allowed():
    # On 16 April half of the month is left. 90 days of 100 million are 2,500 a basis point, at 41.67/2 a lot.
    order = x.STIR_HEDGE("2027-04-16", [["2027-06-14", "2027-09-12", 1e8]], "SR1J27", "advance", 1, "stack")
    assert order[1][3] == -120
