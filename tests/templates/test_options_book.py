"""The options workbook, against Bachelier's formulas worked here, and on a real chain."""

from math import sqrt
from statistics import NormalDist

import pytest
from pytest import approx

from stirfut_xl.hosts.embedded.engine import Calculation
from stirfut_xl.tables.files import read_rows
from stirfut_xl.templates import describe, generate
from stirfut_xl.templates.kit.filling import FillError
from tests.support import on
from tests.templates.books import assert_libreoffice_agrees, results

NORMAL = NormalDist()
CHARTED = {
    name
    for sheet in describe("options").sheets
    for _, chart in sheet.charts
    for series in chart.series
    for name in (series.x, series.y)
}


def bachelier(quote, strike, sign, deviation=1.0):
    d = sign * (quote - strike) / deviation
    return deviation * (d * NORMAL.cdf(d) + NORMAL.pdf(d))


def euribor(*strikes):
    """Margined options at 100 bp, with 365 days to go."""
    options = [(kind, sign, k) for k in strikes for kind, sign in (("P", -1), ("C", 1)) if sign * (k - 98) >= 0]
    return {
        "as_of": on("2026-03-15"),
        "futures_quote": 98,
        "chain_tickers": [f"ERH7{kind} {k}" for kind, _, k in options],
        "chain_premiums": [bachelier(98, k, sign) for _, sign, k in options],
    }


FLAT = euribor(96.5, 97, 97.5, 98, 98.5, 99, 99.5)


def legs(*rows):
    kinds, lots, strikes, prices = map(list, zip(*rows, strict=True))
    return {"leg_kinds": kinds, "leg_lots": lots, "leg_strikes": strikes, "leg_prices": prices, "leg_offsets": []}


def filled(grid, **values):
    return Calculation(generate("options", values=values, tables={"chain": grid})).run().named_values()


def assert_charts_hold_numbers(named):
    book = describe("options")
    for name in CHARTED:
        assert [type(value) for [value] in named[name]] == [float] * book.names[name][1].height, name


@pytest.fixture(scope="module")
def flat():
    straddle = legs(("call", 10, 98, 0.4), ("put", 10, 98, 0.35), ("futures", -2, None, 98.1))
    return results("options", **FLAT, **straddle, option_ticker="ERH27 C9850", discount_rate=0.05, mean_reversion=0)


class TestAFlatSmile:
    def test_it_passes_and_is_not_taken_for_the_sample(self, flat):
        assert flat["checks_ok"] and flat["chain_caution"] == ""
        assert "100.0 bp" in flat["verdict"] and "Fits 7 premiums" in flat["fit_line"]
        assert_charts_hold_numbers(flat)
        assert {strike for [strike] in flat["plotted_strikes"]} == {96.5, 97, 97.5, 98, 98.5, 99, 99.5}

    def test_a_margined_option_has_its_greeks_in_euros_with_no_discount(self, flat):
        assert "EUR" in flat["option_verdict"]
        assert flat["option_worth"] == approx(100 * 2500 * bachelier(98, 98.5, 1))
        assert flat["option_dv01"] == approx(-100 * 25 * NORMAL.cdf(-0.5))
        assert flat["option_gamma"] == approx(100 * 25 * NORMAL.pdf(0.5) / 100)
        assert flat["option_vega"] == approx(100 * 25 * NORMAL.pdf(0.5))
        assert flat["option_theta"] == approx(-100 * 2500 * NORMAL.pdf(0.5) / 2 / 365)

    def test_the_odds_are_normal(self, flat):
        assert [flat["low_rate"], flat["high_rate"]] == approx([0.02 - 0.012816, 0.02 + 0.012816], abs=4e-4)
        outline = dict(zip((round(x, 6) for [x] in flat["outline_rates"]), flat["outline_chances"], strict=True))
        assert outline[0.02] == [approx(NORMAL.cdf(100 * flat["step_used"]) - 0.5, abs=1e-4)]

    def test_the_strategy(self, flat):
        assert flat["net_premium"] == approx(2500 * 7.5)
        assert flat["worst_profit"] == approx(2500 * (0.2 - 7.5))
        assert [flat["low_break_even"], flat["high_break_even"]] == approx([98 - 7.3 / 12, 98 + 7.3 / 8])
        for [quote], [profit] in zip(flat["grid_quotes"], flat["today_profits"], strict=True):
            worth = 10 * (bachelier(quote, 98, 1) + bachelier(quote, 98, -1)) - 2 * (quote - 98.1)
            assert profit == approx(2500 * (worth - 7.5), abs=0.01)
        assert "At worst it loses EUR 18,250" in flat["strategy_verdict"]

    def test_the_hull_white_volatility(self, flat):
        assert flat["model_volatility"] == approx(0.01 / ((0.02 + 4) * 92 / 365), rel=0.025)


def test_the_sample_says_so_and_an_american_option_has_its_reference_price():
    option = {"option_ticker": "SFRZ6P 96", "option_quote": 96, "option_volatility": 0.01, "option_rate": 0.05}
    named = results("options", **option, option_date=on("2024-12-11"))
    assert named["option_value"] == approx(0.524028, abs=2e-5)  # two years, by a tree of 8,000 steps
    assert "made-up" in named["chain_caution"] and named["option_caution"] == ""
    assert "no limit if rates fall" in named["strategy_verdict"]


def test_the_samples_date_and_quote_are_pointed_out_beside_another_chain():
    premiums = {k: round(bachelier(96.735, k, -1, 0.5), 4) for k in (96, 96.25, 96.5, 96.75, 97)}
    named = results("options", chain_tickers=[f"SFRZ6P {k}" for k in premiums], chain_premiums=list(premiums.values()))
    assert "date is still the sample's" in named["chain_caution"]
    assert "quote is still the sample's" in named["option_caution"]


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"futures_quote": 96.75}, "put-call parity"),
        ({"option_ticker": "ERZ6C 98"}, "option_quote: is empty"),
        ({"option_premium": 0.2, "option_volatility": 0.01}, "Clear one"),
        ({"option_date": on("2027-01-04")}, "has expired"),
        (legs(("cal", 1, 96.5, None)), "Each leg"),
        (legs(("call", 1, 96.5, 24)), "Each leg"),
        (legs(("put", 1, 3.5, None)), "looks like a rate"),
    ],
)
def test_a_slip_fails_the_checks(inputs, words):
    named = results("options", **inputs)
    assert not named["checks_ok"] and words in named["status"]
    assert_charts_hold_numbers(named)


def test_a_chain_too_short_to_fit_still_prices_its_option():
    named = results("options", **euribor(97.5, 98))
    assert not named["checks_ok"] and "No fit" in named["fit_line"]
    assert named["option_volatility_used"] == approx(0.01)
    assert [named["money_volatility"], named["low_rate"], named["net_premium"], named["model_volatility"]] == [""] * 4
    assert "A smile fits" in named["status"]
    assert_charts_hold_numbers(named)


def test_a_plain_file_leaves_no_sample_market_behind():
    grid = [["Ticker", "Premium"], *zip(FLAT["chain_tickers"], FLAT["chain_premiums"], strict=True)]
    named = filled(grid, as_of=FLAT["as_of"])
    assert named["futures_quote"] is None and "futures_quote: is empty" in named["status"]
    with pytest.raises(FillError, match="limit is 300"):
        filled(grid + grid[1:] * 40)


def test_a_real_chain(market_data, office, tmp_path):
    grid = read_rows(market_data / "options/sofr_2025-08-12.csv")
    with pytest.raises(FillError, match=r"chain_expiry.*15 expiries.*chain_column.*bid, ask, last_price"):
        filled(grid)
    named = filled(grid, chain_expiry="SFRH6", chain_column="last_price")
    assert (named["as_of"], named["futures_quote"]) == (on("2025-08-12").date(), 96.495)
    # At the money, a straddle is worth its standard deviation times the root of 2/pi.
    straddle = sum(float(row[7]) for row in grid[1:] if row[2] == "SFRH6" and float(row[4]) == 96.5)
    assert 100 * named["deviation"] == approx(straddle * sqrt(3.14159 / 2), rel=0.03)
    [put] = [float(row[7]) for row in grid if row[1] == "SFRH6P 96.25 Comdty"]
    assert named["leg_values"][0] == [approx(put)]
    assert_charts_hold_numbers(named)
    chain = {name: named[name] for name in ("as_of", "futures_quote", "chain_tickers", "chain_premiums")}
    assert_libreoffice_agrees(office, tmp_path, "options", **chain)
