"""SOFR loans hedged on each day of a year of real settlement prices, and billed on the real fixings."""

from collections import Counter
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any, NamedTuple

import openpyxl

from stirfut_xl import read_table
from stirfut_xl import udfs as x

NOTIONAL, INITIAL_MARGIN, ADVERSE_MOVE = 100e6, 900, 0.015


class Market(NamedTuple):
    """Each day's five one-month and thirteen three-month contracts. The latter are soon dropped once they accrue."""

    boards: dict[datetime, dict[str, float]]
    fixings: list[list[Any]]

    def strip(self, day: datetime, root: str) -> dict[str, float]:
        return {ticker: quote for ticker, quote in self.boards[day].items() if ticker.startswith(root)}

    def curve(self, day: datetime, root: str) -> Any:
        strip = self.strip(day, root)
        return x.STIR_STRIP(day, list(strip), list(strip.values()), self.fixings)


def read_market(folder: Path) -> Market:
    book = openpyxl.load_workbook(folder / "futures/sr1_sr3_settlements_2024-03_2025-03.xlsx")
    boards = {}
    for day, *cells in list(book.worksheets[0].values)[1:]:
        # At a month's end a cell holds its own contract's price and then the next one's.
        prices = (float(str(price).split(",")[0]) for price in cells[1::2])
        boards[day] = {f"{code[:4]}2{code[4]}": price for code, price in zip(cells[::2], prices, strict=True)}
    rows = read_table(folder / "fixings/nyfed_sofr.csv")[1:]
    history = x.STIR_FIXINGS([["Date", "SOFR (%)"], *([row[0], row[2]] for row in rows)], "SOFR")
    fixings = [row[:2] for row in history[1:] if row[0].year >= 2024]
    open_days = {day for day, _ in fixings}
    return Market({day: boards[day] for day in boards if day in open_days}, [["Date", "Rate (decimal)"], *fixings])


def achieved_less_locked(
    market: Market, day: datetime, root: str, loan: Any, resize_days: int
) -> tuple[float, float] | None:
    """In basis points, with the futures and without. None if a price or a fixing that it needs is not in the data."""
    plan = x.STIR_HEDGEPLAN(day, loan, list(market.strip(day, root)), "arrears", 1, "strip", None, 0, resize_days)
    dealt = [(when, ticker, lots) for when, ticker, lots, action in plan[1:] if action != "settle"]
    if loan[-1][1] > market.fixings[-1][0] or any(t not in market.boards.get(when, ()) for when, t, _ in dealt):
        return None
    # Each trade is carried to one price, which cancels where the lots were closed, and is else the final settlement.
    settled = {ticker for _, ticker, _, action in plan[1:] if action == "settle"}
    trades = [[t, lots, market.boards[when][t], None if t in settled else 95] for when, t, lots in dealt]
    result = dict(x.STIR_HEDGERESULT(loan, [["Ticker", "Lots", "Entry", "Exit"], *trades], market.fixings))
    locked = x.STIR_LOCKRATE(market.curve(day, root), loan, 0, None, "arrears")[-1][3]
    return 1e4 * (result["Hedged rate"] - locked), 1e4 * (result["Unhedged rate"] - locked)


def short_loan(day: datetime) -> Any:
    """One period of 91 days, four weeks ahead: as far as the one-month contracts reach."""
    return x.STIR_LOAN(day + timedelta(28), day + timedelta(119), NOTIONAL, 12)


def long_loan(day: datetime, contracts: int) -> Any:
    """From 13 weeks ahead to the end of so many contracts, so that no trade needs the price of one that accrues."""
    start = day + timedelta(91)
    return x.STIR_LOAN(start, x.STIR_CONTRACT(x.STIR_CHAIN("SR3", start, contracts)[-1][0], "end"), NOTIONAL)


def cash_against_rule(market: Market, day: datetime) -> tuple[float, float]:
    """A two-year hedge's peak cash until the prices end, and the initial margin plus the loss on the adverse move.

    A contract that is no longer quoted keeps its last price until it settles.
    """
    loan = x.STIR_LOAN(day + timedelta(91), day + timedelta(821), NOTIONAL)
    entries = market.strip(day, "SR3")
    order = Counter({row[0]: row[3] for row in x.STIR_HEDGE(day, loan, list(entries), "arrears")[1:] if row[3]})
    last_day = max(market.boards)
    ends = {ticker: x.STIR_CONTRACT(ticker, "end") for ticker in order}
    finals = {ticker: x.STIR_SETTLE(ticker, market.fixings) for ticker, end in ends.items() if end <= last_day}

    def losses() -> Iterator[float]:
        marks = dict(entries)
        for when in (when for when in market.boards if when >= day):
            marks |= market.boards[when] | {ticker: finals[ticker] for ticker in finals if ends[ticker] <= when}
            yield sum(2500 * lots * (entries[ticker] - marks[ticker]) for ticker, lots in order.items())

    lots = abs(order.total())
    return lots * INITIAL_MARGIN + max(losses()), lots * (INITIAL_MARGIN + 25 * 1e4 * ADVERSE_MOVE)
