import errno
import os
import sys
from pathlib import Path

import pytest

from zerowait.io import OutputError
from zerowait.io.atomic import atomic_write, check_writable

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX permissions and links")


@pytest.fixture
def old(tmp_path):
    (tmp_path / "plan").write_bytes(b"old")
    return tmp_path / "plan"


def write(path):
    with atomic_write(path) as file:
        file.write(b"new")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_old_file_stays_until_the_new_one_is_whole(old):
    with atomic_write(old) as file:
        file.write(b"new")
        file.flush()
        assert old.read_bytes() == b"old"
    assert contents(old.parent) == {"plan": b"new"}


def test_an_interruption_changes_nothing(old):
    with pytest.raises(KeyboardInterrupt), atomic_write(old) as file:
        file.write(b"half")
        raise KeyboardInterrupt
    assert contents(old.parent) == {"plan": b"old"}


@pytest.mark.parametrize(
    ("owner", "step", "code", "cause"),
    [
        (os, "fsync", errno.ENOSPC, "The disk is full"),
        (Path, "open", errno.EACCES, "may not write to its folder"),
        (Path, "replace", errno.EACCES, "open in Excel"),
    ],
)
def test_a_failure_names_its_cause_and_changes_nothing(old, monkeypatch, owner, step, code, cause):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    with monkeypatch.context() as patch, pytest.raises(OutputError, match=cause):
        patch.setattr(owner, step, fail)
        write(old)
    assert contents(old.parent) == {"plan": b"old"}


def test_what_a_killed_write_left_is_removed_by_a_later_one(old):
    names = [".zerowait-0123456789ab.tmp", ".zerowait-mine.tmp", ".zerowait-ba9876543210.tmp"]
    left, other, under_way = map(old.with_name, names)
    for path in (left, other, under_way):
        path.touch()
    for path in (left, other):
        os.utime(path, (1e9, 1e9))
    write(old)
    assert set(old.parent.iterdir()) == {old, other, under_way}


def test_a_read_only_file_is_not_replaced(old):
    old.chmod(0o444)
    with pytest.raises(OutputError, match="read-only"):
        write(old)
    assert contents(old.parent) == {"plan": b"old"}


@posix_only
def test_a_link_is_followed_and_permissions_are_kept(old):
    old.chmod(0o640)
    link = old.with_name("link")
    link.symlink_to(old)
    write(link)
    assert link.is_symlink()
    assert (old.read_bytes(), old.stat().st_mode & 0o777) == (b"new", 0o640)


def test_a_path_can_be_checked_without_touching_it(old):
    check_writable(old)
    check_writable(old.with_name("other"))
    for path, cause in ((old.parent, "is a folder"), (old.parent / "no" / "x", "does not exist")):
        with pytest.raises(OutputError, match=cause):
            check_writable(path)
    assert contents(old.parent) == {"plan": b"old"}
