from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.quantities import DAYS, LOTS, MONEY, PRICE, QUOTE, RATE, VOLATILITY


@pytest.mark.parametrize(
    ("kind", "typed", "value"),
    [
        *((RATE, typed, 0.058) for typed in ("5.8%", "5,8 %", "580bp", "0,058", "5.8\u00a0%", Decimal("0.058"))),
        (RATE, "−0.5%", -0.005),
        (QUOTE, " 94.20 ", 94.2),
        (QUOTE, "94,205", 94.205),
        (QUOTE, 100.54, 100.54),
        (PRICE, "$97.97", 97.97),
        (LOTS, "-1,250", -1250),
        (DAYS, "1,095", 1095),
        *((MONEY, typed, 1e6) for typed in ("1,000,000", "1.000.000", "1 000 000,00 €", "1'000'000", "USD 1e6")),
        (MONEY, "($1,000)", -1000),
    ],
)
def test_numbers_as_people_type_them(kind, typed, value):
    assert kind.read(typed) == value


@pytest.mark.parametrize(
    ("kind", "typed", "words"),
    [
        (RATE, 6, "6 would be 600%. Enter 6% or 0.06."),
        (RATE, 94.2, "futures quote"),
        (RATE, True, "TRUE is not a number"),
        (QUOTE, 0.0475, "95.25"),
        (QUOTE, 4.75, "95.25"),
        (QUOTE, "94.2%", "not a number"),
        (VOLATILITY, 0.6, "60%"),
        (MONEY, "1,000", "reads as 1000 or"),
        (MONEY, "1.000", "reads as 1000 or"),
        (LOTS, "1,5", "not a number"),
        (MONEY, "1,00,0", "not a number"),
    ],
)
def test_what_cannot_be_meant_is_refused(kind, typed, words):
    with pytest.raises(CellError, match=words):
        kind.read(typed)


@given(st.integers(-(10**13), 10**13), st.sampled_from([",.", ".,", " ,", "'.", "\u00a0,", "\u202f,"]))
def test_money_survives_every_locale(cents, marks):
    typed = f"{Decimal(cents) / 100:,.2f}".translate(str.maketrans(",.-", marks + "−"))
    assert MONEY.read(typed) == cents / 100
