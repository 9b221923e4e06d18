"""The same data saved in many ways, and the limits on a file."""

import json
import subprocess
import sys
import zipfile
from datetime import datetime, timedelta

import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from stirfut_xl import read_table
from stirfut_xl import udfs as x
from tests.registry.test_boundary import assert_fit_for_cells
from tests.support import assert_refused, stirfut

FIXINGS = {datetime(2021, 3, 10): -0.563, datetime(2021, 3, 11): 10.25, datetime(2021, 3, 15): 0.005}
EXPECTED = [["Date", "Rate (decimal)"], *([day, approx(rate / 100)] for day, rate in FIXINGS.items())]


def text_of(delimiter=",", day="%Y-%m-%d", mark=".", header=("Date", "Rate"), end="\n"):
    rows = [header, *([f"{when:{day}}", str(rate).replace(".", mark)] for when, rate in FIXINGS.items())]
    return "".join(delimiter.join(row) + end for row in rows)


NOTES = "Überblick, Stand: 16.03.2021; ohne Gewähr\n" * 150
TEXTS = {
    "plain": text_of(),
    "CR": text_of(end="\r"),
    "semicolons and decimal commas": text_of(";", "%d.%m.%y", ",", ("DATUM", "Zinssatz")),
    "tabs": text_of("\t", "%m/%d/%Y", end="\r\n"),
    "aligned, with a crowded line": text_of("   ").replace("   10.", " 10."),
    "quoted": text_of('","', "%B %d, %Y", ",", end='"\n"').join(['"', '"']),
    "French months": text_of(";", "%d mars %Y", ",", ("Jour", "Taux")),
    "a long preamble and footnotes": NOTES + text_of() + "\nAverage,3.23\n* Revised on 2021-03-16, at noon\n",
    "Unicode minus and non-breaking spaces": text_of(";\xa0", end="\xa0\n").replace("-0", "−0"),
    "percent signs": text_of().replace("3\n", "3%\n").replace("5\n", "5 %\n"),
    "dates across": "Date,10 Mar 21,11 Mar 21,12 Mar 21,15 Mar 21\nRate,-0.563,10.25,.,0.005\n",
    "row numbers first": ",Date,Rate\n0,20210310,-0.563\n1,20210311,10.25\n2,20210315,0.005\n",
}


@pytest.mark.parametrize("text", TEXTS.values(), ids=TEXTS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_any_layout_in_any_encoding(tmp_path, text, encoding):
    (tmp_path / "rates.csv").write_bytes(text.encode(encoding))
    assert x.STIR_FIXINGS(read_table(tmp_path / "rates.csv")) == EXPECTED


@pytest.mark.parametrize("text", TEXTS.values(), ids=TEXTS)
def test_the_same_lines_pasted_in_one_column(text):
    assert x.STIR_FIXINGS([[line, None] for line in text.splitlines()]) == EXPECTED


def test_a_windows_code_page(tmp_path):
    (tmp_path / "rates.csv").write_bytes(text_of(";\xa0", "%d. März %Y", ",", ("Datum", "€STR")).encode("cp1252"))
    assert x.STIR_FIXINGS(read_table(tmp_path / "rates.csv"), "€STR") == EXPECTED


def test_xlsx_and_xls(tmp_path):
    new, old = openpyxl.Workbook(), xlwt.Workbook()
    sheets = new.create_sheet("Rates"), old.add_sheet("Rates")
    for row, cells in enumerate([("Date", "Rate"), *FIXINGS.items()], 2):
        for column, cell in enumerate(cells, 1):
            sheets[0].cell(row + 1, column + 1, cell)
            sheets[1].write(row, column, cell, xlwt.easyxf(num_format_str="D-MMM-YY" if column == 1 else "General"))
    for book, name in ((new, "rates.xlsx"), (old, "rates.xls")):
        book.save(tmp_path / name)
        assert x.STIR_FIXINGS(read_table(tmp_path / name)) == EXPECTED
        with pytest.raises(ValueError, match=r"no sheet Other.*Rates"):
            read_table(tmp_path / name, "Other")
    sheets[0]["C5"] = "#DIV/0!"
    new.save(tmp_path / "rates.xlsx")
    assert_refused(x.STIR_FIXINGS(read_table(tmp_path / "rates.xlsx", "rates")), "table", "#DIV/0!", "row 5")


def test_commas_that_part_both_columns_and_decimals_are_refused(tmp_path):
    (tmp_path / "rates.csv").write_text(text_of(mark=","))
    with pytest.raises(ValueError, match=r"line 2 .* semicolons"):
        read_table(tmp_path / "rates.csv")


@pytest.mark.parametrize(
    ("table", "text"),
    [
        ("strip", "KONTRAKT;Kurs\rSFRM6 Comdty;96,505\r\rSR3 Sep26;96,7075\rQuelle: eigene Daten der Bank\r"),
        ("strip", "Ticker\tSR3M26\tSR3U26\nLast\t0\t0\nSettle\t96.505\t96.7075\n"),
        ("schedule", "Zinsplan\nVon;Bis;Nominal (USD)\n17.06.26;16.09.26;1.000.000\n16.09.26;16.12.26;950.000\n"),
        ("schedule", 'Start,End,Notional\n6/17/2026,9/16/2026,"$1,000,000.00"\n9/16/2026,12/16/2026,"950,000"\n'),
        ("trades", "Contract|Side|Qty|Price\nSR3M6|SELL|1,200|96.505\n"),
        ("trades", "Ticker;Lots;Entry\nSR3M6;−1\xa0200;96,505\n"),
    ],
)
def test_strips_schedules_and_trades_fill_a_workbook(in_an_empty_folder, tmp_path, table, text):
    (tmp_path / "in.txt").write_text(text, encoding="utf-16", newline="")
    stirfut("new", "loan_hedge", "--table", f"{table}=in.txt")
    book = openpyxl.load_workbook("loan_hedge.xlsx")
    wanted = {
        "strip": {
            "strip_tickers": ["SR3M6" if "SFR" in text else "SR3M26", "SR3U26"],
            "strip_quotes": [96.505, 96.7075],
        },
        "schedule": {"own_ends": [datetime(2026, 9, 16), datetime(2026, 12, 16)], "own_notionals": [1e6, 950_000]},
        "trades": {"trade_lots": [-1200], "trade_entries": [96.505]},
    }[table]
    for name, values in wanted.items():
        [(sheet, area)] = book.defined_names[name].destinations
        assert [cell.value for [cell] in book[sheet][area] if cell.value is not None] == values


def test_a_users_text_stays_text_even_after_an_equals_sign(in_an_empty_folder, tmp_path):
    (tmp_path / "in.csv").write_text("=1+1\n{=2+2}\n" + text_of())
    stirfut("new", "desk", "--table", "fixings=in.csv", "--set", "chosen_ticker==3+3")
    cells = {
        cell.value: cell.data_type for sheet in openpyxl.load_workbook("desk.xlsx") for row in sheet for cell in row
    }
    assert [cells[text] for text in ("=1+1", "{=2+2}", "=3+3")] == ["s"] * 3


REAL_FILES = {
    "fixings/boe_sonia.csv": ("1997-01-02", 5.94, "2025-05-12", 4.21),
    "fixings/ecb_estr.csv": ("2019-10-01", -0.549, "2026-04-23", 1.933),
    "fixings/fred_effr_resaved_ddmmyyyy.csv": ("2000-07-03", 7.03, "2026-02-26", 3.64),
    "fixings/fred_sofr_blank_holidays.csv": ("2018-04-03", 1.83, "2026-08-17", 3.66),
    "fixings/nyfed_sofr.csv": ("2018-04-02", 1.8, "2026-04-09", 3.57),
    "fixings/six_saron_hsrron.csv": ("1999-06-30", 2.5, "2026-07-02", -0.037963),
    "term/euribor_1999.csv": ("1999-01-01", 3.245, "1999-12-30", 3.119),
}


def by_three_routes(path):
    table = x.STIR_FIXINGS(read_table(path))
    if path.suffix != ".xlsx":
        assert x.STIR_FIXINGS([[line] for line in path.read_text(encoding="utf-8").splitlines()]) == table
    printed = json.loads(stirfut("eval", "=STIR_FIXINGS(rates)", "--table", f"rates={path}", "--json").stdout)
    assert printed[1:] == [[f"{day:%Y-%m-%d}", rate] for day, rate in table[1:]]
    return printed[1:]


@pytest.mark.parametrize("name", REAL_FILES)
def test_publishers_files(market_data, name):
    first, opening, last, closing = REAL_FILES[name]
    rows = by_three_routes(market_data / name)
    assert [rows[0], rows[-1]] == [[first, approx(opening / 100)], [last, approx(closing / 100)]]


@pytest.mark.parametrize("months", range(1, 13))
def test_every_day_of_freds_text_files(market_data, months):
    [path] = (market_data / "term").glob(f"USD{months}M*")
    words = [line.split() for line in path.read_text(encoding="utf-8").partition("VALUE\n")[2].splitlines()]
    rows = by_three_routes(path)
    assert [day for day, _ in rows] == [day for day, rate in words if rate != "."]
    assert [rate for _, rate in rows] == approx([float(rate) / 100 for _, rate in words if rate != "."])


def test_the_new_york_feds_workbook_and_its_file_of_averages(market_data, sofr):
    rows = by_three_routes(market_data / "fixings/nyfed_sofr_export.xlsx")
    daily = {f"{day:%Y-%m-%d}": rate for day, rate in x.STIR_FIXINGS(sofr)[1:]}
    assert len(rows) > 20 and all(daily[day] == rate for day, rate in rows)
    assert_refused(
        x.STIR_FIXINGS(read_table(market_data / "fixings/nyfed_sofr_averages_index.csv")), "table", "averages"
    )


@settings(max_examples=200)
@given(st.one_of(st.binary(max_size=60), st.text('0123456789,;."\t\n -/%€Rate', max_size=80).map(str.encode)))
def test_any_bytes_give_rows_or_one_line(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_bytes(content)
    try:
        rows = read_table(path)
    except ValueError as error:
        assert str(error).startswith(str(path)) and "\n" not in str(error)
    else:
        assert_fit_for_cells(x.STIR_FIXINGS(rows))


@given(
    st.dictionaries(st.integers(0, 9000), st.decimals(-1, 20, places=3), min_size=1, max_size=12),
    st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", ","), ("|", "."), ("   ", ".")]),
    st.sampled_from(["%Y-%m-%d", "%d %b %Y", "%d-%b-%y", "%Y%m%d", "%d.%m.%Y", "%m/%d/%y"]),
    st.booleans(),
)
def test_any_history_reads_back_or_is_refused_as_ambiguous(rates, marks, spelling, has_header):
    days = {datetime(2000, 1, 1) + timedelta(offset): rate for offset, rate in rates.items()}
    lines = [f"{day:{spelling}}{marks[0]}{str(rate).replace('.', marks[1])}" for day, rate in days.items()]
    result = x.STIR_FIXINGS([[line] for line in [f"Date{marks[0]}Rate"] * has_header + lines], None, "percent")
    if (
        spelling in ("%d.%m.%Y", "%m/%d/%y")
        and all(day.day <= 12 for day in days)
        and any(d.day != d.month for d in days)
    ):
        assert_refused(result, "table", "could be")
    else:
        assert result[1:] == [[day, approx(float(rate) / 100)] for day, rate in sorted(days.items())]


def test_files_past_the_limits_are_refused_under_a_memory_cap(tmp_path):
    (tmp_path / "large.csv").write_text("1" * 26_000_000)
    (tmp_path / "long.csv").write_text("1,2\n" * 300_000)
    (tmp_path / "ragged.csv").write_text("1," * 100_000 + "\n1,2" * 100_000)
    with zipfile.ZipFile(tmp_path / "packed.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * 101_000_000)
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(tmp_path / "sprawling.xlsx")
    capped = (
        "import os, sys; os.environ['OPENBLAS_NUM_THREADS'] = '1'\n"
        "if sys.platform == 'linux': import resource; resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))\n"
        "from stirfut_xl.cli import app; app()"
    )
    for path in tmp_path.iterdir():
        done = subprocess.run(
            [sys.executable, "-c", capped, "eval", "=1", "--table", f"rates={path}"], capture_output=True, text=True
        )
        assert done.returncode == 1 and "limit" in done.stderr and len(done.stderr.splitlines()) == 1, done.stderr
