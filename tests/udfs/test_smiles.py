"""Smiles and odds: on chains made by QuantLib, with one thing wrong at a time, and on real settlements."""

from math import exp
from statistics import NormalDist, median

import numpy as np
import pytest
import QuantLib as ql
from pytest import approx

from benchmarks import chains
from stirfut_xl import udfs as x
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.options.odds import rate_odds
from stirfut_xl.core.options.sabr import Sabr
from tests.support import assert_refused, columns_of, vertical

AS_OF, QUOTE = "2026-03-15", 97.6  # a year before ERH27 expires
STRIKES = [96 + n / 4 for n in range(14)]
SHIFT = 1e5  # so far from 0, Black's model is the normal one


def volatility(strike, alpha=0.9, rho=0.3, nu=0.6):
    return ql.sabrVolatility(strike + SHIFT, QUOTE + SHIFT, 1, alpha, 0, nu, rho) * (SHIFT + (QUOTE + strike) / 2) / 100


def premium(kind, strike, **shape):
    side = ql.Option.Call if kind == "C" else ql.Option.Put
    return ql.bachelierBlackFormula(side, strike, QUOTE, 100 * volatility(strike, **shape))


def chain(strikes=STRIKES, keep=lambda kind, strike: True, **shape):
    return {f"ERH7{kind} {k}": premium(kind, k, **shape) for k in strikes for kind in "PC" if keep(kind, k)}


def out_of_the_money(kind, strike):
    return (kind == "C") == (strike > QUOTE)


def ask(function, options, quote=QUOTE, *rest):
    return function(AS_OF, vertical(*options), vertical(*options.values()), quote, *rest)


def smile(options, *rest):
    return columns_of(ask(x.STIR_SMILE, options, *rest))


def assert_true_smile(found, **shape):
    pairs = [(k, fitted) for k, fitted in zip(found["Strike"], found["Fitted vol"], strict=True) if k]
    assert [fitted for _, fitted in pairs] == approx([volatility(k, **shape) for k, _ in pairs], abs=1e-6)


@pytest.mark.parametrize("shape", [{}, {"rho": -0.8, "nu": 1.2}, {"rho": 0.95, "nu": 0.3}, {"rho": 0, "nu": 1e-4}])
def test_a_sabr_smile_comes_back_and_a_margined_option_ignores_the_rate(shape):
    found = smile(chain(**shape), QUOTE, 0.04)
    assert found["Ticker"] == list(chain())
    assert found["Implied vol"] == approx([volatility(k, **shape) for k in found["Strike"]], abs=1e-8)
    assert_true_smile(found, **shape)
    assert found["Note"][0].startswith("Fits") and "0.00 bp" in found["Note"][0]


@pytest.mark.parametrize("ticker", ["ERH7P 96.0", "ERH7P 97.5", "ERH7C 97.5", "ERH7C 98.5", "ERH7C 99.25"])
@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda _: None, "No premium"),
        (lambda _: 0, "No premium"),
        (lambda _: "#N/A N/A", "No premium"),
        (lambda _: -2146826281, "in error"),
        (lambda _: "cab", "not a number"),
        (lambda good: -good, "negative"),
        (lambda good: 200 * good, "ticks"),
        (lambda good: good + 0.02, "2.0 bp above the smile"),
        (lambda good: good + 0.5, "50.0 bp above the smile"),
        (lambda good: good - 0.015, "1.5 bp below the smile"),
    ],
)
def test_one_bad_premium_has_a_note_and_bends_nothing(ticker, spoil, words):
    options = chain()
    options[ticker] = spoil(options[ticker])
    found = smile(options)
    notes = dict(zip(found["Ticker"], found["Note"], strict=True))
    assert words in notes.pop(ticker) and "Check" not in found["Note"][0]
    assert [note for note in notes.values() if note and not note.startswith("Fits")] == []
    assert_true_smile(found)


def test_below_intrinsic_and_at_it():
    found = smile(chain() | {"ERH7C 95": 2.59, "ERH7C 94": 3.6})
    assert found["Note"][-2:] == ["Below its intrinsic value by 1.00 bp", "No time value"]
    assert found["Implied vol"][-2:] == ["", ""]
    assert_true_smile(found)


def test_duplicates_and_tickers_that_cannot_be_read():
    options = chain()
    found = smile(options | {"ERH27 C9800": options["ERH7C 98.0"], "ERH27 P9700": 0.5, "ERH7X 98": 0.1, None: 0.2})
    starts = ["Listed twice", "Listed with different", "Not read", "No ticker"]
    assert all(map(str.startswith, found["Note"][-4:], starts))
    assert_true_smile(found)


@pytest.mark.parametrize(
    ("above_options", "above_premiums"), [(["Ticker"], ["Last"]), (["Ticker"], []), ([], ["Last"])]
)
def test_headings(above_options, above_premiums):
    options = chain()
    given = vertical(*above_options, *options), vertical(*above_premiums, *options.values())
    assert x.STIR_SMILE(AS_OF, *given, QUOTE) == ask(x.STIR_SMILE, options)


def test_an_outlier_among_six():
    options = chain([96.5, 97, 97.5, 98, 98.5, 99], out_of_the_money)
    for ticker in options:
        assert_true_smile(smile(options | {ticker: options[ticker] + 0.05}))


def test_calls_alone_fit_and_say_what_is_unchecked():
    found = smile(chain(keep=lambda kind, _: kind == "C"))
    assert_true_smile(found)
    assert "calls alone" in found["Note"][0]
    assert "No strike below" in smile(chain(STRIKES[7:], out_of_the_money))["Note"][0]


@pytest.mark.parametrize("function", [x.STIR_SMILE, x.STIR_RATEODDS])
def test_slips_that_spoil_the_whole_chain(function):
    assert_refused(ask(function, chain() | {"ERM7C 98": 0.3}), "options", "ERH27 and ERM27")
    assert_refused(ask(function, chain() | {"0RH7C 98": 0.3}), "options", "KH27")
    assert_refused(ask(function, chain(), 97.7), "quote", "parity puts the futures at 97.6,")
    assert_refused(ask(function, {"ERZ5C 98": 0.3}), "options", "expired on 2025-12-15")
    for scale in (100, 200, 2500):
        for options in (chain(), chain(STRIKES[-5:], out_of_the_money)):
            assert_refused(ask(function, {t: scale * p for t, p in options.items()}), "premiums", "ticks by 200")


def test_a_quote_that_is_a_little_off_is_noted():
    assert "parity puts the futures at 97.6, 1.5 bp" in smile(chain(), 97.615)["Note"][0]
    assert "futures near 97.60" in smile(chain(keep=out_of_the_money), 97.65)["Note"][0]
    assert "Check quote" in columns_of(ask(x.STIR_RATEODDS, chain(), 97.615))["Note"][0]


def test_too_few_premiums_give_volatilities_and_no_smile():
    options = chain([97, 97.5, 98])
    found = smile(options)
    assert found["Implied vol"] == approx([volatility(k) for k in found["Strike"]]) and not any(found["Fitted vol"])
    assert "the chain has 3" in found["Note"][0]
    assert_refused(ask(x.STIR_RATEODDS, options), "premiums", "the chain has 3")


def test_a_poor_fit_gives_its_size_and_a_very_poor_one_no_odds():
    def ragged(size):
        return {t: p + size * (-1) ** n for n, (t, p) in enumerate(chain(keep=out_of_the_money).items())}

    assert smile(ragged(0.015))["Note"][0].startswith("Poor fit: 14 premiums to 1.5")
    assert columns_of(ask(x.STIR_RATEODDS, ragged(0.015)))["Note"][0].startswith("Poor fit: 14 premiums to 1.5")
    assert_refused(ask(x.STIR_RATEODDS, ragged(0.025)), "premiums", "Poor fit", "bp")


def test_a_premium_paid_up_front_is_american_and_needs_its_rate():
    """QuantLib's American engine, on a price so far from 0 that its model is the normal one."""
    today, level, options = ql.Date(10, 3, 2026), 1e4, {}
    with ql.SavedSettings():
        ql.Settings.instance().evaluationDate = today
        curve = ql.YieldTermStructureHandle(ql.FlatForward(today, 0.05, ql.Actual365Fixed()))
        flat = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, ql.TARGET(), 1 / level, ql.Actual365Fixed()))
        engine = ql.QdFpAmericanEngine(ql.BlackScholesMertonProcess(ql.makeQuoteHandle(level), curve, curve, flat))
        for strike in (94.5, 95, 95.5, 96, 96.5, 97, 97.5):
            for kind, side in (("C", ql.Option.Call), ("P", ql.Option.Put)):
                payoff = ql.PlainVanillaPayoff(side, level + strike - 96)
                option = ql.VanillaOption(payoff, ql.AmericanExercise(today, ql.Date(10, 3, 2028)))
                option.setPricingEngine(engine)
                options[f"SFRH8{kind} {strike}"] = option.NPV()
    given = "2026-03-10", vertical(*options), vertical(*options.values()), 96
    found = columns_of(x.STIR_SMILE(*given, 0.05))
    assert found["Implied vol"] + found["Fitted vol"] == approx([0.01] * 28, abs=5e-6)
    assert found["Note"] == ["Fits 7 premiums to 0.00 bp (rms)", *[""] * 13]
    assert "Enter rate" in columns_of(x.STIR_SMILE(*given))["Note"][0]


def test_a_flat_smile_has_normal_odds():
    odds = columns_of(ask(x.STIR_RATEODDS, chain(rho=0, nu=1e-6)))
    assert list(odds) == ["From", "To", "Probability"] and odds["From"] == ["", *odds["To"][:-1]]
    below = [NormalDist(0.024, 0.009).cdf(edge) for edge in odds["To"][:-1]]
    assert odds["Probability"] == approx(np.diff([0, *below, 1]), abs=1e-6)


@pytest.mark.parametrize("rho", [-0.6, 0.6])
def test_skewed_odds_give_back_the_futures_and_the_premiums(rho):
    odds = columns_of(ask(x.STIR_RATEODDS, chain(rho=rho), QUOTE, 0, 0.0002))
    edges, chances = np.array(odds["To"][:-1]), np.array(odds["Probability"])
    prices = 100 - 100 * np.append(edges - 0.0001, edges[-1] + 0.0001)
    assert chances.min() >= 0 and chances.sum() == approx(1, abs=1e-12)
    assert chances @ prices == approx(QUOTE, abs=0.001)
    assert chances @ np.maximum(prices - 98.5, 0) == approx(premium("C", 98.5, rho=rho), abs=0.001)


def test_a_smile_that_prices_butterflies_below_zero_gives_no_odds():
    with pytest.raises(InputError, match="negative"):
        rate_odds(Sabr(96, 1, 0.01, 0.9, exp(2)), 0.0025)


def test_odds_say_that_a_bad_quote_was_left_out():
    odds = columns_of(ask(x.STIR_RATEODDS, chain() | {"ERH7C 98.0": 0.9}))
    assert odds["Note"][0].startswith("Left out: 1 bad quote")
    assert odds["Probability"] == approx(columns_of(ask(x.STIR_RATEODDS, chain()))["Probability"], abs=1e-6)


def test_every_real_expiry_fits_or_says_why_not(market_data):
    errors = {}
    for real in (*chains.sofr_chains(market_data), *chains.eurodollar_chains(market_data)):
        assert x.STIR_OPTIONTERMS(real.name, "expiry", real.as_of).date() == real.expiry
        errors[real.name], note = chains.fit_of(real)
        if real.name == "SFRQ5":  # three days from expiry
            assert note.startswith("No fit: it takes 4 strikes")
            continue
        assert note.startswith("Fits") and "Check" not in note
        assert not any("left out" in each for each in columns_of(x.STIR_SMILE(*real.arguments()))["Note"])
        odds = columns_of(x.STIR_RATEODDS(*real.arguments()))
        centres = np.append(odds["To"][:-1], odds["To"][-2] + 0.0025) - 0.00125
        assert min(odds["Probability"]) >= 0 and sum(odds["Probability"]) == approx(1, abs=1e-12)
        assert centres @ odds["Probability"] == approx(1 - real.quote / 100, abs=1e-4)
    fitted = [error for error in errors.values() if error]
    assert len(fitted) == 18 and median(fitted) < 0.35 and max(fitted) < 0.6


def test_real_settlements_keep_parity_only_as_american_options(market_data):
    longest = max(chains.sofr_chains(market_data), key=lambda real: real.expiry)
    assert max(chains.parity_gaps(longest, "american")) < 0.5 < 10 < max(chains.parity_gaps(longest, "european"))


def test_a_real_wing_s_bad_premium_is_blamed_and_not_its_neighbours(market_data):
    real = next(each for each in chains.sofr_chains(market_data) if each.name == "SFRZ5")
    real.premiums["SFRZ5P 95.875 Comdty"] += 0.02
    assert [row[0] for row in x.STIR_SMILE(*real.arguments()) if "left out" in row[-1]] == ["SFRZ5P 95.875 Comdty"]


@pytest.mark.parametrize("kind", "CP")
@pytest.mark.parametrize("error", [-0.1, 0, 0.05])
def test_options_of_one_kind_show_the_futures_by_those_deep_in_the_money(kind, error):
    options = chain([95 + n / 8 for n in range(42)], lambda each, _: each == kind, alpha=0.3, nu=0.3)
    verdict = smile({ticker: round(400 * value) / 400 for ticker, value in options.items()}, QUOTE + error)["Note"][0]
    assert "the futures near 97.60" in verdict if error else "Check quote" not in verdict
