"""What the Fixings sheets show of a download, and the first screens' warning. The figures are made up."""

from datetime import date

import pytest
from pytest import approx

from tests.templates.books import assert_libreoffice_agrees, results

BOTH = pytest.mark.parametrize("template", ["desk", "loan_hedge"])
DAYS = [date(2026, 6, 11), date(2026, 6, 12), date(2026, 6, 15)]
# Flat at 4%, with no contract accruing, so that the fixings are not needed.
TICKERS = [f"SR3{month}{year}" for year in (26, 27, 28) for month in "HMUZ"][1:]
STRIP = {"as_of": date(2026, 6, 16), "strip_tickers": TICKERS, "strip_quotes": [96.0] * len(TICKERS)}


def download(header, rate, days=DAYS):
    return [["Date", header], *([day, rate] for day in days)]


@BOTH
def test_it_shows_the_column_taken_from_a_table_of_statistics(template):
    rows = [[day, 0, 3.91, rate, 2100] for day, rate in zip(DAYS, (3.97, 3.99, 3.98), strict=True)]
    table = [["Date", "Revision flag", "SOFR 1st percentile", "SOFR", "Volume"], *rows, [date(2026, 6, 16), 1, 4, 9, 1]]
    named = results(template, fixings=table, **STRIP)
    taken = dict(named["fixings_taken"])
    assert [taken[item] for item in ("Column", "Series", "Unit")] == ["4: SOFR", "SOFR", "percent"]
    assert (taken["First date"], taken["Last date"]) == (DAYS[0], DAYS[-1])
    assert taken["Latest rate"] == approx(0.0398)
    assert named["first_quoted_day"] == date(2026, 6, 17)  # the third Wednesday
    assert named["fixing_caution"] == named["fixings_taken_reason"] == ""


@BOTH
def test_the_first_screen_warns_of_another_rate_under_a_neutral_header(template, office, tmp_path):
    named = assert_libreoffice_agrees(office, tmp_path, template, fixings=download("Rate", 1.93), **STRIP)
    # 4% for a quarter is 3.98% for a week, with less interest on interest.
    assert "1.93% on 2026-06-15, is 205 bp from the strip's 3.98%" in named["fixing_caution"]


@pytest.mark.parametrize(
    ("last_day", "inputs", "warns"),
    [(DAYS[-1], {}, True), (date(2025, 12, 15), {}, False), (DAYS[-1], {"fixing_gap_allowed": 0.01}, False)],
)
def test_a_gap_of_80_bp_passes_if_the_fixing_is_old_or_the_limit_is_raised(last_day, inputs, warns):
    named = results("desk", fixings=download("Rate", 4.78, [last_day]), **STRIP, **inputs)
    assert named["fixing_gap"] == approx(0.008, abs=1e-4)
    assert bool(named["fixing_caution"]) is warns


@BOTH
@pytest.mark.parametrize(("table", "why"), [(download("SONIA", 3.7), "holds SONIA"), ([], "is blank")])
def test_a_download_that_is_refused_and_not_needed_says_why_and_fails_no_check(template, table, why):
    named = results(template, fixings=table, **STRIP)
    assert why in named["fixings_taken_reason"]
    assert named["checks_ok"] is True and named["fixing_caution"] == ""
