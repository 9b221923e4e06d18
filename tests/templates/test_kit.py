"""What the kit refuses, and what its totals and status line say when something is wrong."""

import pytest

from stirfut_xl.hosts.embedded.engine import Calculation
from stirfut_xl.hosts.libreoffice.office import convert
from stirfut_xl.hosts.serials import call_by_name
from stirfut_xl.templates import describe, generate
from stirfut_xl.templates.kit.layout import add_sheet
from stirfut_xl.templates.kit.model import Book
from stirfut_xl.templates.kit.writer import write
from tests.templates.books import changed, results, stored_values

ORDER_TOTALS = ["total_lots", "exposure_per_bp", "residual_per_bp", "margin_cash"]
TOTALS = [
    ("loan_hedge", {"repayment": 9e6}, ORDER_TOTALS),
    ("loan_hedge", {"ledger_contract": "XYZ"}, ["peak_cash", "funding_cost"]),
    ("convexity", {"flat_volatility": -1}, ["covariance", "by_covariance"]),
    ("desk", {"strip_quotes": [96.36, 3.62]}, ["curve_end", "total_profit"]),
]


def book_of(*names):
    book = Book("Test")
    for name in names:
        add_sheet(book, name, "Title", "Purpose", [10])
    return book


@pytest.mark.parametrize(
    "name", ["History", "HISTORY", "", "x" * 32, "'Rates", "Rates'", "a\nb", *(f"a{mark}b" for mark in "[]:*?/\\")]
)
def test_a_sheet_name_that_excel_refuses(name):
    with pytest.raises(ValueError, match="Excel would refuse"):
        book_of(name)


def test_sheet_names_must_differ_in_more_than_case():
    names = ["x" * 31, "Rate history", "Today's", "Rates"]
    assert [sheet.name for sheet in book_of(*names).sheets] == names
    with pytest.raises(ValueError, match="second sheet"):
        book_of(*names, "RATES")


@pytest.mark.parametrize(("template", "mistake", "totals"), TOTALS)
def test_a_total_never_passes_over_a_message(template, mistake, totals):
    named = results(template, **mistake)
    assert {name: named[name] for name in totals} == dict.fromkeys(totals, "No total")
    assert named["status"].startswith("#STIR!") and "#VALUE!" not in named["status"]


def test_a_refused_schedule_raises_no_false_caution():
    assert results("loan_hedge", repayment=9e6)["cautions"] == ""


def test_libreoffice_gives_no_total_either(office, tmp_path):
    book = changed("loan_hedge", repayment=9e6)
    (tmp_path / "book.xlsx").write_bytes(write(book, {}))
    cells = stored_values(convert(office, tmp_path / "book.xlsx", "xlsx", tmp_path / "out").read_bytes())
    shown = {name: cells[tuple(book.reference(name).replace("$", "").split("!"))] for name in [*ORDER_TOTALS, "status"]}
    assert shown.pop("status").startswith("#STIR! repayment")
    assert set(shown.values()) == {"No total"}


@pytest.mark.parametrize(
    ("template", "mistake", "claim"),
    [
        ("convexity", {"gap_rates": [0.01, "x"]}, "The gap is the deposit's price less the futures price"),
        ("convexity", {"hedge_rates": [0.01, "x"]}, "The two matched hedges repay the same at every rate"),
        ("convexity", {"cir_volatility": -1}, "No futures price is above its forward price"),
        ("hjm", {"volatilities": [0.01, 0.01]}, "The two causes add up to the gap"),
        ("loan_hedge", {"repayment": 9e6}, "The plan closes every lot that it opens"),
    ],
)
def test_a_check_never_passes_over_a_message(template, mistake, claim):
    named = results(template, **mistake)
    assert named["check_results"][named["check_claims"].index([claim])] == [False]
    assert named["status"].startswith("#STIR!")


def test_without_python_there_is_no_total():
    named = Calculation(generate("loan_hedge"), caller=lambda name, values: "No server").run().named_values()
    assert {named[name] for name in [*ORDER_TOTALS, "peak_cash", "funding_cost"]} == {"No total"}


def with_version(version):
    def caller(name, values):
        return version if name == "STIR_VERSION" else call_by_name(name, values)

    return Calculation(write(describe("repo_arbitrage"), {}), caller=caller).run().named_values()


@pytest.mark.parametrize("version", ["1.0", "12.3.4rc1", "0.2.0.dev3+g1a2b"])
def test_any_release_counts_as_started(version):
    assert with_version(version)["status"].startswith("All checks pass")


def test_functions_that_are_not_installed():
    named = with_version({"type": "Error", "kind": "Name"})
    assert named["addin_version"] == "#NAME?"
    assert all(words in named["status"] for words in ("Python did not start", "stirfut install", "stirfut doctor"))
    assert named["verdict"] == "Python did not start. Run stirfut doctor."
