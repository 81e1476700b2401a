import pytest

from zerowait.io.cells.text import csv_text
from zerowait.io.workbook.cells import sheet_name


@pytest.mark.parametrize(
    ("wanted", "taken", "name"),
    [
        ("Dryer", [], "Dryer"),
        ("Filter/press [2]", [], "Filter press 2"),
        ("dryer", ["DRYER", "Dryer (2)"], "dryer (3)"),
        ("'quoted'", [], "quoted"),
        ("釜：１／２＼３＊４？［５］￥", [], "釜 １ ２ ３ ４ ５"),
        ("＇釜＇", [], "釜"),
        ("Ｒ１", ["r1"], "Ｒ１ (2)"),
        ("True", [], "True (2)"),
        ("???", [], "Sheet"),
        ("History", [], "History (2)"),
        ("x" * 40, ["x" * 31], "x" * 27 + " (2)"),
        ("x" * 30 + "'s", [], "x" * 30),
        ("😀" * 20, [], "😀" * 15),
    ],
)
def test_sheet_names_are_legal_and_distinct(wanted, taken, name):
    assert sheet_name(wanted, taken) == name


@pytest.mark.parametrize("text", ["=6*7", "+1", "-x", "@A1", "#N/A", " =1", "\t1"])
def test_csv_text_is_not_calculated(text):
    assert csv_text(text) == "'" + text


def test_other_csv_text_is_left_alone():
    assert csv_text("PO-7 = blue") == "PO-7 = blue"
