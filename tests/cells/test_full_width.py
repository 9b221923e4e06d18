"""What Japanese input types, and the marks for a day with no value."""

from datetime import date

import pytest

from stirfut_xl.cells.dates import DAY, readings
from stirfut_xl.cells.numbers import Number, is_number, parse_number
from stirfut_xl.cells.tickers import parse_ticker
from stirfut_xl.cells.values import is_missing


@pytest.mark.parametrize(
    ("text", "number"),
    [("９９．５２５", 99.525), ("－０．１％", -0.001), ("ー２５ｂｐ", -0.0025), ("￥１，０００，０００", 1e6)],
)
def test_numbers(text, number):
    assert parse_number(text) == number


def test_a_column_shows_its_thousands_mark():
    money = Number(0, 1e9, lone_comma="either")
    assert money.settled_by(["１，０００，０００", "５，０００"]).convert("５，０００") == 5000


@pytest.mark.parametrize("text", ["２０２５／０３／１９", "２０２５年３月１９日", "１９　Ｍａｒ　２５", "４５７３５"])
def test_dates(text):
    assert DAY.convert(text) == date(2025, 3, 19)


def test_tickers():
    assert str(parse_ticker("ＳＲ３Ｚ２６")) == "SR3Z26"


def test_a_superscript_is_no_digit():
    assert not is_number("5.3²")
    assert not readings("Mar ² 2025")
    assert not parse_ticker("SR3Z2²")


@pytest.mark.parametrize("mark", ["_", "…", "－", "ＮＡ", "n.d."])
def test_a_day_with_no_value(mark):
    assert is_missing(mark)
