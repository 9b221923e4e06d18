"""The Heath-Jarrow-Morton tree, one node's arithmetic, both drifts beside the printed tables, and the simulation."""

from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import RATE, SIMULATED_VOLATILITY, VOLATILITY, YEARS
from stirfut_xl.templates.hjm.study import add_study
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    all_of,
    as_formula,
    call,
    close,
    figure,
    index,
    last_number,
    padded,
    percent,
    says,
    sentence,
    text,
    unless_refused,
    when,
)
from stirfut_xl.templates.kit.layout import Column, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series
from stirfut_xl.templates.kit.trees import draw_tree, tree_widths

_EXPIRIES = 9
# From Another Look at the Forward-Futures Price Differential in LIBOR Markets. The spot rates give its mean forwards.
_SPOT_RATES = [0.0603, 0.06066, 0.06102, 0.0613, 0.06162, 0.0619, 0.06222, 0.06255, 0.06289, 0.06326, 0.06361, 0.06396]
_TABLE_III = [0.0168, 0.0166, 0.0163, 0.0161, 0.016, 0.0157, 0.0156, 0.0156, 0.0151, 0.015, 0.0151]
_TABLE_IV = [-2.58, -2.8033, -3.1211, -3.6097, -4.1009, -4.6981, -5.3865, -6.1536, -7.004]
_TABLE_V = [-0.0766, -0.2602, -0.5446, -0.981, -1.4261, -1.9621, -2.5927, -3.2976, -4.0851]
_CURVE = "spot_rates", "volatilities"
_SETTLEMENTS = ["eurodollar", "bill"]


def build() -> Book:
    book = Book("HJM")
    _gap(book)
    _tree(book)
    _one_node(book)
    _beside_the_paper(book)
    add_study(book)
    _simulation(book)
    _workings(book)
    return book


def _gap(book: Book) -> None:
    page = add_sheet(
        book, "Gap", "How far is the Eurodollar futures price below the forward price?",
        "In a one-factor Heath-Jarrow-Morton tree. The inputs start as the average curve and the volatilities of "
        "Another Look at the Forward-Futures Price Differential in LIBOR Markets.",
        [20, 13, 14, 2, 8, 13, 13, 10, 11, 20, 21],
    )
    last = call("COUNT", "gap_totals")
    whole, daily, at_expiry = (figure(f"-{index(gap, last)}", 2) for gap in ("gap_totals", "daily_gaps", "expiry_gaps"))
    page.answer(
        sentence(
            "At ", last, " months the futures is ", whole, " bp below the forward: ",
            daily, " from daily settlement and ", at_expiry, " from settlement at expiry.",
        )
    )
    left, right = page.panel(0, 2), page.panel(4)
    left.heading("Inputs")
    left.input("Drift", "drift", "no-arbitrage", f.TEXT, ["no-arbitrage", "published"])
    left.input("Settlements a month", "steps_per_month", 1, f.WHOLE, whole_number(1, 300), "30 is daily.")
    left.note("The published drift settles monthly only.")
    left.input_list(
        "spot rates",
        [
            Column("Months", "", f.WHOLE, range(1, 13)),
            Column("Add-on spot rate", "spot_rates", f.PERCENT_3, _SPOT_RATES, is_input=True, valid=RATE),
            Column(
                "Volatility of the next forward", "volatilities", f.PERCENT, _TABLE_III, is_input=True, valid=VOLATILITY
            ),
        ],
        12,
    )
    right.heading("Futures less forward")
    columns = [
        ("gap_expiries", f.WHOLE), *[f.FOUR_PLACES] * 3,
        ("gap_totals", f.FOUR_PLACES),
        ("daily_gaps", f.FOUR_PLACES),
        ("expiry_gaps", f.FOUR_PLACES),
    ]
    series = [
        Series("Daily settlement", "gap_expiries", "daily_gaps"),
        Series("Expiry settlement", "gap_expiries", "expiry_gaps"),
    ]
    right.chart(Chart("columns", "The two causes", ("Months to expiry", "0"), ("Basis points", "0.0"), series), 12)
    right.result("gaps", call("STIR_HJMTABLE", *_CURVE, "drift", "steps_per_month"), columns, _EXPIRIES)
    adds_up = close("SUM(gap_totals)", "SUM(daily_gaps)+SUM(expiry_gaps)")
    book.check("The two causes add up to the gap", unless_refused(adds_up, "gaps"))


def _tree(book: Book) -> None:
    page = add_sheet(
        book, "Tree", "What is the futures price at each node?",
        "Rates rise towards the top, so prices fall. Each node is the plain average of the two after it. The curve "
        "and the drift are the Gap sheet's.", [18, 11, 2, *tree_widths(_EXPIRIES, 9)],
    )
    page.answer(
        sentence("The futures that expires in month ", "tree_months", " is worth ", figure("futures_price", 4), ".")
    )
    inputs, tree = page.panel(0, 1), page.panel(3)
    inputs.heading("Inputs")
    inputs.input("Months to expiry", "expiry_months", 9, f.WHOLE, whole_number(1, _EXPIRIES))
    inputs.input("Settlement", "settlement", "eurodollar", f.TEXT, _SETTLEMENTS)
    price = call("STIR_HJMFUT", *_CURVE, "tree_months", "settlement", "drift")
    inputs.step("Months drawn", "tree_months", "=MAX(1,MIN(expiry_months,COUNT(gap_totals)))", f.WHOLE)
    inputs.step("Futures price", "futures_price", price, f.FOUR_PLACES, key=True)
    tree.heading("The futures price, per 100")
    draw_tree(tree, "price_tree", _EXPIRIES, f.FOUR_PLACES, "Month")
    book.check("The tree's root is the futures price", close("INDEX(price_tree,1,1)", "futures_price"))


def _one_node(book: Book) -> None:
    page = add_sheet(
        book, "One node", "Where does a node's price come from?",
        "Follow one node of the Tree sheet's last column, and then one step back. Months have 30 days.",
        [34, 13, 13, 11, 11, 11, 14],
    )
    page.answer(
        sentence("Node ", "node_row", " settles at ", figure("node_payoff", 4), ", from its three forward rates.")
    )
    page.heading("At expiry")
    page.input("Node, counted from the top", "node_number", 1, f.WHOLE, whole_number(1, _EXPIRIES + 1))
    page.step("Node used", "node_row", "=MIN(node_number,tree_months+1)", f.WHOLE)
    for month in (1, 2, 3):
        page.step(
            f"Forward for the deposit's month {month}", f"node_forward_{month}",
            index("nodes", "node_row+1", 3 + month), f.PERCENT_4,
            "Today's forward, plus a drift and a shock for each step" if month == 1 else "",
        )
    deposit = "=100*EXP(-(node_forward_1+node_forward_2+node_forward_3)*30/365)"
    page.step("Deposit price", "node_deposit", deposit, f.FOUR_PLACES, "100 × exp(−the three forwards × 30/365)")
    page.step("Its 90-day rate", "node_rate", "=STIR_YIELD(node_deposit,90)", f.PERCENT_4, "(100/price − 1) × 360/90")
    payoff = when(says("settlement", "bill"), "node_deposit", "100*(1-node_rate*90/360)")
    page.step(
        "Futures price", "node_payoff", payoff, f.FOUR_PLACES,
        "100 × (1 − rate × 90/360), or for a bill, the deposit price", key=True,
    )
    page.heading("One step back")
    upper_row = "MIN(node_row,tree_months)"
    page.step("Upper node", "upper_node", index("price_tree", upper_row, "tree_months+1"), f.FOUR_PLACES)
    page.step("Lower node", "lower_node", index("price_tree", f"{upper_row}+1", "tree_months+1"), f.FOUR_PLACES)
    page.step(
        "The node before them", "parent_node", "=(upper_node+lower_node)/2", f.FOUR_PLACES, "Not discounted", key=True
    )
    page.heading("All the nodes at expiry")
    formats = [f.WHOLE, f.SIX_PLACES, f.SIX_PLACES, *[f.PERCENT_4] * 3, f.FOUR_PLACES]
    page.result("nodes", call("STIR_HJMNODES", *_CURVE, "tree_months", "drift"), formats, _EXPIRIES + 1)
    book.check(
        "The node worked by hand is the tree's", close("node_payoff", "INDEX(price_tree,node_row,tree_months+1)")
    )
    book.check(
        "So is the node before it", close("parent_node", index("price_tree", upper_row, "tree_months"))
    )


def _beside_the_paper(book: Book) -> None:
    page = add_sheet(
        book, "Both drifts", "Why are the paper's figures so much larger?",
        "Its tables need a drift about twelve times too large, which is not free of arbitrage. The paper does not "
        "spell that drift out: we inferred it. Printed figures are means over 1987 to 2000; ours are on the Gap "
        "sheet's curve.", [9, 11, 11, 11, 11, 11, 11, 2, 30, 30],
    )
    published, sound = (figure(f"-{last_number(gaps)}", 2) for gaps in ("published_daily", "sound_daily"))
    page.answer(
        sentence(
            "At ", "COUNT(sound_daily)", " months daily settlement costs ", published,
            " bp with the published drift, and ", sound, " bp free of arbitrage.",
        )
    )
    left, right = page.panel(0, 6), page.panel(8)
    left.heading("Futures less forward, in basis points: Eurodollar (Table IV), then bill (Table V)")

    def ours(header: str, name: str, source: str, column: int) -> Column:
        return Column(header, name, f.FOUR_PLACES, formula=index(source, "[paper_expiries]+1", column))

    left.table(
        [
            Column("Months", "paper_expiries", f.WHOLE, range(1, _EXPIRIES + 1)),
            Column("Table IV, printed", "", f.FOUR_PLACES, _TABLE_IV),
            ours("Published drift", "published_totals", "published_gaps", 5),
            ours("Free of arbitrage", "sound_totals", "sound_gaps", 5),
            Column("Table V, printed", "table_v", f.FOUR_PLACES, _TABLE_V),
            ours("Published drift", "published_daily", "published_gaps", 6),
            ours("Free of arbitrage", "sound_daily", "sound_gaps", 6),
        ]
    )
    left.note("Table IV is a little larger, as the expiry gap is curved in the rate. Paste the history to match it.")
    left.note("Months 4 and 5 differ from print by a few percent, for no cause that we have found.")
    left.note(
        "One step from expiry, a bill futures must equal the forward. Only the drift that is free of arbitrage gives "
        "that."
    )
    right.heading("The cost of daily settlement")
    series = [
        Series("Table V", "paper_expiries", "table_v"),
        Series("Published drift", "paper_expiries", "published_daily"),
        Series("Free of arbitrage", "paper_expiries", "sound_daily"),
    ]
    right.chart(
        Chart("columns", "Bill futures less forward", ("Months to expiry", "0"), ("Basis points", "0.0"), series), 16
    )
    book.check(
        "Free of arbitrage, a bill futures one step from expiry is the forward", close("INDEX(sound_daily,1)", "0")
    )


def _simulation(book: Book) -> None:
    page = add_sheet(
        book, "Simulation", "What does a simulation give, and how sure is it?",
        "The thesis's grid of rates and volatilities. Its own Tables 2 and 3 have no standard errors, and are noise: "
        "quotes there run from 5 to 168.", [16, 11, 11, 11, 2] * 2 + [16, 11, 11, 11], landscape=False,
    )
    simulated, error, exact = (index(f"case_3_1_{column}", 1) for column in ("quotes", "errors", "exact"))
    page.answer(
        sentence(
            "At a rate of ", percent(index("grid_rates", 3), 1), ", a volatility of ",
            percent(index("grid_volatilities", 1), 1), " and ", figure(index("grid_expiries", 1), 2),
            " years, it gives ", figure(simulated, 4),
            " with a standard error of ", figure(error, 4), ". The exact quote is ", figure(exact, 4), ".",
        )
    )
    inputs, grid, expiries = page.panel(0, 3), page.panel(5, 8), page.panel(10)
    inputs.heading("Inputs")
    inputs.input("Settlement", "simulated_settlement", "bill", f.TEXT, _SETTLEMENTS, "Table 2; eurodollar is 3.")
    inputs.input("Paths", "paths", 20_000, f.WHOLE, whole_number(100, 1_000_000))
    inputs.input("Steps", "steps", 200, f.WHOLE, whole_number(1, 10_000), "It used 200, 500, 1,500.")
    inputs.input("Seed", "seed", 0, f.WHOLE, whole_number(0, 2_000_000_000))
    grid.heading("The grid")
    grid.table(
        [
            Column("Rate", "grid_rates", f.PERCENT, [0.006, 0.01, 0.015], is_input=True, valid=RATE),
            Column(
                "Volatility", "grid_volatilities", f.PERCENT, [0.03, 0.1, 0.3], is_input=True,
                valid=SIMULATED_VOLATILITY,
            ),
        ]
    )
    expiries.heading("Expiries")
    years = Column("Years", "grid_expiries", f.YEARS, [n / 4 for n in range(1, 10)], is_input=True, valid=YEARS)
    expiries.table([years])
    for rate in (1, 2, 3):
        for volatility, panel in enumerate([page.panel(5 * place, 5 * place + 3) for place in range(3)], 1):
            case = index("grid_rates", rate), index("grid_volatilities", volatility)
            panel.heading(as_formula(sentence("Rate ", percent(case[0], 1), ", volatility ", percent(case[1], 1))))
            name = f"case_{rate}_{volatility}"
            columns = [f.YEARS, *((f"{name}_{part}", f.FOUR_PLACES) for part in ("quotes", "errors", "exact"))]
            formula = call("STIR_HJMSIM", *case, "grid_expiries", "simulated_settlement", "paths", "steps", "seed")
            panel.result(name, formula, columns, _EXPIRIES)
    book.check(
        "The simulated quote is within five standard errors of the exact one",
        f"ABS({simulated}-{exact})<=5*{error}+tolerance",
    )


def _workings(book: Book) -> None:
    page = add_sheet(
        book, "Workings", "Workings", "What the Tree and Both drifts sheets read.", [12] * 10, landscape=False
    )
    page.heading("The price tree")
    tree = call("STIR_HJMTREE", *_CURVE, "tree_months", "settlement", "drift")
    page.result("price_tree", tree, [f.FOUR_PLACES] * (_EXPIRIES + 1), _EXPIRIES + 1, header=False)
    for name, drift in (("published_gaps", "published"), ("sound_gaps", "no-arbitrage")):
        page.heading(f"With the {drift} drift")
        columns = [f.WHOLE, *[f.FOUR_PLACES] * 6]
        table = padded(call("STIR_HJMTABLE", *_CURVE, text(drift)), _EXPIRIES + 1, len(columns))
        is_on_gap_sheet = all_of(says("drift", drift), "steps_per_month=1")
        page.padded_result(name, when(is_on_gap_sheet, "gaps", table), columns, _EXPIRIES)
