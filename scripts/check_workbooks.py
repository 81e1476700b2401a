"""Hold every kind of workbook that ZeroWait writes to the Office Open XML schemas.

Run it as `python scripts/check_workbooks.py FOLDER`. The schemas are not ours to ship, so FOLDER
has them, with a `validate.py` that takes workbooks and fails if one breaks a schema.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import _python_version  # noqa: F401
from environment import CHECKOUT, python_with


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    validator = parser.parse_args().folder / "validate.py"
    if not validator.is_file():
        parser.error(f"there is no {validator}")
    python = python_with("dev", "study")
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([python, "-m", "tests.io.workbook.kinds", folder], cwd=CHECKOUT, check=True)
        workbooks = sorted(Path(folder).iterdir())
        print(f"Validating {len(workbooks)} workbooks.", flush=True)
        return subprocess.run([python, validator, *workbooks]).returncode


if __name__ == "__main__":
    sys.exit(main())
