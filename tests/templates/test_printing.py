"""What LibreOffice prints."""

import shutil
import subprocess

import pytest

from stirfut_xl.hosts.libreoffice.office import convert
from stirfut_xl.templates import TEMPLATES, describe, generate
from stirfut_xl.templates.kit.checks import add_checks
from stirfut_xl.templates.kit.layout import Column, add_sheet
from stirfut_xl.templates.kit.model import Book, Chart, Series
from stirfut_xl.templates.kit.writer import calculated, write
from tests.templates.books import CLASS_BOOKS

SPARE_PAGES = 3  # beyond one for each sheet; a class workbook has none
WARNING = "To print the rows below"


@pytest.fixture
def printed(office, tmp_path):
    """Gives each page's lines of text, without the footer."""
    if not shutil.which("pdftotext"):
        pytest.skip("poppler is not installed")

    def pages(content):
        (tmp_path / "book.xlsx").write_bytes(content)
        pdf = convert(office, tmp_path / "book.xlsx", "pdf", tmp_path)
        text = subprocess.run(["pdftotext", "-layout", pdf, "-"], capture_output=True, check=True).stdout.decode()
        lines = ([" ".join(line.split()) for line in page.splitlines()] for page in text.split("\f")[:-1])
        return [[line for line in page if line and not line.startswith("book.xlsx")] for page in lines]

    return pages


def listing(length, chart_after=0):
    """A list with room for 400 entries, and beside it a column of formulas padded with empty text."""
    book = Book("List")
    page = add_sheet(book, "List", "A list", "Of entries.", [50, 40], landscape=False)
    page.step("Rate", "rate", "STIR_RATE(95)", "0%")
    book.check("The rate is positive", "rate>0")
    if chart_after:
        for _ in range(chart_after):
            page.note("Words")
        series = [Series("Entry", "entries", "entries")]
        page.chart(Chart("lines", "Chart title", ("Chart foot", "0"), ("", "0"), series), 30)
    entries = Column("Entry", "entries", values=range(1001, 1001 + length), is_input=True)
    page.input_list("entries", [entries, Column("Twice", formula='=IF([entries]="","",2*[entries])')], 400)
    add_checks(book)
    return book


def written(book):
    return write(book, calculated(book))


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_template_prints_on_few_pages_and_none_is_empty(template, printed):
    pages = printed(generate(template))
    assert [number for number, lines in enumerate(pages, 1) if len(lines) < 3] == []
    assert len(pages) <= len(describe(template).sheets) + (0 if template in CLASS_BOOKS else SPARE_PAGES)
    assert [line for lines in pages for line in lines if "###" in line or WARNING in line] == []


def test_a_long_list_is_printed_whole_with_its_header_on_every_page(printed):
    *pages, _checks = printed(written(listing(120)))
    assert len(pages) == 3 and all("Entry Twice" in lines for lines in pages)
    assert [line for lines in pages for line in lines if line[0].isdigit()] == [
        f"{entry} {2 * entry}" for entry in range(1001, 1121)
    ]


@pytest.mark.parametrize(("entry", "is_warned"), [(None, False), (7, True)])
def test_the_sheet_says_when_a_later_entry_is_below_the_print_area(printed, entry, is_warned):
    book = listing(5)
    stored = calculated(book)

    def type_in(workbook):
        if entry:
            workbook.get_worksheet_by_name("List").write_number(10, 0, entry)

    first, _checks = printed(write(book, stored, type_in))
    assert (WARNING in " ".join(first)) is is_warned


def test_a_page_break_does_not_cut_a_chart(printed):
    pages = printed(written(listing(60, chart_after=35)))
    assert ["Chart title" in lines for lines in pages] == ["Chart foot" in lines for lines in pages]
    assert "Chart title" in pages[1]
