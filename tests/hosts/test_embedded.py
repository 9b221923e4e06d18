from io import BytesIO

import pytest
from xlsxwriter import Workbook

from stirfut_xl.hosts.embedded.engine import Calculation, evaluate
from stirfut_xl.hosts.errors import HostError
from stirfut_xl.udfs.topics import REGISTRY
from tests.support import assert_refused, vertical


@pytest.mark.parametrize("function", REGISTRY.values(), ids=REGISTRY)
def test_every_example_in_the_reference(function):
    assert function.example.is_met_by(evaluate(function.example.one_cell_formula))


def test_a_skipped_number_never_becomes_zero():
    assert_refused(evaluate("STIR_BILLPRICE(6%,122,0)"), "decimals", '"" to skip', '"0" for zero')
    assert_refused(evaluate("STIR_INVOICE(92,,180)"), "face", '"" to skip')
    assert evaluate('STIR_INVOICE(92,"",180)') == 960_000
    assert evaluate('STIR_BILLPRICE(6%,122,"0")') == 98


def test_a_skipped_choice_or_range_takes_its_default():
    assert round(evaluate("STIR_ARBPROFIT(97.97,98.55,32,6%,,2000000)")) == 1565
    assert evaluate("STIR_SPREADPNL({3;6},{1;-1},{0.01;0.02;0.03},,3)") == 2


def test_an_error_value_reaches_the_function():
    assert_refused(evaluate("STIR_CASHPRICE(94.2,1/0)"), "days", "#DIV/0!")


def test_too_few_and_too_many_arguments():
    assert_refused(evaluate("STIR_BPV(1)"), "days", "missing")
    assert_refused(evaluate("STIR_RATE(95,1)"), "STIR_RATE", "at most 1")


def test_a_named_table_spills():
    assert evaluate("=stir_cashprice(quotes)", {"quotes": vertical(92, None, 96)}) == vertical(98, "", 99)


def test_a_formula_that_cannot_be_read():
    with pytest.raises(HostError, match="cannot be read"):
        evaluate("STIR_RATE(95")


@pytest.mark.parametrize(
    "formula",
    ['STIR_ARBPROFIT(97.97,98.55,32,,"simple/360")', "STIR_FORWARD( ,90,5%,180)", "STIR_CONVEXITY(1.2%,,8.25)"],
)
def test_a_skipped_required_number_is_blank_as_in_excel(formula):
    assert evaluate(formula) == evaluate(formula.replace(",,", ',"",').replace("( ,", '("",'))
    assert isinstance(evaluate(formula), str)


def test_commas_in_text_and_arrays_are_not_skipped_arguments():
    assert evaluate('STIR_BPV({1000000,2000000},90*LEN(",,")/2,)') == [[25, 50]]


def test_strict_gives_true_errors():
    assert evaluate('SUM(STIR_STRICT(STIR_PNL("SR3",{1,3},96,97)))') == pytest.approx(4 * 100 * 25)
    assert evaluate('SUM(STIR_STRICT(STIR_PNL("SR3",{1,2,3},{96,0.96,96},97)))') == "#VALUE!"
    assert evaluate("ISNA(STIR_STRICT(NA()))") is True
    assert evaluate("ISERROR(STIR_STRICT(1,2))") is True
    assert evaluate("ISERROR(STIR_RATE(0.96))") is False


@pytest.mark.parametrize("cells", ["tickers", "A2:A130", "A:A"])
def test_a_lookup_in_a_long_table_sees_what_has_spilled(cells):
    content = BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet("S")
        sheet.write_column("F1", [5, "=F1+0", "=F2+0"])  # so that the table is filled late
        sheet.write_dynamic_array_formula("A1:A130", '=STIR_FIT(STIR_CHAIN("SR3","2027-01-04",F3),130,1)')
        book.define_name("tickers", "=S!$A$2:$A$130")
        sheet.write_row(
            "H1", [f'=IFERROR(VLOOKUP("SR3M27",{cells},1,FALSE),0)', f"=INDEX({cells},MATCH(H1,{cells},0)+1)"]
        )
    assert Calculation(content.getvalue()).run().values("S", (1, 8, 1, 9)) == [["SR3M27", "SR3U27"]]


def test_a_sum_waits_for_a_table_that_another_table_feeds():
    content = BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet("S")
        sheet.write_column("Z1", [3, "=Z1+0", "=Z2+0"])
        sheet.write_dynamic_array_formula("A1:A3", "=SEQUENCE(Z3)")
        sheet.write_dynamic_array_formula("B1:B3", "=STIR_FIT(SEQUENCE(MAX(1,A3)),3,1)")
        for row in (1, 2, 3):
            sheet.write_row(f"C{row}", [f"=N(B{row})", f"=N(A{row})", f"=SUM($C$1:$C$3)+D{row}"])
    assert Calculation(content.getvalue()).run().values("S", (1, 5, 3, 5)) == [[7], [8], [9]]
