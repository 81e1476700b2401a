import json
from datetime import datetime

import pytest

from tests.io.tables.results import DATA, notes, refusal
from zerowait.io.draft.rows import ChangeoverRow, ProductRow
from zerowait.io.opening import plan_of
from zerowait.io.tables.reading import read_table
from zerowait.scheduling.model.clock import MINUTE

EXPECTED = json.loads((DATA / "tables" / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", EXPECTED)
def test_sample_gives_its_expected_result(name):
    path, expected = DATA / "tables" / name, EXPECTED[name]
    if "error_mentions" in expected:
        message = refusal(read_table, path)
        assert all(word in message for word in expected["error_mentions"])
        return
    plan = plan_of(read_table(path))
    assert [unit.name for unit in plan.units] == expected["units"]
    assert [row.name for row in plan.products] == expected["products"]
    assert [[time / MINUTE for time in row.times] for row in plan.products] == expected["minutes"]
    assert [row.batches for row in plan.products] == expected.get("batches", [1] * 4)


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_every_workbook_format_gives_the_same(extension):
    """LibreOffice saved these: custom formats, merged and hidden cells, formulas and an error."""
    path = DATA / "workbooks" / f"formats.{extension}"
    document = read_table(path)
    draft = document.draft
    assert ([unit.name for unit in draft.units], draft.time_unit) == (
        ["Reactor", "Centrifuge", "Dryer"],
        "h",
    )
    assert draft.products == (
        ProductRow("007", ("1.125", "0.75", "25.75"), family="light", due="2027-01-08"),
        ProductRow("染料甲", ("2.25", "0.5", "1.5"), family="light", due="2027-01-09 14:20"),
        ProductRow("1E5", ("#DIV/0!", "", "2"), family="dark"),
    )
    assert datetime.fromisoformat(draft.start) <= datetime(2027, 1, 8)
    assert draft.changeovers == (
        ChangeoverRow("Dryer", "light", "dark", "0.25"),
        ChangeoverRow("Dryer", "dark", "light", "1.5"),
    )
    for words in ('"Old" (hidden)', '"Yield"', '"Energy"', "Hidden in the file"):
        assert words in notes(document)
    assert refusal(read_table, path).startswith('sheet "Times", cell C6: "1E5" on "Reactor"')
