import tempfile
from contextlib import contextmanager

import pytest

from tests.io.workbook.kinds import KINDS
from zerowait.io.errors import OutputError

WRITERS = ["no front", "large", "template", "table"]


@contextmanager
def room_for(size):
    """The system then refuses to let any file grow past that many bytes."""
    resource = pytest.importorskip("resource")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@pytest.mark.parametrize("kind", WRITERS)
def test_running_out_of_room_is_reported_and_leaves_the_old_file(tmp_path, kind):
    (path := tmp_path / "out.xlsx").write_text("old")
    with pytest.raises(OutputError, match=r"out\.xlsx could not be written"), room_for(2000):
        KINDS[kind](path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("kind", WRITERS)
def test_no_temporary_folder_is_needed(tmp_path, monkeypatch, kind):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    KINDS[kind](tmp_path / "out.xlsx")
    assert [file.name for file in tmp_path.iterdir()] == ["out.xlsx"]
