import csv
import ctypes
from types import SimpleNamespace

import pytest
from PySide6.QtCore import QLocale

from zerowait.ui.desktop.files import region


@pytest.mark.parametrize(
    ("locale", "on_windows", "expected"),
    [
        ("en_US", None, (",", ".")),
        ("de_DE", None, (";", ",")),
        ("ar_EG", None, (",", ".")),
        ("de_CH", ";", (";", ".")),
        ("fr_FR", "|", ("|", ",")),
        ("de_DE", ",", (";", ",")),
        ("en_US", "", (",", ".")),
        ("en_US", '"', (",", ".")),
    ],
)
def test_the_marks_are_those_of_the_system(monkeypatch, locale, on_windows, expected):
    def get_locale_info(name, kind, answer, room):
        assert (name, kind, room) == (None, 12, len(answer))
        answer.value = on_windows

    system = SimpleNamespace(platform="darwin" if on_windows is None else "win32")
    windll = SimpleNamespace(kernel32=SimpleNamespace(GetLocaleInfoEx=get_locale_info))
    monkeypatch.setattr(region, "sys", system)
    monkeypatch.setattr(ctypes, "windll", windll, raising=False)
    monkeypatch.setattr(region, "QLocale", lambda: QLocale(locale))
    assert region.system_csv_style() == expected


def test_both_kinds_of_csv_follow_the_region(planner, tmp_path, monkeypatch):
    monkeypatch.setattr(region, "_list_separator", str)
    monkeypatch.setattr(region, "QLocale", lambda: QLocale("de_DE"))
    planner.type_new_plan()
    planner.find_schedules()
    for action, first in ((planner.menus.operations, "No."), (planner.menus.table, "Product")):
        planner.paths.append(path := tmp_path / f"{first}.csv")
        action.trigger()
        rows = csv.reader(path.read_text("utf-8-sig").splitlines(), delimiter=";")
        assert first in [row[0] for row in rows if row]
