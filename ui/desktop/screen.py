"""Says why no window can open, where Qt would abort. Works without Qt."""

import csv
import ctypes
import os
import sys
from importlib.resources import files

NO_SCREEN = (
    "There is no screen to open the window on; "
    "use `zerowait solve [FILE]` to find schedules without one."
)


def has_no_screen() -> bool:
    """True where that is plain from the environment. A dead display only shows on connecting."""
    named = any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")))
    return sys.platform not in ("win32", "darwin") and not named


def missing_libraries() -> str | None:
    """How to install the system libraries that Qt needs, if any is missing."""
    if sys.platform != "linux":
        return None
    lines = (files("zerowait.resources") / "qt-libraries.csv").read_text("utf-8").splitlines()
    packages = [
        row["debian_package"] for row in csv.DictReader(lines) if not _loads(row["library"])
    ]
    if not packages:
        return None
    return (
        "The window needs system libraries that are missing. On Debian or Ubuntu, run:\n"
        f"    sudo apt-get install {' '.join(packages)}\n"
        "`zerowait solve [FILE]` works without them."
    )


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
