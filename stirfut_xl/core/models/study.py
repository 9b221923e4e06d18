"""Futures against forwards over a history of monthly deposit rates."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from stirfut_xl.core.arrays import BASIS_POINT, Array, Ordinals, from_ordinals
from stirfut_xl.core.errors import InputError
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.core.models.hjm import DEPOSIT_MONTHS, Drift, bond_prices, deposit_moves, forward_price, forward_rates
from stirfut_xl.core.quotes import Settlement, cash_price, expiry_price

Window: TypeAlias = Literal["sample", "yearly", "prior-year"]

_LONGEST_MATCH = 9  # months


@dataclass(eq=False, repr=False)
class TermHistory:
    """A row a day, oldest first, and a column for each month from 1."""

    days: Ordinals
    rates: Array

    @cached_property
    def years(self) -> Ordinals:
        """Each day's calendar year."""
        return from_ordinals(self.days).astype("datetime64[Y]").astype(np.int64) + 1970

    @cached_property
    def bonds(self) -> Array:
        """Each day's zero-coupon prices per 1 of face, from month 0."""
        return bond_prices(self.rates, "history")

    @property
    def expiries(self) -> range:
        """The months in which a three-month deposit can start and still end within the longest rate."""
        months = self.rates.shape[1]
        if months <= DEPOSIT_MONTHS:
            raise InputError("history", f"stops at {months}M. A futures one month away needs rates to 4M.")
        return range(1, months - DEPOSIT_MONTHS + 1)

    def forwards(self, year: int | None = None) -> Array:
        """Each day's continuous one-month forward rates, in one year or in all."""
        bonds = self.bonds if year is None else self.bonds[self.years == year]
        if len(bonds) < 2:
            which = f"{len(bonds)} whole days" + (f" in {year}" if year else "")
            span = f"It runs from {date.fromordinal(self.days[0])} to {date.fromordinal(self.days[-1])}."
            raise InputError("history", f"has {which}, and a standard deviation needs two. {span}")
        return forward_rates(bonds)

    def volatilities(self, year: int | None = None) -> Array:
        """From forward 1. As in "Another Look", the standard deviation of each one's level, and not of its changes."""
        return np.asarray(self.forwards(year)[:, 1:].std(axis=0, ddof=1))


def model_gaps(history: TermHistory, settlement: Settlement, window: Window, drift: Drift) -> dict[int, Array]:
    """By year, futures less forward in basis points: a row a day and a column an expiry."""
    years = np.unique(history.years).tolist()
    if window == "prior-year":
        volatilities = {year: history.volatilities(year - 1) for year in years if year - 1 in years}
    elif window == "yearly":
        volatilities = {year: history.volatilities(year) for year in years}
    else:
        volatilities = dict.fromkeys(years, history.volatilities())
    if not volatilities:
        raise InputError("history", "has no two years in a row, which prior-year volatilities need.")
    gaps = {}
    for year, of_the_year in volatilities.items():
        bonds, columns = history.bonds[history.years == year], []
        for expiry in history.expiries:
            forward = forward_price(bonds, expiry)
            columns.append(deposit_moves(of_the_year, expiry, drift).futures_price(forward, settlement) - forward)
        gaps[year] = np.column_stack(columns) / BASIS_POINT
    return gaps


def market_gaps(
    history: TermHistory, trades: Iterable[tuple[date, Contract, float]], adjusted: bool
) -> dict[int, Array]:
    """Market futures price less forward price, in basis points of face, by months to expiry.

    A quote counts when its last trading day is a whole number of 30-day months away. As in "Another Look",
    the forward price is B(n+3)/B(n), or 2 - B(n)/B(n+3) if `adjusted`, where B(n) is the n-month bond's price.
    """
    rows = {day: row for row, day in enumerate(history.days.tolist())}
    gaps: dict[int, list[float]] = {expiry: [] for expiry in history.expiries[:_LONGEST_MATCH]}
    seen: dict[tuple[date, Contract], float] = {}
    for day, contract, quote in trades:
        if contract.product.style != "term":
            raise InputError("futures", f"{contract} is not on a three-month deposit. Give Eurodollar or Euribor.")
        if seen.setdefault((day, contract), quote) != quote:
            raise InputError("futures", f"has two quotes for {contract} on {day}. Keep one.")
    for (day, contract), quote in seen.items():
        expiry, odd_days = divmod((contract.last_trade - day).days, 30)
        if not odd_days and expiry in gaps and day.toordinal() in rows:
            forward = forward_price(history.bonds[rows[day.toordinal()]], expiry)
            compared = expiry_price(forward, "eurodollar" if adjusted else "bill")
            gaps[expiry].append(float(cash_price(quote) / 100 - compared) / BASIS_POINT)
    if not any(gaps.values()):
        raise InputError("futures", "has no quote on a day of the history that is 30, 60, ... days before its expiry.")
    return {expiry: np.array(found) for expiry, found in gaps.items()}
