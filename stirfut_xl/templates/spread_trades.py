"""A spread of the user's own under a shift of the spot curve, and Tables 11.2 to 11.4."""

from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import DAYS, FACE, LOTS, RATE
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    call,
    close,
    figure,
    if_error,
    in_currency,
    index,
    is_blank,
    joined,
    money,
    position,
    sentence,
    text,
    unless_refused,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series

_SPOT_MONTHS = range(3, 25, 3)
_MOST_LEGS = 8
_EXPIRY = whole_number(3, _SPOT_MONTHS[-2])


def build() -> Book:
    book = Book("Spread trades")
    page = add_sheet(
        book, "Your trade", "What does a spread gain when the curve moves?",
        "Enter your legs and a shift for each spot rate. The legs start as the long spread of Table 11.3; the spot "
        "rates are made up.", [29, 12, 2, 16, *[10] * 9],
    )
    verb = when("exact_gain<0", text("loses "), text("gains "))
    page.answer(
        sentence(
            "The position ", verb, "", figure("ABS(exact_gain)", 4), " points, or ",
            money("currency", "ABS(exact_money)"), ". To first order the change is ",
            figure("first_order_gain", 4), " points.",
        )
    )
    left, right = page.panel(0, 1), page.panel(3)
    _result_and_legs(left)
    _curve(right)
    _textbook(book)
    return book


def _used(name: str) -> str:
    """The rows of a column that the legs reach."""
    blanks_kept = when(is_blank(name), BLANK, name)
    return when("spot_months>last_month", BLANK, blanks_kept)


def _result_and_legs(panel: Panel) -> None:
    panel.heading("Result")
    legs = "leg_expiries", "leg_lots", _used("spot_shifts")
    first_order = call("STIR_SPREADPNL", *legs)
    exact = call("STIR_SPREADPNL", *legs, _used("spot_rates"))
    panel.step("Points, to first order", "first_order_gain", first_order, f.SIGNED_FOUR_PLACES, key=True)
    panel.step("Points, exactly", "exact_gain", exact, f.SIGNED_FOUR_PLACES, key=True)
    panel.step(in_currency("Gain", "currency"), "exact_money", "=exact_gain*100*tick_value", f.MONEY, key=True)
    panel.step("Last deposit ends, months", "last_month", "=MAX(leg_expiries)+INDEX(spot_months,1)", f.WHOLE)
    panel.heading("Contract")
    panel.input("Currency", "currency", "USD", f.TEXT, f.CURRENCIES)
    panel.input(in_currency("Size", "currency"), "contract_size", 1_000_000, f.MONEY, FACE)
    panel.input("Days of the deposit", "deposit_days", 90, f.WHOLE, DAYS)
    tick_value = call("STIR_BPV", "contract_size", "deposit_days")
    panel.step(in_currency("Value of a basis point", "currency"), "tick_value", tick_value, f.CENTS)
    panel.heading("Legs: sold lots are negative")
    columns = [
        Column("Months to expiry: 3, 6, … 21", "leg_expiries", f.WHOLE, [3, 6], is_input=True, valid=_EXPIRY),
        Column("Lots", "leg_lots", f.SIGNED, [1, -1], is_input=True, valid=LOTS),
    ]
    panel.input_list("legs", columns, _MOST_LEGS)


def _curve(panel: Panel) -> None:
    panel.heading("The spot curve and its shift")
    chart_panel = panel.beside(6)
    net_row = position(text("Net"), index("spread_risk", 0, 1))
    tenor_column = position(joined("[spot_months]", text("M")), index("spread_risk", 1, 0))
    net = index("spread_risk", net_row, tenor_column)
    rates = [0.04 + step / 1000 for step in range(len(_SPOT_MONTHS))]
    panel.table(
        [
            Column("Months", "spot_months", f.WHOLE, _SPOT_MONTHS),
            Column("Spot rate", "spot_rates", f.PERCENT, rates, is_input=True, valid=RATE),
            Column("Shift", "spot_shifts", f.SIGNED_PERCENT, [0.01, 0.02, *[0.03] * 6], is_input=True, valid=RATE),
            Column("Shifted", "shifted_rates", f.PERCENT, formula="=[spot_rates]+[spot_shifts]"),
            Column("Per 1%", "net_risk", f.SIGNED_POINTS, formula=if_error(net, 0)),
            Column("Points", "gain_by_rate", f.SIGNED_POINTS, formula="=100*[net_risk]*[spot_shifts]"),
        ]
    )
    series = [Series("Before", "spot_months", "spot_rates"), Series("After", "spot_months", "shifted_rates")]
    chart_panel.chart(Chart("lines", "Spot curve", ("Months", "0"), ("", "0%"), series), 14)
    notes = panel.beside(0)
    notes.right = chart_panel.left - 1
    notes.note("Per 1% is the Net row below. Points is that times the shift, and adds up to the first-order gain.")
    panel.advance(chart_panel.row - panel.row - 1)
    panel.heading("Points gained per 1% rise in each spot rate")
    formats = [f.TEXT, *[f.SIGNED_POINTS] * (len(_SPOT_MONTHS) + 1)]
    panel.result("spread_risk", "STIR_SPREADRISK(leg_expiries,leg_lots)", formats, _MOST_LEGS + 1)
    panel.book.check(
        "The gains by spot rate add up to the first-order gain", close("first_order_gain", "SUM(gain_by_rate)")
    )
    panel.book.check(
        "A parallel rise of 1% costs a point for each lot held net",
        unless_refused(close("SUM(net_risk)", "-SUM(leg_lots)"), "spread_risk"),
    )


def _textbook(book: Book) -> None:
    page = add_sheet(
        book, "Tables 11.2 to 11.4", "The tables of Derivatives: Theory and Practice",
        "It is 27 December. The March futures expires in 3 months and the June futures in 6. Figures are index points.",
        [30, *[13] * 7], landscape=False,
    )
    page.answer(
        sentence(
            "When all yields rise, a long futures changes by ", figure(index("long_futures_gain", 1), 2),
            " points and a long spread by ", figure(index("long_spread_gain", 1), 2), ".",
        )
    )
    page.heading("The positions")
    positions = {"Long futures": [1, 0], "Short futures": [-1, 0], "Long spread": [1, -1], "Short spread": [-1, 1]}
    names = {label: label.lower().replace(" ", "_") for label in positions}
    page.table(
        [
            Column("Contract", values=["March", "June"]),
            Column("Months", "book_expiries", f.WHOLE, [3, 6]),
            Column("Long both", "long_both", f.SIGNED, [1, 1]),
            *(
                Column(label, names[label], f.SIGNED, lots, is_input=True, valid=LOTS)
                for label, lots in positions.items()
            ),
        ]
    )
    formats = [f.TEXT, *[f.SIGNED] * 4]
    page.heading("Table 11.2: each contract, per 1% rise in a spot rate")
    page.result("table_11_2", "STIR_SPREADRISK(book_expiries,long_both)", formats, 3)
    page.note(
        "The book prints +2 for March against the 6-month rate. It is −2, as the row's own total and Table 11.3 show."
    )
    page.heading("Table 11.3: the long spread")
    page.result("table_11_3", "STIR_SPREADRISK(book_expiries,long_spread)", formats, 3)
    page.heading("Table 11.4: what each position gains")
    scenarios = {
        "All yields rise": [0.01, 0.01, 0.01],
        "All yields fall": [-0.01, -0.01, -0.01],
        "Steeper": [0.01, 0.02, 0.03],
        "Less steep": [0.03, 0.02, 0.01],
        "Steeper, mostly at the front": [0.01, 0.02, 0.021],
    }
    shifts = [
        Column(f"{months}M shift", f"shift_{months}m", f.SIGNED_PERCENT, values, is_input=True, valid=RATE)
        for months, values in zip((3, 6, 9), zip(*scenarios.values(), strict=True), strict=True)
    ]
    gains = [
        Column(
            label, f"{name}_gain", f.SIGNED_POINTS,
            formula=call("STIR_SPREADPNL", "book_expiries", name, "[shift_3m]:[shift_9m]"),
        )
        for label, name in names.items()
    ]
    page.table([Column("Scenario", "scenario_names", values=list(scenarios)), *shifts, *gains])
    page.note(
        "The book says that a long spread gains whenever the curve steepens. It gains only if 3 × (9M shift − 6M "
        "shift) is more than (6M shift − 3M shift). The last row is steeper, and the spread loses."
    )
    page.advance()
    series = [Series(label, "scenario_names", f"{names[label]}_gain") for label in ("Long futures", "Long spread")]
    page.chart(Chart("columns", "A spread ignores parallel shifts", ("", f.TEXT), ("Points", "0.0"), series))
