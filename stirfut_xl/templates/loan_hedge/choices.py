"""The loan workbook's comparison of futures with a cap and a collar."""

from stirfut_xl.cells.quantities import RATE
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    all_of,
    call,
    if_error,
    in_currency,
    is_blank,
    is_number,
    item,
    joined,
    money,
    percent,
    sentence,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series
from stirfut_xl.templates.loan_hedge.shared import PERIODS, SAMPLE_VOLATILITY
from stirfut_xl.udfs.caps import CAP_STRIKE

_MOVES = [step / 400 for step in range(-8, 9)]
_IS_DEPOSIT = "SUM(used_notionals)<0"
_IS_FLOORED = is_number("index_floor")
_OWN_STRIKE = "index_floor-N(credit_spread)"
_CHOICES = {"idle": "Do nothing", "futures": "Futures", "option": "Cap (deposit: floor)", "collar": "Collar"}


def add_choices(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Choices", "Futures, a cap, a collar, or nothing?",
        "The all-in rate if every period's rate ends so far from today's futures. A premium is spread over the loan. "
        "Premiums are model values at one volatility, from the Locked rate sheet; a bank's will differ.",
        [34, 15, 15, 21, 15], landscape=False,
    )
    cap, floor = (
        sentence(f"A {kind} at ", percent(f"{kind}_used"), " costs ", money("currency", f"{kind}_premium"), ". ")
        for kind in ("cap", "floor")
    )
    net = when(_IS_DEPOSIT, "floor_premium-cap_premium", "cap_premium-floor_premium")
    costs_or_pays = when(f"{net}<0", text(" pays "), text(" costs "))
    collar = sentence("The collar", costs_or_pays, "", money("currency", f"ABS({net})"), ".")
    page.answer(joined(when(_IS_DEPOSIT, floor, cap), collar), name="choices_verdict")
    made_up = "The volatility on the Locked rate sheet is the made-up sample. The options workbook gives the market's."
    page.caution(when(f"rate_volatility={SAMPLE_VOLATILITY}", text(made_up)))
    _strikes(page)
    _own_floor(page)
    page.advance()
    series = [Series(label, "choice_moves", f"{name}_rates") for name, label in _CHOICES.items()]
    page.chart(Chart("lines", "The all-in rate", ("Move in rates", "+0.0%;-0.0%;0.0%"), ("", "0.0%"), series), 16)
    _rates(page)
    _periods(workings)
    book.check("The cap and the floor have a value", all_of(is_number("cap_premium"), is_number("floor_premium")))
    book.check("The cap's strike is not below the floor's", "cap_used>=floor_used")


def _value(kind: str, strike: str) -> str:
    caplets = call("STIR_CAP", "swap_curve", "open_periods", strike, "rate_volatility", "reset", text(kind))
    return call("VLOOKUP", text("Total"), caplets, 4, "FALSE")


def _strikes(page: Panel) -> None:
    page.heading("The cap and the floor, on the share to hedge")
    page.input("Cap's strike", "cap_strike", None, f.PERCENT, CAP_STRIKE, "On the index, without the margin")
    page.input("Floor's strike", "floor_strike", None, f.PERCENT, CAP_STRIKE, "A borrower's collar sells this floor")
    page.input("If empty, from the par swap rate by", "strike_gap", 0.005, f.PERCENT, RATE.between(0, 0.1))
    for kind, sign in (("cap", "+"), ("floor", "-")):
        usual = f"ROUND(par_swap_rate{sign}strike_gap,3)"
        strike = if_error(when(is_blank(f"{kind}_strike"), usual, f"{kind}_strike"))
        page.step(f"{kind.title()} at", f"{kind}_used", strike, f.PERCENT)
        premium = if_error(f"hedge_ratio*{_value(kind, f'{kind}_used')}")
        page.step(in_currency("Its premium", "currency"), f"{kind}_premium", premium, f.MONEY, key=True)
    annuity = if_error(f"10000*{item('swap', 'Per bp')}")
    label = in_currency("The loan's annuity", "currency")
    page.step(label, "loan_annuity", annuity, f.MONEY, "A premium over this is a rate")


def _own_floor(page: Panel) -> None:
    page.heading("The floor in the loan's own terms, which the lender holds")
    value = when(_IS_FLOORED, if_error(_value("floor", _OWN_STRIKE)), 0)
    note = "0 with no floor. A daily one is worth a little more"
    page.step(in_currency("Its value", "currency"), "own_floor_value", value, f.MONEY, note, key=True)
    page.step("As a rate (bp a year)", "own_floor_bp", if_error("10000*own_floor_value/loan_annuity"), "0.0")


def _mean_excess(high: str, low: str) -> str:
    """The average over the periods, by notional and days, of the amount by which one rate exceeds another."""
    return f"SUMPRODUCT(period_weights*({high}>{low})*({high}-({low})))/SUM(period_weights)"


def _rates(page: Panel) -> None:
    moved = "period_forwards+[choice_moves]"
    floored_more = f"{_mean_excess(_OWN_STRIKE, moved)}-{_mean_excess(_OWN_STRIKE, 'period_forwards')}"
    cap = f"(cap_premium/loan_annuity-hedge_ratio*{_mean_excess(moved, 'cap_used')})"
    floor = f"(hedge_ratio*{_mean_excess('floor_used', moved)}-floor_premium/loan_annuity)"
    rates = {
        "idle": f"locked_rate+[choice_moves]+{when(_IS_FLOORED, floored_more, 0)}",
        "futures": "[idle_rates]-[choice_moves]*(1-residual_per_bp/exposure_per_bp)",
        "option": f"[idle_rates]+{when(_IS_DEPOSIT, floor, cap)}",
        "collar": f"[idle_rates]+{cap}+{floor}",
    }
    moves = Column("Move in rates", "choice_moves", f.SIGNED_PERCENT, _MOVES, is_input=True, valid=RATE)
    columns = [Column(_CHOICES[name], f"{name}_rates", f.PERCENT_3, formula=if_error(rates[name])) for name in rates]
    page.table([moves, *columns])


def _periods(workings: Panel) -> None:
    workings.heading("Each period's index at the futures' rates, and its weight")
    weights = workings.beside(4)
    caplets = call("STIR_CAP", "curve", "open_periods", 0, 0, "reset")
    columns = [("caplet_starts", f.DATE), ("caplet_ends", f.DATE), ("caplet_forwards", f.PERCENT_4), f.MONEY]
    workings.result("caplets", caplets, columns, PERIODS + 1)
    notional = "SUMIF(used_ends,[caplet_ends],used_notionals)"
    weight = when(is_number("[caplet_ends]"), f"{notional}*([caplet_ends]-[caplet_starts])", 0)
    weights.table(
        [
            Column("Index", "period_forwards", f.PERCENT_4, formula="N([caplet_forwards])"),
            Column("Weight", "period_weights", f.MONEY, formula=weight),
        ],
        PERIODS,
    )
