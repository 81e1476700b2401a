import ctypes
import os
import subprocess
import sys

import pytest

from zerowait.ui.desktop import screen

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Other systems have a screen")


@pytest.mark.parametrize("variable", [None, "DISPLAY", "WAYLAND_DISPLAY"])
def test_without_a_screen_it_names_the_command(variable, tmp_path):
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "XDG_SESSION_TYPE")
    environment = {name: value for name, value in os.environ.items() if name not in screens}
    environment["XDG_RUNTIME_DIR"] = str(tmp_path)
    if variable:
        environment[variable] = str(tmp_path / "gone")
    command = [sys.executable, "-c", "from zerowait.ui.desktop.app import run; exit(run(None))"]
    app = subprocess.run(command, env=environment, cwd=tmp_path, capture_output=True, text=True)
    assert app.returncode == 2
    assert "zerowait solve" in app.stderr
    assert "Traceback" not in app.stderr


def test_missing_libraries_are_named_by_their_packages(monkeypatch):
    def load(library):
        if library in ("libEGL.so.1", "libxcb-cursor.so.0"):
            raise OSError(library)

    monkeypatch.setattr(ctypes, "CDLL", load)
    assert "sudo apt-get install libegl1 libxcb-cursor0\n" in screen.missing_libraries()


def test_the_window_is_built_without_the_slow_libraries():
    script = (
        "import os, sys; from PySide6.QtWidgets import QApplication; app = QApplication([]);"
        "from zerowait.ui.desktop.launch import MainWindow; window = MainWindow();"
        "print(*sys.modules, flush=True); os._exit(0)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "zerowait.ui.desktop.main_window" in loaded
    assert not {"pyqtgraph", "numba", "openpyxl", "scipy"} & set(loaded)
