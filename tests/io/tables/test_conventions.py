import pytest

from tests.io.tables.results import minutes, notes, refusal


@pytest.mark.parametrize(
    ("cells", "options", "expected"),
    [
        ("1.250;2,5", {}, "1250 2.5"),
        ("1,250;2,5", {}, "1.25 2.5"),
        ("1,250;2.5", {}, "1250 2.5"),
        ("1 250;1'000", {}, "1250 1000"),
        ("1,250;2", {"decimal": "point"}, "1250 2"),
        ("1,250;2", {"decimal": "comma"}, "1.25 2"),
        ("1,5;1:30", {"time_unit": "h"}, "90 90"),
    ],
)
def test_numbers_are_settled_by_their_neighbours_or_an_option(read, cells, options, expected):
    assert minutes(read(f"Product;X;Y|A;{cells}", **options)) == f"X Y|A {expected}"


def test_ambiguous_number_names_its_cell_and_the_option(read):
    message = refusal(read, "Product;Mix;Cook|A;1,250;20")
    assert all(word in message for word in ("cell B2", "ambiguous", "--decimal"))


def test_stored_number_is_never_ambiguous(read_sheets):
    sheets = {"Times": [["Product", "X", "Y"], ["A", 1.125, "2,5"]]}
    assert minutes(read_sheets(sheets)) == "X Y|A 1.125 2.5"


@pytest.mark.parametrize(
    ("other", "options", "due"),
    [
        ("25/04/2027", {}, "2027-04-03"),
        ("04/25/2027", {}, "2027-03-04"),
        ("", {"date_order": "mdy"}, "2027-03-04"),
    ],
)
def test_dates_are_settled_by_their_neighbours_or_an_option(read, other, options, due):
    table = f"Start:,2027-03-01 06:00||Product,Mix,Due|A,1,03/04/2027|B,2,{other}"
    draft = read(table, **options).draft
    assert (draft.start, draft.products[0].due) == ("2027-03-01 06:00", due)


def test_ambiguous_date_names_its_cell_and_the_option(read):
    message = refusal(read, "Product,Mix,Due|A,1,03/04/2027")
    assert all(word in message for word in ("cell C2", "ambiguous", "--date-order"))


def test_date_against_the_chosen_order_is_not_read_the_other_way(read):
    assert "cell C2" in refusal(read, "Product,Mix,Due|A,1,04/25/2027", date_order="dmy")


def test_date_that_lost_its_format_is_still_a_date(read):
    assert read("Product,Mix,Due|A,1,46394.5").draft.products[0].due == "2027-01-07 12:00"


SHORT_NAMES = {
    "cp1252": ["Crème", "Öl", "Süßöl", "Pâte à café", "Añil", "Tank 5 m³", "80°C", "Blue – dark"],
    "gbk": ["甲", "染料", "助剂", "红色", "中间体"],
    "cp932": ["染料", "乾燥機", "タンク", "青い染料"],
    "cp1251": ["Краска", "Реактор"],
    "cp1250": ["Łódź", "Sušička"],
    "cp949": ["건조기"],
    "utf-8": ["é", "甲"],
    "utf-8-sig": ["é"],
    "utf-16": ["é"],
    "utf-16-le": ["染料"],
    "utf-16-be": ["染料"],
}


@pytest.mark.parametrize(
    ("encoding", "name"), [(code, name) for code, names in SHORT_NAMES.items() for name in names]
)
def test_encoding_of_a_very_short_file(read, encoding, name):
    document = read(f"Product,Mix\r{name},1".encode(encoding))
    assert document.draft.products[0].name == name
    assert ("--encoding" in notes(document)) == (not encoding.startswith("utf"))


def test_encoding_option_overrides_the_guess(read):
    content = "Product,Mix\nčaj,1".encode("cp1250")
    assert read(content).draft.products[0].name != "čaj"
    assert read(content, encoding="cp1250").draft.products[0].name == "čaj"
    assert "line 2: The text is not UTF-8" in refusal(read, content, encoding="utf-8")
    assert "not an encoding" in refusal(read, content, encoding="hex")
