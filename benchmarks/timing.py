"""Timing two ways of doing one piece of work, turn about, so that a busy machine slows both."""

import gc
from collections.abc import Callable, Iterable
from statistics import median
from time import perf_counter
from typing import Any


def seconds(work: Callable[..., Any], *inputs: Any) -> float:
    started = perf_counter()
    work(*inputs)
    return perf_counter() - started


def race(
    inputs: Callable[[int], Any],
    ours: Callable[[Any], Any],
    theirs: Callable[[Any], Any],
    rounds: int,
    from_rest: bool = False,
) -> tuple[float, float]:
    """Each side's median seconds. Every call gets inputs that no call has seen, made outside the timing.

    The garbage collector is on for both. `from_rest` lets it finish with the inputs first, as otherwise it is chance
    which side pays for a full collection of them.
    """

    def timed(work: Callable[[Any], Any], seed: int) -> float:
        given = inputs(seed)
        if from_rest:
            gc.collect()
        return seconds(work, given)

    times = [(timed(ours, 2 * n + 1), timed(theirs, 2 * n + 2)) for n in range(rounds)]
    mine, other = zip(*times, strict=True)
    return median(mine), median(other)


def print_table(header: Iterable[str], rows: Iterable[Iterable[str]]) -> None:
    header = list(header)
    print("| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|")
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)
