"""Banks' schedules, read rightly or asked about. Each is printed here from a loan whose notionals are known."""

from datetime import date, timedelta

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from stirfut_xl import udfs as x
from tests.support import assert_refused, columns_of, stirfut

DAYS = [date(2027, 3, 17), date(2027, 6, 16), date(2027, 9, 15), date(2027, 12, 15), date(2028, 3, 15)]
MONTHLY = [date(2027, month, 15) for month in range(1, 8)]
RATES = [0.041, 0.0435, 0.039, 0.0372]
TICKERS = ["SR3Z26", "SR3H27", "SR3M27", "SR3U27", "SR3Z27"]
# What is owed in each period, and after the last.
LOANS = {
    "equal": [40e6, 30e6, 20e6, 10e6, 0],
    "annuity": [40e6, 30_152_377.19, 20_203_918.55, 10_153_561.07, 0],
    "balloon": [40e6, 38e6, 36e6, 34e6, 0],
    "bullet": [40e6, 40e6, 40e6, 40e6, 0],
    "grace": [40e6, 40e6, 25e6, 10e6, 0],
    "cut short": [40e6, 38e6, 36e6, 34e6, 32e6],
    "drawn": [10e6, 25e6, 40e6, 30e6, 0],
}


def printed(loan, layout):
    """`layout` is `header=content`, with bars between."""
    owed, rows = LOANS[loan], []
    for n, rate in enumerate(RATES):
        start, end, fall = DAYS[n], DAYS[n + 1], round(owed[n] - owed[n + 1], 2)
        interest, repaid = round(owed[n] * rate * (end - start).days / 360, 2), max(fall, 0)
        rows.append({
            "no": n + 1, "start": start, "end": end, "days": (end - start).days, "rate": 100 * rate, "open": owed[n],
            "close": owed[n + 1], "repaid": repaid, "minus": -repaid, "drawn": max(-fall, 0), "change": -fall,
            "interest": interest, "total": interest + repaid, "lent": owed[0], "share": owed[n] / 4,
            "so far": owed[0] - owed[n + 1], "fixing": start - timedelta(2), "paid": end + timedelta(2),
            "half": repaid / 2, "debt": -owed[n + 1], "span": f"{start:%d.%m.%Y} - {end:%d.%m.%Y}",
        })  # fmt: skip
    headers, contents = zip(*(column.split("=") for column in layout.split("|")), strict=True)
    return [list(headers), *([row.get(content, content) for content in contents] for row in rows)]


def assert_reads(table, loan, start_date=None):
    result = x.STIR_SCHEDULE(table, start_date)
    assert not isinstance(result, str), result
    read = columns_of(result)
    assert read["Notional"] == approx(LOANS[loan][:-1], abs=0.02)
    assert [day.date() for day in (*read["Start"], read["End"][-1])] == DAYS


SPAN = "Start=start|End=end|"
CLEAR = [
    SPAN + "Principal=repaid|Remaining=close",
    SPAN + "Principal=repaid|Balance=open",
    SPAN + "Principal=open|Repayment=repaid",
    SPAN + "Principal=open|Closing balance=close",
    SPAN + "Repayment=minus|Outstanding=close",
    SPAN + "Loan amount=lent|Amortisation=repaid|Cumulative repaid=so far|Outstanding=close",
    SPAN + "Scheduled repayment=half|Prepayment=half|Balance=close",
    SPAN + "Instalment=total|Interest=interest|Balance=close",
    SPAN + "Payment date=paid|Balance b/f=open|Balance c/f=close",
    SPAN + "Rata=total|Odsetki=interest|Splata=repaid|Zadluzenie=close",
    "Nr.=no|Von=start|Bis=end|Tage=days|Zinssatz=rate|Zinsen=interest|Tilgung=repaid|Annuität=total|Restschuld=close",
    "Fälligkeit=end|Rate=total|Zinsen=interest|Tilgung=repaid|Restschuld=close",
    "Pmt No=no|Payment Date=end|Beginning Balance=open|Payment=total|Principal=repaid|Interest=interest"
    "|Ending Balance=close",
    "Date=end|Capital restant dû=open|Amortissement=repaid|Intérêts=interest|Échéance=total",
    "Échéance=end|Capital amorti=repaid|Intérêts=interest|Capital restant dû=close",
    "Fecha=end|Cuota=total|Intereses=interest|Amortización=repaid|Capital pendiente=close",
    "回数=no|返済日=end|返済額=total|元金=repaid|利息=interest|残高=close",
    "Value date=start|Payment date=end|Notional=open",
]


@pytest.mark.parametrize("layout", CLEAR)
def test_a_clear_schedule_is_read_whichever_way_it_runs(layout):
    for loan in ("equal", "annuity", "balloon", "bullet", "grace"):
        header, *rows = printed(loan, layout)
        for table in ([header, *rows], [header, *rows[::-1]], [list(row) for row in zip(header, *rows, strict=True)]):
            assert_reads(table, loan, DAYS[0])


@pytest.mark.parametrize(
    ("loan", "layout"),
    [
        ("cut short", SPAN + "Tilgung=repaid|Restschuld=close|Zins %=rate|Zinsen=interest"),
        ("cut short", SPAN + "Tilgung=repaid|Restschuld=open|Zins %=rate|Zinsen=interest"),
        ("cut short", SPAN + "Principal=repaid|Balance (after payment)=close"),
        ("cut short", SPAN + "Loan amount=lent|Outstanding=open"),
        ("cut short", SPAN + "Nominal=lent|Tilgung=repaid|Restschuld Ende=close"),
        ("drawn", "Date=end|Drawdown=drawn|Repayment=repaid|Balance=close"),
        ("drawn", "Date=end|Outstanding=open|Drawdown=drawn|Repayment=repaid"),
        ("equal", SPAN + "Loan=Term A|Loan start=2020-01-02|Balance=open|Remark=2 weeks late"),
        ("equal", "Interest period=span|Principal=repaid|Balance=close"),
        ("drawn", "Date=end|Principal=change|Balance=close"),
        ("drawn", SPAN + "Drawdown=drawn|Repayment=repaid|Closing balance=close|Rate=rate|Interest=interest"),
        ("equal", SPAN + "Notional=open|Our share=share|Index=rate|Floor=n/a|Fixing=rate|Day count=ACT/360"),
    ],
)
def test_other_evidence_settles_what_the_repayments_leave_open(loan, layout):
    assert_reads(printed(loan, layout), loan, DAYS[0])


def test_a_sum_drawn_as_a_period_starts_earns_its_interest():
    header = ["From", "To", "Opening balance", "Drawdown", "Closing balance", "Rate", "Interest"]
    rows = [[*DAYS[:2], 0, 9e6, 9e6, "4%", 91_000], [*DAYS[1:3], 9e6, 18e6, 27e6, "5%", 341_250]]
    assert columns_of(x.STIR_SCHEDULE([header, *rows]))["Notional"] == [9e6, 27e6]


@pytest.mark.parametrize(
    ("loan", "layout", "words"),
    [
        ("cut short", SPAN + "Tilgung=repaid|Restschuld=close", ["Restschuld", "Notional"]),
        ("equal", SPAN + "Closing balance=close", ["Notional"]),
        ("equal", SPAN + "Balance=close", ["Notional"]),
        ("cut short", SPAN + "Balance=close|Rate=rate|Interest=interest", ["after each period", "Notional"]),
        ("cut short", "Date=end|Balance=close", ["Notional"]),
        ("equal", "Date=end|Notional=open", ["up to each date"]),
        ("equal", "Payment date=end|Notional=close", ["up to each date"]),
        ("equal", SPAN + "Balance=lent|Hedged notional=share", ["Hedged notional", "Notional"]),
        ("annuity", SPAN + "Principal=repaid", ["a repayment", "Notional"]),
        ("equal", "Payment date=end|Amount=total", ["Notional"]),
        ("equal", SPAN + "Principal=repaid|Interest=interest|Total=total", ["Notional"]),
        ("cut short", SPAN + "Principal=repaid|Interest=interest", ["too small", "Notional"]),
        ("equal", SPAN + "Principal=repaid|Rate=rate|Interest=interest", ["Notional"]),
        ("equal", SPAN + "Loan amount=lent|Repayment=repaid", ["Notional"]),
        ("equal", SPAN + "Nominal=lent|Tilgung=repaid", ["Notional"]),
        ("equal", SPAN + "Notional=lent|Outstanding=open", ["Outstanding", "Notional"]),
        ("equal", SPAN + "Notional=lent|Repayment=repaid", ["Repayment", "Notional"]),
        ("equal", SPAN + "Notional (USD)=open|Notional (EUR)=share", ["Notional"]),
        ("equal", SPAN + "Opening balance=open|Our share=share", ["Our share", "Notional"]),
        ("equal", SPAN + "Tilgung=repaid|Saldo=debt", ["negative", "Notional"]),
        ("drawn", SPAN + "Opening balance=open|Drawdown=drawn|Repayment=repaid", ["row 2", "Notional"]),
        ("equal", SPAN + "Tilgung TEUR=repaid|Restschuld TEUR=close", ["thousands"]),
        ("equal", SPAN + "Notional in thousands=open", ["thousands"]),
        ("equal", SPAN + "Notional=open|Floor=rate", ["Floor", "terms"]),
        ("equal", SPAN + "Notional=open|Index=SOFR, floor 1%", ["Floor", "terms"]),
        ("equal", SPAN + "Notional=open|Quotation=fixing", ["Quotation", "Reset date"]),
        ("equal", SPAN + "Notional=open|Index=Euribor 6M", ["6M", "Reset date"]),
        ("equal", SPAN + "Notional=open|Index=1M Term SOFR", ["1M", "row"]),
        ("equal", SPAN + "Notional=open|6-Monats-Euribor=rate", ["6M"]),
        ("equal", SPAN + "Notional=open|Reset frequency=Semi-annual", ["6M"]),
        ("equal", SPAN + "Notional=open|Notional B=share", ["Notional B"]),
        ("equal", SPAN + "Notional=open|Reset=In arrears", ["In arrears", "Index"]),
        ("equal", SPAN + "Notional=open|Index=Term SOFR|Method=Daily simple", ["Daily simple", "Index"]),
        ("equal", SPAN + "Notional=open|Fixing days=2", ["Fixing days", "terms"]),
        ("equal", SPAN + "Notional=open|Ccy=EUR|Index=SOFR", ["EUR", "SOFR"]),
        ("equal", SPAN + "Notional=open|Type=Fixed", ["fixed rate"]),
        ("equal", SPAN + "Notional=open|Basis=30/360", ["30/360"]),
    ],
)
def test_what_could_change_the_answer_is_asked_about(loan, layout, words):
    assert_refused(x.STIR_SCHEDULE(printed(loan, layout), DAYS[0]), "table", *words)


@pytest.mark.parametrize(
    ("layout", "line"),
    [
        ("No=no|Date=end|Principal=repaid|Balance=close", [0, DAYS[0], None, 40e6]),
        ("Datum=end|Zinsen=interest|Tilgung=repaid|Restschuld=close", [DAYS[0], "-", "-", 40e6]),
        ("Date=end|Drawdown=drawn|Repayment=repaid|Balance=close", [DAYS[0], 40e6, 0, 40e6]),
        ("Date=end|Cash flow=repaid|Interest=interest|Balance=close", [DAYS[0], -40e6, None, 40e6]),
        ("Date=end|Repayment=repaid|Balance=close", [DAYS[0], -40e6, 40e6]),
        ("Date=end|Notional=close", [DAYS[0], 40e6]),
        (SPAN + "Closing balance=close", [DAYS[0], None, 40e6]),
        (SPAN + "Repayment=repaid|Balance=close", [DAYS[0], DAYS[0], None, 40e6]),
        (SPAN + "Repayment=repaid|Balance=close", [None, DAYS[0], None, 40e6]),
        ("Period=no|" + SPAN + "Repayment=repaid|Balance=close", [0, None, None, None, 40e6]),
    ],
)
def test_a_drawdown_line_is_no_period_and_gives_the_start(layout, line):
    for loan in ("equal", "balloon", "grace"):
        header, *rows = printed(loan, layout)
        for body in ([line, *rows], [*rows[::-1], line]):
            assert_reads([header, *body], loan)
            assert_reads([header, *body], loan, "2026-12-16")


def test_a_first_row_that_repays_nothing_is_not_dropped_on_a_guess():
    assert_refused(
        x.STIR_SCHEDULE(printed("grace", "Date=end|Repayment=repaid|Balance=close"), DAYS[0]), "table", "row 2"
    )
    assert_reads(printed("grace", "No=no|Date=end|Repayment=repaid|Balance=close"), "grace", DAYS[0])
    assert_reads(printed("grace", "Payment date=end|Repayment=repaid|Balance=close"), "grace", DAYS[0])


def test_titles_totals_and_repeated_headers_are_passed_over():
    header, *rows = printed("annuity", SPAN + "Principal=repaid|Balance=close")
    year = ["Total 2027", None, sum(row[2] for row in rows[:3]), None]
    for last in (["Summe", None, 40e6, None], [None, None, 40e6, None], ["Errors and omissions excepted", *[None] * 3]):
        title = ["From", DAYS[0], "To", DAYS[-1]]
        assert_reads([title, header, *rows[:3], year, [None] * 4, header, rows[3], last], "annuity")
    assert_refused(x.STIR_SCHEDULE([["All sums in thousands", *[None] * 3], header, *rows]), "table", "thousands")


def test_a_header_may_take_two_rows():
    header, *rows = printed("cut short", SPAN + "Principal=repaid|Balance=close")
    assert_reads([["Interest period", None, None, "Closing"], header, *rows], "cut short")


@pytest.mark.parametrize(("row", "column"), [(1, 1), (1, 2), (2, 0), (2, 1), (4, 0), (4, 1), (4, 2)])
def test_a_blank_does_not_drop_its_row(row, column):
    table = printed("bullet", SPAN + "Notional=open")
    table[row][column] = None
    assert_refused(x.STIR_SCHEDULE(table, DAYS[0]), "table", f"row {row + 1}", table[0][column])


def test_payment_dates_alone_need_a_start_that_fits_them():
    table = printed("equal", "Payment date=end|Opening balance=open")
    assert_refused(x.STIR_HEDGE("2026-12-21", table, TICKERS), "schedule", "Start", "STIR_SCHEDULE")
    assert_refused(x.STIR_SCHEDULE(table, DAYS[1]), "start_date", "2027-06-16")
    assert_refused(x.STIR_SCHEDULE(table, "2026-03-17"), "start_date", "456 days")
    with_days = printed("equal", "Payment date=end|Days=days|Opening balance=open")
    assert_refused(x.STIR_SCHEDULE(with_days, "2027-02-17"), "start_date", "91")
    table = printed("equal", SPAN + "Notional=open")
    table[1][0] = None
    assert_reads(table, "equal", DAYS[0])


def monthly(header, values, index="Euribor 3M"):
    rows = zip(MONTHLY, MONTHLY[1:], values, strict=False)
    return [["Start", "End", "Notional", "Rate basis", header], *([a, b, 1e6, index, each] for a, b, each in rows)]


@pytest.mark.parametrize("header", ["Reset Date", "Fixing", "Rate determination date", "Zinsfestsetzung", "金利決定日"])
def test_reset_dates_are_read_and_may_be_printed_once(header):
    first, second = "2027-01-13", "2027-04-13"
    for values in ([first] * 3 + [second] * 3, [first, None, None, second, None, None]):
        read = columns_of(x.STIR_SCHEDULE(monthly(header, values)))
        assert [str(day.date()) for day in read["Reset date"]] == [first] * 3 + [second] * 3
        assert read["Index"] == ["EURIBOR 3M"] * 6
    assert_refused(x.STIR_SCHEDULE(monthly(header, [first, second, *[None] * 4])), "table", "row 4", "Reset date")
    assert_refused(x.STIR_SCHEDULE(monthly(header, [first, *["tbd"] * 5], "SOFR")), "table", "row 3", "Reset date")
    assert_refused(x.STIR_SCHEDULE(monthly(header, ["Y", "N", "N"] * 2, "SOFR")), "table", "row 2", "Reset date")
    assert_refused(x.STIR_SCHEDULE(monthly(header, [None] * 6)), "table", "3M", "Reset date")


def test_days_shared_under_an_unknown_header_are_asked_about():
    table = monthly("Set on", [MONTHLY[0]] * 3 + [MONTHLY[3]] * 3, "SOFR")
    assert_refused(x.STIR_SCHEDULE(table), "table", "Set on", "Reset date")


def test_a_serial_number_is_told_from_a_sum_of_that_size():
    def table(header, values):
        return [
            ["Start", "End", "Notional", header],
            [46463, 46554, 4.6e6, values[0]],
            [46554, 46645, 4.6e6, values[1]],
        ]

    assert_refused(x.STIR_SCHEDULE(table("Set on", [46461, 46552])), "table", "Reset date")
    assert columns_of(x.STIR_SCHEDULE(table("Cost", [46400, 46400])))["Notional"] == [4.6e6, 4.6e6]


@pytest.mark.parametrize(
    ("columns", "index"),
    [
        ("Index=SOFR|Method=Daily Simple", "Daily Simple SOFR"),
        ("Index=SONIA|Reset=Arrears", "Compounded SONIA"),
        ("Index=SOFR|Paid=In arrears|Method=Simple", "SOFR"),
        ("3M Term SOFR=rate", "Term SOFR 3M"),
    ],
)
def test_the_index_is_gathered_from_wherever_it_is_named(columns, index):
    assert x.STIR_SCHEDULE(printed("equal", f"{SPAN}Notional=open|{columns}"))[1][3] == index


def test_sums_as_german_and_japanese_accounts_write_them():
    german = [
        "Datum;Zinsen;Tilgung;Restschuld",
        ";EUR;EUR;EUR",
        "31.03.2027;;;1.000.000,00 €",
        "30.06.2027;10.000,00 €;600.000,00-;400.000,00 €",
        "30.09.2027;4.000,00 €;400.000,00-;0,00 €",
    ]
    japanese = [
        "返済日\t元金\t残高",
        "2027年6月30日\t600,000円\t400,000円",
        "2027年9月30日\t400,000円\t0円",
        "合計\t1,000,000円\t",
    ]
    for lines in (german, japanese):
        assert columns_of(x.STIR_SCHEDULE([[line] for line in lines], "2027-03-31"))["Notional"] == [1e6, 4e5]


def test_the_cleaned_table_reads_back_as_the_same_loan():
    table = printed("annuity", SPAN + "Principal=repaid|Remaining=close|Benchmark=daily simple SOFR|Reset=fixing")
    cleaned = x.STIR_SCHEDULE(table)
    assert cleaned[0] == ["Start", "End", "Notional", "Index", "Reset date"]
    assert cleaned[1][3] == "Daily Simple SOFR"
    assert x.STIR_SCHEDULE(cleaned) == x.STIR_SCHEDULE(cleaned[1:]) == cleaned
    assert x.STIR_HEDGE("2026-12-21", cleaned, TICKERS)[1:] == x.STIR_HEDGE("2026-12-21", table, TICKERS)[1:]


def test_a_file_of_payment_dates_fills_the_workbook(tmp_path):
    header, *rows = printed("equal", "Datum=end|Tilgung=repaid|Restschuld=close|Referenzzins=3M Term SOFR")
    (tmp_path / "in.csv").write_text("\n".join(";".join(map(str, row)) for row in [header, *rows[::-1]]))
    stirfut("new", "loan_hedge", tmp_path / "out.xlsx", "--table", f"schedule={tmp_path / 'in.csv'}")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")

    def held(name):
        [(sheet, area)] = book.defined_names[name].destinations
        return [cell.value for [cell] in book[sheet][area][:4]]

    assert [day and day.date() for day in held("own_starts")] == [None, *DAYS[1:4]]
    assert held("own_notionals") == LOANS["equal"][:-1]
    assert held("own_indices") == ["Term SOFR 3M"] * 4


COLUMNS = [
    "Opening balance=open", "Closing balance=close", "Balance=close", "Outstanding=open", "Principal=repaid",
    "Repayment=repaid", "Amortisation=minus", "Interest=interest", "Rate=rate", "Payment=total", "Days=days", "No=no",
    "Loan amount=lent", "Xa=open", "Xb=close", "Xc=repaid", "Xd=interest", "Xe=total", "Xf=so far", "Xg=share",
]  # fmt: skip


@settings(max_examples=200, derandomize=True, deadline=None)
@given(
    st.sampled_from(list(LOANS)), st.lists(st.sampled_from(COLUMNS), min_size=1, max_size=6, unique=True), st.booleans()
)
def test_any_choice_of_columns_beside_a_repayment_is_read_rightly_or_asked_about(loan, columns, has_starts):
    layout = "|".join([SPAN[:-1] if has_starts else "Date=end", *columns])
    if not any(name in layout for name in ("Repayment", "Amortisation")):
        layout += "|Tilgung=repaid"
    table = printed(loan, layout)
    result = x.STIR_SCHEDULE(table, DAYS[0])
    if isinstance(result, str):
        assert_refused(result, "table", "headed No" if "drawdown," in result else "Notional")
    else:
        assert_reads(table, loan, DAYS[0])
