"""Keeps each window's unsaved work where the next launch finds it."""

import hashlib
import json
import os
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import BinaryIO, Self

import platformdirs

from zerowait.io.atomic import atomic_write
from zerowait.io.document import Document
from zerowait.io.errors import InputError
from zerowait.io.planfile import document_text, parse_document


def state_folder() -> Path:
    """Where drafts and the log go. ZEROWAIT_STATE_DIR overrides it."""
    default = platformdirs.user_state_dir("ZeroWait", appauthor=False)
    return Path(os.environ.get("ZEROWAIT_STATE_DIR") or default)


@dataclass(frozen=True)
class OwnFile:
    """The plan file that Save writes to, and a digest of what we last saw in it."""

    path: Path
    digest: str | None

    @classmethod
    def as_it_is(cls, path: Path) -> Self:
        try:
            with path.open("rb") as file:
                return cls(path, hashlib.file_digest(file, "sha256").hexdigest())
        except OSError:
            return cls(path, None)

    def changed_on_disk(self) -> bool:
        return self.as_it_is(self.path).digest not in (None, self.digest)


@dataclass(frozen=True)
class UnsavedWork:
    document: Document
    file: OwnFile | None


class Slot:
    """A numbered place for one draft, held by a lock that ends with its process.

    Lock files are never deleted, so two windows cannot both hold one number.
    """

    def __init__(self, path: Path, lock: BinaryIO) -> None:
        self._path = path
        self._lock = lock

    @classmethod
    def claim_empty(cls) -> Self:
        _drafts_folder().mkdir(parents=True, exist_ok=True)
        paths = (_drafts_folder() / f"{number}.draft" for number in count(1))
        return next(cls._claim(paths, filled=False))

    @classmethod
    def abandoned(cls) -> Iterator[Self]:
        """Claims, one by one, the drafts that no living window holds."""
        return cls._claim(iter(sorted(_drafts_folder().glob("*.draft"))), filled=True)

    @classmethod
    def _claim(cls, paths: Iterator[Path], *, filled: bool) -> Iterator[Self]:
        for path in paths:
            lock = path.with_suffix(".lock").open("ab")
            try:
                claimed = _try_lock(lock) and path.exists() == filled
            except OSError:
                lock.close()
                raise
            if claimed:
                yield cls(path, lock)
            else:
                lock.close()

    @property
    def written(self) -> datetime:
        return datetime.fromtimestamp(self._path.stat().st_mtime)

    def write(self, work: UnsavedWork) -> None:
        """One line that says whose work this is, then the plan file."""
        file = work.file and [str(work.file.path), work.file.digest]
        header = json.dumps({"name": work.document.name, "file": file})
        with atomic_write(self._path) as output:
            output.write(f"{header}\n{document_text(work.document)}".encode())

    def read(self) -> UnsavedWork:
        try:
            first_line, _, text = self._path.read_bytes().decode().partition("\n")
            header = json.loads(first_line)
            file = header["file"] and OwnFile(Path(header["file"][0]), header["file"][1])
            return UnsavedWork(parse_document(text, str(header["name"])), file)
        except (OSError, ValueError, LookupError, TypeError) as error:
            raise InputError(str(error)) from error

    def set_aside(self) -> Path:
        """Keeps a draft that cannot be read, without offering it again."""
        return self._path.replace(self._path.with_suffix(f".{self.written:%Y%m%d-%H%M%S}.txt"))

    def clear(self) -> None:
        self._path.unlink(missing_ok=True)

    def release(self) -> None:
        self._lock.close()


def _drafts_folder() -> Path:
    return state_folder() / "drafts"


def _try_lock(file: BinaryIO) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return True
