import io
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Only Linux needs the packages.")
INSTALL = "apt-get install -y --no-install-recommends libegl1"


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def script(import_script):
    return import_script("system_packages")


@pytest.fixture
def commands(tmp_path, monkeypatch):
    """What is asked of stand-ins for apt-get and sudo, which are all there is on the path."""
    log = tmp_path / "log"
    log.touch()
    for name in ("apt-get", "sudo"):
        (tmp_path / name).write_text(f'#!/bin/sh\necho {name} "$@" >> "{log}"\n')
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    return lambda: log.read_text().splitlines()


@pytest.mark.parametrize(
    ("user", "stdin", "expected"),
    [
        (0, io.StringIO(), ["apt-get update", INSTALL]),
        (1000, Terminal("y\n"), ["sudo apt-get update", f"sudo {INSTALL}"]),
        (1000, Terminal("\n"), []),
        (1000, io.StringIO("y\n"), []),
    ],
)
def test_installs_only_as_root_or_once_agreed(
    script, commands, monkeypatch, capfd, user, stdin, expected
):
    monkeypatch.setattr("os.geteuid", lambda: user)
    monkeypatch.setattr("sys.stdin", stdin)

    assert script.install_packages(["libegl1"], "Qt needs it.") == bool(expected)

    assert commands() == expected
    printed = capfd.readouterr()
    assert INSTALL in printed.err
    assert not printed.out


def test_names_only_the_packages_of_missing_libraries(script, tmp_path, monkeypatch):
    libraries = tmp_path / "libraries.csv"
    libraries.write_text("library,debian_package\nlibc.so.6,libc6\nlibabsent.so.9,libabsent9\n")
    monkeypatch.setattr(script, "LIBRARIES", libraries)
    assert set(script.missing_packages()) - {script.FONT_PACKAGE} == {"libabsent9"}
