"""What the bundle runs. PyInstaller would take the folders beside main.py for packages."""

import sys

from zerowait.main import main

sys.exit(main())
