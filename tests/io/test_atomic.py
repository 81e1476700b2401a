import errno
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from zerowait.io import OutputError, atomic
from zerowait.io.atomic import atomic_write, check_writable
from zerowait.io.errors import InUseError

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


@pytest.fixture
def windows(monkeypatch):
    """Makes a method of Path fail so many times, with an error code of Windows."""
    monkeypatch.setattr(atomic, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(atomic.time, "sleep", lambda _: None)

    def refuse(method, code, times):
        error, real, tries = PermissionError(errno.EACCES, "Denied"), getattr(Path, method), []
        error.winerror = code

        def fake(*paths):
            tries.append(paths)
            if len(tries) <= times:
                raise error
            return real(*paths)

        monkeypatch.setattr(Path, method, fake)

    return refuse


@pytest.mark.parametrize(("method", "code"), [("rename", 32), ("replace", 32), ("replace", 5)])
def test_a_file_that_is_held_for_a_moment_is_waited_for(old, windows, method, code):
    windows(method, code, times=3)
    write(old)
    assert contents(old.parent) == {"plan": b"new"}


@pytest.mark.parametrize(("method", "attempt"), [("rename", check_writable), ("replace", write)])
def test_a_file_that_stays_open_on_windows_is_reported(old, windows, method, attempt):
    windows(method, 32, times=1000)
    with pytest.raises(InUseError, match="open in Excel"):
        attempt(old)
    assert contents(old.parent) == {"plan": b"old"}


def test_windows_is_not_misled_by_what_a_crashed_excel_left(old, windows):
    old.with_name("~$plan").touch()
    write(old)
    assert old.read_bytes() == b"new"


def test_excel_on_a_mac_is_known_by_its_owner_file(old, monkeypatch):
    monkeypatch.setattr(atomic, "sys", SimpleNamespace(platform="darwin"))
    old.with_name("~$plan").touch()
    with pytest.raises(InUseError, match=r"open in Excel.* delete ~\$plan"):
        check_writable(old)
