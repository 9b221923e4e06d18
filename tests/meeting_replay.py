"""Replays every business day of a known path of fixings, and measures the miss in the next meeting's move.

Each day's quotes are the months' true means, rounded to the tick. `python -m tests.meeting_replay` prints the figures.
"""

import random
from datetime import datetime, timedelta
from statistics import fmean, median

import QuantLib as ql

from stirfut_xl import udfs as x
from tests.markets import from_ql, to_ql
from tests.support import cells_of

# The index, its calendar, and the days from a decision to the first that may fix at the new rate.
MARKETS = {
    "ZQ": ("EFFR", ql.UnitedStates(ql.UnitedStates.FederalReserve), 1),
    "SOA": ("SONIA", ql.UnitedKingdom(), 0),
}
MONTH_END_DIP = 0.0008  # as in Fed funds in 2016 and 2017


def mean_move(odds, row=1):
    return sum(bp * chance for bp, chance in zip(odds[0], odds[row], strict=True) if isinstance(bp, float))


def known_path(root):
    """A move in basis points for each real decision day, and the fixings that follow."""
    index, calendar, lag = MARKETS[root]
    draw = random.Random(1)
    moves = {day: draw.choice([-50, -25, 0, 0, 25, 50]) for day in cells_of(x.STIR_MEETINGDATES(index, "2021-01-01"))}
    fixings = {}
    for day in calendar.businessDayList(ql.Date(1, 12, 2020), ql.Date(31, 12, 2027)):
        level = 0.05 + sum(move for on, move in moves.items() if on + timedelta(lag) <= from_ql(day)) / 1e4
        fixings[from_ql(day)] = level - MONTH_END_DIP * calendar.isEndOfMonth(day)
    return moves, fixings


def strip_on(root, day, fixings, months=6):
    calendar, tickers, quotes = MARKETS[root][1], [], []
    for ahead in range(months):
        first = ql.Date(1, day.month, day.year) + ql.Period(ahead, ql.Months)
        days = (calendar.adjust(first + n, ql.Preceding) for n in range(ql.Date.endOfMonth(first).dayOfMonth()))
        tick = 0.005 if ahead else 0.0025
        tickers.append(f"{root}{'FGHJKMNQUVXZ'[first.month() - 1]}{first.year() % 100}")
        quotes.append(round((100 - 100 * fmean(fixings[from_ql(each)] for each in days)) / tick) * tick)
    return tickers, quotes


def misses(root, moves, fixings, first, last, *, with_fixings=True, with_past=True):
    """For the odds and for the steps, each day's miss in basis points, or None where it is refused."""
    index, calendar, _ = MARKETS[root]
    odds, steps = {}, {}
    for day in map(from_ql, calendar.businessDayList(to_ql(first), to_ql(last))):
        known = [[on, rate] for on, rate in fixings.items() if day - timedelta(40) < on < day]
        history = [["Date", f"Rate (decimal) {index}"], *known] if with_fixings else None
        strip = day, *strip_on(root, day, fixings), [on for on in moves if with_past or on >= day]
        move = moves[min(on for on in moves if on >= day)]
        table = x.STIR_MEETINGODDS(*strip, 0.0025, history)
        odds[day] = None if isinstance(table, str) else abs(mean_move(table) - move)
        table = x.STIR_MEETINGS(*strip, known[-1][1], history)
        steps[day] = None if isinstance(table, str) else abs(table[1][2] - move)
    return odds, steps


def summary(by_day):
    answered = {day: miss for day, miss in by_day.items() if miss is not None}
    worst = max(answered, key=answered.get)
    figures = f"median {median(answered.values()):.2f} bp, worst {answered[worst]:.1f} bp on {worst:%Y-%m-%d}"
    return f"{len(by_day)} days, {len(by_day) - len(answered)} refused, {figures}"


if __name__ == "__main__":
    span = datetime(2021, 1, 1), datetime(2026, 12, 31)
    for market in MARKETS:
        for given in (True, False):
            for past in (True, False):
                both = misses(market, *known_path(market), *span, with_fixings=given, with_past=past)
                for name, result in zip(("odds", "steps"), both, strict=True):
                    print(f"{market} {name}, fixings {given}, past meetings {past}: {summary(result)}")
