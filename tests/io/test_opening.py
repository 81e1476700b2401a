import subprocess
import sys
from pathlib import Path

import pytest

from zerowait.io import InputError, limits, read_plan, write_plan
from zerowait.io.examples import example_names, open_example
from zerowait.io.opening import file_kind, open_document, plan_of
from zerowait.io.options import ReadOptions
from zerowait.io.taillard import taillard_plan


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_name_is_a_taillard_instance_unless_it_is_a_file():
    assert read_plan("ta041") == read_plan("TA41") == taillard_plan("ta041")
    write_plan("ta041", taillard_plan("ta001"))
    assert read_plan("ta041") == taillard_plan("ta001")


@pytest.mark.parametrize(
    ("source", "cause"),
    [("ta121", "end at ta120"), ("none.csv", "none.csv: There is no such file"), (".", "a folder")],
)
def test_what_is_not_there_is_refused(source, cause):
    with pytest.raises(InputError, match=cause):
        open_document(source)


def test_a_file_past_the_size_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", limits.MEGABYTE)
    Path("big.csv").write_bytes(b" " * (limits.MEGABYTE + 1))
    with pytest.raises(InputError, match="limit of 1 MB"):
        open_document("big.csv")


def test_a_table_may_begin_with_a_brace():
    Path("times.csv").write_text("{Product},Mixer\nA,5\n")
    assert file_kind("times.csv") == "table"


def test_an_option_that_does_not_apply_is_reported(caplog):
    read_plan("ta001", sheet="Times")
    assert caplog.messages == [
        "ta001: --sheet does not apply to this kind of file, and was ignored."
    ]


@pytest.mark.parametrize("encoding", ["klingon", "hex", "idna", "a\0"])
def test_an_encoding_that_is_none_is_refused(encoding):
    Path("times.csv").write_text("Product,Mixer\nA,5\n")
    with pytest.raises(InputError, match="is not an encoding"):
        read_plan("times.csv", encoding=encoding)


def test_options_are_checked():
    with pytest.raises(ValueError, match="decimal must be one of"):
        ReadOptions(decimal=",")


def test_every_example_opens_cleanly_and_the_default_is_first():
    assert example_names()[0] == open_example().name
    for document in map(open_example, example_names()):
        assert plan_of(document).products
        assert document.notes == ()


def test_opening_a_plan_loads_no_heavy_library():
    script = (
        "import sys, zerowait.io; zerowait.io.read_plan('ta001');"
        "print(*{'openpyxl', 'numba', 'PySide6', 'scipy', 'lxml'} & sys.modules.keys())"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == ""
