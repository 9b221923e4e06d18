from itertools import pairwise

import pytest
import QuantLib as ql
from pytest import approx

from stirfut_xl import udfs as x
from tests.markets import APRIL_29, SR3_QUOTES, compounded_by_hand, from_ql, made_up_fixings, to_ql
from tests.support import assert_refused, columns_of, items_of, on, rows_of, vertical

TICKERS = list(SR3_QUOTES)
CURVE = x.STIR_STRIP(APRIL_29, TICKERS, list(SR3_QUOTES.values()))
TODAY = on("2026-12-21")


def schedule(*days, notional=100e6):
    return [["Start", "End", "Notional"], *([on(a), on(b), notional] for a, b in pairwise(days))]


IMM_LOAN = schedule(
    "2024-06-19", "2024-09-18", "2024-12-18", "2025-03-19", "2025-06-18", "2025-09-17", "2025-12-17", "2026-03-18"
)


def plan_of(*terms):
    return [(day.date().isoformat(), *rest) for day, *rest in x.STIR_HEDGEPLAN(*terms)[1:]]


@pytest.mark.parametrize(
    ("index", "calendar"),
    [("Term SOFR", ql.UnitedStates(ql.UnitedStates.SOFR)), ("3M Euribor", ql.TARGET()), ("sonia", ql.UnitedKingdom())],
)
@pytest.mark.parametrize(("start", "months"), [("2027-01-31", 1), ("2026-12-26", 3), ("2027-03-30", 6)])
def test_schedules_agree_with_quantlib(index, calendar, start, months):
    rule = ql.ModifiedFollowing
    theirs = ql.Schedule(
        to_ql(on(start)),
        ql.Date(15, 8, 2030),
        ql.Period(months, ql.Months),
        calendar,
        rule,
        rule,
        ql.DateGeneration.Forward,
        False,
    )
    ours = columns_of(x.STIR_LOAN(start, "2030-08-15", 1e6, months, 0, index))
    assert [*ours["Start"], ours["End"][-1]] == [from_ql(day) for day in theirs]


def test_repayments_shrink_a_loan_or_a_deposit_and_cannot_outrun_it():
    assert columns_of(x.STIR_LOAN("2027-01-04", "2027-10-04", -9e6, 3, 3e6))["Notional"] == [-9e6, -6e6, -3e6]
    assert_refused(x.STIR_LOAN("2027-01-04", "2028-01-04", 9e6, 3, 3e6), "repayment", "2,250,000")


def test_exposure_is_shared_by_days_and_the_running_total_is_rounded():
    hedge = columns_of(x.STIR_HEDGE(APRIL_29, schedule("2024-07-31", "2024-10-31", "2025-01-31"), TICKERS[:4]))
    assert hedge["Exposure per bp"] == approx([1e4 * days / 360 for days in (49, 91, 44, 0)])
    assert hedge["Lots"] == [-54, -102, -48, 0]  # the exact totals are 54.4, 155.6 and 204.4
    assert sum(hedge["Residual per bp"]) == approx(1e4 * 184 / 360 - 204 * 25)


def test_a_part_hedge_a_deposit_and_a_tail():
    assert x.STIR_HEDGE(APRIL_29, IMM_LOAN, TICKERS, None, "50%")[1][1:] == approx(
        [2527.7778, -50.55556, -51, 1252.7778]
    )
    assert x.STIR_HEDGE(APRIL_29, schedule("2024-06-19", "2024-09-18", notional=-100e6), TICKERS)[1][3] == 101
    tailed = x.STIR_HEDGE(APRIL_29, IMM_LOAN[:2], TICKERS, None, None, None, CURVE)[1][1]
    assert tailed == approx(1e4 * 91 / 360 / (1 + 0.05295 * 91 / 360) ** (142 / 91))


def test_a_running_loan_in_advance_and_in_arrears():
    as_of = on("2024-08-19")
    assert x.STIR_HEDGE(as_of, IMM_LOAN, TICKERS)[1][1:] == [0, 0, 0, 0]
    # The loan and the contract both have 30 of their 91 days left, so the lots are those of a whole period.
    assert x.STIR_HEDGE(as_of, IMM_LOAN, TICKERS, "arrears")[1][1:4] == approx([1e4 * 30 / 360, -101.1111, -101])


def test_one_month_contracts_take_the_days_that_they_share_with_a_quarterly():
    hedge = rows_of(x.STIR_HEDGE(APRIL_29, IMM_LOAN[:2], ["SR3M24", "SR1M24", "SR1N24"]))
    assert [hedge[t]["Exposure per bp"] for t in ("SR1M24", "SR1N24", "SR3M24")] == approx(
        [1e4 * d / 360 for d in (12, 31, 48)]
    )


def test_a_stub_at_either_end_goes_to_the_nearest_contract():
    hedge = columns_of(x.STIR_HEDGE(APRIL_29, schedule("2024-05-20", "2024-10-01", "2025-01-17"), TICKERS[:2]))
    assert hedge["Exposure per bp"] == approx([1e4 * 121 / 360] * 2)


@pytest.mark.parametrize(
    ("loan", "tickers", "argument", "words"),
    [
        ([*IMM_LOAN, ["2024-09-01", "2024-10-01", 1e6]], TICKERS, "schedule", ["row 9", "row 2", "overlap"]),
        (schedule("2024-06-19", "2024-09-18", "2024-08-01"), TICKERS, "schedule", ["row 3", "2024-08-01"]),
        (IMM_LOAN, TICKERS[:5], "tickers", ["Add SR3U25", "row 8"]),
        (IMM_LOAN, TICKERS[:2] + TICKERS[3:], "tickers", ["row 4", "Add SR3Z24"]),
        (x.STIR_LOAN("2024-06-20", "2024-12-20", 1e6, 3, 0, "SONIA"), TICKERS, "tickers", ["SR3M24", "SONIA"]),
        (IMM_LOAN, [*TICKERS, "ERM24"], "tickers", ["ERM24"]),
        (schedule("2023-01-03", "2023-04-03"), TICKERS, "schedule", ["no rate left"]),
        ([*IMM_LOAN[:2], [on("2024-09-18"), on("2024-12-18"), None]], TICKERS, "schedule", ["row 3", "Notional"]),
    ],
)
def test_what_cannot_be_hedged_is_named(loan, tickers, argument, words):
    assert_refused(x.STIR_HEDGE(APRIL_29, loan, tickers), argument, *words)


def test_a_schedule_as_a_bank_prints_it():
    printed = [
        ["Facility 12345, tranche A", None, None, None, None],
        ["No.", "Period From", "Period To", "Principal", "Opening Balance (USD)"],
        [1, "19/06/2024", "17/09/2024", "50,000", "1,000,000"],
        [2, "18/09/2024", "03/12/2024", "50,000", "950,000"],
        ["Total", None, None, "100,000", None],
        [None, "Rates are indicative and may change.", None, None, None],
    ]
    plain = [["2024-06-19", "2024-09-18", 1e6], ["2024-09-18", "2024-12-04", 950_000]]
    assert x.STIR_LOCKRATE(CURVE, printed) == x.STIR_LOCKRATE(CURVE, plain)
    printed[1][4] = "Balance"
    assert_refused(x.STIR_LOCKRATE(CURVE, printed), "schedule", "could be the Notional")


def test_an_in_advance_sofr_hedge_is_lifted_at_each_reset():
    assert plan_of(
        APRIL_29, schedule("2024-07-31", "2024-10-31", "2025-01-31"), TICKERS, None, None, None, None, 2
    ) == [
        ("2024-04-29", "SR3M24", -54, "open"),
        ("2024-04-29", "SR3U24", -102, "open"),
        ("2024-04-29", "SR3Z24", -48, "open"),
        ("2024-07-29", "SR3M24", 54, "lift"),
        ("2024-07-29", "SR3U24", 48, "lift"),  # 43 of its 91 days
        ("2024-10-29", "SR3U24", 54, "lift"),
        ("2024-10-29", "SR3Z24", 48, "lift"),
    ]


def test_in_arrears_contracts_settle_unless_the_loan_ends_first():
    assert plan_of(APRIL_29, schedule("2024-06-19", "2024-08-01", "2024-11-01"), TICKERS, "arrears")[2:] == [
        ("2024-09-17", "SR3M24", 101, "settle"),
        ("2024-11-01", "SR3U24", 49, "lift"),
    ]


def test_euribor_settles_on_a_matching_reset_and_rolls_before_a_later_one():
    assert plan_of(TODAY, schedule("2027-03-17", "2027-06-16"), "ERH27")[1:] == [("2027-03-15", "ERH27", 101, "settle")]
    assert plan_of(TODAY, schedule("2027-04-30", "2027-07-30"), ["ERH27", "ERM27"])[2:] == [
        ("2027-03-12", "ERH27", 52, "roll"),
        ("2027-03-12", "ERM27", -52, "roll"),
        ("2027-04-30", "ERM27", 101, "lift"),
    ]


def test_a_stack_rolls_before_its_contract_starts_to_fix():
    assert plan_of(APRIL_29, IMM_LOAN[:4], "SR3M24", "arrears", 1, "stack") == [
        ("2024-04-29", "SR3M24", -303, "open"),
        ("2024-06-18", "SR3M24", 202, "roll"),
        ("2024-06-18", "SR3U24", -202, "roll"),
        ("2024-09-17", "SR3M24", 101, "settle"),
        ("2024-09-17", "SR3U24", 101, "roll"),
        ("2024-09-17", "SR3Z24", -101, "roll"),
        ("2024-12-17", "SR3U24", 101, "settle"),
        ("2025-03-18", "SR3Z24", 101, "settle"),
    ]


def test_the_locked_rate_of_a_matching_loan_is_the_futures_rate_plus_the_margin():
    locked = x.STIR_LOCKRATE(CURVE, IMM_LOAN, "150bp")
    assert [row[3] for row in locked[1:-1]] == approx([1.015 - quote / 100 for quote in SR3_QUOTES.values()])
    assert locked[-1] == ["Total", "", "", approx(0.06307143), approx(100e6 * 0.06307143 * 637 / 360)]
    assert x.STIR_LOCKRATE(CURVE, locked, "150bp") == locked


def test_a_twist_is_held_by_a_strip_and_not_by_a_stack():
    twist = [[0.002 * place for place in range(7)]]
    strip, stack = (x.STIR_HEDGE(APRIL_29, IMM_LOAN, TICKERS, None, 1, method) for method in ("strip", "stack"))
    base, extra = x.STIR_LOCKRATE(CURVE, IMM_LOAN)[-1][-1], 100e6 * 91 / 360 * sum(twist[0])
    assert x.STIR_SCENARIOS(CURVE, IMM_LOAN, stack, twist)[1] == approx([60, base + extra, 0, base + extra])
    assert x.STIR_SCENARIOS(CURVE, IMM_LOAN, strip, twist)[1][3] == approx(base, abs=0.005 * extra)
    assert_refused(x.STIR_SCENARIOS(CURVE, IMM_LOAN, strip, [[0.01, 0.02]]), "shifts", "row 1", "7 contracts")


def test_real_sofr_gives_the_rate_that_was_locked(sofr):
    lots = columns_of(x.STIR_HEDGE(APRIL_29, IMM_LOAN, TICKERS, "arrears"))["Lots"]
    result = items_of(x.STIR_HEDGERESULT(IMM_LOAN, list(zip(TICKERS, lots, SR3_QUOTES.values(), strict=True)), sofr))
    assert result["Hedged rate"] == approx(0.04807, abs=1e-5) and result["Unhedged rate"] < 0.045


def test_a_euribor_loan_against_its_own_cash_flows():
    quotes = {"ERH27": 97.8, "ERM27": 97.7, "ERU27": 97.55}
    loan = x.STIR_LOAN("2027-03-17", "2027-12-17", 60e6, 3, 10e6, "EURIBOR")
    curve = x.STIR_STRIP(TODAY, [*quotes, "ERZ27"], [*quotes.values(), 97.55])
    order = x.STIR_HEDGE(TODAY, loan, list(quotes))
    fixings = [0.035, 0.012, 0.04]
    interest = sum(
        n * (rate + 0.01) * days / 360 for n, rate, days in zip((60e6, 50e6, 40e6), fixings, (92, 92, 91), strict=True)
    )
    gains = sum(
        row[3] * 2500 * (100 - 100 * rate - quotes[row[0]]) for row, rate in zip(order[1:], fixings, strict=True)
    )
    locked = x.STIR_LOCKRATE(curve, loan, 0.01)[-1][-1]
    assert [row[3] for row in order[1:]] == [-61, -50, -42]  # by the days from IMM date to IMM date
    forwards = zip((60e6, 50e6, 40e6), (0.022, 0.023, 0.0245), (92, 92, 91), strict=True)
    assert locked == approx(sum(n * (rate + 0.01) * days / 360 for n, rate, days in forwards), rel=1e-3)
    # What is left comes of whole lots, and of the two days by which the loan misses each contract.
    assert abs(interest - gains - locked) < 0.05 * (interest - locked)


def test_a_sterling_loan_against_its_own_cash_flows():
    quotes = {"SO3H27": 96.2, "SO3M27": 96.3}
    fixings = made_up_fixings("2027-03-01", "2027-09-30", 0.05, ql.UnitedKingdom())
    loan = schedule("2027-03-17", "2027-06-16", "2027-09-15", notional=73e6)
    lots = columns_of(x.STIR_HEDGE(TODAY, loan, list(quotes), "arrears"))["Lots"]
    assert lots == [-73, -73]  # 72.8 each on 365 days; 360 would give 73.8
    rates = [compounded_by_hand(fixings, start, end, 365) for start, end, _ in loan[1:]]
    interest = sum(73e6 * (rate + 0.02) * 91 / 365 for rate in rates)
    gains = 73 * 2500 * ((96.2 - round(100 - 100 * rates[0], 4)) + (96.3 - 94.75))
    result = items_of(
        x.STIR_HEDGERESULT(loan, [["SO3H7", -73, 96.2, None], ["SO3M7", -73, 96.3, 94.75]], fixings, 0.02)
    )
    assert [result[item] for item in ("Loan interest", "Futures profit")] == approx([interest, gains], abs=1e-4)
    assert result["Hedged rate"] == approx((interest - gains) / (73e6 * 182 / 365))
    assert x.STIR_LOCKRATE(x.STIR_STRIP(TODAY, list(quotes), list(quotes.values())), loan)[1][3] == approx(0.038)


def test_the_margin_ledger_with_its_peak_cash_and_funding():
    days = vertical("2027-01-07", "2027-01-08", "2027-01-11", "2027-01-12")
    ledger = columns_of(x.STIR_MARGIN("SR3H27", -10, days, vertical(96, 96.04, 96.1, 96), 1000, 900, 0.036))
    assert (ledger["Variation"], ledger["Margin call"]) == ([0, -1000, -1500, 2500], [0, 0, 2500, 0])
    assert (ledger["Balance"][-1], ledger["Cash posted"][-1]) == (12_500, 12_500)
    assert ledger["Funding cost"] == approx([0, 1, 3, 1.25])
    assert_refused(x.STIR_MARGIN("SR3", 1, days, [96] * 4, 900, 1000), "maintenance", "SR3", "1,000")
    assert_refused(x.STIR_MARGIN("SR3", 1, days[::-1], [96] * 4), "dates", "oldest first")


def test_effectiveness_on_anscombes_first_set():
    item = [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5]
    hedge = [-8.04, -6.95, -7.58, -8.81, -8.33, -9.96, -7.24, -4.26, -10.84, -4.82, -5.68]
    found = list(items_of(x.STIR_EFFECTIVENESS(item, hedge)).values())
    assert found[:5] == approx([82.51 / 99, -0.5001, 0.6665, -4.241, 11], abs=5e-4)
    assert found[5:] == ["Yes", "No", "No", "Yes", "No"]


def test_effectiveness_where_a_figure_is_left_open():
    found = items_of(x.STIR_EFFECTIVENESS([100, -40, -60], [-100, 40, 60]))
    assert [found[item] for item in ("Dollar offset", "Slope", "R squared", "t")] == ["", -1, 1, ""]


@pytest.mark.parametrize(
    ("headers", "told"),
    [
        (["Principal", "Closing balance"], "could be the Notional"),
        (["Loan amount", "Outstanding balance"], "could be the Notional"),
        (["Repayment", "Outstanding"], "could be the Notional"),
        (["Notional ($000)", "Rate"], "thousands"),
        (["Notional (EUR m)", "Rate"], "thousands"),
        (["Nominal (TEUR)", "Zins"], "thousands"),
    ],
)
def test_a_doubtful_notional_is_never_guessed(headers, told):
    assert_refused(
        x.STIR_LOCKRATE(CURVE, [["Start", "End", *headers], [*IMM_LOAN[1][:2], 1e6, 49e6]]), "schedule", told
    )


def test_a_schedules_two_date_columns_settle_each_others_order():
    written = [["08/07/2024", "08/10/2024", 1e6], ["08/10/2024", "31/12/2024", 1e6]]
    assert x.STIR_LOCKRATE(CURVE, written) == x.STIR_LOCKRATE(
        CURVE, schedule("2024-07-08", "2024-10-08", "2024-12-31", notional=1e6)
    )


def test_last_days_of_interest_with_a_day_missing_are_refused():
    written = [["2024-07-01", "2024-07-31", 1], ["2024-08-03", "2024-08-31", 1], ["2024-09-01", "2024-09-30", 1]]
    assert_refused(x.STIR_LOCKRATE(CURVE, written), "schedule", "row 2")


def test_a_brokers_blotter_keeps_its_sides_and_exits():
    fixings = made_up_fixings("2024-06-01", "2024-09-30")
    blotter = [
        ["Contract", "Side", "Quantity", "Price", "Closed at"],
        ["SR3U24", "Sell", 100, 94.8, 95],
        ["SR3Z24", "B", 10, 95, 95.5],
    ]
    assert items_of(x.STIR_HEDGERESULT(IMM_LOAN[:2], blotter, fixings))["Futures profit"] == -50_000 + 12_500
    blotter[0][4] = "Second level"
    assert_refused(x.STIR_HEDGERESULT(IMM_LOAN[:2], blotter, fixings), "trades", "Second level")


def test_tickers_above_the_shifts_say_whose_they_are():
    trades, shifts = [["SR3U24", -50], ["SR3M24", -43]], [["SR3M24", "SR3U24"], [0.01, 0]]
    assert x.STIR_SCENARIOS(CURVE, IMM_LOAN[:3], trades, shifts)[1][2] == approx(43 * 2500)


def test_the_entry_day_may_have_its_own_settlement():
    assert x.STIR_MARGIN("SR3", 1, ["2027-01-04", "2027-01-04"], [96, 96.01])[2][2] == 25
