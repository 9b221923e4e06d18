import json
from datetime import date, timedelta

import pytest
from pytest import approx

from stirfut_xl.templates import describe
from tests.markets import APRIL_29, SR3_QUOTES
from tests.support import assert_fails_in_one_line, on, stirfut
from tests.templates.books import assert_libreoffice_agrees, results

REASONS = "steps_reason", "odds_reason", "view_reason", "ladder_reason", "front_reason"
# Fed funds at 4% until the decision of 17 March 2027 cuts 25 bp, for the last 14 of that month's 31 days.
FED_FUNDS = {
    "as_of": date(2027, 2, 1),
    "strip_tickers": ["ZQG27", "ZQH27", "ZQJ27", "ZQK27"],
    "strip_quotes": [96, 96 + 0.25 * 14 / 31, 96.25, 96.25],
    "given_rate": 0.04,
}


def column(named, name):
    return [row[0] for row in named[name]]


def assert_charts_hold_numbers(named):
    """Excel plots text as 0, and numbers a scatter chart's points 1, 2, 3 if any x is text."""
    book = describe("desk")
    for _, chart in (placed for sheet in book.sheets for placed in sheet.charts):
        for series in chart.series:
            for name in [series.y] if chart.kind == "columns" else [series.x, series.y]:
                numbers = [cell for cell in column(named, name) if isinstance(cell, float | date)]
                assert len(numbers) == book.names[name][1].height, name


def test_a_real_strip_and_the_new_york_feds_file_in_libreoffice(download, sofr, office, tmp_path):
    _, *pairs = next(r for r in download("futures/sr1_sr3_settlements_2024-03_2025-03.xlsx") if r[0] == APRIL_29)
    inputs = {"as_of": APRIL_29, "strip_tickers": pairs[::2], "strip_quotes": pairs[1::2], "fixings": sofr}
    named = assert_libreoffice_agrees(
        office, tmp_path, "desk", meeting_dates=[on("2024-05-01"), on("2024-06-12")], view_moves=[0, -25], **inputs
    )
    assert (named["contracts_used"], named["current_rate"]) == (18, approx(0.0532))
    assert named["packs"][1][:4] == ["White", "SR3M24", "SR3H25", 94.94125]
    assert [named[reason] for reason in REASONS] == [""] * len(REASONS)
    assert column(named, "next_meetings") == [date(2024, 5, 1), date(2024, 6, 12)]
    assert named["next_moves"] == named["view_priced"] == named["step_changes"]
    assert_charts_hold_numbers(named)


def test_a_short_euribor_strip_says_why_some_parts_are_empty(office, tmp_path):
    inputs = {"strip_tickers": ["ERM6", "ERU6"], "strip_quotes": [97.9, 97.8]}
    named = assert_libreoffice_agrees(office, tmp_path, "desk", **inputs)
    assert "ERZ26 is missing" in named["packs_reason"] and named["ladder_reason"] == ""
    assert all("term rate" in named[f"{part}_reason"] for part in ("steps", "odds", "view"))
    assert named["total_profit"] == "No total" and "SR3M26 (not in the strip)" in named["morning_verdict"]
    assert named["currency"] == "EUR" and "by contract" in named["step_label"]
    assert_charts_hold_numbers(named)


def test_a_closed_trade_earns_to_its_exit_and_neither_it_nor_an_expired_one_has_risk():
    held = {
        "position_tickers": ["SFRM6", "SR1K26", "SR3M26", "SR3Z29", "SR1H26"],
        "position_lots": [10, -3, 7, 1, 2],
        "position_entries": [96.5, 96.4, 96.5, 96, 96.3],
        "position_exits": [None, None, 96.6, 95.99],
    }
    strip = {"strip_tickers": ["SR1H26", "SR1K26", "SR1M26", "SR3M26"], "strip_quotes": [96.35, 96.38, 96.45, 96.52]}
    named = results("desk", **strip, **held)
    assert column(named, "position_states") == ["Open", "Open", "Closed", "Closed", "Expired"]
    assert named["total_profit"] == approx(10 * 2 * 25 + 3 * 2 * 41.67 + 7 * 10 * 25 - 25 + 2 * 5 * 41.67)
    assert named["position_risk"] == approx(-10 * 25 + 3 * 41.67)
    assert column(named, "rung_lots") == [-3, 0, 10]


def test_a_position_that_cannot_be_marked_says_why_and_stops_the_total():
    held = {
        "position_tickers": ["SR3M26", "SR3M26", "SR3M26", "ERM26", None],
        "position_lots": [None, 1, 1, 1, 1],
        "position_entries": [96.5, 3.5, 96.5, 97, 96],
        "position_exits": [None, None, 0, 97.1],
    }
    named = results("desk", **held)
    states = ["Needs its lots", "Entry is not a price", "Exit is not a price", "In another currency", "Needs a ticker"]
    assert column(named, "position_states") == states
    assert named["total_profit"] == named["position_risk"] == "No total"


def test_the_banks_own_days_give_the_path_the_odds_and_the_view():
    named = results("desk", **FED_FUNDS, view_moves=[-50, 0])
    assert column(named, "next_meetings")[:2] == [date(2027, 3, 17), date(2027, 4, 28)]
    assert "central bank's" in named["meetings_source"]
    assert column(named, "next_moves")[0] == approx(-25, abs=1e-3)
    assert "100% on a cut of 25 bp, for a rate of 3.75%" in named["odds_verdict"]
    assert column(named, "view_prices") == approx([96, 96 + 0.5 * 14 / 31, 96.5, 96.5], abs=1e-3)
    assert column(named, "view_verdicts") == ["Fair", "Cheap", "Cheap", "Cheap"]
    corners = list(zip(column(named, "step_chart_dates"), column(named, "step_chart_rates"), strict=True))[:3]
    march = date(2027, 3, 17)
    assert corners == [(FED_FUNDS["as_of"], approx(0.04)), (march, approx(0.04)), (march, approx(0.0375))]


def test_the_morning_page_says_when_a_move_is_loosely_priced():
    """April's contract holds one day of the rate set on the 29th."""
    named = results("desk", strip_tickers=["SR1J26"], strip_quotes=[96.36])
    assert "only loosely" in named["morning_verdict"] and "Small errors" in named["next_caution"]


def test_a_view_lets_the_ecbs_decision_wait_for_its_wednesday():
    """Cut from 2% on Thursday 10 June 2027, to apply from the 16th, when the March contract ends."""
    days = (date(2027, 3, 17) + timedelta(day) for day in range(86))
    fixings = [["Date", "ESTR"], *([day, 2.0] for day in days if day.weekday() < 5)]
    quotes = [100 - 100 * ((1 + rate / 360) ** 91 - 1) * 360 / 91 for rate in (0.02, 0.0175, 0.0175)]
    strip = {"strip_tickers": ["ER3H27", "ER3M27", "ER3U27"], "strip_quotes": quotes}
    meetings = [date(2027, 6, 10), date(2027, 9, 16)]
    named = results("desk", as_of=date(2027, 6, 11), fixings=fixings, meeting_dates=meetings, view_moves=[0], **strip)
    assert column(named, "view_prices") == approx(quotes, abs=1e-3)


@pytest.mark.parametrize(
    ("inputs", "why"),
    [
        ({"view_moves": [-0.25]}, "type basis points"),
        ({"view_moves": [0, -25], "meeting_dates": [date(2027, 3, 17)]}, "no meeting beside it"),
        ({"given_rate": None}, "enter today's rate"),
    ],
)
def test_a_view_that_cannot_be_priced_says_why(inputs, why):
    named = results("desk", **FED_FUNDS | inputs)
    assert why in named["view_reason"] and set(column(named, "view_verdicts")) == {"Not priced"}


def test_a_swap_on_one_contracts_quarter_is_netted_against_the_lots_held():
    strip = {"as_of": date(2027, 3, 17), "strip_tickers": ["SR3H27", "SR3M27"], "strip_quotes": [96, 96]}
    swap = {"swap_start": date(2027, 6, 16), "swap_maturity": date(2027, 9, 15), "swap_notional": 1e8}
    held = {"position_tickers": ["SR3M27"], "position_lots": [60], "position_entries": [96]}
    named = results("desk", volatility=0, **strip, **swap, **held)
    per_bp = 1e8 * 91 / 360 * 1e-4 / (1 + 0.04 * 91 / 360) ** 2
    assert column(named, "rung_swaps") == approx([0, per_bp], abs=0.5)
    assert named["net_risk"] == approx(per_bp - 60 * 25, abs=0.5)
    assert column(named, "rung_trades") == [0, round(per_bp / 25) - 60]


def test_new_fills_it_from_files(market_data, in_an_empty_folder):
    files = {"fixings": "fixings/nyfed_sofr.csv", "strip": "futures/eurodollar_strip_2018-02-20.csv"}
    tables = [f"--table={name}={market_data / path}" for name, path in files.items()]
    assert stirfut("new", "desk", "a.xlsx", tables[0]).stderr == ""
    assert json.loads(stirfut("calc", "a.xlsx", "--json").stdout)["current_rate"] == approx(0.0362)
    stirfut("new", "desk", "c.xlsx", tables[1], "--set", "as_of=2018-02-16")
    named = json.loads(stirfut("calc", "c.xlsx", "--json").stdout)
    assert (named["contracts_used"], named["front_quote"], named["checks_ok"]) == (40, 97.955, True)
    assert_fails_in_one_line(stirfut("new", "desk", tables[0].replace("=fixings", "=rates")), "strip", "fixings")


def test_an_old_list_of_meetings_is_not_priced():
    strip = {"strip_tickers": list(SR3_QUOTES), "strip_quotes": list(SR3_QUOTES.values())}
    named = results("desk", as_of=APRIL_29, given_rate=0.053, meeting_dates=[date(2026, 4, 29)], **strip)
    assert "List the next ones" in named["steps_reason"] and named["checks_ok"]
