"""What makes Excel repair a file or print it badly, checked on the package itself."""

import re
from datetime import timedelta
from zipfile import ZipFile

import pytest
from lxml import etree
from openpyxl import load_workbook
from openpyxl.utils.cell import coordinate_to_tuple

from tests.io.workbook.plans import as_typed, awkward, random_plan, replanned, sample, some_front
from zerowait.io.workbook.book import write_workbook

PLANS = {
    "awkward": awkward,
    "undated": lambda: replanned(None),
    "long": lambda: sample("everything"),
    "seconds": lambda: random_plan(3),
}


@pytest.fixture(scope="module", params=PLANS)
def path(request, tmp_path_factory):
    plan, path = PLANS[request.param](), tmp_path_factory.mktemp("book") / "out.xlsx"
    write_workbook(path, as_typed(plan), front=some_front(plan), title="R&D\x00 " * 60)
    return path


@pytest.fixture(scope="module")
def book(path):
    return load_workbook(path)


@pytest.fixture(scope="module")
def parts(path):
    with ZipFile(path) as package:
        return {name: etree.fromstring(package.read(name)) for name in package.namelist()}


def worksheets(parts):
    return [part for name, part in parts.items() if re.fullmatch(r"xl/worksheets/\w+.xml", name)]


def test_cells_are_in_order_within_the_stated_extent_and_have_known_styles(parts):
    styles = len(parts["xl/styles.xml"].find("{*}cellXfs"))
    assert styles < 1000
    for sheet in worksheets(parts):
        cells = list(sheet.iter("{*}c"))
        places = [coordinate_to_tuple(cell.get("r")) for cell in cells]
        rows, columns = coordinate_to_tuple(sheet.find("{*}dimension").get("ref").split(":")[-1])
        assert places == sorted(set(places))
        assert all(row <= rows and column <= columns for row, column in places)
        assert all(int(cell.get("s", 0)) < styles and cell.get("t") != "e" for cell in cells)
        assert sheet.find(".//{*}f") is None
        assert len(sheet.findtext(".//{*}oddFooter")) <= 255


def test_the_parts_of_a_sheet_are_in_the_order_of_the_standard(parts):
    order = (
        "sheetPr dimension sheetViews sheetFormatPr cols sheetData mergeCells hyperlinks "
        "printOptions pageMargins pageSetup headerFooter rowBreaks ignoredErrors drawing tableParts"
    )
    for sheet in worksheets(parts):
        tags = [etree.QName(child).localname for child in sheet]
        assert tags == [tag for tag in order.split() if tag in tags]


def test_sheet_names_are_legal_and_every_reference_finds_its_sheet(book, parts):
    names = book.sheetnames
    assert len({name.lower() for name in names} - {"history"}) == len(names)
    for name in names:
        assert len(name.encode("utf-16-le")) <= 62
        assert not re.search(r"[\\*?:/\[\]]|^'|'$", name)
    for defined in parts["xl/workbook.xml"].iter("{*}definedName"):
        quoted = names[int(defined.get("localSheetId"))].replace("'", "''")
        assert defined.text.startswith(f"'{quoted}'!$")
    links = [cell.hyperlink.location for cell in book["Summary"]["A"] if cell.hyperlink]
    assert links
    assert {link[1:-4].replace("''", "'") for link in links} <= set(names)


def test_the_table_matches_its_header_and_rows(book):
    sheet = book["Operations"]
    table = sheet.tables["Operations"]
    assert table.column_names == [cell.value for cell in sheet[1]]
    assert table.ref == table.autoFilter.ref == sheet.dimensions


def test_every_sheet_is_set_up_for_print(book):
    for sheet in (sheet for sheet in book if sheet.sheet_state == "visible"):
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert sheet.oddFooter.right.text == "Page &P of &N"
        assert sheet.print_title_rows
        assert sheet.freeze_panes


def test_no_time_would_show_as_hashes(book):
    for sheet in book:
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.value is not None):
            shown = cell.number_format
            if isinstance(cell.value, timedelta):
                assert cell.value >= timedelta(0)
                shown = shown.replace("[h]", str(cell.value // timedelta(hours=1)))
            if cell.is_date:
                assert len(shown) < sheet.column_dimensions[cell.column_letter].width


def test_the_chart_is_native_and_draws_the_table(book, parts):
    series = list(parts["xl/charts/chart1.xml"].iter("{*}ser"))
    assert series[-1].findtext("{*}tx/{*}v") == "Picked"
    sheet, cell = series[-1].findtext("{*}xVal//{*}f").split("!")
    assert sheet == "'Trade-offs'"
    row = book["Trade-offs"][int(cell.removeprefix("$B$"))]
    assert any("Picked" in str(cell.value) for cell in row)
