"""The odds of each policy move, from one-month contracts, by the method of CME's FedWatch."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from typing import TypeAlias

from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets.central_banks import effective_day
from stirfut_xl.core.markets.contracts import Contract, first_of, month_number
from stirfut_xl.core.markets.fixings import Fixings
from stirfut_xl.core.markets.indices import Index
from stirfut_xl.core.markets.meeting_anchor import (
    FAIR_LEVERAGE,
    MOST_LEVERAGE,
    SHORTEST_INTERVAL,
    Estimate,
    past_decisions,
    rate_in_force,
)
from stirfut_xl.core.markets.meeting_steps import meetings_to_come
from stirfut_xl.core.markets.strips import live_strip
from stirfut_xl.core.quotes import rate_of

Odds: TypeAlias = dict[int, float]  # by the number of steps up, in all

_MOST_STEPS = 200


def meeting_odds(
    as_of: date,
    quotes: Mapping[Contract, float],
    meeting_dates: Sequence[date],
    step_size: float,
    fixings: Fixings | None = None,
) -> dict[date, Odds | str]:
    """For each meeting to come, the odds of the moves up to and with it, or the reason why there are none.

    A month's futures rate is w × the rate before its meeting + (1 - w) × the rate after, where w is the share of
    its days at the old rate. A month with no meeting sets the rate for the months on either side.
    Solving backwards from there magnifies errors by 1/w, so an early meeting is measured from the rate in force.
    Each move is split between the two nearest multiples of `step_size`, a decimal. Meetings are independent.
    """
    monthly = {contract: quote for contract, quote in quotes.items() if contract.product.style == "averaged"}
    if not monthly:
        raise InputError("tickers", f"{next(iter(quotes))} is not a one-month contract. Give ZQ, SR1 or SOA.")
    strip = live_strip(monthly, as_of)
    front = strip[0]
    months = _by_month(front.product.index, meeting_dates, as_of)
    opening = _opening_rates(as_of, strip, monthly, meeting_dates, months, fixings)
    odds: dict[date, Odds | str] = {}
    so_far: Odds = {0: 1.0}
    reason = ""
    for month, meeting in months.items():
        before, after = (opening.get(each, Estimate(0, math.inf)) for each in (month, month + 1))
        is_quoted = front.month_number <= month <= strip[-1].month_number
        if not reason and not (is_quoted and max(before.leverage, after.leverage) <= MOST_LEVERAGE):
            if not odds and is_quoted and after.leverage <= MOST_LEVERAGE:
                raise _no_anchor(meeting, fixings, as_of)
            lacking = strip[-1].month_number + 1 if is_quoted else month
            reason = f"Needs the contracts {'from' if month < front.month_number else 'through'} "
            reason += front.later(lacking - front.month_number).ticker
            if not odds:
                raise InputError("tickers", f"cannot price the meeting of {meeting}. {reason}.")
        if not reason:
            so_far = _after(so_far, (after.rate - before.rate) / step_size)
        odds[meeting] = reason or so_far
    return odds


def _no_anchor(meeting: date, fixings: Fixings | None, as_of: date) -> InputError:
    lack = "are needed" if fixings is None else f"must run up to the day before {as_of}"
    why = f"the meeting of {meeting} comes too early in its month for the quotes to show the rate before it"
    return InputError("fixings", f"{lack}, as {why}.")


def _month_of(index: Index, meeting: date) -> int:
    """The month of the last day at the old rate, which may be the end of a weekend."""
    return month_number(effective_day(index, meeting) - timedelta(1))


def _by_month(index: Index, meeting_dates: Sequence[date], as_of: date) -> dict[int, date]:
    """The meetings to come. One that applies today, on the 1st, belongs to this month, since the last has gone."""
    past = {_month_of(index, day): day for day in meeting_dates if day < as_of}
    months: dict[int, date] = {}
    for meeting in meetings_to_come(meeting_dates, as_of):
        month = max(_month_of(index, meeting), month_number(as_of))
        if other := months.get(month) or past.get(month):
            raise InputError("meeting_dates", f"{other} and {meeting} share a month. List decision days only.")
        months[month] = meeting
    return months


def _opening_rates(
    as_of: date,
    strip: list[Contract],
    quotes: Mapping[Contract, float],
    meeting_dates: Sequence[date],
    months: Mapping[int, date],
    fixings: Fixings | None,
) -> dict[int, Estimate]:
    """The rate as each month opens, and so as the month before it closes."""
    index, first = strip[0].product.index, min(months)
    # The month that has just expired still shows the rate before a meeting in this one.
    used = [*(c for c in quotes if c.month_number == first - 1 and c not in strip), *strip]
    mean = {contract.month_number: float(rate_of(quotes[contract])) for contract in used}
    old_share = {
        c.month_number: (effective_day(index, months[c.month_number]) - c.start).days / c.days
        for c in strip
        if c.month_number in months
    }
    opening: dict[int, Estimate] = {}
    for month in _free_months(index, as_of, list(mean), meeting_dates, months):
        opening[month] = opening[month + 1] = Estimate(mean[month], 1)
    for month, share in sorted(old_share.items(), reverse=True):
        if month + 1 in opening and month not in opening and share:
            opening[month] = _other_side(mean[month], opening[month + 1], share)
    if fixings is not None and (first not in opening or opening[first].leverage > FAIR_LEVERAGE):
        in_force = rate_in_force(as_of, {contract: quotes[contract] for contract in strip}, meeting_dates, fixings)
        _improve(opening, first, in_force)
    for month, share in sorted(old_share.items()):
        if month in opening and share < 1:
            forwards = _other_side(mean[month], opening[month], 1 - share)
            # The month after the list's end only looks free, if it runs on to when the next meeting may be.
            runs_on = first_of(month + 2) > effective_day(index, months[month]) + SHORTEST_INTERVAL
            if month == max(months) and runs_on and forwards.leverage <= FAIR_LEVERAGE:
                opening[month + 1] = forwards
            _improve(opening, month + 1, forwards)
    return opening


def _free_months(
    index: Index, as_of: date, quoted: list[int], meeting_dates: Sequence[date], months: Mapping[int, date]
) -> list[int]:
    """The months with one rate throughout."""
    taken = {*months, *(_month_of(index, day) for day in past_decisions(index, meeting_dates, as_of)[-2:])}
    free = [month for month in quoted if month not in taken]
    if min(meeting_dates) < as_of:
        return free
    # The list does not show the last meeting. It cannot have been in a month that began shortly before the next.
    earliest = min(min(meeting_dates) - SHORTEST_INTERVAL + timedelta(1), as_of - timedelta(1))
    return [month for month in free if first_of(month) > earliest] or [m for m in free if m >= month_number(as_of)]


def _other_side(mean: float, known: Estimate, share: float) -> Estimate:
    """The rate for `share` of a month, from the month's mean and the rate for the rest of it."""
    return Estimate((mean - (1 - share) * known.rate) / share, (1 + (1 - share) * known.leverage) / share)


def _improve(opening: dict[int, Estimate], month: int, other: Estimate | None) -> None:
    if other and (month not in opening or opening[month].leverage > max(FAIR_LEVERAGE, other.leverage)):
        opening[month] = other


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
