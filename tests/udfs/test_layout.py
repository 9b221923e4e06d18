import pytest

from stirfut_xl import udfs as x
from tests.support import assert_refused


def test_peaks_keep_the_header_and_the_extreme_of_each_run():
    table = [["Day", "Miss"], *([day, miss] for day, miss in enumerate([1, -7, 2, 3, 0, 9]))]
    assert x.STIR_PEAKS(table, 2) == [["Day", "Miss"], [1, -7], [5, 9]]


def test_a_short_table_repeats_its_rows():
    assert x.STIR_PEAKS([[1, 5], [2, 6]], 4) == [[1, 5], [1, 5], [2, 6], [2, 6]]


@pytest.mark.parametrize("table", [[["Day", "Miss"]], [[1, 5], [2, None]], [[1, 5], [2, "n/a"]]])
def test_peaks_need_numbers(table):
    assert_refused(x.STIR_PEAKS(table, 2), "table")
