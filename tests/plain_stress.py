"""A plan carried out night by night, in plain loops over QuantLib's calendars."""

from datetime import timedelta
from functools import cache
from itertools import pairwise
from math import prod

import QuantLib as ql

from stirfut_xl import udfs as x
from tests.markets import SOFR_DAYS, from_ql, to_ql

MARKETS = {"SOFR": (SOFR_DAYS, 360), "SONIA": (ql.UnitedKingdom(), 365), "EURIBOR": (ql.TARGET(), 360)}


class PlainMarket:
    def __init__(self, index, strip, fixings=None):
        self.is_term, (self.calendar, self.basis) = index == "EURIBOR", MARKETS[index]
        points = {row[2]: row[7] for row in strip[1:]}
        self.curve = ql.DiscountCurve(list(map(to_ql, points)), list(points.values()), ql.Actual360())
        self.curve.enableExtrapolation()
        self.known = {day: rate for day, rate in (fixings or [None])[1:] if day < strip[1][2]}
        self.nights = cache(self._nights)

    def moved(self, day, count):
        return from_ql(self.calendar.advance(to_ql(day), count, ql.Days))

    def forward(self, start, end):
        growth = self.curve.discount(to_ql(start)) / self.curve.discount(to_ql(end))
        return (growth - 1) * self.basis / (end - start).days

    def _nights(self, start, end, lookback):
        """Each night's fixing day, rate and weight."""
        edges = sorted({start, end, *map(from_ql, self.calendar.businessDayList(to_ql(start), to_ql(end)))})
        days = [self.moved(self.moved(day + timedelta(1), -1), -lookback) for day in edges[:-1]]
        rates = [self.known.get(day) or self.forward(day, self.moved(day, 1)) for day in days]
        return list(zip(days, rates, [(b - a).days for a, b in pairwise(edges)], strict=True))

    def rate(self, start, end, shock, shift, is_simple=False, lookback=0, floor=-1):
        if self.is_term:
            return self.forward(start, end) + shift
        nights = self.nights(start, end, lookback)
        earned = [max(rate + shift * (day >= shock), floor) * days / self.basis for day, rate, days in nights]
        return (sum(earned) if is_simple else prod(1 + each for each in earned) - 1) * self.basis / (end - start).days

    def interest(self, loan, reset, terms, shock, shift):
        total, floor = 0, terms.get("Floor", -1) - terms.get("Spread", 0)
        for start, end, notional, _ in loan[1:]:
            if reset == "advance":
                is_seen = shock <= self.moved(start, -terms["Fixing days"])
                rate = max(self.rate(start, end, shock, shift * is_seen), floor)
            else:
                rate = self.rate(start, end, shock, shift, reset == "simple", terms.get("Lookback", 0), floor)
            total += notional * (rate + terms.get("Spread", 0)) * (end - start).days / self.basis
        return total

    def profit(self, plan, shock, shift):
        total = 0
        for day, ticker, lots, action in plan[1:]:
            start, end, bp_value = _terms_of(ticker)
            is_seen = shock <= day or (action == "settle" and not self.is_term)
            total += lots * bp_value * 1e4 * self.rate(start, end, shock, shift * is_seen, (end - start).days < 32)
        return total


@cache
def _terms_of(ticker):
    return [x.STIR_CONTRACT(ticker, field) for field in ("start", "end", "bp_value")]
