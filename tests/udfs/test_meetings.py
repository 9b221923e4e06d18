"""Odds and steps on awkward days, the banks' decision days, and a view as a curve."""

from datetime import timedelta
from itertools import pairwise
from statistics import median

import pytest
import QuantLib as ql
from pytest import approx

from stirfut_xl import udfs as x
from tests.markets import SOFR_DAYS, averaged_by_hand, compounded_by_hand, made_up_fixings
from tests.meeting_replay import known_path, mean_move, misses, strip_on
from tests.support import assert_refused, cells_of, columns_of, items_of, on, vertical

FED_DAYS = ql.UnitedStates(ql.UnitedStates.FederalReserve)
AUTUMN_2022 = [on(day) for day in ("2022-09-21", "2022-11-02", "2022-12-14", "2023-02-01", "2023-03-22")]


def stepped(first, last, level, steps, calendar):
    """Fixings that move on the days given, which are the first at each new rate."""
    head, *flat = made_up_fixings(first, last, level, calendar, wobble=0)
    return [head, *([day, rate + sum(move for d, move in steps.items() if on(d) <= day)] for day, rate in flat)]


def fair_quotes(tickers, path, basis=360):
    periods = [cells_of(x.STIR_CONTRACT(ticker, [["start", "end"]])) for ticker in tickers]
    return [
        100
        - 100
        * (
            compounded_by_hand(path, start, end, basis)
            if (end - start).days > 31
            else averaged_by_hand(path, start, end)
        )
        for start, end in periods
    ]


def before(path, day):
    return [path[0], *(row for row in path[1:] if row[0] < on(day))]


@pytest.mark.parametrize("with_past", [True, False])
@pytest.mark.parametrize(
    ("root", "first", "last"),
    [
        ("ZQ", "2022-10-27", "2022-11-08"),
        ("ZQ", "2024-07-29", "2024-08-02"),
        ("SOA", "2024-01-30", "2024-02-05"),
        ("SOA", "2024-03-19", "2024-03-22"),
    ],
    ids=["a meeting on the 2nd", "on a month's last day", "in force from the 1st", "one open day before it"],
)
def test_each_day_around_a_meeting_with_rounded_quotes_and_month_end_dips(root, first, last, with_past):
    for by_day in misses(root, *known_path(root), on(first), on(last), with_past=with_past):
        assert max(by_day.values()) < 2.5


@pytest.fixture(scope="module")
def autumn():
    steps = {"2022-11-03": 0.0075, "2022-12-15": 0.005, "2023-02-02": 0.0025}
    return stepped("2022-09-23", "2023-05-31", 0.0308, steps, FED_DAYS)


def test_an_early_meeting_needs_the_fixings_or_the_month_before(autumn):
    strip = on("2022-11-02"), *strip_on("ZQ", on("2022-11-02"), dict(autumn[1:])), AUTUMN_2022
    assert_refused(x.STIR_MEETINGODDS(*strip), "fixings", "are needed", "2022-11-02")
    assert_refused(x.STIR_MEETINGODDS(*strip, 0.0025, before(autumn, "2022-10-10")), "fixings", "must run up to")
    assert mean_move(x.STIR_MEETINGODDS(*strip, 0.0025, before(autumn, "2022-11-01"))) == approx(75, abs=0.5)
    odds = x.STIR_MEETINGODDS(strip[0], ["ZQV22", *strip[1]], [96.92, *strip[2]], AUTUMN_2022)
    assert [mean_move(odds, row) for row in (1, 2, 3)] == approx([75, 125, 150], abs=1)


def test_the_month_after_the_last_meeting_listed_may_hold_another(autumn):
    strip = on("2022-11-02"), *strip_on("ZQ", on("2022-11-02"), dict(autumn[1:]))
    assert mean_move(x.STIR_MEETINGODDS(*strip, "2022-11-02", 0.0025, autumn)) == approx(75, abs=0.5)


def test_the_morning_after_starts_from_the_new_rate_and_says_so(autumn):
    strip = on("2022-11-03"), *strip_on("ZQ", on("2022-11-03"), dict(autumn[1:])), AUTUMN_2022
    stale, typed = (x.STIR_MEETINGS(*strip, rate, autumn)[1] for rate in (0.0308, 0.0383))
    assert stale[1:4] == approx([0.0433, 50, 50], rel=0.01) and "From 3.83" in stale[5] and "2022-11-02" in stale[5]
    assert typed[2] == approx(50, abs=0.5) and "From" not in typed[5]


def test_a_decision_that_no_list_has_is_seen_in_the_quotes():
    path = stepped("2019-08-28", "2020-03-31", 0.0215, {"2019-09-19": -0.0025, "2019-10-31": -0.002}, FED_DAYS)
    strip = on("2019-09-19"), *strip_on("ZQ", on("2019-09-19"), dict(path[1:])), ["2019-10-30", "2019-12-11"]
    assert x.STIR_MEETINGS(*strip, 0.0215, path)[1][2] == approx(-20, abs=0.6)


def test_a_spike_in_the_last_fixing_is_not_a_cut_and_a_typed_rate_is_questioned():
    path = stepped("2024-12-19", "2025-04-30", 0.043, {"2025-01-30": -0.0005}, SOFR_DAYS)
    path = [[day, 0.0453 if day == on("2025-01-07") else rate] for day, rate in path]
    tickers = ["SR1F25", "SR1G25", "SR1H25"]
    strip = "2025-01-08", tickers, fair_quotes(tickers, path), ["2025-01-29", "2025-03-19"]
    assert x.STIR_MEETINGS(*strip, 0.0453, path)[1][2] == approx(-5)
    assert x.STIR_MEETINGS(*strip, 0.045, path)[1][5].startswith("Check current_rate: the quotes put it at 4.300%")


def test_an_ecb_decision_that_has_yet_to_apply_is_not_put_on_the_next():
    path = stepped("2026-12-01", "2027-07-30", 0.02, {"2027-02-10": -0.0025, "2027-03-24": -0.001}, ql.TARGET())
    tickers = ["ESRZ26", "ESRF27", "ESRG27"]
    quotes, meetings = fair_quotes(tickers, path), ["2027-02-04", "2027-03-18", "2027-04-29"]
    assert x.STIR_MEETINGS("2027-02-08", tickers, quotes, meetings, 0.02, path)[1][:3] == [
        on("2027-03-18"), approx(0.0165), approx(-10)
    ]  # fmt: skip
    alone = "2027-02-08", tickers[1], quotes[1], meetings
    assert_refused(x.STIR_MEETINGS(*alone, 0.02, path), "tickers", "2027-02-04", "current_rate")
    assert x.STIR_MEETINGS(*alone, 0.0175, path)[1][2] == approx(-10)


def test_a_rate_that_only_a_months_last_days_show_gets_no_odds():
    odds = x.STIR_MEETINGODDS("2027-05-03", ["ZQK27", "ZQM27", "ZQN27"], [96] * 3, ["2027-06-09", "2027-07-28"])
    assert [row[-1] for row in odds] == ["Note", "", "Needs the contracts through ZQQ27"]


def test_the_whole_fomc_file_is_its_decision_days(download):
    calendar = download("futures/fomc_2021_2027.csv")
    strip = "2025-08-04", [f"ZQ{code}25" for code in "QUVX"], [95.67, 95.75, 95.9, 96.05]
    days = [row[1] for row in calendar[1:] if row[2] == "regular"]
    assert x.STIR_MEETINGODDS(*strip, calendar) == x.STIR_MEETINGODDS(*strip, days)
    assert x.STIR_MEETINGS(*strip, calendar, 0.0433)[1][0] == on("2025-09-17")
    assert_refused(x.STIR_MEETINGODDS(*strip, [row[:2] for row in calendar[1:]]), "meeting_dates", "one column")
    held = cells_of(x.STIR_MEETINGDATES("EFFR", "2021-01-01", "2027-09-30"))
    assert held == [on(day) for day in days if day < "2027-10"]


@pytest.mark.parametrize(
    ("index", "file", "count"),
    [("EFFR", "fred_effr_resaved_ddmmyyyy", 17), ("ESTR", "ecb_estr", 18), ("SONIA", "boe_sonia", 18)],
)
def test_every_real_move_falls_on_the_effective_day_of_a_decision_that_we_hold(download, index, file, count):
    fixings = [row for row in x.STIR_FIXINGS(download(f"fixings/{file}.csv"))[1:] if row[0].year >= 2021]
    jumps = {day for (_, old), (day, new) in pairwise(fixings) if abs(new - old) > 0.001}
    path = x.STIR_PATHCURVE("2021-01-01", index, 0, x.STIR_MEETINGDATES(index, "2021-01-01"), None, "2027-01-01")
    assert len(jumps) == count and jumps <= set(columns_of(path)["Start"])


def test_real_sofr_strips_give_nearly_one_answer_by_both_methods(download, sofr):
    meetings, rates, gaps = x.STIR_MEETINGDATES("SOFR", "2024-01-01"), dict(x.STIR_FIXINGS(sofr)[1:]), []
    for as_of, *pairs in download("futures/sr1_sr3_settlements_2024-03_2025-03.xlsx")[1:]:
        if as_of.day in (1, 2, 7, 19, 27) and all(type(quote) is float for quote in pairs[1::2]):
            strip, last = (as_of, pairs[::2], pairs[1::2], meetings), rates[max(d for d in rates if d < as_of)]
            odds, steps = x.STIR_MEETINGODDS(*strip, 0.0025, sofr), x.STIR_MEETINGS(*strip, last, sofr)
            gaps.append(abs(mean_move(odds) - steps[1][2]))
    assert len(gaps) > 30 and median(gaps) < 1.5 and max(gaps) < 6


def test_decision_days_are_given_only_where_the_list_is_whole():
    assert x.STIR_MEETINGDATES("EURIBOR", "2027-02-04", "2027-03-18") == vertical(on("2027-02-04"), on("2027-03-18"))
    assert x.STIR_MEETINGDATES("SONIA", "2027-11-05") == x.STIR_MEETINGDATES("SONIA", "2027-11-05", "2027-12-31")
    assert_refused(x.STIR_MEETINGDATES("SONIA", "2027-01-01", "2028-01-01"), "end_date", "2027-12-16")
    assert_refused(x.STIR_MEETINGDATES("SOFR", "2020-12-31"), "start_date", "2021-01-27")
    assert_refused(x.STIR_MEETINGDATES("SOFR", "2035-01-01"), "start_date")
    assert_refused(x.STIR_MEETINGDATES("SOFR", "2025-02-01", "2025-02-28"), "end_date", "2025-03-19")
    assert_refused(x.STIR_MEETINGDATES("SARON", "2025-01-01"), "index")


@pytest.mark.parametrize("index", ["SOFR", "ESTR", "SONIA"])
def test_decisions_come_midweek_and_five_to_eight_weeks_apart(index):
    days = cells_of(x.STIR_MEETINGDATES(index, "2021-01-01"))
    assert {day.strftime("%a") for day in days} <= {"Wed", "Thu"}
    assert all(timedelta(35) <= b - a <= timedelta(63 if b.year > 2026 else 56) for a, b in pairwise(days))


VIEWS = {  # the calendar, the basis, the first days at each new rate, and contracts from one that is accruing
    "SOFR": (SOFR_DAYS, 360, ("2027-02-05", "2027-04-30"), "SR3Z26 SR3H27 SR1F27 SR1G27 SR1J27 SR1K27 SR1N27"),
    "SONIA": (ql.UnitedKingdom(), 365, ("2027-02-04", "2027-04-29"), "SO3Z26 SO3H27 SOAF27 SOAG27 SOAK27 SOAN27"),
    "ESTR": (ql.TARGET(), 360, ("2027-02-10", "2027-05-06"), "ESRZ26 ESRF27 ESRH27 ESRJ27"),
}


@pytest.mark.parametrize(
    "as_of", ["2027-01-11", "2027-01-16", "2027-02-04"], ids=["Monday", "Saturday", "decision day"]
)
@pytest.mark.parametrize("index", VIEWS)
def test_a_view_prices_each_contract_as_its_fixings_would(index, as_of):
    calendar, basis, applies, tickers = VIEWS[index]
    path = stepped("2026-12-01", "2027-08-31", 0.06, dict(zip(applies, (-0.005, 0.0075), strict=True)), calendar)
    meetings = vertical("2026-12-17", "2027-02-04", "2027-03-18", "2027-04-29", "2027-06-17")
    curve = x.STIR_PATHCURVE(as_of, index, 0.06, meetings, vertical(0.01, "-50bp", None, 0.0075), "2027-08-01")
    live = [ticker for ticker in tickers.split() if x.STIR_CONTRACT(ticker, "last_trade") >= on(as_of)]
    ours = [x.STIR_CURVEQUOTE(curve, ticker, path) for ticker in live]
    assert ours == approx(fair_quotes(live, path, basis), abs=0.0003)
    start, end = on("2027-03-01"), on("2027-06-01")
    by_hand = compounded_by_hand(path, start, end, basis)
    assert x.STIR_TERMRATE(curve[1:], start, end) == approx(by_hand, abs=1e-6)


def test_a_view_keeps_its_index_and_values_a_loan():
    curve = x.STIR_PATHCURVE("2027-01-11", "SOFR", 0.04, "2027-03-17", -0.005, "2027-12-31")
    assert_refused(x.STIR_CURVEQUOTE(curve, "ZQK27"), "ticker", "SOFR")
    path = stepped("2027-01-04", "2027-12-31", 0.04, {"2027-03-18": -0.005}, SOFR_DAYS)
    rate = compounded_by_hand(path, on("2027-02-01"), on("2027-06-01"))
    loan = [["Start", "End", "Notional"], ["2027-02-01", "2027-06-01", 1e8]]
    assert items_of(x.STIR_SWAPVALUE(curve, loan, rate))["Value"] == approx(0, abs=25)


def test_a_view_takes_a_past_decision_only_if_it_has_yet_to_apply():
    def rates(as_of, index):
        return columns_of(x.STIR_PATHCURVE(as_of, index, 0.02, "2027-02-04", -0.0025, "2027-03-01"))["Forward rate"][1:]

    assert rates("2027-02-05", "ESTR") == approx([0.02, 0.0175])
    assert rates("2027-02-10", "ESTR") == rates("2027-02-05", "SOFR") == [0.02]
    assert rates("2027-02-04", "SONIA") == approx([0.0175])


def test_slips_in_a_view_are_refused():
    def view(moves, days=("2027-01-27", "2027-03-17"), index="SOFR", end="2027-07-01"):
        return x.STIR_PATHCURVE("2027-01-11", index, 0.04, vertical(*days), moves, end)

    assert view(vertical("", None)) == view(vertical(0, 0))
    for slip in (25, 0.25):
        assert_refused(view(vertical(0, -slip)), "moves", "-0.25%", "row 2")
    assert_refused(view(vertical(0, 0, 0.0025)), "meeting_dates", "row 3")
    assert_refused(view(0.0025, ["2027-01-27"] * 2), "meeting_dates", "twice")
    assert_refused(view(vertical(None, 0.0025), ["Meeting", "2027-01-27", "2027-03-17"]), "moves", "header")
    assert_refused(view(0.0025, index="EURIBOR"), "index", "overnight")
    assert_refused(view(0.0025, end="2027-01-11"), "end_date")


def test_effective_dates_are_not_taken_for_decision_days():
    days, moves = [["Effective date"], ["2026-09-16"]], [["Move"], [0.0025]]
    assert_refused(
        x.STIR_PATHCURVE("2026-07-14", "ESTR", 0.0193, days, moves, "2026-12-16"), "meeting_dates", "decisions"
    )
