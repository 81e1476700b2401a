"""What pip cannot install: Qt's system libraries on Linux, and a font."""

import csv
import ctypes
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

LIBRARIES = Path(__file__).resolve().parent.parent / "resources" / "qt-libraries.csv"
FONT_PACKAGE = "fonts-dejavu-core"


def say(message: str) -> None:
    """Standard output is left to the program that is about to run."""
    print(message, file=sys.stderr, flush=True)


def provide_qt_libraries() -> None:
    if sys.platform == "linux" and (packages := missing_packages()):
        install_packages(packages, "Qt needs system libraries or a font that are not installed.")


def missing_packages() -> list[str]:
    rows = csv.DictReader(LIBRARIES.read_text("utf-8").splitlines())
    packages = [row["debian_package"] for row in rows if not _loads(row["library"])]
    has_font = any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]"))
    return packages if has_font else [*packages, FONT_PACKAGE]


def install_packages(packages: list[str], reason: str) -> bool:
    """Install Debian packages as root or once the user agrees; otherwise say how to."""
    say(reason)
    if sys.platform == "win32" or not shutil.which("apt-get"):
        say(f"Install what your system has for these Debian packages: {' '.join(packages)}")
        return False
    as_root = os.geteuid() == 0
    apt = ["apt-get"] if as_root else ["sudo", "apt-get"]
    update, install = [*apt, "update"], [*apt, "install", "-y", "--no-install-recommends"]
    install += packages
    say(f"This installs them:\n\n    {shlex.join(update)} && {shlex.join(install)}\n")
    if not as_root and not (shutil.which("sudo") and _agrees()):
        return False
    _succeeds(update)  # One stale source fails the update, yet the install may still work.
    return _succeeds(install)


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _agrees() -> bool:
    if not (sys.stdin and sys.stdin.isatty()):
        return False
    say("Run it now? [y/N]")
    return sys.stdin.readline().strip().lower() in ("y", "yes")


def _succeeds(command: list[str]) -> bool:
    variables = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    done = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=sys.stderr, env=variables)
    return done.returncode == 0
