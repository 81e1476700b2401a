"""Build dist/zerowait, which runs without Python on systems like this one, and an archive of it."""

import argparse
import platform
import shutil
import subprocess
import sys

import _python_version  # noqa: F401
from environment import CHECKOUT, Word, pip_install, working_python
from system_packages import provide_qt_libraries, say

SCRIPTS, BUILD, DIST = CHECKOUT / "scripts", CHECKOUT / "build", CHECKOUT / "dist"


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    provide_qt_libraries()
    say("Installing ZeroWait and PyInstaller in build/venv.")
    python = working_python(BUILD / "venv")
    # PyInstaller cannot follow an editable install, and setuptools would reuse deleted files.
    shutil.rmtree(BUILD / "lib", ignore_errors=True)
    pip_install(python, ".", "pyinstaller")

    say("Bundling. This takes a few minutes.")
    _run(python, SCRIPTS / "app_icons.py", BUILD)
    folders: list[Word] = ["--distpath", DIST, "--workpath", BUILD / "pyinstaller"]
    options = ["--noconfirm", "--clean", "--log-level", "WARN"]
    _run(python, "-m", "PyInstaller", *options, *folders, SCRIPTS / "zerowait.spec")
    if sys.platform == "darwin":
        _keep_only_the_app()
    _run(python, SCRIPTS / "notices.py", DIST / "zerowait")

    name = f"zerowait-{platform.system()}-{platform.machine()}".lower()
    kind = "zip" if sys.platform == "win32" else "gztar"  # A zip would lose links and modes.
    print(shutil.make_archive(str(DIST / name), kind, DIST, "zerowait"))


def _keep_only_the_app() -> None:
    """The app holds all that the folder does. Notices go beside it, or its seal would break."""
    shutil.rmtree(DIST / "zerowait")
    (DIST / "zerowait").mkdir()
    (DIST / "ZeroWait.app").rename(DIST / "zerowait" / "ZeroWait.app")


def _run(*command: Word) -> None:
    if subprocess.run(command, cwd=BUILD).returncode:
        sys.exit("The bundle could not be built. The reason is above.")


if __name__ == "__main__":
    main()
