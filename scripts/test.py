"""Set ZeroWait up if need be, and test it: `python scripts/test.py [pytest's arguments]`."""

import os
import sys

import _python_version  # noqa: F401
from environment import CHECKOUT, hand_over, python_with
from system_packages import provide_qt_libraries

provide_qt_libraries()
os.chdir(CHECKOUT)
hand_over(python_with("dev", "study"), ["-m", "pytest"], sys.argv[1:])
