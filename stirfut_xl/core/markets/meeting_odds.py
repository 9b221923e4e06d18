"""The odds of each policy move, from one-month contracts, by the method of CME's FedWatch."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from typing import TypeAlias

from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets.contracts import Contract, month_number
from stirfut_xl.core.markets.meeting_steps import meetings_to_come
from stirfut_xl.core.markets.strips import live_strip
from stirfut_xl.core.quotes import rate_of

Odds: TypeAlias = dict[int, float]  # by the number of steps up, in all

_MOST_STEPS = 200


def meeting_odds(
    as_of: date, quotes: Mapping[Contract, float], meeting_dates: Sequence[date], step_size: float
) -> dict[date, Odds | str]:
    """For each meeting to come, the odds of the moves up to and with it, or the reason why there are none.

    A month's futures rate is w × the rate before its meeting + (1 - w) × the rate after, where w is the share of
    its days at the old rate. A month with no meeting sets the rate for the months on either side.
    Each move is split between the two nearest multiples of `step_size`, a decimal. Meetings are independent.
    """
    monthly = [contract for contract in quotes if contract.product.style == "averaged"]
    if not monthly:
        raise InputError("tickers", f"{next(iter(quotes))} is not a one-month contract. Give ZQ, SR1 or SOA.")
    strip = {contract.month_number: contract for contract in live_strip(monthly, as_of)}
    meetings = meetings_to_come(meeting_dates, as_of)
    moves = _moves(as_of, strip, quotes, sorted(set(meeting_dates)))
    odds: dict[date, Odds | str] = {}
    so_far: Odds = {0: 1.0}
    reason = ""
    for meeting in meetings:
        if not reason and meeting not in moves:
            first = strip[min(strip)]
            month = month_number(_last_day_at_old_rate(first, meeting))
            lacking = month if month not in strip else max(strip) + 1
            reason = f"Needs the contracts {'from' if month < min(strip) else 'through'} "
            reason += first.later(lacking - first.month_number).ticker
        if not reason:
            so_far = _after(so_far, moves[meeting] / step_size)
        odds[meeting] = reason or so_far
    if isinstance(odds[meetings[0]], str):
        raise InputError("tickers", f"cannot price the meeting of {meetings[0]}. {reason}.")
    return odds


def _moves(
    as_of: date, strip: Mapping[int, Contract], quotes: Mapping[Contract, float], meetings: Sequence[date]
) -> dict[date, float]:
    """The change in rate at each meeting that the strip reaches."""
    by_month: dict[int, date] = {}
    for meeting in meetings:
        other = by_month.setdefault(month_number(_last_day_at_old_rate(strip[min(strip)], meeting)), meeting)
        if other != meeting and meeting >= as_of:
            raise InputError("meeting_dates", f"{other} and {meeting} share a month. List decision days only.")
    mean = {month: rate_of(quotes[contract]) for month, contract in strip.items()}
    to_come = {month: day for month, day in by_month.items() if month in strip and day >= as_of}
    old_share = {m: _last_day_at_old_rate(strip[m], day).day / strip[m].days for m, day in to_come.items()}
    # opening[m] is the rate as month m opens, and so as month m - 1 closes.
    opening: dict[int, float] = {}
    free = [month for month in strip if month not in by_month]
    # A list that starts with the meetings to come does not show whether this month has had one.
    doubtful = month_number(as_of) if meetings[0] >= as_of and as_of.day > 1 else None
    if len(free) > 1 and doubtful in free:
        free.remove(doubtful)
    for month in free:
        opening[month] = opening[month + 1] = mean[month]
    for month, share in sorted(old_share.items(), reverse=True):
        if month + 1 in opening and month not in opening:
            opening[month] = (mean[month] - (1 - share) * opening[month + 1]) / share
    for month, share in sorted(old_share.items()):  # the last meetings, with no free month after them
        if month in opening and month + 1 not in opening and share < 1:
            opening[month + 1] = (mean[month] - share * opening[month]) / (1 - share)
    return {by_month[m]: opening[m + 1] - opening[m] for m in old_share if m in opening and m + 1 in opening}


def _last_day_at_old_rate(contract: Contract, meeting: date) -> date:
    """The decision day, or the end of the weekend after it, which may lie in the next month."""
    return contract.product.index.calendar.shift(meeting, 1) - timedelta(1)


def _after(before: Odds, steps: float) -> Odds:
    """Split the move between the two nearest whole steps, and add it to those before."""
    steps = round(steps, 10)
    if abs(steps) > _MOST_STEPS:
        raise InputError("step_size", f"makes one move {abs(steps):,.0f} steps. Check it and the quotes.")
    lower = math.floor(steps)
    after: Odds = defaultdict(float)
    for total, chance in before.items():
        for move, share in ((lower, lower + 1 - steps), (lower + 1, steps - lower)):
            if share:
                after[total + move] += chance * share
    return dict(after)
