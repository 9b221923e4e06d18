"""The desk workbook's positions: their profit at the strip's quotes, and what a basis point is worth."""

from stirfut_xl.cells.quantities import LOTS, QUOTE
from stirfut_xl.tables import fields
from stirfut_xl.templates import samples
from stirfut_xl.templates.desk.shared import CENTS_OR_WORDS, quote_of
from stirfut_xl.templates.kit import formats as f
from stirfut_xl.templates.kit.formulas import (
    all_of,
    call,
    close,
    if_error,
    in_currency,
    index,
    is_given,
    is_number,
    is_one_of,
    look_up,
    money,
    position,
    says,
    sentence,
    text,
    when,
    where_given,
)
from stirfut_xl.templates.kit.layout import Column, add_sheet
from stirfut_xl.templates.kit.model import Book

_POSITIONS, _MARKED = 100, 8
_SOUND_STATES = "Open", "Closed", "Expired"


def gain_in_words(gain: str) -> str:
    """Such as "lose USD 1,250"."""
    return sentence("", when(f"{gain}<0", text("lose "), text("gain ")), "", money("currency", f"ABS({gain})"))


def add_positions(book: Book) -> None:
    page = add_sheet(
        book, "Positions", "What have the positions made?",
        "Bought lots are positive. An open trade is marked at the strip's quote. One with an Exit is closed: it earns "
        "to that price, and carries no risk.",
        [23, 13, 10, 10, 11, 10, 14, 11, 12, 14, 21], landscape=False,
    )
    page.answer(_headline(), lines=2, name="positions_verdict")
    held = [samples.contracts("SR3", 8)[place] for place in (1, 3, 7)]
    entries = [samples.quote(contract) + move for contract, move in zip(held, (-0.035, -0.02, 0.015), strict=True)]
    is_sample = close("SUM(position_entries)", f"{sum(entries):.4f}")
    page.caution(if_error(when(is_sample, text("The positions are the made-up sample. "))), "positions_caution")
    all_marked = 'COUNTIF(position_profits,"No mark")=0'
    for label, name, formula in (
        ("Profit", "total_profit", "SUM(position_profits)"),
        ("If rates rise 1 bp", "position_risk", "-SUM(position_bpvs)"),
    ):
        total = when(all_marked, formula, text("No total"))
        page.step(in_currency(label, "currency"), name, total, CENTS_OR_WORDS, key=True)
    page.advance()
    inputs = [
        Column("Ticker", "position_tickers", values=list(map(str, held)), is_input=True),
        Column("Lots", "position_lots", f.SIGNED, [100, -200, 150], is_input=True, valid=LOTS),
        Column("Entry", "position_entries", f.FOUR_PLACES, entries, is_input=True, valid=QUOTE),
        Column("Exit", "position_exits", f.FOUR_PLACES, is_input=True, valid=QUOTE),
    ]
    page.input_list("positions", [*inputs, *_results()], _POSITIONS, _MARKED)
    read = fields.CONTRACT, fields.POSITION, fields.ENTRY, fields.EXIT
    book.tables["positions"] = {field: column.name for field, column in zip(read, inputs, strict=True)}


def _headline() -> str:
    made = sentence(
        "The positions have ", when("total_profit<0", text("lost "), text("made ")), "",
        money("currency", "ABS(total_profit)"), ", and ", gain_in_words("position_risk"), " if rates rise 1 bp.",
    )
    row = position(text("No mark"), "position_profits")
    why = call("LOWER", index("position_states", row))
    unmarked = sentence("The positions have no total: see ", index("position_tickers", row), " (", why, ").")
    has_rows = "COUNTA(position_tickers,position_lots,position_entries,position_exits)>0"
    return when(has_rows, when(is_number("total_profit"), made, unmarked), text("There are no positions."))


def _terms(field: str) -> str:
    return call("STIR_CONTRACT", "position_tickers", text(field), "as_of")


def _is_price(cell: str) -> str:
    return all_of(is_number(cell), f"{cell}>={QUOTE.low:g}", f"{cell}<={QUOTE.high:g}")


def _state() -> str:
    """What the row is, or why it cannot be marked. The first that holds."""
    is_closed = is_given("[position_exits]")
    has_expired = says(look_up("[position_contracts]", "curve_tickers", "curve_status"), "expired")
    states = {
        "": "COUNTA([position_tickers],[position_lots],[position_entries],[position_exits])=0",
        "Needs a ticker": f"NOT({is_number('[lot_bpvs]')})",
        "Needs its lots": f"NOT({is_number('[position_lots]')})",
        "Entry is not a price": f"NOT({_is_price('[position_entries]')})",
        "Exit is not a price": all_of(is_closed, f"NOT({_is_price('[position_exits]')})"),
        "Not in the strip": f"NOT({is_number('[position_marks]')})",
        "In another currency": "[position_currencies]<>currency",
        "Closed": is_closed,
        "Expired": has_expired,
    }
    formula = text("Open")
    for words, condition in reversed(states.items()):
        formula = when(condition, text(words), formula)
    return formula


def _results() -> list[Column]:
    is_sound = is_one_of("[position_states]", _SOUND_STATES)
    mark = when(is_given("[position_exits]"), "[position_exits]", quote_of("[position_contracts]"))
    risk = when(says("[position_states]", "Open"), "[position_lots]*[lot_bpvs]", when(is_sound, 0))
    gain = "100*([position_marks]-[position_entries])*[position_lots]*[lot_bpvs]"
    profit = where_given("[position_states]", when(is_sound, gain, text("No mark")))
    return [
        Column("Contract", "position_contracts", formula=_terms("ticker")),
        Column("Currency", "position_currencies", formula=_terms("currency")),
        Column("Mark", "position_marks", f.FOUR_PLACES, formula=where_given("[position_contracts]", mark)),
        Column("1 bp on a lot", "lot_bpvs", f.CENTS, formula=_terms("bp_value")),
        Column("Gain if rates fall 1 bp", "position_bpvs", f.CENTS, formula=risk),
        Column("Profit", "position_profits", CENTS_OR_WORDS, formula=profit),
        Column("State", "position_states", formula=_state()),
    ]
