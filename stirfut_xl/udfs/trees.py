"""Binomial trees."""

from itertools import pairwise
from typing import Annotated, Any

import numpy as np

from stirfut_xl.cells.choices import one_of
from stirfut_xl.cells.lists import ListOf
from stirfut_xl.cells.messages import for_argument
from stirfut_xl.cells.numbers import Number, whole_number
from stirfut_xl.cells.quantities import FACTOR, PROPORTIONAL_VOLATILITY, RATE, SPOT_RATE, VOLATILITY
from stirfut_xl.cells.results import Rows, summary
from stirfut_xl.core.arrays import BASIS_POINT
from stirfut_xl.core.errors import require
from stirfut_xl.core.models.binomial import Nodes, RateModel, averaged_back, fit_rate_tree, rates_at_expiry
from stirfut_xl.core.quotes import quote_of
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.tables.trees import MAX_STEPS, RATE_TREE, triangle

FinalRates = Annotated[list[float], ListOf(RATE, most=MAX_STEPS + 1), "The rates at expiry, from the top node down."]
UpProbability = Annotated[float, Number(0, 1, units=True), "The risk-neutral chance of a move towards the top node."]
StepYears = Annotated[float, Number(0.001, 10), "The length of one step in years."]

_FINAL = "{0.116864;0.083856;0.051823}"


@worksheet_function(f"STIR_TREEFUT({_FINAL})", 0.08409975)
def STIR_TREEFUT(final_rates: FinalRates, up_probability: UpProbability = 0.5) -> float:
    """The futures rate today in a binomial tree: the undiscounted average of the rates at expiry."""
    return float(averaged_back(np.array(final_rates), up_probability)[0][0])


@worksheet_function(f"STIR_TREEPATH({_FINAL})", 0.10036, at=(1, 2), has_header=False)
def STIR_TREEPATH(final_rates: FinalRates, up_probability: UpProbability = 0.5) -> Rows:
    """The futures rate at every node, as a triangle with no header: a column a step, the top node first."""
    return triangle(averaged_back(np.array(final_rates), up_probability))


@worksheet_function(f"STIR_TREEMARKS({_FINAL})", 0.016504, at=(4, 5))
def STIR_TREEMARKS(final_rates: FinalRates, up_probability: UpProbability = 0.5) -> Rows:
    """Every mark to market in the tree: the futures rate moved to, less the rate moved from.

    Columns: Step, From, To, Move (up or down), Mark.
    """
    rows: list[list[Any]] = [["Step", "From", "To", "Move", "Mark"]]
    tree = [rates.tolist() for rates in averaged_back(np.array(final_rates), up_probability)]
    for step, (before, after) in enumerate(pairwise(tree), 1):
        for rate, successors in zip(before, pairwise(after), strict=True):
            rows += [[step, rate, to, move, to - rate] for move, to in zip(("up", "down"), successors, strict=True)]
    return rows


@worksheet_function("STIR_RATETREE({0.97;0.94}, 0.5, 1%)", 0.06185567, at=(1, 1), has_header=False)
def STIR_RATETREE(
    discount_factors: Annotated[
        list[float], ListOf(FACTOR, most=MAX_STEPS + 1), "The factors for 1, 2, 3, ... steps, without today's 1."
    ],
    step_years: StepYears,
    volatility: Annotated[float, PROPORTIONAL_VOLATILITY, "A year: absolute for ho-lee, proportional for bdt."],
    model: Annotated[RateModel, one_of(RateModel), "ho-lee, or bdt for Black-Derman-Toy."] = "ho-lee",
) -> Rows:
    """The tree of one-step add-on rates that gives back the discount factors, with even odds at each node.

    A triangle with no header: a column a step, the highest rate on top.
    """
    if model == "ho-lee":
        with for_argument("volatility"):
            VOLATILITY.read(volatility)
    first_rate = (1 / discount_factors[0] - 1) / step_years
    slip = "{} over {} years is a rate that no market has had. Give discount factors, not rates, and check step_years."
    require(SPOT_RATE.low <= first_rate <= SPOT_RATE.high, "discount_factors", slip, discount_factors[0], step_years)
    return triangle(fit_rate_tree(discount_factors, step_years, volatility, model))


@worksheet_function('STIR_TREEFORWARD({0.0554,0.06004;"",0.04721}, 0.5, 1)', 94.6375, at=(2, 2))
def STIR_TREEFORWARD(
    rate_tree: Annotated[Nodes, RATE_TREE, "A triangle of one-step add-on rates, as from STIR_RATETREE."],
    step_years: StepYears,
    expiry_step: Annotated[int, whole_number(0, MAX_STEPS), "The step at which the futures expires; today is 0."],
) -> Rows:
    """A futures on the one-step rate against the forward, with the gap split into its two causes.

    Items: Quote, Futures rate, Forward rate, Curvature (bp), Marking to market (bp). The two add up to the futures
    rate less the forward rate.
    """
    rates = rates_at_expiry(rate_tree, step_years, expiry_step)
    return summary(
        {
            "Quote": quote_of(rates.futures),
            "Futures rate": rates.futures,
            "Forward rate": rates.forward,
            "Curvature (bp)": round((rates.futures - rates.at_average_price) / BASIS_POINT, 10),
            "Marking to market (bp)": round((rates.at_average_price - rates.forward) / BASIS_POINT, 10),
        }
    )
