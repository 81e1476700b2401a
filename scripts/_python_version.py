"""Stops an old Python with a sentence. It is imported first, and even Python 2 can read it."""

import platform
import sys

OLDEST = (3, 11)

if sys.version_info < OLDEST:
    sys.exit(
        "ZeroWait needs Python 3.11 or later, and this is Python "
        + platform.python_version()
        + ". Install a newer one from python.org, and run this command with it."
    )
