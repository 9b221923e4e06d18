"""Several calls, puts and futures of the chain's expiry, and their profit today and at expiry."""

from stirfut_xl.cells.numbers import Number
from stirfut_xl.cells.option_quantities import PREMIUM, STRIKE
from stirfut_xl.cells.quantities import LOTS, QUOTE, VOLATILITY
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    all_of,
    any_of,
    as_formula,
    call,
    if_error,
    in_currency,
    index,
    is_blank,
    is_given,
    is_number,
    is_one_of,
    money,
    says,
    sentence,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series
from stirfut_xl.templates.options.shared import (
    BP_IN_POINT,
    CHAIN_IS_READ,
    FIRST_LEG_ROW,
    LEGS,
    add_chain_cautions,
    as_listed,
    chain_title,
    count_where,
    either,
    from_the_smile,
)

_KINDS = "call", "put", "futures"
_OFFSET = Number(-5, 5)
_STEPS = 16  # either side of today's quote
_BUMP, _FAR_PRICE = 0.001, 0.5  # index points
_IS_OPTION = is_one_of("[leg_kinds]", _KINDS[:2])
_IS_FUTURES = says("[leg_kinds]", "futures")
_IS_VALUED = is_number("[leg_values]")
_LEG = "SUM(ROW([leg_kinds]),-ROW(INDEX(leg_kinds,1)),1)"  # in Excel, ROW alone gives an array
_SMILE_ROW, _PROBLEM = f"{_LEG}+{FIRST_LEG_ROW - 1}", index("leg_problems", _LEG)
_LINE = "[leg_kinds]&[leg_lots]&[leg_strikes]&[leg_offsets]&[leg_prices]&[leg_volatilities]"


def add_strategy(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Strategy", "What does this strategy make or lose?",
        "Calls, puts and futures of the chain's expiry. Give a strike, or its distance from the strike nearest the "
        "money. An empty price is today's value, and an empty volatility the chain's. Profit leaves out interest.",
        [28, 13, 10, 11, 11, 11, 11, 11, 11, 11, 11, 26],
    )
    page.answer(when("legs_are_valued", _headline(), "NA()"), 2, "strategy_verdict")
    add_chain_cautions(page)
    left, right = page.panel(0, 1), page.panel(3)
    _totals(left)
    series = [Series("At expiry", "grid_quotes", "expiry_profits"), Series("Today", "grid_quotes", "today_profits")]
    title = "Profit in money, before costs"
    right.chart(Chart("lines", title, ("Futures quote: rates fall to the right", "0.00"), ("", f.MONEY), series), 15)
    _legs(page.panel(0))
    _leg_workings(workings)
    _grid(workings)
    book.check("Each leg of the strategy has a value. If not, its note says why", "legs_are_valued")
    slope = f"({_today_at(f'+{_BUMP}')}-{_today_at(f'-{_BUMP}')})/{2 * _BUMP}/chain_point"
    agrees = f"ABS({slope}-strategy_delta)<=0.001*SQRT(SUMSQ(valued_lots))"
    book.check("The strategy's delta is the slope of its profit today", when("COUNT(leg_values)=0", "TRUE", agrees))


def _today_at(move: str) -> str:
    here = f"(grid_quotes-(futures_quote{move}))^2<1E-18"
    return f"{count_where(here, 'today_profits')}/{count_where(here)}"


def _lots_of(*kinds: str) -> str:
    return "+".join(count_where(says("leg_kinds", kind), "valued_lots") for kind in kinds)


def _headline() -> str:
    costs = when("net_premium<0", text(" brings in "), text(" costs "))
    falls, rises = f"{_lots_of('futures')}>{_lots_of('put')}", f"{_lots_of('futures', 'call')}<0"
    way = when(all_of(falls, rises), text("move either way"), when(falls, text("rise"), text("fall")))
    open_ended = sentence("Its loss at expiry has no limit if rates ", way, ".")
    worst = when("worst_profit<0", text("At worst it loses "), text("At worst it makes "))
    limited = sentence("", worst, "", money("chain_currency", "ABS(worst_profit)"), " at expiry.")
    words = sentence(
        "In ", chain_title(), ", the strategy", costs, "", money("chain_currency", "ABS(net_premium)"), ". ",
        when(any_of(falls, rises), open_ended, limited),
    )
    return when("COUNT(leg_values)=0", text("Enter the legs below."), words)


def _totals(page: Panel) -> None:
    def step(label: str, name: str, formula: str, number_format: str = f.MONEY, key: bool = False) -> None:
        shown = in_currency(label, "chain_currency") if number_format == f.MONEY else label
        page.step(shown, name, if_error(when("legs_are_valued", formula)), number_format, key=key)

    page.heading("Today")
    premiums = count_where(f"leg_kinds<>{text('futures')}", "valued_lots", "valued_prices")
    step("Net premium", "net_premium", f"chain_point*{premiums}", key=True)
    step("Profit so far", "strategy_profit", _today_at(""))
    step("Delta (futures)", "strategy_delta", "SUM(leg_deltas)", f.SIGNED_POINTS)
    step("Gain if rates rise 1 bp", "strategy_dv01", f"-chain_point/{BP_IN_POINT}*strategy_delta")
    step("Vega, for 1 bp", "strategy_vega", "SUM(leg_vegas)")
    page.heading("At expiry, within the chart")
    step("Best", "best_profit", "MAX(expiry_profits)")
    step("Worst", "worst_profit", "MIN(expiry_profits)", key=True)
    for label, name, pick in (("Lowest", "low", "MIN"), ("Highest", "high", "MAX")):
        crossing = when("COUNT(break_evens)>0", call(pick, "break_evens"), text("None"))
        step(f"{label} break-even quote", f"{name}_break_even", crossing, "0.0000;;;* @")


def _legs(page: Panel) -> None:
    def greek(name: str) -> str:
        return call("STIR_GREEK", text(name), *market)

    page.heading("The legs")
    market = "futures_quote", "[used_strikes]", "[used_volatilities]", "chain_years", "[leg_kinds]", "chain_rate_used"
    by_distance = when(is_given("[leg_offsets]"), "money_strike+[leg_offsets]")
    strike = if_error(when(_IS_OPTION, either("[leg_strikes]", by_distance)))
    of_chain = if_error(as_listed("row_volatilities", "[used_strikes]", "[leg_kinds]"), from_the_smile(_SMILE_ROW))
    volatility = when(_IS_OPTION, either("[leg_volatilities]", of_chain))
    offsets = -0.25, -0.75, 0.75
    is_sound = all_of(CHAIN_IS_READ, is_given(_LINE), is_blank(_PROBLEM))
    value = when(is_sound, when(_IS_FUTURES, "futures_quote", call("STIR_OPTION", *market)))
    delta = when(_IS_VALUED, f"[leg_lots]*{when(_IS_FUTURES, 1, greek('delta'))}")
    vega = when(all_of(_IS_VALUED, _IS_OPTION), f"[leg_lots]*chain_point*{greek('vega')}")
    page.input_list(
        "legs",
        [
            Column("Kind", "leg_kinds", values=["put", "put", "call"], is_input=True, valid=_KINDS),
            Column("Lots (sold: negative)", "leg_lots", f.SIGNED, [100, -100, -100], is_input=True, valid=LOTS),
            Column("Strike", "leg_strikes", f.FOUR_PLACES, is_input=True, valid=STRIKE),
            Column("Or from the money", "leg_offsets", f.SIGNED_FOUR_PLACES, offsets, is_input=True, valid=_OFFSET),
            Column("Price dealt", "leg_prices", f.FOUR_PLACES, is_input=True, valid=Number(0, QUOTE.high)),
            Column("Your volatility", "leg_volatilities", f.PERCENT_3, is_input=True, valid=VOLATILITY),
            Column("Strike used", "used_strikes", f.FOUR_PLACES, formula=strike),
            Column("Volatility used", "used_volatilities", f.PERCENT_3, formula=volatility),
            Column("Value today", "leg_values", f.FOUR_PLACES, formula=value),
            Column("Delta (futures)", "leg_deltas", f.SIGNED_POINTS, formula=if_error(delta)),
            Column(in_currency("Vega", "chain_currency"), "leg_vegas", f.MONEY, formula=if_error(vega)),
            Column("Note", "leg_notes", formula=either(_PROBLEM, _remark())),
        ],
        LEGS,
    )


def _remark() -> str:
    is_beyond = all_of(is_blank("[leg_volatilities]"), f"{index('wanted_beyond', _SMILE_ROW)}=1")
    is_far = all_of(is_given("[leg_prices]"), f"ABS(N([leg_prices])-[leg_values])>{_FAR_PRICE}")
    beyond = when(is_beyond, text("Strike is beyond the chain"))
    return when(_IS_VALUED, when(is_far, text("Price is far from value"), beyond))


def _problem() -> str:
    low, high = when(_IS_FUTURES, int(QUOTE.low), 0), when(_IS_FUTURES, int(QUOTE.high), int(PREMIUM.high))
    is_price = all_of(is_number("[leg_prices]"), f"[leg_prices]>={low}", f"[leg_prices]<={high}")
    problems = {
        "Enter call, put or futures": f"NOT({is_one_of('[leg_kinds]', _KINDS)})",
        "Enter the lots": f"NOT({is_number('[leg_lots]')})",
        "A futures has no strike": all_of(_IS_FUTURES, is_given("[leg_strikes]&[leg_offsets]")),
        "Clear strike or distance": all_of(is_given("[leg_strikes]"), is_given("[leg_offsets]")),
        "Enter the strike": all_of(_IS_OPTION, f"NOT({is_number('[used_strikes]')})"),
        "Enter a volatility": all_of(_IS_OPTION, is_blank("[used_volatilities]")),
        "Price is not in points": all_of(is_given("[leg_prices]"), f"NOT({is_price})"),
    }
    formula = BLANK
    for words, condition in reversed(problems.items()):
        formula = when(condition, text(words), formula)
    return when(all_of(CHAIN_IS_READ, is_given(_LINE)), formula)


def _leg_workings(page: Panel) -> None:
    page.heading("The strategy's legs")
    price = when(_IS_VALUED, either("[leg_prices]", "[leg_values]"), 0)
    page.table(
        [
            Column("Leg", "", f.WHOLE, range(1, LEGS + 1)),
            Column("Lots", "valued_lots", f.SIGNED, formula=when(_IS_VALUED, "[leg_lots]", 0)),
            Column("Price", "valued_prices", f.FOUR_PLACES, formula=price),
            Column("Strike", "valued_strikes", f.FOUR_PLACES, formula="N([used_strikes])"),
            Column("Problem", "leg_problems", formula=_problem()),
        ]
    )


def _grid(page: Panel) -> None:
    """Even steps, and each strike too, so that the profit at expiry is straight between any two points."""
    page.heading("The strategy at each futures quote")
    given = count_where(is_given("leg_kinds&leg_lots&leg_strikes&leg_offsets&leg_prices&leg_volatilities"))
    page.step("Every leg has a value", "legs_are_valued", all_of(CHAIN_IS_READ, f"COUNT(leg_values)={given}"), f.TEXT)
    farthest = when("COUNT(used_strikes)>0", "MAX(MAX(used_strikes)-futures_quote,futures_quote-MIN(used_strikes))", 0)
    spread = "100*MAX(money_volatility,used_volatilities)*SQRT(chain_years)"
    page.step("Points either side", "grid_reach", if_error(f"MAX(0.1,2.5*{spread},1.5*{farthest})", 1), f.POINTS)
    points = [f"futures_quote+grid_reach*{step}/{_STEPS}" for step in range(-_STEPS, _STEPS + 1)]
    points += [f"futures_quote{sign}{_BUMP}" for sign in "+-"]
    points += [either(index("used_strikes", leg), "futures_quote") for leg in range(1, LEGS + 1)]
    unsorted = [as_formula(if_error(when("legs_are_valued", point, 0), 0)) for point in points]
    legs = range(1, LEGS + 1)
    in_the_money = f"((leg_kinds={text('call')})-(leg_kinds={text('put')}))*([grid_quotes]-valued_strikes)"
    payoff = f"({in_the_money}>0)*{in_the_money}+({says('leg_kinds', 'futures')})*[grid_quotes]"
    today = "+".join(f"{index('valued_lots', leg)}*{index(f'leg_{leg}_values', '[grid_points]')}" for leg in legs)
    cost = "SUMPRODUCT(valued_lots,valued_prices)"

    def profit(worth: str) -> str:
        return if_error(when("legs_are_valued", f"chain_point*({worth}-{cost})", 0), 0)

    share = "[expiry_profits]/([expiry_profits]-[expiry_profits-1])"
    crosses = "(ROUND([expiry_profits],2)<0)<>(ROUND([expiry_profits-1],2)<0)"
    crossing = when(crosses, f"[grid_quotes]-{share}*([grid_quotes]-[grid_quotes-1])")
    page.table(
        [
            Column("Point", "grid_points", f.WHOLE, range(1, len(points) + 1)),
            Column("Unsorted", "unsorted_quotes", f.FOUR_PLACES, unsorted),
            Column("Futures quote", "grid_quotes", f.FOUR_PLACES, formula="SMALL(unsorted_quotes,[grid_points])"),
            Column("At expiry", "expiry_profits", f.MONEY, formula=profit(f"SUMPRODUCT(valued_lots*({payoff}))")),
            Column("Today", "today_profits", f.MONEY, formula=profit(today)),
            Column("Break-even", "break_evens", f.FOUR_PLACES, first=BLANK, formula=crossing),
            *(Column(f"Leg {leg}", f"leg_{leg}_values", f.FOUR_PLACES, formula=_leg_values(leg)) for leg in legs),
        ]
    )


def _leg_values(leg: int) -> str:
    kind, strike, volatility = (index(name, leg) for name in ("leg_kinds", "used_strikes", "used_volatilities"))
    premiums = call("STIR_OPTION", "grid_quotes", strike, volatility, "chain_years", kind, "chain_rate_used")
    is_live = all_of("legs_are_valued", is_number(index("leg_values", leg)))
    return when(is_live, when(says(kind, "futures"), "1*grid_quotes", premiums), "0*grid_quotes")
