"""Brokers' statements. Each holds 30 bought at 96.2 and 20 sold at 96.35, or is asked about."""

import pytest

from stirfut_xl import udfs as x
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.values import as_grid
from stirfut_xl.tables import fields
from stirfut_xl.tables.text_files import text_rows
from stirfut_xl.tables.trades import read_trades
from tests.support import assert_refused

FIELDS = [fields.CONTRACT, fields.POSITION, fields.ENTRY, fields.EXIT]


def grid_of(text):
    return as_grid(text_rows(text.replace(" // ", "\n").encode()))


def read(text):
    columns = read_trades(grid_of(text), FIELDS).columns.values()
    return [(str(ticker), *rest) for ticker, *rest in zip(*columns, strict=True)]


HELD = {
    "no header": "SR3H27,30,96.2 // SR3M27,-20,96.35",
    "no header, and a side": "SR3H27,30,96.2,,Buy // SR3M27,20,96.35,,Sell",
    "across": "Ticker,SR3H27,SR3M27 // Lots,30,-20 // Entry,96.2,96.35",
    "an unknown header": "Symbol,Leg,Qty,Price // SR3H27,BOT,30,96.2 // SR3M27,SLD,20,96.35",
    "letters": "Symbol,X,Qty,Price // SR3H27,L,30,96.2 // SR3M27,S,20,96.35",
    "a side and a sign": "Symbol,Action,Qty,Price // SR3H27,Buy to open,+30,96.2 // SR3M27,Sell to open,-20,96.35",
    "a side under Position": "Instrument,Position,Size,Open level // SR3H27,Long,30,96.2 // SR3M27,Short,20,96.35",
    "German": "Depot 7;;; // Kontrakt;Art;Stück;Einstandskurs;Kurs // SR3H27;Kauf;30;96,2;96,3 // "
    "SR3M27;Verkauf;20;96,35;96,4 // Summe;;50;;",
    "two columns": "Long,Short,Contract,Trade price,Settle price // 30,,SR3H27,96.2,96.3 // -,20,SR3M27,96.35,96.4",
    "a net beside them": "Symbol,LongQty,ShortQty,Net,AvgPx // SR3H27,30,0,30,96.2 // SR3M27,0,20,-20,96.35",
    "a price beside a cost": "Symbol,Qty,Price,Avg cost // SR3H27,30,96.3,96.2 // SR3M27,(20),96.4,96.35",
    "the day's close": "Symbol,Quantity,Mult,Cost Price,Cost Basis,Close Price,Unrealized P/L // "
    "SR3H27,30,2500,96.2,7215000,96.3,7500 // SR3M27,-20,2500,96.35,-4817500,96.4,-2500",
    "part filled": "Symbol,Side,Qty,Filled qty,Limit price,Fill price,Status // SR3H27,B,50,30,96.25,96.2,Filled // "
    "SR3M27,S,20,20,96.3,96.35,Filled",
    "a root and a month": "Product,Month,B/S,Qty,Price,Type // SR3,Mar 27,B,30,96.2,FUT // SR3,Jun 27,S,20,96.35,FUT",
    "a root and a description": "Symbol,Description,Pos,Avg price // SR3,SR3H27,30,96.2 // SR3,SR3 JUN27,-20,96.35",
    "fees like prices": "Ticker,Lots,Entry,Fees,Exit,Status // SR3H27,30,96.2,97.5,0,Open // "
    "SR3M27,-20,96.35,85.5,-,Open",
}


@pytest.mark.parametrize("name", HELD)
def test_what_is_held(name):
    assert read(HELD[name]) == [("SR3H27", 30, 96.2, None), ("SR3M27", -20, 96.35, None)]


@pytest.mark.parametrize(
    "text",
    [
        "Ticker,Lots,Entry,Exit // SR3H27,30,96.2,96.25 // SR3M27,-20,96.35,",
        "Ticker,Lots,Open price,Close price // SR3H27,30,96.2,96.25 // SR3M27,-20,96.35,",
        "Ticker,Lots,Price,Close,Status // SR3H27,30,96.2,96.25,Closed // SR3M27,-20,96.35,96.4,Open",
        "Ticker,Lots,Price (entry),Price (exit),Last // SR3H27,30,96.2,96.25,96 // SR3M27,-20,96.35,,96",
    ],
)
def test_a_closed_trade(text):
    assert read(text) == [("SR3H27", 30, 96.2, 96.25), ("SR3M27", -20, 96.35, None)]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Ticker,Lots,Entry,Book // SR3H27,30,96.2,S", "could be the side"),
        ("Ticker,Lots,Entry,Type // SR3H27,30,96.2,Myynti", "could be the side"),
        ("Ticker,Lots,Entry,Side // SR3H27,30,96.2,2", "not a side"),
        ("Ticker,Lots,Entry,Event // SR3H27,30,96.2,Sell // SR3H27,30,96.2,Transfer", "Transfer"),
        ("Ticker,Lots,Entry,Side // SR3H27,30,96.2,Sell // SR3H27,30,96.2,", "row 3 has no side"),
        ("Ticker,Lots,Entry,Side // SR3H27,-30,96.2,Buy", "one way only"),
        ("Ticker,Lots,Entry,Side,Book // SR3H27,30,96.2,Buy,Short", "sold in another"),
        ("Ticker,Long,Short,Price // SR3H27,30,10,96.2", "both bought and sold"),
        ("Ticker,Qty,Position,Price // SR3H27,30,10,96.2", "could be the Lots"),
        ("Ticker,Qty,Price,Basis2 // SR3H27,30,96.3,96.2", "could be the Entry"),
        ("Ticker,Qty,Price,Cost basis // SR3H27,30,96.3,7215000", "could be today's"),
        ("Ticker,Qty,Last // SR3H27,30,96.3", "no Entry"),
        ("Ticker,Qty,Entry,Out // SR3H27,30,96.2,96.3", "could be the Exit"),
        ("Ticker,Qty,Price,Close // SR3H27,30,96.2,96.3", "the day's close"),
        ("Ticker,Qty,Price,Remark // SR3H27,30,96.2,closed", "no exit price"),
        ("Ticker,Qty,Price,Close date // SR3H27,30,96.2,2027-01-05", "no exit price"),
        ("Ticker,Qty,Price,Status // SR3H27,30,96.2,Cancelled", "Cancelled"),
        ("Ticker,Qty,Price,Status // SR3H27,30,96.2,Partial", "not understood"),
        ("Ticker,Qty,Entry,Exit,Status // SR3H27,30,96.2,96.3,Open", "is open"),
        ("Ticker,Qty,Price,Right // SR3H27,30,96.2,Call", "options"),
        ("Ticker,Qty,Price // SR3H27,30,96.2 // SR3M2Z,30,96.2", "row 3"),
    ],
)
def test_what_is_in_doubt_is_asked(text, words):
    with pytest.raises(CellError, match=words):
        read(text)


def test_scenarios_take_a_side_and_refuse_a_closed_trade():
    curve, loan = x.STIR_STRIP("2027-03-17", "SR3H27", 96), [["2027-03-17", "2027-06-16", 1e6]]
    sold = grid_of("Symbol,Leg,Qty // SR3H27,SLD,10")
    assert x.STIR_SCENARIOS(curve, loan, sold, 0.01, "arrears")[1][2] == pytest.approx(10 * 25 * 100)
    closed = grid_of("Ticker,Lots,Entry,Exit // SR3H27,-10,96,96.1")
    assert_refused(x.STIR_SCENARIOS(curve, loan, closed, 0.01, "arrears"), "trades", "row 2", "closed")
