"""Works the real window as a planner would, with scripted answers to its questions."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QTextDocumentFragment
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from zerowait.ui.desktop.main_window import MainWindow

TIMES = {"Red": (30, 70, 20), "Blue": (80, 10, 45), "Green": (15, 40, 90), "Black": (60, 60, 5)}
_KEYS = {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return}


class Planner:
    def __init__(self, qtbot, monkeypatch):
        self.qtbot = qtbot
        self.answers = []
        """The buttons to press in the coming message boxes."""
        self.paths = []
        """What to choose in the coming file dialogs; "" cancels."""
        self.messages = []
        self._windows = []
        monkeypatch.setattr(QMessageBox, "exec", lambda box: self._answer(box))
        for dialog in ("getOpenFileName", "getSaveFileName"):
            monkeypatch.setattr(QFileDialog, dialog, lambda *_: (str(self.paths.pop(0)), ""))

    def __enter__(self):
        self.launch()
        return self

    def __exit__(self, *_):
        for window in self._windows:
            window.shut_down()
            window.deleteLater()
        assert not self.answers, "An expected question was never asked"
        assert not self.paths, "An expected file dialog never opened"

    def launch(self):
        self.window = MainWindow()
        self.workspace, self.menus = self.window.workspace, self.window.menus
        self._windows.append(self.window)
        self.window.show()

    def focus(self):
        """With no window manager, nothing else hands the focus back after a dialog."""
        with self.qtbot.waitActive(self.window):
            self.window.activateWindow()
        return self.window.focusWidget() or self.window

    def type(self, text):
        for character in text:
            self.qtbot.keyClick(self.focus(), _KEYS.get(character, character))
            QApplication.processEvents()

    def press(self, keys):
        self.qtbot.keySequence(self.focus(), keys)
        QApplication.processEvents()

    def type_new_plan(self):
        self.press("Ctrl+N")
        for name, times in TIMES.items():
            self.type("\t".join([name, *map(str, times)]) + "\n")

    def find_schedules(self):
        self.press("F5")
        self.wait_for_search()

    def wait_for_search(self):
        results = self.workspace.results
        self.qtbot.waitUntil(lambda: bool(results.front) and not results.running)

    def save_as(self, path):
        self.paths.append(path)
        self.press("Ctrl+Shift+S")

    def open(self, path):
        self.paths.append(path)
        self.press("Ctrl+O")

    @property
    def names(self):
        return [row.name for row in self.workspace.store.draft.products if row.name]

    def _answer(self, box):
        self.messages.append(QTextDocumentFragment.fromHtml(box.text()).toPlainText())
        assert self.answers, f"Unexpected message: {self.messages[-1]}"
        buttons = {button.text().replace("&", ""): button for button in box.buttons()}
        buttons[self.answers.pop(0)].click()
