"""The chain put in order: its option at the money, its parity, the smile at any strike, and the chart's points.

Rows are sorted by keys. A key is a whole number to sort by, with the row in its last three digits.
"""

from stirfut_xl.cells.numbers import Number
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    all_of,
    any_of,
    as_formula,
    call,
    if_error,
    index,
    is_blank,
    is_number,
    says,
    sentence,
    strict,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel
from stirfut_xl.templates.options import sample
from stirfut_xl.templates.options.shared import (
    BP,
    BP_IN_ONE,
    CHAIN_IS_READ,
    LEGS,
    OPTIONS,
    as_listed,
    chain_caution,
    count_where,
    either,
)

_POINTS = 100
_LEAST_TIME_VALUE = 0.00999  # as STIR_SMILE fits, less a little for rounding
_FIRST_NOTE = index("smile_notes", 1)
_KEY = "0"


def add_workings(page: Panel) -> None:
    _findings(page)
    _parity(page)
    _smile_at_any_strike(page)
    _chart_points(page)
    _rows(page)


def _key(size: str) -> str:
    return f"ROUND({BP_IN_ONE}*{size},0)*1000+[row_numbers]"


def _row_of(key: str) -> str:
    return call("MOD", key, 1000)


def _findings(page: Panel) -> None:
    page.heading("The chain")
    rate = if_error(either("discount_rate", "1-futures_quote/100"), 0)
    page.step("Rate, unless margined", "chain_rate", rate, f.PERCENT)
    nearest = when("COUNT(money_keys)>0", _row_of("MIN(money_keys)"))
    page.step("Row nearest the money", "money_row", nearest, f.WHOLE)
    page.step("Its ticker", "money_ticker", when(CHAIN_IS_READ, index("smile_tickers", "money_row")), f.TEXT)
    page.step("There is a smile", "has_fit", "COUNT(fitted_volatilities)>0", f.TEXT)
    page.step("Its name on the chart", "fitted_label", when("has_fit", text("Fitted"), text("No fit")), f.TEXT)
    page.step("Bad quotes", "bad_quotes", "SUM(row_is_bad)", f.WHOLE)
    chain = sample.chain()
    kept = "+".join(
        f"COUNTIFS(chain_tickers,{text(ticker)},chain_premiums,{chain[ticker]})" for ticker in list(chain)[::5]
    )
    page.step("It is the sample", "chain_is_sample", f"{kept}>2", f.TEXT, "Also after a few edits")
    own_note = if_error(call("FIND", text(". This option"), _FIRST_NOTE), 256)
    verdict = call("SUBSTITUTE", call("LEFT", _FIRST_NOTE, f"{own_note}-1"), text("(rms)"), text("of premium (rms)"))
    fit = sentence("The smile: ", verdict, ".")
    page.line(as_formula(when(CHAIN_IS_READ, fit)), "note", name="fit_line")
    page.line(as_formula(chain_caution()), "note", name="chain_caution")


def _parity(page: Panel) -> None:
    """Near the money, early exercise adds about as much to the call as to the put."""
    page.heading("Put-call parity, at the strike nearest the money that has both")
    page.step("Its row", "pair_row", when("COUNT(pair_keys)>0", _row_of("MIN(pair_keys)")), f.WHOLE)
    has_pair = is_number("pair_row")
    page.step("Strike", "pair_strike", when(has_pair, index("row_strikes", "pair_row")), f.FOUR_PLACES)
    spread = "-".join(as_listed("row_premiums", "pair_strike", text(kind)) for kind in ("call", "put"))
    page.step("Call less put", "pair_spread", when(has_pair, spread), f.FOUR_PLACES)
    page.step("Futures, if not discounted", "parity_quote", when(has_pair, "pair_strike+pair_spread"), f.FOUR_PLACES)
    discounted = "pair_strike+pair_spread*EXP(chain_rate_used*chain_years)"
    page.step("Futures, if discounted", "european_quote", if_error(when(has_pair, discounted)), f.FOUR_PLACES)
    gap = "ABS(futures_quote-MEDIAN(futures_quote,parity_quote,european_quote))"
    page.step("The quote is outside them by", "parity_gap", if_error(when(has_pair, gap)), f.FOUR_PLACES)
    page.input("Allowed", "parity_allowed", 0.008, f.FOUR_PLACES, Number(0, 1))


def _smile_at_any_strike(page: Panel) -> None:
    page.heading("The fitted smile at any strike: straight between the chain's strikes, and flat beyond them")
    uses = {"At the money": "futures_quote", "The option": "option_strike"}
    uses |= {f"Leg {leg}": index("used_strikes", leg) for leg in range(1, LEGS + 1)}
    is_wanted = all_of("has_fit", is_number("[wanted_strikes]"))
    below = count_where("row_strikes>0", "row_strikes<=[wanted_strikes]")

    def row(place: str) -> str:
        return when(is_wanted, _row_of(call("SMALL", "strike_keys", f"MEDIAN(1,{place},COUNT(strike_keys))")))

    low, high = (index("row_strikes", f"[{side}_rows]") for side in ("lower", "upper"))
    share = when(f"{high}>{low}", f"([wanted_strikes]-{low})/({high}-{low})", 0)
    first, second = (index("fitted_volatilities", f"[{side}_rows]") for side in ("lower", "upper"))
    is_beyond = any_of(f"[wanted_strikes]<{low}", f"[wanted_strikes]>{high}")
    strikes = [as_formula(when(is_number(strike), strike)) for strike in uses.values()]
    page.table(
        [
            Column("For", values=list(uses)),
            Column("Strike", "wanted_strikes", f.FOUR_PLACES, strikes),
            Column("Options below", "options_below", f.WHOLE, formula=when(is_wanted, below)),
            Column("Lower row", "lower_rows", f.WHOLE, formula=row("[options_below]")),
            Column("Upper row", "upper_rows", f.WHOLE, formula=row("[options_below]+1")),
            Column("Share", "upper_shares", f.PERCENT, formula=when(is_wanted, share)),
            Column(
                "Volatility", "wanted_volatilities", f.PERCENT_3,
                formula=when(is_wanted, f"{first}+[upper_shares]*({second}-{first})"),
            ),
            Column("Beyond the chain", "wanted_beyond", f.WHOLE, formula=when(is_wanted, when(is_beyond, 1, 0), 0)),
        ]
    )


def _chart_points(page: Panel) -> None:
    page.heading("The smile's chart. Points repeat to fill it, since Excel would plot an empty one at 0")
    place = f"1+ROUND(([smile_points]-1)*(COUNT(plot_keys)-1)/{_POINTS - 1},0)"

    def of_row(column: str, scale: int, otherwise: str | int) -> str:
        value = index(column, "[plotted_rows]")
        return when("[plotted_rows]=0", otherwise, when(is_number(value), f"{scale}*{value}", otherwise))

    fitted = of_row("fitted_volatilities", BP_IN_ONE, "[plotted_implied]")
    page.table(
        [
            Column("Point", "smile_points", f.WHOLE, range(1, _POINTS + 1)),
            Column("Row", "plotted_rows", f.WHOLE, formula=if_error(_row_of(call("SMALL", "plot_keys", place)), 0)),
            Column("Strike", "plotted_strikes", f.FOUR_PLACES, formula=of_row("smile_strikes", 1, 0)),
            Column("Implied (bp)", "plotted_implied", BP, formula=of_row("implied_volatilities", BP_IN_ONE, 0)),
            Column("Fitted (bp)", "plotted_fitted", BP, formula=fitted),
        ]
    )


def _rows(page: Panel) -> None:
    page.heading("Each row of the chain")
    kinds = if_error(strict(call("STIR_OPTIONTERMS", "smile_tickers", text("kind"), "as_of")))
    is_listed, is_implied = "[row_strikes]>0", "[row_volatilities]>0"
    distance = "ABS([row_strikes]-futures_quote)"
    in_the_money = "[row_signs]*(futures_quote-[row_strikes])"
    twins = count_where("row_strikes=[row_strikes]", "row_signs=-[row_signs]", "row_volatilities>0")
    is_plotted = all_of(
        f"[row_premiums]-MAX({in_the_money},0)>{_LEAST_TIME_VALUE}", any_of(f"{in_the_money}<=0", "[row_twins]=0")
    )
    is_left_out = is_number(call("FIND", text("left out"), "[smile_notes]"))
    is_unread = all_of(f"[smile_tickers]&[smile_premiums]<>{BLANK}", is_blank("[implied_volatilities]"))
    says_little = is_number(call("FIND", text("No time value"), "[smile_notes]"))
    is_bad = any_of(is_left_out, all_of(is_unread, f"NOT({says_little})"))
    kind = index("row_kinds", "[row_numbers]")  # by the whole column, which saves the embedded engine a round
    sign = when(is_blank(kind), 0, when(says(kind, "call"), 1, -1))
    nearness = f"({distance}+{when(is_implied, 0, 100)})"  # one with no good volatility comes last
    good = "N([implied_volatilities])*(1-[row_is_bad])"
    to_plot = when(is_number("[implied_volatilities]"), when(is_plotted, "[strike_keys]"))
    page.table(
        [
            Column("Row", "row_numbers", f.WHOLE, range(1, OPTIONS + 1)),
            Column("Kind", "row_kinds", formula=kinds),
            Column("Sign", "row_signs", f.SIGNED, formula=sign),
            Column("Strike", "row_strikes", f.FOUR_PLACES, formula="N([smile_strikes])"),
            Column("Premium", "row_premiums", f.FOUR_PLACES, formula="N([smile_premiums])"),
            Column("Bad quote", "row_is_bad", f.WHOLE, formula=when(is_bad, 1, 0)),
            Column("Implied, if good", "row_volatilities", f.PERCENT_3, formula=good),
            Column("Of the other kind", "row_twins", f.WHOLE, formula=when(is_listed, twins, 0)),
            Column("By strike", "strike_keys", _KEY, formula=when(is_listed, _key("[row_strikes]"))),
            Column("By nearness", "money_keys", _KEY, formula=when(is_listed, _key(nearness))),
            Column("Pairs", "pair_keys", _KEY, formula=when(all_of(is_implied, "[row_twins]>0"), "[money_keys]")),
            Column("To plot", "plot_keys", _KEY, formula=to_plot),
        ]
    )
