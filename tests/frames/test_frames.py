import ast
import inspect
import re
from datetime import datetime

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from stirfut_xl import InputError, frames
from stirfut_xl.cells.dates import with_serials
from stirfut_xl.frames.binding import python_name
from stirfut_xl.udfs.topics import REGISTRY
from tests.markets import SR3_QUOTES, compounded_by_hand, made_up_fixings
from tests.registry.test_boundary import example_arguments
from tests.support import ROOT, on
from tools.frames_stub import frames_stub

FIXINGS = made_up_fixings("2024-03-01", "2024-04-26")


@pytest.mark.parametrize("function", REGISTRY.values(), ids=REGISTRY)
def test_every_example(function):
    result = getattr(frames, python_name(function))(*example_arguments(function.name))
    if function.example.at:
        row, column = function.example.at
        table = result.reset_index() if isinstance(result, pd.Series) else pd.DataFrame(result)
        result = table.iloc[row - 1 - function.has_header, column - 1]
    assert function.example.is_met_by(with_serials(result.date()) if isinstance(result, pd.Timestamp) else result)


def test_the_result_takes_the_shape_of_the_input():
    assert frames.cashprice(94.2) == approx(98.55)
    assert frames.cashprice(np.array([92, 96])).tolist() == frames.cashprice([92, 96]).tolist() == [98, 99]
    assert frames.cashprice(np.array([[92, 96]])).tolist() == [[98, 99]]
    assert frames.cashprice(pd.Series({"a": 92})).to_dict() == {"a": 98}
    quotes = pd.DataFrame({"Mar": [92, 96], "Jun": [88, np.nan]}, index=["x", "y"])
    pd.testing.assert_frame_equal(frames.cashprice(quotes), 75 + quotes / 4)


def test_nothing_in_gives_nothing_out():
    assert frames.cashprice(pd.Series([], dtype=float)).empty and frames.cashprice([]).size == 0


def test_series_are_paired_by_label_or_refused():
    notionals = pd.Series({"a": 1e6, "b": 2e6})
    assert frames.bpv(notionals, pd.Series({"b": 180, "a": 90})).to_dict() == approx({"a": 25, "b": 100})
    with pytest.raises(InputError, match="days: has other labels"):
        frames.bpv(notionals, pd.Series({"a": 90, "c": 180}))
    curve = frames.strip("2027-03-17", pd.Series({1: "SR3H27", 2: "SR3M27"}), pd.Series({2: 95, 1: 96}))
    assert curve["Quote"].tolist()[1:] == [96, 95]


@pytest.mark.parametrize("kind", ["frame", "indexed frame", "series", "zoned series", "no header"])
def test_a_history_in_each_form(kind):
    frame = pd.DataFrame(FIXINGS[1:], columns=FIXINGS[0])
    series = frame.set_index("Date").iloc[:, 0]
    forms = {"frame": frame, "indexed frame": series.to_frame(), "series": series}
    forms |= {"zoned series": series.tz_localize("Asia/Tokyo"), "no header": pd.DataFrame(FIXINGS[1:])}
    found = frames.compound(forms[kind], np.datetime64("2024-03-20"), pd.Timestamp("2024-04-20"), unit="decimal")
    assert found == approx(compounded_by_hand(FIXINGS, on("2024-03-20"), on("2024-04-20")), abs=1e-14)


def test_a_table_has_typed_columns_and_goes_into_the_next_function():
    curve = frames.strip("2027-03-17", ["SR3H27", "SR3M27"], [96, 96])
    assert curve["Quote"].dtype == float and curve["End"].dtype.kind == "M"
    ends = pd.Series(pd.to_datetime(["2027-06-16", None]))
    assert frames.df(curve, ends).tolist() == approx([1 / (1 + 0.04 * 91 / 360), np.nan], nan_ok=True)
    assert frames.contract("SR3H28")["end"] == frames.contract("SR3H28", "end") == datetime(2028, 6, 21)


def test_a_refusal_names_the_argument_and_the_element():
    with pytest.raises(ValueError, match=r"looks like a rate.*\(at b\)") as raised:
        frames.cashprice(pd.Series({"a": 94.2, "b": 5.8}))
    assert isinstance(raised.value, InputError) and raised.value.argument == "quote"
    with pytest.raises(TypeError, match="days"):
        frames.bpv(1e6)


def test_help_and_editors_see_each_signature_and_text():
    assert str(inspect.signature(frames.yield_)) == "(price, days, convention='simple/360')"
    assert "quote: The futures quote" in frames.cashprice.__doc__
    stub = (ROOT / "stirfut_xl/frames/__init__.pyi").read_text(encoding="utf-8")
    assert stub == frames_stub(), "run: python -m tools.regenerate"
    assert [node.name for node in ast.parse(stub).body[1:]] == frames.__all__


def test_the_page_runs(in_an_empty_folder, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "agg")
    pd.DataFrame(FIXINGS[1:], columns=FIXINGS[0]).to_csv("sofr.csv", index=False)
    pd.DataFrame(SR3_QUOTES.items(), columns=["Ticker", "Quote"]).to_csv("strip.csv", index=False)
    [code] = re.findall(r"```python\n(.*?)```", (ROOT / "docs/pandas.md").read_text(encoding="utf-8"), re.DOTALL)
    exec(code, names := {})
    assert names["year_end"] == approx(1 / (1 + 0.053 * 246 / 360), abs=2e-3)
