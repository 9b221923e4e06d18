"""A pasted strip and its fixings: the curve, spreads, the front contract, meetings and positions."""

from datetime import date

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.numbers import LOTS, MEAN_REVERSION, QUOTE, RATE, VOLATILITY, whole_number
from stirfut_xl.core.markets.contracts import Contract
from stirfut_xl.tables import fields
from stirfut_xl.templates import samples
from stirfut_xl.templates.desk_meetings import add_meetings
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.downloads import FIXINGS, add_download_sheet
from stirfut_xl.templates.kit.formats import close, figure, iso_date, optional, percent, sentence
from stirfut_xl.templates.kit.layout import Column, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series
from stirfut_xl.templates.strips import add_strip_inputs, holds_sample

_CONTRACTS, _POSITIONS, _CHART_POINTS = 60, 30, 30
_STRIP = "as_of,strip_tickers,strip_quotes"
_MODEL = f"{FIXINGS},volatility,mean_reversion"


def build() -> Book:
    book = Book("Futures desk")
    _curve(book)
    _strip(book)
    _settlement(book)
    add_meetings(book)
    _positions(book)
    add_download_sheet(
        book, "fixings", "They are needed while a contract is accruing.", samples.fixings(date(2026, 3, 13))
    )
    _workings(book)
    return book


def _curve(book: Book) -> None:
    page = add_sheet(
        book, "Curve", "What curve does the strip imply?",
        "Paste tickers and quotes on the Strip sheet and the download on the Fixings sheet, and set the date here. "
        "The quotes that come with this workbook are made up.", [16, 13, 14, 10, 13, 15, 13, 15, 11, 11],
        landscape=False,
    )
    page.answer(
        sentence(
            "", "curve_index", " is priced at ", percent("INDEX(chart_forwards,1)"), " now and ",
            percent(f"INDEX(chart_forwards,{_CHART_POINTS})"), " by ", iso_date("curve_end"), ", from ",
            "contracts_used", " contracts.",
        ),
        name="verdict",
    )
    is_sample = f'AND(INDEX(fixings,1,1)="{samples.MADE_UP}",COUNTIF(curve_status,"accruing")>0)'
    of_quotes = f'IF({holds_sample(_sample_strip())},"The quotes are the made-up sample. ","")'
    page.caution(f'={of_quotes}&IF({is_sample},"The fixings in use are the made-up sample.","")')
    left, right = page.panel(0, 2), page.panel(4)
    left.heading("Inputs")
    left.input("Valuation date", "as_of", samples.AS_OF, f.DATE, DAY)
    left.input("Volatility", "volatility", 0.008, f.PERCENT, VOLATILITY, "0: no convexity")
    left.input("Mean reversion", "mean_reversion", 0.03, f.PERCENT, MEAN_REVERSION)
    left.input("Stub rate", "stub_rate", None, f.PERCENT_3, RATE, "Optional")
    left.heading("Par swap rates, paid yearly")
    ends = '=IF(WORKDAY(EDATE(as_of,[swap_months])-1,1)>curve_end,"",WORKDAY(EDATE(as_of,[swap_months])-1,1))'
    left.table(
        [
            Column("Months", "swap_months", f.WHOLE, [3, 6, 12, 24, 36, 60], is_input=True, valid=whole_number(1, 600)),
            Column("Ends", "swap_ends", f.DATE, formula=ends),
            Column("Rate", "swap_rates", f.PERCENT_4, formula="=STIR_SWAPRATE(curve,as_of,swap_ends)"),
        ]
    )
    right.heading("Rates along the curve")
    series = [
        Series("Forward rate", "chart_dates", "chart_forwards"),
        Series("Zero rate, continuous/365", "chart_dates", "chart_zeros"),
    ]
    right.chart(Chart("lines", "Forward and zero rates", ("", f.MONTH), ("", f.PERCENT), series), 13)
    below = page.panel(0)
    below.heading("The curve")
    below.result(
        "curve", f"STIR_STRIP({_STRIP},{_MODEL},{optional('stub_rate')},fixings_unit)",
        [
            ("curve_tickers", f.TEXT), f.DATE,
            ("curve_ends", f.DATE),
            ("curve_quotes", f.FOUR_PLACES), f.PERCENT_4, "0.000", f.PERCENT_4,
            ("curve_factors", f.EIGHT_PLACES), f.PERCENT_4,
            ("curve_status", f.TEXT),
        ],
        _CONTRACTS + 2,
    )


def _sample_strip() -> list[Contract]:
    return samples.contracts("SR1", 8) + samples.contracts("SR3", 13)


def _strip(book: Book) -> None:
    page = add_sheet(
        book, "Strip", "The strip, its spreads and its packs",
        "Clear the yellow columns and paste contracts on one index, in any order and any usual spelling.",
        [27, 10, 2, 9, 12, 14, 12, 10, 2, 8, 10, 10, 10, 10], landscape=False,
    )
    strip, spreads, packs = page.panel(0, 1), page.panel(3, 7), page.panel(9)
    strip.heading("Strip")
    strip.advance()
    add_strip_inputs(strip, _sample_strip(), _CONTRACTS)
    spreads.heading("Spreads and butterflies")
    spreads.input("Gap", "spread_gap", 1, f.WHOLE, whole_number(1, 100), "Places between the legs")
    spreads.result(
        "spreads", "STIR_SPREADS(strip_tickers,strip_quotes,spread_gap,as_of)",
        [f.TEXT, f.SIGNED_POINTS, f.SIGNED_POINTS, f.TEXT, f.TEXT], _CONTRACTS,
    )
    packs.heading("Packs and bundles")
    packs.optional_result("packs", f"STIR_PACKS({_STRIP})", [f.TEXT, f.TEXT, f.TEXT, "0.00000", f.PERCENT_4], 19)


def _settlement(book: Book) -> None:
    page = add_sheet(
        book, "Settlement", "Where will the front contract settle?",
        "The fixings before the valuation date are known. The quote prices the days that are left.",
        [28, 15, 38, 2, 19, 15, 15],
    )
    answer = sentence(
        "At ", figure("front_quote", 4), ", ", "front_ticker", " prices the overnight rate at ",
        percent("rest_rate", 4), " for the rest of its period.",
    )
    page.answer(f'IF(front_reason="",{answer},"There is no settlement to work out for this contract.")')
    rest = f"STIR_RESTRATE(front_ticker,front_quote,{FIXINGS},fixings_unit,as_of)"
    page.reason("front_reason", rest, 1, 1)
    left, right = page.panel(0, 2), page.panel(4)
    left.heading("Inputs")
    left.input("Contract", "chosen_ticker", None, f.TEXT, None, "Any in the strip. Blank: the first.")
    left.heading("Step by step")
    ticker = '=STIR_CONTRACT(IF(chosen_ticker="",first_ticker,chosen_ticker),"ticker",as_of)'
    left.step("Contract used", "front_ticker", ticker, f.TEXT)
    for label, field in (("Period starts", "start"), ("Period ends", "end"), ("Last trading day", "last_trade")):
        left.step(label, f"front_{field}", f'=STIR_CONTRACT(front_ticker,"{field}")', f.DATE)
    left.step("Quote", "front_quote", f"={_quote_of('front_ticker')}", f.FOUR_PLACES)
    left.step(
        "Rate implied for the days left", "rest_rate", f'=IF(front_reason="",{rest},"")', f.PERCENT_4,
        "Flat, from the valuation date", key=True,
    )
    right.heading("Final settlement if the days left fix at another rate")
    series = [Series("Settlement", "assumed_rates", "settlements")]
    right.chart(Chart("lines", "Final settlement", ("Rate for the days left", f.PERCENT), ("", f.POINTS), series), 13)
    settle = f'=STIR_SETTLE(IF(front_reason="",front_ticker,""),{FIXINGS},assumed_rates,fixings_unit,as_of)'
    changes = [-0.0025, -0.001, 0, 0.001, 0.0025]
    right.table(
        [
            Column("Change in that rate", "rate_changes", f.SIGNED_PERCENT, changes, is_input=True, valid=RATE),
            Column("Rate", "assumed_rates", f.PERCENT_4, formula='=IF(front_reason="",rest_rate+[rate_changes],"")'),
            Column("Settlement", "settlements", f.FOUR_PLACES, formula=settle),
        ]
    )


def _quote_of(ticker: str) -> str:
    return f'IFERROR(INDEX(curve_quotes,MATCH({ticker},curve_tickers,0)),"Not in the strip")'


def _positions(book: Book) -> None:
    page = add_sheet(
        book, "Positions", "What have the positions made?",
        "Marked at the strip's quotes, in the contracts' currency. Bought lots are positive.",
        [20, 11, 12, 12, 16, 13, 14, 16], landscape=False,
    )
    total = sentence(
        "The positions have made ", figure("total_profit", 2), ", and gain ", figure("SUM(position_bpvs)", 2),
        " for each basis point that rates fall.",
    )
    page.answer(f'IF(ISNUMBER(total_profit),{total},"Some rows cannot be marked, so there is no total.")', lines=2)
    is_whole = 'COUNTIF(position_profits,"No mark")=0'
    page.step("Profit", "total_profit", f'=IF({is_whole},SUM(position_profits),"No total")', f.CENTS, key=True)
    held = [samples.contracts("SR3", 8)[place] for place in (1, 3, 7)]
    entries = [samples.quote(contract) + move for contract, move in zip(held, (-0.035, -0.02, 0.015), strict=True)]
    is_sample = close("SUM(position_entries)", f"{sum(entries):.4f}")
    page.caution(f'=IF({is_sample},"These positions are the made-up sample.","")')
    marked = "COUNT([position_lots],[position_entries],[position_marks])=3"
    is_blank = "COUNTA([position_tickers],[position_lots],[position_entries])=0"
    profit = "100*([position_marks]-[position_entries])*[position_bpvs]"
    terms = '=STIR_CONTRACT(position_tickers,"{}",as_of)'
    page.input_list(
        "positions",
        [
            Column("Ticker", "position_tickers", values=list(map(str, held)), is_input=True),
            Column("Lots", "position_lots", f.SIGNED, [100, -200, 150], is_input=True, valid=LOTS),
            Column("Entry", "position_entries", f.FOUR_PLACES, entries, is_input=True, valid=QUOTE),
            Column("Contract", "position_contracts", formula=terms.format("ticker")),
            Column(
                "Mark", "position_marks", f.FOUR_PLACES,
                formula=f'=IF([position_contracts]="","",{_quote_of("[position_contracts]")})',
            ),
            Column("1 bp on a lot", "lot_bpvs", f.CENTS, formula=terms.format("bp_value")),
            Column("1 bp on all", "position_bpvs", f.CENTS, formula=f'=IF({marked},[position_lots]*[lot_bpvs],"")'),
            Column(
                "Profit", "position_profits", f.CENTS, formula=f'=IF({is_blank},"",IF({marked},{profit},"No mark"))'
            ),
        ],
        _POSITIONS,
    )
    book.tables["positions"] = {
        fields.CONTRACT: "position_tickers", fields.POSITION: "position_lots", fields.ENTRY: "position_entries",
    }


def _workings(book: Book) -> None:
    page = add_sheet(
        book, "Workings", "Workings", "What the other sheets' charts, lookups and checks read.",
        [20, 13, 13, 13, 13, 2, 13, 14, 14], landscape=False,
    )
    chart, repricing = page.panel(0, 4), page.panel(6)
    chart.heading("The curve")
    chart.step("Contracts used", "contracts_used", "=COUNT(repriced_quotes)", f.WHOLE)
    chart.step("The first", "first_ticker", '=INDEX(curve_tickers,IF(INDEX(curve_tickers,2)="Stub",3,2))', f.TEXT)
    chart.step("Index", "curve_index", '=STIR_CONTRACT(first_ticker,"index")', f.TEXT)
    chart.step("Last date", "curve_end", f.total("MAX(curve_ends)", "curve"), f.DATE)
    chart.heading("Points for the chart")
    point = "as_of+ROUND({}*(curve_end-as_of)/MAX(chart_points),0)"
    start = f"MIN([chart_dates]-1,{point.format('([chart_points]-1)')})"
    end = f"MAX(as_of+1,{point.format('[chart_points]')})"
    chart.table(
        [
            Column("Point", "chart_points", f.WHOLE, range(1, _CHART_POINTS + 1)),
            Column("From", "chart_starts", f.DATE, formula=f'=IF(ISNUMBER(curve_end),{start},"")'),
            Column("To", "chart_dates", f.DATE, formula=f'=IF(ISNUMBER(curve_end),{end},"")'),
            Column(
                "Forward rate", "chart_forwards", f.PERCENT_4, formula="=STIR_TERMRATE(curve,chart_starts,chart_dates)"
            ),
            Column(
                "Zero rate", "chart_zeros", f.PERCENT_4,
                formula='=STIR_TERMRATE(curve,as_of,chart_dates,"continuous/365")',
            ),
        ]
    )
    repricing.heading("Each quote, back from the curve")
    used = '=IF(OR([curve_status]="live",[curve_status]="accruing"),[curve_tickers],"")'
    repriced = f"=STIR_CURVEQUOTE(curve,used_tickers,{_MODEL},fixings_unit)"
    miss = '=IF([used_tickers]="","",ABS([repriced_quotes]-[curve_quotes]))'
    repricing.table(
        [
            Column("Ticker", "used_tickers", formula=used),
            Column("Quote", "repriced_quotes", f.EIGHT_PLACES, formula=repriced),
            Column("Miss", "repricing_misses", f.EIGHT_PLACES, formula=miss),
        ],
        _CONTRACTS + 2,
    )
    book.check("The curve gives back every quote", "AND(contracts_used>0,MAX(repricing_misses)<=tolerance)")
