"""The desk workbook's risk ladder: a swap's gain per basis point on each contract, with the positions netted."""

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.numbers import whole_number
from stirfut_xl.cells.quantities import MONEY, RATE
from stirfut_xl.templates.desk.positions import gain_in_words
from stirfut_xl.templates.desk.shared import CONTRACTS, MONEY_OR_WORDS, RATE_OR_WORDS, curve_of, for_live, refusing
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.downloads import FIXINGS
from stirfut_xl.templates.kit.formulas import (
    BLANK,
    all_of,
    call,
    figure,
    in_currency,
    index,
    is_blank,
    is_number,
    item,
    joined,
    optional,
    sentence,
    text,
    when,
)
from stirfut_xl.templates.kit.layout import Column, Panel, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series

_SAMPLE_NOTIONAL, _USUAL_MONTHS = 50_000_000, 24
_PERIODS, _BARS = 200, 20
_LOTS = "+#,##0.0;-#,##0.0;0.0"
_DATE_OR_WORDS = f"{f.DATE};;;* @"
_HAS_LADDER = is_blank("ladder_reason")
_HAS_POSITIONS = is_number("position_risk")
_LADDER_TOLERANCE = 0.01  # of the rungs' sizes: a bump of 1 bp is not quite a derivative


def add_risk(book: Book, workings: Panel) -> None:
    page = add_sheet(
        book, "Risk", "Where is the risk of a swap and the positions?",
        "Each rung is what is gained if that contract's rate alone rises 1 bp. The positions are those on the "
        "Positions sheet.", [24, *[14] * 6], landscape=False,
    )
    page.answer(_headline(), lines=2, name="risk_verdict")
    ladder = call("STIR_LADDER", "curve", "swap_schedule", optional("swap_fixed_rate"), FIXINGS, "fixings_unit")
    ladder = when(is_blank("swap_schedule_reason"), ladder, _schedule())
    workings.heading("Why there is no ladder, if there is none")
    table = workings.optional("ladder", ladder, CONTRACTS + 2, 3)
    page.caution("ladder_reason", lines=2)
    is_sample = all_of(f"swap_notional={_SAMPLE_NOTIONAL}", "COUNTA(swap_start,swap_maturity,swap_fixed_rate)=0")
    left_out = when(_HAS_POSITIONS, BLANK, text("The positions are left out, as some cannot be marked."))
    page.caution(joined(when(is_sample, text("The swap is the made-up sample. ")), "positions_caution", left_out))
    inputs, results = page.panel(0, 3), page.panel(4)
    _inputs(inputs)
    _results(results)
    below = page.panel(0)
    below.advance()
    series = [Series(label, "bar_labels", f"bar_{label.lower()}") for label in ("Swap", "Positions", "Net")]
    below.chart(Chart("columns", "Gain if one contract's rate rises 1 bp", ("", f.TEXT), ("", f.MONEY), series), 14)
    _swap(workings, table)
    _rungs(below)
    _bars(workings)


def _schedule() -> str:
    start = when(is_blank("swap_start"), "WORKDAY(as_of,5)", "swap_start")
    usual = call("MIN", call("EDATE", start, _USUAL_MONTHS), "WORKDAY(curve_end,-3)")
    maturity = when(is_blank("swap_maturity"), usual, "swap_maturity")
    return refusing(
        call("STIR_LOAN", start, maturity, "swap_notional", "swap_period_months", 0, "curve_index"),
        ("live_count=0", "Curve", "there is none until the inputs are fixed."),
        ("swap_notional=0", "Notional", "enter one, to net the positions against a swap."),
    )


def _headline() -> str:
    swap = sentence("If rates rise 1 bp the swap would ", gain_in_words("swap_risk"))
    net = sentence(
        ", and with the positions you would ", gain_in_words("net_risk"), ". Trading ", figure("lots_to_trade"),
        " lots in all would flatten every rung.",
    )
    return when(_HAS_LADDER, joined(swap, when(_HAS_POSITIONS, net, text("."))), "positions_verdict")


def _inputs(page: Panel) -> None:
    page.heading("The swap")
    notional = in_currency("Notional", "currency")
    page.input(notional, "swap_notional", _SAMPLE_NOTIONAL, f.MONEY, MONEY, "Pay fixed. Negative: receive")
    page.input("First day", "swap_start", None, f.DATE, DAY, "Blank: in a week")
    page.input("Maturity", "swap_maturity", None, f.DATE, DAY, "Blank: 2 years, or the strip's end")
    page.input("Months in a period", "swap_period_months", 3, f.WHOLE, whole_number(1, 12))
    page.input("Fixed rate", "swap_fixed_rate", None, f.PERCENT_3, RATE, "Blank: at par")


def _results(page: Panel) -> None:
    page.heading("As priced")
    for label, name, formula, style in (
        ("First day", "swap_first_day", index("swap_period_starts", 1), _DATE_OR_WORDS),
        ("Maturity", "swap_last_day", "MAX(swap_period_ends)", _DATE_OR_WORDS),
        ("Par rate", "swap_par_rate", item("swap_summary", "Par rate"), RATE_OR_WORDS),
        (in_currency("Value", "currency"), "swap_value", item("swap_summary", "Value"), MONEY_OR_WORDS),
    ):
        page.step(label, name, when(_HAS_LADDER, formula, text("No swap")), style)


def _swap(workings: Panel, ladder: str) -> None:
    workings.heading("The swap's ladder, and the same risk by moving every quote at once")
    workings.step("Swap, per bp", "swap_risk", "SUM(ladder_gains)", f.CENTS)
    workings.step("Net, per bp", "net_risk", "swap_risk+N(position_risk)", f.CENTS)
    workings.step("Lots to trade", "lots_to_trade", 'SUMIF(rung_trades,">0")-SUMIF(rung_trades,"<0")', f.WHOLE)

    def summary(name: str, curve: str, fixed_rate: str) -> None:
        value = call("STIR_SWAPVALUE", curve, "swap_schedule", fixed_rate, BLANK, FIXINGS, "fixings_unit")
        workings.summary(name, when(_HAS_LADDER, value, text("No swap")), [f.PERCENT_4, f.CENTS, f.CENTS])

    summary("swap_summary", "curve", optional("swap_fixed_rate"))
    same_rate = when(is_blank("swap_fixed_rate"), "swap_par_rate", optional("swap_fixed_rate"))
    summary("bumped_summary", curve_of("live_tickers", "bumped_quotes"), same_rate)
    gross = 'SUMIF(rung_swaps,">0")-SUMIF(rung_swaps,"<0")'
    agrees = f"ABS({item('bumped_summary', 'Value')}-swap_value-swap_risk)<={_LADDER_TOLERANCE}*({gross})+1"
    claim = "The ladder adds up to what the swap gains if every rate rises 1 bp"
    workings.book.check(claim, when(_HAS_LADDER, agrees, "TRUE"))
    columns = [("ladder_tickers", f.TEXT), ("ladder_gains", f.CENTS), ("ladder_lots", _LOTS)]
    workings.padded_result("ladder", ladder, columns, CONTRACTS + 2)
    workings.heading("The swap's schedule")
    periods = [("swap_period_starts", f.DATE), ("swap_period_ends", f.DATE), f.MONEY, f.TEXT]
    workings.optional_result("swap_schedule", _schedule(), periods, _PERIODS)


def _rungs(page: Panel) -> None:
    def of_swap(column: str, decimals: int) -> str:
        return for_live(call("ROUND", call("SUMIF", "ladder_tickers", "[live_tickers]", column), decimals))

    risk = call("SUMIF", "position_contracts", "[live_tickers]", "position_bpvs")
    lots = call("SUMIFS", "position_lots", "position_contracts", "[live_tickers]", "position_states", text("Open"))
    net, trade = for_live("[rung_swaps]+[rung_positions]"), for_live("ROUND([rung_hedges]-[rung_lots],0)")
    page.heading("The ladder")
    page.table(
        [
            Column("Ticker", "rung_tickers", formula="[live_tickers]"),
            Column(in_currency("Swap", "currency"), "rung_swaps", f.MONEY, formula=of_swap("ladder_gains", 0)),
            Column(
                in_currency("Positions", "currency"), "rung_positions", f.MONEY,
                formula=for_live(when(_HAS_POSITIONS, f"0-{risk}", 0)),
            ),
            Column(in_currency("Net", "currency"), "rung_nets", f.MONEY, formula=net),
            Column("Lots that offset the swap", "rung_hedges", _LOTS, formula=of_swap("ladder_lots", 1)),
            Column("Lots held", "rung_lots", f.SIGNED, formula=for_live(when(_HAS_POSITIONS, lots, 0))),
            Column("Lots to buy (+) or sell (-)", "rung_trades", f.SIGNED, formula=trade),
        ],
        CONTRACTS,
    )


def _bars(workings: Panel) -> None:
    """The chart has a fixed number of bars, so its last one takes in all the later contracts."""
    workings.heading("Bars for the ladder's chart")
    is_rest = all_of("[bar_places]=ROWS(bar_places)", "live_count>ROWS(bar_places)")

    def bar(label: str, rungs: str) -> Column:
        places = sentence("", when(is_rest, text(">="), text("=")), "", "[bar_places]")
        return Column(label, f"bar_{label.lower()}", f.MONEY, formula=call("SUMIF", "live_places", places, rungs))

    label = when(is_rest, text("Later"), index("live_tickers", "[bar_places]"))
    workings.table(
        [
            Column("Place", "bar_places", f.WHOLE, range(1, _BARS + 1)),
            Column("Ticker", "bar_labels", formula=label),
            bar("Swap", "rung_swaps"), bar("Positions", "rung_positions"), bar("Net", "rung_nets"),
        ]
    )
