"""Copies that open without the add-in."""

import re
from datetime import date, datetime
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook
from pytest import approx
from xlsxwriter import Workbook

from stirfut_xl.cli.workbooks import export
from stirfut_xl.hosts.errors import HostError
from stirfut_xl.hosts.libreoffice.office import convert, find_soffice, run_headless
from stirfut_xl.tables.files import FileError
from stirfut_xl.templates import TEMPLATES, generate
from tests.support import never_trust_stored_values


@pytest.fixture(scope="module")
def plain_office(tmp_path_factory):
    """A LibreOffice profile without the functions, which calculates every formula afresh."""
    if find_soffice() is None:
        pytest.skip("LibreOffice is not installed")
    profile = tmp_path_factory.mktemp("plain")
    run_headless(profile, "--terminate_after_init")
    never_trust_stored_values(profile)
    return profile


@pytest.fixture
def book(tmp_path):
    return tmp_path / "book.xlsx"


@pytest.fixture
def copy(tmp_path):
    return tmp_path / "copy.xlsx"


def cells(path):
    sheets = load_workbook(path, data_only=True)
    found = ((sheet.title, cell) for sheet in sheets for row in sheet.iter_rows() for cell in row)
    return {f"{title}!{cell.coordinate}": cell.value for title, cell in found if cell.value not in (None, "")}


def parts(path):
    with ZipFile(path) as archive:
        return {name: archive.read(name).decode(errors="replace") for name in archive.namelist()}


def edit(path, changes, added=()):
    content = parts(path) | dict(added)
    for part, old, new in changes:
        content[part], count = re.subn(old, new, content[part])
        assert count, old
    with ZipFile(path, "w") as archive:
        for name, text in content.items():
            archive.writestr(name, text)


def write(path, contents, names=(), **options):
    with Workbook(path, options | {"default_date_format": "yyyy-mm-dd"}) as workbook:
        sheet = workbook.add_worksheet("S")
        for where, content in contents.items():
            (sheet.write_dynamic_array_formula if ":" in where else sheet.write)(where, content)
        for name, formula in dict(names).items():
            workbook.define_name(name, formula)


def assert_same(found, expected):
    numbers = {at: approx(value, abs=1e-7) for at, value in expected.items() if type(value) in (int, float)}
    assert found == expected | numbers


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_template_recalculates_to_the_same_values_without_the_functions(template, book, copy, plain_office, capsys):
    book.write_bytes(original := generate(template))
    export(book, copy)
    assert book.read_bytes() == original and capsys.readouterr().err == ""
    before, after = cells(book), cells(copy)
    status = after[f"{load_workbook(copy).active.title}!A3"]
    assert status.startswith(f"Fixed values of {date.today().day} ") and "ellow" not in status
    assert_same(after, {at: status if value == before["Checks!A3"] else value for at, value in before.items()})
    assert_same(cells(convert(plain_office, copy, "xlsx", copy.parent / "out")), after)
    assert parts(copy).keys() == parts(book).keys()


@pytest.mark.parametrize("saved_by", ["openpyxl", "LibreOffice"])
def test_an_edited_template_is_calculated_afresh(saved_by, book, copy, request):
    book.write_bytes(generate("repo_arbitrage"))
    edited = load_workbook(book)
    [(sheet, quote)], [(_, price)] = (edited.defined_names[n].destinations for n in ("futures_quote", "futures_price"))
    edited[sheet][quote] = 92
    edited.save(book)
    if saved_by == "LibreOffice":
        book = convert(request.getfixturevalue("office"), book, "xlsx", book.parent / "out")
    export(book, copy)
    assert load_workbook(copy)[sheet][price].value == approx(100 - 8 / 4)
    assert "All checks passed" in cells(copy)[f"{sheet}!A3"]


def test_failed_checks_are_told_twice(book, copy, capsys):
    book.write_bytes(generate("repo_arbitrage"))
    edited = load_workbook(book)
    [(sheet, quote)] = edited.defined_names["futures_quote"].destinations
    edited[sheet][quote] = 0.94
    edited.save(book)
    export(book, copy)
    for said in (capsys.readouterr().err, cells(copy)[f"{sheet}!A3"]):
        assert "fails its checks" in said and "#STIR! quote" in said


def test_an_xlsx_copy_has_no_macros(tmp_path, copy):
    (book := tmp_path / "book.xlsm").write_bytes(generate("repo_arbitrage", macros=True))
    export(book, copy)
    assert not re.search(r"vbaProject|macroEnabled|stirfut_xl\.conf", str(parts(copy)))
    assert load_workbook(copy).sheetnames == ["Arbitrage", "Cash flows", "Exercises", "Checks"]
    export(book, tmp_path / "copy.xlsm")
    assert parts(tmp_path / "copy.xlsm")["xl/vbaProject.bin"] == parts(book)["xl/vbaProject.bin"]


def test_the_settings_sheet_goes_and_the_others_keep_their_names(book, copy):
    with Workbook(book) as workbook:
        workbook.add_worksheet("First")
        workbook.add_worksheet("stirfut_xl.conf").hide()
        workbook.add_worksheet("Last").write_row("A1", [92, "=STIR_CASHPRICE(quote)"])
        workbook.define_name("Last!quote", "=Last!$A$1")
    export(book, copy)
    opened = load_workbook(copy)
    assert opened.sheetnames == ["First", "Last", "Fixed values"] and opened.active.title == "Fixed values"
    assert list(opened["Last"].defined_names) == ["quote"] and opened["Last"]["B1"].value == 98


def test_spills_shared_formulas_and_names(book, copy, plain_office):
    contents = {
        "A1": 92, "A2": 96, "A3": 88,
        "B1:B2": "=[1]!STIR_CASHPRICE(A1:A3)",
        "C1:C5": "=_xldudf_STIR_CASHPRICE(A1:A2)",
        "D1": "=SUM(_xlfn.ANCHORARRAY(B1))", "E1": "=1",
        "F1": "=STIR_RATE(A1)", "F2": "=2",
        "G1": "=first_rate*100", "G2": "=beside", "G3": "=SUM(prices)", "G4": '="STIR_RATE("&A1',
        "H1:H1": "=_xlfn.ANCHORARRAY(C1)*2",
    }  # fmt: skip
    names = {"first_rate": "=STIR_RATE(S!$A$1)", "beside": "=STIR_RATE(S!$A1)", "prices": "=_xlfn.ANCHORARRAY(S!$B$1)"}
    write(book, contents, names)
    sheet = "xl/worksheets/sheet1.xml"
    changes = {
        '<c r="D1".*?</c>': '<c r="D1"><f t="shared" si="0" ref="D1:E1">SUM(_xlfn.ANCHORARRAY(B1))</f></c>',
        "<f>1</f>": '<f t="shared" si="0"/>',
        "<f>STIR_RATE": '<f t="shared" si="1" ref="F1:F2">STIR_RATE',
        "<f>2</f>": '<f t="shared" si="1"/>',
        "<worksheet ": '<worksheet xmlns:mc="urn:mc" xmlns:xr2="urn:xr2" mc:Ignorable="xr2" ',
    }
    edit(book, [(sheet, old, new) for old, new in changes.items()])
    export(book, copy)
    columns = {"A": [92, 96, 88], "B": [98, 99, 97], "C": [98, 99], "D": [294], "E": [197], "F": [0.08, 0.04]}
    columns |= {"G": [8, 0.04, 294, "STIR_RATE(92"], "H": [196, 198]}
    expected = {f"S!{c}{row}": value for c, values in columns.items() for row, value in enumerate(values, 1)}
    for path in (copy, convert(plain_office, copy, "xlsx", copy.parent / "out")):
        assert_same({at: value for at, value in cells(path).items() if at.startswith("S!")}, expected)
    opened = load_workbook(copy)
    assert opened["S"]["E1"].value == "=SUM($C$1:$C$2)" and opened.defined_names["first_rate"].value == "0.08"
    assert opened.active["A1"].value.startswith("Fixed values of")
    assert 'xmlns:xr2="urn:xr2"' in parts(copy)[sheet]


def test_rules_keep_a_constant_or_are_left_out(book, copy, capsys):
    with Workbook(book) as workbook:
        sheet = workbook.add_worksheet("S")
        sheet.write_row("A1", [92, "=STIR_RATE(A1)"])
        workbook.define_name("beside", "=STIR_RATE(S!$A1)")
        for where, rule in {"B1": "=B1>STIR_RATE($A$1)", "C1": "=STIR_RATE(A1)>0", "E1": "=beside>0"}.items():
            sheet.conditional_format(where, {"type": "formula", "criteria": rule, "format": workbook.add_format()})
        sheet.data_validation("D1", {"validate": "custom", "value": "=STIR_RATE(D1)>0"})
    export(book, copy)
    xml = parts(copy)["xl/worksheets/sheet1.xml"]
    assert re.findall("<formula>(.*?)<", xml) == ["B1&gt;0.08"] and "dataValidation" not in xml
    said = capsys.readouterr().err
    assert "conditional format on S" in said and "validation on S" in said and "name beside" in said


def test_the_link_to_the_addin_goes_and_another_stays(book, copy):
    write(book, {"A1": "=[1]!STIR_CASHPRICE(92)", "A2": "=[2]Data!A1+1"})
    main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    saved = '<sheetNames><sheetName val="Data"/></sheetNames><sheetDataSet><sheetData sheetId="0">'
    saved += '<row r="1"><cell r="A1"><v>92</v></cell></row></sheetData></sheetDataSet>'
    added = {"xl/calcChain.xml": f'<calcChain {main}><c r="A1" i="1"/></calcChain>'}
    links = f'<Relationship Id="c" Type="{kind}/calcChain" Target="calcChain.xml"/>'
    for n, target in ((1, "stirfut_xl.xlam"), (2, "data.xlsx")):
        links += f'<Relationship Id="x{n}" Type="{kind}/externalLink" Target="externalLinks/externalLink{n}.xml"/>'
        added[f"xl/externalLinks/externalLink{n}.xml"] = (
            f'<externalLink {main}><externalBook xmlns:r="{kind}" r:id="t">{saved}</externalBook></externalLink>'
        )
        added[f"xl/externalLinks/_rels/externalLink{n}.xml.rels"] = (
            '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
            f'<Relationship Id="t" Type="{kind}/externalLinkPath" Target="{target}" TargetMode="External"/>'
            "</Relationships>"
        )
    listed = '<externalReferences><externalReference r:id="x1"/><externalReference r:id="x2"/></externalReferences>'
    changes = [
        ("xl/_rels/workbook.xml.rels", "(?=</Relationships>)", links),
        ("xl/workbook.xml", "(?=<calcPr)", listed),
    ]
    edit(book, changes, added)
    export(book, copy)
    assert not re.search("xlam|externalLink1|calcChain", str(parts(copy))) and "data.xlsx" in str(parts(copy))
    assert [cell.value for cell in load_workbook(copy)["S"]["A"]] == [98, "=[1]Data!A1+1"]


def test_1904_dates_stay_the_same_days(book, copy):
    write(book, {"A1": datetime(2024, 2, 29), "A2": "=STIR_FIT(A1,1,1)", "A3": '=STIR_STRICT("#N/A")'}, date_1904=True)
    export(book, copy)
    assert cells(copy)["S!A2"] == (date(2024, 2, 29) - date(1904, 1, 1)).days
    assert load_workbook(copy)["S"]["A3"].data_type == "e"


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("=IFERROR(MYQUOTE(),95)", "calls MYQUOTE"),
        ("=IFERROR(twice(46),95)", "calls TWICE"),
        ("=A1+1", "circular"),
        ("=Z1:Z3+95", "another size"),
    ],
)
def test_a_value_in_doubt_is_never_fixed(book, copy, formula, cause):
    names = {"quote": "=S!$A$1", "twice": "=_xlfn.LAMBDA(_xlpm.x,2*_xlpm.x)"}
    write(book, {"A1": formula, "B1": "=IFERROR(SUM(quote),95)", "C1": "=STIR_RATE(B1)"}, names)
    with pytest.raises(HostError, match=f"S!C1 cannot be given a value, because S!.1 .*{cause}"):
        export(book, copy)
    assert not copy.exists()


def test_a_doubt_elsewhere_and_a_changed_result_are_told(book, copy, capsys):
    with Workbook(book) as workbook:
        sheet = workbook.add_worksheet("S")
        sheet.write_formula("A1", "=IFERROR(MYQUOTE(),95)", None, 91)
        sheet.write_formula("A2", "=90+2", None, 93)
        sheet.write_formula("A3", "=STIR_CASHPRICE(A2)")
    export(book, copy)
    said = capsys.readouterr().err
    assert "S!A1 calls MYQUOTE" in said and "S!A2 was 93 and is now 92" in said
    assert [cells(copy)[f"S!A{row}"] for row in (1, 2, 3)] == [91, 92, 98]


def test_no_file_is_lost(book, copy, tmp_path):
    write(book, {"A1": "=STIR_CASHPRICE(92)"})
    copy.write_text("mine")
    (tmp_path / "same.xlsx").hardlink_to(book)
    for words, cause in [
        ((book, copy), "--force"),
        ((book, tmp_path / "same.xlsx", True), "the workbook itself"),
        ((book, tmp_path / "copy.csv"), "must end in"),
        ((copy, book, True), "not an .xlsx"),
    ]:
        with pytest.raises(FileError, match=cause):
            export(*words)
    assert copy.read_text() == "mine"
    export(book, copy, force=True)
    assert cells(copy)["S!A1"] == 98


def test_an_excel_table_keeps_its_shape(book, copy):
    with Workbook(book) as workbook:
        sheet = workbook.add_worksheet("S")
        columns = [{"header": "Quote"}, {"header": "Price", "formula": "=STIR_CASHPRICE([@Quote])"}]
        sheet.add_table("A1:B3", {"name": "Quotes", "columns": columns, "data": [[92], [96]]})
        sheet.write("D1", "=SUM(Quotes[Price])")
    export(book, copy)
    assert [cells(copy)[f"S!{at}"] for at in ("B2", "B3", "D1")] == [98, 99, 197]
    assert load_workbook(copy)["S"]["D1"].value == "=SUM(Quotes[Price])"
    assert "STIR_" not in parts(copy)["xl/tables/table1.xml"]
