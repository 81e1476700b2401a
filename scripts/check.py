"""Check the code: `python scripts/check.py [lint] [types] [imports]`, by default all three."""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import _python_version  # noqa: F401
from environment import CHECKOUT, Word, python_with


def lint(python: Path) -> bool:
    rules = _passes(python, "-m", "ruff", "check")
    layout = _passes(python, "-m", "ruff", "format", "--check")
    return rules and layout


def types(python: Path) -> bool:
    settings = ("--config-file", CHECKOUT / "pyproject.toml")
    cache = ("--cache-dir", CHECKOUT / ".mypy_cache")
    # mypy cannot see through the editable install, so it gets a copy under the package's name.
    with tempfile.TemporaryDirectory() as temporary:
        root = Path(temporary)
        for folder in ("io", "scheduling", "ui", "resources"):
            _copy_sources(folder, root / "zerowait")
        for folder in ("scripts", "benchmarks"):
            _copy_sources(folder, root)
        shutil.copy2(CHECKOUT / "main.py", root / "zerowait")
        (root / "zerowait" / "__init__.py").touch()
        targets = sorted(entry.name for entry in root.iterdir() if any(entry.rglob("*.py")))
        return _passes(python, "-m", "mypy", *settings, *cache, *targets, cwd=root)


def imports(python: Path) -> bool:
    return _passes(python, "-P", "-c", "import importlinter.cli as c; c.lint_imports_command()")


def _copy_sources(folder: str, destination: Path) -> None:
    shutil.copytree(
        CHECKOUT / folder, destination / folder, ignore=shutil.ignore_patterns("__pycache__")
    )


def _passes(*command: Word, cwd: Path = CHECKOUT) -> bool:
    return subprocess.run(command, cwd=cwd).returncode == 0


def main() -> int:
    checks = {check.__name__: check for check in (lint, types, imports)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="|".join(checks))
    names = parser.parse_args().names or list(checks)
    if unknown := [name for name in names if name not in checks]:
        parser.error(f"there is no check named {unknown[0]!r}")
    python = python_with("dev", "study")
    failed = [name for name in names if not checks[name](python)]
    print(f"Failed: {', '.join(failed)}." if failed else "All checks passed.")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
