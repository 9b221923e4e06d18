from math import exp

import pytest
import QuantLib as ql
from pytest import approx

from stirfut_xl import udfs as x
from tests.markets import APRIL_29, SR3_QUOTES, from_ql, made_up_fixings, ql_sofr, ql_sofr_curve, to_ql
from tests.support import assert_refused, cells_of, columns_of, on, rows_of, vertical

FIXINGS = made_up_fixings("2024-03-01", "2024-12-31", 0.052, wobble=0.00005)
MIXED = {"SR3H24": 94.69, "SR1J24": 94.74, "SR1K24": 94.7, "SR1M24": 94.71, "SR1N24": 94.72} | SR3_QUOTES


def strip(as_of, quotes, *more):
    return x.STIR_STRIP(as_of, vertical(*quotes), vertical(*quotes.values()), *more)


def assert_same_curve(ours, theirs, within):
    ends = columns_of(ours)["End"]
    assert columns_of(ours)["Discount factor"] == approx([theirs.discount(to_ql(end)) for end in ends], abs=within)


def test_sofr_with_known_fixings_and_both_tenors_agrees_with_quantlib():
    quotes = {"SR1U24": 94.76, "SR1V24": 94.85, "SR3U24": 94.8, "SR3Z24": 95.0, "SR3H25": 95.2}
    as_of = on("2024-09-25")
    ql_sofr([row for row in FIXINGS if row[0] == "Date" or row[0] < as_of])
    assert_same_curve(strip(as_of, quotes, FIXINGS), ql_sofr_curve(as_of, quotes), 1e-10)


def test_euribor_with_a_stub_and_convexity_agrees_with_quantlib():
    quotes = {
        f"ER{code}{year}": 97 + 0.05 * n for n, (year, code) in enumerate((y, c) for y in (27, 28) for c in "HMUZ")
    }
    today, start = ql.Date(21, 12, 2026), ql.Date(17, 3, 2027)
    ql.Settings.instance().evaluationDate = today
    days = ql.Actual360()
    helpers = [
        ql.DepositRateHelper(0.029, ql.Period(start - today, ql.Days), 0, ql.NullCalendar(), ql.Following, False, days)
    ]
    for quote in quotes.values():
        end = ql.TARGET().advance(start, 3, ql.Months, ql.ModifiedFollowing)
        t, maturity = (start - today) / 365, (end - today) / 365
        # QuantLib's formula takes the model's time for the accrual as well, so put the deposit's own in its place.
        bias = ql.HullWhite.convexityBias(quote, t, maturity, 0.01, 0.03)
        rate = 1 - quote / 100
        bias *= (rate + 360 / (end - start)) / (rate + 1 / (maturity - t))
        helpers.append(ql.FuturesRateHelper(quote, start, end, days, bias))
        start = ql.IMM.nextDate(start)
    ours = strip(from_ql(today), quotes, None, 0.01, 0.03, 0.029)
    assert_same_curve(ours, ql.PiecewiseLogLinearDiscount(today, helpers, days), 1e-11)


@pytest.mark.parametrize(
    "as_of",
    ["2024-04-29", "2024-04-30", "2024-05-27", "2024-06-01", "2024-06-18", "2024-06-19", "2024-06-28"],
    ids=[
        "ordinary",
        "last fixing day",
        "holiday",
        "weekend",
        "last fixing before a holiday",
        "holiday start",
        "friday",
    ],
)
def test_every_input_reprices_on_any_valuation_day(as_of):
    curve = strip(on(as_of), MIXED, FIXINGS, 0.012, 0.05)
    live = [ticker for ticker, row in rows_of(curve).items() if row["Status"] in ("live", "accruing")]
    repriced = cells_of(x.STIR_CURVEQUOTE(curve, vertical(*live), FIXINGS, 0.012, 0.05))
    assert len(live) >= 9 and repriced == approx([MIXED[ticker] for ticker in live], abs=1e-9)


def test_valuation_on_the_last_fixing_day_leaves_one_night():
    as_of = on("2024-04-30")
    night = x.STIR_TERMRATE(strip(as_of, {"SR1J24": 94.74}, FIXINGS), as_of, on("2024-05-01"))
    assert night == approx(x.STIR_RESTRATE("SR1J24", 94.74, FIXINGS, None, as_of), abs=1e-11)


def test_valuation_on_a_holiday_needs_the_fixing_that_covers_it():
    assert_refused(strip(on("2024-06-19"), SR3_QUOTES), "fixings", "SR3M24")
    holed = [row for row in FIXINGS if row[0] != on("2024-06-18")]
    assert_refused(strip(on("2024-06-19"), SR3_QUOTES, holed), "fixings", "2024-06-18")


def test_an_expired_contract_is_shown_and_not_used():
    with_it, without = strip(APRIL_29, {"SR3Z23": 60} | SR3_QUOTES), strip(APRIL_29, SR3_QUOTES)
    assert with_it[:-1] == without and rows_of(with_it)["SR3Z23"]["Status"] == "expired"
    assert x.STIR_DF(with_it, on("2025-01-01")) == x.STIR_DF(without, on("2025-01-01"))
    assert_refused(x.STIR_CURVEQUOTE(with_it, "SR3Z23"), "ticker", "expired")


def test_negative_rates():
    curve = strip(on("2021-03-17"), {"ESRH21": 100.56})
    assert rows_of(curve)["ESRH21"]["Discount factor"] == approx(1 / (1 - 0.0056 * 91 / 360))


def test_a_bill_strip_discounts_and_adjusts_the_price():
    curve = strip(on("2025-01-02"), {"TBF3H25": 95.8}, None, 0.02)
    bill = x.STIR_DF(curve, on("2025-06-20")) / x.STIR_DF(curve, on("2025-03-20"))
    assert bill == approx((1 - 0.042 * 92 / 360) * exp(0.02**2 * 92 / 365 * (77 / 365) ** 2 / 2), abs=1e-13)


@pytest.mark.parametrize(
    ("tickers", "words"),
    [
        (["SR3M24", "SFRM4"], ["SR3M24 is listed twice"]),
        (["ESRM24", "ER3M24"], ["ESRM24", "ER3M24"]),
        (["SR3M24", "ZQK24"], ["SR3M24", "ZQK24", "EFFR"]),
        (["SR3M24", "SR3Z24"], ["SR3M24", "SR3Z24", "Add SR3U24"]),
        (["SR1K24", "SR1N24"], ["Add SR1M24"]),
        (["ERH3", "ERM4"], ["ERH23", "two digits"]),
        (["SR3H23", "SR3M23"], ["expired"]),
    ],
)
def test_a_strip_that_makes_no_curve_names_its_tickers(tickers, words):
    assert_refused(x.STIR_STRIP(APRIL_29, tickers, [95, 95]), "tickers", *words)


def test_a_rate_typed_where_a_quote_belongs():
    assert_refused(strip(APRIL_29, SR3_QUOTES | {"SR3U24": 5.155}), "quotes", "94.845", "row 2")


def test_the_swap_rate_agrees_with_a_quantlib_swap():
    quotes = dict(list(SR3_QUOTES.items())[1:])
    theirs = ql_sofr_curve(APRIL_29, quotes)
    index = ql_sofr([[]], theirs)
    start, end = ql.Date(31, 5, 2024), ql.Date(27, 2, 2026)
    rule = ql.ModifiedFollowing
    dates = ql.Schedule(
        start, end, ql.Period("6M"), index.fixingCalendar(), rule, rule, ql.DateGeneration.Forward, False
    )
    swap = ql.OvernightIndexedSwap(ql.Swap.Payer, 1, dates, 0.04, ql.Actual360(), index)
    swap.setPricingEngine(ql.DiscountingSwapEngine(ql.YieldTermStructureHandle(theirs)))
    assert x.STIR_SWAPRATE(strip(APRIL_29, quotes), from_ql(start), from_ql(end), 6) == approx(
        swap.fairRate(), abs=1e-10
    )


def test_a_sterling_curve_answers_on_365_days():
    curve = strip(on("2027-03-17"), {"SO3H27": 96})
    assert x.STIR_TERMRATE(curve, on("2027-03-17"), on("2027-06-16")) == approx(0.04)
    assert x.STIR_TERMRATE(curve[1:], on("2027-03-17"), on("2027-06-16"), "simple/360") == approx(0.04 * 360 / 365)


def test_bare_dates_and_factors_are_a_curve_with_no_day_count():
    curve = [[on("2027-01-01"), 1], [on("2027-01-21"), 0.81]]
    assert x.STIR_DF(curve, on("2027-01-11")) == approx(0.9)
    assert_refused(x.STIR_TERMRATE(curve, on("2027-01-01"), on("2027-01-11")), "convention")
    assert_refused(x.STIR_DF(curve, on("2027-01-22")), "dates", "2027-01-21")


def test_every_days_real_settlements_reprice(download, sofr):
    days = download("futures/sr1_sr3_settlements_2024-03_2025-03.xlsx")[1:]
    whole = [row for row in days if all(isinstance(quote, float) for quote in row[2::2])]
    assert len(whole) > 200
    for as_of, *pairs in whole:
        curve = x.STIR_STRIP(as_of, pairs[::2], pairs[1::2], sofr, 0.01, 0.03)
        assert isinstance(curve, list), (as_of, curve)
        assert x.STIR_CURVEQUOTE(curve, pairs[::2], sofr, 0.01, 0.03) == [approx(pairs[1::2], abs=1e-8)]
