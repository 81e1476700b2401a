"""What the bundle's program with no console runs."""

import sys

from zerowait.main import window

sys.exit(window())
