from math import prod

import pytest
import QuantLib as ql
from pytest import approx

from stirfut_xl import udfs as x
from tests.markets import APRIL_29, SR3_QUOTES, averaged_by_hand, compounded_by_hand, made_up_fixings
from tests.support import assert_refused, cells_of, columns_of, on, rows_of

FED_DAYS = ql.UnitedStates(ql.UnitedStates.FederalReserve)


def test_spreads_follow_the_calendar_and_stay_within_a_product():
    quotes = dict(reversed(SR3_QUOTES.items())) | {"SR1N24": 94.7, "SR1Q24": 94.75}
    del quotes["SR3H25"]
    table = rows_of(x.STIR_SPREADS(list(quotes), list(quotes.values())))
    assert list(table["SR3M24"].values()) == ["SR3M24", -14, 3, "SR3U24", "SR3Z24"]
    assert list(table["SR3Z24"].values()) == ["SR3Z24", -36.5, "", "SR3M25", ""]
    assert (table["SR1N24"]["Spread (bp)"], table["SR1Q24"]["Spread (bp)"]) == (-5, "")
    assert x.STIR_SPREADS(list(SR3_QUOTES), list(SR3_QUOTES.values()), 2)[1][1:3] == [-31, 5.5]


def test_the_whites_are_the_first_four_that_have_not_begun():
    tickers, quotes = list(SR3_QUOTES), list(SR3_QUOTES.values())
    [white] = x.STIR_PACKS(on("2024-06-18"), tickers, quotes)[1:]
    growth = prod(1 + (1 - quote / 100) * 91 / 360 for quote in quotes[:4])
    assert white == ["White", "SR3M24", "SR3H25", 94.94125, approx((growth - 1) * 360 / 364)]
    assert x.STIR_PACKS(on("2024-06-20"), tickers, quotes)[1][1] == "SR3U24"
    assert_refused(x.STIR_PACKS(APRIL_29, tickers[1:], quotes[1:]), "tickers", "SR3M24")


def priced(tickers, moves, calendar=FED_DAYS):
    """The quotes if the rate starts at 4% and every move comes as given."""
    flat = made_up_fixings("2026-12-01", "2027-12-31", 0.04, calendar, wobble=0)
    path = [flat[0], *([day, r + sum(m for d, m in moves.items() if on(d) < day)] for day, r in flat[1:])]
    periods = [cells_of(x.STIR_CONTRACT(ticker, [["start", "end"]])) for ticker in tickers]
    rules = [compounded_by_hand if ticker.startswith("SR3") else averaged_by_hand for ticker in tickers]
    return tickers, [100 - 100 * rule(path, *period) for rule, period in zip(rules, periods, strict=True)]


MONTHS = [f"ZQ{code}27" for code in "FGHJKMN"]
TODAY = on("2027-01-11")


def test_steps_are_recovered_from_both_kinds_of_contract():
    moves = {"2027-01-27": -0.001, "2027-03-17": -0.0025, "2027-04-28": 0.0005, "2027-07-28": -0.002}
    tickers = ["SR1F27", "SR1G27", "SR1H27", "SR3H27", "SR3M27"]
    table = x.STIR_MEETINGS(TODAY, *priced(tickers, moves, ql.UnitedStates(ql.UnitedStates.SOFR)), list(moves), 0.04)
    assert columns_of(table)["Change (bp)"] == approx([-10, -25, 5, -20], abs=1e-6)
    assert table[-1][1:5] == approx([0.035, -20, -50, 0], abs=1e-6)


def test_contracts_past_the_last_meeting_listed_do_not_bend_its_step():
    quotes = priced(MONTHS, {"2027-01-27": -0.001, "2027-03-17": -0.0025})
    [row] = x.STIR_MEETINGS(TODAY, *quotes, "2027-01-27", 0.04)[1:]
    assert (row[2], row[5]) == (approx(-10), "Fitted to ZQF27 to ZQG27")


def test_steps_that_cannot_be_told_apart_or_reached_get_a_reason():
    meetings = ["2027-03-18", "2027-04-28", "2027-09-22"]
    assert_refused(x.STIR_MEETINGS(TODAY, "SR3H27", 96, meetings, 0.04), "tickers", "2027-03-19")
    assert x.STIR_MEETINGS(TODAY, "SR3H27", 96, meetings[1:], 0.04)[2][1:] == [
        "",
        "",
        "",
        "",
        "The strip does not price it separately",
    ]
    after = on("2027-01-28")
    assert_refused(x.STIR_MEETINGS(after, MONTHS, [96] * 7, ["2027-01-27", *meetings], 0.04), "fixings", "2027-01-27")


def expected_moves(table):
    return [
        sum(bp * p for bp, p in zip(table[0][1:], row[1:], strict=True) if isinstance(p, float)) for row in table[1:]
    ]


@pytest.mark.parametrize(
    "moves",
    [
        {"2027-01-27": -0.001, "2027-03-31": -0.004},
        {"2027-03-17": -0.001, "2027-04-30": 0.002},
        {"2027-03-17": 0.003, "2027-06-09": -0.001, "2027-07-14": -0.002},
    ],
    ids=["a meeting on a month's last day", "the same after another meeting", "no free month after the last meetings"],
)
def test_the_odds_average_to_the_moves_that_were_priced(moves):
    table = x.STIR_MEETINGODDS(TODAY, *priced(MONTHS, moves), list(moves))
    totals = [1e4 * sum(list(moves.values())[: count + 1]) for count in range(len(moves))]
    assert expected_moves(table) == approx(totals, abs=1e-6)
    assert [sum(row[1:]) for row in table[1:]] == approx([1] * len(moves))


def test_a_last_day_meeting_at_the_strips_end_gets_a_reason():
    moves = {"2027-03-17": -0.001, "2027-06-30": -0.002}
    table = x.STIR_MEETINGODDS(TODAY, *priced(MONTHS[:6], moves), list(moves))
    assert table[1:] == [
        [on("2027-03-17"), approx(0.4), approx(0.6), ""],
        [on("2027-06-30"), "", "", "Needs the contracts through ZQN27"],
    ]


def test_a_meeting_already_held_this_month_and_left_off_the_list_is_not_an_anchor():
    quotes = priced(MONTHS, {"2027-01-06": -0.005, "2027-02-17": -0.001})
    assert expected_moves(x.STIR_MEETINGODDS(TODAY, *quotes, "2027-02-17")) == approx([-10])


def test_fedwatch_of_14_july_2026(download):
    strip = columns_of(download("futures/zq_strip_2026-07-14.csv"))
    meetings = columns_of(download("futures/fomc_2021_2027.csv"))["end_date"]
    meetings.remove("2025-08-22")
    odds = rows_of(x.STIR_MEETINGODDS(on("2026-07-14"), strip["contract_symbol"], strip["close_price"], meetings))
    published = [row for row in download("futures/fedwatch_probabilities_2026-07-14.csv")[1:] if row[0] < "2027-05"]
    ours = [100 * odds[on(day)].get(low - 350, 0) for day, low, _, _ in published]
    assert ours == approx([row[3] or 0 for row in published], abs=0.1)
    assert len({row[0] for row in published}) == 7


def test_a_quarterly_that_runs_on_to_unlisted_meetings_is_left_out_or_flagged():
    moves = {"2027-01-27": -0.001, "2027-03-17": -0.0025, "2027-04-28": -0.005}
    tickers, quotes = priced(["SR1F27", "SR1G27", "SR1H27", "SR3H27"], moves, ql.UnitedStates(ql.UnitedStates.SOFR))
    listed = list(moves)[:2]
    assert columns_of(x.STIR_MEETINGS(TODAY, tickers, quotes, listed, 0.04))["Change (bp)"] == approx([-10, -25])
    assert "unlisted meeting up to 2027-06-16" in x.STIR_MEETINGS(TODAY, "SR3H27", quotes[3], listed[1], 0.04)[1][5]


def test_real_strips_price_their_near_meetings_against_the_whole_calendar(download, sofr):
    meetings = columns_of(download("futures/fomc_2021_2027.csv"))["end_date"]
    days = [
        r
        for r in download("futures/sr1_sr3_settlements_2024-03_2025-03.xlsx")[1::9]
        if all(type(q) is float for q in r[2::2])
    ]
    rates = dict(x.STIR_FIXINGS(sofr))
    for as_of, *pairs in days:
        rate = rates[max(day for day in list(rates)[1:] if day < as_of)]
        first = x.STIR_MEETINGS(as_of, pairs[::2], pairs[1::2], meetings, rate, sofr)[1]
        assert -60 < first[2] < 15, (as_of, first)
    assert len(days) > 20
