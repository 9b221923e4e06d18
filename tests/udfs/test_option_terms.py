"""Listed options' tickers and dates, against the exchanges' own examples and a wall calendar."""

from math import exp, sqrt

import numpy as np
import pytest
from pytest import approx

from stirfut_xl import udfs as x
from stirfut_xl.core.options.products import OPTION_PRODUCTS
from tests.support import assert_refused, cells_of, items_of, on, vertical


@pytest.mark.parametrize(
    ("series", "expiry", "underlying"),
    [
        ("SR3F20", "2020-01-10", "SR3H20"),
        ("SFRM24", "2024-06-14", "SR3M24"),
        ("SFRV25", "2025-10-10", "SR3Z25"),
        ("SFRX25", "2025-11-14", "SR3Z25"),
        ("SFRZ25", "2025-12-12", "SR3Z25"),
        ("SFRX22", "2022-11-11", "SR3Z22"),  # no SOFR that day, and the exchange is open
        ("SFRX23", "2023-11-10", "SR3Z23"),
        ("SFRJ22", "2022-04-14", "SR3M22"),  # Good Friday
        ("ERJ22", "2022-04-14", "ERM22"),
        ("SFIJ22", "2022-04-14", "SO3M22"),
        ("S0Z22", "2022-12-16", "SR3Z23"),
        ("TS2J23", "2023-04-14", "SR3U23"),
        ("TS4J23", "2023-04-14", "SR3H24"),
        ("S01Z25", "2025-12-05", "SR3Z26"),
        ("S03Z25", "2025-12-19", "SR3H27"),  # after December's monthly option
        ("S21N26", "2026-07-02", "SR3U28"),  # Independence Day is kept on the Friday
        ("SR1K21", "2021-05-28", "SR1K21"),  # Memorial Day
        ("OZQH24", "2024-03-28", "ZQH24"),  # Good Friday
        ("2EH21", "2021-03-12", "EDH23"),
        ("EDZ22", "2022-12-19", "EDZ22"),
        ("EDX22", "2022-11-11", "EDZ22"),
        ("ERH26", "2026-03-16", "ERH26"),
        ("0RH26", "2026-03-13", "ERH27"),
        ("ER3H26", "2026-03-13", "ER3H26"),
    ],
)
def test_expiry_and_underlying(series, expiry, underlying):
    terms = items_of(x.STIR_OPTIONTERMS(f"{series}C 96"))
    assert (terms["expiry"], terms["underlying"]) == (on(expiry), underlying)


@pytest.mark.parametrize(
    ("ticker", "kind", "strike"),
    [
        ("SFRH6C 96.0625 Comdty", "call", 96.0625),
        ("SFRH6P 96.06 COMDTY", "put", 96.0625),
        ("SR3H6 C9643", "call", 96.4375),
        ("SR3H6 P9612", "put", 96.125),
        ("sr3 mar26 96,19 put", "put", 96.1875),
        ("SR3H2026 C 96.187", "call", 96.1875),
        ("SR3H26 P961875", "put", 96.1875),
        ("SR3H6 C10012", "call", 100.125),
        ("SFRH6C 100", "call", 100),
        ("SFRH6C 96.30", "call", 96.3),
        ("SFRH6C 96.05", "call", 96.05),
        ("ＳＦＲＨ６Ｐ　９６．５", "put", 96.5),
    ],
)
def test_spellings(ticker, kind, strike):
    expected = {"underlying": "SR3H26", "expiry": on("2026-03-13"), "strike": strike, "kind": kind, "margined": 0}
    assert items_of(x.STIR_OPTIONTERMS(ticker, None, "2025-08-12")) == expected


def test_every_root_leads_to_its_own_product():
    for product in OPTION_PRODUCTS:
        for root in (product.root, *product.aliases):
            terms = items_of(x.STIR_OPTIONTERMS(root + "1" * (product.rule == "weekly") + "Z22P 97"))
            year, month = divmod(12 * 22 + 11 + product.months_on, 12)
            assert terms["underlying"] == f"{product.futures.root}{'HMUZ'[month // 3]}{year}"
            assert terms["margined"] == (product.futures.index.currency != "USD")


def test_an_option_that_has_just_expired_is_not_ten_years_ahead():
    assert x.STIR_OPTIONTERMS("SFRZ5C 96", "expiry", "2026-01-05") == on("2025-12-12")
    assert x.STIR_OPTIONTERMS("SFRZ9C 96", "expiry", "2026-01-05") == on("2029-12-14")
    assert_refused(x.STIR_MODELVOL("2025-12-15", "SFRZ5C 96", 0.01, 96), "option", "expired on 2025-12-12")


@pytest.mark.parametrize(
    ("ticker", "words"),
    [
        ("SFRZ26C 4.25", "looks like a rate"),
        ("SFRZ26C 975", "not a strike"),
        ("XYZ26C 96", "not a known option"),
        ("SFRZ26", "no kind and strike"),
        ("S02Z25C 96", "the monthly S0 option"),
        ("S05Z25C 96", "only four Fridays"),
    ],
)
def test_what_is_no_option(ticker, words):
    assert_refused(x.STIR_OPTIONTERMS(ticker, "strike"), "ticker", words)


def test_a_bad_ticker_spoils_only_itself():
    good, bad = cells_of(x.STIR_OPTIONTERMS(vertical("ERH26P 98", "ERH26P"), "margined"))
    assert good == 1
    assert_refused(bad, "ticker")


@pytest.mark.parametrize("reversion", [0, 0.05, 0.8])
@pytest.mark.parametrize(
    ("option", "as_of"),
    [
        ("SFRZ26", "2025-08-12"),
        ("2QH26", "2025-08-12"),
        ("ERH27", "2025-08-12"),
        ("SR1X25", "2025-08-12"),
        ("OZQQ25", "2025-08-12"),
    ],
)
def test_the_model_volatility_against_a_sum_over_each_moment_s_shock(option, as_of, reversion):
    terms = items_of(x.STIR_OPTIONTERMS(option))
    futures = items_of(x.STIR_CONTRACT(terms["underlying"]))
    expiry, start, end = ((day - on(as_of)).days / 365 for day in (terms["expiry"], futures["start"], futures["end"]))
    shares = (np.arange(600) + 0.5) / 600

    def effect(moment):
        """Of a shock to the short rate, on its integral over what is left of the period."""
        first = max(start, moment)
        return (end - first) * np.exp(-reversion * (first + shares * (end - first) - moment)).mean()

    deviation = 0.009 * sqrt(np.mean([effect(moment) ** 2 for moment in shares * expiry]))
    growth = 1 if option[:3] in ("SR1", "OZQ") else 1 + 0.04 * futures["days"] / 360
    normal = deviation * growth * 360 / futures["days"]
    assert x.STIR_MODELVOL(as_of, option, normal, 96, reversion) == approx(0.009, rel=1e-4)


def test_a_mid_curve_needs_more_volatility_under_mean_reversion():
    near, far = (x.STIR_MODELVOL("2025-08-12", option, 0.009, 96, 0.1) for option in ("SFRH26", "2QH26"))
    assert far / near == approx(exp(0.1 * 2), rel=2e-3)
    assert_refused(x.STIR_MODELVOL("2025-08-12", "2QH26", 0.009, 96, 3), "mean_reversion", "3%")
    assert_refused(x.STIR_MODELVOL("2025-08-12", "2QH26", 0.25, 96), "volatility", "Black")
