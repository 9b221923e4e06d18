"""The worksheet functions, lists in and lists out, beside QuantLib or plain Python."""

import os
import subprocess
import sys
from collections.abc import Iterator
from datetime import datetime
from statistics import fmean, median, stdev
from typing import Any

import numpy as np
import QuantLib as ql
from numpy.testing import assert_allclose

from benchmarks import inputs, ladder, options, stress
from benchmarks.timing import print_table, race, seconds
from stirfut_xl import udfs as x
from tests import plain_hjm
from tests.markets import ql_sofr, to_ql

Result = tuple[str, float | None, tuple[float, float]]  # the work, any target ratio, and both times


def strip() -> Iterator[Result]:
    as_of = datetime(2024, 7, 1)
    tickers = [[f"SR3{code}{year}"] for year in range(24, 30) for code in "HMUZ"][2:22]
    months = [(month, year) for year in range(2024, 2030) for month in (3, 6, 9, 12)][2:22]
    today, day_count = to_ql(as_of), ql.Actual360()
    ql.Settings.instance().evaluationDate = today

    def quotes(seed: int) -> list[list[float]]:
        return (95 + np.random.default_rng(seed).uniform(0, 1, (20, 1))).tolist()

    def ours(quoted: list[list[float]]) -> float:
        return x.STIR_STRIP(as_of, tickers, quoted)[-1][7]

    def theirs(quoted: list[list[float]]) -> float:
        pairs = zip(quoted, months, strict=True)
        helpers = [ql.SofrFutureRateHelper(quote, month, year, ql.Quarterly) for [quote], (month, year) in pairs]
        curve = ql.PiecewiseLogLinearDiscount(today, helpers, day_count)
        return curve.discount(helpers[-1].maturityDate())

    assert_allclose(ours(quotes(0)), theirs(quotes(0)), atol=1e-9, rtol=0)
    yield "20-contract SOFR strip, against QuantLib", 0.6, race(quotes, ours, theirs, 1000)


def adjustments() -> Iterator[Result]:
    def as_cells(seed: int) -> list[Any]:
        return np.random.default_rng(seed).uniform([0.1, 93], [10, 99], (100_000, 2)).T[:, :, None].tolist()

    def ours(cells: list[Any]) -> Any:
        return x.STIR_CONVEXITY(0.012, cells[0], None, 0.03, "term", cells[1])

    def theirs(cells: list[Any]) -> Any:
        bias = ql.HullWhite.convexityBias
        return [[bias(quote, years, years + 0.25, 0.012, 0.03)] for [years], [quote] in zip(*cells, strict=True)]

    assert_allclose(ours(as_cells(0)), theirs(as_cells(0)), atol=1e-12, rtol=0)
    answers = np.array(ours(as_cells(0)))
    yield "100,000 convexity adjustments, against QuantLib", 1, race(as_cells, ours, theirs, 31, from_rest=True)
    both = race(as_cells, ours, lambda _: answers.tolist(), 31, from_rest=True)
    yield "The same, against building the result list alone", 1.15, both


def quarters() -> Iterator[Result]:
    days = [row[:1] for row in inputs.fixings(0)[1:]]
    starts, ends = days[:1500], days[63:1563]

    def theirs(fixings: list[list[Any]]) -> list[list[float]]:
        ql.Settings.instance().evaluationDate = ql.Date(1, 1, 2030)
        index = ql_sofr(fixings)
        periods = ((to_ql(start), to_ql(end)) for [start], [end] in zip(starts, ends, strict=True))
        return [[ql.OvernightIndexedCoupon(end, 1, start, end, index).rate()] for start, end in periods]

    def ours(fixings: list[list[Any]]) -> Any:
        return x.STIR_COMPOUND(fixings, starts, ends)

    assert_allclose(ours(inputs.fixings(0)), theirs(inputs.fixings(0)), atol=1e-12, rtol=0)
    yield "1,500 compounded quarters, against QuantLib", 0.15, race(inputs.fixings, ours, theirs, 11)


def study() -> Iterator[Result]:
    answers = {}

    def ours(history: list[list[Any]]) -> list[float]:
        return [row[1] for row in x.STIR_HJMSTUDY(history)[1:]]

    def theirs(history: list[list[Any]]) -> None:
        curves = [[rate / 100 for rate in row[1:]] for row in history[1:]]
        volatilities = [stdev(column) for column in zip(*map(plain_hjm.forwards_of, curves), strict=True)][1:]

        def gap(rates: list[float], n: int) -> float:
            forward = (12 + rates[n - 1] * n) / (12 + rates[n + 2] * (n + 3))
            return 100 * plain_hjm.futures_price(rates, volatilities, n, "eurodollar") - 1e4 * forward

        answers["history"], answers["means"] = history, [fmean(gap(c, n) for c in curves) for n in range(1, 10)]

    theirs(inputs.term_history(0, 100))
    assert_allclose(ours(answers["history"]), answers["means"], atol=1e-8, rtol=0)
    yield "The HJM study of 3,500 curves, against a node-by-node tree", 0.01, race(inputs.term_history, ours, theirs, 3)


def loan_stress() -> Iterator[Result]:
    given = stress.five_years_monthly(0)
    assert_allclose(stress.ours(given), stress.theirs(given), atol=0.01, rtol=0)
    both = race(stress.five_years_monthly, stress.ours, stress.theirs, 11)
    yield "The stress of a five-year monthly loan, against QuantLib for each shock date", 0.1, both


def swap_ladder() -> Iterator[Result]:
    theirs = ladder.kept_curve()
    assert_allclose(ladder.ours(ladder.quotes(0)), theirs(ladder.quotes(0)), atol=0.5, rtol=0)
    both = race(ladder.quotes, ladder.ours, theirs, 200)
    yield "The strip and ladder of a 4.5-year swap, against QuantLib moving each of 20 quotes", 0.5, both


def option_chains() -> Iterator[Result]:
    given = options.european(0)
    assert_allclose(options.our_volatilities(given), options.their_volatilities(given), atol=1e-9, rtol=0)
    both = race(options.european, options.our_volatilities, options.their_volatilities, 31)
    yield "10,000 European implied volatilities, against QuantLib", 1, both
    given = options.american(0)
    assert_allclose(options.our_prices(given), options.their_prices(given), atol=options.ACCURACY, rtol=0)
    both = race(options.american, options.our_prices, options.their_prices, 5)
    yield "1,000 American prices, against QuantLib's QdFp engine", None, both


def one_range_many_cells() -> Iterator[Result]:
    tickers = [f"SR3{code}{year}" for year in range(19, 24) for code in "HMUZ"]
    tickers += [ticker.replace("SR3", "SR1") for ticker in tickers]

    def settle(ranges: list[Any]) -> list[Any]:
        return [x.STIR_SETTLE(ticker, cells) for ticker, cells in zip(tickers, ranges, strict=False)]

    for layout, make in (("two columns of dates and rates", inputs.fixings), ("a download", inputs.download)):

        def copies(seed: int, make: Any = make) -> list[Any]:
            """A host hands each cell a copy of its own."""
            return [make(seed) for _ in tickers]

        assert settle(copies(0)) == x.STIR_SETTLE([tickers], inputs.fixings(0))[0]
        yield (
            f"40 cells on one 2,000-row range, against one: {layout}",
            5,
            race(copies, settle, lambda ranges: settle(ranges[:1]), 7),
        )


def first_answer() -> float:
    """Seconds from starting Python to the first result."""
    # As after pip install, which leaves compiled files.
    compiling = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    command = [sys.executable, "-c", "from stirfut_xl import udfs; assert udfs.STIR_BPV(1e6, 90) == 25"]
    return median(seconds(lambda: subprocess.run(command, env=compiling, check=True)) for _ in range(9))


def report() -> None:
    works = strip, adjustments, quarters, study, loan_stress, swap_ladder, option_chains, one_range_many_cells
    results = (each for work in works for each in work())
    rows = (
        [
            work,
            f"{1000 * ours:,.2f}",
            f"{1000 * theirs:,.2f}",
            f"{ours / theirs:.3g}",
            "" if target is None else f"{target:g}" + (" MISSED" if ours > target * theirs else ""),
        ]
        for work, target, (ours, theirs) in results
    )
    print_table(["Work", "Ours (ms)", "Theirs (ms)", "Ratio", "At most"], rows)
    print(f"\nFrom starting Python to a first answer: {first_answer():.2f} s")
