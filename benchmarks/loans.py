"""`python -m benchmarks.loans [FOLDER]` measures how far hedges miss: random ones, and with the market data real ones.

FOLDER holds futures/sr1_sr3_settlements_2024-03_2025-03.xlsx and fixings/nyfed_sofr.csv.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median

from benchmarks import replay
from benchmarks.random_loans import random_loan
from benchmarks.timing import print_table

Pairs = list[tuple[float, float]]


def random_misses(count: int) -> dict[tuple[str, int], Pairs]:
    """By the kind of rate and the loan's months: each loan's worst miss for 1%, held still and re-sized weekly."""
    misses = defaultdict(list)
    for case in map(random_loan, range(count)):
        rates = "Euribor" if case.index == "EURIBOR" else "SOFR and SONIA"
        misses[rates, case.months].append((case.worst_miss(case.plan(0)), case.worst_miss(case.plan(7))))
    return misses


def replays(market: replay.Market, every: int = 1) -> Iterator[tuple[str, Pairs]]:
    """For each way of hedging: every loan's achieved less locked rate, with the futures and without."""
    days = list(market.boards)[::every]
    still, weekly = (
        [replay.achieved_less_locked(market, d, "SR1", replay.short_loan(d), n) for d in days] for n in (0, 7)
    )
    both = [(one, other) for one, other in zip(still, weekly, strict=True) if one and other]
    yield "A quarter in SR1, held still", [one for one, _ in both]
    yield "The same, re-sized weekly", [other for _, other in both]
    for length, count in (("Three to six", 2), ("Nine to twelve", 4)):
        found = (replay.achieved_less_locked(market, day, "SR3", replay.long_loan(day, count), 0) for day in days)
        yield f"{length} months in SR3, held still", [each for each in found if each]


def _medians_and_worst(pairs: Sequence[tuple[float, float]]) -> list[str]:
    sizes = [list(map(abs, column)) for column in zip(*pairs, strict=True)]
    return [str(len(pairs)), *(f"{measure(column):.1f}" for column in sizes for measure in (median, max))]


def report(folder: Path | None) -> None:
    print("The worst miss of each random loan for a move of 1%, in bp\n")
    misses = random_misses(450)
    rows = [
        [f"{rates}, {months} months", *_medians_and_worst(misses[rates, months])] for rates, months in sorted(misses)
    ]
    rows.append(["All", *_medians_and_worst([pair for pairs in misses.values() for pair in pairs])])
    print_table(["Kind", "Loans", "Held still, median", "Worst", "Re-sized weekly, median", "Worst"], rows)
    if folder is None:
        return
    market = replay.read_market(folder)
    print(f"\nAchieved less locked rate, in bp either way: hedges of {min(market.boards):%Y-%m-%d} onwards\n")
    header = ["Hedge", "Loans", "Hedged, median", "Worst", "Unhedged, median", "Worst"]
    print_table(header, ([name, *_medians_and_worst(pairs)] for name, pairs in replays(market)))
    cash = {day: replay.cash_against_rule(market, day) for day in market.boards}
    shares = {day: peak / rule for day, (peak, rule) in cash.items()}
    worst = max(shares, key=shares.__getitem__)
    print(f"\nPeak cash of {len(cash)} two-year hedges until {max(cash):%Y-%m-%d}, as a share of the sum set aside:")
    print(f"median {median(shares.values()):.0%}; over it {sum(share > 1 for share in shares.values())} times;")
    print(f"worst {shares[worst]:.0%}, put on {worst:%Y-%m-%d}: {cash[worst][0]:,.0f} against {cash[worst][1]:,.0f}")


if __name__ == "__main__":
    report(Path(sys.argv[1]) if sys.argv[1:] else None)
