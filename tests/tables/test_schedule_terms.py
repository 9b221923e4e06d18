"""What a schedule says around its periods: in lines above them, in columns of terms, and beside its index."""

import openpyxl
import pytest
from pytest import approx

from stirfut_xl import udfs as x
from tests.markets import averaged_by_hand, compounded_by_hand, made_up_fixings
from tests.support import assert_refused, columns_of, on, stirfut

FIXINGS = made_up_fixings("2024-01-02", "2024-12-31")
MAY, AUGUST = on("2024-05-01"), on("2024-08-01")
FIVE_DAYS_LATE = [FIXINGS[0], *([day, r] for (day, _), (_, r) in zip(FIXINGS[6:], FIXINGS[1:], strict=False))]
FLOORED = [FIXINGS[0], *([day, max(rate, 0.053)] for day, rate in FIXINGS[1:])]
PLAIN, LOOKED_BACK, AT_FLOOR = (compounded_by_hand(each, MAY, AUGUST) for each in (FIXINGS, FIVE_DAYS_LATE, FLOORED))


def schedule(*above, **columns):
    columns = {"Start": MAY, "End": AUGUST, "Notional": 1e8, "Index": "SOFR"} | columns
    columns = {header: value for header, value in columns.items() if value is not None}
    return [*([*line, *[None] * (len(columns) - len(line))] for line in above), list(columns), list(columns.values())]


def rate_of(table, terms=None):
    bill = x.STIR_INTEREST(table, FIXINGS, None, 0, terms)
    assert isinstance(bill, list), bill
    return bill[-1][3]


@pytest.mark.parametrize(
    ("table", "rate"),
    [
        (schedule(["Reference rate", "Daily Simple SOFR"], Index=None), averaged_by_hand(FIXINGS, MAY, AUGUST)),
        (schedule(["Benchmark: Daily Simple SOFR"]), averaged_by_hand(FIXINGS, MAY, AUGUST)),
        (schedule(Index="SOFR arithmetic average"), averaged_by_hand(FIXINGS, MAY, AUGUST)),
        (schedule(["Lookback", 5]), LOOKED_BACK),
        (schedule(["Margin", "1.5%", "Look-back period:", "5 banking days"]), LOOKED_BACK),
        (schedule(Lookback=5), LOOKED_BACK),
        (schedule(Index="SOFR 5 day lookback"), LOOKED_BACK),
        (schedule(Index="Compounded SOFR (lookback: 5, no shift)"), LOOKED_BACK),
        (schedule(["Floor", "5.3%"]), AT_FLOOR),
        (schedule(Index="SOFR, floored at 5.3%"), AT_FLOOR),
        (schedule(["SOFR Term Loan B"], ["Floor", "None"], ["Day count", "ACT/360"]), PLAIN),
        (schedule(["USD 100 million facility"], ["Lender", "Blue Cap Partners", "Page", 1]), PLAIN),
        (schedule(["Fallback", "Fed funds"], ["Limit", "500 TEUR"], ["Amount", "$100,000,000"]), PLAIN),
    ],
)
def test_what_a_schedule_states_is_billed(table, rate):
    assert rate_of(table) == approx(rate, abs=1e-13)


def test_a_shift_beside_the_index_gives_the_arrcs_figure(sofr):
    table = schedule(Start="2019-07-01", End="2019-07-31", Index="Compounded SOFR (5-day lookback, obs shift)")
    assert x.STIR_INTEREST(table, sofr)[-1][3] == approx(0.024603611707, abs=1e-11)


def test_terms_may_repeat_the_schedule_but_not_contradict_it():
    assert rate_of(schedule(Lookback=5), [["Lookback", 5]]) == approx(LOOKED_BACK)
    assert_refused(x.STIR_INTEREST(schedule(Lookback=5), FIXINGS, None, 0, [["Lookback", 2]]), "terms", "2", "5")
    assert_refused(x.STIR_HEDGE("2024-04-01", schedule(Lookback=5), "SR3M24"), "reset", "arrears")
    assert_refused(x.STIR_SCHEDULE(schedule(Lookback=5)), "table", "Lookback", "terms")


def test_a_term_rates_lookback_is_its_fixing_days():
    history = [["Date", "Term SOFR 3M (%)"], ["2024-04-29", 5.1], ["2024-04-30", 5.2], ["2024-05-01", 5.3]]
    for index in "Term SOFR (2-day lookback)", "TSFR3M, 2 day lag":
        assert x.STIR_INTEREST(schedule(Index=index), history)[-1][3] == approx(0.051)


def test_a_floor_does_not_stop_the_order():
    # 92 days of 100 million are 2,555.56 a basis point, at 25 a lot.
    assert sum(columns_of(x.STIR_HEDGE("2024-03-01", schedule(Floor=0), ["SR3H24", "SR3M24"]))["Lots"]) == -102


@pytest.mark.parametrize(
    "line",
    ["USD millions", "(EUR 000s)", "Amounts in 000s", "Beträge in T€", "TEUR", "Montants en k€", "$ in MM",
     "Importes en miles de euros", "All figures in $m", "in $'000", "単位:千円", "in Tausenden", "in Mio. 2025"],
)  # fmt: skip
def test_a_line_that_scales_the_sums_is_asked_about(line):
    assert_refused(x.STIR_SCHEDULE(schedule([line])), "table", "thousands or millions")


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (schedule(Index="70% of SOFR"), "more than the index"),
        (schedule(Index="SOFR min 3%"), "more than the index"),
        (schedule(Index="SOFR with lookback"), "more than the index"),
        (schedule(["Cap", "6%"]), "cap cannot be priced"),
        (schedule(["Floor", 0.1]), "Floor"),
        (schedule(["Day count", "30/360"]), "30/360"),
        (schedule(["Index", "6M EURIBOR"], ["Index", "SONIA"], Index=None), "both"),
        (schedule(["Rate", "Term SOFR"], Index="Daily Simple SOFR"), "both"),
        (schedule(**{"Prepayment date": "2024-06-03", "Prepayment": 4e7}), "Start a row"),
    ],
)
def test_what_is_not_priced_is_asked_about(table, words):
    assert_refused(x.STIR_INTEREST(table, FIXINGS), "schedule", words)


@pytest.mark.parametrize(
    ("headers", "row", "end"),
    [
        (["From", "To (inclusive)", "Notional"], ["2025-01-02", "2025-01-30", 1e8], "2025-01-31"),
        (["From", "To", "Notional", "Days"], ["2025-01-02", "2025-01-30", 1e8, 29], "2025-01-31"),
        (["From", "To", "Notional", "Days"], ["2025-01-02", "2025-01-30", 1e8, 28], "2025-01-30"),
        (["From", "To", "Notional", "Days"], ["2024-02-01", "2024-03-01", 1e8, 30], "2024-03-01"),  # by 30/360
        (["Van", "Tot", "Notional"], ["2025-01-02", "2025-01-30", 1e8], "2025-01-30"),
        (["Startdatum", "Slutdatum", "Notional"], ["2025-01-02", "2025-01-30", 1e8], "2025-01-30"),
        (
            ["Start", "End", "Adjusted start", "Adjusted end", "Notional"],
            ["2025-01-01", "2025-02-01", "2025-01-02", "2025-02-03", 1e8],
            "2025-02-03",
        ),
    ],
)
def test_the_day_on_which_a_single_period_ends(headers, row, end):
    assert x.STIR_SCHEDULE([headers, row])[1][1] == on(end)


def test_a_files_terms_fill_the_workbooks_inputs(tmp_path):
    lines = "Floor,0%,,", "Start,End,Notional,Index", "2027-03-17,2027-06-16,9000000,SOFR 5-day lookback with shift"
    (tmp_path / "in.csv").write_text("\n".join(lines))
    stirfut(
        "new",
        "loan_hedge",
        tmp_path / "out.xlsx",
        "--table",
        f"schedule={tmp_path / 'in.csv'}",
        "--set",
        "reset=arrears",
    )
    book = openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True)
    places = (
        next(book.defined_names[name].destinations)
        for name in ("index_floor", "lookback", "observation_shift", "checks_ok")
    )
    assert [book[sheet][cell].value for sheet, cell in places] == [0, 5, "Yes", True]
