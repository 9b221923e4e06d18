"""Why a futures rate is not the forward rate: the adjustment, the expiry gap and the four hedges."""

from stirfut_xl.cells.quantities import (
    DAYS,
    MEAN_REVERSION,
    PRICE,
    PROPORTIONAL_VOLATILITY,
    QUOTE,
    RATE,
    VOLATILITY,
    YEARS_TO_EXPIRY,
)
from stirfut_xl.templates.convexity.trees import add_trees
from stirfut_xl.templates.convexity.zero_curve import add_zero_curve
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    all_equal,
    as_formula,
    call,
    close,
    figure,
    index,
    last_number,
    percent,
    says,
    sentence,
    strict,
    text,
    unless_refused,
    when,
    where_given,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series

_UNDERLYINGS = {
    "continuous": "Continuous",
    "term": "Term (Euribor)",
    "compounded": "Compounded (SR3)",
    "averaged": "Averaged (SR1)",
}
_IS_TEXTBOOK = says("underlying", "continuous")
_EXPIRIES = [0.5, 1, 2, 3, 4, 5, 6, 8, 10]
_HEDGES = [("add-on", "eurodollar"), ("discount", "eurodollar"), ("add-on", "bill"), ("discount", "bill")]


def build() -> Book:
    book = Book("Convexity")
    _adjustment(book)
    workings = add_sheet(book, "Workings", "Workings", "What the charts and trees read.", [16] * 5, landscape=False)
    workings.sheet.prints_top_only = False  # all of it fits on a page
    add_zero_curve(book, workings)
    add_trees(book, workings)
    _short_rate_models(book)
    _expiry_gap(book)
    _hedges(book)
    book.put_last(workings.sheet)
    return book


def _adjustment(book: Book) -> None:
    page = add_sheet(
        book, "Adjustment", "How far is a futures rate above the forward rate?",
        "In the Hull-White model, for a three-month contract. With no mean reversion it is Ho-Lee.",
        [26, 12, 12, 15, 14, 12, 2, 30, 30],
    )
    page.answer(
        sentence(
            "At ", figure("expiry_years", 2), " years the futures rate of ", percent("starting_rate", 3), "",
            when(_IS_TEXTBOOK, text(" (continuous)")), " is ", figure("adjustment_bp", 2),
            " bp above the forward rate, ", percent("forward_rate", 3), ".",
        )
    )
    left, right = page.panel(0, 5), page.panel(7)
    left.heading("Inputs")
    left.input("Volatility", "volatility", 0.012, f.PERCENT, VOLATILITY, "Absolute, a year")
    left.input("Mean reversion", "mean_reversion", 0.03, f.PERCENT, MEAN_REVERSION, "0 is Ho-Lee, as in textbooks.")
    left.input("Futures quote", "futures_quote", 94, f.FOUR_PLACES, QUOTE)
    left.input("Years to expiry", "expiry_years", 8, f.YEARS, YEARS_TO_EXPIRY)
    left.choice("Underlying rate", "underlying", "term", list(_UNDERLYINGS), "Textbooks use continuous.")
    _steps(left)
    left.heading("The adjustment by expiry, in basis points")
    ho_lee = where_given("expiries", "10000*STIR_CONVEXITY(volatility,expiries)")
    left.input_list(
        "expiries",
        [
            Column("Years", "expiries", f.YEARS, _EXPIRIES, is_input=True, valid=YEARS_TO_EXPIRY),
            Column("Ho-Lee", "ho_lee_bp", f.POINTS, formula=ho_lee),
            *(
                Column(
                    header, f"{underlying}_bp", f.POINTS,
                    formula=where_given("expiries", _in_bp("expiries", text(underlying))),
                )
                for underlying, header in _UNDERLYINGS.items()
            ),
        ],
        len(_EXPIRIES),
    )
    right.heading("It grows with the square of the time")
    series = [
        Series("Ho-Lee", "expiries", "ho_lee_bp"),
        Series("Hull-White, term", "expiries", "term_bp"),
        Series("Hull-White, averaged", "expiries", "averaged_bp"),
    ]
    right.chart(Chart("points", "Futures rate less forward rate", ("Years", "0"), ("Basis points", "0"), series), 27)
    start = index("expiries", 1)
    end = f"({start}+3/12)"
    book.check(
        "Ho-Lee's adjustment is half the variance times the years to the start and to the end",
        close(index("ho_lee_bp", 1), f"10000*volatility^2*{start}*{end}/2"),
    )


def _steps(panel: Panel) -> None:
    panel.heading("Step by step")
    panel.step("Futures rate", "futures_rate", "=STIR_RATE(futures_quote)", f.PERCENT_4, "Simple, on 360 days")
    continuous = call("STIR_CONVERTRATE", "futures_rate", 90, text("simple/360"), text("continuous/365"))
    panel.step("As continuous/365", "continuous_rate", continuous, f.PERCENT_4, "ln(1 + rate × 90/360) × 365/90")
    panel.step(
        "Rate to adjust", "starting_rate", when(_IS_TEXTBOOK, "continuous_rate", "futures_rate"), f.PERCENT_4,
        "Only the textbook's adjustment is to the continuous rate.",
    )
    panel.step("Less the adjustment (bp)", "adjustment_bp", _in_bp("expiry_years", "underlying"), f.POINTS, key=True)
    convention = as_formula(when(_IS_TEXTBOOK, text("Continuous, on 365 days"), text("Simple, on 360 days")))
    panel.step("Forward rate", "forward_rate", "=starting_rate-adjustment_bp/10000", f.PERCENT_4, convention, key=True)
    textbook = call("STIR_ADJUSTEDRATE", "futures_quote", "volatility", "expiry_years", "mean_reversion")
    panel.step("The textbook's, in one step", "textbook_rate", textbook, f.PERCENT_4, "Always continuous")
    panel.book.check(
        "With a continuous underlying, the steps give the textbook's forward rate",
        when(_IS_TEXTBOOK, close("forward_rate", "textbook_rate"), "TRUE"),
    )


def _in_bp(years: str, underlying: str) -> str:
    adjustment = call("STIR_CONVEXITY", "volatility", years, BLANK, "mean_reversion", underlying, "futures_quote")
    return f"10000*{adjustment}"


def _short_rate_models(book: Book) -> None:
    page = add_sheet(
        book, "Vasicek and CIR", "What do the equilibrium models say?",
        "Prices per 100 of a quarter-year deposit, at the expiries on the Adjustment sheet. Parameters are "
        "risk-neutral.", [22, 14, 14, 12, 2, 22, 14, 14, 12],
    )
    vasicek, cir = (figure(f"-{last_number(gaps)}", 2) for gaps in ("vasicek_gaps", "cir_gaps"))
    page.answer(
        sentence(
            "At ", figure(last_number("expiries"), 2), " years the futures price is ", vasicek,
            " bp below the forward in Vasicek, and ", cir, " bp in CIR.",
        )
    )
    page.heading("Inputs")
    page.input("Short rate", "short_rate", 0.05, f.PERCENT, RATE)
    page.input("Mean reversion", "model_reversion", 0.3, f.PERCENT, MEAN_REVERSION)
    page.input("Long-run rate", "long_run_rate", 0.06, f.PERCENT, RATE)
    page.input(
        "Settlement", "model_settlement", "bill", f.TEXT, ["bill", "eurodollar"],
        "bill shows daily settlement alone; eurodollar adds the expiry gap.",
    )
    models = zip((page.panel(0, 3), page.panel(5)), ("vasicek", "cir"), ("Vasicek", "Cox-Ingersoll-Ross"), strict=True)
    for (panel, model, title), volatility in zip(models, (0.018, 0.08), strict=True):
        panel.heading(title)
        note = "Absolute" if model == "vasicek" else "Times the root of the rate"
        panel.input("Volatility", f"{model}_volatility", volatility, f.PERCENT, PROPORTIONAL_VOLATILITY, note)
        parameters = "short_rate", "model_reversion", "long_run_rate", f"{model}_volatility"
        prices = call("STIR_MODELFUT", text(model), *parameters, "expiries", "model_settlement")
        columns = [f.YEARS, f.FOUR_PLACES, f.FOUR_PLACES, (f"{model}_gaps", "0.000")]
        panel.result(f"{model}_prices", prices, columns, 9)
    series = [Series("Vasicek", "expiries", "vasicek_gaps"), Series("Cox-Ingersoll-Ross", "expiries", "cir_gaps")]
    chart = Chart("points", "Futures less forward price", ("Years", "0"), ("Basis points", "0.0"), series)
    page.panel(0).chart(chart, 14)
    book.check(
        "No futures price is above its forward price",
        unless_refused("MAX(vasicek_gaps,cir_gaps)<=tolerance", "vasicek_prices", "cir_prices"),
    )


def _expiry_gap(book: Book) -> None:
    page = add_sheet(
        book, "Expiry gap", "Why do the deposit and the futures not meet at expiry?",
        "The deposit is priced at 1/(1 + rate × term), and the futures settles at 1 − rate × term. The figures are "
        "those of Another Look at the Forward-Futures Price Differential in LIBOR Markets.",
        [24, 12, 12, 10, 16, 16, 2, 28, 28],
    )
    page.answer(sentence("At ", percent("gap_rate"), " they differ by ", figure("gap_bp", 4), " bp."))
    left, right = page.panel(0, 5), page.panel(7)
    left.heading("Inputs")
    left.input("Rate at expiry", "gap_rate", 0.06, f.PERCENT, RATE)
    left.input("Days of the deposit", "gap_days", 90, f.WHOLE, DAYS)
    left.input("Futures sold at", "sold_at", 98.5, f.FOUR_PLACES, PRICE, "A cash price, for the cash-and-carry below")
    left.step(
        "Gap (bp)", "gap_bp", "=100*STIR_EXPIRYGAP(gap_rate,gap_days)", f.FOUR_PLACES, "Printed: 2.2167", key=True
    )
    left.heading("Hold the deposit and sell the futures: what the two are worth at expiry")
    left.table(
        [
            Column(
                "Rate at expiry", "gap_rates", f.PERCENT, [n / 100 for n in range(1, 11)], is_input=True, valid=RATE
            ),
            Column("Deposit", "deposit_prices", f.FOUR_PLACES, formula="=STIR_PRICE(gap_rates,gap_days)"),
            Column("Futures", "final_prices", f.FOUR_PLACES, formula="=STIR_CASHPRICE(STIR_QUOTE(gap_rates),gap_days)"),
            Column(
                "Gap (bp)", "gaps_bp", f.POINTS,
                formula=where_given("gap_rates", "100*STIR_EXPIRYGAP(gap_rates,gap_days)"),
            ),
            Column(
                "With a Eurodollar futures", "carry_values", f.FOUR_PLACES,
                formula=where_given("[gap_rates]", "[deposit_prices]+sold_at-[final_prices]"),
            ),
            Column(
                "With a bill futures", "bill_carry_values", f.FOUR_PLACES, formula=where_given("[gap_rates]", "sold_at")
            ),
        ]
    )
    left.note(
        "A bill futures settles at the deposit's own price, so the trade is riskless. With a Eurodollar futures its "
        "value depends on the rate. The paper puts the gap at 10 bp for a rate of 10%; it is 6.10 bp."
    )
    right.heading("The gap grows with the square of the rate")
    series = [Series("Gap", "gap_rates", "gaps_bp")]
    right.chart(Chart("points", "Deposit less futures", ("Rate at expiry", "0%"), ("Basis points", "0"), series), 18)
    gaps, deposits, futures = (call("SUM", strict(name)) for name in ("gaps_bp", "deposit_prices", "final_prices"))
    book.check("The gap is the deposit's price less the futures price", close(f"{gaps}/100", f"{deposits}-{futures}"))


def _hedges(book: Book) -> None:
    page = add_sheet(
        book, "Hedges", "Which hedges fix the cost of a loan?",
        "Sell 100/price futures for each 1 that you will need, and borrow 1 less their profit for one period. This is "
        "the paper's Appendix B.", [26, 17, 17, 17, 17, 2, 26, 26],
    )
    repayment = figure("100/hedge_price", 6)
    page.answer(
        sentence("Only a loan and a futures that are priced the same way fix the repayment, at ", repayment, ".")
    )
    left, right = page.panel(0, 4), page.panel(6)
    left.heading("Inputs")
    left.input("Futures sold at", "hedge_price", 95, f.FOUR_PLACES, PRICE, "A cash price per 100")
    left.heading("Repaid per 1 borrowed")
    series = [
        Series(f"{loan.capitalize()} loan, {futures} futures", "hedge_rates", f"repaid_{n}")
        for n, (loan, futures) in enumerate(_HEDGES, 1)
    ]
    rates = Column(
        "Rate for the period", "hedge_rates", f.PERCENT, [0, 0.02, 0.04, 0.06, 0.08, 0.1], is_input=True, valid=RATE
    )
    repaid = [
        Column(
            each.label, each.y, f.SIX_PLACES,
            formula=call("STIR_HEDGEREPAY", "hedge_rates", "hedge_price", text(loan), text(futures)),
        )
        for each, (loan, futures) in zip(series, _HEDGES, strict=True)
    ]
    left.table([rates, *repaid])
    right.heading("The two perfect hedges share the flat line")
    right.chart(Chart("lines", "Repaid per 1 borrowed", ("Rate for the period", "0%"), ("", "0.000"), series), 17)
    book.check("The two matched hedges repay the same at every rate", all_equal("repaid_2", "repaid_3"))
