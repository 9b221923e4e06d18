from datetime import timedelta
from decimal import Decimal

import pytest
import QuantLib as ql
from pytest import approx

from stirfut_xl import udfs as x
from tests.markets import SOFR_DAYS, averaged_by_hand, compounded_by_hand, from_ql, made_up_fixings, ql_sofr, to_ql
from tests.support import assert_refused, cells_of, columns_of, on, vertical

YEAR = made_up_fixings("2023-12-01", "2024-12-31")


@pytest.mark.parametrize(
    ("ticker", "start", "end"),
    [("SR3H24", "2024-03-20", "2024-06-19"), ("SR3M24", "2024-06-19", "2024-09-18")],
    ids=["ends", "starts"],
)
def test_a_period_that_starts_or_ends_on_a_holiday(ticker, start, end):
    assert x.STIR_SETTLE(ticker, YEAR) == round(100 - 100 * compounded_by_hand(YEAR, on(start), on(end)), 4)


def test_a_month_that_opens_on_a_weekend():
    assert x.STIR_SETTLE("SR1M24", YEAR) == round(
        100 - 100 * averaged_by_hand(YEAR, on("2024-06-01"), on("2024-07-01")), 3
    )
    assert_refused(x.STIR_SETTLE("SR1M24", [r for r in YEAR if r[0] != on("2024-05-31")]), "fixings", "2024-05-31")


def test_a_good_friday_is_closed_for_sofr_and_open_for_fed_funds():
    spring = made_up_fixings("2023-03-31", "2023-04-28")
    assert x.STIR_SETTLE("SR1J23", spring) == round(
        100 - 100 * averaged_by_hand(spring, on("2023-04-01"), on("2023-05-01")), 3
    )
    assert_refused(x.STIR_SETTLE("ZQJ23", spring), "fixings", "2023-04-07")


def test_negative_rates():
    fixings = made_up_fixings("2021-03-01", "2021-06-30", -0.009, ql.TARGET())
    exact = 100 - 100 * compounded_by_hand(fixings, on("2021-03-17"), on("2021-06-16"))
    assert x.STIR_SETTLE("ESRH21", fixings) == round(exact, 4) > 100


@pytest.mark.parametrize("percent", ["1.933", "-0.549"])
def test_ice_rounds_each_day_of_estr_to_eight_places(percent):
    """From 16 June to 15 September 2027 there are 52 single nights, 13 weekends and no TARGET holiday."""
    night, weekend = (round(1 + Decimal(percent) * days / 36_000, 8) for days in (1, 3))
    exact = 100 - round((night**52 * weekend**13 - 1) * 36_000 / 91, 5)
    fixings = [["Date", "ESTR"], ["2027-06-16", float(percent)]]
    assert x.STIR_SETTLE("ER3M27", fixings, float(percent) / 100) == float(exact)


def test_sterling_counts_365_days():
    fixings = made_up_fixings("2024-03-01", "2024-06-30", calendar=ql.UnitedKingdom())
    exact = 100 - 100 * compounded_by_hand(fixings, on("2024-03-20"), on("2024-06-19"), 365)
    assert x.STIR_SETTLE("SO3H24", fixings) == round(exact, 4)


def test_ties_go_each_exchanges_way():
    assert x.STIR_SETTLE("ERM24", [[on("2024-06-17"), 3.7115]]) == 96.289
    assert x.STIR_SETTLE("EDM22", [[on("2022-06-13"), 1.82885]]) == 98.1711
    # 27 days at 5.33% and three at 5.335% average exactly 5.3305%.
    days = ql.UnitedStates(ql.UnitedStates.FederalReserve).businessDayList(ql.Date(1, 4, 2024), ql.Date(30, 4, 2024))
    assert x.STIR_SETTLE("ZQJ24", [[from_ql(d), 5.335 if d.dayOfMonth() == 5 else 5.33] for d in days]) == 94.669


def test_a_term_contract_takes_the_three_month_column(download):
    euribor = download("term/euribor_1999.csv")
    fixing = next(row[4] for row in euribor if row[0] == "13-Dec-99")
    assert x.STIR_SETTLE("ERZ99", euribor) == round(100 - float(fixing.replace(",", ".")), 3)
    assert_refused(x.STIR_SETTLE("EDZ99", download("term/USD1MTD156N.txt")), "fixings", "three-month")
    assert_refused(x.STIR_SETTLE("SR3H24", euribor), "fixings", "term rates")


def test_a_rate_typed_where_a_quote_belongs():
    assert_refused(x.STIR_RESTRATE("SR3Z24", 5.3, YEAR), "quote", "94.7")


def test_a_one_digit_year_is_the_contract_nearest_the_last_fixing():
    assert x.STIR_SETTLE("SR3H4", YEAR) == x.STIR_SETTLE("SR3H24", YEAR)


@pytest.mark.parametrize("ticker", ["SR3M24", "SR1N24"])
def test_the_rest_rate_gives_the_quote_back(ticker):
    known = [row for row in YEAR[1:] if row[0] < on("2024-07-10")]
    rest = x.STIR_RESTRATE(ticker, 94.9, YEAR, None, on("2024-07-10"))
    filled = [YEAR[0], *known, *made_up_fixings("2024-07-10", "2024-09-30", rest, wobble=0)[1:]]
    by_hand = compounded_by_hand if ticker == "SR3M24" else averaged_by_hand
    assert by_hand(filled, *cells_of(x.STIR_CONTRACT(ticker, [["start", "end"]]))) == approx(0.051, abs=1e-12)
    assert x.STIR_SETTLE(ticker, [YEAR[0], *known], rest) == 94.9


def test_an_assumed_rate_never_fills_a_hole():
    holed = [row for row in YEAR if row[0] != on("2024-12-19")]
    assert_refused(x.STIR_SETTLE("SR3Z24", holed, 0.04), "fixings", "2024-12-19")
    assert_refused(x.STIR_SETTLE("SR3Z24", YEAR), "fixings", "assumed_rate", "2025-03-18")
    assert_refused(x.STIR_RESTRATE("SR3H24", 95, YEAR), "ticker", "STIR_SETTLE")


def test_a_published_fixing_outranks_the_calendar():
    fixings = [*YEAR, [on("2024-07-04"), 0.09]]
    period = on("2024-07-01"), on("2024-07-09")
    assert x.STIR_COMPOUND(fixings, *period) == approx(compounded_by_hand(fixings, *period), abs=1e-13)


def test_weekends_filled_in_by_a_vendor_do_not_compound():
    rates = dict(YEAR[1:])
    for offset in range(380):
        day = on("2023-12-02") + timedelta(offset)
        rates.setdefault(day, rates[day - timedelta(1)])
    period = on("2024-03-20"), on("2024-06-21")
    filled = [YEAR[0], *map(list, rates.items())]
    assert x.STIR_COMPOUND(filled, *period) == approx(compounded_by_hand(YEAR, *period), abs=1e-13)


@pytest.mark.parametrize(("lookback", "shift"), [(0, False), (2, False), (5, False), (2, True), (5, True)])
def test_lookback_and_observation_shift_agree_with_quantlib(lookback, shift):
    ql.Settings.instance().evaluationDate = ql.Date(1, 1, 2025)
    index = ql_sofr(YEAR)
    starts = [day for day, _ in YEAR[15:190:4]]
    ends = [from_ql(SOFR_DAYS.advance(to_ql(day), 3, ql.Months)) for day in starts]
    options = {"lookbackDays": lookback, "applyObservationShift": shift}
    theirs = [
        ql.OvernightIndexedCoupon(to_ql(end), 1, to_ql(start), to_ql(end), index, **options).rate()
        for start, end in zip(starts, ends, strict=True)
    ]
    assert x.STIR_COMPOUND(YEAR, [starts], [ends], "sofr", lookback, shift) == [approx(theirs, abs=1e-12)]


@pytest.mark.parametrize("days", [30, 90, 180])
def test_every_average_that_the_new_york_fed_published(download, sofr, days):
    published = columns_of(
        x.STIR_FIXINGS(download("fixings/nyfed_sofr_averages_index.csv"), f"{days}-Day Average SOFR")
    )
    ends = published["Date"]
    ours = x.STIR_COMPOUND(sofr, [[end - timedelta(days) for end in ends]], [ends])
    assert len(ends) > 1500 and ours == [approx(published["Rate (decimal)"], abs=5.01e-8)]


def test_the_saron_index_that_six_published(download):
    table = download("fixings/six_saron_hsrron.csv")
    level = {row[0]: float(row[5]) for row in table[4:]}
    growth = level["02.07.2026"] / level["04.01.2010"]
    start, end = on("2010-01-04"), on("2026-07-02")
    assert x.STIR_COMPOUND(table, start, end, "SARON") == approx((growth - 1) * 360 / (end - start).days, abs=1e-9)


def test_published_final_settlements(sofr):
    assert cells_of(x.STIR_SETTLE(vertical("SR3H25", "SR3U25", "SR1M25"), sofr)) == [95.6577, 95.9134, 95.685]


def test_one_period_with_a_hole_spoils_only_itself():
    holed = [row for row in YEAR if row[0] != on("2024-02-14")]
    bad, good, late = cells_of(
        x.STIR_COMPOUND(
            holed, [["2024-02-01", "2024-02-15", "2024-12-01"]], [["2024-03-01", "2024-03-01", "2025-02-01"]]
        )
    )
    assert_refused(bad, "fixings", "2024-02-14")
    assert_refused(late, "fixings", "2025-01-02")
    assert good == approx(compounded_by_hand(YEAR, on("2024-02-15"), on("2024-03-01")), abs=1e-13)
