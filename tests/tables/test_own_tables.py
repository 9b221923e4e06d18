"""A table that one of our functions wrote reads the same by the shortcut as by the full reading."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from stirfut_xl import udfs as x
from stirfut_xl.cells.dates import with_serials
from stirfut_xl.tables.curves import CURVE
from stirfut_xl.tables.loans import SCHEDULE
from stirfut_xl.tables.pillars import STRIP
from tests.support import assert_refused

CURVE_TABLE = x.STIR_STRIP(
    "2027-01-12", x.STIR_CHAIN("ER", "2027-01-12", 5), [[97 + n / 10] for n in range(5)], None, 0.01, 0, 0.03
)
LOAN_TABLE = x.STIR_LOAN("2027-02-01", "2028-02-01", 9e6, 3, 1e6, "EURIBOR")
SLIPS = st.sampled_from(
    [None, "", 0.0, -1.0, 1.0, True, "x", "#N/A", "SOFR", "Term SOFR", 46500.0, 1e300, float("nan")]
)


def parts(read):
    curve = getattr(read, "curve", read)
    if hasattr(curve, "days"):
        return curve.days.tolist(), curve.log_factors.tolist(), curve.index, getattr(read, "pillars", None)
    return vars(read)


@pytest.mark.parametrize(("kind", "table"), [(CURVE, CURVE_TABLE), (STRIP, CURVE_TABLE), (SCHEDULE, LOAN_TABLE)])
def test_as_written_padded_or_with_serial_dates(kind, table):
    for given_table in (table, x.STIR_FIT(table, 20, len(table[0])), with_serials(table)):
        assert parts(kind.read_quickly(given_table)) == parts(kind.read(table))


@given(st.integers(1, 4), st.integers(0, 3), SLIPS)
def test_a_changed_schedule_is_not_read_differently(row, column, slip):
    table = [list(cells) for cells in LOAN_TABLE]
    table[row][column] = slip
    quick = SCHEDULE.read_quickly(table)
    assert quick is None or parts(quick) == parts(SCHEDULE.read(table))


def test_a_curve_with_a_factor_missing_is_refused():
    table = [list(cells) for cells in CURVE_TABLE]
    table[4][7] = ""
    assert_refused(x.STIR_DF(table, "2027-06-01"), "curve")
