"""The convexity workbook's sheets that hold a binomial tree."""

from stirfut_xl.cells.numbers import Number, whole_number
from stirfut_xl.cells.quantities import FACTOR, PROPORTIONAL_VOLATILITY, RATE, VOLATILITY, YEARS
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    call,
    close,
    figure,
    index,
    item,
    percent,
    says,
    sentence,
    text,
    total,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book
from stirfut_xl.templates.kit.trees import draw_tree, tree_widths

_STEPS = 4
_LECTURE_TREE = [[0.0554], [0.06004, 0.04721], [0.06915, 0.05437, 0.04275]]
_SPLIT = [f.FOUR_PLACES, f.PERCENT_4, f.PERCENT_4, f.FOUR_PLACES, f.FOUR_PLACES]


def add_trees(book: Book, workings: Panel) -> None:
    _futures_tree(book, workings)
    _two_causes(book, workings)
    _fitted_tree(book, workings)
    _covariance(book, workings)


def _triangle(workings: Panel, name: str, formula: str, number_format: str) -> None:
    workings.heading(name.replace("_", " ").capitalize())
    workings.result(name, formula, [number_format] * (_STEPS + 1), _STEPS + 1, header=False)


def _futures_tree(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Futures tree", "What is the futures rate in a binomial tree?",
        "A futures costs nothing to enter, so each node is the plain average of the two after it, with no discounting.",
        [20, 11, 2, *tree_widths(_STEPS), 2, 6, 11, 11, 8, 11],
    )
    page.answer(sentence("The futures rate today is ", percent("tree_futures_rate", 4), "."))
    inputs, tree, marks = page.panel(0, 1), page.panel(3, 11), page.panel(13)
    inputs.heading("Inputs")
    inputs.input("Chance of a move up", "up_probability", 0.5, f.PERCENT, Number(0, 1, units=True))
    inputs.step("Futures rate", "tree_futures_rate", "=STIR_TREEFUT(final_rates,up_probability)", f.PERCENT_4, key=True)
    inputs.note("Printed: 8.41%")
    final = Column(
        "Rates at expiry", "final_rates", f.PERCENT_4, [0.116864, 0.083856, 0.051823], is_input=True, valid=RATE
    )
    inputs.input_list("rates at expiry", [final], _STEPS + 1)
    tree.heading("The futures rate at each node")
    draw_tree(tree, "futures_path", _STEPS, f.PERCENT_4)
    marks.heading("Every mark to market")
    columns = [f.WHOLE, f.PERCENT_4, f.PERCENT_4, f.TEXT, ("marks", "+0.00000%;-0.00000%;0.00000%")]
    marks.result("tree_marks", "STIR_TREEMARKS(final_rates,up_probability)", columns, _STEPS * (_STEPS + 1))
    _triangle(workings, "futures_path", "STIR_TREEPATH(final_rates,up_probability)", f.PERCENT_4)
    expected = "up_probability*INDEX(marks,1)+(1-up_probability)*INDEX(marks,2)"
    is_fair = when("COUNT(marks)=0", "TRUE", close(expected, "0"))
    book.check("The first mark to market is expected to be 0", is_fair)


def _two_causes(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Two causes", "Why is the futures rate above the forward rate?",
        "A deposit's price is curved in its rate, and marks to market are paid early. Our copy of the lecture lacks "
        "its tree; this one gives its printed quote of 94.6375 at step 1.",
        [22, 11, 11, 11, 11, 2, *tree_widths(_STEPS)],
    )
    page.answer(
        sentence(
            "The futures rate is ", percent(item("split", "Futures rate"), 4), " and the forward rate ",
            percent(item("split", "Forward rate"), 4), ". Curvature makes ", figure(item("split", "Curvature (bp)"), 3),
            " bp of that, and marking to market ", figure(item("split", "Marking to market (bp)"), 3), " bp.",
        ),
        lines=2,
    )
    left, tree = page.panel(0, 4), page.panel(6)
    left.heading("Inputs")
    left.input("Years in a step", "step_years", 0.5, f.YEARS, YEARS)
    left.input("Expiry step", "expiry_step", 2, f.WHOLE, whole_number(0, _STEPS), "At step 1, marking to market is 0.")
    left.heading("One-step add-on rates, the highest on top")
    steps = [[*_LECTURE_TREE, [], []][step] for step in range(_STEPS + 1)]
    rates = [
        Column(f"Step {step}", "", f.PERCENT_3, values, is_input=True, valid=RATE) for step, values in enumerate(steps)
    ]
    book.define("rate_tree", page.sheet, left.table(rates, _STEPS + 1))
    left.heading("Futures against forward")
    left.summary("split", "STIR_TREEFORWARD(rate_tree,step_years,expiry_step)", _SPLIT)
    tree.heading("The futures quote at each node")
    draw_tree(tree, "quote_path", _STEPS, f.FOUR_PLACES)
    rates_at_expiry = index("rate_tree", 0, "expiry_step+1")
    path = call("STIR_QUOTE", call("STIR_TREEPATH", rates_at_expiry))
    _triangle(workings, "quote_path", path, f.FOUR_PLACES)
    book.check("The quote tree's root is the futures quote", close("INDEX(quote_path,1,1)", item("split", "Quote")))


def _fitted_tree(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Fitted tree", "Which tree gives back these discount factors?",
        "Ho-Lee spaces the rates evenly; Black-Derman-Toy (bdt) spaces their logarithms. Give the factors for 1, 2, "
        "3, … steps.", [22, 11, 2, *tree_widths(_STEPS), 2, 22, 11],
    )
    futures, forward = (percent(item("fitted_split", rate), 4) for rate in ("Futures rate", "Forward rate"))
    page.answer(sentence("At this tree's last step the futures rate is ", futures, " and the forward ", forward, "."))
    inputs, tree, split = page.panel(0, 1), page.panel(3, 11), page.panel(13)
    inputs.heading("Inputs")
    inputs.choice("Model", "tree_model", "ho-lee", ["ho-lee", "bdt"])
    inputs.input("Ho-Lee's volatility", "absolute_volatility", 0.01, f.PERCENT, VOLATILITY)
    inputs.input("BDT's volatility", "proportional_volatility", 0.17, f.PERCENT, PROPORTIONAL_VOLATILITY)
    inputs.input("Years in a step", "fitted_step_years", 0.5, f.YEARS, YEARS)
    inputs.advance()
    factors = [0.973, 0.9476, 0.9222, 0.8972, 0.8724]
    column = Column("Discount factors", "tree_factors", f.SIX_PLACES, factors, is_input=True, valid=FACTOR)
    inputs.input_list("discount factors", [column], _STEPS + 1)
    tree.heading("One-step add-on rates")
    draw_tree(tree, "fitted_rates", _STEPS, f.PERCENT_4)
    volatility = when(says("tree_model", "bdt"), "proportional_volatility", "absolute_volatility")
    fitted = call("STIR_RATETREE", "tree_factors", "fitted_step_years", volatility, "tree_model")
    _triangle(workings, "fitted_rates", fitted, f.PERCENT_4)
    split.heading("A futures expiring at the last step")
    split.summary("fitted_split", "STIR_TREEFORWARD(fitted_rates,fitted_step_years,COUNT(tree_factors)-1)", _SPLIT)
    count = call("COUNT", "tree_factors")
    last = index("tree_factors", count)
    before_last = when(f"{count}=1", 1, index("tree_factors", f"{count}-1"))
    forward = f"({before_last}/{last}-1)/fitted_step_years"
    book.check(
        "The fitted tree's forward rate is the factors' own", close(item("fitted_split", "Forward rate"), forward)
    )


def _covariance(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Covariance", "What does daily settlement cost?",
        "The bill futures less the forward is minus the covariance of the deposit's price with the discount factor "
        "along the path, over today's discount factor. This is the paper's Appendix A, in an HJM tree.",
        [34, 13, 13, 11, 11, 11, 14],
    )
    page.answer(sentence("Both sides come to ", figure("by_prices", 6), " bp."))
    page.heading("Inputs")
    page.input("Spot rate for every month", "flat_rate", 0.06, f.PERCENT, RATE, "Add-on, Act/360")
    page.input("Volatility of every forward", "flat_volatility", 0.016, f.PERCENT, VOLATILITY)
    page.input("Months to expiry", "covariance_months", 9, f.WHOLE, whole_number(1, 9))
    tree = "flat_rates", "flat_volatility", "covariance_months"
    page.heading("The two sides")
    page.step(
        "Discount factor to expiry", "expiry_factor", "=STIR_PRICE(flat_rate,30*covariance_months)/100", f.EIGHT_PLACES
    )
    page.step(
        "Forward price", "flat_forward", "=STIR_PRICE(flat_rate,30*covariance_months+90)/expiry_factor", f.EIGHT_PLACES
    )
    page.step("Bill futures price", "flat_futures", call("STIR_HJMFUT", *tree, text("bill")), f.EIGHT_PLACES)
    page.step("Futures less forward (bp)", "by_prices", "=100*(flat_futures-flat_forward)", f.SIX_PLACES, key=True)
    mean_of_product = "SUMPRODUCT(state_prices,node_deposits)"
    product_of_means = "SUM(state_prices)*SUMPRODUCT(node_chances,node_deposits)"
    covariance = f"{mean_of_product}-{product_of_means}"
    page.step(
        "Covariance", "covariance", total(covariance, "covariance_nodes"), f.EIGHT_PLACES,
        "The mean of the product, less the product of the means",
    )
    page.step(
        "Minus that, over the factor (bp)", "by_covariance", total("-100*covariance/expiry_factor"), f.SIX_PLACES,
        key=True,
    )
    page.heading("The nodes at expiry. A state price is the probability times the mean discount factor along the way.")
    columns = [
        f.WHOLE,
        ("node_chances", f.SIX_PLACES),
        ("state_prices", f.SIX_PLACES), *[f.PERCENT_3] * 3,
        ("node_deposits", f.FOUR_PLACES),
    ]
    page.result("covariance_nodes", call("STIR_HJMNODES", *tree), columns, 10)
    book.check(
        "Futures less forward is minus the covariance over the discount factor", close("by_prices", "by_covariance")
    )
    workings.heading("The flat curve of the Covariance sheet")
    workings.table([Column("Spot rate", "flat_rates", f.PERCENT, formula="=flat_rate")], 12)
